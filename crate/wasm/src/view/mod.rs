//! The view, which runs on the page.
//!
//! Screen positions are CSS pixels from the canvas's top left. Points are metres, Z up. Colours are 0xRRGGBB.
//! Unknown models and ids are ignored.

mod camera;
mod models;
mod query;
mod resources;
mod sections;
mod values;

use glam::DVec2;
use oriel_render::{GpuError, Lighting, Renderer, Viewer, Viewport};
use values::object;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Statistics {
  frames: number;
  /** The most in one pass of the last frame. */
  drawCalls: number;
  triangles: number;
  geometryBytesUploaded: number;
  stateBytesUploaded: number;
  gpuBytes: number;
  lights: number;
  lightsUsed: number;
}";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console, js_name = error)]
    fn log_error(message: &str);

    type WebGlContext;

    #[wasm_bindgen(method, js_name = isContextLost)]
    fn is_context_lost(this: &WebGlContext) -> bool;
}

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum LightingMode {
    Auto = "auto",
    Studio = "studio",
    Model = "model",
}

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Effect {
    Edges = "edges",
    Occlusion = "occlusion",
    Shadows = "shadows",
    ToneMapping = "tone-mapping",
    Transparency = "transparency",
}

/// A device bound to one canvas.
#[wasm_bindgen]
pub struct Gpu {
    renderer: Renderer,
    context: Option<WebGlContext>,
}

#[wasm_bindgen]
impl Gpu {
    /// The canvas must be a fresh one. `onLost` tells of a lost WebGPU device; WebGL has `webglcontextlost`.
    pub async fn open(
        canvas: web_sys::HtmlCanvasElement,
        #[wasm_bindgen(js_name = onLost, unchecked_param_type = "() => void")]
        on_lost: js_sys::Function,
    ) -> Result<Gpu, JsError> {
        let backends = if cfg!(feature = "webgl") {
            wgpu::Backends::GL
        } else {
            wgpu::Backends::BROWSER_WEBGPU
        };
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor {
            backends,
            ..wgpu::InstanceDescriptor::new_without_display_handle()
        });
        let surface = instance
            .create_surface(wgpu::SurfaceTarget::Canvas(canvas.clone()))
            .map_err(|error| GpuError(error.to_string()))?;
        let renderer = Renderer::open(&instance, surface, js_sys::Date::now, log_error).await?;
        if !cfg!(feature = "webgl") {
            renderer.on_lost(move || drop(on_lost.call0(&JsValue::UNDEFINED)));
        }
        let context = canvas
            .get_context("webgl2")
            .ok()
            .flatten()
            .map(JsCast::unchecked_into);
        Ok(Self { renderer, context })
    }

    #[wasm_bindgen(getter, unchecked_return_type = "'webgpu' | 'webgl'")]
    pub fn backend(&self) -> String {
        if cfg!(feature = "webgl") {
            "webgl"
        } else {
            "webgpu"
        }
        .into()
    }
}

/// Models, a camera and sections. All of it works without a [`Gpu`], except that nothing is drawn.
#[wasm_bindgen]
#[derive(Default)]
pub struct View {
    viewer: Viewer,
    gpu: Option<Gpu>,
}

impl Gpu {
    /// The page hears of a lost WebGL context only later, and wgpu panics on what some browsers return from one.
    fn usable(&mut self) -> Option<&mut Renderer> {
        (!self
            .context
            .as_ref()
            .is_some_and(WebGlContext::is_context_lost))
        .then_some(&mut self.renderer)
    }
}

#[wasm_bindgen]
impl View {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn attach(&mut self, gpu: Gpu) {
        self.gpu = Some(gpu);
    }

    /// Frees the device and all that is on it.
    pub fn detach(&mut self) {
        self.gpu = None;
    }

    /// The next frame sets the canvas's own size.
    pub fn resize(&mut self, width: f64, height: f64, pixel_ratio: f64) {
        if (width + height + pixel_ratio).is_finite() {
            self.viewer.viewport = Viewport {
                size: DVec2::new(width, height).max(DVec2::ONE),
                pixel_ratio: pixel_ratio.max(0.1),
                ..self.viewer.viewport
            };
        }
    }

    /// Draws if anything has changed. Returns whether to call it again in the next animation frame.
    pub fn frame(&mut self, now_ms: f64) -> bool {
        match self.gpu.as_mut().and_then(Gpu::usable) {
            Some(renderer) => renderer.frame(&mut self.viewer, now_ms),
            None => self.viewer.advance(now_ms),
        }
    }

    /// Finishes all pending work and draws in full. The canvas can be read until the task ends.
    #[wasm_bindgen(js_name = drawNow)]
    pub fn draw_now(&mut self) {
        if let Some(renderer) = self.gpu.as_mut().and_then(Gpu::usable) {
            renderer.draw_now(&mut self.viewer);
        }
    }

    /// Counted from the last `attach`.
    #[wasm_bindgen(unchecked_return_type = "Statistics")]
    pub fn statistics(&self) -> JsValue {
        let counts = self
            .gpu
            .as_ref()
            .map(|gpu| gpu.renderer.statistics())
            .unwrap_or_default();
        let fields = [
            ("frames", counts.frames as f64),
            ("drawCalls", counts.draw_calls as f64),
            ("triangles", counts.triangles as f64),
            (
                "geometryBytesUploaded",
                counts.geometry_bytes_uploaded as f64,
            ),
            ("stateBytesUploaded", counts.state_bytes_uploaded as f64),
            ("gpuBytes", counts.gpu_bytes as f64),
            ("lights", counts.lights as f64),
            ("lightsUsed", counts.lights_used as f64),
        ];
        object(&fields.map(|(name, count)| (name, count.into())))
    }

    #[wasm_bindgen(js_name = setLighting)]
    pub fn set_lighting(&mut self, mode: LightingMode) {
        self.viewer.settings.lighting = match mode {
            LightingMode::Studio => Lighting::Studio,
            LightingMode::Model => Lighting::Model,
            _ => Lighting::Auto,
        };
    }

    #[wasm_bindgen(js_name = setExposure)]
    pub fn set_exposure(&mut self, factor: f32) {
        self.viewer.settings.exposure = if (0.0..1e6).contains(&factor) {
            factor
        } else {
            1.0
        };
    }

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

    #[wasm_bindgen(js_name = setColours)]
    pub fn set_colours(&mut self, background: u32, selection: u32) {
        (
            self.viewer.settings.background,
            self.viewer.settings.selection,
        ) = (background, selection);
    }
}
