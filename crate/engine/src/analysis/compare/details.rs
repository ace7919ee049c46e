//! The old and the new values of one element, side by side.

use super::{Compared, Difference, RevisionSide};
use crate::engine::Engine;
use crate::error::Error;
use oriel_coordinate::Stopped;
use oriel_coordinate::compare::{ChangeKind, value_changes};
use oriel_ifc::value::Value as TypedValue;
use oriel_inspect::{Formatter, UnitSystem, Value};
use oriel_kernel::Budget;
use serde::Serialize;

/// All that has changed in one element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DifferenceDetails {
    /// What has become of it.
    #[serde(flatten)]
    pub difference: Difference,
    /// The values that differ.
    pub values: Vec<ValueDifference>,
}

/// A named value that differs between the revisions.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
pub struct ValueDifference {
    /// The change that it is a part of.
    pub kind: ChangeKind,
    /// The name of its property set.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<String>,
    /// Its name, as the file or the schema has it.
    pub name: String,
    /// Its values in the old revision. There may be none, or several.
    pub old: Vec<Value>,
    /// Its values in the new revision.
    pub new: Vec<Value>,
}

impl Compared {
    pub(super) fn details(
        &self,
        engine: &Engine,
        side: RevisionSide,
        id: u32,
        units: UnitSystem,
    ) -> Result<Option<DifferenceDetails>, Error> {
        let Some(&position) = self.positions.get(&(side, id)) else {
            return Ok(None);
        };
        let difference = &self.differences[position];
        Ok(Some(DifferenceDetails {
            values: self.values(engine, difference, units, &Budget::default())?,
            difference: difference.clone(),
        }))
    }

    pub(super) fn values(
        &self,
        engine: &Engine,
        difference: &Difference,
        units: UnitSystem,
        budget: &Budget,
    ) -> Result<Vec<ValueDifference>, Error> {
        let before = engine.model(self.revisions.old)?.formatter(units);
        let after = engine.model(self.revisions.new)?.formatter(units);
        let old = (difference.old.as_ref()).and_then(|link| before.model.get(link.id));
        let new = (difference.new.as_ref()).and_then(|link| after.model.get(link.id));
        let (Some(old), Some(new)) = (old, new) else {
            return Ok(Vec::new());
        };
        let written = |formatter: Formatter, values: &[TypedValue]| {
            values.iter().map(|value| formatter.value(value)).collect()
        };
        let tolerance_m = self.revisions.tolerance_m();
        let changes = value_changes(old, new, &difference.changes, tolerance_m, budget);
        let changes = changes.map_err(Stopped::from)?.into_iter();
        Ok(changes
            .map(|change| ValueDifference {
                kind: change.kind,
                set: change.set,
                name: change.name,
                old: written(before, &change.old),
                new: written(after, &change.new),
            })
            .collect())
    }
}

impl ValueDifference {
    /// Its name, after that of its set.
    pub fn path(&self) -> String {
        match &self.set {
            Some(set) => format!("{set}.{}", self.name),
            None => self.name.clone(),
        }
    }

    /// The old and the new values as English text.
    pub fn texts(&self) -> [String; 2] {
        [&self.old, &self.new].map(|values| {
            let texts: Vec<_> = values.iter().map(|value| &*value.text).collect();
            texts.join(", ")
        })
    }
}
