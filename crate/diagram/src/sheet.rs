//! A surface with local axes, its rim, and the solid that it becomes with a thickness.

use crate::canvas::axes_about;
use glam::{DAffine3, DMat3, DVec2, DVec3, Vec3, Vec3Swizzles};
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::{Cause, Entity, Fault, Flaw, attr, class, placement};
use oriel_kernel::{Bounds, Mesher, Polyhedron, Triangles};
use rustc_hash::FxHashSet;

/// A surface is flat if its normals all have at least this cosine with its Z axis.
const FLAT_COSINE: f64 = 0.999;
/// Marks are spread over a surface in no more than this many rows and columns.
const MAX_ROWS: usize = 8;

/// The reference surface of a member, a connection, a load or a boundary. It has some area.
#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    /// Its faces, in the model's coordinates.
    pub shape: Polyhedron,
    /// The origin and the axes of its surface's parameters.
    pub frame: DAffine3,
    triangles: Vec<[DVec3; 3]>,
    /// -1 if the faces look against the surface's normal.
    sense: f64,
}

impl Sheet {
    /// The faces of some placed items. The first gives the axes.
    pub fn read(
        reader: &mut ShapeReader,
        (first, world_from_item): (Entity, DAffine3),
        others: &[(Entity, DAffine3)],
    ) -> Result<Self, Fault> {
        let mut shape = Polyhedron::default();
        for (item, placement) in [(first, world_from_item)].iter().chain(others) {
            let mut faces = reader.faces(*item)?;
            faces.transform(placement);
            shape.append(faces);
        }
        let triangles = triangles_of(&shape, reader);
        reader.spend(first, 3 * triangles.len())?;
        let largest = largest(&triangles).ok_or(first.fault(Cause::Invalid(Flaw::NoArea)))?;
        let sense = if first.flag(attr::SameSense) == Some(false) {
            -1.0
        } else {
            1.0
        };
        let normal = normal_of(largest).normalize_or(DVec3::Z) * sense;
        // Some exporters give every face the same plane, whether it lies in it or not.
        let frame = plane_of(first)
            .map(|plane| world_from_item * plane)
            .filter(|plane| plane.matrix3.z_axis.dot(normal).abs() > FLAT_COSINE)
            .unwrap_or_else(|| {
                let axes = placement::build_axes(Some(normal), None);
                DAffine3::from_mat3_translation(axes, largest[0])
            });
        Ok(Self {
            sense: sense * frame.matrix3.z_axis.dot(normal).signum(),
            shape,
            frame,
            triangles,
        })
    }

    pub fn area(&self) -> f64 {
        self.shape.area()
    }

    /// The edges that only one face has.
    pub fn rim(&self) -> Vec<[DVec3; 2]> {
        let point = |corner: u32| self.shape.points[corner as usize];
        self.rim_corners()
            .into_iter()
            .map(|edge| edge.map(point))
            .collect()
    }

    /// The local axes at the part of it that is nearest to a point.
    pub fn axes_near(&self, point: DVec3) -> DMat3 {
        let distance = |triangle: &&[DVec3; 3]| centre_of(triangle).distance_squared(point);
        let nearest = self
            .triangles
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.map_or(self.frame.matrix3, |triangle| self.axes_of(triangle))
    }

    /// Local axes at points that are about `spacing_m` apart. There is at least one.
    pub fn spread(&self, spacing_m: f64) -> Vec<DAffine3> {
        let at_centre = |triangle: &[DVec3; 3]| {
            DAffine3::from_mat3_translation(self.axes_of(triangle), centre_of(triangle))
        };
        let z = self.frame.matrix3.z_axis;
        let is_flat = |triangle| normal_of(triangle).normalize_or(z).dot(z).abs() > FLAT_COSINE;
        if !self.triangles.iter().all(is_flat) {
            let count = ((self.area() / spacing_m.powi(2)) as usize).clamp(1, MAX_ROWS.pow(2));
            let stride = self.triangles.len().div_ceil(count);
            return self
                .triangles
                .iter()
                .step_by(stride)
                .map(at_centre)
                .collect();
        }
        let mut frames = self.grid(spacing_m);
        if frames.is_empty() {
            frames.extend(largest(&self.triangles).map(at_centre));
        }
        frames
    }

    /// The solid that reaches half of a thickness to each side.
    pub fn thickened(&self, thickness_m: f64) -> Polyhedron {
        let shape = &self.shape;
        let mut normals = vec![DVec3::ZERO; shape.points.len()];
        for face in 0..shape.faces.len() {
            let normal = shape.face_normal(face).normalize_or_zero();
            for &corner in &shape.corners[shape.corner_span(face)] {
                normals[corner as usize] += normal;
            }
        }
        let side = |offset_m: f64| {
            let mut side = shape.clone();
            side.normals.clear();
            side.uvs.clear();
            for (point, normal) in side.points.iter_mut().zip(&normals) {
                *point += normal.normalize_or_zero() * offset_m;
            }
            side
        };
        let mut solid = side(thickness_m / 2.0);
        let mut back = side(-thickness_m / 2.0);
        back.flip();
        solid.append(back);
        let behind = shape.points.len() as u32;
        for [from, to] in self.rim_corners() {
            solid.add_face(&[to, from, from + behind, to + behind]);
        }
        solid
    }

    fn rim_corners(&self) -> Vec<[u32; 2]> {
        let mut edges = Vec::new();
        for ring in (0..self.shape.faces.len()).flat_map(|face| self.shape.rings(face)) {
            let next = ring.iter().cycle().skip(1);
            edges.extend(ring.iter().zip(next).map(|(&from, &to)| [from, to]));
        }
        let all: FxHashSet<_> = edges.iter().copied().collect();
        edges.retain(|&[from, to]| !all.contains(&[to, from]));
        edges
    }

    fn axes_of(&self, triangle: &[DVec3; 3]) -> DMat3 {
        let own = self.frame.matrix3;
        let z = (normal_of(triangle) * self.sense).normalize_or(own.z_axis);
        match z.cross(own.x_axis).try_normalize() {
            Some(y) => DMat3::from_cols(y.cross(z), y, z),
            None => axes_about(z),
        }
    }

    /// The middles of the cells of a grid over a flat sheet, where they lie on it.
    fn grid(&self, spacing_m: f64) -> Vec<DAffine3> {
        let local_from_world = self.frame.inverse();
        let to_local = |point| local_from_world.transform_point3(point);
        let local: Vec<_> = self.triangles.iter().map(|it| it.map(to_local)).collect();
        let bounds = Bounds::of(local.as_flattened());
        let size = bounds.size().xy();
        let [columns, rows] = (size / spacing_m)
            .to_array()
            .map(|count| (count.round() as usize).clamp(1, MAX_ROWS));
        let mut frames = Vec::new();
        for cell in 0..columns * rows {
            let middle = DVec2::new((cell % columns) as f64, (cell / columns) as f64) + 0.5;
            let point = bounds.min.xy() + size * middle / DVec2::new(columns as f64, rows as f64);
            if local.iter().any(|triangle| holds(triangle, point)) {
                let offset = point.extend(bounds.centre().z);
                frames.push(self.frame * DAffine3::from_translation(offset));
            }
        }
        frames
    }
}

fn plane_of(face: Entity) -> Option<DAffine3> {
    let surface = face.target(attr::FaceSurface)?;
    let position = surface
        .target(attr::Position)
        .filter(|_| surface.is(class::IfcPlane))?;
    placement::axis_placement(position).ok()
}

fn triangles_of(shape: &Polyhedron, reader: &ShapeReader) -> Vec<[DVec3; 3]> {
    let origin = shape.points.first().copied().unwrap_or_default();
    let (mut positions, mut indices) = (Vec::new(), Vec::new());
    let mut out = Triangles {
        positions: &mut positions,
        normals: &mut Vec::new(),
        uvs: &mut Vec::new(),
        indices: &mut indices,
    };
    let faces = &mut (0..shape.faces.len());
    if Mesher::default()
        .mesh(shape, faces, origin, &mut out, reader.budget())
        .is_err()
    {
        return Vec::new();
    }
    let point = |index: u32| origin + Vec3::from(positions[index as usize]).as_dvec3();
    indices
        .as_chunks()
        .0
        .iter()
        .map(|corners: &[u32; 3]| corners.map(point))
        .collect()
}

fn largest(triangles: &[[DVec3; 3]]) -> Option<&[DVec3; 3]> {
    let size = |triangle| normal_of(triangle).length_squared();
    triangles.iter().max_by(|a, b| size(a).total_cmp(&size(b)))
}

fn normal_of(&[a, b, c]: &[DVec3; 3]) -> DVec3 {
    (b - a).cross(c - a)
}

fn centre_of(&[a, b, c]: &[DVec3; 3]) -> DVec3 {
    (a + b + c) / 3.0
}

/// Whether a point lies in a triangle as seen along Z, or on its edge.
fn holds(triangle: &[DVec3; 3], point: DVec2) -> bool {
    let [a, b, c] = triangle.map(|corner| corner.xy() - point);
    let turns = [a.perp_dot(b), b.perp_dot(c), c.perp_dot(a)];
    turns.iter().all(|&turn| turn >= 0.0) || turns.iter().all(|&turn| turn <= 0.0)
}
