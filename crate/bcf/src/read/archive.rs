//! The files of a BCF's zip, within limits.

use crate::message::{BcfError, Notice, Remark};
use crate::{Bytes, OtherFile, path};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use zip::ZipArchive;

/// The most that a BCF file may hold, zipped or not.
pub const MAX_BCF_BYTES: usize = 200 * MEGABYTE;
const MAX_ENTRY_BYTES: usize = 100 * MEGABYTE;
const MAX_XML_BYTES: usize = 16 * MEGABYTE;
/// The tags and attributes of all the XML together. Each takes far more memory than its text.
const MAX_XML_NODES: usize = 1_000_000;
const MAX_ENTRIES: usize = 100_000;
const MAX_PROBLEMS: usize = 1000;
const MEGABYTE: usize = 1_000_000;

struct Entry {
    index: usize,
    path: String,
    is_used: bool,
}

pub(super) struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// By their paths in lower case, since tools do not keep to one case.
    entries: BTreeMap<String, Entry>,
    /// A file counts each time that it is read, as many topics may name one snapshot.
    bytes_read: usize,
    xml_nodes_read: usize,
    problems: Vec<Notice>,
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, BcfError> {
        if bytes.len() > MAX_BCF_BYTES {
            return Err(too_large());
        }
        let zip = ZipArchive::new(Cursor::new(bytes)).map_err(|_| BcfError::BcfNotZip)?;
        if zip.len() > MAX_ENTRIES {
            return Err(BcfError::BcfTooManyFiles { limit: MAX_ENTRIES });
        }
        let mut entries = BTreeMap::new();
        for (index, name) in zip.file_names().enumerate() {
            let Ok(name) = name else { continue };
            let path = path::normalised(&name);
            let is_from_finder = path.starts_with("__MACOSX/") || path.ends_with(".DS_Store");
            if !name.ends_with(['/', '\\']) && !is_from_finder {
                entries.insert(
                    path.to_lowercase(),
                    Entry {
                        index,
                        path,
                        is_used: false,
                    },
                );
            }
        }
        Ok(Self {
            zip,
            entries,
            bytes_read: 0,
            xml_nodes_read: 0,
            problems: Vec::new(),
        })
    }

    /// The paths of the files of one name, in the zip's order.
    pub fn named(&self, name: &str) -> Vec<String> {
        let mut found: Vec<&Entry> = self.entries.values().collect();
        found.retain(|entry| path::file_name(&entry.path).eq_ignore_ascii_case(name));
        found.sort_by_key(|entry| entry.index);
        found.into_iter().map(|entry| entry.path.clone()).collect()
    }

    pub fn has(&self, path: &str) -> bool {
        self.entries.contains_key(&key(path))
    }

    /// The paths in and below a folder that have not been read.
    fn unused_in(&self, folder: &str) -> Vec<String> {
        let folder = folder.to_lowercase();
        self.entries
            .range(folder.clone()..)
            .take_while(|(key, _)| key.starts_with(&folder))
            .filter(|(_, entry)| !entry.is_used)
            .map(|(_, entry)| entry.path.clone())
            .collect()
    }

    /// Reads all that has not been read in a folder, with paths from that folder.
    pub fn rest_of(&mut self, folder: &str) -> Result<Vec<OtherFile>, BcfError> {
        let depth = folder.matches('/').count();
        let mut files = Vec::new();
        for path in self.unused_in(folder) {
            if let Some(data) = self.bytes(&path)? {
                let path = path
                    .splitn(depth + 1, '/')
                    .last()
                    .unwrap_or_default()
                    .into();
                files.push(OtherFile { path, data });
            }
        }
        Ok(files)
    }

    /// Says whether a file counts as read. One that does not is kept as it is.
    pub fn set_used(&mut self, path: &str, is_used: bool) {
        if let Some(entry) = self.entries.get_mut(&key(path)) {
            entry.is_used = is_used;
        }
    }

    /// A file that is missing or damaged is reported, and gives none.
    pub fn bytes(&mut self, path: &str) -> Result<Option<Bytes>, BcfError> {
        Ok(self.inflate(path, MAX_ENTRY_BYTES)?.map(Bytes))
    }

    /// The text of an XML file, in whatever encoding it is.
    pub fn text(&mut self, path: &str) -> Result<Option<String>, BcfError> {
        let Some(bytes) = self.inflate(path, MAX_XML_BYTES)? else {
            return Ok(None);
        };
        if is_in_unnamed_code_page(&bytes) {
            self.report(Remark::BcfEncodingAssumed { path: path.into() });
        }
        // A closing tag is not counted.
        let is_node = |pair: &&[u8]| pair[0] == b'=' || (pair[0] == b'<' && pair[1] != b'/');
        let text = oriel_step::xml::text_of(bytes).unwrap_or_default();
        self.xml_nodes_read += text.as_bytes().windows(2).filter(is_node).count();
        if self.xml_nodes_read > MAX_XML_NODES {
            return Err(BcfError::BcfTooMuchXml {
                limit: MAX_XML_NODES,
            });
        }
        Ok(Some(text))
    }

    /// When the zip says that a file was written.
    pub fn date_of(&mut self, path: &str) -> Option<String> {
        let index = self.entries.get(&key(path))?.index;
        let written = self.zip.by_index_raw(index).ok()?.last_modified()?;
        crate::date::normalised(&written.to_string())
    }

    pub fn report(&mut self, remark: Remark) {
        if self.problems.len() < MAX_PROBLEMS {
            self.problems.push(remark.into());
        }
    }

    pub fn into_problems(self) -> Vec<Notice> {
        self.problems
    }

    fn inflate(&mut self, path: &str, limit: usize) -> Result<Option<Vec<u8>>, BcfError> {
        let Some(entry) = self.entries.get_mut(&key(path)) else {
            self.report(Remark::BcfFileMissing {
                path: path::normalised(path),
            });
            return Ok(None);
        };
        entry.is_used = true;
        let mut bytes = Vec::new();
        // The size that a zip declares may be false, so the reading has a limit of its own.
        let is_read = match self.zip.by_index(entry.index) {
            Ok(file) if file.size() <= limit as u64 => {
                bytes.reserve_exact(file.size() as usize);
                file.take(limit as u64 + 1).read_to_end(&mut bytes).is_ok()
            }
            _ => false,
        };
        self.bytes_read += bytes.capacity().min(limit);
        if self.bytes_read > MAX_BCF_BYTES {
            return Err(too_large());
        }
        if is_read && bytes.len() <= limit {
            return Ok(Some(bytes));
        }
        self.report(Remark::BcfFileUnreadable {
            path: path::normalised(path),
            megabytes: limit / MEGABYTE,
        });
        Ok(None)
    }
}

/// UTF-16 has zero bytes, and the name of an encoding stands in the XML declaration.
fn is_in_unnamed_code_page(xml: &[u8]) -> bool {
    let first_tag = xml.split(|&byte| byte == b'>').next().unwrap_or_default();
    let first_tag = String::from_utf8_lossy(first_tag).to_lowercase();
    let names_other = first_tag.contains("encoding") && !first_tag.contains("utf-8");
    std::str::from_utf8(xml).is_err() && !xml.contains(&0) && !names_other
}

fn key(path: &str) -> String {
    path::normalised(path).to_lowercase()
}

fn too_large() -> BcfError {
    BcfError::BcfTooLarge {
        megabytes: MAX_BCF_BYTES / MEGABYTE,
    }
}
