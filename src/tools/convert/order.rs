//! A cart upload as an Orders v2 request, whose breakdown must add up exactly.

use serde_json::{Value, json};

use super::{Converter, Request, post};
use crate::defects::*;
use crate::variables::{Key, Var};

/// A rate is in thousandths of a percent.
const WHOLE: u128 = 100_000;
const LONGEST_CUSTOM_ID: usize = 255;

#[derive(Default)]
struct Sums {
    items: u128,
    shipping: u128,
    handling: u128,
    tax: u128,
    discount: u128,
}

impl Converter<'_> {
    pub(super) fn order(&mut self) -> Request {
        let mut sums = Sums::default();
        let lines = self.form.each(Var::LineName);
        let items: Vec<_> = lines.iter().map(|(key, _)| self.line(key.n, &mut sums)).collect();
        self.cart_wide(&mut sums);

        let part = |sum| (sum > 0).then(|| self.money(sum));
        let total = (sums.items + sums.shipping + sums.handling + sums.tax).saturating_sub(sums.discount);
        let mut amount = self.money(total);
        amount["breakdown"] = json!({
            "item_total": self.money(sums.items),
            "shipping": part(sums.shipping),
            "handling": part(sums.handling),
            "tax_total": part(sums.tax),
            "discount": part(sums.discount),
        });
        let payee = self
            .text(Var::Business)
            .map(|payee| json!({ if payee.contains('@') { "email_address" } else { "merchant_id" }: payee }));
        let unit = json!({
            "payee": payee,
            "custom_id": self.text_within(Var::Custom, LONGEST_CUSTOM_ID),
            "invoice_id": self.text(Var::Invoice),
            "items": items,
            "amount": amount,
        });
        let experience = json!({
            "return_url": self.text(Var::Return),
            "cancel_url": self.text(Var::CancelReturn),
            "shipping_preference": if self.text(Var::NoShipping) == Some("1") { "NO_SHIPPING" } else { "GET_FROM_FILE" },
        });
        let order = json!({
            "intent": self.intent(),
            "purchase_units": [unit],
            "payment_source": { "paypal": { "experience_context": experience } },
        });
        post("/v2/checkout/orders", order)
    }

    fn line(&mut self, line: u16, sums: &mut Sums) -> Value {
        let form = self.form;
        let quantity =
            self.take(Var::LineQuantity.at(line)).and_then(|_| form.count(Var::LineQuantity.at(line))).unwrap_or(1);
        let price = self.amount(Var::LineAmount.at(line));
        let total = price * u128::from(quantity);
        sums.items += total;
        sums.shipping += self.amount(Var::LineShipping.at(line))
            + self.amount(Var::LineShipping2.at(line)) * u128::from(quantity - 1);
        sums.handling += self.amount(Var::LineHandling.at(line));

        let flat = self.unless_overridden(Var::LineDiscountAmount.at(line), Var::DiscountAmountCart);
        let rate = self.unless_overridden(Var::LineDiscountRate.at(line), Var::DiscountRateCart);
        let discount = self.flat_or_share(flat, (Var::LineDiscountRate.at(line), rate), total, "discount_amount_cart");
        sums.discount += discount;

        let flat = self.unless_overridden(Var::LineTax.at(line), Var::TaxCart);
        let rate = self.unless_overridden(Var::LineTaxRate.at(line), Var::TaxCart);
        let has_cart_discount =
            [Var::DiscountAmountCart, Var::DiscountRateCart].iter().any(|&var| form.thousandths(var) > Some(0));
        if flat > 0 && quantity > 1 {
            self.uncertain(Var::LineTax.at(line), "whether a line's tax is for each item or for all", "tax_cart");
        } else if rate > 0 && (discount > 0 || has_cart_discount) {
            self.uncertain(Var::LineTaxRate.at(line), "whether tax comes before or after a discount", "tax_cart");
        }
        sums.tax += self.flat_or_share(flat, (Var::LineTaxRate.at(line), rate), total, "tax_cart");

        let options = (0..10).filter_map(|m| {
            Some(format!(
                "{}: {}",
                self.text(Var::LineOptionName.at_both(line, m)).unwrap_or("Option"),
                self.text(Var::LineOptionValue.at_both(line, m))?
            ))
        });
        let description = Some(options.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty());
        json!({
            "name": self.claim(Var::LineName.at(line)).map(|name| &name.value),
            "sku": self.text(Var::LineNumber.at(line)),
            "description": description,
            "quantity": quantity.to_string(),
            "unit_amount": self.money(price),
        })
    }

    fn cart_wide(&mut self, sums: &mut Sums) {
        sums.handling += self.amount(Var::HandlingCart) + self.amount(Var::Handling);
        sums.tax += self.amount(Var::TaxCart);
        let (flat, rate) = (self.amount(Var::DiscountAmountCart), self.amount(Var::DiscountRateCart));
        let on_cart = [Var::DiscountAmountCart, Var::DiscountRateCart].into_iter().find(|&var| self.form.has(var));
        if let Some(var) = on_cart.filter(|_| sums.discount > 0) {
            self.uncertain(
                var.into(),
                "how a discount on the cart combines with another kind on its lines",
                "discount_amount_cart",
            );
        }
        sums.discount +=
            self.flat_or_share(flat, (Var::DiscountRateCart.into(), rate), sums.items, "discount_amount_cart");
        // The guide says that a cart ignores these, but shop software sends them as if it did not.
        for (var, instead) in [
            (Var::Shipping, "shipping_1"),
            (Var::Tax, "tax_cart"),
            (Var::TaxRate, "tax_cart"),
            (Var::DiscountAmount, "discount_amount_cart"),
        ] {
            if self.form.thousandths(var) > Some(0) {
                self.uncertain(var.into(), "whether a cart upload reads it", instead);
            }
        }
        if !self.has_own_shipping() || sums.tax == 0 && !self.form.has(Var::TaxCart) {
            self.findings.add(&ACCOUNT_RATES_NOT_CARRIED, &[]);
        }
    }

    fn unless_overridden(&mut self, key: Key, cart_wide: Var) -> u128 {
        let amount = self.amount(key);
        if self.form.has(cart_wide) { 0 } else { amount }
    }

    /// A flat amount, or a percentage of `base` if that comes out exact.
    fn flat_or_share(&mut self, flat: u128, (rate_key, rate): (Key, u128), base: u128, instead: &str) -> u128 {
        if rate > 0 && flat > 0 {
            self.uncertain(rate_key, "which counts when there is both a rate and an amount", instead);
        } else if !(base * rate).is_multiple_of(WHOLE * self.currency.coin()) {
            self.uncertain(rate_key, "how it rounds a percentage", instead);
        }
        flat + base * rate / WHOLE
    }

    fn uncertain(&mut self, key: Key, question: &str, instead: &str) {
        self.findings.about(
            self.form,
            key,
            &CHARGE_UNCERTAIN,
            &[question, &format!("State the amount in {instead} instead.")],
        );
    }

    fn intent(&mut self) -> &'static str {
        let Some(action) = self.take(Var::PaymentAction).filter(|action| action.value != "sale") else {
            return "CAPTURE";
        };
        if action.value == "order" {
            self.findings.on(
                action,
                &CARRIED_DIFFERENTLY,
                &["it becomes an authorization, which puts a hold on the buyer's money"],
            );
        }
        "AUTHORIZE"
    }
}
