use buttonsmith::tools::describe_charge;
use serde_json::json;

use crate::support::*;

#[test]
fn one_sentence_says_what_is_paid() {
    let menu =
        |kind, changes, choices| with(sample(kind, changes), "menus", json!([{ "name": "Pick", "choices": choices }]));
    let plans = json!([{ "value": "A", "price": 5, "period": "M" }, { "value": "B", "price": 50, "period": "Y" }]);
    let schedules = json!([{ "value": "A", "installments": [{ "amount": 90 }] }, { "value": "B", "installments": [{ "amount": 50 }, { "amount": 21, "count": 2 }] }]);
    let chosen_for_the_buyer = json!({
        "amount": null, "a3": null, "on0": "Size", "os0": "L",
        "option_select0": "S", "option_amount0": 8, "option_select1": "L", "option_amount1": 11.5,
    });
    let currencies = json!([{ "name": "Currency", "variable": "currency_code", "choices": ["USD", "EUR"] }]);
    for (json, sentence) in [
        (
            sample("subscribe", json!({ "a1": 0, "p1": 7, "t1": "D" })),
            "Free for 7 days, then 9.00 USD each month until cancelled",
        ),
        (sample("subscribe", json!({ "p3": 3, "srt": 4 })), "9.00 USD every 3 months, 4 times"),
        (sample("subscribe", json!({ "src": null })), "9.00 USD once, for 1 month"),
        (menu("subscribe", json!({ "a3": null }), plans), "5.00 USD each month or 50.00 USD each year until cancelled"),
        (
            menu("installment-plan", json!({}), schedules),
            "90.00 USD; or 50.00 USD, then 2 payments of 21.00 USD each month",
        ),
        (sample("buy-now", json!({ "business": null, "currency_code": "JPY", "quantity": 2 })), "2 × 10 JPY"),
        (
            sample("add-to-cart", json!({ "discount_amount": 1, "shipping": 4, "tax_rate": "7.50" })),
            "10.00 USD each, less 1.00 USD, plus 4.00 USD shipping and 7.5% tax",
        ),
        (
            menu(
                "buy-now",
                json!({ "amount": null }),
                json!([{ "value": "S", "price": 8 }, { "value": "L", "price": 11.5 }]),
            ),
            "8.00 to 11.50 USD",
        ),
        (sample("buy-now", chosen_for_the_buyer.clone()), "11.50 USD"),
        (sample("subscribe", chosen_for_the_buyer), "11.50 USD each month until cancelled"),
        (with(sample("buy-now", json!({})), "menus", currencies), "10.00 USD; the buyer may choose another currency"),
        (sample("cart-upload", json!({ "quantity_1": 3, "tax_cart": 1 })), "30.00 USD for 3 items, plus tax"),
        (sample("donate", json!({ "amount": null, "shipping": 4 })), "A gift of any amount"),
    ] {
        assert_eq!(describe_charge(&button(&json)).as_deref(), Some(sentence));
    }
    assert_eq!(describe_charge(&button(&sample("buy-now", json!({ "amount": "1,500" })))), None);
}
