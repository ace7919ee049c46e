//! No input stalls: each costly loop ends at a budget, and costs only its own element.

use super::alignments::{LINE, ORIGIN, segment};
use super::*;
use crate::sketch::capped;

/// A hundredth of the usual budget, which an unoptimised build spends within seconds.
const ELEMENT_WORK: u64 = 30_000_000;

/// Draws some records with a small budget. A cube, #2, follows them and must be whole.
fn draw_on_a_budget(records: &str) -> Drawn {
    let cube = body(&block([0.0; 3], [1.0; 3]));
    let text = step_text("IFC4X3_ADD2", &format!("{records} #2=IfcWall({cube});"));
    let drawn = draw_with(
        &text,
        Options {
            element_work: ELEMENT_WORK,
            ..Options::default()
        },
    );
    drawn.check(2, 1.0, 6.0);
    drawn
}

fn count_past(drawn: &Drawn, limit: &str) -> usize {
    let problems = drawn.problems.iter();
    problems
        .filter(|problem| problem.args.as_json().contains(limit))
        .count()
}

#[track_caller]
fn assert_past_the_limit(records: &str, item: &str) {
    let drawn = draw_on_a_budget(&format!("{records} #1=IfcMember({});", body(item)));
    assert!(
        count_past(&drawn, "limit-shape-work") > 0,
        "{:?}",
        drawn.problems
    );
}

/// The corners of a scribble whose every side crosses many of the others.
fn scribble(corner_count: u32, z: &str) -> String {
    let corner = |index: u32| {
        let (y, x) = (f64::from(index).powi(2)).sin_cos();
        format!("({x:.6},{y:.6}{z})")
    };
    (0..corner_count).map(corner).collect::<Vec<_>>().join(",")
}

/// Curve #100, which doubles the work of a length at each of 25 levels.
fn nested_trims() -> String {
    let level = |id: u32| {
        format!(
            "#{id}=IfcTrimmedCurve(#{},(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.)),.T.);",
            id + 1
        )
    };
    format!("{}#125={LINE};", (100..125).map(level).collect::<String>())
}

const ON_NESTED_TRIMS: &str = "IfcPointByDistanceExpression(IFCLENGTHMEASURE(0.5),$,$,$,#100)";

#[test]
fn a_spiral_that_is_too_tight_is_drawn_straight() {
    capped(|| {
        let drawn = draw_input("spiral-hang");
        drawn.check(86, 1.0, 6.0);
        assert_eq!(drawn.codes(), [(Some(72), "transition-drawn-straight")]);
        assert_at(*drawn.line(72).last().unwrap(), [200.0, 0.0, 10.0], 1e-4);

        let clothoid = segment(ORIGIN, 0.0, 100.0, &format!("IfcClothoid({ORIGIN},0.001)"));
        let pipe = format!("IfcSweptDiskSolid(IfcCompositeCurve(({clothoid}),.F.),0.1)");
        let drawn = draw_on_a_budget(&format!("#1=IfcMember({});", body(&pipe)));
        assert_eq!(drawn.codes(), [(Some(1), "transition-drawn-straight")]);
    });
}

#[test]
fn curves_that_are_costly_to_follow_are_cut_off() {
    capped(|| {
        assert_past_the_limit(&nested_trims(), ON_NESTED_TRIMS);
        let coil = segment(ORIGIN, 0.0, 1e6, &format!("IfcClothoid({ORIGIN},80000)"));
        let heights = segment(ORIGIN, 0.0, 1e6, LINE);
        assert_past_the_limit(
            "",
            &format!("IfcGradientCurve(({heights}),.F.,IfcCompositeCurve(({coil}),.F.))"),
        );
    });
}

#[test]
fn outlines_that_cross_themselves_too_often_are_cut_off() {
    capped(|| {
        let outline = format!(
            "IfcIndexedPolyCurve(IfcCartesianPointList2D(({})))",
            scribble(3001, "")
        );
        assert_past_the_limit(
            "",
            &extruded(
                &format!("IfcArbitraryClosedProfileDef(.AREA.,$,{outline})"),
                1.0,
            ),
        );
        let filled = format!(
            "#3=IfcAnnotationFillArea({outline}); IfcStyledItem(#3,(IfcFillAreaStyle($,(IfcColourRgb($,1,0,0)))));"
        );
        assert_past_the_limit(&filled, "#3");
    });
}

#[test]
fn faces_that_are_costly_to_triangulate_are_cut_off() {
    capped(|| {
        for count in [1001, 6001] {
            let indices: Vec<_> = (1..=count).map(|index| index.to_string()).collect();
            let face = format!("IfcIndexedPolygonalFace(({}))", indices.join(","));
            assert_past_the_limit(
                "",
                &format!(
                    "IfcPolygonalFaceSet(IfcCartesianPointList3D(({})),$,({face}))",
                    scribble(count, ",0")
                ),
            );
        }
    });
}

#[test]
fn a_shell_that_is_costly_to_repair_is_cut_off() {
    capped(|| {
        // Loose slivers along one line, each of which has the corners of most others on its edges.
        let corners = (0..800).map(|x| format!("({x},0,0),({},0,0),({x},1,1)", x + 800));
        let triangles = (0..800)
            .map(|index| format!("({},{},{})", 3 * index + 1, 3 * index + 2, 3 * index + 3));
        let corners = corners.collect::<Vec<_>>().join(",");
        let triangles = triangles.collect::<Vec<_>>().join(",");
        assert_past_the_limit(
            "",
            &format!(
                "IfcTriangulatedFaceSet(Coordinates=IfcCartesianPointList3D(({corners})),Closed=.T.,CoordIndex=({triangles}))"
            ),
        );
    });
}

#[test]
fn a_sound_outline_of_many_corners_is_drawn_whole() {
    capped(|| {
        let teeth =
            (0..1000).map(|tooth| format!("({tooth},1),({tooth},9),({tooth}.5,9),({tooth}.5,1)"));
        let comb = format!("{},(999.5,0),(0,0)", teeth.collect::<Vec<_>>().join(","));
        let profile = format!(
            "IfcArbitraryClosedProfileDef(.AREA.,$,IfcIndexedPolyCurve(IfcCartesianPointList2D(({comb}))))"
        );
        let drawn = draw_on_a_budget(&format!(
            "#1=IfcMember({});",
            body(&extruded(&profile, 1.0))
        ));
        drawn
            .clean()
            .check(1, 4999.5, 2.0 * 4999.5 + 2.0 * 999.5 + 2.0 + 16_000.0);
    });
}

fn costly_elements(count: u32) -> String {
    let elements = (200..200 + count).map(|id| format!("#{id}=IfcMember(Representation=#9);"));
    format!(
        "{}#9=IfcProductDefinitionShape(Representations=({}));{}",
        nested_trims(),
        shape("Body", ON_NESTED_TRIMS),
        elements.collect::<String>()
    )
}

#[test]
fn many_costly_elements_spend_the_models_budget_and_ordinary_ones_are_still_drawn() {
    capped(|| {
        let drawn = draw_on_a_budget(&costly_elements(20));
        let at_own_limit = count_past(&drawn, "limit-shape-work");
        assert!((5..12).contains(&at_own_limit), "{at_own_limit}");
        assert_eq!(count_past(&drawn, "limit-model-work"), 20 - at_own_limit);
    });
}

#[test]
fn the_models_budget_grows_with_its_file() {
    capped(|| {
        let padding = format!("IfcMaterial('{}');", "x".repeat(10_000));
        let drawn = draw_on_a_budget(&format!("{padding}{}", costly_elements(12)));
        assert_eq!(count_past(&drawn, "limit-shape-work"), 12);
    });
}
