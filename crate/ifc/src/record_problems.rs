//! All that was skipped or approximated, in one list.

use crate::{Entity, Model, Problem, Severity, class};

const MAX_LISTED: usize = 10_000;

impl Model {
    /// Those of the file, of its records and of meshing, errors first. The first call reads every record.
    pub fn all_problems(&self, of_shapes: &[Problem]) -> Vec<Problem> {
        let of_records = self.record_problems.get_or_init(|| self.record_problems());
        let with = |severity| {
            self.problems()
                .iter()
                .chain(of_shapes)
                .chain(of_records)
                .filter(move |it| it.severity == severity)
        };
        [Severity::Error, Severity::Warning, Severity::Notice]
            .into_iter()
            .flat_map(with)
            .cloned()
            .collect()
    }

    fn record_problems(&self) -> Vec<Problem> {
        let mut problems = Vec::new();
        for ((_, records), layout) in self.document.keywords().zip(&self.layouts) {
            let Some(&first) = records.first() else {
                continue;
            };
            // Only a part of the early schemas is known.
            let is_known = !self.version().is_early();
            if layout.is_foreign && is_known {
                problems.push(unknown_entity(self.at(first), records.len()));
            }
            for &index in records {
                let entity = self.at(index);
                problems.extend(dangling_references(entity));
                problems.extend(if is_known && !layout.is_foreign {
                    wrong_count(entity)
                } else {
                    None
                });
                if problems.len() >= MAX_LISTED {
                    let message = "More than 10,000 records are at fault; the rest are not listed.";
                    problems.push(Problem::of_file(Severity::Warning, message.into()));
                    return problems;
                }
            }
        }
        problems
    }
}

fn problem(entity: Entity, severity: Severity, what: String) -> Problem {
    let (id, message) = (
        entity.id(),
        format!("#{} {} {what}.", entity.id(), entity.class_name()),
    );
    Problem {
        element: entity.is(class::IfcProduct).then_some(id),
        record: Some(id),
        ..Problem::of_file(severity, message)
    }
}

fn unknown_entity(first: Entity, count: usize) -> Problem {
    let outcome = if first.class().is_some() {
        "read as an element"
    } else {
        "not read"
    };
    let others = if count > 1 {
        format!(", like the {} others of that name", count - 1)
    } else {
        String::new()
    };
    problem(
        first,
        Severity::Notice,
        format!("is in no known schema, and was {outcome}{others}"),
    )
}

fn dangling_references(entity: Entity) -> Option<Problem> {
    let mut missing = entity
        .record()
        .references()
        .filter(|&id| entity.model().document.find(id).is_none());
    let what = match (missing.next()?, missing.count()) {
        (id, 0) => format!("refers to #{id}, which is not in the file"),
        (id, more) => format!("refers to #{id} and {more} more, which are not in the file"),
    };
    Some(problem(entity, Severity::Warning, what))
}

fn wrong_count(entity: Entity) -> Option<Problem> {
    let (found, expected) = (entity.record().values().count(), entity.attributes().len());
    let outcome = if found < expected {
        "the rest were taken as unset"
    } else {
        "the rest were ignored"
    };
    (found != expected).then(|| {
        problem(
            entity,
            Severity::Warning,
            format!("has {found} attributes instead of {expected}; {outcome}"),
        )
    })
}
