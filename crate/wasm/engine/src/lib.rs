//! The bindings of `oriel-engine`, which runs in workers and headless.

#![cfg(target_arch = "wasm32")]

mod arrays;
mod file;
mod host;
mod memory;

use file::Source;
use host::{JsHost, failure};
use oriel_engine::{Error, ModelId, OpenModel, OpenOptions, Reply, Request};
use wasm_bindgen::prelude::*;

/// Holds models and answers requests about them. Each method throws an `Error` with a `reason`.
#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(oriel_engine::Engine);

#[wasm_bindgen]
impl Engine {
    /// An engine without models.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Indexes one model of a file, and gives its id. `options` is an `OpenOptions` as JSON.
    pub fn open(&mut self, source: &mut Source, options: &str) -> Result<u32, JsValue> {
        let options = OpenOptions::from_json(options).map_err(failure)?;
        self.0.open(source.file()?, options).map_err(failure)
    }

    /// Frees a model's memory.
    pub fn close(&mut self, model: u32) {
        self.0.close(model);
    }

    /// Takes an `EngineRequest` as JSON. Gives a file as its bytes, and any other reply as the JSON
    /// of an `EngineReply`. A slow query that the host has paused gives nothing, and goes on when it
    /// is made again.
    #[wasm_bindgen(unchecked_return_type = "string | Uint8Array | undefined")]
    pub fn answer(
        &mut self,
        model: u32,
        request: &str,
        mut host: JsHost,
    ) -> Result<JsValue, JsValue> {
        let request = Request::from_json(request).map_err(failure)?;
        while !self.0.prepare(model, &request) {
            if host.must_pause() {
                return Ok(JsValue::UNDEFINED);
            }
        }
        let reply: Reply = self.0.answer(model, request, &mut host).map_err(failure)?;
        #[cfg(feature = "analysis")]
        if let Some(bytes) = reply.file() {
            return Ok(js_sys::Uint8Array::from(bytes).into());
        }
        Ok(serde_json::to_string(&reply).map_err(internal)?.into())
    }

    /// How many products there are to mesh. Their order is the same in every worker.
    #[wasm_bindgen(js_name = productCount)]
    pub fn product_count(&mut self, model: u32) -> Result<usize, JsValue> {
        Ok(self.model(model)?.product_count())
    }

    /// Adds a product to the next batch, and returns how many vertices that has by now.
    pub fn mesh(&mut self, model: u32, product_index: usize) -> Result<usize, JsValue> {
        Ok(self.model(model)?.mesh(product_index))
    }

    /// The batch, as the view takes it.
    #[wasm_bindgen(js_name = takeBatch)]
    pub fn take_batch(&mut self, model: u32) -> Result<Vec<u8>, JsValue> {
        self.model(model)?.take_batch_bytes().map_err(failure)
    }

    /// The problems of meshing as JSON, to pass them to the worker that answers queries.
    #[wasm_bindgen(js_name = takeShapeProblems)]
    pub fn take_shape_problems(&mut self, model: u32) -> Result<String, JsValue> {
        serde_json::to_string(&self.model(model)?.take_shape_problems()).map_err(internal)
    }

    /// Takes over what `takeShapeProblems` gave in another worker.
    #[wasm_bindgen(js_name = addShapeProblems)]
    pub fn add_shape_problems(&mut self, model: u32, json: &str) -> Result<(), JsValue> {
        let problems = serde_json::from_str(json).map_err(internal)?;
        self.model(model)?.add_shape_problems(problems);
        Ok(())
    }

    /// Notes that a worker died on a product. Without a `cause`, it ran out of memory.
    #[wasm_bindgen(js_name = reportLost)]
    pub fn report_lost(
        &mut self,
        model: u32,
        product_index: usize,
        cause: Option<String>,
    ) -> Result<(), JsValue> {
        self.model(model)?
            .report_lost(product_index, cause.as_deref());
        Ok(())
    }

    /// An image or a photometric file from the model's zip.
    pub fn attachment(&mut self, model: u32, path: &str) -> Result<Option<Vec<u8>>, JsValue> {
        Ok(self.model(model)?.attachment(path))
    }

    /// The size of a file that opens as this same model, if there is one.
    #[wasm_bindgen(js_name = sourceSize)]
    pub fn source_size(&mut self, model: u32) -> Result<Option<usize>, JsValue> {
        Ok(self.model(model)?.source_size())
    }

    /// A slice of that file. It is empty past the end.
    #[wasm_bindgen(js_name = readSource)]
    pub fn read_source(
        &mut self,
        model: u32,
        offset: usize,
        max_length: usize,
    ) -> Result<Vec<u8>, JsValue> {
        Ok(self.model(model)?.read_source(offset, max_length))
    }

    fn model(&mut self, id: ModelId) -> Result<&mut OpenModel, JsValue> {
        self.0.model_mut(id).map_err(failure)
    }
}

fn internal(error: serde_json::Error) -> JsValue {
    failure(Error::internal(error))
}

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}
