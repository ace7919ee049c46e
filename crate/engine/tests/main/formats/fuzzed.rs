//! What fuzzing has found, and seeded damage to whole models.

use crate::exercise::{ask_everything, assert_well_formed, draw_everything, open};
use proptest::prelude::*;

const ROAD: &str = include_str!("../../../../../assets/road.ifc");

#[test]
fn each_finding_stays_mended() {
    let seeds =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fuzz/seeds")).unwrap();
    let is_model = |path: &std::path::PathBuf| {
        path.extension()
            .is_some_and(|it| it == "ifc" || it == "ifcxml")
    };
    for path in seeds.map(|entry| entry.unwrap().path()).filter(is_model) {
        println!("{path:?}");
        let (mut engine, id) = open(std::fs::read(&path).unwrap()).unwrap();
        ask_everything(&mut engine, id);
        draw_everything(&mut engine, id);
        if path
            .extension()
            .is_some_and(|extension| extension == "ifcxml")
        {
            assert_well_formed(engine.model(id).unwrap().ifc());
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_model_with_damaged_records_opens_draws_and_answers(damage in prop::collection::vec((any::<usize>(), 0..7usize), 60)) {
        let mut values: Vec<_> = ROAD.split(',').collect();
        let count = values.len();
        for (place, kind) in damage {
            values[20 + place % (count - 20)] = ["$", "#1", "#99999", "-1.E308", "'", "(", "0."][kind];
        }
        let (mut engine, id) = open(values.join(",")).unwrap();
        ask_everything(&mut engine, id);
        draw_everything(&mut engine, id);
        let model = engine.model(id).unwrap().ifc();
        prop_assert!(model.elements().count() > 40 && !model.all_problems(&[]).is_empty());
    }
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: prop::test_runner::RngSeed::Fixed(10303),
        failure_persistence: None,
        ..Default::default()
    }
}
