//! The render passes of a frame, and the targets that they draw to.

use super::detail::GridTable;
use super::device::{Buffer, CANVAS_FORMAT, DEPTH_FORMAT, Gpu, SAMPLES, SUM_FORMAT, Texture};
use super::draws::{Draw, Draws};
use super::lamps::LampTables;
use super::pipelines::Pipelines;
use super::plan::Look;
use super::resident::Resident;
use super::uniforms::{FrameUniform, SHADOW_MAP_SIZE};
use super::variant::{Pass, Variant};
use crate::Model;
use glam::Vec3;
use oriel_scene::srgb_from_linear;
use std::cell::OnceCell;
use wgpu::{Color, LoadOp, StoreOp, TextureFormat, TextureView};

/// Those of the canvas's size. An effect that is not used gets none.
pub(super) struct Targets {
    pub size: [u32; 2],
    colour: Texture,
    depth: Texture,
    occlusion: OnceCell<OcclusionTargets>,
    translucency: OnceCell<TranslucencyTargets>,
}

struct OcclusionTargets {
    depth_test: Texture,
    /// First the depths, and in the end the blurred result.
    result: Texture,
    noisy: Texture,
}

struct TranslucencyTargets {
    opaque: Texture,
    /// Each multisampled and resolved.
    sums: [[Texture; 2]; 2],
}

impl Targets {
    pub fn new(gpu: &Gpu, size: [u32; 2]) -> Self {
        let (colour, depth) = (
            gpu.target(size, CANVAS_FORMAT, SAMPLES),
            gpu.target(size, DEPTH_FORMAT, SAMPLES),
        );
        Self {
            size,
            colour,
            depth,
            occlusion: OnceCell::new(),
            translucency: OnceCell::new(),
        }
    }

    fn occlusion(&self, gpu: &Gpu) -> &OcclusionTargets {
        let half = |format| gpu.target(self.size.map(|pixels| pixels.div_ceil(2)), format, 1);
        self.occlusion.get_or_init(|| OcclusionTargets {
            depth_test: half(DEPTH_FORMAT),
            result: half(TextureFormat::R32Uint),
            noisy: half(TextureFormat::R32Uint),
        })
    }

    fn translucency(&self, gpu: &Gpu) -> &TranslucencyTargets {
        let sum = || [SAMPLES, 1].map(|samples| gpu.target(self.size, SUM_FORMAT, samples));
        self.translucency.get_or_init(|| TranslucencyTargets {
            opaque: gpu.target(self.size, CANVAS_FORMAT, 1),
            sums: [sum(), sum()],
        })
    }
}

/// What the passes share, whatever the canvas's size.
pub(super) struct Fixtures {
    pub lamp_tables: LampTables,
    grids: GridTable,
    eye_uniform: Buffer,
    sun_uniform: Buffer,
    shadow_map: OnceCell<Texture>,
    shadow_sampler: wgpu::Sampler,
    /// Bound in place of a map that is absent or being drawn.
    blank_depth: Texture,
}

impl Fixtures {
    pub fn new(gpu: &Gpu) -> Self {
        let uniform = || gpu.empty_buffer(size_of::<FrameUniform>(), wgpu::BufferUsages::UNIFORM);
        Self {
            lamp_tables: LampTables::new(gpu),
            grids: GridTable::new(gpu),
            eye_uniform: uniform(),
            sun_uniform: uniform(),
            shadow_map: OnceCell::new(),
            shadow_sampler: gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                mag_filter: wgpu::FilterMode::Linear,
                min_filter: wgpu::FilterMode::Linear,
                compare: Some(wgpu::CompareFunction::LessEqual),
                ..Default::default()
            }),
            blank_depth: gpu.target([1, 1], DEPTH_FORMAT, 1),
        }
    }
}

pub(super) struct Encoder<'a> {
    pub gpu: &'a Gpu,
    pub pipelines: &'a Pipelines,
    pub fixtures: &'a Fixtures,
    pub targets: &'a Targets,
    pub models: &'a [(&'a Model, &'a Resident)],
    pub commands: wgpu::CommandEncoder,
}

type Attachment<'a> = Option<wgpu::RenderPassColorAttachment<'a>>;

impl Encoder<'_> {
    pub fn draw_shadow_map(&mut self, uniform: &FrameUniform, draws: &[Draw]) {
        let from_sun = uniform.seen_from_sun();
        self.gpu.queue.write_buffer(
            &self.fixtures.sun_uniform.0,
            0,
            bytemuck::bytes_of(&from_sun),
        );
        let map = self
            .fixtures
            .shadow_map
            .get_or_init(|| self.gpu.target([SHADOW_MAP_SIZE; 2], DEPTH_FORMAT, 1));
        let frame = self.bind_frame(&self.fixtures.sun_uniform, None, None);
        self.geometry_pass(
            &[],
            (map, LoadOp::Clear(1.0), StoreOp::Store),
            &frame,
            draws,
        );
    }

    pub fn draw_picture(
        mut self,
        uniform: &FrameUniform,
        draws: &Draws,
        background: Vec3,
        canvas: &TextureView,
    ) {
        let (gpu, targets) = (self.gpu, self.targets);
        gpu.queue
            .write_buffer(&self.fixtures.eye_uniform.0, 0, bytemuck::bytes_of(uniform));
        let occlusion = (!draws.depth.is_empty())
            .then(|| self.draw_occlusion(targets.occlusion(gpu), &draws.depth));
        let frame = self.bind_frame(
            &self.fixtures.eye_uniform,
            self.fixtures.shadow_map.get(),
            occlusion,
        );
        let translucency = (!draws.accumulate.is_empty()).then(|| targets.translucency(gpu));

        let [r, g, b] = background
            .to_array()
            .map(|channel| f64::from(srgb_from_linear(channel)));
        let resolved = translucency.map_or(canvas, |targets| &targets.opaque.view);
        let colour = attachment(
            &targets.colour.view,
            Some(resolved),
            Color { r, g, b, a: 1.0 },
        );
        let keep_depth = if translucency.is_some() {
            StoreOp::Store
        } else {
            StoreOp::Discard
        };
        self.geometry_pass(
            &[colour],
            (&targets.depth, LoadOp::Clear(1.0), keep_depth),
            &frame,
            &draws.main,
        );
        if let Some(TranslucencyTargets { opaque, sums }) = translucency {
            let attachments = sums
                .each_ref()
                .map(|[many, one]| attachment(&many.view, Some(&one.view), Color::TRANSPARENT));
            self.geometry_pass(
                &attachments,
                (&targets.depth, LoadOp::Load, StoreOp::Discard),
                &frame,
                &draws.accumulate,
            );
            let inputs = gpu.bind(
                &self.pipelines.layouts.composite,
                &[opaque, &sums[0][1], &sums[1][1]].map(Texture::binding),
            );
            self.screen_pass(Pass::Composite, canvas, &frame, &inputs);
        }
        gpu.queue.submit([self.commands.finish()]);
    }

    fn draw_occlusion<'t>(&mut self, targets: &'t OcclusionTargets, draws: &[Draw]) -> &'t Texture {
        let frame = self.bind_frame(&self.fixtures.eye_uniform, None, None);
        let depths = attachment(&targets.result.view, None, Color::TRANSPARENT);
        self.geometry_pass(
            &[depths],
            (&targets.depth_test, LoadOp::Clear(1.0), StoreOp::Discard),
            &frame,
            draws,
        );
        for (pass, source, target) in [
            (Pass::Occlusion, &targets.result, &targets.noisy),
            (Pass::Blur, &targets.noisy, &targets.result),
        ] {
            let input = self
                .gpu
                .bind(&self.pipelines.layouts.occlusion, &[source.binding()]);
            self.screen_pass(pass, &target.view, &frame, &input);
        }
        &targets.result
    }

    fn bind_frame(
        &self,
        uniform: &Buffer,
        shadow_map: Option<&Texture>,
        occlusion: Option<&Texture>,
    ) -> wgpu::BindGroup {
        let Fixtures {
            lamp_tables,
            blank_depth,
            shadow_sampler,
            ..
        } = self.fixtures;
        let resources = [
            uniform.0.as_entire_binding(),
            lamp_tables.lamps.0.as_entire_binding(),
            lamp_tables.distributions.texture.binding(),
            shadow_map.unwrap_or(blank_depth).binding(),
            wgpu::BindingResource::Sampler(shadow_sampler),
            occlusion
                .unwrap_or(&lamp_tables.distributions.texture)
                .binding(),
        ];
        self.gpu.bind(&self.pipelines.layouts.frame, &resources)
    }

    fn screen_pass(
        &mut self,
        pass: Pass,
        target: &TextureView,
        frame: &wgpu::BindGroup,
        inputs: &wgpu::BindGroup,
    ) {
        let color_attachments = &[attachment(target, None, Color::TRANSPARENT)];
        let mut recording = self
            .commands
            .begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments,
                ..Default::default()
            });
        recording.set_pipeline(self.pipelines.get(&Variant::whole_screen(pass)));
        recording.set_bind_group(0, frame, &[]);
        recording.set_bind_group(1, inputs, &[]);
        recording.draw(0..3, 0..1);
    }

    fn geometry_pass(
        &mut self,
        colours: &[Attachment],
        (depth, load, store): (&Texture, LoadOp<f32>, StoreOp),
        frame: &wgpu::BindGroup,
        draws: &[Draw],
    ) {
        let (gpu, layouts) = (self.gpu, &self.pipelines.layouts);
        let tables: Vec<_> = self
            .models
            .iter()
            .map(|(_, resident)| resident.bind_tables(gpu, layouts, &self.fixtures.grids))
            .collect();
        let depth_ops = Some(wgpu::Operations { load, store });
        let mut recording = self
            .commands
            .begin_render_pass(&wgpu::RenderPassDescriptor {
                color_attachments: colours,
                depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                    view: &depth.view,
                    depth_ops,
                    stencil_ops: None,
                }),
                ..Default::default()
            });
        recording.set_bind_group(0, frame, &[]);
        let (mut bound_variant, mut bound_tables) = (None, None);
        for draw in draws {
            if bound_variant.replace(draw.variant) != Some(draw.variant) {
                recording.set_pipeline(self.pipelines.get(&draw.variant));
                bound_tables = None;
            }
            if bound_tables.replace((draw.model, draw.extent.grid))
                != Some((draw.model, draw.extent.grid))
            {
                recording.set_bind_group(
                    1,
                    &tables[draw.model],
                    &[GridTable::offset(draw.extent.grid)],
                );
            }
            if draw.variant.look >= Look::Textured {
                let (model, resident) = self.models[draw.model];
                recording.set_bind_group(
                    2,
                    &resident.bind_images(gpu, layouts, model, &draw.group.kind),
                    &[],
                );
            }
            record(&mut recording, draw);
        }
    }
}

fn record(
    recording: &mut wgpu::RenderPass,
    Draw {
        variant,
        group,
        extent,
        ..
    }: &Draw,
) {
    let buffer_count = if variant.look >= Look::Textured { 3 } else { 2 };
    for (buffer, slot) in group.vertex_buffers.iter().zip(0..buffer_count) {
        recording.set_vertex_buffer(slot, buffer.0.slice(..));
    }
    let Some((indices, format)) = &group.indices else {
        return recording.draw(0..4, 0..extent.instances);
    };
    recording.set_index_buffer(indices.0.slice(..), *format);
    let first_edge = group.extents[0].indices;
    let range = if variant.pass == Pass::Edges {
        first_edge..first_edge + extent.edge_indices
    } else {
        0..extent.indices
    };
    recording.draw_indexed(range, 0, 0..extent.instances);
}

fn attachment<'a>(
    view: &'a TextureView,
    resolve_target: Option<&'a TextureView>,
    clear: Color,
) -> Attachment<'a> {
    let store = if resolve_target.is_some() {
        StoreOp::Discard
    } else {
        StoreOp::Store
    };
    let ops = wgpu::Operations {
        load: LoadOp::Clear(clear),
        store,
    };
    Some(wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target,
        ops,
    })
}
