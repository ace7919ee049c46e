//! An element's quantities: those that are measured, those of each material, and those that the
//! file states.

mod figure;
mod shares;
mod stated;

pub use figure::{Amount, FigureName, FigureReason};
pub use shares::{MaterialDivider, MaterialShare};
pub use stated::{NOTABLE_DIFFERENCE, StatedQuantities, difference};

use crate::units::Formatter;
use crate::value::Value;
use oriel_geometry::stream::Figures;
use oriel_ifc::Entity;
use serde::Serialize;

/// One measured figure of an element, beside what the file states.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct MeasuredFigure {
    name: FigureName,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Value>,
    /// Why it has no value.
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<FigureReason>,
    /// The file's own quantity.
    #[serde(skip_serializing_if = "Option::is_none")]
    stated: Option<Value>,
    /// By what share of that quantity the value is larger, if they differ by more than 2%.
    #[serde(skip_serializing_if = "Option::is_none")]
    difference: Option<f64>,
}

/// How much an element has of one material.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct MeasuredMaterial {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    /// Its share of the element's volume, from 0 to 1.
    share: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    volume: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    mass: Option<Value>,
}

/// One figure of an element. Only the mass needs the shares of its materials.
pub fn amount(name: FigureName, figures: &Figures, shares: &[MaterialShare]) -> Amount {
    Ok(match name {
        FigureName::Volume => figures.volume?,
        FigureName::GrossVolume => figures.gross_volume?,
        FigureName::Area => figures.area?,
        FigureName::FootprintArea => figures.footprint_area?,
        FigureName::SideArea => figures.side_area?,
        FigureName::Length => figures.length?,
        FigureName::Width => figures.width?,
        FigureName::Height => figures.height?,
        FigureName::Mass => {
            let volume = Ok(figures.volume?);
            return shares.iter().map(|share| share.mass(volume)).sum();
        }
    })
}

impl Formatter<'_> {
    /// Writes every figure of an element, and the amount of each of its materials.
    pub(crate) fn quantities(
        self,
        element: Entity,
        figures: &Figures,
    ) -> (Vec<MeasuredFigure>, Vec<MeasuredMaterial>) {
        let shares = MaterialDivider::default().shares(element, figures);
        let stated = StatedQuantities::of(element);
        let mut written = Vec::new();
        for name in FigureName::ALL {
            let measured = amount(name, figures, &shares);
            let stated = stated.get(name);
            let both = measured.ok().zip(stated);
            written.push(MeasuredFigure {
                name,
                value: self.figure(name, measured.ok()),
                reason: measured.err(),
                stated: self.figure(name, stated),
                difference: both
                    .map(|(measured, stated)| difference(measured, stated))
                    .filter(|share| share.abs() > NOTABLE_DIFFERENCE),
            });
        }
        let volume = amount(FigureName::Volume, figures, &shares);
        let mut materials = Vec::new();
        for share in shares {
            materials.push(MeasuredMaterial {
                volume: self.figure(FigureName::Volume, volume.ok().map(|it| it * share.share)),
                mass: self.figure(FigureName::Mass, share.mass(volume).ok()),
                name: share.name,
                share: share.share,
            });
        }
        (written, materials)
    }

    pub(crate) fn figure(self, name: FigureName, si: Option<f64>) -> Option<Value> {
        Some(Value::of_measure(&self.measure_from_si(si?, name.kind())))
    }
}
