//! Draws a [`Viewer`] on one canvas.

mod detail;
mod device;
mod draws;
mod group;
mod images;
mod lamps;
mod pacing;
mod passes;
mod pipelines;
mod plan;
mod resident;
mod state;
mod uniforms;
mod variant;

use crate::budget::Budget;
use crate::lighting::Rig;
use crate::{Camera, Clock, Effects, Sections, Settings, Viewer, Viewport};
use device::Gpu;
use draws::Request;
use pacing::{Pacing, Quality};
use passes::{Encoder, Fixtures, Targets};
use pipelines::Pipelines;
use resident::Resident;
use state::Palette;
use std::collections::BTreeMap;
use uniforms::{Outlook, ShadowFrame};

#[derive(Debug, thiserror::Error)]
#[error("the browser offers no graphics device: {0}")]
pub struct GpuError(pub String);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Statistics {
    pub frames: u64,
    /// The most in one pass of the last frame.
    pub draw_calls: usize,
    pub triangles: u64,
    pub geometry_bytes_uploaded: u64,
    pub state_bytes_uploaded: u64,
    /// Of the geometry that is on the device now.
    pub gpu_bytes: u64,
    pub lights: usize,
    pub lights_used: usize,
}

/// What a frame may spend on uploads and on compiling shaders.
const WORK_MS: f64 = 20.0;

pub struct Renderer {
    residents: BTreeMap<u32, Resident>,
    pipelines: Pipelines,
    fixtures: Fixtures,
    targets: Option<Targets>,
    pacing: Pacing,
    clock: Clock,
    shown: Option<Picture>,

    shadow_map_of: Option<(Content, ShadowFrame)>,
    statistics: Statistics,
    gpu: Gpu,
}

/// Equal pictures look the same, so the second is not drawn.
#[derive(Clone, PartialEq)]
struct Picture {
    camera: Camera,
    viewport: Viewport,
    settings: Settings,
    content: Content,
}

#[derive(Clone, PartialEq)]
struct Content {
    sections: Sections,
    world_version: u32,
    resident_versions: Vec<u32>,
}

impl Renderer {
    pub async fn open(
        instance: &wgpu::Instance,
        surface: wgpu::Surface<'static>,
        clock: Clock,
        report: fn(&str),
    ) -> Result<Self, GpuError> {
        let gpu = Gpu::open(instance, surface).await?;
        gpu.report_errors(report);
        Ok(Self {
            residents: BTreeMap::new(),
            pipelines: Pipelines::new(&gpu),
            fixtures: Fixtures::new(&gpu),
            targets: None,
            pacing: Pacing::new(gpu.is_software),
            clock,
            shown: None,

            shadow_map_of: None,
            statistics: Statistics::default(),
            gpu,
        })
    }

    /// It is not called for a renderer that has been dropped.
    pub fn on_lost(&self, notify: impl Fn() + Send + 'static) {
        self.gpu.on_lost(notify);
    }

    pub fn statistics(&self) -> Statistics {
        Statistics {
            geometry_bytes_uploaded: self.gpu.geometry_bytes.get(),
            state_bytes_uploaded: self.gpu.state_bytes.get(),
            gpu_bytes: self
                .residents
                .values()
                .flat_map(Resident::groups)
                .map(group::Group::byte_size)
                .sum(),
            ..self.statistics
        }
    }

    /// Draws if anything has changed, and returns whether there is more to do in the next frame.
    pub fn frame(&mut self, viewer: &mut Viewer, now_ms: f64) -> bool {
        let is_flying = viewer.advance(now_ms);
        // An upload would hold up the page until the frame before is done, and another frame would only queue.
        if self.pacing.takes_long(self.statistics.triangles) && self.gpu.is_drawing() {
            return true;
        }
        let budget = Budget::new(self.clock, WORK_MS);
        let is_complete = self.update(viewer, budget);
        let (picture, is_loading) = (self.picture(viewer), viewer.world.is_loading());
        // A camera that fits itself to a growing model is not on the move.
        let is_moving = self.shown.as_ref().is_some_and(|shown| {
            (shown.camera != picture.camera && viewer.has_been_moved)
                || (shown.viewport, &shown.content.sections)
                    != (picture.viewport, &picture.content.sections)
        });
        if self
            .pacing
            .waits_for_uploads(is_complete, now_ms, self.statistics.triangles)
            && !is_moving
        {
            return true;
        }
        let has_changed = self.shown.as_ref() != Some(&picture);
        if let Some(quality) =
            self.pacing
                .next(now_ms, has_changed, is_moving, is_loading || !is_complete)
        {
            let Some(quality) = self.draw(viewer, picture, quality, budget) else {
                return true;
            };
            self.pacing.drew(Some(now_ms), quality);
        }
        is_flying
            || !is_complete
            || self.pacing.is_timing()
            || (self.pacing.owes_full_frame() && !is_loading)
    }

    /// Finishes whatever is pending and draws in full, however long that takes.
    pub fn draw_now(&mut self, viewer: &mut Viewer) {
        viewer.arrive();
        self.update(viewer, Budget::UNLIMITED);
        if let Some(quality) = self.draw(
            viewer,
            self.picture(viewer),
            Quality::Full,
            Budget::UNLIMITED,
        ) {
            self.pacing.drew(None, quality);
        }
    }

    fn update(&mut self, viewer: &Viewer, budget: Budget) -> bool {
        let (world, gpu) = (&viewer.world, &self.gpu);
        self.residents.retain(|&number, resident| {
            world
                .get(number)
                .is_some_and(|model| model.world_from_model == resident.world_from_model)
        });
        let palette = Palette {
            settings: viewer.settings,
            ink: Rig::new(world, &viewer.settings, viewer.camera().eye()).ink(),
        };
        world.shown().fold(true, |is_complete, (number, model)| {
            let resident = self
                .residents
                .entry(number)
                .or_insert_with(|| Resident::new(gpu, model));
            resident.update(gpu, model, &viewer.sections, &palette, budget) && is_complete
        })
    }

    fn picture(&self, viewer: &Viewer) -> Picture {
        let resident_versions = self
            .residents
            .values()
            .map(|resident| resident.version)
            .collect();
        let content = Content {
            sections: viewer.sections.clone(),
            world_version: viewer.world.version,
            resident_versions,
        };
        Picture {
            camera: viewer.camera(),
            viewport: viewer.viewport,
            settings: viewer.settings,
            content,
        }
    }

    /// Returns the quality reached, or `None` if the shaders are not ready yet.
    fn draw(
        &mut self,
        viewer: &Viewer,
        picture: Picture,
        quality: Quality,
        budget: Budget,
    ) -> Option<Quality> {
        let rig = Rig::new(&viewer.world, &viewer.settings, picture.camera.eye());
        // Lamps cost by the pixel.
        let is_coarse = quality == Quality::Draft && self.pacing.is_slow() && !rig.lamps.is_empty();
        let size = self.canvas_size(&viewer.viewport, if is_coarse { 0.4 } else { 1.0 });
        let outlook = Outlook::new(viewer, size, rig);
        let full_effects = self.full_effects(&viewer.settings, &outlook);
        let (effects, most_triangles) = match quality {
            Quality::Full => (full_effects, u64::MAX),
            Quality::Draft => (
                full_effects.cheap(),
                self.pacing.draft_triangles(viewer.world.is_loading()),
            ),
        };
        let shadow_map_of = Some((picture.content.clone(), outlook.shadow));
        let needs_shadow_map = effects.shadows && self.shadow_map_of != shadow_map_of;
        let models: Vec<_> = viewer
            .world
            .shown()
            .map(|(number, model)| (model, &self.residents[&number]))
            .collect();
        let residents: Vec<_> = models.iter().map(|(_, resident)| *resident).collect();
        let draws = Request {
            residents: &residents,
            outlook: &outlook,
            sections: &viewer.sections,
            effects,
            most_triangles,
            needs_shadow_map,
        }
        .draws();
        if !self.pipelines.prepare(&self.gpu, draws.variants(), budget) {
            return None;
        }

        let gpu = &self.gpu;
        self.targets.take_if(|targets| targets.size != size);
        let targets = self.targets.get_or_insert_with(|| {
            gpu.configure(size);
            Targets::new(gpu, size)
        });
        self.shown = Some(picture);
        let (wgpu::CurrentSurfaceTexture::Success(canvas)
        | wgpu::CurrentSurfaceTexture::Suboptimal(canvas)) = gpu.surface.get_current_texture()
        else {
            // The device is lost; the page will bring another.
            return Some(Quality::Full);
        };
        self.fixtures
            .lamp_tables
            .update(gpu, &viewer.world, &outlook);
        let (uniform, commands) = (
            outlook.uniform(viewer),
            gpu.device.create_command_encoder(&Default::default()),
        );
        let mut encoder = Encoder {
            gpu,
            pipelines: &self.pipelines,
            fixtures: &self.fixtures,
            targets,
            models: &models,
            commands,
        };
        if needs_shadow_map {
            encoder.draw_shadow_map(&uniform, &draws.shadow);
            self.shadow_map_of = shadow_map_of;
        }
        encoder.draw_picture(
            &uniform,
            &draws,
            outlook.rig.background,
            &canvas.texture.create_view(&Default::default()),
        );
        gpu.present(canvas);
        self.statistics.count(&draws, &outlook.rig);
        Some(
            if effects == full_effects && !draws.is_thinned && !is_coarse {
                Quality::Full
            } else {
                Quality::Draft
            },
        )
    }

    /// Those that are asked for, possible, and would show.
    fn full_effects(&self, settings: &Settings, outlook: &Outlook) -> Effects {
        let shadows = settings.effects.shadows && outlook.rig.sun.max_element() > 0.0;
        Effects {
            shadows,
            transparency: settings.effects.transparency && self.gpu.has_float_targets,
            ..settings.effects
        }
    }

    fn canvas_size(&self, viewport: &Viewport, share: f64) -> [u32; 2] {
        let scale = (viewport.pixel_ratio * share)
            .min(f64::from(self.gpu.largest_texture) / viewport.size.max_element());
        (viewport.size * scale)
            .round()
            .as_uvec2()
            .max(glam::UVec2::ONE)
            .into()
    }
}

impl Statistics {
    fn count(&mut self, draws: &draws::Draws, rig: &Rig) {
        self.frames += 1;
        self.draw_calls = draws
            .passes()
            .iter()
            .map(|pass| pass.len())
            .max()
            .unwrap_or(0);
        self.triangles = draws.triangles;
        (self.lights, self.lights_used) = (rig.available, rig.lamps.len());
    }
}
