//! The bindings, in a real browser.
#![cfg(target_arch = "wasm32")]

use buttonsmith::wasm::{mount, to_html, to_variables, validate};
use js_sys::{JSON, Reflect};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::*;
use web_sys::{Element, FormData};

wasm_bindgen_test_configure!(run_in_browser);

fn mug(more_variables: &str) -> JsValue {
    let variables =
        format!(r#""business": "shop@example.com", "item_name": "Café \"Zoë\" <b> & 日本" {more_variables}"#);
    JSON::parse(&format!(r#"{{ "type": "buy-now", "variables": {{ {variables} }}, "textBoxes": ["Note"] }}"#)).unwrap()
}

fn container() -> Element {
    web_sys::window().unwrap().document().unwrap().create_element("div").unwrap()
}

fn json(value: &JsValue) -> String {
    JSON::stringify(value).unwrap().into()
}

#[wasm_bindgen_test]
fn a_mounted_form_holds_the_text_as_given() {
    let parent = container();
    let form = mount(&parent, &mug(r#", "amount": 12.5, "appendChild": "x""#)).unwrap().into();
    let data = FormData::new_with_form(&form).unwrap();
    assert_eq!(data.get("item_name"), "Café \"Zoë\" <b> & 日本");
    assert_eq!(data.get("amount"), "12.50");
    assert_eq!(data.get("charset"), "utf-8");
    assert_eq!(parent.child_element_count(), 1);
}

#[wasm_bindgen_test]
fn html_and_dom_have_the_same_elements() {
    let (parsed, mounted) = (container(), container());
    parsed.set_inner_html(&to_html(&mug("")).unwrap().as_string().unwrap());
    mount(&mounted, &mug("")).unwrap();
    for selector in
        ["form[method=post]", "form > input[name=cmd][value=_xclick]", "label > input[name=os0]", "form > button"]
    {
        assert!(parsed.query_selector(selector).unwrap().is_some(), "{selector} in HTML");
        assert!(mounted.query_selector(selector).unwrap().is_some(), "{selector} in DOM");
    }
}

#[wasm_bindgen_test]
fn an_invalid_button_mounts_nothing() {
    let parent = container();
    let error = mount(&parent, &mug(r#", "amount": "$5""#)).unwrap_err();
    assert!(json(&Reflect::get(&error, &"findings".into()).unwrap()).contains("amount-has-symbol"));
    assert_eq!(parent.child_element_count(), 0);
}

#[wasm_bindgen_test]
fn a_float_is_never_rounded() {
    let verdict = json(&validate(&mug(r#", "amount": 0.30000000000000004"#)));
    assert!(verdict.contains(r#""valid":false"#) && verdict.contains(r#""suggestion":"0.30""#), "{verdict}");
}

#[wasm_bindgen_test]
fn an_undefined_price_is_an_error() {
    let button = mug("");
    let variables = Reflect::get(&button, &"variables".into()).unwrap();
    Reflect::set(&variables, &"custom".into(), &JsValue::UNDEFINED).unwrap();
    assert!(!json(&to_variables(&button).unwrap()).contains("custom"));
    Reflect::set(&variables, &"amount".into(), &JsValue::UNDEFINED).unwrap();
    assert!(json(&validate(&button)).contains("wrong-type"));
}
