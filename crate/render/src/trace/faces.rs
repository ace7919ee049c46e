//! The triangles of all models in one hierarchy of boxes, and where a ray crosses them.

use crate::world::{ElementRange, MeshInstance, Model, Topology, World};
use glam::{DVec3, Vec2, Vec3, Vec3A};
use obvhs::aabb::Aabb;
use obvhs::bvh2::{Bvh2, leaf_collapser};
use obvhs::ploc::{PlocBuilder, PlocSearchDistance, SortPrecision};
use obvhs::ray::{Ray, RayHit};
use oriel_scene::{Layer, Role};

/// Past this many triangles, the smallest elements are left out. Each takes about 200 bytes.
const MAX_TRIANGLES: usize = 1_500_000;
/// Triangles are grown by this share of their size, so that no ray slips between two of them.
const TRIANGLE_SLACK: f32 = 1e-5;
/// The most triangles in a leaf of the hierarchy, and what a step through it costs in triangles.
const LEAF_TRIANGLES: u32 = 4;
const STEP_COST: f32 = 1.5;
/// What lies farther than this from the origin is left out, since an f32 could not place it.
const MAX_OFFSET_M: f32 = 1e5;

/// One instance of a mesh.
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// The number of its model, and its index among that model's instances.
    pub model: u32,
    pub instance: u32,
    pub is_solid: bool,
}

#[derive(Clone, Copy)]
struct Triangle {
    corner: Vec3,
    sides: [Vec3; 2],
    part: u32,
    /// Its number in its mesh.
    number: u32,
}

/// Where a ray meets a triangle.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub distance_m: f32,
    /// An index into [`Faces::parts`].
    pub part: usize,
    /// The triangle's number in its mesh, and the weights of its second and third corner.
    pub triangle: usize,
    pub weights: Vec2,
    /// The triangle's unit normal, on the side that the ray comes from.
    pub normal: Vec3A,
    /// Whether the ray leaves a solid here.
    pub is_exit: bool,
}

/// Its points are offsets from `origin`, which keeps them exact in f32.
pub(super) struct Faces {
    pub origin: DVec3,
    pub parts: Vec<Part>,
    /// In the order of the hierarchy's leaves.
    triangles: Vec<Triangle>,
    hierarchy: Bvh2,
}

impl Faces {
    pub fn new(world: &World, origin: DVec3) -> Self {
        let mut faces = Self {
            origin,
            parts: Vec::new(),
            triangles: Vec::new(),
            hierarchy: Bvh2::default(),
        };
        for (number, model, range) in largest_first(world) {
            for index in range.instance_indices() {
                faces.add(number, model, index);
            }
        }
        if !faces.triangles.is_empty() {
            faces.build_hierarchy();
        }
        faces
    }

    pub fn local(&self, point: DVec3) -> Vec3A {
        (point - self.origin).as_vec3a()
    }

    pub fn in_world(&self, point: Vec3A) -> DVec3 {
        self.origin + point.as_dvec3()
    }

    /// Visits the crossings of a ray with a unit direction, in no order. The visitor returns how
    /// far the ray is still of interest.
    #[inline]
    pub fn cross(
        &self,
        start: Vec3A,
        direction: Vec3A,
        reach_m: f32,
        mut visit: impl FnMut(Crossing) -> f32,
    ) {
        if self.triangles.is_empty() || !(start + direction).is_finite() {
            return;
        }
        let ray = Ray::new(start, direction, 0.0, reach_m);
        let meet = |ray: &Ray, index: usize| match self.crossing(ray, &self.triangles[index]) {
            Some(crossing) => visit(crossing),
            None => f32::INFINITY,
        };
        self.hierarchy.ray_traverse(ray, &mut RayHit::none(), meet);
    }

    /// The method of Möller and Trumbore.
    #[inline]
    fn crossing(&self, ray: &Ray, triangle: &Triangle) -> Option<Crossing> {
        let [first, second] = triangle.sides.map(Vec3A::from);
        let across = ray.direction.cross(second);
        let facing = first.dot(across);
        let offset = ray.origin - Vec3A::from(triangle.corner);
        let up = offset.cross(first);
        let solved = Vec3A::new(offset.dot(across), ray.direction.dot(up), second.dot(up)) / facing;
        let is_inside = solved.x >= -TRIANGLE_SLACK
            && solved.y >= -TRIANGLE_SLACK
            && solved.x + solved.y <= 1.0 + TRIANGLE_SLACK;
        (is_inside && solved.z > 0.0 && solved.z < ray.tmax).then(|| Crossing {
            distance_m: solved.z,
            part: triangle.part as usize,
            triangle: triangle.number as usize,
            weights: Vec2::new(solved.x, solved.y),
            normal: first.cross(second).normalize_or_zero() * facing.signum(),
            is_exit: facing < 0.0 && self.parts[triangle.part as usize].is_solid,
        })
    }

    fn add(&mut self, number: u32, model: &Model, index: usize) {
        let instance = &model.instances[index];
        let mesh = model.mesh_of(instance);
        let has_room = self.triangles.len() + mesh.triangle_count() <= MAX_TRIANGLES;
        // The marks of diagrams are on reserved layers.
        let is_mark = model.slot_of(instance).layer >= Layer::FIRST_RESERVED;
        if !model.is_body(instance) || is_mark || !has_room {
            return;
        }
        let world_from_mesh = instance.world_from_mesh();
        for (triangle, corners) in mesh.triangles().enumerate() {
            let [a, b, c] = corners.map(|corner| {
                let point = world_from_mesh.transform_point3(mesh.position(corner));
                (point - self.origin).as_vec3()
            });
            if (a.abs() + b.abs() + c.abs()).element_sum() < MAX_OFFSET_M {
                self.triangles.push(Triangle {
                    corner: a,
                    sides: [b - a, c - a],
                    part: self.parts.len() as u32,
                    number: triangle as u32,
                });
            }
        }
        self.parts.push(Part {
            model: number,
            instance: index as u32,
            is_solid: mesh.topology == Topology::Solid,
        });
    }

    fn build_hierarchy(&mut self) {
        let boxes: Vec<Aabb> = self.triangles.iter().map(Triangle::bounds).collect();
        self.hierarchy = PlocBuilder::with_capacity(boxes.len()).build(
            PlocSearchDistance::Medium,
            &boxes,
            (0..boxes.len() as u32).collect(),
            SortPrecision::U64,
            2,
        );
        leaf_collapser::collapse(&mut self.hierarchy, LEAF_TRIANGLES, STEP_COST);
        let order = self.hierarchy.primitive_indices.iter();
        self.triangles = order.map(|&index| self.triangles[index as usize]).collect();
    }
}

impl Part {
    pub fn in_world<'a>(&self, world: &'a World) -> Option<(&'a Model, &'a MeshInstance)> {
        let model = world.get(self.model)?;
        Some((model, &model.instances[self.instance as usize]))
    }
}

impl Triangle {
    fn bounds(&self) -> Aabb {
        /// A ray could miss a box that has no thickness.
        const MARGIN_M: f32 = 1e-4;
        let [first, second] = self.sides;
        let low = self.corner + first.min(second).min(Vec3::ZERO) - MARGIN_M;
        let high = self.corner + first.max(second).max(Vec3::ZERO) + MARGIN_M;
        Aabb::new(low.into(), high.into())
    }
}

/// Returns the physical elements of the models on show, each with its model and that one's number.
fn largest_first(world: &World) -> Vec<(u32, &Model, &ElementRange)> {
    let mut ranges = Vec::new();
    for (number, model) in world.shown() {
        for range in &model.ranges {
            if model.element_of(range).role == Role::Physical {
                ranges.push((number, model, range));
            }
        }
    }
    let size_m = |(_, model, range): &(u32, &Model, &ElementRange)| model.element_of(range).size_m;
    ranges.sort_by(|a, b| size_m(b).total_cmp(&size_m(a)));
    ranges
}
