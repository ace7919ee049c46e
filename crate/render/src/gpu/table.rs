//! Arrays that shaders read from textures, since WebGL2 has no storage buffers.

use super::device::{Gpu, Texture};
use glam::UVec2;
use std::ops::Range;
use wgpu::TextureFormat;

/// The texels in a row. `table_cell` in `shaders/frame.wgsl` has it too.
const WIDTH: usize = 1024;

pub(super) type Texel = [u32; 4];

pub(super) fn float_texel(values: impl Into<[f32; 4]>) -> Texel {
    values.into().map(f32::to_bits)
}

/// Packs two numbers from 0 to 1 into 16 bits each.
pub(super) fn halves(low: f32, high: f32) -> u32 {
    let [low, high] = [low, high].map(|share| u32::from((share * 65535.0 + 0.5) as u16));
    low | high << 16
}

/// An array of texels on the device. Only the rows that change are sent again.
pub(super) struct Table {
    pub texture: Texture,
    label: &'static str,
    texels: Vec<Texel>,
}

impl Table {
    pub fn new(gpu: &Gpu, label: &'static str) -> Self {
        Self {
            texture: texture(gpu, label, 1),
            label,
            texels: Vec::new(),
        }
    }

    pub fn texels(&self) -> &[Texel] {
        &self.texels
    }

    /// Writes texels from the index `first` on. The texture may be a new one afterwards.
    pub fn write(&mut self, gpu: &Gpu, first: usize, texels: impl Iterator<Item = Texel>) {
        let mut changed_from = usize::MAX;
        let mut changed_to = 0;
        for (texel, index) in texels.zip(first..) {
            match self.texels.get_mut(index) {
                Some(old) if *old == texel => continue,
                Some(old) => *old = texel,
                None => self.texels.push(texel),
            }
            changed_from = changed_from.min(index);
            changed_to = index + 1;
        }
        if changed_to > 0 {
            self.upload(gpu, changed_from / WIDTH..changed_to.div_ceil(WIDTH));
        }
    }

    fn upload(&mut self, gpu: &Gpu, mut rows: Range<usize>) {
        let most_rows = gpu.largest_texture as usize;
        rows.end = rows.end.min(most_rows);
        if rows.end > self.texture.raw.height() as usize {
            self.texture = texture(gpu, self.label, (rows.end * 3 / 2).min(most_rows));
            rows.start = 0;
        }
        if rows.is_empty() {
            return;
        }
        // The last row is padded only for as long as the upload takes.
        let length = self.texels.len();
        self.texels.resize(length.next_multiple_of(WIDTH), [0; 4]);
        let bytes = bytemuck::cast_slice(&self.texels[rows.start * WIDTH..rows.end * WIDTH]);
        let size = UVec2::new(WIDTH as u32, rows.len() as u32);
        gpu.write_rows(&self.texture, 0, rows.start as u32, size, bytes);
        gpu.state_bytes_uploaded
            .update(|total| total + bytes.len() as u64);
        self.texels.truncate(length);
    }
}

fn texture(gpu: &Gpu, label: &str, rows: usize) -> Texture {
    let size = UVec2::new(WIDTH as u32, rows as u32);
    gpu.image(label, size, TextureFormat::Rgba32Uint, 1)
}
