//! The buffers of one draw call.

use super::device::{Buffer, Gpu};
use super::plan::{Kind, Look, Plan};
use crate::Bounds;
use crate::section::Caps;
use crate::world::{Indices, Model, PackedMesh, Part, Point, Topology};
use bytemuck::{Pod, Zeroable, cast_slice};
use glam::{DVec3, Mat3, Vec3};
use wgpu::BufferUsages;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Vertex {
    position: [f32; 3],
    normal: [i8; 4],
    slot: u32,
}

/// Where a merged group or an instance is.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Placement {
    /// Whole metres, and a slot.
    origin: [i32; 4],
    rows: [[f32; 4]; 3],
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Segment {
    origin: [i32; 4],
    /// Each with its distance along the curve.
    ends: [[f32; 4]; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Merged,
    Instanced,
    Cap,
    Stroke,
}

/// How much to draw of a group, to get all its elements of at least some size.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    /// Of the largest element that the step before leaves out.
    pub size_m: f32,
    pub indices: u32,
    pub edge_indices: u32,
    pub instances: u32,
}

pub(super) struct Group {
    pub kind: Kind,
    pub shape: Shape,
    pub bounds: Bounds,
    /// In the order of the pipeline's vertex layouts.
    pub vertex_buffers: Vec<Buffer>,
    /// Triangles, and then edges from `steps.last().indices` on.
    pub indices: Option<(Buffer, wgpu::IndexFormat)>,
    pub steps: Vec<Extent>,
    pub slots: Vec<u32>,
    /// The union of its slots' flags.
    pub flags: u32,
}

#[derive(Default)]
struct Arrays {
    vertices: Vec<Vertex>,
    uvs: Vec<[f32; 2]>,
    triangles: Vec<u32>,
    edges: Vec<u32>,
    placements: Vec<Placement>,
    segments: Vec<Segment>,
    steps: Vec<Extent>,
    slots: Vec<u32>,
}

impl Group {
    pub fn build(gpu: &Gpu, model: &Model, plan: &Plan, with_edges: bool) -> Self {
        let parts = || plan.members.iter().map(|member| &model.parts[member.part as usize]);
        let bounds = parts().map(|part| model.part_bounds(part)).fold(Bounds::EMPTY, Bounds::union);
        let origin = bounds.centre().round();
        let shape = match plan.kind.topology {
            Topology::Lines => Shape::Stroke,
            _ if plan.is_instanced => Shape::Instanced,
            _ => Shape::Merged,
        };
        let (mut arrays, with_edges) = (Arrays::default(), with_edges && !plan.kind.is_mark);
        for (member, part) in plan.members.iter().zip(parts()) {
            let mesh = model.mesh_of(part);
            match shape {
                Shape::Stroke => arrays.add_segments(mesh, part),
                Shape::Instanced => arrays.add_instance(mesh, part, plan.kind.look, with_edges),
                _ => arrays.add_mesh(
                    mesh,
                    &Part { translation: part.translation - origin, ..*part },
                    plan.kind.look,
                    with_edges,
                ),
            }
            arrays.end_member(member.element_size_m, part.slot);
        }
        arrays.upload(gpu, plan.kind, shape, bounds)
    }

    pub fn of_caps(gpu: &Gpu, caps: Caps) -> Self {
        let bounds = caps.bounds();
        let origin = bounds.centre().round();
        let vertex = |&(point, slot): &(DVec3, u32)| Vertex {
            position: (point - origin).as_vec3().into(),
            normal: Point::FLAT,
            slot,
        };
        let vertices: Vec<_> = caps.points.iter().map(vertex).collect();
        let mut slots: Vec<_> = vertices.iter().map(|vertex| vertex.slot).collect();
        slots.dedup();
        let mut arrays = Arrays { vertices, triangles: caps.triangles, edges: caps.outlines, ..Arrays::default() };
        arrays.end_member(f32::MAX, 0);
        Arrays { slots, ..arrays }.upload(gpu, Kind::CAP, Shape::Cap, bounds)
    }

    /// `None` if all its elements are smaller.
    pub fn extent(&self, least_size_m: f32) -> Option<Extent> {
        self.steps.iter().take_while(|step| step.size_m >= least_size_m).last().copied()
    }

    pub fn byte_size(&self) -> u64 {
        self.vertex_buffers
            .iter()
            .chain(self.indices.iter().map(|(buffer, _)| buffer))
            .map(|buffer| buffer.0.size())
            .sum()
    }
}

impl Arrays {
    fn add_mesh(&mut self, mesh: &PackedMesh, part: &Part, look: Look, with_edges: bool) {
        let (base, offset) = (self.vertices.len() as u32, part.translation.as_vec3());
        let Mat3 { x_axis: x, y_axis: y, z_axis: z } = part.linear;
        let for_normals = Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        self.vertices.extend(mesh.points.iter().map(|point| {
            let [x, y, z, _] = point.normal.map(f32::from);
            let turned = || Point::pack_normal((for_normals * Vec3::new(x, y, z)).normalize_or_zero());
            let normal = if point.normal == Point::FLAT { Point::FLAT } else { turned() };
            Vertex { position: (part.linear * Vec3::from(point.position) + offset).into(), normal, slot: part.slot }
        }));
        if look >= Look::Textured {
            self.uvs.extend_from_slice(&mesh.uvs);
            self.uvs.resize(self.vertices.len(), [0.0; 2]);
        }
        mesh.indices.append_to(&mut self.triangles, base);
        if with_edges {
            self.edges.extend(mesh.edges().flatten().map(|index| base + index));
        }
    }

    fn add_instance(&mut self, mesh: &PackedMesh, part: &Part, look: Look, with_edges: bool) {
        if self.placements.is_empty() {
            self.add_mesh(
                mesh,
                &Part { linear: Mat3::IDENTITY, translation: DVec3::ZERO, slot: 0, ..*part },
                look,
                with_edges,
            );
        }
        let (origin, fraction) = split_metres(part.translation, part.slot);
        let rows = std::array::from_fn(|row| part.linear.row(row).extend(fraction[row]).into());
        self.placements.push(Placement { origin, rows });
    }

    fn add_segments(&mut self, mesh: &PackedMesh, part: &Part) {
        let world_from_mesh = part.world_from_mesh();
        self.segments.extend(mesh.edges().map(|ends| {
            let points = ends.map(|end| world_from_mesh.transform_point3(mesh.position(end)));
            let end =
                |end: usize| (points[end] - points[0].round()).as_vec3().extend(mesh.uvs[ends[end] as usize][0]).into();
            Segment { origin: split_metres(points[0], part.slot).0, ends: [end(0), end(1)] }
        }));
    }

    /// Members come largest first; a new step starts each time their size has fallen by a third.
    fn end_member(&mut self, element_size_m: f32, slot: u32) {
        let same = self.steps.pop_if(|step| element_size_m > step.size_m / 1.5);
        self.steps.push(Extent {
            size_m: same.map_or(element_size_m, |step| step.size_m),
            indices: self.triangles.len() as u32,
            edge_indices: self.edges.len() as u32,
            instances: (self.placements.len() + self.segments.len()).max(1) as u32,
        });
        if self.slots.last() != Some(&slot) {
            self.slots.push(slot);
        }
    }

    fn upload(mut self, gpu: &Gpu, kind: Kind, shape: Shape, bounds: Bounds) -> Group {
        if self.placements.is_empty() {
            self.placements.push(Placement { origin: split_metres(bounds.centre(), 0).0, rows: [[0.0; 4]; 3] });
        }
        let arrays: &[&[u8]] = match shape {
            Shape::Stroke => &[cast_slice(&self.segments)],
            _ => &[cast_slice(&self.vertices), cast_slice(&self.placements), cast_slice(&self.uvs)],
        };
        let filled = arrays.iter().filter(|bytes| !bytes.is_empty());
        let vertex_buffers = filled.map(|bytes| gpu.geometry_buffer(bytes, BufferUsages::VERTEX)).collect();
        self.triangles.append(&mut self.edges);
        self.triangles.resize(self.triangles.len().next_multiple_of(2), 0);
        let indices = (shape != Shape::Stroke).then(|| match Indices::new(self.triangles, self.vertices.len()) {
            Indices::Short(all) => {
                (gpu.geometry_buffer(cast_slice(&all), BufferUsages::INDEX), wgpu::IndexFormat::Uint16)
            }
            Indices::Long(all) => {
                (gpu.geometry_buffer(cast_slice(&all), BufferUsages::INDEX), wgpu::IndexFormat::Uint32)
            }
        });
        Group { kind, shape, bounds, vertex_buffers, indices, steps: self.steps, slots: self.slots, flags: 0 }
    }
}

/// Whole metres with the slot, and the rest.
pub(super) fn split_metres(point: DVec3, slot: u32) -> ([i32; 4], Vec3) {
    (point.round().as_ivec3().extend(slot as i32).into(), (point - point.round()).as_vec3())
}
