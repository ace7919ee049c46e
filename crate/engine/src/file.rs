//! A file as a user brings it: one model, or an archive of several.

use crate::error::Error;
use oriel_step::{Package, RawModel};
use serde::Serialize;
use std::cell::RefCell;
use std::rc::Rc;

/// A recognised file. Its models share it, since an archive also holds their images.
#[derive(Clone)]
pub struct File {
    package: Rc<RefCell<Package>>,
    /// The model that [`Self::encoding_sample`] has read, with its index, until it is opened.
    read_ahead: Rc<RefCell<Option<(usize, RawModel)>>>,
}

/// What is known of a file before one of its models is opened.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct FileContents {
    /// The names of the models in the file. It is one empty name, unless the file is a zip.
    pub names: Vec<String>,
    /// The size of the file as [`File::read`] gives it.
    pub file_size: usize,
    /// The size of the model that was asked about once it is inflated, as the file declares it.
    pub size: f64,
    /// Whether that model is ifcXML, which only the analysis engine reads.
    pub is_xml: bool,
}

impl From<Package> for File {
    fn from(package: Package) -> Self {
        Self {
            package: Rc::new(RefCell::new(package)),
            read_ahead: Rc::default(),
        }
    }
}

impl File {
    /// Recognises a STEP, ifcXML, zip or gzip file.
    pub fn new(bytes: Vec<u8>) -> Result<Self, Error> {
        Ok(Package::new(bytes)?.into())
    }

    /// The names of the file's models. It is one empty name, unless the file is a zip.
    pub fn model_names(&self) -> Vec<String> {
        self.package
            .borrow()
            .model_names()
            .map(String::from)
            .collect()
    }

    /// Describes the file, and the model at `index`, which must not have been opened.
    pub fn contents(&self, index: usize) -> FileContents {
        let package = self.package.borrow();
        FileContents {
            names: self.model_names(),
            file_size: package.size(),
            size: package.model_size(index) as f64,
            is_xml: package.is_xml(index),
        }
    }

    pub(crate) fn attachment(&self, index: usize, path: &str) -> Option<Vec<u8>> {
        self.package.borrow().attachment(index, path)
    }

    /// A slice of the file. It is empty past the end, and once a plain file has been opened.
    pub fn read(&self, offset: usize, max_length: usize) -> Vec<u8> {
        self.package.borrow().slice(offset, max_length)
    }

    /// The size of the file, or `None` once a plain file's bytes have moved into its model.
    pub(crate) fn size(&self) -> Option<usize> {
        let size = self.package.borrow().size();
        (size > 0).then_some(size)
    }

    /// Some text of the model at `index`, if its code page has to be guessed. The model is read for
    /// this, so it is the one to open next.
    pub fn encoding_sample(&self, index: usize) -> Result<Option<Vec<u8>>, Error> {
        let model = self.read_model(index)?;
        let sample = model.sample();
        self.read_ahead.replace(Some((index, model)));
        Ok(sample)
    }

    /// A plain file is read only once.
    pub(crate) fn read_model(&self, index: usize) -> Result<RawModel, Error> {
        match self.read_ahead.take() {
            Some((read_index, model)) if read_index == index => Ok(model),
            _ => Ok(self.package.borrow_mut().read(index)?),
        }
    }
}
