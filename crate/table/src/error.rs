//! Why a table could not be made.

use serde::Serialize;

/// Why a table could not be made.
#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum TableError {
    /// No model has the column.
    #[error("There is no column “{name}”. Did you mean “{nearest}”?")]
    UnknownColumn {
        /// The name that was given.
        name: String,
        /// The most similar name that there is.
        nearest: String,
    },
    /// The standard has no such class.
    #[error("There is no class “{name}”. Did you mean “{nearest}”?")]
    UnknownClass {
        /// The name that was given.
        name: String,
        /// The most similar name that there is.
        nearest: String,
    },
    /// The definition names too many columns.
    #[error("A table can show, sort and filter at most {limit} columns. Choose fewer.")]
    TableTooWide {
        /// The most columns.
        limit: usize,
    },
    /// The definition has too many levels of groups.
    #[error("A table can be grouped on at most {limit} levels. Choose fewer.")]
    TableTooDeep {
        /// The most levels.
        limit: usize,
    },
    /// The table would not fit in memory.
    #[error("A table can have at most {limit} cells. Choose fewer columns or elements.")]
    TableTooLarge {
        /// The most cells.
        limit: usize,
    },
    /// A file is no saved table.
    #[error("The file is not a table that Oriel has saved: {detail}.")]
    NotSavedTable {
        /// What is wrong with it.
        detail: String,
    },
    /// A file is from a later release.
    #[error("The table was saved in version {version} of its format. Open it with a newer Oriel.")]
    SavedTableTooNew {
        /// The file's version.
        version: u32,
    },
    /// The caller has asked for the work to stop.
    #[error("The work was cancelled.")]
    WorkCancelled,
}

/// Progress is reported after this many elements.
const ELEMENTS_PER_STEP: usize = 64;

/// Reports now and then that `done` of `count` elements are done.
pub(crate) fn report(step: crate::Step, done: usize, count: usize) -> Result<(), TableError> {
    if done.is_multiple_of(ELEMENTS_PER_STEP) && step(done as f64 / count as f64).is_break() {
        return Err(TableError::WorkCancelled);
    }
    Ok(())
}
