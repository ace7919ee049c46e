//! The buffers of one draw call.

use super::calls::{Call, Omission, SlotRuns};
use super::detail::{LEVELS, level_of};
use super::device::{Buffer, Gpu};
use super::group_arrays::{DrawCounts, GroupArrays, GroupShape};
use super::grouping::GroupKind;
use crate::world::Indices;
use bytemuck::cast_slice;
use oriel_kernel::Bounds;
use std::ops::Range;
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
    /// Caps and annotations have none, and are always drawn whole.
    slot_runs: Option<SlotRuns>,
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
        let is_body = !kind.is_annotation
            && matches!(arrays.shape, GroupShape::Merged | GroupShape::Instanced);
        let slot_runs = is_body.then(|| arrays.slot_runs(&index_list));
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
            slot_runs,
        }
    }

    /// Returns how much to draw where nothing smaller than this can be seen.
    pub fn counts(&self, least_size_m: f32) -> DrawCounts {
        self.counts[usize::from(level_of(least_size_m))]
    }

    pub fn face_calls(&self, counts: DrawCounts, omission: Option<Omission>) -> Vec<Call> {
        self.calls(0..counts.triangle_indices, 0..counts.instances, omission)
    }

    pub fn edge_calls(&self, counts: DrawCounts, omission: Option<Omission>) -> Vec<Call> {
        let first = self.counts[0].triangle_indices;
        let indices = first..first + counts.edge_indices;
        self.calls(indices, 0..counts.instances, omission)
    }

    fn calls(
        &self,
        indices: Range<u32>,
        instances: Range<u32>,
        omission: Option<Omission>,
    ) -> Vec<Call> {
        let whole = Call { indices, instances };
        let (Some(runs), Some(omission)) = (&self.slot_runs, omission) else {
            return vec![whole];
        };
        let is_seen = omission.is_slot_seen;
        let mut calls = Vec::new();
        if self.shape == GroupShape::Instanced {
            let least_gap = omission.least_indices / (whole.indices.len() as u32).max(1);
            for instances in runs.seen_parts(whole.instances, is_seen, least_gap) {
                let indices = whole.indices.clone();
                calls.push(Call { indices, instances });
            }
        } else {
            for indices in runs.seen_parts(whole.indices, is_seen, omission.least_indices) {
                let instances = whole.instances.clone();
                calls.push(Call { indices, instances });
            }
        }
        calls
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
