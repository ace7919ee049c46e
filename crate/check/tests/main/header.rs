use crate::report;
use oriel_ifc::Model;

/// The findings of a file in whose sound header one text is replaced.
fn findings(sound: &str, written: &str) -> Vec<String> {
    let text = oriel_sketch::text("IFC4", "IfcMaterial('a')");
    assert!(text.contains(sound));
    let report = report(&Model::open(text.replacen(sound, written, 1)).unwrap());
    let mut lines = Vec::new();
    for rule in report.rules {
        for finding in rule.findings {
            lines.push(format!(
                "{} {} {}: {}",
                rule.rule,
                finding.class.unwrap(),
                finding.line,
                finding.message
            ));
        }
    }
    lines
}

#[test]
fn each_entry_must_be_there_with_all_its_values() {
    assert_eq!(
        findings("FILE_DESCRIPTION(('A test'),'2;1');", ""),
        ["header-entry FILE_DESCRIPTION 1: The header lacks it."]
    );
    assert_eq!(
        findings(",'','','')", ")"),
        ["header-entry FILE_NAME 4: It has 4 attributes instead of 7."]
    );
}

#[test]
fn values_must_be_strings_that_fit() {
    let long = format!("'{}'", "é".repeat(257));
    for (sound, written, message) in [
        (
            "('Oriel')",
            "'Oriel'",
            "author holds 'Oriel' where a list belongs.",
        ),
        (
            "('Oriel')",
            "()",
            "author has 0 members, where at least 1 belong.",
        ),
        (
            "('Oriel')",
            "('Oriel',$)",
            "author holds $ where a string belongs.",
        ),
        ("'test.ifc'", "$", "name holds $ where a string belongs."),
        (
            "'test.ifc'",
            &long,
            "name has 257 characters, where at most 256 belong.",
        ),
    ] {
        assert_eq!(
            findings(sound, written),
            [format!("header-value FILE_NAME 4: {message}")]
        );
    }
    assert!(findings("'test.ifc'", &format!("'{}'", "é".repeat(256))).is_empty());
}

#[test]
fn a_time_stamp_must_be_of_iso_8601() {
    let with = |stamp: &str| findings("'test.ifc',''", &format!("'test.ifc','{stamp}'"));
    for ending in ["", "Z", "+01:00", "-0500", ".125", ".5+01"] {
        assert_eq!(with(&format!("2026-01-31T12:00:00{ending}")), [""; 0]);
    }
    for stamp in [
        "2026-01-31",
        "2026-1-31T12:00:00",
        "2026-13-01T12:00:00",
        "2026-01-31T12:00:00 CET",
        "é",
    ] {
        assert_eq!(
            with(stamp),
            [format!(
                "header-time-stamp FILE_NAME 4: time_stamp holds '{stamp}'."
            )]
        );
    }
}

#[test]
fn the_schema_must_be_one_known_version() {
    for schemas in ["('IFC4X9')", "('IFC4','IFC2X3')"] {
        let expected = format!("header-schema FILE_SCHEMA 5: schema_identifiers holds {schemas}.");
        assert_eq!(findings("('IFC4')", schemas), [expected]);
    }
}
