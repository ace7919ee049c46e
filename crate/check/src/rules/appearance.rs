//! Styles, textures, text and layers.

use super::{Logical, Rule, Subject, rule};
use crate::Class;
use crate::attr::*;
use crate::class::*;
use crate::subject::{all, same};
use oriel_step::Value;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcStyledItem, "WR11", "A styled item must have one style assignment.", |it| Some(it.size(Styles)? == 1)),
    rule(IfcStyledItem, "ApplicableItem WR12", "A styled item must not style another.",
        |it| it.never(Item, IfcStyledItem)),
    rule(IfcStyledRepresentation, "OnlyStyledItems WR21", "The items must be styled items.",
        |it| it.only(Items, &[IfcStyledItem])),
    rule(IfcSurfaceStyle, "MaxOneShading WR11", "There must be at most one shading.",
        |it| at_most_one(it, IfcSurfaceStyleShading)),
    rule(IfcSurfaceStyle, "MaxOneLighting WR12", "There must be at most one lighting style.",
        |it| at_most_one(it, IfcSurfaceStyleLighting)),
    rule(IfcSurfaceStyle, "MaxOneRefraction WR13", "There must be at most one refraction style.",
        |it| at_most_one(it, IfcSurfaceStyleRefraction)),
    rule(IfcSurfaceStyle, "MaxOneTextures WR14", "There must be at most one list of textures.",
        |it| at_most_one(it, IfcSurfaceStyleWithTextures)),
    rule(IfcSurfaceStyle, "MaxOneExtDefined WR15", "There must be at most one external style.",
        |it| at_most_one(it, IfcExternallyDefinedSurfaceStyle)),

    rule(IfcBlobTexture, "SupportedRasterFormat WR11", "The format must be BMP, JPG, GIF or PNG.",
        |it| it.text_in(RasterFormat, "BMP|JPG|GIF|PNG")),
    rule(IfcBlobTexture, "RasterCodeByteStream", "The image must be whole bytes.",
        |it| Some(bit_count(it.get(RasterCode)?)?.is_multiple_of(8))),
    rule(IfcPixelTexture, "MinPixelInS WR21", "The width must be at least 1.", |it| Some(it.number(Width)? >= 1.0)),
    rule(IfcPixelTexture, "MinPixelInT WR22", "The height must be at least 1.", |it| Some(it.number(Height)? >= 1.0)),
    rule(IfcPixelTexture, "NumberOfColours WR23", "A pixel must have 1 to 4 components.",
        |it| Some((1.0..=4.0).contains(&it.number(ColourComponents)?))),
    rule(IfcPixelTexture, "SizeOfPixelList WR24", "There must be width times height pixels.",
        |it| Some(it.size(Pixel)? as f64 == it.number(Width)? * it.number(Height)?)),
    rule(IfcPixelTexture, "PixelAsByteAndSameLength", "All pixels must be the same number of whole bytes.",
        |it| Some(same(it.list(Pixel).ok()?.map(bit_count))?
            && bit_count(it.list(Pixel).ok()?.next()?)?.is_multiple_of(8))),
    rule(IfcTextureMap, "WR11", "A texture map must be on a surface model or a faceted B-rep.",
        is_on_faces),

    rule(IfcCurveStyle, "MeasureOfWidth WR11", "A width must be a positive length, or 'by layer'.",
        |it| is_curve_width(it.get(CurveWidth)?)),
    rule(IfcCurveStyle, "IdentifiableCurveStyle", "A curve style must have a font, a width or a colour.",
        |it| Some(it.has(CurveFont) || it.has(CurveWidth) || it.has(CurveColour))),
    rule(IfcCurveStyleFontPattern, "VisibleLengthGreaterEqualZero WR01", "A dash must not have a negative length.",
        |it| Some(it.number(VisibleSegmentLength)? >= 0.0)),
    rule(IfcDraughtingPreDefinedColour, "PreDefinedColourNames WR31",
        "The name must be one of the eight colours, or 'by layer'.",
        |it| it.text_in(Name, "black|red|green|blue|yellow|magenta|cyan|white|by layer")),
    rule(IfcDraughtingPreDefinedCurveFont, "PreDefinedCurveFontNames WR31",
        "The name must be one of the five line patterns, or 'by layer'.",
        |it| it.text_in(Name, "continuous|chain|chain double dash|dashed|dotted|by layer")),
    rule(IfcDraughtingPreDefinedTextFont, "WR31", "The name must be font A or B of ISO 3098-1.",
        |it| it.text_in(Name, "ISO 3098-1 font A|ISO 3098-1 font B")),

    rule(IfcFillAreaStyle, "MaxOneColour WR11", "A fill must have at most one colour.",
        |it| Some(it.count(FillStyles, COLOURS) <= 1)),
    rule(IfcFillAreaStyle, "MaxOneExtHatchStyle WR12", "A fill must have at most one external hatch.",
        |it| Some(it.count(FillStyles, &[IfcExternallyDefinedHatchStyle]) <= 1)),
    rule(IfcFillAreaStyle, "ConsistentHatchStyleDef WR13",
        "A fill must be an external hatch alone, or at most one colour with either hatching or tiles.",
        is_correct_fill),
    rule(IfcFillAreaStyleHatching, "WR21", "Hatch lines must repeat in one direction only.",
        |it| it.never(StartOfNextHatchLine, IfcTwoDirectionRepeatFactor)),
    rule(IfcFillAreaStyleHatching, "PatternStart2D WR22", "The pattern's start must be 2D.",
        |it| it.dim_is(PatternStart, 2)),
    rule(IfcFillAreaStyleHatching, "RefHatchLine2D WR23", "The reference point must be 2D.",
        |it| it.dim_is(PointOfReferenceHatchLine, 2)),
    rule(IfcTextLiteralWithExtent, "WR31", "A text's extent must not be a placed box.",
        |it| it.never(Extent, IfcPlanarBox)),
    rule(IfcTextStyleFontModel, "MeasureOfFontSize WR31", "A font size must be a length above zero.",
        |it| is_font_size(it.get(FontSize)?)),

    rule(IfcPresentationLayerAssignment, "ApplicableItems",
        "A layer must hold shapes, geometric items or mapped items.",
        |it| it.only(AssignedItems, &[IfcShapeRepresentation, IfcGeometricRepresentationItem, IfcMappedItem])),
    rule(IfcPresentationLayerWithStyle, "ApplicableOnlyToItems", "A styled layer must hold geometric or mapped items.",
        |it| it.only(AssignedItems, &[IfcGeometricRepresentationItem, IfcMappedItem])),
    rule(IfcAnnotationCurveOccurrence, "WR31", "The item must be a curve.", |it| it.only(Item, &[IfcCurve])),
    rule(IfcAnnotationFillAreaOccurrence, "WR31", "The item must be a fill area.",
        |it| it.only(Item, &[IfcAnnotationFillArea])),
    rule(IfcAnnotationTextOccurrence, "WR31", "The item must be a text.", |it| it.only(Item, &[IfcTextLiteral])),
    rule(IfcAnnotationSurfaceOccurrence, "WR31", "The item must be a surface or a solid.",
        |it| it.only(Item, SURFACES)),
    rule(IfcAnnotationSurface, "WR01", "The item must be a surface, a solid or a boolean.",
        |it| Some(it.only(Item, SURFACES)? || it.only(Item, &[IfcBooleanResult, IfcCsgPrimitive3D])?)),
];

const COLOURS: &[Class] = &[IfcColourSpecification, IfcPreDefinedColour];
const SURFACES: &[Class] = &[
    IfcSurface,
    IfcShellBasedSurfaceModel,
    IfcFaceBasedSurfaceModel,
    IfcSolidModel,
];

fn at_most_one(style: Subject, of: Class) -> Logical {
    Some(style.count(Styles, &[of]) <= 1)
}

/// A binary's first digit says how many bits of the second are padding.
fn bit_count(binary: Value) -> Option<usize> {
    let [b'"', padding @ b'0'..=b'3', digits @ .., b'"'] = binary.source() else {
        return None;
    };
    (4 * digits.len()).checked_sub(usize::from(padding - b'0'))
}

fn is_curve_width(width: Value) -> Logical {
    let (name, inside) = width.typed()?;
    let is_by_layer =
        name.eq_ignore_ascii_case("IfcDescriptiveMeasure") && inside.string()? == "by layer";
    Some(name.eq_ignore_ascii_case("IfcPositiveLengthMeasure") || is_by_layer)
}

fn is_font_size(size: Value) -> Logical {
    let (name, inside) = size.typed()?;
    all([
        Some(name.to_ascii_uppercase().ends_with("LENGTHMEASURE")),
        inside.real().map(|size| size > 0.0),
    ])
}

/// The standard's IfcCorrectFillAreaStyle.
fn is_correct_fill(style: Subject) -> Logical {
    let kinds: [&[Class]; 4] = [
        &[IfcExternallyDefinedHatchStyle],
        &[IfcFillAreaStyleHatching],
        &[IfcFillAreaStyleTiles],
        COLOURS,
    ];
    let counts = kinds.map(|classes| style.count(FillStyles, classes));
    Some(matches!(
        counts,
        [1, 0, 0, 0] | [0, 0, _, 0..=1] | [0, _, 0, 0..=1]
    ))
}

fn is_on_faces(map: Subject) -> Logical {
    let faceted = [
        IfcShellBasedSurfaceModel,
        IfcFaceBasedSurfaceModel,
        IfcFacetedBrep,
        IfcFacetedBrepWithVoids,
    ];
    map.referrers(IfcAnnotationSurface, TextureCoordinates)
        .first()?
        .only(Item, &faceted)
}
