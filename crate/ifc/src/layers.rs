//! The presentation layers that an element's shapes are on.

use crate::{Entity, Model, Multimap, attr, class};

/// Mapped items nest two or three deep in real files, but their number could double at each level.
const MAX_REPRESENTATIONS: usize = 256;

impl Entity<'_> {
    /// The layers of a product's representations and of their items, in the file's order.
    pub fn layers(&self) -> Vec<Self> {
        let model = self.model();
        let by_item = model.indexes.layers.get_or_init(|| layers_by_item(model));
        if by_item.is_empty() {
            return Vec::new();
        }
        let Some(shape) = self.target(attr::Representation) else {
            return Vec::new();
        };
        let mut pending = shape.targets(attr::Representations);
        let mut layers = Vec::new();
        for _ in 0..MAX_REPRESENTATIONS {
            let Some(representation) = pending.pop() else {
                break;
            };
            layers.extend(by_item.get(representation.id()));
            for item in representation.targets(attr::Items) {
                layers.extend(by_item.get(item.id()));
                if let Some(map) = item.target(attr::MappingSource) {
                    pending.extend(map.target(attr::MappedRepresentation));
                }
            }
        }
        layers.sort_unstable();
        layers.dedup();
        layers.into_iter().map(|index| model.at(index)).collect()
    }
}

fn layers_by_item(model: &Model) -> Multimap {
    let mut pairs = Vec::new();
    for layer in model.indices_of(class::IfcPresentationLayerAssignment) {
        let items = model.at(layer).references(attr::AssignedItems);
        pairs.extend(items.map(|item| (item, layer)));
    }
    Multimap::new(pairs)
}
