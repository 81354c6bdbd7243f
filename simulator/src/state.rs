//! All that the simulator remembers.

use crate::{buttons, gateway, rest};
use jiff::Timestamp;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone)]
pub(crate) struct Simulator {
    /// Where generated forms and links point.
    pub(crate) url: Arc<str>,
    world: Arc<Mutex<World>>,
}

#[derive(Default)]
pub(crate) struct World {
    pub(crate) clock: Clock,
    pub(crate) buttons: buttons::Store,
    pub(crate) rest: rest::Store,
    pub(crate) faults: Vec<gateway::Fault>,
    pub(crate) log: gateway::Log,
}

impl Simulator {
    pub(crate) fn new(url: String) -> Self {
        Self { url: url.into(), world: Arc::default() }
    }

    pub(crate) fn world(&self) -> MutexGuard<'_, World> {
        self.world.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Whole seconds. It runs ahead of real time when changes come faster than one a second, so that a search by date
/// can always tell them apart.
#[derive(Default)]
pub(crate) struct Clock {
    last_change: i64,
}

impl Clock {
    const MAX_LEAD: i64 = 23 * 60 * 60;

    pub(crate) fn now(&self) -> Timestamp {
        Timestamp::from_second(self.last_change.max(Timestamp::now().as_second())).unwrap_or(Timestamp::MAX)
    }

    pub(crate) fn tick(&mut self) -> Timestamp {
        let real = Timestamp::now().as_second();
        self.last_change = (self.last_change + 1).clamp(real, real + Self::MAX_LEAD);
        self.now()
    }
}

/// An account's e-mail address and merchant id.
#[derive(Clone, PartialEq)]
pub(crate) struct Merchant {
    pub(crate) email: String,
    pub(crate) id: String,
}

impl Merchant {
    const OWN: (&str, &str) = ("shop@example.com", "SIMULATED0001");

    /// The account that a call acts for: the caller's own, or the one that it names as its subject.
    pub(crate) fn for_subject(subject: &str) -> Self {
        let (email, id) = Self::OWN;
        let own = Self { email: email.into(), id: id.into() };
        if subject.is_empty() || own.is_named(subject) {
            return own;
        }
        let email = subject.to_lowercase();
        let hash = email.bytes().fold(0u64, |hash, byte| (hash * 257 + u64::from(byte)) % 9_999_999_967);
        let id = if is_merchant_id(subject) { subject.into() } else { format!("SIM{hash:010}") };
        Self { email, id }
    }

    pub(crate) fn is_named(&self, business: &str) -> bool {
        business == self.id || business.eq_ignore_ascii_case(&self.email)
    }
}

pub(crate) fn is_merchant_id(text: &str) -> bool {
    text.len() == 13 && text.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
}

pub(crate) fn is_payee(text: &str) -> bool {
    let is_email = |(name, host): (&str, &str)| !name.is_empty() && host.contains('.') && !host.contains('@');
    is_merchant_id(text) || (text.len() <= 127 && !text.contains(' ') && text.split_once('@').is_some_and(is_email))
}
