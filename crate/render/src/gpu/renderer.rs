//! Brings the device up to date with a viewer, and draws a frame when the picture has changed.

use super::budget::{Clock, FrameBudget};
use super::device::{Gpu, GpuError, OpenedDevice};
use super::draws::{Draw, DrawRequest, Draws};
use super::frame_view::{FrameView, ShadowFrame};
use super::model::GpuModel;
use super::pacing::{Activity, Pacing, Quality};
use super::passes::{FrameEncoder, SharedResources};
use super::pipelines::Pipelines;
use super::state::Palette;
use super::target_layout::{TargetLayout, TargetLimits};
use super::targets::Targets;
use crate::camera::{Camera, Viewport};
use crate::lighting::LightRig;
use crate::section::Sections;
use crate::settings::{Effects, Settings};
use crate::viewer::Viewer;
use crate::world::{Model, World};
use std::collections::BTreeMap;

/// What a frame may spend on uploads and on compiling shaders.
const WORK_MS: f64 = 20.0;

/// Counts for diagnosis, since the renderer was made.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Statistics {
    pub frames: u64,
    /// The most draw calls in one pass of the last frame.
    pub draw_calls: usize,
    pub triangles: u64,
    pub geometry_bytes_uploaded: u64,
    pub state_bytes_uploaded: u64,
    /// The size of the geometry that is on the device now.
    pub gpu_bytes: u64,
    /// The size of the canvas, the render targets and the shadow map.
    pub render_target_bytes: u64,
    /// The last frame's width as a share of the screen's pixels.
    pub resolution_scale: f64,
    pub lights: usize,
    pub lights_used: usize,
}

/// A viewer's models on one device, and all else that drawing them needs.
pub struct Renderer {
    models: BTreeMap<u32, GpuModel>,
    pipelines: Pipelines,
    shared: SharedResources,
    targets: Option<Targets>,
    target_limits: TargetLimits,
    pacing: Pacing,
    clock: Clock,
    shown: Option<Picture>,
    /// A model that was moved is being uploaded again. The last picture stays until it is whole.
    is_moving_models: bool,
    shadow_map_of: Option<(Content, ShadowFrame)>,
    statistics: Statistics,
    /// Last, so that it is dropped after all that was made on it.
    gpu: Gpu,
}

/// Equal pictures look the same, so the second is not drawn.
#[derive(Clone, PartialEq)]
struct Picture {
    camera: Camera,
    viewport: Viewport,
    settings: Settings,
    /// Counts the tracer's answers that are worth a frame.
    traced: u32,
    content: Content,
}

/// What there is to see, from wherever it is seen.
#[derive(Clone, PartialEq)]
struct Content {
    sections: Sections,
    world_version: u32,
    model_versions: Vec<u32>,
}

/// How one frame is to be drawn.
#[derive(Clone, Copy)]
enum Fidelity {
    Full,
    Draft(Activity),
}

impl Renderer {
    /// Makes a renderer with no models on it yet.
    pub fn new(
        device: OpenedDevice,
        target_limits: TargetLimits,
        clock: Clock,
    ) -> Result<Self, GpuError> {
        let gpu = Gpu::new(device)?;
        Ok(Self {
            models: BTreeMap::new(),
            pipelines: Pipelines::new(&gpu),
            shared: SharedResources::new(&gpu),
            targets: None,
            target_limits,
            pacing: Pacing::new(gpu.is_software),
            clock,
            shown: None,
            is_moving_models: false,
            shadow_map_of: None,
            statistics: Statistics::default(),
            gpu,
        })
    }

    /// Returns the counts so far.
    pub fn statistics(&self) -> Statistics {
        let target_bytes = self.targets.as_ref().map_or(0, Targets::byte_size);
        Statistics {
            geometry_bytes_uploaded: self.gpu.geometry_bytes_uploaded.get(),
            state_bytes_uploaded: self.gpu.state_bytes_uploaded.get(),
            gpu_bytes: self.models.values().map(GpuModel::geometry_bytes).sum(),
            render_target_bytes: target_bytes + self.shared.shadow_map_bytes(),
            ..self.statistics
        }
    }

    /// Draws if anything has changed, and returns whether there is more to do in the next frame.
    pub fn frame(&mut self, viewer: &Viewer, now_ms: f64) -> Result<bool, GpuError> {
        // An upload would hold up the page until the last frame is done, and a frame would queue.
        if self.pacing.takes_long(self.statistics.triangles) && self.gpu.is_drawing() {
            return Ok(true);
        }
        let budget = FrameBudget::new(self.clock, WORK_MS);
        let is_uploaded = self.upload(viewer, budget);
        self.gpu.check()?;
        if self.is_moving_models {
            return Ok(true);
        }
        let picture = self.picture(viewer);
        let is_loading = viewer.world.is_loading();
        let is_moving = self.is_moving(viewer, &picture);
        // A slow device saves its full frame for the final light.
        let awaits_light = self.pacing.is_slow() && viewer.awaits_trace();
        let activity = Activity {
            has_changed: self.shown.as_ref() != Some(&picture),
            is_moving,
            is_busy: is_loading || !is_uploaded || (awaits_light && !is_moving),
        };
        let last_triangles = self.statistics.triangles;
        if is_uploaded {
            self.pacing.uploads_are_done();
        } else if self.pacing.waits_for_uploads(now_ms, last_triangles) && !activity.is_moving {
            return Ok(true);
        }
        if let Some(quality) = self.pacing.next(now_ms, activity) {
            let fidelity = match quality {
                Quality::Full => Fidelity::Full,
                Quality::Draft => Fidelity::Draft(activity),
            };
            let Some(reached) = self.draw(viewer, picture, fidelity, budget)? else {
                return Ok(true);
            };
            self.pacing.drew(Some(now_ms), reached);
        }
        let owes_frame = self.pacing.owes_full_frame() && !is_loading && !awaits_light;
        Ok(!is_uploaded || owes_frame || self.pacing.is_timing())
    }

    /// Finishes whatever is pending and draws in full, however long that takes.
    pub fn draw_now(&mut self, viewer: &Viewer) -> Result<(), GpuError> {
        self.upload(viewer, FrameBudget::UNLIMITED);
        let picture = self.picture(viewer);
        self.draw(viewer, picture, Fidelity::Full, FrameBudget::UNLIMITED)?;
        self.pacing.drew(None, Quality::Full);
        Ok(())
    }

    fn is_moving(&self, viewer: &Viewer, picture: &Picture) -> bool {
        let Some(shown) = &self.shown else {
            return false;
        };
        // A camera that fits itself to a growing model is not on the move.
        (shown.camera != picture.camera && viewer.has_been_moved)
            || shown.viewport != picture.viewport
            || shown.content.sections != picture.content.sections
    }

    /// Returns whether all that the viewer shows is on the device.
    fn upload(&mut self, viewer: &Viewer, budget: FrameBudget) -> bool {
        let world = &viewer.world;
        let is_moved = |(&number, on_gpu): (&u32, &GpuModel)| {
            let model = world.get(number);
            model.is_some_and(|it| {
                it.is_finished && it.placement_version != on_gpu.placement_version
            })
        };
        self.is_moving_models |= self.models.iter().any(is_moved);
        self.models.retain(|&number, on_gpu| {
            let model = world.get(number);
            model.is_some_and(|model| model.placement_version == on_gpu.placement_version)
        });
        let palette = Palette {
            settings: viewer.settings,
            ink: LightRig::new(viewer).ink(),
        };
        let mut is_complete = true;
        for (number, model) in world.shown() {
            let on_gpu = self.models.entry(number);
            let on_gpu = on_gpu.or_insert_with(|| GpuModel::new(&self.gpu, model));
            is_complete &= on_gpu.update(&self.gpu, model, viewer, &palette, budget);
        }
        self.is_moving_models &= !is_complete;
        is_complete
    }

    fn picture(&self, viewer: &Viewer) -> Picture {
        let traced = &viewer.traced;
        Picture {
            camera: viewer.camera(),
            viewport: viewer.viewport,
            settings: viewer.settings,
            traced: if self.pacing.is_slow() {
                traced.milestones
            } else {
                traced.maps_version + traced.picture_version
            },
            content: Content {
                sections: viewer.sections.clone(),
                world_version: viewer.world.version,
                model_versions: self.models.values().map(|model| model.version).collect(),
            },
        }
    }

    /// Returns the quality reached, or `None` if the shaders are not ready yet.
    fn draw(
        &mut self,
        viewer: &Viewer,
        picture: Picture,
        fidelity: Fidelity,
        budget: FrameBudget,
    ) -> Result<Option<Quality>, GpuError> {
        let rig = LightRig::new(viewer);
        let full_effects = self.full_effects(viewer, &rig);
        let full_layout = self.full_layout(viewer, full_effects);
        let (effects, layout, most_triangles) = match fidelity {
            Fidelity::Full => (full_effects, full_layout, u64::MAX),
            Fidelity::Draft(activity) => (
                full_effects.cheap(),
                full_layout.scaled(self.pacing.draft_scale(activity, !rig.lamps.is_empty())),
                self.pacing.draft_triangles(viewer.world.is_loading()),
            ),
        };
        let view = FrameView::new(viewer, layout.size, rig);
        let shadow_map_of = Some((picture.content.clone(), view.shadow));
        let needs_shadow_map = effects.shadows && self.shadow_map_of != shadow_map_of;
        let models = shown_models(&viewer.world, &self.models);
        let request = DrawRequest {
            models: &models,
            view: &view,
            sections: &viewer.sections,
            effects,
            sums: if effects.transparency {
                layout.sums
            } else {
                None
            },
            most_triangles,
            is_draft: matches!(fidelity, Fidelity::Draft(_)),
            needs_shadow_map,
            culls: self.pacing.is_slow(),
        };
        let draws = request.draws();
        if !self.pipelines.prepare(&self.gpu, &draws.variants(), budget) {
            return Ok(None);
        }

        let gpu = &self.gpu;
        let targets = targets_for(&mut self.targets, gpu, layout);
        let canvas = gpu.canvas()?;
        self.shared.lamp_tables.update(gpu, viewer, &view);
        self.shared.traced.update(gpu, viewer);
        let uniform = view.uniform(viewer);
        let mut encoder = FrameEncoder {
            gpu,
            pipelines: &self.pipelines,
            shared: &self.shared,
            targets,
            models: &models,
            commands: gpu.device.create_command_encoder(&Default::default()),
        };
        if needs_shadow_map {
            encoder.draw_shadow_map(&uniform, &draws.shadow);
            self.shadow_map_of = shadow_map_of;
        }
        let canvas_view = canvas.texture.create_view(&Default::default());
        encoder.draw_picture(&uniform, &draws, view.rig.background, &canvas_view);
        gpu.present(canvas);
        gpu.check()?;

        self.shown = Some(picture);
        self.statistics.count(&draws, &view, &viewer.viewport);
        if effects == full_effects && layout == full_layout && !draws.is_thinned {
            Ok(Some(Quality::Full))
        } else {
            Ok(Some(Quality::Draft))
        }
    }

    /// Returns the effects that are asked for, are possible, and would show.
    fn full_effects(&self, viewer: &Viewer, rig: &LightRig) -> Effects {
        let wanted = viewer.settings.effects;
        Effects {
            shadows: wanted.shadows && rig.sun.max_element() > 0.0 && !viewer.shows_plan(),
            transparency: wanted.transparency && self.gpu.has_float_targets,
            ..wanted
        }
    }

    /// The layout depends on the models and not on the camera, so that it holds during an orbit.
    fn full_layout(&self, viewer: &Viewer, effects: Effects) -> TargetLayout {
        let models = shown_models(&viewer.world, &self.models);
        let has_layers = models
            .iter()
            .any(|(_, on_gpu)| on_gpu.has_translucent_faces());
        TargetLayout::choose(
            viewer.viewport.size * viewer.viewport.pixel_ratio,
            effects.transparency && has_layers,
            self.target_limits,
            self.gpu.largest_texture,
        )
    }
}

fn shown_models<'a>(
    world: &'a World,
    on_gpu: &'a BTreeMap<u32, GpuModel>,
) -> Vec<(&'a Model, &'a GpuModel)> {
    world
        .shown()
        .map(|(number, model)| (model, &on_gpu[&number]))
        .collect()
}

/// Targets of another size are freed before the new ones are made.
fn targets_for<'a>(kept: &'a mut Option<Targets>, gpu: &Gpu, layout: TargetLayout) -> &'a Targets {
    kept.take_if(|targets| targets.layout.size != layout.size);
    let targets = kept.get_or_insert_with(|| {
        gpu.configure_canvas(layout.size);
        Targets::new(gpu, layout)
    });
    targets.set_sums(layout.sums);
    targets
}

impl Statistics {
    fn count(&mut self, draws: &Draws, view: &FrameView, viewport: &Viewport) {
        self.frames += 1;
        let calls_in = |pass: &[Draw]| pass.iter().map(|draw| draw.calls.len()).sum();
        self.draw_calls = draws.passes().map(calls_in).into_iter().max().unwrap_or(0);
        self.triangles = draws.triangles;
        let screen_width = (viewport.size.x * viewport.pixel_ratio).round().max(1.0);
        self.resolution_scale = f64::from(view.size.x) / screen_width;
        self.lights = view.rig.available;
        self.lights_used = view.rig.lamps.len().min(view.rig.available);
    }
}
