//! Which of a product's representations to draw.

use crate::{Entity, Fault, attr, class};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Body,
    /// Has faces, under another name or none.
    Faces,
    Surface,
    /// An opening's shape, when its host is cut already.
    Reference,
    Axis,
    Footprint,
    Lines,
    Topology,
    Box,
}

pub(super) struct Candidate<'m> {
    pub rank: Rank,
    pub shape: Entity<'m>,
}

impl Candidate<'_> {
    pub fn is_body(&self) -> bool {
        self.rank <= Rank::Reference || self.rank == Rank::Topology
    }
}

/// Best first. Those of one rank are drawn together.
pub(super) fn candidates(product: Entity) -> Result<Vec<Candidate>, Fault> {
    let mut candidates: Vec<Candidate> = Vec::new();
    if !product.is(class::IfcRoot) {
        return Ok(vec![Candidate {
            rank: Rank::Body,
            shape: product,
        }]);
    }
    // Before IFC2X a product had a set of definitions.
    let definitions: Vec<_> = product
        .entities(attr::Representation)
        .collect::<Result<_, _>>()?;
    let of_definitions = definitions
        .iter()
        .flat_map(|definition| definition.entities(attr::Representations));
    let shapes = of_definitions.chain(product.entities(attr::RepresentationMaps));
    let mut first_fault = None;
    for shape in shapes.take(256) {
        match shape {
            Ok(shape) => {
                if let Some(rank) = rank(shape.entity(attr::MappedRepresentation).unwrap_or(shape))
                {
                    candidates.insert(
                        candidates.partition_point(|known| known.rank <= rank),
                        Candidate { rank, shape },
                    );
                }
            }
            Err(fault) => first_fault = first_fault.or(Some(fault)),
        }
    }
    // What is missing may have been the body.
    first_fault
        .filter(|_| !candidates.first().is_some_and(Candidate::is_body))
        .map_or(Ok(candidates), Err)
}

#[inline(never)]
fn rank(representation: Entity) -> Option<Rank> {
    let identifier = representation
        .text(attr::RepresentationIdentifier)
        .unwrap_or_default();
    let kind = representation
        .text(attr::RepresentationType)
        .unwrap_or_default();
    let is = |text: &str, names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(text));
    Some(match &*identifier {
        _ if is(&kind, &["BoundingBox"]) || is(&identifier, &["Box"]) => Rank::Box,
        name if is(name, &["Body"]) && !is_for_drawings(representation) => Rank::Body,
        _ if representation.is(class::IfcTopologyRepresentation) => Rank::Topology,
        name if is(name, &["Clearance", "CoG", "Lighting"]) => return None,
        name if is(name, &["Surface"]) => Rank::Surface,
        name if is(name, &["Reference"]) => Rank::Reference,
        name if is(name, &["Axis"]) => Rank::Axis,
        name if is(name, &["FootPrint"]) => Rank::Footprint,
        _ if has_faces(representation) => Rank::Faces,
        _ => Rank::Lines,
    })
}

/// A product may have a body for plans or sections too, which is simpler than the model's, or flat.
fn is_for_drawings(representation: Entity) -> bool {
    let view = representation
        .entity(attr::ContextOfItems)
        .ok()
        .and_then(|context| context.word(attr::TargetView));
    matches!(
        view.as_deref(),
        Some("PLAN_VIEW" | "REFLECTED_PLAN_VIEW" | "SECTION_VIEW" | "ELEVATION_VIEW")
    )
}

/// Judged by the first item, through any maps.
#[inline(never)]
fn has_faces(mut representation: Entity) -> bool {
    for _ in 0..8 {
        let Some(Ok(item)) = representation.entities(attr::Items).next() else {
            break;
        };
        match item
            .entity(attr::MappingSource)
            .and_then(|map| map.entity(attr::MappedRepresentation))
        {
            Ok(mapped) => representation = mapped,
            Err(_) => {
                return crate::shape::Lowering::has_faces(item) && !item.is(class::IfcBoundingBox);
            }
        }
    }
    false
}
