//! Profiles.

use super::{Logical, Rule, Subject, rule};
use crate::Attr;
use crate::attr::*;
use crate::class::*;
use crate::subject::{all, same};

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcArbitraryClosedProfileDef, "WR1", "The outer curve must be 2D.", |it| it.dim_is(OuterCurve, 2)),
    rule(IfcArbitraryClosedProfileDef, "WR2", "The outer curve must not be a line.",
        |it| it.never(OuterCurve, IfcLine)),
    rule(IfcArbitraryClosedProfileDef, "WR3", "The outer curve must not be an offset curve.",
        |it| it.never(OuterCurve, IfcOffsetCurve2D)),
    rule(IfcArbitraryOpenProfileDef, "WR11", "An open profile must be of the type CURVE.",
        |it| Some(it.is(IfcCenterLineProfileDef) || it.word_is(ProfileType, "CURVE")?)),
    rule(IfcArbitraryOpenProfileDef, "WR12", "The curve must be 2D.", |it| it.dim_is(Curve, 2)),
    rule(IfcArbitraryProfileDefWithVoids, "WR1", "A profile with voids must be of the type AREA.",
        |it| it.word_is(ProfileType, "AREA")),
    rule(IfcArbitraryProfileDefWithVoids, "WR2", "The inner curves must be 2D.", |it| it.dim_is(InnerCurves, 2)),
    rule(IfcArbitraryProfileDefWithVoids, "WR3", "An inner curve must not be a line.",
        |it| it.never(InnerCurves, IfcLine)),
    rule(IfcCompositeProfileDef, "InvariantProfileType WR1", ONE_TYPE, |it| have_one_type(it, Profiles)),
    rule(IfcCompositeProfileDef, "NoRecursion WR2", "A composite profile must not hold another.",
        |it| it.never(Profiles, IfcCompositeProfileDef)),
    rule(IfcDerivedProfileDef, "InvariantProfileType WR1", "A derived profile must be of its parent's type.",
        |it| it.to(ParentProfile)?.word_is(ProfileType, &it.word(ProfileType)?)),
    rule(IfcOpenCrossProfileDef, "CorrectProfileType", "An open profile must be of the type CURVE.",
        |it| it.word_is(ProfileType, "CURVE")),
    rule(IfcOpenCrossProfileDef, "CorrespondingSlopeWidths", "Each width must have one slope.",
        |it| it.same_size(Slopes, Widths)),
    rule(IfcOpenCrossProfileDef, "CorrespondingTags", "There must be one tag more than slopes.",
        |it| Some(it.size(Tags)? == it.size(Slopes)? + 1)),

    rule(IfcCircleHollowProfileDef, "WR1", "The wall must be thinner than the radius.",
        |it| below(it, WallThickness, &[Radius])),
    rule(IfcRoundedRectangleProfileDef, "ValidRadius WR31", RADIUS_FITS,
        |it| fits(it, RoundingRadius, &[XDim, YDim], 0.0)),
    rule(IfcRectangleHollowProfileDef, "ValidWallThickness WR31", THIN_WALL,
        |it| below_half(it, WallThickness, &[XDim, YDim])),
    rule(IfcRectangleHollowProfileDef, "ValidOuterRadius WR32", RADIUS_FITS,
        |it| fits(it, OuterFilletRadius, &[XDim, YDim], 0.0)),
    rule(IfcRectangleHollowProfileDef, "ValidInnerRadius WR33", FILLET_FITS,
        |it| fits(it, InnerFilletRadius, &[XDim, YDim], it.number(WallThickness)?)),

    rule(IfcIShapeProfileDef, "ValidFlangeThickness WR1", THIN_FLANGES,
        |it| below_half(it, FlangeThickness, &[OverallDepth])),
    rule(IfcIShapeProfileDef, "ValidWebThickness WR2", THIN_WEB, |it| below(it, WebThickness, &[OverallWidth])),
    rule(IfcIShapeProfileDef, "ValidFilletRadius WR3", FILLET_FITS,
        fillets_fit_an_i),
    rule(IfcAsymmetricIShapeProfileDef, "ValidFlangeThickness", THIN_FLANGES,
        |it| Some(it.number(BottomFlangeThickness)? + it.number(TopFlangeThickness)? < it.number(OverallDepth)?)),
    rule(IfcAsymmetricIShapeProfileDef, "ValidWebThickness", THIN_WEB,
        |it| below(it, WebThickness, &[BottomFlangeWidth, TopFlangeWidth])),
    rule(IfcAsymmetricIShapeProfileDef, "ValidBottomFilletRadius", FILLET_FITS,
        |it| beside_web(it, BottomFlangeFilletRadius, BottomFlangeWidth)),
    rule(IfcAsymmetricIShapeProfileDef, "ValidTopFilletRadius", FILLET_FITS,
        |it| beside_web(it, TopFlangeFilletRadius, TopFlangeWidth)),
    rule(IfcCShapeProfileDef, "ValidGirth WR1", "The girth must be less than half the depth.",
        |it| below_half(it, Girth, &[Depth])),
    rule(IfcCShapeProfileDef, "WR2", RADIUS_FITS, |it| fits(it, InternalFilletRadius, &[Width, Depth], 0.0)),
    rule(IfcCShapeProfileDef, "ValidInternalFilletRadius", FILLET_FITS,
        |it| fits(it, InternalFilletRadius, &[Width, Depth], it.number(WallThickness)?)),
    rule(IfcCShapeProfileDef, "ValidWallThickness WR3", THIN_WALL, |it| below_half(it, WallThickness, &[Width, Depth])),
    rule(IfcLShapeProfileDef, "ValidThickness", "The legs must be thinner than the depth and the width.",
        |it| below(it, Thickness, &[Depth, Width])),
    rule(IfcLShapeProfileDef, "WR21", "The legs must be thinner than the depth.", |it| below(it, Thickness, &[Depth])),
    rule(IfcLShapeProfileDef, "WR22", "The legs must be thinner than the width.", |it| below(it, Thickness, &[Width])),
    rule(IfcTShapeProfileDef, "ValidFlangeThickness WR1", "The flange must be thinner than the depth.",
        |it| below(it, FlangeThickness, &[Depth])),
    rule(IfcTShapeProfileDef, "ValidWebThickness WR2", THIN_WEB, |it| below(it, WebThickness, &[FlangeWidth])),
    rule(IfcUShapeProfileDef, "ValidFlangeThickness WR21", THIN_FLANGES,
        |it| below_half(it, FlangeThickness, &[Depth])),
    rule(IfcUShapeProfileDef, "ValidWebThickness WR22", THIN_WEB, |it| below(it, WebThickness, &[FlangeWidth])),
    rule(IfcZShapeProfileDef, "ValidFlangeThickness WR21", THIN_FLANGES,
        |it| below_half(it, FlangeThickness, &[Depth])),
];

pub(super) const ONE_TYPE: &str =
    "The profiles must all be of the type AREA, or all of the type CURVE.";
const RADIUS_FITS: &str = "The radius must be at most half of each side.";
const FILLET_FITS: &str = "The fillet must fit into the room that is left for it.";
const THIN_WALL: &str = "The wall must be thinner than half of each side.";
const THIN_FLANGES: &str = "The flanges together must be thinner than the depth.";
const THIN_WEB: &str = "The web must be thinner than the flanges are wide.";

pub(super) fn have_one_type(owner: Subject, profiles: Attr) -> Logical {
    same(
        owner
            .each(profiles)
            .map(|profile| profile.word(ProfileType)),
    )
}

fn below(profile: Subject, small: Attr, sides: &[Attr]) -> Logical {
    all(sides
        .iter()
        .map(|&side| Some(profile.number(small)? < profile.number(side)?)))
}

fn below_half(profile: Subject, small: Attr, sides: &[Attr]) -> Logical {
    all(sides
        .iter()
        .map(|&side| Some(profile.number(small)? < profile.number(side)? / 2.0)))
}

/// Into half of each side, less the wall.
fn fits(profile: Subject, radius: Attr, sides: &[Attr], wall: f64) -> Logical {
    all(sides
        .iter()
        .map(|&side| Some(profile.number(radius)? <= profile.number(side)? / 2.0 - wall)))
}

fn beside_web(profile: Subject, radius: Attr, flange: Attr) -> Logical {
    fits(
        profile,
        radius,
        &[flange],
        profile.number(WebThickness)? / 2.0,
    )
}

fn fillets_fit_an_i(profile: Subject) -> Logical {
    let between_flanges = fits(
        profile,
        FilletRadius,
        &[OverallDepth],
        profile.number(FlangeThickness)?,
    );
    all([
        beside_web(profile, FilletRadius, OverallWidth),
        between_flanges,
    ])
}
