use crate::support::*;
use oriel_ids::IdsStatus;

/// The positions, from 1, of the values that a constraint admits.
fn admitted(constraint: &str, values: &[&str]) -> Vec<u32> {
    picked(&property("", constraint), &walls_valued(values))
}

#[test]
fn a_value_is_cast_to_the_form_of_what_it_is_compared_with() {
    let values = [
        "IFCLABEL('1')",
        "IFCINTEGER(1)",
        "IFCREAL(1.)",
        "IFCBOOLEAN(.T.)",
        "IFCLOGICAL(.U.)",
    ];
    assert_eq!(admitted("1", &values), [1, 2, 3, 4]);
    assert_eq!(admitted("1.0", &values), [3]);
    assert_eq!(admitted("true", &values), [4]);
    assert_eq!(admitted(&pattern(".*"), &values), [1]);
}

#[test]
fn a_boolean_in_the_wrong_case_picks_elements_but_is_never_met() {
    let sketch = walls_valued(&[
        "IFCBOOLEAN(.T.)",
        "IFCBOOLEAN(.F.)",
        "IFCLABEL('True')",
        "IFCLABEL('true')",
    ]);
    assert_eq!(picked(&property("", "True"), &sketch), [1, 3]);
    assert_eq!(
        failures(&property("", "True"), &sketch)[0],
        "#1 S.P is true."
    );
}

#[test]
fn equality_has_a_tolerance_and_a_range_has_none() {
    let values = [
        "IFCREAL(99.999898)",
        "IFCREAL(99.999899)",
        "IFCREAL(100.)",
        "IFCREAL(100.000101)",
        "IFCREAL(100.000102)",
    ];
    assert_eq!(admitted("1e2", &values), [2, 3, 4]);
    let choices = [
        ("enumeration", "200"),
        ("enumeration", "100"),
        ("enumeration", "-1"),
    ];
    assert_eq!(
        admitted(&restriction("double", &choices), &values),
        [2, 3, 4]
    );
    for (bound, expected) in [
        ("minInclusive", &[3, 4, 5][..]),
        ("minExclusive", &[4, 5]),
        ("maxInclusive", &[1, 2, 3]),
        ("maxExclusive", &[1, 2]),
    ] {
        assert_eq!(
            admitted(&restriction("double", &[(bound, "100")]), &values),
            expected
        );
    }
}

#[test]
fn lengths_count_characters_and_dates_have_an_order() {
    let values = [
        "IFCLABEL('é')",
        "IFCLABEL('éé')",
        "IFCLABEL('ééé')",
        "IFCINTEGER(12)",
    ];
    assert_eq!(
        admitted(&restriction("string", &[("length", "2")]), &values),
        [2]
    );
    assert_eq!(
        admitted(
            &restriction("string", &[("minLength", "2"), ("maxLength", "9")]),
            &values
        ),
        [2, 3]
    );
    let dates = [
        "IFCDATE('2025-12-31')",
        "IFCDATE('2026-01-01')",
        "IFCLABEL('soon')",
    ];
    assert_eq!(
        admitted(
            &restriction("date", &[("minInclusive", "2026-01-01")]),
            &dates
        ),
        [2]
    );
}

#[test]
fn patterns_are_alternatives_and_the_other_parts_must_all_hold() {
    let parts = [("pattern", "A.*"), ("pattern", "B.*"), ("maxLength", "2")];
    let values = [
        "IFCLABEL('A1')",
        "IFCLABEL('B1')",
        "IFCLABEL('C1')",
        "IFCLABEL('A12')",
    ];
    assert_eq!(admitted(&restriction("string", &parts), &values), [1, 2]);
}

#[test]
fn a_pattern_means_what_xml_schema_says() {
    for (source, matching, other) in [
        ("a|ab", "ab", "abc"),
        ("b", "b", "abc"),
        ("^a$", "^a$", "a"),
        ("a.b", "aéb", r"a\X\0Db"),
        (r"\w+", "Ж+9", "a_b"),
        (r"\W", "_", "é"),
        (r"\s", r"\X\09", r"\X\A0"),
        (r"\d{2,3}", "٣3", "3333"),
        (r"\i\c*", "_a-1", "1a"),
        ("[a-z-[aeiou]]+", "xyz", "xaz"),
        ("[^a-z-[0-9]]", "A", "5"),
        ("[a-c-[b-c-[c]]]+", "ac", "b"),
        ("[-a][a-]", "--", "ab"),
        ("[a&amp;&amp;b~~]", "&", "c"),
        (r"[\p{Lu}\-]\P{Lu}", "Éé", "ÉÉ"),
        (
            r"\p{IsCyrillic}\p{IsGreek}\p{IsLatin-1Supplement}",
            "Жλé",
            "Жλe",
        ),
        (r"[^\S]#", " #", "a#"),
        (r"\(\.\)\/", "(.)/", "(a)/"),
        ("(?:a|)b", "b", "a"),
        (r"\w{1,255}", "Ж", " "),
    ] {
        let values = [matching, other].map(|it| format!("IFCLABEL('{it}')"));
        assert_eq!(
            admitted(&pattern(source), &[&values[0], &values[1]]),
            [1],
            "{source}"
        );
    }
}

#[test]
fn a_malformed_pattern_never_passes() {
    for source in [
        "(a",
        "a)(b",
        "[a",
        "[]",
        "[z-a]",
        "*a",
        "a{2,1}",
        "a{x}",
        r"\b",
        r"(a)\1",
        "(?i)a",
        "(?=a)",
        r"\p{Xx}",
        r"\p{IsNowhere}",
        "\\",
    ] {
        let outcome = outcome(
            &specification(
                OPTIONAL,
                &entity("IFCWALL"),
                &property("", &pattern(source)),
            ),
            "",
        );
        assert_eq!(outcome.status, IdsStatus::Invalid, "{source}");
        assert_eq!(
            outcome.reasons[0].text.code, "malformed-pattern",
            "{source}"
        );
    }
}
