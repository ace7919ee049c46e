//! Lighting, effects and colours.

use super::View;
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
}

#[wasm_bindgen]
impl View {
    /// Chooses which lights shine.
    #[wasm_bindgen(js_name = setLighting)]
    pub fn set_lighting(&mut self, mode: LightingMode) {
        self.viewer.settings.lighting = match mode {
            LightingMode::Studio => Lighting::Studio,
            LightingMode::Model => Lighting::Model,
            _ => Lighting::Auto,
        };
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
