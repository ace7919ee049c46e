//! IfcTextLiteral and IfcTextStyle.

use super::Paper;
use crate::style::colour;
use crate::{Attr, Entity, Fault, attr, class};
use oriel_scene::{Text, TextPath, TextStyle};

/// The usual lettering on a drawing.
const USUAL_SIZE_MM: f32 = 2.5;

/// In the viewer's own ink, and as large as its extent allows.
pub(super) fn plain(literal: Entity, paper: Paper) -> Result<Text, Fault> {
    let extent = literal.optional_entity(attr::Extent)?;
    let side = |name| {
        extent?
            .optional_length(name)
            .filter(|length| (1e-9..1e9).contains(length))
            .map(|length| length as f32)
    };
    let alignment = keyword(literal, attr::BoxAlignment);
    let share = |low: &str, high: &str| match () {
        () if alignment.contains(high) => 1.0,
        () if alignment.contains(low) || alignment.is_empty() => 0.0,
        () => 0.5,
    };
    let (content, extent_m) = (
        literal.text(attr::Literal).unwrap_or_default(),
        side(attr::SizeInX).zip(side(attr::SizeInY)),
    );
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

/// Going by an average character, since only the page has the fonts.
fn size_to_fill(content: &str, (width_m, height_m): (f32, f32)) -> f32 {
    let (lines, longest) = content.lines().fold((0, 1), |(lines, longest), line| {
        (lines + 1, line.chars().count().max(longest))
    });
    (height_m / lines.max(1) as f32).min(width_m / (0.62 * longest as f32))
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
        (text.style.colour, text.style.background) =
            (given(attr::Colour)?, given(attr::BackgroundColour)?);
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
    text.size_m = size_m.filter(|&size| size > 1e-6).unwrap_or(text.size_m);
}

/// IfcTextStyleTextModel, or IFC2X3's IfcTextStyleWithBoxCharacteristics.
fn apply_text_model(text: &mut Text, model: Entity, style: Entity, paper: Paper) {
    if let Some(height_m) = model
        .optional_length(attr::BoxHeight)
        .filter(|height| (1e-6..1e6).contains(height))
    {
        text.size_m = height_m as f32;
    }
    let size_m = text.size_m;
    let ems =
        |name| Some((paper.size_m(style, model.get(name)?, size_m)? / size_m).clamp(-100.0, 100.0));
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
