use crate::support::{oriel, scratch};
use serde_json::Value;
use std::fs;

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/house.ifc");
const ROAD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/road.ifc");
const IDS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/house.ids");

/// A draft that asks only for a door.
fn door_ids(name: &str) -> String {
    let path = scratch(name);
    let text = "<ids xmlns='http://standards.buildingsmart.org/IDS'><info><title>A</title></info><specifications>\n\
        <specification name='A\u{9b}door' ifcVersion='IFC4X3'><applicability>\
        <entity><name><simpleValue>IFCDOOR</simpleValue></name></entity></applicability></specification></specifications></ids>";
    fs::write(&path, text).unwrap();
    path.to_string_lossy().into()
}

fn json_lines(text: &str) -> Vec<Value> {
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn it_says_what_was_wanted_and_what_was_found() {
    let (status, out, _) = oriel(&["ids", IDS, HOUSE, "--limit", "1"]);
    assert_eq!(status, 2);
    for part in [
        "Passed: Rooms are numbered and measured (9 of 9 pass)\nFailed: Doors are wide enough for a wheelchair (3 of 7 pass)\n",
        " IfcDoor \"Door 900 × 2100\"\n    Wanted: Must have the attribute OverallWidth, and it must be at least 1 m.\n    \
         Found:  OverallWidth is 0.9 m.\n  and 3 more\n",
        "Applies to nothing: Ramps state their slope\n",
        "\nSpecifications not met: 4 of 9.\n",
    ] {
        assert!(out.contains(part), "{part}\nis not in\n{out}");
    }
}

#[test]
fn faults_of_the_ids_have_their_line_and_do_not_fail_the_model() {
    let ids = door_ids("faults.ids");
    let expected = format!(
        "{ids}:2: IDS 1.0 does not allow “IFC4X3” for ifcVersion.\n\nPassed: A door (7 of 7 pass)\n\nNo specification fails.\n"
    );
    assert_eq!(oriel(&["ids", &ids, HOUSE]), (0, expected, String::new()));
}

#[test]
fn json_has_a_line_for_each_model_unless_they_are_checked_together() {
    let (status, out, _) = oriel(&["ids", IDS, HOUSE, "--json"]);
    let doors = &json_lines(&out)[0]["specifications"][1];
    assert_eq!((status, &doors["passed"]), (2, &Value::Bool(false)));
    assert_eq!([&doors["applicable"], &doors["failed"]], [7, 4]);
    assert_eq!(doors["failures"].as_array().unwrap().len(), 4);

    let ids = door_ids("together.ids");
    let (status, out, _) = oriel(&["ids", &ids, HOUSE, ROAD, "--json"]);
    let lines = json_lines(&out);
    assert_eq!((status, lines.len()), (2, 2));
    assert_eq!([&lines[0]["passed"], &lines[1]["passed"]], [true, false]);
    assert_eq!(lines[1]["model"], ROAD);

    let (status, out, _) = oriel(&["ids", &ids, HOUSE, ROAD, "--json", "--together"]);
    assert_eq!((status, json_lines(&out).len()), (0, 1));
}

#[test]
fn a_report_has_the_format_of_its_name() {
    for (name, start) in [
        ("ids.html", "<!doctype html>"),
        ("ids.bcf", "PK"),
        ("ids.CSV", "\u{feff}Specification,"),
    ] {
        let path = scratch(name);
        assert_eq!(
            oriel(&["ids", IDS, HOUSE, "--output", path.to_str().unwrap()]).0,
            2
        );
        assert!(
            fs::read(path).unwrap().starts_with(start.as_bytes()),
            "{name}"
        );
    }
}

#[test]
fn it_exits_with_1_if_it_cannot_run() {
    for (arguments, cause) in [
        (
            &["ids", HOUSE, IDS][..],
            "house.ifc: This is an IFC model, not an IDS.",
        ),
        (&["ids", "absent.ids", HOUSE], "absent.ids: "),
        (&["ids", IDS, "absent.ifc"], "absent.ifc: "),
        (
            &["ids", IDS, HOUSE, "--output", "report.pdf"],
            "must end in .html, .csv or .bcf",
        ),
    ] {
        let (status, out, error) = oriel(arguments);
        assert!(
            status == 1 && out.is_empty() && error.contains(cause),
            "{status} {error}"
        );
    }
}
