//! Properties, quantities, their sets and templates, and tables.

use super::{Logical, Rule, Subject, rule};
use crate::attr::*;
use crate::class::*;
use crate::subject::{have_unique_names, same};
use crate::{Attr, Class};
use oriel_step::Value;

#[rustfmt::skip]
pub(super) static RULES: &[Rule] = &[
    rule(IfcPropertySet, "ExistsName WR31", NAMED, |it| Some(it.has(Name))),
    rule(IfcPropertySet, "UniquePropertyNames WR32", UNIQUE_NAMES, |it| have_unique_names(it.targets(HasProperties))),
    rule(IfcComplexProperty, "WR21", NOT_ITSELF, |it| does_not_hold_itself(it, HasProperties)),
    rule(IfcComplexProperty, "WR22", UNIQUE_NAMES, |it| have_unique_names(it.targets(HasProperties))),
    rule(IfcPropertySetTemplate, "ExistsName", NAMED, |it| Some(it.has(Name))),
    rule(IfcPropertySetTemplate, "UniquePropertyNames", UNIQUE_NAMES,
        |it| have_unique_names(it.targets(HasPropertyTemplates))),
    rule(IfcComplexPropertyTemplate, "NoSelfReference", NOT_ITSELF, |it| does_not_hold_itself(it, HasPropertyTemplates)),
    rule(IfcComplexPropertyTemplate, "UniquePropertyNames", UNIQUE_NAMES,
        |it| have_unique_names(it.targets(HasPropertyTemplates))),

    rule(IfcPropertyBoundedValue, "SameUnitUpperLower WR21", "The two bounds must be of one type.",
        |it| pair_has_one_type(it, UpperBoundValue, LowerBoundValue)),
    rule(IfcPropertyBoundedValue, "SameUnitUpperSet", "The upper bound and the set point must be of one type.",
        |it| pair_has_one_type(it, UpperBoundValue, SetPointValue)),
    rule(IfcPropertyBoundedValue, "SameUnitLowerSet", "The lower bound and the set point must be of one type.",
        |it| pair_has_one_type(it, LowerBoundValue, SetPointValue)),
    rule(IfcPropertyBoundedValue, "WR22", "There must be an upper or a lower bound.",
        |it| it.has_any(&[UpperBoundValue, LowerBoundValue])),
    rule(IfcPropertyEnumeratedValue, "WR21 WR1", "Each value must be one of its enumeration's.",
        |it| it.is_within(EnumerationValues, it.to(EnumerationReference)?)),
    rule(IfcPropertyEnumeration, "WR01", ONE_TYPE, |it| list_has_one_type(it, EnumerationValues)),
    rule(IfcPropertyListValue, "WR31", ONE_TYPE, |it| list_has_one_type(it, ListValues)),
    rule(IfcPropertyTableValue, "WR21 WR1", "Each defining value must have one defined value.",
        |it| it.same_size(DefiningValues, DefinedValues)),
    rule(IfcPropertyTableValue, "WR22 WR2", "The defining values must be of one type.",
        |it| list_has_one_type(it, DefiningValues)),
    rule(IfcPropertyTableValue, "WR23 WR3", "The defined values must be of one type.",
        |it| list_has_one_type(it, DefinedValues)),

    rule(IfcElementQuantity, "UniqueQuantityNames", UNIQUE_NAMES, |it| have_unique_names(it.targets(Quantities))),
    rule(IfcPhysicalComplexQuantity, "NoSelfReference WR21", NOT_ITSELF, |it| does_not_hold_itself(it, HasQuantities)),
    rule(IfcPhysicalComplexQuantity, "UniqueQuantityNames", UNIQUE_NAMES, |it| have_unique_names(it.targets(HasQuantities))),
    rule(IfcQuantityLength, "WR21", "The unit must be one of length.", |it| it.unit_is(Unit, "LENGTHUNIT")),
    rule(IfcQuantityArea, "WR21", "The unit must be one of area.", |it| it.unit_is(Unit, "AREAUNIT")),
    rule(IfcQuantityVolume, "WR21", "The unit must be one of volume.", |it| it.unit_is(Unit, "VOLUMEUNIT")),
    rule(IfcQuantityWeight, "WR21", "The unit must be one of mass.", |it| it.unit_is(Unit, "MASSUNIT")),
    rule(IfcQuantityTime, "WR21", "The unit must be one of time.", |it| it.unit_is(Unit, "TIMEUNIT")),
    rule(IfcQuantityLength, "WR22", QUANTITY, |it| it.is_not_negative(LengthValue)),
    rule(IfcQuantityArea, "WR22", QUANTITY, |it| it.is_not_negative(AreaValue)),
    rule(IfcQuantityVolume, "WR22", QUANTITY, |it| it.is_not_negative(VolumeValue)),
    rule(IfcQuantityWeight, "WR22", QUANTITY, |it| it.is_not_negative(WeightValue)),
    rule(IfcQuantityTime, "WR22", QUANTITY, |it| it.is_not_negative(TimeValue)),
    rule(IfcQuantityCount, "WR21", QUANTITY, |it| it.is_not_negative(CountValue)),

    rule(IfcDoorLiningProperties, "WR31", THICKNESS_NEEDS_DEPTH, |it| it.needs(LiningThickness, LiningDepth)).in_ifc2x3(),
    rule(IfcDoorLiningProperties, "WR31", DEPTH_NEEDS_THICKNESS, |it| it.needs(LiningDepth, LiningThickness)).since_ifc4(),
    rule(IfcDoorLiningProperties, "WR32", "A threshold's thickness needs its depth.",
        |it| it.needs(ThresholdThickness, ThresholdDepth)).in_ifc2x3(),
    rule(IfcDoorLiningProperties, "WR32", "A threshold's depth needs its thickness.",
        |it| it.needs(ThresholdDepth, ThresholdThickness)).since_ifc4(),
    rule(IfcDoorLiningProperties, "WR33", "A transom's offset and thickness must both be given, or neither.",
        |it| Some(it.has(TransomOffset) == it.has(TransomThickness))),
    rule(IfcDoorLiningProperties, "WR34", "A casing's depth and thickness must both be given, or neither.",
        |it| Some(it.has(CasingDepth) == it.has(CasingThickness))),
    rule(IfcDoorLiningProperties, "WR35", OF_DOOR_TYPE, |it| defines(it, &[IfcDoorType, IfcDoorStyle])),
    rule(IfcDoorPanelProperties, "ApplicableToType WR31", OF_DOOR_TYPE, |it| defines(it, &[IfcDoorType, IfcDoorStyle])),
    rule(IfcWindowLiningProperties, "WR31", THICKNESS_NEEDS_DEPTH, |it| it.needs(LiningThickness, LiningDepth)).in_ifc2x3(),
    rule(IfcWindowLiningProperties, "WR31", DEPTH_NEEDS_THICKNESS, |it| it.needs(LiningDepth, LiningThickness)).since_ifc4(),
    rule(IfcWindowLiningProperties, "WR32", "A second transom needs a first.",
        |it| it.needs(SecondTransomOffset, FirstTransomOffset)),
    rule(IfcWindowLiningProperties, "WR33", "A second mullion needs a first.",
        |it| it.needs(SecondMullionOffset, FirstMullionOffset)),
    rule(IfcWindowLiningProperties, "WR34", OF_WINDOW_TYPE, |it| defines(it, &[IfcWindowType, IfcWindowStyle])),
    rule(IfcWindowPanelProperties, "ApplicableToType", OF_WINDOW_TYPE, |it| defines(it, &[IfcWindowType, IfcWindowStyle])),

    rule(IfcMechanicalMaterialProperties, "WR21", MODULUS, |it| it.is_not_negative(YoungModulus)),
    rule(IfcMechanicalMaterialProperties, "WR22", MODULUS, |it| it.is_not_negative(ShearModulus)),
    rule(IfcMechanicalSteelMaterialProperties, "WR31", STRESS, |it| it.is_not_negative(YieldStress)),
    rule(IfcMechanicalSteelMaterialProperties, "WR32", STRESS, |it| it.is_not_negative(UltimateStress)),
    rule(IfcMechanicalSteelMaterialProperties, "WR33", MODULUS, |it| it.is_not_negative(HardeningModule)),
    rule(IfcMechanicalSteelMaterialProperties, "WR34", STRESS, |it| it.is_not_negative(ProportionalStress)),
    rule(IfcGeneralProfileProperties, "WR1", "The area of the cross section must be above zero.",
        |it| Some(it.number(CrossSectionArea)? > 0.0)),
    rule(IfcStructuralProfileProperties, "WR21", SHEAR_AREA, |it| it.is_not_negative(ShearDeformationAreaY)),
    rule(IfcStructuralProfileProperties, "WR22", SHEAR_AREA, |it| it.is_not_negative(ShearDeformationAreaZ)),
    rule(IfcStructuralSteelProfileProperties, "WR31", SHEAR_AREA, |it| it.is_not_negative(ShearAreaY)),
    rule(IfcStructuralSteelProfileProperties, "WR32", SHEAR_AREA, |it| it.is_not_negative(ShearAreaZ)),

    rule(IfcTable, "WR1", EVEN_ROWS, rows_are_even),
    rule(IfcTable, "WR2", EVEN_ROWS, rows_are_even).in_ifc2x3(),
    rule(IfcTable, "WR2", ONE_HEADING, has_at_most_one_heading).since_ifc4(),
    rule(IfcTable, "WR3", ONE_HEADING, has_at_most_one_heading),
];

const NAMED: &str = "A set must have a name.";
const UNIQUE_NAMES: &str = "No two of its members may have the same name.";
const NOT_ITSELF: &str = "It must not hold itself.";
const ONE_TYPE: &str = "The values must be of one type.";
const QUANTITY: &str = "A quantity must not be negative.";
const THICKNESS_NEEDS_DEPTH: &str = "A lining's thickness needs its depth.";
const DEPTH_NEEDS_THICKNESS: &str = "A lining's depth needs its thickness.";
const OF_DOOR_TYPE: &str = "The set must belong to a door's type or style.";
const OF_WINDOW_TYPE: &str = "The set must belong to a window's type or style.";
const MODULUS: &str = "A modulus must not be negative.";
const STRESS: &str = "A stress must not be negative.";
const SHEAR_AREA: &str = "A shear area must not be negative.";
const EVEN_ROWS: &str = "All rows must have the same number of cells.";
const ONE_HEADING: &str = "A table must have at most one heading.";

fn does_not_hold_itself(holder: Subject, members: Attr) -> Logical {
    Some(holder.references(members).all(|id| id != holder.id()))
}

fn type_of(value: Value) -> Option<String> {
    Some(value.typed()?.0.to_ascii_uppercase())
}

fn pair_has_one_type(property: Subject, one: Attr, other: Attr) -> Logical {
    Some(type_of(property.get(one)?)? == type_of(property.get(other)?)?)
}

fn list_has_one_type(property: Subject, name: Attr) -> Logical {
    same(property.list(name).ok()?.map(type_of))
}

fn defines(set: Subject, types: &[Class]) -> Logical {
    let owners = set.referrers(IfcTypeObject, HasPropertySets);
    Some(owners.first().is_some_and(|owner| owner.is_any(types)))
}

fn rows_are_even(table: Subject) -> Logical {
    same(table.each(Rows).map(|row| row.size(RowCells)))
}

fn has_at_most_one_heading(table: Subject) -> Logical {
    Some(
        table
            .each(Rows)
            .filter(|row| row.flag(IsHeading) == Some(true))
            .count()
            <= 1,
    )
}
