use crate::Bounds;
use crate::polygon::edges;
use glam::{DAffine3, DVec3, Vec2, Vec3};
use std::ops::Range;

/// Flat faces with holes, which may or may not enclose a solid.
///
/// A face's first ring is its outline, anticlockwise from the front; its holes run the other way.
#[derive(Clone, Debug, Default)]
pub struct Polyhedron {
    pub points: Vec<DVec3>,
    /// The point at each corner of each ring.
    pub corners: Vec<u32>,
    /// Where each ring ends in `corners`.
    pub(crate) ring_ends: Vec<u32>,
    pub faces: Vec<Face>,
    /// Empty, or one for each corner. Cutting drops them.
    pub normals: Vec<Vec3>,
    /// Empty, or one for each corner. Cutting drops them.
    pub uvs: Vec<Vec2>,
}

#[derive(Clone, Copy, Debug)]
pub struct Face {
    /// Where its rings end in `ring_ends`.
    pub(crate) rings_end: u32,
    /// The caller's own number, such as a material. It stays with the face and its pieces.
    pub tag: u32,
}

impl Polyhedron {
    pub const UNTAGGED: u32 = u32::MAX;

    /// With room for a shell of that many quadrilaterals.
    pub fn with_room_for(faces: usize) -> Self {
        Self {
            points: Vec::with_capacity(faces + 2),
            corners: Vec::with_capacity(4 * faces),
            ring_ends: Vec::with_capacity(faces),
            faces: Vec::with_capacity(faces),
            ..Self::default()
        }
    }

    pub fn add_point(&mut self, point: DVec3) -> u32 {
        self.points.push(point);
        self.points.len() as u32 - 1
    }

    /// Makes a ring of the corners pushed since the last one.
    #[inline]
    pub fn end_ring(&mut self) {
        self.ring_ends.push(self.corners.len() as u32);
    }

    /// Makes a face of the rings ended since the last one.
    #[inline]
    pub fn end_face(&mut self, tag: u32) {
        self.faces.push(Face {
            rings_end: self.ring_ends.len() as u32,
            tag,
        });
    }

    pub fn add_face(&mut self, ring: &[u32]) {
        self.corners.extend_from_slice(ring);
        self.end_ring();
        self.end_face(Self::UNTAGGED);
    }

    /// Forgets the corners and rings since the last face.
    pub fn abandon_face(&mut self) {
        self.ring_ends
            .truncate(self.faces.last().map_or(0, |face| face.rings_end as usize));
        self.corners
            .truncate(self.ring_ends.last().map_or(0, |&end| end as usize));
    }

    pub fn is_empty(&self) -> bool {
        self.faces.is_empty()
    }

    #[inline]
    pub(crate) fn ring_numbers(&self, face: usize) -> Range<usize> {
        let start = if face == 0 {
            0
        } else {
            self.faces[face - 1].rings_end
        };
        start as usize..self.faces[face].rings_end as usize
    }

    #[inline]
    pub(crate) fn ring_start(&self, ring: usize) -> usize {
        if ring == 0 {
            0
        } else {
            self.ring_ends[ring - 1] as usize
        }
    }

    #[inline]
    pub(crate) fn ring_span(&self, ring: usize) -> Range<usize> {
        self.ring_start(ring)..self.ring_ends[ring] as usize
    }

    #[inline]
    pub(crate) fn ring(&self, ring: usize) -> &[u32] {
        &self.corners[self.ring_span(ring)]
    }

    /// The places in `corners` of all of a face's rings.
    #[inline]
    pub fn corner_span(&self, face: usize) -> Range<usize> {
        let rings = self.ring_numbers(face);
        self.ring_start(rings.start)..self.ring_start(rings.end)
    }

    #[inline]
    pub fn rings(&self, face: usize) -> impl Iterator<Item = &[u32]> {
        self.ring_numbers(face).map(|ring| self.ring(ring))
    }

    #[inline]
    pub(crate) fn point(&self, index: u32) -> DVec3 {
        self.points[index as usize]
    }

    /// The normal, as long as twice the ring's area.
    pub(crate) fn ring_normal(&self, ring: &[u32]) -> DVec3 {
        let [first, second, rest @ ..] = ring else {
            return DVec3::ZERO;
        };
        let origin = self.point(*first);
        let (mut sum, mut previous) = (DVec3::ZERO, self.point(*second) - origin);
        for &corner in rest {
            let next = self.point(corner) - origin;
            sum += previous.cross(next);
            previous = next;
        }
        sum
    }

    /// The normal, as long as twice the face's area.
    pub fn face_normal(&self, face: usize) -> DVec3 {
        self.rings(face).map(|ring| self.ring_normal(ring)).sum()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(&self.points)
    }

    pub fn area(&self) -> f64 {
        (0..self.faces.len())
            .map(|face| self.face_normal(face).length())
            .sum::<f64>()
            / 2.0
    }

    /// Negative if the faces look inward. It means something only if the polyhedron is closed.
    pub fn volume(&self) -> f64 {
        let origin = self
            .corners
            .first()
            .map_or(DVec3::ZERO, |&corner| self.point(corner));
        let cone = |ring: &[u32]| {
            ring.first().map_or(0.0, |&at| {
                self.ring_normal(ring).dot(self.point(at) - origin)
            })
        };
        (0..self.ring_ends.len())
            .map(|ring| cone(self.ring(ring)))
            .sum::<f64>()
            / 6.0
    }

    /// Whether every edge is run as often one way as the other. The edges' hashes cancel if so, which needs no table.
    pub fn is_closed(&self) -> bool {
        let hash = |a: u32, b: u32| {
            let mixed = (u64::from(a) << 32 | u64::from(b)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (mixed ^ mixed >> 29).wrapping_mul(mixed | 1)
        };
        let mut sum = 0u64;
        for ring in 0..self.ring_ends.len() {
            edges(self.ring(ring))
                .for_each(|(a, b)| sum = sum.wrapping_add(hash(a, b)).wrapping_sub(hash(b, a)));
        }
        sum == 0
    }

    /// Faces stay outward, even under a mirror.
    pub fn transform(&mut self, transform: &DAffine3) {
        self.points
            .iter_mut()
            .for_each(|point| *point = transform.transform_point3(*point));
        let mirrors = transform.matrix3.determinant() < 0.0;
        if !self.normals.is_empty() {
            let turn = transform.matrix3.inverse().transpose() * if mirrors { -1.0 } else { 1.0 };
            self.normals.iter_mut().for_each(|normal| {
                *normal = (turn * normal.as_dvec3()).normalize_or_zero().as_vec3()
            });
        }
        if mirrors {
            self.flip();
        }
    }

    /// Turns every face over.
    pub fn flip(&mut self) {
        (0..self.ring_ends.len()).for_each(|ring| self.flip_ring(ring));
    }

    pub(crate) fn flip_ring(&mut self, ring: usize) {
        let span = self.ring_span(ring);
        self.corners[span.clone()].reverse();
        if let Some(normals) = self.normals.get_mut(span.clone()) {
            normals.reverse();
            normals.iter_mut().for_each(|normal| *normal = -*normal);
        }
        if let Some(uvs) = self.uvs.get_mut(span) {
            uvs.reverse();
        }
    }

    /// Normals and texture coordinates are dropped, unless this one was empty.
    pub fn append(&mut self, other: Self) {
        if self.is_empty() {
            *self = other;
            return;
        }
        let [points, corners, rings] =
            [self.points.len(), self.corners.len(), self.ring_ends.len()].map(|n| n as u32);
        self.points.extend(other.points);
        self.corners
            .extend(other.corners.iter().map(|corner| corner + points));
        self.ring_ends
            .extend(other.ring_ends.iter().map(|end| end + corners));
        self.faces.extend(other.faces.iter().map(|face| Face {
            rings_end: face.rings_end + rings,
            ..*face
        }));
        self.normals.clear();
        self.uvs.clear();
    }

    /// Equal for equal polyhedra. At 128 bits, unequal ones do not meet by chance.
    pub fn fingerprint(&self) -> u128 {
        let mut lanes = [0x243f_6a88_85a3_08d3u64, 0x1319_8a2e_0370_7344];
        let mut mix = |word: u64| {
            lanes[0] = (lanes[0] ^ word)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
                .rotate_left(29);
            lanes[1] =
                (lanes[1].rotate_left(23) ^ word ^ word >> 32).wrapping_mul(0xc2b2_ae3d_27d4_eb4f);
        };
        self.points.iter().for_each(|point| {
            point
                .to_array()
                .into_iter()
                .for_each(|value| mix(value.to_bits()))
        });
        self.corners
            .iter()
            .chain(&self.ring_ends)
            .for_each(|&word| mix(word.into()));
        self.faces
            .iter()
            .for_each(|face| mix(u64::from(face.tag) << 32 | u64::from(face.rings_end)));
        let shading = self
            .normals
            .iter()
            .flat_map(Vec3::to_array)
            .chain(self.uvs.iter().flat_map(Vec2::to_array));
        shading.for_each(|value| mix(value.to_bits().into()));
        u128::from(lanes[0]) << 64 | u128::from(lanes[1])
    }
}
