//! The spatial index gives what a look at every box gives.

use glam::DVec3;
use oriel_kernel::{Bounds, BoxTree};
use proptest::prelude::*;

const MAP_OFFSET_M: DVec3 = DVec3::new(500_000.0, 5_000_000.0, 0.0);

fn any_box() -> impl Strategy<Value = Bounds> {
    let corner = prop::array::uniform3(0.0..20.0);
    let size = prop::array::uniform3(0.0..4.0);
    (corner, size).prop_map(|(corner, size)| {
        let min = MAP_OFFSET_M + DVec3::from(corner);
        Bounds::of(&[min, min + DVec3::from(size)])
    })
}

proptest! {
    #[test]
    fn finds_the_boxes_that_are_near_and_the_nearest(
        boxes in prop::collection::vec(any_box(), 0..60),
        query in any_box(),
        margin in 0.0..3.0,
    ) {
        let tree = BoxTree::new(&boxes);
        let mut near = tree.near(&query, margin);
        near.sort_unstable();
        let expected: Vec<_> = (0..boxes.len())
            .filter(|&item| boxes[item].gap(&query).max_element() <= margin)
            .collect();
        prop_assert_eq!(near, expected);

        let distance = |other: &Bounds| other.gap(&query).length();
        let nearest = tree.nearest(margin, distance, |item, _| distance(&boxes[item]));
        let least = boxes.iter().map(distance).filter(|&it| it < margin).reduce(f64::min);
        prop_assert_eq!(nearest.map(|found| distance(&boxes[found.item])), least);
    }
}

#[test]
fn empty_boxes_are_never_found_and_equal_ones_all_are() {
    let unit = Bounds::of(&[DVec3::ZERO, DVec3::ONE]);
    let mut boxes = vec![unit; 10_000];
    boxes[7] = Bounds::EMPTY;
    let found = BoxTree::new(&boxes).near(&unit, 0.0);
    assert_eq!((found.len(), found.contains(&7)), (9_999, false));
}
