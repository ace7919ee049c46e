//! Which parts of the screen opaque triangles cover, and how far away those are at most.
//!
//! The screen is cut into tiles of 8 × 8 pixels. A triangle that covers only part of a tile adds its
//! pixels to the tile's mask. Once the mask is full, the farthest of those triangles hides all that
//! is behind it. Each pixel is tested at one of the four points that the GPU samples it at. So
//! nothing counts as hidden that fills even one pixel, and a slit along a row or a column of pixels
//! is found if the GPU would find it.
//!
//! Corners are homogeneous: x / w and y / w are in pixels, and z / w is 0 at the near plane and
//! grows with distance. So a triangle that passes behind the eye needs no clipping.

use glam::{DVec2, DVec3, DVec4, UVec2, Vec4, Vec4Swizzles};

const TILE_PX: f64 = 8.0;
const ALL_PIXELS: u64 = u64::MAX;

/// The standard places of four samples within a pixel. They repeat, so any four in a row are a turn
/// of them, which each row of pixels starts one further on.
const SAMPLES_X: [f32; 7] = [0.375, 0.875, 0.125, 0.625, 0.375, 0.875, 0.125];
const SAMPLES_Y: [f32; 7] = [0.875, 0.625, 0.375, 0.125, 0.875, 0.625, 0.375];

/// The sides from which a triangle is drawn. Its front is anticlockwise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sides {
    Front,
    Both,
}

#[derive(Clone, Copy)]
struct Tile {
    /// Whatever is deeper than this is hidden.
    depth: f64,
    /// The pixels that nearer triangles cover, and the greatest depth of those.
    mask: u64,
    mask_depth: f64,
}

pub(super) struct Coverage {
    tile_counts: UVec2,
    tiles: Vec<Tile>,
    /// The x and y of a tile's samples, four at a time.
    samples: [[Vec4; 2]; 16],
}

/// A function of the screen's points: its `x · point.x + y · point.y + z`.
#[derive(Clone, Copy)]
struct Ramp(DVec3);

impl Ramp {
    fn at(self, point: DVec2) -> f64 {
        self.0.x * point.x + self.0.y * point.y + self.0.z
    }

    /// Returns by how much its least and its greatest value in a tile exceed that at the origin.
    fn spread(self) -> [f64; 2] {
        let rise = self.0.truncate() * TILE_PX;
        [rise.min(DVec2::ZERO), rise.max(DVec2::ZERO)].map(DVec2::element_sum)
    }
}

/// A triangle on the screen.
struct Triangle {
    /// It covers the points at which none of these is negative: its sides and the near plane.
    limits: [Ramp; 4],
    spreads: [[f64; 2]; 4],
    deepest: f64,
}

/// The last limit is the depth too.
const DEPTH: usize = 3;

impl Coverage {
    pub fn new(size_px: UVec2) -> Self {
        let tile_counts = (size_px.as_dvec2() / TILE_PX).ceil().as_uvec2();
        let open = Tile {
            depth: f64::INFINITY,
            mask: 0,
            mask_depth: 0.0,
        };
        let samples = std::array::from_fn(|quad| {
            let row = quad / 2;
            let columns = Vec4::new(0.0, 1.0, 2.0, 3.0) + (quad % 2 * 4) as f32;
            [
                Vec4::from_slice(&SAMPLES_X[row % 4..]) + columns,
                Vec4::from_slice(&SAMPLES_Y[row % 4..]) + row as f32,
            ]
        });
        Self {
            tile_counts,
            tiles: vec![open; tile_counts.element_product() as usize],
            samples,
        }
    }

    /// Tells whether all is hidden that lies within a rectangle, and no nearer than `depth`.
    pub fn hides(&self, from: DVec2, to: DVec2, depth: f64) -> bool {
        let [first, end] = self.tiles_over(from, to);
        (first.y..end.y).all(|row| {
            let start = (row * self.tile_counts.x) as usize;
            let tiles = &self.tiles[start..][first.x as usize..end.x as usize];
            tiles.iter().all(|tile| tile.depth < depth)
        })
    }

    /// Returns the first tile that a rectangle meets, and the one after the last.
    fn tiles_over(&self, from: DVec2, to: DVec2) -> [UVec2; 2] {
        let end = (to / TILE_PX + 1.0).as_uvec2().min(self.tile_counts);
        [(from / TILE_PX).as_uvec2().min(end), end]
    }

    pub fn add(&mut self, corners: [DVec4; 3], sides: Sides) {
        let [a, b, c] = corners.map(|corner| corner.xyw());
        let mut edges = [b.cross(c), c.cross(a), a.cross(b)];
        let mut volume = edges[0].dot(a);
        if volume < 0.0 && sides == Sides::Both {
            edges = edges.map(|edge| -edge);
            volume = -volume;
        }
        if !volume.is_normal() || volume < 0.0 {
            return;
        }
        let depth = edges[0] * corners[0].z + edges[1] * corners[1].z + edges[2] * corners[2].z;
        let limits = [edges[0], edges[1], edges[2], depth / volume].map(Ramp);
        let mut tiles = [UVec2::ZERO, self.tile_counts];
        let mut deepest = f64::INFINITY;
        if corners.iter().all(|corner| corner.z > 0.0) {
            let [a, b, c] = corners.map(|corner| corner.xyz() / corner.w);
            let high = a.max(b).max(c);
            tiles = self.tiles_over(a.min(b).min(c).truncate(), high.truncate());
            deepest = high.z;
        }
        let triangle = Triangle {
            limits,
            spreads: limits.map(Ramp::spread),
            deepest,
        };
        let [first, end] = tiles;
        for row in first.y..end.y {
            for column in triangle.columns(row, first.x, end.x) {
                self.add_to_tile(&triangle, UVec2::new(column, row));
            }
        }
    }

    fn add_to_tile(&mut self, triangle: &Triangle, place: UVec2) {
        let tile = &mut self.tiles[(place.y * self.tile_counts.x + place.x) as usize];
        let origin = place.as_dvec2() * TILE_PX;
        let depth = triangle.limits[DEPTH].at(origin) + triangle.spreads[DEPTH][1];
        let depth = depth.min(triangle.deepest);
        if depth >= tile.depth {
            return;
        }
        let mut mask = ALL_PIXELS;
        for (limit, [least, _]) in triangle.limits.iter().zip(triangle.spreads) {
            let at_origin = limit.at(origin);
            if at_origin + least < 0.0 {
                mask &= pixels_within(&self.samples, limit.0.with_z(at_origin));
            }
        }
        if mask == ALL_PIXELS {
            tile.depth = depth;
        } else if mask & !tile.mask != 0 {
            tile.mask |= mask;
            tile.mask_depth = tile.mask_depth.max(depth);
        }
        if tile.mask == ALL_PIXELS || tile.mask_depth >= tile.depth {
            tile.depth = tile.depth.min(tile.mask_depth);
            tile.mask = 0;
            tile.mask_depth = 0.0;
        }
    }
}

impl Triangle {
    /// Narrows some columns of a row of tiles to those that it may meet.
    fn columns(&self, row: u32, mut first: u32, mut end: u32) -> std::ops::Range<u32> {
        let row_origin = DVec2::new(0.0, f64::from(row) * TILE_PX);
        for (limit, [_, greatest]) in self.limits.iter().zip(self.spreads) {
            let in_first_tile = limit.at(row_origin) + greatest;
            let per_tile = limit.0.x * TILE_PX;
            if per_tile > 0.0 {
                first = first.max((-in_first_tile / per_tile).ceil() as u32);
            } else if in_first_tile < 0.0 {
                return 0..0;
            } else if per_tile < 0.0 {
                end = end.min((1.0 - in_first_tile / per_tile) as u32);
            }
        }
        first..end
    }
}

/// Returns a bit for each sample at which a ramp from the tile's origin is not negative. Two
/// triangles that share a side have opposite ramps there, so no sample slips between them.
fn pixels_within(samples: &[[Vec4; 2]; 16], ramp: DVec3) -> u64 {
    let ramp = ramp.as_vec3();
    let mut mask = 0;
    for [x, y] in samples {
        let is_within = (*x * ramp.x + *y * ramp.y).cmpge(Vec4::splat(-ramp.z));
        mask = mask << 4 | u64::from(is_within.bitmask());
    }
    mask
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const SIZE_PX: u32 = 32;

    fn empty() -> Coverage {
        Coverage::new(UVec2::splat(SIZE_PX))
    }

    /// A rectangle that faces the eye, at depth 0.5.
    fn add_rectangle(coverage: &mut Coverage, [left, right]: [f64; 2], sides: Sides) {
        let corner = |x, y| DVec4::new(x, y, 0.5, 1.0);
        let [a, b] = [corner(left, -3.0), corner(right, -3.0)];
        let [c, d] = [corner(right, 40.0), corner(left, 40.0)];
        coverage.add([a, b, c], sides);
        coverage.add([a, c, d], sides);
    }

    fn hides_screen(coverage: &Coverage, depth: f64) -> bool {
        coverage.hides(DVec2::ZERO, DVec2::splat(SIZE_PX.into()), depth)
    }

    #[test]
    fn faces_that_meet_hide_what_is_behind_them_and_nothing_in_front() {
        let mut coverage = empty();
        add_rectangle(&mut coverage, [-5.0, 13.375], Sides::Front);
        assert!(!hides_screen(&coverage, 0.6));
        add_rectangle(&mut coverage, [13.375, 50.0], Sides::Front);
        assert!(hides_screen(&coverage, 0.501));
        assert!(!hides_screen(&coverage, 0.499));
    }

    #[test]
    fn a_slit_of_a_quarter_pixel_is_seen_through_wherever_it_lies() {
        for step in 0..80 {
            let left = 8.01 + f64::from(step) / 10.0;
            let mut coverage = empty();
            add_rectangle(&mut coverage, [-5.0, left], Sides::Front);
            add_rectangle(&mut coverage, [left + 0.25, 50.0], Sides::Front);
            assert!(!hides_screen(&coverage, 0.9), "at {left}");
        }
    }

    #[test]
    fn the_back_of_a_face_hides_only_if_it_is_drawn() {
        for sides in [Sides::Front, Sides::Both] {
            let mut coverage = empty();
            add_rectangle(&mut coverage, [50.0, -5.0], sides);
            assert_eq!(hides_screen(&coverage, 0.6), sides == Sides::Both);
        }
    }

    /// The eye is at the origin and looks along z. The near plane is at 1.
    fn projected(point: DVec3) -> DVec4 {
        DVec4::new(point.x, point.y, point.z - 1.0, point.z)
    }

    /// The depth at which the ray through a point of the screen meets a triangle.
    fn depth_by_ray([a, b, c]: [DVec3; 3], point: DVec2) -> Option<f64> {
        let basis = glam::DMat3::from_cols(a - b, a - c, point.extend(1.0));
        let [u, v, z] = (basis.inverse() * a).to_array();
        let is_hit = u.min(v) >= -1e-6 && u + v <= 1.0 + 1e-6 && z >= 1.0 - 1e-6;
        is_hit.then_some((z - 1.0) / z)
    }

    #[test]
    fn a_floor_that_passes_behind_the_eye_hides_what_is_under_it() {
        let floor = [[-9e3, 64.0, -50.0], [9e3, 64.0, -50.0], [0.0, 64.0, 9e3]];
        let mut coverage = empty();
        coverage.add(floor.map(|it| projected(it.into())), Sides::Both);
        // Row 16 shows the floor at a distance of 4.
        let hides = |depth| coverage.hides(DVec2::new(0.0, 16.0), DVec2::splat(31.0), depth);
        assert!(hides(0.751) && !hides(0.749));
    }

    proptest! {
        #[test]
        fn where_a_tile_hides_a_ray_through_each_of_its_pixels_meets_something_nearer(
            points in prop::collection::vec((-150.0..300.0, -150.0..300.0, -1.0..8.0), 3..60),
        ) {
            let points: Vec<DVec3> = points.into_iter().map(DVec3::from).collect();
            let triangles = points.as_chunks::<3>().0;
            let mut coverage = empty();
            for triangle in triangles {
                coverage.add(triangle.map(projected), Sides::Both);
            }
            for (x, y) in (0..SIZE_PX).flat_map(|x| (0..SIZE_PX).map(move |y| (x, y))) {
                let tile = coverage.tiles[(y / 8 * coverage.tile_counts.x + x / 8) as usize];
                let is_covered = |sample: usize| {
                    let within = glam::Vec2::new(SAMPLES_X[sample], SAMPLES_Y[sample]);
                    let point = UVec2::new(x, y).as_dvec2() + within.as_dvec2();
                    let mut depths = triangles.iter().filter_map(|it| depth_by_ray(*it, point));
                    depths.any(|depth| depth <= tile.depth + 1e-6)
                };
                prop_assert!(tile.depth.is_infinite() || (0..4).any(is_covered));
            }
        }
    }
}
