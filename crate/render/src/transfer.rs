//! Copies a [`Viewer`] from one wasm module to another, since each back end has its own.
//!
//! The copy is a sequence of parts: first everything but the meshes, and then the meshes in pages,
//! so that a large model is never held a third time. Both ends come from the same build, so this
//! is not a stored format.

use crate::viewer::Viewer;
use crate::world::PackedMesh;
use oriel_scene::WireError;

/// A page ends with the mesh that takes it past this many vertices, which is about 8 MB.
const PAGE_VERTICES: usize = 250_000;

/// Passes each part of the copy to `send`, in order.
pub fn export_viewer(viewer: &Viewer, mut send: impl FnMut(&[u8])) -> Result<(), WireError> {
    send(&postcard::to_allocvec(viewer).map_err(|_| WireError)?);
    for (number, model) in viewer.world.all() {
        let mut remaining = &model.meshes[..];
        while !remaining.is_empty() {
            let (page, rest) = remaining.split_at(page_length(remaining));
            send(&postcard::to_allocvec(&(number, page)).map_err(|_| WireError)?);
            remaining = rest;
        }
    }
    Ok(())
}

fn page_length(meshes: &[PackedMesh]) -> usize {
    let mut vertices = 0;
    for (index, mesh) in meshes.iter().enumerate() {
        vertices += mesh.vertices.len();
        if vertices > PAGE_VERTICES {
            return index + 1;
        }
    }
    meshes.len()
}

/// Builds a viewer from the parts that [`export_viewer`] sends.
#[derive(Default)]
pub struct ViewerImport {
    viewer: Option<Viewer>,
}

impl ViewerImport {
    /// Takes the next part.
    pub fn add(&mut self, part: &[u8]) -> Result<(), WireError> {
        let Some(viewer) = &mut self.viewer else {
            self.viewer = Some(postcard::from_bytes(part).map_err(|_| WireError)?);
            return Ok(());
        };
        let (number, page): (u32, Vec<PackedMesh>) =
            postcard::from_bytes(part).map_err(|_| WireError)?;
        let model = viewer.world.get_mut(number).ok_or(WireError)?;
        model.meshes.extend(page);
        Ok(())
    }

    /// Returns the viewer, or an error if a part is missing.
    pub fn finish(self) -> Result<Viewer, WireError> {
        let viewer = self.viewer.ok_or(WireError)?;
        if viewer.world.all().all(|(_, model)| model.has_all_meshes()) {
            Ok(viewer)
        } else {
            Err(WireError)
        }
    }
}
