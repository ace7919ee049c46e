//! What a value is beside its text: its kind, its worth in SI, and which PredefinedType holds.

use super::units::derived;
use super::*;

fn wall_with(schema: &str, units: &str, value: &str) -> Model {
    let set =
        format!("IfcPropertySet(Name='Set',HasProperties=(IfcPropertySingleValue('P',$,{value})))");
    let relation =
        format!("IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition={set})");
    Model::sketch(
        schema,
        &format!("{}#1=IfcWall();{relation}", project(units)),
    )
}

fn value_of(schema: &str, units: &str, value: &str) -> Value {
    element(&wall_with(schema, units, value), 1)["propertySets"][0]["properties"][0]["values"][0]
        .take()
}

fn based_on(kind: &str, name: &str, worth: f64, base: &str, offset: &str) -> String {
    let measure =
        format!("IfcMeasureWithUnit(IFCREAL({worth:?}),IfcSIUnit(*,.{kind}UNIT.,{base}))");
    format!("IfcConversionBasedUnitWithOffset($,.{kind}UNIT.,'{name}',{measure},{offset})")
}

#[test]
fn every_measure_has_its_kind_and_its_worth_in_si() {
    const TEMPERATURE: &str = "THERMODYNAMICTEMPERATURE";
    let si = |kind: &str, name: &str| format!("IfcSIUnit(*,.{kind}UNIT.,{name})");
    let density = derived("MASSDENSITY", &[("$,.GRAM.", 1), (".CENTI.,.METRE.", -3)]);
    let flow = derived(
        "VOLUMETRICFLOWRATE",
        &[(".DECI.,.CUBIC_METRE.", 1), ("$,.SECOND.", -1)],
    );
    let gradient = derived(
        "TEMPERATUREGRADIENT",
        &[("$,.DEGREE_CELSIUS.", 1), ("$,.METRE.", -1)],
    );
    for (unit, kind, number, expected) in [
        (MILLIMETRE.into(), "Length", 240.0, 0.24),
        (si("MASS", "$,.GRAM."), "Mass", 500.0, 0.5),
        (si("MASS", ".KILO.,.GRAM."), "Mass", 2.0, 2.0),
        (si("PRESSURE", ".MEGA.,.PASCAL."), "Pressure", 30.0, 30e6),
        (
            si(TEMPERATURE, "$,.DEGREE_CELSIUS."),
            "ThermodynamicTemperature",
            20.0,
            293.15,
        ),
        (
            based_on(TEMPERATURE, "Fahrenheit", 1.8, "$,.KELVIN.", "-459.67"),
            "ThermodynamicTemperature",
            68.0,
            293.15,
        ),
        (
            based_on(TEMPERATURE, "Reaumur", 0.8, "$,.KELVIN.", "-218.52"),
            "ThermodynamicTemperature",
            80.0,
            373.15,
        ),
        (
            based_on("MASS", "pound", 453.592_37, "$,.GRAM.", "$"),
            "Mass",
            10.0,
            4.535_923_7,
        ),
        (
            based_on("TIME", "hour", 3600.0, "$,.SECOND.", "$"),
            "Time",
            2.0,
            7200.0,
        ),
        (density, "MassDensity", 2.4, 2400.0),
        (flow, "VolumetricFlowRate", 12.0, 0.012),
        (gradient, "TemperatureGradient", 3.0, 3.0),
        (MILLIMETRE.into(), "MolecularWeight", 18.0, 0.018),
        (MILLIMETRE.into(), "Ratio", 0.25, 0.25),
    ] {
        let written = format!("IFC{}MEASURE({number:?})", kind.to_uppercase());
        let value = value_of("IFC4", &unit, &written);
        assert_eq!(value["kind"], kind);
        assert_eq!(value["value"].as_f64(), Some(number));
        assert!(
            (value["si"].as_f64().unwrap() / expected - 1.0).abs() < 1e-9,
            "{unit} {value}"
        );
    }
}

#[test]
fn what_has_no_worth_in_si_gives_none() {
    let own_unit =
        "#9=IfcConversionBasedUnit($,.LENGTHUNIT.,'own',IfcMeasureWithUnit(IFCREAL(2.),#9));";
    let endless = Model::sketch(
        "IFC4",
        &format!(
            "{own_unit}#1=IfcPropertySingleValue('P',$,IFCLENGTHMEASURE(1.),#9);#2=IfcTypeProduct(HasPropertySets=(IfcPropertySet(HasProperties=(#1))))"
        ),
    );
    for value in [
        element(&endless, 2)["propertySets"][0]["properties"][0]["values"][0].take(),
        value_of("IFC4", "IfcMonetaryUnit('EUR')", "IFCMONETARYMEASURE(9.5)"),
        value_of(
            "IFC4",
            "IfcContextDependentUnit($,.LENGTHUNIT.,'bricks')",
            "IFCLENGTHMEASURE(4.)",
        ),
    ] {
        assert!(
            value["kind"].is_string() && value["si"].is_null(),
            "{value}"
        );
    }
    for written in [
        "IFCTIMESTAMP(86400)",
        "IFCLABEL('12')",
        "IFCDAYINWEEKNUMBER(2)",
    ] {
        assert!(value_of("IFC4", MILLIMETRE, written)["kind"].is_null());
    }
}

#[test]
fn a_default_unit_is_that_of_the_files_own_version() {
    for (schema, measure, text) in [
        ("IFC2X3", "SOUNDPOWER", "3 dB"),
        ("IFC2X3", "SOUNDPRESSURE", "3 dB"),
        ("IFC4", "SOUNDPOWER", "3 W"),
        ("IFC4X3", "SOUNDPRESSURE", "3 Pa"),
        ("IFC4X3", "SOUNDPOWERLEVEL", "3 dB"),
        ("IFC4", "IONCONCENTRATION", "3 mg/L"),
        ("IFC4X3", "IONCONCENTRATION", "3 mol/m³"),
    ] {
        assert_eq!(
            value_of(schema, MILLIMETRE, &format!("IFC{measure}MEASURE(3.)"))["text"],
            text
        );
    }
}

#[test]
fn a_search_compares_typed_values() {
    let tonne = "IfcSIUnit(*,.MASSUNIT.,.MEGA.,.GRAM.)";
    for (units, value, search, is_found) in [
        (tonne, "IFCMASSMEASURE(2.)", "P = 2000 kg", true),
        (tonne, "IFCMASSMEASURE(2.)", "P > 1 m", false),
        (
            MILLIMETRE,
            "IFCLENGTHMEASURE(0.333333)",
            "P = 0.3333 mm",
            true,
        ),
        (MILLIMETRE, "IFCAREAMEASURE(1.)", "P >= 10 ft2", true),
        (MILLIMETRE, "IFCLABEL('60')", "P > 30", true),
        (MILLIMETRE, "IFCDATE('2024-02-29')", "P = 2024-02", true),
        (MILLIMETRE, "IFCBOOLEAN(.F.)", "P != false", false),
    ] {
        let found = ask(
            &wall_with("IFC4", units, value),
            json!({ "query": "search", "text": search }),
        );
        assert_eq!(found["ids"] == json!([1]), is_found, "{search}");
    }
}

#[test]
fn the_types_predefined_type_and_a_user_defined_name_reach_every_view() {
    let typed = |id: u32, of_type: &str| {
        format!("IfcRelDefinesByType(RelatedObjects=(#{id}),RelatingType=IfcWallType({of_type}));")
    };
    let wall = |id: u32, own: &str| format!("#{id}=IfcWall(Representation=#99,{own});");
    let records = [
        wall(1, "PredefinedType=.NOTDEFINED."),
        typed(1, "PredefinedType=.PARAPET."),
        wall(2, "PredefinedType=.SHEAR."),
        typed(2, "PredefinedType=.NOTDEFINED."),
        wall(3, ""),
        typed(3, "PredefinedType=.USERDEFINED.,ElementType='Gabion'"),
        wall(4, "PredefinedType=.USERDEFINED.,ObjectType='Hedge'"),
    ]
    .concat();
    let model = Model::sketch("IFC4", &records);
    let table = csv(&model, json!({}));
    for (id, name) in (1..).zip(["PARAPET", "SHEAR", "Gabion", "Hedge"]) {
        let attributes = element(&model, id)["attributes"].take();
        assert_eq!(each(&attributes, "text").last().unwrap(), name);
        assert_eq!(
            table.lines().nth(id as usize).unwrap().split(',').nth(6),
            Some(name)
        );
        for text in [name.into(), format!("PredefinedType = {name}")] {
            assert_eq!(
                ask(&model, json!({ "query": "search", "text": text }))["ids"],
                json!([id])
            );
        }
    }
    let by_word = json!({ "query": "search", "text": "PredefinedType = USERDEFINED" });
    assert_eq!(ask(&model, by_word)["ids"], json!([3, 4]));
    let groups = ask(
        &model,
        json!({ "query": "groups", "by": "property", "property": "PredefinedType" }),
    );
    assert_eq!(
        each(&groups, "label"),
        ["Gabion", "Hedge", "PARAPET", "SHEAR"]
    );

    // In IFC2X3 a wall has no such attribute of its own.
    let old = Model::sketch(
        "IFC2X3",
        &(wall(1, "") + &typed(1, "PredefinedType=.SHEAR.")),
    );
    assert_eq!(
        each(&element(&old, 1)["attributes"], "text")
            .last()
            .unwrap(),
        "SHEAR"
    );
}

#[test]
fn english_labels_have_codes_beside_them() {
    let model = Model::sketch(
        "IFC4",
        "#1=IfcWall(Representation=#99);#2=IfcOpeningElement();IfcRelVoidsElement(RelatingBuildingElement=#1,RelatedOpeningElement=#2)",
    );
    assert_eq!(element(&model, 2)["relations"][0]["code"], "opening-in");
    assert_eq!(
        ask(&model, json!({ "query": "groups", "by": "type" }))[0]["code"],
        "no-type"
    );
    assert_eq!(
        ask(&model, json!({ "query": "tree" }))[0]["code"],
        "not-in-spatial-structure"
    );
    assert_eq!(
        ask(&model, json!({ "query": "summary" }))["header"][1]["code"],
        "file-name"
    );
    let problem = &ask(&model, json!({ "query": "problems" }))["problems"][0];
    assert_eq!(problem["code"], "dangling-reference");
    assert_eq!(
        problem["args"],
        json!({ "id": 1, "class": "IfcWall", "missing": 99 })
    );
}
