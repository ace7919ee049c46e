//! Relationships between objects.

use super::{Logical, Rule, Subject, rule};
use crate::attr::*;
use crate::class::*;
use crate::subject::all;
use crate::{Attr, Version};

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcRelDecomposes, "WR31", NOT_ITSELF, |it| it.keeps_apart(RelatingObject, RelatedObjects)),
    rule(IfcRelAggregates, "NoSelfReference", NOT_ITSELF, |it| it.keeps_apart(RelatingObject, RelatedObjects)),
    rule(IfcRelNests, "NoSelfReference", NOT_ITSELF, |it| it.keeps_apart(RelatingObject, RelatedObjects)),
    rule(IfcRelDeclares, "NoSelfReference", NOT_ITSELF, |it| it.keeps_apart(RelatingContext, RelatedDefinitions)),
    rule(IfcRelPositions, "NoSelfReference", NOT_ITSELF,
        |it| it.keeps_apart(RelatingPositioningElement, RelatedProducts)),
    rule(IfcRelAssignsToActor, "NoSelfReference WR1", NOT_ITSELF, |it| it.keeps_apart(RelatingActor, RelatedObjects)),
    rule(IfcRelAssignsToControl, "NoSelfReference WR1", NOT_ITSELF, |it| it.keeps_apart(RelatingControl, RelatedObjects)),
    rule(IfcRelAssignsToGroup, "NoSelfReference WR1", NOT_ITSELF, |it| it.keeps_apart(RelatingGroup, RelatedObjects)),
    rule(IfcRelAssignsToProcess, "NoSelfReference WR1", NOT_ITSELF, |it| it.keeps_apart(RelatingProcess, RelatedObjects)),
    rule(IfcRelAssignsToProduct, "NoSelfReference WR1", NOT_ITSELF, |it| it.keeps_apart(RelatingProduct, RelatedObjects)),
    rule(IfcRelAssignsToResource, "NoSelfReference WR1", NOT_ITSELF,
        |it| it.keeps_apart(RelatingResource, RelatedObjects)),
    rule(IfcRelConnectsElements, "NoSelfReference WR31", NOT_ITSELF, |it| it.keeps_apart(RelatingElement, RelatedElement)),
    rule(IfcRelConnectsPorts, "NoSelfReference", NOT_ITSELF, |it| it.keeps_apart(RelatingPort, RelatedPort)),
    rule(IfcRelInterferesElements, "NoSelfReference NotSelfReference", NOT_ITSELF,
        |it| it.keeps_apart(RelatingElement, RelatedElement)),
    rule(IfcRelSequence, "AvoidInconsistentSequence WR1", NOT_ITSELF, |it| it.keeps_apart(RelatingProcess, RelatedProcess)),
    rule(IfcConstraintRelationship, "WR11", NOT_ITSELF, |it| it.keeps_apart(RelatingConstraint, RelatedConstraints)),
    rule(IfcConstraintAggregationRelationship, "WR11", NOT_ITSELF,
        |it| it.keeps_apart(RelatingConstraint, RelatedConstraints)),
    rule(IfcPropertyDependencyRelationship, "NoSelfReference WR1", NOT_ITSELF,
        |it| it.keeps_apart(DependingProperty, DependantProperty)),

    rule(IfcRelNests, "WR1", "What is nested must be of the same class as what it is nested in.", nests_its_own_class),
    rule(IfcRelAssigns, "WR1", "The objects must be of the kind that RelatedObjectsType names.", objects_fit_type),
    rule(IfcRelAssignsTasks, "WR1", "Exactly one task must be assigned.", |it| Some(it.size(RelatedObjects)? == 1)),
    rule(IfcRelAssignsTasks, "WR2", "What is assigned must be a task.", |it| Some(it.to(RelatedObjects)?.is(IfcTask))),
    rule(IfcRelAssignsTasks, "WR3", "The control must be a work plan or a work schedule.",
        |it| it.only(RelatingControl, &[IfcWorkControl])),
    rule(IfcRelSchedulesCostItems, "WR11", "What is scheduled must be cost items.",
        |it| it.only(RelatedObjects, &[IfcCostItem])),
    rule(IfcRelSchedulesCostItems, "WR12", "The control must be a cost schedule.",
        |it| it.only(RelatingControl, &[IfcCostSchedule])),

    rule(IfcRelAssociates, "WR21", "Only objects, types and property definitions may have associations.",
        |it| it.only(RelatedObjects, &[IfcObjectDefinition, IfcPropertyDefinition])),
    rule(IfcRelAssociatesMaterial, "NoVoidElement WR21", "An opening or a virtual element must have no material.",
        |it| Some(it.count(RelatedObjects, &[IfcFeatureElementSubtraction, IfcVirtualElement]) == 0)),
    rule(IfcRelAssociatesMaterial, "WR22", "Only products and their types may have a material.",
        |it| it.only(RelatedObjects, &[IfcProduct, IfcTypeProduct])),
    rule(IfcRelAssociatesMaterial, "AllowedElements",
        "Only elements, their types, structural members and ports may have a material.",
        |it| it.only(RelatedObjects,
            &[IfcElement, IfcElementType, IfcWindowStyle, IfcDoorStyle, IfcStructuralMember, IfcPort])),
    rule(IfcRelDefinesByProperties, "NoRelatedTypeObject", "A type must have its property sets in HasPropertySets.",
        |it| it.never(RelatedObjects, IfcTypeObject)),
    rule(IfcRelOverridesProperties, "WR1", "Properties must be overridden for exactly one object.",
        |it| Some(it.size(RelatedObjects)? == 1)),

    rule(IfcRelContainedInSpatialStructure, "WR31", "A place must be aggregated into another, not contained in it.",
        |it| it.never(RelatedElements, IfcSpatialStructureElement)),
    rule(IfcRelReferencedInSpatialStructure, "WR31", "A place must not be referenced in another.",
        |it| it.never(RelatedElements, IfcSpatialStructureElement)),
    rule(IfcRelReferencedInSpatialStructure, "AllowedRelatedElements", "No place but a space may be referenced in another.",
        |it| Some(it.count(RelatedElements, &[IfcSpatialStructureElement]) == it.count(RelatedElements, &[IfcSpace]))),
    rule(IfcRelSpaceBoundary, "CorrectPhysOrVirt WR1",
        "A physical boundary must be of a physical element, and a virtual one must not.", boundary_fits_element),
    rule(IfcRelConnectsPathElements, "NormalizedRelatingPriorities", PRIORITIES,
        |it| priorities_are_in_range(it, RelatingPriorities)),
    rule(IfcRelConnectsPathElements, "NormalizedRelatedPriorities", PRIORITIES,
        |it| priorities_are_in_range(it, RelatedPriorities)),
];

const NOT_ITSELF: &str = "Nothing may be related to itself.";
const PRIORITIES: &str =
    "Each priority must be from 0 to 100, or from 0 to 1 in the first edition of IFC4.";

fn nests_its_own_class(nesting: Subject) -> Logical {
    let class = nesting.to(RelatingObject)?.class()?;
    all(nesting
        .each(RelatedObjects)
        .map(|part| Some(part.class()? == class)))
}

/// The standard's IfcCorrectObjectAssignment.
fn objects_fit_type(assignment: Subject) -> Logical {
    let class = match &*assignment.word(RelatedObjectsType)? {
        "PRODUCT" => IfcProduct,
        "PROCESS" => IfcProcess,
        "CONTROL" => IfcControl,
        "RESOURCE" => IfcResource,
        "ACTOR" => IfcActor,
        "GROUP" => IfcGroup,
        "PROJECT" => IfcProject,
        _ => return None,
    };
    assignment.only(RelatedObjects, &[class])
}

/// In IFC2X3 a virtual boundary may have no element. From IFC4 on, it may be of an opening.
fn boundary_fits_element(boundary: Subject) -> Logical {
    let is_ifc2x3 = boundary.model().version() < Version::IFC4_FINAL;
    let kind = boundary.word(PhysicalOrVirtualBoundary)?;
    if is_ifc2x3 && !boundary.has(RelatedBuildingElement) {
        return Some(kind != "PHYSICAL");
    }
    let element = boundary.to(RelatedBuildingElement)?;
    match &*kind {
        "PHYSICAL" => Some(!element.is(IfcVirtualElement)),
        "VIRTUAL" => {
            Some(element.is(IfcVirtualElement) || (!is_ifc2x3 && element.is(IfcOpeningElement)))
        }
        _ => None,
    }
}

fn priorities_are_in_range(connection: Subject, name: Attr) -> Logical {
    let highest = if connection.model().version() == Version::IFC4_FINAL {
        1.0
    } else {
        100.0
    };
    let priorities = connection.reals(name).ok()?;
    Some(
        priorities
            .iter()
            .all(|priority| (0.0..=highest).contains(priority)),
    )
}
