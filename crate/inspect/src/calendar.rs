//! Dates, times and durations as people read them.

use super::number::short;
use crate::{Entity, attr, class};

/// From seconds since 1970 began.
pub fn time_stamp(seconds: f64) -> String {
    let seconds = seconds.clamp(-1e14, 1e14) as i64;
    // Years that start in March end with their leap day, and repeat every 400.
    let days = seconds.div_euclid(86_400) + 719_468;
    let day_of_era = days.rem_euclid(146_097);
    let year_of_era =
        (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / 146_096) / 365;
    let day_of_year = day_of_era - (365 * year_of_era + year_of_era / 4 - year_of_era / 100);
    let month_from_march = (5 * day_of_year + 2) / 153;
    let day = day_of_year - (153 * month_from_march + 2) / 5 + 1;
    let month = (month_from_march + 2) % 12 + 1;
    let year = 400 * days.div_euclid(146_097) + year_of_era + i64::from(month <= 2);
    let time = seconds.rem_euclid(86_400);
    format!(
        "{year:04}-{month:02}-{day:02} {:02}:{:02}:{:02} UTC",
        time / 3600,
        time / 60 % 60,
        time % 60
    )
}

/// From either form of ISO 8601: `P2Y10M15DT10H` or `P0002-10-15T10:00:00`.
pub fn duration(text: &str) -> Option<String> {
    let (sign, text) = text
        .strip_prefix('-')
        .map_or(("", text), |rest| ("-", rest));
    let text = text.strip_prefix('P')?;
    let (date, time) = text.split_once('T').unwrap_or((text, ""));
    let mut parts = amounts(
        date,
        '-',
        &[('Y', "y"), ('M', "mo"), ('D', "d"), ('W', "wk")],
    )?;
    parts.extend(amounts(time, ':', &[('H', "h"), ('M', "min"), ('S', "s")])?);
    Some(if parts.is_empty() {
        "0 s".into()
    } else {
        format!("{sign}{}", parts.join(" "))
    })
}

fn amounts(text: &str, separator: char, units: &[(char, &str)]) -> Option<Vec<String>> {
    let mut parts = Vec::new();
    for (place, piece) in text
        .split_inclusive(|c: char| c == separator || c.is_ascii_uppercase())
        .enumerate()
    {
        let unit = units
            .iter()
            .find(|(letter, _)| piece.ends_with(*letter))
            .or(units.get(place))?;
        let amount = super::search::number(
            &piece
                .trim_end_matches([separator, unit.0])
                .replace(',', "."),
        )?;
        if amount != 0.0 {
            parts.push(format!("{} {}", short(amount), unit.1));
        }
    }
    Some(parts)
}

pub fn ordinal_name(names: &'static str, number: f64) -> Option<&'static str> {
    names.split(' ').nth((number as usize).checked_sub(1)?)
}

pub const DAYS: &str = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday";
pub const MONTHS: &str =
    "January February March April May June July August September October November December";

/// Before IFC4, dates and times were records of their own.
pub fn of_record(record: Entity) -> Option<String> {
    let part = |of: Entity, name| of.optional_real(name).unwrap_or(0.0) as i64;
    let date = |of| {
        format!(
            "{:04}-{:02}-{:02}",
            part(of, attr::YearComponent),
            part(of, attr::MonthComponent),
            part(of, attr::DayComponent)
        )
    };
    let time = |of: Entity<'_>| {
        let zone = of.target(attr::Zone).map(|zone| {
            let sign = if zone.word(attr::Sense).as_deref() == Some("BEHIND") {
                '-'
            } else {
                '+'
            };
            format!(
                "{sign}{:02}:{:02}",
                part(zone, attr::HourOffset),
                part(zone, attr::MinuteOffset)
            )
        });
        let [hour, minute, second] = [
            attr::HourComponent,
            attr::MinuteComponent,
            attr::SecondComponent,
        ]
        .map(|name| part(of, name));
        format!(
            "{hour:02}:{minute:02}:{second:02}{}",
            zone.unwrap_or_default()
        )
    };
    match record.class()? {
        class::IfcCalendarDate => Some(date(record)),
        class::IfcLocalTime => Some(time(record)),
        class::IfcDateAndTime => Some(format!(
            "{} {}",
            date(record.target(attr::DateComponent)?),
            time(record.target(attr::TimeComponent)?)
        )),
        _ => None,
    }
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
