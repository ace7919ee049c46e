//! The elements that take part, and the pairs of them that lie close enough to need a look.

use super::ties::{Ties, parts_of};
use super::{ElementRef, Rules, Set};
use crate::PlacedModel;
use crate::shapes::{Shape, Shapes};
use crate::solid::Body;
use crate::work::Stopped;
use glam::DVec3;
use oriel_ifc::{Class, Entity, class};
use oriel_kernel::tolerance::ON_SHAPE_M;
use oriel_kernel::{Bounds, BoxTree, Budget, OverBudget};
use oriel_scene::Role;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A chord may stray from its curve by this share of the tolerance.
const CHORD_SHARE: f64 = 0.25;

/// Any sets may have this many pairs whose boxes meet, and this many more for each element. A
/// building has about ten for each.
const MAX_PAIRS: usize = 500_000;
const MAX_PAIRS_PER_ELEMENT: usize = 50;

/// The bodies that are kept for further pairs have at most this many triangles, which take 100 MB.
const MAX_KEPT_TRIANGLES: usize = 500_000;

/// Products that can have a shape, but are nothing that is built.
const IMMATERIAL: [Class; 4] = [
    class::IfcVirtualElement,
    class::IfcPort,
    class::IfcStructuralItem,
    class::IfcStructuralActivity,
];

struct Candidate {
    element: ElementRef,
    /// Whether it is in the first set, and in the second.
    is_in: [bool; 2],
    shape: Shape,
    ties: Ties,
}

/// The elements of both sets that have a body.
pub(super) struct Candidates {
    /// By model, and then by id.
    members: Vec<Candidate>,
    shapes: Vec<Shapes>,
    bodies: FxHashMap<usize, Rc<Body>>,
    kept_triangles: usize,
    pub incomplete: Vec<ElementRef>,
}

impl Candidates {
    /// Meshes the elements. `step` is told how many of how many are done.
    pub fn new(
        models: &[PlacedModel],
        sets: [&Set; 2],
        rules: Rules,
        step: &mut dyn FnMut(usize, usize) -> Result<(), Stopped>,
    ) -> Result<Self, Stopped> {
        let mut listed = BTreeMap::new();
        for (side, set) in sets.into_iter().enumerate() {
            for (element, entity) in members_of(set, models) {
                listed.entry(element).or_insert((entity, [false; 2])).1[side] = true;
            }
        }
        let shapes_of = |&model: &PlacedModel| Shapes::new(model, rules.tolerance_m * CHORD_SHARE);
        let mut candidates = Self {
            members: Vec::new(),
            shapes: models.iter().map(shapes_of).collect(),
            bodies: FxHashMap::default(),
            kept_triangles: 0,
            incomplete: Vec::new(),
        };
        for (done, (&element, &(entity, is_in))) in listed.iter().enumerate() {
            step(done, listed.len())?;
            let shape = candidates.shapes[element.model].mesh(entity);
            if shape.is_incomplete {
                candidates.incomplete.push(element);
            }
            if !shape.instances.is_empty() && shape.role != Some(Role::Annotation) {
                candidates.members.push(Candidate {
                    element,
                    is_in,
                    shape,
                    ties: Ties::of(entity),
                });
            }
        }
        Ok(candidates)
    }

    pub fn element(&self, index: usize) -> ElementRef {
        self.members[index].element
    }

    pub fn counts(&self) -> [usize; 2] {
        [0, 1].map(|side| self.members.iter().filter(|it| it.is_in[side]).count())
    }

    /// The pairs whose boxes come within the clearance. The first of each is in the first set.
    pub fn near_pairs(&self, clearance_m: f64) -> Result<Vec<[usize; 2]>, Stopped> {
        let tree_of = |side: usize| {
            let bounds_of = |member: &Candidate| match member.is_in[side] {
                true => member.shape.loose_bounds,
                false => Bounds::EMPTY,
            };
            BoxTree::new(&self.members.iter().map(bounds_of).collect::<Vec<_>>())
        };
        let second_set = tree_of(1);
        let limit = MAX_PAIRS + MAX_PAIRS_PER_ELEMENT * self.members.len();
        let mut pair_count = 0;
        let mut pairs = Vec::new();
        // The tree's order keeps neighbours together, so their bodies are still there when needed.
        let everywhere = Bounds::of(&[DVec3::MIN, DVec3::MAX]);
        for first in tree_of(0).near(&everywhere, 0.0) {
            let a = &self.members[first];
            for second in second_set.near(&a.shape.loose_bounds, clearance_m.max(ON_SHAPE_M)) {
                let b = &self.members[second];
                let is_met_in_reverse = second <= first && a.is_in[1] && b.is_in[0];
                if is_met_in_reverse {
                    continue;
                }
                pair_count += 1;
                if a.element.model != b.element.model || !a.ties.binds(&b.ties) {
                    pairs.push([first, second]);
                }
            }
            if pair_count > limit {
                return Err(Stopped::TooManyPairs { limit });
            }
        }
        Ok(pairs)
    }

    pub fn bodies(
        &mut self,
        pair: [usize; 2],
        budget: &Budget,
    ) -> Result<[Rc<Body>; 2], OverBudget> {
        if self.kept_triangles > MAX_KEPT_TRIANGLES {
            self.bodies.retain(|index, _| pair.contains(index));
            self.kept_triangles = self.bodies.values().map(|it| it.triangles.len()).sum();
        }
        Ok([self.body(pair[0], budget)?, self.body(pair[1], budget)?])
    }

    /// The middle of what the boxes of a pair share.
    pub fn meeting_point(&self, pair: [usize; 2]) -> DVec3 {
        let [a, b] = pair.map(|index| self.members[index].shape.loose_bounds);
        a.min.max(b.min).midpoint(a.max.min(b.max))
    }

    fn body(&mut self, index: usize, budget: &Budget) -> Result<Rc<Body>, OverBudget> {
        if let Some(known) = self.bodies.get(&index) {
            return Ok(known.clone());
        }
        let member = &self.members[index];
        let body = Rc::new(self.shapes[member.element.model].body(&member.shape, budget)?);
        self.kept_triangles += body.triangles.len();
        self.bodies.insert(index, body.clone());
        Ok(body)
    }
}

/// The elements of a set and their parts, as far as they take part.
pub(super) fn members_of<'m>(
    set: &Set,
    models: &[PlacedModel<'m>],
) -> Vec<(ElementRef, Entity<'m>)> {
    let mut members = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending = set.elements.clone();
    while let Some(element) = pending.pop() {
        let model = models.get(element.model);
        if let Some(entity) = model.and_then(|it| it.model.get(element.id))
            && seen.insert(element)
        {
            pending.extend(parts_of(entity).iter().map(|part| ElementRef {
                id: part.id(),
                ..element
            }));
            if takes_part(entity, set) {
                members.push((element, entity));
            }
        }
    }
    members
}

fn takes_part(element: Entity, set: &Set) -> bool {
    if element.is_opening() {
        set.openings
    } else if element.is_spatial() {
        set.spaces
    } else {
        element.is(class::IfcProduct) && !IMMATERIAL.iter().any(|&class| element.is(class))
    }
}
