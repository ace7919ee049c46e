//! Geometry as typed arrays, for the headless API.

use super::Engine;
use bytemuck::cast_slice;
use js_sys::{Array, Float32Array, Float64Array, Uint32Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Engine {
    /// The products from `start` up to `end`. `www/src/headless/meshes.ts` names the arrays.
    #[wasm_bindgen(
        js_name = meshArrays,
        unchecked_return_type = "[Uint32Array, Float32Array, Float32Array, Uint32Array, Uint32Array, Float64Array, Float32Array]"
    )]
    pub fn mesh_arrays(&mut self, start: usize, end: usize) -> Array {
        let batch = self.batch(start, end);
        let (mut spans, mut uses, mut matrices, mut colours) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for mesh in &batch.geometry.meshes {
            spans.extend([
                mesh.first_vertex,
                mesh.vertex_count,
                mesh.first_index,
                mesh.index_count,
            ]);
        }
        for instance in &batch.instances {
            uses.extend([instance.element, instance.mesh, instance.material]);
            for (place, column) in instance.world_from_mesh.chunks(3).enumerate() {
                matrices.extend_from_slice(column);
                matrices.push(f64::from(place == 3));
            }
        }
        for material in &batch.details.materials {
            colours.extend(material.colour);
            colours.push(material.opacity);
        }
        let arrays: [JsValue; 7] = [
            Uint32Array::from(&spans[..]).into(),
            Float32Array::from(cast_slice(&batch.geometry.positions)).into(),
            Float32Array::from(cast_slice(&batch.geometry.normals)).into(),
            Uint32Array::from(&batch.geometry.indices[..]).into(),
            Uint32Array::from(&uses[..]).into(),
            Float64Array::from(&matrices[..]).into(),
            Float32Array::from(&colours[..]).into(),
        ];
        arrays.iter().collect()
    }
}
