//! Cuts open a face that goes round its surface, so that one plain ring bounds it.

use super::unroll::{Corner, Path, Unroller, area, middle, shift_by};
use crate::polygon::edges;
use crate::tolerance::NEGLIGIBLE;
use glam::DVec2;

/// The most places at which a seam is tried.
const MAX_TRIES: usize = 32;

/// A loop that meets the seam within this share of the seam's end only touches it there.
const END_SHARE: f64 = 1e-6;

/// Stands for the endless side of a surface's plane, since infinity times zero is not a number.
const ENDLESS: f64 = 1e100;

/// Where a seam passes through a hole. The hole's two sides become parts of the seam's two copies.
struct Passage {
    /// How far along the seam it begins.
    share: f64,
    /// The hole's corners, starting at the seam's way in.
    ring: Vec<Corner>,
    /// The index in `ring` of the way out.
    exit: usize,
}

impl Unroller<'_> {
    /// The ring between two loops that each go round. It takes in those of `holes` that its seam
    /// passes through.
    pub(super) fn band(
        &mut self,
        mut first: Path,
        mut second: Path,
        holes: &mut Vec<Vec<Corner>>,
    ) -> Vec<Corner> {
        if first.lap.dot(second.lap) > 0.0 {
            second.corners.reverse();
            second.lap = -second.lap;
        }
        let gap = |a: DVec2, b: DVec2| (a - b - self.whole_laps(a - b)).dot(first.lap).abs();
        let clearance = |corner: &Corner| {
            holes
                .iter()
                .flatten()
                .map(|hole| gap(corner.uv, hole.uv))
                .fold(f64::INFINITY, f64::min)
        };
        first.start_at(cheapest(&first.corners, &|corner| -clearance(corner)));
        // A loop that doubles back can lie across the seam.
        for _ in 0..MAX_TRIES.min(first.corners.len()) {
            self.align(&first, &mut second);
            let seam = [first.end(), second.corners[0].uv];
            if !first.crosses(seam) && !second.crosses(seam) {
                break;
            }
            first.start_at(first.corners.len().div_ceil(MAX_TRIES));
        }
        self.align(&first, &mut second);
        self.joined(first, second, holes)
    }

    /// Makes the second loop start across from the end of the first.
    fn align(&self, first: &Path, second: &mut Path) {
        let end = first.end();
        let left = first.lap.perp();
        if let [pole] = &mut second.corners[..] {
            pole.uv = DVec2::select(first.lap.cmpeq(DVec2::ZERO), pole.uv, end);
            return;
        }
        let gap = |corner: &Corner| {
            (corner.uv - end - self.whole_laps(corner.uv - end))
                .dot(first.lap)
                .abs()
        };
        second.start_at(cheapest(&second.corners, &gap));
        // On a torus the second loop lies on both sides of the first, and the face is on the left.
        let mut shift = self.whole_laps(end - second.corners[0].uv);
        if (second.corners[0].uv + shift - end).dot(left) <= NEGLIGIBLE {
            let [low, high] = self.surface.domain();
            shift += self.whole_laps(left.normalize() * (high - low).min(DVec2::splat(ENDLESS)));
        }
        shift_by(&mut second.corners, shift);
    }

    /// Round the first, over the seam, round the second, and back over the same points of the seam.
    fn joined(&mut self, first: Path, second: Path, holes: &mut Vec<Vec<Corner>>) -> Vec<Corner> {
        let seam = [first.end(), second.corners[0].uv];
        let across = usize::from(first.lap.x != 0.0);
        let mut passages: Vec<Passage> = Vec::new();
        holes.retain(|hole| {
            let Some(passage) = self.passage(hole, seam, first.lap) else {
                return true;
            };
            passages.insert(
                passages.partition_point(|known| known.share < passage.share),
                passage,
            );
            false
        });

        let mut there = vec![Corner {
            uv: seam[0],
            ..first.corners[0]
        }];
        let mut back = there.clone();
        for passage in passages.iter().map(Some).chain([None]) {
            let known = there.len();
            self.add_between(
                there[known - 1].uv,
                passage.map_or(seam[1], |next| next.ring[0].uv),
                across,
                &mut there,
            );
            back.extend(&there[known..]);
            if let Some(Passage { ring, exit, .. }) = passage {
                there.extend(&ring[..=*exit]);
                back.extend(ring[..1].iter().chain(ring[*exit..].iter().rev()));
            }
        }
        back.push(second.corners[0]);
        let back = back[1..].iter().rev().map(|&corner| Corner {
            uv: corner.uv + second.lap,
            ..corner
        });
        first
            .corners
            .into_iter()
            .chain(there)
            .chain(second.corners)
            .chain(back)
            .collect()
    }

    fn passage(&self, hole: &[Corner], seam: [DVec2; 2], lap: DVec2) -> Option<Passage> {
        let shift = self.whole_laps((seam[0] + seam[1]) / 2.0 - middle(hole));
        let mut ring: Vec<_> = hole
            .iter()
            .map(|&corner| Corner {
                uv: corner.uv + shift,
                ..corner
            })
            .collect();
        if (area(&ring) > 0.0) == (lap.perp_dot(seam[1] - seam[0]) > 0.0) {
            ring.reverse();
        }
        let crossings = || {
            edges(&ring)
                .enumerate()
                .filter_map(|(at, (a, b))| Some((crossing(seam, a.uv, b.uv)?, at)))
        };
        let (share, entry) = crossings().reduce(|a, b| if b.0 < a.0 { b } else { a })?;
        let (_, exit) = crossings().reduce(|a, b| if b.0 > a.0 { b } else { a })?;
        ring.rotate_left(entry);
        Some(Passage {
            share,
            exit: (exit + ring.len() - entry) % ring.len(),
            ring,
        })
    }

    /// Adds the corners that a straight line in the plane needs between its ends, as it runs along
    /// `axis`.
    pub(super) fn add_between(
        &mut self,
        from: DVec2,
        to: DVec2,
        axis: usize,
        out: &mut Vec<Corner>,
    ) {
        let first = out.len();
        let steps = self
            .surface
            .divisions(axis, from.min(to), from.max(to), self.chord);
        let inner = steps
            .get(1..steps.len().saturating_sub(1))
            .unwrap_or_default();
        let places = inner
            .iter()
            .map(|step| from.lerp(to, (step - from[axis]) / (to - from)[axis]));
        out.extend(
            places
                .filter(|uv| uv.is_finite())
                .map(|uv| self.corner_at(uv)),
        );
        if from[axis] > to[axis] {
            out[first..].reverse();
        }
    }
}

impl Path {
    fn end(&self) -> DVec2 {
        self.corners[0].uv + self.lap
    }

    fn start_at(&mut self, start: usize) {
        shift_by(&mut self.corners[..start], self.lap);
        self.corners.rotate_left(start);
    }

    /// Whether it crosses the seam between the seam's ends, on this lap or those on either side.
    fn crosses(&self, seam: [DVec2; 2]) -> bool {
        [-self.lap, DVec2::ZERO, self.lap].iter().any(|&shift| {
            let seam = seam.map(|end| end + shift);
            let mut shares = self
                .corners
                .windows(2)
                .filter_map(|pair| crossing(seam, pair[0].uv, pair[1].uv));
            shares.any(|share| share > END_SHARE && share < 1.0 - END_SHARE)
        })
    }
}

/// How far along the seam the edge from `a` to `b` crosses it.
fn crossing([from, to]: [DVec2; 2], a: DVec2, b: DVec2) -> Option<f64> {
    let is_left = |point: DVec2| (to - from).perp_dot(point - from) > 0.0;
    if is_left(a) == is_left(b) {
        return None;
    }
    let share = (a - from).perp_dot(b - a) / (to - from).perp_dot(b - a);
    (0.0..1.0).contains(&share).then_some(share)
}

/// The index of the corner with the least cost.
fn cheapest(corners: &[Corner], cost: &dyn Fn(&Corner) -> f64) -> usize {
    let costs = corners.iter().map(cost).enumerate();
    costs
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0, |(index, _)| index)
}
