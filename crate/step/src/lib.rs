//! Turns the bytes of a file into indexed records (ISO 10303-21). It knows no IFC.
//!
//! A [`Package`] unpacks the file and tells what it is. One scan then finds where each record of a
//! [`Document`] starts. A [`Value`] is decoded from the text when it is asked for.

#![warn(missing_docs)]

mod archive;
mod arrival;
mod complex;
mod damage;
mod document;
mod error;
mod index;
mod keywords;
mod labels;
mod package;
mod raw_model;
mod receiver;
mod recode;
mod recognise;
mod record_end;
mod references;
mod scan;
mod string;
mod text;
mod value;
pub mod xml;

pub use damage::{Damage, DamageKind};
pub use document::{Document, Record};
pub use error::{MAX_FILE_BYTES, OpenError, OtherFormat, ZipError};
pub use keywords::Keyword;
pub use package::Package;
pub use raw_model::{Opened, RawModel};
pub use receiver::Receiver;
pub use record_end::count_line_breaks;
pub use references::references;
pub use text::guess_code_page;
pub use text::{CodePage, lower_case};
pub use value::{Kind, Value, Values, real as parse_real};

/// A record's index in the file's order.
pub type RecordIndex = u32;
