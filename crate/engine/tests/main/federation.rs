//! Several models in one engine: aligning them, exporting them together, and handing one over.

use crate::data::{MILLIMETRE, project};
use crate::sketch;
use glam::{DMat4, DVec3};
use oriel_engine::{Engine, File, ModelId, NoHost, OpenOptions, Reply, Request};
use serde_json::{Value, json};

/// A model in millimetres with a cube of 1 m, whose corner is at `corner_m`.
fn cube(corner_m: DVec3, more: &str) -> String {
    let DVec3 { x, y, z } = corner_m * 1000.0;
    let placement =
        format!("IfcLocalPlacement($,IfcAxis2Placement3D(IfcCartesianPoint(({x:?},{y:?},{z:?}))))");
    let shape = "IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Body',$,(IfcBlock($,1000.,1000.,1000.)))))";
    let wall =
        format!("#1=IfcWall(Name='Cube',ObjectPlacement={placement},Representation={shape})");
    sketch::text("IFC4", &format!("{}{wall};{more}", project(MILLIMETRE)))
}

/// The model's X axis points along `x_axis` on the map.
fn on_map(eastings: f64, northings: f64, x_axis: &str) -> String {
    let crs = "IfcProjectedCRS(Name='EPSG:25832',MapUnit=IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.))";
    format!("IfcMapConversion($,{crs},{eastings:?},{northings:?},0.,{x_axis},0.001)")
}

fn open_all(texts: &[String]) -> Engine {
    let mut engine = Engine::default();
    for (index, text) in texts.iter().enumerate() {
        let options = OpenOptions {
            name: format!("part {index}"),
            ..OpenOptions::default()
        };
        engine
            .open(&File::new(text.clone().into()).unwrap(), options)
            .unwrap();
    }
    engine
}

fn answer(engine: &mut Engine, model: ModelId, request: Value) -> Reply {
    let request = Request::from_json(&request.to_string()).unwrap();
    engine.answer(model, request, &mut NoHost).unwrap()
}

#[track_caller]
fn assert_moves(texts: &[String], from: DVec3, to: DVec3) {
    let moved = open_all(texts)
        .alignment(1, 0)
        .unwrap()
        .transform_point3(from);
    assert!(moved.abs_diff_eq(to, 1e-6), "{moved}");
}

#[test]
fn models_with_map_conversions_meet_on_the_map() {
    let reference = cube(DVec3::ZERO, &on_map(500_000.0, 5_700_000.0, "0.,1."));
    let other = cube(DVec3::ZERO, &on_map(500_000.0, 5_700_010.0, "1.,0."));
    // 2 m east of the other's origin is 10 m along the reference's X, which is north, and 2 m to its right.
    assert_moves(
        &[reference, other],
        DVec3::new(2.0, 0.0, 0.0),
        DVec3::new(10.0, -2.0, 0.0),
    );
}

#[test]
fn a_model_without_a_conversion_is_read_in_whichever_coordinates_bring_it_closer() {
    let mapped = cube(DVec3::ZERO, &on_map(500_000.0, 5_700_000.0, "1.,0."));
    let local = DVec3::new(5.0, 0.0, 0.0);
    let far = DVec3::new(500_005.0, 5_700_000.0, 0.0);
    assert_moves(&[mapped.clone(), cube(local, "")], local, local);
    assert_moves(&[mapped.clone(), cube(far, "")], far, local);
    assert_moves(&[cube(far, ""), mapped], local, far);
    assert_moves(&[cube(local, ""), cube(far, "")], far, far);
}

#[test]
fn a_point_has_map_coordinates_only_with_a_conversion() {
    let mut engine = open_all(&[
        cube(DVec3::ZERO, &on_map(500_000.0, 5_700_000.0, "1.,0.")),
        cube(DVec3::ZERO, ""),
    ]);
    let request = json!({ "mapCoordinates": { "point": [1, 2, 3] } });
    let mapped = answer(&mut engine, 0, request.clone());
    assert!(
        matches!(mapped, Reply::MapCoordinates(Some(point)) if DVec3::from(point).abs_diff_eq(DVec3::new(500_001.0, 5_700_002.0, 3.0), 1e-6))
    );
    assert!(matches!(
        answer(&mut engine, 1, request),
        Reply::MapCoordinates(None)
    ));
}

#[test]
fn an_export_of_several_names_each_model_and_aligns_it() {
    let mut engine = open_all(&[
        cube(DVec3::ZERO, &on_map(500_000.0, 5_700_000.0, "1.,0.")),
        cube(DVec3::ZERO, &on_map(500_030.0, 5_700_000.0, "1.,0.")),
    ]);
    let Reply::Csv(csv) = answer(&mut engine, 0, json!({ "csv": { "others": [1] } })) else {
        panic!()
    };
    let csv = String::from_utf8(csv).unwrap();
    let starts: Vec<_> = csv
        .lines()
        .map(|line| line.split(',').next().unwrap())
        .collect();
    assert_eq!(starts, ["\u{feff}Model", "part 0", "part 1"]);

    let Reply::Glb(glb) = answer(&mut engine, 0, json!({ "glb": { "others": [1] } })) else {
        panic!()
    };
    let length = u32::from_le_bytes(glb[12..16].try_into().unwrap()) as usize;
    let document: Value = serde_json::from_slice(&glb[20..20 + length]).unwrap();
    let nodes = document["nodes"].as_array().unwrap();
    let origin_of = |model: &str| {
        let model = nodes.iter().find(|node| node["name"] == model).unwrap();
        let element = &nodes[model["children"][0].as_u64().unwrap() as usize];
        let matrix = serde_json::from_value(element["matrix"].clone());
        matrix.map_or(DVec3::ZERO, |it| {
            DMat4::from_cols_array(&it).w_axis.truncate()
        })
    };
    let offset = origin_of("part 1") - origin_of("part 0");
    assert!(
        offset.abs_diff_eq(DVec3::new(30.0, 0.0, 0.0), 1e-6),
        "{offset}"
    );
}

#[test]
fn closing_one_model_leaves_the_others() {
    let mut engine = open_all(&[cube(DVec3::ZERO, ""), cube(DVec3::ONE, "")]);
    engine.close(0);
    assert_eq!(engine.model(0).err().unwrap().text.code, "no-such-model");
    assert_eq!(engine.model_mut(1).unwrap().product_count(), 1);
}

/// The findings of a model, and those of the copy that it hands over in slices.
fn findings_of_both(bytes: Vec<u8>) -> Option<[Value; 2]> {
    let (engine, id) = crate::exercise::open(bytes).unwrap();
    let model = engine.model(id).unwrap();
    let slices = (0..model.source_size()?)
        .step_by(7)
        .flat_map(|offset| model.read_source(offset, 7));
    let (copy, copy_id) = crate::exercise::open(slices.collect::<Vec<_>>()).unwrap();
    Some(
        [model, copy.model(copy_id).unwrap()]
            .map(|it| serde_json::to_value(it.check(None, &mut |_| {})).unwrap()),
    )
}

#[test]
fn a_model_that_is_handed_over_is_the_same_model() {
    let records = "#1=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.));\n\
        #2=IFCDIRECTION(/* none */(0.,\n0.));\n#2=IFCWALL();\n#3=IFCMATERIAL('a\nb',$,$);\n#4=IFCWALL(;\n#5=IFCMATERIAL($,$,$);";
    let text = sketch::file("IFC4", records);
    let utf16 = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let zip = sketch::archive::zipped(&[("a.ifc", text.as_bytes())]);
    let xml = "<ifcXML>\n<IfcWall/>\n<IfcDirection DirectionRatios='0 0'/></ifcXML>";
    for bytes in [text.into_bytes(), utf16, zip, xml.into()] {
        let [original, copy] = findings_of_both(bytes).unwrap();
        assert!(original["count"].as_u64().unwrap() >= 2);
        assert_eq!(original, copy);
    }
    assert!(findings_of_both("<ifcXML><IfcWall/><IfcWall".into()).is_none());
}
