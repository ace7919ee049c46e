//! Whether chords make a difference to a shape, as its records tell.

use oriel_ifc::{Class, Entity, attr, class};

/// The records that bring no curve of their own. Their subtypes may.
const STRAIGHT: [Class; 32] = [
    class::IfcAdvancedBrep,
    class::IfcArbitraryClosedProfileDef,
    class::IfcArbitraryProfileDefWithVoids,
    class::IfcBlock,
    class::IfcBooleanClippingResult,
    class::IfcBooleanResult,
    class::IfcCartesianPoint,
    class::IfcClosedShell,
    class::IfcCompositeCurve,
    class::IfcCompositeCurveSegment,
    class::IfcCompositeProfileDef,
    class::IfcConnectedFaceSet,
    class::IfcCsgSolid,
    class::IfcDerivedProfileDef,
    class::IfcExtrudedAreaSolid,
    class::IfcFaceBasedSurfaceModel,
    class::IfcFacetedBrep,
    class::IfcFacetedBrepWithVoids,
    class::IfcLine,
    class::IfcMappedItem,
    class::IfcMirroredProfileDef,
    class::IfcOpenShell,
    class::IfcPlane,
    class::IfcPolygonalFaceSet,
    class::IfcPolyline,
    class::IfcRectangleProfileDef,
    class::IfcRectangularPyramid,
    class::IfcShellBasedSurfaceModel,
    class::IfcTrapeziumProfileDef,
    class::IfcTriangulatedFaceSet,
    class::IfcTriangulatedIrregularNetwork,
    class::IfcTrimmedCurve,
];

/// How a shape answers to halving its chords.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Curvedness {
    /// It stays as it is.
    Flat,
    /// It may change.
    Curved,
}

impl Curvedness {
    /// What one record adds to a shape, apart from the records that it refers to.
    pub(super) fn of(entity: Entity) -> Self {
        let is_straight = match entity.class() {
            Some(class::IfcIndexedPolyCurve) => !has_arcs(entity),
            Some(class) => STRAIGHT.contains(&class),
            None => false,
        };
        if is_straight {
            Self::Flat
        } else {
            Self::Curved
        }
    }
}

fn has_arcs(curve: Entity) -> bool {
    let mut segments = curve.list(attr::Segments).into_iter().flatten();
    segments.any(|segment| {
        !segment
            .typed()
            .is_some_and(|(kind, _)| kind.eq_ignore_ascii_case("IfcLineIndex"))
    })
}
