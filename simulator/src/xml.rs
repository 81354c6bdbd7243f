//! Parses a request as XML.

use roxmltree::Document;

pub(crate) const ENVELOPE: &str = "http://schemas.xmlsoap.org/soap/envelope/";
/// Classic requests are read recursively, so deep nesting would overflow the stack.
const MAX_DEPTH: usize = 32;

pub(crate) fn parse(body: &[u8]) -> Result<Document<'_>, String> {
    let xml = std::str::from_utf8(body).map_err(|_| "The request is not UTF-8.")?;
    let document = Document::parse(xml).map_err(|error| format!("The request is not XML: {error}"))?;
    if document.descendants().any(|node| node.ancestors().nth(MAX_DEPTH).is_some()) {
        return Err("The request is nested too deeply.".into());
    }
    Ok(document)
}
