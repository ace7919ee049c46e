//! Decides which parts share a draw call.

use crate::Bounds;
use crate::world::{Indices, Mark, Model, Part, Side, Topology};
use glam::Vec3;
use oriel_scene::{Material, Role, sort_by_number};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// Parts are planned in runs of about this size, which bounds the time and memory that one plan takes.
const RUN_TRIANGLES: usize = 2_000_000;
const RUN_PARTS: usize = 60_000;
/// A draw call of its own must save at least this much.
const LEAST_SAVING_BYTES: usize = 256 << 10;
const MOST_INSTANCED_PER_RUN: usize = 100;
/// Within this, an f32 offset is good to a tenth of a millimetre.
const WIDEST_GROUP_M: f32 = 2000.0;

/// What the parts of one draw call must have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Kind {
    pub topology: Topology,
    pub look: Look,
    /// Each image with whether it repeats.
    pub images: [Option<(u32, [bool; 2])>; Material::MAX_TEXTURES],
    pub is_mark: bool,
    pub is_one_sided: bool,
    /// Kept apart from the opaque, so that a pass need not visit what it will not draw.
    pub is_clear: bool,
    pub role: Role,
}

/// How much of the surface shader it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Look {
    Plain,
    Rich,
    Textured,
    Layered,
}

impl Kind {
    pub const CAP: Self = Self {
        topology: Topology::Surface,
        look: Look::Plain,
        images: [None; Material::MAX_TEXTURES],
        is_mark: false,
        is_one_sided: false,
        is_clear: false,
        role: Role::Physical,
    };

    fn of(model: &Model, part: &Part, role: Role) -> Self {
        let paint = model.paint_of(part);
        let look = match paint.textures.len() {
            0 if paint.plain_highlight().is_some() => Look::Plain,
            0 => Look::Rich,
            1 => Look::Textured,
            _ => Look::Layered,
        };
        Self {
            topology: model.mesh_of(part).topology,
            look,
            images: std::array::from_fn(|layer| {
                paint
                    .textures
                    .get(layer)
                    .map(|texture| (texture.image, texture.repeat))
            }),
            is_mark: paint.mark.is_some(),
            is_one_sided: paint.side != Side::Both,
            is_clear: paint.opacity < 1.0 || paint.mark == Some(Mark::Glyphs),
            role,
        }
    }
}

/// One draw call to be.
pub(super) struct Plan {
    pub kind: Kind,
    /// Those of the largest elements first, so that what is too small to see is at the end.
    pub members: Vec<Member>,
    pub is_instanced: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub part: u32,
    pub element_size_m: f32,
    mesh: u32,
    points: u32,
    centre: Vec3,
}

/// Where the run that starts at this piece ends, or `None` if the pieces so far do not fill one.
pub(super) fn end_of_run(model: &Model, first_piece: usize) -> Option<usize> {
    let (mut parts, mut triangles) = (0, 0);
    let last = model.pieces[first_piece..].iter().position(|piece| {
        parts += piece.parts.len();
        triangles += model
            .parts_of(piece)
            .iter()
            .map(|part| model.mesh_of(part).triangle_count())
            .sum::<usize>();
        parts >= RUN_PARTS || triangles >= RUN_TRIANGLES
    })?;
    Some(first_piece + last + 1)
}

pub(super) fn plan(model: &Model, pieces: Range<usize>) -> Vec<Plan> {
    let mut by_kind = members_by_kind(model, pieces);
    let instanced = meshes_to_instance(model, &by_kind);
    let mut plans = Vec::new();
    for (index, (kind, members)) in by_kind.iter_mut().enumerate() {
        let mut by_mesh: FxHashMap<u32, Vec<Member>> = FxHashMap::default();
        members.retain(|member| {
            let is_instanced = instanced.contains_key(&(index, member.mesh));
            if is_instanced {
                by_mesh.entry(member.mesh).or_default().push(*member);
            }
            !is_instanced
        });
        plans.extend(by_mesh.into_values().map(|members| Plan {
            kind: *kind,
            members,
            is_instanced: true,
        }));
        split(*kind, members, &mut plans);
    }
    let whole = centres(&mut plans.iter().flat_map(|plan| &plan.members));
    plans
        .iter_mut()
        .for_each(|plan| order(&mut plan.members, &whole));
    plans
}

fn members_by_kind(model: &Model, pieces: Range<usize>) -> Vec<(Kind, Vec<Member>)> {
    let (mut by_kind, mut known) = (Vec::new(), FxHashMap::default());
    let origin = model.pieces[pieces.start].bounds.centre();
    for piece in &model.pieces[pieces] {
        let element = &model.elements[piece.element as usize];
        for (part, number) in model.parts_of(piece).iter().zip(piece.parts.clone()) {
            let kind = Kind::of(model, part, element.role);
            let index = *known.entry(kind).or_insert_with(|| {
                by_kind.push((kind, Vec::new()));
                by_kind.len() - 1
            });
            by_kind[index].1.push(Member {
                part: number,
                element_size_m: element.size_m,
                mesh: part.mesh,
                points: model.mesh_of(part).points.len() as u32,
                centre: (model.part_bounds(part).centre() - origin).as_vec3(),
            });
        }
    }
    by_kind
}

/// By the index of their kind and their number, with the bytes saved.
fn meshes_to_instance(
    model: &Model,
    by_kind: &[(Kind, Vec<Member>)],
) -> FxHashMap<(usize, u32), usize> {
    const INSTANCE_BYTES: usize = 64;
    let mut savings = FxHashMap::default();
    for (index, (_, members)) in by_kind
        .iter()
        .enumerate()
        .filter(|(_, (kind, _))| kind.topology != Topology::Lines)
    {
        for member in members {
            let bytes =
                member.points as usize * 20 + model.meshes[member.mesh as usize].indices.len() * 3;
            let saving = bytes.saturating_sub(INSTANCE_BYTES);
            savings
                .entry((index, member.mesh))
                .and_modify(|total: &mut usize| *total += saving)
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

/// Halves along the longest side until each group fits 16-bit indices.
fn split(kind: Kind, members: &mut [Member], plans: &mut Vec<Plan>) {
    let points: usize = members.iter().map(|member| member.points as usize).sum();
    let size = centres(&mut members.iter()).size().as_vec3();
    let is_too_wide = size.max_element() > WIDEST_GROUP_M;
    if members.len() > 1 && (points > Indices::MAX_SHORT_POINTS || is_too_wide) {
        let axis = size.max_position();
        sort_by_number(members, &|member| member.centre[axis].into());
        let middle = members[0].centre[axis] + size[axis] / 2.0;
        let half = if is_too_wide {
            members.partition_point(|member| member.centre[axis] < middle)
        } else {
            members.len() / 2
        };
        let (low, high) = members.split_at_mut(half.clamp(1, members.len() - 1));
        split(kind, low, plans);
        split(kind, high, plans);
    } else if !members.is_empty() {
        plans.push(Plan {
            kind,
            members: members.to_vec(),
            is_instanced: false,
        });
    }
}

/// Large elements count as equally large, and go from the outside in: then the roof and the outer walls hide most
/// of the rest before it is shaded, from wherever the model is seen.
fn order(members: &mut [Member], whole: &Bounds) {
    let largest_m = members
        .iter()
        .map(|member| member.element_size_m)
        .fold(0.0, f32::max);
    let large_m = centres(&mut members.iter()).size().length() as f32 / 40.0;
    for member in members
        .iter_mut()
        .filter(|member| member.element_size_m >= large_m)
    {
        member.element_size_m = largest_m;
    }
    sort_by_number(members, &|member| -f64::from(member.element_size_m));
    let large = members.partition_point(|member| member.element_size_m == largest_m);
    sort_by_number(&mut members[..large], &|member| {
        let outward = (member.centre.as_dvec3() - whole.centre()) / (whole.size() + 1e-3);
        -outward.abs().with_z(outward.z * 1.5).max_element()
    });
}

fn centres(members: &mut dyn Iterator<Item = &Member>) -> Bounds {
    Bounds::of(members.map(|member| member.centre.as_dvec3()))
}
