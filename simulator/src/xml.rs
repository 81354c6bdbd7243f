//! Parses a request as XML.

use roxmltree::Document;

pub(crate) const ENVELOPE: &str = "http://schemas.xmlsoap.org/soap/envelope/";
const MAX_DEPTH: usize = 32;

/// The parser recurses, so deep nesting would overflow the stack.
fn is_too_deep(xml: &str) -> bool {
    let mut depth = 0usize;
    xml.split('<').skip(1).any(|tag| {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!']) && !tag.trim_end().ends_with("/>") {
            depth += 1;
        }
        depth > MAX_DEPTH
    })
}

pub(crate) fn parse(body: &[u8]) -> Result<Document<'_>, String> {
    let xml = std::str::from_utf8(body).map_err(|_| "The request is not UTF-8.")?;
    if is_too_deep(xml) {
        return Err("The request is nested too deeply.".into());
    }
    Document::parse(xml).map_err(|error| format!("The request is not XML: {error}"))
}
