//! Pairs the elements of two revisions: by GUID, and then by class, place, shape and name.
//!
//! The rules of [`Likeness`] are tried from the surest to the weakest. Where a tool keeps the GUIDs
//! of a class, an element with a new one is probably new, so the weakest rules are not used there.

use super::revision::{Item, Revision};
use super::{MatchedBy, RepeatedGuid, Revisions};
use crate::solid::MAX_SAG_M;
use crate::work::{self, Progress, Stopped};
use oriel_kernel::{Bounds, BoxTree, OverBudget};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ops::Range;

/// Elements of one name are in one place if their boxes share this much of what both cover.
const LEAST_OVERLAP_IF_NAMED_ALIKE: f64 = 0.3;

/// Others must share this much.
const LEAST_OVERLAP: f64 = 0.5;

/// Boxes are grown by this to tell what they share, so that a thin thing may shift by its thickness.
const OVERLAP_MARGIN_M: f64 = 0.05;

/// An element with a common name is looked for within its own length, or at least this far.
const LEAST_REACH_M: f64 = 1.0;

/// Shapes whose areas differ by more than this share are not tried as a moved shape.
const AREA_SHARE: f64 = 0.02;

/// Each element keeps this many of its best candidates under a weak rule.
const MAX_CANDIDATES: usize = 4;

/// Wholes are matched by their parts for this many levels, as from an assembly up to a site.
const MAX_LEVELS: usize = 8;

const WORK_PER_CANDIDATE: u64 = 50;

/// Why two elements of one class may be the same element.
#[derive(Clone, Copy, PartialEq)]
enum Likeness {
    SamePlaceShapeAndName,
    SamePlaceAndShape,
    OverlappingWithSameName,
    NearbyWithSameShapeAndName,
    Overlapping,
}

/// Some elements of each revision, as their positions among its items.
#[derive(Default)]
struct Pool {
    old: Vec<usize>,
    new: Vec<usize>,
}

pub(super) struct Matches {
    pub new_of_old: Vec<Option<usize>>,
    pub old_of_new: Vec<Option<(usize, MatchedBy)>>,
    pub repeated_guids: Vec<RepeatedGuid>,
}

struct Matcher<'a, 'm> {
    revisions: &'a Revisions<'m>,
    matches: Matches,
    /// What the matches that are made now are marked with.
    matched_by: MatchedBy,
}

impl Matches {
    pub fn of(
        revisions: &Revisions,
        progress: Progress,
        span: &Range<f64>,
    ) -> Result<Self, Stopped> {
        let mut matcher = Matcher {
            revisions,
            matches: Self {
                new_of_old: vec![None; revisions.old.items.len()],
                old_of_new: vec![None; revisions.new.items.len()],
                repeated_guids: Vec::new(),
            },
            matched_by: MatchedBy::Guid,
        };
        let all = Pool {
            old: (0..revisions.old.items.len()).collect(),
            new: (0..revisions.new.items.len()).collect(),
        };
        matcher.match_by_guid(&all)?;
        matcher.matched_by = MatchedBy::Likeness;
        let classes = matcher.divide(&all, |item| Some(item.class));
        for (done, pool) in classes.values().enumerate() {
            work::report(progress, span, done, classes.len())?;
            let unmatched = matcher.unmatched(pool);
            let kept_count = pool.old.len() - unmatched.old.len();
            let keeps_guids = kept_count >= unmatched.old.len().min(unmatched.new.len());
            matcher.match_by_likeness(pool, keeps_guids)?;
        }
        for _ in 0..MAX_LEVELS {
            matcher.match_wholes();
        }
        for pool in classes.values() {
            matcher.match_only_ones(pool);
        }
        Ok(matcher.matches)
    }
}

impl<'a, 'm> Matcher<'a, 'm> {
    fn match_by_guid(&mut self, all: &Pool) -> Result<(), OverBudget> {
        let revisions = self.revisions;
        for (guid, pool) in self.divide(all, |item| item.guid.as_deref()) {
            if pool.old.len() <= 1 && pool.new.len() <= 1 {
                self.matched_by = MatchedBy::Guid;
                self.link_in_order(&pool);
                continue;
            }
            let ids = |revision: &Revision, indices: &[usize]| {
                let items = indices.iter().map(|&index| &revision.items[index]);
                items.map(|item| item.entity.id()).collect()
            };
            self.matches.repeated_guids.push(RepeatedGuid {
                guid: guid.into(),
                old: ids(&revisions.old, &pool.old),
                new: ids(&revisions.new, &pool.new),
            });
            self.matched_by = MatchedBy::RepeatedGuid;
            for pool in self.divide(&pool, |item| Some(item.class)).values() {
                self.match_by_likeness(pool, false)?;
                self.link_in_order(&self.unmatched(pool));
            }
        }
        Ok(())
    }

    /// Matches elements of one class.
    fn match_by_likeness(&mut self, pool: &Pool, keeps_guids: bool) -> Result<(), OverBudget> {
        self.apply(Likeness::SamePlaceShapeAndName, pool)?;
        self.apply(Likeness::SamePlaceAndShape, pool)?;
        self.match_unique_names(pool, keeps_guids)?;
        self.apply(Likeness::OverlappingWithSameName, pool)?;
        if !keeps_guids {
            self.apply(Likeness::NearbyWithSameShapeAndName, pool)?;
            self.apply(Likeness::Overlapping, pool)?;
            // Of those that are left, one may now be the only one of its name.
            self.match_unique_names(&self.unmatched(pool), true)?;
        }
        Ok(())
    }

    /// Matches elements whose name no other in the pool has, wherever they are.
    fn match_unique_names(&mut self, pool: &Pool, needs_shape: bool) -> Result<(), OverBudget> {
        for named in self.divide(pool, |item| item.name.as_deref()).values() {
            if let (&[old], &[new]) = (&named.old[..], &named.new[..])
                && self.are_free(old, new)
                && (!needs_shape || self.has_same_shape(old, new)?)
            {
                self.link(old, new);
            }
        }
        Ok(())
    }

    /// Matches the elements of a pool that a rule holds for, the most alike first.
    fn apply(&mut self, likeness: Likeness, pool: &Pool) -> Result<(), OverBudget> {
        let Revisions { budget, .. } = self.revisions;
        let pool = self.unmatched(pool);
        if pool.old.is_empty() || pool.new.is_empty() {
            return Ok(());
        }
        let old_boxes = self.boxes(&self.revisions.old, &pool.old)?;
        let new_boxes = self.boxes(&self.revisions.new, &pool.new)?;
        let tree = BoxTree::new(&new_boxes);
        let mut candidates = Vec::new();
        for (&old, bounds) in pool.old.iter().zip(&old_boxes) {
            let reach_m = match likeness {
                Likeness::NearbyWithSameShapeAndName => bounds.size().length().max(LEAST_REACH_M),
                _ => 0.0,
            };
            let mut near = tree.near(bounds, reach_m);
            budget.spend(near.len(), WORK_PER_CANDIDATE)?;
            near.sort_unstable();
            let mut scored = Vec::new();
            for position in near {
                let new = pool.new[position];
                if self.are_free(old, new)
                    && let Some(score) =
                        self.score(likeness, (old, bounds), (new, &new_boxes[position]))?
                {
                    if score == f64::INFINITY {
                        self.link(old, new);
                        break;
                    }
                    scored.push((score, old, new));
                }
            }
            scored.sort_by(|a, b| b.0.total_cmp(&a.0));
            candidates.extend(scored.into_iter().take(MAX_CANDIDATES));
        }
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, old, new) in candidates {
            if self.are_free(old, new) {
                self.link(old, new);
            }
        }
        Ok(())
    }

    /// How alike two elements are, if the rule holds for them. Infinity cannot be bettered.
    fn score(
        &self,
        likeness: Likeness,
        (old, old_box): (usize, &Bounds),
        (new, new_box): (usize, &Bounds),
    ) -> Result<Option<f64>, OverBudget> {
        let (old_item, new_item) = self.items(old, new);
        let is_named_alike = old_item.name == new_item.name;
        let overlap = overlap_share(old_box, new_box);
        Ok(match likeness {
            Likeness::SamePlaceShapeAndName if !is_named_alike => None,
            Likeness::SamePlaceShapeAndName | Likeness::SamePlaceAndShape => {
                let margin_m = self.revisions.options.tolerance_m + MAX_SAG_M;
                let is_same = old_box.holds(new_box, margin_m)
                    && new_box.holds(old_box, margin_m)
                    && (self.revisions.geometry_change(old_item, new_item)?).is_none();
                is_same.then_some(f64::INFINITY)
            }
            Likeness::OverlappingWithSameName => {
                (is_named_alike && overlap >= LEAST_OVERLAP_IF_NAMED_ALIKE).then_some(overlap)
            }
            Likeness::NearbyWithSameShapeAndName => {
                let distance_m = old_box.centre().distance(new_box.centre());
                (is_named_alike && self.has_same_shape(old, new)?).then_some(-distance_m)
            }
            Likeness::Overlapping => (overlap >= LEAST_OVERLAP).then_some(overlap),
        })
    }

    /// Matches wholes of one class that have most of their matched parts in common.
    fn match_wholes(&mut self) {
        let revisions = self.revisions;
        let mut shared_counts: BTreeMap<(usize, usize), usize> = BTreeMap::new();
        let mut old_counts: FxHashMap<usize, usize> = FxHashMap::default();
        let mut new_counts: FxHashMap<usize, usize> = FxHashMap::default();
        for (old, new) in self.matches.new_of_old.iter().enumerate() {
            let &Some(new) = new else { continue };
            let (old, new) = self.items(old, new);
            if let (Some(old), Some(new)) = (old.parent, new.parent) {
                *old_counts.entry(old).or_default() += 1;
                *new_counts.entry(new).or_default() += 1;
                *shared_counts.entry((old, new)).or_default() += 1;
            }
        }
        for ((old, new), count) in shared_counts {
            if self.are_free(old, new)
                && revisions.old.items[old].class == revisions.new.items[new].class
                && 2 * count > old_counts[&old].max(new_counts[&new])
            {
                self.link(old, new);
            }
        }
    }

    /// Matches what has neither a place nor a shape, such as an empty storey, if it is the only one
    /// of its class and name that is left.
    fn match_only_ones(&mut self, pool: &Pool) {
        let pool = self.unmatched(pool);
        let name_of = |item: &'a Item<'m>| item.shape.role.is_none().then_some(&item.name);
        for named in self.divide(&pool, name_of).values() {
            if named.old.len() == 1 && named.new.len() == 1 {
                self.link_in_order(named);
            }
        }
    }

    fn has_same_shape(&self, old: usize, new: usize) -> Result<bool, OverBudget> {
        let revisions = self.revisions;
        let (old, new) = self.items(old, new);
        let old_size = revisions.old.size_of(old, &revisions.budget)?;
        let new_size = revisions.new.size_of(new, &revisions.budget)?;
        if let Some((before, after)) = old_size.zip(new_size)
            && (after.area - before.area).abs() > AREA_SHARE * before.area
        {
            return Ok(false);
        }
        Ok(!revisions.geometry_change(old, new)?.is_reshaped)
    }

    /// The grown boxes of some items.
    fn boxes(&self, revision: &Revision, indices: &[usize]) -> Result<Vec<Bounds>, OverBudget> {
        let Revisions { budget, .. } = self.revisions;
        let box_of = |&index: &usize| {
            let bounds = revision.bounds_of(&revision.items[index], budget)?;
            Ok(bounds.grown(OVERLAP_MARGIN_M))
        };
        indices.iter().map(box_of).collect()
    }

    /// Divides a pool by a key. Items that have none are left out.
    fn divide<Key: Ord>(
        &self,
        pool: &Pool,
        key_of: impl Fn(&'a Item<'m>) -> Option<Key>,
    ) -> BTreeMap<Key, Pool> {
        let mut pools: BTreeMap<Key, Pool> = BTreeMap::new();
        for &index in &pool.old {
            if let Some(key) = key_of(&self.revisions.old.items[index]) {
                pools.entry(key).or_default().old.push(index);
            }
        }
        for &index in &pool.new {
            if let Some(key) = key_of(&self.revisions.new.items[index]) {
                pools.entry(key).or_default().new.push(index);
            }
        }
        pools
    }

    fn unmatched(&self, pool: &Pool) -> Pool {
        let mut unmatched = Pool {
            old: pool.old.clone(),
            new: pool.new.clone(),
        };
        let matches = &self.matches;
        unmatched.old.retain(|&it| matches.new_of_old[it].is_none());
        unmatched.new.retain(|&it| matches.old_of_new[it].is_none());
        unmatched
    }

    fn items(&self, old: usize, new: usize) -> (&'a Item<'m>, &'a Item<'m>) {
        let revisions = self.revisions;
        (&revisions.old.items[old], &revisions.new.items[new])
    }

    fn are_free(&self, old: usize, new: usize) -> bool {
        self.matches.new_of_old[old].is_none() && self.matches.old_of_new[new].is_none()
    }

    fn link(&mut self, old: usize, new: usize) {
        self.matches.new_of_old[old] = Some(new);
        self.matches.old_of_new[new] = Some((old, self.matched_by));
    }

    fn link_in_order(&mut self, pool: &Pool) {
        for (&old, &new) in pool.old.iter().zip(&pool.new) {
            self.link(old, new);
        }
    }
}

/// The volume that two boxes share, as a part of the volume that either covers.
fn overlap_share(a: &Bounds, b: &Bounds) -> f64 {
    let sides = a.max.min(b.max) - a.min.max(b.min);
    let shared = sides.max(glam::DVec3::ZERO).element_product();
    shared / (a.size().element_product() + b.size().element_product() - shared)
}
