//! The last step: a polyhedron becomes f32 triangles with normals.

use crate::polygon::edges;
use crate::triangulate::Triangulator;
use crate::{Budget, Coverage, OverBudget, Polyhedron};
use glam::{DVec3, Vec3};

/// Faces that meet at less than this (32°) may be chords of one curved surface.
const CREASE_COSINE: f32 = 0.848;

/// They are not, if the narrower one's width times the angle is above this: that is a ridge between
/// two flats.
const RIDGE_M: f32 = 0.08;

/// The most distinct normals that are tried at one point, which bounds the work at the hub of a
/// fan.
const MAX_FANS: usize = 12;

/// A given normal that lies nearly in its face's plane is wrong, and is ignored.
const LEAST_GIVEN_COSINE: f32 = 0.05;

const NONE: u32 = u32::MAX;

/// Buffers to which a mesh is added. Its indices count from its own first vertex.
pub struct Triangles<'a> {
    pub positions: &'a mut Vec<[f32; 3]>,
    pub normals: &'a mut Vec<[f32; 3]>,
    pub uvs: &'a mut Vec<[f32; 2]>,
    pub indices: &'a mut Vec<u32>,
}

/// Turns polyhedra into triangles. It holds scratch space, so that meshing many small shapes
/// allocates nothing.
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
    /// Weighted by the faces' widths, so that a fillet does not bend the shading of the flat beside
    /// it.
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
    /// `normal` is as long as twice the face's area.
    #[inline]
    fn of(shape: &Polyhedron, corners: &[u32], normal: DVec3) -> Self {
        let sides = edges(corners).map(|(a, b)| shape.point(a).distance_squared(shape.point(b)));
        let longest = sides.fold(0.0, f64::max).sqrt();
        let length = normal.length();
        let area = length / 2.0;
        Self {
            normal: if length > 0.0 {
                (normal / length).as_vec3()
            } else {
                Vec3::Z
            },
            width: (area / longest).min(area.sqrt()) as f32,
        }
    }

    /// A normal from the file, turned to this face's side. `None` if it cannot be this face's.
    fn accept(self, given: Vec3) -> Option<Vec3> {
        let cosine = given.dot(self.normal);
        if cosine.abs() > LEAST_GIVEN_COSINE {
            Some(given * cosine.signum())
        } else {
            None
        }
    }

    fn blends_with(self, other: Self) -> bool {
        let cosine = self.normal.dot(other.normal);
        let width = self.width.min(other.width);
        cosine > CREASE_COSINE && 2.0 * (1.0 - cosine) * width * width < RIDGE_M * RIDGE_M
    }
}

impl Mesher {
    /// Adds the chosen faces as one mesh, with positions relative to `origin`. Gives the worst
    /// coverage of any face.
    ///
    /// A face that the budget does not reach to is left out, and the mesh is sound without it.
    pub fn mesh(
        &mut self,
        shape: &Polyhedron,
        faces: &mut dyn Iterator<Item = usize>,
        origin: DVec3,
        out: &mut Triangles,
        budget: &Budget,
    ) -> Result<Coverage, OverBudget> {
        for point in self.touched.drain(..) {
            self.newest[point as usize] = NONE;
        }
        self.newest
            .resize(self.newest.len().max(shape.points.len()), NONE);
        self.fans.clear();
        let first_uv = out.uvs.len();
        let mut worst = Ok(Coverage::EdgeToEdge);
        for face in faces {
            let normal = shape.face_normal(face);
            let coverage = self.triangulator.face(shape, face, normal, budget);
            if coverage.is_ok() && !self.triangulator.triangles.is_empty() {
                self.add_face(shape, face, normal, origin, first_uv, out);
            }
            if worst.is_ok() && coverage != Ok(Coverage::EdgeToEdge) {
                worst = coverage;
            }
        }
        for fan in &self.fans {
            out.normals
                .push(fan.sum.normalize_or(fan.first.normal).to_array());
        }
        worst
    }

    /// Adds the triangles that the triangulator holds.
    fn add_face(
        &mut self,
        shape: &Polyhedron,
        face: usize,
        normal: DVec3,
        origin: DVec3,
        first_uv: usize,
        out: &mut Triangles,
    ) {
        let span = shape.corner_span(face);
        let corners = &shape.corners[span.clone()];
        let facet = Facet::of(shape, corners, normal);
        self.vertices.clear();
        for (index, &point) in span.clone().zip(corners) {
            let given = shape
                .normals
                .get(index)
                .and_then(|&given| facet.accept(given));
            let uv = shape.uvs.get(index).map(|uv| uv.to_array());
            let fits = |vertex: u32, fan: &Fan| {
                let has_normal = match given {
                    Some(given) => given == fan.first.normal,
                    None => facet.blends_with(fan.latest) || facet.blends_with(fan.first),
                };
                has_normal && uv.is_none_or(|uv| out.uvs[first_uv + vertex as usize] == uv)
            };
            let normal = given.unwrap_or(facet.normal);
            let vertex = match self.find_fan(point, fits) {
                Some(vertex) => vertex,
                None => {
                    out.positions
                        .push((shape.point(point) - origin).as_vec3().to_array());
                    out.uvs.extend(uv);
                    self.open_fan(point, Facet { normal, ..facet })
                }
            };
            let fan = &mut self.fans[vertex as usize];
            fan.sum += normal * facet.width;
            fan.latest = facet;
            self.vertices.push(vertex);
        }
        let triangles = self.triangulator.triangles.iter();
        out.indices
            .extend(triangles.map(|&index| self.vertices[index as usize - span.start]));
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
