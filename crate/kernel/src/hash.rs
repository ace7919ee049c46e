//! The one hash function that the kernel uses, XXH3, and a test for closed shapes that is built on
//! it.

use xxhash_rust::xxh3::xxh3_64;

/// Spreads the bits of a number evenly.
#[inline]
pub(crate) fn mix(value: u64) -> u64 {
    xxh3_64(&value.to_le_bytes())
}

/// Tells whether edges are each run as often one way as the other, as those of a closed shell or
/// outline are.
///
/// An edge adds its hash one way and subtracts it the other, so no table is needed. Open edges
/// cancel by chance once in 2^64 times.
#[derive(Clone, Copy, Default)]
pub struct EdgeBalance(u64);

impl EdgeBalance {
    /// Counts an edge between two numbered points.
    #[inline]
    pub fn add(&mut self, from: u32, to: u32) {
        let hash = mix(u64::from(from.min(to)) << 32 | u64::from(from.max(to)));
        if from < to {
            self.0 = self.0.wrapping_add(hash);
        } else if from > to {
            self.0 = self.0.wrapping_sub(hash);
        }
    }

    /// Whether the edges so far cancel.
    pub fn is_closed(self) -> bool {
        self.0 == 0
    }
}
