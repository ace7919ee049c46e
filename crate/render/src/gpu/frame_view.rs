//! The camera and the sun of a frame, as `shaders/frame.wgsl` reads them.

use super::group_arrays::split_metres;
use super::target_layout::SHADOW_MAP_SIZE;
use crate::camera::{Camera, Projection};
use crate::lighting::{LightRig, ShaderLoop};
use crate::settings::Lighting;
use crate::viewer::Viewer;
use bytemuck::{Pod, Zeroable};
use glam::{DMat3, DMat4, DVec3, UVec2, Vec3};
use oriel_kernel::Bounds;

/// The direction to the studio's fill light, in the camera's frame: over the right shoulder.
const TO_FILL_LIGHT: Vec3 = Vec3::new(0.35, 0.35, 0.87);
/// Six planes, and the six faces of the box.
const MOST_PLANES: usize = 12;
/// Shadows fade in the map's outer tenth, so it reaches past half the scene's diagonal.
const SHADOW_REACH_PER_DIAGONAL: f64 = 0.56;
/// In a large scene, the map covers this many times the camera's distance around its target, and
/// no less than the least.
const SHADOW_REACH_PER_DISTANCE: f64 = 1.5;
const LEAST_SHADOW_REACH_M: f64 = 24.0;
/// Gives a scene that is one point a map of some size.
const SHADOW_MARGIN_M: f64 = 0.01;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub(super) struct FrameUniform {
    clip_from_relative: [f32; 16],
    shadow_from_relative: [f32; 16],
    eye_metres: [i32; 3],
    plane_count: u32,
    eye_fraction: [f32; 3],
    exposure: f32,
    right: [f32; 3],
    near: f32,
    up: [f32; 3],
    far: f32,
    back: [f32; 3],
    pixel_ratio: f32,
    pixel_size: [f32; 2],
    screen_size: [f32; 2],
    sun: [f32; 3],
    shadow_texel_m: f32,
    to_sun: [f32; 3],
    studio: f32,
    to_fill: [f32; 3],
    selection: u32,
    ambient: [f32; 3],
    cell_side: u32,
    lamp_ends: [u32; 4],
    /// It is padded to the alignment of a `vec4f`.
    shows_illuminance: [u32; 4],
    planes: [[f32; 4]; MOST_PLANES],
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
pub(super) struct FrameView {
    pub camera: Camera,
    pub clip_from_relative: DMat4,
    depth_range: (f64, f64),
    /// In device pixels.
    pub size: UVec2,
    pub rig: LightRig,
    pub shadow: ShadowFrame,
    /// The side of a cell of the lamps' maps, if they have any.
    pub cell_side: Option<u32>,
    /// Whether there is traced light for this camera.
    pub is_at_rest: bool,
}

impl FrameView {
    pub fn new(viewer: &Viewer, size: UVec2, rig: LightRig) -> Self {
        let camera = viewer.camera();
        let scene = viewer
            .world
            .extent()
            .unwrap_or(Bounds::of(&[camera.target]));
        let depth_range = camera.depth_range(&scene);
        let shadowed = viewer.visible_bounds().unwrap_or(scene);
        Self {
            camera,
            clip_from_relative: camera.clip_from_relative(&viewer.viewport, depth_range),
            depth_range,
            size,
            cell_side: viewer.lamp_maps().map(|maps| maps.cell_side),
            is_at_rest: viewer.traced_picture().is_some(),
            shadow: ShadowFrame::new(&camera, &shadowed, rig.to_sun),
            rig,
        }
    }

    /// Returns the width of a device pixel at this depth.
    pub fn pixel_size_m(&self, depth: f64) -> f64 {
        2.0 * self.camera.half_height(depth) / f64::from(self.size.y)
    }

    /// Takes a depth as the depth buffer has it, and moves it nearer by so many pixels' widths.
    pub fn depth_moved_nearer(&self, buffer_depth: f64, pixels: f64) -> f64 {
        let (near, far) = self.depth_range;
        // In perspective a pixel grows with distance, and this holds that factor too.
        let per_metre = match self.camera.projection {
            Projection::Perspective => far / (far - near) - buffer_depth,
            Projection::Orthographic => 1.0 / (far - near),
        };
        buffer_depth - per_metre * pixels * self.pixel_size_m(1.0)
    }

    pub fn uniform(&self, viewer: &Viewer) -> FrameUniform {
        let eye = self.camera.eye();
        let (eye_metres, eye_fraction) = split_metres(eye);
        let axes = self.camera.world_from_view().as_mat3();
        let (near, far) = self.depth_range;
        let pixel_at_eye_m = self.pixel_size_m(0.0);
        let pixel_per_metre = self.pixel_size_m(1.0) - pixel_at_eye_m;
        let rig = &self.rig;
        let mut planes = [[0.0; 4]; MOST_PLANES];
        for (target, plane) in planes.iter_mut().zip(viewer.sections.all()) {
            *target = plane.normal.extend(plane.distance(eye)).as_vec4().into();
        }
        let end_of_loop = |shader_loop| {
            let lamps = &rig.lamps;
            lamps.partition_point(|lamp| ShaderLoop::of(&lamp.light) <= shader_loop) as u32
        };
        let shadow_from_relative = self.shadow.clip_from_relative(eye);
        FrameUniform {
            clip_from_relative: self.clip_from_relative.as_mat4().to_cols_array(),
            shadow_from_relative: shadow_from_relative.as_mat4().to_cols_array(),
            eye_metres,
            plane_count: viewer.sections.all().count() as u32,
            eye_fraction: eye_fraction.into(),
            exposure: viewer.settings.exposure,
            right: axes.x_axis.into(),
            near: near as f32,
            up: axes.y_axis.into(),
            far: far as f32,
            back: axes.z_axis.into(),
            pixel_ratio: self.size.y as f32 / viewer.viewport.size.y as f32,
            pixel_size: [pixel_at_eye_m as f32, pixel_per_metre as f32],
            screen_size: self.size.as_vec2().into(),
            sun: rig.sun.into(),
            shadow_texel_m: self.shadow.texel_m() as f32,
            to_sun: rig.to_sun.into(),
            studio: rig.studio,
            to_fill: (axes * TO_FILL_LIGHT).into(),
            selection: viewer.settings.selection,
            ambient: rig.ambient.into(),
            cell_side: self.cell_side.unwrap_or(0),
            shows_illuminance: [
                (viewer.settings.lighting == Lighting::Illuminance).into(),
                0,
                0,
                0,
            ],
            lamp_ends: ShaderLoop::ALL.map(end_of_loop),
            planes,
        }
    }
}

/// The box that the sun's map covers. It moves in steps, so that the map can be kept while the
/// camera moves.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct ShadowFrame {
    centre: DVec3,
    radius_m: f64,
    depth_range: (f64, f64),
    to_sun: DVec3,
}

impl ShadowFrame {
    fn new(camera: &Camera, scene: &Bounds, to_sun: Vec3) -> Self {
        let whole_m = scene.size().length() * SHADOW_REACH_PER_DIAGONAL + SHADOW_MARGIN_M;
        let wanted_m = (camera.distance_m * SHADOW_REACH_PER_DISTANCE).max(LEAST_SHADOW_REACH_M);
        let near_m = wanted_m.log2().ceil().exp2();
        let centre = if whole_m <= near_m {
            scene.centre()
        } else {
            let step_m = near_m / 4.0;
            (camera.target / step_m).round() * step_m
        };
        let radius_m = whole_m.min(near_m);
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
        use glam::dcamera::rh::proj::directx::orthographic;
        let (across, up) = self.to_sun.any_orthonormal_pair();
        let (near, far) = self.depth_range;
        let radius = self.radius_m;
        orthographic(-radius, radius, -radius, radius, near, far)
            * DMat4::from_mat3(DMat3::from_cols(across, up, self.to_sun).transpose())
            * DMat4::from_translation(eye - self.centre)
    }
}
