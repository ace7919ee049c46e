//! The engine, which runs in workers and headless.

mod arrays;
#[cfg(feature = "check")]
mod check;
mod export;
mod memory;

use js_sys::{Error, Reflect, Uint8Array};
use oriel_geometry::stream::{Options, Stream};
use oriel_ifc::{Model, OpenError, Problem};
use oriel_inspect::Gauge;
use oriel_inspect::prelude::*;
use oriel_step::{MAX_FILE_BYTES, Package};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// About what meshing a model of ordinary size takes, beside its file.
const WORKING_BYTES: usize = 24 << 20;

/// An `Error` with a `reason` for programs.
fn failure(reason: &str, message: impl ToString) -> JsValue {
    let error = Error::new(&message.to_string());
    Reflect::set(&error, &"reason".into(), &reason.into())
        .map_or_else(|thrown| thrown, |_| error.into())
}

fn open_failure(error: impl Into<OpenError>) -> JsValue {
    let error = error.into();
    failure(error.reason(), error)
}

/// A file's bytes, streamed straight into wasm memory so that no second copy need exist.
#[wasm_bindgen]
pub struct Source {
    bytes: Vec<u8>,
    package: Option<Rc<RefCell<Package>>>,
}

#[wasm_bindgen]
impl Source {
    /// `expected_size` may be 0, or too small.
    #[wasm_bindgen(constructor)]
    pub fn new(expected_size: f64) -> Result<Source, JsValue> {
        let mut source = Self {
            bytes: Vec::new(),
            package: None,
        };
        source.make_room(expected_size as usize, 0)?;
        // Growing the memory is slow, and the allocator does it 64 KB at a time unless it has a large block to carve.
        std::hint::black_box(&mut Vec::<u8>::new())
            .try_reserve_exact(WORKING_BYTES)
            .ok();
        Ok(source)
    }

    #[allow(unsafe_code)]
    pub fn push(&mut self, chunk: &Uint8Array) -> Result<(), JsValue> {
        let (start, length) = (self.bytes.len(), chunk.length() as usize);
        self.make_room(length, start / 4)?;
        chunk.copy_to_uninit(&mut self.bytes.spare_capacity_mut()[..length]);
        // SAFETY: the copy has just written that many bytes past the end.
        unsafe { self.bytes.set_len(start + length) };
        Ok(())
    }

    /// The names of the models in the file: one empty name, unless it is a zip.
    pub fn unpack(&mut self) -> Result<Vec<String>, JsValue> {
        Ok(self
            .package()?
            .borrow()
            .model_names()
            .map(String::from)
            .collect())
    }

    /// A plain file opens only once. Both options are on unless they are `false`.
    pub fn open(
        &mut self,
        index: usize,
        openings: Option<bool>,
        share_equal_shapes: Option<bool>,
    ) -> Result<Engine, JsValue> {
        let package = self.package()?;
        let model = Model::new(package.borrow_mut().open(index).map_err(open_failure)?)
            .map_err(open_failure)?;
        let options = Options {
            openings: openings != Some(false),
            share_equal_shapes: share_equal_shapes != Some(false),
        };
        Ok(Engine {
            stream: Stream::new(&model, options),
            model,
            package,
            index,
            shape_problems: Vec::new(),
            gauge: Gauge::default(),
            #[cfg(feature = "check")]
            findings: None,
        })
    }

    fn package(&mut self) -> Result<Rc<RefCell<Package>>, JsValue> {
        if let Some(package) = &self.package {
            return Ok(package.clone());
        }
        let package = Package::new(std::mem::take(&mut self.bytes)).map_err(open_failure)?;
        Ok(self.package.insert(Rc::new(RefCell::new(package))).clone())
    }

    /// `spare` is added whenever the buffer must grow.
    fn make_room(&mut self, needed: usize, spare: usize) -> Result<(), JsValue> {
        let left = MAX_FILE_BYTES - self.bytes.len();
        if needed > left {
            return Err(open_failure(oriel_step::OpenError::too_large()));
        } else if needed > self.bytes.capacity() - self.bytes.len() {
            self.bytes
                .try_reserve_exact(left.min(needed + spare))
                .map_err(|error| open_failure(oriel_step::OpenError::from(error)))?;
        }
        Ok(())
    }
}

/// One model, and one stream of its geometry.
#[wasm_bindgen]
pub struct Engine {
    model: Model,
    stream: Stream,
    package: Rc<RefCell<Package>>,
    /// Which of the package's models it is.
    index: usize,
    shape_problems: Vec<Problem>,
    gauge: Gauge,
    #[cfg(feature = "check")]
    findings: Option<oriel_check::Findings>,
}

#[wasm_bindgen]
impl Engine {
    /// The same list, in the same order, in every worker.
    #[wasm_bindgen(getter, js_name = productCount)]
    pub fn product_count(&self) -> usize {
        self.stream.product_count()
    }

    /// Adds a product to the next batch, and returns how many vertices that has by now.
    pub fn mesh(&mut self, index: usize) -> usize {
        self.stream.add(&self.model, index)
    }

    /// For the view.
    #[wasm_bindgen(js_name = takeBatch)]
    pub fn take_batch(&mut self) -> Result<Vec<u8>, JsValue> {
        self.batch(0, 0)
            .to_bytes()
            .map_err(|error| failure("limit", error))
    }

    /// An image or photometric file from the same zip.
    pub fn attachment(&self, name: &str) -> Option<Vec<u8>> {
        self.package.borrow().attachment(self.index, name)
    }

    /// As JSON, to pass from a helping worker to the one that answers queries.
    #[wasm_bindgen(js_name = takeShapeProblems)]
    pub fn take_shape_problems(&mut self) -> Result<String, JsValue> {
        serde_json::to_string(&std::mem::take(&mut self.shape_problems))
            .map_err(|error| failure("internal", error))
    }

    #[wasm_bindgen(js_name = addShapeProblems)]
    pub fn add_shape_problems(&mut self, json: &str) -> Result<(), JsValue> {
        self.shape_problems.extend(
            serde_json::from_str::<Vec<Problem>>(json)
                .map_err(|error| failure("internal", error))?,
        );
        Ok(())
    }

    /// Notes that a worker died on the product at `index`.
    #[wasm_bindgen(js_name = reportLost)]
    pub fn report_lost(&mut self, index: usize, cause: &str) {
        self.shape_problems
            .extend(self.stream.lost(&self.model, index, cause));
    }

    pub fn query(&mut self, request: &str) -> Result<String, JsValue> {
        self.model
            .query(request, &self.shape_problems, &mut self.gauge)
            .map_err(|error| failure("invalid", error))
    }

    fn batch(&mut self, start: usize, end: usize) -> oriel_scene::Batch {
        let batch = self.stream.batch(&self.model, start..end);
        self.shape_problems.append(&mut self.stream.take_problems());
        batch
    }
}
