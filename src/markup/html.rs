//! A form as HTML text.

use super::{Writer, is_written, write};
use crate::Appearance;
use crate::form::Form;
use crate::text::digits;

pub(crate) fn html(form: &Form, appearance: &Appearance) -> String {
    let mut html = Html { text: String::with_capacity(1024), depth: 0, just_closed: false };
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
        self.text.push('\n');
        for _ in 0..self.depth {
            self.text.push_str("  ");
        }
    }

    /// Everything beyond printable ASCII becomes a reference, so that the form survives being pasted
    /// into a page of any encoding. So do braces, which a site's template engine would run.
    fn escaped(&mut self, text: &str) {
        let is_plain =
            |byte: u8| matches!(byte, b' '..=b'z' | b'|' | b'~') && !matches!(byte, b'&' | b'<' | b'>' | b'"');
        if text.bytes().all(is_plain) {
            return self.text.push_str(text);
        }
        for character in text.chars() {
            match character {
                '&' => self.text.push_str("&amp;"),
                '<' => self.text.push_str("&lt;"),
                '>' => self.text.push_str("&gt;"),
                '"' => self.text.push_str("&quot;"),
                _ if u8::try_from(character).is_ok_and(is_plain) => self.text.push(character),
                _ => {
                    self.text.push_str("&#");
                    self.text.push_str(&digits(character.into()));
                    self.text.push(';');
                }
            }
        }
    }
}

impl Writer for Html {
    fn open(&mut self, tag: &'static str, attributes: &[(&'static str, &str)]) {
        if self.depth > 0 {
            self.new_line();
        }
        self.text.push('<');
        self.text.push_str(tag);
        for (name, value) in attributes.iter().filter(is_written) {
            self.text.push(' ');
            self.text.push_str(name);
            self.text.push_str("=\"");
            // These two are our own text, and a pattern's braces should stay readable.
            if matches!(*name, "style" | "pattern") {
                self.text.push_str(value)
            } else {
                self.escaped(value)
            }
            self.text.push('"');
        }
        self.text.push('>');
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
            self.text.push_str("</");
            self.text.push_str(tag);
            self.text.push('>');
        }
        self.just_closed = true;
    }
}
