//! The units that a file's projects assign, as the model keeps them.

use super::kind::MeasureKind;
use super::unit::Unit;
use crate::Scale;
use rustc_hash::FxHashMap;

/// One of the units that the project assigns.
pub struct AssignedUnit {
    /// The unit's record.
    pub id: u32,
    /// What it measures, unless that is none of the standard's measures.
    pub kind: Option<MeasureKind>,
    /// The unit itself.
    pub unit: Unit,
}

/// The units of one project.
pub(crate) struct ProjectUnits {
    pub scale: Scale,
    pub assigned: Vec<AssignedUnit>,
}

/// The projects of a file in which they differ in units. It is empty for any other file.
#[derive(Default)]
pub(crate) struct Projects {
    pub units: Vec<ProjectUnits>,
    /// The index in `units` of each product, type and property, by its id.
    pub by_record: FxHashMap<u32, usize>,
}

impl Projects {
    /// The units of the project that a record belongs to, if they may not be the model's.
    pub fn units_of(&self, id: u32) -> Option<&ProjectUnits> {
        Some(&self.units[*self.by_record.get(&id)?])
    }
}
