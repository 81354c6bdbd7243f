use buttonsmith::{Button, Finding, Input};
use proptest::test_runner::{Config as ProptestConfig, RngSeed};
use serde_json::{Value, json};

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2027), failure_persistence: None, ..ProptestConfig::default() }
}

pub(crate) fn merged(mut object: Value, changes: Value) -> Value {
    object.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    object
}

/// A valid button of the type, with `changes` laid over its variables. A null removes one.
pub(crate) fn sample(kind: &str, changes: Value) -> Value {
    let mut variables = match kind {
        "buy-now" | "add-to-cart" | "donate" => json!({ "item_name": "Mug", "amount": "10.00" }),
        "cart-upload" => json!({ "item_name_1": "Mug", "amount_1": "10.00" }),
        "subscribe" => json!({ "item_name": "Club", "a3": "9.00", "p3": 1, "t3": "M", "src": 1 }),
        "gift-certificate" => json!({ "shopping_url": "https://shop.example/" }),
        "automatic-billing" => json!({ "set_customer_limit": "max_limit_own" }),
        _ => json!({}),
    };
    variables["business"] = "shop@example.com".into();
    variables = merged(variables, changes);
    variables.as_object_mut().unwrap().retain(|_, value| !value.is_null());
    json!({ "type": kind, "variables": variables })
}

pub(crate) fn with(mut button: Value, key: &str, value: Value) -> Value {
    button[key] = value;
    button
}

pub(crate) fn button(json: &Value) -> Button {
    serde_json::from_value(json.clone()).unwrap()
}

pub(crate) fn findings(json: &Value) -> Vec<Finding> {
    let input: Input = serde_json::from_value(json.clone()).unwrap();
    match Button::from_input(input) {
        Ok(button) => buttonsmith::validate(&button).findings,
        Err(error) => error.into_findings(),
    }
}

/// Each finding as "severity code variable", or with its path where it has no variable.
pub(crate) fn summary(findings: &[Finding]) -> Vec<String> {
    let line = |finding: &Finding| {
        let subject = finding.variable.as_ref().or(finding.path.as_ref()).map_or("", String::as_str);
        format!("{} {} {subject}", <&str>::from(finding.severity), finding.code).trim().to_owned()
    };
    findings.iter().filter(|finding| finding.code != "type-retired").map(line).collect()
}

/// Asserts that the findings are exactly these, and returns them.
#[track_caller]
pub(crate) fn expect(json: &Value, expected: &[&str]) -> Vec<Finding> {
    let mut found = findings(json);
    assert_eq!(summary(&found), expected, "{json}\n{found:#?}");
    found.retain(|finding| finding.code != "type-retired");
    found
}

#[track_caller]
pub(crate) fn check(kind: &str, changes: Value, expected: &[&str]) -> Vec<Finding> {
    expect(&sample(kind, changes), expected)
}

#[track_caller]
pub(crate) fn sent(json: &Value) -> Value {
    serde_json::to_value(buttonsmith::to_variables(&button(json)).unwrap()).unwrap()
}
