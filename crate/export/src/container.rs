//! The lists of a glTF document and its one buffer, packed as a GLB file.
//!
//! The JSON is written as text, which takes far less wasm than a type for each of glTF's objects.

use super::{ExportError, MAX_BYTES};
use serde::Serialize;

#[derive(Clone, Copy)]
pub(super) enum List {
    Nodes,
    Meshes,
    Materials,
    Textures,
    Samplers,
    Images,
    Accessors,
    BufferViews,
}

const LIST_NAMES: [&str; 8] = [
    "nodes",
    "meshes",
    "materials",
    "textures",
    "samplers",
    "images",
    "accessors",
    "bufferViews",
];

#[derive(Default)]
pub(super) struct Container {
    /// The members of each list, joined, and their number.
    lists: [(String, usize); 8],
    buffer: Vec<u8>,
    pub uses_unlit: bool,
}

pub(super) fn json(value: &(impl Serialize + ?Sized)) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

impl Container {
    /// Gives the object's index.
    pub fn add(&mut self, list: List, fields: &str) -> usize {
        let (text, count) = &mut self.lists[list as usize];
        text.extend([if *count > 0 { ",{" } else { "{" }, fields, "}"]);
        *count += 1;
        *count - 1
    }

    /// `more` are further fields, each with a comma before it.
    pub fn add_view(&mut self, bytes: &[u8], more: &str) -> Result<usize, ExportError> {
        let (offset, length) = (self.buffer.len(), bytes.len());
        self.buffer
            .try_reserve(length + 3)
            .ok()
            .filter(|()| offset + length < MAX_BYTES)
            .ok_or(ExportError)?;
        self.buffer.extend_from_slice(bytes);
        self.buffer.resize(self.buffer.len().next_multiple_of(4), 0);
        Ok(self.add(
            List::BufferViews,
            &format!(r#""buffer":0,"byteOffset":{offset},"byteLength":{length}{more}"#),
        ))
    }

    /// An accessor of vectors with `size` components.
    pub fn add_vectors(
        &mut self,
        components: &[f32],
        size: usize,
        more: &str,
    ) -> Result<usize, ExportError> {
        let (view, count) = (
            self.add_view(bytemuck::cast_slice(components), r#","target":34962"#)?,
            components.len() / size,
        );
        Ok(self.add(
            List::Accessors,
            &format!(r#""bufferView":{view},"componentType":5126,"count":{count},"type":"VEC{size}"{more}"#),
        ))
    }

    pub fn add_indices(&mut self, indices: &[u32]) -> Result<usize, ExportError> {
        // The highest 16-bit number is kept for restarting strips.
        let short: Option<Vec<u16>> = indices
            .iter()
            .map(|&index| u16::try_from(index).ok().filter(|&it| it < u16::MAX))
            .collect();
        let (bytes, kind) = short
            .as_ref()
            .map_or((bytemuck::cast_slice(indices), 5125), |short| {
                (bytemuck::cast_slice(short), 5123)
            });
        let (view, count) = (self.add_view(bytes, r#","target":34963"#)?, indices.len());
        Ok(self.add(
            List::Accessors,
            &format!(
                r#""bufferView":{view},"componentType":{kind},"count":{count},"type":"SCALAR""#
            ),
        ))
    }

    pub fn finish(mut self, root: usize) -> Result<Vec<u8>, ExportError> {
        let mut text = format!(
            r#"{{"asset":{{"version":"2.0","generator":"Oriel"}},"scene":0,"scenes":[{{"nodes":[{root}]}}]"#
        );
        for (name, (members, _)) in LIST_NAMES
            .iter()
            .zip(self.lists)
            .filter(|(_, (_, count))| *count > 0)
        {
            text.extend([",\"", name, "\":[", &members, "]"]);
        }
        if !self.buffer.is_empty() {
            text += &format!(r#","buffers":[{{"byteLength":{}}}]"#, self.buffer.len());
        }
        text += if self.uses_unlit {
            r#","extensionsUsed":["KHR_materials_unlit"]}"#
        } else {
            "}"
        };
        text.extend(std::iter::repeat_n(
            ' ',
            text.len().next_multiple_of(4) - text.len(),
        ));

        let word = |number: usize| (number as u32).to_le_bytes();
        let binary_head = if self.buffer.is_empty() {
            Vec::new()
        } else {
            [word(self.buffer.len()), *b"BIN\0"].concat()
        };
        let length = 20 + text.len() + binary_head.len() + self.buffer.len();
        let head = [
            &[*b"glTF", word(2), word(length), word(text.len()), *b"JSON"].concat(),
            text.as_bytes(),
            &binary_head,
        ]
        .concat();
        self.buffer
            .try_reserve_exact(head.len())
            .ok()
            .filter(|()| length < MAX_BYTES)
            .ok_or(ExportError)?;
        self.buffer.splice(..0, head);
        Ok(self.buffer)
    }
}
