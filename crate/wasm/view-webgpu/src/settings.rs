//! Lighting, effects and colours.

use crate::View;
use crate::values::points;
use oriel_render::Lighting;
use wasm_bindgen::prelude::*;

/// An exposure from this up would overflow the shaders' floats.
const MOST_EXPOSURE: f32 = 1e6;

/// A [`Lighting`] by its name in the element's API.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum LightingMode {
    Auto = "auto",
    Studio = "studio",
    Model = "model",
    Illuminance = "illuminance",
}

/// An effect by its name in the element's API.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Effect {
    Edges = "edges",
    Occlusion = "occlusion",
    Shadows = "shadows",
    ToneMapping = "tone-mapping",
    Transparency = "transparency",
    Bounce = "bounce",
    Mirrors = "mirrors",
}

#[wasm_bindgen]
impl View {
    /// Chooses which lights shine.
    #[wasm_bindgen(js_name = setLighting)]
    pub fn set_lighting(&mut self, mode: LightingMode) {
        self.viewer.settings.lighting = match mode {
            LightingMode::Studio => Lighting::Studio,
            LightingMode::Model => Lighting::Model,
            LightingMode::Illuminance => Lighting::Illuminance,
            _ => Lighting::Auto,
        };
    }

    /// Sets the direction to the real sun. Without one, the studio's or the model's shines.
    #[wasm_bindgen(js_name = setSun)]
    pub fn set_sun(&mut self, direction: &[f64]) {
        let given = points(direction).first().and_then(|it| it.try_normalize());
        self.viewer.settings.to_sun = given.map(|it| it.as_vec3());
    }

    /// Sets whether the lamps' light passes through what is hidden or cut away.
    #[wasm_bindgen(js_name = setLightThroughHidden)]
    pub fn set_light_through_hidden(&mut self, passes: bool) {
        self.viewer.settings.light_passes_hidden = passes;
    }

    /// Sets the factor on brightness. One that makes no sense counts as 1.
    #[wasm_bindgen(js_name = setExposure)]
    pub fn set_exposure(&mut self, factor: f32) {
        let is_sound = (0.0..MOST_EXPOSURE).contains(&factor);
        self.viewer.settings.exposure = if is_sound { factor } else { 1.0 };
    }

    /// Switches an effect on or off.
    #[wasm_bindgen(js_name = setEffect)]
    pub fn set_effect(&mut self, effect: Effect, on: bool) {
        let effects = &mut self.viewer.settings.effects;
        match effect {
            Effect::Edges => effects.edges = on,
            Effect::Occlusion => effects.occlusion = on,
            Effect::Shadows => effects.shadows = on,
            Effect::ToneMapping => effects.tone_mapping = on,
            Effect::Transparency => effects.transparency = on,
            Effect::Bounce => effects.bounce = on,
            Effect::Mirrors => effects.mirrors = on,
            _ => {}
        }
    }

    /// Sets the colours of the background and of selected elements.
    #[wasm_bindgen(js_name = setColours)]
    pub fn set_colours(&mut self, background: u32, selection: u32) {
        self.viewer.settings.background = background;
        self.viewer.settings.selection = selection;
    }
}
