//! The ready-made tables.

use crate::definition::TableDefinition;
use serde::Deserialize;
use serde::de::IntoDeserializer;

/// A ready-made table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum TablePreset {
    /// All built elements, by class.
    Classes,
    /// The volume and the mass of each material.
    Materials,
    /// Walls, by type.
    Walls,
    /// Slabs, by type.
    Slabs,
    /// Doors, by type.
    Doors,
    /// Windows, by type.
    Windows,
    /// Rooms, by storey.
    Rooms,
    /// Beams, columns and members, by material and profile.
    Steel,
    /// Pipes and ducts, by size.
    Pipes,
    /// Reinforcing bars, by diameter.
    Reinforcement,
}

impl std::str::FromStr for TablePreset {
    type Err = serde::de::value::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::deserialize(name.into_deserializer())
    }
}

impl TablePreset {
    /// What the table shows.
    pub fn definition(self) -> TableDefinition {
        let (classes, groups, columns) = match self {
            Self::Classes => (
                "IfcElement",
                "Class",
                "Name Measured.Volume Measured.Area Storey",
            ),
            Self::Materials => (
                "IfcElement",
                "Material",
                "Name Measured.Volume Measured.Mass Class",
            ),
            Self::Walls => (
                "IfcWall",
                "Type",
                "Name Measured.Length Measured.SideArea Measured.Volume Stated.Volume Storey",
            ),
            Self::Slabs => (
                "IfcSlab",
                "Type",
                "Name Measured.FootprintArea Measured.SideArea Measured.Volume Stated.Volume Storey",
            ),
            Self::Doors => (
                "IfcDoor",
                "Type",
                "Name OverallWidth OverallHeight Measured.SideArea Storey",
            ),
            Self::Windows => (
                "IfcWindow",
                "Type",
                "Name OverallWidth OverallHeight Measured.SideArea Storey",
            ),
            Self::Rooms => (
                "IfcSpace",
                "Storey",
                "Name LongName Measured.FootprintArea Stated.FootprintArea Measured.Volume",
            ),
            Self::Steel => (
                "IfcBeam IfcColumn IfcMember",
                "Material Profile",
                "Name Measured.Length Measured.Area Measured.Volume Measured.Mass Stated.Mass Class",
            ),
            // In IFC2X3, only their types tell pipes from ducts.
            Self::Pipes => (
                "IfcFlowSegment",
                "Class Section",
                "Name Measured.Length Type System",
            ),
            Self::Reinforcement => (
                "IfcReinforcingBar",
                "Diameter",
                "Name Measured.Length Measured.Volume Measured.Mass Material",
            ),
        };
        let words = |list: &str| list.split(' ').map(String::from).collect();
        TableDefinition {
            classes: words(classes),
            groups: words(groups),
            columns: words(columns),
            ..TableDefinition::default()
        }
    }
}
