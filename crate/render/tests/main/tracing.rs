//! The tracer's bookkeeping and its limits. The browser's render tests look at its pictures.

use crate::lit_viewer_of;
use glam::{DAffine3, DVec2, DVec3};
use oriel_render::{Flag, TraceStep, Tracer, Viewer, ViewerImport, export_viewer};
use oriel_scene::{Details, Distribution, Light, LightKind, Photometry, PhotometrySource};
use oriel_sketch::capped;
use std::f32::consts::PI;

const FLOOR: ([f64; 3], [f64; 3]) = ([-5.0, -5.0, -0.2], [5.0, 5.0, 0.0]);
const TABLE: ([f64; 3], [f64; 3]) = ([-0.5, -0.5, 0.7], [0.5, 0.5, 0.8]);

/// Lamps of 1,000 cd in every direction.
fn lamps_at(places: impl IntoIterator<Item = [f64; 3]>) -> Details {
    let lamp = |position| Light {
        colour: [1.0; 3],
        ambient: [0.0; 3],
        position,
        direction: [0.0, 0.0, -1.0],
        kind: LightKind::Goniometric {
            photometry: 1,
            flux_lm: Some(4000.0 * PI),
            across: [1.0, 0.0, 0.0],
            is_mirrored: false,
        },
        fixture: 0,
    };
    let source = PhotometrySource::Table(Distribution::uniform());
    Details {
        lights: places.into_iter().map(lamp).collect(),
        photometries: vec![Photometry { id: 1, source }],
        ..Details::default()
    }
}

fn tracer_of(viewer: &mut Viewer) -> Tracer {
    viewer.viewport.size = DVec2::splat(16.0);
    let mut copy = ViewerImport::default();
    export_viewer(viewer, |part| copy.add(part).unwrap()).unwrap();
    let mut tracer = Tracer::new(copy.finish().unwrap());
    tracer.ask(&viewer.request_trace().unwrap()).unwrap();
    tracer
}

/// Gives the viewer up to so many answers, and returns how many there were.
fn answer(tracer: &mut Tracer, viewer: &mut Viewer, most: usize) -> usize {
    let mut count = 0;
    while count < most {
        match tracer.step().unwrap() {
            TraceStep::Working => {}
            TraceStep::Done => break,
            TraceStep::Answer(bytes) => {
                viewer.add_trace(&bytes).unwrap();
                count += 1;
            }
        }
    }
    count
}

#[test]
fn only_what_a_change_outdates_is_traced_again() {
    let mut viewer = lit_viewer_of(&[FLOOR, TABLE], lamps_at([[0.0, 0.0, 2.0]]));
    let mut tracer = tracer_of(&mut viewer);
    // Rough and fine maps, and a rough and a fine picture.
    assert_eq!(answer(&mut tracer, &mut viewer, usize::MAX), 4);
    let mut answers_after = |change: &dyn Fn(&mut Viewer)| {
        change(&mut viewer);
        assert!(viewer.is_arranged_as_traced() && !viewer.is_as_traced());
        tracer.ask(&viewer.request_trace().unwrap()).unwrap();
        answer(&mut tracer, &mut viewer, usize::MAX)
    };
    let flag_table = |viewer: &mut Viewer, flag| {
        let model = viewer.world.get_mut(1).unwrap();
        model.set_flag(Some(&[2]), flag, true);
    };
    assert_eq!(answers_after(&|viewer| viewer.orbit(DVec2::X)), 2);
    assert_eq!(answers_after(&|it| flag_table(it, Flag::Selected)), 0);
    assert_eq!(answers_after(&|it| flag_table(it, Flag::Hidden)), 1);
    assert_eq!(
        answers_after(&|it| it.settings.light_passes_hidden = true),
        3
    );
    let moved = DAffine3::from_translation(DVec3::X);
    viewer.world.set_transform(1, moved);
    assert!(!viewer.is_arranged_as_traced());
}

#[test]
fn lux_are_right_5000_km_from_the_origin() {
    let mut viewer = lit_viewer_of(&[FLOOR, TABLE], lamps_at([[0.0, 0.0, 2.0]]));
    let far = DVec3::new(5e6, 5e6, 0.0);
    viewer
        .world
        .set_transform(1, DAffine3::from_translation(far));
    let tracer = tracer_of(&mut viewer);
    let lux = |x, z| tracer.illuminance(far + DVec3::new(x, 0.0, z), DVec3::Z);
    assert!((lux(0.0, 0.8) - 1000.0 / 1.2 / 1.2).abs() < 1.0);
    assert!((lux(2.0, 0.0) - 125.0 * 0.5f32.sqrt()).abs() < 0.1);
    assert_eq!(lux(0.0, 0.0), 0.0);
}

#[test]
fn lamps_past_the_limit_are_left_out() {
    capped(|| {
        let mut viewer = lit_viewer_of(&[], lamps_at(vec![[0.0, 0.0, 1.0]; 20_000]));
        let mut tracer = tracer_of(&mut viewer);
        assert_eq!(answer(&mut tracer, &mut viewer, 1), 1);
        let lamps = tracer.illuminance(DVec3::ZERO, DVec3::Z) / 1000.0;
        assert!((lamps - 4096.0).abs() < 1.0, "{lamps}");
    });
}

#[test]
fn heaps_of_equal_faces_and_lamps_out_of_reach_do_not_stall_it() {
    capped(|| {
        let places = [[0.0, 0.0, 2.0], [1e30, 0.0, 0.0], [f64::NAN; 3]];
        let mut viewer = lit_viewer_of(&vec![TABLE; 5000], lamps_at(places));
        let mut tracer = tracer_of(&mut viewer);
        assert_eq!(answer(&mut tracer, &mut viewer, 2), 2);
    });
}
