use crate::{assert_at, pixel_of, viewer_of};
use glam::{DAffine3, DVec2, DVec3};
use oriel_render::{Flag, HitKind, Transition, angle_deg, polygon_area, polygon_perimeter};

#[test]
fn the_nearest_visible_element_is_picked_and_an_xrayed_one_last() {
    let mut viewer = viewer_of(&[([0.0, 0.0, 2.0], [1.0, 1.0, 3.0]), ([0.0; 3], [1.0; 3])]);
    viewer.look_from(DVec3::Z, Transition::Jump);
    let pixel = pixel_of(&viewer, [0.5, 0.5, 0.0]);
    let mut after = |id: u32, flag| {
        viewer
            .world
            .get_mut(1)
            .unwrap()
            .set_flag(Some(&[id]), flag, true);
        viewer
            .pick(pixel)
            .map(|hit| (hit.id, hit.point.z.round(), hit.normal))
    };
    assert_eq!(after(2, Flag::Selected), Some((1, 3.0, DVec3::Z)));
    assert_eq!(after(1, Flag::Xray), Some((2, 1.0, DVec3::Z)));
    assert_eq!(after(2, Flag::Hidden), Some((1, 3.0, DVec3::Z)));
    assert_eq!(after(1, Flag::Hidden), None);
}

#[test]
fn the_cursor_snaps_to_what_can_be_seen_even_far_from_the_origin() {
    for shift in [DVec3::ZERO, DVec3::new(5e6, 4e6, 0.0)] {
        let mut viewer = viewer_of(&[([0.0; 3], [4.0, 3.0, 2.0])]);
        viewer
            .world
            .set_transform(1, DAffine3::from_translation(shift));
        let snap = |point: [f64; 3], miss: [f64; 2]| {
            let hit = viewer
                .snap(
                    pixel_of(&viewer, DVec3::from(point) + shift) + DVec2::from(miss),
                    10.0,
                )
                .unwrap();
            (hit.kind, hit.point - shift)
        };
        let (kind, point) = snap([0.0; 3], [-3.0, 2.0]);
        assert_eq!(kind, HitKind::Vertex);
        assert_at(point, [0.0; 3]);
        let (kind, point) = snap([2.0, 0.0, 2.0], [0.0, 4.0]);
        assert_eq!(kind, HitKind::Edge);
        assert_at(point.with_x(2.0), [2.0, 0.0, 2.0]);
        // The diagonal of a face, and the corner at the back.
        assert_eq!(snap([2.0, 1.5, 2.0], [0.0; 2]).0, HitKind::Face);
        assert_eq!(snap([0.0, 3.0, 0.0], [0.0; 2]).0, HitKind::Face);
    }
}

#[test]
fn a_face_and_an_element_have_their_modelled_size() {
    let viewer = viewer_of(&[([1.0; 3], [5.0, 4.0, 3.0])]);
    let face = viewer.face_at(pixel_of(&viewer, [2.0, 2.0, 3.0])).unwrap();
    assert!((face.area - 12.0).abs() < 1e-5);
    assert_eq!(face.outline.len(), 4);
    let model = viewer.world.get(1).unwrap();
    assert_at(model.bounds_of(&[1]).unwrap().max, [5.0, 4.0, 3.0]);
}

#[test]
fn a_concave_polygon_has_its_area_perimeter_and_angles() {
    let corners = [
        [0.0, 0.0],
        [4.0, 0.0],
        [4.0, 1.0],
        [1.0, 1.0],
        [1.0, 3.0],
        [0.0, 3.0],
    ]
    .map(|[x, z]| DVec3::new(x, 5e6, z));
    let angle = angle_deg([corners[1], corners[0], corners[3]]);
    assert_at(
        DVec3::new(polygon_area(&corners), polygon_perimeter(&corners), angle),
        [6.0, 14.0, 45.0],
    );
}
