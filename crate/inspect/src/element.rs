//! All that the inspector shows of one element.

use super::material::MaterialAssignment;
use super::property_sets::PropertySet;
use super::references::Reference;
use super::relations::Relation;
use super::value::Value;
use super::{Link, Property, Reader, UnitSystem};
use crate::prelude::*;
use crate::{Entity, attr, class};
use oriel_geometry::stream::{Measurements, MeshStore, Options, Stream};
use serde::Serialize;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ElementData {
    #[serde(flatten)]
    link: Link,
    #[serde(skip_serializing_if = "Option::is_none")]
    uuid: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    element_type: Option<Link>,
    path: Vec<Link>,
    attributes: Vec<Property>,
    property_sets: Vec<PropertySet>,
    quantity_sets: Vec<PropertySet>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measured: Option<Measured>,
    materials: Vec<MaterialAssignment>,
    classifications: Vec<Reference>,
    documents: Vec<Reference>,
    layers: Vec<Link>,
    relations: Vec<Relation>,
}

#[derive(Serialize)]
struct Measured {
    area: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    volume: Option<Value>,
}

/// Meshes the elements of one model as they are asked about. It is kept, because setting up takes a pass over the model.
#[derive(Default)]
pub struct Gauge(Option<(Stream, MeshStore)>);

impl Gauge {
    fn measure(&mut self, element: Entity) -> Option<Measurements> {
        element
            .references(attr::Representation)
            .next()
            .filter(|_| element.is(class::IfcProduct))?;
        let (stream, store) = self.0.get_or_insert_with(|| {
            (
                Stream::new(element.model(), Options::default()),
                MeshStore::default(),
            )
        });
        let mut batch = stream.batch_of(element);
        stream.take_problems();
        store.keep(&mut batch);
        let has_body = batch
            .details
            .elements
            .iter()
            .all(|drawn| drawn.role != oriel_scene::Role::Annotation);
        store.measure(&batch.instances).filter(|_| has_body)
    }
}

pub trait ElementOfEntity: Sized {
    fn data(&self, system: UnitSystem, gauge: &mut Gauge) -> ElementData;
}

impl ElementOfEntity for Entity<'_> {
    fn data(&self, system: UnitSystem, gauge: &mut Gauge) -> ElementData {
        let reader = Reader {
            model: self.model(),
            system,
        };
        let mut sets = reader.property_sets(*self);
        let quantity_sets = sets.extract_if(.., |set| set.holds_quantities).collect();
        ElementData {
            link: self.link(),
            uuid: self.uuid(),
            element_type: self.element_type().as_ref().map(Self::link),
            path: self.ancestors().iter().rev().map(Self::link).collect(),
            attributes: reader.attributes(*self, &|name| name != attr::HasPropertySets),
            property_sets: sets,
            quantity_sets,
            measured: gauge
                .measure(*self)
                .map(|Measurements { area, volume, .. }| Measured {
                    area: reader.measured(area, 2),
                    volume: volume.map(|volume| reader.measured(volume, 3)),
                }),
            materials: reader.materials(*self),
            classifications: self.classifications(),
            documents: self.documents(),
            layers: self.layers().iter().map(Self::link).collect(),
            relations: self.relations(),
        }
    }
}
