//! The failures of an IDS check as rows of a spreadsheet, and as BCF topics.

use crate::analysis::findings::{Finding, FindingElement};
use crate::engine::ModelId;
use crate::error::Error;
use oriel_export::{Cell, Sheet};
use oriel_ids::{IdsFailure, IdsSpecification, Review};
use oriel_ifc::Message;
use serde::Serialize;
use std::collections::BTreeSet;

/// A topic's description tells of this many of its elements. Its viewpoint has them all.
const MAX_DESCRIBED_ELEMENTS: usize = 20;

/// The most text that a CSV report may have.
const MAX_CSV_MEGABYTES: usize = 200;

const FAILED_COLOUR: [u8; 3] = [0xd9, 0x36, 0x3e];

#[rustfmt::skip]
const CSV_HEADERS: [&str; 12] = [
    "Specification", "Identifier", "Status", "Applicable", "Failed",
    "Model", "Id", "GUID", "Class", "Name", "Wanted", "Found",
];

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum ReportMessage {
    #[error(
        "The CSV report would be larger than {megabytes} MB. Check fewer models, or split the IDS."
    )]
    IdsReportTooLarge { megabytes: usize },
}

/// A row for each way in which an element fails, and for each specification that has no such row.
pub(super) fn sheet(review: &Review) -> Result<Sheet, Error> {
    let mut sheet = Sheet::new("IDS", CSV_HEADERS);
    let mut byte_count = 0;
    for (position, specification) in review.report().specifications.iter().enumerate() {
        let mut add = |element: [Cell; 5], wanted: Cell, found: String| {
            let row = [
                &specification_cells(specification)[..],
                &element,
                &[wanted, found.into()],
            ]
            .concat();
            byte_count += row.iter().map(size_of_cell).sum::<usize>();
            sheet.rows.push(row);
            if byte_count > MAX_CSV_MEGABYTES * 1_000_000 {
                let text = Message::new(&ReportMessage::IdsReportTooLarge {
                    megabytes: MAX_CSV_MEGABYTES,
                });
                return Err(Error {
                    reason: "limit",
                    text,
                });
            }
            Ok(())
        };
        if specification.failed == 0 || !specification.reasons.is_empty() {
            add(
                Default::default(),
                Cell::Empty,
                reasons(specification).join(" "),
            )?;
        }
        for failure in review.failures(position, 0) {
            let element = element_cells(review, &failure);
            for shortfall in failure.shortfalls {
                add(
                    element.clone(),
                    shortfall.wanted.message.into(),
                    shortfall.found.message,
                )?;
            }
        }
    }
    Ok(sheet)
}

fn size_of_cell(cell: &Cell) -> usize {
    match cell {
        Cell::Text(text) => size_of::<Cell>() + text.len(),
        _ => size_of::<Cell>(),
    }
}

fn specification_cells(specification: &IdsSpecification) -> [Cell; 5] {
    [
        specification.name.as_str().into(),
        specification.identifier.as_deref().into(),
        specification.status.label().into(),
        (specification.applicable as f64).into(),
        (specification.failed as f64).into(),
    ]
}

fn element_cells(review: &Review, failure: &IdsFailure) -> [Cell; 5] {
    [
        review.models[failure.model].name.into(),
        f64::from(failure.id).into(),
        failure.guid.as_deref().into(),
        failure.class.as_str().into(),
        failure.name.as_deref().into(),
    ]
}

fn reasons(specification: &IdsSpecification) -> Vec<String> {
    specification
        .reasons
        .iter()
        .map(|it| it.text.message.clone())
        .collect()
}

/// A topic for each of these specifications that does not pass. `models` are the ids of the
/// review's models.
pub(super) fn findings(
    review: &Review,
    models: &[ModelId],
    positions: &BTreeSet<usize>,
) -> Vec<Finding> {
    let all = review.report().specifications;
    let mut findings = Vec::new();
    for &position in positions.iter().filter(|&&it| !all[it].passed) {
        // A topic's GUID follows from its title, so no two may share one.
        let name = &all[position].name;
        let title = if name.is_empty() || all[..position].iter().any(|it| it.name == *name) {
            format!("{name} (specification {})", position + 1)
                .trim_start()
                .into()
        } else {
            name.clone()
        };
        let mut elements = Vec::new();
        for (&model, checked) in models.iter().zip(&review.models) {
            let ids = checked
                .results
                .of(position)
                .into_iter()
                .flat_map(|it| &it.failed);
            elements.extend(ids.map(|&id| FindingElement {
                model,
                id,
                colour: FAILED_COLOUR,
            }));
        }
        findings.push(Finding {
            title,
            description: description(review, position, &all[position]),
            topic_type: "Issue",
            elements,
            point: None,
        });
    }
    findings
}

fn description(review: &Review, position: usize, specification: &IdsSpecification) -> String {
    let mut lines = reasons(specification);
    lines.extend(specification.description.clone());
    lines.extend(specification.instructions.clone());
    let IdsSpecification {
        applicable, failed, ..
    } = *specification;
    if failed > 0 {
        lines.push(format!("Elements that fail: {failed} of {applicable}."));
    }
    for failure in review.failures(position, 0).take(MAX_DESCRIBED_ELEMENTS) {
        let label = [Some(failure.class), failure.name, failure.guid];
        lines.push(format!(
            "\n{}",
            label.into_iter().flatten().collect::<Vec<_>>().join(", ")
        ));
        lines.extend(
            failure
                .shortfalls
                .iter()
                .map(|it| format!("- {} {}", it.wanted, it.found)),
        );
    }
    if failed > MAX_DESCRIBED_ELEMENTS {
        lines.push(format!(
            "\nNot listed here: {}.",
            failed - MAX_DESCRIBED_ELEMENTS
        ));
    }
    lines.join("\n")
}
