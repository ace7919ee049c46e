//! A table from numbers to numbers, which is filled, sorted once, and then read.

/// Pairs of a key and a value. It keeps its memory when it is filled again.
#[derive(Clone, Debug, Default)]
pub struct PairTable {
    pairs: Vec<(u32, u32)>,
}

impl PairTable {
    /// A table of these pairs.
    pub fn of(pairs: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut table = Self::default();
        table.refill(pairs);
        table
    }

    /// Replaces the pairs.
    pub fn refill(&mut self, pairs: impl IntoIterator<Item = (u32, u32)>) {
        self.pairs.clear();
        self.pairs.extend(pairs);
        self.pairs.sort_unstable();
    }

    /// All the pairs, in ascending order.
    pub fn pairs(&self) -> &[(u32, u32)] {
        &self.pairs
    }

    /// The values that a key has, in ascending order.
    pub fn get(&self, key: u32) -> impl Iterator<Item = u32> + use<'_> {
        let first = self.pairs.partition_point(|pair| pair.0 < key);
        self.pairs[first..]
            .iter()
            .take_while(move |pair| pair.0 == key)
            .map(|pair| pair.1)
    }

    /// The pairs of each key in turn.
    pub fn groups(&self) -> impl Iterator<Item = &[(u32, u32)]> {
        self.pairs.chunk_by(|a, b| a.0 == b.0)
    }
}
