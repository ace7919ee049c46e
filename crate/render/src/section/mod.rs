//! Section planes and the section box.

mod cap;
mod handles;
mod queue;
mod slice;

pub(crate) use cap::Caps;
pub use handles::Handle;
pub(crate) use queue::CapQueue;
pub(crate) use slice::slice;

use crate::camera::Ray;
use glam::DVec3;
use oriel_kernel::Bounds;
use serde::{Deserialize, Serialize};

const BOX_FACES: usize = 6;
/// A face of the box stops this far before the opposite one.
const THINNEST_BOX_M: f64 = 0.01;

/// A section plane. The side that its unit normal points to is cut away.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plane {
    pub point: DVec3,
    pub normal: DVec3,
}

impl Plane {
    /// What lies this close to a plane is kept, so that a face in the plane does not flicker.
    pub(crate) const TOLERANCE_M: f64 = 1e-4;

    /// The distance is positive on the side that is cut away.
    pub(crate) fn distance(&self, point: DVec3) -> f64 {
        self.normal.dot(point - self.point)
    }

    pub(crate) fn nearest_to(&self, point: DVec3) -> DVec3 {
        point - self.normal * self.distance(point)
    }

    pub(crate) fn cuts(&self, bounds: &Bounds) -> bool {
        let (low, high) = bounds.span_along(self.point, self.normal);
        low <= Self::TOLERANCE_M && high > Self::TOLERANCE_M
    }

    fn removes(&self, bounds: &Bounds) -> bool {
        let (nearest, _) = bounds.span_along(self.point, self.normal);
        nearest > Self::TOLERANCE_M
    }

    /// Returns two directions in the plane, anticlockwise about the normal. The first is level.
    pub(crate) fn axes(&self) -> [DVec3; 2] {
        let across = DVec3::Z.cross(self.normal).normalize_or(DVec3::X);
        [across, self.normal.cross(across)]
    }
}

/// Up to six planes and one box, which together cut the models.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sections {
    planes: Vec<Plane>,
    bounds: Option<Bounds>,
}

/// The part of a ray that is not cut away. It is empty if `end` is before `start`.
pub(crate) struct KeptSpan {
    pub start: f64,
    pub end: f64,
    /// The plane through which the ray enters.
    pub entry: Option<Plane>,
}

impl Sections {
    /// The most planes that there can be, beside the box.
    pub const MAX_PLANES: usize = 6;

    /// Returns the planes, without the faces of the box.
    pub fn planes(&self) -> &[Plane] {
        &self.planes
    }

    /// Replaces the planes. Those with no position or direction are left out.
    pub fn set_planes(&mut self, planes: impl IntoIterator<Item = Plane>) {
        self.planes.clear();
        for Plane { point, normal } in planes {
            if point.is_finite()
                && let Some(normal) = normal.try_normalize()
            {
                self.planes.push(Plane { point, normal });
            }
        }
        self.planes.truncate(Self::MAX_PLANES);
    }

    /// Returns the section box, if there is one.
    pub fn bounds(&self) -> Option<Bounds> {
        self.bounds
    }

    /// Replaces the section box, or takes it away.
    pub fn set_bounds(&mut self, bounds: Option<Bounds>) {
        self.bounds = match bounds {
            Some(bounds) if bounds.size().is_finite() => {
                Some(Bounds::of(&[bounds.min, bounds.max]))
            }
            _ => None,
        };
    }

    /// Moves a plane or a face of the box along its normal. [`Handle::number`] says which.
    pub fn shift(&mut self, handle: usize, metres: f64) {
        if !metres.is_finite() {
            return;
        }
        if let Some(plane) = self.planes.get_mut(handle) {
            plane.point += plane.normal * metres;
        } else if let Some(bounds) = &mut self.bounds
            && let Some(face @ 0..BOX_FACES) = handle.checked_sub(Self::MAX_PLANES)
        {
            let axis = face / 2;
            let growth = metres.max(THINNEST_BOX_M - bounds.size()[axis]);
            if face.is_multiple_of(2) {
                bounds.min[axis] -= growth;
            } else {
                bounds.max[axis] += growth;
            }
        }
    }

    /// Returns the plane, or the face of the box, that a handle's number stands for.
    fn plane_of(&self, handle: usize) -> Option<Plane> {
        let Some(face) = handle.checked_sub(Self::MAX_PLANES) else {
            return self.planes.get(handle).copied();
        };
        let bounds = self.bounds?;
        let axis = *DVec3::AXES.get(face / 2)?;
        let normal = if face.is_multiple_of(2) { -axis } else { axis };
        Some(Plane {
            point: bounds.centre() + normal * bounds.size() / 2.0,
            normal,
        })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.planes.is_empty() && self.bounds.is_none()
    }

    /// Returns the planes, and then the faces of the box.
    pub(crate) fn all(&self) -> impl Iterator<Item = Plane> {
        let face_count = if self.bounds.is_some() { BOX_FACES } else { 0 };
        let faces = (0..face_count).filter_map(|face| self.plane_of(Self::MAX_PLANES + face));
        self.planes.iter().copied().chain(faces)
    }

    pub(crate) fn keeps(&self, point: DVec3) -> bool {
        self.all()
            .all(|plane| plane.distance(point) <= 2.0 * Plane::TOLERANCE_M)
    }

    pub(crate) fn removes(&self, bounds: &Bounds) -> bool {
        self.all().any(|plane| plane.removes(bounds))
    }

    /// Returns a box around what is left of `bounds`.
    pub(crate) fn clip(&self, mut bounds: Bounds) -> Option<Bounds> {
        for plane in self.all() {
            let mut kept = Vec::new();
            for [a, b] in box_edges(&bounds) {
                let from = plane.distance(a);
                let to = plane.distance(b);
                if from <= 0.0 {
                    kept.push(a);
                }
                if to <= 0.0 {
                    kept.push(b);
                }
                if from * to < 0.0 {
                    kept.push(a.lerp(b, from / (from - to)));
                }
            }
            bounds = Bounds::from_iter(kept).non_empty()?;
        }
        Some(bounds)
    }

    pub(crate) fn kept_span(&self, ray: &Ray) -> KeptSpan {
        let mut span = KeptSpan {
            start: ray.start,
            end: f64::MAX,
            entry: None,
        };
        for plane in self.all() {
            let outward_rate = plane.normal.dot(ray.direction);
            let outside_m = plane.distance(ray.origin) - Plane::TOLERANCE_M;
            let crossing = -outside_m / outward_rate;
            if outward_rate > 0.0 {
                span.end = span.end.min(crossing);
            } else if outward_rate < 0.0 && crossing > span.start {
                span.start = crossing;
                span.entry = Some(plane);
            } else if outward_rate == 0.0 && outside_m > 0.0 {
                span.end = f64::MIN;
            }
        }
        span
    }
}

fn box_edges(bounds: &Bounds) -> Vec<[DVec3; 2]> {
    let corners = bounds.corners();
    let mut edges = Vec::new();
    for corner in 0..corners.len() {
        for axis_bit in [1, 2, 4] {
            if corner & axis_bit == 0 {
                edges.push([corners[corner], corners[corner | axis_bit]]);
            }
        }
    }
    edges
}
