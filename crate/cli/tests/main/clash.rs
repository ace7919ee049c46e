//! `oriel clash`, on the sample house and its services.

use crate::support::{oriel, scratch};
use serde_json::Value;

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/house.ifc");
const SERVICES: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../assets/house-services.ifc"
);

/// The status, and each pair as its kind and its names.
fn clashes(arguments: &[&str]) -> (i32, Vec<String>) {
    let (status, text, _) = oriel(&[&["clash", "--json"], arguments].concat());
    let brief = |line: &str| {
        let row: Value = serde_json::from_str(line).unwrap();
        assert_eq!(row["point"].as_array().unwrap().len(), 3);
        let words = [&row["kind"], &row["a"]["name"], &row["b"]["name"]];
        words.map(|word| word.as_str().unwrap()).join(", ")
    };
    (status, text.lines().map(brief).collect())
}

#[test]
fn the_services_collide_with_the_house_where_they_were_meant_to() {
    let (status, found) = clashes(&[HOUSE, SERVICES]);
    assert_eq!(status, 2);
    assert_eq!(
        found,
        [
            "overlap, South wall, Junction box",
            "overlap, Upper floor, Soil stack",
            "overlap, Hall partition, Main duct",
            "overlap, Upper floor, Kitchen duct",
            "overlap, Upper south wall, Main bedroom radiator",
        ]
    );
}

#[test]
fn one_file_is_checked_within_itself_or_against_itself() {
    let duplicate = "duplicate, Bedroom radiator, Bedroom radiator";
    assert_eq!(
        clashes(&[SERVICES]).1,
        ["overlap, Kitchen duct, Kitchen supply", duplicate]
    );
    let ducts = clashes(&[SERVICES, "--a", "IfcPipeSegment", "--b", "IfcDuctSegment"]);
    assert_eq!(ducts.1, ["overlap, Kitchen supply, Kitchen duct"]);
    let twice = clashes(&[SERVICES, SERVICES, "--a", "Heat pump", "--b", "Heat pump"]);
    assert_eq!(twice.1, ["duplicate, Heat pump, Heat pump"]);
}

#[test]
fn the_tolerance_and_the_clearance_are_in_metres() {
    let radiators = |flags: &[&str]| {
        clashes(
            &[
                &[
                    HOUSE,
                    SERVICES,
                    "--a",
                    "Upper south wall",
                    "--b",
                    "Main bedroom",
                ],
                flags,
            ]
            .concat(),
        )
    };
    assert_eq!(radiators(&["--tolerance", "0.014"]).0, 2);
    assert_eq!(radiators(&["--tolerance", "0.016"]), (0, vec![]));
    let near = clashes(&[
        HOUSE,
        SERVICES,
        "--a",
        "IfcWall",
        "--b",
        "Living room radiator",
        "--clearance",
        "0.04",
    ]);
    assert_eq!(
        near.1,
        ["clearance, Wing, south wall, Living room radiator"]
    );
}

#[test]
fn people_get_sentences_a_spreadsheet_or_topics() {
    let [csv, bcf] = ["clashes.csv", "clashes.bcf"].map(|name| scratch(name).display().to_string());
    let (status, text, _) = oriel(&["clash", SERVICES, "--output", &csv]);
    assert_eq!(status, 2);
    assert!(
        text.contains("1 overlapping, 1 duplicated, 0 too close and 0 undecided"),
        "{text}"
    );
    assert_eq!(std::fs::read_to_string(csv).unwrap().lines().count(), 3);
    assert_eq!(oriel(&["clash", SERVICES, "--output", &bcf]).0, 2);
    let topics = oriel(&["bcf", &bcf, "--json"]).1;
    assert_eq!(topics.lines().count(), 2);
    assert!(topics.contains("Kitchen duct × Kitchen supply"), "{topics}");
}

#[test]
fn what_cannot_run_says_why() {
    for (flags, reason) in [
        (&["--tolerance", "-1"][..], "tolerance must be"),
        (&["--clearance", "NaN"], "clearance must be"),
        (&["--output", "clashes.pdf"], "must end in"),
        (&["absent.ifc"], "absent.ifc"),
    ] {
        let (status, _, message) = oriel(&[&["clash", SERVICES], flags].concat());
        assert!(status == 1 && message.contains(reason), "{message}");
    }
    let (status, _, message) = oriel(&["clash", SERVICES, "--a", "IfcRamp"]);
    assert!(
        status == 0 && message.contains("The first set has no element"),
        "{message}"
    );
}
