//! Which elements belong together, so that they never clash with each other.

use oriel_ifc::{Class, Entity, MAX_DEPTH, class};

/// The relationships that make one element a part of another.
const TO_WHOLE: [Class; 4] = [
    class::IfcRelAggregates,
    class::IfcRelNests,
    class::IfcRelProjectsElement,
    class::IfcRelAdheresToElement,
];

/// What an element belongs to, as ids in its own model.
#[derive(Clone, Copy)]
pub(super) struct Ties {
    /// Its outermost whole, which is the element itself if it is part of none.
    assembly: u32,
    /// The opening that it is, or that it or one of its wholes fills.
    opening: Option<u32>,
    /// The outermost whole of what that opening is cut from.
    host: Option<u32>,
}

impl Ties {
    pub fn of(element: Entity) -> Self {
        let opening = if element.is_opening() {
            Some(element)
        } else {
            with_wholes(element).find_map(|it| it.first_relating(class::IfcRelFillsElement))
        };
        let host = opening.and_then(|it| it.first_relating(class::IfcRelVoidsElement));
        Self {
            assembly: assembly_of(element),
            opening: opening.map(|it| it.id()),
            host: host.map(assembly_of),
        }
    }

    /// Whether two elements of one model are parts of one assembly, or one is or fills an opening in
    /// the other, or one fills the other.
    pub fn binds(&self, other: &Self) -> bool {
        let holds = |outer: &Self, inner: &Self| {
            [inner.host, inner.opening].contains(&Some(outer.assembly))
        };
        self.assembly == other.assembly || holds(self, other) || holds(other, self)
    }
}

/// The direct parts of an element. What a storey or a space holds is not among them.
pub(super) fn parts_of(element: Entity) -> Vec<Entity> {
    if element.is_spatial() {
        return Vec::new();
    }
    let parts = TO_WHOLE.into_iter().flat_map(|of| element.related(of));
    parts.collect()
}

fn assembly_of(element: Entity) -> u32 {
    with_wholes(element).last().unwrap_or(element).id()
}

/// An element, its whole, that one's whole, and so on.
fn with_wholes(element: Entity) -> impl Iterator<Item = Entity> {
    let whole_of = |part: &Entity<'_>| {
        let mut wholes = TO_WHOLE
            .into_iter()
            .filter_map(|of| part.first_relating(of));
        wholes.find(|whole| !whole.is_spatial()).map(|it| it.id())
    };
    std::iter::successors(Some(element), move |part| part.sibling(whole_of(part)?)).take(MAX_DEPTH)
}
