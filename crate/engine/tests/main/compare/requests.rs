//! The totals, groups, filters and exports of a comparison.

use super::{briefly, request, rows};
use crate::clash::scene::{Watcher, ask, at, block, element, open, try_ask};
use glam::DAffine3;
use oriel_engine::{Engine, NoHost};
use serde_json::json;

/// A wall grows by 1 m³ and a room by 2 m³, a column of 1 m³ goes, and a beam of 3 m³ comes.
fn revisions() -> Engine {
    let thing = |id, class, name, length: f64| {
        let body = block([1.0, length, 1.0], DAffine3::IDENTITY);
        element(id, class, name, at(5.0 * id as f64, 0.0, 0.0), &body)
    };
    let common = "#9=IfcBuildingStorey('ground',Name='Ground');
        IfcRelContainedInSpatialStructure(RelatedElements=(#1,#2),RelatingStructure=#9);";
    let old = [
        thing(1, "IfcWall", "Wall", 1.0),
        thing(2, "IfcSpace", "Room", 1.0),
        thing(3, "IfcColumn", "=Column", 1.0),
        "#5=IfcDoor('door',Name='Door',Tag='1');".into(),
    ];
    let new = [
        thing(1, "IfcWall", "Wall", 2.0),
        thing(2, "IfcSpace", "Room", 3.0),
        thing(4, "IfcBeam", "Beam", 3.0),
        "#6=IfcDoor('door',Name='Door',Tag='2');".into(),
    ];
    open(&[&(old.concat() + common), &(new.concat() + common)])
}

#[test]
fn totals_are_given_for_all_and_by_class_and_storey() {
    let mut engine = revisions();
    let summary = ask(&mut engine, request("summary", json!({})));
    assert_eq!(
        summary["totals"],
        json!({ "added": 1, "removed": 1, "changed": 3, "same": 1, "volumeChange": 3.0, "areaChange": 12.0 })
    );
    assert_eq!(
        [&summary["added"], &summary["removed"]],
        [&json!([4]), &json!([3])]
    );
    assert_eq!(summary["changed"], json!([[1, 1], [2, 2], [5, 6]]));
    let mut volumes = |by: &str| {
        let groups = ask(&mut engine, request("groups", json!({ "by": by })));
        let groups = groups.as_array().unwrap().iter();
        json!(
            groups
                .map(|it| json!([it["name"], it["volumeChange"]]))
                .collect::<Vec<_>>()
        )
    };
    assert_eq!(volumes("storey"), json!([["Ground", 1.0], ["", 2.0]]));
    assert_eq!(
        volumes("class"),
        json!([
            ["IfcBeam", 3.0],
            ["IfcColumn", -1.0],
            ["IfcDoor", 0.0],
            ["IfcSpace", 2.0],
            ["IfcWall", 1.0]
        ])
    );
}

#[test]
fn rows_can_be_filtered_and_paged_and_changes_ignored() {
    let mut engine = revisions();
    let mut found = |fields| briefly(&rows(&mut engine, fields));
    assert_eq!(
        found(json!({ "filter": { "statuses": ["same"] } })),
        ["Ground: same"]
    );
    assert_eq!(
        found(json!({ "filter": { "storey": "Ground", "class": "IfcWall" } })),
        ["Wall: shape"]
    );
    assert_eq!(
        found(json!({ "offset": 1, "limit": 2 })),
        ["Beam: added", "Room: shape"]
    );
    assert_eq!(
        found(json!({ "revisions": { "ignore": ["shape"] } })),
        ["=Column: removed", "Beam: added", "Door: attributes"]
    );
}

#[test]
fn the_exports_have_the_values_and_keep_names_as_text() {
    let mut engine = revisions();
    let mut file = |name| {
        let reply = try_ask(&mut engine, request(name, json!({})), &mut NoHost).unwrap();
        reply.file().unwrap().to_vec()
    };
    let text = String::from_utf8(file("csv")).unwrap();
    assert_eq!(text.lines().count(), 6);
    assert!(
        text.contains("changed,IfcWall,Wall,Wall,Ground,shape,,,1,4,Wall,GUID,"),
        "{text}"
    );
    assert!(
        text.contains("Tag: 1 → 2") && text.contains("'=Column") && !text.contains(",=Column"),
        "{text}"
    );
    let workbook = String::from_utf8_lossy(&file("xlsx")).into_owned();
    assert!(workbook.starts_with("PK") && workbook.contains("xl/worksheets/sheet4.xml"));
}

#[test]
fn work_reports_progress_can_be_cancelled_and_is_done_once() {
    let mut engine = revisions();
    let summary = |revisions| request("summary", json!({ "revisions": revisions }));
    let error = try_ask(&mut engine, summary(json!({})), &mut Watcher::new(0.5)).unwrap_err();
    assert_eq!(error.reason, "cancelled");
    let mut watcher = Watcher::new(1.0);
    try_ask(&mut engine, summary(json!({})), &mut watcher).unwrap();
    assert!(watcher.fractions.is_sorted() && watcher.fractions.last() > Some(&0.9));
    let mut watcher = Watcher::new(1.0);
    try_ask(
        &mut engine,
        summary(json!({ "ignore": ["guid"] })),
        &mut watcher,
    )
    .unwrap();
    assert!(watcher.fractions.is_empty());
    let error = try_ask(
        &mut engine,
        summary(json!({ "tolerance": -1 })),
        &mut NoHost,
    )
    .unwrap_err();
    assert_eq!(error.reason, "invalid");
}
