//! The faces that close solids where a plane cuts them.

use super::slice::slice;
use super::{Plane, Sections};
use crate::world::{ElementRange, Model, Topology};
use glam::{DVec3, Vec2};
use lyon::path::{Path, Polygon};
use lyon::tessellation::geometry_builder::{BuffersBuilder, Positions};
use lyon::tessellation::{FillOptions, FillTessellator, VertexBuffers};
use oriel_kernel::Bounds;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The ends of segments are rounded to this grid, so that those from different meshes meet.
const GRID_CELLS_PER_METRE: f64 = 65536.0;
/// The tessellator may merge points this near, which is less than a cell of the grid.
const FILL_TOLERANCE_M: f32 = 1e-5;
/// More open chains than this are left unfilled, since joining them is quadratic.
const MOST_OPEN_CHAINS: usize = 2000;

/// The caps of some elements. Hidden ones get caps too, so that showing one needs no new geometry.
#[derive(Default)]
pub(crate) struct Caps {
    /// Each point with its slot.
    pub points: Vec<(DVec3, u32)>,
    pub triangles: Vec<u32>,
    pub outlines: Vec<u32>,
}

/// A piece of a cut, in the plane's coordinates.
struct Segment {
    slot: u32,
    start: Vec2,
    end: Vec2,
}

/// A run of segments. It is closed if it ends with its first point.
struct Chain {
    slot: u32,
    points: Vec<Vec2>,
}

impl Chain {
    fn start(&self) -> Vec2 {
        self.points[0]
    }

    fn end(&self) -> Vec2 {
        self.points[self.points.len() - 1]
    }
}

impl Caps {
    pub fn add(&mut self, model: &Model, range: &ElementRange, sections: &Sections) {
        for mut plane in sections.all() {
            if !plane.cuts(&range.bounds) || sections.removes(&range.bounds) {
                continue;
            }
            // Near the element, so that f32 is enough for the plane's coordinates.
            plane.point = plane.nearest_to(range.bounds.centre());
            let mut loops_by_slot: BTreeMap<u32, Vec<Vec<Vec2>>> = BTreeMap::new();
            for chain in close(link(&cut(model, range, &plane))) {
                let loops = loops_by_slot.entry(chain.slot).or_default();
                loops.push(chain.points);
            }
            for (slot, loops) in loops_by_slot {
                self.fill(slot, &loops, &plane);
            }
        }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::from_iter(self.points.iter().map(|(point, _)| *point))
    }

    fn fill(&mut self, slot: u32, loops: &[Vec<Vec2>], plane: &Plane) {
        let [across, up] = plane.axes();
        let lift = |point: &lyon::math::Point| {
            let offset = across * f64::from(point.x) + up * f64::from(point.y);
            (plane.point + offset, slot)
        };
        let mut path = Path::builder();
        for corners in loops {
            let points: Vec<_> = corners
                .iter()
                .map(|corner| lyon::math::point(corner.x, corner.y))
                .collect();
            let first = self.points.len() as u32;
            let count = points.len() as u32;
            self.points.extend(points.iter().map(lift));
            for side in 0..count {
                self.outlines
                    .extend([first + side, first + (side + 1) % count]);
            }
            path.add_polygon(Polygon {
                points: &points,
                closed: true,
            });
        }
        let mut mesh = VertexBuffers::<_, u32>::new();
        let options = FillOptions::non_zero().with_tolerance(FILL_TOLERANCE_M);
        let mut output = BuffersBuilder::new(&mut mesh, Positions);
        let outcome = FillTessellator::new().tessellate(&path.build(), &options, &mut output);
        if outcome.is_ok() {
            let first = self.points.len() as u32;
            self.points.extend(mesh.vertices.iter().map(lift));
            self.triangles
                .extend(mesh.indices.iter().map(|index| first + index));
        }
    }
}

fn cut(model: &Model, range: &ElementRange, plane: &Plane) -> Vec<Segment> {
    let [across, up] = plane.axes();
    // Adding zero turns -0 into 0, so that equal points have equal bits.
    let snap =
        |length: f64| ((length * GRID_CELLS_PER_METRE).round() / GRID_CELLS_PER_METRE) as f32 + 0.0;
    let flatten = |point: DVec3| {
        let offset = point - plane.point;
        Vec2::new(snap(across.dot(offset)), snap(up.dot(offset)))
    };
    let mut segments = Vec::new();
    for instance in model.instances_of(range) {
        let mesh = model.mesh_of(instance);
        let is_solid = model.is_body(instance) && mesh.topology == Topology::Solid;
        if !is_solid || !plane.cuts(&model.instance_bounds(instance)) {
            continue;
        }
        for ends in slice(mesh, instance, plane) {
            let [start, end] = ends.map(flatten);
            if start != end {
                let slot = instance.slot;
                segments.push(Segment { slot, start, end });
            }
        }
    }
    segments
}

/// Joins segments of one slot that share an end.
fn link(segments: &[Segment]) -> Vec<Chain> {
    let key = |slot: u32, point: Vec2| [slot, point.x.to_bits(), point.y.to_bits()];
    let mut ends_by_start: FxHashMap<[u32; 3], Vec<Vec2>> = FxHashMap::default();
    for segment in segments {
        let ends = ends_by_start.entry(key(segment.slot, segment.start));
        ends.or_default().push(segment.end);
    }
    let mut chains = Vec::new();
    for segment in segments {
        let mut chain = Chain {
            slot: segment.slot,
            points: vec![segment.start],
        };
        while let Some(ends) = ends_by_start.get_mut(&key(chain.slot, chain.end()))
            && let Some(next) = ends.pop()
        {
            chain.points.push(next);
        }
        if chain.points.len() > 1 {
            chains.push(chain);
        }
    }
    chains
}

/// Open chains come from T-junctions and from solids in several materials. Each goes on with the
/// chain that starts nearest to its end, until its own start is nearer.
fn close(chains: Vec<Chain>) -> Vec<Chain> {
    let (mut closed, mut open): (Vec<_>, Vec<_>) = chains
        .into_iter()
        .partition(|chain| chain.start() == chain.end());
    if open.len() > MOST_OPEN_CHAINS {
        return closed;
    }
    while let Some(mut chain) = open.pop() {
        while let Some(next) = continuation(&chain, &open) {
            chain.points.extend(open.swap_remove(next).points);
        }
        closed.push(chain);
    }
    closed
}

fn continuation(chain: &Chain, others: &[Chain]) -> Option<usize> {
    let mut least_gap = chain.start().distance(chain.end());
    let mut nearest = None;
    for (index, other) in others.iter().enumerate() {
        let gap = other.start().distance(chain.end());
        if gap < least_gap {
            least_gap = gap;
            nearest = Some(index);
        }
    }
    nearest
}
