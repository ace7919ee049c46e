//! The spatial index: a hierarchy of boxes over anything that has one.

use crate::Bounds;
use std::ops::ControlFlow;

/// Finds items by where they lie. An item is its position in the list that the tree was made from.
///
/// Each branch halves its items, so the depth is their logarithm whatever their layout. The boxes
/// are in f64, so they stay tight in map coordinates.
#[derive(Clone, Debug, Default)]
pub struct BoxTree {
    /// The root is first, and a branch's first child follows it.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    bounds: Bounds,
    content: Content,
}

#[derive(Clone, Copy, Debug)]
enum Content {
    Item(u32),
    Branch { second_child: u32 },
}

/// The item that a search has found to be nearest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NearestItem {
    /// Its position in the list of boxes.
    pub item: usize,
    /// What the search measured for it.
    pub distance: f64,
}

impl BoxTree {
    /// Indexes some boxes. Those that are empty are never found.
    pub fn new(boxes: &[Bounds]) -> Self {
        let mut items: Vec<u32> = (0..boxes.len() as u32).collect();
        items.retain(|&item| boxes[item as usize].non_empty().is_some());
        let mut tree = Self {
            nodes: Vec::with_capacity(2 * items.len()),
        };
        if !items.is_empty() {
            tree.add_node(boxes, &mut items);
        }
        tree
    }

    /// Visits each item whose box is accepted, until the visitor breaks. `accepts` must also accept
    /// every box around one that it accepts.
    pub fn visit<Break>(
        &self,
        mut accepts: impl FnMut(&Bounds) -> bool,
        mut visitor: impl FnMut(usize) -> ControlFlow<Break>,
    ) -> ControlFlow<Break> {
        if self.nodes.is_empty() {
            return ControlFlow::Continue(());
        }
        self.visit_node(0, &mut accepts, &mut visitor)
    }

    /// The items whose boxes come within `margin` of a box.
    pub fn near(&self, bounds: &Bounds, margin: f64) -> Vec<usize> {
        let mut items = Vec::new();
        let _: ControlFlow<()> = self.visit(
            |other| other.meets(bounds, margin),
            |item| {
                items.push(item);
                ControlFlow::Continue(())
            },
        );
        items
    }

    /// The item with the least distance below `limit`.
    ///
    /// `to_box` must not exceed the distance of any item in the box. `to_item` gets an item and the
    /// least distance so far, and may give anything that is no less for an item that is farther.
    pub fn nearest(
        &self,
        limit: f64,
        to_box: impl FnMut(&Bounds) -> f64,
        to_item: impl FnMut(usize, f64) -> f64,
    ) -> Option<NearestItem> {
        let mut search = NearestSearch {
            nodes: &self.nodes,
            to_box,
            to_item,
            distance: limit,
            item: None,
        };
        let root = self.nodes.first()?;
        if (search.to_box)(&root.bounds) < limit {
            search.descend(0);
        }
        Some(NearestItem {
            item: search.item?,
            distance: search.distance,
        })
    }

    /// Adds the node for some items, and gives its box.
    fn add_node(&mut self, boxes: &[Bounds], items: &mut [u32]) -> Bounds {
        let index = self.nodes.len();
        self.nodes.push(Node {
            bounds: boxes[items[0] as usize],
            content: Content::Item(items[0]),
        });
        if items.len() > 1 {
            let centre = |item: &u32| boxes[*item as usize].centre();
            let centres: Bounds = items.iter().map(centre).collect();
            let axis = centres.size().max_position();
            let middle = items.len() / 2;
            items
                .select_nth_unstable_by(middle, |a, b| centre(a)[axis].total_cmp(&centre(b)[axis]));
            let (first, second) = items.split_at_mut(middle);
            let first_bounds = self.add_node(boxes, first);
            let second_child = self.nodes.len() as u32;
            let second_bounds = self.add_node(boxes, second);
            self.nodes[index] = Node {
                bounds: first_bounds.union(second_bounds),
                content: Content::Branch { second_child },
            };
        }
        self.nodes[index].bounds
    }

    fn visit_node<Break>(
        &self,
        index: usize,
        accepts: &mut impl FnMut(&Bounds) -> bool,
        visitor: &mut impl FnMut(usize) -> ControlFlow<Break>,
    ) -> ControlFlow<Break> {
        let node = &self.nodes[index];
        if !accepts(&node.bounds) {
            return ControlFlow::Continue(());
        }
        match node.content {
            Content::Item(item) => visitor(item as usize),
            Content::Branch { second_child } => {
                self.visit_node(index + 1, accepts, visitor)?;
                self.visit_node(second_child as usize, accepts, visitor)
            }
        }
    }
}

struct NearestSearch<'a, ToBox, ToItem> {
    nodes: &'a [Node],
    to_box: ToBox,
    to_item: ToItem,
    distance: f64,
    item: Option<usize>,
}

impl<ToBox, ToItem> NearestSearch<'_, ToBox, ToItem>
where
    ToBox: FnMut(&Bounds) -> f64,
    ToItem: FnMut(usize, f64) -> f64,
{
    fn descend(&mut self, index: usize) {
        match self.nodes[index].content {
            Content::Item(item) => {
                let distance = (self.to_item)(item as usize, self.distance);
                if distance < self.distance {
                    self.distance = distance;
                    self.item = Some(item as usize);
                }
            }
            Content::Branch { second_child } => {
                let mut children = [index + 1, second_child as usize]
                    .map(|child| ((self.to_box)(&self.nodes[child].bounds), child));
                if children[1].0 < children[0].0 {
                    children.swap(0, 1);
                }
                for (distance, child) in children {
                    if distance < self.distance {
                        self.descend(child);
                    }
                }
            }
        }
    }
}
