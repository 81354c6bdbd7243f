//! The kinds of button, and the `cmd` that tells PayPal which is meant.

use serde::Serialize;

use crate::text::Nearest;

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

struct Row {
    kind: ButtonType,
    name: &'static str,
    cmd: &'static str,
    /// The variable that tells apart the types sharing that `cmd`. Empty if none is needed.
    marker: &'static str,
}

const fn row(kind: ButtonType, name: &'static str, cmd: &'static str, marker: &'static str) -> Row {
    Row { kind, name, cmd, marker }
}

/// `display` comes before `add` because PayPal lets it win when both are sent.
const TYPES: [Row; 13] = [
    row(BuyNow, "buy-now", "_xclick", ""),
    row(ViewCart, "view-cart", "_cart", "display"),
    row(AddToCart, "add-to-cart", "_cart", "add"),
    row(CartUpload, "cart-upload", "_cart", "upload"),
    row(Donate, "donate", "_donations", ""),
    row(Subscribe, "subscribe", "_xclick-subscriptions", ""),
    row(Unsubscribe, "unsubscribe", "_subscr-find", ""),
    row(GiftCertificate, "gift-certificate", "_oe-gift-certificate", ""),
    row(AutomaticBilling, "automatic-billing", "_xclick-auto-billing", ""),
    row(InstallmentPlan, "installment-plan", "_xclick-payment-plan", ""),
    row(PayNow, "pay-now", "_hosted-payment", ""),
    row(Encrypted, "encrypted", "_s-xclick", "encrypted"),
    row(Hosted, "hosted", "_s-xclick", ""),
];

impl ButtonType {
    /// The name used in JSON and JavaScript: `buy-now`.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    pub(crate) fn cmd(self) -> &'static str {
        self.row().cmd
    }

    /// The variable that must be 1 for `_cart` to mean this type.
    pub(crate) fn cart_switch(self) -> Option<&'static str> {
        (self.cmd() == "_cart").then_some(self.row().marker)
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TYPES.iter().map(|row| row.kind)
    }

    /// The type that PayPal takes a form for, given its `cmd` and which variables it has.
    pub(crate) fn of_cmd(cmd: &str, has: &dyn Fn(&str) -> bool) -> Option<Self> {
        TYPES.iter().find(|row| row.cmd == cmd && (row.marker.is_empty() || has(row.marker))).map(|row| row.kind)
    }

    /// The `cmd` that is this one, or a typing slip away from it.
    pub(crate) fn nearest_cmd(typed: &str) -> Option<String> {
        let mut nearest = Nearest::to(typed);
        TYPES.iter().for_each(|row| nearest.offer(row.cmd));
        nearest.best()
    }

    /// Whether the payee and the price are out of sight, at PayPal or in a cipher.
    pub(crate) fn is_opaque(self) -> bool {
        matches!(self, Hosted | Encrypted)
    }

    pub(crate) const fn bit(self) -> u16 {
        1 << self as u16
    }

    fn row(self) -> &'static Row {
        TYPES.iter().find(|row| row.kind == self).unwrap_or(&TYPES[0])
    }
}
