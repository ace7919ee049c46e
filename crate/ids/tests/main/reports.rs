use crate::support::*;
use oriel_ids::{Ids, IdsStatus};
use oriel_sketch::model;
use std::ops::ControlFlow;

#[test]
fn applying_to_nothing_is_told_apart_from_passing() {
    use IdsStatus::{Failed, NotApplicable, Passed};
    let named = facet("attribute", &[("name", "Name")]);
    for (occurs, statuses) in [
        (REQUIRED, [Failed, Passed, Failed]),
        (OPTIONAL, [NotApplicable, Passed, Failed]),
        (PROHIBITED, [Passed, Failed, Failed]),
    ] {
        for (sketch, status) in ["IfcSlab()", "IfcWall(Name='A')", "IfcWall()"]
            .into_iter()
            .zip(statuses)
        {
            let outcome = outcome(&specification(occurs, &entity("IFCWALL"), &named), sketch);
            assert_eq!(
                (outcome.status, outcome.passed),
                (status, status != Failed),
                "{occurs} {sketch}"
            );
        }
    }
}

#[test]
fn several_models_are_one_delivery_and_their_failures_are_paged() {
    let ids = file(&specification(
        REQUIRED,
        &entity("IFCWALL"),
        &facet("attribute", &[("name", "Name")]),
    ));
    let [none, good, bad] = [
        "IfcSlab()",
        "IfcWall(Name='A')",
        "#1=IfcWall();#2=IfcWall()",
    ]
    .map(|it| model("IFC4", it));
    assert!(with_review(ids.as_bytes(), &[&none, &good], |review| {
        review.report().passed
    }));
    with_review(ids.as_bytes(), &[&bad, &good, &bad], |review| {
        let outcome = &review.report().specifications[0];
        assert_eq!(
            (
                outcome.applicable,
                outcome.failed,
                outcome.requirements[0].failed
            ),
            (5, 4, 4)
        );
        let rest: Vec<_> = review.failures(0, 1).map(|it| (it.model, it.id)).collect();
        assert_eq!(rest, [(0, 2), (2, 1), (2, 2)]);
    });
}

#[test]
fn requirements_are_put_in_plain_words() {
    let range = restriction("double", &[("maxExclusive", "3"), ("minInclusive", "2.1")]);
    let choices = restriction("string", &["A", "B", "C"].map(|it| ("enumeration", it)));
    let storey = entity("IFCBUILDINGSTOREY");
    for (requirement, text) in [
        (
            facet(
                "entity",
                &[("name", "IFCWALL"), ("predefinedType", &choices)],
            ),
            "Must be of the class IfcWall, with the predefined type A, B or C.",
        ),
        (
            facet("attribute", &[("name", "Name"), ("value", &pattern("W.*"))]),
            "Must have the attribute Name, and it must be text matching “W.*”.",
        ),
        (
            property("dataType='IFCLENGTHMEASURE'", &range),
            "Must have the property P in the set S, and it must be at least 2.1 m and below 3 m, as an IfcLengthMeasure.",
        ),
        (
            property("dataType='IFCLABEL' cardinality='optional'", ""),
            "May have the property P in the set S. If so, it must be an IfcLabel.",
        ),
        (
            facet("material cardinality='prohibited'", &[("value", &choices)]),
            "Must not have a material that is “A”, “B” or “C”.",
        ),
        (
            facet("classification", &[("system", &pattern("Uni.*"))]),
            "Must have a classification in the system matching “Uni.*”.",
        ),
        (
            format!("<partOf relation='IFCRELCONTAINEDINSPATIALSTRUCTURE'>{storey}</partOf>"),
            "Must be contained in a place of the class IfcBuildingStorey.",
        ),
    ] {
        let outcome = outcome(
            &specification(REQUIRED, &entity("IFCWALL"), &requirement),
            "",
        );
        assert_eq!(outcome.requirements[0].text.message, text);
    }
}

#[test]
fn the_page_has_each_failure_and_keeps_text_as_text() {
    let requirement = facet(
        "attribute instructions='&lt;b>'",
        &[("name", "Name"), ("value", "&lt;i>")],
    );
    let ids = file(&specification(REQUIRED, &entity("IFCWALL"), &requirement))
        .replace("'S'", "'&lt;u>'")
        .replace("A test", "&lt;/title>");
    let model = model("IFC4", "#7=IfcWall('<s>',Name='<script>&\"')");
    let page = with_review(ids.as_bytes(), &[&model], |review| review.html());
    assert!(page.contains("<td>Must have the attribute Name, and it must be “&lt;i&gt;”.<td>Name is “&lt;script&gt;&amp;&quot;”."));
    assert!(page.contains("IfcWall #7") && page.contains("Specifications not met: 1 of 1"));
    for markup in [
        "<b>",
        "<i>",
        "<u>",
        "<s>",
        "<script",
        "</title></title>",
        "http",
    ] {
        assert!(!page.replace("http-equiv", "").contains(markup), "{markup}");
    }
}

#[test]
fn a_check_reports_its_progress_and_can_be_ended() {
    let ids =
        Ids::read(file(&specification(REQUIRED, &entity("IFCWALL"), "").repeat(4)).as_bytes())
            .unwrap();
    let model = model("IFC4", "IfcWall()");
    let mut fractions = Vec::new();
    let outcome = ids.check(&model, &mut |fraction| {
        fractions.push(fraction);
        if fraction < 0.5 {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    assert!(outcome.is_break());
    assert_eq!(fractions, [0.0, 0.25, 0.5]);
}
