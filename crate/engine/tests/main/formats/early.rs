//! IFC 1.5.1 and 2.0. The figures follow from each shape's formula.

use crate::data::{self, ask, each, element};
use crate::sketch;
use oriel_geometry::stream::{Measurements, MeshStore, Options, Stream};
use oriel_ifc::Model;
use serde_json::json;
use std::f64::consts::{FRAC_PI_2, PI};

pub fn figures(model: &Model, id: u32) -> Measurements {
    let (mut stream, mut store) = (Stream::new(model, Options::default()), MeshStore::default());
    let mut batch = stream.batch_of(model.get(id).unwrap());
    assert_eq!(stream.take_problems(), []);
    store.keep(&mut batch);
    store.measure(&batch.instances).unwrap()
}

fn at(x: f64, y: f64, z: f64) -> String {
    format!("IfcAxis2Placement3D(IfcCartesianPoint(({x:?},{y:?},{z:?})))")
}

fn rectangle(x: f64, width: f64, depth: f64) -> String {
    format!(
        "IfcRectangleProfileDef(IfcAxis2Placement2D(IfcCartesianPoint(({x:?},0.))),.AREA.,{width:?},{depth:?})"
    )
}

fn polyline(points: &[(f64, f64)]) -> String {
    let points: Vec<_> = points
        .iter()
        .chain(&points[..1])
        .map(|(x, y)| format!("IfcCartesianPoint(({x:?},{y:?}))"))
        .collect();
    format!("IfcPolyline(({}))", points.join(","))
}

fn shape(solid: &str) -> String {
    format!(
        "Representation=(IfcProductDefinitionShape(Representations=(IfcShapeRepresentation($,'IAI','Standard',({solid})))))"
    )
}

#[track_caller]
fn assert_solid(solid: &str, volume: f64, min: [f64; 3], max: [f64; 3]) {
    for schema in ["IFC151", "IFC20_LONGFORM"] {
        let found = figures(
            &sketch::model(schema, &format!("#1=IfcColumn({})", shape(solid))),
            1,
        );
        assert!(
            (found.volume.unwrap() / volume - 1.0).abs() < 0.01,
            "{found:?} should have the volume {volume}"
        );
        let is_near = |a: [f64; 3], b: [f64; 3]| glam::DVec3::from(a).abs_diff_eq(b.into(), 0.02);
        assert!(
            is_near(found.min, min) && is_near(found.max, max),
            "{found:?}"
        );
    }
}

fn extruded(kind: &str, z: f64, profile: &str, more: &str) -> String {
    format!(
        "IfcAttDriven{kind}ExtrudedSegment(*,*,3.,{},{profile}{more})",
        at(0.0, 0.0, z)
    )
}

/// A quarter turn about the Y axis, which takes +X towards -Z.
fn revolved(kind: &str, start: f64, more: &str) -> String {
    let axis = "IfcAxis1Placement(IfcCartesianPoint((0.,0.,0.)),IfcDirection((0.,1.,0.)))";
    format!(
        "IfcAttDriven{kind}RevolvedSegment(*,{axis},{FRAC_PI_2},{},{start:?},{}{more})",
        at(0.0, 0.0, 0.0),
        rectangle(1.0, 1.0, 1.0)
    )
}

#[test]
fn each_profile_is_extruded_from_its_own_origin() {
    let solid = |profile: &str| {
        format!(
            "IfcAttDrivenExtrudedSolid(({}))",
            extruded("", 0.0, profile, "")
        )
    };
    assert_solid(
        &solid(&rectangle(1.0, 2.0, 1.0)),
        6.0,
        [1.0, 0.0, 0.0],
        [3.0, 1.0, 3.0],
    );
    assert_solid(
        &solid("IfcTrapeziumProfileDef($,.AREA.,4.,2.,1.,3.)"),
        9.0,
        [0.0; 3],
        [5.0, 1.0, 3.0],
    );
    assert_solid(
        &solid("IfcCircleProfileDef($,.AREA.,1.)"),
        3.0 * PI,
        [-1.0, -1.0, 0.0],
        [1.0, 1.0, 3.0],
    );
    let triangle = polyline(&[(0.0, 0.0), (0.0, 2.0), (2.0, 0.0)]);
    assert_solid(
        &solid(&format!("IfcArbitraryProfileDef(*,.AREA.,{triangle})")),
        6.0,
        [0.0; 3],
        [2.0, 2.0, 3.0],
    );
}

#[test]
fn extruded_segments_taper_morph_and_follow_each_other() {
    let (square, wide) = (rectangle(0.0, 2.0, 2.0), rectangle(0.0, 4.0, 2.0));
    let solid =
        |segments: &[String]| format!("IfcAttDrivenExtrudedSolid(({}))", segments.join(","));
    assert_solid(
        &solid(&[extruded("Tapered", 0.0, &square, ",0.5")]),
        4.0 + 2.0 + 1.0,
        [0.0; 3],
        [2.0, 2.0, 3.0],
    );
    assert_solid(
        &solid(&[extruded("Morphed", 0.0, &square, &format!(",{wide}"))]),
        18.0,
        [0.0; 3],
        [4.0, 2.0, 3.0],
    );
    let cone = extruded(
        "Morphed",
        0.0,
        "IfcCircleProfileDef($,.AREA.,2.)",
        ",IfcCircleProfileDef($,.AREA.,1.)",
    );
    assert_solid(
        &solid(&[cone]),
        7.0 * PI,
        [-2.0, -2.0, 0.0],
        [2.0, 2.0, 3.0],
    );
    for second_z in [3.0, 0.0] {
        assert_solid(
            &solid(&[
                extruded("", 0.0, &square, ""),
                extruded("", second_z, &wide, ""),
            ]),
            36.0,
            [0.0; 3],
            [4.0, 2.0, 6.0],
        );
    }
}

#[test]
fn revolved_segments_start_at_their_angle() {
    let solid =
        |segments: &[String]| format!("IfcAttDrivenRevolvedSolid(({}))", segments.join(","));
    let quarter = 1.5 * FRAC_PI_2;
    assert_solid(
        &solid(&[revolved("", FRAC_PI_2, "")]),
        quarter,
        [-2.0, 0.0, -2.0],
        [0.0, 1.0, 0.0],
    );
    for second_start in [FRAC_PI_2, 0.0] {
        assert_solid(
            &solid(&[revolved("", 0.0, ""), revolved("", second_start, "")]),
            2.0 * quarter,
            [-2.0, 0.0, -2.0],
            [2.0, 1.0, 0.0],
        );
    }
    // The height grows evenly from 1 to 3; and the moment of the tapering square falls with the cube of its scale.
    let morphed = revolved("Morphed", 0.0, &format!(",{}", rectangle(1.0, 1.0, 3.0)));
    assert_solid(
        &solid(&[morphed]),
        2.0 * quarter,
        [0.0, 0.0, -2.0],
        [2.0, 3.0, 0.0],
    );
    let tapered = figures(
        &sketch::model(
            "IFC151",
            &format!(
                "#1=IfcColumn({})",
                shape(&solid(&[revolved("Tapered", 0.0, ",0.5")]))
            ),
        ),
        1,
    );
    assert!(
        (tapered.volume.unwrap() / (quarter * 15.0 / 32.0) - 1.0).abs() < 0.01,
        "{tapered:?}"
    );
}

#[test]
fn half_spaces_clip_both_kinds_of_solid() {
    let above = |z: f64| format!("(IfcHalfSpaceSolid(IfcPlane({}),.F.))", at(0.0, 0.0, z));
    let segment = extruded("", 0.0, &rectangle(0.0, 2.0, 2.0), "");
    assert_solid(
        &format!(
            "IfcAttDrivenClippedExtrudedSolid(({segment}),{})",
            above(1.0)
        ),
        4.0,
        [0.0; 3],
        [2.0, 2.0, 1.0],
    );
    let half = format!(
        "({},{})",
        revolved("", -FRAC_PI_2, ""),
        revolved("", 0.0, "")
    );
    assert_solid(
        &format!("IfcAttDrivenClippedRevolvedSolid({half},{})", above(0.0)),
        1.5 * FRAC_PI_2,
        [0.0, 0.0, -2.0],
        [2.0, 1.0, 0.0],
    );
}

#[test]
fn a_swept_area_is_a_bounded_plane_and_serves_in_csg() {
    let ring = |from: f64, to: f64| {
        let square = polyline(&[(from, from), (to, from), (to, to), (from, to)]);
        format!("Ifc2DCompositeCurve((IfcCompositeCurveSegment(.CONTINUOUS.,.T.,{square})),.F.)")
    };
    let plane = |holes: &str| {
        format!(
            "IfcCurveBoundedPlane(IfcPlane({}),{},({holes}))",
            at(0.0, 0.0, 5.0),
            ring(1.0, 4.0)
        )
    };
    let prism = |holes: &str, depth: f64| {
        format!(
            "IfcExtrudedAreaSolid({},IfcDirection((0.,0.,1.)),{depth:?})",
            plane(holes)
        )
    };
    assert_solid(
        &prism(&ring(2.0, 3.0), 2.0),
        16.0,
        [1.0, 1.0, 5.0],
        [4.0, 4.0, 7.0],
    );
    let axis = "IfcAxis1Placement(IfcCartesianPoint((0.,0.,5.)),IfcDirection((0.,1.,0.)))";
    assert_solid(
        &format!("IfcRevolvedAreaSolid({},{axis},{PI})", plane("")),
        9.0 * 2.5 * PI,
        [-4.0, 1.0, 1.0],
        [4.0, 4.0, 5.0],
    );
    let csg = format!(
        "IfcCsgSolid(IfcBooleanResult(.DIFFERENCE.,{},{}))",
        prism("", 2.0),
        prism(&ring(2.0, 3.0), 1.0)
    );
    assert_solid(&csg, 10.0, [1.0, 1.0, 5.0], [4.0, 4.0, 7.0]);
}

#[test]
fn products_are_placed_contained_opened_and_described() {
    let placed = |on: &str, x, z| {
        format!(
            "ObjectPlacement=IfcLocalPlacement(PlacementRelTo={on},RelativePlacement={})",
            at(x, 0.0, z)
        )
    };
    let block = |width| {
        shape(&format!(
            "IfcAttDrivenExtrudedSolid(({}))",
            extruded("", 0.0, &rectangle(0.0, width, 1.0), "")
        ))
    };
    let model = data::Model::sketch(
        "IFC20_LONGFORM",
        &format!(
            "#1=IfcProject(AbsolutePlacement={});#2=IfcBuildingStorey(LongName='First',{});#3=IfcSpace();\
         #4=IfcWall(Name='Wall',{},{},MaterialLayerSetUsage=IfcMaterialLayerSetUsage(IfcMaterialLayerSet((IfcMaterialLayer(IfcMaterial('Brick'),0.,1.)))));\
         #5=IfcOpeningElement({},{});IfcRelVoidsElement(RelatingBuildingElement=#4,RelatedOpeningElement=#5);\
         IfcRelContains(RelatingObject=#3,RelatedObjects=(#4),ContainedOrReferenced=.REFERENCED.);\
         IfcRelContains(RelatingObject=#2,RelatedObjects=(#3,#4),ContainedOrReferenced=.CONTAINED.);\
         IfcRelContains(RelatingObject=#1,RelatedObjects=(#2),ContainedOrReferenced=.CONTAINED.);\
         IfcRelAssignsProperties(RelatedObjects=(#4),RelatingPropertyDefinition=IfcPropertySet(Name='Common',\
             HasProperties=(IfcSimpleProperty('Reference',IFCSTRING('EW-1')))))",
            at(100.0, 0.0, 0.0),
            placed("#1", 0.0, 3.0),
            placed("#2", 10.0, 0.0),
            block(4.0),
            placed("#4", 1.0, 2.0),
            block(1.0),
        ),
    );
    let wall = figures(&model.ifc(), 4);
    assert_eq!(
        (wall.min, wall.volume.map(f64::round)),
        ([110.0, 0.0, 3.0], Some(11.0))
    );
    let wall = element(&model, 4);
    assert_eq!(each(&wall["path"], "id"), ["1", "2"]);
    assert_eq!(
        [
            &wall["materials"][0]["parts"][0]["name"],
            &wall["measured"]["volume"]["text"]
        ],
        ["Brick", "11 m³"]
    );
    assert_eq!(
        ask(
            &model,
            json!({ "query": "search", "text": "Common.Reference = ew-1" })
        )["ids"],
        json!([4])
    );
}
