mod coverage;
mod header;
mod tables;

use oriel_check::{CheckReport, CoveredRule, covered_rules};
use oriel_ifc::{Model, Version};
use oriel_sketch as sketch;
use std::collections::HashMap;

const SCHEMAS: [&str; 3] = ["IFC2X3", "IFC4", "IFC4X3_ADD2"];

fn report(model: &Model) -> CheckReport {
    oriel_check::check(model, &mut |_| {}).report(model, None)
}

fn csv(report: &CheckReport) -> String {
    String::from_utf8(oriel_export::findings_csv(report, Default::default()).unwrap()).unwrap()
}

fn broken(schema: &str, sketch: &str) -> Vec<String> {
    report(&sketch::model(schema, sketch))
        .rules
        .into_iter()
        .map(|group| group.rule)
        .collect()
}

/// By each rule's first name: the sketch that passes, and the one that fails.
fn cases() -> HashMap<&'static str, [String; 2]> {
    let (mut pieces, mut cases) = (Vec::new(), HashMap::new());
    let lines = include_str!("rules.txt")
        .lines()
        .filter(|line| !line.starts_with('#'));
    for (name, rest) in lines.filter_map(|line| line.split_once(' ')) {
        if name == "let" {
            pieces.push(rest.split_once(' ').unwrap());
            continue;
        }
        // Backwards, since a piece may use earlier ones; what follows a name keeps `@C` from matching `@C2`.
        let expand = |text: String, (name, piece): &(&str, &str)| {
            let ends = [",", ")", "|", "}", ";", "{"];
            ends.iter().fold(text, |text, end| {
                text.replace(&format!("@{name}{end}"), &format!("{piece}{end}"))
            })
        };
        let text = pieces.iter().rev().fold(format!("{rest};"), expand);
        let variant = |side: usize| {
            text.split(['{', '}'])
                .enumerate()
                .map(|(place, part)| part.split('|').nth(side * (place % 2)).unwrap())
                .collect()
        };
        cases.insert(name, [variant(0), variant(1)]);
    }
    cases
}

/// The current schemas that have a rule or, failing those, the others, each with the rule's name.
fn schemas_with(rule: &CoveredRule) -> Vec<(&'static str, String)> {
    let named = |schema| Some((schema, rule.name_in(Version::identified(schema)?)?));
    let current: Vec<_> = SCHEMAS.into_iter().filter_map(named).collect();
    if current.is_empty() {
        return versions_with_rules()
            .map(Version::name)
            .filter_map(named)
            .collect();
    }
    current
}

fn versions_with_rules() -> impl Iterator<Item = Version> {
    Version::all().filter(|&version| version >= Version::IFC2X3_TC1)
}

#[test]
fn each_rule_passes_its_good_case_and_fails_its_bad_one() {
    let (mut cases, mut faults) = (cases(), Vec::new());
    // The header has tests of its own.
    for rule in covered_rules()
        .iter()
        .filter(|it| !it.names.starts_with("header-"))
    {
        let key = format!("{}.{}", rule.owner, rule.names.split(' ').next().unwrap());
        let [good, bad] = (cases.remove(format!("{key}/IFC2X3").as_str()))
            .or_else(|| cases.remove(key.trim_start_matches('.')))
            .unwrap_or_else(|| panic!("{key} has no case"));
        let named = schemas_with(rule);
        assert!(!named.is_empty(), "no schema has {key}");
        for (schema, name) in named {
            if broken(schema, &good).contains(&name) {
                faults.push(format!("{name} refuses its good case in {schema}"));
            }
            if !broken(schema, &bad).contains(&name) {
                faults.push(format!("{name} accepts its bad case in {schema}"));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
    assert_eq!(
        cases.keys().collect::<Vec<_>>(),
        [&""; 0],
        "cases without a rule"
    );
}

#[test]
fn a_rule_that_is_unknown_is_not_broken() {
    let placement =
        "IfcAxis2Placement3D(IfcCartesianPoint((0.,0.,0.)),IfcDirection((0.,0.,1.)),#99)";
    assert_eq!(broken("IFC4", placement), ["dangling-reference"]);
    assert_eq!(
        broken("IFC4", "#1=IfcTrimmedCurve(#1);IfcOffsetCurve2D(#1,1.,.F.)"),
        [
            "required-attribute",
            "IfcTrimmedCurve.NoTrimOfBoundedCurves"
        ]
    );
}

#[test]
fn values_are_held_to_their_types() {
    for (sketch, rule) in [
        ("IfcCartesianPoint((0,0.))", "attribute-type"),
        ("IfcMaterial(12)", "attribute-type"),
        ("IfcDimensionalExponents(1.5,0,0,0,0,0,0)", "attribute-type"),
        (
            "IfcPropertySingleValue('a',$,'untyped')",
            "select-membership",
        ),
        (
            "IfcPropertySingleValue('a',$,IFCWALL('x'))",
            "select-membership",
        ),
        (
            "IfcPropertySingleValue('a',$,IFCBOOLEAN(.U.))",
            "attribute-type",
        ),
        (
            "IfcPropertySingleValue('a',$,IFCCOMPLEXNUMBER((1.)))",
            "aggregate-bounds",
        ),
        (
            &format!("IfcMaterial('{}')", "é".repeat(256)),
            "string-width",
        ),
        ("IfcMaterial(*)", "derived-attribute"),
        (
            "IfcCompositeCurveSegment(.CONTINUOUS.,.T.,IfcPolyline((#1,#1)));#1=IfcCartesianPoint((0.,0.))",
            "inverse-cardinality",
        ),
    ] {
        assert_eq!(broken("IFC4", sketch), [rule], "{sketch}");
    }
    assert!(broken("IFC4", &format!("IfcMaterial('{}')", "é".repeat(255))).is_empty());
    assert_eq!(
        broken("IFC2X3", "IfcCartesianPointList2D(((0.,0.)))"),
        ["unknown-entity"]
    );
}

#[test]
fn a_finding_has_its_record_and_line_and_the_csv_is_safe() {
    let model = sketch::model("IFC4", "#1=IfcMaterial('a');#7=IfcDirection((0.,0.))");
    let mut fractions = Vec::new();
    let report =
        oriel_check::check(&model, &mut |fraction| fractions.push(fraction)).report(&model, None);
    assert_eq!(fractions, [0.0, 1.0]);
    let expected = "\u{feff}Rule,Description,Id,Class,Line,Message\r\n\
        IfcDirection.MagnitudeGreaterZero,A direction must not be zero.,7,IfcDirection,9,A direction must not be zero.\r\n";
    assert_eq!(csv(&report), expected);
}

#[test]
fn our_samples_are_clean() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets")).unwrap();
    let samples: Vec<_> = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.to_string_lossy().ends_with(".ifc"))
        .collect();
    assert!(!samples.is_empty());
    for path in samples {
        let report = report(&Model::open(std::fs::read(&path).unwrap()).unwrap());
        assert_eq!(
            report.count,
            0,
            "{path:?}\n{}",
            csv(&report).chars().take(2000).collect::<String>()
        );
    }
}
