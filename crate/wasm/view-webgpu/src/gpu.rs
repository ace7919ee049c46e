//! A renderer on one canvas, and the boundary at which its failures become JavaScript errors.

use crate::values::failure;
use oriel_render::{GpuError, Renderer, Statistics, TargetLimits, open_device};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = Reflect, js_name = apply)]
    fn call_from_javascript(
        function: &mut dyn FnMut(),
        this: &JsValue,
        arguments: &js_sys::Array,
    ) -> Result<(), JsValue>;

    type WebGlContext;

    #[wasm_bindgen(method, js_name = isContextLost)]
    fn is_context_lost(this: &WebGlContext) -> bool;
}

/// A device bound to one canvas.
#[wasm_bindgen]
pub struct Gpu {
    /// `None` once a browser's exception has interrupted it.
    renderer: Option<Renderer>,
    context: Option<WebGlContext>,
}

#[wasm_bindgen]
impl Gpu {
    /// Opens a device of this module's back end on a canvas that has had none. The adapter is
    /// asked for before this function returns.
    #[wasm_bindgen(unchecked_return_type = "Promise<Gpu>")]
    pub fn open(
        canvas: web_sys::HtmlCanvasElement,
        most_target_bytes: u32,
        multisamples_floats: bool,
    ) -> Result<js_sys::Promise, JsValue> {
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
            .map_err(|error| gpu_failure(GpuError::NoDevice(error.to_string())))?;
        let opening = open_device(&instance, surface);
        let limits = TargetLimits {
            most_bytes: most_target_bytes.into(),
            multisamples_floats,
        };
        Ok(future_to_promise(async move {
            let device = opening.await.map_err(gpu_failure)?;
            let renderer = catching(|| Renderer::new(device, limits, js_sys::Date::now))?;
            let context = canvas.get_context("webgl2").ok().flatten();
            let gpu = Self {
                renderer: Some(renderer.map_err(gpu_failure)?),
                context: context.map(JsCast::unchecked_into),
            };
            Ok(gpu.into())
        }))
    }
}

impl Gpu {
    /// Runs `work` on the renderer. Returns `None` if that can draw no more.
    pub(crate) fn run<T>(
        &mut self,
        work: impl FnOnce(&mut Renderer) -> Result<T, GpuError>,
    ) -> Result<Option<T>, JsValue> {
        // The page hears of a lost context only later, and wgpu panics on what one returns.
        if self
            .context
            .as_ref()
            .is_some_and(WebGlContext::is_context_lost)
        {
            return Ok(None);
        }
        let Some(renderer) = &mut self.renderer else {
            return Ok(None);
        };
        match catching(|| work(renderer)) {
            Ok(outcome) => outcome.map(Some).map_err(gpu_failure),
            Err(thrown) => {
                // It stopped halfway through a change, so not even dropping it is safe.
                std::mem::forget(self.renderer.take());
                Err(thrown)
            }
        }
    }

    pub(crate) fn statistics(&self) -> Option<Statistics> {
        self.renderer.as_ref().map(Renderer::statistics)
    }
}

/// Returns what a browser throws during `work`, which wgpu does not catch. Left to pass through an
/// exported method, it would leave the view borrowed for good, and its models could not be moved
/// to the other back end.
fn catching<T>(work: impl FnOnce() -> T) -> Result<T, JsValue> {
    let mut work = Some(work);
    let mut result = None;
    let mut run = || result = work.take().map(|work| work());
    call_from_javascript(&mut run, &JsValue::UNDEFINED, &js_sys::Array::new())?;
    result.ok_or(JsValue::UNDEFINED)
}

fn gpu_failure(error: GpuError) -> JsValue {
    match error {
        GpuError::OutOfMemory => failure("memory", &error),
        _ => failure("no-gpu", &error),
    }
}
