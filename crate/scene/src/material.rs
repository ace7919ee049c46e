use serde::{Deserialize, Serialize};

/// Counts from the first material of the stream.
pub type MaterialId = u32;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Material {
    /// sRGB, as the author picked it.
    pub colour: [f32; 3],
    pub opacity: f32,
}
