//! The units of time that PayPal bills in.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    Day,
    Week,
    Month,
    Year,
}

impl Unit {
    pub(crate) fn of_letter(letter: &str) -> Option<Self> {
        match letter {
            "D" => Some(Unit::Day),
            "W" => Some(Unit::Week),
            "M" => Some(Unit::Month),
            "Y" => Some(Unit::Year),
            _ => None,
        }
    }

    /// The longest period that a form may state in this unit.
    pub(crate) fn longest(self) -> u64 {
        match self {
            Unit::Day => 90,
            Unit::Week => 52,
            Unit::Month => 24,
            Unit::Year => 5,
        }
    }

    pub(crate) fn plural(self) -> &'static str {
        match self {
            Unit::Day => "days",
            Unit::Week => "weeks",
            Unit::Month => "months",
            Unit::Year => "years",
        }
    }
}
