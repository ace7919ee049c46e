//! All that is whole is kept; the rest is reported with its id and line.

use super::text::seeded;
use super::{decoded, problems};
use crate::sketch::file;
use oriel_ifc::{Model, attr};
use proptest::prelude::*;

const FIRST_LINE: u32 = 8;
const RECORDS: [&str; 5] = [
    "#1=IFCMATERIAL('Oak',$,$);",
    "#2=IFCCARTESIANPOINT((0.,1.,2.));",
    "#3=IFCPOLYLINE((#2,#2));",
    "#4=IFCPROPERTYSINGLEVALUE('P','it''s',IFCLABEL('x'),$);",
    "#5=IFCDIRECTION((1.,0.));",
];

fn assert_reports(text: &str, kept: usize, record: Option<u32>, line: u32, words: &str) -> Model {
    let model = Model::open(text).unwrap();
    let found = problems(&model);
    assert!(
        matches!(&found[..], [(id, at, message)] if (*id, *at) == (record, Some(line)) && message.contains(words)),
        "{found:?}"
    );
    assert_eq!(decoded(&model).len(), kept);
    model
}

fn with(extra: &str) -> String {
    file(
        "IFC4",
        &format!(
            "{}\n{extra}\n{}",
            RECORDS[..2].join("\n"),
            RECORDS[2..].join("\n")
        ),
    )
}

#[test]
fn a_file_that_ends_early_keeps_its_whole_records() {
    let text = file("IFC4", &RECORDS.join("\n"));
    assert_reports(
        &text[..text.rfind("ENDSEC").unwrap()],
        5,
        None,
        FIRST_LINE + 5,
        "no closing line",
    );
    assert_reports(
        &text[..text.find("it''s").unwrap()],
        3,
        Some(4),
        FIRST_LINE + 3,
        "cut short",
    );
}

#[test]
fn a_faulty_record_costs_only_itself() {
    let line = FIRST_LINE + 2;
    let model = assert_reports(
        &with("#1=IFCMATERIAL('Ash',$,$);"),
        5,
        Some(1),
        line,
        "same id",
    );
    assert_eq!(model.get(1).unwrap().text(attr::Name).unwrap(), "Oak");
    assert_reports(
        &with("#9=IFCPOLYLINE((#2,#77));"),
        6,
        Some(9),
        line,
        "#77, which is not in the file",
    );
    assert_reports(
        &with("#9=IFCMATERIAL('Ash');"),
        6,
        Some(9),
        line,
        "1 attributes instead of 3",
    );
    assert_reports(
        &with("#9=IFCMATERIAL('Ash',$,$,$);"),
        6,
        Some(9),
        line,
        "4 attributes instead of 3",
    );
    assert_reports(
        &with("#9=IFCMATERIAL('Ash,$,$);"),
        5,
        Some(9),
        line,
        "malformed",
    );
    assert_reports(
        &with("#9=IFCPOLYLINE((#2,#2"),
        5,
        Some(9),
        line,
        "malformed",
    );
    assert_reports(
        &with("#99999999999=IFCDIRECTION((1.,0.));"),
        5,
        None,
        line,
        "limit of 4,294,967,295",
    );
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn damage_to_one_record_leaves_the_others(victim in 0..5usize, at in 3..60usize, cut in 0..6usize, noise in "[ -~]{0,4}") {
        let mut records = RECORDS.map(String::from);
        let length = records[victim].len();
        records[victim].replace_range(at.min(length)..(at + cut).min(length), &noise);
        let clean = decoded(&Model::open(file("IFC4", &RECORDS.join("\n"))).unwrap());
        let found = decoded(&Model::open(file("IFC4", &records.join("\n"))).unwrap());
        for (place, record) in clean.iter().enumerate() {
            prop_assert!(place == victim || found.contains(record), "{} was lost to {}", record, records[victim]);
        }
    }
}
