//! Picking and measuring.

use crate::View;
use crate::values::{array, object, points};
use glam::DVec2;
use oriel_render::{Hit, HitKind, Reach, angle_deg, polygon_area, polygon_perimeter};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
export interface Hit {
  model: number;
  id: number;
  point: [number, number, number];
  normal: [number, number, number];
  kind: 'face' | 'edge' | 'vertex';
}
export interface Face {
  area: number;
  /** Six numbers for each segment. */
  outline: number[];
}";

#[wasm_bindgen]
impl View {
    /// Returns what is seen at a pixel.
    #[wasm_bindgen(unchecked_return_type = "Hit | undefined")]
    pub fn pick(&self, x: f64, y: f64) -> JsValue {
        self.viewer.pick(DVec2::new(x, y)).map(hit_object).into()
    }

    /// Takes an origin and a direction, and returns the first face that is seen along that ray.
    #[wasm_bindgen(js_name = castRay, unchecked_return_type = "Hit | undefined")]
    pub fn cast_ray(&self, ray: &[f64]) -> JsValue {
        let [origin, direction] = points(ray)[..] else {
            return JsValue::UNDEFINED;
        };
        self.viewer
            .cast_ray(origin, direction)
            .map(hit_object)
            .into()
    }

    /// Picks, and moves the point to a vertex or an edge nearby.
    #[wasm_bindgen(unchecked_return_type = "Hit | undefined")]
    pub fn snap(&self, x: f64, y: f64, radius_px: f64) -> JsValue {
        self.viewer
            .snap(DVec2::new(x, y), radius_px)
            .map(hit_object)
            .into()
    }

    /// Takes two corners of a rectangle, and returns the model and the id of each element in it.
    #[wasm_bindgen(js_name = elementsIn)]
    pub fn elements_in(&self, corners: &[f64], takes_touching: bool) -> Vec<u32> {
        let &[x1, y1, x2, y2] = corners else {
            return Vec::new();
        };
        let reach = if takes_touching {
            Reach::Touching
        } else {
            Reach::Inside
        };
        let found = self
            .viewer
            .elements_in([DVec2::new(x1, y1), DVec2::new(x2, y2)], reach);
        found
            .into_iter()
            .flat_map(|(model, id)| [model, id])
            .collect()
    }

    /// Returns the edges of the element at a pixel, as four numbers for each segment on the screen.
    #[wasm_bindgen(js_name = wireframeAt)]
    pub fn wireframe_at(&self, x: f64, y: f64) -> Vec<f64> {
        let segments = self.viewer.wireframe_at(DVec2::new(x, y));
        segments
            .iter()
            .flatten()
            .flat_map(DVec2::to_array)
            .collect()
    }

    /// Returns three numbers for each point along the edge that is near a pixel.
    #[wasm_bindgen(js_name = edgeAt)]
    pub fn edge_at(&self, x: f64, y: f64, radius_px: f64) -> Vec<f64> {
        let points = self.viewer.edge_at(DVec2::new(x, y), radius_px);
        points
            .iter()
            .flatten()
            .flat_map(|point| point.to_array())
            .collect()
    }

    /// Returns the whole flat face at a pixel.
    #[wasm_bindgen(js_name = faceAt, unchecked_return_type = "Face | undefined")]
    pub fn face_at(&self, x: f64, y: f64) -> JsValue {
        let Some(face) = self.viewer.face_at(DVec2::new(x, y)) else {
            return JsValue::UNDEFINED;
        };
        object(&[
            ("area", face.area.into()),
            (
                "outline",
                array(face.outline.iter().flatten().flat_map(|end| end.to_array())),
            ),
        ])
    }
}

fn hit_object(hit: Hit) -> JsValue {
    let kind = match hit.kind {
        HitKind::Face => "face",
        HitKind::Edge => "edge",
        HitKind::Vertex => "vertex",
    };
    object(&[
        ("model", hit.model.into()),
        ("id", hit.id.into()),
        ("point", array(hit.point.to_array())),
        ("normal", array(hit.normal.to_array())),
        ("kind", kind.into()),
    ])
}

/// Returns the length from one point to another, and its parts along X, Y and Z.
#[wasm_bindgen(js_name = measureDistance)]
pub fn measure_distance(xyz: &[f64]) -> Vec<f64> {
    let [from, to] = points(xyz)[..] else {
        return vec![f64::NAN; 4];
    };
    let parts = to - from;
    vec![parts.length(), parts.x, parts.y, parts.z]
}

/// Returns the angle in degrees at the second of three points.
#[wasm_bindgen(js_name = measureAngle)]
pub fn measure_angle(xyz: &[f64]) -> f64 {
    points(xyz).try_into().map_or(f64::NAN, angle_deg)
}

/// Returns a polygon's area and perimeter.
#[wasm_bindgen(js_name = measureArea)]
pub fn measure_area(xyz: &[f64]) -> Vec<f64> {
    let polygon = points(xyz);
    vec![polygon_area(&polygon), polygon_perimeter(&polygon)]
}
