//! The header, against the header schema of ISO 10303-21.

use crate::message::{Allowed, Expected, FindingMessage, excerpt};
use crate::report::Findings;
use crate::structure::{self, StructuralRule};
use crate::{Model, Version};
use oriel_step::Value;

/// So much of a file's start is searched for the line of an entry.
const SEARCHED_BYTES: usize = 1 << 16;

const WIDTH: usize = 256;
const SCHEMA_NAME_WIDTH: usize = 1024;

#[derive(Clone, Copy)]
enum Form {
    Text,
    TimeStamp,
    Texts,
    Schemas,
}

#[rustfmt::skip]
const ENTRIES: [(&str, &[(&str, Form)]); 3] = [
    ("FILE_DESCRIPTION", &[("description", Form::Texts), ("implementation_level", Form::Text)]),
    ("FILE_NAME", &[
        ("name", Form::Text), ("time_stamp", Form::TimeStamp), ("author", Form::Texts), ("organization", Form::Texts),
        ("preprocessor_version", Form::Text), ("originating_system", Form::Text), ("authorization", Form::Text),
    ]),
    ("FILE_SCHEMA", &[("schema_identifiers", Form::Schemas)]),
];

type Breach<'a> = (StructuralRule, FindingMessage<'a>);

pub(crate) fn check(model: &Model, findings: &mut Findings) {
    let document = model.document();
    let start = document.read_source(0, SEARCHED_BYTES);
    for (entry, fields) in ENTRIES {
        let offset = start
            .windows(entry.len())
            .position(|it| it.eq_ignore_ascii_case(entry.as_bytes()));
        let mut report = |(rule, message): Breach| {
            findings.add_to_header(rule, entry, offset.unwrap_or(0) as u32, message);
        };
        let Some(values) = document.header(entry) else {
            report((structure::HEADER_ENTRY, FindingMessage::HeaderEntryMissing));
            continue;
        };
        let (found, expected) = (values.count(), fields.len());
        if found != expected {
            report((
                structure::HEADER_ENTRY,
                FindingMessage::WrongAttributeCount { found, expected },
            ));
            continue;
        }
        for (&(attribute, form), value) in fields.iter().zip(values) {
            if let Err(breach) = check_field(model, attribute, form, value) {
                report(breach);
            }
        }
    }
}

fn check_field<'a>(
    model: &Model,
    attribute: &'a str,
    form: Form,
    value: Value,
) -> Result<(), Breach<'a>> {
    match form {
        Form::Text => check_text(attribute, value, WIDTH),
        Form::Texts => check_texts(attribute, value, WIDTH),
        Form::TimeStamp => {
            check_text(attribute, value, WIDTH)?;
            let text = value.string().unwrap_or_default();
            if text.is_empty() || is_time_stamp(&text) {
                return Ok(());
            }
            let message = FindingMessage::ValueBreaksRule {
                attribute,
                value: excerpt(value),
            };
            Err((structure::HEADER_TIME_STAMP, message))
        }
        Form::Schemas => {
            check_texts(attribute, value, SCHEMA_NAME_WIDTH)?;
            let count = value.list().unwrap_or_default().count();
            if count == 1 && Version::identified(model.schema_name()).is_some() {
                return Ok(());
            }
            let message = FindingMessage::ValueBreaksRule {
                attribute,
                value: excerpt(value),
            };
            Err((structure::HEADER_SCHEMA, message))
        }
    }
}

fn check_texts<'a>(attribute: &'a str, value: Value, width: usize) -> Result<(), Breach<'a>> {
    let mut members = value
        .list()
        .ok_or_else(|| wrong_type(attribute, value, Expected::AList))?
        .peekable();
    if members.peek().is_none() {
        let allowed = Allowed::AtLeast { least: 1 };
        return Err((
            structure::HEADER_VALUE,
            FindingMessage::WrongMemberCount {
                attribute,
                count: 0,
                allowed,
            },
        ));
    }
    members.try_for_each(|member| check_text(attribute, member, width))
}

fn check_text<'a>(attribute: &'a str, value: Value, width: usize) -> Result<(), Breach<'a>> {
    let text = value
        .string()
        .ok_or_else(|| wrong_type(attribute, value, Expected::AString))?;
    let length = text.chars().count();
    if length > width {
        let allowed = Allowed::AtMost { most: width };
        return Err((
            structure::HEADER_VALUE,
            FindingMessage::WrongStringLength {
                attribute,
                length,
                allowed,
            },
        ));
    }
    Ok(())
}

fn wrong_type<'a>(attribute: &'a str, value: Value, expected: Expected<'a>) -> Breach<'a> {
    let value = excerpt(value);
    (
        structure::HEADER_VALUE,
        FindingMessage::ValueOfWrongType {
            attribute,
            value,
            expected,
        },
    )
}

/// `2026-01-31T12:00:00`, perhaps with a fraction of a second and a zone.
fn is_time_stamp(text: &str) -> bool {
    const DATE_AND_TIME: &str = "0000-00-00T00:00:00";
    const ZONES: [&str; 8] = ["", "Z", "+00", "-00", "+00:00", "-00:00", "+0000", "-0000"];
    let form = text.replace(|it: char| it.is_ascii_digit(), "0");
    let Some(rest) = form.strip_prefix(DATE_AND_TIME) else {
        return false;
    };
    let zone = match rest.strip_prefix(".0").or_else(|| rest.strip_prefix(",0")) {
        Some(digits) => digits.trim_start_matches('0'),
        None => rest,
    };
    // After the year: the month, the day, the hour, the minute and the second, which may be a leap second.
    let ranges = [1..=12, 1..=31, 0..=24, 0..=59, 0..=60];
    let mut parts = text[..DATE_AND_TIME.len()]
        .split(['-', 'T', ':'])
        .skip(1)
        .zip(ranges);
    ZONES.contains(&zone)
        && parts.all(|(part, range)| part.parse().is_ok_and(|it: u8| range.contains(&it)))
}
