//! Stock and profit tracking.

use super::{
    model::{Button, Inventory, Menu, Stock},
    problems::{Problem, Problems, Report, bad, not_among, problem},
};
use crate::{
    fields::Fields,
    money::Currency,
    text::{is_web_url, longer_than},
};

/// The same faults have one code for an item and another for an option.
struct Codes {
    quantity_and_delta: u32,
    bad_quantity: u32,
    unwanted_quantity: u32,
    bad_alert: u32,
    unwanted_alert: u32,
    missing_cost: u32,
    bad_cost: u32,
    unwanted_cost: u32,
}

const ITEM: Codes = Codes {
    quantity_and_delta: 11958,
    bad_quantity: 11973,
    unwanted_quantity: 11974,
    bad_alert: 11978,
    unwanted_alert: 11979,
    missing_cost: 11983,
    bad_cost: 11984,
    unwanted_cost: 11985,
};

const OPTION: Codes = Codes {
    quantity_and_delta: 11959,
    bad_quantity: 11976,
    unwanted_quantity: 11977,
    bad_alert: 11981,
    unwanted_alert: 11982,
    missing_cost: 11987,
    bad_cost: 11988,
    unwanted_cost: 11989,
};

impl Stock {
    fn is_counted(&self) -> bool {
        !self.quantity.is_empty() || !self.delta.is_empty()
    }

    /// Turns a change of quantity into a quantity.
    fn settle(&mut self, before: Option<&Stock>) {
        if let Ok(delta) = std::mem::take(&mut self.delta).parse::<i64>() {
            let before: i64 = before.and_then(|stock| stock.quantity.parse().ok()).unwrap_or(0);
            self.quantity = before.saturating_add(delta).to_string();
        }
    }
}

pub(super) fn check_kind(button: &Button) -> Result<(), Problem> {
    match button.kind.as_str() {
        "BUYNOW" | "CART" | "SUBSCRIBE" => Ok(()),
        _ => Err(problem(11953, "Only Buy Now, cart and Subscribe buttons track stock or profit.")),
    }
}

/// The inventory after a change, or all that is wrong with the change.
pub(super) fn apply(mut change: Inventory, button: &Button, before: Option<&Inventory>) -> Result<Inventory, Problems> {
    check_kind(button)?;
    check_flags(&change)?;
    let menu = change.menu_index.parse().ok().and_then(|index: usize| button.menus.get(index));
    if let Some(before) = before.filter(|_| change.append_keys == "1") {
        change.keys.splice(..0, before.keys.iter().cloned());
    }
    check(&change, button, menu)?;

    change.item.settle(before.map(|before| &before.item));
    let Some(menu) = menu.filter(|_| !change.options.is_empty()) else {
        change.menu_index.clear();
        return Ok(change);
    };
    change.menu_name.clone_from(&menu.name);
    let before = before.filter(|before| before.menu_index == change.menu_index);
    for (option, choice) in change.options.iter_mut().zip(&menu.choices) {
        if option.choice.is_empty() {
            option.choice.clone_from(&choice.label);
        }
        option.settle(before.and_then(|before| before.options.iter().find(|old| old.choice == option.choice)));
    }
    Ok(change)
}

/// PayPal goes on selling what is out of stock, unless there is a sold-out URL.
pub(super) fn stops_sale(inventory: &Inventory, form: &Fields) -> bool {
    let chosen = form.get(&format!("os{}", inventory.menu_index));
    let stock = inventory.options.iter().find(|option| option.choice == chosen).unwrap_or(&inventory.item);
    !inventory.sold_out_url.is_empty() && matches!(stock.quantity.parse::<i64>(), Ok(..=0))
}

/// Takes what was bought off the chosen option's stock, or else the item's.
pub(super) fn sell(inventory: &mut Inventory, form: &Fields, quantity: u32) {
    let chosen = form.get(&format!("os{}", inventory.menu_index));
    let stock = inventory.options.iter_mut().find(|option| option.choice == chosen).unwrap_or(&mut inventory.item);
    if let Ok(before) = stock.quantity.parse::<i64>() {
        stock.quantity = before.saturating_sub(quantity.into()).to_string();
    }
}

fn check_flags(change: &Inventory) -> Result<(), Problems> {
    let mut report = Report::default();
    report.refuse_if(change.track_stock.is_empty(), 11954, "TrackInv is missing.");
    report.refuse_if(change.track_profit.is_empty(), 11955, "TrackPnl is missing.");
    report.refuse_if(not_among(&change.track_stock, "0 1"), 11956, "TrackInv must be 0 or 1.");
    report.refuse_if(not_among(&change.track_profit, "0 1"), 11957, "TrackPnl must be 0 or 1.");
    let tracks_nothing = change.track_stock == "0" && change.track_profit == "0";
    report.refuse_if(tracks_nothing, 11964, "Track stock, profit or both.");
    report.finish()
}

fn check(change: &Inventory, button: &Button, menu: Option<&Menu>) -> Result<(), Problems> {
    let mut report = Report::default();
    let (item, options) = (&change.item, &change.options);
    let counts_options = options.iter().any(Stock::is_counted);
    let costs_options = options.iter().any(|option| !option.cost.is_empty());
    if change.track_stock == "1" {
        report.refuse_if(item.is_counted() == counts_options, 11961, "Count either the item or its options.");
    } else {
        report.refuse_if(item.is_counted() || counts_options, 11960, "Stock is given, but TrackInv is 0.");
    }
    let mixed = (item.is_counted() && costs_options) || (counts_options && !item.cost.is_empty());
    report.refuse_if(mixed, 11965, "Stock and cost must both be by item or both by option.");
    if options.is_empty() || *item != Stock::default() {
        check_stock(item, change, &ITEM, &mut report);
    }
    if !options.is_empty() {
        check_options(change, button, menu, &mut report);
    }
    let wrong_url = bad(&change.sold_out_url, |url| is_web_url(url) && !longer_than(url, 127));
    report.refuse_if(wrong_url, 11990, "The sold-out URL is not a web address of up to 127 characters.");
    // The guide gives the rules for download keys no error codes.
    let too_many = change.keys.len() > 1000 || change.keys.iter().any(|key| longer_than(key, 1000));
    report.refuse_if(too_many, 10001, "A button has up to 1,000 download keys of up to 1,000 characters.");
    let wrong_flag = not_among(&change.reuse_keys, "0 1") || not_among(&change.append_keys, "0 1");
    report.refuse_if(wrong_flag, 10001, "The download key flags must be 0 or 1.");
    report.finish()
}

fn check_options(change: &Inventory, button: &Button, menu: Option<&Menu>, report: &mut Report) {
    let index = change.menu_index.as_str();
    let is_digit = index.len() == 1 && index.parse::<u8>().is_ok();
    report.refuse_if(index.is_empty(), 11969, "Tracking by option needs the menu's index.");
    report.refuse_if(bad(index, |_| is_digit), 11970, "The menu's index is not one digit.");
    report.refuse_if(is_digit && menu.is_none(), 11972, "The button has no menu at this index.");
    if let Some(menu) = menu {
        report.refuse_if(button.is_priced_by_menu() && index != "0", 11971, "Track the menu that has the prices.");
        for extra in change.options.iter().skip(menu.choices.len()) {
            report.refuse_if(true, 11967, "There are more options than the menu has choices.");
            report.refuse_if(extra.is_counted(), 11975, "There are more quantities than choices.");
            report.refuse_if(!extra.alert.is_empty(), 11980, "There are more alerts than choices.");
            report.refuse_if(!extra.cost.is_empty(), 11986, "There are more costs than choices.");
        }
    }
    let mut numbers = std::collections::HashSet::new();
    for option in &change.options {
        report.refuse_if(bad(&option.number, |_| numbers.insert(&option.number)), 11968, "Two options share a number.");
        report.refuse_if(change.track_stock == "1" && !option.is_counted(), 11976, "An option has no quantity.");
        check_stock(option, change, &OPTION, report);
    }
}

fn check_stock(stock: &Stock, change: &Inventory, codes: &Codes, report: &mut Report) {
    let (counts, costs) = (change.track_stock == "1", change.track_profit == "1");
    let is_integer = |text: &str| text.parse::<i32>().is_ok();
    report.refuse_if(longer_than(&stock.number, 127), 11966, "An item number is over 127 characters.");
    let both = !stock.quantity.is_empty() && !stock.delta.is_empty();
    report.refuse_if(both, codes.quantity_and_delta, "Give a quantity or a change, not both.");
    let wrong = bad(&stock.quantity, is_integer) || bad(&stock.delta, is_integer);
    report.refuse_if(wrong, codes.bad_quantity, "A quantity is not a whole number.");
    report.refuse_if(!counts && stock.is_counted(), codes.unwanted_quantity, "A quantity needs TrackInv.");
    let wrong = bad(&stock.alert, |text| matches!(text.parse::<i32>(), Ok(1..)));
    report.refuse_if(wrong, codes.bad_alert, "An alert level is not a whole number above zero.");
    report.refuse_if(!counts && !stock.alert.is_empty(), codes.unwanted_alert, "An alert level needs TrackInv.");
    report.refuse_if(costs && stock.cost.is_empty(), codes.missing_cost, "Tracking profit needs a cost.");
    let wrong = bad(&stock.cost, |text| Currency::USD.grouped_amount(text).is_some());
    report.refuse_if(wrong, codes.bad_cost, "A cost cannot be read.");
    report.refuse_if(!costs && !stock.cost.is_empty(), codes.unwanted_cost, "A cost needs TrackPnl.");
}
