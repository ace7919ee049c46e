use super::*;
use crate::numbers::decimal;

#[track_caller]
fn assert_intensity(distribution: &Distribution, c_deg: f32, gamma_deg: f32, expected: f32) {
    let actual = distribution.candela_per_klm
        [(c_deg / 5.0) as usize * Distribution::ANGLES + (gamma_deg / 2.5) as usize];
    assert!(
        (actual - expected).abs() <= 0.002 * expected + 0.01,
        "C{c_deg} γ{gamma_deg}: {actual}, not {expected}"
    );
}

const QUADRANT: &str = "IESNA:LM-63-2002\r\n[TEST] 1\r\nTILT=NONE\r\n2 1000 2 3 2 1 2 0 0 0\r\n1 1 20\r\n\
                        0 45 90\r\n0 90\r\n400,200,0\r\n400 100 0\r\n";

#[test]
fn an_ies_quadrant_is_mirrored_and_scaled_to_its_lamps() {
    let distribution = read(QUADRANT.as_bytes()).unwrap();
    assert_eq!(distribution.flux_lm, 2000.0);
    for (c, gamma, expected) in [
        (0., 0., 400.),
        (180., 45., 200.),
        (270., 45., 100.),
        (135., 45., 150.),
        (0., 120., 0.),
    ] {
        assert_intensity(&distribution, c, gamma, expected);
    }
}

#[test]
fn absolute_photometry_gets_the_flux_that_it_adds_up_to() {
    let file = "TILT=INCLUDE\n1\n2\n0 90\n1 1\n1 -1 1 2 1 1 2 0 0 0 1 1 5 0 180 0 100 100";
    let distribution = read(file.as_bytes()).unwrap();
    assert!((distribution.flux_lm - 400.0 * std::f32::consts::PI).abs() < 1.0);
    assert_intensity(
        &distribution,
        90.0,
        90.0,
        1000.0 / (4.0 * std::f32::consts::PI),
    );
}

#[test]
fn type_a_is_type_b_turned_a_quarter_anticlockwise() {
    let plane = |angle_deg, peak| MeasuredPlane {
        angle_deg,
        samples: vec![(-90.0, 0.0), (0.0, peak), (90.0, 60.0)],
    };
    let planes = vec![plane(-90.0, 0.0), plane(0.0, 300.0), plane(90.0, 100.0)];
    for (system, turn) in [(PlaneSystem::B, 0.0), (PlaneSystem::A, 90.0)] {
        let distribution = resample(system, planes.clone(), 1000.0).unwrap();
        assert_intensity(&distribution, turn, 45.0, 180.0);
        assert_intensity(&distribution, turn + 90.0, 45.0, 200.0);
        assert_intensity(&distribution, turn + 180.0, 45.0, 150.0);
        assert_intensity(&distribution, turn + 90.0, 135.0, 0.0);
    }
}

fn eulumdat(symmetry: u32, intensities: &str) -> String {
    let names = "x;".repeat(16);
    let ratios = "0;".repeat(10);
    format!("Maker;1;{symmetry};4;90;2;90;{names}1,0;0;1;1;LED;1500;3000;1;12;{ratios}0;90;180;270;0;90;{intensities}")
        .replace(';', "\r\n")
}

#[test]
fn each_eulumdat_symmetry_fills_the_circle() {
    for (symmetry, intensities, expected) in [
        (0, "9;1;9;2;9;3;9;4", [1., 2., 3., 4.]),
        (1, "9;1", [1., 1., 1., 1.]),
        (2, "9;1;9;2;9;3", [1., 2., 3., 2.]),
        (3, "9;1;9;2;9;3", [2., 3., 2., 1.]),
        (4, "9;1;9;2", [1., 2., 1., 2.]),
    ] {
        let distribution = read(eulumdat(symmetry, intensities).as_bytes()).unwrap();
        assert_eq!(distribution.flux_lm, 1500.0);
        for (quarter, expected) in expected.into_iter().enumerate() {
            assert_intensity(&distribution, quarter as f32 * 90.0, 90.0, expected);
        }
    }
}

#[test]
fn a_file_cut_short_is_refused() {
    for file in [QUADRANT.trim_end(), &eulumdat(1, "9;1")] {
        for length in 0..file.len() {
            assert_eq!(
                read(&file.as_bytes()[..length]),
                Err(PhotometryError::Malformed)
            );
        }
    }
}

#[test]
fn numbers_are_read_in_every_spelling() {
    let words = [
        "12",
        "-.5",
        "+3.",
        "0,25",
        "1.5E+2",
        "25e-1",
        "0.33333333333333333333",
        "",
        ".",
        "1.2.3",
        "x",
    ];
    let expected = [12.0, -0.5, 3.0, 0.25, 150.0, 2.5, 1.0 / 3.0].map(Some);
    assert_eq!(words.map(decimal)[..], [&expected[..], &[None; 4]].concat());
}

#[test]
fn an_ies_comment_may_mention_the_tilt() {
    let plain = read(QUADRANT.as_bytes());
    assert!(plain.is_ok());
    for header in [
        "[MORE] Measured at TILT=15\r\nTILT=NONE",
        "TILT=30 degrees in the lab\r\n TILT = NONE",
    ] {
        assert_eq!(
            read(QUADRANT.replace("TILT=NONE", header).as_bytes()),
            plain
        );
    }
}

#[test]
fn an_eulumdat_name_may_mention_the_tilt() {
    let file = eulumdat(1, "9;1");
    assert_eq!(
        read(file.replace("Maker", "TILT=5").as_bytes())
            .unwrap()
            .flux_lm,
        1500.0
    );
}

#[test]
fn eulumdat_lamp_sets_are_read_set_by_set_or_field_by_field() {
    let one_set = "1;1;LED;1500;3000;1;12;".replace(';', "\r\n");
    for sets in [
        "2;1;LED;1500;3000;1;12;2;T5;2600;4000;1;28;",
        "2;1;830;1500;3000;1;12;2;840;2600;4000;1;28;",
        "2;1;2;LED;T5;1500;2600;3000;4000;1;1;12;28;",
        "3;1;2;4;LED;T5;T8;1500;2600;5200;3000;4000;4000;1;1;1;12;28;56;",
    ] {
        let file = eulumdat(1, "9;1");
        assert!(file.contains(&one_set));
        let distribution = read(
            file.replace(&one_set, &sets.replace(';', "\r\n"))
                .as_bytes(),
        )
        .unwrap();
        assert_eq!(distribution.flux_lm, 1500.0, "{sets}");
        assert_intensity(&distribution, 0.0, 0.0, 9.0);
    }
}
