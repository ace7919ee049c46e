//! Writes a BCF file that is valid against the schemas of its version, and that has the layout which
//! other tools expect.

mod markup;
mod node;
mod project;
mod visualization;

use crate::message::{BcfError, Notice, Remark};
use crate::{Bcf, guid, guid_from, path};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// The standard asks for a warning above this many elements in one list of a viewpoint.
const MANY_COMPONENTS: usize = 1000;

/// A version of BCF that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "BcfVersion"))]
pub enum Version {
    /// The one that most tools read.
    #[serde(rename = "2.1")]
    V2_1,
    /// The newest.
    #[serde(rename = "3.0")]
    V3_0,
}

impl Version {
    /// The version to write unless another is asked for: 3.0 for what was read as that, or else 2.1.
    pub fn usual_for(bcf: &Bcf) -> Self {
        match bcf.version.as_deref() {
            Some(version) if version >= "3" => Self::V3_0,
            _ => Self::V2_1,
        }
    }

    /// The name of the attribute that says whether a file is outside the zip.
    fn is_external(self) -> &'static str {
        match self {
            Self::V2_1 => "isExternal",
            Self::V3_0 => "IsExternal",
        }
    }
}

impl std::str::FromStr for Version {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "2.1" => Ok(Self::V2_1),
            "3.0" => Ok(Self::V3_0),
            _ => Err("the versions that can be written are 2.1 and 3.0"),
        }
    }
}

/// A BCF file, and what had to be changed to make it valid.
#[derive(Debug)]
pub struct Written {
    /// The zip.
    pub bytes: Vec<u8>,
    /// What its user should know.
    pub notices: Vec<Notice>,
}

/// Writes topics as a `.bcf` file.
pub fn write(bcf: &Bcf, version: Version) -> Result<Written, BcfError> {
    let mut writer = Writer {
        version,
        zip: ZipWriter::new(Cursor::new(Vec::new())),
        paths: FxHashSet::default(),
        document_paths: FxHashMap::default(),
        departures: Departures::default(),
    };
    project::write(&mut writer, bcf)?;
    let mut guids = FxHashSet::default();
    for (index, topic) in bcf.topics.iter().enumerate() {
        let mut guid = guid::normalised(&topic.guid);
        if !guids.insert(guid.clone()) {
            guid = guid_from(&format!("{guid} {index}"));
        }
        markup::write(&mut writer, topic, &guid)?;
    }
    for file in &bcf.other_files {
        writer.add(&file.path, &file.data.0)?;
    }
    Ok(Written {
        notices: writer.departures.notices(),
        bytes: writer
            .zip
            .finish()
            .map_err(BcfError::not_written)?
            .into_inner(),
    })
}

struct Writer {
    version: Version,
    zip: ZipWriter<Cursor<Vec<u8>>>,
    /// Those of the files and folders so far, in lower case.
    paths: FxHashSet<String>,
    /// Where each document is, by its GUID.
    document_paths: FxHashMap<String, String>,
    departures: Departures,
}

impl Writer {
    fn has(&self, path: &str) -> bool {
        self.paths.contains(&path.to_lowercase())
    }

    /// Adds a file, and an entry for each folder on its way. A path that is taken stays as it is.
    fn add(&mut self, path: &str, bytes: &[u8]) -> Result<(), BcfError> {
        let path = path::normalised(path);
        if path.is_empty() || !self.paths.insert(path.to_lowercase()) {
            return Ok(());
        }
        let options = SimpleFileOptions::DEFAULT;
        for (slash, _) in path.match_indices('/') {
            let folder = &path[..=slash];
            if self.paths.insert(folder.to_lowercase()) {
                self.zip
                    .add_directory(folder, options)
                    .map_err(BcfError::not_written)?;
            }
        }
        let is_picture = path.ends_with(".png") || path.ends_with(".jpg");
        let method = if is_picture {
            CompressionMethod::Stored
        } else {
            CompressionMethod::Deflated
        };
        self.zip
            .start_file(path, options.compression_method(method))
            .map_err(BcfError::not_written)?;
        self.zip.write_all(bytes).map_err(BcfError::not_written)
    }
}

/// How often the file departs from what it was given, or from what other tools like.
#[derive(Default)]
struct Departures {
    dates_filled: usize,
    dates_missing: usize,
    angles_limited: usize,
    cameras_filled: usize,
    many_components: usize,
}

impl Departures {
    fn notices(&self) -> Vec<Notice> {
        let mut notices = Vec::new();
        let mut add = |count: usize, remark: fn(usize) -> Remark| {
            if count > 0 {
                notices.push(remark(count).into());
            }
        };
        add(self.dates_filled, |count| Remark::BcfDatesFilled { count });
        add(self.dates_missing, |count| Remark::BcfDatesMissing {
            count,
        });
        add(self.angles_limited, |count| Remark::BcfAnglesLimited {
            count,
        });
        add(self.cameras_filled, |count| Remark::BcfCamerasFilled {
            count,
        });
        add(self.many_components, |count| Remark::BcfManyComponents {
            count,
            limit: MANY_COMPONENTS,
        });
        notices
    }
}
