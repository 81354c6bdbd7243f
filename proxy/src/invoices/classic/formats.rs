//! One message tree as NV, JSON, XML or SOAP.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use crate::invoices::values::{list, text};
use crate::paypal::{DEEPEST, Element, xml};
use crate::settings::InvoiceFormat;

/// Inferred from the SDKs. No schema of the service was found to confirm it.
const NAMESPACE: &str = r#"xmlns:pt="http://svcs.paypal.com/types/pt""#;

/// The format's name in PayPal's headers, and its content type.
pub(super) fn names(format: InvoiceFormat) -> (&'static str, &'static str) {
    match format {
        InvoiceFormat::Nv => ("NV", "application/x-www-form-urlencoded"),
        InvoiceFormat::Json => ("JSON", "application/json"),
        InvoiceFormat::Xml | InvoiceFormat::Soap => ("XML", "text/xml; charset=utf-8"),
    }
}

pub(super) fn encode(format: InvoiceFormat, operation: &str, message: Value) -> String {
    let root = || {
        let mut parts = String::new();
        for part in element("", &message).children {
            xml::write(&part, "", &|_, _| "", &mut parts);
        }
        format!("<pt:{operation}Request {NAMESPACE}>{parts}</pt:{operation}Request>")
    };
    match format {
        InvoiceFormat::Nv => pairs("", &message).join("&"),
        InvoiceFormat::Json => message.to_string(),
        InvoiceFormat::Xml => format!(r#"<?xml version="1.0" encoding="UTF-8"?>{}"#, root()),
        InvoiceFormat::Soap => xml::soap_envelope("", "", &root()),
    }
}

pub(super) fn decode(format: InvoiceFormat, body: &[u8]) -> Option<Value> {
    match format {
        InvoiceFormat::Nv => from_pairs(body).map(tree),
        InvoiceFormat::Json => serde_json::from_slice(body).ok(),
        InvoiceFormat::Xml => xml::read(body).map(tree),
        InvoiceFormat::Soap => {
            let envelope = xml::read(body)?;
            let reply = envelope.child("Body")?.children.first()?;
            let reply = if reply.name == "Fault" { reply.child("detail")?.children.first()? } else { reply };
            Some(tree(reply.clone()))
        }
    }
}

/// `invoice.itemList.item(0).name=Mug`, and so on.
fn pairs(path: &str, value: &Value) -> Vec<String> {
    match value {
        Value::Object(members) => {
            let dot = if path.is_empty() { "" } else { "." };
            members.iter().flat_map(|(key, member)| pairs(&format!("{path}{dot}{key}"), member)).collect()
        }
        Value::Array(entries) => {
            entries.iter().enumerate().flat_map(|(index, entry)| pairs(&format!("{path}({index})"), entry)).collect()
        }
        scalar => Vec::from_iter(
            text(scalar)
                .map(|text| format!("{path}={}", form_urlencoded::byte_serialize(text.as_bytes()).collect::<String>())),
        ),
    }
}

fn element(name: &str, value: &Value) -> Element {
    let members = value.as_object().into_iter().flatten();
    let children = members.flat_map(|(key, member)| list(member).iter().map(|entry| element(key, entry)));
    Element::leaf(name, text(value).unwrap_or_default()).with(children)
}

fn tree(element: Element) -> Value {
    if element.children.is_empty() {
        return element.text.into();
    }
    let mut members = Map::new();
    for mut child in element.children {
        match members.entry(std::mem::take(&mut child.name)).or_insert(Value::Null) {
            slot @ Value::Null => *slot = tree(child),
            Value::Array(entries) => entries.push(tree(child)),
            slot => *slot = Value::Array(vec![slot.take(), tree(child)]),
        }
    }
    members.into()
}

/// An index only sorts its entry, so a huge one costs nothing.
fn from_pairs(body: &[u8]) -> Option<Element> {
    /// A page of 100 invoices has about 2,000.
    const MOST_PARTS: usize = 200_000;

    #[derive(Default)]
    struct Branch {
        text: String,
        parts: BTreeMap<(String, u64), Branch>,
    }
    fn grown(name: &str, branch: Branch) -> Element {
        Element::leaf(name, branch.text).with(branch.parts.into_iter().map(|((name, _), part)| grown(&name, part)))
    }

    let (mut root, mut parts) = (Branch::default(), 0);
    for (path, value) in form_urlencoded::parse(body.trim_ascii()) {
        let mut branch = &mut root;
        for (depth, step) in path.split('.').enumerate() {
            parts += 1;
            if depth == DEEPEST || parts > MOST_PARTS {
                return None;
            }
            let (name, index) = step.strip_suffix(')').and_then(|step| step.split_once('(')).unwrap_or((step, "0"));
            branch = branch.parts.entry((name.into(), index.parse().ok()?)).or_default();
        }
        branch.text = value.into();
    }
    Some(grown("", root))
}
