//! What is on a sheet: areas, lines and text, in groups.

use crate::chain::Path;
use crate::region::{Region, flat_bounds};
use crate::scene::Item;
use crate::text::Label;
use glam::DVec2;
use oriel_geometry::FillStyle;
use oriel_inspect::Link;
use oriel_kernel::Bounds;
use std::f64::consts::TAU;
use std::rc::Rc;

/// sRGB, from 0 to 1.
pub(crate) type Colour = [f32; 3];

pub(crate) const BLACK: Colour = [0.0; 3];
pub(crate) const GREY: Colour = [0.42; 3];
pub(crate) const WHITE: Colour = [1.0; 3];

/// A circle is drawn with so many sides.
const SIDES_PER_TURN: f64 = 64.0;

/// The marks of one element, of several that read as one, or of a part of the sheet.
pub(crate) struct Group {
    /// An IFC class, or a word such as `dimensions`.
    pub class: String,
    pub element: Option<Owner>,
    pub marks: Vec<Mark>,
}

/// The element that a group shows.
pub(crate) struct Owner {
    pub source: usize,
    pub link: Link,
}

pub(crate) enum Mark {
    Area(Region, Rc<FillStyle>),
    /// An element's own share of an area that a later group draws.
    Share(Region),
    Lines(Vec<Path>, Pen),
    Text(Label),
}

/// How lines are drawn. Lengths are on paper.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pen {
    /// What the lines are, such as `cut`.
    pub role: &'static str,
    pub width_mm: f64,
    pub colour: Colour,
    /// Drawn and skipped lengths, in turn.
    pub dashes_mm: Vec<f64>,
}

/// The widths of ISO 128, for a sheet at 1:100.
pub(crate) mod width {
    pub const HEAVY_MM: f64 = 0.35;
    pub const MEDIUM_MM: f64 = 0.18;
    pub const THIN_MM: f64 = 0.13;
    pub const FINE_MM: f64 = 0.09;
}

impl Pen {
    pub fn new(role: &'static str, width_mm: f64) -> Self {
        Self {
            role,
            width_mm,
            colour: BLACK,
            dashes_mm: Vec::new(),
        }
    }

    /// The long dashes and dots of axes and levels.
    pub fn chain(role: &'static str) -> Self {
        Self {
            colour: GREY,
            dashes_mm: vec![6.0, 1.0, 0.5, 1.0],
            ..Self::new(role, width::THIN_MM)
        }
    }
}

impl Group {
    pub fn new(class: &str, marks: Vec<Mark>) -> Self {
        Self {
            class: class.into(),
            element: None,
            marks,
        }
    }

    pub fn of(item: &Item, marks: Vec<Mark>) -> Self {
        let link = Link::from(item.entity);
        Self {
            class: link.class.clone(),
            element: Some(Owner {
                source: item.source,
                link,
            }),
            marks,
        }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.marks.iter().map(|mark| match mark {
            Mark::Area(region, _) | Mark::Share(region) => region.bounds(),
            Mark::Lines(paths, _) => flat_bounds(paths.iter().flatten().copied()),
            Mark::Text(label) => flat_bounds(label.corners()),
        }))
    }
}

impl Mark {
    /// A simple polygon in one colour.
    pub fn solid(ring: Vec<DVec2>, colour: Colour) -> Self {
        Self::Area(Region(vec![vec![ring]]), plain(colour))
    }
}

pub(crate) fn plain(colour: Colour) -> Rc<FillStyle> {
    Rc::new(FillStyle {
        colour: Some(colour),
        hatches: Vec::new(),
    })
}

/// The arc that starts at `centre + radius`, and turns anticlockwise.
pub(crate) fn arc(centre: DVec2, radius: DVec2, turn_rad: f64) -> Path {
    let steps = (turn_rad.abs() / TAU * SIDES_PER_TURN).ceil().max(1.0);
    let point =
        |step| centre + DVec2::from_angle(turn_rad * f64::from(step) / steps).rotate(radius);
    (0..=steps as u32).map(point).collect()
}

pub(crate) fn circle(centre: DVec2, radius_m: f64) -> Path {
    let mut path = arc(centre, DVec2::X * radius_m, TAU);
    path.pop();
    path.push(path[0]);
    path
}
