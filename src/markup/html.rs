//! A form as HTML text.

use super::{Writer, is_written, write};
use crate::Appearance;
use crate::form::Form;
use crate::text::digits;

pub(crate) fn html(form: &Form, appearance: &Appearance) -> String {
    let mut html = Html { text: String::with_capacity(2048), depth: 0, just_closed: false };
    write(form, appearance, &mut html);
    html.text
}

struct Html {
    text: String,
    depth: usize,
    just_closed: bool,
}

impl Html {
    fn new_line(&mut self) {
        self.text.push_str("\n      ".get(..=2 * self.depth).unwrap_or("\n"));
    }

    /// Everything beyond printable ASCII becomes a reference, so that the form survives being pasted
    /// into a page of any encoding. So do braces, which a site's template engine would run.
    fn escaped(&mut self, mut text: &str) {
        if plain_length(text) == text.len() {
            return self.text.push_str(text);
        }
        while let Some((plain, rest)) = text.split_at_checked(plain_length(text)) {
            self.text.push_str(plain);
            let mut characters = rest.chars();
            match characters.next() {
                None => break,
                Some('&') => self.text.push_str("&amp;"),
                Some('<') => self.text.push_str("&lt;"),
                Some('>') => self.text.push_str("&gt;"),
                Some('"') => self.text.push_str("&quot;"),
                Some(other) => self.write(&["&#", &digits(other.into()), ";"]),
            }
            text = characters.as_str();
        }
    }

    fn write(&mut self, parts: &[&str]) {
        for part in parts {
            self.text.push_str(part);
        }
    }
}

/// How much of the text needs no escaping.
fn plain_length(text: &str) -> usize {
    let mut rest = text.as_bytes();
    while let [b' ' | b'!' | b'#'..=b'%' | b'\''..=b';' | b'=' | b'?'..=b'z' | b'|' | b'~', after @ ..] = rest {
        rest = after;
    }
    text.len() - rest.len()
}

impl Writer for Html {
    fn open(&mut self, tag: &'static str, attributes: &[(&'static str, &str)]) {
        if self.depth > 0 {
            self.new_line();
        }
        self.write(&["<", tag]);
        for (name, value) in attributes.iter().filter(is_written) {
            self.write(&[" ", name, "=\""]);
            // These two are our own text, and a pattern's braces should stay readable.
            if matches!(*name, "style" | "pattern") {
                self.text.push_str(value)
            } else {
                self.escaped(value)
            }
            self.write(&["\""]);
        }
        self.write(&[">"]);
        self.depth += 1;
        self.just_closed = false;
    }

    fn text(&mut self, text: &str) {
        self.escaped(text);
    }

    fn close(&mut self, tag: &'static str) {
        self.depth -= 1;
        if tag != "input" {
            if self.just_closed {
                self.new_line();
            }
            self.write(&["</", tag, ">"]);
        }
        self.just_closed = true;
    }
}
