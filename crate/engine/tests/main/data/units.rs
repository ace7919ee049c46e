use super::*;

const FOOT: &str = "IfcConversionBasedUnit($,.LENGTHUNIT.,'FOOT',IfcMeasureWithUnit(IFCRATIOMEASURE(0.3048),IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)))";

/// How a wall's one property is shown.
fn shown(units: &str, value: &str, own_unit: &str, system: &str) -> Value {
    let set =
        format!("IfcPropertySet(HasProperties=(IfcPropertySingleValue('P',$,{value},{own_unit})))");
    let sketch = format!(
        "{}#1=IfcWall();IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition={set})",
        project(units)
    );
    let wall = ask(
        &Model::sketch("IFC4", &sketch),
        json!({ "query": "element", "key": 1, "units": system }),
    );
    wall["propertySets"][0]["properties"][0]["values"][0].clone()
}

pub fn derived(kind: &str, terms: &[(&str, i32)]) -> String {
    let terms: Vec<_> = terms
        .iter()
        .map(|(unit, power)| format!("IfcDerivedUnitElement(IfcSIUnit(*,$,{unit}),{power})"))
        .collect();
    format!("IfcDerivedUnit(({}),.{kind}UNIT.)", terms.join(","))
}

#[test]
fn each_kind_of_unit_has_its_symbol() {
    let flow = derived(
        "VOLUMETRICFLOWRATE",
        &[(".DECI.,.METRE.", 3), ("$,.SECOND.", -1)],
    );
    let transmittance = derived(
        "THERMALTRANSMITTANCE",
        &[
            ("$,.KELVIN.", -1),
            ("$,.WATT.", 1),
            ("$,.SQUARE_METRE.", -1),
        ],
    );
    let conductivity = derived(
        "THERMALCONDUCTANCE",
        &[(".KILO.,.WATT.", 1), ("$,.METRE.", -1), ("$,.KELVIN.", -1)],
    );
    for (unit, value, text) in [
        (MILLIMETRE, "IFCPOSITIVELENGTHMEASURE(240.)", "240 mm"),
        (
            "IfcSIUnit(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.)",
            "IFCAREAMEASURE(2.5)",
            "2.5 cm²",
        ),
        (
            "IfcSIUnit(*,.MASSUNIT.,.KILO.,.GRAM.)",
            "IFCMASSMEASURE(2.)",
            "2 kg",
        ),
        (FOOT, "IFCLENGTHMEASURE(3.)", "3 ft"),
        (
            "IfcConversionBasedUnit($,.PLANEANGLEUNIT.,'degree')",
            "IFCPLANEANGLEMEASURE(45.)",
            "45°",
        ),
        (
            "IfcConversionBasedUnitWithOffset($,.THERMODYNAMICTEMPERATUREUNIT.,'Fahrenheit',$,-459.67)",
            "IFCTHERMODYNAMICTEMPERATUREMEASURE(68.)",
            "68 °F",
        ),
        (
            "IfcContextDependentUnit($,.LENGTHUNIT.,'bricks')",
            "IFCLENGTHMEASURE(4.)",
            "4 bricks",
        ),
        (
            "IfcMonetaryUnit('EUR')",
            "IFCMONETARYMEASURE(9.5)",
            "9.5 EUR",
        ),
        (&flow, "IFCVOLUMETRICFLOWRATEMEASURE(12.)", "12 dm³/s"),
        (
            &transmittance,
            "IFCTHERMALTRANSMITTANCEMEASURE(0.24)",
            "0.24 W/(m²·K)",
        ),
        (
            &conductivity,
            "IFCTHERMALCONDUCTIVITYMEASURE(1.)",
            "1 kW/(m·K)",
        ),
        (MILLIMETRE, "IFCPRESSUREMEASURE(3.)", "3 Pa"),
        (MILLIMETRE, "IFCRATIOMEASURE(0.25)", "0.25"),
    ] {
        assert_eq!(shown(unit, value, "$", "file")["text"], text);
    }
}

#[test]
fn the_switch_converts_lengths_areas_and_volumes_only() {
    let expected = json!({ "text": "2 ft", "value": 2, "unit": "ft", "type": "IfcLengthMeasure",
        "kind": "Length", "si": 0.6096, "sourceUnit": "mm" });
    assert_eq!(
        shown(MILLIMETRE, "IFCLENGTHMEASURE(609.6)", "$", "imperial"),
        expected
    );
    assert_eq!(
        shown(MILLIMETRE, "IFCLENGTHMEASURE(10.)", FOOT, "file")["text"],
        "10 ft"
    );
    assert_eq!(
        shown(MILLIMETRE, "IFCLENGTHMEASURE(10.)", FOOT, "metric")["value"],
        3.048
    );
    assert_eq!(
        shown(
            "IfcSIUnit(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.)",
            "IFCVOLUMEMEASURE(500.)",
            "$",
            "metric"
        )["text"],
        "0.5 m³"
    );
    assert_eq!(
        shown(MILLIMETRE, "IFCAREAMEASURE(0.09290304)", "$", "imperial")["text"],
        "1 ft²"
    );
    assert_eq!(
        shown(MILLIMETRE, "IFCMASSMEASURE(2.)", "$", "imperial")["text"],
        "2 kg"
    );
    assert_eq!(
        shown(
            "IfcContextDependentUnit($,.LENGTHUNIT.,'bricks')",
            "IFCLENGTHMEASURE(4.)",
            "$",
            "metric"
        )["text"],
        "4 bricks"
    );
}

#[test]
fn values_read_as_their_types_define_them() {
    for (value, text, plain) in [
        (
            "IFCCOMPOUNDPLANEANGLEMEASURE((-50,-30,0))",
            "-50° 30′ 0″",
            json!(-50.5),
        ),
        (
            "IFCTIMESTAMP(86400)",
            "1970-01-02 00:00:00 UTC",
            json!(86400),
        ),
        (
            "IFCDATETIME('2024-02-29T13:20:00')",
            "2024-02-29 13:20:00",
            json!("2024-02-29T13:20:00"),
        ),
        ("IFCDURATION('P1DT2H')", "1 d 2 h", json!("P1DT2H")),
        ("IFCLOGICAL(.U.)", "Unknown", json!(null)),
        ("IFCBOOLEAN(.F.)", "False", json!(false)),
        (
            "IFCCOMPLEXNUMBER((1.5,-2.))",
            "1.5 - 2i",
            json!([1.5, -2.0]),
        ),
        ("IFCLABEL('<b>\\X2\\00E9\\X0\\')", "<b>é", json!("<b>é")),
    ] {
        let shown = shown(MILLIMETRE, value, "$", "file");
        assert_eq!((&shown["text"], &shown["value"]), (&json!(text), &plain));
    }
}

#[test]
fn the_summary_lists_header_and_units() {
    let units = format!(
        "{MILLIMETRE},{}",
        derived("MASSDENSITY", &[(".KILO.,.GRAM.", 1), ("$,.METRE.", -3)])
    );
    let summary = ask(
        &Model::sketch("IFC2X3", &project(&units)),
        json!({ "query": "summary" }),
    );
    assert_eq!(
        each(&summary["header"], "text"),
        ["A test", "test.ifc", "Oriel"]
    );
    assert_eq!(
        summary["units"][1],
        json!({ "name": "Mass density", "kind": "MassDensity", "symbol": "kg/m³", "dimensions": [-3, 1, 0, 0, 0, 0, 0] })
    );
    assert_eq!(
        summary["displayUnits"]["file"]["length"],
        json!({ "symbol": "mm", "factor": 0.001 })
    );
}
