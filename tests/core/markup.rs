use buttonsmith::{to_html, to_link};
use serde_json::{Value, json};

use crate::support::*;

fn html(json: &Value) -> String {
    to_html(&button(json)).unwrap()
}

fn refusal(json: &Value) -> Vec<String> {
    summary(to_link(&button(json)).unwrap_err().findings())
}

#[test]
fn text_stays_text() {
    let hostile = "\"><script>&{{é}}";
    let mut json = sample("buy-now", json!({ "item_name": hostile, hostile: "1" }));
    json["menus"] = json!([{ "name": hostile, "choices": [hostile] }]);
    json["appearance"] = json!({ "label": hostile });
    let html = html(&json);
    assert_eq!(html.matches("&quot;&gt;&lt;script&gt;&amp;&#123;&#123;&#233;&#125;&#125;").count(), 7, "{html}");
    assert!(html.is_ascii() && !html.contains("<script"));
}

#[test]
fn a_link_is_percent_encoded() {
    let json = with(sample("buy-now", json!({ "item_name": "Tea & #1 é+" })), "environment", json!("sandbox"));
    assert_eq!(
        to_link(&button(&json)).unwrap(),
        "https://www.sandbox.paypal.com/cgi-bin/webscr?cmd=_xclick&item_name=Tea%20%26%20%231%20%C3%A9%2B&amount=10.00&business=shop%40example.com&charset=utf-8"
    );
}

#[test]
fn a_link_drops_nothing() {
    let plain = sample("buy-now", json!({}));
    assert_eq!(
        refusal(&with(plain.clone(), "menus", json!([{ "name": "Size", "choices": ["S", "L"] }]))),
        ["error link-cannot-ask os0"]
    );
    assert_eq!(refusal(&with(plain.clone(), "textBoxes", json!(["Note"]))), ["error link-cannot-ask os0"]);
    assert_eq!(refusal(&with(plain.clone(), "editable", json!(["quantity"]))), ["error link-cannot-ask quantity"]);
    assert_eq!(refusal(&sample("pay-now", json!({ "subtotal": 5 }))), ["error type-needs-proxy type"]);
    let open_gift = with(sample("donate", json!({ "amount": null })), "editable", json!(["amount"]));
    assert!(!to_link(&button(&open_gift)).unwrap().contains("amount"));

    let room = 2_000 - to_link(&button(&plain)).unwrap().len() - "&bn=".len();
    assert!(to_link(&button(&sample("buy-now", json!({ "bn": "x".repeat(room) })))).is_ok());
    assert_eq!(refusal(&sample("buy-now", json!({ "bn": "x".repeat(room + 1) }))), ["error link-too-long"]);
}

#[test]
fn labels_follow_the_locale() {
    for (locale, language, label) in [
        ("US", "en", "Buy now"),
        ("AT", "de", "Jetzt kaufen"),
        ("MX", "es", "Comprar ahora"),
        ("fr_CA", "fr", "Acheter"),
        ("it", "it", "Compra ora"),
        ("JP", "ja", "&#20170;"),
        ("nl-BE", "nl", "Nu kopen"),
        ("PL", "pl", "Kup teraz"),
        ("HK", "zh", "&#31435;"),
    ] {
        let html = html(&sample("buy-now", json!({ "lc": locale })));
        assert!(html.contains(&format!("lang=\"{language}\"")) && html.contains(&format!(">{label}")), "{html}");
    }
    let menus = json!([{ "name": "Plan", "choices": [{ "value": "A", "price": 5, "period": "M", "frequency": 3 }] }]);
    let html = html(&with(sample("subscribe", json!({ "a3": null, "lc": "DE" })), "menus", menus));
    assert!(html.contains(">A &#8211; 5.00 USD / 3 Monate<") && html.contains(">Abonnieren<"), "{html}");
}

#[test]
fn images_are_loaded_only_on_request() {
    assert!(!html(&sample("buy-now", json!({}))).contains("src="));
    for (kind, image, locale, file) in [
        ("buy-now", "classic", "en", "en_US/i/btn/btn_buynow_LG.gif"),
        ("donate", "classic-cards", "de", "de_DE/DE/i/btn/btn_donateCC_LG.gif"),
        ("add-to-cart", "classic-small", "ja", "ja_JP/JP/i/btn/btn_cart_SM.gif"),
    ] {
        let html = html(&with(sample(kind, json!({})), "appearance", json!({ "image": image, "locale": locale })));
        assert!(html.contains(&format!("src=\"https://www.paypalobjects.com/{file}\"")), "{html}");
    }
}

#[test]
fn a_current_donate_button_posts_to_the_donate_page() {
    let json = sample("donate", json!({ "no_recurring": 1 }));
    assert!(html(&json).contains("action=\"https://www.paypal.com/donate\""));
    assert_eq!(sent(&json)["cmd"], Value::Null);
    assert_eq!(sent(&sample("donate", json!({ "charset": "windows-1252" })))["charset"], "utf-8");
}
