use super::*;

const CRS: &str = "IfcProjectedCRS(Name='EPSG:25832',MapUnit=IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.))";

fn georeferencing(schema: &str, sketch: &str) -> Value {
    let model = Model::sketch(schema, &(project(MILLIMETRE) + sketch));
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

#[test]
fn the_world_coordinate_system_is_where_the_conversion_starts() {
    let world =
        "IfcAxis2Placement3D(IfcCartesianPoint((10000.,0.,1000.)),$,IfcDirection((0.,1.,0.)))";
    let context = format!("IfcGeometricRepresentationContext($,'Model',3,$,{world})");
    let found = georeferencing(
        "IFC4",
        &format!("IfcMapConversion({context},{CRS},500000.,5700000.,40.)"),
    );
    assert_maps(&found, [10.0, 0.0, 1.0], [500_000.0, 5_700_000.0, 40.0]);
    assert_maps(&found, [10.0, 5.0, 1.0], [500_005.0, 5_700_000.0, 40.0]);
}

fn problem_codes(sketch: &str) -> Vec<String> {
    let model = Model::sketch("IFC4", &(project(MILLIMETRE) + sketch));
    each(
        &ask(&model, json!({ "query": "problems" }))["problems"],
        "code",
    )
}

#[test]
fn a_map_unit_whose_factor_contradicts_its_name_goes_by_the_name() {
    let conversion = |name: &str, metres: f64| {
        let measure = format!(
            "IfcMeasureWithUnit(IFCRATIOMEASURE({metres:?}),IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.))"
        );
        let unit = format!("IfcConversionBasedUnit($,.LENGTHUNIT.,'{name}',{measure})");
        format!(
            "IfcMapConversion($,IfcProjectedCRS(Name='EPSG:7855',MapUnit={unit}),320000.,5810000.,20.)"
        )
    };
    let misnamed = conversion("METER", 0.3048);
    assert_maps(
        &georeferencing("IFC4", &misnamed),
        [0.0; 3],
        [320_000.0, 5_810_000.0, 20.0],
    );
    assert_eq!(problem_codes(&misnamed), ["map-unit-contradiction"]);

    let survey_foot_m = 1200.0 / 3937.0;
    let in_feet = conversion("FOOT", survey_foot_m);
    let expected = [320_000.0, 5_810_000.0, 20.0].map(|feet| feet * survey_foot_m);
    assert_maps(&georeferencing("IFC4", &in_feet), [0.0; 3], expected);
    assert!(problem_codes(&in_feet).is_empty());
}

#[test]
fn eastings_that_do_not_suit_their_unit_get_a_notice() {
    let in_millimetres = "IfcProjectedCRS(Name='EPSG:25832')";
    for (crs, coordinates, is_unlikely) in [
        (CRS, "500000.,5700000.", false),
        (CRS, "32500000.,5700000.", false),
        (CRS, "5.E8,5.7E9", true),
        (in_millimetres, "5.E8,5.7E9", false),
        (in_millimetres, "500000.,5700000.", true),
    ] {
        let codes = problem_codes(&format!("IfcMapConversion($,{crs},{coordinates},0.)"));
        assert_eq!(
            codes == ["unlikely-map-coordinates"],
            is_unlikely,
            "{crs} {coordinates}"
        );
    }
}

#[test]
fn minus_zero_degrees_is_west() {
    let found = georeferencing(
        "IFC4",
        "IfcSite(RefLatitude=(-33,51,54),RefLongitude=(-0,7,30))",
    );
    assert!((found["latitude"].as_f64().unwrap() + 33.865).abs() < 1e-9);
    assert_eq!(found["longitude"], -0.125);
}
