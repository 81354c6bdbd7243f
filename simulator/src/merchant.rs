//! Accounts, and what may name one.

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
