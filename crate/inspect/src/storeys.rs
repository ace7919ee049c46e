//! How high each storey lies.

use crate::link::Link;
use crate::number::rounded;
use crate::order::SortKey;
use oriel_geometry::placement::Placements;
use oriel_ifc::{Entity, Model, attr, class};
use serde::Serialize;

/// Elevations are given to the micrometre.
const ELEVATION_DECIMALS: i32 = 6;

/// So many storeys are enough to tell whether the exporter places them.
const MAX_COMPARED_STOREYS: usize = 64;

/// A storey of a building.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Storey {
    #[serde(flatten)]
    link: Link,
    /// In metres, in the coordinates of the meshes.
    elevation: f64,
}

/// The model's storeys, from the lowest up.
pub(crate) fn storeys(model: &Model) -> Vec<Storey> {
    let describe = |storey: Entity| Storey {
        link: storey.into(),
        elevation: elevation_m(storey),
    };
    let mut storeys: Vec<_> = model.all(class::IfcBuildingStorey).map(describe).collect();
    storeys.sort_by_cached_key(|storey| SortKey::new(storey.elevation, ""));
    storeys
}

/// A storey's height in the model. It is that of its placement, but some exporters place every
/// storey at the building's origin and give only the attribute Elevation.
pub fn elevation_m(storey: Entity) -> f64 {
    let declared = storey.optional_length(attr::Elevation).unwrap_or(0.0);
    let base = storey.parent().and_then(placed_height_m).unwrap_or(0.0);
    let others_differ = |height: f64| {
        let storeys = storey.model().all(class::IfcBuildingStorey);
        storeys
            .take(MAX_COMPARED_STOREYS)
            .any(|other| placed_height_m(other) != Some(height))
    };
    let elevation = match placed_height_m(storey) {
        Some(placed) if placed != base || declared == 0.0 || others_differ(placed) => placed,
        _ => base + declared,
    };
    rounded(elevation, ELEVATION_DECIMALS)
}

fn placed_height_m(product: Entity) -> Option<f64> {
    product.get(attr::ObjectPlacement)?;
    Some(Placements::default().of(product).ok()?.translation.z)
}
