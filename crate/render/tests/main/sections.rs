use crate::{assert_at, pixel_of, viewer_of};
use glam::{DVec2, DVec3};
use oriel_render::{Bounds, HitKind, Projection, Sections, Transition};

#[test]
fn a_plan_picks_caps_and_what_lies_below_and_snaps_to_the_cut() {
    let (roof, wall, floor) = (
        ([0.0, 0.0, 3.0], [6.0, 6.0, 3.2]),
        ([1.0, 1.0, 0.0], [5.0, 2.0, 3.0]),
        ([0.0, 0.0, -0.2], [6.0, 6.0, 0.0]),
    );
    let mut viewer = viewer_of(&[roof, wall, floor]);
    viewer.show_plan(None, 1.2, Transition::Jump);
    assert_eq!(viewer.camera().projection, Projection::Orthographic);
    for (id, point) in [(2, [3.0, 1.5, 1.2]), (3, [3.0, 4.0, 0.0])] {
        let hit = viewer.pick(pixel_of(&viewer, point)).unwrap();
        assert_eq!(hit.id, id);
        assert_at(hit.point, point);
    }
    let corner = viewer
        .snap(pixel_of(&viewer, [5.0, 2.0, 0.0]) + 3.0, 10.0)
        .unwrap();
    assert_at(corner.point, [5.0, 2.0, 1.2]);
    // The cut crosses the wall's diagonals here, which makes no corner.
    for x in [2.6, 3.4] {
        assert_eq!(
            viewer
                .snap(pixel_of(&viewer, [x, 1.0, 0.0]), 10.0)
                .unwrap()
                .kind,
            HitKind::Edge
        );
    }
}

#[test]
fn a_handle_follows_the_cursor_and_the_box_never_turns_inside_out() {
    let mut viewer = viewer_of(&[([0.0; 3], [4.0; 3])]);
    viewer.set_projection(Projection::Orthographic);
    viewer.sections.set_bounds(Some(Bounds {
        min: DVec3::ZERO,
        max: DVec3::splat(4.0),
    }));
    assert_eq!(
        (
            viewer.section_handles().len(),
            viewer.section_outlines().len()
        ),
        (6, 12)
    );
    let east = Sections::MAX_PLANES + 1;
    let drag: DVec2 = pixel_of(&viewer, [3.0, 2.0, 2.0]) - viewer.section_handles()[1].pixel;
    viewer.drag_section(east, drag);
    assert_at(viewer.sections.bounds().unwrap().max, [3.0, 4.0, 4.0]);
    viewer.sections.shift(east, -100.0);
    assert_at(viewer.sections.bounds().unwrap().size(), [0.01, 4.0, 4.0]);
}
