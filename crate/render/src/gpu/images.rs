//! Textures with their mipmaps.

use super::device::{Gpu, Texture};
use oriel_scene::Pixels;
use std::borrow::Cow;

pub(super) fn upload(gpu: &Gpu, pixels: &Pixels) -> Texture {
    let mut level = Cow::Borrowed(pixels);
    while level.width.max(level.height) > gpu.largest_texture {
        level = Cow::Owned(halved(&level));
    }
    let levels = level.width.max(level.height).ilog2() + 1;
    let texture = gpu.image([level.width, level.height], wgpu::TextureFormat::Rgba8UnormSrgb, levels);
    for number in 0..levels {
        gpu.write_rows(&texture, number, 0, [level.width, level.height], &level.rgba);
        level = Cow::Owned(halved(&level));
    }
    texture
}

pub(super) fn sampler(gpu: &Gpu, repeat: [bool; 2]) -> wgpu::Sampler {
    let [address_mode_u, address_mode_v] =
        repeat.map(|repeats| if repeats { wgpu::AddressMode::Repeat } else { wgpu::AddressMode::ClampToEdge });
    gpu.device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u,
        address_mode_v,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        anisotropy_clamp: if gpu.is_software { 2 } else { 8 },
        ..Default::default()
    })
}

/// Colours are averaged as squares, which is near enough to linear light, and weighted by alpha.
fn halved(source: &Pixels) -> Pixels {
    let (width, height) = ((source.width / 2).max(1), (source.height / 2).max(1));
    let texels = source.rgba.as_chunks::<4>().0;
    let at = |x: u32, y: u32| texels[(y.min(source.height - 1) * source.width + x.min(source.width - 1)) as usize];
    let mut rgba = Vec::with_capacity((width * height * 4) as usize);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (2 * x, 2 * y))) {
        let block = [at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)].map(|texel| texel.map(u32::from));
        let weight: u32 = block.iter().map(|texel| texel[3] + 1).sum();
        let squares = |channel: usize| block.iter().map(|texel| texel[channel].pow(2) * (texel[3] + 1)).sum::<u32>();
        rgba.extend([0, 1, 2].map(|channel| ((squares(channel) as f32 / weight as f32).sqrt() + 0.5) as u8));
        rgba.push(((weight - 2) / 4) as u8);
    }
    Pixels { width, height, rgba }
}
