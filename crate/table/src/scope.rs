//! Which elements a table is about.

use crate::error::TableError;
use crate::names::class_named;
use oriel_ifc::{Class, Entity, MAX_DEPTH, Model, attr, class};
use oriel_inspect::{Formatter, UnitSystem, found_by};
use rustc_hash::{FxHashMap, FxHashSet};

/// One of the models that a table is made from.
#[derive(Clone, Copy)]
pub struct TableModel<'a> {
    /// Tells it from every other model that the same [`crate::TableMaker`] is given.
    pub key: u32,
    /// Its records.
    pub ifc: &'a Model,
    /// What the column `Model` shows.
    pub name: &'a str,
    /// The elements to choose from, unless all are.
    pub ids: Option<&'a [u32]>,
}

/// An element of a table.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Member {
    /// The position of its model among those of the table.
    pub model: u32,
    pub id: u32,
}

impl Member {
    pub fn entity<'a>(self, models: &[TableModel<'a>]) -> Option<Entity<'a>> {
        let element = models[self.model as usize].ifc.get(self.id)?;
        Some(element.in_own_units())
    }
}

/// A member that is a part of another, at any depth.
pub(crate) struct Partship {
    pub part: u32,
    pub whole: u32,
    /// Whether the classes say that the whole is nothing but its parts.
    pub is_division: bool,
}

/// The elements of a table, in the order of their models and files.
pub(crate) struct Scope {
    pub members: Vec<Member>,
    /// Those of parts come before those of their wholes.
    pub partships: Vec<Partship>,
    indices: FxHashMap<Member, u32>,
}

impl Scope {
    pub fn new(
        models: &[TableModel],
        search: &str,
        classes: &[String],
        units: UnitSystem,
    ) -> Result<Self, TableError> {
        let classes: Result<Vec<_>, _> = classes.iter().map(|name| class_named(name)).collect();
        let classes = classes?;
        let mut members = Vec::new();
        for (model, position) in models.iter().zip(0..) {
            let elements = choose(model, search.trim(), &classes, units);
            members.extend(elements.iter().map(|element| Member {
                model: position,
                id: element.id(),
            }));
        }
        let mut scope = Self {
            indices: members.iter().copied().zip(0..).collect(),
            members,
            partships: Vec::new(),
        };
        scope.partships = scope.find_partships(models);
        Ok(scope)
    }

    pub fn has(&self, member: Member) -> bool {
        self.indices.contains_key(&member)
    }

    /// Ties each member to the nearest of its wholes that is a member too.
    fn find_partships(&self, models: &[TableModel]) -> Vec<Partship> {
        let mut found = Vec::new();
        for (member, part) in self.members.iter().zip(0..) {
            let Some(element) = member.entity(models) else {
                continue;
            };
            let wholes = wholes_of(element);
            let nearest = wholes.iter().find_map(|whole| {
                let id = whole.id();
                Some((*self.indices.get(&Member { id, ..*member })?, *whole))
            });
            if let Some((whole, entity)) = nearest {
                let partship = Partship {
                    part,
                    whole,
                    is_division: is_division(entity, element),
                };
                found.push((wholes.len(), partship));
            }
        }
        found.sort_by_key(|(depth, _)| std::cmp::Reverse(*depth));
        found.into_iter().map(|(_, partship)| partship).collect()
    }
}

fn choose<'m>(
    model: &TableModel<'m>,
    search: &str,
    classes: &[Class],
    units: UnitSystem,
) -> Vec<Entity<'m>> {
    let mut elements = if search.is_empty() {
        model.ifc.elements().collect()
    } else {
        let model = model.ifc;
        found_by(Formatter { model, units }, search)
    };
    if let Some(ids) = model.ids {
        let ids: FxHashSet<_> = ids.iter().collect();
        elements.retain(|element| ids.contains(&element.id()));
    }
    if !classes.is_empty() {
        elements.retain(|element| classes.iter().any(|&class| element.is(class)));
    }
    // Openings often have their hosts' names. They stay only where nothing else was asked for.
    let is_narrowed = !search.is_empty() || !classes.is_empty() || model.ids.is_some();
    if !is_narrowed || elements.iter().any(has_quantities) {
        elements.retain(has_quantities);
    }
    elements
}

/// Whether it is built or is a room, unlike an opening, a port, a grid or a bare storey.
fn has_quantities(element: &Entity) -> bool {
    let always = [class::IfcElement, class::IfcSpace, class::IfcTypeProduct];
    let with_a_shape = element.is_spatial() || element.is(class::IfcProxy);
    let is_counted = always.iter().any(|&class| element.is(class))
        || with_a_shape && element.reference(attr::Representation).is_some();
    is_counted && !element.is_opening()
}

/// What an element or a room is directly a part of. A storey is no whole of what it holds.
fn whole_of(part: Entity<'_>) -> Option<Entity<'_>> {
    let whole = part
        .first_relating(class::IfcRelAggregates)
        .or_else(|| part.first_relating(class::IfcRelNests))?;
    let are_both = |class| part.is(class) && whole.is(class);
    (are_both(class::IfcElement) && !part.is_opening() || are_both(class::IfcSpace))
        .then_some(whole)
}

/// An element's wholes, the nearest first. An element that is a part of itself has none.
fn wholes_of(part: Entity<'_>) -> Vec<Entity<'_>> {
    let wholes = std::iter::successors(whole_of(part), |whole| whole_of(*whole));
    let mut wholes: Vec<_> = wholes.take(MAX_DEPTH).collect();
    if wholes.iter().any(|whole| whole.id() == part.id()) {
        wholes.clear();
    }
    wholes
}

/// The direct parts of an element. No element is a part of two wholes.
pub(crate) fn parts_of(whole: Entity<'_>) -> Vec<Entity<'_>> {
    let mut parts = whole.related(class::IfcRelAggregates);
    parts.extend(whole.related(class::IfcRelNests));
    let mut seen = FxHashSet::default();
    parts.retain(|part| {
        let is_own = |nearest: &Entity| nearest.id() == whole.id();
        wholes_of(*part).first().is_some_and(is_own) && seen.insert(part.id())
    });
    parts
}

/// Whether the classes say that a whole is nothing but its parts.
pub(crate) fn is_division(whole: Entity, part: Entity) -> bool {
    whole.is(class::IfcElementAssembly)
        || whole.is(class::IfcSpace)
        || part.is(class::IfcBuildingElementPart)
}

/// Whether a whole's figure is that of its parts over again. Otherwise the parts are small additions
/// to it, such as the bars in a wall.
pub(crate) fn repeats_parts(own: f64, of_parts: f64, is_division: bool) -> bool {
    is_division || of_parts >= own / 2.0
}
