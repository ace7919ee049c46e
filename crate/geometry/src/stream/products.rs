//! What there is to draw.

use crate::shape::has_faces;
use oriel_ifc::{Attr, Class, Entity, Model, attr, class};
use oriel_step::RecordIndex;
use rustc_hash::FxHashSet;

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

/// Whether the file says that its bodies were cut before export.
pub(super) fn is_reference_view(model: &Model) -> bool {
    let header = model.document().header("FILE_DESCRIPTION");
    header
        .and_then(|mut values| values.next())
        .is_some_and(|text| {
            text.source()
                .windows(REFERENCE_VIEW.len())
                .any(|word| word == REFERENCE_VIEW)
        })
}

/// What an alignment or one of its layouts nests, in order.
pub(super) fn nested(owner: Entity) -> Vec<Entity> {
    let mut nested = owner.related(class::IfcRelNests);
    nested.extend(owner.targets(attr::Segments));
    nested
}
