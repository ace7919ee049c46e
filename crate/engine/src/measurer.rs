//! Measures single elements for their details.

use oriel_geometry::stream::{MeshStore, Options, Stream};
use oriel_ifc::{Entity, Model, attr, class};
use oriel_inspect::ElementSize;
use oriel_scene::Role;

/// Meshes the elements of one model as they are asked about. It is kept, because setting it up
/// takes a pass over the model.
pub(crate) struct ElementMeasurer {
    stream: Stream,
    store: MeshStore,
}

impl ElementMeasurer {
    pub fn new(model: &Model) -> Self {
        Self {
            stream: Stream::new(model, Options::default()),
            store: MeshStore::default(),
        }
    }

    /// Whether the record has a shape at all.
    pub fn can_measure(record: Entity) -> bool {
        record.is(class::IfcProduct) && record.references(attr::Representation).next().is_some()
    }

    /// `None` for an element that has no body.
    pub fn measure(&mut self, element: Entity) -> Option<ElementSize> {
        let mut batch = self.stream.batch_of(element);
        // The stream that draws the model reports the same problems.
        self.stream.take_problems();
        self.store.keep(&mut batch);
        if batch
            .details
            .elements
            .iter()
            .any(|drawn| drawn.role == Role::Annotation)
        {
            return None;
        }
        let measurements = self.store.measure(&batch.instances)?;
        Some(ElementSize {
            area_m2: measurements.area,
            volume_m3: measurements.volume,
        })
    }
}
