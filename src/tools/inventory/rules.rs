//! The rules behind BMSetInventory's errors, as far as they can be known without asking PayPal.

use super::{Inventory, Stock};
use crate::defects::*;
use crate::finding::Findings;
use crate::money::{Currency, Numeral};
use crate::rules::web_host;
use crate::{Button, ButtonType, Validation};

/// Judges stock levels; with the hosted `button`, also whether they fit its type and menus.
pub fn validate_inventory(inventory: &Inventory, button: Option<&Button>) -> Validation {
    let currency = button.and_then(|button| Currency::of_code(button.variables.get("currency_code")?));
    let mut check =
        Check { inventory, decimals: currency.map_or(2, Currency::decimals), findings: Findings::default() };
    check.what_is_tracked();
    if let Some(item) = &inventory.item {
        check.stock(item, "item", &ITEM);
    }
    for (index, option) in inventory.options.iter().enumerate() {
        check.stock(option, &format!("options[{index}]"), &OPTION);
    }
    check.options(button);
    check.extras();
    let can_track = |kind| matches!(kind, ButtonType::BuyNow | ButtonType::AddToCart | ButtonType::Subscribe);
    if let Some(kind) = button.and_then(|button| button.kind).filter(|&kind| !can_track(kind)) {
        check.findings.add(&STOCK_NOT_FOR_TYPE, &[kind.name()]);
    }
    check.findings.into()
}

/// PayPal numbers the same defect differently for an item and for an option.
struct Codes {
    quantity_and_change: u32,
    quantity_invalid: u32,
    quantity_untracked: u32,
    alert_invalid: u32,
    alert_untracked: u32,
    cost_missing: u32,
    cost_invalid: u32,
    cost_untracked: u32,
}

const ITEM: Codes = Codes {
    quantity_and_change: 11958,
    quantity_invalid: 11973,
    quantity_untracked: 11974,
    alert_invalid: 11978,
    alert_untracked: 11979,
    cost_missing: 11983,
    cost_invalid: 11984,
    cost_untracked: 11985,
};
const OPTION: Codes = Codes {
    quantity_and_change: 11959,
    quantity_invalid: 11976,
    quantity_untracked: 11977,
    alert_invalid: 11981,
    alert_untracked: 11982,
    cost_missing: 11987,
    cost_invalid: 11988,
    cost_untracked: 11989,
};

struct Check<'a> {
    inventory: &'a Inventory,
    decimals: usize,
    findings: Findings,
}

impl Check<'_> {
    fn add(&mut self, defect: &Defect, paypal_code: u32, path: &str, value: &str, details: &[&str]) {
        self.findings.add_about(defect, path, value, details).at(path).paypal_code =
            (paypal_code != 0).then_some(paypal_code);
    }

    fn what_is_tracked(&mut self) {
        let Inventory { track_stock, track_profit, item, options, .. } = self.inventory;
        if !track_stock && !track_profit {
            self.findings.add(&NOTHING_TRACKED, &[]).at("trackStock");
        } else if item.is_some() != options.is_empty() {
            let costs_apart = item
                .as_ref()
                .is_some_and(|item| item.cost.is_some() != options.iter().any(|option| option.cost.is_some()));
            self.add(&ITEM_OR_OPTIONS, if costs_apart { 11965 } else { 11961 }, "item", "", &[]);
        }
    }

    fn stock(&mut self, stock: &Stock, path: &str, codes: &Codes) {
        let at = |key| format!("{path}.{key}");
        match (stock.quantity, stock.change) {
            (None, None) if self.inventory.track_stock => {
                self.add(&KEY_MISSING, codes.quantity_invalid, &at("quantity"), "", &[])
            }
            (None, None) => {}
            _ if !self.inventory.track_stock => {
                self.add(&STOCK_NOT_TRACKED, codes.quantity_untracked, &at("quantity"), "", &["trackStock"])
            }
            (Some(_), Some(_)) => self.add(&QUANTITY_AND_CHANGE, codes.quantity_and_change, path, "", &[]),
            _ => {}
        }
        match stock.alert {
            Some(_) if !self.inventory.track_stock => {
                self.add(&STOCK_NOT_TRACKED, codes.alert_untracked, &at("alert"), "", &["trackStock"])
            }
            Some(alert @ ..=0) => self.add(
                &NUMBER_OUT_OF_RANGE,
                codes.alert_invalid,
                &at("alert"),
                &alert.to_string(),
                &["1", "2147483647"],
            ),
            _ => {}
        }
        let is_price = |cost: &str| {
            Numeral::parse(cost)
                .is_some_and(|cost| cost.exactly(self.decimals).is_some() && cost.thousandths() != Some(0))
        };
        match &stock.cost {
            None if self.inventory.track_profit => self.add(&KEY_MISSING, codes.cost_missing, &at("cost"), "", &[]),
            Some(_) if !self.inventory.track_profit => {
                self.add(&STOCK_NOT_TRACKED, codes.cost_untracked, &at("cost"), "", &["trackProfit"])
            }
            Some(cost) if !is_price(cost) => self.add(&COST_INVALID, codes.cost_invalid, &at("cost"), cost, &[]),
            _ => {}
        }
        self.text(stock.number.as_deref().unwrap_or_default(), &at("number"), 126, 11966);
    }

    fn options(&mut self, button: Option<&Button>) {
        let Inventory { options, menu, .. } = self.inventory;
        if options.is_empty() {
            return;
        }
        let index = menu.unwrap_or(0);
        let menus = button.map(|button| button.menus.as_slice());
        let chosen = menus.and_then(|menus| menus.get(usize::try_from(index).ok()?));
        match (menus, chosen) {
            _ if !(0..=9).contains(&index) => {
                self.add(&NUMBER_OUT_OF_RANGE, 11970, "menu", &index.to_string(), &["0", "9"])
            }
            (Some(_), None) => self.add(&STOCK_MENU_MISSING, 11972, "menu", &index.to_string(), &[]),
            (Some(menus), Some(chosen)) if !chosen.is_priced() && menus.iter().any(crate::Menu::is_priced) => {
                self.add(&STOCK_MENU_UNPRICED, 11971, "menu", "", &[])
            }
            _ => {}
        }
        let most = chosen.map_or(10, |menu| menu.choices.len());
        if options.len() > most {
            return self.add(&LIST_TOO_LONG, 11967, "options", "", &[&options.len().to_string(), &most.to_string()]);
        }
        for (at, option) in options.iter().enumerate() {
            let path = |key| format!("options[{at}].{key}");
            let earlier = &options[..at];
            match &option.value {
                None => self.add(&KEY_MISSING, 0, &path("value"), "", &[]),
                Some(value) if earlier.iter().any(|other| other.value == option.value) => {
                    self.add(&STOCK_REPEATED, 0, &path("value"), value, &[])
                }
                Some(value) if chosen.is_some_and(|menu| !menu.choices.iter().any(|choice| choice.value == *value)) => {
                    self.add(&STOCK_CHOICE_MISSING, 0, &path("value"), value, &[])
                }
                Some(_) => {}
            }
            if let Some(number) =
                option.number.as_ref().filter(|_| earlier.iter().any(|other| other.number == option.number))
            {
                self.add(&STOCK_REPEATED, 11968, &path("number"), number, &[]);
            }
        }
    }

    fn extras(&mut self) {
        let Inventory { sold_out_url, download_keys, .. } = self.inventory;
        if let Some(url) = sold_out_url {
            if web_host(url).is_none() {
                self.add(&URL_INVALID, 11990, "soldOutUrl", url, &[]);
            }
            self.text(url, "soldOutUrl", 127, 11990);
        }
        if download_keys.len() > 1_000 {
            self.add(&LIST_TOO_LONG, 0, "downloadKeys", "", &[&download_keys.len().to_string(), "1000"]);
        }
        for (index, key) in download_keys.iter().enumerate() {
            self.text(key, &format!("downloadKeys[{index}]"), 1_000, 0);
        }
    }

    fn text(&mut self, text: &str, path: &str, longest: usize, paypal_code: u32) {
        let length = text.chars().count();
        if length > longest {
            self.add(&VALUE_TOO_LONG, paypal_code, path, "", &[&length.to_string(), &longest.to_string()]);
        } else if text.contains(char::is_control) {
            self.add(&TEXT_HAS_CONTROL_CHARACTER, paypal_code, path, "", &[]);
        }
    }
}
