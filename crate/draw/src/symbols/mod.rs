//! What a draughtsman adds to the elements: swings, labels, axes, levels and dimensions.

mod annotations;
mod axes;
mod dimensions;
mod doors;
mod label_place;
mod rooms;

use crate::cut;
use crate::marks::Group;
use crate::message::{Notices, Shortfall};
use crate::projection::Projection;
use crate::scene::Scene;
use oriel_kernel::{Budget, OverBudget};

/// The height of the em square of ordinary lettering, on paper.
pub(crate) const TEXT_MM: f64 = 2.5;

/// One sheet's drawing at one scale, without its frame and title.
pub(crate) struct Content {
    pub groups: Vec<Group>,
    /// A line for each room that has only a mark in place of its label.
    pub room_key: Vec<String>,
    pub notices: Notices,
}

/// What all symbols of a sheet are drawn with.
struct Board<'a> {
    scene: &'a Scene<'a>,
    projection: &'a Projection<'a>,
    /// What a millimetre on paper stands for.
    millimetre_m: f64,
    budget: &'a Budget,
}

pub(crate) fn compose(
    scene: &Scene,
    projection: &Projection,
    scale: f64,
    budget: &Budget,
) -> Result<Content, OverBudget> {
    let millimetre_m = scale / 1000.0;
    let mut notices = projection.notices.clone();
    let mut groups = cut::elements(projection, millimetre_m, &mut notices, budget)?;
    let mut room_key = Vec::new();
    if !scene.options.is_cut_only() {
        let board = Board {
            scene,
            projection,
            millimetre_m,
            budget,
        };
        doors::add_swings(&board, &mut groups, &mut notices);
        groups.extend(annotations::annotations(&board)?);
        groups.splice(
            0..0,
            axes::grids(&board).into_iter().chain(axes::levels(&board)),
        );
        groups.extend(dimensions::dimensions(&board, &mut notices));
        room_key = rooms::add_labels(&board, &mut groups, &mut notices)?;
    }
    if groups.is_empty() {
        notices.add(Shortfall::SheetEmpty, None);
    }
    Ok(Content {
        groups,
        room_key,
        notices,
    })
}
