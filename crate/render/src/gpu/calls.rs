//! Splits a group's draw call, so that it passes over the slots that cannot be seen.

use std::ops::Range;

/// One draw call.
#[derive(Clone)]
pub(super) struct Call {
    pub indices: Range<u32>,
    pub instances: Range<u32>,
}

impl Call {
    pub fn index_count(&self) -> u64 {
        self.indices.len() as u64 * self.instances.len() as u64
    }
}

/// What a frame leaves out of one model.
#[derive(Clone, Copy)]
pub(super) struct Omission<'a> {
    pub is_slot_seen: &'a [bool],
    /// Fewer indices than this are drawn all the same, since a further call would cost more.
    pub least_indices: u32,
}

/// Whose each of a group's indices or instances is. Neighbours with the same slot are one run.
#[derive(Default)]
pub(super) struct SlotRuns(Vec<Run>);

struct Run {
    end: u32,
    slot: u32,
}

impl SlotRuns {
    /// Adds some more indices or instances.
    pub fn push(&mut self, count: u32, slot: u32) {
        match self.0.last_mut() {
            Some(last) if last.slot == slot => last.end += count,
            last => {
                let end = last.map_or(0, |run| run.end) + count;
                self.0.push(Run { end, slot });
            }
        }
    }

    /// Returns the parts of a range whose slots are seen. A gap shorter than `least_gap` parts nothing.
    pub fn seen_parts(
        &self,
        range: Range<u32>,
        is_seen: &[bool],
        least_gap: u32,
    ) -> Vec<Range<u32>> {
        let mut parts: Vec<Range<u32>> = Vec::new();
        let mut start = range.start;
        for run in &self.0[self.0.partition_point(|run| run.end <= range.start)..] {
            if start == range.end {
                break;
            }
            let end = run.end.min(range.end);
            if is_seen[run.slot as usize] {
                match parts.last_mut() {
                    Some(last) if start - last.end < least_gap.max(1) => last.end = end,
                    _ => parts.push(start..end),
                }
            }
            start = end;
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unseen_slots_part_a_range_unless_they_are_short() {
        let mut runs = SlotRuns::default();
        for (count, slot) in [(3, 0), (3, 0), (3, 1), (6, 2), (30, 1), (9, 0), (3, 1)] {
            runs.push(count, slot);
        }
        let is_seen = [true, false, true];
        assert_eq!(runs.seen_parts(0..57, &is_seen, 0), [0..6, 9..15, 45..54]);
        assert_eq!(runs.seen_parts(0..57, &is_seen, 4), [0..15, 45..54]);
        assert_eq!(runs.seen_parts(12..48, &is_seen, 4), [12..15, 45..48]);
        assert_eq!(runs.seen_parts(15..45, &is_seen, 4), []);
    }
}
