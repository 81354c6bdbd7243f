//! All that the simulator remembers.

use crate::{buttons, gateway, ipn, rest};
use jiff::{Timestamp, ZonedDateTime, tz::TimeZone};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Clone)]
pub(crate) struct Simulator {
    /// Where generated forms and links point.
    pub(crate) url: Arc<str>,
    first_ipn_url: Arc<str>,
    world: Arc<Mutex<World>>,
}

#[derive(Default)]
pub(crate) struct World {
    pub(crate) clock: Clock,
    pub(crate) buttons: buttons::Store,
    pub(crate) rest: rest::Store,
    /// The account's address for notifications. Empty if it has none.
    pub(crate) ipn_url: String,
    pub(crate) issued: ipn::Issued,
    pub(crate) faults: Vec<gateway::Fault>,
    pub(crate) log: gateway::Log,
}

impl Simulator {
    pub(crate) fn new(url: String, ipn_url: &str) -> Self {
        let simulator = Self { url: url.into(), first_ipn_url: ipn_url.into(), world: Arc::default() };
        simulator.reset();
        simulator
    }

    pub(crate) fn reset(&self) {
        *self.world() = World { ipn_url: self.first_ipn_url.to_string(), ..World::default() };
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

/// In UTC, to the second.
pub(crate) fn now() -> String {
    format!("{:.0}", Timestamp::now())
}

/// PayPal's local time. The rule is spelt out, so that no time zone database is needed.
pub(crate) fn pacific() -> TimeZone {
    TimeZone::posix("PST8PDT,M3.2.0,M11.1.0").unwrap_or(TimeZone::UTC)
}

pub(crate) fn pacific_now() -> ZonedDateTime {
    Timestamp::now().to_zoned_datetime(pacific())
}

/// An account's e-mail address and merchant id.
#[derive(Clone, PartialEq)]
pub(crate) struct Merchant {
    pub(crate) email: String,
    pub(crate) id: String,
}

impl Merchant {
    /// The account whose credentials every caller has.
    pub(crate) fn own() -> Self {
        Self { email: "shop@example.com".into(), id: "SIMULATED0001".into() }
    }

    /// The account that a call acts for: the caller's own, or the one that it names as its subject.
    pub(crate) fn for_subject(subject: &str) -> Self {
        let own = Self::own();
        if subject.is_empty() || own.is_named(subject) {
            return own;
        }
        let email = subject.to_lowercase();
        let hash = email.bytes().fold(0u64, |hash, byte| (hash * 257 + u64::from(byte)) % 9_999_999_967);
        if is_merchant_id(subject) {
            return Self { email: format!("{email}@example.com"), id: subject.into() };
        }
        Self { email, id: format!("SIM{hash:010}") }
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
