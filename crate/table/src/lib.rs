//! Tables of the elements of several models: columns, filters, groups and sums.
//!
//! A [`TableDefinition`] says what a table shows, and a [`TableMaker`] makes the [`Table`] in three
//! steps. It keeps what each step gives, so a change repeats only the steps after it.
//!
//! 1. `scope` chooses the elements.
//! 2. `read` and `takeoff` give each column's values, in SI units.
//! 3. `table` filters, sorts, groups and sums the rows.

mod definition;
mod error;
mod maker;
mod names;
mod presets;
mod quantities;
mod read;
mod reply;
mod scope;
mod sheets;
mod source;
mod table;
mod takeoff;
mod values;

pub use definition::{SavedTable, TableDefinition, TableFilter, TableSort};
pub use error::TableError;
pub use maker::{TableMaker, TableOrder};
pub use names::column_names;
pub use presets::TablePreset;
pub use quantities::FigureReason;
pub use reply::{
    ByColumn, TableColumn, TableElements, TableGroup, TableRowData, TableSummary, TableValue,
};
pub use scope::TableModel;
pub use sheets::TableFormat;
pub use table::Table;

/// Is told how far some work is, from 0 to 1, and says whether to go on.
pub type Step<'a> = &'a mut dyn FnMut(f64) -> std::ops::ControlFlow<()>;
