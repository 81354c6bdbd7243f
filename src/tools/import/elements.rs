//! The stack of open elements, kept only as far as it decides which form owns a field.
//!
//! The HTML parser gives a field to the form whose start tag it saw last, until `</form>`, wherever
//! the field lands in the tree. After a misplaced `</form>`, an enclosing form still takes it.

/// Browsers stop nesting here, too.
const DEEPEST: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Table,
    /// Parts of a table that hold only other parts.
    Rows,
    Cell,
    Block,
    Inline,
    /// SVG or MathML, where `<style/>` is an empty element.
    Foreign,
}

/// What an element passes on to those inside it.
#[derive(Clone, Copy, Default)]
pub(super) struct Inherited {
    /// The enclosing form, by its place among the page's forms.
    pub(super) form: Option<usize>,
    pub(super) is_disabled: bool,
    pub(super) is_foreign: bool,
}

struct Element {
    name: &'static str,
    role: Role,
    inherited: Inherited,
}

#[derive(Default)]
pub(super) struct OpenElements(Vec<Element>);

/// Elements that close by themselves, such as `p` and `li`, cannot keep a form open and are left out.
fn classify(name: &[u8]) -> Option<(&'static str, Role)> {
    macro_rules! roles {
        ($($role:ident: $($tag:literal)*;)*) => {
            match name { $($($tag => (const { ascii($tag) }, Role::$role),)*)* _ => return None }
        };
    }
    const fn ascii(name: &'static [u8]) -> &'static str {
        if let Ok(name) = str::from_utf8(name) { name } else { "" }
    }
    Some(roles! {
        Table: b"table";
        Rows: b"tbody" b"thead" b"tfoot" b"tr";
        Cell: b"td" b"th" b"caption";
        Block: b"div" b"form" b"fieldset" b"center" b"section" b"article" b"aside" b"header" b"footer" b"main" b"nav" b"ul" b"ol"
            b"dl" b"blockquote" b"figure" b"details" b"pre" b"template" b"button";
        Inline: b"span" b"label" b"font" b"b" b"i" b"u" b"em" b"strong" b"small" b"legend";
        Foreign: b"svg" b"math";
    })
}

impl OpenElements {
    pub(super) fn inherited(&self) -> Inherited {
        self.0.last().map(|element| element.inherited).unwrap_or_default()
    }

    /// Opens an element. `form` is its place among the page's forms, if it is one.
    pub(super) fn open(&mut self, name: &[u8], form: Option<usize>, disables: bool) {
        let Some((name, role)) = classify(name) else { return };
        let top = self.0.last().map(|element| element.role);
        match role {
            // A form between a table's rows is closed at once, though it goes on collecting fields.
            Role::Block if form.is_some() && matches!(top, Some(Role::Table | Role::Rows)) => return,
            Role::Rows | Role::Cell => {
                let holds_it =
                    |open: &Element| open.role == Role::Table || role == Role::Cell && open.role == Role::Rows;
                let Some(parent) = self.0.iter().rposition(holds_it) else { return };
                self.0.truncate(parent + 1);
            }
            _ => {}
        }
        let mut inherited = self.inherited();
        inherited.form = form.or(inherited.form);
        inherited.is_foreign |= role == Role::Foreign;
        inherited.is_disabled = (inherited.is_disabled || disables) && name != "legend";
        if self.0.len() < DEEPEST {
            self.0.push(Element { name, role, inherited });
        }
    }

    pub(super) fn close(&mut self, name: &[u8]) {
        let Some((name, role)) = classify(name) else { return };
        let stops_search = |open: Role| match role {
            Role::Table => false,
            Role::Rows | Role::Cell => open == Role::Table,
            Role::Block | Role::Foreign => matches!(open, Role::Table | Role::Cell),
            Role::Inline => open != Role::Inline,
        };
        let found = self.0.iter().rposition(|open| open.name == name || stops_search(open.role));
        match found.filter(|&at| self.0[at].name == name) {
            // Only the form itself leaves the stack: what is still open inside it stays inside it.
            Some(at) if name == "form" => drop(self.0.remove(at)),
            Some(at) => self.0.truncate(at),
            None => {}
        }
    }
}
