//! Makes a template readable as HTML, by masking whatever it computes.
//!
//! Every change is byte for byte, so a position in the result is the same position in the file.

use std::ops::Range;

use memchr::{memchr, memmem};

/// Stands for each byte of a computed part. No real page holds it.
pub(super) const MASK: char = '\u{1}';

/// No expression is longer. It keeps the search for a missing end linear.
const LONGEST_EXPRESSION: usize = 4_096;

/// The tags that bear on a form. Any other `<` in a program is more likely a comparison or a type.
const TAGS: &str = "a b br button center datalist div em fieldset font form h1 h2 h3 h4 h5 h6 hr i img input label legend li ol optgroup \
    option p section select small span strong table tbody td textarea th thead tr u ul";

const COMMENTS: [(&str, &str); 6] =
    [("{/*", "*/"), ("{#", "#}"), ("{{!--", "--}}"), ("<%--", "--%>"), ("{% comment", "endcomment %}"), ("@*", "*@")];
const EXPRESSIONS: [(&str, &str); 4] = [("{{{", "}}}"), ("{{", "}}"), ("{%", "%}"), ("<%", "%>")];

pub(super) fn mask(page: &str) -> String {
    let mut masker = Masker { bytes: page.as_bytes().to_vec(), unclosed: Vec::new(), printing_until: 0 };
    let mut at = 0;
    while at < masker.bytes.len() {
        at = masker.step(at).unwrap_or(at + 1);
    }
    String::from_utf8(masker.bytes).unwrap_or_else(|_| page.into())
}

/// Whether an attribute's value, in a template, is not what will be sent.
pub(super) fn is_computed(value: &str) -> bool {
    let starts_name = |marker| {
        value.split(marker).skip(1).any(|rest| rest.starts_with(|next: char| next.is_ascii_alphabetic() || next == '_'))
    };
    value.contains(MASK)
        || starts_name("$")
        || starts_name("{")
        || value.starts_with('@')
        || matches!(value, "%s" | "%d" | "{}" | "{0}")
        || value.starts_with("%(")
        || value.starts_with("%.")
}

/// Whether text between a form's fields is a template's code, which may add more of them.
pub(super) fn may_add_markup(text: &[u8]) -> bool {
    let is_directive = |word: &[u8]| matches!(word, [b'@', b'a'..=b'z' | b'A'..=b'Z', ..]);
    let is_statement = text.contains(&b'$') && text.contains(&b';');
    text.contains(&(MASK as u8))
        || text.contains(&b'{')
        || is_statement
        || text.split(u8::is_ascii_whitespace).any(is_directive)
}

struct Masker {
    bytes: Vec<u8>,
    /// Ends that were searched for in vain, and need not be again.
    unclosed: Vec<&'static str>,
    /// The end of a PHP block that holds a form or a link. It is read on, as a program with markup in its strings.
    printing_until: usize,
}

impl Masker {
    /// Deals with what starts at `at`, and says where to go on.
    fn step(&mut self, at: usize) -> Option<usize> {
        let rest = &self.bytes[at..];
        if !matches!(rest[0], b'{' | b'<' | b'@' | b'/' | b'$' | b'#' | b'\\' | b'"' | b'\'' | b'=') {
            return None;
        }
        let starts = |pair: &&(&str, &str)| rest.starts_with(pair.0.as_bytes());
        // `{#if}` opens a Svelte block and `{#` a Jinja comment; only the latter ends in `#}`.
        if let Some(&(start, end)) = COMMENTS.iter().find(starts) {
            let span = self.through(at, start, end)?;
            let brace = usize::from(start == "{/*" && self.bytes.get(span.end) == Some(&b'}'));
            return self.fill(at..span.end + brace, b' ');
        }
        if let Some(&(start, end)) = EXPRESSIONS.iter().find(starts) {
            let span = self.through(at, start, end).filter(|span| !self.holds_markup(span))?;
            return self.fill(span, MASK as u8);
        }
        match rest {
            [b'<', b'?', ..] => self.php(at),
            [b'<', ..] => self.angle_bracket(at),
            [b'/', b'*', ..] if self.starts_line(at) => {
                self.through(at, "/*", "*/").and_then(|span| self.fill(span, b' '))
            }
            [b'/', b'/', ..] if self.starts_line(at) => {
                self.fill(at..at + memchr(b'\n', rest).unwrap_or(rest.len()), b' ')
            }
            [b'$' | b'#', b'{', ..] => self.braces(at + 1).and_then(|end| self.fill(at..end, MASK as u8)),
            [b'{', b'$' | b'.', ..] => self.braces(at).and_then(|end| self.fill(at..end, MASK as u8)),
            [b'=', b'{', next, ..] if !matches!(next, b'{' | b'%') || self.braces(at + 1).is_some() => {
                self.jsx_value(at + 1)
            }
            [b'\\', quote @ (b'"' | b'\''), ..] => {
                // A quote inside a program's string. The backslash gives way to a space outside the value.
                let unescaped = if at > 0 && self.bytes[at - 1] == b'=' { [b' ', *quote] } else { [*quote, b' '] };
                self.bytes[at..at + 2].copy_from_slice(&unescaped);
                Some(at + 2)
            }
            [b'"' | b'\'', ..] => self.joined_strings(at),
            _ => None,
        }
    }

    fn php(&mut self, at: usize) -> Option<usize> {
        if at >= self.printing_until {
            match self.through(at, "<?", "?>") {
                Some(span)
                    if !self.holds_markup(&span)
                        && memmem::find(&self.bytes[span.clone()], b"webscr?cmd=").is_none() =>
                {
                    return self.fill(span, MASK as u8);
                }
                printing => self.printing_until = printing.map_or(usize::MAX, |span| span.end),
            }
        }
        self.fill(at..at + 2, MASK as u8)
    }

    fn angle_bracket(&mut self, at: usize) -> Option<usize> {
        let rest = &self.bytes[at + 1..];
        let name = rest.strip_prefix(b"/").unwrap_or(rest);
        let length = name.iter().take(16).take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let ends_name = name
            .get(length)
            .is_some_and(|next| next.is_ascii_whitespace() || matches!(next, b'>' | b'/' | b'{' | b'<' | b'\\'));
        let is_tag =
            ends_name && TAGS.split_ascii_whitespace().any(|tag| tag.as_bytes().eq_ignore_ascii_case(&name[..length]));
        if is_tag || rest.starts_with(b"!--") || rest.starts_with(b"http") {
            return None;
        }
        // A component may stand for any fields at all.
        self.fill(at..at + 1, MASK as u8)
    }

    /// `name={…}`: a literal is kept, and anything else masked.
    fn jsx_value(&mut self, open: usize) -> Option<usize> {
        let end = self.braces(open)?;
        let inner = self.bytes[open + 1..end - 1].trim_ascii();
        let is_number = !inner.is_empty() && inner.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.');
        let is_string = match inner {
            [quote @ (b'"' | b'\'' | b'`'), text @ .., last] => {
                quote == last && !text.contains(quote) && (*quote != b'`' || !text.contains(&b'"'))
            }
            _ => false,
        };
        if is_number || is_string {
            for byte in &mut self.bytes[open..end] {
                *byte = if *byte == b'`' { b'"' } else { *byte };
            }
            self.bytes[open] = b' ';
            self.bytes[end - 1] = b' ';
            return Some(open + 1);
        }
        if self.holds_markup(&(open..end)) {
            return None;
        }
        self.fill(open..end, MASK as u8);
        // In quotes, so that a `/>` right after it is not taken for part of the value.
        if end - open > 2
            && self.bytes[..open - 1]
                .iter()
                .rev()
                .find(|byte| !byte.is_ascii_alphanumeric())
                .is_some_and(u8::is_ascii_whitespace)
        {
            self.bytes[open] = b'"';
            self.bytes[end - 1] = b'"';
        }
        Some(end)
    }

    /// `' + price + '` and `" . $price . "` are masked. Two strings joined directly become one.
    fn joined_strings(&mut self, at: usize) -> Option<usize> {
        let quote = self.bytes[at];
        let rest = &self.bytes[at + 1..self.bytes.len().min(at + 300)];
        let joiner = *rest.trim_ascii_start().first().filter(|joiner| matches!(joiner, b'+' | b'.' | b'~'))?;
        let ends_join = |&close: &usize| rest[close] == quote && rest[..close].trim_ascii_end().last() == Some(&joiner);
        let close = (0..rest.len()).take_while(|&next| !matches!(rest[next], b';' | b'<')).find(ends_join)?;
        let between = rest[..close].trim_ascii();
        let is_code =
            between.len() > 1 && (joiner != b'.' || between.iter().any(|byte| matches!(byte, b'$' | b'(' | b'_')));
        if !is_code && (between.len() > 1 || close == 1) {
            return None;
        }
        self.fill(at..at + close + 2, if is_code { MASK as u8 } else { b' ' })
    }

    /// The end of the braces that open here.
    fn braces(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        let length = self.bytes[open..].iter().take(LONGEST_EXPRESSION).position(|byte| {
            depth += i32::from(*byte == b'{') - i32::from(*byte == b'}');
            depth == 0 || depth > 16
        })?;
        (depth == 0).then_some(open + length + 1)
    }

    fn through(&mut self, at: usize, start: &str, end: &'static str) -> Option<Range<usize>> {
        if self.unclosed.contains(&end) {
            return None;
        }
        let from = at + start.len();
        let within = if matches!(end, "}}" | "}}}" | "%}" | "%>") { LONGEST_EXPRESSION } else { usize::MAX };
        let rest = &self.bytes[from..self.bytes.len().min(from.saturating_add(within))];
        let found = memmem::find(rest, end.as_bytes());
        if found.is_none() && from + rest.len() == self.bytes.len() {
            self.unclosed.push(end);
        }
        Some(at..from + found? + end.len())
    }

    fn holds_markup(&self, span: &Range<usize>) -> bool {
        let code = &self.bytes[span.clone()];
        ["<form", "<input", "<option", "<a "].iter().any(|markup| memmem::find(code, markup.as_bytes()).is_some())
    }

    fn starts_line(&self, at: usize) -> bool {
        self.bytes[..at].iter().rev().find(|byte| !matches!(byte, b' ' | b'\t')).is_none_or(|byte| *byte == b'\n')
    }

    fn fill(&mut self, span: Range<usize>, with: u8) -> Option<usize> {
        self.bytes[span.clone()].fill(with);
        Some(span.end)
    }
}
