use crate::{assert_at, pixel_of, viewer_of};
use glam::{DVec2, DVec3};
use oriel_render::{Camera, Projection, Transition};

const BLOCK: ([f64; 3], [f64; 3]) = ([0.0; 3], [4.0, 3.0, 2.0]);

#[test]
fn it_starts_fitted_and_ignores_a_far_stray() {
    let mut boxes = vec![BLOCK; 20];
    boxes.push(([5e6; 3], [5e6 + 1.0; 3]));
    let viewer = viewer_of(&boxes);
    let pixels = viewer
        .visible_bounds()
        .unwrap()
        .corners()
        .map(|corner| pixel_of(&viewer, corner) / viewer.viewport.size - 0.5);
    let farthest = pixels
        .iter()
        .map(|offset| offset.abs().max_element())
        .fold(0.0, f64::max);
    assert!((0.4..0.5).contains(&farthest), "{farthest}");
    assert_at(viewer.visible_bounds().unwrap().max, BLOCK.1);
}

#[test]
fn the_point_under_the_cursor_stays_there_in_an_orbit_or_a_zoom_and_follows_a_pan() {
    for projection in [Projection::Perspective, Projection::Orthographic] {
        let (mut viewer, point) = (viewer_of(&[BLOCK]), DVec3::new(3.0, 1.0, 2.0));
        viewer.set_projection(projection);
        let (pixel, start) = (pixel_of(&viewer, point), viewer.camera());
        assert_at(viewer.begin_drag(pixel), point);
        viewer.orbit(DVec2::new(40.0, 25.0));
        viewer.zoom(pixel, 2.0);
        assert!(pixel_of(&viewer, point).distance(pixel) < 1e-6);
        assert!(
            viewer.camera().azimuth_rad < start.azimuth_rad
                && viewer.camera().elevation_rad > start.elevation_rad
        );
        assert!(
            (viewer.camera().eye().distance(point) * 2.0 - start.eye().distance(point)).abs()
                < 1e-6
        );
        viewer.pan(DVec2::new(30.0, -10.0));
        assert!(pixel_of(&viewer, point).distance(pixel + DVec2::new(30.0, -10.0)) < 1e-6);
    }
}

#[test]
fn zooming_on_passes_through_a_wall() {
    let mut viewer = viewer_of(&[([-5.0, 0.0, -5.0], [5.0, 0.2, 5.0])]);
    viewer.look_from(DVec3::NEG_Y, Transition::Jump);
    for _ in 0..40 {
        viewer.zoom(viewer.viewport.size / 2.0, 1.3);
    }
    assert!(viewer.camera().eye().y > 0.2);
}

#[test]
fn an_animation_ends_at_its_destination() {
    let mut viewer = viewer_of(&[BLOCK]);
    viewer.look_from(DVec3::Z, Transition::Fly);
    let destination = viewer.destination();
    assert!(viewer.advance(1000.0) && viewer.advance(1200.0) && viewer.camera() != destination);
    assert!(!viewer.advance(2000.0));
    assert_eq!(viewer.camera(), destination);
}

#[test]
fn a_turned_plan_is_restored_from_its_eye_and_target() {
    let plan = Camera {
        azimuth_rad: 1.0,
        ..Camera::default().seen_from(DVec3::Z)
    };
    assert!(
        (Camera::default()
            .looking(plan.eye_for_saving(), plan.target)
            .azimuth_rad
            - 1.0)
            .abs()
            < 1e-6
    );
}

#[test]
fn a_camera_with_no_direction_is_refused() {
    let mut viewer = viewer_of(&[BLOCK]);
    let before = viewer.camera();
    viewer.set_camera(before.looking(DVec3::ONE, DVec3::ONE), Transition::Jump);
    viewer.orbit(DVec2::NAN);
    viewer.zoom(DVec2::ZERO, 0.0);
    assert_eq!(viewer.camera(), before);
}

#[test]
fn a_walker_climbs_a_step_but_not_a_table() {
    let mut viewer = viewer_of(&[
        ([-9.0, -9.0, -0.2], [9.0, 9.0, 0.0]),
        ([-1.0, 1.0, 0.0], [1.0, 2.0, 0.2]),
        ([-1.0, 3.0, 0.8], [1.0, 4.0, 0.9]),
    ]);
    viewer.look_from(DVec3::new(0.0, -1.0, 1.0), Transition::Jump);
    viewer.begin_walk(Some(pixel_of(&viewer, DVec3::ZERO)));
    assert_at(viewer.camera().eye(), [0.0, 0.0, 1.65]);
    viewer.walk(1.5, 0.0, 0.0);
    assert_at(viewer.camera().eye(), [0.0, 1.5, 1.85]);
    viewer.walk(2.0, 0.5, 0.0);
    viewer.look(DVec2::new(100.0, 50.0));
    assert_at(viewer.camera().eye(), [0.5, 3.5, 1.65]);
}

#[test]
fn a_fit_keeps_clear_of_a_panel() {
    for projection in [Projection::Perspective, Projection::Orthographic] {
        let mut viewer = viewer_of(&[BLOCK]);
        viewer.set_projection(projection);
        let before = viewer.camera();
        viewer.set_covered(400.0);
        assert_eq!(viewer.camera(), before);
        viewer.fit(None, Transition::Jump);
        let across = viewer
            .visible_bounds()
            .unwrap()
            .corners()
            .map(|corner| pixel_of(&viewer, corner).x);
        let (left, right) = (
            across.into_iter().fold(f64::MAX, f64::min),
            across.into_iter().fold(0.0, f64::max),
        );
        assert!(
            left > 20.0 && left < 30.0 && (left + right - 400.0).abs() < 1e-6,
            "{left} to {right}"
        );
    }
}

#[test]
fn a_walk_starts_clear_of_a_wall_in_the_middle() {
    let mut viewer = viewer_of(&[
        ([-7.0, -7.0, -0.2], [7.0, 7.0, 0.0]),
        ([-0.2, -7.0, 0.0], [0.2, 7.0, 3.0]),
    ]);
    viewer.begin_walk(None);
    assert_at(viewer.camera().eye().abs().with_y(0.0), [2.0, 0.0, 1.65]);
}
