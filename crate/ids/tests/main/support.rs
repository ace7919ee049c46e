//! Short ways to write an IDS, and to run it.

use oriel_ids::{CheckedModel, Ids, IdsReport, IdsSpecification, Review};
use oriel_ifc::Model;
use std::ops::ControlFlow;

/// A file whose first specification starts on line 2.
pub fn file(specifications: &str) -> String {
    format!(
        "<ids xmlns='http://standards.buildingsmart.org/IDS' xmlns:xs='http://www.w3.org/2001/XMLSchema'>\
         <info><title>A test</title></info><specifications>\n{specifications}</specifications></ids>"
    )
}

pub const REQUIRED: &str = "minOccurs='1' maxOccurs='unbounded'";
pub const OPTIONAL: &str = "minOccurs='0' maxOccurs='unbounded'";
pub const PROHIBITED: &str = "minOccurs='0' maxOccurs='0'";

pub fn specification(occurs: &str, applicability: &str, requirements: &str) -> String {
    format!(
        "<specification name='S' ifcVersion='IFC4'><applicability {occurs}>{applicability}</applicability>\
         <requirements>{requirements}</requirements></specification>"
    )
}

/// `head` is the facet's name and attributes. A value is simple, unless it starts with `<`.
pub fn facet(head: &str, parameters: &[(&str, &str)]) -> String {
    let parameter = |&(tag, value): &(&str, &str)| {
        if value.starts_with('<') {
            format!("<{tag}>{value}</{tag}>")
        } else {
            format!("<{tag}><simpleValue>{value}</simpleValue></{tag}>")
        }
    };
    let inside: String = parameters.iter().map(parameter).collect();
    format!("<{head}>{inside}</{}>", head.split(' ').next().unwrap())
}

pub fn restriction(base: &str, parts: &[(&str, &str)]) -> String {
    let parts: Vec<_> = parts
        .iter()
        .map(|(name, value)| format!("<xs:{name} value='{value}'/>"))
        .collect();
    format!(
        "<xs:restriction base='xs:{base}'>{}</xs:restriction>",
        parts.concat()
    )
}

pub fn pattern(pattern: &str) -> String {
    restriction("string", &[("pattern", pattern)])
}

pub fn entity(name: &str) -> String {
    facet("entity", &[("name", name)])
}

/// The property `P` of the set `S`. An empty value stands for any.
pub fn property(attributes: &str, value: &str) -> String {
    let parameters = [("propertySet", "S"), ("baseName", "P"), ("value", value)];
    facet(
        &format!("property {attributes}"),
        &parameters[..if value.is_empty() { 2 } else { 3 }],
    )
}

/// Walls from #1 on, each with one of these records as the only property of its set `S`.
pub fn walls_with(properties: &[&str]) -> String {
    let wall = |(id, property)| {
        format!(
            "#{id}=IfcWall();IfcRelDefinesByProperties(RelatedObjects=(#{id}),\
             RelatingPropertyDefinition=IfcPropertySet(Name='S',HasProperties=({property})));"
        )
    };
    (1..).zip(properties).map(wall).collect()
}

/// Walls from #1 on, each with one of these values as its property `S.P`.
pub fn walls_valued(values: &[&str]) -> String {
    let properties: Vec<_> = values
        .iter()
        .map(|it| format!("IfcPropertySingleValue('P',$,{it})"))
        .collect();
    walls_with(&properties.iter().map(String::as_str).collect::<Vec<_>>())
}

pub fn with_review<T>(ids: &[u8], models: &[&Model], read: impl FnOnce(&Review) -> T) -> T {
    let ids = Ids::read(ids).unwrap();
    let check = |model| {
        ids.check(model, &mut |_| ControlFlow::Continue(()))
            .continue_value()
            .unwrap()
    };
    let results: Vec<_> = models.iter().copied().map(check).collect();
    let models = models.iter().zip(&results);
    let models = models.map(|(model, results)| CheckedModel {
        name: "a.ifc",
        model,
        results,
    });
    read(&Review {
        ids: &ids,
        models: models.collect(),
    })
}

pub fn report(ids: &str, sketch: &str) -> IdsReport {
    with_review(
        ids.as_bytes(),
        &[&oriel_sketch::model("IFC4", sketch)],
        |review| review.report(),
    )
}

/// The outcome of an IDS with one specification, on an IFC4 model.
pub fn outcome(specification: &str, sketch: &str) -> IdsSpecification {
    report(&file(specification), sketch)
        .specifications
        .remove(0)
}

/// Each element of a class that fails a sound requirement, as its id and what was found.
pub fn failures_in(schema: &str, class: &str, requirement: &str, sketch: &str) -> Vec<String> {
    let ids = file(&specification(REQUIRED, &entity(class), requirement));
    with_review(
        ids.as_bytes(),
        &[&oriel_sketch::model(schema, sketch)],
        |review| {
            let reasons = review.report().specifications.remove(0).reasons;
            assert!(reasons.is_empty(), "{reasons:?}");
            let failures = review.failures(0, 0);
            failures
                .map(|it| format!("#{} {}", it.id, it.shortfalls[0].found))
                .collect()
        },
    )
}

/// The same, of the walls of an IFC4 model.
pub fn failures(requirement: &str, sketch: &str) -> Vec<String> {
    failures_in("IFC4", "IFCWALL", requirement, sketch)
}

/// The ids of the elements that an applicability picks.
pub fn picked_in(schema: &str, applicability: &str, sketch: &str) -> Vec<u32> {
    let ids = file(&specification(OPTIONAL, applicability, ""));
    with_review(
        ids.as_bytes(),
        &[&oriel_sketch::model(schema, sketch)],
        |review| review.models[0].results.of(0).unwrap().passed.clone(),
    )
}

pub fn picked(applicability: &str, sketch: &str) -> Vec<u32> {
    picked_in("IFC4", applicability, sketch)
}
