use buttonsmith::{Button, ButtonType, Input, to_html, to_link, to_variables, validate};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::seeded;

fn name() -> impl Strategy<Value = String> {
    prop_oneof![
        "cmd|business|amount|currency_code|[apt][123]|src|srt|add|display|option_index|lc|return|tax_rate|quantity|callback_url",
        "(on|os|option_select|option_amount|option_period|amount_|item_name_|quantity_|discount_amount_)[0-9]{1,5}",
        "option_select[0-2]_([aptn][0-2]|type|name)",
        ".{0,6}",
    ]
}

fn value() -> impl Strategy<Value = String> {
    prop_oneof![
        "[-$€(]?[0-9., ]{0,8}",
        "[0-9]{1,22}",
        "[DWMYFEV01]|USD|JPY|_cart|_xclick|a@b.co|https://a.b",
        "(?s).{0,8}"
    ]
}

fn any_json() -> impl Strategy<Value = Value> {
    let key = "type|variables|menus|name|choices|value|price|items|amount|installments|editable|appearance|textBoxes|variable|.{0,3}";
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        value().prop_map(Value::from)
    ];
    leaf.prop_recursive(6, 40, 5, move |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..5).prop_map(Value::from),
            prop::collection::vec((key, inner), 0..5).prop_map(Value::from_iter),
        ]
    })
}

fn any_button() -> impl Strategy<Value = Value> {
    let kind = "buy-now|add-to-cart|cart-upload|donate|subscribe|automatic-billing|installment-plan|hosted|unsubscribe";
    let choice =
        (value(), prop::option::of(value())).prop_map(|(value, price)| json!({ "value": value, "price": price }));
    let menu = (value(), prop::collection::vec(choice, 0..4), prop::option::of(name()))
        .prop_map(|(name, choices, variable)| json!({ "name": name, "choices": choices, "variable": variable }));
    let parts = (
        kind,
        prop::collection::vec((name(), value()), 0..12),
        prop::collection::vec(menu, 0..3),
        prop::collection::vec(name(), 0..2),
    );
    parts.prop_map(|(kind, variables, menus, editable)| json!({ "type": kind, "variables": Value::from_iter(variables), "menus": menus, "editable": editable }))
}

proptest! {
    #![proptest_config(seeded(1_000))]

    #[test]
    fn no_input_panics_and_only_valid_buttons_are_emitted(json in prop_oneof![any_json(), any_button()]) {
        let input: Input = serde_json::from_value(json).unwrap();
        if let Ok(button) = Button::from_input(input) {
            let valid = validate(&button).valid;
            prop_assert_eq!(to_html(&button).is_ok(), valid);
            prop_assert!(valid || to_link(&button).is_err());
            prop_assert!(buttonsmith::tools::describe_charge(&button).is_none_or(|sentence| !sentence.is_empty()));
            prop_assert!(buttonsmith::tools::convert(&button).requests.iter().all(|request| request.body.is_object()));
        }
    }

    #[test]
    fn an_accepted_amount_keeps_every_cent(cents in 1..100_000_000_u64, padding in 0..3_usize) {
        let exact = format!("{}.{:02}", cents / 100, cents % 100);
        let given = format!("{}{}", "0".repeat(padding), exact.trim_end_matches('0'));
        let button = Button::new(ButtonType::BuyNow).variable("business", "a@b.co").variable("amount", given);
        let sent = to_variables(&button).unwrap();
        prop_assert_eq!(sent.get("amount"), Some(exact.as_str()));
    }

    #[test]
    fn taking_a_suggested_amount_leaves_no_misspelling(amount in "[$€]?[0-9]{1,4}[., ][0-9]{0,4}(,[0-9]{2})?") {
        let button = Button::new(ButtonType::CartUpload).variable("business", "a@b.co").variable("item_name_1", "Mug").variable("amount_1", "1");
        if let Some(suggestion) = validate(&button.clone().variable("tax_cart", amount)).findings.into_iter().find_map(|found| found.suggestion) {
            prop_assert!(validate(&button.variable("tax_cart", suggestion)).valid);
        }
    }
}
