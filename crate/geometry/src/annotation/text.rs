//! IfcTextLiteral and IfcTextStyle.

use super::paper::Paper;
use crate::style::colour;
use oriel_ifc::{Attr, Entity, Fault, attr, class};
use oriel_scene::{Text, TextPath, TextStyle};
use std::ops::Range;

/// The usual lettering on a drawing.
const USUAL_SIZE_MM: f32 = 2.5;

/// An extent or a size of lettering outside this range is a mistake, and counts as not given.
const SIZES_M: Range<f64> = 1e-6..1e6;

/// The width of an average character. Only the page has the fonts.
const CHARACTER_EM: f32 = 0.62;

/// Indents and spacings are held within this.
const MAX_SPACING_EM: f32 = 100.0;

/// A text in the viewer's own ink, and as large as its extent allows.
pub(super) fn plain(literal: Entity, paper: Paper) -> Result<Text, Fault> {
    let extent = literal.optional_entity(attr::Extent)?;
    let side = |name| {
        extent?
            .optional_length(name)
            .filter(|length| SIZES_M.contains(length))
            .map(|length| length as f32)
    };
    let alignment = keyword(literal, attr::BoxAlignment);
    let share = |low: &str, high: &str| {
        if alignment.contains(high) {
            1.0
        } else if alignment.contains(low) || alignment.is_empty() {
            0.0
        } else {
            0.5
        }
    };
    let content = literal.text(attr::Literal).unwrap_or_default();
    let extent_m = side(attr::SizeInX).zip(side(attr::SizeInY));
    Ok(Text {
        size_m: extent_m.map_or(USUAL_SIZE_MM * paper.millimetre_m(), |extent_m| {
            size_to_fill(&content, extent_m)
        }),
        content: content.into(),
        extent_m: extent_m.map(Into::into),
        anchor: [share("left", "right"), share("bottom", "top")],
        path: match literal.word(attr::Path).as_deref() {
            Some("LEFT") => TextPath::Left,
            Some("UP") => TextPath::Up,
            Some("DOWN") => TextPath::Down,
            _ => TextPath::Right,
        },
        style: TextStyle::default(),
    })
}

/// The size at which a text about fills its extent.
fn size_to_fill(content: &str, (width_m, height_m): (f32, f32)) -> f32 {
    let line_count = content.lines().count().max(1);
    let longest = content
        .lines()
        .map(|line| line.chars().count())
        .fold(1, usize::max);
    (height_m / line_count as f32).min(width_m / (CHARACTER_EM * longest as f32))
}

pub(super) fn apply_style(text: &mut Text, style: Entity, paper: Paper) -> Result<(), Fault> {
    if let Some(font) = style.optional_entity(attr::TextFontStyle)? {
        apply_font(text, font, style, paper);
    }
    if let Some(model) = style.optional_entity(attr::TextStyle)? {
        apply_text_model(text, model, style, paper);
    }
    if let Some(appearance) = style.optional_entity(attr::TextCharacterAppearance)? {
        let given = |name| {
            Ok::<_, Fault>(
                appearance
                    .optional_entity(name)?
                    .map(colour)
                    .transpose()?
                    .flatten(),
            )
        };
        text.style.colour = given(attr::Colour)?;
        text.style.background = given(attr::BackgroundColour)?;
    }
    Ok(())
}

fn apply_font(text: &mut Text, font: Entity, style: Entity, paper: Paper) {
    let named = font
        .list(attr::FontFamily)
        .into_iter()
        .flatten()
        .filter_map(|family| family.untyped().string());
    let by_name = font
        .text(attr::Name)
        .filter(|_| !font.is(class::IfcTextStyleFontModel));
    text.style.families = named.chain(by_name).map(Into::into).collect();
    text.style.slant = keyword(font, attr::FontStyle);
    text.style.variant = keyword(font, attr::FontVariant);
    text.style.weight = keyword(font, attr::FontWeight);
    let size_m = font
        .get(attr::FontSize)
        .and_then(|size| paper.size_m(style, size, text.size_m));
    text.size_m = size_m
        .filter(|&size| size > SIZES_M.start as f32)
        .unwrap_or(text.size_m);
}

/// IfcTextStyleTextModel, or IFC2X3's IfcTextStyleWithBoxCharacteristics.
fn apply_text_model(text: &mut Text, model: Entity, style: Entity, paper: Paper) {
    if let Some(height_m) = model
        .optional_length(attr::BoxHeight)
        .filter(|height| SIZES_M.contains(height))
    {
        text.size_m = height_m as f32;
    }
    let size_m = text.size_m;
    let ems = |name| {
        Some(
            (paper.size_m(style, model.get(name)?, size_m)? / size_m)
                .clamp(-MAX_SPACING_EM, MAX_SPACING_EM),
        )
    };
    text.style.align = keyword(model, attr::TextAlign);
    text.style.decoration = keyword(model, attr::TextDecoration);
    text.style.transform = keyword(model, attr::TextTransform);
    text.style.indent_em = ems(attr::TextIndent).unwrap_or(0.0);
    text.style.letter_spacing_em = ems(attr::LetterSpacing)
        .or(ems(attr::CharacterSpacing))
        .unwrap_or(0.0);
    text.style.word_spacing_em = ems(attr::WordSpacing).unwrap_or(0.0);
    text.style.line_height_em = ems(attr::LineHeight).filter(|&height| height > 0.0);
}

fn keyword(owner: Entity, name: Attr) -> String {
    owner
        .text(name)
        .unwrap_or_default()
        .trim()
        .to_ascii_lowercase()
}
