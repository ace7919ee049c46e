use crate::tolerance::{CHORD_M, MAX_TRIANGLES, POINT_M};
use crate::{Polyhedron, Profile, Role};
use glam::DVec3;

/// Joins sections that each have the layout of one profile.
pub struct Skin<'a> {
    profile: &'a Profile,
    /// Points in a section.
    width: usize,
    shape: Polyhedron,
}

impl<'a> Skin<'a> {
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

    pub fn has_room_for(&self, sections: usize) -> bool {
        self.width.saturating_mul(sections) <= MAX_TRIANGLES / 2
    }

    /// A section with too few or too many points is made to fit, so that no index can go astray.
    pub fn add_section(&mut self, section: impl Iterator<Item = DVec3>) {
        let points = &mut self.shape.points;
        let end = points.len() + self.width;
        points.extend(section);
        points.resize(end, points.last().copied().unwrap_or_default());
    }

    /// Adds sections on the way too, where the surface between would twist.
    pub fn add_ruled_section(&mut self, section: Vec<DVec3>) {
        let last = self.shape.points[self.shape.points.len().saturating_sub(self.width)..].to_vec();
        let twists = last
            .windows(2)
            .zip(section.windows(2))
            .map(|(a, b)| warp([a[0], a[1], b[1], b[0]]));
        let steps = ((twists.fold(0.0, f64::max) / (4.0 * CHORD_M)).ceil() as usize).min(32);
        if self.has_room_for(self.shape.points.len() / self.width.max(1) + steps) {
            for step in 1..steps {
                self.add_section(
                    last.iter()
                        .zip(&section)
                        .map(|(a, &b)| a.lerp(b, step as f64 / steps as f64)),
                );
            }
        }
        self.add_section(section.into_iter());
    }

    /// For two sections of which one is the other moved. It faces outward if they move along the profile's normal.
    pub(super) fn prism(mut self) -> Polyhedron {
        self.add_band(0, self.width as u32, &|shape, quad| shape.add_face(&quad));
        self.add_caps(self.width as u32);
        self.shape
    }

    /// For one section.
    pub(super) fn sheet(mut self) -> Polyhedron {
        self.add_cap(0, false);
        self.shape
    }

    /// `is_ring` joins the last section to the first, in place of caps.
    pub fn finish(mut self, is_ring: bool) -> Polyhedron {
        let last = self.shape.points.len().saturating_sub(self.width) as u32;
        if last == 0 {
            return Polyhedron::default();
        }
        for first in (0..last).step_by(self.width) {
            self.add_band(first, first + self.width as u32, &add_quad);
        }
        if is_ring {
            self.add_band(last, 0, &add_quad);
        } else {
            self.add_caps(last);
        }
        let points = &self.shape.points;
        let meet = |step: usize| {
            points
                .iter()
                .zip(&points[step..])
                .any(|(a, &b)| a.distance_squared(b) < POINT_M * POINT_M)
        };
        if meet(1) || meet(self.width) {
            self.shape.weld(POINT_M);
        }
        if self.profile.is_area() {
            self.shape.turn_outward();
        }
        self.shape
    }

    fn add_band(&mut self, mut near: u32, mut far: u32, add: &dyn Fn(&mut Polyhedron, [u32; 4])) {
        for outline in &self.profile.outlines {
            let count = outline.points.len() as u32;
            for from in 0..count - u32::from(outline.role == Role::Open) {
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
        self.add_cap(0, true);
        self.add_cap(last, false);
    }

    fn add_cap(&mut self, mut first: u32, is_reversed: bool) {
        for (place, outline) in self.profile.outlines.iter().enumerate() {
            let ring = first..first + outline.points.len() as u32;
            first = ring.end;
            match outline.role {
                Role::Open => continue,
                _ if is_reversed => self.shape.corners.extend(ring.rev()),
                _ => self.shape.corners.extend(ring),
            }
            self.shape.end_ring();
            if self
                .profile
                .outlines
                .get(place + 1)
                .is_none_or(|next| next.role != Role::Hole)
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

/// A twisted quadrilateral gets a point at its middle: either diagonal alone would add or lose volume.
fn add_quad(shape: &mut Polyhedron, quad: [u32; 4]) {
    let points = quad.map(|corner| shape.point(corner));
    let [a, b, c, d] = quad;
    match warp(points) {
        warp if warp > CHORD_M => {
            let middle = shape.add_point(points.iter().sum::<DVec3>() / 4.0);
            crate::polygon::edges(&quad).for_each(|(from, to)| shape.add_face(&[from, to, middle]));
        }
        warp if warp > POINT_M => [[a, b, c], [a, c, d]]
            .iter()
            .for_each(|triangle| shape.add_face(triangle)),
        _ => shape.add_face(&quad),
    }
}
