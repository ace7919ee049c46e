//! Pipelines, made when a frame first needs them.

use super::device::{CANVAS_FORMAT, DEPTH_FORMAT, Gpu, SAMPLES, SUM_FORMAT};
use super::group::{Placement, Segment, Shape, Vertex};
use super::images;
use super::plan::Look;
use super::variant::{Pass, Variant};
use crate::budget::Budget;
use rustc_hash::FxHashMap;
use wgpu::{
    BindingType, BlendComponent, BlendState, CompareFunction, PrimitiveTopology, TextureSampleType,
};
use wgpu::{SamplerBindingType, VertexAttribute, VertexStepMode, vertex_attr_array};

pub(super) struct Layouts {
    pub frame: wgpu::BindGroupLayout,
    pub model: wgpu::BindGroupLayout,
    pub images: wgpu::BindGroupLayout,
    pub occlusion: wgpu::BindGroupLayout,
    pub composite: wgpu::BindGroupLayout,
    /// Bit 0 of the index repeats along s, and bit 1 along t.
    pub samplers: [wgpu::Sampler; 4],
}

impl Layouts {
    fn new(gpu: &Gpu) -> Self {
        let layout = |types: &[BindingType]| {
            let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
            let entry = |(&ty, binding)| wgpu::BindGroupLayoutEntry {
                binding,
                visibility,
                ty,
                count: None,
            };
            let entries: Vec<_> = types.iter().zip(0..).map(entry).collect();
            gpu.device
                .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                    label: None,
                    entries: &entries,
                })
        };
        let view_dimension = wgpu::TextureViewDimension::D2;
        let texture = |sample_type| BindingType::Texture {
            sample_type,
            view_dimension,
            multisampled: false,
        };
        let (table, image) = (
            texture(TextureSampleType::Uint),
            texture(TextureSampleType::Float { filterable: true }),
        );
        let [uniform, uniform_row] = [false, true].map(|has_dynamic_offset| BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset,
            min_binding_size: None,
        });
        let (shadows, comparison) = (
            texture(TextureSampleType::Depth),
            BindingType::Sampler(SamplerBindingType::Comparison),
        );
        Self {
            frame: layout(&[uniform, uniform, table, shadows, comparison, table]),
            model: layout(&[table, table, uniform_row]),
            images: layout(
                [[image, BindingType::Sampler(SamplerBindingType::Filtering)]; 4].as_flattened(),
            ),
            occlusion: layout(&[table]),
            composite: layout(&[image; 3]),
            samplers: std::array::from_fn(|bits| {
                images::sampler(gpu, [bits & 1 != 0, bits & 2 != 0])
            }),
        }
    }

    fn of(&self, variant: &Variant) -> Vec<Option<&wgpu::BindGroupLayout>> {
        let second = match variant.pass {
            Pass::Occlusion | Pass::Blur => &self.occlusion,
            Pass::Composite => &self.composite,
            _ => &self.model,
        };
        [&self.frame, second]
            .into_iter()
            .chain((variant.look >= Look::Textured).then_some(&self.images))
            .map(Some)
            .collect()
    }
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

    /// Returns whether all are ready. WebGL compiles on the page's thread, so they may take several frames.
    pub fn prepare(
        &mut self,
        gpu: &Gpu,
        variants: impl Iterator<Item = Variant>,
        budget: Budget,
    ) -> bool {
        let mut has_made_one = false;
        for variant in variants {
            if let std::collections::hash_map::Entry::Vacant(entry) = self.made.entry(variant) {
                if has_made_one && budget.is_spent() {
                    return false;
                }
                entry.insert(make(gpu, &self.layouts, &variant));
                has_made_one = true;
            }
        }
        true
    }

    /// It must have been prepared.
    pub fn get(&self, variant: &Variant) -> &wgpu::RenderPipeline {
        &self.made[variant]
    }
}

fn make(gpu: &Gpu, layouts: &Layouts, variant: &Variant) -> wgpu::RenderPipeline {
    let source = wgpu::ShaderSource::Wgsl(variant.source().into());
    let module = &gpu
        .device
        .create_shader_module(wgpu::ShaderModuleDescriptor {
            label: None,
            source,
        });
    let layout = wgpu::PipelineLayoutDescriptor {
        label: None,
        bind_group_layouts: &layouts.of(variant),
        immediate_size: 0,
    };
    let is_single = matches!(
        variant.pass,
        Pass::Shadow | Pass::Depth | Pass::Occlusion | Pass::Blur | Pass::Composite
    );
    let topology = match variant.pass {
        Pass::Edges => PrimitiveTopology::LineList,
        Pass::Strokes => PrimitiveTopology::TriangleStrip,
        _ => PrimitiveTopology::TriangleList,
    };
    let (buffers, targets) = (&vertex_layouts(variant), &targets(variant.pass));
    gpu.device
        .create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: None,
            layout: Some(&gpu.device.create_pipeline_layout(&layout)),
            vertex: wgpu::VertexState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                buffers,
            },
            primitive: wgpu::PrimitiveState {
                topology,
                cull_mode: variant.culls_backs.then_some(wgpu::Face::Back),
                ..Default::default()
            },
            depth_stencil: depth_state(variant),
            multisample: wgpu::MultisampleState {
                count: if is_single { 1 } else { SAMPLES },
                ..Default::default()
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: None,
                compilation_options: Default::default(),
                targets,
            }),
            multiview_mask: None,
            cache: None,
        })
}

fn vertex_layouts(variant: &Variant) -> Vec<Option<wgpu::VertexBufferLayout<'static>>> {
    const VERTEX: &[VertexAttribute] =
        &vertex_attr_array![0 => Float32x3, 1 => Snorm8x4, 2 => Uint32];
    const PLACEMENT: &[VertexAttribute] =
        &vertex_attr_array![3 => Sint32x4, 4 => Float32x4, 5 => Float32x4, 6 => Float32x4];
    const UV: &[VertexAttribute] = &vertex_attr_array![7 => Float32x2];
    const SEGMENT: &[VertexAttribute] =
        &vertex_attr_array![0 => Sint32x4, 1 => Float32x4, 2 => Float32x4];
    let layout = |stride: usize, step_mode, attributes| {
        Some(wgpu::VertexBufferLayout {
            array_stride: stride as u64,
            step_mode,
            attributes,
        })
    };
    match variant.pass {
        Pass::Occlusion | Pass::Blur | Pass::Composite => Vec::new(),
        Pass::Strokes => vec![layout(
            size_of::<Segment>(),
            VertexStepMode::Instance,
            SEGMENT,
        )],
        _ => {
            let placement = if variant.shape == Shape::Instanced {
                PLACEMENT
            } else {
                &PLACEMENT[..1]
            };
            let mut layouts = vec![
                layout(size_of::<Vertex>(), VertexStepMode::Vertex, VERTEX),
                layout(size_of::<Placement>(), VertexStepMode::Instance, placement),
            ];
            layouts.extend(
                (variant.look >= Look::Textured).then(|| layout(8, VertexStepMode::Vertex, UV)),
            );
            layouts
        }
    }
}

fn targets(pass: Pass) -> Vec<Option<wgpu::ColorTargetState>> {
    let target = |format, blend| {
        Some(wgpu::ColorTargetState {
            format,
            blend,
            write_mask: wgpu::ColorWrites::ALL,
        })
    };
    let add = BlendComponent {
        dst_factor: wgpu::BlendFactor::One,
        ..BlendComponent::REPLACE
    };
    match pass {
        Pass::Shadow => Vec::new(),
        Pass::Depth | Pass::Occlusion | Pass::Blur => {
            vec![target(wgpu::TextureFormat::R32Uint, None)]
        }
        Pass::Opaque | Pass::Composite => vec![target(CANVAS_FORMAT, None)],
        Pass::Accumulate => vec![
            target(
                SUM_FORMAT,
                Some(BlendState {
                    color: add,
                    alpha: add
                })
            );
            2
        ],
        Pass::Edges | Pass::Strokes | Pass::Blended | Pass::Ghost => {
            vec![target(
                CANVAS_FORMAT,
                Some(BlendState::PREMULTIPLIED_ALPHA_BLENDING),
            )]
        }
    }
}

fn depth_state(variant: &Variant) -> Option<wgpu::DepthStencilState> {
    let (writes, compare) = match variant.pass {
        Pass::Occlusion | Pass::Blur | Pass::Composite => return None,
        Pass::Shadow | Pass::Depth | Pass::Opaque => (true, CompareFunction::Less),
        Pass::Ghost => (false, CompareFunction::Greater),
        Pass::Edges | Pass::Strokes | Pass::Blended | Pass::Accumulate => {
            (false, CompareFunction::LessEqual)
        }
    };
    let is_pushed_back = variant.features.behind_edges || variant.pass == Pass::Shadow;
    // An edge's pixels lie up to half a pixel to its side. More bias would let hidden edges through thin covers.
    let slope_scale = if variant.pass == Pass::Shadow {
        1.0
    } else {
        0.55
    };
    let bias = wgpu::DepthBiasState {
        constant: 4,
        slope_scale,
        clamp: 0.0,
    };
    Some(wgpu::DepthStencilState {
        format: DEPTH_FORMAT,
        depth_write_enabled: Some(writes),
        depth_compare: Some(compare),
        stencil: Default::default(),
        bias: if is_pushed_back {
            bias
        } else {
            Default::default()
        },
    })
}
