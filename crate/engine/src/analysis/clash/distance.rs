//! The least distance between two elements.

use super::check::placed_models;
use crate::analysis::compare::micro_rounded;
use crate::engine::{Engine, ModelId};
use crate::error::Error;
use oriel_coordinate::clash::{ElementRef, nearest_points};
use serde::{Deserialize, Serialize};

/// An element, with its parts, whose distance from another is wanted.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields)]
pub struct DistanceEnd {
    /// Its model's position among those of the request.
    pub model: usize,
    /// Its record.
    pub id: u32,
}

/// How near two elements come.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LeastDistance {
    /// In metres. It is 0 if they touch or overlap, or if one lies inside the other.
    pub distance: f64,
    /// The nearest point of each, in the coordinates of the first model.
    pub points: [[f64; 3]; 2],
}

pub(super) fn least_distance(
    engine: &Engine,
    models: &[ModelId],
    ends: [DistanceEnd; 2],
) -> Result<Option<LeastDistance>, Error> {
    let pair = ends.map(|DistanceEnd { model, id }| ElementRef { model, id });
    let points = nearest_points(&placed_models(engine, models)?, pair)?;
    Ok(points.map(|points| LeastDistance {
        distance: micro_rounded(points[0].distance(points[1])),
        points: points.map(|point| point.to_array().map(micro_rounded)),
    }))
}
