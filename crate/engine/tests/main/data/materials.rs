use super::*;

fn material_of(schema: &str, assigned: &str, more: &str) -> Value {
    let relation =
        format!("IfcRelAssociatesMaterial(RelatedObjects=(#1),RelatingMaterial={assigned})");
    let sketch = format!(
        "{}#1=IfcWall();#2=IfcMaterial('Brick');#3=IfcMaterial('Wool');{relation};{more}",
        project(MILLIMETRE)
    );
    element(&Model::sketch(schema, &sketch), 1)["materials"][0].clone()
}

#[test]
fn a_layer_set_has_its_usage_offsets_and_total() {
    let layers = "IfcMaterialLayer(#2,150.),IfcMaterialLayerWithOffsets($,50.,.T.,'Cavity',OffsetValues=(0.,-20.))";
    let usage = format!(
        "IfcMaterialLayerSetUsage(IfcMaterialLayerSet(({layers}),'Outer'),.AXIS2.,.NEGATIVE.,100.)"
    );
    let material = material_of("IFC4", &usage, "");
    assert_eq!(
        [
            &material["kind"],
            &material["name"],
            &material["totalThickness"]["text"]
        ],
        ["layers", "Outer", "200 mm"]
    );
    assert_eq!(
        each(&material["usage"], "text"),
        ["AXIS2", "NEGATIVE", "100 mm"]
    );
    assert_eq!(
        ["name", "share", "ventilated"].map(|field| each(&material["parts"], field)),
        [["Brick", "Cavity"], ["0.75", "0.25"], ["null", "true"]]
    );
    assert_eq!(
        each(&material["parts"][1]["attributes"], "text"),
        ["0 mm, -20 mm"]
    );
}

#[test]
fn a_tapering_profile_set_has_both_ends() {
    let set = |name| {
        format!(
            "IfcMaterialProfileSet($,$,(IfcMaterialProfile($,$,#2,IfcCircleProfileDef($,'{name}'))))"
        )
    };
    let material = material_of(
        "IFC4",
        &format!(
            "IfcMaterialProfileSetUsageTapering({},8,$,{},2)",
            set("Wide"),
            set("Slim")
        ),
        "",
    );
    assert_eq!(
        each(&material["usage"], "text"),
        ["top centre (8)", "bottom centre (2)"]
    );
    assert_eq!(
        [
            &material["parts"][0]["profile"]["name"],
            &material["endParts"][0]["profile"]["name"]
        ],
        ["Wide", "Slim"]
    );
}

#[test]
fn lists_and_constituents_name_their_materials() {
    assert_eq!(
        each(
            &material_of("IFC2X3", "IfcMaterialList((#2,#3))", "")["parts"],
            "name"
        ),
        ["Brick", "Wool"]
    );
    let set = material_of(
        "IFC4",
        "IfcMaterialConstituentSet($,$,(IfcMaterialConstituent('Core',$,#3,0.4)))",
        "",
    );
    assert_eq!(
        [
            &set["kind"],
            &set["parts"][0]["material"]["name"],
            &set["parts"][0]["share"]
        ],
        [&json!("constituents"), &json!("Wool"), &json!(0.4)]
    );
}

#[test]
fn material_properties_are_read_in_both_forms() {
    let extended = "IfcMaterialProperties('Pset',$,(IfcPropertySingleValue('MassDensity',$,IFCMASSDENSITYMEASURE(1800.))),#2)";
    for (schema, properties) in [
        ("IFC4", extended),
        (
            "IFC2X3",
            "IfcGeneralMaterialProperties(#2,MassDensity=1800.)",
        ),
    ] {
        let material = material_of(schema, "#2", properties);
        assert_eq!(
            each(
                &material["parts"][0]["propertySets"][0]["properties"],
                "text"
            ),
            ["1800 kg/m³"]
        );
    }
}
