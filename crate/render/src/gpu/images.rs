//! Textures with their mipmaps.

use super::device::{Gpu, Texture};
use glam::Vec3A;
use oriel_scene::Pixels;
use std::borrow::Cow;

pub(super) fn upload(gpu: &Gpu, pixels: &Pixels) -> Texture {
    let mut level = Cow::Borrowed(pixels);
    while level.width.max(level.height) > gpu.largest_texture {
        level = Cow::Owned(halved(&level));
    }
    let levels = level.width.max(level.height).ilog2() + 1;
    let texture = gpu.image(
        [level.width, level.height],
        wgpu::TextureFormat::Rgba8UnormSrgb,
        levels,
    );
    for number in 0..levels {
        gpu.write_rows(
            &texture,
            number,
            0,
            [level.width, level.height],
            &level.rgba,
        );
        level = Cow::Owned(halved(&level));
    }
    texture
}

pub(super) fn sampler(gpu: &Gpu, repeat: [bool; 2]) -> wgpu::Sampler {
    let [address_mode_u, address_mode_v] = repeat.map(|repeats| {
        if repeats {
            wgpu::AddressMode::Repeat
        } else {
            wgpu::AddressMode::ClampToEdge
        }
    });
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

fn halved(source: &Pixels) -> Pixels {
    let (width, height) = ((source.width / 2).max(1), (source.height / 2).max(1));
    let (texels, stride) = (source.rgba.as_chunks::<4>().0, source.width as usize);
    let row = |y: u32| &texels[y.min(source.height - 1) as usize * stride..][..stride];
    let mut halved = vec![[0; 4]; (width * height) as usize];
    for (out, y) in halved.chunks_mut(width as usize).zip(0..) {
        let (upper, lower) = (row(2 * y), row(2 * y + 1));
        for (x, texel) in out.iter_mut().enumerate() {
            let (left, right) = (2 * x, (2 * x + 1).min(stride - 1));
            let block = [upper[left], upper[right], lower[left], lower[right]];
            // Most of a page of text is one colour.
            let [a, b, c, d]: [u32; 4] = bytemuck::cast(block);
            *texel = if a == b && b == c && c == d {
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
    let (mut squares, mut weight) = (Vec3A::ZERO, 0);
    for &[red, green, blue, alpha] in block {
        let (colour, share) = (
            Vec3A::new(red.into(), green.into(), blue.into()),
            u16::from(alpha) + 1,
        );
        squares += colour * colour * f32::from(share);
        weight += share;
    }
    let mean = squares / f32::from(weight);
    let channel = |square: f32| (square.sqrt() + 0.5) as u8;
    [
        channel(mean.x),
        channel(mean.y),
        channel(mean.z),
        ((weight - 2) / 4) as u8,
    ]
}
