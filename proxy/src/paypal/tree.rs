//! A message of PayPal's classic APIs, apart from how it is encoded.

/// A value, or a list of named parts. A name that repeats makes a list.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Element {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) children: Vec<Element>,
}

/// No real message is nested half as deep. Readers stop here, so that nothing can overflow the stack.
pub(crate) const DEEPEST: usize = 32;

impl Element {
    pub(crate) fn new(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub(crate) fn leaf(name: &str, text: impl ToString) -> Self {
        Self { text: text.to_string(), ..Self::new(name) }
    }

    pub(crate) fn with(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub(crate) fn value(self, name: &str, text: impl ToString) -> Self {
        self.values(name, [text])
    }

    /// Adds a leaf for each value, so none for `None`.
    pub(crate) fn values(self, name: &str, texts: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with(texts.into_iter().map(|text| Self::leaf(name, text)))
    }

    pub(crate) fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub(crate) fn child(&self, name: &str) -> Option<&Self> {
        self.all(name).next()
    }

    /// A child's text, unless it is empty.
    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.child(name).map(|child| child.text.as_str()).filter(|text| !text.is_empty())
    }
}
