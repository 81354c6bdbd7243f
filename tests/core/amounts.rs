use serde_json::json;

use crate::support::*;

#[test]
fn an_amount_with_one_reading_is_spelt_paypals_way() {
    for (given, currency, spelt) in [
        (json!(12.5), "USD", "12.50"),
        (json!("10"), "USD", "10.00"),
        (json!("1,500.00"), "USD", "1500.00"),
        (json!("1,500,000"), "EUR", "1500000.00"),
        (json!(".01"), "USD", "0.01"),
        (json!(" 007.5000 "), "USD", "7.50"),
        (json!("1500.00"), "JPY", "1500"),
        (json!("1,500"), "JPY", "1500"),
        (json!(990), "huf", "990"),
        (json!("12,-"), "EUR", "12.00"),
    ] {
        let button = sample("buy-now", json!({ "amount": given, "currency_code": currency }));
        assert_eq!(sent(&button)["amount"], spelt);
    }
}

#[test]
fn a_wrong_amount_is_named_by_its_cause() {
    for (given, currency, code, suggestion) in [
        (json!("$45.00"), "USD", "amount-has-symbol", Some("45.00")),
        (json!("€ 12,50"), "EUR", "amount-has-symbol", Some("12.50")),
        (json!("12 USD"), "USD", "amount-has-symbol", Some("12.00")),
        (json!("Fr.50"), "CHF", "amount-has-symbol", Some("50.00")),
        (json!("€12"), "USD", "amount-in-other-currency", None),
        (json!("10,00"), "EUR", "amount-has-separator", Some("10.00")),
        (json!("1.234,50"), "EUR", "amount-has-separator", Some("1234.50")),
        (json!("1 234,50"), "EUR", "amount-has-separator", Some("1234.50")),
        (json!("1,500"), "USD", "amount-ambiguous", None),
        (json!("1.500"), "EUR", "amount-ambiguous", None),
        (json!("1.000"), "HUF", "amount-ambiguous", None),
        (json!(0.1 + 0.2), "USD", "amount-too-precise", Some("0.30")),
        (json!("61.8375"), "USD", "amount-too-precise", Some("61.84")),
        (json!("100.5"), "JPY", "amount-too-precise", Some("101")),
        (json!("99.01"), "TWD", "amount-too-precise", Some("99")),
        (json!(-5), "USD", "amount-negative", None),
        (json!("(5.00)"), "USD", "amount-negative", None),
        (json!("0.00"), "USD", "amount-zero", None),
        (json!("10k"), "USD", "amount-not-a-number", None),
        (json!("1e3"), "USD", "amount-not-a-number", None),
        (json!("1,23,4"), "USD", "amount-not-a-number", None),
        (json!("  "), "USD", "amount-not-a-number", None),
        (json!("1000000000000"), "EUR", "amount-too-large", None),
        (json!("{{ price }}"), "USD", "value-is-placeholder", None),
    ] {
        let found =
            check("buy-now", json!({ "amount": given, "currency_code": currency }), &[&format!("error {code} amount")]);
        assert_eq!((found[0].suggestion.as_deref(), found[0].paypal_code), (suggestion, Some(11948)), "{given}");
    }
}

#[test]
fn a_message_gives_the_value_and_the_remedy() {
    let found = check("buy-now", json!({ "amount": "$45" }), &["error amount-has-symbol amount"]);
    assert_eq!(
        found[0].message,
        "amount is \"$45\", and PayPal refuses an amount with a currency sign. Write the number alone. Did you mean \"45.00\"?"
    );
    assert_eq!(found[0].path.as_deref(), Some("variables.amount"));
}

#[test]
fn the_size_of_an_amount() {
    check("buy-now", json!({ "amount": "0.01" }), &[]);
    check("buy-now", json!({ "amount": "10000.00" }), &[]);
    check("buy-now", json!({ "amount": "10000.01" }), &["warning amount-very-high amount"]);
    check("buy-now", json!({ "amount": "999999999999", "currency_code": "JPY" }), &[]);
    check("buy-now", json!({ "amount": null }), &["notice buyer-sets-price amount"]);
    check("donate", json!({ "amount": 0 }), &["warning amount-zero amount"]);
    check("buy-now", json!({ "shipping": 0, "tax": 0, "handling": 0 }), &[]);
}

#[test]
fn each_fee_has_its_own_paypal_error() {
    for (name, code) in [("subtotal", 13117), ("tax", 13118), ("handling", 13119), ("shipping", 13120)] {
        let found = check("pay-now", json!({ "subtotal": 5, name: "-1" }), &[&format!("error amount-negative {name}")]);
        assert_eq!(found[0].paypal_code, Some(code));
    }
}

#[test]
fn currencies() {
    for code in "AUD CAD CHF CZK DKK EUR GBP HKD HUF ILS JPY MXN NOK NZD PHP PLN SEK SGD THB TWD USD".split(' ') {
        check("buy-now", json!({ "currency_code": code }), &[]);
    }
    for code in ["BRL", "CNY", "MYR"] {
        check("buy-now", json!({ "currency_code": code }), &["notice currency-domestic currency_code"]);
    }
    check("buy-now", json!({ "currency_code": "INR" }), &["warning currency-unlisted currency_code"]);
    for (code, meant) in [("EURO", Some("EUR")), ("US", Some("USD")), ("£", Some("GBP")), ("$", None), ("ZAR", None)] {
        let found = check("buy-now", json!({ "currency_code": code }), &["error currency-unknown currency_code"]);
        assert_eq!((found[0].suggestion.as_deref(), found[0].paypal_code), (meant, Some(12210)));
    }
}

#[test]
fn rates() {
    for rate in ["0", "0.001", "8.875", "100"] {
        check("buy-now", json!({ "tax_rate": rate }), &[]);
    }
    for (rate, meant) in [("-1", None), ("0.0001", None), ("100.001", None), ("7,5 %", Some("7.5"))] {
        let found = check("buy-now", json!({ "tax_rate": rate }), &["error rate-invalid tax_rate"]);
        assert_eq!((found[0].suggestion.as_deref(), found[0].paypal_code), (meant, Some(11947)));
    }
    check("buy-now", json!({ "tax_rate": 5, "tax": 1 }), &["warning variable-has-no-effect tax_rate"]);
}

#[test]
fn a_discount_leaves_something_to_pay() {
    check("buy-now", json!({ "discount_amount": "9.99", "discount_amount2": "10.00" }), &[]);
    check("buy-now", json!({ "discount_amount": "10.00" }), &["error discount-too-large discount_amount"]);
    check(
        "buy-now",
        json!({ "discount_amount": 0, "discount_amount2": "10.01" }),
        &["error discount-too-large discount_amount2"],
    );
    check("buy-now", json!({ "discount_rate": "99.999", "discount_rate2": 100 }), &[]);
    check("buy-now", json!({ "discount_rate": 100 }), &["error discount-too-large discount_rate"]);
    check(
        "buy-now",
        json!({ "discount_rate": 0, "discount_rate2": "100.001" }),
        &["error rate-invalid discount_rate2"],
    );
    check("buy-now", json!({ "discount_amount2": 1 }), &["error variable-needs-other discount_amount"]);
    check("buy-now", json!({ "discount_num": 2 }), &["warning variable-has-no-effect discount_num"]);

    let sizes = json!([{ "name": "Size", "choices": [{ "value": "L", "price": 9 }, { "value": "S", "price": 4 }] }]);
    let button = with(sample("buy-now", json!({ "amount": null, "discount_amount": 5 })), "menus", sizes);
    expect(&button, &["error discount-too-large discount_amount"]);
}
