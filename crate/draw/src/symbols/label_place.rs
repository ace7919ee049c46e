//! Finds room for a label: inside an area, clear of other labels, and if possible of lines.

use crate::chain::Segment;
use crate::marks::{Group, Mark};
use crate::region::{Region, flat_bounds, rectangle, sides, span_within};
use glam::DVec2;
use oriel_kernel::{Bounds, BoxTree};
use std::ops::ControlFlow;

/// So many places are tried along each side of an area, and as many again between its corners.
const STEPS: u32 = 15;

/// The centroid is the best place if it is at least this share as far from the walls as any other.
const CENTROID_CLEARANCE: f64 = 0.7;

/// So many segments that follow each other share a box.
const SEGMENTS_PER_LEAF: usize = 16;

/// The lines and labels that a sheet has so far.
pub(super) struct Obstacles {
    segments: Vec<Segment>,
    tree: BoxTree,
    labels: Vec<Bounds>,
}

/// The places in one area where a label may have its centre, the best first.
pub(super) struct Places {
    centres: Vec<DVec2>,
    walls: Vec<Segment>,
    labels: Vec<Bounds>,
}

impl Obstacles {
    pub fn of(groups: &[Group]) -> Self {
        let (mut segments, mut labels) = (Vec::new(), Vec::new());
        for mark in groups.iter().flat_map(|group| &group.marks) {
            match mark {
                Mark::Lines(paths, _) => {
                    let pairs = paths.iter().flat_map(|path| path.windows(2));
                    segments.extend(pairs.map(|pair| [pair[0], pair[1]]));
                }
                Mark::Text(label) => labels.push(flat_bounds(label.corners())),
                Mark::Area(..) | Mark::Share(_) => {}
            }
        }
        let leaves = segments.chunks(SEGMENTS_PER_LEAF);
        let boxes: Vec<_> = leaves
            .map(|it| flat_bounds(it.as_flattened().iter().copied()))
            .collect();
        Self {
            tree: BoxTree::new(&boxes),
            segments,
            labels,
        }
    }

    pub fn add_label(&mut self, bounds: Bounds) {
        self.labels.push(bounds);
    }

    pub fn label_count(&self) -> usize {
        self.labels.len()
    }

    pub fn has_line_in(&self, bounds: &Bounds) -> bool {
        let crossing = |leaf: usize| {
            let mut segments = self.segments[leaf * SEGMENTS_PER_LEAF..]
                .iter()
                .take(SEGMENTS_PER_LEAF);
            if segments.any(|&it| span_within(it, bounds).is_some()) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        self.tree
            .visit(|other| other.meets(bounds, 0.0), crossing)
            .is_break()
    }

    pub fn places_in(&self, region: &Region) -> Places {
        let bounds = region.bounds();
        let walls: Vec<_> = region.sides().collect();
        let columns = stations(region, 0);
        let mut centres = vec![centroid(region)];
        for y in stations(region, 1) {
            centres.extend(columns.iter().map(|&x| DVec2::new(x, y)));
        }
        let is_centroid_inside = region.holds(centres[0]);
        centres.retain(|&centre| region.holds(centre));
        let clearances: Vec<_> = centres.iter().map(|&it| clearance(it, &walls)).collect();
        let widest = clearances.iter().copied().fold(0.0, f64::max);
        let roomy = centres.iter().zip(&clearances);
        let roomy = roomy.filter(|(_, clearance)| **clearance >= CENTROID_CLEARANCE * widest);
        let middle = if is_centroid_inside {
            centres[0]
        } else {
            bounds.centre().truncate()
        };
        let by_distance_from = |from: DVec2| {
            move |a: &DVec2, b: &DVec2| {
                a.distance_squared(from)
                    .total_cmp(&b.distance_squared(from))
            }
        };
        if let Some(best) = roomy
            .map(|(&centre, _)| centre)
            .min_by(by_distance_from(middle))
        {
            centres.sort_by(by_distance_from(best));
        }
        let is_near = |label: &&Bounds| label.meets(&bounds, bounds.size().max_element());
        Places {
            centres,
            walls,
            labels: self.labels.iter().filter(is_near).copied().collect(),
        }
    }
}

impl Places {
    /// The boxes of a size that meet no other label, the best first.
    pub fn boxes(&self, size: DVec2) -> impl Iterator<Item = Bounds> {
        let around = move |&centre: &DVec2| flat_bounds([centre - size / 2.0, centre + size / 2.0]);
        let is_free = |bounds: &Bounds| !self.labels.iter().any(|it| it.meets(bounds, 0.0));
        self.centres.iter().map(around).filter(is_free)
    }

    /// Those of [`Self::boxes`] that lie wholly in the area.
    pub fn boxes_inside(&self, size: DVec2) -> impl Iterator<Item = Bounds> {
        let is_inside = |it: &Bounds| {
            !self
                .walls
                .iter()
                .any(|&wall| span_within(wall, it).is_some())
        };
        self.boxes(size).filter(is_inside)
    }

    /// A measure of the work of going through [`Self::boxes_inside`].
    pub fn test_count(&self) -> usize {
        self.centres.len() * (self.walls.len() + self.labels.len())
    }
}

/// Places along an axis: evenly spread, and in the middle of each corridor.
fn stations(region: &Region, axis: usize) -> Vec<f64> {
    let bounds = region.bounds();
    let step = bounds.size()[axis] / f64::from(STEPS + 1);
    let mut stations: Vec<_> = (1..=STEPS)
        .map(|it| bounds.min[axis] + step * f64::from(it))
        .collect();
    let mut corners: Vec<_> = region
        .rings()
        .flatten()
        .map(|corner| corner[axis])
        .collect();
    corners.sort_by(f64::total_cmp);
    let mut gaps: Vec<_> = corners
        .windows(2)
        .filter(|it| it[1] - it[0] > step / 4.0)
        .collect();
    gaps.sort_by(|a, b| (b[1] - b[0]).total_cmp(&(a[1] - a[0])));
    stations.extend(
        gaps.iter()
            .take(STEPS as usize)
            .map(|it| it[0].midpoint(it[1])),
    );
    stations
}

fn centroid(region: &Region) -> DVec2 {
    let origin = rectangle(&region.bounds())[0];
    let mut moment = DVec2::ZERO;
    for side in region.rings().flat_map(|ring| sides(ring)) {
        let [from, to] = side.map(|point| point - origin);
        moment += (from + to) * from.perp_dot(to) / 6.0;
    }
    origin + moment / region.area()
}

fn clearance(point: DVec2, walls: &[Segment]) -> f64 {
    let squared = walls.iter().map(|&[from, to]| {
        let share = (point - from).dot(to - from) / from.distance_squared(to);
        point.distance_squared(from.lerp(to, share.clamp(0.0, 1.0)))
    });
    squared.fold(f64::MAX, f64::min).sqrt()
}
