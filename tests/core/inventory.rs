use buttonsmith::tools::{Inventory, validate_inventory};
use serde_json::{Value, json};

use crate::support::*;

/// The PayPal codes of the errors, 0 where PayPal has none.
fn codes(inventory: Value, hosted: &Value) -> Vec<u32> {
    let findings = match Inventory::from_input(serde_json::from_value(inventory).unwrap()) {
        Ok(inventory) => validate_inventory(&inventory, Some(&button(hosted))).findings,
        Err(error) => error.into_findings(),
    };
    findings.iter().map(|finding| finding.paypal_code.unwrap_or(0)).collect()
}

#[test]
fn each_defect_has_the_guides_number() {
    let menus = json!([{ "name": "Size", "choices": [{ "value": "S", "price": 5 }, { "value": "L", "price": 6 }] }, { "name": "Colour", "choices": ["S"] }]);
    let shirt = with(sample("buy-now", json!({ "amount": null })), "menus", menus);
    let (one, small) = (json!({ "quantity": 1 }), json!({ "value": "S", "quantity": 1 }));
    let profit_only = |key: &str, stock: Value| json!({ "trackStock": false, "trackProfit": true, key: stock });
    for (inventory, expected) in [
        (
            json!({ "item": { "quantity": 0, "alert": 1, "number": "x".repeat(126) }, "downloadKeys": vec!["k"; 1000] }),
            vec![],
        ),
        (json!({ "options": [small, { "value": "L", "change": -1 }] }), vec![]),
        (json!({ "item": { "quantity": 1, "change": 1 } }), vec![11958]),
        (json!({ "options": [{ "value": "S", "quantity": 1, "change": 1 }] }), vec![11959]),
        (json!({}), vec![11961]),
        (json!({ "item": one, "options": [small] }), vec![11961]),
        (json!({ "trackStock": false }), vec![11964]),
        (json!({ "item": { "quantity": 1, "number": "x".repeat(127) } }), vec![11966]),
        (json!({ "options": [small, small, small] }), vec![11967]),
        (
            json!({ "options": [{ "value": "S", "quantity": 1, "number": "A" }, { "value": "L", "quantity": 1, "number": "A" }] }),
            vec![11968],
        ),
        (json!({ "menu": 10, "options": [small] }), vec![11970]),
        (json!({ "menu": 1, "options": [small] }), vec![11971]),
        (json!({ "menu": 2, "options": [small] }), vec![11972]),
        (json!({ "item": { "quantity": 1.5 } }), vec![11973]),
        (profit_only("item", json!({ "quantity": 1, "alert": 1, "cost": 1 })), vec![11974, 11979]),
        (json!({ "options": [{ "value": "S" }] }), vec![11976]),
        (profit_only("options", json!([{ "value": "S", "change": 1, "alert": 1, "cost": 1 }])), vec![11977, 11982]),
        (json!({ "item": { "quantity": 1, "alert": 0 } }), vec![11978]),
        (json!({ "options": [{ "value": "S", "quantity": 1, "alert": 0 }] }), vec![11981]),
        (profit_only("item", json!({})), vec![11983]),
        (profit_only("item", json!({ "cost": "$1" })), vec![11984]),
        (json!({ "item": { "quantity": 1, "cost": 1 } }), vec![11985]),
        (profit_only("options", json!([{ "value": "S" }, { "value": "L", "cost": 0 }])), vec![11987, 11988]),
        (json!({ "options": [{ "value": "S", "quantity": 1, "cost": 1 }] }), vec![11989]),
        (json!({ "item": one, "soldOutUrl": "javascript:void(0)" }), vec![11990]),
        (json!({ "item": one, "downloadKeys": vec!["k"; 1001] }), vec![0]),
        (json!({ "options": [{ "value": "XL", "quantity": 1 }] }), vec![0]),
    ] {
        assert_eq!(codes(inventory.clone(), &shirt), expected, "{inventory}");
    }
    assert_eq!(codes(json!({ "item": one }), &sample("donate", json!({}))), [11953]);
}
