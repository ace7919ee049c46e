//! Which elements of two revisions are one element.

use super::{briefly, differences, request, rows};
use crate::clash::scene::{ask, at, block, open, open_shared, shaped, shared_table};
use glam::DAffine3;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// A wall of some length, whose middle is at `x`.
fn wall(id: u32, guid: &str, name: &str, x: f64, length: f64) -> String {
    let body = shaped(
        at(x, 0.0, 0.0),
        &block([length, 0.2, 3.0], DAffine3::IDENTITY),
    );
    format!("#{id}=IfcWall('{guid}',Name='{name}',{body});")
}

/// The old and the new id of each element that is in both revisions.
fn pairs(differences: &[Value]) -> Vec<[u64; 2]> {
    let pair = |it: &Value| Some([it["old"]["id"].as_u64()?, it["new"]["id"].as_u64()?]);
    differences.iter().filter_map(pair).collect()
}

#[test]
fn elements_of_one_name_are_told_apart_by_place_and_shape() {
    let old = [
        (0.0, 1.0),
        (5.0, 1.0),
        (10.0, 1.0),
        (15.0, 2.0),
        (20.0, 3.0),
    ];
    let new = [
        (15.2, 2.4),
        (11.5, 1.0),
        (5.0, 1.0),
        (0.0, 1.0),
        (40.0, 4.0),
    ];
    let written = |walls: &[(f64, f64)], prefix: &str| -> String {
        let one = |(id, &(x, length))| wall(id, &format!("{prefix}{id}"), "Wall", x, length);
        (1..).zip(walls).map(one).collect()
    };
    let found = differences(&written(&old, "a"), &written(&new, "b"));
    assert_eq!(pairs(&found), [[4, 1], [3, 2], [2, 3], [1, 4]]);
    assert_eq!(
        briefly(&found),
        [
            "Wall: added",
            "Wall: guid",
            "Wall: guid",
            "Wall: moved guid",
            "Wall: removed",
            "Wall: shape guid"
        ]
    );
    assert_eq!(found[0]["matchedBy"], "likeness");
}

#[test]
fn where_guids_are_kept_a_new_guid_elsewhere_is_a_new_element() {
    let kept = wall(1, "a", "Wall", 0.0, 1.0) + &wall(2, "b", "Wall", 5.0, 1.0);
    let old = kept.clone() + &wall(3, "c", "Wall", 10.0, 1.0) + &wall(4, "d", "Before", 20.0, 1.0);
    let new = kept + &wall(3, "e", "Wall", 11.5, 1.0) + &wall(4, "f", "After", 20.0, 1.0);
    assert_eq!(
        briefly(&differences(&old, &new)),
        ["After: attributes guid", "Wall: added", "Wall: removed"]
    );
}

#[test]
fn an_assembly_is_known_by_its_parts() {
    let assemblies = |prefix: &str, first: u32, second: u32| {
        format!(
            "{}{}#{first}=IfcElementAssembly('{prefix}3');#{second}=IfcElementAssembly('{prefix}4');
             IfcRelAggregates(RelatingObject=#{first},RelatedObjects=(#1));
             IfcRelAggregates(RelatingObject=#{second},RelatedObjects=(#2))",
            wall(1, &format!("{prefix}1"), "Part", 0.0, 1.0),
            wall(2, &format!("{prefix}2"), "Part", 5.0, 1.0),
        )
    };
    let found = differences(&assemblies("a", 3, 4), &assemblies("b", 4, 3));
    assert_eq!(pairs(&found), [[1, 1], [2, 2], [3, 4], [4, 3]]);
    assert!(found.iter().all(|it| it["changes"] == json!(["guid"])));
}

#[test]
fn repeated_guids_are_reported_and_still_matched() {
    let old = wall(1, "twin", "Wall", 0.0, 1.0) + &wall(2, "twin", "Wall", 5.0, 1.0);
    let new = wall(1, "twin", "Wall", 50.0, 2.0) + &wall(2, "twin", "Wall", 0.0, 1.0);
    let mut engine = open(&[&old, &new]);
    let summary = ask(&mut engine, request("summary", json!({})));
    assert_eq!(
        summary["repeatedGuids"],
        json!([{ "guid": "twin", "old": [1, 2], "new": [1, 2] }])
    );
    assert_eq!(
        [&summary["same"], &summary["changed"]],
        [&json!([[1, 2]]), &json!([[2, 1]])]
    );
    assert_eq!(
        rows(&mut engine, json!({}))[0]["matchedBy"],
        "repeated-guid"
    );
}

fn shared_pair(name: &str) -> Option<Vec<Value>> {
    let [old, new] = ["old", "new"].map(|side| format!("openbim/compare/{name}-{side}.ifc"));
    Some(rows(&mut open_shared([&old, &new])?, json!({})))
}

#[test]
fn public_revisions_have_the_differences_that_ifcdiff_finds() {
    for name in ["by-guid", "house-extension", "tree-moved"] {
        let Some(found) = shared_pair(name) else {
            return;
        };
        let mut ours = BTreeSet::new();
        for row in &found {
            let changes = row["changes"].as_array().unwrap();
            let has = |kind: &str| changes.contains(&kind.into());
            let guid = |side: &str| row[side]["guid"].as_str().unwrap_or_default().to_owned();
            if row["status"] == "added" || has("guid") {
                ours.insert([guid("new"), "added".into()]);
            }
            if row["status"] == "removed" || has("guid") {
                ours.insert([guid("old"), "deleted".into()]);
            }
            if has("moved") || has("shape") {
                ours.insert([guid("new"), "geometry_changed".into()]);
            }
        }
        for row in shared_table(&format!("openbim/compare/{name}.ifcdiff.tsv")) {
            assert!(
                ours.contains(&[row[0].clone(), row[2].clone()]),
                "{name}: {row:?}"
            );
        }
    }
}
