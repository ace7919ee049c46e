//! Each limit that `docs/ids.md` states, under caps on memory and time.

use crate::support::*;
use oriel_ids::{Ids, IdsReport, IdsStatus, MAX_FILE_BYTES, ReadError};
use oriel_ifc::Model;
use oriel_sketch::capped;

fn model_of(records: impl Iterator<Item = String>) -> Model {
    Model::open(oriel_sketch::file("IFC4", &records.collect::<String>())).unwrap()
}

fn wall(id: u32, name: &str) -> String {
    format!("#{id}=IFCWALL($,$,'{name}',$,$,$,$,$,$);")
}

fn named_like(source: &str) -> String {
    specification(
        REQUIRED,
        &entity("IFCWALL"),
        &facet(
            "attribute",
            &[("name", "Name"), ("value", &pattern(source))],
        ),
    )
}

fn run(specifications: &str, model: &Model) -> IdsReport {
    with_review(file(specifications).as_bytes(), &[model], |review| {
        review.report()
    })
}

/// The code of each specification's first reason.
fn reasons(report: &IdsReport) -> Vec<&str> {
    let all = report.specifications.iter();
    all.map(|it| it.reasons.first().map_or("", |reason| &reason.text.code))
        .collect()
}

#[test]
fn a_file_may_be_only_so_large_and_ask_only_so_much() {
    capped(|| {
        let refusal = |text: String| Ids::read(text.as_bytes()).err();
        let one = specification(REQUIRED, "<material/>", "");
        let too_much = Some(ReadError::IdsAsksTooMuch {
            specifications: 5000,
            facets: 50_000,
        });
        assert_eq!(
            refusal(file(&one) + &" ".repeat(MAX_FILE_BYTES)),
            Some(ReadError::IdsTooLarge { megabytes: 16 })
        );
        assert_eq!(refusal(file(&one.repeat(5000))), None);
        assert_eq!(refusal(file(&one.repeat(5001))), too_much);
        assert_eq!(
            refusal(file(&specification(
                REQUIRED,
                &"<material/>".repeat(50_001),
                ""
            ))),
            too_much
        );
        let deep = file(&("<a>".repeat(200_000) + &"</a>".repeat(200_000)));
        assert_eq!(refusal(deep), Some(ReadError::BrokenIdsXml { line: 2 }));
    });
}

#[test]
fn faults_beyond_a_thousand_are_only_counted() {
    capped(|| {
        let report = report(
            &file(&specification(
                REQUIRED,
                "<material/>",
                &"<a/>".repeat(100_000),
            )),
            "",
        );
        assert_eq!((report.faults.len(), report.fault_count), (1000, 100_000));
        assert_eq!(report.specifications[0].reasons.len(), 20);
    });
}

#[test]
fn a_pattern_that_would_make_a_matcher_backtrack_is_quick() {
    capped(|| {
        let model = model_of([wall(1, &"a".repeat(100_000))].into_iter());
        let report = run(
            &["(a+)+b", "(a|aa)*b", "(.*)*(.*)*b"]
                .map(named_like)
                .concat(),
            &model,
        );
        assert!(
            report
                .specifications
                .iter()
                .all(|it| it.status == IdsStatus::Failed && it.failed == 1)
        );
    });
}

#[test]
fn a_pattern_that_is_too_large_or_too_costly_costs_only_its_specification() {
    capped(|| {
        // Each of the last forty letters doubles the automaton, and this text reaches ever new states.
        let letters: String = (0..40_000u64)
            .map(|it| format!("{:b}", it.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 44))
            .collect();
        let deep = "(".repeat(5000) + &")".repeat(5000);
        let sources = [
            "((a{999}){999}){999}",
            &"a".repeat(20_001),
            &deep,
            "[01]*1[01]{40}",
            "[01]+",
        ];
        let report = run(
            &sources.map(named_like).concat(),
            &model_of([wall(1, &letters)].into_iter()),
        );
        assert_eq!(
            reasons(&report),
            [
                "pattern-too-large",
                "pattern-too-large",
                "malformed-pattern",
                "pattern-too-costly",
                ""
            ]
        );
        assert_eq!(report.specifications[4].status, IdsStatus::Passed);
    });
}

#[test]
fn the_patterns_of_one_file_may_be_only_so_large_in_all() {
    capped(|| {
        let all: String = (0..500)
            .map(|count| named_like(&format!("(a{{9999}}){{{}}}", 999 + count)))
            .collect();
        let report = run(&all, &model_of([wall(1, "a")].into_iter()));
        assert_eq!(reasons(&report)[499], "too-many-patterns");
    });
}

#[test]
fn verdicts_beyond_ten_million_are_not_given() {
    capped(|| {
        let model = model_of((1..=10_000).map(|id| wall(id, "")));
        let report = run(
            &specification(REQUIRED, &entity("IFCWALL"), "").repeat(1001),
            &model,
        );
        assert_eq!(reasons(&report)[999..], ["", "too-many-verdicts"]);
    });
}

#[test]
fn a_specification_that_needs_too_many_comparisons_is_not_begun() {
    capped(|| {
        let model = model_of((1..=20_000).map(|id| wall(id, "")));
        let costly = specification(REQUIRED, &entity("IFCWALL"), &"<material/>".repeat(25_000));
        let report = run(&(costly + &named_like(".*")), &model);
        assert_eq!(reasons(&report), ["too-many-comparisons", ""]);
    });
}

#[test]
fn an_element_has_at_most_a_thousand_shortfalls() {
    capped(|| {
        let ids = file(&specification(
            REQUIRED,
            &entity("IFCWALL"),
            &"<material/>".repeat(1001),
        ));
        with_review(
            ids.as_bytes(),
            &[&model_of([wall(1, "")].into_iter())],
            |review| {
                assert_eq!(review.failures(0, 0).next().unwrap().shortfalls.len(), 1000);
                assert_eq!(
                    review.report().specifications[0].requirements[1000].failed,
                    1
                );
            },
        );
    });
}

#[test]
fn long_chains_and_what_many_elements_share_take_no_quadratic_time() {
    capped(|| {
        const COUNT: u32 = 20_000;
        let list = |offset: u32| {
            (1..=COUNT)
                .map(|id| format!("#{}", offset + id))
                .collect::<Vec<_>>()
                .join(",")
        };
        let shared = format!(
            "#900000=IFCPROPERTYSET($,$,'S',$,({}));#900001=IFCRELDEFINESBYPROPERTIES($,$,$,$,({}),#900000);",
            list(COUNT),
            list(0)
        );
        let records = (1..=COUNT).map(|id| {
            let name = if id == COUNT {
                "P".into()
            } else {
                id.to_string()
            };
            wall(id, "")
                + &format!(
                    "#{}=IFCPROPERTYSINGLEVALUE('{name}',$,IFCINTEGER(1),$);",
                    COUNT + id
                )
        });
        let report = run(
            &specification(REQUIRED, &entity("IFCWALL"), &property("", "1")),
            &model_of(records.chain([shared])),
        );
        assert_eq!(
            (report.passed, report.specifications[0].applicable),
            (true, COUNT as usize)
        );

        // Each wall is a part of the next, and the last is a part of a slab.
        let chain = (1..=1000).map(|id| {
            wall(id, "")
                + &format!(
                    "#{}=IFCRELAGGREGATES($,$,$,$,#{},(#{id}));",
                    5000 + id,
                    id + 1
                )
        });
        let model = model_of(chain.chain(["#1001=IFCSLAB($,$,$,$,$,$,$,$,$);".into()]));
        let in_slab = format!("<partOf>{}</partOf>", entity("IFCSLAB"));
        assert_eq!(
            run(
                &specification(REQUIRED, &entity("IFCWALL"), &in_slab),
                &model
            )
            .specifications[0]
                .failed,
            1000 - 256
        );
    });
}

#[test]
fn a_page_lists_only_so_many_failures() {
    capped(|| {
        let model = model_of((1..=2500).map(|id| wall(id, "")));
        let page = with_review(
            file(&named_like("A").repeat(26)).as_bytes(),
            &[&model],
            |review| review.html(),
        );
        assert_eq!(page.matches("<td rowspan").count(), 50_000);
        assert_eq!(page.matches("Not listed here: 500.").count(), 25);
    });
}
