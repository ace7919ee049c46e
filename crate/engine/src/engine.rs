//! The models that are open.

use crate::error::Error;
use crate::file::File;
use crate::model::{OpenModel, OpenOptions};
use glam::DAffine3;

/// Names an open model within its engine. No id is used twice.
pub type ModelId = u32;

/// Holds models, and answers requests about them.
#[derive(Default)]
pub struct Engine {
    /// By id. A model that has been closed leaves a gap.
    models: Vec<Option<Box<OpenModel>>>,
    #[cfg(feature = "analysis")]
    pub(crate) caches: crate::analysis::Caches,
}

impl Engine {
    /// Indexes one model of a file.
    pub fn open(&mut self, file: &File, options: OpenOptions) -> Result<ModelId, Error> {
        self.models
            .push(Some(Box::new(OpenModel::new(file, options)?)));
        Ok(self.models.len() as ModelId - 1)
    }

    /// Frees a model's memory.
    pub fn close(&mut self, id: ModelId) {
        if let Some(entry) = self.models.get_mut(id as usize) {
            *entry = None;
        }
        #[cfg(feature = "analysis")]
        {
            self.caches = Default::default();
        }
    }

    /// An open model, to read.
    pub fn model(&self, id: ModelId) -> Result<&OpenModel, Error> {
        let model = self.models.get(id as usize).and_then(Option::as_deref);
        model.ok_or_else(Error::model_closed)
    }

    /// An open model, to mesh or measure.
    pub fn model_mut(&mut self, id: ModelId) -> Result<&mut OpenModel, Error> {
        let model = self
            .models
            .get_mut(id as usize)
            .and_then(Option::as_deref_mut);
        model.ok_or_else(Error::model_closed)
    }

    /// Says where a model is among others, as a user who has moved it sees it.
    #[cfg(feature = "analysis")]
    pub fn place(&mut self, id: ModelId, shared_from_model: DAffine3) -> Result<(), Error> {
        if !shared_from_model.is_finite() || shared_from_model.matrix3.determinant() <= 0.0 {
            return Err(Error::invalid_request("the matrix mirrors or flattens"));
        }
        let before = self.model_mut(id)?.placement.replace(shared_from_model);
        if before.is_some_and(|before| before != shared_from_model) {
            self.caches = Default::default();
        }
        Ok(())
    }

    /// Takes a model's coordinates to those of a reference model. If only one of them has a map
    /// conversion, this meshes both.
    pub fn alignment(&self, id: ModelId, reference: ModelId) -> Result<DAffine3, Error> {
        let model = self.model(id)?;
        if id == reference {
            return Ok(DAffine3::IDENTITY);
        }
        let reference = self.model(reference)?;
        if let (Some(own), Some(other)) = (model.placement, reference.placement) {
            return Ok(other.inverse() * own);
        }
        let mut location = model.location();
        let mut reference_location = reference.location();
        if oriel_coordinate::needs_centres(&location, &reference_location) {
            location.centre = model.centre();
            reference_location.centre = reference.centre();
        }
        Ok(oriel_coordinate::align(&location, &reference_location))
    }
}
