//! The rules for the people and addresses on an invoice.

use super::rules::Check;
use super::{Contact, Invoice, PostalAddress};
use crate::defects::*;
use crate::locale;

/// The country's code and the digits after it, of a number written as `+1 (408) 555-0100`.
#[doc(hidden)]
pub fn split_phone(phone: &str) -> Option<(&str, String)> {
    let (country, rest) = phone.strip_prefix('+')?.split_once([' ', '-'])?;
    let national = rest.replace([' ', '-', '.', '(', ')'], "");
    let fits =
        |digits: &str, most| (1..=most).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit());
    (fits(country, 3) && fits(&national, 14)).then_some((country, national))
}

impl Check {
    pub(super) fn contacts(&mut self, invoice: &Invoice) {
        let contacts: [(_, _, &[&str]); 3] = [
            ("merchantInfo.", &invoice.merchant_info, &[]),
            ("billingInfo.", &invoice.billing_info, &["website"]),
            ("shippingInfo.", &invoice.shipping_info, &["phone", "fax", "website", "customValue"]),
        ];
        for (prefix, contact, not_in_v2) in contacts {
            let Some(contact) = contact else { continue };
            self.texts(prefix, contact.texts());
            if !self.is_classic {
                self.contact_for_v2(prefix, contact, not_in_v2);
            }
            if let Some(address) = &contact.address {
                self.address(&format!("{prefix}address."), address);
            }
        }
    }

    fn contact_for_v2(&mut self, prefix: &str, contact: &Contact, lacking: &[&str]) {
        for (key, text) in contact.texts() {
            let path = format!("{prefix}{key}");
            if lacking.contains(&key) {
                self.add(&NOT_ON_BACK_END, &path, "", &["Invoicing v2 has no place for it, so put it in the note"]);
            } else if matches!(key, "phone" | "fax") && split_phone(text).is_none() {
                self.add(&PHONE_INVALID, &path, text, &[]);
            }
        }
    }

    fn address(&mut self, prefix: &str, address: &PostalAddress) {
        self.texts(prefix, address.texts());
        if self.is_classic {
            self.require(&format!("{prefix}line1"), &address.line1);
            self.require(&format!("{prefix}city"), &address.city);
        }
        let path = format!("{prefix}countryCode");
        self.require(&path, &address.country_code);
        if let Some(code) = &address.country_code {
            let capitals = code.to_ascii_uppercase();
            let meant = if capitals == "UK" { Some("GB") } else { locale::country(&capitals).and(Some(&*capitals)) };
            if meant != Some(code) {
                self.add(&COUNTRY_UNKNOWN, &path, code, &[]).suggest(meant);
            }
        }
    }
}
