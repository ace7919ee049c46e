//! Projects, products, types, groups, processes and resources.

use super::{Logical, Rule, Subject, rule};
use crate::attr::*;
use crate::class::*;
use crate::subject::have_unique_names;
use crate::{Class, Entity, Version};
use oriel_ifc::relations::Side;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcProject, "HasName WR31", NAMED, is_named),
    rule(IfcProject, "CorrectContext WR32", "A project's contexts must not be subcontexts.",
        |it| it.never(RepresentationContexts, IfcGeometricRepresentationSubContext)),
    rule(IfcProject, "NoDecomposition WR33", "A project must not be a part of anything.",
        |it| Some(it.roles(Side::Related, decomposition(it)) == 0)),
    rule(IfcProject, "HasOwnerHistory", "A project must have an owner history.", |it| Some(it.has(OwnerHistory))),
    rule(IfcSpatialStructureElement, "WR41",
        "A site, a building, a storey or a space must be aggregated into one other such place, or into the project.",
        is_in_spatial_structure),

    rule(IfcObject, "WR1", "An object must have at most one type.",
        |it| Some(it.roles(Side::Related, IfcRelDefinesByType) <= 1)),
    rule(IfcObject, "UniquePropertySetNames", UNIQUE_SETS,
        |it| sets_have_unique_names(it.relating(IfcRelDefinesByProperties))),
    rule(IfcTypeObject, "NameRequired WR1", NAMED, is_named),
    rule(IfcTypeObject, "UniquePropertySetNames", UNIQUE_SETS, |it| sets_have_unique_names(it.targets(HasPropertySets))),
    rule(IfcTypeProduct, "ApplicableOccurrence WR41", "The occurrences of a product type must be products.",
        |it| it.relates_only(IfcRelDefinesByType, &[IfcProduct])),
    rule(IfcProduct, "PlacementForShapeRepresentation WR1", "A product that has a shape must have a placement.",
        shape_is_placed),
    rule(IfcProxy, "WR1", NAMED, is_named),
    rule(IfcBuildingElementProxy, "HasObjectName WR1", NAMED, is_named),
    rule(IfcGrid, "HasPlacement WR41", PLACED, |it| Some(it.has(ObjectPlacement))),
    rule(IfcPositioningElement, "HasPlacement", PLACED, |it| Some(it.has(ObjectPlacement))),

    rule(IfcBuildingElement, "MaxOneMaterialAssociation", ONE_MATERIAL, has_at_most_one_material),
    rule(IfcBuiltElement, "MaxOneMaterialAssociation", ONE_MATERIAL, has_at_most_one_material),
    rule(IfcWall, "WR1", ONE_MATERIAL, has_at_most_one_material),
    rule(IfcWallStandardCase, "HasMaterialLayerSetUsage WR1", LAYERS, |it| uses_one(it, IfcMaterialLayerSetUsage)),
    rule(IfcSlabStandardCase, "HasMaterialLayerSetusage", LAYERS, |it| uses_one(it, IfcMaterialLayerSetUsage)),
    rule(IfcPlateStandardCase, "HasMaterialLayerSetUsage", LAYERS, |it| uses_one(it, IfcMaterialLayerSetUsage)),
    rule(IfcBeamStandardCase, "HasMaterialProfileSetUsage", PROFILES, |it| uses_one(it, IfcMaterialProfileSetUsage)),
    rule(IfcColumnStandardCase, "HasMaterialProfileSetUsage", PROFILES, |it| uses_one(it, IfcMaterialProfileSetUsage)),
    rule(IfcMemberStandardCase, "HasMaterialProfileSetUsage", PROFILES, |it| uses_one(it, IfcMaterialProfileSetUsage)),

    rule(IfcWallElementedCase, "HasDecomposition", HAS_PARTS, |it| Some(it.roles(Side::Relating, IfcRelAggregates) > 0)),
    rule(IfcSlabElementedCase, "HasDecomposition", HAS_PARTS, |it| Some(it.roles(Side::Relating, IfcRelAggregates) > 0)),
    rule(IfcRamp, "WR1 CorrectShapeDecomposition", PARTS_OR_SHAPE, has_parts_or_shape),
    rule(IfcRoof, "WR1 CorrectShapeDecomposition", PARTS_OR_SHAPE, has_parts_or_shape),
    rule(IfcStair, "WR1 CorrectShapeDecomposition", PARTS_OR_SHAPE, has_parts_or_shape),
    rule(IfcFeatureElement, "NotContained", "An opening or another feature must not be contained in a place.",
        |it| Some(it.roles(Side::Related, IfcRelContainedInSpatialStructure) == 0)),
    rule(IfcFeatureElementSubtraction, "HasNoSubtraction", "An opening must not have an opening itself.",
        |it| Some(it.roles(Side::Relating, IfcRelVoidsElement) == 0)),
    rule(IfcFeatureElementSubtraction, "IsNotFilling", "An opening must not fill another.",
        |it| Some(it.roles(Side::Related, IfcRelFillsElement) == 0)),
    rule(IfcReinforcingBarType, "BendingShapeCodeProvided", BENDING, |it| it.needs(BendingParameters, BendingShapeCode)),
    rule(IfcReinforcingMeshType, "BendingShapeCodeProvided", BENDING, |it| it.needs(BendingParameters, BendingShapeCode)),

    rule(IfcZone, "WR1", "A zone must hold only spaces and zones.",
        |it| it.relates_only(IfcRelAssignsToGroup, &[IfcZone, IfcSpace, IfcSpatialZone])),
    rule(IfcAsset, "WR1", "An asset must hold only elements.", |it| it.relates_only(IfcRelAssignsToGroup, &[IfcElement])),
    rule(IfcInventory, "WR41", "An inventory must hold only spaces, assets and furnishings.",
        |it| it.relates_only(IfcRelAssignsToGroup, &[IfcSpace, IfcAsset, IfcFurnishingElement])),
    rule(IfcConditionCriterion, "WR1", NAMED, is_named),

    rule(IfcTask, "WR1", NESTED_IN, |it| Some(it.roles(Side::Related, IfcRelAggregates) == 0)),
    rule(IfcTask, "WR2", NESTS, |it| Some(it.roles(Side::Relating, IfcRelAggregates) == 0)),
    rule(IfcTask, "HasName WR3", NAMED, is_named),
    rule(IfcProcedure, "WR1", NESTED_IN, |it| Some(it.roles(Side::Related, IfcRelAggregates) == 0)),
    rule(IfcProcedure, "WR2", NESTS, |it| Some(it.roles(Side::Relating, IfcRelAggregates) == 0)),
    rule(IfcProcedure, "HasName WR3", NAMED, is_named),
    rule(IfcMove, "WR1", "A move must operate on something.",
        |it| Some(it.roles(Side::Relating, IfcRelAssignsToProcess) > 0)),
    rule(IfcMove, "WR2", "A move must operate on an actor, on equipment or on a furnishing.", moves_something_movable),
    rule(IfcMove, "WR3", NAMED, is_named),
    rule(IfcConstructionMaterialResource, "WR1", ONE_USE, |it| Some(it.roles(Side::Relating, IfcRelAssignsToResource) <= 1)),
    rule(IfcConstructionMaterialResource, "WR2", FOR_PRODUCTS, is_resource_of_products),
    rule(IfcConstructionProductResource, "WR1", ONE_USE, |it| Some(it.roles(Side::Relating, IfcRelAssignsToResource) <= 1)),
    rule(IfcConstructionProductResource, "WR2", FOR_PRODUCTS, is_resource_of_products),
];

const NAMED: &str = "It must have a name.";
const PLACED: &str = "It must have a placement.";
const UNIQUE_SETS: &str = "No two of its property sets may have the same name.";
const ONE_MATERIAL: &str = "An element must have at most one material association.";
const LAYERS: &str = "A standard case must have one usage of a material layer set.";
const PROFILES: &str = "A standard case must have one usage of a material profile set.";
const HAS_PARTS: &str = "An elemented case must have parts.";
const PARTS_OR_SHAPE: &str =
    "If it has parts, it must have them in one relationship, and have no body of its own.";
const BENDING: &str = "Bending parameters need a shape code.";
const NESTED_IN: &str = "A process may be nested in another, but not aggregated.";
const NESTS: &str = "A process may nest others, but not aggregate them.";
const ONE_USE: &str = "The resource must be assigned at most once.";
const FOR_PRODUCTS: &str = "The resource must be assigned to products.";

fn is_named(subject: Subject) -> Logical {
    Some(subject.has(Name))
}

/// The relationship behind Decomposes and IsDecomposedBy. In IFC2X3 it takes in nesting.
fn decomposition(subject: Subject) -> Class {
    if subject.model().version() < Version::IFC4_FINAL {
        IfcRelDecomposes
    } else {
        IfcRelAggregates
    }
}

fn is_in_spatial_structure(place: Subject) -> Logical {
    if place.roles(Side::Related, decomposition(place)) != 1
        || place.roles(Side::Related, IfcRelAggregates) != 1
    {
        return Some(false);
    }
    let whole = place.first_relating(IfcRelAggregates)?;
    Some(whole.is(IfcProject) || whole.is(IfcSpatialStructureElement))
}

/// The standard's IfcUniquePropertySetNames, which leaves quantities and predefined sets aside.
fn sets_have_unique_names(mut sets: Vec<Entity>) -> Logical {
    sets.retain(|set| set.is(IfcPropertySet));
    have_unique_names(sets)
}

fn shape_is_placed(product: Subject) -> Logical {
    if product.has(ObjectPlacement) {
        return Some(true);
    }
    let shape = product.to(Representation)?;
    if product.model().version() < Version::IFC4_FINAL {
        return Some(!shape.is(IfcProductDefinitionShape));
    }
    shape.never(Representations, IfcShapeRepresentation)
}

fn has_at_most_one_material(element: Subject) -> Logical {
    Some(element.roles(Side::Related, IfcRelAssociatesMaterial) <= 1)
}

fn uses_one(element: Subject, usage: Class) -> Logical {
    let materials = element.relating(IfcRelAssociatesMaterial);
    Some(
        materials
            .iter()
            .filter(|material| material.is(usage))
            .count()
            == 1,
    )
}

/// IFC2X3 allows no shape at all beside the parts. The first edition of IFC4 allows any but a body.
fn has_parts_or_shape(element: Subject) -> Logical {
    match element.roles(Side::Relating, decomposition(element)) {
        0 => Some(true),
        1 if element.model().version() < Version::IFC4_FINAL => Some(!element.has(Representation)),
        1 => {
            let mut shapes = element.to(Representation)?.each(Representations);
            Some(shapes.all(|shape| shape.text_in(RepresentationIdentifier, "Body") != Some(true)))
        }
        _ => Some(false),
    }
}

fn moves_something_movable(process: Subject) -> Logical {
    let movable = [IfcActor, IfcEquipmentElement, IfcFurnishingElement];
    let operands = process.related(IfcRelAssignsToProcess);
    Some(
        operands
            .iter()
            .any(|operand| movable.iter().any(|&class| operand.is(class))),
    )
}

fn is_resource_of_products(resource: Subject) -> Logical {
    let assignments = resource.memberships(Side::Relating, Some(IfcRelAssignsToResource));
    Some(assignments.first()?.relationship.word(RelatedObjectsType)? == "PRODUCT")
}
