//! NV, JSON, XML and SOAP, to and from a tree in which every scalar is a string and nothing is empty.

use crate::{
    text::escape,
    xml::{self, ENVELOPE},
};
use roxmltree::Node;
use serde_json::{Map, Value, json};

const TYPES: &str = "http://svcs.paypal.com/types/pt";
const COMMON: &str = "http://svcs.paypal.com/types/common";
/// The only lists in a request.
const LISTS: [&str; 2] = ["item", "status"];
const MAX_DEPTH: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Nv,
    Json,
    Xml,
    Soap,
}

impl Format {
    pub(super) fn named(name: &str) -> Option<Self> {
        match name.to_ascii_uppercase().as_str() {
            "NV" => Some(Self::Nv),
            "JSON" => Some(Self::Json),
            "XML" => Some(Self::Xml),
            _ => None,
        }
    }

    pub(super) fn content_type(self) -> &'static str {
        match self {
            Self::Nv => "text/plain;charset=UTF-8",
            Self::Json => "application/json;charset=UTF-8",
            Self::Xml | Self::Soap => "text/xml;charset=UTF-8",
        }
    }

    /// The operation, if the format names it, and the request.
    pub(super) fn read(self, body: &[u8]) -> Result<(Option<String>, Value), String> {
        let (name, tree) = match self {
            Self::Nv => (None, read_pairs(body)?),
            Self::Json => (None, serde_json::from_slice(body).map_err(|error| format!("This is not JSON: {error}."))?),
            Self::Xml | Self::Soap => {
                let document = xml::parse(body)?;
                let mut root = document.root_element();
                if self == Self::Soap {
                    let body = root.children().find(|child| child.has_tag_name((ENVELOPE, "Body")));
                    root = body.and_then(|body| body.first_element_child()).ok_or("This is not a SOAP 1.1 request.")?;
                }
                let name = root.tag_name().name().strip_suffix("Request").ok_or("The element is not a request.")?;
                (Some(name.into()), read_element(root))
            }
        };
        Ok((name, tidy(tree).unwrap_or_default()))
    }

    /// Without an operation, the reply is a failure.
    pub(super) fn write(self, operation: Option<&str>, reply: Value) -> String {
        const PROLOG: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
        let reply = tidy(reply).unwrap_or_default();
        let root = || {
            let (name, space) =
                operation.map_or(("FaultMessage".into(), COMMON), |name| (format!("{name}Response"), TYPES));
            format!(r#"<ns2:{name} xmlns:ns2="{space}">{}</ns2:{name}>"#, write_content(&reply))
        };
        match self {
            Self::Json => reply.to_string(),
            Self::Nv => {
                let pair = |(path, value): (String, &str)| {
                    format!("{path}={}", form_urlencoded::byte_serialize(value.as_bytes()).collect::<String>())
                };
                leaves(&reply, "").into_iter().map(pair).collect::<Vec<_>>().join("&")
            }
            Self::Xml => format!("{PROLOG}{}", root()),
            Self::Soap => {
                let fault = "<faultcode>soapenv:Server</faultcode><faultstring>The request failed.</faultstring>";
                let body = match operation {
                    Some(_) => root(),
                    None => format!("<soapenv:Fault>{fault}<detail>{}</detail></soapenv:Fault>", root()),
                };
                format!(
                    "{PROLOG}<soapenv:Envelope xmlns:soapenv=\"{ENVELOPE}\"><soapenv:Header/>\
                     <soapenv:Body>{body}</soapenv:Body></soapenv:Envelope>"
                )
            }
        }
    }
}

fn tidy(tree: Value) -> Option<Value> {
    let tidied = match tree {
        Value::Null => return None,
        Value::Bool(_) | Value::Number(_) => tree.to_string().into(),
        Value::String(_) => tree,
        Value::Array(items) => items.into_iter().filter_map(tidy).collect(),
        Value::Object(members) => members.into_iter().filter_map(|(name, value)| Some((name, tidy(value)?))).collect(),
    };
    (tidied != "" && tidied != json!([]) && tidied != json!({})).then_some(tidied)
}

/// Each text in the tree, under its NV name.
pub(super) fn leaves<'a>(tree: &'a Value, path: &str) -> Vec<(String, &'a str)> {
    let dot = if path.is_empty() { "" } else { "." };
    match tree {
        Value::Object(members) => {
            members.iter().flat_map(|(name, it)| leaves(it, &format!("{path}{dot}{name}"))).collect()
        }
        Value::Array(items) => {
            (0..).zip(items).flat_map(|(index, it)| leaves(it, &format!("{path}({index})"))).collect()
        }
        _ => tree.as_str().map(|text| (path.to_owned(), text)).into_iter().collect(),
    }
}

/// Sets the value at an NV name. None if the name clashes with what is there, or skips an index.
pub(super) fn put(tree: &mut Value, path: &str, value: Value) -> Option<()> {
    let mut node = tree;
    for step in path.split('.') {
        let (name, index) = step.split_once('(').map_or((step, None), |(name, index)| (name, Some(index)));
        if node.is_null() {
            *node = json!({});
        }
        node = node.as_object_mut()?.entry(name).or_insert(index.map_or(Value::Null, |_| json!([])));
        if let Some(index) = index {
            let (items, index) = (node.as_array_mut()?, index.strip_suffix(')')?.parse::<usize>().ok()?);
            if index == items.len() {
                items.push(Value::Null);
            }
            node = items.get_mut(index)?;
        }
    }
    *node = value;
    Some(())
}

fn read_pairs(body: &[u8]) -> Result<Value, String> {
    let mut pairs: Vec<_> = form_urlencoded::parse(body).collect();
    pairs.sort_by_key(|(name, _)| name.split(['(', ')']).nth(1).and_then(|index| index.parse::<usize>().ok()));
    let mut tree = Value::Null;
    for (name, value) in pairs {
        if name.split('.').count() > MAX_DEPTH || put(&mut tree, &name, value.into()).is_none() {
            return Err(format!("The name {name} is malformed, or skips an index."));
        }
    }
    Ok(tree)
}

fn read_element(element: Node) -> Value {
    if element.first_element_child().is_none() {
        return element.text().into();
    }
    let mut members = Map::new();
    for child in element.children().filter(Node::is_element) {
        let name = child.tag_name().name();
        match members.entry(name).or_insert(if LISTS.contains(&name) { json!([]) } else { Value::Null }) {
            Value::Array(items) => items.push(read_element(child)),
            single => *single = read_element(child),
        }
    }
    members.into()
}

fn write_content(tree: &Value) -> String {
    let Some(members) = tree.as_object() else { return escape(tree.as_str().unwrap_or_default()) };
    members.iter().fold(String::new(), |xml, (name, value)| {
        let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        values.iter().fold(xml, |xml, value| xml + &format!("<{name}>{}</{name}>", write_content(value)))
    })
}
