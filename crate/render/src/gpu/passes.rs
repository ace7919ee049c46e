//! Records the render passes of a frame.
//!
//! ```text
//! shadow map ─────────────────┐
//! depth ─ occlusion ─ blur ───┴─ main ─────────────────────── canvas
//!                                  └─ opaque ──┬─ composite ─ canvas   (with layered transparency)
//!                          cover ─ accumulate ─┘
//! mask ─ outline, over the canvas                                       (with a selection)
//! ```

use super::detail::GridTable;
use super::device::{Buffer, DEPTH_FORMAT, Gpu, Texture};
use super::draws::{Draw, Draws};
use super::frame_view::FrameUniform;
use super::grouping::ShaderTier;
use super::lamps::LampTables;
use super::model::GpuModel;
use super::pipelines::Pipelines;
use super::target_layout::SHADOW_MAP_SIZE;
use super::targets::{OcclusionTargets, SumSource, Targets, TranslucencyTargets};
use super::traced::TracedTextures;
use super::variant::{Pass, Variant};
use crate::world::Model;
use glam::{UVec2, Vec3};
use oriel_scene::srgb_from_linear;
use std::cell::OnceCell;
use wgpu::{BindGroup, BufferUsages, Color, LoadOp, StoreOp, TextureView};

const FARTHEST_DEPTH: LoadOp<f32> = LoadOp::Clear(1.0);

/// What the passes share, whatever the canvas's size.
pub(super) struct SharedResources {
    pub lamp_tables: LampTables,
    pub traced: TracedTextures,
    grids: GridTable,
    eye_uniform: Buffer,
    sun_uniform: Buffer,
    shadow_map: OnceCell<Texture>,
    shadow_sampler: wgpu::Sampler,
    /// Bound in place of a shadow map that is absent or being drawn.
    blank_depth: Texture,
}

impl SharedResources {
    pub fn new(gpu: &Gpu) -> Self {
        let uniform =
            |label| gpu.empty_buffer(label, size_of::<FrameUniform>(), BufferUsages::UNIFORM);
        Self {
            lamp_tables: LampTables::new(gpu),
            traced: TracedTextures::default(),
            grids: GridTable::new(gpu),
            eye_uniform: uniform("frame from the eye"),
            sun_uniform: uniform("frame from the sun"),
            shadow_map: OnceCell::new(),
            shadow_sampler: gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                label: Some("shadow map"),
                mag_filter: wgpu::FilterMode::Linear,
                min_filter: wgpu::FilterMode::Linear,
                compare: Some(wgpu::CompareFunction::LessEqual),
                ..Default::default()
            }),
            blank_depth: gpu.target("blank depth", UVec2::ONE, DEPTH_FORMAT, 1),
        }
    }

    pub fn shadow_map_bytes(&self) -> u64 {
        self.shadow_map.get().map_or(0, Texture::target_bytes)
    }
}

pub(super) struct FrameEncoder<'a> {
    pub gpu: &'a Gpu,
    pub pipelines: &'a Pipelines,
    pub shared: &'a SharedResources,
    pub targets: &'a Targets,
    pub models: &'a [(&'a Model, &'a GpuModel)],
    pub commands: wgpu::CommandEncoder,
}

type ColourAttachment<'a> = Option<wgpu::RenderPassColorAttachment<'a>>;

/// A render pass that draws groups.
struct GeometryPass<'a> {
    label: &'a str,
    colours: &'a [ColourAttachment<'a>],
    depth: Option<&'a Texture>,
    depth_load: LoadOp<f32>,
    depth_store: StoreOp,
}

impl<'a> FrameEncoder<'a> {
    pub fn draw_shadow_map(&mut self, uniform: &FrameUniform, draws: &[Draw]) {
        let gpu = self.gpu;
        let shared = self.shared;
        let from_sun = uniform.seen_from_sun();
        gpu.queue
            .write_buffer(&shared.sun_uniform.raw, 0, bytemuck::bytes_of(&from_sun));
        let size = UVec2::splat(SHADOW_MAP_SIZE);
        let map = shared
            .shadow_map
            .get_or_init(|| gpu.target("shadow map", size, DEPTH_FORMAT, 1));
        let frame = self.bind_frame(&shared.sun_uniform, None, None);
        self.geometry_pass(depth_only("shadow", map), &frame, draws);
    }

    /// Records the passes that end on the canvas, and submits the frame.
    pub fn draw_picture(
        mut self,
        uniform: &FrameUniform,
        draws: &Draws,
        background: Vec3,
        canvas: &TextureView,
    ) {
        let gpu = self.gpu;
        let shared = self.shared;
        gpu.queue
            .write_buffer(&shared.eye_uniform.raw, 0, bytemuck::bytes_of(uniform));
        let mut occlusion_map = None;
        if !draws.depth.is_empty() {
            let targets = self.targets.occlusion(gpu);
            self.draw_occlusion(targets, &draws.depth);
            occlusion_map = Some(&targets.result);
        }
        let frame = self.bind_frame(&shared.eye_uniform, shared.shadow_map.get(), occlusion_map);
        if draws.accumulate.is_empty() {
            self.draw_main(canvas, background, StoreOp::Discard, &frame, draws);
        } else {
            let targets = self.targets.translucency(gpu);
            let depth_store = match targets.source {
                SumSource::Multisampled(_) => StoreOp::Store,
                SumSource::OwnDepth(_) => StoreOp::Discard,
            };
            self.draw_main(&targets.opaque.view, background, depth_store, &frame, draws);
            self.draw_sums(targets, &frame, draws);
            let [light, optical_depth] = &targets.sums;
            let inputs = [&targets.opaque, light, optical_depth].map(Texture::binding);
            let inputs = gpu.bind("composite", &self.pipelines.layouts.composite, &inputs);
            self.screen_pass(Pass::Composite, stored(canvas), &frame, &inputs);
        }
        if !draws.mask.is_empty() {
            self.draw_outline(canvas, &frame, &draws.mask);
        }
        gpu.queue.submit([self.commands.finish()]);
    }

    fn draw_outline(&mut self, canvas: &TextureView, frame: &BindGroup, draws: &[Draw]) {
        let mask = self.targets.mask(self.gpu);
        let pass = GeometryPass {
            label: "mask",
            colours: &[stored(&mask.view)],
            depth: None,
            depth_load: FARTHEST_DEPTH,
            depth_store: StoreOp::Discard,
        };
        self.geometry_pass(pass, frame, draws);
        let input = self.gpu.bind(
            "outline",
            &self.pipelines.layouts.one_table,
            &[mask.binding()],
        );
        let mut over_picture = stored(canvas);
        if let Some(attachment) = &mut over_picture {
            attachment.ops.load = LoadOp::Load;
        }
        self.screen_pass(Pass::Outline, over_picture, frame, &input);
    }

    fn draw_occlusion(&mut self, targets: &OcclusionTargets, draws: &[Draw]) {
        let frame = self.bind_frame(&self.shared.eye_uniform, None, None);
        let pass = GeometryPass {
            label: "depth for occlusion",
            colours: &[stored(&targets.result.view)],
            depth: Some(&targets.depth_test),
            depth_load: FARTHEST_DEPTH,
            depth_store: StoreOp::Discard,
        };
        self.geometry_pass(pass, &frame, draws);
        for (pass, source, target) in [
            (Pass::Occlusion, &targets.result, &targets.noisy),
            (Pass::Blur, &targets.noisy, &targets.result),
        ] {
            let layout = &self.pipelines.layouts.one_table;
            let input = self.gpu.bind("occlusion", layout, &[source.binding()]);
            self.screen_pass(pass, stored(&target.view), &frame, &input);
        }
    }

    fn draw_main(
        &mut self,
        result: &TextureView,
        background: Vec3,
        depth_store: StoreOp,
        frame: &BindGroup,
        draws: &Draws,
    ) {
        let [r, g, b] = background
            .to_array()
            .map(|channel| f64::from(srgb_from_linear(channel)));
        let targets = self.targets;
        let clear = Color { r, g, b, a: 1.0 };
        let pass = GeometryPass {
            label: "main",
            colours: &[resolved(&targets.colour.view, result, clear)],
            depth: Some(&targets.depth),
            depth_load: FARTHEST_DEPTH,
            depth_store,
        };
        self.geometry_pass(pass, frame, &draws.main);
    }

    fn draw_sums(&mut self, targets: &'a TranslucencyTargets, frame: &BindGroup, draws: &Draws) {
        let sums = &targets.sums;
        let (colours, depth) = match &targets.source {
            SumSource::Multisampled(samples) => {
                let colours = [0, 1]
                    .map(|sum| resolved(&samples[sum].view, &sums[sum].view, Color::TRANSPARENT));
                (colours, &self.targets.depth)
            }
            SumSource::OwnDepth(depth) => {
                self.geometry_pass(depth_only("cover", depth), frame, &draws.cover);
                (sums.each_ref().map(|sum| stored(&sum.view)), depth)
            }
        };
        let pass = GeometryPass {
            label: "accumulate",
            colours: &colours,
            depth: Some(depth),
            depth_load: LoadOp::Load,
            depth_store: StoreOp::Discard,
        };
        self.geometry_pass(pass, frame, &draws.accumulate);
    }

    fn bind_frame(
        &self,
        uniform: &Buffer,
        shadow_map: Option<&Texture>,
        occlusion_map: Option<&Texture>,
    ) -> BindGroup {
        let shared = self.shared;
        let distributions = &shared.lamp_tables.distributions.texture;
        // Where a texture of numbers is absent, any other fills its place.
        let [lamp_maps, extra_light, mirrors] = shared.traced.all(distributions);
        let resources = [
            uniform.raw.as_entire_binding(),
            shared.lamp_tables.lamps.raw.as_entire_binding(),
            distributions.binding(),
            shadow_map.unwrap_or(&shared.blank_depth).binding(),
            wgpu::BindingResource::Sampler(&shared.shadow_sampler),
            occlusion_map.unwrap_or(distributions).binding(),
            lamp_maps.binding(),
            extra_light.binding(),
            mirrors.binding(),
        ];
        self.gpu
            .bind("frame", &self.pipelines.layouts.frame, &resources)
    }

    fn screen_pass(
        &mut self,
        pass: Pass,
        target: ColourAttachment,
        frame: &BindGroup,
        inputs: &BindGroup,
    ) {
        let mut recording = self
            .commands
            .begin_render_pass(&wgpu::RenderPassDescriptor {
                label: Some(pass.name()),
                color_attachments: &[target],
                ..Default::default()
            });
        recording.set_pipeline(self.pipelines.get(&Variant::whole_screen(pass)));
        recording.set_bind_group(0, frame, &[]);
        recording.set_bind_group(1, inputs, &[]);
        recording.draw(0..3, 0..1);
    }

    fn geometry_pass(&mut self, pass: GeometryPass, frame: &BindGroup, draws: &[Draw]) {
        let gpu = self.gpu;
        let layouts = &self.pipelines.layouts;
        let tables: Vec<BindGroup> = self
            .models
            .iter()
            .map(|(_, on_gpu)| on_gpu.bind_tables(gpu, layouts, &self.shared.grids))
            .collect();
        let mut recording = self
            .commands
            .begin_render_pass(&wgpu::RenderPassDescriptor {
                label: Some(pass.label),
                color_attachments: pass.colours,
                depth_stencil_attachment: pass.depth.map(|depth| {
                    wgpu::RenderPassDepthStencilAttachment {
                        view: &depth.view,
                        depth_ops: Some(wgpu::Operations {
                            load: pass.depth_load,
                            store: pass.depth_store,
                        }),
                        stencil_ops: None,
                    }
                }),
                ..Default::default()
            });
        recording.set_bind_group(0, frame, &[]);
        let mut bound_variant = None;
        let mut bound_tables = None;
        for draw in draws {
            if bound_variant != Some(draw.variant) {
                recording.set_pipeline(self.pipelines.get(&draw.variant));
                bound_variant = Some(draw.variant);
                bound_tables = None;
            }
            let wanted_tables = Some((draw.model, draw.counts.grid));
            if bound_tables != wanted_tables {
                let grid_offset = GridTable::offset(draw.counts.grid);
                recording.set_bind_group(1, &tables[draw.model], &[grid_offset]);
                bound_tables = wanted_tables;
            }
            if draw.variant.tier >= ShaderTier::Textured {
                let (model, on_gpu) = self.models[draw.model];
                let images = on_gpu.bind_images(gpu, layouts, model, &draw.group.kind);
                recording.set_bind_group(2, &images, &[]);
            }
            record(&mut recording, draw);
        }
    }
}

fn record(recording: &mut wgpu::RenderPass, draw: &Draw) {
    let Draw {
        variant,
        group,
        counts,
        ..
    } = draw;
    // The third buffer has the texture coordinates.
    let buffer_count = if variant.tier >= ShaderTier::Textured {
        3
    } else {
        2
    };
    for (slot, buffer) in group.vertex_buffers.iter().take(buffer_count).enumerate() {
        recording.set_vertex_buffer(slot as u32, buffer.raw.slice(..));
    }
    let Some((indices, format)) = &group.indices else {
        // Each segment of a stroke is an instance of one quad.
        recording.draw(0..4, 0..counts.instances);
        return;
    };
    recording.set_index_buffer(indices.raw.slice(..), *format);
    for call in &draw.calls {
        recording.draw_indexed(call.indices.clone(), 0, call.instances.clone());
    }
}

fn depth_only<'a>(label: &'a str, depth: &'a Texture) -> GeometryPass<'a> {
    GeometryPass {
        label,
        colours: &[],
        depth: Some(depth),
        depth_load: FARTHEST_DEPTH,
        depth_store: StoreOp::Store,
    }
}

/// An attachment that starts at zero and is kept.
fn stored(view: &TextureView) -> ColourAttachment<'_> {
    Some(wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops: wgpu::Operations {
            load: LoadOp::Clear(Color::TRANSPARENT),
            store: StoreOp::Store,
        },
    })
}

/// A multisampled attachment, of which only the resolved result is kept.
fn resolved<'a>(
    samples: &'a TextureView,
    result: &'a TextureView,
    clear: Color,
) -> ColourAttachment<'a> {
    Some(wgpu::RenderPassColorAttachment {
        view: samples,
        depth_slice: None,
        resolve_target: Some(result),
        ops: wgpu::Operations {
            load: LoadOp::Clear(clear),
            store: StoreOp::Discard,
        },
    })
}
