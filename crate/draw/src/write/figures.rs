//! A sheet as plain data, for a page that paints it on a canvas.

use super::{Stroke, css, strokes};
use crate::chain::Path;
use crate::message::DrawError;
use crate::sheet::{Drawing, Sheet};
use serde::Serialize;

/// The figures of one element, of several that read as one, or of a part of the sheet.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
pub struct FigureGroup {
    /// An IFC class, or a word such as `levels`.
    pub class: String,
    /// The position of the element's model, and its id.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub element: Option<(usize, u32)>,
    /// In the order in which they are painted.
    pub figures: Vec<DrawingFigure>,
}

/// Something to paint. Lengths are in millimetres, and points count from the sheet's top left
/// corner. Each path has X and Y in turn. Colours are those of CSS.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase")]
#[allow(missing_docs)]
pub enum DrawingFigure {
    /// What lies within an odd number of the paths. Without a colour it is only the element's shape.
    Area {
        paths: Vec<Vec<f64>>,
        colour: Option<String>,
    },
    /// `role` is the class that they have in the SVG.
    Lines {
        paths: Vec<Vec<f64>>,
        role: &'static str,
        colour: String,
        width: f64,
        dashes: Vec<f64>,
    },
    /// `anchor` is the share of the text that comes before the point, and `angle` is clockwise, in
    /// radians.
    Text {
        text: String,
        x: f64,
        y: f64,
        size: f64,
        angle: f64,
        anchor: f64,
        colour: String,
    },
}

impl Drawing {
    /// All that is on the sheet, in the order in which it is painted.
    pub fn figures(&self) -> Result<Vec<FigureGroup>, DrawError> {
        let sheet = self.only_sheet()?;
        let groups = sheet.groups().map(|group| {
            let strokes = strokes(group, sheet.millimetre_m()).into_iter();
            FigureGroup {
                class: group.class.clone(),
                element: group.element.as_ref().map(|it| (it.source, it.link.id)),
                figures: strokes.map(|stroke| figure(sheet, stroke)).collect(),
            }
        });
        Ok(groups.collect())
    }
}

fn figure(sheet: &Sheet, stroke: Stroke) -> DrawingFigure {
    let to_micrometre = |millimetres: f64| (millimetres * 1000.0).round() / 1000.0;
    let flat = |path: &Path| {
        let numbers = path
            .iter()
            .flat_map(|&point| sheet.on_screen(point).to_array());
        numbers.map(to_micrometre).collect()
    };
    match stroke {
        Stroke::Fill(region, colour) => DrawingFigure::Area {
            paths: region.outline().iter().map(flat).collect(),
            colour: Some(css(colour)),
        },
        Stroke::Share(region) => DrawingFigure::Area {
            paths: region.outline().iter().map(flat).collect(),
            colour: None,
        },
        Stroke::Lines(paths, pen) => DrawingFigure::Lines {
            paths: paths.iter().map(flat).collect(),
            role: pen.role,
            colour: css(pen.colour),
            width: pen.width_mm,
            dashes: pen.dashes_mm.clone(),
        },
        Stroke::Text(label) => DrawingFigure::Text {
            text: label.text.clone(),
            x: sheet.on_screen(label.at).x,
            y: sheet.on_screen(label.at).y,
            size: label.size_m / sheet.millimetre_m(),
            angle: -label.direction.to_angle(),
            anchor: label.anchor.share(),
            colour: css(label.colour),
        },
    }
}
