//! Drawing the view on a `Gpu`. A method that draws throws if the device fails.

use crate::View;
use crate::gpu::Gpu;
use crate::values::object;
use glam::DVec2;
use oriel_render::Statistics;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "import type { Statistics } from '../../src/view/statistics.js';";

/// No browser zooms out further than this.
const LEAST_PIXEL_RATIO: f64 = 0.1;

#[wasm_bindgen]
impl View {
    /// Draws on this device from now on.
    pub fn attach(&mut self, gpu: Gpu) {
        self.gpu = Some(gpu);
    }

    /// Frees the device and all that is on it.
    pub fn detach(&mut self) {
        self.gpu = None;
    }

    /// Gives the view's size in CSS pixels. The next frame sets the canvas's own size.
    pub fn resize(&mut self, width: f64, height: f64, pixel_ratio: f64) {
        if (width + height + pixel_ratio).is_finite() {
            let viewport = &mut self.viewer.viewport;
            viewport.size = DVec2::new(width, height).max(DVec2::ONE);
            viewport.pixel_ratio = pixel_ratio.max(LEAST_PIXEL_RATIO);
        }
    }

    /// Draws if anything has changed. Returns whether to call it again in the next animation frame.
    pub fn frame(&mut self, now_ms: f64) -> Result<bool, JsValue> {
        let is_flying = self.viewer.advance(now_ms);
        let Some(gpu) = &mut self.gpu else {
            return Ok(is_flying);
        };
        let has_more = gpu.run(|renderer| renderer.frame(&self.viewer, now_ms))?;
        Ok(is_flying || has_more == Some(true))
    }

    /// Finishes all pending work and draws in full. The canvas can be read until the task ends.
    #[wasm_bindgen(js_name = drawNow)]
    pub fn draw_now(&mut self) -> Result<(), JsValue> {
        self.viewer.arrive();
        if let Some(gpu) = &mut self.gpu {
            gpu.run(|renderer| renderer.draw_now(&self.viewer))?;
        }
        Ok(())
    }

    /// Returns the counts since the last `attach`.
    #[wasm_bindgen(unchecked_return_type = "Statistics")]
    pub fn statistics(&self) -> JsValue {
        let counts = self.gpu.as_ref().and_then(Gpu::statistics);
        let Statistics {
            frames,
            draw_calls,
            triangles,
            geometry_bytes_uploaded,
            state_bytes_uploaded,
            gpu_bytes,
            render_target_bytes,
            resolution_scale,
            lights,
            lights_used,
        } = counts.unwrap_or_default();
        let fields = [
            ("frames", frames as f64),
            ("drawCalls", draw_calls as f64),
            ("triangles", triangles as f64),
            ("geometryBytesUploaded", geometry_bytes_uploaded as f64),
            ("stateBytesUploaded", state_bytes_uploaded as f64),
            ("gpuBytes", gpu_bytes as f64),
            ("renderTargetBytes", render_target_bytes as f64),
            ("resolutionScale", resolution_scale),
            ("lights", lights as f64),
            ("lightsUsed", lights_used as f64),
        ];
        object(&fields.map(|(name, count)| (name, count.into())))
    }
}
