//! A glTF document and its one buffer, packed as a GLB file.

use super::schema::{self, Accessor, Buffer, BufferView, Document, Index, Scene, add};
use crate::{ExportError, reserve};
use glam::Vec3;

/// Each chunk of the file, and each view of the buffer, starts at a multiple of this.
const ALIGNMENT: usize = 4;
const FILE_HEADER_BYTES: usize = 12;
const GLB_VERSION: usize = 2;

#[derive(Default)]
pub(super) struct Container {
    pub document: Document,
    buffer: Vec<u8>,
}

impl Container {
    pub fn add_view(&mut self, bytes: &[u8], target: Option<u32>) -> Result<Index, ExportError> {
        let view = BufferView {
            buffer: 0,
            byte_offset: self.buffer.len(),
            byte_length: bytes.len(),
            target,
        };
        reserve(&mut self.buffer, bytes.len() + ALIGNMENT)?;
        self.buffer.extend_from_slice(bytes);
        self.buffer
            .resize(self.buffer.len().next_multiple_of(ALIGNMENT), 0);
        Ok(add(&mut self.document.buffer_views, view))
    }

    /// glTF asks for the bounds of positions.
    pub fn add_positions(&mut self, positions: &[[f32; 3]]) -> Result<Index, ExportError> {
        let index = self.add_vectors(positions)?;
        let points = positions.iter().copied().map(Vec3::from);
        let accessor = &mut self.document.accessors[index];
        accessor.min = points.clone().reduce(Vec3::min).map(Into::into);
        accessor.max = points.reduce(Vec3::max).map(Into::into);
        Ok(index)
    }

    /// Adds an accessor of vectors with two or three components.
    pub fn add_vectors<const N: usize>(
        &mut self,
        vectors: &[[f32; N]],
    ) -> Result<Index, ExportError> {
        let bytes = bytemuck::cast_slice(vectors.as_flattened());
        let accessor = Accessor {
            buffer_view: self.add_view(bytes, Some(schema::ARRAY_BUFFER))?,
            component_type: schema::FLOAT,
            count: vectors.len(),
            element_type: if N == 2 { "VEC2" } else { "VEC3" },
            min: None,
            max: None,
        };
        Ok(add(&mut self.document.accessors, accessor))
    }

    pub fn add_indices(&mut self, indices: &[u32]) -> Result<Index, ExportError> {
        let target = Some(schema::ELEMENT_ARRAY_BUFFER);
        // The highest 16-bit number is kept for restarting strips.
        let fits_16_bits = indices.iter().all(|&index| index < u16::MAX.into());
        let (buffer_view, component_type) = if fits_16_bits {
            let short: Vec<_> = indices.iter().map(|&index| index as u16).collect();
            (
                self.add_view(bytemuck::cast_slice(&short), target)?,
                schema::UNSIGNED_SHORT,
            )
        } else {
            (
                self.add_view(bytemuck::cast_slice(indices), target)?,
                schema::UNSIGNED_INT,
            )
        };
        let accessor = Accessor {
            buffer_view,
            component_type,
            count: indices.len(),
            element_type: "SCALAR",
            min: None,
            max: None,
        };
        Ok(add(&mut self.document.accessors, accessor))
    }

    /// The buffer becomes the file, with all else put before it, so that it is never held twice.
    pub fn finish(self, root: Index) -> Result<Vec<u8>, ExportError> {
        let Self {
            mut document,
            mut buffer,
        } = self;
        document.scenes.push(Scene { nodes: vec![root] });
        if !buffer.is_empty() {
            document.buffers.push(Buffer {
                byte_length: buffer.len(),
            });
        }
        let mut json = serde_json::to_vec(&document).unwrap_or_default();
        json.resize(json.len().next_multiple_of(ALIGNMENT), b' ');

        let mut chunks = [&word(json.len())[..], b"JSON", &json].concat();
        if !buffer.is_empty() {
            chunks.extend([word(buffer.len()), *b"BIN\0"].as_flattened());
        }
        let head_length = FILE_HEADER_BYTES + chunks.len();
        let header = [
            *b"glTF",
            word(GLB_VERSION),
            word(head_length + buffer.len()),
        ]
        .concat();
        reserve(&mut buffer, head_length)?;
        buffer.splice(..0, header.into_iter().chain(chunks));
        Ok(buffer)
    }
}

fn word(number: usize) -> [u8; 4] {
    (number as u32).to_le_bytes()
}
