//! The edits that turn a form into links, or point it at the donation page.

use std::ops::Range;

use super::parts::{Kind, Part, parts_of};
use super::{Edit, Link, Obstacle, Page, Piece};
use crate::tools::import::template::MASK;
use crate::tools::import::written::Written;
use crate::variables::{Key, Var};

const LAYOUT: [&str; 17] = [
    "b", "br", "center", "div", "em", "fieldset", "font", "i", "legend", "p", "small", "span", "strong", "table",
    "tbody", "td", "tr",
];
const VOID: [&str; 7] = ["br", "col", "hr", "img", "input", "source", "wbr"];
const LOOK: [&str; 4] = ["class", "classname", "style", "title"];
const IMAGE: [&str; 6] = ["src", "srcset", "alt", "width", "height", "border"];
const DEFAULT_LABEL: &str = "Pay with PayPal";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// A control or its label, which has no use without the form.
    Own,
    Submit,
    Layout,
    /// The page's own, which must stay.
    Content,
}

/// Changes the action, and makes `cmd` into the field that keeps the gift a single one, as it was.
pub(super) fn to_donation(page: &Page, written: &Written, action: &str) -> Result<Vec<Edit>, Obstacle> {
    let parts = parts_of(page, written.span.clone())?;
    let value = |part: &Part, name| part.attribute(name)?.value_span.clone();
    let old_action = value(&parts[0], "action").filter(|_| !parts[0].get("action").contains(['?', MASK]));
    let mut edits = vec![Edit::replace(old_action.ok_or(Obstacle::FormTangled)?, action)];
    let cmd = parts.iter().find(|part| part.opens("input") && part.get("name") == "cmd" && part.has_type(&["hidden"]));
    let cmd = cmd.ok_or(Obstacle::FormTangled)?;
    if written.fields.iter().any(|field| field.name == "no_recurring") {
        edits.push(Edit::replace(cmd.span.clone(), ""));
    } else {
        let (name, value) = value(cmd, "name").zip(value(cmd, "value")).ok_or(Obstacle::FormTangled)?;
        edits.extend([Edit::replace(name, "no_recurring"), Edit::replace(value, "1")]);
    }
    Ok(edits)
}

pub(super) fn to_links(page: &Page, written: &Written, links: &[Link]) -> Result<Vec<Edit>, Obstacle> {
    let parts = parts_of(page, written.span.clone())?;
    let [form, inside @ .., form_end] = parts.as_slice() else { return Err(Obstacle::FormUnclosed) };
    if written.fields.iter().any(|field| !written.span.contains(&field.at)) {
        return Err(Obstacle::FormTangled);
    }
    let roles = roles(page, written, inside)?;
    let having = |wanted| inside.iter().zip(&roles).filter(move |(_, role)| **role == wanted).map(|(part, _)| part);
    let submit: Vec<_> = having(Role::Submit).collect();
    if submit.iter().filter(|part| is_submit(part)).count() != 1 {
        return Err(Obstacle::SubmitUnclear);
    }
    if having(Role::Own).chain([form, submit[0]]).any(is_scripted)
        || [form, submit[0]].into_iter().any(is_concealed)
        || inside.iter().any(|part| part.opens("script"))
    {
        return Err(Obstacle::FormScripted);
    }
    if having(Role::Own).chain(having(Role::Submit)).any(|part| leaves_string(page, part)) {
        return Err(Obstacle::FormTangled);
    }

    // Each of a program's strings may have another quote, and only those seen in this one are known to be safe.
    let is_one_string = !inside.iter().any(|part| leaves_string(page, part));
    let quote = submit[0].quote(page.text).or(form.quote(page.text).filter(|_| is_one_string));
    let quote = quote.or((!page.is_template).then_some("\"")).ok_or(Obstacle::FormTangled)?;
    let mut markup = Markup { page, quote, pieces: Vec::new() };
    let is_nested = is_well_nested(inside);
    if is_nested && !roles.contains(&Role::Content) {
        markup.links(links, form, &["id", "key"], &submit)?;
        return Ok(vec![Edit { span: written.span.clone(), with: markup.pieces }]);
    }

    markup.links(links, form, &[], &submit)?;
    let mut edits: Vec<_> = having(Role::Own).map(|part| Edit::replace(part.span.clone(), "")).collect();
    edits.push(Edit { span: submit[0].span.start..submit[submit.len() - 1].span.end, with: markup.pieces });
    // JSX needs one element where there was one.
    if page.is_template && is_nested {
        let mut wrapper = Markup { page, quote, pieces: Vec::new() };
        wrapper.write("<div").copy(form, &["id", "key"]).copy(form, &LOOK).write(">");
        edits.push(Edit { span: form.span.clone(), with: wrapper.pieces });
        edits.push(Edit::replace(form_end.span.clone(), "</div>"));
    } else if page.is_template && !follows_tag(page, form) {
        return Err(Obstacle::FormTangled);
    } else {
        edits.extend([form, form_end].map(|tag| Edit::replace(tag.span.clone(), "")));
    }
    Ok(edits)
}

fn roles(page: &Page, written: &Written, inside: &[Part]) -> Result<Vec<Role>, Obstacle> {
    let names_option = |name: &str| Key::parse(name).is_some_and(|key| key.var == Var::OptionName);
    let option_names: Vec<_> =
        written.fields.iter().filter(|field| names_option(&field.name)).map(|field| bare(&field.value)).collect();
    // The control whose end tag is awaited.
    let mut within: Option<(&str, Role)> = None;
    let (mut in_label, mut after_toggle) = (false, false);
    let mut roles = Vec::new();
    for part in inside {
        let is_control = ["input", "select", "textarea", "button"].iter().any(|name| part.opens(name));
        let role = match (within, part.kind) {
            (Some((name, role)), _) => {
                within = within.filter(|_| !part.closes(name));
                role
            }
            _ if is_control => {
                let role = control_role(part)?;
                within = (part.name != "input" && !(part.self_closing && page.is_template))
                    .then_some((part.name.as_str(), role));
                role
            }
            (_, Kind::Text) if is_blank(page, &part.name) => Role::Layout,
            (_, Kind::Text) if leaves_string(page, part) => Role::Content,
            (_, Kind::Text) if in_label || after_toggle || option_names.contains(&bare(&part.name)) => Role::Own,
            (_, Kind::Text | Kind::Comment) => Role::Content,
            _ if part.name == "label" => {
                in_label = part.kind == Kind::Start && !part.self_closing;
                Role::Own
            }
            _ if part.opens("img") && part.get("src").contains("paypal") && part.get("src").ends_with("/pixel.gif") => {
                Role::Own
            }
            _ if LAYOUT.contains(&part.name.as_str()) && !is_scripted(part) => Role::Layout,
            _ => Role::Content,
        };
        after_toggle = part.opens("input") && part.has_type(&["radio", "checkbox"]);
        roles.push(role);
    }
    if within.is_some() || in_label { Err(Obstacle::FormTangled) } else { Ok(roles) }
}

fn control_role(control: &Part) -> Result<Role, Obstacle> {
    if control.attributes.iter().any(|attribute| attribute.name.starts_with("form")) {
        Err(Obstacle::FormTangled)
    } else if is_submit(control) {
        // A link cannot be switched off, so a sold-out item would be on sale again.
        if control.attribute("disabled").is_some() { Err(Obstacle::SubmitUnclear) } else { Ok(Role::Submit) }
    } else if control.has_type(&["hidden", "reset"]) || Key::parse(control.get("name")).is_some() {
        Ok(Role::Own)
    } else {
        Err(Obstacle::ControlForeign)
    }
}

/// Whether it stands among other markup, and so is not the root of a JSX expression.
fn follows_tag(page: &Page, part: &Part) -> bool {
    let before = page.text[..part.span.start].trim_ascii_end();
    before.ends_with('>') && !before.ends_with("=>")
}

/// What buyers cannot see is shown or sent by a script.
fn is_concealed(part: &Part) -> bool {
    part.attribute("hidden").is_some() || part.get("style").replace(' ', "").contains("display:none")
}

fn is_submit(part: &Part) -> bool {
    part.opens("input") && part.has_type(&["submit", "image"])
        || part.opens("button") && !part.has_type(&["button", "reset"])
}

/// Whether it has a handler, a framework's directive or a piece of a program among its attributes.
fn is_scripted(part: &Part) -> bool {
    part.attributes.iter().any(|attribute| {
        let name = attribute.name.as_str();
        name == "ref"
            || ["on", "v-", "x-", "ng-", "hx-"].iter().any(|start| name.starts_with(start))
            || !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
    })
}

/// Whether this may be the code between two of a program's strings, which takes a quote at each end.
fn leaves_string(page: &Page, part: &Part) -> bool {
    let written = page.masked.get(part.span.clone()).unwrap_or_default();
    page.is_template && part.kind == Kind::Text && written.matches(['"', '\'', '`']).count() > 1
}

fn is_blank(page: &Page, text: &str) -> bool {
    let is_escape =
        |word: &str| word.starts_with('\\') && word.split('\\').all(|name| ["", "n", "r", "t"].contains(&name));
    text.split_whitespace().all(|word| page.is_template && is_escape(word))
}

fn bare(label: &str) -> String {
    label.trim().trim_end_matches(':').trim_end().to_lowercase()
}

/// Whether all that opens inside the form closes there, and no part of a table lacks its table.
fn is_well_nested(inside: &[Part]) -> bool {
    let mut open = Vec::new();
    for part in inside.iter().filter(|part| !part.self_closing && !VOID.contains(&part.name.as_str())) {
        let name = part.name.as_str();
        match part.kind {
            Kind::Start if ["tbody", "thead", "tr", "td", "th"].contains(&name) && !open.contains(&"table") => {
                return false;
            }
            Kind::Start => open.push(name),
            Kind::End => match open.iter().rposition(|opened| *opened == name) {
                Some(at) => open.truncate(at),
                None => return false,
            },
            Kind::Text | Kind::Comment => {}
        }
    }
    open.is_empty()
}

/// New markup, in the quotes of the old.
struct Markup<'a> {
    page: &'a Page<'a>,
    quote: &'static str,
    pieces: Vec<Piece>,
}

impl Markup<'_> {
    /// One element, which takes over the form's attributes named in `inherited`.
    fn links(&mut self, links: &[Link], form: &Part, inherited: &[&str], submit: &[&Part]) -> Result<(), Obstacle> {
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
