//! The kinds of button, and the `cmd` that tells PayPal which is meant.

use serde::Serialize;

/// What a button does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ButtonType {
    /// Sells one item.
    BuyNow,
    /// Puts an item in PayPal's shopping cart.
    AddToCart,
    /// Opens PayPal's shopping cart.
    ViewCart,
    /// Sends a whole cart to checkout.
    CartUpload,
    /// Takes a gift.
    Donate,
    /// Starts regular payments.
    Subscribe,
    /// Lets a subscriber cancel.
    Unsubscribe,
    /// Sells a gift certificate.
    GiftCertificate,
    /// Lets the merchant bill varying amounts up to a limit.
    AutomaticBilling,
    /// Sells one item in several payments.
    InstallmentPlan,
    /// Starts a Hosted Solution checkout. Only PayPal's API can make one.
    PayNow,
    /// Refers to a button saved at PayPal.
    Hosted,
    /// Carries its variables encrypted.
    Encrypted,
}

use ButtonType::*;

/// Type, name, `cmd`, and the variable that tells apart the types sharing that `cmd`.
/// `display` comes before `add` because PayPal lets it win when both are sent.
const TYPES: [(ButtonType, &str, &str, &str); 13] = [
    (BuyNow, "buy-now", "_xclick", ""),
    (ViewCart, "view-cart", "_cart", "display"),
    (AddToCart, "add-to-cart", "_cart", "add"),
    (CartUpload, "cart-upload", "_cart", "upload"),
    (Donate, "donate", "_donations", ""),
    (Subscribe, "subscribe", "_xclick-subscriptions", ""),
    (Unsubscribe, "unsubscribe", "_subscr-find", ""),
    (GiftCertificate, "gift-certificate", "_oe-gift-certificate", ""),
    (AutomaticBilling, "automatic-billing", "_xclick-auto-billing", ""),
    (InstallmentPlan, "installment-plan", "_xclick-payment-plan", ""),
    (PayNow, "pay-now", "_hosted-payment", ""),
    (Encrypted, "encrypted", "_s-xclick", "encrypted"),
    (Hosted, "hosted", "_s-xclick", ""),
];

impl ButtonType {
    /// The name used in JSON and JavaScript: `buy-now`.
    pub fn name(self) -> &'static str {
        self.row().1
    }

    pub(crate) fn cmd(self) -> &'static str {
        self.row().2
    }

    /// The variable that must be 1 for `_cart` to mean this type.
    pub(crate) fn cart_switch(self) -> Option<&'static str> {
        (self.cmd() == "_cart").then_some(self.row().3)
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TYPES.iter().map(|row| row.0)
    }

    /// The type that PayPal takes a form for, given its `cmd` and which variables it has.
    pub(crate) fn of_cmd(cmd: &str, has: &dyn Fn(&str) -> bool) -> Option<Self> {
        TYPES.iter().find(|row| row.2 == cmd && (row.3.is_empty() || has(row.3))).map(|row| row.0)
    }

    /// Whether the payee and the price are out of sight, at PayPal or in a cipher.
    pub(crate) fn is_opaque(self) -> bool {
        matches!(self, Hosted | Encrypted)
    }

    pub(crate) const fn bit(self) -> u16 {
        1 << self as u16
    }

    fn row(self) -> &'static (ButtonType, &'static str, &'static str, &'static str) {
        TYPES.iter().find(|row| row.0 == self).unwrap_or(&TYPES[0])
    }
}
