//! How a model's meshes are placed and belong to elements. Each `u32` is an index into the
//! model's list of that name.

use glam::{DAffine3, DVec3, Mat3};
use oriel_kernel::Bounds;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// One mesh in one position.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct MeshInstance {
    pub linear: Mat3,
    pub translation: DVec3,
    pub mesh: u32,
    pub slot: u32,
}

impl MeshInstance {
    /// Returns the most that it stretches any of its mesh's axes.
    pub fn scale(&self) -> f32 {
        let x = self.linear.x_axis.length_squared();
        let y = self.linear.y_axis.length_squared();
        let z = self.linear.z_axis.length_squared();
        x.max(y).max(z).sqrt()
    }

    pub fn world_from_mesh(&self) -> DAffine3 {
        DAffine3::from_mat3_translation(self.linear.as_dmat3(), self.translation)
    }
}

/// All of an element that has one material and is on one layer. On the GPU it has one texel, which
/// holds its colour and whether it is hidden or selected.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct StateSlot {
    pub element: u32,
    pub material: u32,
    /// The id of its presentation layer, or 0.
    pub layer: u32,
}

/// Adjacent instances of one element. An element that came in several batches has several ranges.
#[derive(Serialize, Deserialize)]
pub(crate) struct ElementRange {
    pub element: u32,
    pub first_instance: u32,
    pub end_instance: u32,
    pub bounds: Bounds,
    /// The element's range before this one.
    pub earlier: Option<u32>,
}

impl ElementRange {
    pub fn instance_indices(&self) -> Range<usize> {
        self.first_instance as usize..self.end_instance as usize
    }
}
