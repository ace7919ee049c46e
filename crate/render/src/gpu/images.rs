//! Textures with their mipmaps, and their samplers.

use super::device::{Gpu, Texture};
use glam::{UVec2, Vec3A};
use oriel_scene::Pixels;
use std::borrow::Cow;
use wgpu::{AddressMode, FilterMode, TextureFormat};

/// The most samples along a slanted texture. Each one costs a software GPU dearly.
const ANISOTROPY: u16 = 8;
const SOFTWARE_ANISOTROPY: u16 = 2;

/// An image that is too large for the device is halved until it fits.
pub(super) fn upload(gpu: &Gpu, pixels: &Pixels) -> Texture {
    let size_of = |pixels: &Pixels| UVec2::new(pixels.width, pixels.height);
    let mut level = Cow::Borrowed(pixels);
    while size_of(&level).max_element() > gpu.largest_texture {
        level = Cow::Owned(halved(&level));
    }
    let size = size_of(&level);
    let level_count = size.max_element().ilog2() + 1;
    let texture = gpu.image("image", size, TextureFormat::Rgba8UnormSrgb, level_count);
    for mip_level in 0..level_count {
        gpu.write_rows(&texture, mip_level, 0, size_of(&level), &level.rgba);
        level = Cow::Owned(halved(&level));
    }
    texture
}

/// A sampler for each way to repeat, indexed by whether it does along s and along t.
pub(super) struct ImageSamplers([[wgpu::Sampler; 2]; 2]);

impl ImageSamplers {
    pub fn new(gpu: &Gpu) -> Self {
        const MODES: [AddressMode; 2] = [AddressMode::ClampToEdge, AddressMode::Repeat];
        let anisotropy_clamp = if gpu.is_software {
            SOFTWARE_ANISOTROPY
        } else {
            ANISOTROPY
        };
        let sampler = |address_mode_u, address_mode_v| {
            gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                label: Some("image"),
                address_mode_u,
                address_mode_v,
                mag_filter: FilterMode::Linear,
                min_filter: FilterMode::Linear,
                mipmap_filter: wgpu::MipmapFilterMode::Linear,
                anisotropy_clamp,
                ..Default::default()
            })
        };
        Self(MODES.map(|along_s| MODES.map(|along_t| sampler(along_s, along_t))))
    }

    pub fn binding(&self, [along_s, along_t]: [bool; 2]) -> wgpu::BindingResource<'_> {
        wgpu::BindingResource::Sampler(&self.0[usize::from(along_s)][usize::from(along_t)])
    }
}

fn halved(source: &Pixels) -> Pixels {
    let width = (source.width / 2).max(1);
    let height = (source.height / 2).max(1);
    let texels = source.rgba.as_chunks::<4>().0;
    let stride = source.width as usize;
    let last_row = source.height as usize - 1;
    let row = |y: usize| &texels[y.min(last_row) * stride..][..stride];
    let mut halved = vec![[0; 4]; (width * height) as usize];
    for (y, target_row) in halved.chunks_mut(width as usize).enumerate() {
        let upper = row(2 * y);
        let lower = row(2 * y + 1);
        for (x, texel) in target_row.iter_mut().enumerate() {
            let left = 2 * x;
            let right = (left + 1).min(stride - 1);
            let block = [upper[left], upper[right], lower[left], lower[right]];
            // Most of a page of text is one colour.
            let [a, b, c, d]: [u32; 4] = bytemuck::cast(block);
            let is_one_colour = a == b && b == c && c == d;
            *texel = if is_one_colour {
                block[0]
            } else {
                averaged(&block)
            };
        }
    }
    Pixels {
        width,
        height,
        rgba: halved.into_flattened(),
    }
}

/// Colours are averaged as squares, which is near enough to linear light, and weighted by alpha.
fn averaged(block: &[[u8; 4]; 4]) -> [u8; 4] {
    let mut squares = Vec3A::ZERO;
    let mut total_weight = 0.0;
    let mut total_alpha = 0;
    for &[red, green, blue, alpha] in block {
        let colour = Vec3A::new(red.into(), green.into(), blue.into());
        // One more than the alpha, so that a block that is wholly clear keeps its colour.
        let weight = f32::from(alpha) + 1.0;
        squares += colour * colour * weight;
        total_weight += weight;
        total_alpha += u16::from(alpha);
    }
    let mean = squares / total_weight;
    let channel = |square: f32| (square.sqrt() + 0.5) as u8;
    let alpha = ((total_alpha + 2) / 4) as u8;
    [channel(mean.x), channel(mean.y), channel(mean.z), alpha]
}
