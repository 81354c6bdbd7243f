//! Buttons written after published ones. Their verdicts are model-labelled.

use serde_json::{Value, json};

use crate::support::*;

pub(crate) fn cases() -> Vec<Value> {
    serde_json::from_str(include_str!("../cases/wild-buttons.json")).unwrap()
}

#[test]
fn what_a_working_button_submits_has_no_error() {
    let working: Vec<_> = cases().into_iter().filter(|case| case["verdict"] == "ok").collect();
    assert_eq!(working.len(), 29);
    for case in working {
        let kind = match &case["cmd"] {
            Value::Null if case["input"].as_str().unwrap().contains("/donate") => json!("donate"),
            Value::Null => json!("buy-now"),
            _ => Value::Null,
        };
        let found = findings(&json!({ "type": kind, "variables": case["submits"] }));
        assert!(!found.iter().any(|finding| finding.is_error()), "{}: {found:#?}", case["name"]);
    }
}
