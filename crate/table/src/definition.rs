//! What a table shows, and the file in which that is kept.

use crate::error::TableError;
use serde::{Deserialize, Serialize};

/// What a table shows. It names no model, so it can be used on any.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct TableDefinition {
    /// Keeps the elements that this search finds. It has the syntax of the search box.
    pub search: String,
    /// Keeps the elements of these classes and of their subclasses.
    pub classes: Vec<String>,
    /// The columns, such as `Name`, `Pset_WallCommon.IsExternal` or `Measured.Volume`.
    pub columns: Vec<String>,
    /// The columns to group by, the outermost first.
    pub groups: Vec<String>,
    /// The order of the rows and of the groups. The first entry counts most.
    pub sort: Vec<TableSort>,
    /// Keeps the rows that pass all of these.
    pub filters: Vec<TableFilter>,
    /// Gives each material of an element a row of its own, as grouping by `Material` does.
    pub by_material: bool,
    /// Puts the file's own quantity beside each measured figure, and keeps the rows where one
    /// differs by more than 2%.
    pub differences: bool,
}

/// One column by which a table is sorted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct TableSort {
    /// A column, or `Count` for the groups.
    pub column: String,
    /// Whether the greatest comes first.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub descending: bool,
}

/// A test of one column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct TableFilter {
    /// The column, which need not be shown.
    pub column: String,
    /// A comparison as in a search, such as `> 2 m3` or `= Oak`, or text that the value must
    /// contain. `= ""` finds the rows without a value.
    pub condition: String,
}

/// A definition with a name, as a file holds it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SavedTable {
    /// The version of the format.
    pub version: u32,
    /// What the user calls the table.
    pub name: String,
    /// What it shows.
    pub table: TableDefinition,
}

impl SavedTable {
    /// The version of the format that this release reads.
    const VERSION: u32 = 1;

    /// No saved table is larger.
    pub const MAX_BYTES: usize = 1_000_000;

    /// Reads a file.
    pub fn from_json(bytes: &[u8]) -> Result<Self, TableError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let refusal = |detail: String| TableError::NotSavedTable { detail };
        if bytes.len() > Self::MAX_BYTES {
            return Err(refusal("it is larger than 1 MB".into()));
        }
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let unreadable = |error: serde_json::Error| refusal(error.to_string());
        let Versioned { version } = serde_json::from_slice(bytes).map_err(unreadable)?;
        if version > Self::VERSION {
            return Err(TableError::SavedTableTooNew { version });
        }
        serde_json::from_slice(bytes).map_err(unreadable)
    }
}
