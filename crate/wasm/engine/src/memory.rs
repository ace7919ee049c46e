//! Running out of memory is a trap like any other in wasm. This lets the worker tell which it was.

use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicBool, Ordering};
use talc::wasm::{WasmDynamicTalc, new_wasm_dynamic_allocator};
use wasm_bindgen::prelude::*;

static LAST_FAILED: AtomicBool = AtomicBool::new(false);

/// Whether the latest allocation failed. It may be called after a trap.
#[wasm_bindgen(js_name = ranOutOfMemory)]
pub fn ran_out_of_memory() -> bool {
    LAST_FAILED.load(Ordering::Relaxed)
}

/// Meshing makes many small allocations, at which this is faster than the default allocator.
static TALC: WasmDynamicTalc = new_wasm_dynamic_allocator();

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

fn noted(block: *mut u8) -> *mut u8 {
    LAST_FAILED.store(block.is_null(), Ordering::Relaxed);
    block
}

// SAFETY: each call is passed to `TALC` unchanged, and so is its result.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        noted(unsafe { TALC.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        noted(unsafe { TALC.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { TALC.dealloc(block, layout) }
    }
}
