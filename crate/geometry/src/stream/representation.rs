//! Which of a product's representations to draw.

use super::solids::mapping;
use crate::shape::{first_operand, has_faces};
use oriel_ifc::{Entity, Fault, attr, class};

/// The most representations of one product that are looked at.
const MAX_REPRESENTATIONS: usize = 256;

/// How many maps deep to look for a representation's first item.
const MAX_MAP_DEPTH: usize = 8;

/// How well a representation shows its product, best first.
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

/// A representation that may be drawn.
#[derive(Clone, Copy)]
pub(super) struct Candidate<'m> {
    pub rank: Rank,
    pub shape: Entity<'m>,
}

impl Candidate<'_> {
    pub fn is_body(&self) -> bool {
        self.rank <= Rank::Reference || self.rank == Rank::Topology
    }
}

/// A product's representations, best first and each only once. Those of one rank are drawn
/// together.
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
    let is_drawing = is_drawing(product);
    for shape in shapes.take(MAX_REPRESENTATIONS) {
        let shape = match shape {
            Ok(shape) => shape,
            Err(fault) => {
                first_fault = first_fault.or(Some(fault));
                continue;
            }
        };
        let representation = shape.entity(attr::MappedRepresentation).unwrap_or(shape);
        let is_repeat = candidates
            .iter()
            .any(|known| known.shape.id() == shape.id());
        if is_repeat || is_drawing && starts_with_faces(representation) {
            continue;
        }
        if let Some(rank) = rank(representation) {
            candidates.insert(
                candidates.partition_point(|known| known.rank <= rank),
                Candidate { rank, shape },
            );
        }
    }
    // What is missing may have been the body.
    match first_fault {
        Some(fault) if !candidates.first().is_some_and(Candidate::is_body) => Err(fault),
        _ => Ok(candidates),
    }
}

/// The first item of a product's body as it is before any cuts, and how much its maps scale it.
pub fn first_solid(product: Entity<'_>) -> Option<(Entity<'_>, f64)> {
    let shape = candidates(product)
        .ok()?
        .into_iter()
        .find(Candidate::is_body)?
        .shape;
    let mut representation = shape.entity(attr::MappedRepresentation).unwrap_or(shape);
    let mut scale = 1.0;
    for _ in 0..MAX_MAP_DEPTH {
        let item = representation.entities(attr::Items).next()?.ok()?;
        if !item.is(class::IfcMappedItem) {
            return Some((first_operand(item), scale));
        }
        let (mapped, transform) = mapping(item).ok()?;
        representation = mapped;
        scale *= transform.matrix3.x_axis.length();
    }
    None
}

/// Bonsai stores a drawing as such an annotation. Its solid is the volume that the drawing's camera
/// sees.
fn is_drawing(product: Entity) -> bool {
    product.is(class::IfcAnnotation)
        && product
            .text(attr::ObjectType)
            .is_some_and(|kind| kind.eq_ignore_ascii_case("DRAWING"))
}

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
        _ if starts_with_faces(representation) => Rank::Faces,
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

/// Whether a representation has faces, judged by its first item, through any maps.
fn starts_with_faces(mut representation: Entity) -> bool {
    for _ in 0..MAX_MAP_DEPTH {
        let Some(Ok(item)) = representation.entities(attr::Items).next() else {
            break;
        };
        match item
            .entity(attr::MappingSource)
            .and_then(|map| map.entity(attr::MappedRepresentation))
        {
            Ok(mapped) => representation = mapped,
            Err(_) => {
                return has_faces(item) && !item.is(class::IfcBoundingBox);
            }
        }
    }
    false
}
