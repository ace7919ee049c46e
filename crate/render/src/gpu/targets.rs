//! The textures of the canvas's size that a frame draws to. An effect that is not used gets none.

use super::device::{DEPTH_FORMAT, Gpu, SUM_FORMAT, Texture};
use super::target_layout::{CANVAS_BYTES_PER_PIXEL, SAMPLES, SumSampling, TargetLayout};
use glam::UVec2;
use std::cell::OnceCell;
use wgpu::TextureFormat;

pub(super) const OCCLUSION_FORMAT: TextureFormat = TextureFormat::R32Uint;
pub(super) const MASK_FORMAT: TextureFormat = TextureFormat::R8Uint;

pub(super) struct Targets {
    pub layout: TargetLayout,
    /// Multisampled, like `depth`.
    pub colour: Texture,
    pub depth: Texture,
    occlusion: OnceCell<OcclusionTargets>,
    translucency: OnceCell<TranslucencyTargets>,
    mask: OnceCell<Texture>,
}

/// All at half the canvas's width and height.
pub(super) struct OcclusionTargets {
    pub depth_test: Texture,
    /// It holds the depths first, and in the end the blurred occlusion.
    pub result: Texture,
    pub noisy: Texture,
}

pub(super) struct TranslucencyTargets {
    /// The picture without its translucent layers.
    pub opaque: Texture,
    /// The weighted light and the optical depth of the layers.
    pub sums: [Texture; 2],
    pub source: SumSource,
}

/// What else the sums need, which depends on their [`SumSampling`].
pub(super) enum SumSource {
    /// They are drawn to these, and resolved.
    Multisampled([Texture; 2]),
    /// They are drawn directly, and tested against this depth.
    OwnDepth(Texture),
}

impl Targets {
    pub fn new(gpu: &Gpu, layout: TargetLayout) -> Self {
        Self {
            layout,
            colour: gpu.target("colour", layout.size, gpu.canvas_format, SAMPLES),
            depth: gpu.target("depth", layout.size, DEPTH_FORMAT, SAMPLES),
            occlusion: OnceCell::new(),
            translucency: OnceCell::new(),
            mask: OnceCell::new(),
        }
    }

    /// Changes to sums of another sampling, or to none, at the same size.
    pub fn set_sums(&mut self, sums: Option<SumSampling>) {
        if self.layout.sums != sums {
            self.layout.sums = sums;
            self.translucency = OnceCell::new();
        }
    }

    pub fn occlusion(&self, gpu: &Gpu) -> &OcclusionTargets {
        let half = (self.layout.size + UVec2::ONE) / 2;
        self.occlusion.get_or_init(|| OcclusionTargets {
            depth_test: gpu.target("occlusion depth", half, DEPTH_FORMAT, 1),
            result: gpu.target("occlusion", half, OCCLUSION_FORMAT, 1),
            noisy: gpu.target("noisy occlusion", half, OCCLUSION_FORMAT, 1),
        })
    }

    pub fn translucency(&self, gpu: &Gpu) -> &TranslucencyTargets {
        let size = self.layout.size;
        let sums = |samples| {
            ["weighted light", "optical depth"]
                .map(|label| gpu.target(label, size, SUM_FORMAT, samples))
        };
        self.translucency.get_or_init(|| TranslucencyTargets {
            opaque: gpu.target("opaque picture", size, gpu.canvas_format, 1),
            sums: sums(1),
            source: if self.layout.sums == Some(SumSampling::Multisampled) {
                SumSource::Multisampled(sums(SAMPLES))
            } else {
                SumSource::OwnDepth(gpu.target("cover depth", size, DEPTH_FORMAT, 1))
            },
        })
    }

    pub fn mask(&self, gpu: &Gpu) -> &Texture {
        self.mask
            .get_or_init(|| gpu.target("selection mask", self.layout.size, MASK_FORMAT, 1))
    }

    /// Returns the memory of the targets that have been made, and of the canvas.
    pub fn byte_size(&self) -> u64 {
        let mut textures = vec![&self.colour, &self.depth];
        textures.extend(self.mask.get());
        if let Some(occlusion) = self.occlusion.get() {
            textures.extend([&occlusion.depth_test, &occlusion.result, &occlusion.noisy]);
        }
        if let Some(translucency) = self.translucency.get() {
            textures.push(&translucency.opaque);
            textures.extend(&translucency.sums);
            match &translucency.source {
                SumSource::Multisampled(sums) => textures.extend(sums),
                SumSource::OwnDepth(depth) => textures.push(depth),
            }
        }
        let canvas = u64::from(self.layout.size.element_product()) * CANVAS_BYTES_PER_PIXEL;
        canvas + textures.into_iter().map(Texture::target_bytes).sum::<u64>()
    }
}
