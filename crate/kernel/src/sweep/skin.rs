use super::Sweeper;
use crate::tolerance::{MAX_TRIANGLES, POINT_M};
use crate::{ChordTolerance, OutlineKind, Polyhedron, Profile};
use glam::DVec3;

/// The most sections that are added between two, to follow a twist.
const MAX_TWIST_STEPS: usize = 32;

/// With a point at its middle, a twisted quadrilateral strays from the true surface by about this
/// share of its warp.
const STRAY_PER_WARP: f64 = 0.25;

/// For placing a point of a section, and for the face beside it.
const WORK_PER_POINT: u64 = 50;

/// What becomes of a sweep's first and last sections.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    /// Each is closed by a face.
    Capped,
    /// The last is joined to the first, which makes a ring.
    Joined,
}

/// Joins sections that each have the layout of one profile.
pub struct Skin<'a> {
    profile: &'a Profile,
    /// Points in a section.
    width: usize,
    shape: Polyhedron,
}

impl<'a> Skin<'a> {
    /// A skin with no sections yet.
    pub fn new(profile: &'a Profile) -> Self {
        let width = profile.point_count();
        let mut shape = Polyhedron::default();
        shape.points.reserve(2 * width);
        shape.corners.reserve(6 * width);
        shape.ring_ends.reserve(width + 2 * profile.outlines.len());
        shape.faces.reserve(width + 2);
        Self {
            profile,
            width,
            shape,
        }
    }

    /// Whether that many sections keep within the limit on triangles.
    pub fn has_room_for(&self, sections: usize) -> bool {
        self.width.saturating_mul(sections) <= MAX_TRIANGLES / 2
    }

    /// Adds a section. One with too few or too many points is made to fit, so that no index can go
    /// astray.
    pub fn add_section(&mut self, section: impl Iterator<Item = DVec3>) {
        let points = &mut self.shape.points;
        let end = points.len() + self.width;
        points.extend(section);
        points.resize(end, points.last().copied().unwrap_or_default());
    }

    /// Adds a section, and others on the way to it where the surface between would twist.
    pub fn add_ruled_section(&mut self, section: Vec<DVec3>, chord: ChordTolerance) {
        let last = self.shape.points[self.shape.points.len().saturating_sub(self.width)..].to_vec();
        let warps = last
            .windows(2)
            .zip(section.windows(2))
            .map(|(a, b)| warp([a[0], a[1], b[1], b[0]]));
        let stray = warps.fold(0.0, f64::max) * STRAY_PER_WARP;
        let steps = ((stray / chord.metres()).ceil() as usize).min(MAX_TWIST_STEPS);
        if self.has_room_for(self.shape.points.len() / self.width.max(1) + steps) {
            for step in 1..steps {
                let share = step as f64 / steps as f64;
                self.add_section(last.iter().zip(&section).map(|(a, &b)| a.lerp(b, share)));
            }
        }
        self.add_section(section.into_iter());
    }

    /// The solid between two sections of which one is the other moved. It faces outward if they
    /// move along the profile's normal.
    pub(super) fn prism(mut self) -> Polyhedron {
        self.add_band(0, self.width as u32, &|shape, quad| shape.add_face(&quad));
        self.add_caps(self.width as u32);
        self.shape
    }

    /// The flat face of one section.
    pub(super) fn sheet(mut self) -> Polyhedron {
        self.add_cap(0);
        self.shape
    }

    /// Joins the sections. It is empty if there are fewer than two, and `None` if the budget runs
    /// out.
    pub fn finish(mut self, ends: Ends, sweeper: Sweeper) -> Option<Polyhedron> {
        let last = self.shape.points.len().saturating_sub(self.width) as u32;
        if last == 0 {
            return Some(Polyhedron::default());
        }
        sweeper
            .budget
            .spend(self.shape.points.len(), WORK_PER_POINT)
            .ok()?;
        let add = |shape: &mut Polyhedron, quad| add_quad(shape, quad, sweeper.chord);
        for first in (0..last).step_by(self.width) {
            self.add_band(first, first + self.width as u32, &add);
        }
        match ends {
            Ends::Joined => self.add_band(last, 0, &add),
            Ends::Capped => self.add_caps(last),
        }
        let points = &self.shape.points;
        let meet = |step: usize| {
            points
                .iter()
                .zip(&points[step..])
                .any(|(a, &b)| a.distance_squared(b) < POINT_M * POINT_M)
        };
        if meet(1) || meet(self.width) {
            self.shape.weld(POINT_M, sweeper.budget).ok()?;
        }
        if self.profile.is_area() {
            self.shape.turn_outward();
        }
        Some(self.shape)
    }

    fn add_band(&mut self, mut near: u32, mut far: u32, add: &dyn Fn(&mut Polyhedron, [u32; 4])) {
        for outline in &self.profile.outlines {
            let count = outline.points.len() as u32;
            for from in 0..count - u32::from(outline.kind == OutlineKind::Open) {
                let to = if from + 1 == count { 0 } else { from + 1 };
                add(
                    &mut self.shape,
                    [near + from, near + to, far + to, far + from],
                );
            }
            near += count;
            far += count;
        }
    }

    fn add_caps(&mut self, last: u32) {
        let first_ring = self.shape.ring_ends.len();
        self.add_cap(0);
        for ring in first_ring..self.shape.ring_ends.len() {
            self.shape.flip_ring(ring);
        }
        self.add_cap(last);
    }

    /// Adds the faces of the section whose first point is `first`.
    fn add_cap(&mut self, mut first: u32) {
        let outlines = &self.profile.outlines;
        for (index, outline) in outlines.iter().enumerate() {
            let ring = first..first + outline.points.len() as u32;
            first = ring.end;
            if outline.kind == OutlineKind::Open {
                continue;
            }
            self.shape.corners.extend(ring);
            self.shape.end_ring();
            if outlines
                .get(index + 1)
                .is_none_or(|next| next.kind != OutlineKind::Hole)
            {
                self.shape.end_face(Polyhedron::UNTAGGED);
            }
        }
    }
}

/// How far the two diagonals pass from each other.
fn warp([a, b, c, d]: [DVec3; 4]) -> f64 {
    (c - a).cross(d - b).normalize_or_zero().dot(b - a).abs()
}

/// Adds a quadrilateral. A twisted one gets a point at its middle: either diagonal alone would add
/// or lose volume.
fn add_quad(shape: &mut Polyhedron, quad: [u32; 4], chord: ChordTolerance) {
    let points = quad.map(|corner| shape.point(corner));
    let warp = warp(points);
    if warp > chord.metres() {
        let middle = shape.add_point(points.iter().sum::<DVec3>() / 4.0);
        for (from, to) in crate::polygon::edges(&quad) {
            shape.add_face(&[from, to, middle]);
        }
    } else if warp > POINT_M {
        let [a, b, c, d] = quad;
        shape.add_face(&[a, b, c]);
        shape.add_face(&[a, c, d]);
    } else {
        shape.add_face(&quad);
    }
}
