//! Puts successors in the place of a page's buttons, and leaves every other byte as it was.

mod bytes;
mod form;
mod markup;
mod parts;
mod roles;

use std::ops::Range;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use super::written::Written;
use super::{FindOptions, FoundButton, decode, find_buttons, judge, scan};
use crate::tools::Source;
use crate::{Endpoint, Finding};

/// What could end a URL, or be computed, in an attribute, in Markdown or in a program's string.
const UNSAFE_IN_URL: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'\'')
    .add(b'`')
    .add(b'<')
    .add(b'>')
    .add(b'(')
    .add(b')')
    .add(b'{')
    .add(b'}')
    .add(b'$')
    .add(b'\\');

/// What is to become of one button.
#[derive(Deserialize)]
pub(crate) struct Change {
    /// Its place among the page's buttons.
    index: usize,
    /// Where buyers go from now on: one link, or one for each plan.
    links: Vec<Link>,
    /// The `action` of the donation page. With it, a form stays a form.
    action: Option<String>,
}

#[derive(Deserialize)]
struct Link {
    url: String,
    /// What tells it from the others, if there are several.
    label: String,
}

impl Link {
    fn url(&self) -> String {
        utf8_percent_encode(&self.url, UNSAFE_IN_URL).to_string()
    }
}

/// Why a button's markup is left as it is.
#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Obstacle {
    FormUnclosed,
    FormScripted,
    FormTangled,
    SubmitUnclear,
    ControlForeign,
    LinkNeedsChoice,
    RewriteUnsafe,
}

pub(crate) struct Rewritten {
    pub(crate) bytes: Vec<u8>,
    /// For each change, what kept it from being made.
    pub(crate) obstacles: Vec<Option<Obstacle>>,
}

/// New text is ASCII, which every encoding has. Anything else is copied from the page, as bytes.
enum Piece {
    New(String),
    Kept(Range<usize>),
}

struct Edit {
    span: Range<usize>,
    with: Vec<Piece>,
}

impl Edit {
    fn replace(span: Range<usize>, text: impl Into<String>) -> Self {
        Self { span, with: vec![Piece::New(text.into())] }
    }
}

struct Page<'a> {
    bytes: &'a [u8],
    text: &'a str,
    /// The text as the scanner read it. Offsets are the same in both.
    masked: &'a str,
    is_template: bool,
    buttons: Vec<(Written, FoundButton)>,
}

/// One change, worked out.
struct Planned {
    /// Its place among the changes.
    change: usize,
    button: usize,
    is_donation: bool,
    edits: Vec<Edit>,
}

pub(crate) fn rewrite(bytes: &[u8], options: FindOptions, changes: &[Change]) -> Rewritten {
    let text = decode::decode(Source::Bytes(bytes));
    let masked = options.as_html(&text);
    let written = scan::scan(&masked, options.template).unwrap_or_default();
    let judged = |written| judge::judge(&written).map(|judged| (written, judged.found));
    let buttons = written.into_iter().filter_map(judged).collect();
    let page = Page { bytes, text: &text, masked: &masked, is_template: options.template, buttons };

    let mut obstacles = vec![None; changes.len()];
    let mut planned = Vec::new();
    for (at, change) in changes.iter().enumerate() {
        match page.edits(change) {
            Ok(edits) => {
                planned.push(Planned { change: at, button: change.index, is_donation: change.action.is_some(), edits })
            }
            Err(obstacle) => obstacles[at] = Some(obstacle),
        }
    }
    let planned: Vec<_> = planned.iter().collect();
    let (bytes, made) = page.apply_sound(&planned).unwrap_or_else(|| (bytes.to_vec(), Vec::new()));
    planned.iter().for_each(|plan| obstacles[plan.change] = Some(Obstacle::RewriteUnsafe));
    made.iter().for_each(|plan| obstacles[plan.change] = None);
    Rewritten { bytes, obstacles }
}

impl Page<'_> {
    fn edits(&self, change: &Change) -> Result<Vec<Edit>, Obstacle> {
        let (written, found) = self.buttons.get(change.index).ok_or(Obstacle::RewriteUnsafe)?;
        let is_hosted = found.submits.get("hosted_button_id").is_some();
        match (change.links.as_slice(), &change.action) {
            (_, Some(action)) if !written.is_link && !is_hosted => form::to_donation(self, written, action),
            ([], _) => Err(Obstacle::RewriteUnsafe),
            ([link], _) if written.is_link => Ok(self.replace_url(written.span.clone(), link)),
            _ if written.is_link => Err(Obstacle::LinkNeedsChoice),
            (links, _) => form::to_links(self, written, links),
        }
    }

    /// Where a link's text repeats its address, both change.
    fn replace_url(&self, span: Range<usize>, link: &Link) -> Vec<Edit> {
        let (before, old, after) = (&self.text[..span.start], &self.text[span.clone()], &self.text[span.end..]);
        let url = if old.contains("&amp;") { link.url().replace('&', "&amp;") } else { link.url() };
        let in_markdown = before.strip_suffix("](").and_then(|label| label.strip_suffix(old)).map(str::len);
        let in_anchor = || {
            let (_, shown) = after.split_once('>').filter(|(rest_of_tag, _)| !rest_of_tag.contains('<'))?;
            let shown = shown.trim_ascii_start();
            shown.strip_prefix(old)?.trim_ascii_start().starts_with("</").then(|| self.text.len() - shown.len())
        };
        let repeat = in_markdown.or_else(in_anchor).map(|start| start..start + old.len());
        repeat.into_iter().chain([span]).map(|span| Edit::replace(span, url.as_str())).collect()
    }

    /// Makes the changes that prove sound, halving the list to single out those that do not.
    fn apply_sound<'p>(&self, planned: &[&'p Planned]) -> Option<(Vec<u8>, Vec<&'p Planned>)> {
        if let Some(bytes) = self.apply(planned) {
            return Some((bytes, planned.to_vec()));
        }
        if planned.len() < 2 {
            return None;
        }
        let halves: [_; 2] = planned.split_at(planned.len() / 2).into();
        let sound: Vec<_> = halves.iter().filter_map(|half| self.apply_sound(half)).flat_map(|made| made.1).collect();
        Some((self.apply(&sound)?, sound))
    }

    /// The new page, if reading it again shows these buttons changed and the others as they were.
    fn apply(&self, planned: &[&Planned]) -> Option<Vec<u8>> {
        let bytes = bytes::splice(self.bytes, self.text, planned.iter().flat_map(|plan| &plan.edits).collect())?;
        let mut plans = vec![None; self.buttons.len()];
        planned.iter().for_each(|plan| plans[plan.button] = Some(plan));
        let mut now = find_buttons(bytes.as_slice(), FindOptions { template: self.is_template }).ok()?.into_iter();
        let as_planned = self.buttons.iter().zip(plans).all(|((_, old), plan)| match plan {
            None => now.next().is_some_and(|new| new.submits == old.submits),
            Some(plan) if plan.is_donation => now.next().is_some_and(|new| {
                new.button.endpoint == Some(Endpoint::Donate) && !new.findings.iter().any(Finding::is_error)
            }),
            Some(_) => true,
        });
        (as_planned && now.next().is_none()).then_some(bytes)
    }
}
