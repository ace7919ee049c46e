//! All that the inspector shows of one element.

use crate::link::Link;
use crate::material::MaterialAssignment;
use crate::property::{Property, PropertySet};
use crate::reference::{Classification, DocumentReference};
use crate::relations::{Relation, relations};
use crate::units::Formatter;
use crate::value::Value;
use oriel_ifc::units::MeasureKind;
use oriel_ifc::{Entity, attr};
use serde::Serialize;

/// All that is known of one element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct ElementData {
    #[serde(flatten)]
    link: Link,
    /// The GUID in its hexadecimal spelling.
    #[serde(skip_serializing_if = "Option::is_none")]
    uuid: Option<String>,
    #[serde(rename = "type")]
    #[serde(skip_serializing_if = "Option::is_none")]
    element_type: Option<Link>,
    /// From the project down to what directly holds the element.
    path: Vec<Link>,
    attributes: Vec<Property>,
    property_sets: Vec<PropertySet>,
    quantity_sets: Vec<PropertySet>,
    #[serde(skip_serializing_if = "Option::is_none")]
    measured: Option<Measured>,
    materials: Vec<MaterialAssignment>,
    classifications: Vec<Classification>,
    documents: Vec<DocumentReference>,
    /// The presentation layers that its shapes are on.
    layers: Vec<Link>,
    relations: Vec<Relation>,
}

/// The area and the volume of an element's true shape.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Measured {
    area: Value,
    /// An open shape has no volume.
    #[serde(skip_serializing_if = "Option::is_none")]
    volume: Option<Value>,
}

/// What measuring an element has found.
#[derive(Clone, Copy, Debug)]
pub struct ElementSize {
    /// The area of its surface.
    pub area_m2: f64,
    /// Its volume, if its shape is closed.
    pub volume_m3: Option<f64>,
}

impl ElementData {
    /// Gathers what is known of any record, though elements and types have most to say.
    pub fn new(formatter: Formatter, element: Entity, size: Option<ElementSize>) -> Self {
        let sets = formatter.property_sets(element).into_iter();
        let (quantity_sets, property_sets) = sets.partition(|set| set.holds_quantities);
        let measure = |si, kind| Value::of_measure(&formatter.measure_from_si(si, kind));
        Self {
            link: element.into(),
            uuid: element.uuid(),
            element_type: element.element_type().map(Link::from),
            path: element
                .ancestors()
                .into_iter()
                .rev()
                .map(Link::from)
                .collect(),
            attributes: formatter.attributes(element, &|name| name != attr::HasPropertySets),
            property_sets,
            quantity_sets,
            measured: size.map(|size| Measured {
                area: measure(size.area_m2, MeasureKind::AREA),
                volume: size
                    .volume_m3
                    .map(|volume| measure(volume, MeasureKind::VOLUME)),
            }),
            materials: element
                .material_assignments()
                .iter()
                .map(|it| formatter.material(it))
                .collect(),
            classifications: element
                .classifications()
                .into_iter()
                .map(Classification::from)
                .collect(),
            documents: element
                .documents()
                .into_iter()
                .map(DocumentReference::from)
                .collect(),
            layers: element.layers().into_iter().map(Link::from).collect(),
            relations: relations(element),
        }
    }
}
