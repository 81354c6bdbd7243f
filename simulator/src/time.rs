//! The time: in UTC, at PayPal, and for buttons' modify dates.

use jiff::{Timestamp, ZonedDateTime, tz::TimeZone};

/// Whole seconds. It runs ahead of real time when changes come faster than one a second, so that a search by date
/// can always tell them apart.
#[derive(Default)]
pub(crate) struct Clock {
    last_change: i64,
}

impl Clock {
    const MAX_LEAD: i64 = 23 * 60 * 60;

    pub(crate) fn now(&self) -> Timestamp {
        Timestamp::from_second(self.last_change.max(Timestamp::now().as_second())).unwrap_or(Timestamp::MAX)
    }

    pub(crate) fn tick(&mut self) -> Timestamp {
        let real = Timestamp::now().as_second();
        self.last_change = (self.last_change + 1).clamp(real, real + Self::MAX_LEAD);
        self.now()
    }
}

/// In UTC, to the second.
pub(crate) fn now() -> String {
    format!("{:.0}", Timestamp::now())
}

/// PayPal's local time. The rule is spelt out, so that no time zone database is needed.
pub(crate) fn pacific() -> TimeZone {
    TimeZone::posix("PST8PDT,M3.2.0,M11.1.0").unwrap_or(TimeZone::UTC)
}

pub(crate) fn pacific_now() -> ZonedDateTime {
    Timestamp::now().to_zoned_datetime(pacific())
}
