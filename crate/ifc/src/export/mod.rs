//! What a user takes away: a table of elements, or their shapes as glTF.

mod csv;

#[cfg(feature = "check")]
pub(crate) use csv::csv_row;
