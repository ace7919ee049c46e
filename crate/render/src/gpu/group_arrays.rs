//! The vertices, indices and instances of one draw call, before they are uploaded.

use super::calls::SlotRuns;
use super::detail::{Grids, LEVELS, Level, RankedPrimitives, level_of, survivors};
use super::grouping::{GroupSpec, ShaderTier};
use crate::section::Caps;
use crate::world::{MeshInstance, Model, PackedMesh, PackedVertex, Topology};
use bytemuck::{Pod, Zeroable};
use glam::{DVec3, Mat3, Vec3};
use oriel_kernel::Bounds;
use rustc_hash::FxHashMap;

/// A scale this little above a power of two is rounding, and needs no finer grid.
const SCALE_TOLERANCE: f32 = 0.01;

/// The bits of a vertex's slot that are its index.
const SLOT_INDEX: u32 = 0xff_ffff;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Vertex {
    position: [f32; 3],
    normal: [i8; 4],
    /// The slot's index, with [`Grids::bits`] above it.
    slot: u32,
}

/// Where a merged group or an instance is.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Placement {
    origin_metres: [i32; 3],
    slot: u32,
    /// The rows of an instance's matrix, which holds the origin's fraction of a metre.
    rows: [[f32; 4]; 3],
}

/// One straight piece of a stroke.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct Segment {
    origin_metres: [i32; 3],
    slot: u32,
    /// Each end's offset from the origin, and its distance along the curve.
    ends: [[f32; 4]; 2],
}

/// What a group's vertices are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum GroupShape {
    /// Many meshes, each moved into position.
    Merged,
    /// One mesh, with a placement for each use.
    Instanced,
    Cap,
    Stroke,
}

/// How much to draw of a group at one level of detail.
#[derive(Clone, Copy)]
pub(super) struct DrawCounts {
    /// The grid that the vertices move to, in their own frame.
    pub grid: Level,
    pub triangle_indices: u32,
    pub edge_indices: u32,
    pub instances: u32,
}

pub(super) struct GroupArrays {
    pub shape: GroupShape,
    pub bounds: Bounds,
    pub vertices: Vec<Vertex>,
    pub uvs: Vec<[f32; 2]>,
    pub placements: Vec<Placement>,
    pub segments: Vec<Segment>,
    pub slots: Vec<u32>,
    triangles: RankedPrimitives<3>,
    edges: RankedPrimitives<2>,
    /// The last level at which each placement or segment is drawn.
    lifetimes: Vec<Level>,
    /// How many levels finer the grid must be, since instances are enlarged.
    enlargement: Level,
}

/// A provisional group is drawn while its model streams in, and does without edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Permanence {
    Provisional,
    Settled,
}

/// What to make of a group's meshes.
#[derive(Clone, Copy)]
struct MeshOptions {
    has_uvs: bool,
    has_edges: bool,
    is_coarsened: bool,
}

impl GroupArrays {
    pub fn of_meshes(model: &Model, spec: &GroupSpec, permanence: Permanence) -> Self {
        let instances = || {
            let members = spec.members.iter();
            members.map(|member| &model.instances[member.instance as usize])
        };
        let bounds = Bounds::around(instances().map(|instance| model.instance_bounds(instance)));
        let shape = match spec.kind.topology {
            Topology::Lines => GroupShape::Stroke,
            _ if spec.is_instanced => GroupShape::Instanced,
            _ => GroupShape::Merged,
        };
        let is_body = !spec.kind.is_annotation;
        let options = MeshOptions {
            has_uvs: spec.kind.tier >= ShaderTier::Textured,
            has_edges: is_body && permanence == Permanence::Settled,
            is_coarsened: is_body,
        };
        let mut arrays = Self::empty(shape, bounds);
        for (member, instance) in spec.members.iter().zip(instances()) {
            let mesh = model.mesh_of(instance);
            let lifetime = level_of(member.element_size_m);
            match shape {
                GroupShape::Stroke => arrays.add_segments(mesh, instance, lifetime),
                GroupShape::Instanced => arrays.add_placement(mesh, instance, options, lifetime),
                GroupShape::Merged | GroupShape::Cap => {
                    let from_origin = MeshInstance {
                        translation: instance.translation - bounds.centre().round(),
                        ..*instance
                    };
                    arrays.add_mesh(mesh, &from_origin, options, lifetime);
                }
            }
            arrays.add_slot(instance.slot);
        }
        arrays
    }

    pub fn of_caps(caps: &Caps) -> Self {
        let mut arrays = Self::empty(GroupShape::Cap, caps.bounds());
        let origin = arrays.bounds.centre().round();
        for &(point, slot) in &caps.points {
            arrays.vertices.push(Vertex {
                position: (point - origin).as_vec3().into(),
                normal: PackedVertex::FLAT,
                slot: slot | Grids::NONE.bits(),
            });
            arrays.add_slot(slot);
        }
        arrays.triangles = RankedPrimitives::lasting(&caps.triangles);
        arrays.edges = RankedPrimitives::lasting(&caps.outlines);
        arrays
    }

    /// Merged meshes and caps have one placement: the whole metres of the middle of `bounds`.
    fn empty(shape: GroupShape, bounds: Bounds) -> Self {
        let mut arrays = Self {
            shape,
            bounds,
            vertices: Vec::new(),
            uvs: Vec::new(),
            placements: Vec::new(),
            segments: Vec::new(),
            slots: Vec::new(),
            triangles: RankedPrimitives::default(),
            edges: RankedPrimitives::default(),
            lifetimes: Vec::new(),
            enlargement: 0,
        };
        if matches!(shape, GroupShape::Merged | GroupShape::Cap) {
            let (origin_metres, _) = split_metres(bounds.centre());
            arrays.placements.push(Placement {
                origin_metres,
                ..Placement::zeroed()
            });
            arrays.lifetimes.push(Level::MAX);
        }
        arrays
    }

    fn add_slot(&mut self, slot: u32) {
        if self.slots.last() != Some(&slot) {
            self.slots.push(slot);
        }
    }

    fn add_mesh(
        &mut self,
        mesh: &PackedMesh,
        instance: &MeshInstance,
        options: MeshOptions,
        lifetime: Level,
    ) {
        let grids = if options.is_coarsened {
            Grids::of(mesh, instance.scale())
        } else {
            Grids::NONE
        };
        let first = self.vertices.len() as u32;
        self.add_vertices(mesh, instance, instance.slot | grids.bits());
        if options.has_uvs {
            self.uvs.extend_from_slice(&mesh.uvs);
            self.uvs.resize(self.vertices.len(), [0.0; 2]);
        }
        let position = |index: u32| Vec3::from(self.vertices[index as usize].position);
        self.triangles.items.extend(mesh.triangles().map(|indices| {
            let indices = indices.map(|index| first + index);
            (indices, grids.lifetime(indices.map(position)).min(lifetime))
        }));
        if options.has_edges {
            self.edges.items.extend(mesh.edges().map(|indices| {
                let indices = indices.map(|index| first + index);
                (indices, grids.lifetime(indices.map(position)).min(lifetime))
            }));
        }
    }

    fn add_vertices(&mut self, mesh: &PackedMesh, instance: &MeshInstance, slot: u32) {
        let linear = instance.linear;
        let offset = instance.translation.as_vec3();
        // The matrix of cofactors keeps normals at right angles under an uneven scale.
        let for_normals = Mat3::from_cols(
            linear.y_axis.cross(linear.z_axis),
            linear.z_axis.cross(linear.x_axis),
            linear.x_axis.cross(linear.y_axis),
        );
        self.vertices.extend(mesh.vertices.iter().map(|vertex| {
            let mut normal = vertex.normal;
            if normal != PackedVertex::FLAT {
                let [x, y, z, _] = normal.map(f32::from);
                let turned = for_normals * Vec3::new(x, y, z);
                normal = PackedVertex::pack_normal(turned.normalize_or_zero());
            }
            Vertex {
                position: (linear * Vec3::from(vertex.position) + offset).into(),
                normal,
                slot,
            }
        }));
    }

    fn add_placement(
        &mut self,
        mesh: &PackedMesh,
        instance: &MeshInstance,
        options: MeshOptions,
        lifetime: Level,
    ) {
        if self.placements.is_empty() {
            let unplaced = MeshInstance {
                linear: Mat3::IDENTITY,
                translation: DVec3::ZERO,
                slot: 0,
                ..*instance
            };
            self.add_mesh(mesh, &unplaced, options, Level::MAX);
        }
        let doublings = (instance.scale() - SCALE_TOLERANCE).log2().ceil();
        self.enlargement = self.enlargement.max(doublings as Level);
        let (origin_metres, fraction) = split_metres(instance.translation);
        self.placements.push(Placement {
            origin_metres,
            slot: instance.slot,
            rows: [0, 1, 2].map(|row| instance.linear.row(row).extend(fraction[row]).into()),
        });
        self.lifetimes.push(lifetime);
    }

    fn add_segments(&mut self, mesh: &PackedMesh, instance: &MeshInstance, lifetime: Level) {
        let world_from_mesh = instance.world_from_mesh();
        let point = |index: u32| world_from_mesh.transform_point3(mesh.position(index));
        for indices in mesh.edges() {
            let origin = point(indices[0]).round();
            let ends = indices.map(|index| {
                let [along_m, _] = mesh.uvs[index as usize];
                (point(index) - origin).as_vec3().extend(along_m).into()
            });
            self.segments.push(Segment {
                origin_metres: origin.as_ivec3().into(),
                slot: instance.slot,
                ends,
            });
            self.lifetimes.push(lifetime);
        }
    }

    /// Lists the triangles and then the edges, and returns how much of them each level draws.
    /// Instances are in order already, since members come largest first.
    pub fn index_list(&self) -> (Vec<u32>, [DrawCounts; LEVELS]) {
        let mut indices = Vec::new();
        let triangle_indices = self.triangles.append_to(&mut indices);
        let edge_indices = self.edges.append_to(&mut indices);
        let instances = survivors(self.lifetimes.iter().copied());
        let counts = std::array::from_fn(|level| {
            let grid = level.saturating_sub(self.enlargement.into());
            DrawCounts {
                grid: grid as Level,
                triangle_indices: triangle_indices[grid],
                edge_indices: edge_indices[grid],
                instances: instances[level],
            }
        });
        (indices, counts)
    }

    /// Tells whose each instance is or, in a merged group, each index of its [`Self::index_list`].
    pub fn slot_runs(&self, indices: &[u32]) -> SlotRuns {
        let mut runs = SlotRuns::default();
        if self.shape == GroupShape::Instanced {
            for placement in &self.placements {
                runs.push(1, placement.slot);
            }
            return runs;
        }
        let (triangles, edges) = indices.split_at(3 * self.triangles.items.len());
        for primitive in triangles.chunks(3).chain(edges.chunks(2)) {
            let slot = self.vertices[primitive[0] as usize].slot & SLOT_INDEX;
            runs.push(primitive.len() as u32, slot);
        }
        runs
    }

    /// Halves the arrays until none is larger than a buffer may be. Together, the parts draw what
    /// the whole would have.
    pub fn split_to_fit(self, most_bytes: usize) -> Vec<Self> {
        let mut fitting = Vec::new();
        let mut pending = vec![self];
        while let Some(mut arrays) = pending.pop() {
            let instance_bytes =
                size_of_val(&arrays.placements[..]) + size_of_val(&arrays.segments[..]);
            let index_count = 3 * arrays.triangles.items.len() + 2 * arrays.edges.items.len();
            let mesh_bytes = size_of_val(&arrays.vertices[..]).max(index_count * size_of::<u32>());
            if instance_bytes > most_bytes {
                let second = arrays.split_off_instances();
                pending.extend([second, arrays]);
            } else if mesh_bytes > most_bytes {
                let triangles = halves(&arrays.triangles.items);
                let edges = halves(&arrays.edges.items);
                pending.push(arrays.with_primitives(triangles[1], edges[1]));
                pending.push(arrays.with_primitives(triangles[0], edges[0]));
            } else {
                fitting.push(arrays);
            }
        }
        fitting
    }

    fn split_off_instances(&mut self) -> Self {
        let mut second = self.with_primitives(&self.triangles.items, &self.edges.items);
        second.placements = self.placements.split_off(self.placements.len() / 2);
        second.segments = self.segments.split_off(self.segments.len() / 2);
        second.lifetimes = self.lifetimes.split_off(self.lifetimes.len() / 2);
        second
    }

    /// Returns a copy with only these triangles and edges, and only the vertices that they use.
    fn with_primitives(
        &self,
        triangles: &[([u32; 3], Level)],
        edges: &[([u32; 2], Level)],
    ) -> Self {
        let mut part = Self {
            placements: self.placements.clone(),
            slots: self.slots.clone(),
            lifetimes: self.lifetimes.clone(),
            enlargement: self.enlargement,
            ..Self::empty(self.shape, self.bounds)
        };
        let mut new_index_of = FxHashMap::default();
        let mut renumber = |index: u32| -> u32 {
            *new_index_of.entry(index).or_insert_with(|| {
                part.vertices.push(self.vertices[index as usize]);
                part.uvs.extend(self.uvs.get(index as usize));
                part.vertices.len() as u32 - 1
            })
        };
        for &(indices, lifetime) in triangles {
            let indices = indices.map(&mut renumber);
            part.triangles.items.push((indices, lifetime));
        }
        for &(indices, lifetime) in edges {
            part.edges
                .items
                .push((indices.map(&mut renumber), lifetime));
        }
        part
    }
}

fn halves<T>(items: &[T]) -> [&[T]; 2] {
    items.split_at(items.len() / 2).into()
}

/// Splits a point into whole metres, which the GPU can subtract exactly, and the rest.
pub(super) fn split_metres(point: DVec3) -> ([i32; 3], Vec3) {
    let metres = point.round();
    (metres.as_ivec3().into(), (point - metres).as_vec3())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A strip of triangles, with an edge along each.
    fn strip(count: u32) -> GroupArrays {
        let points = (0..count + 2).map(|index| DVec3::new(index.into(), (index % 2).into(), 0.0));
        GroupArrays::of_caps(&Caps {
            points: points.map(|point| (point, 0)).collect(),
            triangles: (0..count).flat_map(|at| [at, at + 1, at + 2]).collect(),
            outlines: (0..count).flat_map(|at| [at, at + 2]).collect(),
        })
    }

    /// The positions of the corners of its triangles, and then of its edges.
    fn drawn(parts: &[GroupArrays]) -> [Vec<[f32; 3]>; 2] {
        let mut corners = [Vec::new(), Vec::new()];
        for part in parts {
            let (indices, counts) = part.index_list();
            for (at, &index) in indices.iter().enumerate() {
                let is_edge = at >= counts[0].triangle_indices as usize;
                corners[usize::from(is_edge)].push(part.vertices[index as usize].position);
            }
        }
        corners
    }

    #[test]
    fn a_mesh_larger_than_a_buffer_is_split_into_parts_that_draw_the_same() {
        let parts = strip(1000).split_to_fit(4096);
        assert!(parts.len() >= 5);
        for part in &parts {
            assert!(size_of_val(&part.vertices[..]) <= 4096);
            assert!(part.index_list().0.len() * 4 <= 4096);
        }
        assert_eq!(drawn(&parts), drawn(&[strip(1000)]));
    }

    #[test]
    fn too_many_instances_are_shared_out_and_each_part_keeps_the_mesh() {
        let mut arrays = strip(2);
        arrays.placements = vec![Placement::zeroed(); 101];
        arrays.lifetimes = vec![Level::MAX; 101];
        let parts = arrays.split_to_fit(4096);
        let counts: Vec<_> = parts.iter().map(|part| part.index_list().1[0]).collect();
        assert_eq!(counts.iter().map(|count| count.instances).sum::<u32>(), 101);
        assert!(counts.iter().all(|count| count.triangle_indices == 6));
        assert!(parts.iter().all(|part| part.placements.len() <= 64));
    }
}
