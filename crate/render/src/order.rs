//! The one sort of the view. Each further instance of the standard one adds a kilobyte to the
//! download.

/// Sorts by one number and then by a second. Items that are equal in both keep their order.
pub(crate) fn sort_by_numbers<T: Clone>(items: &mut [T], key: impl Fn(&T) -> [f64; 2]) {
    let mut ranks: Vec<([f64; 2], usize)> = items.iter().map(key).zip(0..).collect();
    sort_ranks(&mut ranks);
    let unsorted = items.to_vec();
    for (item, (_, position)) in items.iter_mut().zip(ranks) {
        *item = unsorted[position].clone();
    }
}

fn sort_ranks(ranks: &mut [([f64; 2], usize)]) {
    ranks.sort_unstable_by(|(a, a_position), (b, b_position)| {
        a[0].total_cmp(&b[0])
            .then(a[1].total_cmp(&b[1]))
            .then(a_position.cmp(b_position))
    });
}
