//! Adding models, and hiding, selecting and colouring their elements.

use crate::View;
use crate::values::{array, failure, numbers_from, object};
use glam::{DAffine3, DMat4};
use oriel_render::{AddError, Flag, MAX_LIGHTS, Model, lamp_count};
use oriel_scene::Batch;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "export interface Layer { id: number; name: string; visible: boolean }";

/// A [`Flag`] by its name on the page.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum ElementFlag {
    Hidden = "hidden",
    Xray = "xray",
    Selected = "selected",
}

/// The kinds of element that a setting shows or hides.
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
        if let Some(model) = self.viewer.world.get_mut(model) {
            change(model);
        }
    }
}

/// Where `ids` is undefined, a method acts on every element of the model.
#[wasm_bindgen]
impl View {
    /// Adds an empty model, and returns its number.
    #[wasm_bindgen(js_name = addModel)]
    pub fn add_model(&mut self) -> u32 {
        self.viewer.world.add()
    }

    /// Adds the next batch of a stream. Throws an error whose `reason` is 'memory' or 'internal'.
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
        let mut add = || {
            Model::check_room(bytes.length() as usize)?;
            let batch = Batch::from_bytes(&bytes.to_vec())?;
            model.add(stream, batch)
        };
        add().map_err(|error| match error {
            AddError::Memory => failure("memory", &error),
            AddError::Wire(_) => failure("internal", &error),
        })
    }

    /// Notes that the last batch has come.
    #[wasm_bindgen(js_name = finishModel)]
    pub fn finish_model(&mut self, model: u32) {
        if let Some(model) = self.viewer.world.get_mut(model) {
            model.finish();
        }
    }

    /// Removes a model and frees its memory.
    #[wasm_bindgen(js_name = removeModel)]
    pub fn remove_model(&mut self, model: u32) {
        self.viewer.remove_model(model);
    }

    /// Returns how many of the model's lights compete to be among the `mostLights` that shine.
    #[wasm_bindgen(js_name = lampCount)]
    pub fn lamp_count(&self, model: u32) -> usize {
        self.viewer.world.get(model).map_or(0, lamp_count)
    }

    /// The most lamps that shine at once.
    #[wasm_bindgen(getter, js_name = mostLights)]
    pub fn most_lights(&self) -> usize {
        MAX_LIGHTS
    }

    /// Shows or hides a whole model.
    #[wasm_bindgen(js_name = setModelVisible)]
    pub fn set_model_visible(&mut self, model: u32, visible: bool) {
        self.change(model, |model| model.is_hidden = !visible);
    }

    /// Moves a model by a 4 by 4 matrix, given column by column.
    #[wasm_bindgen(js_name = setModelTransform)]
    pub fn set_model_transform(&mut self, model: u32, world_from_model: &[f64]) {
        if let Some(columns) = world_from_model.first_chunk() {
            self.viewer
                .world
                .set_transform(model, DAffine3::from_mat4(DMat4::from_cols_array(columns)));
        }
    }

    /// Returns the ids of the elements that have something to draw.
    #[wasm_bindgen(js_name = elementIds)]
    pub fn element_ids(&self, model: u32) -> Vec<u32> {
        self.viewer
            .world
            .get(model)
            .into_iter()
            .flat_map(Model::element_ids)
            .collect()
    }

    /// Raises each of these elements from its place by the height beside it. All others go back.
    #[wasm_bindgen(js_name = setLifts)]
    pub fn set_lifts(&mut self, model: u32, ids: &[u32], lifts_m: &[f64]) {
        if let Some(model) = self.viewer.world.get_mut(model) {
            model.set_lifts(ids, lifts_m);
        }
    }

    /// Returns the ids of the spaces, the openings or the annotations.
    #[wasm_bindgen(js_name = withRole)]
    pub fn with_role(&self, model: u32, role: OptionalRole) -> Vec<u32> {
        let role = match role {
            OptionalRole::Space => oriel_scene::Role::Space,
            OptionalRole::Opening => oriel_scene::Role::Opening,
            _ => oriel_scene::Role::Annotation,
        };
        let model = self.viewer.world.get(model);
        model.map_or_else(Vec::new, |model| model.with_role(role).collect())
    }

    /// Returns the least and the greatest corner of these elements, or else of what is visible.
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

    /// Gives elements a flag, or takes it away.
    #[wasm_bindgen(js_name = setFlag)]
    pub fn set_flag(&mut self, model: u32, ids: Option<Vec<u32>>, flag: ElementFlag, on: bool) {
        let Some(flag) = flag.known() else {
            return;
        };
        let Some(ids) = ids else {
            return self.change(model, |model| model.set_flag(None, flag, on));
        };
        let viewer = &mut self.viewer;
        viewer.hold_camera();
        viewer
            .world
            .set_flag(model, &ids, flag, on, &viewer.settings);
    }

    /// Returns the ids of the elements that have a flag.
    pub fn flagged(&self, model: u32, flag: ElementFlag) -> Vec<u32> {
        match (self.viewer.world.get(model), flag.known()) {
            (Some(model), Some(flag)) => model.flagged(flag).collect(),
            _ => Vec::new(),
        }
    }

    /// Colours elements. With `rgb` undefined, they get their own colours back.
    #[wasm_bindgen(js_name = setColour)]
    pub fn set_colour(
        &mut self,
        model: u32,
        ids: Option<Vec<u32>>,
        rgb: Option<u32>,
        opacity: Option<f32>,
    ) {
        let opacity = match opacity {
            Some(opacity) if (0.0..=1.0).contains(&opacity) => opacity,
            _ => 1.0,
        };
        self.change(model, |model| {
            model.set_colour(ids.as_deref(), rgb.map(|rgb| (rgb, opacity)))
        });
    }

    /// Shows or hides a kind of element in all models.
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

    /// Returns the presentation layers.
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

    /// Shows or hides all that is on a presentation layer.
    #[wasm_bindgen(js_name = setLayerVisible)]
    pub fn set_layer_visible(&mut self, model: u32, layer: u32, visible: bool) {
        self.change(model, |model| model.set_layer_visible(layer, visible));
    }
}
