use crate::polygon::{edges, signed_area};
use crate::tolerance::POINT_M;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use std::f64::consts::TAU;

/// Bounds the point of a mitre at a very sharp corner, to about six times the offset.
const LEAST_MITRE_DIVISOR: f64 = 0.05;

/// A shape in the XY plane: areas with their holes, or open lines.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// The outlines. A hole follows its outer ring.
    pub outlines: Vec<Outline>,
}

/// One ring or open line of a profile. A ring does not repeat its first point.
#[derive(Clone, Debug)]
pub struct Outline {
    pub points: Vec<DVec2>,
    pub kind: OutlineKind,
}

/// What an outline is to its profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineKind {
    /// An anticlockwise ring round an area.
    Outer,
    /// A clockwise ring round a hole.
    Hole,
    /// A line with two ends.
    Open,
}

impl Profile {
    /// Adds an outline given in either sense, closed or not, with repeated points or not. Says
    /// whether it has any extent.
    pub fn add(&mut self, mut points: Vec<DVec2>, kind: OutlineKind) -> bool {
        let near = |a: DVec2, b: DVec2| a.distance_squared(b) < POINT_M * POINT_M;
        points.dedup_by(|a, b| near(*a, *b));
        if kind != OutlineKind::Open {
            while matches!(points[..], [first, .., last] if near(first, last)) {
                points.pop();
            }
            let area = signed_area(&points);
            if area.abs() < POINT_M * POINT_M || !area.is_finite() {
                return false;
            } else if (area > 0.0) != (kind == OutlineKind::Outer) {
                points[1..].reverse();
            }
        }
        if points.len() < 2 {
            return false;
        }
        self.outlines.push(Outline { points, kind });
        true
    }

    /// A profile of one outline, or an empty one if that has no extent.
    pub fn of(points: Vec<DVec2>, kind: OutlineKind) -> Self {
        let mut profile = Self::default();
        profile.add(points, kind);
        profile
    }

    /// The number of points in all its outlines.
    pub fn point_count(&self) -> usize {
        self.outlines
            .iter()
            .map(|outline| outline.points.len())
            .sum()
    }

    /// The points of each outline in turn.
    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        self.outlines
            .iter()
            .flat_map(|outline| outline.points.iter().copied())
    }

    /// The area within its outlines and outside its holes.
    pub fn area(&self) -> f64 {
        self.outlines
            .iter()
            .map(|outline| signed_area(&outline.points))
            .sum()
    }

    /// Whether it has no open line.
    pub fn is_area(&self) -> bool {
        self.outlines
            .iter()
            .all(|outline| outline.kind != OutlineKind::Open)
    }

    /// Moves the profile by the transform's part in the XY plane. Rings keep their sense under a
    /// mirror.
    pub fn transform(&mut self, transform: &DAffine3) {
        let mirrors = transform
            .matrix3
            .x_axis
            .xy()
            .perp_dot(transform.matrix3.y_axis.xy())
            < 0.0;
        for outline in &mut self.outlines {
            for point in &mut outline.points {
                *point = transform.transform_point3(point.extend(0.0)).xy();
            }
            if mirrors && outline.kind != OutlineKind::Open {
                outline.points[1..].reverse();
            }
        }
    }

    /// Gives each outline as many points as its match in `other`, for lofting. False if their
    /// outlines differ in kind.
    pub fn match_with(&mut self, other: &mut Self) -> bool {
        let alike = self
            .outlines
            .iter()
            .map(|outline| outline.kind)
            .eq(other.outlines.iter().map(|outline| outline.kind));
        for (own, theirs) in self.outlines.iter_mut().zip(&mut other.outlines) {
            if own.points.len() != theirs.points.len() {
                let own_shares = own.shares();
                own.points = own.with_shares(&theirs.shares());
                theirs.points = theirs.with_shares(&own_shares);
            }
        }
        alike
    }
}

impl Outline {
    /// How far round the outline each point is, from 0 to 1.
    fn shares(&self) -> Vec<f64> {
        let mut total = 0.0;
        let mut shares = vec![0.0];
        for pair in self.points.windows(2) {
            total += pair[0].distance(pair[1]);
            shares.push(total);
        }
        if self.kind != OutlineKind::Open {
            total += self.points[0].distance(self.points[self.points.len() - 1]);
        }
        shares.iter().map(|length| length / total).collect()
    }

    /// Its own points, and one more at each of `extra` but the first.
    fn with_shares(&self, extra: &[f64]) -> Vec<DVec2> {
        let own = self.shares();
        let mut extra = extra.iter().skip(1).copied().peekable();
        let mut points = Vec::new();
        for (index, &point) in self.points.iter().enumerate() {
            let (next, end) = match own.get(index + 1) {
                Some(&end) => (self.points[index + 1], end),
                None => (self.points[0], f64::INFINITY),
            };
            points.push(point);
            while let Some(share) = extra.next_if(|&share| share < end || end.is_infinite()) {
                let part = (share - own[index]) / (end.min(1.0) - own[index]);
                points.push(if part.is_finite() {
                    point.lerp(next, part)
                } else {
                    point
                });
            }
        }
        points
    }

    /// An ellipse about the origin. `sides` is a multiple of four, so that its quarters are exactly
    /// alike.
    pub fn ellipse(radii: DVec2, sides: usize) -> Vec<DVec2> {
        let step = DVec2::from_angle(TAU / sides as f64);
        let mut points = Vec::with_capacity(sides);
        for quadrant in [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y] {
            let mut turn = DVec2::X;
            for _ in 0..sides / 4 {
                points.push(quadrant.rotate(turn) * radii);
                turn = step.rotate(turn);
            }
        }
        points
    }

    /// A polygon whose corners are each rounded to a radius, which shrinks where the edges are too
    /// short for it. `segments` gives the number of chords for an arc's radius and angle.
    pub fn rounded(corners: &[(DVec2, f64)], segments: &dyn Fn(f64, f64) -> usize) -> Vec<DVec2> {
        let count = corners.len();
        let leg = |at: usize, step: usize| corners[(at + step) % count].0 - corners[at].0;
        let half_turn = |at: usize| (-leg(at, count - 1)).angle_to(leg(at, 1)) / 2.0;
        let wanted = |at: usize| {
            if corners[at].1 > 0.0 {
                (corners[at].1 * half_turn(at).tan().abs()).max(0.0)
            } else {
                0.0
            }
        };
        let mut setbacks: Vec<f64> = (0..count).map(wanted).collect();
        for (a, b) in edges(&(0..count).collect::<Vec<_>>()) {
            let fit = leg(a, 1).length() / (setbacks[a] + setbacks[b]);
            if fit < 1.0 {
                setbacks[a] *= fit;
                setbacks[b] *= fit;
            }
        }
        let mut points = Vec::new();
        for (at, &(corner, _)) in corners.iter().enumerate() {
            if setbacks[at] < POINT_M {
                points.push(corner);
                continue;
            }
            let incoming = -leg(at, count - 1).normalize();
            let half = half_turn(at);
            let to_centre = incoming.perp() * setbacks[at] / half.tan();
            let centre = corner - incoming * setbacks[at] + to_centre;
            let steps = segments(to_centre.length(), 2.0 * half);
            let turned = |step: usize| {
                DVec2::from_angle(2.0 * half * step as f64 / steps as f64).rotate(to_centre)
            };
            points.extend((0..=steps).map(|step| centre - turned(step)));
        }
        points
    }

    /// The ring around a line of even thickness, mitred at its corners.
    pub fn thickened(line: &[DVec2], thickness: f64) -> Vec<DVec2> {
        let normal = |at: usize| {
            line.get(at..at + 2)
                .map(|pair| (pair[1] - pair[0]).normalize_or_zero().perp())
        };
        let mitre = |at: usize| match (at.checked_sub(1).and_then(normal), normal(at)) {
            (Some(before), Some(after)) => mitre(before.extend(0.0), after.extend(0.0)).xy(),
            (before, after) => before.or(after).unwrap_or_default(),
        };
        let offset = |at: usize| mitre(at) * (thickness / 2.0);
        let right = (0..line.len()).map(|at| line[at] - offset(at));
        right
            .chain((0..line.len()).rev().map(|at| line[at] + offset(at)))
            .collect()
    }
}

/// How far a corner moves when its two sides each move by their unit normal.
pub fn mitre(before: DVec3, after: DVec3) -> DVec3 {
    (before + after) / (1.0 + before.dot(after)).max(LEAST_MITRE_DIVISOR)
}
