use crate::support::*;
use oriel_ids::{Ids, IdsCardinality, IdsReport, IdsStatus, ReadError};
use proptest::prelude::*;

fn faults(report: &IdsReport) -> Vec<String> {
    report
        .faults
        .iter()
        .map(|it| format!("{}: {}", it.line, it.text))
        .collect()
}

#[test]
fn what_is_no_ids_is_refused_by_cause() {
    let sound = file(&specification(REQUIRED, &entity("IFCWALL"), ""));
    let with_entities = format!(
        "<!DOCTYPE ids [<!ENTITY a SYSTEM 'other.txt'>]>{}",
        sound.replace("IFCWALL", "&a;")
    );
    for (text, error) in [
        (" \n", ReadError::EmptyIds),
        (
            &oriel_sketch::text("IFC4", "IfcWall()"),
            ReadError::ModelForIds,
        ),
        ("<?xml version='1.0'?><ifc:ifcXML/>", ReadError::ModelForIds),
        ("PK\x03\x04", ReadError::ZipForIds),
        ("{\"ids\":[]}", ReadError::IdsIsNotXml),
        (
            "<html><p>Not found",
            ReadError::OtherXmlForIds {
                root: "html".into(),
            },
        ),
        (
            &sound[..sound.len() - 30],
            ReadError::BrokenIdsXml { line: 2 },
        ),
        (
            &sound.replace("</entity>", "</entry>"),
            ReadError::BrokenIdsXml { line: 2 },
        ),
        (&with_entities, ReadError::IdsDeclaresEntities),
        (&file(""), ReadError::NoSpecifications),
    ] {
        assert_eq!(Ids::read(text.as_bytes()).err(), Some(error));
    }
}

#[test]
fn any_encoding_of_xml_is_read() {
    let text = file(&specification(
        REQUIRED,
        &facet("attribute", &[("name", "Name"), ("value", "é")]),
        "",
    ));
    let utf16: Vec<u8> = format!("\u{feff}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let declared = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{text}");
    let latin: Vec<u8> = declared.chars().map(|it| it as u8).collect();
    let escaped = text.replace('é', "<!-- e --><![CDATA[]]>&#233;");
    let model = oriel_sketch::model("IFC4", "IfcWall(Name='é')");
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        utf16,
        latin,
        escaped.into_bytes(),
    ] {
        let report = with_review(&bytes, &[&model], |review| review.report());
        assert!(report.passed && report.faults.is_empty(), "{report:?}");
    }
}

#[test]
fn a_draft_is_run_and_its_faults_are_listed_by_line() {
    let draft = "<!DOCTYPE ids SYSTEM 'ids.dtd'><ids>
        <info><date>Monday</date><title>Old</title></info><specifications>
        <specification name='A' ifcVersion='IFC4X3' minOccurs='0' colour='red'>
        <applicability><entity><name>IfcWall</name></entity></applicability><requirements>
        <property measure='Length'><propertyset><simpleValue>S</simpleValue></propertyset>
        <name><simpleValue>P</simpleValue></name></property>
        <partof relation='IfcRelNests' maxOccurs='0'><entity><name><simpleValue>IFCSLAB</simpleValue></name></entity></partof>
        </requirements></specification></specifications></ids>";
    let report = report(
        draft,
        &walls_valued(&["IFCLENGTHMEASURE(1.)", "IFCREAL(1.)"]),
    );
    assert_eq!(
        faults(&report),
        [
            "1: The document type declaration is ignored.",
            "1: The file is not in the namespace http://standards.buildingsmart.org/IDS.",
            "2: <title> belongs before <date>.",
            "2: IDS 1.0 does not allow “Monday” for date.",
            "3: IDS 1.0 has no attribute colour on <specification>.",
            "3: The attribute minOccurs is from a draft. It is read as IDS 1.0's minOccurs and maxOccurs on <applicability>.",
            "3: IDS 1.0 does not allow “IFC4X3” for ifcVersion.",
            "4: The text of <name> belongs in a <simpleValue>.",
            "4: “IfcWall” is read as IFCWALL.",
            "5: <propertyset> is read as <propertySet>, which is its name in IDS 1.0.",
            "5: The attribute measure is from a draft. It is read as IDS 1.0's dataType.",
            "5: “Length” is read as IFCLENGTHMEASURE.",
            "6: <name> is read as <baseName>, which is its name in IDS 1.0.",
            "7: <partof> is read as <partOf>, which is its name in IDS 1.0.",
            "7: “IfcRelNests” is read as IFCRELNESTS.",
            "7: The attribute maxOccurs is from a draft. It is read as IDS 1.0's cardinality.",
        ]
    );
    let outcome = &report.specifications[0];
    assert_eq!(
        (outcome.status, outcome.applicable, outcome.failed),
        (IdsStatus::Failed, 2, 1)
    );
    assert_eq!(outcome.cardinality, IdsCardinality::Optional);
    assert_eq!(
        outcome.requirements[1].cardinality,
        IdsCardinality::Prohibited
    );
}

#[test]
fn what_cannot_be_understood_or_satisfied_never_passes_and_costs_only_itself() {
    let wall = entity("IFCWALL");
    let attribute = |name, value: &str| facet("attribute", &[("name", name), ("value", value)]);
    let empty_range = restriction("double", &[("minExclusive", "2"), ("maxInclusive", "2")]);
    for (applicability, requirement, code) in [
        ("", String::new(), "empty-applicability"),
        (&format!("{wall}<colour/>"), String::new(), "unknown-tag"),
        (&entity("IFCWAL"), String::new(), "unknown-ifc-class"),
        (
            &entity(&pattern("Ifc.*")),
            String::new(),
            "pattern-matches-no-class",
        ),
        (&wall, "<colour/>".into(), "unknown-tag"),
        (&wall, "<attribute/>".into(), "missing-tag"),
        (
            &wall,
            "<attribute><name/></attribute>".into(),
            "value-missing",
        ),
        (
            &wall,
            property("cardinality='often'", ""),
            "value-not-allowed",
        ),
        (
            &wall,
            property("dataType='IFCFEELING'", ""),
            "unknown-data-type",
        ),
        (
            &wall,
            property("", &restriction("double", &[("totalDigits", "2")])),
            "unknown-tag",
        ),
        (
            &wall,
            property("", &restriction("double", &[("minInclusive", "1,5")])),
            "value-not-allowed",
        ),
        (
            &wall,
            format!("<partOf relation='IFCRELLIKES'>{wall}</partOf>"),
            "value-not-allowed",
        ),
        (&wall, entity("IFCSLAB"), "classes-disagree"),
        (&wall, entity("IfcWall"), "unknown-ifc-class"),
        (&wall, attribute("OverallWidth", "1"), "no-such-attribute"),
        (&wall, attribute("OwnerHistory", "Me"), "value-impossible"),
        (
            &wall,
            property("dataType='IFCBOOLEAN'", "TRUE"),
            "value-impossible",
        ),
        (
            &wall,
            property("dataType='IFCINTEGER'", "1.5"),
            "value-impossible",
        ),
        (
            &wall,
            property("dataType='IFCREAL'", &pattern(".*")),
            "value-impossible",
        ),
        (
            &wall,
            property("dataType='IFCREAL'", &empty_range),
            "value-impossible",
        ),
    ] {
        // Nothing applies, so that only the fault can fail it.
        let both = specification(OPTIONAL, applicability, &requirement)
            + &specification(REQUIRED, &entity("IFCSLAB"), "");
        let report = report(&file(&both), "IfcSlab()");
        let statuses: Vec<_> = report.specifications.iter().map(|it| it.status).collect();
        assert_eq!(
            statuses,
            [IdsStatus::Invalid, IdsStatus::Passed],
            "{applicability} {requirement}"
        );
        let reason = &report.specifications[0].reasons[0];
        assert_eq!(
            (reason.line, reason.text.code.as_str(), report.passed),
            (2, code, false)
        );
    }
}

#[test]
fn the_requirements_that_are_understood_are_still_counted() {
    let requirements = format!("<colour/>{}", facet("attribute", &[("name", "Name")]));
    let outcome = outcome(
        &specification(REQUIRED, &entity("IFCWALL"), &requirements),
        "IfcWall(Name='A');IfcWall()",
    );
    assert_eq!(
        (outcome.status, outcome.applicable, outcome.failed),
        (IdsStatus::Invalid, 2, 1)
    );
}

#[test]
fn a_class_that_can_match_nothing_is_pointed_out() {
    let names = ["IFCWALL", "IFCPRODUCT", "IFCWAL"].map(|it| ("enumeration", it));
    let report = report(
        &file(&specification(
            REQUIRED,
            &entity(&restriction("string", &names)),
            "",
        )),
        "IfcWall()",
    );
    let codes: Vec<_> = report
        .faults
        .iter()
        .map(|it| it.text.code.as_str())
        .collect();
    assert_eq!(
        (codes, report.passed),
        (vec!["abstract-class", "unknown-ifc-class"], true)
    );
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(200))]

    #[test]
    fn an_ids_with_lines_moved_or_missing_is_refused_or_reported_consistently(
        edits in prop::collection::vec((any::<prop::sample::Index>(), any::<prop::sample::Index>(), any::<bool>()), 1..4)
    ) {
        let mut lines: Vec<_> = include_str!("../../../../assets/house.ids").lines().collect();
        for (from, to, is_kept) in edits {
            let line = lines.remove(from.index(lines.len()));
            if is_kept {
                lines.insert(to.index(lines.len()), line);
            }
        }
        let text = lines.join("\n");
        if Ids::read(text.as_bytes()).is_ok() {
            for outcome in report(&text, &walls_valued(&["IFCLABEL('A')"])).specifications {
                prop_assert_eq!(outcome.passed, outcome.failed == 0 && outcome.reasons.is_empty());
            }
        }
    }
}
