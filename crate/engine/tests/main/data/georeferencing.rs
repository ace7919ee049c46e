use super::*;
use crate::sketch;

const CRS: &str = "IfcProjectedCRS(Name='EPSG:25832',MapUnit=IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.))";

fn georeferencing(schema: &str, sketch: &str) -> Value {
    let model = sketch::model(schema, &(project(MILLIMETRE) + sketch));
    ask(&model, json!({ "query": "summary" }))["georeferencing"].clone()
}

fn assert_maps(found: &Value, model_m: [f64; 3], map_m: [f64; 3]) {
    let matrix = glam::DMat4::from_cols_array(
        &serde_json::from_value(found["mapFromModel"].clone()).unwrap(),
    );
    let mapped = matrix.transform_point3(model_m.into());
    assert!(mapped.abs_diff_eq(map_m.into(), 1e-6), "{mapped}");
}

#[test]
fn a_map_conversion_turns_scales_and_moves_however_its_scale_is_meant() {
    for scale in ["0.0009996", "0.9996", "999.6"] {
        let found = georeferencing(
            "IFC4",
            &format!("IfcMapConversion($,{CRS},500000.,5700000.,40.,0.,2.,{scale})"),
        );
        assert_eq!(found["crs"], "EPSG:25832");
        assert_maps(&found, [100.0, 0.0, 0.0], [500_000.0, 5_700_099.96, 40.0]);
    }
}

#[test]
fn an_offset_that_the_site_has_too_counts_once() {
    let site = "IfcSite(ObjectPlacement=IfcLocalPlacement($,IfcAxis2Placement3D(IfcCartesianPoint((5.E8,5.7E9,0.)))))";
    let found = georeferencing(
        "IFC4",
        &format!("IfcMapConversion($,{CRS},500000.,5700000.,0.);{site}"),
    );
    assert_maps(
        &found,
        [500_001.0, 5_700_000.0, 0.0],
        [500_001.0, 5_700_000.0, 0.0],
    );
}

#[test]
fn ifc2x3_has_a_site_and_may_have_a_property_set() {
    let set = "IfcPropertySet(Name='ePSet_MapConversion',HasProperties=(IfcPropertySingleValue('Eastings',$,IFCLENGTHMEASURE(2000.))))";
    let found = georeferencing(
        "IFC2X3",
        &format!(
            "#1=IfcSite(RefLatitude=(51,30,0),RefLongitude=(0,-7,-30));IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition={set})"
        ),
    );
    assert_eq!([&found["latitude"], &found["longitude"]], [51.5, -0.125]);
    assert!(each(&found["properties"], "text").contains(&"0° 7′ 30″ W".into()));
    assert_maps(&found, [0.0; 3], [2.0, 0.0, 0.0]);
    assert_eq!(georeferencing("IFC2X3", "IfcSite()"), Value::Null);
}
