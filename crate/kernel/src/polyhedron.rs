use crate::polygon::edges;
use crate::{Bounds, EdgeBalance};
use bytemuck::{Pod, Zeroable, cast_slice};
use glam::{DAffine3, DVec3, Vec2, Vec3};
use std::ops::Range;
use xxhash_rust::xxh3::xxh3_128;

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
    /// The normals that the file gave: none, or one for each corner. Cutting drops them.
    pub normals: Vec<Vec3>,
    /// The texture coordinates: none, or one for each corner. Cutting drops them.
    pub uvs: Vec<Vec2>,
}

/// One face of a [`Polyhedron`].
#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Face {
    /// Where its rings end in `ring_ends`.
    pub(crate) rings_end: u32,
    /// The caller's own number, such as a material. It stays with the face and its pieces.
    pub tag: u32,
}

impl Polyhedron {
    /// The tag of a face that the caller has given none.
    pub const UNTAGGED: u32 = u32::MAX;

    /// An empty polyhedron, with room for a shell of that many quadrilaterals.
    pub fn with_room_for(faces: usize) -> Self {
        Self {
            points: Vec::with_capacity(faces + 2),
            corners: Vec::with_capacity(4 * faces),
            ring_ends: Vec::with_capacity(faces),
            faces: Vec::with_capacity(faces),
            ..Self::default()
        }
    }

    /// Adds a point, and gives its number.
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

    /// Adds an untagged face with no holes.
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

    /// Whether it has no faces.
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

    /// The indices in `corners` of all of a face's rings.
    #[inline]
    pub fn corner_span(&self, face: usize) -> Range<usize> {
        let rings = self.ring_numbers(face);
        self.ring_start(rings.start)..self.ring_start(rings.end)
    }

    /// The rings of a face, the outline first.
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
        let mut sum = DVec3::ZERO;
        let mut previous = self.point(*second) - origin;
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

    /// The box round its points.
    pub fn bounds(&self) -> Bounds {
        Bounds::of(&self.points)
    }

    /// The area of all its faces.
    pub fn area(&self) -> f64 {
        (0..self.faces.len())
            .map(|face| self.face_normal(face).length())
            .sum::<f64>()
            / 2.0
    }

    /// The volume, which is negative if the faces look inward. It means something only if the
    /// polyhedron is closed.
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

    /// Whether every edge is run as often one way as the other.
    pub fn is_closed(&self) -> bool {
        let mut balance = EdgeBalance::default();
        for ring in 0..self.ring_ends.len() {
            for (from, to) in edges(self.ring(ring)) {
                balance.add(from, to);
            }
        }
        balance.is_closed()
    }

    /// The tag for new faces: that of the first face.
    pub(crate) fn first_tag(&self) -> u32 {
        self.faces.first().map_or(Self::UNTAGGED, |face| face.tag)
    }

    /// The box round some of its points.
    pub(crate) fn bounds_of(&self, corners: &[u32]) -> Bounds {
        corners.iter().fold(Bounds::EMPTY, |bounds, &corner| {
            bounds.with(self.point(corner))
        })
    }

    /// Drops the points that no corner uses.
    pub fn compact(&mut self) {
        let mut renumbered = vec![u32::MAX; self.points.len()];
        let old = std::mem::take(&mut self.points);
        for corner in &mut self.corners {
            let slot = &mut renumbered[*corner as usize];
            if *slot == u32::MAX {
                *slot = self.points.len() as u32;
                self.points.push(old[*corner as usize]);
            }
            *corner = *slot;
        }
    }

    /// Moves the polyhedron. Its faces stay outward, even under a mirror.
    pub fn transform(&mut self, transform: &DAffine3) {
        for point in &mut self.points {
            *point = transform.transform_point3(*point);
        }
        let mirrors = transform.matrix3.determinant() < 0.0;
        if !self.normals.is_empty() {
            let turn = transform.matrix3.inverse().transpose() * if mirrors { -1.0 } else { 1.0 };
            for normal in &mut self.normals {
                *normal = (turn * normal.as_dvec3()).normalize_or_zero().as_vec3();
            }
        }
        if mirrors {
            self.flip();
        }
    }

    /// Turns every face over.
    pub fn flip(&mut self) {
        for ring in 0..self.ring_ends.len() {
            self.flip_ring(ring);
        }
    }

    pub(crate) fn flip_ring(&mut self, ring: usize) {
        let span = self.ring_span(ring);
        self.corners[span.clone()].reverse();
        if let Some(normals) = self.normals.get_mut(span.clone()) {
            normals.reverse();
            for normal in normals {
                *normal = -*normal;
            }
        }
        if let Some(uvs) = self.uvs.get_mut(span) {
            uvs.reverse();
        }
    }

    /// Adds the faces of another. Normals and texture coordinates are dropped, unless this one was
    /// empty.
    pub fn append(&mut self, other: Self) {
        if self.is_empty() {
            *self = other;
            return;
        }
        let points = self.points.len() as u32;
        let corners = self.corners.len() as u32;
        let rings = self.ring_ends.len() as u32;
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

    /// A 128-bit XXH3 hash of all that it holds. Unequal polyhedra do not share one by chance.
    pub fn fingerprint(&self) -> u128 {
        let lists: [&[u8]; 6] = [
            cast_slice(&self.points),
            cast_slice(&self.corners),
            cast_slice(&self.ring_ends),
            cast_slice(&self.faces),
            cast_slice(&self.normals),
            cast_slice(&self.uvs),
        ];
        xxh3_128(cast_slice(&lists.map(xxh3_128)))
    }
}
