//! IfcFillAreaStyle as a description, for those who fill areas of their own with it.

use super::fill::vector;
use super::paper::Paper;
use super::stroke;
use crate::style::{colour, presentation_styles};
use glam::{DVec2, Vec3Swizzles};
use oriel_ifc::{Cause, Entity, Fault, Model, Usage, attr, class, placement};
use oriel_scene::Stroke;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most colours and sets of lines that are read of one style.
const MAX_FILLS: usize = 32;

/// How an area is filled.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FillStyle {
    /// The background, in sRGB.
    pub colour: Option<[f32; 3]>,
    /// The lines over it.
    pub hatches: Vec<HatchLines>,
}

/// Parallel lines, in metres in the model.
#[derive(Clone, Debug, PartialEq)]
pub struct HatchLines {
    /// Where the dashes of one line begin.
    pub start: DVec2,
    /// The unit vector along the lines.
    pub direction: DVec2,
    /// From one line's start to the next one's: along the lines, and across them.
    pub step: DVec2,
    /// How each line is drawn.
    pub stroke: Stroke,
}

/// The fill style of each material of a model that has one.
pub struct MaterialFills {
    style_ids: FxHashMap<u32, u32>,
}

/// Where the lines of an IfcFillAreaStyleHatching lie. [`HatchLines`] explains the fields.
pub(super) struct HatchLattice {
    pub start: DVec2,
    pub direction: DVec2,
    pub step: DVec2,
}

impl MaterialFills {
    /// Finds the styles.
    pub fn new(model: &Model) -> Self {
        let mut style_ids = FxHashMap::default();
        // Materials may share a representation, which is then read once.
        let mut by_representation = FxHashMap::default();
        for definition in model.all(class::IfcMaterialDefinitionRepresentation) {
            let mut representations = definition.entities(attr::Representations).flatten();
            let style = representations.find_map(|representation| {
                *by_representation
                    .entry(representation.id())
                    .or_insert_with(|| fill_style_id(representation))
            });
            if let Some(material) = definition.reference(attr::RepresentedMaterial)
                && let Some(style) = style
            {
                style_ids.entry(material).or_insert(style);
            }
        }
        Self { style_ids }
    }

    /// A material's own fill on a drawing at 1:`scale`. Tiles and external patterns are faults.
    pub fn of(&self, material: Entity, scale: f64) -> Result<Option<FillStyle>, Fault> {
        let id = self.style_ids.get(&material.id());
        let Some(style) = id.and_then(|&id| material.sibling(id)) else {
            return Ok(None);
        };
        let paper = Paper {
            reduction: scale as f32,
        };
        let mut read = FillStyle::default();
        for fill in style.entities(attr::FillStyles).take(MAX_FILLS) {
            let fill = fill?;
            if fill.is(class::IfcFillAreaStyleHatching) {
                let lattice = HatchLattice::read(fill, style, paper)?;
                read.hatches.push(HatchLines {
                    start: lattice.start,
                    direction: lattice.direction,
                    step: lattice.step,
                    stroke: stroke::read(&[fill.entity(attr::HatchLineAppearance)?], paper)?,
                });
            } else if fill.is(class::IfcFillAreaStyleTiles) || fill.is(class::IfcExternalReference)
            {
                return Err(fill.fault(Cause::Unsupported(Usage::Fill)));
            } else {
                read.colour = colour(fill)?;
            }
        }
        Ok((read != FillStyle::default()).then_some(read))
    }
}

fn fill_style_id(representation: Entity) -> Option<u32> {
    let mut seen = FxHashSet::default();
    let items = representation.entities(attr::Items).flatten();
    items
        .filter(|styled| seen.insert(styled.id()))
        .flat_map(|styled| presentation_styles(styled, attr::Styles))
        .find(|style| style.is(class::IfcFillAreaStyle))
        .map(|style| style.id())
}

impl HatchLattice {
    pub fn read(hatching: Entity, style: Entity, paper: Paper) -> Result<Self, Fault> {
        let next = attr::StartOfNextHatchLine;
        let direction = DVec2::from_angle(hatching.angle(attr::HatchLineAngle)?);
        let step = match hatching.optional_length(next) {
            Some(distance) => DVec2::Y * distance,
            None => {
                let given = hatching.entity(next)?;
                vector(given.entity(attr::RepeatFactor).unwrap_or(given))?
            }
        };
        let step = step * step.y.signum() * f64::from(paper.length_m(style, step.length()))
            / step.length();
        let offset = |name| {
            hatching
                .optional_entity(name)?
                .map(placement::point)
                .transpose()
        };
        let start = offset(attr::PatternStart)?
            .or(offset(attr::PointOfReferenceHatchLine)?)
            .unwrap_or_default();
        Ok(Self {
            start: start.xy(),
            direction,
            step,
        })
    }
}
