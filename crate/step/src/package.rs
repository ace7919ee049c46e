use crate::recognise::{Format, HEAD_BYTES, recognise};
use crate::{Document, OpenError};
use std::io::{Cursor, Read};
use zip::ZipArchive;

/// The most that a model may hold, unzipped. One allocation in wasm cannot reach 2 GiB.
pub const MAX_FILE_BYTES: usize = 2_000_000_000;

const MAX_ATTACHMENT_BYTES: usize = 128_000_000;

/// A file as a user brings it: one model, or a zip of models and the files that go with them.
pub struct Package {
    content: Content,
    /// The name and the zip entry of each model.
    models: Vec<(String, usize)>,
}

/// One model of a package.
pub enum Opened {
    Step(Document),
    /// ISO 10303-28, which takes a schema to read.
    Xml(String),
}

enum Content {
    Plain(Vec<u8>),
    Zip(ZipArchive<Cursor<Vec<u8>>>),
}

impl Package {
    pub fn new(bytes: Vec<u8>) -> Result<Self, OpenError> {
        let plain = |bytes| Self { content: Content::Plain(bytes), models: vec![(String::new(), 0)] };
        match recognise(&bytes)? {
            Format::Zip => Self::unzip(bytes),
            Format::Gzip => Ok(plain(read_all(&mut flate2::read::GzDecoder::new(&bytes[..]), 0, MAX_FILE_BYTES)?)),
            Format::Step | Format::Xml => Ok(plain(bytes)),
        }
    }

    /// One empty name for a plain file.
    pub fn model_names(&self) -> impl Iterator<Item = &str> {
        self.models.iter().map(|(name, _)| name.as_str())
    }

    /// Indexes one of the models. A plain file's bytes move into the document, so it opens only once.
    pub fn open(&mut self, model: usize) -> Result<Opened, OpenError> {
        let &(_, entry) = self.models.get(model).ok_or(OpenError::NoModelInZip)?;
        let bytes = match &mut self.content {
            Content::Plain(bytes) => std::mem::take(bytes),
            Content::Zip(zip) => read_entry(zip, entry, MAX_FILE_BYTES)?,
        };
        match recognise(&bytes)? {
            Format::Step => Document::read(bytes).map(Opened::Step),
            Format::Xml => crate::xml::decode(bytes).map(Opened::Xml),
            Format::Zip | Format::Gzip => Err(OpenError::OtherFormat("an archive inside an archive")),
        }
    }

    /// The entry that `path` names or, failing that, one with its file name: a path often stems from the author's disk.
    pub fn attachment(&mut self, path: &str) -> Option<Vec<u8>> {
        let Content::Zip(zip) = &mut self.content else { return None };
        let path = comparable(path);
        let names: Vec<_> =
            (0..zip.len()).filter_map(|entry| Some((comparable(&entry_name(zip, entry)?), entry))).collect();
        let exact = names.iter().find(|(name, _)| name.ends_with(&path));
        let &(_, entry) =
            exact.or(names.iter().find(|(name, _)| name.rsplit('/').next() == path.rsplit('/').next()))?;
        read_entry(zip, entry, MAX_ATTACHMENT_BYTES).ok()
    }

    #[inline(never)]
    fn unzip(bytes: Vec<u8>) -> Result<Self, OpenError> {
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(zip_error)?;
        let mut models = Vec::new();
        let mut refusal = OpenError::NoModelInZip;
        for entry in 0..zip.len() {
            let Some(name) = entry_name(&zip, entry) else { continue };
            match entry_format(&mut zip, entry) {
                Ok(Format::Zip | Format::Gzip) => {}
                Ok(_) => models.push((name, entry)),
                Err(error) if comparable(&name).contains(".ifc") => refusal = error,
                Err(_) => {}
            }
        }
        if models.is_empty() { Err(refusal) } else { Ok(Self { content: Content::Zip(zip), models }) }
    }
}

fn comparable(path: &str) -> String {
    format!("/{}", path.replace('\\', "/").trim_start_matches("./").to_ascii_lowercase())
}

/// `None` for folders, and for the resource forks that macOS adds.
fn entry_name(zip: &ZipArchive<Cursor<Vec<u8>>>, entry: usize) -> Option<String> {
    let name = zip.name_for_index(entry)?.ok()?;
    (!name.ends_with('/') && !name.starts_with("__MACOSX")).then(|| name.into_owned())
}

fn entry_format(zip: &mut ZipArchive<Cursor<Vec<u8>>>, entry: usize) -> Result<Format, OpenError> {
    let mut head = zip.by_index(entry).map_err(zip_error)?.take(HEAD_BYTES as u64);
    recognise(&read_all(&mut head, 0, HEAD_BYTES)?)
}

#[inline(never)]
fn read_entry(zip: &mut ZipArchive<Cursor<Vec<u8>>>, entry: usize, limit: usize) -> Result<Vec<u8>, OpenError> {
    let mut file = zip.by_index(entry).map_err(zip_error)?;
    let size = usize::try_from(file.size()).ok().filter(|&size| size <= limit).ok_or(OpenError::TooLarge)?;
    read_all(&mut file, size, limit)
}

/// `expected` comes from the file and may lie, so the limit is kept while reading too.
#[inline(never)]
fn read_all(reader: &mut dyn Read, expected: usize, limit: usize) -> Result<Vec<u8>, OpenError> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected)?;
    let mut chunk = vec![0; 1 << 16];
    loop {
        match reader.read(&mut chunk).map_err(zip_error)? {
            0 => return Ok(bytes),
            count if bytes.len() + count > limit => return Err(OpenError::TooLarge),
            count => {
                bytes.try_reserve(count)?;
                bytes.extend_from_slice(&chunk[..count]);
            }
        }
    }
}

fn zip_error(error: impl ToString) -> OpenError {
    OpenError::Zip(error.to_string())
}
