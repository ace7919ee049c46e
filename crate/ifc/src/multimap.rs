//! A compact map from a number to several others, for indexes that are built once.

/// Values by key, held as one sorted list. Each key's values are sorted too, and none is repeated.
#[derive(Debug)]
pub struct Multimap(Vec<(u32, u32)>);

impl Multimap {
    /// Sorts the pairs of key and value into a map.
    pub fn new(mut pairs: Vec<(u32, u32)>) -> Self {
        pairs.sort_unstable();
        pairs.dedup();
        pairs.shrink_to_fit();
        Self(pairs)
    }

    /// The values of one key.
    pub fn get(&self, key: u32) -> impl ExactSizeIterator<Item = u32> + use<'_> {
        let start = self.0.partition_point(|&(own, _)| own < key);
        let rest = &self.0[start..];
        let count = rest.partition_point(|&(own, _)| own == key);
        rest[..count].iter().map(|&(_, value)| value)
    }

    /// The keys that have a value, in order.
    pub fn keys(&self) -> impl Iterator<Item = u32> + use<'_> {
        self.0.chunk_by(|a, b| a.0 == b.0).map(|pairs| pairs[0].0)
    }

    /// Whether no key has a value.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
