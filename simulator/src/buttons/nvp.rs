//! Button Manager as name-value pairs.

use super::model::{Answer, Button, Call, Choice, Code, Inventory, Menu, Operation, Period, Reply, Row, Stock};
use crate::{fields::Fields, text::or};

const PERIOD: [&str; 6] =
    ["BILLINGPERIOD", "BILLINGPFREQUENCY", "TOTALBILLINGCYCLES", "AMOUNT", "SHIPPINGAMOUNT", "TAXAMOUNT"];
const STOCK: [&str; 6] = ["NUMBER", "QTY", "SELECT", "QTYDELTA", "ALERT", "COST"];
/// Lists are read one past their limit, so that the rules can refuse what is too long.
const SHORT_LIST: usize = 10;
const LONG_LIST: usize = 1000;

pub(super) fn read(body: &[u8]) -> Call {
    let pairs = form_urlencoded::parse(body);
    let fields: Fields = pairs.map(|(name, value)| (name.to_ascii_uppercase(), value.into_owned())).collect();
    let get = |name| fields.get(name).to_owned();
    let operation = match fields.get("METHOD") {
        "BMCreateButton" => Some(Operation::Create(read_button(&fields))),
        "BMUpdateButton" => Some(Operation::Update(read_button(&fields))),
        "BMManageButtonStatus" => Some(Operation::SetStatus(get("BUTTONSTATUS"))),
        "BMGetButtonDetails" => Some(Operation::Details),
        "BMButtonSearch" => Some(Operation::Search { start: get("STARTDATE"), end: get("ENDDATE") }),
        "BMSetInventory" => Some(Operation::SetInventory(read_inventory(&fields))),
        "BMGetInventory" => Some(Operation::GetInventory),
        _ => None,
    };
    Call {
        name: get("METHOD"),
        version: get("VERSION"),
        user: get("USER"),
        password: get("PWD"),
        subject: get("SUBJECT"),
        id: get("HOSTEDBUTTONID"),
        operation,
    }
}

/// A list in which gaps do not matter.
fn list(fields: &Fields, prefix: &str, limit: usize) -> Vec<String> {
    let values = (0..=limit).map(|index| fields.get(&format!("{prefix}{index}")));
    values.filter(|value| !value.is_empty()).map(String::from).collect()
}

/// Up to the last item that was sent. Gaps stay, as empty items.
fn sequence<T: Default + PartialEq>(item: impl Fn(usize) -> T) -> Vec<T> {
    let mut items: Vec<T> = (0..=SHORT_LIST).map(item).collect();
    while items.last() == Some(&T::default()) {
        items.pop();
    }
    items
}

fn read_button(fields: &Fields) -> Button {
    let get = |name| fields.get(name).to_owned();
    Button {
        kind: get("BUTTONTYPE"),
        code: get("BUTTONCODE"),
        subtype: get("BUTTONSUBTYPE"),
        variables: list(fields, "L_BUTTONVAR", LONG_LIST),
        menus: read_menus(fields),
        text_boxes: list(fields, "L_TEXTBOX", 2),
        image: get("BUTTONIMAGE"),
        image_url: get("BUTTONIMAGEURL"),
        buy_now_text: get("BUYNOWTEXT"),
        subscribe_text: get("SUBSCRIBETEXT"),
        country: get("BUTTONCOUNTRY"),
        language: get("BUTTONLANGUAGE"),
    }
}

/// An option with a type is one installment plan. Plans that follow each other make one menu.
fn read_menus(fields: &Fields) -> Vec<Menu> {
    let mut menus: Vec<Menu> = Vec::new();
    for option in sequence(|index| read_option(fields, index)) {
        match menus.last_mut() {
            Some(plans) if plans.has_plans() && option.has_plans() => plans.choices.extend(option.choices),
            _ => menus.push(option),
        }
    }
    menus
}

fn read_option(fields: &Fields, option: usize) -> Menu {
    let cell = |name: &str, index: usize| fields.get(&format!("L_OPTION{option}{name}{index}")).to_owned();
    let period = |index| Period::from_values(PERIOD.map(|name| cell(name, index)));
    let plan_type = fields.get(&format!("OPTION{option}TYPE")).to_owned();
    let choices = if plan_type.is_empty() {
        sequence(|index| Choice {
            label: cell("SELECT", index),
            price: cell("PRICE", index),
            plan_type: String::new(),
            periods: [period(index)].into_iter().filter(|period| *period != Period::default()).collect(),
        })
    } else {
        vec![Choice { label: cell("SELECT", 0), price: cell("PRICE", 0), plan_type, periods: sequence(period) }]
    };
    Menu { name: fields.get(&format!("OPTION{option}NAME")).into(), choices }
}

fn read_inventory(fields: &Fields) -> Inventory {
    let get = |name: &str| fields.get(name).to_owned();
    Inventory {
        track_stock: get("TRACKINV"),
        track_profit: get("TRACKPNL"),
        item: Stock::from_values(STOCK.map(|name| get(&format!("ITEM{name}")))),
        menu_index: get("OPTIONNAMEINDEX"),
        menu_name: String::new(),
        options: sequence(|index| Stock::from_values(STOCK.map(|name| get(&format!("L_OPTION{name}{index}"))))),
        sold_out_url: get("SOLDOUTURL"),
        reuse_keys: get("REUSEDIGITALDOWNLOADKEYS"),
        append_keys: get("APPENDDIGITALDOWNLOADKEYS"),
        keys: list(fields, "L_DIGITALDOWNLOADKEYS", LONG_LIST),
    }
}

/// The common fields come last, but first in a failure.
pub(super) fn write(reply: &Reply) -> String {
    let mut out = Pairs::default();
    match &reply.answer {
        None | Some(Answer::Done) => {}
        Some(Answer::Code(code)) => out.code(code),
        Some(Answer::Details(code, button)) => {
            out.code(code);
            out.button(button);
        }
        Some(Answer::Found { rows, .. }) => out.rows(rows),
        Some(Answer::Inventory(id, inventory)) => out.inventory(id, inventory),
    }
    out.add("TIMESTAMP", &reply.timestamp.to_string());
    out.add("CORRELATIONID", &reply.correlation_id);
    out.add("ACK", reply.ack());
    out.add("VERSION", or(&reply.version, "0.000000"));
    out.add("BUILD", Reply::BUILD);
    out.list("L_ERRORCODE", &reply.problems, |problem| problem.code.to_string());
    out.list("L_SHORTMESSAGE", &reply.problems, |problem| problem.title().into());
    out.list("L_LONGMESSAGE", &reply.problems, |problem| problem.message.into());
    out.list("L_SEVERITYCODE", &reply.problems, |problem| problem.severity().into());
    out.0.join("&")
}

fn quoted(value: &str) -> String {
    if value.is_empty() { String::new() } else { format!("\"{value}\"") }
}

fn renamed(kind: &str) -> &str {
    if kind == "CART" { "ADDCART" } else { kind }
}

#[derive(Default)]
struct Pairs(Vec<String>);

impl Pairs {
    fn add(&mut self, name: &str, value: &str) {
        let escape = |byte: u8| {
            if byte.is_ascii_alphanumeric() || byte == b'_' { char::from(byte).into() } else { format!("%{byte:02x}") }
        };
        if !value.is_empty() {
            self.0.push(format!("{name}={}", value.bytes().map(escape).collect::<String>()));
        }
    }

    fn list<T>(&mut self, prefix: &str, items: &[T], value: impl Fn(&T) -> String) {
        for (index, item) in items.iter().enumerate() {
            self.add(&format!("{prefix}{index}"), &value(item));
        }
    }

    fn code(&mut self, code: &Code) {
        self.add("WEBSITECODE", &code.html);
        self.add("EMAILLINK", &code.link);
        self.add("HOSTEDBUTTONID", &code.id);
    }

    fn button(&mut self, button: &Button) {
        self.add("BUTTONCODE", &button.code);
        self.add("BUTTONTYPE", renamed(&button.kind));
        self.add("BUTTONSUBTYPE", &button.subtype);
        self.list("L_BUTTONVAR", &button.variables, |variable| quoted(variable));
        let options = button.menus.iter().flat_map(|menu| {
            let choices_per_option = if menu.has_plans() { 1 } else { usize::MAX };
            menu.choices.chunks(choices_per_option).map(|choices| (&menu.name, choices))
        });
        for (index, (name, choices)) in options.enumerate() {
            self.option(index, name, choices, button.kind != "SUBSCRIBE");
        }
        self.list("L_TEXTBOX", &button.text_boxes, String::clone);
        self.add("BUTTONIMAGE", &button.image);
        self.add("BUTTONIMAGEURL", &button.image_url);
        self.add("BUYNOWTEXT", &button.buy_now_text);
        self.add("SUBSCRIBETEXT", &button.subscribe_text);
        self.add("BUTTONCOUNTRY", &button.country);
        self.add("BUTTONLANGUAGE", &button.language);
    }

    fn option(&mut self, index: usize, name: &str, choices: &[Choice], quote_prices: bool) {
        self.add(&format!("OPTION{index}NAME"), &quoted(name));
        self.list(&format!("L_OPTION{index}SELECT"), choices, |choice| quoted(&choice.label));
        self.list(&format!("L_OPTION{index}PRICE"), choices, |choice| {
            if quote_prices { quoted(&choice.price) } else { choice.price.clone() }
        });
        let periods = match choices {
            [plan] if !plan.plan_type.is_empty() => {
                self.add(&format!("OPTION{index}TYPE"), &plan.plan_type);
                plan.periods.clone()
            }
            _ => choices.iter().map(|choice| choice.periods.first().cloned().unwrap_or_default()).collect(),
        };
        for (column, name) in PERIOD.iter().enumerate() {
            self.list(&format!("L_OPTION{index}{name}"), &periods, |period| period.values()[column].into());
        }
    }

    fn rows(&mut self, rows: &[Row]) {
        self.list("L_HOSTEDBUTTONID", rows, |row| row.id.clone());
        self.list("L_BUTTONTYPE", rows, |row| renamed(&row.kind).into());
        self.list("L_ITEMNAME", rows, |row| row.item_name.clone());
        self.list("L_MODIFYDATE", rows, |row| row.modified.to_string());
    }

    fn inventory(&mut self, id: &str, inventory: &Inventory) {
        self.add("HOSTEDBUTTONID", id);
        self.add("TRACKINV", &inventory.track_stock);
        self.add("TRACKPNL", &inventory.track_profit);
        self.add("OPTIONNAMEINDEX", &inventory.menu_index);
        self.add("OPTIONNAME", &inventory.menu_name);
        for (column, name) in STOCK.iter().enumerate() {
            self.add(&format!("ITEM{name}"), inventory.item.values()[column]);
            self.list(&format!("L_OPTION{name}"), &inventory.options, |option| option.values()[column].into());
        }
        self.add("SOLDOUTURL", &inventory.sold_out_url);
        self.list("L_DIGITALDOWNLOADKEYS", &inventory.keys, String::clone);
    }
}
