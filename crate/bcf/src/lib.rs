//! Topics in the BIM Collaboration Format (BCF). It reads versions 1.0 to 3.0 leniently into one
//! form, and writes 2.1 and 3.0 strictly. It knows nothing of models.
//!
//! ```
//! use oriel_bcf::{Bcf, Topic, Version};
//!
//! let topic = Topic { title: "Move the door".into(), ..Topic::default() };
//! let written = oriel_bcf::write(&Bcf { topics: vec![topic], ..Bcf::default() }, Version::V3_0)?;
//! assert_eq!(oriel_bcf::read(&written.bytes)?.topics[0].title, "Move the door");
//! # Ok::<(), oriel_bcf::BcfError>(())
//! ```

#![warn(missing_docs)]

mod bytes;
mod date;
mod guid;
mod image;
mod message;
mod path;
mod read;
mod snapshot;
mod topic;
mod unknown;
mod viewpoint;
mod write;

pub use bytes::Bytes;
pub use guid::guid_from;
pub use message::{BcfError, Notice};
pub use read::{MAX_BCF_BYTES, read};
pub use snapshot::{ColouredTriangle, picture};
pub use topic::*;
pub use unknown::UnknownXml;
pub use viewpoint::*;
pub use write::{Version, Written, write};
