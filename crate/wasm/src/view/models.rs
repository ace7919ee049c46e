//! Adding models, and hiding, selecting and colouring their elements.

use super::View;
use super::values::{array, numbers_from, object};
use glam::{DAffine3, DMat4};
use oriel_render::{AddError, Flag, MAX_LIGHTS, Model};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "export interface Layer { id: number; name: string; visible: boolean }";

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum ElementFlag {
    Hidden = "hidden",
    Xray = "xray",
    Selected = "selected",
}

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum OptionalRole {
    Space = "space",
    Opening = "opening",
    Annotation = "annotation",
}

impl ElementFlag {
    fn known(self) -> Option<Flag> {
        match self {
            Self::Hidden => Some(Flag::Hidden),
            Self::Xray => Some(Flag::Xray),
            Self::Selected => Some(Flag::Selected),
            _ => None,
        }
    }
}

impl View {
    fn change(&mut self, model: u32, change: impl FnOnce(&mut Model)) {
        self.viewer.hold_camera();
        self.viewer.world.get_mut(model).map(change);
    }
}

/// Where `ids` is undefined, a method acts on every element of the model.
#[wasm_bindgen]
impl View {
    #[wasm_bindgen(js_name = addModel)]
    pub fn add_model(&mut self) -> u32 {
        self.viewer.world.add()
    }

    /// The batches of one stream must come in order. Throws an error whose `reason` is 'memory' or 'internal'.
    #[wasm_bindgen(js_name = addBatch)]
    pub fn add_batch(
        &mut self,
        model: u32,
        stream: u32,
        bytes: &js_sys::Uint8Array,
    ) -> Result<(), JsValue> {
        let Some(model) = self.viewer.world.get_mut(model) else {
            return Ok(());
        };
        let added = Model::check_room(bytes.length() as usize)
            .and_then(|()| model.add_bytes(stream, &bytes.to_vec()));
        added.map_err(|error| {
            let reason = if error == AddError::Memory {
                "memory"
            } else {
                "internal"
            };
            let details = object(&[("reason", reason.into())]);
            js_sys::Object::assign(
                &js_sys::Error::new(&error.to_string()),
                details.unchecked_ref(),
            )
            .into()
        })
    }

    #[wasm_bindgen(js_name = finishModel)]
    pub fn finish_model(&mut self, model: u32) {
        self.viewer.world.get_mut(model).map(Model::finish);
    }

    #[wasm_bindgen(js_name = removeModel)]
    pub fn remove_model(&mut self, model: u32) {
        self.viewer.remove_model(model);
    }

    /// What cannot be shown as the model asks.
    pub fn notices(&self, model: u32) -> Vec<String> {
        let count = self
            .viewer
            .world
            .get(model)
            .map(Model::lamp_count)
            .filter(|&count| count > MAX_LIGHTS);
        Vec::from_iter(count.map(|count| {
            format!(
                "The model has {count} lights. Only the {MAX_LIGHTS} nearest to the camera shine."
            )
        }))
    }

    #[wasm_bindgen(js_name = setModelVisible)]
    pub fn set_model_visible(&mut self, model: u32, visible: bool) {
        self.change(model, |model| model.is_hidden = !visible);
    }

    /// A 4 by 4 matrix, column by column.
    #[wasm_bindgen(js_name = setModelTransform)]
    pub fn set_model_transform(&mut self, model: u32, world_from_model: &[f64]) {
        if let Some(columns) = world_from_model.first_chunk() {
            self.viewer
                .world
                .set_transform(model, DAffine3::from_mat4(DMat4::from_cols_array(columns)));
        }
    }

    #[wasm_bindgen(js_name = elementIds)]
    pub fn element_ids(&self, model: u32) -> Vec<u32> {
        self.viewer
            .world
            .get(model)
            .into_iter()
            .flat_map(Model::element_ids)
            .collect()
    }

    /// The least and then the greatest X, Y and Z of these elements, or else of what is visible.
    pub fn bounds(&self, model: Option<u32>, ids: Option<Vec<u32>>) -> Option<Vec<f64>> {
        let bounds = match (model, ids) {
            (Some(model), Some(ids)) => self.viewer.world.get(model)?.bounds_of(&ids),
            (Some(model), None) => self
                .viewer
                .world
                .visible_bounds(Some(model), &self.viewer.settings),
            (None, _) => self.viewer.visible_bounds(),
        };
        bounds.map(numbers_from)
    }

    #[wasm_bindgen(js_name = setFlag)]
    pub fn set_flag(&mut self, model: u32, ids: Option<Vec<u32>>, flag: ElementFlag, on: bool) {
        if let Some(flag) = flag.known() {
            self.change(model, |model| model.set_flag(ids.as_deref(), flag, on));
        }
    }

    pub fn flagged(&self, model: u32, flag: ElementFlag) -> Vec<u32> {
        self.viewer
            .world
            .get(model)
            .zip(flag.known())
            .map_or_else(Vec::new, |(model, flag)| model.flagged(flag).collect())
    }

    /// With `rgb` undefined, the elements get their own colours back.
    #[wasm_bindgen(js_name = setColour)]
    pub fn set_colour(
        &mut self,
        model: u32,
        ids: Option<Vec<u32>>,
        rgb: Option<u32>,
        opacity: Option<f32>,
    ) {
        let opacity = opacity
            .filter(|opacity| (0.0..=1.0).contains(opacity))
            .unwrap_or(1.0);
        self.change(model, |model| {
            model.set_colour(ids.as_deref(), rgb.map(|rgb| (rgb, opacity)))
        });
    }

    #[wasm_bindgen(js_name = setRoleVisible)]
    pub fn set_role_visible(&mut self, role: OptionalRole, visible: bool) {
        self.viewer.hold_camera();
        let settings = &mut self.viewer.settings;
        match role {
            OptionalRole::Space => settings.shows_spaces = visible,
            OptionalRole::Opening => settings.shows_openings = visible,
            OptionalRole::Annotation => settings.shows_annotations = visible,
            _ => {}
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Layer[]")]
    pub fn layers(&self, model: u32) -> JsValue {
        let layers = self
            .viewer
            .world
            .get(model)
            .into_iter()
            .flat_map(Model::layers);
        array(layers.map(|layer| {
            object(&[
                ("id", layer.id.into()),
                ("name", (&layer.name).into()),
                ("visible", layer.visible.into()),
            ])
        }))
    }

    #[wasm_bindgen(js_name = setLayerVisible)]
    pub fn set_layer_visible(&mut self, model: u32, layer: u32, visible: bool) {
        self.change(model, |model| model.set_layer_visible(layer, visible));
    }
}
