//! The stock of a hosted button.

mod read;
mod rules;

use serde::Serialize;

use crate::button::is_default;

pub use rules::validate_inventory;

/// What PayPal tracks for a hosted button: for the item as a whole, or for each choice of one menu.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Inventory {
    /// Whether PayPal counts the stock down. When read from input, true unless it says otherwise.
    pub track_stock: bool,
    /// Whether PayPal works out profit from the costs.
    pub track_profit: bool,
    /// The stock of the item as a whole.
    #[serde(skip_serializing_if = "is_default")]
    pub item: Option<Stock>,
    /// The stock of each choice, in place of `item`.
    #[serde(skip_serializing_if = "is_default")]
    pub options: Vec<Stock>,
    /// Which menu `options` are the choices of. By default the first, 0.
    #[serde(skip_serializing_if = "is_default")]
    pub menu: Option<i64>,
    /// Where buyers go when it is sold out. Without one, PayPal goes on selling.
    #[serde(skip_serializing_if = "is_default")]
    pub sold_out_url: Option<String>,
    /// Licence keys that PayPal keeps for you.
    #[serde(skip_serializing_if = "is_default")]
    pub download_keys: Vec<String>,
    /// Whether a key may be given out more than once.
    #[serde(skip_serializing_if = "is_default")]
    pub reuse_keys: bool,
    /// Whether `download_keys` are added to the stored ones, rather than replacing them.
    #[serde(skip_serializing_if = "is_default")]
    pub append_keys: bool,
}

/// The stock of an item, or of one choice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Stock {
    /// For an option, the choice's value.
    #[serde(skip_serializing_if = "is_default")]
    pub value: Option<String>,
    /// Your own code for it.
    #[serde(skip_serializing_if = "is_default")]
    pub number: Option<String>,
    /// How many there are.
    #[serde(skip_serializing_if = "is_default")]
    pub quantity: Option<i64>,
    /// How many more or fewer there are, in place of `quantity`.
    #[serde(skip_serializing_if = "is_default")]
    pub change: Option<i64>,
    /// PayPal emails you when fewer than this are left.
    #[serde(skip_serializing_if = "is_default")]
    pub alert: Option<i64>,
    /// What one costs you.
    #[serde(skip_serializing_if = "is_default")]
    pub cost: Option<String>,
}
