//! Dates, times and durations as people read them.

use crate::number::{parse_number, short};
use oriel_ifc::{Attr, Entity, attr, class};

pub(crate) const DAYS: [&str; 7] = [
    "Monday",
    "Tuesday",
    "Wednesday",
    "Thursday",
    "Friday",
    "Saturday",
    "Sunday",
];
pub(crate) const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

const SECONDS_PER_DAY: i64 = 86_400;

/// The letter and the symbol of each part of a duration, before and after its `T`.
const DATE_PARTS: [(char, &str); 4] = [('Y', "y"), ('M', "mo"), ('D', "d"), ('W', "wk")];
const TIME_PARTS: [(char, &str); 3] = [('H', "h"), ('M', "min"), ('S', "s")];

/// The date and time that lie this many seconds after 1970 began.
pub(crate) fn time_stamp(seconds: f64) -> String {
    let seconds = seconds.clamp(-1e14, 1e14) as i64;
    let (year, month, day) = civil_from_days(seconds.div_euclid(SECONDS_PER_DAY));
    let time = seconds.rem_euclid(SECONDS_PER_DAY);
    format!(
        "{year:04}-{month:02}-{day:02} {:02}:{:02}:{:02} UTC",
        time / 3600,
        time / 60 % 60,
        time % 60
    )
}

/// Year, month and day, by Howard Hinnant's algorithm of this name. It counts years that start in
/// March, so that they end with their leap day. They repeat in eras of 400.
fn civil_from_days(days_since_1970: i64) -> (i64, i64, i64) {
    const DAYS_PER_ERA: i64 = 146_097;
    const DAYS_FROM_YEAR_0_TO_1970: i64 = 719_468;
    let days = days_since_1970 + DAYS_FROM_YEAR_0_TO_1970;
    let day_of_era = days.rem_euclid(DAYS_PER_ERA);
    let leap_days = day_of_era / 1460 - day_of_era / 36_524 + day_of_era / (DAYS_PER_ERA - 1);
    let year_of_era = (day_of_era - leap_days) / 365;
    let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
    let month_from_march = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * month_from_march + 2) / 5 + 1;
    let month = (month_from_march + 2) % 12 + 1;
    let year = 400 * days.div_euclid(DAYS_PER_ERA) + year_of_era + i64::from(month <= 2);
    (year, month, day)
}

/// A duration from either form of ISO 8601: `P2Y10M15DT10H` or `P0002-10-15T10:00:00`.
pub(crate) fn duration(text: &str) -> Option<String> {
    let sign = if text.starts_with('-') { "-" } else { "" };
    let text = text[sign.len()..].strip_prefix('P')?;
    let (date, time) = text.split_once('T').unwrap_or((text, ""));
    let mut parts = amounts(date, '-', &DATE_PARTS)?;
    parts.extend(amounts(time, ':', &TIME_PARTS)?);
    if parts.is_empty() {
        return Some("0 s".into());
    }
    Some(format!("{sign}{}", parts.join(" ")))
}

/// An amount is known by its letter or, in the form with separators, by its position.
fn amounts(text: &str, separator: char, units: &[(char, &str)]) -> Option<Vec<String>> {
    let mut parts = Vec::new();
    let pieces = text.split_inclusive(|end: char| end == separator || end.is_ascii_uppercase());
    for (position, piece) in pieces.enumerate() {
        let by_letter = units.iter().find(|(letter, _)| piece.ends_with(*letter));
        let &(letter, symbol) = by_letter.or(units.get(position))?;
        let amount = parse_number(
            &piece
                .trim_end_matches([separator, letter])
                .replace(',', "."),
        )?;
        if amount != 0.0 {
            parts.push(format!("{} {symbol}", short(amount)));
        }
    }
    Some(parts)
}

/// The text of a date or a time from before IFC4, when these were records of their own.
pub(crate) fn of_record(record: Entity) -> Option<String> {
    match record.class()? {
        class::IfcCalendarDate => Some(date(record)),
        class::IfcLocalTime => Some(time(record)),
        class::IfcDateAndTime => {
            let date = date(record.target(attr::DateComponent)?);
            let time = time(record.target(attr::TimeComponent)?);
            Some(format!("{date} {time}"))
        }
        _ => None,
    }
}

fn component(record: Entity, name: Attr) -> i64 {
    record.optional_real(name).unwrap_or(0.0) as i64
}

fn date(record: Entity) -> String {
    let year = component(record, attr::YearComponent);
    let month = component(record, attr::MonthComponent);
    let day = component(record, attr::DayComponent);
    format!("{year:04}-{month:02}-{day:02}")
}

fn time(record: Entity) -> String {
    let hour = component(record, attr::HourComponent);
    let minute = component(record, attr::MinuteComponent);
    let second = component(record, attr::SecondComponent);
    let zone = record.target(attr::Zone).map(zone).unwrap_or_default();
    format!("{hour:02}:{minute:02}:{second:02}{zone}")
}

fn zone(record: Entity) -> String {
    let is_behind = record.word(attr::Sense).as_deref() == Some("BEHIND");
    let sign = if is_behind { '-' } else { '+' };
    let hours = component(record, attr::HourOffset);
    let minutes = component(record, attr::MinuteOffset);
    format!("{sign}{hours:02}:{minutes:02}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_stamps_count_leap_days() {
        assert_eq!(time_stamp(0.0), "1970-01-01 00:00:00 UTC");
        assert_eq!(
            time_stamp(951_782_400.0 + 3661.0),
            "2000-02-29 01:01:01 UTC"
        );
        assert_eq!(time_stamp(-1.0), "1969-12-31 23:59:59 UTC");
    }

    #[test]
    fn durations_read_in_both_forms() {
        assert_eq!(
            duration("P0002-10-15T10:30:20").unwrap(),
            "2 y 10 mo 15 d 10 h 30 min 20 s"
        );
        assert_eq!(duration("P2DT1,5M").unwrap(), "2 d 1.5 min");
        assert_eq!(duration("PT0S").unwrap(), "0 s");
        assert_eq!(duration("Pending"), None);
    }
}
