//! `oriel diff`, on the two revisions of the sample house.

use crate::support::{oriel, scratch};
use serde_json::{Value, json};

const OLD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/house.ifc");
const NEW: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../assets/house-revised.ifc"
);

#[test]
fn each_line_of_json_is_a_difference() {
    let (status, text, _) = oriel(&["diff", OLD, NEW, "--json", "--values"]);
    assert_eq!(status, 2);
    let rows: Vec<Value> = text
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let named = |name: &str| {
        let has_name = |row: &&Value| row["old"]["name"] == name || row["new"]["name"] == name;
        rows.iter().find(has_name).unwrap()
    };
    let count = |status: &str| rows.iter().filter(|row| row["status"] == status).count();
    // Six solar panels and a window come, and a chimney and a partition go.
    assert_eq!([count("added"), count("removed"), count("same")], [7, 2, 0]);
    assert_eq!(
        (&named("Chimney")["status"], &named("Chimney")["new"]),
        (&json!("removed"), &Value::Null)
    );
    let partition = named("Bedroom partition");
    assert_eq!(partition["changes"], json!(["moved", "properties"]));
    assert_eq!(partition["moved"]["distance"], 0.6);
    assert_eq!(partition["old"]["guid"], partition["new"]["guid"]);
    assert_eq!(partition["values"][0]["new"][0]["text"], "60");
    // The new window is 0.8 m by 1.6 m, in a wall of 0.35 m.
    let lost_m3 = named("Upper south wall")["volumeChange"].as_f64().unwrap();
    assert!((lost_m3 + 0.8 * 1.6 * 0.35).abs() < 1e-4, "{lost_m3}");
}

#[test]
fn people_get_a_list_and_a_spreadsheet() {
    let path = scratch("changes.csv").display().to_string();
    let (status, text, _) = oriel(&[
        "diff",
        OLD,
        NEW,
        "--ignore",
        "properties,shape",
        "--output",
        &path,
    ]);
    assert_eq!(status, 2);
    assert!(
        text.contains("IfcWall \"Bedroom partition\": moved 0.600 m\n"),
        "{text}"
    );
    assert!(text.contains("7 added, 2 removed, 2 changed"), "{text}");
    assert_eq!(std::fs::read_to_string(path).unwrap().lines().count(), 12);
}

#[test]
fn the_status_says_whether_there_are_differences_or_a_failure() {
    assert_eq!(
        oriel(&["diff", OLD, OLD, "--json"]),
        (0, String::new(), String::new())
    );
    for (arguments, reason) in [
        (&[OLD, "absent.ifc"][..], "absent.ifc"),
        (&[OLD, NEW, "--ignore", "colour"], "The kinds of change are"),
        (&[OLD, NEW, "--tolerance", "-1"], "tolerance must be"),
        (&[OLD, NEW, "--output", "changes.pdf"], "must end in"),
    ] {
        let (status, _, message) = oriel(&[&["diff"], arguments].concat());
        assert!(status == 1 && message.contains(reason), "{message}");
    }
}
