//! Bytes to indexed records (ISO 10303-21). Knows no IFC.
//!
//! One scan finds where each record starts; values are decoded from the text when they are asked for.

mod archive;
mod complex;
mod document;
mod encoding;
mod error;
mod index;
mod package;
mod recognise;
mod record_end;
mod references;
mod scan;
mod string;
mod value;
pub mod xml;

pub use archive::crc32;
pub use document::{Document, Keyword, Record, RecordIndex};
pub use error::{Damage, DamageKind, OpenError};
pub use package::{MAX_FILE_BYTES, Opened, Package};
pub use record_end::count_line_breaks;
pub use references::references;
pub use value::{Kind, Value, Values, real as parse_real};
