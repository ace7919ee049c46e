//! Lays a face's loops out in the plane of its surface's parameters, cutting a seam where they go round the surface.

use super::Surface;
use crate::Polyhedron;
use crate::polygon::signed_area;
use glam::DVec2;

/// A point of the polyhedron, and where it lies in the plane. A point on a seam or pole lies at several places.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub uv: DVec2,
    pub point: u32,
}

/// One loop, followed without jumps. `lap` is how far from its start it ends: zero, unless it goes round.
struct Path {
    corners: Vec<Corner>,
    lap: DVec2,
}

pub(super) struct Unroller<'a> {
    pub surface: &'a dyn Surface,
    pub shape: &'a mut Polyhedron,
}

impl Unroller<'_> {
    /// Plain rings, the outline first. The face lies to the left of each loop, seen against the surface's normal.
    #[inline(never)]
    pub fn rings(&mut self, loops: &[Vec<u32>]) -> Option<Vec<Vec<Corner>>> {
        let paths = loops.iter().filter(|ring| ring.len() > 2).map(|ring| self.follow(ring));
        let (plain, mut round): (Vec<_>, Vec<_>) = paths.partition(|path| path.lap == DVec2::ZERO);
        let mut rings: Vec<_> = plain.into_iter().map(|path| path.corners).collect();
        let size = |ring: &[Corner]| signed_area(&ring.iter().map(|corner| corner.uv).collect::<Vec<_>>()).abs();
        match (round.pop(), round.pop()) {
            (Some(first), Some(second)) => rings.insert(0, self.band(first, second, &rings)),
            (Some(only), None) => rings.insert(0, self.cap(only)?),
            _ => {
                let largest = (0..rings.len()).max_by(|&a, &b| size(&rings[a]).total_cmp(&size(&rings[b])))?;
                rings.swap(0, largest);
            }
        }
        let centre = middle(&rings[0]);
        for hole in &mut rings[1..] {
            let shift = self.whole_laps(centre - middle(hole));
            hole.iter_mut().for_each(|corner| corner.uv += shift);
        }
        Some(rings)
    }

    /// The multiple of the surface's periods that is nearest to `offset`.
    fn whole_laps(&self, offset: DVec2) -> DVec2 {
        let [low, high] = self.surface.domain();
        DVec2::select(self.surface.wraps().into(), (offset / (high - low)).round() * (high - low), DVec2::ZERO)
    }

    /// The axis along which the surface does not move here, if it is at a pole.
    fn pole_axis(&self, uv: DVec2) -> Option<usize> {
        let ([low, high], rates) = (self.surface.domain(), self.surface.derivatives(uv));
        (0..2).find(|&axis| rates[axis].length() * (high - low)[axis] < 3e-5)
    }

    #[inline(never)]
    fn follow(&self, ring: &[u32]) -> Path {
        let mut near = None;
        let place = |&point: &u32| {
            let uv = self.surface.project(self.shape.point(point), near);
            let pole = self.pole_axis(uv);
            near = pole.is_none().then_some(uv);
            (Corner { uv, point }, pole)
        };
        let mut found: Vec<_> = ring.iter().map(place).collect();
        let start = found.iter().position(|(_, pole)| pole.is_none()).unwrap_or(0);
        found.rotate_left(start);

        let mut corners = vec![found[0].0];
        let mut poles = Vec::new();
        for (at, &(mut corner, pole)) in found.iter().enumerate().skip(1) {
            let previous = corners[corners.len() - 1].uv;
            corner.uv += self.whole_laps(previous - corner.uv);
            // A pole is a whole side of the plane: the loop reaches it on one meridian and leaves on another.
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

    /// Crossing a pole takes no distance, so any lap can be undone there; and a loop that runs up and down one
    /// seam must take a lap there to enclose anything.
    #[inline(never)]
    fn close_at_pole(&self, mut path: Path, leaving: Option<usize>) -> Path {
        let Some(leaving) = leaving else { return path };
        path.corners[leaving..].iter_mut().for_each(|corner| corner.uv -= path.lap);
        path.lap = DVec2::ZERO;
        let arrivals: Vec<_> =
            (1..leaving).filter(|&at| path.corners[at].point == path.corners[at - 1].point).collect();
        let area = signed_area(&path.corners.iter().map(|corner| corner.uv).collect::<Vec<_>>());
        if let Some(&other) = arrivals.first().filter(|_| area < 1e-9 && self.surface.wraps()[0]) {
            let [low, high] = self.surface.domain();
            let rises = path.corners[leaving].uv.y > path.corners[other].uv.y;
            let shift = (high.x - low.x) * if rises { 1.0 } else { -1.0 };
            path.corners[other..leaving].iter_mut().for_each(|corner| corner.uv.x += shift);
        }
        path
    }

    /// The ring between two loops that each go round.
    #[inline(never)]
    fn band(&mut self, mut first: Path, mut second: Path, holes: &[Vec<Corner>]) -> Vec<Corner> {
        if first.lap.dot(second.lap) > 0.0 {
            second.corners.reverse();
            second.lap = -second.lap;
        }
        let gap = |a: DVec2, b: DVec2| (a - b - self.whole_laps(a - b)).dot(first.lap).abs();
        let clearance =
            |corner: &Corner| holes.iter().flatten().map(|hole| gap(corner.uv, hole.uv)).fold(f64::INFINITY, f64::min);
        let start = best_place(&first.corners, &|corner| -clearance(corner));
        let opposite = best_place(&second.corners, &|corner| gap(corner.uv, first.corners[start].uv));
        first.start_at(start);
        second.start_at(opposite);

        // On a torus the second loop lies on both sides of the first, and the face is on the left.
        let (end, left) = (first.corners[0].uv + first.lap, first.lap.perp());
        let mut shift = self.whole_laps(end - second.corners[0].uv);
        if (second.corners[0].uv + shift - end).dot(left) <= 0.0 {
            let [low, high] = self.surface.domain();
            shift += self.whole_laps(left.normalize() * (high - low).min(DVec2::splat(1e100)));
        }
        second.corners.iter_mut().for_each(|corner| corner.uv += shift);
        self.joined(first, second)
    }

    /// The ring between a loop that goes round and the pole on its left.
    #[inline(never)]
    fn cap(&mut self, path: Path) -> Option<Vec<Corner>> {
        let ([low, high], start) = (self.surface.domain(), path.corners[0].uv + path.lap);
        let across = usize::from(path.lap.x != 0.0);
        let sides = if path.lap.perp()[across] > 0.0 { [high, low] } else { [low, high] };
        let ends = sides.map(|side| DVec2::select([across == 0, across == 1].into(), side, start));
        let uv = ends.into_iter().find(|&uv| uv.is_finite() && self.pole_axis(uv).is_some())?;
        let pole =
            Path { corners: vec![Corner { uv, point: self.shape.add_point(self.surface.point(uv)) }], lap: -path.lap };
        Some(self.joined(path, pole))
    }

    /// Round the first, over the seam, round the second, and back over the same points of the seam.
    fn joined(&mut self, first: Path, second: Path) -> Vec<Corner> {
        let lapped = |corner: Corner, lap: DVec2| Corner { uv: corner.uv + lap, ..corner };
        let (from, to) = (first.corners[0].uv + first.lap, second.corners[0].uv);
        let across = usize::from(first.lap.x != 0.0);
        let steps = self.surface.divisions(across, from.min(to), from.max(to));
        let inner = steps.get(1..steps.len().saturating_sub(1)).unwrap_or_default();
        let places = inner
            .iter()
            .map(|step| from.lerp(to, (step - from[across]) / (to - from)[across]))
            .filter(|uv| uv.is_finite());
        let mut seam: Vec<_> =
            places.map(|uv| Corner { uv, point: self.shape.add_point(self.surface.point(uv)) }).collect();
        if from[across] > to[across] {
            seam.reverse();
        }
        let mut ring = first.corners;
        ring.push(lapped(ring[0], first.lap));
        ring.extend(&seam);
        ring.extend(&second.corners);
        ring.push(lapped(second.corners[0], second.lap));
        ring.extend(seam.iter().rev().map(|&corner| lapped(corner, second.lap)));
        ring
    }
}

impl Path {
    fn start_at(&mut self, start: usize) {
        self.corners[..start].iter_mut().for_each(|corner| corner.uv += self.lap);
        self.corners.rotate_left(start);
    }
}

fn best_place(corners: &[Corner], cost: &dyn Fn(&Corner) -> f64) -> usize {
    corners.iter().map(cost).enumerate().fold((0, f64::INFINITY), |a, b| if b.1 < a.1 { b } else { a }).0
}

pub(super) fn extent(ring: &[Corner]) -> [DVec2; 2] {
    ring.iter()
        .fold([DVec2::INFINITY, DVec2::NEG_INFINITY], |[low, high], corner| [low.min(corner.uv), high.max(corner.uv)])
}

fn middle(ring: &[Corner]) -> DVec2 {
    extent(ring).iter().sum::<DVec2>() / 2.0
}
