//! Leaves out detail that is smaller than a pixel, with no second copy of any mesh.
//!
//! The vertex shader moves each corner to the middle of its cell, in a grid of at most half a
//! pixel. A triangle with two corners in one cell then has no area. Each grid doubles the one
//! before, so what has gone stays gone: with the triangles in order of how long they last, every
//! level draws the start of one list.

use super::device::{Buffer, Gpu};
use crate::world::PackedMesh;
use glam::Vec3;

/// A level of detail. The cells of its grid are `2^level / CELLS_PER_METRE` wide. 0 has no grid.
pub(super) type Level = u8;

/// The number of levels. Elements are left out by their size at all of them.
pub(super) const LEVELS: usize = 24;
/// Corners move only up to here, since a vertex has four bits for a level.
const LAST_GRID: Level = 15;
/// The cells of level 0. `shaders/mesh.wgsl` has this as `FINEST_CELL_EXPONENT`.
const CELLS_PER_METRE: f32 = 4096.0;
/// A surface may move to a grid once it is fewer than this many cells broad.
const BROAD_SURFACE_CELLS: f32 = 8.0;
/// Narrow faces make up a surface no broader than the mesh's length over this.
const SLENDERNESS: f32 = 16.0;

/// Returns the coarsest level whose cells are no wider.
fn level_of_cell(width_m: f32) -> Level {
    let finest_cells = (width_m * CELLS_PER_METRE) as u32;
    finest_cells.max(1).ilog2().min(LEVELS as u32 - 1) as Level
}

/// Returns the level to draw at where a pixel has this size. It is also the last level at which
/// an element of this size is drawn.
pub(super) fn level_of(size_m: f32) -> Level {
    level_of_cell(size_m / 2.0)
}

/// The grids that a mesh's corners may move to.
#[derive(Clone, Copy)]
pub(super) struct Grids {
    /// Before this level, a surface is broad enough to be seen flickering against its neighbours.
    first: Level,
    /// Past this level, a thin bar could vanish, so it stays on this one.
    last: Level,
}

impl Grids {
    pub const NONE: Self = Self {
        first: LAST_GRID,
        last: 0,
    };

    pub fn of(mesh: &PackedMesh, scale: f32) -> Self {
        let breadth = mesh.breadth();
        // Narrow faces can still make up a broad surface, such as a road.
        let length = mesh.bounds().size().length() as f32;
        let surface = breadth.face.max(breadth.body.min(length / SLENDERNESS));
        let first = level_of_cell(surface * scale / BROAD_SURFACE_CELLS) + 1;
        let last = level_of_cell(breadth.body * scale / 2.0).min(LAST_GRID);
        if first <= last {
            Self { first, last }
        } else {
            Self::NONE
        }
    }

    /// Returns the top eight bits of a vertex's slot. `shaders/mesh.wgsl` reads them.
    pub fn bits(self) -> u32 {
        u32::from(self.first) << 28 | u32::from(self.last) << 24
    }

    /// Returns the last level at which no two of a triangle's or a line's corners are in one cell.
    pub fn lifetime<const N: usize>(self, corners: [Vec3; N]) -> Level {
        if self.first > self.last {
            return Level::MAX;
        }
        let cells = corners.map(|corner| (corner * CELLS_PER_METRE).floor().as_ivec3());
        // Two cells merge at the level that shifts out the highest bit in which they differ.
        let difference = |side: usize| {
            let bits = cells[side] ^ cells[(side + 1) % N];
            (bits.x | bits.y | bits.z) as u32
        };
        let least = (0..N).map(difference).fold(u32::MAX, u32::min);
        let collapse = ((u32::BITS - least.leading_zeros()) as Level).max(self.first);
        if collapse <= self.last {
            collapse - 1
        } else {
            Level::MAX
        }
    }
}

/// Each level as a uniform, from which a draw call picks its own by an offset.
pub(super) struct GridTable(Buffer);

impl GridTable {
    /// Every device takes offsets that are multiples of this.
    const ROW_BYTES: usize = 256;

    pub fn new(gpu: &Gpu) -> Self {
        let mut bytes = vec![0; LEVELS * Self::ROW_BYTES];
        for level in 0..LEVELS {
            bytes[level * Self::ROW_BYTES] = level as u8;
        }
        let buffer = gpu.empty_buffer("levels of detail", bytes.len(), wgpu::BufferUsages::UNIFORM);
        gpu.queue.write_buffer(&buffer.raw, 0, &bytes);
        Self(buffer)
    }

    pub fn binding(&self) -> wgpu::BindingResource<'_> {
        wgpu::BindingResource::Buffer(wgpu::BufferBinding {
            buffer: &self.0.raw,
            offset: 0,
            size: wgpu::BufferSize::new(size_of::<[u32; 4]>() as u64),
        })
    }

    pub fn offset(level: Level) -> u32 {
        u32::from(level) * Self::ROW_BYTES as u32
    }
}

/// Triangles or lines, each with the last level at which it is drawn.
#[derive(Default)]
pub(super) struct RankedPrimitives<const N: usize> {
    pub items: Vec<([u32; N], Level)>,
}

impl<const N: usize> RankedPrimitives<N> {
    /// Takes primitives that every level draws.
    pub fn lasting(indices: &[u32]) -> Self {
        Self {
            items: indices
                .as_chunks()
                .0
                .iter()
                .map(|&item| (item, Level::MAX))
                .collect(),
        }
    }

    /// Adds their indices by a counting sort, those that last longest first, and returns how many
    /// of the indices each level draws.
    pub fn append_to(&self, indices: &mut Vec<u32>) -> [u32; LEVELS] {
        let counts = survivors(self.items.iter().map(|&(_, last)| last));
        let start = indices.len();
        indices.resize(start + N * self.items.len(), 0);
        let sorted = indices[start..].as_chunks_mut::<N>().0;
        let mut next: [u32; LEVELS] =
            std::array::from_fn(|level| counts.get(level + 1).copied().unwrap_or(0));
        for &(item, last) in &self.items {
            let position = &mut next[usize::from(last).min(LEVELS - 1)];
            sorted[*position as usize] = item;
            *position += 1;
        }
        counts.map(|count| count * N as u32)
    }
}

/// Returns, for each level, how many things last until it.
pub(super) fn survivors(lifetimes: impl Iterator<Item = Level>) -> [u32; LEVELS] {
    let mut counts = [0; LEVELS];
    for last in lifetimes {
        counts[usize::from(last).min(LEVELS - 1)] += 1;
    }
    for level in (1..LEVELS).rev() {
        counts[level - 1] += counts[level];
    }
    counts
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// As the shader does it.
    fn moved(corner: Vec3, grids: Grids, level: Level) -> Vec3 {
        let level = level.min(grids.last);
        let cell = f32::from(level).exp2() / CELLS_PER_METRE;
        if level >= grids.first {
            ((corner / cell).floor() + 0.5) * cell
        } else {
            corner
        }
    }

    proptest! {
        #[test]
        fn a_triangle_is_left_out_exactly_when_two_corners_meet(
            centre in prop::array::uniform3(-40f32..40.0),
            offsets in prop::array::uniform3(prop::array::uniform3(-0.02f32..0.02)),
            (first, last) in (1u8..9, 0u8..12),
        ) {
            let grids = Grids { first, last };
            let corners = offsets.map(|offset| Vec3::from(centre) + Vec3::from(offset));
            for level in 0..LEVELS as Level {
                let [a, b, c] = corners.map(|corner| moved(corner, grids, level));
                prop_assert_eq!(level > grids.lifetime(corners), a == b || b == c || c == a);
            }
        }
    }

    #[test]
    fn each_level_draws_the_start_of_the_list_in_the_order_given() {
        let lines = RankedPrimitives {
            items: vec![
                ([0, 1], 0),
                ([2, 3], Level::MAX),
                ([4, 5], 2),
                ([6, 7], Level::MAX),
            ],
        };
        let mut indices = vec![9];
        let counts = lines.append_to(&mut indices);
        assert_eq!(indices, [9, 2, 3, 6, 7, 4, 5, 0, 1]);
        assert_eq!((&counts[..4], counts[LEVELS - 1]), (&[8, 6, 6, 4][..], 4));
    }
}
