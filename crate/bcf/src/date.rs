//! Dates as BCF wants them: full date-times with a zone.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, SecondsFormat};

/// Reads a date in any form that tools write. One without a zone is in UTC.
pub(crate) fn parse(text: &str) -> Option<DateTime<FixedOffset>> {
    let text = text.trim().replacen(' ', "T", 1);
    if let Ok(date) = DateTime::parse_from_str(&text, "%Y-%m-%dT%H:%M:%S%.f%#z") {
        return Some(date);
    }
    let in_utc = match NaiveDateTime::parse_from_str(&text, "%Y-%m-%dT%H:%M:%S%.f") {
        Ok(date) => date,
        Err(_) => NaiveDate::parse_from_str(&text, "%Y-%m-%d")
            .ok()?
            .and_time(NaiveTime::MIN),
    };
    Some(in_utc.and_utc().fixed_offset())
}

/// The date as an `xs:dateTime`, unless it is none.
pub(crate) fn normalised(text: &str) -> Option<String> {
    Some(parse(text)?.to_rfc3339_opts(SecondsFormat::AutoSi, true))
}
