//! The vertices and indices that meshes are kept as.

use glam::Vec3;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct PackedVertex {
    pub position: [f32; 3],
    /// Zero on flat faces, whose normal the shader works out. So a box has 8 vertices and not 24.
    pub normal: [i8; 4],
}

impl PackedVertex {
    pub const FLAT: [i8; 4] = [0; 4];

    pub fn pack_normal(normal: Vec3) -> [i8; 4] {
        let rounded = normal * 127.0 + Vec3::splat(0.5).copysign(normal);
        [rounded.x as i8, rounded.y as i8, rounded.z as i8, 0]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Topology {
    Solid,
    Surface,
    /// Pairs of indices. The first texture coordinate is the distance along the line.
    Lines,
}

/// Indices in 16 bits where they fit.
#[derive(Serialize, Deserialize)]
pub(crate) enum Indices {
    Short(Box<[u16]>),
    Long(Box<[u32]>),
}

impl Indices {
    /// 0xFFFF is left unused, since WebGL always reads it as the end of a strip.
    pub const MAX_SHORT_VERTICES: usize = 0xffff;

    pub fn new(indices: Vec<u32>, vertex_count: usize) -> Self {
        if vertex_count <= Self::MAX_SHORT_VERTICES {
            Self::Short(indices.iter().map(|&index| index as u16).collect())
        } else {
            Self::Long(indices.into())
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Short(indices) => indices.len(),
            Self::Long(indices) => indices.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns the indices of one triangle, or of one line.
    pub fn primitive<const N: usize>(&self, number: usize) -> [u32; N] {
        match self {
            Self::Short(indices) => indices.as_chunks::<N>().0[number].map(u32::from),
            Self::Long(indices) => indices.as_chunks::<N>().0[number],
        }
    }
}
