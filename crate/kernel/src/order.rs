//! Sorting through packed integers. Each instantiation of a sort adds kilobytes of wasm, so the kernel has one.

/// A sort key, with the index of the item that it stands for.
pub(crate) fn pack(key: u32, index: usize) -> u64 {
    u64::from(key) << 32 | index as u64
}

pub(crate) fn key(packed: u64) -> u32 {
    (packed >> 32) as u32
}

pub(crate) fn index(packed: u64) -> usize {
    packed as u32 as usize
}

/// The items of sorted `packed` that have this key.
pub(crate) fn with_key(packed: &[u64], wanted: u32) -> impl Iterator<Item = usize> {
    let first = packed.partition_point(|&item| key(item) < wanted);
    packed[first..]
        .iter()
        .take_while(move |&&item| key(item) == wanted)
        .map(|&item| index(item))
}

/// A key that orders reals, to the precision of an f32.
pub(crate) fn real_key(value: f64) -> u32 {
    let bits = (value as f32).to_bits();
    if bits >> 31 == 1 {
        !bits
    } else {
        bits | 1 << 31
    }
}

/// For the lists that need full precision, nearly all of which are short.
pub(crate) fn insertion_sort(items: &mut [(f64, u32)]) {
    if items.len() > 32 {
        sort_roughly(items);
    }
    for next in 1..items.len() {
        let mut place = next;
        while place > 0 && items[place - 1].0 > items[place].0 {
            items.swap(place - 1, place);
            place -= 1;
        }
    }
}

/// Leaves each item so near its place that insertion is no longer quadratic.
#[cold]
fn sort_roughly(items: &mut [(f64, u32)]) {
    let unsorted = items.to_vec();
    let mut order: Vec<_> = (0..items.len())
        .map(|place| pack(real_key(items[place].0 - items[0].0), place))
        .collect();
    order.sort_unstable();
    items
        .iter_mut()
        .zip(order)
        .for_each(|(item, packed)| *item = unsorted[index(packed)]);
}
