use crate::archive::{self, ZipEntry};
use crate::recognise::{Format, HEAD_BYTES, recognise};
use crate::{Document, MAX_FILE_BYTES, OpenError, Opened, OtherFormat, RawModel};

const MAX_ATTACHMENT_BYTES: usize = 128_000_000;

/// A file as a user brings it: one model, or a zip of models and the files that go with them.
pub struct Package(Content);

enum Content {
    Plain(Vec<u8>),
    /// A plain file that was scanned as it arrived.
    Scanned(Box<Document>),
    Zip(Zip),
}

struct Zip {
    bytes: Vec<u8>,
    entries: Vec<ZipEntry>,
    /// The index in `entries` of each model.
    models: Vec<usize>,
}

impl From<Document> for Package {
    fn from(document: Document) -> Self {
        Self(Content::Scanned(Box::new(document)))
    }
}

impl Package {
    /// Tells what the file is, and finds the models in it.
    pub fn new(bytes: Vec<u8>) -> Result<Self, OpenError> {
        Ok(Self(match recognise(&bytes)? {
            Format::Zip => Content::Zip(Zip::new(bytes)?),
            Format::Gzip => Content::Plain(archive::gunzip(&bytes, MAX_FILE_BYTES)?),
            Format::Step | Format::Xml => Content::Plain(bytes),
        }))
    }

    /// The paths of a zip's models. A plain file has one empty name.
    pub fn model_names(&self) -> impl Iterator<Item = &str> {
        let names = match &self.0 {
            Content::Plain(_) | Content::Scanned(_) => vec![""],
            Content::Zip(zip) => {
                let name = |&entry: &usize| zip.entries[entry].name.as_str();
                zip.models.iter().map(name).collect()
            }
        };
        names.into_iter()
    }

    /// The size of one of the models once it is inflated, as a zip declares it.
    pub fn model_size(&self, model: usize) -> u64 {
        match &self.0 {
            Content::Plain(bytes) => bytes.len() as u64,
            Content::Scanned(document) => document.byte_count() as u64,
            Content::Zip(zip) => zip.model(model).map_or(0, |entry| entry.member.size),
        }
    }

    /// Whether one of the models is ifcXML.
    pub fn is_xml(&self, model: usize) -> bool {
        let is_xml = |start: &[u8]| matches!(recognise(start), Ok(Format::Xml));
        match &self.0 {
            Content::Plain(bytes) => is_xml(bytes),
            Content::Scanned(_) => false,
            Content::Zip(zip) => zip
                .model(model)
                .and_then(|entry| entry.member.head(&zip.bytes, HEAD_BYTES).ok())
                .is_some_and(|head| is_xml(&head)),
        }
    }

    /// The size of the zip or the plain file. That of a plain file is 0 once it has been read.
    pub fn size(&self) -> usize {
        match &self.0 {
            Content::Plain(bytes) | Content::Zip(Zip { bytes, .. }) => bytes.len(),
            Content::Scanned(document) => document.byte_count(),
        }
    }

    /// A slice of that file. It is empty past the end.
    pub fn slice(&self, offset: usize, max_length: usize) -> Vec<u8> {
        match &self.0 {
            Content::Plain(bytes) | Content::Zip(Zip { bytes, .. }) => {
                let rest = bytes.get(offset..).unwrap_or_default();
                rest[..max_length.min(rest.len())].to_vec()
            }
            Content::Scanned(document) => document.read_source(offset, max_length),
        }
    }

    /// Reads one of the models, by its index among [`Self::model_names`], but leaves open which
    /// code page its text is in. A plain file's bytes move into the result, so it is read only once.
    pub fn read(&mut self, model: usize) -> Result<RawModel, OpenError> {
        let bytes = match &self.0 {
            Content::Zip(zip) => {
                let entry = zip.model(model).ok_or(OpenError::NoModelInZip)?;
                entry.member.read(&zip.bytes, MAX_FILE_BYTES)?
            }
            _ if model > 0 => return Err(OpenError::NoModelInZip),
            _ => match std::mem::replace(&mut self.0, Content::Plain(Vec::new())) {
                Content::Scanned(document) => return Ok(RawModel::scanned(document)),
                Content::Plain(bytes) | Content::Zip(Zip { bytes, .. }) => bytes,
            },
        };
        match recognise(&bytes)? {
            Format::Step => RawModel::step(bytes),
            Format::Xml => RawModel::xml(bytes),
            Format::Zip | Format::Gzip => Err(OtherFormat::NestedArchive.into()),
        }
    }

    /// Does [`Self::read`], and takes text that is not Unicode to be Windows-1252.
    pub fn open(&mut self, model: usize) -> Result<Opened, OpenError> {
        self.read(model)?.decode(None)
    }

    /// The image or other file that a model of a zip names by `path`.
    pub fn attachment(&self, model: usize, path: &str) -> Option<Vec<u8>> {
        let Content::Zip(zip) = &self.0 else {
            return None;
        };
        let entry = archive::find_by_path(&zip.entries, &zip.model(model)?.name, path)?;
        entry.member.read(&zip.bytes, MAX_ATTACHMENT_BYTES).ok()
    }
}

impl Zip {
    fn new(bytes: Vec<u8>) -> Result<Self, OpenError> {
        let mut entries = archive::zip_entries(&bytes)?;
        // Folders, and the resource forks that macOS adds.
        entries.retain(|entry| !entry.name.ends_with('/') && !entry.name.starts_with("__MACOSX"));
        let mut models = Vec::new();
        let mut refusal = OpenError::NoModelInZip;
        for (index, entry) in entries.iter().enumerate() {
            let head = entry.member.head(&bytes, HEAD_BYTES);
            match head.and_then(|head| recognise(&head)) {
                Ok(Format::Step | Format::Xml) => models.push(index),
                Err(error) if entry.name.to_ascii_lowercase().contains(".ifc") => refusal = error,
                Ok(Format::Zip | Format::Gzip) | Err(_) => {}
            }
        }
        if models.is_empty() {
            return Err(refusal);
        }
        Ok(Self {
            bytes,
            entries,
            models,
        })
    }

    fn model(&self, index: usize) -> Option<&ZipEntry> {
        self.entries.get(*self.models.get(index)?)
    }
}
