//! Section planes and the section box. The page draws their handles and outlines.

use crate::View;
use crate::values::{bounds_from, numbers_from, points};
use glam::DVec2;
use oriel_render::Plane;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl View {
    /// Returns a point and a normal for each plane. The side that the normal points to is cut away.
    #[wasm_bindgen(js_name = sectionPlanes)]
    pub fn section_planes(&self) -> Vec<f64> {
        self.viewer
            .sections
            .planes()
            .iter()
            .flat_map(|plane| [plane.point, plane.normal])
            .flat_map(|xyz| xyz.to_array())
            .collect()
    }

    /// Takes what `sectionPlanes` returns.
    #[wasm_bindgen(js_name = setSectionPlanes)]
    pub fn set_section_planes(&mut self, planes: &[f64]) {
        self.viewer.sections.set_planes(
            points(planes)
                .as_chunks()
                .0
                .iter()
                .map(|&[point, normal]| Plane { point, normal }),
        );
    }

    /// Returns the least and the greatest corner of the section box, if there is one.
    #[wasm_bindgen(js_name = sectionBox)]
    pub fn section_box(&self) -> Option<Vec<f64>> {
        self.viewer.sections.bounds().map(numbers_from)
    }

    /// Takes what `sectionBox` returns.
    #[wasm_bindgen(js_name = setSectionBox)]
    pub fn set_section_box(&mut self, bounds: Option<Vec<f64>>) {
        self.viewer.sections.set_bounds(bounds_from(bounds));
    }

    /// Returns five numbers for each handle: its own number, its position on the screen, and the
    /// unit direction in which it moves outward.
    #[wasm_bindgen(js_name = sectionHandles)]
    pub fn section_handles(&self) -> Vec<f64> {
        let handles = self.viewer.section_handles().into_iter();
        handles
            .flat_map(|handle| {
                [
                    handle.number as f64,
                    handle.pixel.x,
                    handle.pixel.y,
                    handle.direction.x,
                    handle.direction.y,
                ]
            })
            .collect()
    }

    /// Returns four numbers for each segment on the screen.
    #[wasm_bindgen(js_name = sectionOutlines)]
    pub fn section_outlines(&self) -> Vec<f64> {
        self.viewer
            .section_outlines()
            .into_iter()
            .flat_map(|[from, to]| [from.x, from.y, to.x, to.y])
            .collect()
    }

    /// Moves a handle along its normal, following the pointer.
    #[wasm_bindgen(js_name = dragSection)]
    pub fn drag_section(&mut self, handle: usize, dx: f64, dy: f64) {
        self.viewer.drag_section(handle, DVec2::new(dx, dy));
    }

    /// Moves a handle along its normal.
    #[wasm_bindgen(js_name = moveSection)]
    pub fn move_section(&mut self, handle: usize, metres: f64) {
        self.viewer.sections.shift(handle, metres);
    }
}
