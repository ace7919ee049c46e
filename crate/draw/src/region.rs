//! Areas in the plane of the drawing.

use crate::chain::{Path, Segment};
use glam::DVec2;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::float::simplify::SimplifyShape;
use i_overlay::float::single::SingleFloatOverlay;
use oriel_kernel::{Bounds, Budget, count_crossings, mitre};

/// Elements that come within twice this of each other meet.
const HALF_GAP_M: f64 = 0.0005;

/// Rings with no more sides than this are always cheap to unite.
const FEW_SIDES: usize = 600;

/// The most crossings of sides that a union may have to resolve.
const MAX_CROSSINGS: usize = 200_000;

/// The corners of a polygon. The first is not repeated.
pub(crate) type Ring = Vec<DVec2>;

/// Polygons that do not overlap. The first ring of each runs anticlockwise, and its holes clockwise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Region(pub Vec<Vec<Ring>>);

/// The points where `normal.dot(point) <= offset`.
#[derive(Clone, Copy)]
pub(crate) struct HalfPlane {
    pub normal: DVec2,
    pub offset: f64,
}

type Contours = Vec<Vec<[f64; 2]>>;

impl Region {
    /// All that some rings wind around. `None` if they cross too often.
    pub fn united(rings: &[Ring]) -> Option<Self> {
        is_tame(rings).then(|| Self::of(contours(rings).simplify_shape(FillRule::NonZero)))
    }

    /// What lies within an odd number of rings, whichever way they run.
    pub fn alternating(rings: &[Ring]) -> Option<Self> {
        is_tame(rings).then(|| Self::of(contours(rings).simplify_shape(FillRule::EvenOdd)))
    }

    /// As [`Self::united`], and without the hairline gaps that exporters leave between walls.
    pub fn welded(rings: &[Ring]) -> Option<Self> {
        let mut apart = Self::united(rings)?;
        apart.widen(HALF_GAP_M);
        let mut welded = Self::of(contours(&apart.to_rings()).simplify_shape(FillRule::NonZero));
        welded.widen(-HALF_GAP_M);
        Some(welded)
    }

    /// Moves each side outwards, by so little that it can leave it to a union to resolve overlaps.
    fn widen(&mut self, by_m: f64) {
        for ring in self.0.iter_mut().flatten() {
            drop_slight_corners(ring);
            let outward = |[from, to]: Segment| (from - to).perp().normalize_or_zero().extend(0.0);
            let normals: Vec<_> = sides(ring).map(outward).collect();
            let mut before = normals[normals.len() - 1];
            for (corner, &after) in ring.iter_mut().zip(&normals) {
                *corner += mitre(before, after).truncate() * by_m;
                before = after;
            }
        }
    }

    /// The part that some rings wind around.
    pub fn within(&self, rings: &[Ring]) -> Self {
        let own = contours(&self.to_rings());
        Self::of(own.overlay(&contours(rings), OverlayRule::Intersect, FillRule::NonZero))
    }

    fn of(shapes: Vec<Contours>) -> Self {
        let ring = |contour: Vec<[f64; 2]>| contour.into_iter().map(DVec2::from).collect();
        let polygon = |shape: Contours| shape.into_iter().map(ring).collect();
        Self(shapes.into_iter().map(polygon).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn rings(&self) -> impl Iterator<Item = &Ring> {
        self.0.iter().flatten()
    }

    pub fn to_rings(&self) -> Vec<Ring> {
        self.rings().cloned().collect()
    }

    pub fn sides(&self) -> impl Iterator<Item = Segment> {
        self.rings().flat_map(|ring| sides(ring))
    }

    /// Its rings as closed paths.
    pub fn outline(&self) -> Vec<Path> {
        self.rings().map(|ring| closed(ring)).collect()
    }

    pub fn area(&self) -> f64 {
        self.rings().map(|ring| signed_area(ring)).sum()
    }

    pub fn bounds(&self) -> Bounds {
        flat_bounds(self.rings().flatten().copied())
    }

    pub fn holds(&self, point: DVec2) -> bool {
        let is_crossed = |&[from, to]: &Segment| {
            (from.y > point.y) != (to.y > point.y)
                && point.x < from.x + (to.x - from.x) * (point.y - from.y) / (to.y - from.y)
        };
        self.sides().filter(is_crossed).count() % 2 == 1
    }

    pub fn triangles(&self) -> Vec<[DVec2; 3]> {
        let mut earcut = earcut::Earcut::new();
        let mut indices: Vec<u32> = Vec::new();
        let mut triangles = Vec::new();
        for polygon in &self.0 {
            let mut points = Vec::new();
            let mut starts = Vec::new();
            for ring in polygon {
                starts.push(points.len() as u32);
                points.extend(ring);
            }
            let near_origin = points.iter().map(|&it: &DVec2| (it - points[0]).to_array());
            earcut.earcut(near_origin, &starts[1..], &mut indices);
            let corners = indices.as_chunks::<3>().0.iter();
            triangles.extend(corners.map(|it| it.map(|index| points[index as usize])));
        }
        triangles
    }
}

impl HalfPlane {
    pub fn opposite(self) -> Self {
        Self {
            normal: -self.normal,
            offset: -self.offset,
        }
    }

    /// The parts of some rings in it. They may run to and fro along its edge, until they are united.
    pub fn clip(self, rings: &[Ring]) -> Vec<Ring> {
        let excess = |point: DVec2| self.normal.dot(point) - self.offset;
        let clip_ring = |ring: &Ring| {
            let mut kept = Vec::new();
            for [from, to] in sides(ring) {
                let (before, after) = (excess(from), excess(to));
                if before <= 0.0 {
                    kept.push(from);
                }
                if before * after < 0.0 {
                    kept.push(from.lerp(to, before / (before - after)));
                }
            }
            (kept.len() > 2).then_some(kept)
        };
        rings.iter().filter_map(clip_ring).collect()
    }
}

fn contours(rings: &[Ring]) -> Contours {
    let contour = |ring: &Ring| ring.iter().map(DVec2::to_array).collect();
    rings.iter().map(contour).collect()
}

fn is_tame(rings: &[Ring]) -> bool {
    rings.iter().map(Vec::len).sum::<usize>() <= FEW_SIDES
        || count_crossings(rings, &Budget::new(Budget::USUAL)).is_ok_and(|it| it <= MAX_CROSSINGS)
}

/// Rounding leaves corners where two walls run on in one line.
fn drop_slight_corners(ring: &mut Ring) {
    const SLIGHT_M: f64 = 1e-5;
    let mut kept: Ring = Vec::with_capacity(ring.len());
    for (index, &corner) in ring.iter().enumerate() {
        let before = kept.last().copied().unwrap_or(ring[ring.len() - 1]);
        let after = ring.get(index + 1).or(kept.first()).unwrap_or(&ring[0]);
        let chord = *after - before;
        if chord.perp_dot(corner - before).abs() >= SLIGHT_M * chord.length() {
            kept.push(corner);
        }
    }
    if kept.len() > 2 {
        *ring = kept;
    }
}

pub(crate) fn sides(ring: &[DVec2]) -> impl Iterator<Item = Segment> {
    let ends = ring.iter().cycle().skip(1);
    ring.iter().zip(ends).map(|(&from, &to)| [from, to])
}

pub(crate) fn closed(ring: &[DVec2]) -> Path {
    ring.iter().chain(ring.first()).copied().collect()
}

pub(crate) fn signed_area(ring: &[DVec2]) -> f64 {
    let doubled = sides(ring).map(|[from, to]| (from - ring[0]).perp_dot(to - ring[0]));
    doubled.sum::<f64>() / 2.0
}

/// The box around some points, at Z = 0.
pub(crate) fn flat_bounds(points: impl IntoIterator<Item = DVec2>) -> Bounds {
    points.into_iter().map(|point| point.extend(0.0)).collect()
}

/// The corners of a box as it is seen, anticlockwise.
pub(crate) fn rectangle(bounds: &Bounds) -> Ring {
    let (min, max) = (bounds.min.truncate(), bounds.max.truncate());
    vec![min, min.with_x(max.x), max, min.with_y(max.y)]
}

/// The shares of a segment's length between which it is seen within a box.
pub(crate) fn span_within([from, to]: Segment, bounds: &Bounds) -> Option<[f64; 2]> {
    let mut span = [0.0, 1.0];
    for axis in 0..2 {
        let (min, max) = (bounds.min[axis], bounds.max[axis]);
        narrow(&mut span, from[axis] - min, to[axis] - min)?;
        narrow(&mut span, max - from[axis], max - to[axis])?;
    }
    Some(span)
}

/// Narrows a span to where a value is not negative. The value runs evenly from `start` at 0 to `end`
/// at 1. `None` if nothing is left.
pub(crate) fn narrow(span: &mut [f64; 2], start: f64, end: f64) -> Option<()> {
    match (start < 0.0, end < 0.0) {
        (true, true) => return None,
        (true, false) => span[0] = span[0].max(start / (start - end)),
        (false, true) => span[1] = span[1].min(start / (start - end)),
        (false, false) => {}
    }
    (span[0] < span[1]).then_some(())
}

/// The part of a segment that is seen within a box.
pub(crate) fn cropped(segment: Segment, bounds: &Bounds) -> Option<Segment> {
    let span = span_within(segment, bounds)?;
    Some(span.map(|share| segment[0].lerp(segment[1], share)))
}
