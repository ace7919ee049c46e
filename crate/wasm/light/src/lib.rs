//! What only a model with lamps needs: the reader of photometric files, and the ray tracer.

#![cfg(target_arch = "wasm32")]

use glam::DVec3;
use oriel_render::{TraceStep, Tracer, ViewerImport};
use wasm_bindgen::prelude::*;

/// Reads an IES or EULUMDAT file, or throws. It gives the flux in lumens, and then the table.
#[wasm_bindgen(js_name = readPhotometry)]
pub fn read_photometry(file: &[u8]) -> Result<Vec<f32>, JsError> {
    let distribution = oriel_photometry::read(file)?;
    Ok([&[distribution.flux_lm][..], &distribution.candela_per_klm].concat())
}

/// The tracer for one view. A method throws if what it is given is not whole.
#[wasm_bindgen]
#[derive(Default)]
pub struct LightTracer {
    import: Option<ViewerImport>,
    tracer: Option<Tracer>,
    is_done: bool,
}

#[wasm_bindgen]
impl LightTracer {
    /// Makes a tracer with no copy of a view yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the next part of a new copy of the view.
    #[wasm_bindgen(js_name = addPart)]
    pub fn add_part(&mut self, part: &[u8]) -> Result<(), JsError> {
        self.tracer = None;
        Ok(self.import.get_or_insert_default().add(part)?)
    }

    /// Turns to a request of the view.
    pub fn ask(&mut self, request: &[u8]) -> Result<(), JsError> {
        if let Some(import) = self.import.take() {
            self.tracer = Some(Tracer::new(import.finish()?));
        }
        self.is_done = false;
        Ok(self.tracer()?.ask(request)?)
    }

    /// Stops work that holds only for the last camera.
    #[wasm_bindgen(js_name = dropPicture)]
    pub fn drop_picture(&mut self) {
        if let Some(tracer) = &mut self.tracer {
            tracer.drop_picture();
        }
    }

    /// Whether the last step found nothing more to do.
    #[wasm_bindgen(getter, js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.is_done || self.tracer.is_none()
    }

    /// Works a little, and perhaps gives an answer for the view.
    pub fn step(&mut self) -> Result<Option<Vec<u8>>, JsError> {
        match self.tracer()?.step()? {
            TraceStep::Answer(bytes) => return Ok(Some(bytes)),
            TraceStep::Done => self.is_done = true,
            TraceStep::Working => {}
        }
        Ok(None)
    }

    /// Returns the direct illuminance in lux. It takes a point and then its surface's normal.
    pub fn illuminance(&mut self, numbers: &[f64]) -> Result<f32, JsError> {
        let &[point, normal] = numbers.as_chunks::<3>().0 else {
            return Err(JsError::new("a point and a normal are six numbers"));
        };
        Ok(self
            .tracer()?
            .illuminance(DVec3::from(point), DVec3::from(normal)))
    }

    fn tracer(&mut self) -> Result<&mut Tracer, JsError> {
        let tracer = self.tracer.as_mut();
        tracer.ok_or_else(|| JsError::new("the tracer has no copy of the view"))
    }
}

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}
