//! Errors and warnings. The codes are PayPal's; the long messages are the simulator's own.

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Problem {
    pub(super) code: u32,
    pub(super) message: &'static str,
}

pub(super) type Problems = Vec<Problem>;

pub(super) const SEARCH_OVERFLOW: Problem = problem(11994, "More than 100 buttons match. Search a shorter period.");
/// Button Manager has one documented warning, which means something else, so this code is made up.
pub(super) const SCRIPTED_WARNING: Problem = problem(99999, "A scripted warning of the simulator.");

pub(super) const fn problem(code: u32, message: &'static str) -> Problem {
    Problem { code, message }
}

impl Problem {
    pub(super) fn is_warning(&self) -> bool {
        [SEARCH_OVERFLOW, SCRIPTED_WARNING].contains(self)
    }

    pub(super) fn severity(&self) -> &'static str {
        if self.is_warning() { "Warning" } else { "Error" }
    }

    pub(super) fn title(&self) -> &'static str {
        match self.code {
            10001 => "Internal Error",
            10002 => "Security error",
            10006 => "Version error",
            81002 => "Unspecified Method",
            11994 => "Search Warning",
            99999 => "Warning",
            11926 | 11929 | 11930 | 11932..=11936 | 11945 | 11950 | 11953..=11955 | 11958..=11965 => "Invalid Data",
            11967..=11969 | 11971..=11977 | 11980 | 11986 | 11991 => "Invalid Data",
            _ => "Invalid Argument",
        }
    }
}

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        vec![problem]
    }
}

/// Gathers every fault of a call, as PayPal reports several in one reply.
#[derive(Default)]
pub(super) struct Report(Problems);

impl Report {
    pub(super) fn refuse_if(&mut self, wrong: bool, code: u32, message: &'static str) {
        if wrong && !self.0.contains(&problem(code, message)) {
            self.0.push(problem(code, message));
        }
    }

    pub(super) fn finish(self) -> Result<(), Problems> {
        if self.0.is_empty() { Ok(()) } else { Err(self.0) }
    }
}

/// Whether a value was given and fails its test.
pub(super) fn bad(value: &str, valid: impl FnOnce(&str) -> bool) -> bool {
    !value.is_empty() && !valid(value)
}

/// Whether a value was given and is none of the space-separated words.
pub(super) fn not_among(value: &str, words: &str) -> bool {
    bad(value, |value| words.split(' ').any(|word| word == value))
}
