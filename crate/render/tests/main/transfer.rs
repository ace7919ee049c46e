use crate::{assert_at, pixel_of, unit_cube, viewer_of};
use glam::{DAffine3, DVec2, DVec3};
use oriel_render::{Flag, Plane, Viewer, ViewerImport, export_viewer};
use oriel_scene::Instance;

fn parts_of(viewer: &Viewer) -> Vec<Vec<u8>> {
    let mut parts = Vec::new();
    export_viewer(viewer, |part| parts.push(part.to_vec())).unwrap();
    parts
}

fn imported(parts: &[Vec<u8>]) -> Option<Viewer> {
    let mut import = ViewerImport::default();
    for part in parts {
        import.add(part).ok()?;
    }
    import.finish().ok()
}

#[test]
fn a_copy_has_the_camera_sections_settings_and_state_of_the_original() {
    let mut viewer = viewer_of(&[([0.0; 3], [4.0, 3.0, 2.0]), ([0.0, 0.0, 2.0], [4.0; 3])]);
    viewer.orbit(DVec2::new(30.0, 10.0));
    viewer.settings.exposure = 2.0;
    viewer.sections.set_planes([Plane {
        point: DVec3::splat(3.0),
        normal: DVec3::X,
    }]);
    let model = viewer.world.get_mut(1).unwrap();
    model.set_flag(Some(&[2]), Flag::Hidden, true);

    let mut copy = imported(&parts_of(&viewer)).unwrap();
    assert_eq!(copy.camera(), viewer.camera());
    assert_eq!(copy.sections, viewer.sections);
    assert_eq!(copy.settings, viewer.settings);
    let hit = copy.pick(pixel_of(&copy, [1.0, 1.0, 2.0])).unwrap();
    assert_eq!(hit.id, 1);
    assert_at(hit.point, [1.0, 1.0, 2.0]);
    assert_eq!(copy.world.add(), 2);
}

#[test]
fn a_model_that_is_still_loading_goes_on_in_the_copy() {
    let mut viewer = Viewer::default();
    let number = viewer.world.add();
    let model = viewer.world.get_mut(number).unwrap();
    model.add(7, unit_cube()).unwrap();

    let mut copy = imported(&parts_of(&viewer)).unwrap();
    let mut later = oriel_scene::Batch::default();
    later.instances.push(Instance {
        world_from_mesh: DAffine3::from_translation(DVec3::X).to_cols_array(),
        element: 5,
        mesh: 0,
        material: 0,
        layer: 0,
    });
    let model = copy.world.get_mut(number).unwrap();
    model.add(7, later).unwrap();
    assert_at(model.bounds_of(&[5]).unwrap().max, [2.0, 1.0, 1.0]);
}

#[test]
fn a_copy_with_a_part_missing_is_refused() {
    let parts = parts_of(&viewer_of(&[([0.0; 3], [1.0; 3])]));
    assert_eq!(parts.len(), 2);
    assert!(imported(&parts[..1]).is_none());
    assert!(imported(&parts[1..]).is_none());
}
