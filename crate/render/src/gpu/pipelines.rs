//! Pipelines, made when a frame first needs them.

use super::budget::FrameBudget;
use super::device::{DEPTH_FORMAT, Gpu, SUM_FORMAT};
use super::group_arrays::{GroupShape, Placement, Segment, Vertex};
use super::grouping::ShaderTier;
use super::images::ImageSamplers;
use super::shader;
use super::target_layout::{SAMPLES, SumSampling};
use super::targets::{MASK_FORMAT, OCCLUSION_FORMAT};
use super::variant::{Pass, Variant};
use oriel_scene::Material;
use rustc_hash::FxHashMap;
use wgpu::{
    BindGroupLayout, BindingType, BlendComponent, BlendState, CompareFunction, PrimitiveTopology,
    SamplerBindingType, TextureSampleType, VertexAttribute, VertexStepMode, vertex_attr_array,
};

/// Faces behind edges are pushed back by this many steps of the depth buffer, and by their slope.
const DEPTH_BIAS_STEPS: i32 = 4;
/// An edge's pixels lie up to half a pixel to its side. More would let hidden edges through thin
/// covers.
const EDGE_SLOPE_BIAS: f32 = 0.55;
/// A whole texel of the shadow map, so that a face does not shade itself.
const SHADOW_SLOPE_BIAS: f32 = 1.0;

/// The layouts of the bind groups. Group 0 is `frame`, group 2 is `images`, and group 1 is one of
/// the others.
pub(super) struct Layouts {
    pub frame: BindGroupLayout,
    pub model: BindGroupLayout,
    pub images: BindGroupLayout,
    pub one_table: BindGroupLayout,
    pub composite: BindGroupLayout,
    pub samplers: ImageSamplers,
}

impl Layouts {
    fn new(gpu: &Gpu) -> Self {
        let texture = |sample_type| BindingType::Texture {
            sample_type,
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled: false,
        };
        let table = texture(TextureSampleType::Uint);
        let image = texture(TextureSampleType::Float { filterable: true });
        let shadows = texture(TextureSampleType::Depth);
        let comparison = BindingType::Sampler(SamplerBindingType::Comparison);
        let filtering = BindingType::Sampler(SamplerBindingType::Filtering);
        let [uniform, uniform_row] = [false, true].map(|has_dynamic_offset| BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset,
            min_binding_size: None,
        });
        let frame = [
            uniform, uniform, table, shadows, comparison, table, table, table, table,
        ];
        let images = [[image, filtering]; Material::MAX_TEXTURES];
        Self {
            frame: bind_group_layout(gpu, "frame", &frame),
            model: bind_group_layout(gpu, "model", &[table, table, uniform_row]),
            images: bind_group_layout(gpu, "images", images.as_flattened()),
            one_table: bind_group_layout(gpu, "one table", &[table]),
            composite: bind_group_layout(gpu, "composite", &[image; 3]),
            samplers: ImageSamplers::new(gpu),
        }
    }

    fn of(&self, variant: &Variant) -> Vec<Option<&BindGroupLayout>> {
        let second = match variant.pass {
            Pass::Occlusion | Pass::Blur | Pass::Outline => &self.one_table,
            Pass::Composite => &self.composite,
            _ => &self.model,
        };
        let mut layouts = vec![Some(&self.frame), Some(second)];
        if variant.tier >= ShaderTier::Textured {
            layouts.push(Some(&self.images));
        }
        layouts
    }
}

fn bind_group_layout(gpu: &Gpu, label: &str, types: &[BindingType]) -> BindGroupLayout {
    let mut entries = Vec::new();
    for (binding, &ty) in types.iter().enumerate() {
        entries.push(wgpu::BindGroupLayoutEntry {
            binding: binding as u32,
            visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
            ty,
            count: None,
        });
    }
    gpu.device
        .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: Some(label),
            entries: &entries,
        })
}

pub(super) struct Pipelines {
    pub layouts: Layouts,
    made: FxHashMap<Variant, wgpu::RenderPipeline>,
}

impl Pipelines {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            layouts: Layouts::new(gpu),
            made: FxHashMap::default(),
        }
    }

    /// Returns whether all are ready. WebGL compiles on the page's thread, so they may take
    /// several frames. Each call makes at least one.
    pub fn prepare(&mut self, gpu: &Gpu, variants: &[Variant], budget: FrameBudget) -> bool {
        let mut has_made_one = false;
        for variant in variants {
            if self.made.contains_key(variant) {
                continue;
            }
            if has_made_one && budget.is_spent() {
                return false;
            }
            let pipeline = make(gpu, &self.layouts, variant);
            self.made.insert(*variant, pipeline);
            has_made_one = true;
        }
        true
    }

    /// The variant must have been prepared.
    pub fn get(&self, variant: &Variant) -> &wgpu::RenderPipeline {
        &self.made[variant]
    }
}

fn make(gpu: &Gpu, layouts: &Layouts, variant: &Variant) -> wgpu::RenderPipeline {
    let label = Some(variant.pass.name());
    let device = &gpu.device;
    let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label,
        source: wgpu::ShaderSource::Wgsl(shader::source(variant).into()),
    });
    let layout = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
        label,
        bind_group_layouts: &layouts.of(variant),
        immediate_size: 0,
    });
    let topology = match variant.pass {
        Pass::Edges => PrimitiveTopology::LineList,
        Pass::Strokes => PrimitiveTopology::TriangleStrip,
        _ => PrimitiveTopology::TriangleList,
    };
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label,
        layout: Some(&layout),
        vertex: wgpu::VertexState {
            module,
            entry_point: Some("vertex_main"),
            compilation_options: Default::default(),
            buffers: &vertex_layouts(variant),
        },
        primitive: wgpu::PrimitiveState {
            topology,
            cull_mode: variant.features.culls_backs.then_some(wgpu::Face::Back),
            ..Default::default()
        },
        depth_stencil: depth_state(variant),
        multisample: wgpu::MultisampleState {
            count: sample_count(variant.pass),
            ..Default::default()
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: Some("fragment_main"),
            compilation_options: Default::default(),
            targets: &colour_targets(variant.pass, gpu.canvas_format),
        }),
        multiview_mask: None,
        cache: None,
    })
}

fn sample_count(pass: Pass) -> u32 {
    match pass {
        Pass::Opaque | Pass::Edges | Pass::Strokes | Pass::Blended => SAMPLES,
        Pass::Accumulate(SumSampling::Multisampled) => SAMPLES,
        Pass::Accumulate(SumSampling::Single) | Pass::Cover | Pass::Composite => 1,
        Pass::Shadow | Pass::Depth | Pass::Occlusion | Pass::Blur | Pass::Mask | Pass::Outline => 1,
    }
}

fn vertex_layouts(variant: &Variant) -> Vec<Option<wgpu::VertexBufferLayout<'static>>> {
    const VERTEX: &[VertexAttribute] =
        &vertex_attr_array![0 => Float32x3, 1 => Snorm8x4, 2 => Uint32];
    const ORIGIN: &[VertexAttribute] = &vertex_attr_array![3 => Sint32x4];
    const ORIGIN_AND_ROWS: &[VertexAttribute] =
        &vertex_attr_array![3 => Sint32x4, 4 => Float32x4, 5 => Float32x4, 6 => Float32x4];
    const UV: &[VertexAttribute] = &vertex_attr_array![7 => Float32x2];
    const SEGMENT: &[VertexAttribute] =
        &vertex_attr_array![0 => Sint32x4, 1 => Float32x4, 2 => Float32x4];
    fn layout<T>(
        step_mode: VertexStepMode,
        attributes: &'static [VertexAttribute],
    ) -> Option<wgpu::VertexBufferLayout<'static>> {
        Some(wgpu::VertexBufferLayout {
            array_stride: size_of::<T>() as u64,
            step_mode,
            attributes,
        })
    }
    match variant.pass {
        Pass::Occlusion | Pass::Blur | Pass::Composite | Pass::Outline => Vec::new(),
        Pass::Strokes => vec![layout::<Segment>(VertexStepMode::Instance, SEGMENT)],
        _ => {
            let placement = match variant.shape {
                GroupShape::Instanced => ORIGIN_AND_ROWS,
                _ => ORIGIN,
            };
            let mut layouts = vec![
                layout::<Vertex>(VertexStepMode::Vertex, VERTEX),
                layout::<Placement>(VertexStepMode::Instance, placement),
            ];
            if variant.tier >= ShaderTier::Textured {
                layouts.push(layout::<[f32; 2]>(VertexStepMode::Vertex, UV));
            }
            layouts
        }
    }
}

fn colour_targets(
    pass: Pass,
    canvas_format: wgpu::TextureFormat,
) -> Vec<Option<wgpu::ColorTargetState>> {
    const ADD: BlendComponent = BlendComponent {
        dst_factor: wgpu::BlendFactor::One,
        ..BlendComponent::REPLACE
    };
    const SUM: BlendState = BlendState {
        color: ADD,
        alpha: ADD,
    };
    const OVER: BlendState = BlendState::PREMULTIPLIED_ALPHA_BLENDING;
    let target = |format, blend| {
        Some(wgpu::ColorTargetState {
            format,
            blend,
            write_mask: wgpu::ColorWrites::ALL,
        })
    };
    match pass {
        Pass::Shadow | Pass::Cover => Vec::new(),
        Pass::Depth | Pass::Occlusion | Pass::Blur => vec![target(OCCLUSION_FORMAT, None)],
        Pass::Mask => vec![target(MASK_FORMAT, None)],
        Pass::Opaque | Pass::Composite => vec![target(canvas_format, None)],
        Pass::Accumulate(_) => vec![target(SUM_FORMAT, Some(SUM)); 2],
        Pass::Edges | Pass::Strokes | Pass::Blended | Pass::Outline => {
            vec![target(canvas_format, Some(OVER))]
        }
    }
}

fn depth_state(variant: &Variant) -> Option<wgpu::DepthStencilState> {
    let compare = match variant.pass {
        Pass::Occlusion | Pass::Blur | Pass::Composite | Pass::Mask | Pass::Outline => return None,
        Pass::Shadow | Pass::Depth | Pass::Opaque | Pass::Cover => CompareFunction::Less,
        Pass::Edges | Pass::Strokes | Pass::Blended | Pass::Accumulate(_) => {
            CompareFunction::LessEqual
        }
    };
    let writes_depth = matches!(
        variant.pass,
        Pass::Shadow | Pass::Depth | Pass::Opaque | Pass::Cover
    );
    let pushed_back = |slope_scale| wgpu::DepthBiasState {
        constant: DEPTH_BIAS_STEPS,
        slope_scale,
        clamp: 0.0,
    };
    let bias = if variant.pass == Pass::Shadow {
        pushed_back(SHADOW_SLOPE_BIAS)
    } else if variant.features.behind_edges {
        pushed_back(EDGE_SLOPE_BIAS)
    } else {
        wgpu::DepthBiasState::default()
    };
    Some(wgpu::DepthStencilState {
        format: DEPTH_FORMAT,
        depth_write_enabled: Some(writes_depth),
        depth_compare: Some(compare),
        stencil: Default::default(),
        bias,
    })
}
