//! What is found through an index, or kept from before, is what a plain search finds.

use crate::{assert_at, growing_viewer_of, pixel_of, unit_cube, viewer_of};
use glam::{DAffine3, DVec2, DVec3};
use oriel_render::{Flag, Plane, Projection, Viewer};
use oriel_scene::{
    Batch, Details, Drawing, Element, Figure, Instance, Polyline, Role, Standing, Stroke,
};

/// Boxes on whole metres, so that many overlap and many faces coincide.
fn heap() -> Vec<([f64; 3], [f64; 3])> {
    let corners = (0..400).map(|index| [index * 7 % 13, index * 5 % 11, index % 7].map(f64::from));
    corners
        .zip([1.0, 2.0, 3.0].into_iter().cycle())
        .map(|(min, size)| (min, min.map(|start| start + size)))
        .collect()
}

/// Adds a cube of one metre to model 1, in a batch of its own.
fn add_cube(viewer: &mut Viewer, id: u32, role: Role, corner: [f64; 3]) {
    let mut batch = unit_cube();
    batch.instances.push(Instance {
        world_from_mesh: DAffine3::from_translation(corner.into()).to_cols_array(),
        element: id,
        mesh: 0,
        material: 0,
        layer: 0,
    });
    let standing = Standing::Fabric;
    batch.details.elements.push(Element { id, role, standing });
    let stream = id + corner[0] as u32;
    viewer.world.get_mut(1).unwrap().add(stream, batch).unwrap();
}

#[test]
fn a_whole_model_picks_and_snaps_as_one_without_a_tree_does() {
    let mut viewers = [
        viewer_of(&heap()),
        growing_viewer_of(&heap(), Details::default()),
    ];
    let changes: [fn(&mut Viewer); 5] = [
        |_| {},
        |viewer| {
            let model = viewer.world.get_mut(1).unwrap();
            model.set_flag(Some(&Vec::from_iter((1..400).step_by(3))), Flag::Xray, true);
            model.set_flag(Some(&Vec::from_iter(1..150)), Flag::Hidden, true);
        },
        |viewer| {
            let turn = DAffine3::from_rotation_z(0.5);
            viewer.world.set_transform(1, turn);
        },
        |viewer| {
            viewer.sections.set_planes([Plane {
                point: DVec3::splat(4.5),
                normal: DVec3::Z,
            }]);
        },
        |viewer| viewer.set_projection(Projection::Orthographic),
    ];
    for change in changes {
        viewers.iter_mut().for_each(change);
        let [indexed, plain] = &viewers;
        let mut hit_count = 0;
        for index in 0..300 {
            let pixel = DVec2::new(f64::from(index % 20), f64::from(index / 20)) * 40.0;
            assert_eq!(indexed.pick(pixel), plain.pick(pixel));
            assert_eq!(indexed.snap(pixel, 12.0), plain.snap(pixel, 12.0));
            hit_count += usize::from(indexed.pick(pixel).is_some());
        }
        assert!(hit_count > 40, "only {hit_count} pixels show anything");
    }
}

#[test]
fn a_ray_from_above_meets_the_highest_box_under_it() {
    let boxes = heap();
    let viewer = viewer_of(&boxes);
    for index in 0..17 * 17 {
        let [x, y] = [index % 17, index / 17].map(|cell| f64::from(cell) - 0.7);
        let tops = boxes
            .iter()
            .filter(|(min, max)| (min[0]..max[0]).contains(&x) && (min[1]..max[1]).contains(&y))
            .map(|(_, max)| max[2]);
        let hit = viewer.cast_ray(DVec3::new(x, y, 50.0), DVec3::NEG_Z);
        assert_eq!(hit.map(|hit| hit.point.z.round()), tops.reduce(f64::max));
    }
}

#[test]
fn what_is_added_or_raised_after_a_pick_is_found() {
    let mut viewer = viewer_of(&[([0.0; 3], [1.0; 3])]);
    let id_along = |viewer: &Viewer, origin: [f64; 3]| {
        let hit = viewer.cast_ray(origin.into(), DVec3::Y);
        hit.map(|hit| hit.id)
    };
    assert_eq!(id_along(&viewer, [5.5, -9.0, 0.5]), None);
    add_cube(&mut viewer, 2, Role::Physical, [5.0, 0.0, 0.0]);
    add_cube(&mut viewer, 1, Role::Physical, [8.0, 0.0, 0.0]);
    assert_eq!(id_along(&viewer, [5.5, -9.0, 0.5]), Some(2));

    let model = viewer.world.get_mut(1).unwrap();
    let in_two_batches = model.bounds_of(&[1]).unwrap();
    assert_at(in_two_batches.size(), [9.0, 1.0, 1.0]);
    model.set_lifts(&[2], &[10.0]);
    assert_eq!(id_along(&viewer, [5.5, -9.0, 0.5]), None);
    assert_eq!(id_along(&viewer, [5.5, -9.0, 10.5]), Some(2));
}

#[test]
fn the_visible_bounds_follow_a_flag_that_shows_or_hides() {
    let mut viewer = viewer_of(&[([0.0; 3], [1.0; 3]), ([2.0; 3], [3.0; 3])]);
    add_cube(&mut viewer, 3, Role::Space, [5.0, 0.0, 0.0]);
    viewer.settings.shows_spaces = false;
    let mut reach_after = |id, flag, is_on| {
        let settings = viewer.settings;
        viewer.world.set_flag(1, &[id], flag, is_on, &settings);
        viewer.visible_bounds().unwrap().max.x
    };
    assert_eq!(reach_after(1, Flag::Selected, true), 3.0);
    assert_eq!(reach_after(3, Flag::Selected, true), 6.0);
    assert_eq!(reach_after(3, Flag::Selected, false), 3.0);
    assert_eq!(reach_after(2, Flag::Hidden, true), 1.0);
}

#[test]
fn a_line_is_picked_from_two_pixels_away_but_not_from_four() {
    let mut viewer = viewer_of(&heap());
    let mut batch = Batch::default();
    let polyline = Polyline {
        points: vec![[5.0, 5.0, 12.0], [5.0, 5.0, 14.0]],
        phase_m: 0.0,
    };
    batch.details.drawings.push(Drawing {
        element: 999,
        layer: 0,
        world_from_local: DAffine3::IDENTITY.to_cols_array(),
        figure: Figure::Lines {
            polylines: vec![polyline],
            stroke: Stroke::default(),
        },
    });
    viewer.world.get_mut(1).unwrap().add(1, batch).unwrap();
    let picks_line = |miss_px| {
        let pixel = pixel_of(&viewer, [5.0, 5.0, 13.0]) + DVec2::X * miss_px;
        viewer.pick(pixel).is_some_and(|hit| hit.id == 999)
    };
    assert_eq!([0.0, 2.0, 4.0].map(picks_line), [true, true, false]);
}
