//! What there is to draw, and the relations that bear on its shape.

use crate::shape::has_faces;
use oriel_ifc::{Attr, Class, Entity, Model, attr, class};
use oriel_step::RecordIndex;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;

/// How a header names the Reference View.
const REFERENCE_VIEW: &[u8] = b"ReferenceView";

/// The products; or, in a file where none has a shape, its types, its bare representations, or its
/// bare solids.
pub(super) fn to_draw(model: &Model) -> Vec<RecordIndex> {
    let has = |indices: &[RecordIndex], name: Attr| {
        indices
            .iter()
            .any(|&index| model.at(index).references(name).next().is_some())
    };
    let mut products = model.indices_of(class::IfcProduct);
    if !has(&products, attr::Representation) {
        let types = model.indices_of(class::IfcTypeProduct);
        products.extend(if has(&types, attr::RepresentationMaps) {
            types
        } else {
            bare_shapes(model)
        });
    }
    products
}

#[inline(never)]
fn bare_shapes(model: &Model) -> Vec<RecordIndex> {
    let mut inner = FxHashSet::default();
    let mut note = |class: Class, names: &[Attr]| {
        for owner in model.all(class) {
            inner.extend(names.iter().flat_map(|&name| owner.references(name)));
        }
    };
    note(class::IfcRepresentation, &[attr::Items]);
    note(
        class::IfcBooleanResult,
        &[attr::FirstOperand, attr::SecondOperand],
    );
    note(class::IfcCsgSolid, &[attr::TreeRootExpression]);
    note(class::IfcManifoldSolidBrep, &[attr::Outer, attr::Voids]);
    note(class::IfcFaceBasedSurfaceModel, &[attr::FbsmFaces]);
    note(class::IfcShellBasedSurfaceModel, &[attr::SbsmBoundary]);
    let maps = model
        .all(class::IfcMappedItem)
        .filter_map(|item| item.entity(attr::MappingSource).ok());
    inner.extend(maps.filter_map(|map| map.reference(attr::MappedRepresentation)));

    let is_part = |item: Entity| {
        [class::IfcSurface, class::IfcFace, class::IfcHalfSpaceSolid]
            .iter()
            .any(|&class| item.is(class))
    };
    let mut shapes = model.indices_of(class::IfcRepresentationItem);
    shapes.retain(|&index| has_faces(model.at(index)) && !is_part(model.at(index)));
    shapes.extend(model.indices_of(class::IfcShapeRepresentation));
    shapes.retain(|&index| !inner.contains(&model.at(index).id()));
    shapes
}

/// The relations that bear on shapes, by entity id.
pub(super) struct ShapeRelations {
    pub openings: FxHashMap<u32, Vec<u32>>,
    /// The whole of each part, where the whole is an element.
    pub wholes: FxHashMap<u32, u32>,
    /// The file says that its bodies were cut before export.
    pub is_reference_view: bool,
    nested: OnceCell<FxHashMap<u32, Vec<u32>>>,
}

impl ShapeRelations {
    pub fn new(model: &Model) -> Self {
        let openings = grouped(
            model,
            class::IfcRelVoidsElement,
            attr::RelatingBuildingElement,
            attr::RelatedOpeningElement,
        );
        let mut wholes = FxHashMap::default();
        // Wholes matter only for their openings.
        let aggregations = if openings.is_empty() {
            Vec::new()
        } else {
            model.indices_of(class::IfcRelAggregates)
        };
        for relation in aggregations.into_iter().map(|index| model.at(index)) {
            if let Ok(whole) = relation.entity(attr::RelatingObject)
                && whole.is(class::IfcElement)
            {
                wholes.extend(
                    relation
                        .references(attr::RelatedObjects)
                        .map(|part| (part, whole.id())),
                );
            }
        }
        let description = model
            .document()
            .header("FILE_DESCRIPTION")
            .and_then(|mut values| values.next());
        let is_reference_view = description.is_some_and(|text| {
            text.source()
                .windows(REFERENCE_VIEW.len())
                .any(|word| word == REFERENCE_VIEW)
        });
        Self {
            openings,
            wholes,
            is_reference_view,
            nested: OnceCell::new(),
        }
    }

    /// What an alignment or one of its layouts nests, in order.
    pub fn nested<'m>(&self, owner: Entity<'m>) -> Vec<Entity<'m>> {
        let all = self.nested.get_or_init(|| {
            grouped(
                owner.model(),
                class::IfcRelNests,
                attr::RelatingObject,
                attr::RelatedObjects,
            )
        });
        let ids = all
            .get(&owner.id())
            .into_iter()
            .flatten()
            .copied()
            .chain(owner.references(attr::Segments));
        ids.filter_map(|id| owner.sibling(id)).collect()
    }
}

fn grouped(
    model: &Model,
    relation: Class,
    relating: Attr,
    related: Attr,
) -> FxHashMap<u32, Vec<u32>> {
    let mut groups = FxHashMap::<u32, Vec<u32>>::default();
    for relation in model.all(relation) {
        if let Some(owner) = relation.reference(relating) {
            groups
                .entry(owner)
                .or_default()
                .extend(relation.references(related));
        }
    }
    groups
}
