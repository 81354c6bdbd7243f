//! The HTML and links that Button Manager returns. They point at the simulator, never at PayPal.

use super::{
    model::{Button, Choice, Code, Period},
    rules::AMOUNTS,
};
use crate::{
    fields::Fields,
    money::Currency,
    text::{escape, hidden_input, or},
};

pub(super) const IMAGE: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" width="170" height="36">
<rect width="170" height="36" rx="18" fill="#ffd76a"/>
<text x="85" y="23" text-anchor="middle" font-family="sans-serif" font-size="14">Simulated checkout</text></svg>"##;

pub(super) struct Style {
    command: &'static str,
    image: &'static str,
    /// What `bn` names as the button's source.
    pub(super) source: Option<&'static str>,
}

pub(super) fn style(button: &Button) -> Style {
    let (command, image, source) = match button.kind.as_str() {
        "CART" => ("_cart", "cart", Some("PP-ShopCartBF")),
        "VIEWCART" => ("_cart", "viewcart", None),
        "SUBSCRIBE" => ("_xclick-subscriptions", "subscribe", Some("PP-SubscriptionsBF")),
        "DONATE" => ("_donations", "donate", Some("PP-DonationsBF")),
        "GIFTCERTIFICATE" => ("_oe-gift-certificate", "gift", Some("PP-GiftCertBF")),
        "UNSUBSCRIBE" => ("_subscr-find", "unsubscribe", None),
        "AUTOBILLING" => ("_xclick-auto-billing", "auto_billing", None),
        "PAYMENTPLAN" => ("_xclick-payment-plan", "installment_plan", None),
        "PAYMENT" => ("_hosted-payment", "paynow", None),
        _ => ("_xclick", if button.buy_now_text == "PAYNOW" { "paynow" } else { "buynow" }, Some("PP-BuyNowBF")),
    };
    Style { command, image, source }
}

/// Every variable of the button's clear-text form, except those that the buyer sets.
pub(super) fn variables(button: &Button) -> Fields {
    let mut form = button.fields();
    for (name, _) in AMOUNTS {
        if form.has(name) {
            form.set(name, form.get(name).replace(',', ""));
        }
    }
    form.set("cmd", style(button).command);
    form.set_default("lc", &button.country);
    if !button.subtype.is_empty() {
        form.set("button_subtype", button.subtype.to_lowercase());
    }
    let labels = button.menus.iter().map(|menu| &menu.name).chain(&button.text_boxes);
    for (index, label) in labels.enumerate() {
        form.set(format!("on{index}"), label);
    }
    if let Some(menu) = button.menus.first().filter(|menu| menu.has_prices() || menu.has_plans()) {
        form.set("option_index", "0");
        for (index, choice) in menu.choices.iter().enumerate() {
            form.set(format!("option_select{index}"), value(choice, index));
            if choice.plan_type.is_empty() {
                add_price(&mut form, choice, index);
            } else {
                add_plan(&mut form, choice, index);
            }
        }
    }
    form
}

fn value(choice: &Choice, index: usize) -> String {
    if choice.plan_type.is_empty() { choice.label.clone() } else { format!("option_{index}") }
}

/// A form has no unit for half a month; SemiMonth is kept, and the checkout refuses it.
fn unit(period: &Period) -> &str {
    match period.unit.as_str() {
        "Day" => "D",
        "Week" => "W",
        "Year" => "Y",
        "SemiMonth" => "SemiMonth",
        _ => "M",
    }
}

fn add_price(form: &mut Fields, choice: &Choice, index: usize) {
    form.set(format!("option_amount{index}"), choice.price.replace(',', ""));
    if let Some(period) = choice.periods.first() {
        form.set(format!("option_period{index}"), unit(period));
        form.set(format!("option_frequency{index}"), or(&period.frequency, "1"));
        form.set_default("src", "1");
    }
}

fn add_plan(form: &mut Fields, plan: &Choice, index: usize) {
    let currency = Currency::parse(form.get("currency_code")).unwrap_or(Currency::USD);
    let mut set = |suffix: &str, value: &str| form.set(format!("option_select{index}_{suffix}"), value);
    set("name", &plan.label);
    set("type", plan.plan_type.get(..1).unwrap_or_default());
    for (number, period) in plan.periods.iter().enumerate() {
        let parts = [&period.amount, &period.shipping, &period.tax];
        let amount = parts.into_iter().filter_map(|part| currency.grouped_amount(part)).sum();
        set(&format!("a{number}"), &currency.format(amount));
        set(&format!("p{number}"), or(&period.frequency, "1"));
        set(&format!("t{number}"), unit(period));
        set(&format!("n{number}"), or(&period.cycles, "1"));
    }
}

pub(super) fn hosted(button: &Button, id: &str, url: &str) -> Code {
    let fields = [("cmd", "_s-xclick"), ("hosted_button_id", id)];
    Code { html: html(button, &fields, url), link: link(button, &fields, url), id: id.into() }
}

pub(super) fn encrypted(button: &Button, sealed: &str, url: &str) -> Code {
    let html = html(button, &[("cmd", "_s-xclick"), ("encrypted", sealed)], url);
    Code { html, link: String::new(), id: String::new() }
}

pub(super) fn clear_text(button: &Button, url: &str) -> Code {
    let form = variables(button);
    let mut fields = vec![("cmd", form.get("cmd"))];
    if button.kind == "UNSUBSCRIBE" {
        fields.push(("alias", form.get("business")));
    } else {
        // The labels are written beside their menus and text boxes.
        let labels: Vec<_> = (0..button.menus.len() + button.text_boxes.len()).map(|n| format!("on{n}")).collect();
        fields.extend(form.iter().filter(|(name, _)| *name != "cmd" && !labels.iter().any(|label| label == name)));
    }
    Code { html: html(button, &fields, url), link: link(button, &fields, url), id: String::new() }
}

/// A link cannot offer a choice, so a button with a menu has none.
fn link(button: &Button, fields: &[(&str, &str)], url: &str) -> String {
    if !button.menus.is_empty() {
        return String::new();
    }
    format!("{url}/cgi-bin/webscr?{}", form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish())
}

fn html(button: &Button, fields: &[(&str, &str)], url: &str) -> String {
    const ALT: &str = "Simulated checkout";
    let size = match button.image.as_str() {
        "SML" => "_SM",
        "CC" => "CC_LG",
        _ => "_LG",
    };
    let image = format!("{url}/en_US/i/btn/btn_{}{size}.gif", style(button).image);
    if button.kind == "UNSUBSCRIBE" {
        let address = escape(&link(button, fields, url));
        return format!("<A HREF=\"{address}\">\n<IMG SRC=\"{image}\" BORDER=\"0\" ALT=\"{ALT}\">\n</A>\n");
    }
    let target = if style(button).command == "_cart" { "paypal" } else { "_top" };
    let mut lines = vec![format!(r#"<form action="{url}/cgi-bin/webscr" method="post" target="{target}">"#)];
    lines.extend(fields.iter().map(|(name, value)| hidden_input(name, value)));
    lines.extend(controls(button));
    lines.push(format!(r#"<input type="image" src="{image}" border="0" name="submit" alt="{ALT}">"#));
    lines.join("\n") + "\n</form>\n"
}

/// The table of menus and text boxes.
fn controls(button: &Button) -> Option<String> {
    let fields = button.fields();
    let currency = or(fields.get("currency_code"), "USD");
    let option = |(index, choice): (usize, &Choice)| {
        let price = if choice.price.is_empty() { String::new() } else { format!(" {} {currency}", choice.price) };
        format!("<option value=\"{}\">{}{price}</option>\n", escape(&value(choice, index)), escape(&choice.label))
    };
    let row = |index: usize, label: &str, control: String| {
        let name = hidden_input(&format!("on{index}"), label);
        format!("<tr><td>{name}{}</td></tr><tr><td>{control}</td></tr>\n", escape(label))
    };
    let mut rows = String::new();
    for (index, menu) in button.menus.iter().enumerate() {
        let options: String = menu.choices.iter().enumerate().map(option).collect();
        rows += &row(index, &menu.name, format!("<select name=\"os{index}\">\n{options}</select>"));
    }
    for (index, label) in (button.menus.len()..).zip(&button.text_boxes) {
        rows += &row(index, label, format!(r#"<input type="text" name="os{index}" maxlength="200">"#));
    }
    if fields.get("set_customer_limit") == "max_limit_own" {
        rows += "<tr><td><label>Monthly limit <input type=\"text\" name=\"max_amount\"></label></td></tr>\n";
    }
    (!rows.is_empty()).then(|| format!("<table>\n{rows}</table>"))
}
