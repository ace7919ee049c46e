//! Lengths on paper, and what they cover in the model.

use oriel_ifc::{Entity, attr};
use oriel_step::Value;
use std::ops::RangeInclusive;

/// A plot scale outside this range is a mistake.
const SCALES: RangeInclusive<f64> = 1e-6..=1e6;

/// A style's lengths and ratios are held within these, so that their products fit an f32.
const MAX_LENGTH_M: f64 = 1e6;
const MAX_RATIO: f64 = 1e3;

/// The scale at which a drawing is meant to be plotted.
#[derive(Clone, Copy)]
pub(crate) struct Paper {
    /// 100 for 1:100.
    pub reduction: f32,
}

impl Paper {
    pub const USUAL: Self = Self { reduction: 100.0 };
    /// A longer "length on paper" comes from an exporter that sets ModelOrDraughting without
    /// meaning it.
    const LONGEST_M: f64 = 0.03;

    pub fn of(representation: Entity) -> Option<Self> {
        let scale = representation
            .entity(attr::ContextOfItems)
            .ok()?
            .optional_real(attr::TargetScale)?;
        if !SCALES.contains(&scale) {
            return None;
        }
        // Some exporters write 100 for 1:100.
        Some(Self {
            reduction: scale.max(1.0 / scale) as f32,
        })
    }

    /// What a millimetre on paper covers in the model.
    pub fn millimetre_m(self) -> f32 {
        self.reduction / 1000.0
    }

    /// The length in the model, for a length that a style gives in the model or on paper.
    pub fn length_m(self, style: Entity, length_m: f64) -> f32 {
        let is_on_paper =
            style.flag(attr::ModelOrDraughting) == Some(false) && length_m.abs() < Self::LONGEST_M;
        length_m.clamp(-MAX_LENGTH_M, MAX_LENGTH_M) as f32
            * if is_on_paper { self.reduction } else { 1.0 }
    }

    /// An IfcSizeSelect: a length, or a ratio of `whole_m`. `None` for a description such as 'by
    /// layer'.
    pub fn size_m(self, style: Entity, size: Value, whole_m: f32) -> Option<f32> {
        let number = size.untyped().real()?;
        let is_ratio = size
            .typed()
            .is_some_and(|(name, _)| name.to_ascii_uppercase().contains("RATIO"));
        Some(if is_ratio {
            number.clamp(-MAX_RATIO, MAX_RATIO) as f32 * whole_m
        } else {
            self.length_m(style, number * style.scale().metres)
        })
    }
}
