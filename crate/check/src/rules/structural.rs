//! Structural analysis: members, loads, actions and reactions.

use super::{Logical, Rule, Subject, rule};
use crate::Attr;
use crate::attr::*;
use crate::class::*;
use crate::subject::all;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcStructuralPointAction, "SuitableLoadType WR61", AT_POINT, has_point_load),
    rule(IfcStructuralPointReaction, "SuitableLoadType WR61", AT_POINT, has_point_load),
    rule(IfcStructuralLinearAction, "SuitableLoadType WR61", "The load must be a linear force or a temperature.",
        |it| it.only(AppliedLoad, &[IfcStructuralLoadLinearForce, IfcStructuralLoadTemperature])),
    rule(IfcStructuralPlanarAction, "SuitableLoadType WR61", "The load must be a planar force or a temperature.",
        |it| it.only(AppliedLoad, &[IfcStructuralLoadPlanarForce, IfcStructuralLoadTemperature])),
    rule(IfcStructuralLinearAction, "ConstPredefinedType", CONSTANT, |it| it.word_is(PredefinedType, "CONST")),
    rule(IfcStructuralPlanarAction, "ConstPredefinedType", CONSTANT, |it| it.word_is(PredefinedType, "CONST")),
    rule(IfcStructuralCurveAction, "ProjectedIsGlobal", PROJECTED, projected_is_global),
    rule(IfcStructuralSurfaceAction, "ProjectedIsGlobal", PROJECTED, projected_is_global),
    rule(IfcStructuralCurveAction, "SuitablePredefinedType", "An action must not be of the type EQUIDISTANT.",
        |it| Some(!it.word_is(PredefinedType, "EQUIDISTANT")?)),
    rule(IfcStructuralCurveReaction, "SuitablePredefinedType", "A reaction must not be of the type SINUS or PARABOLA.",
        |it| Some(!matches!(&*it.word(PredefinedType)?, "SINUS" | "PARABOLA"))),
    rule(IfcStructuralLoadCase, "IsLoadCasePredefinedType", "A load case must be of the type LOAD_CASE.",
        |it| it.word_is(PredefinedType, "LOAD_CASE")),
    rule(IfcStructuralLoadConfiguration, "ValidListSize", "Each load must have one location.",
        |it| it.same_size(Locations, Values)),

    rule(IfcStructuralSurfaceMemberVarying, "WR61", "A varying member must have a thickness.", |it| Some(it.has(Thickness))),
    rule(IfcStructuralSurfaceMemberVarying, "WR62", "Each location of a thickness must have exactly one item.",
        |it| all(it.to(VaryingThicknessLocation)?.each(ShapeRepresentations).map(|shape| Some(shape.size(Items)? == 1)))),
    rule(IfcStructuralSurfaceMemberVarying, "WR63", "Each location of a thickness must be a point.",
        |it| all(it.to(VaryingThicknessLocation)?.each(ShapeRepresentations)
            .map(|shape| Some(shape.to(Items)?.is_any(&[IfcCartesianPoint, IfcPointOnSurface]))))),

    rule(IfcSurfaceReinforcementArea, "SurfaceAndOrShearAreaSpecified", "At least one area must be given.",
        |it| it.has_any(&[SurfaceReinforcement1, SurfaceReinforcement2, ShearReinforcement])),
    rule(IfcSurfaceReinforcementArea, "NonnegativeArea1", AREA, |it| has_no_negative(it, SurfaceReinforcement1)),
    rule(IfcSurfaceReinforcementArea, "NonnegativeArea2", AREA, |it| has_no_negative(it, SurfaceReinforcement2)),
    rule(IfcSurfaceReinforcementArea, "NonnegativeArea3", AREA, |it| it.is_not_negative(ShearReinforcement)),

    rule(IfcTopologyRepresentation, "WR21", "The items must be topological.",
        |it| it.only(Items, &[IfcTopologicalRepresentationItem])),
    rule(IfcTopologyRepresentation, "WR22", "A topology must say its type.", |it| Some(it.has(RepresentationType))),
    rule(IfcTopologyRepresentation, "WR23", "The items must be of the kind that the topology's type names.",
        items_fit_type),
];

const AT_POINT: &str = "The load must be a single force or a single displacement.";
const CONSTANT: &str = "The action must be of the type CONST.";
const PROJECTED: &str = "A load on a projected length must be in global coordinates.";
const AREA: &str = "An area of reinforcement must not be negative.";

fn has_point_load(activity: Subject) -> Logical {
    activity.only(
        AppliedLoad,
        &[
            IfcStructuralLoadSingleForce,
            IfcStructuralLoadSingleDisplacement,
        ],
    )
}

fn projected_is_global(action: Subject) -> Logical {
    Some(
        !action.word_is(ProjectedOrTrue, "PROJECTED_LENGTH")?
            || action.word_is(GlobalOrLocal, "GLOBAL_COORDS")?,
    )
}

fn has_no_negative(reinforcement: Subject, name: Attr) -> Logical {
    Some(
        reinforcement
            .reals(name)
            .ok()?
            .iter()
            .all(|&area| area >= 0.0),
    )
}

/// The standard's IfcTopologyRepresentationTypes.
fn items_fit_type(topology: Subject) -> Logical {
    let classes: &[_] = match &*topology.text(RepresentationType)? {
        "Vertex" => &[IfcVertex],
        "Edge" => &[IfcEdge],
        "Path" => &[IfcPath],
        "Face" => &[IfcFace],
        "Shell" => &[IfcOpenShell, IfcClosedShell],
        _ => return None,
    };
    topology.only(Items, classes)
}
