use serde_json::{Value, json};

use crate::support::*;

fn cart(items: Value) -> Value {
    with(sample("cart-upload", json!({ "item_name_1": null, "amount_1": null })), "items", items)
}

#[test]
fn items_lower_to_numbered_lines() {
    let items = json!([{ "name": "Tent", "amount": 150 }, { "name": "Peg", "amount": "0.5", "quantity": 4, "variables": { "shipping2": 1, "on0": "Colour", "os0": "Red" } }]);
    assert_eq!(
        sent(&cart(items)),
        json!({
            "cmd": "_cart", "upload": "1", "business": "shop@example.com", "charset": "utf-8", "item_name_1": "Tent", "amount_1": "150.00",
            "item_name_2": "Peg", "amount_2": "0.50", "quantity_2": "4", "shipping2_2": "1.00", "on0_2": "Colour", "os0_2": "Red",
        })
    );
}

#[test]
fn a_finding_points_at_the_item() {
    let items =
        json!([{ "name": "Tent", "amount": 1, "variables": { "shipping": "x" } }, { "name": "", "amount": "" }]);
    let paths: Vec<_> = findings(&cart(items)).into_iter().filter_map(|finding| finding.path).collect();
    assert_eq!(paths, ["items[0].variables.shipping", "items[1].name", "items[1].amount"]);
}

#[test]
fn lines_count_from_one_without_gaps() {
    check(
        "cart-upload",
        json!({ "item_name_3": "Line", "amount_3": 5 }),
        &["error cart-line-skipped item_name_3", "error cart-line-skipped amount_3"],
    );
    check("cart-upload", json!({ "amount_0": 5 }), &["error cart-line-skipped amount_0"]);
    check("cart-upload", json!({ "item_name_2": "Line" }), &["error cart-item-incomplete amount_2"]);
    check("cart-upload", json!({ "item_name_2": "", "amount_2": "" }), &[]);
    check("cart-upload", json!({ "item_name_2": "Gift", "amount_2": 0 }), &[]);
    check("cart-upload", json!({ "amount_1": 0 }), &["error cart-total-zero amount_1"]);
    assert_eq!(
        check("add-to-cart", json!({ "amount": null }), &["error cart-item-incomplete amount"])[0].paypal_code,
        Some(11929)
    );
    assert!(
        findings(&with(sample("buy-now", json!({})), "items", json!([{ "name": "Tent", "amount": 1 }])))[0].is_error()
    );
}

#[test]
fn cart_discounts_leave_something_to_pay() {
    check("cart-upload", json!({ "quantity_1": 3, "discount_amount_cart": "29.99" }), &[]);
    check(
        "cart-upload",
        json!({ "quantity_1": 3, "discount_amount_cart": 30 }),
        &["error discount-too-large discount_amount_cart"],
    );
    check("cart-upload", json!({ "discount_amount_1": "9.99" }), &[]);
    check("cart-upload", json!({ "discount_amount_1": 10 }), &["error discount-too-large discount_amount_1"]);
    check("cart-upload", json!({ "discount_rate_cart": "99.9" }), &[]);
    check("cart-upload", json!({ "discount_rate_cart": 100 }), &["error discount-too-large discount_rate_cart"]);
    check("cart-upload", json!({ "tax_1": 1, "tax_cart": 2 }), &["warning variable-has-no-effect tax_1"]);
}

#[test]
fn instant_update_has_a_fallback() {
    let update = |changes: Value, expected: &[&str]| {
        let variables = json!({
            "callback_url": "https://shop.example/rates", "callback_timeout": 3, "fallback_shipping_option_name_0": "Post",
            "fallback_shipping_option_amount_0": 4, "fallback_shipping_option_is_default_0": 1,
        });
        check("cart-upload", merged(variables, changes), expected);
    };
    for (seconds, expected) in [
        (0, &["error number-out-of-range callback_timeout"][..]),
        (1, &[]),
        (6, &[]),
        (7, &["error number-out-of-range callback_timeout"]),
    ] {
        update(json!({ "callback_timeout": seconds }), expected);
    }
    update(json!({ "callback_url": null }), &["error variable-needs-other callback_url"]);
    update(
        json!({ "fallback_shipping_option_amount_0": null }),
        &["error variable-needs-other fallback_shipping_option_amount_0"],
    );
    update(
        json!({ "fallback_shipping_option_is_default_0": 0 }),
        &["error fallback-default-unclear fallback_shipping_option_is_default_0"],
    );
    update(json!({ "fallback_shipping_option_name_9": "Air", "fallback_shipping_option_amount_9": 9 }), &[]);
    update(
        json!({ "fallback_shipping_option_name_10": "Air" }),
        &["error fallback-number-too-high fallback_shipping_option_name_10"],
    );
    update(json!({ "fallback_insurance_amount": 2 }), &["warning variable-has-no-effect fallback_insurance_amount"]);
    update(json!({ "height_1": 0 }), &["error number-out-of-range height_1"]);
}
