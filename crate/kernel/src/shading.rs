//! The last step: a polyhedron becomes f32 triangles with normals.

use crate::Polyhedron;
use crate::polygon::edges;
use crate::triangulate::Triangulator;
use glam::{DVec3, Vec3};

/// Faces that meet at less than this (32°) may be chords of one curved surface.
const CREASE_COSINE: f32 = 0.848;

/// They are not, if the narrower one's width times the angle is above this: that is a ridge between two flats.
const RIDGE_M: f32 = 0.08;

/// The most distinct normals that are tried at one point, which bounds the work at the hub of a fan.
const MAX_FANS: usize = 12;

const NONE: u32 = u32::MAX;

/// Buffers to which a mesh is added. Its indices count from its own first vertex.
pub struct Triangles<'a> {
    pub positions: &'a mut Vec<[f32; 3]>,
    pub normals: &'a mut Vec<[f32; 3]>,
    pub uvs: &'a mut Vec<[f32; 2]>,
    pub indices: &'a mut Vec<u32>,
}

/// Holds scratch space, so that meshing many small shapes allocates nothing.
#[derive(Default)]
pub struct Mesher {
    triangulator: Triangulator,
    /// The newest fan at each point.
    newest: Vec<u32>,
    fans: Vec<Fan>,
    /// The vertex at each corner of the current face.
    vertices: Vec<u32>,
    /// The points that have a fan, so that `newest` is cleared in the time of one mesh.
    touched: Vec<u32>,
}

/// The faces around a point that share a normal there, and so a vertex.
struct Fan {
    /// Weighted by the faces' widths, so that a fillet does not bend the shading of the flat beside it.
    sum: Vec3,
    latest: Facet,
    first: Facet,
    older: u32,
}

#[derive(Clone, Copy)]
struct Facet {
    normal: Vec3,
    width: f32,
}

impl Facet {
    fn blends_with(self, other: Self) -> bool {
        let cosine = self.normal.dot(other.normal);
        let width = self.width.min(other.width);
        cosine > CREASE_COSINE && 2.0 * (1.0 - cosine) * width * width < RIDGE_M * RIDGE_M
    }
}

impl Mesher {
    /// Adds the chosen faces as one mesh, with positions relative to `origin`.
    pub fn mesh(
        &mut self,
        shape: &Polyhedron,
        faces: &mut dyn Iterator<Item = usize>,
        origin: DVec3,
        out: &mut Triangles,
    ) {
        self.touched
            .drain(..)
            .for_each(|point| self.newest[point as usize] = NONE);
        self.newest
            .resize(self.newest.len().max(shape.points.len()), NONE);
        self.fans.clear();
        let first_uv = out.uvs.len();
        faces.for_each(|face| self.add_face(shape, face, origin, first_uv, out));
        out.normals.extend(
            self.fans
                .iter()
                .map(|fan| fan.sum.normalize_or(fan.first.normal).to_array()),
        );
    }

    #[inline(never)]
    fn add_face(
        &mut self,
        shape: &Polyhedron,
        face: usize,
        origin: DVec3,
        first_uv: usize,
        out: &mut Triangles,
    ) {
        let (normal, span) = (shape.face_normal(face), shape.corner_span(face));
        self.triangulator.face(shape, face, normal);
        if self.triangulator.triangles.is_empty() {
            return;
        }
        let corners = &shape.corners[span.clone()];
        let longest = edges(corners)
            .map(|(a, b)| shape.point(a).distance_squared(shape.point(b)))
            .fold(0.0, f64::max);
        let length = normal.length();
        let width = (length / 2.0 / longest.sqrt()).min((length / 2.0).sqrt()) as f32;
        let facet = Facet {
            normal: if length > 0.0 {
                (normal / length).as_vec3()
            } else {
                Vec3::Z
            },
            width,
        };

        self.vertices.clear();
        for (place, &point) in span.clone().zip(corners) {
            let given = shape
                .normals
                .get(place)
                .copied()
                .filter(|given| given.dot(facet.normal).abs() > 0.05);
            let given = given.map(|given| given * given.dot(facet.normal).signum());
            let uv = shape.uvs.get(place).map(|uv| uv.to_array());
            let fits = |vertex: u32, fan: &Fan| {
                uv.is_none_or(|uv| out.uvs[first_uv + vertex as usize] == uv)
                    && given.map_or_else(
                        || facet.blends_with(fan.latest) || facet.blends_with(fan.first),
                        |n| n == fan.first.normal,
                    )
            };
            let vertex = self.find_fan(point, fits).unwrap_or_else(|| {
                out.positions
                    .push((shape.point(point) - origin).as_vec3().to_array());
                out.uvs.extend(uv);
                self.open_fan(
                    point,
                    Facet {
                        normal: given.unwrap_or(facet.normal),
                        width,
                    },
                )
            });
            let fan = &mut self.fans[vertex as usize];
            fan.sum += given.unwrap_or(facet.normal) * width;
            fan.latest = facet;
            self.vertices.push(vertex);
        }
        out.indices.extend(
            self.triangulator
                .triangles
                .iter()
                .map(|&place| self.vertices[place as usize - span.start]),
        );
    }

    #[inline]
    fn find_fan(&self, point: u32, fits: impl Fn(u32, &Fan) -> bool) -> Option<u32> {
        let mut vertex = self.newest[point as usize];
        for _ in 0..MAX_FANS {
            let fan = self.fans.get(vertex as usize)?;
            if fits(vertex, fan) {
                return Some(vertex);
            }
            vertex = fan.older;
        }
        None
    }

    #[inline]
    fn open_fan(&mut self, point: u32, facet: Facet) -> u32 {
        let vertex = self.fans.len() as u32;
        let older = std::mem::replace(&mut self.newest[point as usize], vertex);
        if older == NONE {
            self.touched.push(point);
        }
        self.fans.push(Fan {
            sum: Vec3::ZERO,
            latest: facet,
            first: facet,
            older,
        });
        vertex
    }
}
