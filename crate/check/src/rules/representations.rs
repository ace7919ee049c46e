//! Representations and their contexts.

use super::{Logical, Rule, Subject, rule};
use crate::attr::*;
use crate::class::*;
use crate::{Class, Version};

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcGeometricRepresentationContext, "North2D WR11", "True north must be 2D.",
        |it| it.to(ParentContext).unwrap_or(it).dim_is(TrueNorth, 2)),
    rule(IfcGeometricRepresentationSubContext, "ParentNoSub WR31", "The parent must not be a subcontext itself.",
        |it| it.never(ParentContext, IfcGeometricRepresentationSubContext)),
    rule(IfcGeometricRepresentationSubContext, "UserTargetProvided WR32", "A user-defined view must be named.",
        |it| Some(!it.word_is(TargetView, "USERDEFINED")? || it.has(UserDefinedTargetView))),
    rule(IfcGeometricRepresentationSubContext, "NoCoordOperation",
        "A subcontext must have no map conversion of its own.",
        |it| Some(it.referrers(IfcCoordinateOperation, SourceCRS).is_empty())),
    rule(IfcRepresentationMap, "ApplicableMappedRepr", "What is mapped must be a shape or a topology.",
        |it| it.only(MappedRepresentation, &[IfcShapeModel])),
    rule(IfcProductDefinitionShape, "OnlyShapeModel WR11", "A product's representations must be shapes or topologies.",
        |it| it.only(Representations, &[IfcShapeModel])),
    rule(IfcShapeModel, "WR11", "A shape must belong to one product shape, one map or one shape aspect.", has_one_owner),
    rule(IfcShapeRepresentation, "CorrectContext WR21", "The context must be a geometric one.",
        |it| it.only(ContextOfItems, &[IfcGeometricRepresentationContext])),
    rule(IfcShapeRepresentation, "NoTopologicalItem WR22",
        "A topological item must be a point, a curve or a surface too.",
        topology_has_geometry),
    rule(IfcShapeRepresentation, "HasRepresentationType WR23", "A shape must say its type.",
        |it| Some(it.has(RepresentationType))),
    rule(IfcShapeRepresentation, "HasRepresentationIdentifier", "A shape must have an identifier.",
        |it| Some(it.has(RepresentationIdentifier))),
    rule(IfcShapeRepresentation, "CorrectItemsForType WR24",
        "The items must be of the kind that the shape's type names.", items_fit_type),
];

/// The items that each type of shape allows, from a version on. The first row that fits counts.
#[rustfmt::skip]
static TYPES: &[(&str, Since, &[Class])] = &[
    ("Point", Since::Ifc4x3, &[IfcPoint, IfcCartesianPointList]),
    ("Segment", Since::Ifc4x3, &[IfcSegment]),
    ("SectionedSurface", Since::Ifc4x3, &[IfcSectionedSurface]),
    ("Point", Since::Ifc4, &[IfcPoint]),
    ("PointCloud", Since::Ifc4, &[IfcCartesianPointList3D]),
    ("Curve Curve3D", Since::Ifc4, &[IfcCurve]),
    ("Surface Surface2D Surface3D", Since::Ifc4, &[IfcSurface]),
    ("FillArea", Since::Ifc4, &[IfcAnnotationFillArea]),
    ("Text", Since::Ifc4, &[IfcTextLiteral]),
    ("AdvancedSurface", Since::Ifc4, &[IfcBSplineSurface]),
    ("Tessellation", Since::Ifc4, &[IfcTessellatedItem]),
    ("SurfaceOrSolidModel", Since::Ifc4,
        &[IfcTessellatedItem, IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel, IfcSolidModel]),
    ("SurfaceModel", Since::Ifc4, &[IfcTessellatedItem, IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel]),
    ("SweptSolid", Since::Ifc4, &[IfcExtrudedAreaSolid, IfcRevolvedAreaSolid]),
    ("AdvancedSweptSolid", Since::Ifc4, &[IfcSweptAreaSolid, IfcSweptDiskSolid, IfcSectionedSolidHorizontal]),
    ("CSG", Since::Ifc4, &[IfcBooleanResult, IfcCsgPrimitive3D, IfcCsgSolid]),
    ("Clipping", Since::Ifc4, &[IfcCsgSolid, IfcBooleanClippingResult]),
    ("AdvancedBrep", Since::Ifc4, &[IfcManifoldSolidBrep]),
    ("LightSource", Since::Ifc4, &[IfcLightSource]),
    ("Curve2D", Since::Ifc2x3, &[IfcCurve]),
    ("Annotation2D", Since::Ifc2x3,
        &[IfcPoint, IfcCurve, IfcGeometricCurveSet, IfcAnnotationFillArea, IfcTextLiteral, IfcDefinedSymbol,
            IfcDraughtingCallout]),
    ("GeometricSet", Since::Ifc2x3, &[IfcGeometricSet, IfcPoint, IfcCurve, IfcSurface]),
    ("GeometricCurveSet", Since::Ifc2x3, &[IfcGeometricSet, IfcPoint, IfcCurve]),
    ("SurfaceModel", Since::Ifc2x3,
        &[IfcShellBasedSurfaceModel, IfcFaceBasedSurfaceModel, IfcFacetedBrep, IfcFacetedBrepWithVoids]),
    ("SolidModel", Since::Ifc2x3, &[IfcSolidModel]),
    ("SweptSolid", Since::Ifc2x3, &[IfcSweptAreaSolid]),
    ("AdvancedSweptSolid", Since::Ifc2x3, &[IfcSurfaceCurveSweptAreaSolid, IfcSweptDiskSolid]),
    ("CSG", Since::Ifc2x3, &[IfcBooleanResult]),
    ("Clipping", Since::Ifc2x3, &[IfcBooleanClippingResult]),
    ("Brep", Since::Ifc2x3, &[IfcFacetedBrep, IfcFacetedBrepWithVoids]),
    ("BoundingBox", Since::Ifc2x3, &[IfcBoundingBox]),
    ("SectionedSpine", Since::Ifc2x3, &[IfcSectionedSpine]),
    ("MappedRepresentation", Since::Ifc2x3, &[IfcMappedItem]),
];

#[derive(Clone, Copy)]
enum Since {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

/// The standard's IfcShapeRepresentationTypes.
fn items_fit_type(shape: Subject) -> Logical {
    let kind = shape.text(RepresentationType)?;
    let applies = |since: Since| {
        [
            Version::IFC2X3_TC1,
            Version::IFC4_FINAL,
            Version::IFC4X3_RC1,
        ][since as usize]
            <= shape.model().version()
    };
    let (.., classes) = TYPES
        .iter()
        .find(|(kinds, since, _)| applies(*since) && kinds.split(' ').any(|known| known == kind))?;
    let fits_in_detail = match &*kind {
        "Curve2D" | "Surface2D" => shape.dim_is(Items, 2),
        "Curve3D" | "Surface3D" => shape.dim_is(Items, 3),
        "GeometricCurveSet" => Some(
            shape
                .each(Items)
                .all(|item| item.count(Elements, &[IfcSurface]) == 0),
        ),
        "SweptSolid" => Some(
            shape.count(
                Items,
                &[IfcExtrudedAreaSolidTapered, IfcRevolvedAreaSolidTapered],
            ) == 0,
        ),
        "BoundingBox" => Some(shape.size(Items)? <= 1),
        _ => Some(true),
    };
    Some(shape.only(Items, classes)? && fits_in_detail?)
}

fn topology_has_geometry(shape: Subject) -> Logical {
    let with_geometry = shape.count(Items, &[IfcVertexPoint, IfcEdgeCurve, IfcFaceSurface]);
    Some(shape.count(Items, &[IfcTopologicalRepresentationItem]) == with_geometry)
}

fn has_one_owner(shape: Subject) -> Logical {
    let owners = [
        (IfcProductRepresentation, Representations),
        (IfcRepresentationMap, MappedRepresentation),
        (IfcShapeAspect, ShapeRepresentations),
    ];
    let [product, map, aspect] =
        owners.map(|(owner, name)| shape.referrers(owner, name).len() == 1);
    Some(product ^ map ^ aspect)
}
