//! Wrong requests, and models that would take too much.

use super::cuts::hatched;
use super::*;
use crate::clash::scene::Watcher;
use oriel_draw::{DrawError, DrawingOptions, DrawingSide, DrawingView, Shapes, Source};
use oriel_sketch::{capped, model};
use std::ops::ControlFlow;

fn wall() -> String {
    boxed(1, "IfcWall", [0.0; 3], [4.0, 0.3, 3.0])
}

#[test]
fn an_unknown_storey_is_an_error_that_lists_the_storeys() {
    let mut engine = open(&[&(wall() + STOREYS)]);
    let of = |storey: &str| json!({"view": {"plan": {"storey": storey}}});
    assert_eq!(
        refusal(&mut engine, "svg", &of("Attic"), json!({})).to_string(),
        "There is no storey “Attic”. The storeys are “Ground”, “Upper”."
    );
    for key in ["upper", "U", "#91"] {
        assert_eq!(Drawn::of(&mut engine, &of(key)).summary["title"], "Upper");
    }
    assert_eq!(
        refusal(&mut open(&[&wall()]), "svg", &plan(), json!({}))
            .text
            .code,
        "no-storeys"
    );
}

#[test]
fn numbers_out_of_range_are_refused_and_an_empty_view_says_so() {
    let mut engine = open(&[&(wall() + STOREYS)]);
    let far = json!({"dimensions": [{"kind": "point", "points": [[1e300, 0, 0]]}]});
    let flat = section(DVec3::ZERO, DVec3::ZERO);
    for wrong in [
        json!({"scale": 0}),
        json!({"depth": -1}),
        json!({"cutHeight": 1e300}),
        far,
        flat,
    ] {
        let error = refusal(&mut engine, "svg", &with(plan(), wrong), json!({}));
        assert_eq!(error.text.code, "drawing-option-out-of-range");
    }
    assert!(draw("", plan()).notice("sheet-empty").is_some());
    assert!(
        draw(&wall(), section(DVec3::Y * 9.0, DVec3::NEG_Y))
            .notice("sheet-empty")
            .is_some()
    );
}

#[test]
fn an_element_that_cannot_be_meshed_is_named() {
    let broken = element(2, "IfcWall", "b", at(0.0, 0.0, 0.0), "#777");
    assert_eq!(
        draw(&(wall() + &broken), plan()).notice("drawn-in-part"),
        Some(vec![2])
    );
}

#[test]
fn the_work_can_be_cancelled() {
    let mut engine = open(&[&(wall() + STOREYS)]);
    let outcome = try_ask(
        &mut engine,
        request("svg", &plan(), json!({})),
        &mut Watcher::new(0.3),
    );
    assert_eq!(outcome.unwrap_err().reason, "cancelled");
    assert_near(
        area(&Drawn::of(&mut engine, &plan()).lines(None, "cut")),
        1.2,
    );
}

/// Walls along X that cross as many along Y.
fn lattice(count: usize) -> String {
    let long = count as f64;
    let pair = |index: usize| {
        let place = index as f64;
        boxed(
            100_000 + index,
            "IfcWall",
            [0.0, place, 0.0],
            [long, place + 0.2, 3.0],
        ) + &boxed(
            200_000 + index,
            "IfcWall",
            [place, 0.0, 0.0],
            [place + 0.2, long, 4.0],
        )
    };
    (0..count).map(pair).collect()
}

#[test]
fn walls_that_cross_too_often_are_drawn_each_on_its_own() {
    capped(|| {
        let drawn = draw(&lattice(260), plan());
        assert_eq!(drawn.notice("cut-too-intricate").unwrap().len(), 520);
        assert_eq!(drawn.lines(None, "cut").len(), 520);
    });
}

#[test]
fn a_sheet_stops_when_its_work_runs_out() {
    capped(|| {
        let model = model("IFC4", &lattice(60));
        let mut go_on = |_| ControlFlow::Continue(());
        let sources = [Source {
            model: &model,
            name: "",
            shared_from_model: DAffine3::IDENTITY,
            shapes: &Shapes::new(&model, None, &mut go_on).unwrap(),
        }];
        let options = DrawingOptions::new(DrawingView::Elevation(DrawingSide::Top));
        let mut error = |work| oriel_draw::draw(&sources, &options, None, work, &mut go_on).err();
        assert_eq!(error(500_000), Some(DrawError::DrawingTooComplex));
        assert_eq!(error(oriel_draw::USUAL_WORK), None);
    });
}

#[test]
fn a_hatch_with_too_many_lines_becomes_a_tone() {
    capped(|| {
        let drawn = draw(
            &hatched("0.1").replace("4.000000000000,1.0", "4.,1000000.0"),
            with(plan(), json!({"scale": 100})),
        );
        assert!(drawn.notice("fill-replaced").is_some());
        assert_eq!(drawn.figures(None, "colour", "#ffbf00").len(), 1);
    });
}
