//! The points and edges that have been lowered for the current shell.

use rustc_hash::FxHashMap;

/// Clearing a table takes as long as it is large, so one that has grown past this is not kept.
const MAX_KEPT_ENTRIES: usize = 4096;

/// What the faces of the current shell share, by entity id. Sharing the points is what leaves no
/// cracks.
#[derive(Default)]
pub(super) struct ShellScratch {
    pub points: FxHashMap<u32, u32>,
    pub edges: FxHashMap<u32, Edge>,
}

impl ShellScratch {
    pub fn clear(&mut self) {
        if self.points.capacity() + self.edges.capacity() > MAX_KEPT_ENTRIES {
            *self = Self::default();
        }
        self.points.clear();
        self.edges.clear();
    }
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub ends: [u32; 2],
    /// The run of the shell's points that lie between its ends.
    pub inner: [u32; 2],
}
