use crate::OpenError;
use crate::document::Slot;

/// From a record's id to its place in the file.
pub(crate) enum IdIndex {
    /// One more than the place, at each id; 0 for none.
    Dense(Vec<u32>),
    /// Ids and places, sorted. For files whose ids are far apart.
    Sparse(Vec<(u32, u32)>),
}

impl IdIndex {
    /// Also gives the places of the records whose id an earlier one has.
    pub fn new(records: &[Slot]) -> Result<(Self, Vec<u32>), OpenError> {
        let highest = records.iter().map(|slot| slot.id).max().unwrap_or(0);
        let mut duplicates = Vec::new();
        if u64::from(highest) > 6 * records.len() as u64 + (1 << 18) {
            let mut pairs = Vec::new();
            pairs.try_reserve_exact(records.len())?;
            pairs.extend(
                records
                    .iter()
                    .zip(0..)
                    .map(|(slot, place)| (slot.id, place)),
            );
            pairs.sort_unstable();
            duplicates.extend(
                pairs
                    .windows(2)
                    .filter(|pair| pair[0].0 == pair[1].0)
                    .map(|pair| pair[1].1),
            );
            duplicates.sort_unstable();
            pairs.dedup_by_key(|pair| pair.0);
            return Ok((Self::Sparse(pairs), duplicates));
        }
        let mut places = Vec::new();
        places.try_reserve_exact(highest as usize + 1)?;
        places.resize(highest as usize + 1, 0);
        for (slot, place) in records.iter().zip(0..) {
            match &mut places[slot.id as usize] {
                entry @ 0 => *entry = place + 1,
                _ => duplicates.push(place),
            }
        }
        Ok((Self::Dense(places), duplicates))
    }

    #[inline]
    pub fn find(&self, id: u32) -> Option<u32> {
        match self {
            Self::Dense(places) => places.get(id as usize)?.checked_sub(1),
            Self::Sparse(pairs) => find_sorted(pairs, id),
        }
    }
}

#[inline(never)]
fn find_sorted(pairs: &[(u32, u32)], id: u32) -> Option<u32> {
    pairs
        .binary_search_by_key(&id, |pair| pair.0)
        .ok()
        .map(|found| pairs[found].1)
}
