//! The reply of BMGetButtonDetails as a Button that can be edited and saved again.

use buttonsmith::{Button, Choice, Installment, Menu};
use rust_decimal::Decimal;

use super::request::{IMAGES, TYPES, UNITS, ours};
use crate::error::Detail;
use crate::paypal::Element;

pub(super) fn button(reply: &Element, warnings: &mut Vec<Detail>) -> Button {
    // No variable's name starts with a quote, so this tells whether values are wrapped in them.
    let is_quoted = reply.all("ButtonVar").all(|variable| variable.text.starts_with('"'));
    let mut reader = Reader { is_quoted, warnings };
    let mut button = Button::default();

    let kind = reply.get("ButtonType").unwrap_or_default();
    button.kind = ours(&TYPES, kind);
    if button.kind.is_none() {
        reader.warn(
            "UNKNOWN_BUTTON_TYPE",
            format!("PayPal calls this button's type {kind:?}, which this release does not know."),
        );
    }
    for variable in reply.all("ButtonVar") {
        let text = unquote(&variable.text);
        let (name, value) = text.split_once('=').unwrap_or((text, ""));
        // PayPal adds these itself, and would add them again.
        let is_paypals = matches!(name, "add" | "display") || name == "bn" && value.contains(":PP-");
        if !is_paypals {
            button.variables.set(name, value);
        }
    }
    if let Some(subtype) = reply.get("ButtonSubType") {
        button.variables.set("button_subtype", subtype.to_ascii_lowercase());
    }
    button.menus = reply.all("OptionDetails").map(|menu| reader.menu(menu)).collect();
    button.text_boxes = reply.all("TextBox").map(|label| label.text.clone()).collect();

    let look = &mut button.appearance;
    look.image = reply.get("ButtonImageURL").or_else(|| ours(&IMAGES, reply.get("ButtonImage")?)).map(String::from);
    look.label = match (kind, reply.get("BuyNowText"), reply.get("SubscribeText")) {
        ("BUYNOW", Some("PAYNOW"), _) => Some("Pay Now".into()),
        ("SUBSCRIBE", _, Some("BUYNOW")) => Some("Buy Now".into()),
        _ => None,
    };
    let locale: Vec<_> = [reply.get("ButtonLanguage"), reply.get("ButtonCountry")].into_iter().flatten().collect();
    look.locale = Some(locale.join("_")).filter(|locale| !locale.is_empty());
    button
}

/// Takes off one pair of quotes, and only if both ends have it.
fn unquote(text: &str) -> &str {
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

struct Reader<'a> {
    is_quoted: bool,
    warnings: &'a mut Vec<Detail>,
}

impl Reader<'_> {
    fn warn(&mut self, issue: &str, description: String) {
        self.warnings.push(Detail::new(issue, description));
    }

    fn text(&self, parent: &Element, name: &str) -> Option<String> {
        parent
            .get(name)
            .map(|text| if self.is_quoted { unquote(text) } else { text })
            .filter(|text| !text.is_empty())
            .map(String::from)
    }

    fn menu(&mut self, menu: &Element) -> Menu {
        let name = self.text(menu, "OptionName").unwrap_or_default();
        Menu::new(
            name,
            menu.all("OptionSelectionDetails").enumerate().map(|(index, choice)| self.choice(index, choice)),
        )
    }

    fn choice(&mut self, index: usize, details: &Element) -> Choice {
        let mut choice = Choice::new(self.text(details, "OptionSelection").unwrap_or_default());
        choice.price = self.text(details, "Price");
        if details.get("OptionType").is_some_and(|kind| kind != "NoOptionType") {
            choice.installments = details.all("PaymentPeriod").map(|period| self.installment(period)).collect();
            // A plan's value is a code of eight characters, so a longer name can only be its label.
            if choice.value.chars().count() > 8 {
                choice.label = Some(std::mem::replace(&mut choice.value, format!("option_{index}")));
            }
        } else if let Some(period) = details.child("PaymentPeriod") {
            choice.period = self.unit(period);
            choice.frequency = self.text(period, "BillingFrequency").filter(|_| choice.period.is_some());
        }
        choice
    }

    /// A unit that forms lack, such as `SemiMonth`, is passed on for the rules to name.
    fn unit(&self, period: &Element) -> Option<String> {
        let unit = self.text(period, "BillingPeriod").filter(|unit| unit != "NoBillingPeriodType")?;
        Some(ours(&UNITS, &unit).map_or(unit, String::from))
    }

    fn installment(&mut self, period: &Element) -> Installment {
        let mut run = Installment::default();
        run.amount = self.text(period, "Amount").unwrap_or_default();
        run.count = self.text(period, "TotalBillingCycles");
        run.period = self.unit(period);
        run.frequency = self.text(period, "BillingFrequency");
        for name in ["ShippingAmount", "TaxAmount"] {
            let Some(extra) =
                self.text(period, name).filter(|extra| Decimal::from_str_exact(extra) != Ok(Decimal::ZERO))
            else {
                continue;
            };
            self.warn("INSTALLMENT_EXTRA_MERGED", format!("An installment of {} has a {name} of {extra}. A Button has one amount for each payment, so they are added up.", run.amount));
            let sum = || Decimal::from_str_exact(&run.amount).ok()?.checked_add(Decimal::from_str_exact(&extra).ok()?);
            run.amount = sum().map_or_else(|| format!("{} + {extra}", run.amount), |sum| sum.to_string());
        }
        run
    }
}
