//! Zip and gzip containers. Libraries do the inflating and the checksum. The containers' headers
//! are read here, because a general zip library would add 50 kB to every visitor's download.

mod fields;
mod gzip;
mod member;
mod names;
mod zip;

pub(crate) use gzip::gunzip;
pub(crate) use names::find_by_path;
pub(crate) use zip::{ZipEntry, zip_entries};
