/// Sorts by a number, least first; ties keep their order.
///
/// The view uses it for every sort, because each type's own copy of the standard one adds 2 KB to
/// the download.
pub fn sort_by_number<T>(items: &mut [T], key: &dyn Fn(&T) -> f64) {
    let sources = ranking(&mut items.iter().map(key));
    let mut is_placed = vec![false; items.len()];
    for start in 0..items.len() {
        let mut place = start;
        while !std::mem::replace(&mut is_placed[place], true) && sources[place].1 != start {
            items.swap(place, sources[place].1);
            place = sources[place].1;
        }
    }
}

/// The keys' positions, in the order of the keys.
#[inline(never)]
fn ranking(keys: &mut dyn Iterator<Item = f64>) -> Vec<(i64, usize)> {
    // The bits of a negative number count downwards.
    let ordered = |bits: i64| if bits < 0 { bits ^ i64::MAX } else { bits };
    let mut ranking: Vec<_> = keys
        .map(|key| ordered(key.to_bits() as i64))
        .zip(0..)
        .collect();
    ranking.sort_unstable();
    ranking
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        for count in 0..60 {
            let mut items: Vec<(f64, u32)> = (0..count)
                .map(|index| (f64::from(index * 37 % 11) - 5.5, index))
                .collect();
            let mut expected = items.clone();
            expected.sort_by(|a, b| a.0.total_cmp(&b.0));
            super::sort_by_number(&mut items, &|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
