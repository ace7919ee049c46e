//! The line along which an element runs: that of its sweeps, or the axis of a wall that bends.

use super::body::{Body, Lowered, Part};
use super::figures::Gap;
use crate::shape::first_operand;
use crate::stream::Stream;
use crate::stream::representation::{Rank, candidates};
use glam::DVec3;
use oriel_ifc::{Class, Entity, attr, class};
use oriel_kernel::Budget;
use oriel_kernel::tolerance::ON_SHAPE_M;

/// A path has its chords halved this often, after which they lose 0.02% of an arc's length.
const PATH_HALVINGS: u32 = 3;

/// Sweeps whose ends are this near continue each other.
const JOINED_M: f64 = 0.002;

/// Two directions whose cosine is above this are parallel.
const PARALLEL_COSINE: f64 = 1.0 - 1e-6;

/// For finding where a point lies beside one leg of a path.
const WORK_PER_LEG: u64 = 6;

/// These are extruded upward or through their thickness, which says nothing of their length.
const NOT_ALONG_EXTRUSIONS: [Class; 19] = [
    class::IfcBuildingElementPart,
    class::IfcCovering,
    class::IfcCurtainWall,
    class::IfcDoor,
    class::IfcFeatureElement,
    class::IfcFooting,
    class::IfcFurnishingElement,
    class::IfcPavement,
    class::IfcPlate,
    class::IfcRamp,
    class::IfcRampFlight,
    class::IfcRoof,
    class::IfcSlab,
    class::IfcSpatialElement,
    class::IfcSpatialStructureElement,
    class::IfcStair,
    class::IfcStairFlight,
    class::IfcWall,
    class::IfcWindow,
];

/// A line through points, in an element's object coordinates. It has at least two.
pub(super) struct Path(Vec<DVec3>);

/// Where a point lies beside a path.
pub(super) struct Bearing {
    /// The length of the path up to its nearest point.
    pub along_m: f64,
    /// The path's direction there.
    pub tangent: DVec3,
    /// From there to the point.
    pub offset: DVec3,
}

/// The length along an element's sweeps.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub length_m: f64,
    /// Their direction, if they are straight and parallel.
    pub direction: Option<DVec3>,
}

impl Path {
    pub fn length_m(&self) -> f64 {
        self.0.windows(2).map(|leg| leg[0].distance(leg[1])).sum()
    }

    pub fn bearing(&self, point: DVec3, budget: &Budget) -> Result<Bearing, Gap> {
        budget.spend(self.0.len(), WORK_PER_LEG)?;
        let mut nearest = Bearing {
            along_m: 0.0,
            tangent: DVec3::ZERO,
            offset: DVec3::INFINITY,
        };
        let mut start_m = 0.0;
        for leg in self.0.windows(2) {
            let (tangent, length_m) = (leg[1] - leg[0]).normalize_and_length();
            let ahead_m = (point - leg[0]).dot(tangent).max(0.0).min(length_m);
            let offset = point - leg[0] - tangent * ahead_m;
            if offset.length_squared() < nearest.offset.length_squared() {
                nearest = Bearing {
                    along_m: start_m + ahead_m,
                    tangent,
                    offset,
                };
            }
            start_m += length_m;
        }
        Ok(nearest)
    }

    fn ends(&self) -> [DVec3; 2] {
        [self.0[0], self.0[self.0.len() - 1]]
    }

    /// Its direction, if it is straight.
    fn direction(&self) -> Option<DVec3> {
        let [first, last] = self.ends();
        let direction = (last - first).try_normalize()?;
        let is_in_line = |point: &DVec3| (*point - first).cross(direction).length() < ON_SHAPE_M;
        self.0.iter().all(is_in_line).then_some(direction)
    }

    /// The length of the stretch beside which cuts have left something of a part.
    fn length_beside(&self, part: &Part, budget: &Budget) -> Result<f64, Gap> {
        let (mut first_m, mut last_m) = (f64::INFINITY, 0.0f64);
        for point in part.points() {
            let along_m = self.bearing(point, budget)?.along_m;
            first_m = first_m.min(along_m);
            last_m = last_m.max(along_m);
        }
        Ok((last_m - first_m).max(0.0))
    }
}

impl Stream {
    /// `None` unless the body is one sweep, several that lie side by side or end to end, or a set
    /// of reinforcing bars, whose lengths add up.
    pub(super) fn run_of(&mut self, body: &Body, lowered: &Lowered) -> Result<Option<Run>, Gap> {
        self.lowering.chord = self.options.chord_tolerance.halved(PATH_HALVINGS);
        let is_one_of = |classes: &[Class]| classes.iter().any(|&class| body.element.is(class));
        let mut paths = Vec::new();
        let mut length_m = 0.0;
        for (leaf, part) in body.leaves.iter().zip(lowered.parts()) {
            let solid = first_operand(leaf.item);
            if solid.is(class::IfcExtrudedAreaSolid) && is_one_of(&NOT_ALONG_EXTRUSIONS) {
                return Ok(None);
            }
            let mut points = self.lowering.path(solid)?;
            if points.len() < 2 {
                return Ok(None);
            }
            for point in &mut points {
                *point = leaf.object_from_item.transform_point3(*point);
            }
            let path = Path(points);
            let [start, end] = path.ends();
            let is_cut = solid.id() != leaf.item.id() || lowered.cut.is_some();
            length_m += if is_cut && start.distance(end) > JOINED_M {
                path.length_beside(part, &self.lowering.budget)?
            } else {
                path.length_m()
            };
            paths.push(path);
        }

        let is_parallel = |direction: &DVec3| {
            let follows = |own: DVec3| own.dot(*direction).abs() > PARALLEL_COSINE;
            paths.iter().all(|it| it.direction().is_some_and(follows))
        };
        let direction = paths[0].direction().filter(is_parallel);
        let adds_up = paths.len() == 1 || is_one_of(&[class::IfcReinforcingElement]);
        if !adds_up {
            if let Some(direction) = direction {
                length_m = reach_along(direction, lowered.parts(), &self.lowering.budget)?;
            } else if !is_chain(&paths, &self.lowering.budget)? {
                return Ok(None);
            }
        }
        Ok(Some(Run {
            length_m,
            direction,
        }))
    }

    /// The axis of a wall, unless it is straight.
    pub(super) fn bent_axis(&mut self, element: Entity) -> Option<Path> {
        if !element.is(class::IfcWall) {
            return None;
        }
        self.lowering.chord = self.options.chord_tolerance.halved(PATH_HALVINGS);
        let candidates = candidates(element).ok()?;
        let axis = candidates.iter().find(|it| it.rank == Rank::Axis)?;
        let [curve] = axis.shape.targets(attr::Items)[..] else {
            return None;
        };
        let path = Path(self.lowering.curve_points(curve).ok()?);
        (path.0.len() > 2 && path.direction().is_none()).then_some(path)
    }
}

fn reach_along(direction: DVec3, parts: &[Part], budget: &Budget) -> Result<f64, Gap> {
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    for part in parts {
        budget.spend(part.piece.shape.points.len(), WORK_PER_LEG)?;
        for point in part.points() {
            low = low.min(point.dot(direction));
            high = high.max(point.dot(direction));
        }
    }
    Ok((high - low).max(0.0))
}

/// Whether the paths make one line: at most two of their ends are free, and no three meet.
fn is_chain(paths: &[Path], budget: &Budget) -> Result<bool, Gap> {
    let ends: Vec<_> = paths.iter().flat_map(Path::ends).collect();
    let mut free_count = 0;
    for end in &ends {
        budget.spend(ends.len(), WORK_PER_LEG)?;
        match ends
            .iter()
            .filter(|it| it.distance(*end) < JOINED_M)
            .count()
        {
            1 if free_count < 2 => free_count += 1,
            2 => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}
