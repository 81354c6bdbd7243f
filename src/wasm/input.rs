//! Takes in any JavaScript value. Getters and proxies can throw at every step, and an exception
//! that unwound through wasm would leak its stack, so each import here catches.

use js_sys::Array;
use wasm_bindgen::prelude::*;

use crate::input::{Budget, Input, Node, TooLarge};
use crate::limits;
use crate::text::digits;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = Array, js_name = isArray)]
    fn is_array(value: &JsValue) -> Result<bool, JsValue>;
    #[wasm_bindgen(catch, js_namespace = ArrayBuffer, js_name = isView)]
    fn is_bytes(value: &JsValue) -> Result<bool, JsValue>;
    #[wasm_bindgen(catch, js_namespace = Object)]
    fn keys(object: &JsValue) -> Result<Array, JsValue>;
    #[wasm_bindgen(catch, js_namespace = Reflect)]
    fn get(object: &JsValue, key: &JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_namespace = ["String", "prototype", "slice"], js_name = call)]
    fn start_of(text: &JsValue, from: u32, to: u32) -> String;
    #[wasm_bindgen(js_name = String)]
    fn print(number: f64) -> String;
}

const UNREADABLE: Node = Node::Other("unreadable");

pub(super) fn take(value: &JsValue) -> Input {
    Input(node(value, 0, &mut Budget::new()))
}

fn node(value: &JsValue, depth: usize, budget: &mut Budget) -> Result<Node, TooLarge> {
    if value.is_string() {
        return text(value, budget).map(Node::Text);
    }
    if let Some(number) = value.as_f64() {
        return Ok(match number as u32 {
            whole if f64::from(whole) == number => Node::Number(digits(whole.into())),
            _ if number.is_finite() => Node::Number(print(number)),
            _ => Node::Other("not a finite number"),
        });
    }
    if !value.is_object() {
        return Ok(match value.as_bool() {
            Some(flag) => Node::Flag(flag),
            None if value.is_undefined() => Node::Undefined,
            None if value.is_null() => Node::Null,
            None => Node::Other("a function, symbol or BigInt"),
        });
    }
    match is_array(value) {
        Ok(true) => list(value, depth, budget),
        Ok(false) if is_bytes(value) == Ok(false) => map(value, depth, budget),
        _ => Ok(UNREADABLE),
    }
}

fn text(value: &JsValue, budget: &mut Budget) -> Result<String, TooLarge> {
    // Cut first, so that a huge string is never copied. One unit over the limit is enough to refuse it.
    let text = start_of(value, 0, limits::VALUE_BYTES as u32 + 1);
    budget.take_bytes(text.len())?;
    Ok(text)
}

fn list(array: &JsValue, depth: usize, budget: &mut Budget) -> Result<Node, TooLarge> {
    let Some(length) = get(array, &"length".into()).ok().and_then(|length| length.as_f64()) else {
        return Ok(UNREADABLE);
    };
    budget.take_values(length as usize, depth)?;
    let mut list = Vec::with_capacity(length as usize);
    for index in 0..length as u32 {
        list.push(member(array, &index.into(), depth, budget)?);
    }
    Ok(Node::List(list))
}

fn map(object: &JsValue, depth: usize, budget: &mut Budget) -> Result<Node, TooLarge> {
    let Ok(keys) = keys(object) else { return Ok(UNREADABLE) };
    let count = keys.length();
    budget.take_values(count as usize, depth)?;
    let mut entries = Vec::with_capacity(count as usize);
    for index in 0..count {
        let key = keys.get(index);
        entries.push((text(&key, budget)?, member(object, &key, depth, budget)?));
    }
    Ok(Node::Map(entries))
}

fn member(object: &JsValue, key: &JsValue, depth: usize, budget: &mut Budget) -> Result<Node, TooLarge> {
    get(object, key).map_or(Ok(UNREADABLE), |value| node(&value, depth + 1, budget))
}
