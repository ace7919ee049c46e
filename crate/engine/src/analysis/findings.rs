//! Turns what a tool has found into BCF topics, each with a viewpoint and a snapshot that show it.

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use glam::DVec3;

/// A clash, a failure or a difference, to tell a model's author of.
#[derive(Clone, Debug)]
pub struct Finding {
    /// One line.
    pub title: String,
    /// What was wanted and what was found.
    pub description: String,
    /// The topic's type, such as `Clash` or `Issue`.
    pub topic_type: &'static str,
    /// What the viewpoint selects, colours and frames.
    pub elements: Vec<FindingElement>,
    /// The place to look at, in the coordinates of the first model.
    pub point: Option<DVec3>,
}

/// An element that a finding is about.
#[derive(Clone, Copy, Debug)]
pub struct FindingElement {
    /// Its model.
    pub model: ModelId,
    /// Its record.
    pub id: u32,
    /// sRGB.
    pub colour: [u8; 3],
}

impl Engine {
    /// Writes findings as a BCF file. The cameras are in the coordinates of the first of `models`.
    pub fn findings_bcf(
        &self,
        _models: &[ModelId],
        _findings: &[Finding],
        _host: &mut dyn Host,
    ) -> Result<Vec<u8>, Error> {
        Err(Error::internal("Placeholder"))
    }
}
