//! The buffers of one draw call.

use super::detail::{Grids, LEVELS, Level, Ranked, level_of, survivors};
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
    /// With [`Grids::bits`].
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

/// How much to draw of a group at one level of detail.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// In the frame of the group's vertices.
    pub grid: Level,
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
    /// Triangles, and then edges from `extents[0].indices` on.
    pub indices: Option<(Buffer, wgpu::IndexFormat)>,
    pub extents: [Extent; LEVELS],
    pub slots: Vec<u32>,
    /// The union of its slots' flags.
    pub flags: u32,
}

#[derive(Default)]
struct Arrays {
    vertices: Vec<Vertex>,
    uvs: Vec<[f32; 2]>,
    triangles: Ranked<3>,
    edges: Ranked<2>,
    placements: Vec<Placement>,
    segments: Vec<Segment>,
    /// The last level of each placement or segment.
    lifetimes: Vec<Level>,
    /// How many levels finer the grid must be, since instances are enlarged.
    enlargement: Level,
    slots: Vec<u32>,
}

/// What to make of a group's meshes.
#[derive(Clone, Copy)]
struct Recipe {
    look: Look,
    has_edges: bool,
    is_coarsened: bool,
}

impl Group {
    pub fn build(gpu: &Gpu, model: &Model, plan: &Plan, is_settled: bool) -> Self {
        let parts = || {
            plan.members
                .iter()
                .map(|member| &model.parts[member.part as usize])
        };
        let bounds = parts()
            .map(|part| model.part_bounds(part))
            .fold(Bounds::EMPTY, Bounds::union);
        let origin = bounds.centre().round();
        let shape = match plan.kind.topology {
            Topology::Lines => Shape::Stroke,
            _ if plan.is_instanced => Shape::Instanced,
            _ => Shape::Merged,
        };
        let is_body = !plan.kind.is_mark;
        let recipe = Recipe {
            look: plan.kind.look,
            has_edges: is_settled && is_body,
            is_coarsened: is_body,
        };
        let mut arrays = Arrays::default();
        for (member, part) in plan.members.iter().zip(parts()) {
            let (mesh, lifetime) = (model.mesh_of(part), level_of(member.element_size_m));
            match shape {
                Shape::Stroke => arrays.add_segments(mesh, part),
                Shape::Instanced => arrays.add_instance(mesh, part, recipe),
                _ => arrays.add_mesh(
                    mesh,
                    &Part {
                        translation: part.translation - origin,
                        ..*part
                    },
                    recipe,
                    lifetime,
                ),
            }
            arrays
                .lifetimes
                .resize(arrays.placements.len() + arrays.segments.len(), lifetime);
            if arrays.slots.last() != Some(&part.slot) {
                arrays.slots.push(part.slot);
            }
        }
        arrays.upload(gpu, plan.kind, shape, bounds)
    }

    pub fn of_caps(gpu: &Gpu, caps: Caps) -> Self {
        let bounds = caps.bounds();
        let origin = bounds.centre().round();
        let vertex = |&(point, slot): &(DVec3, u32)| Vertex {
            position: (point - origin).as_vec3().into(),
            normal: Point::FLAT,
            slot: slot | Grids::NONE.bits(),
        };
        let vertices = caps.points.iter().map(vertex).collect();
        let mut slots: Vec<_> = caps.points.iter().map(|&(_, slot)| slot).collect();
        slots.dedup();
        let (triangles, edges) = (
            Ranked::lasting(&caps.triangles),
            Ranked::lasting(&caps.outlines),
        );
        Arrays {
            vertices,
            triangles,
            edges,
            slots,
            ..Arrays::default()
        }
        .upload(gpu, Kind::CAP, Shape::Cap, bounds)
    }

    /// `None` if all its elements are smaller.
    pub fn extent(&self, least_size_m: f32) -> Option<Extent> {
        let extent = self.extents[usize::from(level_of(least_size_m))];
        (extent.instances > 0 && (extent.indices > 0 || self.shape == Shape::Stroke))
            .then_some(extent)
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
    fn add_mesh(&mut self, mesh: &PackedMesh, part: &Part, recipe: Recipe, lifetime: Level) {
        let grids = if recipe.is_coarsened {
            Grids::of(mesh, part.scale())
        } else {
            Grids::NONE
        };
        let slot = part.slot | grids.bits();
        let (base, offset) = (self.vertices.len() as u32, part.translation.as_vec3());
        let Mat3 {
            x_axis: x,
            y_axis: y,
            z_axis: z,
        } = part.linear;
        let for_normals = Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y));
        self.vertices.extend(mesh.points.iter().map(|point| {
            let [x, y, z, _] = point.normal.map(f32::from);
            let turned =
                || Point::pack_normal((for_normals * Vec3::new(x, y, z)).normalize_or_zero());
            let normal = if point.normal == Point::FLAT {
                Point::FLAT
            } else {
                turned()
            };
            Vertex {
                position: (part.linear * Vec3::from(point.position) + offset).into(),
                normal,
                slot,
            }
        }));
        if recipe.look >= Look::Textured {
            self.uvs.extend_from_slice(&mesh.uvs);
            self.uvs.resize(self.vertices.len(), [0.0; 2]);
        }
        let position = |index: u32| Vec3::from(self.vertices[index as usize].position);
        let triangles = mesh
            .triangles()
            .map(|triangle| triangle.map(|index| base + index));
        self.triangles
            .items
            .extend(triangles.map(|own| (own, grids.lifetime(own.map(position)).min(lifetime))));
        if recipe.has_edges {
            let edges = mesh.edges().map(|edge| edge.map(|index| base + index));
            self.edges
                .items
                .extend(edges.map(|own| (own, grids.lifetime(own.map(position)).min(lifetime))));
        }
    }

    fn add_instance(&mut self, mesh: &PackedMesh, part: &Part, recipe: Recipe) {
        if self.placements.is_empty() {
            let unplaced = Part {
                linear: Mat3::IDENTITY,
                translation: DVec3::ZERO,
                slot: 0,
                ..*part
            };
            self.add_mesh(mesh, &unplaced, recipe, Level::MAX);
        }
        self.enlargement = self
            .enlargement
            .max((part.scale() - 0.01).log2().ceil() as Level);
        let (origin, fraction) = split_metres(part.translation, part.slot);
        let rows = std::array::from_fn(|row| part.linear.row(row).extend(fraction[row]).into());
        self.placements.push(Placement { origin, rows });
    }

    fn add_segments(&mut self, mesh: &PackedMesh, part: &Part) {
        let world_from_mesh = part.world_from_mesh();
        self.segments.extend(mesh.edges().map(|ends| {
            let points = ends.map(|end| world_from_mesh.transform_point3(mesh.position(end)));
            let end = |end: usize| {
                (points[end] - points[0].round())
                    .as_vec3()
                    .extend(mesh.uvs[ends[end] as usize][0])
                    .into()
            };
            Segment {
                origin: split_metres(points[0], part.slot).0,
                ends: [end(0), end(1)],
            }
        }));
    }

    fn upload(mut self, gpu: &Gpu, kind: Kind, shape: Shape, bounds: Bounds) -> Group {
        if shape == Shape::Merged || shape == Shape::Cap {
            self.lifetimes.push(Level::MAX);
            self.placements.push(Placement {
                origin: split_metres(bounds.centre(), 0).0,
                rows: [[0.0; 4]; 3],
            });
        }
        let arrays: &[&[u8]] = match shape {
            Shape::Stroke => &[cast_slice(&self.segments)],
            _ => &[
                cast_slice(&self.vertices),
                cast_slice(&self.placements),
                cast_slice(&self.uvs),
            ],
        };
        let filled = arrays.iter().filter(|bytes| !bytes.is_empty());
        let vertex_buffers = filled
            .map(|bytes| gpu.geometry_buffer(bytes, BufferUsages::VERTEX))
            .collect();
        let mut indices = Vec::new();
        let extents = self.extents(&mut indices);
        indices.resize(indices.len().next_multiple_of(2), 0);
        let indices =
            (shape != Shape::Stroke).then(|| match Indices::new(indices, self.vertices.len()) {
                Indices::Short(all) => (
                    gpu.geometry_buffer(cast_slice(&all), BufferUsages::INDEX),
                    wgpu::IndexFormat::Uint16,
                ),
                Indices::Long(all) => (
                    gpu.geometry_buffer(cast_slice(&all), BufferUsages::INDEX),
                    wgpu::IndexFormat::Uint32,
                ),
            });
        Group {
            kind,
            shape,
            bounds,
            vertex_buffers,
            indices,
            extents,
            slots: self.slots,
            flags: 0,
        }
    }

    /// Lists the triangles and then the edges. Instances are in order already, since members come largest first.
    fn extents(&self, indices: &mut Vec<u32>) -> [Extent; LEVELS] {
        let (triangles, edges) = (
            self.triangles.append_to(indices),
            self.edges.append_to(indices),
        );
        let instances = survivors(&mut self.lifetimes.iter().copied());
        std::array::from_fn(|level| {
            let grid = level.saturating_sub(self.enlargement.into());
            Extent {
                grid: grid as Level,
                indices: triangles[grid],
                edge_indices: edges[grid],
                instances: instances[level],
            }
        })
    }
}

/// Whole metres with the slot, and the rest.
pub(super) fn split_metres(point: DVec3, slot: u32) -> ([i32; 4], Vec3) {
    (
        point.round().as_ivec3().extend(slot as i32).into(),
        (point - point.round()).as_vec3(),
    )
}
