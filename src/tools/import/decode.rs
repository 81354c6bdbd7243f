//! Turns a page's bytes into text, as a browser does when the server names no encoding.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::tools::Source;

/// Browsers promise to look at 1,024 bytes, but Chromium reads on through the head.
const DECLARATION_WITHIN: usize = 16_384;

pub(super) fn decode(page: Source<'_>) -> Cow<'_, str> {
    match page {
        Source::Text(text) => text.strip_prefix('\u{feff}').unwrap_or(text).into(),
        Source::Bytes(bytes) => encoding_of(bytes).decode_with_bom_removal(bytes).0,
    }
}

pub(super) fn encoding_of(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    match bytes {
        [1..=127, 0, 1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, 0, 1..=127, ..] => UTF_16BE,
        _ => declared(bytes).unwrap_or(if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }),
    }
}

/// The encoding that a `<meta>` outside comments names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(bytes.get(..DECLARATION_WITHIN).unwrap_or(bytes)).to_ascii_lowercase();
    let mut pieces = head.split("<!--");
    let first = pieces.next();
    let outside_comments = first.into_iter().chain(pieces.filter_map(|piece| Some(piece.split_once("-->")?.1)));
    outside_comments.flat_map(|piece| piece.split("<meta").skip(1)).find_map(|meta| {
        let tag = meta.split('>').next()?;
        let (before, after) = tag.split_once("charset")?;
        if before.contains("content") && !tag.contains("http-equiv") {
            return None;
        }
        let label = after.trim_start().strip_prefix('=')?.trim_start_matches([' ', '"', '\'']);
        let label = label.split([' ', '"', '\'', ';', '/', '\n', '\r']).next()?;
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        Some(Encoding::for_label_no_replacement(label.as_bytes())?.output_encoding())
    })
}
