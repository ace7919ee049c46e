use crate::archive::{self, Member};
use crate::recognise::{Format, HEAD_BYTES, recognise};
use crate::{Document, OpenError};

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
    Step(Box<Document>),
    /// ISO 10303-28, which takes a schema to read.
    Xml(String),
}

enum Content {
    Plain(Vec<u8>),
    Zip(Vec<u8>, Vec<Member>),
}

impl Package {
    pub fn new(bytes: Vec<u8>) -> Result<Self, OpenError> {
        let plain = |bytes| Self {
            content: Content::Plain(bytes),
            models: vec![(String::new(), 0)],
        };
        match recognise(&bytes)? {
            Format::Zip => Self::unzip(bytes),
            Format::Gzip => Ok(plain(
                archive::gzip_member(&bytes)?.read(&bytes, MAX_FILE_BYTES)?,
            )),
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
            Content::Zip(zip, members) => members[entry].read(zip, MAX_FILE_BYTES)?,
        };
        match recognise(&bytes)? {
            Format::Step => Document::read(bytes).map(Box::new).map(Opened::Step),
            Format::Xml => crate::xml::decode(bytes).map(Opened::Xml),
            Format::Zip | Format::Gzip => {
                Err(OpenError::OtherFormat("an archive inside an archive"))
            }
        }
    }

    /// The entry that `path` names or, failing that, one with its file name: a path often stems from the author's disk.
    pub fn attachment(&self, path: &str) -> Option<Vec<u8>> {
        let Content::Zip(zip, members) = &self.content else {
            return None;
        };
        let path = comparable(path);
        let named = |fits: &dyn Fn(&str) -> bool| {
            members
                .iter()
                .find(|member| fits(&comparable(&member.name)))
        };
        let member = named(&|name| name.ends_with(&path))
            .or_else(|| named(&|name| name.rsplit('/').next() == path.rsplit('/').next()))?;
        member.read(zip, MAX_ATTACHMENT_BYTES).ok()
    }

    #[inline(never)]
    fn unzip(zip: Vec<u8>) -> Result<Self, OpenError> {
        let mut members = archive::zip_members(&zip)?;
        // Folders, and the resource forks that macOS adds.
        members
            .retain(|member| !member.name.ends_with('/') && !member.name.starts_with("__MACOSX"));
        let mut models = Vec::new();
        let mut refusal = OpenError::NoModelInZip;
        for (entry, member) in members.iter().enumerate() {
            match member
                .head(&zip, HEAD_BYTES)
                .and_then(|head| recognise(&head))
            {
                Ok(Format::Zip | Format::Gzip) => {}
                Ok(_) => models.push((member.name.clone(), entry)),
                Err(error) if comparable(&member.name).contains(".ifc") => refusal = error,
                Err(_) => {}
            }
        }
        if models.is_empty() {
            Err(refusal)
        } else {
            Ok(Self {
                content: Content::Zip(zip, members),
                models,
            })
        }
    }
}

fn comparable(path: &str) -> String {
    format!(
        "/{}",
        path.replace('\\', "/")
            .trim_start_matches("./")
            .to_ascii_lowercase()
    )
}
