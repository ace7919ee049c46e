use crate::polygon::{edges, signed_area};
use crate::tolerance::{POINT_M, arc_segments};
use glam::{DAffine3, DVec2, Vec3Swizzles};
use std::f64::consts::TAU;

/// A shape in the XY plane: areas with their holes, or open lines.
#[derive(Clone, Debug, Default)]
pub struct Profile {
    /// A hole follows its outer ring.
    pub outlines: Vec<Outline>,
}

#[derive(Clone, Debug)]
pub struct Outline {
    pub points: Vec<DVec2>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Anticlockwise.
    Outer,
    /// Clockwise.
    Hole,
    Open,
}

impl Profile {
    /// Adds an outline given in either sense, closed or not, with repeated points or not. Says whether it has any extent.
    #[inline(never)]
    pub fn add(&mut self, mut points: Vec<DVec2>, role: Role) -> bool {
        let near = |a: DVec2, b: DVec2| a.distance_squared(b) < POINT_M * POINT_M;
        points.dedup_by(|a, b| near(*a, *b));
        if role != Role::Open {
            while matches!(points[..], [first, .., last] if near(first, last)) {
                points.pop();
            }
            let area = signed_area(&points);
            if area.abs() < POINT_M * POINT_M || !area.is_finite() {
                return false;
            } else if (area > 0.0) != (role == Role::Outer) {
                points[1..].reverse();
            }
        }
        let usable = points.len() > 1;
        self.outlines
            .extend(usable.then_some(Outline { points, role }));
        usable
    }

    pub fn of(points: Vec<DVec2>, role: Role) -> Self {
        let mut profile = Self::default();
        profile.add(points, role);
        profile
    }

    pub fn point_count(&self) -> usize {
        self.outlines
            .iter()
            .map(|outline| outline.points.len())
            .sum()
    }

    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        self.outlines
            .iter()
            .flat_map(|outline| outline.points.iter().copied())
    }

    pub fn is_area(&self) -> bool {
        self.outlines
            .iter()
            .all(|outline| outline.role != Role::Open)
    }

    /// Only the transform's part in the XY plane counts. Rings keep their sense under a mirror.
    #[inline(never)]
    pub fn transform(&mut self, transform: &DAffine3) {
        let mirrors = transform
            .matrix3
            .x_axis
            .xy()
            .perp_dot(transform.matrix3.y_axis.xy())
            < 0.0;
        for outline in &mut self.outlines {
            outline
                .points
                .iter_mut()
                .for_each(|point| *point = transform.transform_point3(point.extend(0.0)).xy());
            if mirrors && outline.role != Role::Open {
                outline.points[1..].reverse();
            }
        }
    }

    /// Gives each outline as many points as its match in `other`, for lofting. False if their outlines differ in kind.
    pub fn match_with(&mut self, other: &mut Self) -> bool {
        let alike = self
            .outlines
            .iter()
            .map(|outline| outline.role)
            .eq(other.outlines.iter().map(|outline| outline.role));
        for (own, theirs) in self.outlines.iter_mut().zip(&mut other.outlines) {
            if own.points.len() != theirs.points.len() {
                (own.points, theirs.points) = (
                    own.with_shares(&theirs.shares()),
                    theirs.with_shares(&own.shares()),
                );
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
        shares.extend(self.points.windows(2).map(|pair| {
            total += pair[0].distance(pair[1]);
            total
        }));
        if self.role != Role::Open {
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
            let (next, end) = own
                .get(index + 1)
                .map_or((self.points[0], f64::INFINITY), |&end| {
                    (self.points[index + 1], end)
                });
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

    /// An ellipse about the origin. `divided_as_m` is the radius that sets the number of chords.
    pub fn ellipse(radii: DVec2, divided_as_m: f64) -> Vec<DVec2> {
        let count = arc_segments(divided_as_m, TAU).next_multiple_of(4);
        let (step, mut turn) = (DVec2::from_angle(TAU / count as f64), DVec2::X);
        let mut quarter = vec![DVec2::X];
        quarter.extend((1..count / 4).map(|_| {
            turn = step.rotate(turn);
            turn
        }));
        let quadrants = [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y];
        quadrants
            .iter()
            .flat_map(|quadrant| {
                quarter
                    .iter()
                    .map(move |&point| quadrant.rotate(point) * radii)
            })
            .collect()
    }

    /// A polygon whose corners are each rounded to a radius, which shrinks where the edges are too short for it.
    pub fn rounded(corners: &[(DVec2, f64)], divided_as_m: Option<f64>) -> Vec<DVec2> {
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
            let (incoming, half) = (-leg(at, count - 1).normalize(), half_turn(at));
            let to_centre = incoming.perp() * setbacks[at] / half.tan();
            let centre = corner - incoming * setbacks[at] + to_centre;
            let steps = arc_segments(divided_as_m.unwrap_or(to_centre.length()), 2.0 * half);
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
        let offset = |at: usize| match (at.checked_sub(1).and_then(normal), normal(at)) {
            (Some(before), Some(after)) => (before + after) / (1.0 + before.dot(after)).max(0.05),
            (before, after) => before.or(after).unwrap_or_default(),
        } * (thickness / 2.0);
        let right = (0..line.len()).map(|at| line[at] - offset(at));
        right
            .chain((0..line.len()).rev().map(|at| line[at] + offset(at)))
            .collect()
    }
}
