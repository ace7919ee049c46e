//! IfcCurveStyle and its fonts.

use super::paper::Paper;
use crate::style::colour;
use oriel_ifc::{Cause, Entity, Fault, attr, class};
use oriel_scene::Stroke;

/// The width of the usual pen, on paper.
const USUAL_PEN_MM: f32 = 0.25;

/// A longer dash than this is a mistake.
const MAX_DASH_M: f32 = 1e9;

/// The fonts of ISO 10303-46: drawn and skipped millimetres on paper.
const PREDEFINED: [(&str, &[[f32; 2]]); 5] = [
    ("continuous", &[]),
    ("dashed", &[[4.0, 1.5]]),
    ("chain", &[[7.0, 1.0], [1.0, 1.0]]),
    ("chain double dash", &[[7.0, 1.0], [1.0, 1.0], [1.0, 1.0]]),
    ("dotted", &[[1.0, 1.0]]),
];

/// Each of colour, width and font comes from the first style that gives it, and not 'by layer'.
pub(super) fn read(styles: &[Entity], paper: Paper) -> Result<Stroke, Fault> {
    let mut ink = None;
    let mut width_m = None;
    let mut dashes_m = None;
    for &style in styles.iter().filter(|style| style.is(class::IfcCurveStyle)) {
        if let Some(given) = style.optional_entity(attr::CurveColour)? {
            ink = ink.or(colour(given)?);
        }
        width_m = width_m.or(width(style, paper));
        if let Some(font) = style.optional_entity(attr::CurveFont)? {
            dashes_m = dashes_m.or(dashes(font, style, paper)?);
        }
    }
    Ok(Stroke {
        colour: ink,
        width_m: width_m.unwrap_or(0.0),
        dashes_m: dashes_m.unwrap_or_default(),
    })
}

pub(super) fn predefined(name: &str, paper: Paper) -> Option<Vec<[f32; 2]>> {
    let (_, pattern) = PREDEFINED
        .iter()
        .find(|(known, _)| name.eq_ignore_ascii_case(known))?;
    Some(
        pattern
            .iter()
            .map(|dash| dash.map(|length| length * paper.millimetre_m()))
            .collect(),
    )
}

/// A curve style's width in the model. A ratio is of the usual pen.
fn width(style: Entity, paper: Paper) -> Option<f32> {
    paper
        .size_m(
            style,
            style.get(attr::CurveWidth)?,
            USUAL_PEN_MM * paper.millimetre_m(),
        )
        .map(f32::abs)
}

fn dashes(font: Entity, style: Entity, paper: Paper) -> Result<Option<Vec<[f32; 2]>>, Fault> {
    let scaling = font.optional_real(attr::CurveFontScaling).unwrap_or(1.0) as f32;
    let font = font
        .optional_entity(attr::CurveFont)?
        .or(font.optional_entity(attr::CurveStyleFont)?)
        .unwrap_or(font);
    let pattern = if font.is(class::IfcPreDefinedCurveFont) {
        let Some(pattern) = predefined(&font.text(attr::Name).unwrap_or_default(), paper) else {
            return Ok(None);
        };
        pattern
    } else {
        let length =
            |dash: Entity, name| Ok::<_, Fault>(paper.length_m(style, dash.length(name)?.abs()));
        let dash = |dash| {
            Ok([
                length(dash, attr::VisibleSegmentLength)?,
                length(dash, attr::InvisibleSegmentLength)?,
            ])
        };
        font.entities(attr::PatternList)
            .take(Stroke::MAX_DASHES)
            .map(|found| dash(found?))
            .collect::<Result<_, Fault>>()?
    };
    let scaled: Vec<_> = pattern
        .iter()
        .map(|dash| dash.map(|length| length * scaling))
        .collect();
    if !scaled
        .as_flattened()
        .iter()
        .all(|length| (0.0..MAX_DASH_M).contains(length))
    {
        return Err(font.fault(Cause::OutOfRange(attr::PatternList)));
    }
    Ok(Some(if scaled.iter().all(|[_, skipped]| *skipped == 0.0) {
        Vec::new()
    } else {
        scaled
    }))
}
