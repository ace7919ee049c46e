//! Clashes that have something in common.

use super::{ClashElement, ClashRow};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// What the clashes of a group have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ClashGrouping {
    /// One of their elements. A clash goes with that of its two which has more clashes.
    Element,
    /// The classes of their elements.
    Classes,
    /// Their storey.
    Storey,
}

/// Some clashes, with the deepest first.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct ClashGroup {
    /// The element's name or class, the two classes, or the storey's name. It is empty for no storey.
    pub name: String,
    /// The position of each of its clashes among all.
    pub indices: Vec<usize>,
    /// The key of each of its clashes.
    pub keys: Vec<String>,
}

/// A model's position, and an id in it.
type ElementKey = (usize, u32);

/// The groups are in the order of their first rows.
pub(super) fn groups(rows: &[ClashRow], by: ClashGrouping) -> Vec<ClashGroup> {
    let key_of = |element: &ClashElement| (element.model, element.link.id);
    let mut clash_counts: FxHashMap<ElementKey, usize> = FxHashMap::default();
    for element in rows.iter().flat_map(|row| [&row.a, &row.b]) {
        *clash_counts.entry(key_of(element)).or_default() += 1;
    }
    let mut positions: FxHashMap<(String, Option<ElementKey>), usize> = FxHashMap::default();
    let mut groups = Vec::new();
    for row in rows {
        let (name, element) = match by {
            ClashGrouping::Element => {
                let is_b_busier = clash_counts[&key_of(&row.b)] > clash_counts[&key_of(&row.a)];
                let element = if is_b_busier { &row.b } else { &row.a };
                (element.name().into(), Some(key_of(element)))
            }
            ClashGrouping::Classes => {
                let mut classes = [&*row.a.link.class, &*row.b.link.class];
                classes.sort_unstable();
                (classes.join(" × "), None)
            }
            ClashGrouping::Storey => (row.storey.clone().unwrap_or_default(), None),
        };
        let position = *positions.entry((name.clone(), element)).or_insert_with(|| {
            groups.push(ClashGroup {
                name,
                indices: Vec::new(),
                keys: Vec::new(),
            });
            groups.len() - 1
        });
        groups[position].indices.push(row.index);
        groups[position].keys.push(row.key.clone());
    }
    groups
}

impl ClashElement {
    /// Its name or, without one, its class.
    pub fn name(&self) -> &str {
        self.link.name.as_deref().unwrap_or(&self.link.class)
    }
}
