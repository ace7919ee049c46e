//! Reading and writing BCF files. Topics belong to whoever asked, so the engine keeps none.

use crate::error::Error;
use crate::host::Host;
use oriel_bcf::{Bcf, BcfError, Bytes, Notice, Version};
use oriel_ifc::Message;
use serde::{Deserialize, Serialize};

/// Work with a BCF file.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum BcfRequest {
    /// The contents of the file that comes with the request.
    Read {},
    /// A file of topics.
    Write {
        /// The topics, and what goes with them.
        bcf: Box<Bcf>,
        /// By default it is 3.0 for what was read as that, and 2.1 for all else.
        #[cfg_attr(feature = "typescript", ts(optional))]
        version: Option<Version>,
    },
}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum BcfReply {
    /// The contents.
    Read(Box<Bcf>),
    /// The file.
    Write {
        /// Its bytes.
        data: Bytes,
        /// What had to be changed to make it valid.
        notices: Vec<Notice>,
    },
}

pub(crate) fn answer(request: BcfRequest, host: &mut dyn Host) -> Result<BcfReply, Error> {
    Ok(match request {
        BcfRequest::Read {} => BcfReply::Read(Box::new(oriel_bcf::read(&host.input())?)),
        BcfRequest::Write { bcf, version } => {
            let written = oriel_bcf::write(&bcf, version.unwrap_or(Version::usual_for(&bcf)))?;
            BcfReply::Write {
                data: Bytes(written.bytes),
                notices: written.notices,
            }
        }
    })
}

impl From<BcfError> for Error {
    fn from(error: BcfError) -> Self {
        Self {
            reason: error.reason(),
            text: Message::new(&error),
        }
    }
}
