//! The first view, rectangles, edges, and elements that are lifted.

use crate::{TERRAIN_ID, assert_at, pixel_of, viewer_of};
use glam::{DVec2, DVec3};
use oriel_render::{Flag, Plane, Projection, Reach, Transition, Viewer};

fn is_in_view(viewer: &Viewer, point: [f64; 3]) -> bool {
    let pixel = viewer.camera().project(&viewer.viewport, point.into());
    pixel.is_some_and(|it| it.cmpge(DVec2::ZERO).all() && it.cmple(viewer.viewport.size).all())
}

#[test]
fn the_first_view_frames_the_building_and_a_fit_frames_everything() {
    let column = |x: f64| ([x, 0.0, 0.0], [x + 0.3, 4.0, 3.0]);
    let mut boxes: Vec<_> = (1..TERRAIN_ID)
        .map(|it| column(f64::from(it) / 4.0))
        .collect();
    boxes.push(([-30.0, -30.0, -1.0], [30.0, 30.0, 0.0]));
    // A road runs past the building.
    boxes.push(([-30.0, -3.0, -0.2], [60.0, 0.0, 0.0]));
    boxes.push(column(60.0));
    // A porch stands a little apart, and belongs to the building.
    boxes.push(column(12.0));
    let mut viewer = viewer_of(&boxes);
    let seen = |viewer: &Viewer| {
        [
            [0.25, 0.0, 0.0],
            [12.3, 4.0, 3.0],
            [-30.0, -30.0, 0.0],
            [60.0, 0.0, 3.0],
        ]
        .map(|it| is_in_view(viewer, it))
    };
    assert_eq!(seen(&viewer), [true, true, false, false]);
    viewer.fit(None, Transition::Jump);
    assert_eq!(seen(&viewer), [true; 4]);
}

#[test]
fn a_rectangle_takes_what_is_inside_it_or_what_it_touches() {
    for projection in [Projection::Perspective, Projection::Orthographic] {
        let mut viewer = viewer_of(&[
            ([0.0, 0.0, 0.0], [1.0, 0.1, 1.0]),
            ([0.4, 0.2, 0.4], [0.6, 0.3, 0.6]),
            ([1.2, 0.0, 0.0], [5.0, 0.1, 1.0]),
            ([6.0, 0.0, 0.0], [7.0, 0.1, 1.0]),
        ]);
        viewer.set_projection(projection);
        viewer.look_from(-DVec3::Y, Transition::Jump);
        let taken = |viewer: &Viewer, corners: [[f64; 3]; 2], reach| -> Vec<u32> {
            let found = viewer.elements_in(corners.map(|it| pixel_of(viewer, it)), reach);
            found.into_iter().map(|(_, id)| id).collect()
        };
        let around = [[2.0, 0.0, 1.3], [-0.3, 0.0, -0.3]];
        assert_eq!(taken(&viewer, around, Reach::Inside), [1, 2]);
        assert_eq!(taken(&viewer, around, Reach::Touching), [1, 2, 3]);
        let within_one_face = [[3.0, 0.0, 0.1], [3.1, 0.0, 0.2]];
        assert_eq!(taken(&viewer, within_one_face, Reach::Touching), [3]);

        viewer
            .world
            .get_mut(1)
            .unwrap()
            .set_flag(Some(&[1]), Flag::Hidden, true);
        viewer.sections.set_planes([Plane {
            point: DVec3::X * 1.8,
            normal: DVec3::X,
        }]);
        assert_eq!(taken(&viewer, around, Reach::Inside), [2, 3]);
    }
}

#[test]
fn an_edge_runs_from_corner_to_corner_and_a_box_has_twelve() {
    let mut viewer = viewer_of(&[([0.0; 3], [4.0, 3.0, 2.0])]);
    viewer.look_from(DVec3::new(1.0, -1.0, 1.0), Transition::Jump);
    let mut ends = viewer
        .edge_at(pixel_of(&viewer, [1.0, 0.0, 2.0]), 10.0)
        .unwrap();
    ends.sort_by(|a, b| a.x.total_cmp(&b.x));
    assert_eq!(ends.len(), 2);
    assert_at(ends[0], [0.0, 0.0, 2.0]);
    assert_at(ends[1], [4.0, 0.0, 2.0]);
    let on_face = pixel_of(&viewer, [2.0, 0.0, 1.0]);
    assert_eq!(viewer.edge_at(on_face, 10.0), None);
    assert_eq!(viewer.wireframe_at(on_face).len(), 12);
}

#[test]
fn a_lifted_element_is_where_it_is_drawn_and_goes_back() {
    let mut viewer = viewer_of(&[([0.0; 3], [1.0; 3]), ([0.0, 0.0, 1.0], [1.0, 1.0, 2.0])]);
    let mut top_after = |ids: &[u32], lifts_m: &[f64]| {
        viewer.world.get_mut(1).unwrap().set_lifts(ids, lifts_m);
        viewer
            .cast_ray(DVec3::new(0.5, 0.5, 50.0), -DVec3::Z)
            .unwrap()
            .point
    };
    assert_at(top_after(&[2], &[3.0]), [0.5, 0.5, 5.0]);
    assert_at(top_after(&[2], &[1.0]), [0.5, 0.5, 3.0]);
    assert_at(top_after(&[], &[]), [0.5, 0.5, 2.0]);
}
