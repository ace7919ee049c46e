//! Tables as RFC 4180 text that a spreadsheet opens safely.

mod elements;
mod findings;
mod writer;

pub use elements::elements_csv;
pub use findings::findings_csv;
pub use writer::CsvDialect;
pub(crate) use writer::CsvWriter;
