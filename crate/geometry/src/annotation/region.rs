//! A flat area with holes, and the ways to fill it.

use glam::{Vec2, Vec3};
use lyon::algorithms::hatching::{HatchBuilder, HatchSegment, Hatcher, HatchingOptions};
use lyon::path::{Path, Polygon};
use lyon::tessellation::geometry_builder::{BuffersBuilder, Positions};
use lyon::tessellation::{FillOptions, FillTessellator, VertexBuffers};
use oriel_scene::Polyline;

/// Rings of finite points. What lies inside an odd number of them is inside the region.
pub(super) struct Region(pub Vec<Vec<Vec2>>);

/// Parallel lines, each `step` from the one before, in the frame of the one through `origin` along `direction`.
pub(super) struct Hatch {
    pub origin: Vec2,
    pub direction: Vec2,
    /// How far the dashes shift along the line, and the distance between lines.
    pub step: Vec2,
}

impl Region {
    pub fn triangles(&self) -> Vec<[Vec2; 3]> {
        let mut mesh = VertexBuffers::<_, u32>::new();
        let options = FillOptions::even_odd().with_tolerance(1e-5);
        let filled = FillTessellator::new().tessellate(
            &self.path(&|point| point),
            &options,
            &mut BuffersBuilder::new(&mut mesh, Positions),
        );
        let corner = |index: u32| Vec2::from(mesh.vertices[index as usize].to_array());
        filled.map_or_else(
            |_| Vec::new(),
            |()| {
                mesh.indices
                    .as_chunks()
                    .0
                    .iter()
                    .map(|triangle| triangle.map(corner))
                    .collect()
            },
        )
    }

    /// The least and greatest corners of the region as `map` sees it.
    pub fn span(&self, map: &dyn Fn(Vec2) -> Vec2) -> (Vec2, Vec2) {
        let points = self.0.iter().flatten().map(|&point| map(point));
        points.fold((Vec2::MAX, Vec2::MIN), |(low, high), point| {
            (low.min(point), high.max(point))
        })
    }

    /// `None` if that would take more than `most` lines.
    pub fn hatch(&self, hatch: &Hatch, most: f32) -> Option<Vec<Polyline>> {
        let level = |point: Vec2| {
            Vec2::new(hatch.direction.x, -hatch.direction.y).rotate(point - hatch.origin)
        };
        let ((low, high), pitch) = (self.span(&level), hatch.step.y);
        // Far from the origin, a small pitch would be lost in rounding and the lines would never end.
        let is_possible =
            (high.y - low.y) / pitch <= most && low.y.abs().max(high.y.abs()) / pitch < 1e6;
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
            let (from, to) = (along.perp_dot(a - start), along.perp_dot(b - start));
            ((from > 0.0) != (to > 0.0)).then(|| {
                (a.lerp(b, from / (from - to)) - start).dot(along) / along.length_squared()
            })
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
    sides(&window).fold(triangle.into(), |polygon: Vec<Vec2>, (start, end)| {
        let depth = |point: Vec2| (end - start).perp_dot(point - start) * turn;
        let kept = sides(&polygon).flat_map(|(a, b)| {
            let (from, to) = (depth(a), depth(b));
            [
                (from >= 0.0).then_some(a),
                (from * to < 0.0).then(|| a.lerp(b, from / (from - to))),
            ]
        });
        kept.flatten().collect()
    })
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
