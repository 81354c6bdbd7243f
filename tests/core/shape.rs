use buttonsmith::{Button, ButtonType, Item};
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_wrong_shape_is_a_finding_beside_the_others() {
    expect(&json!("a button"), &["error wrong-type"]);
    check(
        "buy-now",
        json!({ "business": true, "amount": "$1" }),
        &["error wrong-type business", "error amount-has-symbol amount"],
    );
    let found =
        expect(&with(sample("buy-now", json!({})), "enviroment", json!("sandbox")), &["error key-unknown enviroment"]);
    assert_eq!(found[0].suggestion.as_deref(), Some("environment"));
    let found = expect(&with(sample("buy-now", json!({})), "type", json!("buynow")), &["error value-not-allowed type"]);
    assert_eq!(found[0].suggestion.as_deref(), Some("buy-now"));
    let menus = json!([{ "name": "Size", "choices": [{ "value": "S", "prise": 5 }] }]);
    expect(&with(sample("buy-now", json!({})), "menus", menus), &["error key-unknown menus[0].choices[0].prise"]);
    expect(&with(sample("buy-now", json!({})), "textBoxes", json!("Note")), &["error wrong-type textBoxes"]);
}

/// Button JSON is a stored format: this text must open in every release.
#[test]
fn stored_json_opens_whole() {
    let stored = json!({
        "type": "donate", "variables": { "business": "shop@example.com", "b": "1", "a": "" },
        "menus": [{ "name": "Plan", "variable": "os2", "choices": [{
            "value": "A", "label": "First", "price": "5", "selected": true, "period": "M", "frequency": "2",
            "installments": [{ "amount": "1", "count": "2", "period": "W", "frequency": "3" }],
        }] }],
        "textBoxes": ["Note"], "items": [{ "name": "Mug", "amount": "1", "quantity": "2", "variables": { "tax": "1" } }],
        "editable": ["amount"], "appearance": { "label": "Give", "image": "classic", "locale": "de", "labels": { "amount": "Gift" } },
        "environment": "sandbox", "endpoint": "donate",
    });
    assert_eq!(serde_json::to_value(button(&stored)).unwrap(), stored);
}

#[test]
fn input_past_the_limits_is_refused() {
    let refused = ["error input-too-large"];
    check("buy-now", json!({ "bn": "x".repeat(65_536) }), &[]);
    check("buy-now", json!({ "bn": "x".repeat(65_537) }), &refused);
    expect(&with(sample("buy-now", json!({})), "editable", vec!["quantity"; 1_001].into()), &refused);
    let deep = (0..20).fold(json!(1), |inner, _| json!([inner]));
    check("buy-now", json!({ "bn": deep }), &refused);
    let many: Value = (0..30).map(|n| (format!("x{n}"), "x".repeat(50_000))).collect();
    check("buy-now", many, &refused);

    // With cmd, upload, business and charset, 2,498 lines make 5,000 variables.
    let cart = |lines| {
        (0..lines).fold(Button::new(ButtonType::CartUpload).variable("business", "shop@example.com"), |cart, _| {
            cart.item(Item::new("Peg", "1"))
        })
    };
    assert!(buttonsmith::validate(&cart(2_498)).valid);
    assert_eq!(summary(&buttonsmith::validate(&cart(2_499)).findings), refused);
}
