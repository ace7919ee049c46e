//! The presentation layers that an element's shapes are on.

use crate::{Entity, Model, attr, class};
use oriel_ifc::rows_of;

/// Mapped items nest two or three deep in real files, but their number could double at each level.
const MAX_REPRESENTATIONS: usize = 256;

pub trait LayersOfModel: Sized {
    fn layer_table(&self) -> &[[u32; 3]];
}

impl LayersOfModel for Model {
    /// An item's id, and the index of its layer.
    fn layer_table(&self) -> &[[u32; 3]] {
        self.indexes::<crate::Indexes>().layers.get_or_init(|| {
            let mut table = Vec::new();
            for layer in self.indices_of(class::IfcPresentationLayerAssignment) {
                table.extend(
                    self.at(layer)
                        .references(attr::AssignedItems)
                        .map(|item| [item, layer, 0]),
                );
            }
            table.sort_unstable();
            table
        })
    }
}

pub trait LayersOfEntity2: Sized {
    fn layers(&self) -> Vec<Self>;
}

impl LayersOfEntity2 for Entity<'_> {
    fn layers(&self) -> Vec<Self> {
        let (model, table) = (self.model(), self.model().layer_table());
        if table.is_empty() {
            return Vec::new();
        }
        let shape = self.target(attr::Representation);
        let mut pending = shape
            .map(|shape| shape.targets(attr::Representations))
            .unwrap_or_default();
        let mut layers = Vec::new();
        for _ in 0..MAX_REPRESENTATIONS {
            let Some(representation) = pending.pop() else {
                break;
            };
            let items = representation.targets(attr::Items);
            layers.extend(
                items
                    .iter()
                    .chain([&representation])
                    .flat_map(|on| rows_of(table, on.id()))
                    .map(|row| row[1]),
            );
            pending.extend(items.iter().filter_map(|item| {
                item.target(attr::MappingSource)?
                    .target(attr::MappedRepresentation)
            }));
        }
        layers.sort_unstable();
        layers.dedup();
        layers.into_iter().map(|index| model.at(index)).collect()
    }
}
