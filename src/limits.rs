//! Sizes past which a button is refused unread. All are far above real use.

/// Fields of one form. A cart of 500 lines has about 3,000.
pub(crate) const FIELDS: usize = 5_000;
/// Bytes of one name or value. An encrypted button has about 3,000.
pub(crate) const VALUE_BYTES: usize = 65_536;
/// Bytes of all names and values together.
pub(crate) const TOTAL_BYTES: usize = 1_048_576;
/// Choices of all menus together, and likewise editable variables.
pub(crate) const CHOICES: usize = 1_000;
/// Values of any kind in the caller's input.
pub(crate) const INPUT_VALUES: usize = 25_000;
/// Levels of nesting in the caller's input, which also ends a cycle.
pub(crate) const INPUT_DEPTH: usize = 12;
