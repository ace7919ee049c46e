//! What an element is made of: a material, a list, constituents, layers or profiles.

use crate::{Attr, Entity, Owner, attr, class};
use rustc_hash::FxHashSet;
use serde::Serialize;

/// How the parts of a material assignment make up the element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum MaterialKind {
    /// One material.
    Material,
    /// Several materials, with no word on where each is.
    List,
    /// Named parts, such as a frame and a pane.
    Constituents,
    /// Layers, each with a thickness.
    Layers,
    /// Profiles along a member.
    Profiles,
}

/// The attribute in which each kind of set lists its parts.
const SETS: [(Attr, MaterialKind); 4] = [
    (attr::MaterialLayers, MaterialKind::Layers),
    (attr::MaterialProfiles, MaterialKind::Profiles),
    (attr::MaterialConstituents, MaterialKind::Constituents),
    (attr::Materials, MaterialKind::List),
];

/// A material or a set of them, as it is assigned to an element.
#[derive(Clone, Copy)]
pub struct MaterialAssignment<'m> {
    /// The record that is assigned. It may be the usage of a set.
    pub record: Entity<'m>,
    /// Whether the element has it itself or from its type.
    pub owner: Owner,
}

/// A set of material parts. A lone material, layer, profile or constituent is its own only part.
pub struct MaterialSet<'m> {
    /// The set's record.
    pub record: Entity<'m>,
    /// What its parts are.
    pub kind: MaterialKind,
    /// The parts, in the file's order.
    pub parts: Vec<MaterialPart<'m>>,
}

/// A material on its own, or a layer, profile or constituent of a set.
#[derive(Clone, Copy)]
pub struct MaterialPart<'m>(pub Entity<'m>);

impl<'m> MaterialAssignment<'m> {
    /// The set that is assigned, or that the assigned usage is for.
    pub fn set(&self) -> MaterialSet<'m> {
        let used = self.record.target(attr::ForLayerSet);
        let used = used.or_else(|| self.record.target(attr::ForProfileSet));
        MaterialSet::read(used.unwrap_or(self.record))
    }

    /// The profiles at the far end of a tapering member.
    pub fn end_set(&self) -> Option<MaterialSet<'m>> {
        self.record
            .target(attr::ForProfileEndSet)
            .map(MaterialSet::read)
    }
}

impl<'m> MaterialSet<'m> {
    fn read(record: Entity<'m>) -> Self {
        let listed = SETS
            .into_iter()
            .find(|(list, _)| record.attributes().contains(list));
        let (kind, parts) = match listed {
            Some((list, kind)) => (kind, record.targets(list)),
            None if record.is(class::IfcMaterialLayer) => (MaterialKind::Layers, vec![record]),
            None if record.is(class::IfcMaterialProfile) => (MaterialKind::Profiles, vec![record]),
            None if record.is(class::IfcMaterialConstituent) => {
                (MaterialKind::Constituents, vec![record])
            }
            None => (MaterialKind::Material, vec![record]),
        };
        Self {
            record,
            kind,
            parts: parts.into_iter().map(MaterialPart).collect(),
        }
    }

    /// The sum of the layers' thicknesses, in the model's unit of length.
    pub fn total_thickness(&self) -> f64 {
        self.parts.iter().filter_map(MaterialPart::thickness).sum()
    }
}

impl<'m> MaterialPart<'m> {
    /// The IfcMaterial that the part is of. An air gap has none.
    pub fn material(&self) -> Option<Entity<'m>> {
        if self.0.is(class::IfcMaterial) {
            Some(self.0)
        } else {
            self.0.target(attr::Material)
        }
    }

    /// A layer's thickness, in the model's unit of length.
    pub fn thickness(&self) -> Option<f64> {
        self.0.optional_real(attr::LayerThickness)
    }

    /// A layer's part of its set's total thickness, or a constituent's fraction.
    pub fn share(&self, total_thickness: f64) -> Option<f64> {
        let share = match self.thickness() {
            Some(thickness) => thickness / total_thickness,
            None => self.0.optional_real(attr::Fraction)?,
        };
        share.is_finite().then_some(share)
    }
}

impl<'m> Entity<'m> {
    /// The element's own assignments or, if it has none, those of its type.
    pub fn material_assignments(&self) -> Vec<MaterialAssignment<'m>> {
        let mut owner = Owner::Element;
        let mut records = self.relating(class::IfcRelAssociatesMaterial);
        // Early files give them as attributes of the element.
        if self.model().version().is_early() && self.is(class::IfcProduct) {
            records.extend(self.target(attr::Material));
            records.extend(self.target(attr::MaterialLayerSetUsage));
        }
        if records.is_empty()
            && let Some(of_type) = self.element_type()
        {
            owner = Owner::Type;
            records = of_type.relating(class::IfcRelAssociatesMaterial);
        }
        records
            .into_iter()
            .map(|record| MaterialAssignment { record, owner })
            .collect()
    }

    /// Each IfcMaterial that the element is made of, once.
    pub fn materials(&self) -> Vec<Self> {
        let mut materials = Vec::new();
        for assignment in self.material_assignments() {
            materials.extend(
                assignment
                    .set()
                    .parts
                    .iter()
                    .filter_map(MaterialPart::material),
            );
        }
        let mut seen = FxHashSet::default();
        materials.retain(|material| seen.insert(material.id()));
        materials
    }
}
