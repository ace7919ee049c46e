//! Chooses the fill of each material, and keeps the hatching of a sheet within bounds.

use super::substance::Substance;
use crate::hatch::point_count;
use crate::marks::{BLACK, Mark, WHITE, plain};
use crate::message::{Notices, Shortfall};
use crate::region::Region;
use crate::scene::Item;
use oriel_geometry::{FillStyle, HatchLines};
use oriel_ifc::Entity;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Lines that are closer than this on paper print as a blot.
const CLOSEST_LINES_MM: f64 = 0.25;

/// The most points in all the hatch lines of a sheet.
const MAX_HATCH_POINTS: f64 = 1e6;

/// The share of ink in the tone that stands for a hatch.
const TONE_SHARE: f32 = 0.25;

/// The model and the id of a material, and what it is taken for if nothing is known of it.
type MaterialKey = (usize, Option<u32>, Substance);

/// The fills of one sheet.
pub(super) struct Fills {
    millimetre_m: f64,
    /// Each with whether it stands for a style that cannot be drawn.
    known: FxHashMap<MaterialKey, (Rc<FillStyle>, bool)>,
    points_left: f64,
}

impl Fills {
    pub fn new(millimetre_m: f64) -> Self {
        Self {
            millimetre_m,
            known: FxHashMap::default(),
            points_left: MAX_HATCH_POINTS,
        }
    }

    /// A material's own fill, or that of its kind, or that of `otherwise`.
    pub fn of(
        &mut self,
        item: &Item,
        material: Option<Entity>,
        otherwise: Substance,
        notices: &mut Notices,
    ) -> Rc<FillStyle> {
        let millimetre_m = self.millimetre_m;
        let key = (item.source, material.map(|it| it.id()), otherwise);
        let (fill, is_replaced) = self.known.entry(key).or_insert_with(|| {
            let conventional = || {
                let substance = material.and_then(Substance::of).unwrap_or(otherwise);
                Rc::new(substance.fill(millimetre_m))
            };
            match material.map(|it| item.shapes.fills.of(it, millimetre_m * 1000.0)) {
                Some(Ok(Some(own))) => {
                    let is_legible =
                        |hatch: &HatchLines| hatch.step.y / millimetre_m >= CLOSEST_LINES_MM;
                    if own.hatches.iter().all(is_legible) {
                        let colour = own.colour.or(Some(WHITE));
                        (Rc::new(FillStyle { colour, ..own }), false)
                    } else {
                        (conventional(), true)
                    }
                }
                Some(Err(_)) => (conventional(), true),
                _ => (conventional(), false),
            }
        });
        if *is_replaced {
            notices.add(Shortfall::FillReplaced, Some(item.key()));
        }
        fill.clone()
    }

    /// A filled area. If its hatch would have too many lines, it gets a tone instead.
    pub fn area(&mut self, region: Region, fill: Rc<FillStyle>, notices: &mut Notices) -> Mark {
        let points: f64 = fill.hatches.iter().map(|it| point_count(&region, it)).sum();
        if points <= self.points_left {
            self.points_left -= points;
            return Mark::Area(region, fill);
        }
        notices.add(Shortfall::FillReplaced, None);
        let ink = fill.hatches[0].stroke.colour.unwrap_or(BLACK);
        let paper = fill.colour.unwrap_or(WHITE);
        let tone = [0, 1, 2].map(|it| paper[it] + (ink[it] - paper[it]) * TONE_SHARE);
        Mark::Area(region, plain(tone))
    }
}
