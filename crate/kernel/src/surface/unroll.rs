//! Lays a face's loops out in the plane of its surface's parameters, cutting a seam where they go
//! round the surface.

use super::Surface;
use crate::polygon::{signed_area, winding};
use crate::{ChordTolerance, Polyhedron};
use glam::DVec2;

/// A side of the parameters' plane that is shorter than this in space is a pole.
const POLE_M: f64 = 3e-5;

/// A loop that encloses less than this share of the plane runs up and down one seam.
const SEAM_SHARE: f64 = 1e-5;

/// This many lines each way are tried as a seam that misses the holes in a torus.
const SEAM_LINES: usize = 64;

/// A point of the polyhedron, and where it lies in the plane. A point on a seam or pole lies at
/// several places.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub uv: DVec2,
    pub point: u32,
}

/// One loop, followed without jumps. `lap` is how far from its start it ends: zero, unless it goes
/// round.
pub(super) struct Path {
    pub corners: Vec<Corner>,
    pub lap: DVec2,
}

pub(super) struct Unroller<'a> {
    pub surface: &'a dyn Surface,
    pub shape: &'a mut Polyhedron,
    pub chord: ChordTolerance,
}

impl Unroller<'_> {
    /// Plain rings, the outline first. The face lies to the left of each loop, seen against the
    /// surface's normal. `has_outline` says that one of the loops is known to enclose the face.
    pub fn rings(&mut self, loops: &[Vec<u32>], has_outline: bool) -> Option<Vec<Vec<Corner>>> {
        let paths = loops
            .iter()
            .filter(|ring| ring.len() > 2)
            .map(|ring| self.follow(ring));
        let (plain, mut round): (Vec<_>, Vec<_>) = paths.partition(|path| path.lap == DVec2::ZERO);
        let mut rings: Vec<_> = plain.into_iter().map(|path| path.corners).collect();
        let sides = match (round.pop(), round.pop()) {
            (Some(first), Some(second)) => Some([first, second]),
            (Some(only), None) => {
                let pole = self.pole_beside(only.corners[0].uv, only.lap)?;
                Some([only, pole])
            }
            _ => {
                let size = |ring: usize| area(&rings[ring]).abs();
                let largest = (0..rings.len()).max_by(|&a, &b| size(a).total_cmp(&size(b)))?;
                rings.swap(0, largest);
                if self.are_holes(&rings, has_outline) {
                    self.whole_surface(&rings)
                } else {
                    None
                }
            }
        };
        if let Some([first, second]) = sides {
            let outline = self.band(first, second, &mut rings);
            rings.insert(0, outline);
        }
        let centre = middle(&rings[0]);
        for hole in &mut rings[1..] {
            let shift = self.whole_laps(centre - middle(hole));
            shift_by(hole, shift);
        }
        Some(rings)
    }

    /// The multiple of the surface's periods that is nearest to `offset`.
    pub fn whole_laps(&self, offset: DVec2) -> DVec2 {
        let [low, high] = self.surface.domain();
        DVec2::select(
            self.surface.wraps().into(),
            (offset / (high - low)).round() * (high - low),
            DVec2::ZERO,
        )
    }

    /// The axis along which the surface does not move here, if it is at a pole.
    fn pole_axis(&self, uv: DVec2) -> Option<usize> {
        let [low, high] = self.surface.domain();
        let rates = self.surface.derivatives(uv);
        (0..2).find(|&axis| rates[axis].length() * (high - low)[axis] < POLE_M)
    }

    fn follow(&self, ring: &[u32]) -> Path {
        let mut near = None;
        let locate = |&point: &u32| {
            let uv = self.surface.project(self.shape.point(point), near);
            let pole = self.pole_axis(uv);
            near = if pole.is_none() { Some(uv) } else { None };
            (Corner { uv, point }, pole)
        };
        let mut found: Vec<_> = ring.iter().map(locate).collect();
        let start = found
            .iter()
            .position(|(_, pole)| pole.is_none())
            .unwrap_or(0);
        found.rotate_left(start);

        let mut corners = vec![found[0].0];
        let mut poles = Vec::new();
        for (at, &(mut corner, pole)) in found.iter().enumerate().skip(1) {
            let previous = corners[corners.len() - 1].uv;
            corner.uv += self.whole_laps(previous - corner.uv);
            // A pole is a whole side of the plane: the loop reaches it on one meridian and leaves
            // on another.
            if let Some(axis) = pole {
                let next = found[(at + 1) % found.len()].0.uv;
                corner.uv[axis] = previous[axis];
                corners.push(corner);
                corner.uv[axis] = (next + self.whole_laps(previous - next))[axis];
                poles.push(corners.len());
            }
            corners.push(corner);
        }
        let lap = self.whole_laps(corners[corners.len() - 1].uv - corners[0].uv);
        self.close_at_pole(Path { corners, lap }, poles.last().copied())
    }

    /// Crossing a pole takes no distance, so any lap can be undone there; and a loop that runs up
    /// and down one seam must take a lap there to enclose anything.
    fn close_at_pole(&self, mut path: Path, leaving: Option<usize>) -> Path {
        let Some(leaving) = leaving else { return path };
        shift_by(&mut path.corners[leaving..], -path.lap);
        path.lap = DVec2::ZERO;
        let arrivals: Vec<_> = (1..leaving)
            .filter(|&at| path.corners[at].point == path.corners[at - 1].point)
            .collect();
        let [low, high] = self.surface.domain();
        let encloses_nothing = area(&path.corners) < SEAM_SHARE * (high - low).element_product();
        if let Some(&other) = arrivals.first()
            && self.surface.wraps()[0]
            && encloses_nothing
        {
            let rises = path.corners[leaving].uv.y > path.corners[other].uv.y;
            let shift = (high.x - low.x) * if rises { 1.0 } else { -1.0 };
            shift_by(&mut path.corners[other..leaving], DVec2::X * shift);
        }
        path
    }

    /// Whether the face is all that lies outside its rings, of which the largest is first. A wrong
    /// sense flag turns an outline round too, so one that is said to be an outline counts as such
    /// unless it cannot be.
    fn are_holes(&self, rings: &[Vec<Corner>], has_outline: bool) -> bool {
        let is_hole = |ring: &Vec<Corner>| {
            area(ring) < 0.0
                && ring
                    .iter()
                    .all(|corner| self.pole_axis(corner.uv).is_none())
        };
        let lies_apart = |ring: &Vec<Corner>| {
            winding(
                &parameters(&rings[0]),
                ring[0].uv + self.whole_laps(middle(&rings[0]) - middle(ring)),
            ) == 0
        };
        (!has_outline || rings[1..].iter().any(lies_apart)) && rings.iter().all(is_hole)
    }

    /// Two loops that have all of a closed surface between them: its poles, or one loop clear of
    /// `holes` run both ways.
    #[cold]
    fn whole_surface(&mut self, holes: &[Vec<Corner>]) -> Option<[Path; 2]> {
        let [low, high] = self.surface.domain();
        let wraps = self.surface.wraps();
        if wraps != [true; 2] {
            let axis = wraps.iter().position(|&wraps| wraps)?;
            let lap = DVec2::AXES[axis] * (high - low)[axis];
            let start = middle(&holes[0]) + lap / 2.0;
            return Some([
                self.pole_beside(start, -lap)?,
                self.pole_beside(start, lap)?,
            ]);
        }
        let extents: Vec<_> = holes.iter().map(|hole| extent(hole)).collect();
        let clearance = |start: DVec2, across: usize| {
            let beyond = |&[low, high]: &[DVec2; 2]| {
                let offset = (low + high) / 2.0 - start;
                ((offset - self.whole_laps(offset)).abs() - (high - low) / 2.0)[across]
            };
            extents.iter().map(beyond).fold(f64::INFINITY, f64::min) / (high - low)[across]
        };
        let lines = (0..2 * SEAM_LINES).map(|number| {
            (
                low.lerp(high, (number / 2) as f64 / SEAM_LINES as f64),
                number % 2,
            )
        });
        let (start, across) = lines.reduce(|a, b| {
            if clearance(b.0, b.1) > clearance(a.0, a.1) {
                b
            } else {
                a
            }
        })?;
        if clearance(start, across) <= 0.0 {
            return None;
        }
        let lap = DVec2::AXES[1 - across] * (high - low);
        let mut corners = vec![self.corner_at(start)];
        self.add_between(start, start + lap, 1 - across, &mut corners);
        let back = corners.iter().rev().copied().collect();
        Some([
            Path { corners, lap },
            Path {
                corners: back,
                lap: -lap,
            },
        ])
    }

    /// The pole to the left of a loop that goes round, as a loop that goes the other way.
    fn pole_beside(&mut self, start: DVec2, lap: DVec2) -> Option<Path> {
        let [low, high] = self.surface.domain();
        let across = usize::from(lap.x != 0.0);
        let sides = if lap.perp()[across] > 0.0 {
            [high, low]
        } else {
            [low, high]
        };
        let ends = sides.map(|side| DVec2::select([across == 0, across == 1].into(), side, start));
        let uv = ends
            .into_iter()
            .find(|&uv| uv.is_finite() && self.pole_axis(uv).is_some())?;
        Some(Path {
            corners: vec![self.corner_at(uv)],
            lap: -lap,
        })
    }

    pub fn corner_at(&mut self, uv: DVec2) -> Corner {
        Corner {
            uv,
            point: self.shape.add_point(self.surface.point(uv)),
        }
    }
}

fn parameters(ring: &[Corner]) -> Vec<DVec2> {
    ring.iter().map(|corner| corner.uv).collect()
}

/// Positive for an anticlockwise ring.
pub(super) fn area(ring: &[Corner]) -> f64 {
    signed_area(&parameters(ring))
}

pub(super) fn extent(ring: &[Corner]) -> [DVec2; 2] {
    crate::polygon::extent(ring.iter().map(|corner| corner.uv))
}

pub(super) fn shift_by(corners: &mut [Corner], shift: DVec2) {
    for corner in corners {
        corner.uv += shift;
    }
}

pub(super) fn middle(ring: &[Corner]) -> DVec2 {
    extent(ring).iter().sum::<DVec2>() / 2.0
}
