//! New markup, in the quotes of the old.

use std::ops::Range;

use super::parts::Part;
use super::{Edit, Link, Obstacle, Page, Piece};
use crate::tools::import::template::MASK;

pub(super) const IDENTITY: [&str; 2] = ["id", "key"];
const LOOK: [&str; 4] = ["class", "classname", "style", "title"];
const IMAGE: [&str; 6] = ["src", "srcset", "alt", "width", "height", "border"];
const DEFAULT_LABEL: &str = "Pay with PayPal";

pub(super) struct Markup<'a> {
    page: &'a Page<'a>,
    quote: &'static str,
    pieces: Vec<Piece>,
}

impl<'a> Markup<'a> {
    pub(super) fn new(page: &'a Page<'a>, quote: &'static str) -> Self {
        Self { page, quote, pieces: Vec::new() }
    }

    pub(super) fn in_place_of(self, span: Range<usize>) -> Edit {
        Edit { span, with: self.pieces }
    }

    /// A `<div>` that takes over the form's identity and look.
    pub(super) fn open_wrapper(mut self, form: &Part) -> Self {
        self.write("<div").copy(form, &IDENTITY).copy(form, &LOOK).write(">");
        self
    }

    /// One element, which takes over the form's attributes named in `inherited`.
    pub(super) fn links(
        &mut self,
        links: &[Link],
        form: &Part,
        inherited: &[&str],
        submit: &[&Part],
    ) -> Result<(), Obstacle> {
        if let [link] = links {
            self.open_link(link, form, submit[0]).copy(form, inherited).write(">");
            self.face(submit)?;
            self.write("</a>");
            return Ok(());
        }
        self.write("<span").copy(form, inherited).write(">");
        for (at, link) in links.iter().enumerate() {
            self.write(if at > 0 { "<br />" } else { "" });
            self.open_link(link, form, submit[0]).write(">").text(&link.label).write("</a>");
        }
        self.write("</span>");
        Ok(())
    }

    fn open_link(&mut self, link: &Link, form: &Part, submit: &Part) -> &mut Self {
        self.write("<a").attribute("href", &link.url().replace('&', "&amp;"));
        let target = form.get("target");
        if !target.is_empty() && target.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            self.attribute("target", target);
        }
        self.copy(submit, &LOOK)
    }

    /// What the buyer saw on the submit button.
    fn face(&mut self, submit: &[&Part]) -> Result<(), Obstacle> {
        let button = submit[0];
        let value = button.attribute("value").and_then(|value| value.value_span.clone());
        match (submit, value) {
            ([start, _, .., end], _) => self.keep(start.span.end..end.span.start),
            _ if button.has_type(&["image"]) => {
                self.write("<img").copy(button, &IMAGE);
                if button.attribute("alt").is_none() {
                    self.attribute("alt", DEFAULT_LABEL);
                }
                self.write(" />")
            }
            _ if button.get("value").contains(MASK) => return Err(Obstacle::SubmitUnclear),
            (_, Some(span)) if button.name == "input" && !span.is_empty() => {
                let special: &[char] = if self.page.is_template { &['<', '>', '{', '}'] } else { &['<'] };
                if button.get("value").contains(special) { self.text(button.get("value")) } else { self.keep(span) }
            }
            _ => self.write(DEFAULT_LABEL),
        };
        Ok(())
    }

    fn write(&mut self, markup: &str) -> &mut Self {
        self.pieces.push(Piece::New(markup.into()));
        self
    }

    fn keep(&mut self, span: Range<usize>) -> &mut Self {
        self.pieces.push(Piece::Kept(span));
        self
    }

    fn attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.write(&format!(" {name}={0}{value}{0}", self.quote))
    }

    fn copy(&mut self, tag: &Part, names: &[&str]) -> &mut Self {
        for attribute in tag.attributes.iter().filter(|attribute| names.contains(&attribute.name.as_str())) {
            self.write(" ").keep(attribute.span.clone());
        }
        self
    }

    /// Text that stays text in HTML, in JSX and between any quotes.
    fn text(&mut self, text: &str) -> &mut Self {
        let plain = if self.page.is_template { " .,:-/()" } else { " .,:-/()$%'" };
        let escape = |character: char| match character {
            _ if character.is_ascii_alphanumeric() || plain.contains(character) => character.to_string(),
            _ => format!("&#{};", u32::from(character)),
        };
        self.write(&text.chars().map(escape).collect::<String>())
    }
}
