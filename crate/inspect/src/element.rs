//! All that the inspector shows of one element.

use crate::link::Link;
use crate::material::MaterialAssignment;
use crate::property::{Property, PropertySet};
use crate::quantities::{FigureName, MeasuredFigure, MeasuredMaterial};
use crate::reference::{Classification, DocumentReference};
use crate::relations::{Relation, relations};
use crate::units::Formatter;
use crate::value::Value;
use oriel_geometry::stream::Figures;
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
    /// Every figure that is measured from its body. There are none if it has no body.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    figures: Vec<MeasuredFigure>,
    /// How much of that body each material makes up.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>"))]
    measured_materials: Vec<MeasuredMaterial>,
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

impl ElementData {
    /// Gathers what is known of any record, though elements and types have most to say.
    pub fn new(formatter: Formatter, element: Entity, figures: Option<Figures>) -> Self {
        let sets = formatter.property_sets(element).into_iter();
        let (quantity_sets, property_sets) = sets.partition(|set| set.holds_quantities);
        let quantities = figures.as_ref().map(|it| formatter.quantities(element, it));
        let (measured_figures, measured_materials) = quantities.unwrap_or_default();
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
            measured: figures.and_then(|figures| {
                Some(Measured {
                    area: formatter.figure(FigureName::Area, figures.area.ok())?,
                    volume: formatter.figure(FigureName::Volume, figures.volume.ok()),
                })
            }),
            figures: measured_figures,
            measured_materials,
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
