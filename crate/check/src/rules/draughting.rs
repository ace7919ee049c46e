//! The dimensions and symbols of IFC2X3's drawings.

use super::{Logical, Rule, Subject, rule};
use crate::Class;
use crate::attr::*;
use crate::class::*;
use crate::subject::all;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcAnnotationSymbolOccurrence, "WR31", "The item must be a symbol.", |it| it.only(Item, &[IfcDefinedSymbol])),
    rule(IfcPreDefinedDimensionSymbol, "WR31", SYMBOL_NAME,
        |it| it.text_in(Name, "arc length|conical taper|counterbore|countersink|depth|diameter|plus minus|radius|slope|\
            spherical diameter|spherical radius|square")),
    rule(IfcPreDefinedPointMarkerSymbol, "WR31", SYMBOL_NAME,
        |it| it.text_in(Name, "asterisk|circle|dot|plus|square|triangle|x")),
    rule(IfcPreDefinedTerminatorSymbol, "WR31", SYMBOL_NAME,
        |it| it.text_in(Name, "blanked arrow|blanked box|blanked dot|dimension origin|filled arrow|filled box|filled dot|\
            integral symbol|open arrow|slash|unfilled arrow")),

    rule(IfcDimensionCurve, "WR51", "A dimension curve must be in a callout.",
        |it| Some(!it.referrers(IfcDraughtingCallout, Contents).is_empty())),
    rule(IfcDimensionCurve, "WR52", "A dimension curve must have at most one terminator at each end.",
        has_one_terminator_at_each_end),
    rule(IfcDimensionCurve, "WR53", "The symbols on a dimension curve must be its terminators.",
        |it| Some(it.referrers(IfcTerminatorSymbol, AnnotatedCurve).iter().all(|it| it.is(IfcDimensionCurveTerminator)))),
    rule(IfcDimensionCurveTerminator, "WR61", "A terminator must be on a dimension curve.",
        |it| it.only(AnnotatedCurve, &[IfcDimensionCurve])),
    rule(IfcDimensionCurveDirectedCallout, "WR41", "The callout must have exactly one dimension curve.",
        |it| Some(it.count(Contents, &[IfcDimensionCurve]) == 1)),
    rule(IfcDimensionCurveDirectedCallout, "WR42", "The callout must have at most two projection curves.",
        |it| Some(it.count(Contents, &[IfcProjectionCurve]) <= 2)),
    rule(IfcStructuredDimensionCallout, "WR31", "Each text must be named as a value, a tolerance, a unit, a prefix or a suffix.",
        |it| all(it.each(Contents).filter(|it| it.is(IfcAnnotationTextOccurrence))
            .map(|text| text.text_in(Name, "dimension value|tolerance value|unit text|prefix text|suffix text")))),

    rule(IfcDimensionCalloutRelationship, "WR11", "The name must be 'primary' or 'secondary'.",
        |it| it.text_in(Name, "primary|secondary")),
    rule(IfcDimensionCalloutRelationship, "WR12", FROM_DIMENSION, |it| it.only(RelatingDraughtingCallout, &DIMENSIONS)),
    rule(IfcDimensionCalloutRelationship, "WR13", "The related callout must have no dimension curve of its own.",
        |it| it.never(RelatedDraughtingCallout, IfcDimensionCurveDirectedCallout)),
    rule(IfcDimensionPair, "WR11", "The name must be 'chained' or 'parallel'.", |it| it.text_in(Name, "chained|parallel")),
    rule(IfcDimensionPair, "WR12", FROM_DIMENSION, |it| it.only(RelatingDraughtingCallout, &DIMENSIONS)),
    rule(IfcDimensionPair, "WR13", "The related callout must be a dimension.",
        |it| it.only(RelatedDraughtingCallout, &DIMENSIONS)),
];

const SYMBOL_NAME: &str = "The name must be that of one of the standard's symbols.";
const FROM_DIMENSION: &str = "The relating callout must be a dimension.";
const DIMENSIONS: [Class; 4] = [
    IfcAngularDimension,
    IfcDiameterDimension,
    IfcLinearDimension,
    IfcRadiusDimension,
];

fn has_one_terminator_at_each_end(curve: Subject) -> Logical {
    let symbols = curve.referrers(IfcTerminatorSymbol, AnnotatedCurve);
    let count = |end| {
        symbols
            .iter()
            .filter(|it| it.word_is(Role, end) == Some(true))
            .count()
    };
    Some(count("ORIGIN") <= 1 && count("TARGET") <= 1)
}
