//! A file, streamed straight into wasm memory.

use crate::host::failure;
use js_sys::Uint8Array;
use oriel_engine::{Error, File, Receiver};
use wasm_bindgen::prelude::*;

/// About what meshing a model of ordinary size takes, beside its file.
const WORKING_BYTES: usize = 24 << 20;

/// A file that arrives in chunks. It counts as whole once anything but `push` is called.
#[wasm_bindgen]
pub struct Source {
    receiver: Receiver,
    file: Option<File>,
}

#[wasm_bindgen]
impl Source {
    /// `expected_size` may be 0, or too small.
    #[wasm_bindgen(constructor)]
    pub fn new(expected_size: f64) -> Result<Source, JsValue> {
        let receiver = Receiver::new(expected_size as usize).map_err(failure)?;
        // Growing the memory is slow, and the allocator does it 64 KB at a time unless it has a
        // large block to carve.
        _ = std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(WORKING_BYTES);
        Ok(Self {
            receiver,
            file: None,
        })
    }

    /// Appends a chunk.
    #[allow(unsafe_code)]
    pub fn push(&mut self, chunk: &Uint8Array) -> Result<(), JsValue> {
        let length = chunk.length() as usize;
        let append = |bytes: &mut Vec<u8>| {
            chunk.copy_to_uninit(&mut bytes.spare_capacity_mut()[..length]);
            // SAFETY: the copy has just written that many bytes past the end.
            unsafe { bytes.set_len(bytes.len() + length) };
        };
        self.receiver.receive(length, append).map_err(failure)
    }

    /// The `FileContents` for the model at `index`, as JSON.
    pub fn contents(&mut self, index: usize) -> Result<String, JsValue> {
        serde_json::to_string(&self.file()?.contents(index))
            .map_err(|error| failure(Error::internal(error)))
    }

    /// The `names` of `contents`. A program that needs no more spares a cold load the compilation
    /// of the writer of JSON.
    #[wasm_bindgen(js_name = modelNames)]
    pub fn model_names(&mut self) -> Result<Vec<String>, JsValue> {
        Ok(self.file()?.model_names())
    }

    /// The `isXml` of `contents`.
    #[wasm_bindgen(js_name = isXml)]
    pub fn is_xml(&mut self, index: usize) -> Result<bool, JsValue> {
        Ok(self.file()?.contents(index).is_xml)
    }

    /// Some text of the model at `index`, if its code page has to be guessed. Open that model next.
    #[wasm_bindgen(js_name = encodingSample)]
    pub fn encoding_sample(&mut self, index: usize) -> Result<Option<Vec<u8>>, JsValue> {
        self.file()?.encoding_sample(index).map_err(failure)
    }

    /// A slice of a file of which no model has been opened. It is empty past the end.
    pub fn read(&mut self, offset: usize, max_length: usize) -> Result<Vec<u8>, JsValue> {
        Ok(self.file()?.read(offset, max_length))
    }

    pub(crate) fn file(&mut self) -> Result<&File, JsValue> {
        let file = match self.file.take() {
            Some(file) => file,
            None => {
                let receiver = std::mem::take(&mut self.receiver);
                receiver.finish().map_err(failure)?.into()
            }
        };
        Ok(self.file.insert(file))
    }
}
