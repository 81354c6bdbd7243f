//! Reads what a caller wrote, from JavaScript or any serde format, reporting a wrong shape as findings.

mod button;
mod deserialize;
mod reader;

pub(crate) use reader::{Place, Reader};

use crate::defects::INPUT_TOO_LARGE;
use crate::{ButtonError, limits};

/// A value of any shape, as it arrived. Deserialize into this, rather than straight into a
/// [`Button`](crate::Button), to get a wrong type or a misspelt key as findings.
#[derive(Clone, Debug)]
pub struct Input(pub(crate) Result<Node, TooLarge>);

impl Input {
    pub(crate) fn within_limits(self) -> Result<Node, ButtonError> {
        self.0.map_err(|TooLarge| ButtonError::of(&INPUT_TOO_LARGE, &[]))
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    #[cfg(target_arch = "wasm32")]
    Undefined,
    Null,
    Flag(bool),
    /// The shortest decimal text that reads back as the number.
    Number(String),
    Text(String),
    List(Vec<Node>),
    Map(Vec<(String, Node)>),
    /// Something that no button has a use for, described: "a function".
    Other(&'static str),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct TooLarge;

/// What is left of the limits while an input is taken in.
pub(crate) struct Budget {
    values: usize,
    bytes: usize,
}

impl Budget {
    pub(crate) fn new() -> Self {
        Self { values: limits::INPUT_VALUES, bytes: limits::TOTAL_BYTES }
    }

    pub(crate) fn take_values(&mut self, count: usize, depth: usize) -> Result<(), TooLarge> {
        self.values = self.values.checked_sub(count).filter(|_| depth < limits::INPUT_DEPTH).ok_or(TooLarge)?;
        Ok(())
    }

    pub(crate) fn take_bytes(&mut self, count: usize) -> Result<(), TooLarge> {
        self.bytes = self.bytes.checked_sub(count).filter(|_| count <= limits::VALUE_BYTES).ok_or(TooLarge)?;
        Ok(())
    }
}
