//! A flat area with holes, and the ways to fill it.

use glam::{DVec2, Vec2, Vec3};
use lyon::algorithms::hatching::{HatchBuilder, HatchSegment, Hatcher, HatchingOptions};
use lyon::path::{Path, Polygon};
use lyon::tessellation::geometry_builder::{BuffersBuilder, Positions};
use lyon::tessellation::{FillOptions, FillTessellator, VertexBuffers};
use oriel_kernel::tolerance::JOINT_M;
use oriel_kernel::{Budget, OverBudget, count_crossings};
use oriel_scene::Polyline;

/// For one side that the tessellator's sweep line crosses, at one corner or crossing.
const WORK_PER_ACTIVE_SIDE: u64 = 5;

/// For a crossing, which makes a corner and several triangles.
const WORK_PER_CROSSING: u64 = 2000;

/// Farther than this many lines from the origin, the pitch would be lost in f32 and the lines would
/// never end.
const MAX_LINE_NUMBER: f32 = 1e6;

/// Rings of finite points. What lies inside an odd number of them is inside the region.
pub(super) struct Region(pub Vec<Vec<Vec2>>);

/// Parallel lines, each `step` from the one before, in the frame of the one through `origin` along
/// `direction`.
pub(super) struct Hatch {
    pub origin: Vec2,
    pub direction: Vec2,
    /// How far the dashes shift along the line, and the distance between lines.
    pub step: Vec2,
}

impl Region {
    /// The triangles that fill the region. There are none if it cannot be filled.
    pub fn triangles(&self, budget: &Budget) -> Result<Vec<[Vec2; 3]>, OverBudget> {
        self.pay_for_filling(budget)?;
        let mut mesh = VertexBuffers::<_, u32>::new();
        let options = FillOptions::even_odd().with_tolerance(JOINT_M as f32);
        let filled = FillTessellator::new().tessellate(
            &self.path(&|point| point),
            &options,
            &mut BuffersBuilder::new(&mut mesh, Positions),
        );
        if filled.is_err() {
            return Ok(Vec::new());
        }
        let corner = |index: u32| Vec2::from(mesh.vertices[index as usize].to_array());
        let triangles = mesh.indices.as_chunks().0.iter();
        Ok(triangles.map(|triangle| triangle.map(corner)).collect())
    }

    /// The tessellator cannot be stopped, so it is paid beforehand. Its sweep line stops at each
    /// corner and crossing, and meets one side there for each time that the rings turn up or down.
    fn pay_for_filling(&self, budget: &Budget) -> Result<(), OverBudget> {
        let rings: Vec<Vec<DVec2>> = self
            .0
            .iter()
            .map(|ring| ring.iter().map(|point| point.as_dvec2()).collect())
            .collect();
        let crossings = count_crossings(&rings, budget)?;
        let mut stops = crossings;
        let mut turns = 0;
        for ring in &rings {
            stops += ring.len();
            let is_turn =
                |corner: &&[DVec2]| (corner[1].y > corner[0].y) != (corner[2].y > corner[1].y);
            turns += 1 + ring.windows(3).filter(is_turn).count();
        }
        budget.spend(crossings, WORK_PER_CROSSING)?;
        budget.spend(stops.saturating_mul(turns), WORK_PER_ACTIVE_SIDE)
    }

    /// The least and greatest corners of the region as `map` sees it.
    pub fn span(&self, map: &dyn Fn(Vec2) -> Vec2) -> (Vec2, Vec2) {
        let points = self.0.iter().flatten().map(|&point| map(point));
        points.fold((Vec2::MAX, Vec2::MIN), |(low, high), point| {
            (low.min(point), high.max(point))
        })
    }

    /// The lines of a hatching. `None` if that would take more than `most` lines.
    pub fn hatch(&self, hatch: &Hatch, most: f32) -> Option<Vec<Polyline>> {
        let level = |point: Vec2| {
            Vec2::new(hatch.direction.x, -hatch.direction.y).rotate(point - hatch.origin)
        };
        let (low, high) = self.span(&level);
        let pitch = hatch.step.y;
        let is_possible = (high.y - low.y) / pitch <= most
            && low.y.abs().max(high.y.abs()) / pitch < MAX_LINE_NUMBER;
        if !(is_possible && pitch > 0.0 && high.y > low.y && (high.x - low.x).is_finite()) {
            return None;
        }
        let mut lines = HatchLines {
            hatch,
            to_first: pitch - low.y.rem_euclid(pitch),
            lines: Vec::new(),
        };
        Hatcher::new().hatch_path(
            self.path(&level).iter(),
            &HatchingOptions::DEFAULT.with_tangents(false),
            &mut lines,
        );
        Some(lines.lines)
    }

    /// The parts of a segment that are inside, as shares of its length.
    pub fn clip_segment(&self, start: Vec2, end: Vec2) -> Vec<[f32; 2]> {
        let along = end - start;
        let crossing = |(a, b): (Vec2, Vec2)| {
            let [from, to] = [a, b].map(|end| along.perp_dot(end - start));
            if (from > 0.0) == (to > 0.0) {
                return None;
            }
            Some((a.lerp(b, from / (from - to)) - start).dot(along) / along.length_squared())
        };
        let mut crossings: Vec<f32> = self
            .0
            .iter()
            .flat_map(|ring| sides(ring))
            .filter_map(crossing)
            .collect();
        crossings.sort_unstable_by(f32::total_cmp);
        let inside = crossings
            .as_chunks()
            .0
            .iter()
            .map(|&[enter, leave]| [enter.max(0.0), leave.min(1.0)]);
        inside.filter(|[enter, leave]| enter < leave).collect()
    }

    fn path(&self, map: &dyn Fn(Vec2) -> Vec2) -> Path {
        let mut path = Path::builder();
        for ring in &self.0 {
            let points: Vec<_> = ring
                .iter()
                .map(|&point| map(point).to_array().into())
                .collect();
            path.add_polygon(Polygon {
                points: &points,
                closed: true,
            });
        }
        path.build()
    }
}

/// The convex polygon that two triangles have in common.
pub(super) fn overlap(triangle: [Vec2; 3], window: [Vec2; 3]) -> Vec<Vec2> {
    let turn = (window[1] - window[0])
        .perp_dot(window[2] - window[0])
        .signum();
    let mut polygon = triangle.to_vec();
    for (start, end) in sides(&window) {
        let depth = |point: Vec2| (end - start).perp_dot(point - start) * turn;
        let mut kept = Vec::new();
        for (a, b) in sides(&polygon) {
            let [from, to] = [a, b].map(depth);
            if from >= 0.0 {
                kept.push(a);
            }
            if from * to < 0.0 {
                kept.push(a.lerp(b, from / (from - to)));
            }
        }
        polygon = kept;
    }
    polygon
}

fn sides(ring: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> {
    ring.iter()
        .copied()
        .zip(ring.iter().copied().cycle().skip(1))
}

pub(super) fn lifted(point: Vec2) -> [f32; 3] {
    Vec3::from((point, 0.0)).into()
}

struct HatchLines<'a> {
    hatch: &'a Hatch,
    to_first: f32,
    lines: Vec<Polyline>,
}

impl HatchBuilder for HatchLines<'_> {
    fn add_segment(&mut self, segment: &HatchSegment) {
        let Hatch {
            origin,
            direction,
            step,
        } = *self.hatch;
        let ends = [segment.a.position, segment.b.position].map(|end| Vec2::from(end.to_array()));
        let phase_m = ends[0].x - (ends[0].y / step.y).round() * step.x;
        self.lines.push(Polyline {
            points: ends
                .map(|end| lifted(origin + direction.rotate(end)))
                .into(),
            phase_m,
        });
    }

    fn next_offset(&mut self, row: u32) -> f32 {
        if row == 0 {
            self.to_first
        } else {
            self.hatch.step.y
        }
    }
}
