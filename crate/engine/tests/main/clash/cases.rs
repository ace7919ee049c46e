//! What does and does not clash, each in the smallest model that shows it.

use super::scene::{
    ON_THE_MAP_M, ask, at, block, cylinder, element, faces, open_shared, prism, rectangle, round,
    shared_table,
};
use super::{clash_between, clashes, names};
use glam::{DAffine3, DQuat, DVec3};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_2;

const HERE: DAffine3 = DAffine3::IDENTITY;
const WALL: Option<f64> = Some(0.001);

/// The kind of clash, which must be the same in either order, and when turned and far away.
#[track_caller]
fn kind_with(a: &str, b: &str, settings: Value) -> String {
    let turn = DQuat::from_scaled_axis(DVec3::new(0.4, -1.1, 0.7));
    let far = DAffine3::from_rotation_translation(turn, ON_THE_MAP_M);
    let kinds = [(a, b, HERE), (b, a, far)].map(|(a, b, frame)| {
        let clash = clash_between(a, b, frame, settings.clone());
        clash["kind"].as_str().unwrap_or("none").to_owned()
    });
    assert_eq!(kinds[0], kinds[1]);
    kinds[0].clone()
}

#[track_caller]
fn kind(a: &str, b: &str) -> String {
    kind_with(a, b, json!({}))
}

fn sideways() -> DAffine3 {
    DAffine3::from_rotation_x(FRAC_PI_2)
}

fn slab_with_hole(radius: f64, thickness: f64) -> String {
    let slab = block([2.0, 2.0, thickness], HERE);
    let hole = cylinder(radius, None, 1.0, HERE);
    format!("IfcBooleanResult(.DIFFERENCE.,{slab},{hole})")
}

#[test]
fn a_pipe_clashes_with_a_slab_but_not_with_its_hole() {
    let pipe = cylinder(0.1, WALL, 3.0, DAffine3::from_rotation_z(0.1));
    assert_eq!(kind(&block([2.0, 2.0, 0.2], HERE), &pipe), "overlap");
    for thickness in [0.2, 0.001] {
        for tolerance in [0.002, 0.0] {
            let settings = json!({ "tolerance": tolerance });
            assert_eq!(
                kind_with(&slab_with_hole(0.1, thickness), &pipe, settings),
                "none"
            );
        }
        assert_eq!(kind(&slab_with_hole(0.09, thickness), &pipe), "overlap");
    }
}

#[test]
fn the_coarse_chords_of_a_hole_are_no_overlap() {
    // The chords lie 0.2 (1 - cos 15°) = 6.8 mm within the hole.
    let ring = |radius| {
        let corners = round(radius, 12, 0.0).into_iter().cycle().take(13);
        let points: Vec<_> = corners
            .map(|[x, y]| format!("IfcCartesianPoint(({x:.9},{y:.9}))"))
            .collect();
        format!("IfcPolyline(({}))", points.join(","))
    };
    let profile = format!(
        "IfcArbitraryProfileDefWithVoids(.AREA.,$,{},({}))",
        ring(1.0),
        ring(0.2)
    );
    let slab = format!("IfcExtrudedAreaSolid({profile},$,IfcDirection((0.,0.,1.)),0.3)");
    assert_eq!(kind(&slab, &cylinder(0.2, None, 3.0, HERE)), "none");
    assert_eq!(kind(&slab, &cylinder(0.21, None, 3.0, HERE)), "overlap");
}

#[test]
fn thin_pipes_clash_where_their_walls_meet() {
    let pipe = |radius, frame| cylinder(radius, WALL, 2.0, frame);
    let first = pipe(0.05, HERE);
    let rolled = DAffine3::from_rotation_z(0.1);
    assert_eq!(kind(&first, &pipe(0.05, sideways())), "overlap");
    assert_eq!(kind(&first, &pipe(0.006, sideways())), "overlap");
    assert_eq!(kind(&first, &pipe(0.05, at(0.03, 0.0, 0.5))), "overlap");
    // One runs in the other's bore, or in a sleeve that fits it.
    assert_eq!(kind(&first, &pipe(0.02, at(0.01, 0.0, 0.5))), "none");
    assert_eq!(
        kind(&first, &pipe(0.051, at(0.0, 0.0, 0.5) * rolled)),
        "none"
    );
    // They are end to end, or pushed into each other.
    assert_eq!(
        kind(&first, &pipe(0.05, at(0.0, 0.0, 2.0) * rolled)),
        "none"
    );
    assert_eq!(kind(&first, &pipe(0.05, at(0.0, 0.0, 1.999))), "none");
    assert_eq!(kind(&first, &pipe(0.05, at(0.0, 0.0, 1.9))), "overlap");
    assert_eq!(
        kind(&first, &pipe(0.05, at(0.0, 0.0, 1.9) * rolled)),
        "overlap"
    );
    assert_eq!(kind(&first, &pipe(0.05, rolled)), "duplicate");
}

#[test]
fn sheets_clash_if_they_pass_through_each_other() {
    let plate = |frame| block([1.0, 1.0, 0.0005], frame);
    let sheet = |frame| faces(&prism(&rectangle(1.0, 1.0), 0.0, frame)[5..]);
    for make in [&plate as &dyn Fn(DAffine3) -> String, &sheet] {
        let flat = make(HERE);
        assert_eq!(kind(&flat, &make(sideways())), "overlap");
        assert_eq!(
            kind(&flat, &make(at(0.0, 0.0, 0.49) * sideways())),
            "overlap"
        );
        assert_eq!(kind(&flat, &make(at(0.0, 0.0, 0.499) * sideways())), "none");
        assert_eq!(kind(&flat, &make(at(0.3, 0.0, 0.0005))), "none");
        assert_eq!(kind(&flat, &make(HERE)), "duplicate");
        assert_eq!(kind(&flat, &block([0.2, 0.2, 0.2], HERE)), "overlap");
        assert_eq!(
            kind(&flat, &block([0.2, 0.2, 0.2], at(0.0, 0.0, 0.1))),
            "none"
        );
    }
    assert_eq!(kind(&plate(HERE), &plate(at(0.0, 0.0, 0.0005))), "none");
}

#[test]
fn a_large_tolerance_spares_neither_what_passes_through_nor_what_is_inside() {
    let settings = || json!({ "tolerance": 0.05 });
    let board = block([2.0, 2.0, 0.06], HERE);
    assert_eq!(
        kind_with(&board, &cylinder(0.015, None, 2.0, HERE), settings()),
        "overlap"
    );
    assert_eq!(
        kind_with(&board, &block([0.02; 3], HERE), settings()),
        "overlap"
    );
    assert_eq!(
        kind_with(
            &board,
            &block([2.0, 2.0, 0.06], at(0.0, 0.0, 0.03)),
            settings()
        ),
        "none"
    );
}

#[test]
fn open_meshes_have_an_inside_as_far_as_they_surround_it() {
    let sides = prism(&rectangle(1.0, 1.0), 1.0, HERE);
    let small = block([0.1; 3], at(0.0, 0.0, -0.2));
    let without_lid = faces(&sides[..5]);
    let clash = clash_between(&without_lid, &small, HERE, json!({}));
    assert_eq!(
        (&clash["kind"], &clash["inside"]),
        (&json!("overlap"), &json!("b"))
    );
    assert_eq!(
        kind(&without_lid, &block([1.0; 3], at(1.0, 0.0, 0.0))),
        "none"
    );
    assert_eq!(
        kind(&without_lid, &block([1.0; 3], at(0.99, 0.0, 0.0))),
        "overlap"
    );
    // Two faces in a corner have no inside, and a short tube may or may not be a solid.
    assert_eq!(kind(&faces(&sides[..2]), &block([0.1; 3], HERE)), "none");
    let clash = clash_between(
        &faces(&sides[..4]),
        &block([0.01; 3], HERE),
        HERE,
        json!({}),
    );
    assert_eq!(
        (&clash["kind"], &clash["doubt"]),
        (&json!("undecided"), &json!("open-mesh"))
    );
}

#[test]
fn what_lies_in_a_hollow_or_between_parts_is_outside() {
    let [outer, cavity] = [2.0, 1.0].map(|size| block([size; 3], HERE));
    let hollow = format!("IfcBooleanResult(.DIFFERENCE.,{outer},{cavity})");
    assert_eq!(kind(&hollow, &cavity), "none");
    assert_eq!(kind(&hollow, &outer), "overlap");
    let [left, middle, right] = [-1.0, 0.0, 1.0].map(|x| block([1.0; 3], at(x, 0.0, 0.0)));
    assert_eq!(kind(&format!("{left},{right}"), &middle), "none");
    // All the faces of one part are flush with those of the other element.
    let apart = block([1.0; 3], at(5.0, 0.0, 0.0));
    assert_eq!(
        kind(&format!("{left},{right}"), &format!("{left},{apart}")),
        "overlap"
    );
    assert_eq!(
        kind(
            &format!("{left},{middle}"),
            &block([2.0, 1.0, 1.0], at(-0.5, 0.0, 0.0))
        ),
        "duplicate"
    );
}

#[test]
fn elements_that_belong_together_do_not_clash() {
    let cube =
        |id, class, name, x| element(id, class, name, at(x, 0.0, 0.0), &block([1.0; 3], HERE));
    let sketch = [
        element(1, "IfcWall", "Wall", HERE, &block([4.0, 0.5, 3.0], HERE)),
        cube(2, "IfcOpeningElement", "Opening", 0.0),
        cube(3, "IfcDoor", "Door", 0.1),
        cube(4, "IfcBeam", "Chord", 10.0),
        cube(5, "IfcPlate", "Gusset", 10.5),
        cube(6, "IfcColumn", "Column", 11.2),
        cube(7, "IfcSpace", "Room", 11.9),
        cube(8, "IfcVirtualElement", "Boundary", 11.9),
        element(
            9,
            "IfcPipeSegment",
            "Pipe",
            at(-0.45, 0.0, 0.0),
            &cylinder(0.02, WALL, 3.0, sideways()),
        ),
        "IfcRelVoidsElement(RelatingBuildingElement=#1,RelatedOpeningElement=#2);
         IfcRelFillsElement(RelatingOpeningElement=#2,RelatedBuildingElement=#3);
         #20=IfcElementAssembly(Name='Truss');#21=IfcElementAssembly(Name='Joint');
         IfcRelAggregates(RelatingObject=#20,RelatedObjects=(#4,#21));
         IfcRelAggregates(RelatingObject=#21,RelatedObjects=(#5));
         IfcRelAggregates(RelatingObject=IfcBuildingStorey(),RelatedObjects=(#6,#20))"
            .into(),
    ]
    .concat();
    let found = |settings| names(&clashes(&sketch, settings));
    assert_eq!(found(json!({})), ["Gusset Column"]);
    assert_eq!(
        found(json!({ "spaces": true })),
        ["Column Room", "Gusset Column"]
    );
    assert_eq!(
        found(json!({ "openings": true })),
        ["Gusset Column", "Opening Pipe"]
    );
    assert_eq!(
        found(json!({ "a": { "search": "IfcSpace" }, "b": {} })),
        ["Room Column"]
    );
    assert_eq!(
        found(json!({ "a": { "search": "Truss" }, "b": {} })),
        ["Gusset Column"]
    );
    assert_eq!(
        found(json!({ "a": { "search": "Column" }, "b": {} })),
        ["Column Gusset"]
    );
    assert!(found(json!({ "a": { "search": "Column" } })).is_empty());
}

#[test]
fn public_models_give_the_pairs_that_another_engine_confirms() {
    let cases = [
        (
            "duplex-architecture-electrical",
            [
                "corpus/bench/duplex.ifc",
                "openbim/clash/models/duplex-electrical.ifc",
            ],
        ),
        (
            "schependomlaan-masonry-steel",
            [
                "corpus/buildings/root-kalkzandsteen.ifczip",
                "corpus/bench/bernts-staalconstructie.ifc",
            ],
        ),
    ];
    // In the duplex, four sockets lie 54 mm within the party wall, and two reach into beds whose
    // meshes are open. The exact intersection has none of those.
    for ((case, paths), further_count) in cases.into_iter().zip([6, 0]) {
        let Some(mut engine) = open_shared(paths) else {
            return;
        };
        let mut found_at = |tolerance: f64| -> BTreeSet<_> {
            let sets = [0, 1].map(|model| json!({ "models": [model] }));
            let check =
                json!({ "models": [0, 1], "a": sets[0], "b": sets[1], "tolerance": tolerance });
            let rows = ask(
                &mut engine,
                json!({ "clash": { "rows": { "check": check } } }),
            );
            let guids =
                |row: &Value| ["a", "b"].map(|side| row[side]["guid"].as_str().unwrap().to_owned());
            rows.as_array().unwrap().iter().map(guids).collect()
        };
        // The last column is the thickness of the exact intersection in millimetres, if there is one.
        let listed = shared_table(&format!("openbim/clash/{case}.tsv"));
        let thicker_than = |least_mm: f64| -> BTreeSet<_> {
            let is_thicker = |row: &&Vec<String>| row[8].parse().is_ok_and(|it: f64| it > least_mm);
            let pair = |row: &Vec<String>| [row[0].clone(), row[2].clone()];
            listed.iter().filter(is_thicker).map(pair).collect()
        };
        let found = found_at(0.002);
        assert!(found.is_superset(&thicker_than(2.0)), "{case}");
        assert_eq!(
            found.len(),
            thicker_than(2.0).len() + further_count,
            "{case}"
        );
        if thicker_than(0.0) != thicker_than(2.0) {
            assert!(found_at(0.0).is_superset(&thicker_than(0.0)), "{case}");
        }
    }
}
