//! What Button Manager refuses in a button, and what it fills in.

use super::{
    markup,
    model::{Button, Choice},
    problems::{Problems, Report, bad, not_among},
};
use crate::{
    fields::Fields,
    merchant::{Merchant, is_payee},
    money::{self, Currency},
    text::{is_web_url, longer_than, or},
};

const KINDS: &str = "BUYNOW CART GIFTCERTIFICATE SUBSCRIBE DONATE UNSUBSCRIBE VIEWCART PAYMENTPLAN AUTOBILLING PAYMENT";

/// The variables that hold money, and the error that each has in a PAYMENT button.
pub(super) const AMOUNTS: [(&str, u32); 12] = [
    ("amount", 11948),
    ("a1", 11948),
    ("a2", 11948),
    ("a3", 11948),
    ("shipping2", 11948),
    ("discount_amount", 11948),
    ("discount_amount2", 11948),
    ("min_amount", 11948),
    ("subtotal", 13117),
    ("tax", 13118),
    ("handling", 13119),
    ("shipping", 13120),
];

/// A country's languages, the default first.
fn languages(country: &str) -> &'static str {
    match country {
        "AT" | "DE" => "de en",
        "BE" => "en nl fr",
        "CA" => "en fr",
        "C2" | "CN" => "en zh",
        "CH" => "de fr en",
        "ES" | "MX" => "es en",
        "FR" => "fr en",
        "HK" => "zh en",
        "IT" => "it en",
        "JP" => "ja en",
        "NL" => "nl en",
        "PL" => "pl en",
        "US" => "en fr es zh",
        _ => "en",
    }
}

fn default_to(value: &mut String, default: &str) {
    if value.is_empty() {
        default.clone_into(value);
    }
}

/// The button as PayPal would save it, or all that is wrong with it.
pub(super) fn accept(draft: Button, merchant: &Merchant, version: f64) -> Result<Button, Problems> {
    let mut report = Report::default();
    let is_pair = |variable: &String| variable.split_once('=').is_some_and(|(name, _)| !name.is_empty());
    report.refuse_if(!draft.variables.iter().all(is_pair), 11926, "A variable is not of the form name=value.");
    report.refuse_if(draft.variables.len() > 1000, 11926, "A button has at most 1,000 variables.");

    let button = complete(draft, merchant);
    let fields = button.fields();
    let currency = Currency::parse(fields.get("currency_code"));
    report.refuse_if(currency.is_none(), 12210, "PayPal does not take this currency.");
    let currency = currency.unwrap_or(Currency::USD);
    check_kind(&button, version, &mut report);
    check_look(&button, &mut report);
    check_variables(&button, &fields, currency, &mut report);
    check_menus(&button, currency, &mut report);

    let business = fields.get("business");
    let may_pay_anyone = button.code == "CLEARTEXT" && is_payee(business);
    report.refuse_if(!may_pay_anyone && !merchant.is_named(business), 11928, "business does not name this account.");
    report.finish().map(|()| button)
}

pub(super) fn keep_what_is_fixed(draft: &mut Button, saved: &Button) -> Result<(), Problems> {
    default_to(&mut draft.code, &saved.code);
    default_to(&mut draft.subtype, &saved.subtype);
    let mut report = Report::default();
    report.refuse_if(draft.kind != saved.kind, 11925, "An update must repeat the button's type.");
    report.refuse_if(draft.code != saved.code, 11938, "An update cannot change the button's code.");
    report.refuse_if(draft.subtype != saved.subtype, 11925, "An update cannot change the button's subtype.");
    report.finish()
}

/// Fills in the defaults, and the variables that PayPal adds unasked.
pub(super) fn complete(mut button: Button, merchant: &Merchant) -> Button {
    let kind = button.kind.clone();
    let code = match kind.as_str() {
        "VIEWCART" => "ENCRYPTED",
        "UNSUBSCRIBE" => "CLEARTEXT",
        "PAYMENT" => "TOKEN",
        _ => "HOSTED",
    };
    default_to(&mut button.code, code);
    default_to(&mut button.country, "US");
    default_to(&mut button.language, &languages(&button.country)[..2]);
    if button.image_url.is_empty() {
        default_to(&mut button.image, "REG");
    }
    if kind == "BUYNOW" || kind == "CART" {
        default_to(&mut button.subtype, "PRODUCTS");
    }

    let mut fields = button.fields();
    fields.set_default("business", &merchant.id);
    match kind.as_str() {
        "BUYNOW" => default_to(&mut button.buy_now_text, "BUYNOW"),
        "SUBSCRIBE" => default_to(&mut button.subscribe_text, "SUBSCRIBE"),
        "CART" => fields.set("add", "1"),
        "VIEWCART" => fields.set("display", "1"),
        _ => {}
    }
    if let Some(source) = markup::style(&button).source {
        fields.set_default("bn", &format!("{}:{source}_S", merchant.id));
        fields.set_default("no_note", if kind == "SUBSCRIBE" { "1" } else { "0" });
    }
    button.variables = fields.iter().map(|(name, value)| format!("{name}={value}")).collect();
    button
}

fn check_kind(button: &Button, version: f64, report: &mut Report) {
    let (kind, code) = (button.kind.as_str(), button.code.as_str());
    report.refuse_if(kind.is_empty() || not_among(kind, KINDS), 11925, "The button type is missing or unknown.");
    report.refuse_if(not_among(&button.subtype, "PRODUCTS SERVICES"), 11925, "The button subtype is unknown.");
    report.refuse_if(not_among(code, "HOSTED ENCRYPTED CLEARTEXT TOKEN"), 11938, "The button code is unknown.");
    report.refuse_if(code == "TOKEN" && kind != "PAYMENT", 11938, "Only a PAYMENT button can be a token.");
    report.refuse_if(code == "HOSTED" && kind == "PAYMENT", 11938, "A PAYMENT button cannot be hosted.");
    let since = match kind {
        "PAYMENTPLAN" | "AUTOBILLING" => 63.0,
        "PAYMENT" => 65.1,
        _ => 0.0,
    };
    report.refuse_if(version < since, 11925, "This button type needs a later API version.");
}

fn check_look(button: &Button, report: &mut Report) {
    let images = if matches!(button.kind.as_str(), "VIEWCART" | "UNSUBSCRIBE") { "REG SML" } else { "REG SML CC" };
    report.refuse_if(not_among(&button.image, images), 11923, "This button type has no such image.");
    report.refuse_if(bad(&button.image_url, is_web_url), 11924, "The image URL is not a web address.");
    report.refuse_if(
        !button.image.is_empty() && !button.image_url.is_empty(),
        11924,
        "Give an image or a URL, not both.",
    );
    report.refuse_if(not_among(&button.buy_now_text, "BUYNOW PAYNOW"), 11927, "The Buy Now text is unknown.");
    report.refuse_if(not_among(&button.subscribe_text, "BUYNOW SUBSCRIBE"), 11931, "The Subscribe text is unknown.");
    let is_country = |code: &str| code == "C2" || (code.len() == 2 && code.bytes().all(|b| b.is_ascii_uppercase()));
    report.refuse_if(!is_country(&button.country), 11943, "The country is not two capital letters.");
    let foreign = not_among(&button.language, languages(&button.country));
    report.refuse_if(foreign, 11945, "The language is not offered in this country.");
}

fn check_variables(button: &Button, fields: &Fields, currency: Currency, report: &mut Report) {
    for (name, code) in AMOUNTS {
        let wrong = bad(fields.get(name), |text| currency.grouped_amount(text).is_some());
        report.refuse_if(wrong, if button.kind == "PAYMENT" { code } else { 11948 }, "An amount cannot be read.");
    }
    let is_zero = |name| currency.grouped_amount(fields.get(name)).is_some_and(|amount| amount.is_zero());
    report.refuse_if(is_zero("amount") || is_zero("a3"), 11948, "A price must be above zero.");
    let wrong_rate = bad(fields.get("tax_rate"), |text| money::rate(text).is_some());
    report.refuse_if(wrong_rate, 11947, "tax_rate is not a number from 0 to 100.");
    let too_long = ["item_name", "item_number"].iter().any(|name| longer_than(fields.get(name), 127));
    report.refuse_if(too_long, 11926, "item_name and item_number take at most 127 characters.");

    let by_menu = button.is_priced_by_menu();
    report.refuse_if(by_menu && fields.has("amount"), 11936, "Give an amount or priced choices, not both.");
    match button.kind.as_str() {
        "CART" => {
            let complete = fields.has("item_name") && (by_menu || fields.has("amount"));
            report.refuse_if(!complete, 11929, "A cart button needs item_name and a price.");
        }
        "GIFTCERTIFICATE" => {
            report.refuse_if(!is_web_url(fields.get("shopping_url")), 11930, "A gift certificate needs shopping_url.");
        }
        "SUBSCRIBE" if !by_menu => {
            let has_cycle =
                matches!(fields.get("p3").parse(), Ok(1..=30)) && !not_among(or(fields.get("t3"), "?"), "D W M Y");
            report.refuse_if(
                !fields.has("a3") || !has_cycle,
                11926,
                "A subscription needs a3, t3 and a p3 of 1 to 30.",
            );
        }
        "PAYMENT" => report.refuse_if(!fields.has("subtotal"), 13117, "A PAYMENT button needs a subtotal."),
        _ => {}
    }
}

fn check_menus(button: &Button, currency: Currency, report: &mut Report) {
    let max_menus = if button.code == "HOSTED" { 5 } else { 10 };
    report.refuse_if(button.menus.len() > max_menus, 11932, "The button has too many menus.");
    let wrong_boxes = button.text_boxes.len() > 2 || button.text_boxes.iter().any(|name| longer_than(name, 64));
    report.refuse_if(wrong_boxes, 11937, "A button has up to two text boxes, named in up to 64 characters.");

    for (index, menu) in button.menus.iter().enumerate() {
        let unpaired = menu.name.is_empty() || menu.choices.is_empty() || menu.choices.len() > 10;
        report.refuse_if(unpaired, 11932, "Each menu needs a name and one to ten choices.");
        report.refuse_if(longer_than(&menu.name, 64), 11940, "A menu's name is over 64 characters.");
        report.refuse_if(index > 0 && menu.has_prices(), 11942, "Only the first menu can have prices.");
        for choice in &menu.choices {
            let (labelled, priced) = (!choice.label.is_empty(), !choice.price.is_empty());
            report.refuse_if(!labelled && !priced, 11933, "The choices must be numbered without gaps.");
            report.refuse_if(menu.has_prices() && labelled != priced, 11934, "Each choice needs exactly one price.");
            check_choice(choice, &button.kind, currency, report);
        }
    }
}

fn check_choice(choice: &Choice, kind: &str, currency: Currency, report: &mut Report) {
    let bad_amount = |text: &str| bad(text, |text| currency.grouped_amount(text).is_some());
    report.refuse_if(longer_than(&choice.label, 64), 11941, "A choice is over 64 characters.");
    report.refuse_if(bad_amount(&choice.price), 11942, "A choice's price cannot be read.");
    let plan_types = if kind == "PAYMENTPLAN" { "FULL EMI VARIABLE" } else { "" };
    report.refuse_if(not_among(&choice.plan_type, plan_types), 11941, "This button cannot have this plan type.");
    report.refuse_if(choice.periods.len() > 10, 11941, "A plan has at most ten periods.");
    for period in &choice.periods {
        let bad_count = |text: &str| bad(text, |text| matches!(text.parse::<i32>(), Ok(1..)));
        let unknown = not_among(&period.unit, "NoBillingPeriodType Day Week SemiMonth Month Year");
        let wrong = unknown || bad_count(&period.frequency) || bad_count(&period.cycles);
        report.refuse_if(wrong, 11941, "A billing period cannot be read.");
        let wrong = bad_amount(&period.amount) || bad_amount(&period.shipping) || bad_amount(&period.tax);
        report.refuse_if(wrong, 11942, "An installment's amount cannot be read.");
    }
}
