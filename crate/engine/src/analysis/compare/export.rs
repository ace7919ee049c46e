//! Differences as the sheets of a workbook.

use super::summary::groups;
use super::{Compared, Difference, DifferenceFilter, DifferenceGrouping, ValueDifference};
use crate::engine::Engine;
use crate::error::Error;
use oriel_coordinate::compare::MatchedBy;
use oriel_export::{Cell, Sheet};
use oriel_inspect::UnitSystem;
use oriel_kernel::Budget;

const ELEMENT_HEADERS: [&str; 13] = [
    "Status",
    "Class",
    "Name",
    "GUID",
    "Storey",
    "Changes",
    "Moved (m)",
    "Turned (°)",
    "Volume change (m³)",
    "Area change (m²)",
    "Old GUID",
    "Matched by",
    "Values",
];

const VALUE_HEADERS: [&str; 7] = ["Class", "Name", "GUID", "Change", "Value", "Old", "New"];

const TOTAL_HEADERS: [&str; 6] = [
    "Added",
    "Removed",
    "Changed",
    "Same",
    "Volume change (m³)",
    "Area change (m²)",
];

/// The most changed values that are listed for one element. One change to a type can reach them all.
const MAX_VALUES_PER_ELEMENT: usize = 100;

/// The work that finding the changed values may take, which is about a minute.
const MAX_WORK: u64 = 20 * Budget::USUAL;

impl Compared {
    /// The elements, their changed values, and the totals by class and by storey.
    pub(super) fn sheets(
        &self,
        engine: &Engine,
        filter: &DifferenceFilter,
    ) -> Result<[Sheet; 4], Error> {
        let differences = self.filtered(filter);
        let mut elements = Sheet::new("Elements", ELEMENT_HEADERS);
        let mut values = Sheet::new("Values", VALUE_HEADERS);
        let budget = Budget::new(MAX_WORK);
        for difference in &differences {
            let changed = self.values(engine, difference, UnitSystem::File, &budget)?;
            elements.rows.push(element_row(difference, &changed));
            for value in changed.iter().take(MAX_VALUES_PER_ELEMENT) {
                let mut cells = identity(difference);
                cells.extend([value.kind.name().into(), value.path().into()]);
                cells.extend(value.texts().map(Cell::from));
                values.rows.push(cells);
            }
        }
        Ok([
            elements,
            values,
            totals("Class", DifferenceGrouping::Class, &differences),
            totals("Storey", DifferenceGrouping::Storey, &differences),
        ])
    }
}

fn element_row(difference: &Difference, values: &[ValueDifference]) -> Vec<Cell> {
    let kinds: Vec<_> = difference.changes.iter().map(|kind| kind.name()).collect();
    let describe = |value: &ValueDifference| {
        let [old, new] = value.texts();
        format!("{}: {old} → {new}", value.path())
    };
    let listed = values.iter().take(MAX_VALUES_PER_ELEMENT);
    let mut texts: Vec<_> = listed.map(describe).collect();
    if values.len() > texts.len() {
        texts.push(format!("and {} more", values.len() - texts.len()));
    }
    let matched_by = difference.matched_by.map(|matched_by| match matched_by {
        MatchedBy::Guid => "GUID",
        MatchedBy::RepeatedGuid => "repeated GUID",
        MatchedBy::Likeness => "likeness",
    });
    let degrees = |radians: f64| (radians.to_degrees() * 1e3).round() / 1e3;
    let mut cells = vec![difference.status.name().into()];
    cells.extend(identity(difference));
    cells.extend([
        difference.storey.clone().into(),
        kinds.join(", ").into(),
        difference.moved.map(|moved| moved.distance).into(),
        difference.moved.map(|moved| degrees(moved.angle)).into(),
        difference.volume_change.into(),
        difference.area_change.into(),
        (difference.old.as_ref().and_then(|old| old.guid.clone())).into(),
        matched_by.into(),
        texts.join("; ").into(),
    ]);
    cells
}

/// An element's class, name and GUID.
fn identity(difference: &Difference) -> Vec<Cell> {
    let link = difference.latest();
    vec![
        difference.class().into(),
        link.and_then(|link| link.name.clone()).into(),
        link.and_then(|link| link.guid.clone()).into(),
    ]
}

fn totals(title: &str, by: DifferenceGrouping, differences: &[&Difference]) -> Sheet {
    let mut sheet = Sheet::new(title, [title].into_iter().chain(TOTAL_HEADERS));
    for group in groups(differences, by) {
        let totals = group.totals;
        let counts = [totals.added, totals.removed, totals.changed, totals.same];
        let mut cells = vec![group.name.into()];
        cells.extend(counts.map(|count| Cell::from(count as f64)));
        cells.extend([totals.volume_change, totals.area_change].map(Cell::from));
        sheet.rows.push(cells);
    }
    sheet
}
