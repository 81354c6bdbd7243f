//! Calls and replies, apart from any protocol. Values stay text, as they were sent; empty means absent.

use super::problems::{Problem, Problems, SEARCH_OVERFLOW};
use crate::fields::Fields;
use jiff::Timestamp;

#[derive(Clone, Default)]
pub(super) struct Button {
    pub(super) kind: String,
    pub(super) code: String,
    pub(super) subtype: String,
    /// Each is `name=value`.
    pub(super) variables: Vec<String>,
    pub(super) menus: Vec<Menu>,
    pub(super) text_boxes: Vec<String>,
    pub(super) image: String,
    pub(super) image_url: String,
    pub(super) buy_now_text: String,
    pub(super) subscribe_text: String,
    pub(super) country: String,
    pub(super) language: String,
}

impl Button {
    pub(super) fn fields(&self) -> Fields {
        let pairs = self.variables.iter().filter_map(|variable| variable.split_once('='));
        pairs.map(|(name, value)| (name.into(), value.into())).collect()
    }

    pub(super) fn is_priced_by_menu(&self) -> bool {
        self.menus.first().is_some_and(Menu::has_prices)
    }
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Menu {
    pub(super) name: String,
    pub(super) choices: Vec<Choice>,
}

impl Menu {
    pub(super) fn has_prices(&self) -> bool {
        self.choices.iter().any(|choice| !choice.price.is_empty())
    }

    pub(super) fn has_plans(&self) -> bool {
        self.choices.iter().any(|choice| !choice.plan_type.is_empty())
    }
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Choice {
    pub(super) label: String,
    pub(super) price: String,
    pub(super) plan_type: String,
    pub(super) periods: Vec<Period>,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Period {
    pub(super) unit: String,
    pub(super) frequency: String,
    pub(super) cycles: String,
    pub(super) amount: String,
    pub(super) shipping: String,
    pub(super) tax: String,
}

impl Period {
    pub(super) fn from_values([unit, frequency, cycles, amount, shipping, tax]: [String; 6]) -> Self {
        Self { unit, frequency, cycles, amount, shipping, tax }
    }

    pub(super) fn values(&self) -> [&str; 6] {
        [&self.unit, &self.frequency, &self.cycles, &self.amount, &self.shipping, &self.tax]
    }
}

#[derive(Clone, Default)]
pub(super) struct Inventory {
    pub(super) track_stock: String,
    pub(super) track_profit: String,
    pub(super) item: Stock,
    pub(super) menu_index: String,
    pub(super) menu_name: String,
    pub(super) options: Vec<Stock>,
    pub(super) sold_out_url: String,
    pub(super) reuse_keys: String,
    pub(super) append_keys: String,
    pub(super) keys: Vec<String>,
}

/// What is tracked of an item, or of one choice in a menu.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Stock {
    pub(super) number: String,
    pub(super) quantity: String,
    pub(super) choice: String,
    pub(super) delta: String,
    pub(super) alert: String,
    pub(super) cost: String,
}

impl Stock {
    pub(super) fn from_values([number, quantity, choice, delta, alert, cost]: [String; 6]) -> Self {
        Self { number, quantity, choice, delta, alert, cost }
    }

    pub(super) fn values(&self) -> [&str; 6] {
        [&self.number, &self.quantity, &self.choice, &self.delta, &self.alert, &self.cost]
    }
}

pub(super) struct Call {
    pub(super) name: String,
    pub(super) version: String,
    pub(super) user: String,
    pub(super) password: String,
    pub(super) subject: String,
    pub(super) id: String,
    pub(super) operation: Option<Operation>,
}

pub(super) enum Operation {
    Create(Button),
    Update(Button),
    SetStatus(String),
    Details,
    Search { start: String, end: String },
    SetInventory(Inventory),
    GetInventory,
}

pub(super) struct Reply {
    pub(super) name: String,
    pub(super) version: String,
    pub(super) timestamp: Timestamp,
    pub(super) correlation_id: String,
    pub(super) problems: Problems,
    pub(super) answer: Option<Answer>,
}

impl Reply {
    pub(super) const BUILD: &str = "1";

    pub(super) fn ack(&self) -> &'static str {
        match self.answer {
            Some(_) if self.problems.is_empty() => "Success",
            Some(_) => "SuccessWithWarning",
            None if self.problems.iter().any(Problem::is_warning) => "FailureWithWarning",
            None => "Failure",
        }
    }
}

pub(super) enum Answer {
    Done,
    Code(Code),
    Details(Code, Button),
    Found { rows: Vec<Row>, overflow: bool },
    Inventory(String, Inventory),
}

impl Answer {
    pub(super) fn warnings(&self) -> Problems {
        if matches!(self, Self::Found { overflow: true, .. }) { vec![SEARCH_OVERFLOW] } else { Vec::new() }
    }
}

pub(super) struct Code {
    pub(super) html: String,
    pub(super) link: String,
    pub(super) id: String,
}

pub(super) struct Row {
    pub(super) id: String,
    pub(super) kind: String,
    pub(super) item_name: String,
    pub(super) modified: Timestamp,
}
