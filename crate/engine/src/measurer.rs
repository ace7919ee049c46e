//! Measures single elements for their details.

use oriel_geometry::stream::Measurer;
use oriel_ifc::{Entity, Model, attr, class};
use oriel_inspect::ElementSize;

/// Measures the elements of one model as they are asked about. It is kept, because setting it up
/// takes a pass over the model.
pub(crate) struct ElementMeasurer(Measurer);

impl ElementMeasurer {
    pub fn new(model: &Model) -> Self {
        Self(Measurer::new(model))
    }

    /// Whether the record has a shape at all.
    pub fn can_measure(record: Entity) -> bool {
        record.is(class::IfcProduct) && record.references(attr::Representation).next().is_some()
    }

    /// `None` for an element that has no body that can be measured.
    pub fn measure(&mut self, element: Entity) -> Option<ElementSize> {
        let amounts = self.0.amounts(element).ok()?;
        Some(ElementSize {
            area_m2: amounts.area.ok()?,
            volume_m3: amounts.volume.ok(),
        })
    }
}
