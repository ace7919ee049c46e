//! Section planes and the section box, with the handles that move them.

mod cap;
mod slice;

pub(crate) use cap::Caps;
pub(crate) use slice::slice;

use crate::camera::Ray;
use crate::{Bounds, Camera, Viewport};
use glam::{DVec2, DVec3};

/// The side that its unit normal points to is cut away.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    pub point: DVec3,
    pub normal: DVec3,
}

impl Plane {
    /// What lies this close to a plane is kept, so that a face in the plane does not flicker.
    pub(crate) const TOLERANCE_M: f64 = 1e-4;

    pub(crate) fn distance(&self, point: DVec3) -> f64 {
        self.normal.dot(point - self.point)
    }

    pub(crate) fn cuts(&self, bounds: &Bounds) -> bool {
        let (low, high) = bounds.span_along(self.point, self.normal);
        low <= Self::TOLERANCE_M && high > Self::TOLERANCE_M
    }

    /// Two directions in the plane, anticlockwise about the normal; the first is level.
    pub(crate) fn axes(&self) -> [DVec3; 2] {
        let across = DVec3::Z
            .cross(self.normal)
            .try_normalize()
            .unwrap_or(DVec3::X);
        [across, self.normal.cross(across)]
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sections {
    planes: Vec<Plane>,
    bounds: Option<Bounds>,
}

/// Where to draw the grip of a plane or of a face of the box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Handle {
    /// Planes count from 0, and the box's faces -X, +X, -Y, +Y, -Z, +Z from [`Sections::MAX_PLANES`].
    pub number: usize,
    pub pixel: DVec2,
    /// The unit direction on the screen in which it moves outward.
    pub direction: DVec2,
}

impl Sections {
    pub const MAX_PLANES: usize = 6;
    const THINNEST_BOX_M: f64 = 0.01;

    pub fn planes(&self) -> &[Plane] {
        &self.planes
    }

    /// Planes with no direction are left out.
    pub fn set_planes(&mut self, planes: impl IntoIterator<Item = Plane>) {
        let sound = |Plane { point, normal }| {
            Some(Plane {
                point,
                normal: normal.try_normalize()?,
            })
        };
        let planes = planes
            .into_iter()
            .filter(|plane| plane.point.is_finite())
            .filter_map(sound);
        self.planes = planes.take(Self::MAX_PLANES).collect();
    }

    pub fn bounds(&self) -> Option<Bounds> {
        self.bounds
    }

    pub fn set_bounds(&mut self, bounds: Option<Bounds>) {
        self.bounds = bounds
            .filter(|bounds| bounds.size().is_finite())
            .map(|bounds| Bounds::of([bounds.min, bounds.max]));
    }

    /// Moves a plane or a face of the box along its normal.
    pub fn shift(&mut self, handle: usize, metres: f64) {
        if !metres.is_finite() {
            return;
        }
        if let Some(plane) = self.planes.get_mut(handle) {
            plane.point += plane.normal * metres;
        } else if let (Some(bounds), Some(face @ 0..6)) =
            (&mut self.bounds, handle.checked_sub(Self::MAX_PLANES))
        {
            let (min, max) = (&mut bounds.min[face / 2], &mut bounds.max[face / 2]);
            let growth = metres.max(Self::THINNEST_BOX_M - (*max - *min));
            if face % 2 == 0 {
                *min -= growth
            } else {
                *max += growth
            }
        }
    }

    /// The planes and the faces of the box, each with its handle's number.
    fn numbered(&self) -> impl Iterator<Item = (usize, Plane)> {
        let face = |bounds: Bounds, face: usize| {
            let normal = DVec3::AXES[face / 2] * if face.is_multiple_of(2) { -1.0 } else { 1.0 };
            (
                Self::MAX_PLANES + face,
                Plane {
                    point: bounds.centre() + normal * bounds.size() / 2.0,
                    normal,
                },
            )
        };
        let faces = self
            .bounds
            .into_iter()
            .flat_map(move |bounds| (0..6).map(move |number| face(bounds, number)));
        self.planes.iter().copied().enumerate().chain(faces)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Plane> {
        self.numbered().map(|(_, plane)| plane)
    }

    pub(crate) fn keeps(&self, point: DVec3) -> bool {
        self.all()
            .all(|plane| plane.distance(point) <= 2.0 * Plane::TOLERANCE_M)
    }

    pub(crate) fn removes(&self, bounds: &Bounds) -> bool {
        self.all()
            .any(|plane| bounds.span_along(plane.point, plane.normal).0 > Plane::TOLERANCE_M)
    }

    /// A box around what is left of `bounds`.
    pub(crate) fn clip(&self, bounds: Bounds) -> Option<Bounds> {
        self.all().try_fold(bounds, |bounds, plane| {
            let kept = bounds
                .corners()
                .into_iter()
                .filter(|&corner| plane.distance(corner) <= 0.0);
            let crossings = box_edges(&bounds).filter_map(|[a, b]| {
                let (from, to) = (plane.distance(a), plane.distance(b));
                (from * to < 0.0).then(|| a.lerp(b, from / (from - to)))
            });
            Bounds::of(kept.chain(crossings)).non_empty()
        })
    }

    /// The stretch of a ray that is not cut away, and the plane through which it enters.
    pub(crate) fn stretch(&self, ray: &Ray) -> (f64, f64, Option<Plane>) {
        self.all()
            .fold((ray.start, f64::MAX, None), |(start, end, entry), plane| {
                let (rate, outside) = (
                    plane.normal.dot(ray.direction),
                    plane.distance(ray.origin) - Plane::TOLERANCE_M,
                );
                match -outside / rate {
                    t if rate < 0.0 && t > start => (t, end, Some(plane)),
                    t if rate > 0.0 => (start, end.min(t), entry),
                    _ if rate == 0.0 && outside > 0.0 => (start, f64::MIN, entry),
                    _ => (start, end, entry),
                }
            })
    }

    pub(crate) fn handles(
        &self,
        scene: &Bounds,
        camera: &Camera,
        viewport: &Viewport,
    ) -> Vec<Handle> {
        let handle = |(number, plane): (usize, Plane)| {
            let grip = grip(number, &plane, scene);
            let direction =
                screen_motion(grip, plane.normal, camera, viewport)?.normalize_or(DVec2::NEG_Y);
            Some(Handle {
                number,
                pixel: camera.project(viewport, grip)?,
                direction,
            })
        };
        self.numbered().filter_map(handle).collect()
    }

    pub(crate) fn drag(
        &mut self,
        handle: usize,
        pixels: DVec2,
        scene: &Bounds,
        camera: &Camera,
        viewport: &Viewport,
    ) {
        let Some((_, plane)) = self.numbered().find(|(number, _)| *number == handle) else {
            return;
        };
        if let Some(motion) =
            screen_motion(grip(handle, &plane, scene), plane.normal, camera, viewport)
        {
            self.shift(handle, pixels.dot(motion) / motion.length_squared());
        }
    }

    /// The box's edges, and a frame around the scene in each plane.
    pub(crate) fn outlines(&self, scene: &Bounds) -> Vec<[DVec3; 2]> {
        let frames = self.planes.iter().flat_map(|plane| {
            let [across, up] = plane
                .axes()
                .map(|axis| axis * axis.abs().dot(scene.size()) * 0.54);
            let corners = [across + up, up - across, -across - up, across - up]
                .map(|to| grip(0, plane, scene) + to);
            (0..4).map(move |side| [corners[side], corners[(side + 1) % 4]])
        });
        frames
            .chain(self.bounds.iter().flat_map(box_edges))
            .collect()
    }
}

fn grip(handle: usize, plane: &Plane, scene: &Bounds) -> DVec3 {
    if handle < Sections::MAX_PLANES {
        scene.centre() - plane.normal * plane.distance(scene.centre())
    } else {
        plane.point
    }
}

/// Pixels for each metre along the normal. A normal that points at the camera is dragged up and down.
fn screen_motion(
    grip: DVec3,
    normal: DVec3,
    camera: &Camera,
    viewport: &Viewport,
) -> Option<DVec2> {
    let step_m = camera.metres_per_pixel(viewport, camera.depth_of(grip));
    let motion =
        camera.project(viewport, grip + normal * step_m)? - camera.project(viewport, grip)?;
    Some(
        if motion.length() < 0.2 {
            DVec2::NEG_Y
        } else {
            motion
        } / step_m,
    )
}

fn box_edges(bounds: &Bounds) -> impl Iterator<Item = [DVec3; 2]> + use<> {
    let corners = bounds.corners();
    let pairs = (0..8).flat_map(|corner| [1, 2, 4].map(|bit| (corner, corner | bit)));
    pairs
        .filter(|(from, to)| from != to)
        .map(move |(from, to)| [corners[from], corners[to]])
}
