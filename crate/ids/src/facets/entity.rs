//! The entity facet: the exact class, and the predefined type.

use super::{Standing, Verdict};
use crate::constraint::Constraint;
use crate::pattern::Matcher;
use crate::report::IdsCardinality;
use crate::words::Evidence;
use oriel_ifc::class::*;
use oriel_ifc::{Class, Entity, PredefinedType, Version, attr};

/// In IFC2X3 an air terminal is an IfcFlowTerminal of an IfcAirTerminalType. An IDS calls it
/// IfcAirTerminal, as IFC4 does. These are the occurrences, each with the names that it can have.
#[rustfmt::skip]
const IFC2X3_MAPPING: [(Class, &[Class]); 11] = [
    (IfcFurnishingElement, &[IfcFurniture, IfcSystemFurnitureElement]),
    (IfcDistributionControlElement, &[IfcActuator, IfcAlarm, IfcController, IfcFlowInstrument, IfcSensor]),
    (IfcEnergyConversionDevice, &[
        IfcAirToAirHeatRecovery, IfcBoiler, IfcChiller, IfcCoil, IfcCondenser, IfcCooledBeam, IfcCoolingTower,
        IfcElectricGenerator, IfcElectricMotor, IfcEvaporativeCooler, IfcEvaporator, IfcHeatExchanger, IfcHumidifier,
        IfcMotorConnection, IfcSpaceHeater, IfcTransformer, IfcTubeBundle, IfcUnitaryEquipment,
    ]),
    (IfcFlowController, &[
        IfcAirTerminalBox, IfcDamper, IfcElectricTimeControl, IfcFlowMeter, IfcProtectiveDevice, IfcSwitchingDevice,
        IfcValve,
    ]),
    (IfcFlowFitting, &[IfcCableCarrierFitting, IfcDuctFitting, IfcJunctionBox, IfcPipeFitting]),
    (IfcFlowMovingDevice, &[IfcCompressor, IfcFan, IfcPump]),
    (IfcFlowSegment, &[IfcCableCarrierSegment, IfcCableSegment, IfcDuctSegment, IfcPipeSegment]),
    (IfcFlowStorageDevice, &[IfcElectricFlowStorageDevice, IfcTank]),
    (IfcFlowTerminal, &[
        IfcAirTerminal, IfcElectricAppliance, IfcFireSuppressionTerminal, IfcLamp, IfcLightFixture, IfcOutlet,
        IfcSanitaryTerminal, IfcStackTerminal, IfcWasteTerminal,
    ]),
    (IfcFlowTreatmentDevice, &[IfcDuctSilencer, IfcFilter]),
    (IfcEquipmentElement, &[IfcVibrationIsolator]),
];

/// The class that IFC2X3 has for the occurrences of a later class.
pub(crate) fn mapped_occurrence(name: Class) -> Option<Class> {
    let row = IFC2X3_MAPPING
        .iter()
        .find(|(_, names)| names.contains(&name));
    Some(row?.0)
}

/// The later classes that a record of this one's class may stand for.
fn possible_names(entity: Entity) -> &'static [Class] {
    if entity.model().version() >= Version::IFC4_FINAL {
        return &[];
    }
    let row = IFC2X3_MAPPING
        .iter()
        .find(|(of, _)| entity.class() == Some(*of));
    row.map_or(&[], |(_, names)| names)
}

/// The later class that a record of IFC2X3 stands for, by its type.
fn mapped_name(entity: Entity) -> Option<Class> {
    let names = possible_names(entity);
    if names.is_empty() {
        return None;
    }
    let name = entity.element_type()?.class_name().strip_suffix("Type")?;
    names.iter().copied().find(|it| it.name() == name)
}

pub(crate) struct EntityFacet {
    /// Of the class's name in upper case.
    pub name: Constraint,
    pub predefined_type: Option<Constraint>,
}

impl EntityFacet {
    fn names(&self, class: Class, matcher: &Matcher) -> bool {
        self.name
            .admits_text(&class.name().to_ascii_uppercase(), matcher)
    }

    pub(super) fn may_match_class_of(&self, entity: Entity, matcher: &Matcher) -> bool {
        self.names_own_class(entity, matcher)
            || possible_names(entity)
                .iter()
                .any(|&it| self.names(it, matcher))
    }

    pub(super) fn matches(&self, entity: Entity, matcher: &Matcher) -> bool {
        self.has_class(entity, matcher) && self.has_predefined_type(entity, matcher)
    }

    pub(super) fn judge<'m>(
        &self,
        entity: Entity<'m>,
        cardinality: IdsCardinality,
        matcher: &Matcher,
    ) -> Verdict<'m> {
        if !self.has_class(entity, matcher) {
            return Standing::Lacks.judge(cardinality, Evidence::Class(entity));
        }
        let standing = if self.has_predefined_type(entity, matcher) {
            Standing::Matches
        } else {
            Standing::Differs
        };
        let evidence = match self.predefined_type {
            Some(_) => Evidence::PredefinedType(predefined_type(entity)),
            None => Evidence::Class(entity),
        };
        standing.judge(cardinality, evidence)
    }

    fn names_own_class(&self, entity: Entity, matcher: &Matcher) -> bool {
        let keyword = entity
            .model()
            .document()
            .keyword_name(entity.record().keyword);
        self.name.admits_text(keyword, matcher)
    }

    fn has_class(&self, entity: Entity, matcher: &Matcher) -> bool {
        self.names_own_class(entity, matcher)
            || mapped_name(entity).is_some_and(|it| self.names(it, matcher))
    }

    /// An author's own type answers both to its name and to USERDEFINED.
    fn has_predefined_type(&self, entity: Entity, matcher: &Matcher) -> bool {
        let Some(wanted) = &self.predefined_type else {
            return true;
        };
        match predefined_type(entity) {
            Some(PredefinedType::Standard(name)) => wanted.admits_text(&name, matcher),
            Some(PredefinedType::UserDefined(name)) => {
                wanted.admits_text(&name, matcher)
                    || wanted.admits_text(PredefinedType::USER_DEFINED, matcher)
            }
            None => false,
        }
    }
}

/// A type's NOTDEFINED holds too, where the element has nothing of its own.
fn predefined_type(entity: Entity) -> Option<PredefinedType> {
    entity.predefined_type().or_else(|| {
        let word = entity.element_type()?.word(attr::PredefinedType)?;
        Some(PredefinedType::Standard(word.into()))
    })
}
