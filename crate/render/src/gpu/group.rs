//! The buffers of one draw call.

use super::detail::{LEVELS, level_of};
use super::device::{Buffer, Gpu};
use super::group_arrays::{DrawCounts, GroupArrays, GroupShape};
use super::grouping::GroupKind;
use crate::world::Indices;
use bytemuck::cast_slice;
use oriel_kernel::Bounds;
use wgpu::{BufferUsages, IndexFormat};

pub(super) struct Group {
    pub kind: GroupKind,
    pub shape: GroupShape,
    pub bounds: Bounds,
    /// In the order of the pipeline's vertex layouts.
    pub vertex_buffers: Vec<Buffer>,
    /// The triangles, and then the edges. A stroke has none.
    pub indices: Option<(Buffer, IndexFormat)>,
    pub slots: Vec<u32>,
    /// The union of its slots' flags.
    pub flags: u32,
    counts: [DrawCounts; LEVELS],
}

impl Group {
    /// Returns one group, or several if the arrays are too large for the device's buffers.
    pub fn upload(gpu: &Gpu, kind: GroupKind, arrays: GroupArrays) -> Vec<Self> {
        let parts = arrays.split_to_fit(gpu.largest_buffer_bytes).into_iter();
        parts.map(|part| Self::new(gpu, kind, part)).collect()
    }

    fn new(gpu: &Gpu, kind: GroupKind, arrays: GroupArrays) -> Self {
        let mut vertex_buffers = Vec::new();
        for (label, bytes) in [
            ("segments", cast_slice(&arrays.segments)),
            ("vertices", cast_slice(&arrays.vertices)),
            ("placements", cast_slice(&arrays.placements)),
            ("texture coordinates", cast_slice::<_, u8>(&arrays.uvs)),
        ] {
            if !bytes.is_empty() {
                vertex_buffers.push(gpu.geometry_buffer(label, bytes, BufferUsages::VERTEX));
            }
        }
        let (index_list, counts) = arrays.index_list();
        let indices = match arrays.shape {
            GroupShape::Stroke => None,
            _ => Some(index_buffer(gpu, index_list, arrays.vertices.len())),
        };
        Self {
            kind,
            shape: arrays.shape,
            bounds: arrays.bounds,
            vertex_buffers,
            indices,
            slots: arrays.slots,
            flags: 0,
            counts,
        }
    }

    /// Returns how much to draw where nothing smaller than this can be seen.
    pub fn counts(&self, least_size_m: f32) -> DrawCounts {
        self.counts[usize::from(level_of(least_size_m))]
    }

    pub fn first_edge_index(&self) -> u32 {
        self.counts[0].triangle_indices
    }

    pub fn byte_size(&self) -> u64 {
        let index_buffer = self.indices.iter().map(|(buffer, _)| buffer);
        let buffers = self.vertex_buffers.iter().chain(index_buffer);
        buffers.map(|buffer| buffer.raw.size()).sum()
    }
}

fn index_buffer(gpu: &Gpu, mut indices: Vec<u32>, vertex_count: usize) -> (Buffer, IndexFormat) {
    // A buffer's size is a multiple of four bytes.
    indices.resize(indices.len().next_multiple_of(2), 0);
    let indices = Indices::new(indices, vertex_count);
    let (bytes, format) = match &indices {
        Indices::Short(all) => (cast_slice(all), IndexFormat::Uint16),
        Indices::Long(all) => (cast_slice(all), IndexFormat::Uint32),
    };
    let buffer = gpu.geometry_buffer("indices", bytes, BufferUsages::INDEX);
    (buffer, format)
}
