//! The camera and the sun of a frame, as `shaders/frame.wgsl` reads them.

use super::group::split_metres;
use crate::lighting::{Rig, rank_of};
use crate::{Bounds, Camera, Viewer};
use bytemuck::{Pod, Zeroable};
use glam::{DMat3, DMat4, DVec3, Vec3};

pub(super) const SHADOW_MAP_SIZE: u32 = 2048;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct FrameUniform {
    clip_from_relative: [f32; 16],
    shadow_from_relative: [f32; 16],
    eye_metres_and_plane_count: [i32; 4],
    eye_fraction_and_exposure: [f32; 4],
    right_and_near: [f32; 4],
    up_and_far: [f32; 4],
    back_and_pixel_ratio: [f32; 4],
    pixel_size: [f32; 2],
    screen_size: [f32; 2],
    sun_and_shadow_texel: [f32; 4],
    to_sun_and_studio: [f32; 4],
    to_fill: [f32; 4],
    ambient: [f32; 4],
    lamp_ends: [u32; 4],
    planes: [[f32; 4]; 12],
}

impl FrameUniform {
    pub fn seen_from_sun(&self) -> Self {
        Self {
            clip_from_relative: self.shadow_from_relative,
            ..*self
        }
    }
}

/// How one frame sees the world.
pub(super) struct Outlook {
    pub camera: Camera,
    pub clip_from_relative: DMat4,
    pub depth_range: (f64, f64),
    /// In device pixels.
    pub size: [u32; 2],
    pub rig: Rig,
    pub shadow: ShadowFrame,
}

impl Outlook {
    pub fn new(viewer: &Viewer, size: [u32; 2], rig: Rig) -> Self {
        let camera = viewer.camera();
        let scene = viewer.world.extent().unwrap_or(Bounds::of([camera.target]));
        let depth_range = camera.depth_range(&scene);
        let shadow = ShadowFrame::new(
            &camera,
            &viewer.visible_bounds().unwrap_or(scene),
            rig.to_sun,
        );
        Self {
            camera,
            clip_from_relative: camera.clip_from_relative(&viewer.viewport, depth_range),
            depth_range,
            size,
            rig,
            shadow,
        }
    }

    /// The width of a device pixel at this depth.
    pub fn pixel_size_m(&self, depth: f64) -> f64 {
        2.0 * self.camera.half_height(depth) / f64::from(self.size[1])
    }

    pub fn uniform(&self, viewer: &Viewer) -> FrameUniform {
        let (eye, axes, rig) = (
            self.camera.eye(),
            self.camera.world_from_view().as_mat3(),
            &self.rig,
        );
        let (eye_metres_and_plane_count, eye_fraction) =
            split_metres(eye, viewer.sections.all().count() as u32);
        let mut planes = [[0.0; 4]; 12];
        for (target, plane) in planes.iter_mut().zip(viewer.sections.all()) {
            *target = plane.normal.extend(plane.distance(eye)).as_vec4().into();
        }
        FrameUniform {
            clip_from_relative: self.clip_from_relative.as_mat4().to_cols_array(),
            shadow_from_relative: self
                .shadow
                .clip_from_relative(eye)
                .as_mat4()
                .to_cols_array(),
            eye_metres_and_plane_count,
            eye_fraction_and_exposure: eye_fraction.extend(viewer.settings.exposure).into(),
            right_and_near: axes.x_axis.extend(self.depth_range.0 as f32).into(),
            up_and_far: axes.y_axis.extend(self.depth_range.1 as f32).into(),
            back_and_pixel_ratio: axes
                .z_axis
                .extend(self.size[1] as f32 / viewer.viewport.size.y as f32)
                .into(),
            pixel_size: [
                self.pixel_size_m(0.0),
                self.pixel_size_m(1.0) - self.pixel_size_m(0.0),
            ]
            .map(|size| size as f32),
            screen_size: self.size.map(|pixels| pixels as f32),
            sun_and_shadow_texel: rig.sun.extend(self.shadow.texel_m() as f32).into(),
            to_sun_and_studio: rig.to_sun.extend(rig.studio).into(),
            to_fill: (axes * Vec3::new(0.35, 0.35, 0.87)).extend(0.0).into(),
            ambient: rig.ambient.extend(0.0).into(),
            lamp_ends: [0, 1, 2, 3].map(|rank| {
                rig.lamps
                    .partition_point(|(_, light)| rank_of(light) <= rank) as u32
            }),
            planes,
        }
    }
}

/// The box that the sun's map covers. It moves in steps, so that the map can be kept while the camera moves.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct ShadowFrame {
    centre: DVec3,
    radius_m: f64,
    depth_range: (f64, f64),
    to_sun: DVec3,
}

impl ShadowFrame {
    fn new(camera: &Camera, scene: &Bounds, to_sun: Vec3) -> Self {
        let (whole_m, near_m) = (
            scene.size().length() * 0.56 + 0.01,
            (camera.distance_m * 1.5).max(24.0).log2().ceil().exp2(),
        );
        let step_m = near_m / 4.0;
        let (centre, radius_m) = if whole_m <= near_m {
            (scene.centre(), whole_m)
        } else {
            ((camera.target / step_m).round() * step_m, near_m)
        };
        let to_sun = to_sun.as_dvec3().normalize_or(DVec3::Z);
        Self {
            centre,
            radius_m,
            depth_range: scene.grown(radius_m / 10.0).span_along(centre, -to_sun),
            to_sun,
        }
    }

    pub fn texel_m(&self) -> f64 {
        2.0 * self.radius_m / f64::from(SHADOW_MAP_SIZE)
    }

    pub fn clip_from_relative(&self, eye: DVec3) -> DMat4 {
        let ((across, up), radius, (near, far)) = (
            self.to_sun.any_orthonormal_pair(),
            self.radius_m,
            self.depth_range,
        );
        glam::dcamera::rh::proj::directx::orthographic(-radius, radius, -radius, radius, near, far)
            * DMat4::from_mat3(DMat3::from_cols(across, up, self.to_sun).transpose())
            * DMat4::from_translation(eye - self.centre)
    }
}
