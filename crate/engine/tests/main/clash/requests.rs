//! Sets in several models, and the order, groups and exports of their clashes.

use super::names;
use super::scene::{Watcher, ask, at, block, element, open, try_ask};
use glam::DAffine3;
use oriel_engine::{Engine, NoHost};
use serde_json::{Value, json};

fn cube(id: usize, class: &str, name: &str, [x, y]: [f64; 2]) -> String {
    element(
        id,
        class,
        name,
        at(x, y, 0.0),
        &block([1.0; 3], DAffine3::IDENTITY),
    )
}

/// Three ducts round a wall, and one beside a column. The second model's origin is 100 m east.
fn federation() -> Engine {
    let on_map = |eastings: f64| {
        format!("IfcMapConversion($,IfcProjectedCRS(Name='EPSG:25832'),{eastings:?},5000000.,0.);")
    };
    let structure = [
        cube(1, "IfcWall", "=Wall", [0.0, 0.0]),
        cube(2, "IfcColumn", "Column", [10.0, 0.0]),
        on_map(500_000.0),
        "IfcRelContainedInSpatialStructure(RelatedElements=(#1),RelatingStructure=IfcBuildingStorey(Name='Ground'))".into(),
    ];
    let services = [
        cube(1, "IfcDuctSegment", "Shallow", [-100.99, 0.0]),
        cube(2, "IfcDuctSegment", "Deep", [-99.3, 0.0]),
        cube(3, "IfcDuctSegment", "Near", [-100.0, 1.03]),
        cube(4, "IfcDuctSegment", "Middling", [-90.9, 0.0]),
        on_map(500_100.0),
    ];
    open(&[&structure.concat(), &services.concat()])
}

fn check() -> Value {
    json!({ "models": [0, 1], "a": { "models": [0] }, "b": { "models": [1] }, "clearance": 0.05 })
}

fn request(name: &str, mut fields: Value) -> Value {
    fields["check"] = check();
    json!({ "clash": { name: fields } })
}

#[test]
fn models_are_aligned_and_the_deepest_clash_is_first() {
    let mut engine = federation();
    let rows = ask(&mut engine, request("rows", json!({})));
    let brief = |row: &Value| json!([row["b"]["name"], row["kind"], row["depth"], row["distance"]]);
    assert_eq!(
        Value::from_iter(rows.as_array().unwrap().iter().map(brief)),
        json!([
            ["Deep", "overlap", 0.3, null],
            ["Middling", "overlap", 0.1, null],
            ["Shallow", "overlap", 0.01, null],
            ["Near", "clearance", null, 0.03]
        ])
    );
    assert_eq!(rows[3]["point"][1], 0.515);
    assert_eq!([&rows[0]["a"]["model"], &rows[0]["b"]["model"]], [0, 1]);
    let summary = ask(&mut engine, request("summary", json!({})));
    assert_eq!(summary["elementCounts"], json!([2, 4]));
    assert_eq!(
        summary["counts"],
        json!({ "overlap": 3, "duplicate": 0, "undecided": 0, "clearance": 1 })
    );
    let chosen = ask(&mut engine, request("rows", json!({ "indices": [1, 99] })));
    assert_eq!(names(chosen.as_array().unwrap()), ["Column Middling"]);
}

#[test]
fn groups_go_by_element_classes_or_storey() {
    let mut engine = federation();
    let mut groups = |by: &str| {
        let groups = ask(&mut engine, request("groups", json!({ "by": by })));
        Value::from_iter(
            groups
                .as_array()
                .unwrap()
                .iter()
                .map(|it| json!([it["name"], it["indices"]])),
        )
    };
    assert_eq!(
        groups("element"),
        json!([["=Wall", [0, 2, 3]], ["Column", [1]]])
    );
    assert_eq!(groups("storey"), json!([["Ground", [0, 2, 3]], ["", [1]]]));
    assert_eq!(
        groups("classes"),
        json!([
            ["IfcDuctSegment × IfcWall", [0, 2, 3]],
            ["IfcColumn × IfcDuctSegment", [1]]
        ])
    );
}

#[test]
fn the_csv_has_the_ticks_and_keeps_names_as_text() {
    let fields = json!({ "indices": [0, 1], "done": ["Column Middling"] });
    let reply = try_ask(&mut federation(), request("csv", fields), &mut NoHost).unwrap();
    let text = String::from_utf8(reply.file().unwrap().to_vec()).unwrap();
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(lines.len(), 3);
    assert!(
        lines[1].starts_with("overlap,0.3,,") && lines[1].ends_with(",1,"),
        "{text}"
    );
    assert!(
        lines[1].contains("'=Wall") && !lines[1].contains(",=Wall"),
        "{text}"
    );
    assert!(
        lines[2].contains("Column and Middling overlap by 100 mm.") && lines[2].ends_with(",2,yes")
    );
}

#[test]
fn work_reports_progress_can_be_cancelled_and_is_done_once() {
    let mut engine = federation();
    let summary = || request("summary", json!({}));
    let error = try_ask(&mut engine, summary(), &mut Watcher::new(0.3)).unwrap_err();
    assert_eq!(error.reason, "cancelled");
    let mut watcher = Watcher::new(1.0);
    try_ask(&mut engine, summary(), &mut watcher).unwrap();
    assert!(watcher.fractions.is_sorted() && watcher.fractions.last() > Some(&0.8));
    let mut watcher = Watcher::new(1.0);
    try_ask(&mut engine, request("rows", json!({})), &mut watcher).unwrap();
    assert!(watcher.fractions.is_empty());
}

#[test]
fn a_check_that_makes_no_sense_is_refused() {
    let mut engine = federation();
    for (field, value) in [
        ("tolerance", json!(-0.001)),
        ("clearance", json!(1e9)),
        ("models", json!([0, 0])),
        ("models", json!([0, 7])),
        ("b", json!({ "models": [2] })),
        ("tollerance", json!(0.1)),
    ] {
        let mut request = request("summary", json!({}));
        request["clash"]["summary"]["check"][field] = value;
        let error = try_ask(&mut engine, request, &mut NoHost).unwrap_err();
        assert_eq!(error.reason, "invalid", "{field}");
    }
}

#[test]
fn an_element_that_cannot_be_meshed_is_named() {
    let broken = element(
        2,
        "IfcBeam",
        "Broken",
        DAffine3::IDENTITY,
        "IfcExtrudedAreaSolid()",
    );
    let mut engine = open(&[&(cube(1, "IfcWall", "Wall", [0.0, 0.0]) + &broken)]);
    let check = json!({ "models": [0], "a": {} });
    let summary = ask(
        &mut engine,
        json!({ "clash": { "summary": { "check": check } } }),
    );
    assert_eq!(summary["incomplete"][0]["name"], "Broken");
}

#[test]
fn the_least_distance_is_that_of_the_nearest_faces() {
    let mut engine = federation();
    let mut from_wall = |id: u32| {
        let fields = json!({ "models": [0, 1], "a": { "model": 0, "id": 1 }, "b": { "model": 1, "id": id } });
        ask(&mut engine, json!({ "clash": { "distance": fields } }))
    };
    let far = from_wall(4);
    assert_eq!(
        [&far["distance"], &far["points"][0][0], &far["points"][1][0]],
        [8.1, 0.5, 8.6]
    );
    assert_eq!(from_wall(2)["distance"], 0.0);
    assert!(from_wall(99).is_null());
}
