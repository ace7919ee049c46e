//! Decides which mesh instances share a draw call.

use crate::order::sort_by_numbers;
use crate::world::{AnnotationKind, FaceSide, Indices, MeshInstance, Model, Topology};
use glam::Vec3;
use oriel_kernel::Bounds;
use oriel_scene::{Material, Role};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Instances are grouped in runs of about this size, which bounds the time and memory it takes.
const RUN_TRIANGLES: usize = 2_000_000;
const RUN_INSTANCES: usize = 60_000;
/// A mesh gets a draw call of its own if instancing it saves at least this much.
const LEAST_SAVING_BYTES: usize = 256 << 10;
const MOST_INSTANCED_PER_RUN: usize = 100;
/// What a vertex, an index with its share of the edges, and an instance take on the device.
const VERTEX_BYTES: usize = 20;
const INDEX_BYTES: usize = 3;
const INSTANCE_BYTES: usize = 64;
/// Within this, an f32 offset is good to a tenth of a millimetre.
const WIDEST_GROUP_M: f32 = 2000.0;
/// An element counts as large if so many of it span its group.
const LARGE_ELEMENTS_PER_GROUP: f32 = 40.0;
/// Models are mostly seen from above, so height counts more towards being on the outside.
const HEIGHT_WEIGHT: f64 = 1.5;
/// Keeps a flat model from a division by zero.
const LEAST_SIZE_M: f64 = 1e-3;

/// What the instances of one draw call must have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct GroupKind {
    pub topology: Topology,
    pub tier: ShaderTier,
    pub images: [Option<BoundImage>; Material::MAX_TEXTURES],
    pub is_annotation: bool,
    pub is_one_sided: bool,
    /// Translucent faces are kept apart, so that a pass need not visit what it will not draw.
    pub is_translucent: bool,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct BoundImage {
    pub id: u32,
    /// Whether it repeats along s and along t.
    pub repeat: [bool; 2],
}

/// How much of the surface shader a material needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum ShaderTier {
    /// A colour and a faint highlight.
    Plain,
    /// Any finish.
    Rich,
    /// Any finish and one texture.
    Textured,
    /// Any finish and several textures.
    Layered,
}

impl GroupKind {
    pub const CAP: Self = Self {
        topology: Topology::Surface,
        tier: ShaderTier::Plain,
        images: [None; Material::MAX_TEXTURES],
        is_annotation: false,
        is_one_sided: false,
        is_translucent: false,
        role: Role::Physical,
    };

    fn of(model: &Model, instance: &MeshInstance, role: Role) -> Self {
        let material = model.material_of(instance);
        let tier = match material.textures.len() {
            0 if material.plain_highlight().is_some() => ShaderTier::Plain,
            0 => ShaderTier::Rich,
            1 => ShaderTier::Textured,
            _ => ShaderTier::Layered,
        };
        let mut images = [None; Material::MAX_TEXTURES];
        for (image, texture) in images.iter_mut().zip(&material.textures) {
            *image = Some(BoundImage {
                id: texture.image,
                repeat: texture.repeat,
            });
        }
        let is_glyphs = matches!(material.annotation, Some(AnnotationKind::Glyphs));
        Self {
            topology: model.mesh_of(instance).topology,
            tier,
            images,
            is_annotation: material.is_annotation(),
            is_one_sided: material.side != FaceSide::Both,
            is_translucent: material.opacity < 1.0 || is_glyphs,
            role,
        }
    }
}

/// The instances that are to make up one draw call.
pub(super) struct GroupSpec {
    pub kind: GroupKind,
    /// The largest elements come first, so that what is too small to see is at the end.
    pub members: Vec<Member>,
    /// Whether the members share one mesh, which the device then holds once.
    pub is_instanced: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub instance: u32,
    pub element_size_m: f32,
    mesh: u32,
    vertex_count: u32,
    /// The offset of its middle from the first element of the run.
    centre: Vec3,
}

/// Returns where the run that starts at this element range ends, or `None` if the ranges so far
/// do not fill one.
pub(super) fn end_of_run(model: &Model, first_range: usize) -> Option<usize> {
    let mut instance_count = 0;
    let mut triangle_count = 0;
    for index in first_range..model.ranges.len() {
        for instance in model.instances_of(&model.ranges[index]) {
            instance_count += 1;
            triangle_count += model.mesh_of(instance).triangle_count();
        }
        if instance_count >= RUN_INSTANCES || triangle_count >= RUN_TRIANGLES {
            return Some(index + 1);
        }
    }
    None
}

/// Sorts the instances of some element ranges into draw calls.
pub(super) fn specify_groups(model: &Model, ranges: Range<usize>) -> Vec<GroupSpec> {
    let by_kind = members_by_kind(model, ranges);
    let instanced = meshes_to_instance(model, &by_kind);
    let mut specs = Vec::new();
    for (kind_index, (kind, members)) in by_kind.into_iter().enumerate() {
        let mut by_mesh: FxHashMap<u32, Vec<Member>> = FxHashMap::default();
        let mut merged = Vec::new();
        for member in members {
            if instanced.contains_key(&(kind_index, member.mesh)) {
                by_mesh.entry(member.mesh).or_default().push(member);
            } else {
                merged.push(member);
            }
        }
        for members in by_mesh.into_values() {
            specs.push(GroupSpec {
                kind,
                members,
                is_instanced: true,
            });
        }
        split(kind, &mut merged, &mut specs);
    }
    let whole = Bounds::around(specs.iter().map(|spec| centres(&spec.members)));
    for spec in &mut specs {
        order(&mut spec.members, &whole);
    }
    specs
}

fn members_by_kind(model: &Model, ranges: Range<usize>) -> Vec<(GroupKind, Vec<Member>)> {
    let mut by_kind = Vec::new();
    let mut index_of_kind = FxHashMap::default();
    let origin = model.ranges[ranges.start].bounds.centre();
    for range in &model.ranges[ranges] {
        let element = model.element_of(range);
        for index in range.instance_indices() {
            let instance = &model.instances[index];
            let kind = GroupKind::of(model, instance, element.role);
            let kind_index = *index_of_kind.entry(kind).or_insert_with(|| {
                by_kind.push((kind, Vec::new()));
                by_kind.len() - 1
            });
            let (_, members) = &mut by_kind[kind_index];
            members.push(Member {
                instance: index as u32,
                element_size_m: element.size_m,
                mesh: instance.mesh,
                vertex_count: model.mesh_of(instance).vertices.len() as u32,
                centre: (model.instance_bounds(instance).centre() - origin).as_vec3(),
            });
        }
    }
    by_kind
}

/// Returns the bytes that each saves, by the index of its kind and its own.
fn meshes_to_instance(
    model: &Model,
    by_kind: &[(GroupKind, Vec<Member>)],
) -> FxHashMap<(usize, u32), usize> {
    let mut savings = FxHashMap::default();
    for (kind_index, (kind, members)) in by_kind.iter().enumerate() {
        if kind.topology == Topology::Lines {
            continue;
        }
        for member in members {
            let mesh = &model.meshes[member.mesh as usize];
            let bytes = mesh.vertices.len() * VERTEX_BYTES + mesh.indices.len() * INDEX_BYTES;
            // The first use of a mesh saves nothing.
            savings
                .entry((kind_index, member.mesh))
                .and_modify(|total: &mut usize| {
                    *total = total.saturating_add(bytes.saturating_sub(INSTANCE_BYTES));
                })
                .or_insert(0);
        }
    }
    let mut least = LEAST_SAVING_BYTES;
    loop {
        savings.retain(|_, saving| *saving >= least);
        if savings.len() <= MOST_INSTANCED_PER_RUN {
            return savings;
        }
        least += least / 4;
    }
}

/// Halves the members along the longest side until each group fits 16-bit indices.
fn split(kind: GroupKind, members: &mut [Member], specs: &mut Vec<GroupSpec>) {
    if members.is_empty() {
        return;
    }
    let vertex_counts = members.iter().map(|member| member.vertex_count as usize);
    let has_too_many = vertex_counts.sum::<usize>() > Indices::MAX_SHORT_VERTICES;
    let size = centres(members).size().as_vec3();
    let is_too_wide = size.max_element() > WIDEST_GROUP_M;
    if members.len() == 1 || !(has_too_many || is_too_wide) {
        specs.push(GroupSpec {
            kind,
            members: members.to_vec(),
            is_instanced: false,
        });
        return;
    }
    let axis = size.max_position();
    sort_members(members, &|member| member.centre[axis].into());
    let half = if is_too_wide {
        let middle = members[0].centre[axis] + size[axis] / 2.0;
        members.partition_point(|member| member.centre[axis] < middle)
    } else {
        members.len() / 2
    };
    let (low, high) = members.split_at_mut(half.clamp(1, members.len() - 1));
    split(kind, low, specs);
    split(kind, high, specs);
}

/// Large elements count as equally large, and go from the outside in: then the roof and the outer
/// walls hide most of the rest before it is shaded, from wherever the model is seen.
fn order(members: &mut [Member], whole: &Bounds) {
    let sizes = members.iter().map(|member| member.element_size_m);
    let largest_m = sizes.fold(0.0, f32::max);
    let large_m = centres(members).size().length() as f32 / LARGE_ELEMENTS_PER_GROUP;
    for member in members.iter_mut() {
        if member.element_size_m >= large_m {
            member.element_size_m = largest_m;
        }
    }
    sort_members(members, &|member| -f64::from(member.element_size_m));
    let large_count = members.partition_point(|member| member.element_size_m == largest_m);
    sort_members(&mut members[..large_count], &|member| {
        let outward = (member.centre.as_dvec3() - whole.centre()) / (whole.size() + LEAST_SIZE_M);
        -outward
            .abs()
            .with_z(outward.z * HEIGHT_WEIGHT)
            .max_element()
    });
}

/// Members with equal keys keep the file's order, which decides what shows where faces coincide.
fn sort_members(members: &mut [Member], key: &dyn Fn(&Member) -> f64) {
    sort_by_numbers(members, |member| [key(member), member.instance.into()]);
}

fn centres(members: &[Member]) -> Bounds {
    Bounds::from_iter(members.iter().map(|member| member.centre.as_dvec3()))
}
