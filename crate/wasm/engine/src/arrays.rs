//! Geometry as typed arrays, for the headless API.

use crate::Engine;
use js_sys::{Float32Array, Float64Array, Uint32Array};
use wasm_bindgen::prelude::*;

/// The arrays of one batch. `oriel_engine::MeshArrays` says what each holds.
#[wasm_bindgen(getter_with_clone)]
pub struct MeshArrays {
    #[wasm_bindgen(readonly, js_name = meshRanges)]
    pub mesh_ranges: Uint32Array,
    #[wasm_bindgen(readonly)]
    pub positions: Float32Array,
    #[wasm_bindgen(readonly)]
    pub normals: Float32Array,
    #[wasm_bindgen(readonly)]
    pub indices: Uint32Array,
    #[wasm_bindgen(readonly)]
    pub instances: Uint32Array,
    #[wasm_bindgen(readonly)]
    pub matrices: Float64Array,
    #[wasm_bindgen(readonly)]
    pub colours: Float32Array,
}

#[wasm_bindgen]
impl Engine {
    /// Meshes the products from `start` up to `end`.
    #[wasm_bindgen(js_name = meshArrays)]
    pub fn mesh_arrays(
        &mut self,
        model: u32,
        start: usize,
        end: usize,
    ) -> Result<MeshArrays, JsValue> {
        let model = self.model(model)?;
        for product_index in start..end {
            model.mesh(product_index);
        }
        let arrays = oriel_engine::MeshArrays::from(model.take_batch());
        Ok(MeshArrays {
            mesh_ranges: arrays.mesh_ranges.as_flattened().into(),
            positions: arrays.positions.as_flattened().into(),
            normals: arrays.normals.as_flattened().into(),
            indices: arrays.indices.as_slice().into(),
            instances: arrays.instances.as_flattened().into(),
            matrices: arrays.matrices.as_flattened().into(),
            colours: arrays.colours.as_flattened().into(),
        })
    }
}
