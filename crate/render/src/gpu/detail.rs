//! Leaves out detail that is smaller than a pixel, with no second copy of any mesh.
//!
//! The vertex shader moves each corner to the middle of its cell, in a grid of at most half a pixel. A triangle with
//! two corners in one cell then has no area. Each grid doubles the one before, so what has gone stays gone: with the
//! triangles in order of how long they last, every level draws the start of one list.

use super::device::{Buffer, Gpu};
use crate::world::PackedMesh;
use glam::Vec3;

/// Which grid: its cells are `2^(level - 12)` wide. 0 is none.
pub(super) type Level = u8;

/// Elements are left out by their size at all of them.
pub(super) const LEVELS: usize = 24;
/// Corners move only up to here, since a vertex has four bits for a level.
const LAST_GRID: Level = 15;
const CELLS_PER_METRE: f32 = 4096.0;

/// The coarsest whose cells are no wider.
fn level_of_cell(width_m: f32) -> Level {
    ((width_m * CELLS_PER_METRE) as u32)
        .checked_ilog2()
        .map_or(0, |level| level.min(LEVELS as u32 - 1) as Level)
}

/// The level at which to draw where a pixel has this size. It is also the last for an element of this size.
pub(super) fn level_of(size_m: f32) -> Level {
    level_of_cell(size_m / 2.0)
}

/// The grids that a mesh's corners may move to.
#[derive(Clone, Copy)]
pub(super) struct Grids {
    /// Before this, it has a surface broad enough to be seen flickering against others that lie close.
    first: Level,
    /// Past this, a thin bar could vanish, so it stays on this one.
    last: Level,
}

impl Grids {
    pub const NONE: Self = Self {
        first: LAST_GRID,
        last: 0,
    };

    pub fn of(mesh: &PackedMesh, scale: f32) -> Self {
        let breadth = mesh.breadth();
        // Narrow faces can still make up a broad surface, such as a road, unless the whole is slender or small.
        let surface = breadth.face.max(
            breadth
                .body
                .min(mesh.bounds().size().length() as f32 / 16.0),
        );
        let first = level_of_cell(surface * scale / 8.0) + 1;
        let last = level_of_cell(breadth.body * scale / 2.0).min(LAST_GRID);
        if first <= last {
            Self { first, last }
        } else {
            Self::NONE
        }
    }

    /// For the top of a vertex's slot. `shaders/mesh.wgsl` reads it.
    pub fn bits(self) -> u32 {
        u32::from(self.first) << 28 | u32::from(self.last) << 24
    }

    /// The last level at which no two of a triangle's or a line's corners are in one cell.
    pub fn lifetime<const N: usize>(self, corners: [Vec3; N]) -> Level {
        if self.first > self.last {
            return Level::MAX;
        }
        let cells = corners.map(|corner| (corner * CELLS_PER_METRE).floor().as_ivec3());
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
        let bytes: Vec<u8> = (0..LEVELS * Self::ROW_BYTES)
            .map(|at| {
                if at % Self::ROW_BYTES == 0 {
                    (at / Self::ROW_BYTES) as u8
                } else {
                    0
                }
            })
            .collect();
        let buffer = gpu.empty_buffer(bytes.len(), wgpu::BufferUsages::UNIFORM);
        gpu.queue.write_buffer(&buffer.0, 0, &bytes);
        Self(buffer)
    }

    pub fn binding(&self) -> wgpu::BindingResource<'_> {
        wgpu::BindingResource::Buffer(wgpu::BufferBinding {
            buffer: &self.0.0,
            offset: 0,
            size: wgpu::BufferSize::new(16),
        })
    }

    pub fn offset(level: Level) -> u32 {
        u32::from(level) * Self::ROW_BYTES as u32
    }
}

/// Triangles or lines, each with the last level at which it is drawn.
#[derive(Default)]
pub(super) struct Ranked<const N: usize> {
    pub items: Vec<([u32; N], Level)>,
}

impl<const N: usize> Ranked<N> {
    /// Those that every level draws.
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

    /// Adds their indices, those that last longest first, and returns how many of them each level draws.
    pub fn append_to(&self, indices: &mut Vec<u32>) -> [u32; LEVELS] {
        let counts = survivors(&mut self.items.iter().map(|&(_, last)| last));
        let start = indices.len();
        indices.resize(start + N * self.items.len(), 0);
        let sorted = indices[start..].as_chunks_mut::<N>().0;
        let mut next: [u32; LEVELS] =
            std::array::from_fn(|level| counts.get(level + 1).copied().unwrap_or(0));
        for &(item, last) in &self.items {
            let place = &mut next[usize::from(last).min(LEVELS - 1)];
            sorted[*place as usize] = item;
            *place += 1;
        }
        counts.map(|count| count * N as u32)
    }
}

/// For each level, how many things last until it.
pub(super) fn survivors(lifetimes: &mut dyn Iterator<Item = Level>) -> [u32; LEVELS] {
    let mut counts = [0; LEVELS];
    lifetimes.for_each(|last| counts[usize::from(last).min(LEVELS - 1)] += 1);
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
            let (grids, corners) = (Grids { first, last }, offsets.map(|offset| Vec3::from(centre) + Vec3::from(offset)));
            for level in 0..LEVELS as Level {
                let [a, b, c] = corners.map(|corner| moved(corner, grids, level));
                prop_assert_eq!(level > grids.lifetime(corners), a == b || b == c || c == a);
            }
        }
    }

    #[test]
    fn each_level_draws_the_start_of_the_list_in_the_order_given() {
        let lines = Ranked {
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
