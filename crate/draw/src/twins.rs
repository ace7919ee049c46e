//! Finds elements that look alike from the eye, such as the chairs in a plan.
//!
//! Twins have the same meshes, and differ only by a shift and a turn about the direction of view.
//! So they hide the same parts of themselves, and one index of triangles serves them all.

use crate::page::Page;
use crate::projection::Seen;
use glam::{DAffine3, DVec2};
use rustc_hash::FxHashMap;

/// Transforms are compared to a hundredth of a millimetre.
const STEPS_PER_METRE: f64 = 1e5;

/// An element with fewer indices is traced sooner than its twins are found.
const FEW_INDICES: usize = 300;

/// How an element stands to the first one that looks like it, which may be itself.
#[derive(Clone, Copy)]
pub(crate) struct Twin {
    /// The position of that first one.
    pub original: usize,
    pub original_from_view: DAffine3,
}

/// For each element that has a twin, its original. `may_share` tells those that can have any.
pub(crate) fn twins(
    all: &[Seen],
    page: &Page,
    may_share: impl Fn(usize) -> bool,
) -> Vec<Option<Twin>> {
    let mut originals = FxHashMap::default();
    let mut twins = vec![None; all.len()];
    for (position, Seen { item, .. }) in all.iter().enumerate() {
        let instances = &item.shape.instances;
        let index_counts = instances
            .iter()
            .map(|it| item.shapes.mesh(it).indices.len());
        if index_counts.sum::<usize>() < FEW_INDICES || !may_share(position) {
            continue;
        }
        let view_from_model = item.view_from_model(page);
        let view_from_own = own_frame(&(view_from_model * instances[0].transform()));
        let own_from_model = view_from_own.inverse() * view_from_model;
        let mut key = vec![
            item.source as i64,
            item.shape.element.is_surroundings().into(),
        ];
        for instance in instances {
            let numbers = (own_from_model * instance.transform()).to_cols_array();
            key.push(instance.mesh.into());
            key.extend(numbers.map(|number| (number * STEPS_PER_METRE).round() as i64));
        }
        let (original, view_from_original) =
            *originals.entry(key).or_insert((position, view_from_own));
        if original != position {
            twins[original] = Some(Twin {
                original,
                original_from_view: DAffine3::IDENTITY,
            });
            twins[position] = Some(Twin {
                original,
                original_from_view: view_from_original * view_from_own.inverse(),
            });
        }
    }
    twins
}

/// The frame at a mesh's origin that faces the eye, and is turned as the mesh is seen to be.
fn own_frame(view_from_mesh: &DAffine3) -> DAffine3 {
    let [x, y] = [view_from_mesh.x_axis, view_from_mesh.y_axis].map(|it| it.normalize_or_zero());
    // Of two axes at a right angle, one is always seen at over half its length.
    let seen: DVec2 = if x.z.abs() < 0.8 { x } else { y }.truncate();
    DAffine3::from_translation(view_from_mesh.translation)
        * DAffine3::from_rotation_z(seen.to_angle())
}
