//! A model between reading it and knowing its code page.
//!
//! In a browser the guesser is fetched only for a file that needs it. So guessing is the caller's
//! step: it takes [`RawModel::sample`], and gives a code page to [`RawModel::decode`].

use crate::recode::{self, Sample};
use crate::{CodePage, Document, OpenError, text, xml};

/// One model of a package, whose text may be in a code page.
pub struct RawModel {
    content: RawContent,
    /// The file's first bytes show that it is Unicode, so no code page may be applied to it.
    is_marked_as_unicode: bool,
}

enum RawContent {
    Step(Box<Document>),
    Xml(Vec<u8>),
}

/// One model of a package, ready to be understood.
pub enum Opened {
    /// ISO 10303-21.
    Step(Box<Document>),
    /// ISO 10303-28, which takes a schema to read.
    Xml(String),
}

impl RawModel {
    pub(crate) fn step(bytes: Vec<u8>) -> Result<Self, OpenError> {
        Ok(Self {
            is_marked_as_unicode: text::is_marked_as_unicode(&bytes),
            content: RawContent::Step(Box::new(Document::read(bytes)?)),
        })
    }

    /// The document must be of a file without a byte-order mark.
    pub(crate) fn scanned(document: Box<Document>) -> Self {
        Self {
            is_marked_as_unicode: false,
            content: RawContent::Step(document),
        }
    }

    pub(crate) fn xml(bytes: Vec<u8>) -> Result<Self, OpenError> {
        Ok(Self {
            is_marked_as_unicode: text::is_marked_as_unicode(&bytes),
            content: RawContent::Xml(text::to_utf8(bytes)?),
        })
    }

    /// Some of its text, to guess the code page from. It is `None` if there is nothing to guess,
    /// because the text is Unicode or the file declares its encoding.
    pub fn sample(&self) -> Option<Vec<u8>> {
        let mut sample = Sample::default();
        match &self.content {
            _ if self.is_marked_as_unicode => return None,
            RawContent::Step(document) if document.has_code_page_text => {
                sample.extend(recode::raw_strings(document).map(|span| &document.text[span]));
            }
            RawContent::Xml(bytes) if xml::needs_guess(bytes) => {
                sample.extend(bytes.split(|byte| matches!(byte, b'<' | b'>' | b'"')));
            }
            _ => return None,
        }
        sample.into_bytes()
    }

    /// Reads its text by `code_page`. Without one, text is UTF-8 where it can be; else it is in the
    /// encoding that an XML file declares, or in Windows-1252.
    pub fn decode(self, code_page: Option<&CodePage>) -> Result<Opened, OpenError> {
        let code_page = if self.is_marked_as_unicode {
            None
        } else {
            code_page
        };
        Ok(match (self.content, code_page) {
            (RawContent::Xml(bytes), _) => Opened::Xml(xml::decode(bytes, code_page)?),
            (RawContent::Step(document), Some(code_page)) if !code_page.is_western() => {
                Opened::Step(Box::new(recode::recode(*document, code_page)?))
            }
            // Strings are read as Windows-1252 when they are asked for.
            (RawContent::Step(document), _) => Opened::Step(document),
        })
    }
}
