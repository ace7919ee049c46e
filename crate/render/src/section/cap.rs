//! The faces that close solids where a plane cuts them.

use super::{Plane, slice};
use crate::world::{Model, Piece, Topology};
use crate::{Bounds, Sections};
use glam::{DVec3, Vec2};
use lyon::path::Path;
use lyon::tessellation::geometry_builder::{BuffersBuilder, Positions};
use lyon::tessellation::{FillOptions, FillTessellator, VertexBuffers};
use oriel_scene::sort_by_number;
use rustc_hash::FxHashMap;

/// Hidden elements get caps too, so that showing one needs no new geometry.
#[derive(Default)]
pub(crate) struct Caps {
    /// Each with its slot.
    pub points: Vec<(DVec3, u32)>,
    pub triangles: Vec<u32>,
    pub outlines: Vec<u32>,
}

/// A run of cut segments, in a plane's coordinates.
struct Chain {
    slot: u32,
    points: Vec<Vec2>,
}

impl Caps {
    pub fn add(&mut self, model: &Model, piece: &Piece, sections: &Sections) {
        for plane in sections
            .all()
            .filter(|plane| plane.cuts(&piece.bounds) && !sections.removes(&piece.bounds))
        {
            let origin =
                piece.bounds.centre() - plane.normal * plane.distance(piece.bounds.centre());
            let plane = Plane {
                point: origin,
                ..plane
            };
            let mut loops = close(link(&segments(model, piece, &plane)));
            sort_by_number(&mut loops, &|chain| chain.slot.into());
            loops
                .chunk_by(|a, b| a.slot == b.slot)
                .for_each(|loops| self.fill(loops, &plane));
        }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.points.iter().map(|(point, _)| *point))
    }

    fn fill(&mut self, loops: &[Chain], plane: &Plane) {
        let [across, up] = plane.axes();
        let lift = |x: f32, y: f32| {
            (
                plane.point + across * f64::from(x) + up * f64::from(y),
                loops[0].slot,
            )
        };
        let mut path = Path::builder();
        for Chain { points, .. } in loops {
            let (base, count) = (self.points.len() as u32, points.len() as u32);
            self.points
                .extend(points.iter().map(|point| lift(point.x, point.y)));
            self.outlines
                .extend((0..count).flat_map(|side| [base + side, base + (side + 1) % count]));
            let points: Vec<_> = points
                .iter()
                .map(|point| lyon::math::point(point.x, point.y))
                .collect();
            path.add_polygon(lyon::path::Polygon {
                points: &points,
                closed: true,
            });
        }
        let mut mesh = VertexBuffers::<_, u32>::new();
        let options = FillOptions::non_zero().with_tolerance(1e-5);
        let mut output = BuffersBuilder::new(&mut mesh, Positions);
        if FillTessellator::new()
            .tessellate(&path.build(), &options, &mut output)
            .is_ok()
        {
            let base = self.points.len() as u32;
            self.points
                .extend(mesh.vertices.iter().map(|point| lift(point.x, point.y)));
            self.triangles
                .extend(mesh.indices.iter().map(|index| base + index));
        }
    }
}

fn segments(model: &Model, piece: &Piece, plane: &Plane) -> Vec<(u32, [Vec2; 2])> {
    let [across, up] = plane.axes();
    // On a grid of 2^-16 m, so that ends from different meshes meet.
    let snap = |length: f64| ((length * 65536.0).round() / 65536.0) as f32 + 0.0;
    let flatten = |point: DVec3| {
        Vec2::new(
            snap(across.dot(point - plane.point)),
            snap(up.dot(point - plane.point)),
        )
    };
    let solids = model
        .body_of(piece)
        .filter(|part| model.mesh_of(part).topology == Topology::Solid);
    let cut = solids.filter(|part| plane.cuts(&model.part_bounds(part)));
    let segments = cut.flat_map(|part| {
        slice(model.mesh_of(part), part, plane).map(|ends| (part.slot, ends.map(flatten)))
    });
    segments.filter(|(_, [start, end])| start != end).collect()
}

/// Joins segments of one slot that share an end. A closed chain ends with its first point.
fn link(segments: &[(u32, [Vec2; 2])]) -> Vec<Chain> {
    let key = |slot: u32, point: Vec2| [slot, point.x.to_bits(), point.y.to_bits()];
    let mut leaving: FxHashMap<[u32; 3], Vec<Vec2>> = FxHashMap::default();
    for &(slot, [start, end]) in segments {
        leaving.entry(key(slot, start)).or_default().push(end);
    }
    let mut follow = |slot: u32, start: Vec2| {
        let mut points = vec![start];
        while let Some(next) = leaving
            .get_mut(&key(slot, points[points.len() - 1]))
            .and_then(Vec::pop)
        {
            points.push(next);
        }
        (points.len() > 1).then_some(Chain { slot, points })
    };
    segments
        .iter()
        .filter_map(|&(slot, [start, _])| follow(slot, start))
        .collect()
}

/// Open chains come from T-junctions and from solids in several paints. Each goes on with the nearest start.
fn close(chains: Vec<Chain>) -> Vec<Chain> {
    /// The search is quadratic.
    const MOST_OPEN: usize = 2000;
    let (mut closed, mut open): (Vec<_>, Vec<_>) = chains
        .into_iter()
        .partition(|chain| chain.points.first() == chain.points.last());
    if open.len() > MOST_OPEN {
        return closed;
    }
    while let Some(mut chain) = open.pop() {
        loop {
            let gap = |next: &Chain| next.points[0].distance(chain.points[chain.points.len() - 1]);
            let nearest = (0..open.len()).min_by(|&a, &b| gap(&open[a]).total_cmp(&gap(&open[b])));
            let Some(nearest) = nearest.filter(|&nearest| gap(&open[nearest]) < gap(&chain)) else {
                break;
            };
            chain.points.extend(open.swap_remove(nearest).points);
        }
        closed.push(chain);
    }
    closed
}
