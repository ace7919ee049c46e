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
    /// Whether each row has changed since it was sent.
    is_row_stale: Vec<bool>,
}

impl Table {
    pub fn new(gpu: &Gpu, label: &'static str) -> Self {
        Self {
            texture: texture(gpu, label, 1),
            label,
            texels: Vec::new(),
            is_row_stale: Vec::new(),
        }
    }

    pub fn texels(&self) -> &[Texel] {
        &self.texels
    }

    /// Writes texels from the index `first` on. The texture may be a new one afterwards.
    pub fn write(&mut self, gpu: &Gpu, first: usize, texels: impl Iterator<Item = Texel>) {
        for (texel, index) in texels.zip(first..) {
            self.set(index, texel);
        }
        self.send(gpu);
    }

    /// Replaces a texel, or adds one at the end. The device gets it with the next [`Self::send`].
    pub fn set(&mut self, index: usize, texel: Texel) {
        match self.texels.get_mut(index) {
            Some(old) if *old == texel => return,
            Some(old) => *old = texel,
            None => self.texels.push(texel),
        }
        match self.is_row_stale.get_mut(index / WIDTH) {
            Some(is_stale) => *is_stale = true,
            None => self.is_row_stale.push(true),
        }
    }

    /// Sends each run of rows that have changed. The texture may be a new one afterwards.
    pub fn send(&mut self, gpu: &Gpu) {
        let mut start = 0;
        for row in 0..=self.is_row_stale.len() {
            let is_stale = self.is_row_stale.get_mut(row).is_some_and(std::mem::take);
            if !is_stale {
                if start < row {
                    self.upload(gpu, start..row);
                }
                start = row + 1;
            }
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
