//! Instant Update: PayPal asks the merchant's server for shipping, and needs something to fall back on.

use super::Check;
use crate::defects::{FALLBACK_DEFAULT_UNCLEAR, FALLBACK_NUMBER_TOO_HIGH};
use crate::text::digits;
use crate::variables::Var;

impl Check<'_> {
    pub(super) fn instant_update(&mut self) {
        let form = self.form;
        let callback = Var::CallbackUrl.into();
        if !form.has(callback) {
            if let Some((key, _)) = self.given_between(Var::CallbackTimeout, Var::FallbackInsuranceAmount).next() {
                self.needs(key, callback);
            }
            return;
        }
        self.needs(callback, Var::CallbackTimeout.into());
        if !form.has(Var::FallbackAmount) {
            self.needs(callback, Var::FallbackName.at(0));
        }
        for n in 0..10 {
            self.all_or_none(&[Var::FallbackName.at(n), Var::FallbackAmount.at(n)]);
        }
        for (_, field) in self.given_between(Var::FallbackName, Var::FallbackIsDefault).filter(|(key, _)| key.n > 9) {
            self.on(field, &FALLBACK_NUMBER_TOO_HIGH, &[]);
        }

        let flags = form.each(Var::FallbackIsDefault);
        let defaults = flags
            .iter()
            .filter(|&&(key, _)| form.value(key) == Some("1") && form.has(Var::FallbackName.at(key.n)))
            .count();
        if defaults != 1 && flags.iter().all(|(_, flag)| flag.known().is_some()) {
            self.about(Var::FallbackIsDefault.at(0), &FALLBACK_DEFAULT_UNCLEAR, &[&digits(defaults as u64)]);
        }
        self.idle_without(Var::FallbackInsuranceAmount.into(), Var::FallbackInsuranceOffered.into());
        if form.value(Var::FallbackInsuranceOffered) == Some("1") {
            self.idle_without(Var::FallbackInsuranceOffered.into(), Var::FallbackInsuranceAmount.into());
        }
    }
}
