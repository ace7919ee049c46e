//! The problems that only a reading of every record finds.

use crate::{Entity, Model, Problem, Severity, class};
use serde::Serialize;

const MAX_LISTED: usize = 10_000;
const RECORDS_PER_STEP: usize = 1024;

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
enum RecordMessage<'m> {
    #[error("#{id} {class} is in no known schema, and was read as an element{}.", like_others(*.others))]
    UnknownElement {
        id: u32,
        class: &'m str,
        others: usize,
    },
    #[error("#{id} {class} is in no known schema, and was not read{}.", like_others(*.others))]
    UnknownEntity {
        id: u32,
        class: &'m str,
        others: usize,
    },
    #[error("#{id} {class} refers to #{missing}, which is not in the file.")]
    DanglingReference {
        id: u32,
        class: &'m str,
        missing: u32,
    },
    #[error("#{id} {class} refers to #{missing} and {more} more, which are not in the file.")]
    DanglingReferences {
        id: u32,
        class: &'m str,
        missing: u32,
        more: usize,
    },
    #[error(
        "#{id} {class} has {found} attributes instead of {expected}; the rest were taken as unset."
    )]
    TooFewAttributes {
        id: u32,
        class: &'m str,
        found: usize,
        expected: usize,
    },
    #[error("#{id} {class} has {found} attributes instead of {expected}; the rest were ignored.")]
    TooManyAttributes {
        id: u32,
        class: &'m str,
        found: usize,
        expected: usize,
    },
    #[error("More than 10,000 records are at fault; the rest are not listed.")]
    TooManyFaultyRecords,
}

fn like_others(count: usize) -> String {
    match count {
        0 => String::new(),
        _ => format!(", like the {count} others of that name"),
    }
}

impl Model {
    /// The problems of the file, of meshing and of the records, with the worst first. The first
    /// call reads every record.
    pub fn all_problems(&self, of_shapes: &[Problem]) -> Vec<Problem> {
        let of_records = self
            .indexes
            .record_problems
            .get_or_init(|| record_problems(self));
        let all = self.problems().iter().chain(of_shapes).chain(of_records);
        let mut sorted = Vec::new();
        for severity in [Severity::Error, Severity::Warning, Severity::Notice] {
            sorted.extend(all.clone().filter(|it| it.severity == severity).cloned());
        }
        sorted
    }

    /// Does a little of the work that the first call of [`Self::all_problems`] would do, and returns
    /// whether all of it is done.
    pub fn prepare_problems(&mut self) -> bool {
        if self.indexes.record_problems.get().is_some() {
            return true;
        }
        let mut scan = std::mem::take(&mut self.indexes.unfinished_record_problems);
        let is_done = scan.step(self);
        if is_done {
            self.indexes.record_problems = scan.problems.into();
        } else {
            self.indexes.unfinished_record_problems = scan;
        }
        is_done
    }
}

fn record_problems(model: &Model) -> Vec<Problem> {
    let mut scan = RecordScan::default();
    while !scan.step(model) {}
    scan.problems
}

/// A reading of every record, one entity name after another.
#[derive(Default)]
pub(crate) struct RecordScan {
    problems: Vec<Problem>,
    keyword: usize,
    /// How many records of that name have been read.
    read_count: usize,
}

impl RecordScan {
    /// Reads a few more records, and returns whether the reading has ended.
    fn step(&mut self, model: &Model) -> bool {
        let problems = &mut self.problems;
        let is_first_step = self.keyword == 0 && self.read_count == 0;
        if is_first_step && let Some(conversion) = model.georeferencing().map_conversion() {
            *problems = conversion.problems;
        }
        let Some((_, records)) = model.document().keywords().nth(self.keyword) else {
            return true;
        };
        let layout = &model.layouts[self.keyword];
        // Only a part of the early schemas is known.
        let is_schema_known = !model.version().is_early();
        for &index in records[self.read_count..].iter().take(RECORDS_PER_STEP) {
            let entity = model.at(index);
            if is_schema_known && layout.is_foreign && self.read_count == 0 {
                problems.push(unknown_entity(entity, records.len() - 1));
            }
            self.read_count += 1;
            problems.extend(dangling_references(entity));
            if is_schema_known && !layout.is_foreign {
                problems.extend(wrong_count(entity));
            }
            if problems.len() >= MAX_LISTED {
                problems.push(Problem::new(
                    Severity::Warning,
                    &RecordMessage::TooManyFaultyRecords,
                ));
                return true;
            }
        }
        if self.read_count == records.len() {
            self.keyword += 1;
            self.read_count = 0;
        }
        false
    }
}

fn problem(entity: Entity, severity: Severity, message: &RecordMessage) -> Problem {
    Problem {
        element: entity.is(class::IfcProduct).then_some(entity.id()),
        record: Some(entity.id()),
        ..Problem::new(severity, message)
    }
}

fn unknown_entity(first: Entity, others: usize) -> Problem {
    let id = first.id();
    let class = first.class_name();
    let message = match first.class() {
        Some(_) => RecordMessage::UnknownElement { id, class, others },
        None => RecordMessage::UnknownEntity { id, class, others },
    };
    problem(first, Severity::Notice, &message)
}

fn dangling_references(entity: Entity) -> Option<Problem> {
    let document = entity.model().document();
    let mut dangling = entity
        .record()
        .references()
        .filter(|&id| document.find(id).is_none());
    let missing = dangling.next()?;
    let id = entity.id();
    let class = entity.class_name();
    let message = match dangling.count() {
        0 => RecordMessage::DanglingReference { id, class, missing },
        more => RecordMessage::DanglingReferences {
            id,
            class,
            missing,
            more,
        },
    };
    Some(problem(entity, Severity::Warning, &message))
}

fn wrong_count(entity: Entity) -> Option<Problem> {
    let found = entity.record().values().count();
    let expected = entity.attributes().len();
    if found == expected {
        return None;
    }
    let id = entity.id();
    let class = entity.class_name();
    let message = if found < expected {
        RecordMessage::TooFewAttributes {
            id,
            class,
            found,
            expected,
        }
    } else {
        RecordMessage::TooManyAttributes {
            id,
            class,
            found,
            expected,
        }
    };
    Some(problem(entity, Severity::Warning, &message))
}
