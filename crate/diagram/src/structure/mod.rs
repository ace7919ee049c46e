//! Structural analysis models: members, the connections that join and hold them, and their loads.

mod cases;
mod condition;
pub(crate) mod draw;
mod items;
mod loads;
mod shape;

pub(crate) use cases::LoadCases;
pub use cases::{LoadCase, LoadCaseKind};
pub use condition::{Condition, Restraint, SupportKind};
pub use items::{Connection, Joint, Member, MemberKind};
pub use loads::{Distribution, Load, LoadAxes, LoadRole, LoadSample};
pub use shape::Reference;

use oriel_geometry::stream::ShapeReader;
use oriel_ifc::Model;
use oriel_inspect::Problem;
use serde::Serialize;

/// All the structural items and activities of a file. Values are in SI units.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "StructuralModel")
)]
#[serde(rename_all = "camelCase")]
pub struct Structure {
    /// The curve and surface members.
    pub members: Vec<Member>,
    /// The nodes and supports.
    pub connections: Vec<Connection>,
    /// The load cases, then the groups that are in no case, then the combinations.
    pub load_cases: Vec<LoadCase>,
    /// The actions and reactions: all of them as the file gives them, or those of one load case,
    /// multiplied by its factors.
    pub loads: Vec<Load>,
    /// What was skipped or approximated.
    pub problems: Vec<Problem>,
}

impl Structure {
    /// Reads a model's structure, with all its loads or with those of the case that has this id.
    pub fn read(model: &Model, load_case: Option<u32>) -> Self {
        let mut reader = ShapeReader::new(model);
        let items = items::Items::read(model, &mut reader);
        let cases = LoadCases::read(model);
        let factors = load_case.map(|id| cases.factors(id));
        Self {
            loads: loads::read(model, &mut reader, &items, factors.as_ref()),
            members: items.members,
            connections: items.connections,
            load_cases: cases.offered(),
            problems: Problem::list(model, reader.take_problems()),
        }
    }
}
