use serde_json::{Value, json};

use crate::support::*;

const LONGEST: [(&str, u32); 4] = [("D", 90), ("W", 52), ("M", 24), ("Y", 5)];

fn with_plans(kind: &str, choices: Value) -> Value {
    with(
        sample(kind, json!({ "a3": null, "p3": null, "t3": null })),
        "menus",
        json!([{ "name": "Plan", "choices": choices }]),
    )
}

#[test]
fn every_period_has_the_range_of_its_unit() {
    for (unit, longest) in LONGEST {
        for (length, in_range) in [(0, false), (1, true), (longest, true), (longest + 1, false)] {
            let judge = |button: Value, name: &str| {
                let error = format!("error period-out-of-range {name}");
                expect(&button, &[error.as_str()][..usize::from(!in_range)]);
            };
            judge(sample("subscribe", json!({ "p3": length, "t3": unit })), "p3");
            judge(sample("subscribe", json!({ "a1": 0, "p1": length, "t1": unit })), "p1");
            judge(sample("subscribe", json!({ "a1": 0, "p1": 1, "t1": "D", "a2": 1, "p2": length, "t2": unit })), "p2");
            judge(
                with_plans("subscribe", json!([{ "value": "A", "price": 5, "period": unit, "frequency": length }])),
                "option_frequency0",
            );
            let runs = json!([{ "amount": 5, "count": 2, "period": unit, "frequency": length }]);
            judge(with_plans("installment-plan", json!([{ "value": "A", "installments": runs }])), "option_select0_p0");
        }
    }
}

#[test]
fn a_year_in_days_is_told_how_to_say_it() {
    let found = check("subscribe", json!({ "p3": 365, "t3": "D" }), &["error period-out-of-range p3"]);
    assert_eq!(
        found[0].message,
        "p3 is 365, and PayPal allows from 1 to 90 days. For the same time use p3=1 and t3=Y."
    );
    assert_eq!(
        check("subscribe", json!({ "t3": "month" }), &["error value-not-allowed t3"])[0].suggestion.as_deref(),
        Some("M")
    );
}

#[test]
fn terms_are_complete() {
    check("subscribe", json!({ "a3": null }), &["error variable-missing a3"]);
    check("subscribe", json!({ "a3": 0 }), &["error amount-zero a3"]);
    check("subscribe", json!({ "a1": 0, "t1": "D" }), &["error variable-needs-other p1"]);
    check("subscribe", json!({ "p1": 7, "t1": "D" }), &["error variable-needs-other a1"]);
    check("subscribe", json!({ "a2": 1, "p2": 7, "t2": "D" }), &["error variable-needs-other a1"]);
    expect(
        &with_plans("subscribe", json!([{ "value": "A", "price": 5 }])),
        &["error variable-needs-other option_period0"],
    );
    assert_eq!(sent(&sample("subscribe", json!({})))["no_note"], "1");
}

#[test]
fn a_choice_without_a_period_takes_the_buttons() {
    let menus = json!([{ "name": "Plan", "choices": [{ "value": "A", "price": 5 }, { "value": "B", "price": 50, "period": "Y" }] }]);
    let sent = sent(&with(sample("subscribe", json!({ "a3": null, "p3": 3 })), "menus", menus));
    let periods =
        ["option_frequency0", "option_period0", "option_frequency1", "option_period1"].map(|name| sent[name].clone());
    assert_eq!(periods, ["3", "M", "1", "Y"]);
}

#[test]
fn a_choice_with_a_period_of_its_own_needs_a_price() {
    // Otherwise the subscriber would pick it, and be billed each month all the same.
    for choice in [json!({ "value": "Yearly", "period": "Y" }), json!({ "value": "Quarterly", "frequency": 3 })] {
        expect(
            &with(sample("subscribe", json!({})), "menus", json!([{ "name": "Plan", "choices": [choice] }])),
            &["error choice-has-no-price option_amount0", "warning amount-beside-prices a3"],
        );
    }
}

#[test]
fn repetition() {
    check("subscribe", json!({ "srt": 1 }), &["error number-out-of-range srt"]);
    check("subscribe", json!({ "srt": 2 }), &[]);
    check("subscribe", json!({ "srt": 52 }), &[]);
    check("subscribe", json!({ "srt": 53 }), &["error number-out-of-range srt"]);
    check("subscribe", json!({ "srt": 12, "src": null }), &["error payment-count-without-repeat src"]);
    check("subscribe", json!({ "src": null }), &["warning subscription-does-not-repeat src"]);
    check("subscribe", json!({ "src": 0 }), &[]);
}

#[test]
fn installments_lower_to_paypals_three_plan_types() {
    let sent = sent(&with_plans(
        "installment-plan",
        json!([
            { "value": "full", "installments": [{ "amount": 90 }] },
            { "value": "equal", "label": "Three payments", "installments": [{ "amount": 31, "count": 3 }] },
            { "value": "deposit", "installments": [{ "amount": 50 }, { "amount": 21, "count": 2, "period": "W", "frequency": 2 }] },
        ]),
    ));
    for (name, value) in [
        ("option_select0_type", "F"),
        ("option_select1_type", "E"),
        ("option_select2_type", "V"),
        ("option_select1_name", "Three payments"),
        ("option_select2_a1", "21.00"),
        ("option_select2_p1", "2"),
        ("option_select2_t1", "W"),
        ("option_select2_n1", "2"),
        ("os0", "full"),
    ] {
        assert_eq!(sent[name], value, "{name}");
    }
}

#[test]
fn a_schedule_matches_its_type() {
    let plan = |changes: Value, expected: &[&str]| {
        let variables = json!({
            "on0": "Plan", "option_select0": "option_0", "option_select0_name": "Five", "option_select0_type": "E",
            "option_select0_a0": 10, "option_select0_p0": 1, "option_select0_t0": "M", "option_select0_n0": 5,
        });
        check("installment-plan", merged(variables, changes), expected);
    };
    plan(json!({}), &[]);
    plan(json!({ "option_select0": "option_10" }), &["error value-too-long option_select0"]);
    plan(json!({ "option_select0_type": "F" }), &["error plan-contradicts-type option_select0_type"]);
    plan(json!({ "option_select0_a0": 0 }), &["error plan-total-zero option_select0_a0"]);
    plan(json!({ "option_select0_n0": 0 }), &["error number-out-of-range option_select0_n0"]);
    plan(json!({ "option_select0_t0": null }), &["error variable-needs-other option_select0_t0"]);
    plan(json!({ "option_select0_a2": 5 }), &["error choice-number-skipped option_select0_a2"]);
    check("installment-plan", json!({}), &["error variable-missing option_select0"]);
}

#[test]
fn automatic_billing_has_a_limit() {
    assert_eq!(sent(&sample("automatic-billing", json!({})))["max_amount"], "");
    check("automatic-billing", json!({ "set_customer_limit": null }), &["error variable-missing set_customer_limit"]);
    check(
        "automatic-billing",
        json!({ "set_customer_limit": "max_limit_defined" }),
        &["error variable-needs-other option_amount0"],
    );
    check("automatic-billing", json!({ "min_amount": 25, "max_amount": 25 }), &[]);
    check(
        "automatic-billing",
        json!({ "min_amount": 25, "max_amount": "24.99" }),
        &["error range-reversed max_amount"],
    );
    check("gift-certificate", json!({ "min_denom": 25, "max_denom": 20 }), &["error range-reversed max_denom"]);
}
