//! The rules that come from the schema's tables, and the global ones.

use crate::{SCHEMAS, broken, report};
use oriel_ifc::{Class, Version};
use oriel_schema::{TYPED, UNIQUE, USERDEFINED};
use oriel_sketch::{self as sketch, capped};

/// The id and the message of each finding of one rule.
fn findings(schema: &str, sketch: &str, rule: &str) -> Vec<(u32, String)> {
    let rules = report(&sketch::model(schema, sketch)).rules;
    let found = rules
        .into_iter()
        .filter(|it| it.rule == rule)
        .flat_map(|it| it.findings);
    found
        .map(|finding| (finding.id.unwrap(), finding.message))
        .collect()
}

fn ids(schema: &str, sketch: &str, rule: &str) -> Vec<u32> {
    findings(schema, sketch, rule)
        .into_iter()
        .map(|(id, _)| id)
        .collect()
}

/// Each rule of a table in the current schemas: the schema, the entity, the rule's name and its terms.
fn rules_in(
    facts: &'static oriel_schema::Facts,
) -> Vec<(&'static str, &'static str, String, &'static str)> {
    let mut rules = Vec::new();
    for schema in SCHEMAS {
        for (owner, words) in facts.all(Version::identified(schema).unwrap()) {
            for (label, terms) in words.split(' ').filter_map(|word| word.split_once(':')) {
                rules.push((schema, owner, format!("{owner}.{label}"), terms));
            }
        }
    }
    rules
}

#[test]
fn what_is_user_defined_must_be_named() {
    let sketch = "#1=IfcWallType(PredefinedType=.USERDEFINED.,Description='A')";
    let message = "PredefinedType is USERDEFINED, but ElementType has no value.";
    assert_eq!(
        findings("IFC4", sketch, "IfcWallType.CorrectPredefinedType"),
        [(1, message.into())]
    );

    let rules = rules_in(&USERDEFINED);
    assert!(rules.len() > 500);
    // The manual lists that one as left out.
    for (schema, owner, rule, terms) in rules
        .into_iter()
        .filter(|it| it.1 != "IfcServiceLifeFactor")
    {
        let (enumerations, name) = terms.split_once(':').unwrap();
        let word = enumerations.rsplit(',').next().unwrap();
        let sketch = format!(
            "#1={owner}({word}=.USERDEFINED.,{name}='A');#2={owner}({word}=.USERDEFINED.);#3={owner}({word}=.NOTDEFINED.)"
        );
        assert_eq!(ids(schema, &sketch, &rule), [2], "{rule} in {schema}");
    }
}

#[test]
fn a_type_must_go_with_its_occurrence() {
    let typed = |id, owner: &str, of_type: &str| {
        format!(
            "#{id}={owner}();#{id}0={of_type}();IfcRelDefinesByType(RelatedObjects=(#{id}),RelatingType=#{id}0)"
        )
    };
    let message = "Its type is #10 IfcSlabType, where an IfcWallType belongs.";
    assert_eq!(
        findings(
            "IFC4",
            &typed(1, "IfcWallStandardCase", "IfcSlabType"),
            "IfcWall.CorrectTypeAssigned"
        ),
        [(1, message.into())]
    );

    let rules = rules_in(&TYPED);
    assert!(rules.len() > 200);
    for (schema, owner, rule, _) in rules {
        let right = Class::named(&format!("{owner}Type")).unwrap().name();
        let sketch = format!(
            "{};{};#3={owner}()",
            typed(1, owner, right),
            typed(2, owner, "IfcTypeProduct")
        );
        assert_eq!(ids(schema, &sketch, &rule), [2], "{rule} in {schema}");
    }
}

#[test]
fn what_identifies_a_record_must_be_unique() {
    let applications = "#1=IfcApplication($,'1','A','a');#2=IfcApplication($,'2','A','b');#3=IfcApplication($,'1','\\X\\41','c')";
    let message = "#1 has the same ApplicationFullName and Version.";
    assert_eq!(
        findings("IFC4", applications, "IfcApplication.UR2"),
        [(3, message.into())]
    );

    for (schema, owner, rule, names) in rules_in(&UNIQUE).into_iter().filter(|it| it.1 != "IfcRoot")
    {
        let record = |id: u32, value: &str| {
            let values: Vec<_> = names
                .split(',')
                .map(|name| format!("{name}={value}"))
                .collect();
            format!("#{id}={owner}({})", values.join(","))
        };
        let records = [
            record(1, "'A'"),
            record(2, "'B'"),
            record(3, "'A'"),
            record(4, "$"),
            record(5, "$"),
        ];
        assert_eq!(
            ids(schema, &records.join(";"), &rule),
            [3],
            "{rule} in {schema}"
        );
    }
}

#[test]
fn a_file_has_one_project() {
    for schema in SCHEMAS {
        let rule = "IfcSingleProjectInstance.WR1";
        assert_eq!(ids(schema, "#1=IfcProject()", rule), [0; 0]);
        assert_eq!(ids(schema, "#1=IfcProject();#2=IfcProject()", rule), [2]);
    }
}

#[test]
fn contexts_share_one_world() {
    let differs = |precision: &str, world: &str| {
        let sketch = format!(
            "#1=IfcAxis2Placement3D(IfcCartesianPoint((0.,0.,0.)));#2=IfcGeometricRepresentationContext($,$,3,1.E-5,#1);\
             #3=IfcGeometricRepresentationContext($,$,3,{precision},{world})"
        );
        broken("IFC4", &sketch).contains(&"IfcRepresentationContextSameWCS.WR1".into())
    };
    let flat = |x: &str, direction: &str| {
        format!("IfcAxis2Placement2D(IfcCartesianPoint(({x},0.)),IfcDirection({direction}))")
    };
    assert!(!differs("0.01", "#1"));
    assert!(!differs("1.E-5", &flat("1.E-6", "(2.,0.)")));
    assert!(differs("0.01", &flat("0.", "(1.,0.)")));
    assert!(differs("1.E-5", &flat("0.", "(0.,1.)")));
    assert!(differs("1.E-5", &flat("1.", "(1.,0.)")));
}

#[test]
fn what_many_records_share_is_read_once() {
    capped(|| {
        const COUNT: u32 = 30_000;
        let list = |item: fn(u32) -> String| (10..COUNT).map(item).collect::<Vec<_>>().join(",");
        let walls = list(|id| format!("#{id}"));
        let mut records = format!(
            "#1=IFCPROPERTYENUMERATION('A',({}),$);#2=IFCSLABTYPE($,$,'A',$,$,$,$,$,$,$);#3=IFCMATERIAL('A',$,$);\
             #4=IFCRELDEFINESBYTYPE($,$,$,$,({walls}),#2);#5=IFCRELASSOCIATESMATERIAL($,$,$,$,({walls}),#3);",
            list(|id| format!("IFCINTEGER({id})"))
        );
        for id in 10..COUNT {
            records += &format!("#{id}=IFCWALLSTANDARDCASE($,$,$,$,$,$,$,$,$);");
            records += &format!(
                "#{}=IFCPROPERTYENUMERATEDVALUE('A',$,(IFCINTEGER(1)),#1);",
                COUNT + id
            );
        }
        let model = oriel_ifc::Model::open(sketch::file("IFC4", &records)).unwrap();
        let rules = report(&model).rules;
        for name in [
            "IfcWall.CorrectTypeAssigned",
            "IfcWallStandardCase.HasMaterialLayerSetUsage",
            "IfcPropertyEnumeratedValue.WR21",
        ] {
            assert_eq!(
                rules.iter().find(|it| it.rule == name).unwrap().count,
                COUNT as usize - 10
            );
        }
    });
}
