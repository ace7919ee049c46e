//! Loads, their cases, and their arrows.

use crate::support::*;
use glam::DVec3;
use oriel_diagram::structure::{LoadAxes, LoadCaseKind, LoadRole, Structure};
use oriel_diagram::{Diagram, MarkKind, Quantity, Subject};
use oriel_ifc::Model;
use oriel_kernel::Bounds;

/// The activity #5, on the item #1.
fn acting(activity: &str) -> String {
    format!(
        "#5={activity};#6=IfcRelConnectsStructuralActivity(RelatingElement=#1,RelatedStructuralActivity=#5);"
    )
}

fn line_load(z: f64) -> String {
    format!("IfcStructuralLoadLinearForce(LinearForceZ={z})")
}

fn ungrouped(model: &Model, role: LoadRole, axes: LoadAxes) -> Diagram {
    draw(
        model,
        Subject::Loads {
            load_case: 0,
            role,
            axes,
        },
    )
}

fn drawn(sketch: &str) -> Diagram {
    ungrouped(&ifc4(sketch), LoadRole::Load, LoadAxes::File)
}

fn values(diagram: &Diagram) -> Vec<f64> {
    let round = |value: f64| (value * 1e6).round() / 1e6;
    diagram
        .labels
        .iter()
        .map(|it| round(it.value.unwrap().0))
        .collect()
}

/// The tail and the tip of each arrow of #5. Its head tapers to the point that is farthest along it.
fn arrows(diagram: &Diagram, kind: MarkKind) -> Vec<[DVec3; 2]> {
    let parts = meshes(diagram, 5, kind);
    let ends = |[shaft, head]: &[Vec<DVec3>; 2]| {
        let middle = Bounds::of(shaft).centre();
        let far = head
            .iter()
            .max_by(|a, b| a.distance(middle).total_cmp(&b.distance(middle)));
        let tip = *far.unwrap();
        let back = (middle - tip).normalize();
        let length = shaft
            .iter()
            .map(|it| (it - tip).dot(back))
            .fold(0.0, f64::max);
        [tip + back * length, tip]
    };
    parts.as_chunks().0.iter().map(ends).collect()
}

fn directions(diagram: &Diagram) -> Vec<DVec3> {
    arrows(diagram, MarkKind::Force)
        .iter()
        .map(|[tail, tip]| (tip - tail).normalize())
        .collect()
}

#[test]
fn a_point_load_points_at_its_place_in_local_or_global_axes() {
    // The member rises at 3 in 4, so its local Z is (-0.6, 0, 0.8).
    let model = |axes: &str| {
        let action = format!(
            "IfcStructuralPointAction({},AppliedLoad=IfcStructuralLoadSingleForce(ForceZ=-1000),GlobalOrLocal=.{axes}_COORDS.)",
            vertex([2.0, 0.0, 1.5])
        );
        ifc4(&(beam([4.0, 0.0, 3.0], "") + &acting(&action)))
    };
    let cases = [
        ("GLOBAL", LoadAxes::File, vec![(1000.0, [0.0, 0.0, -1.0])]),
        ("LOCAL", LoadAxes::File, vec![(1000.0, [0.6, 0.0, -0.8])]),
        (
            "LOCAL",
            LoadAxes::Global,
            vec![(600.0, [1.0, 0.0, 0.0]), (800.0, [0.0, 0.0, -1.0])],
        ),
        (
            "GLOBAL",
            LoadAxes::Local,
            vec![(600.0, [-0.8, 0.0, -0.6]), (800.0, [0.6, 0.0, -0.8])],
        ),
    ];
    for (given, wanted, expected) in cases {
        let diagram = ungrouped(&model(given), LoadRole::Load, wanted);
        assert_eq!(
            values(&diagram),
            Vec::from_iter(expected.iter().map(|it| it.0))
        );
        assert_eq!(directions(&diagram).len(), expected.len());
        for (direction, (_, expected)) in directions(&diagram).into_iter().zip(expected) {
            assert_near(direction, expected);
        }
        assert_near(arrows(&diagram, MarkKind::Force)[0][1], [2.0, 0.0, 1.5]);
        assert_eq!(diagram.hosts, [[1, 5]]);
    }
}

#[test]
fn the_global_axes_are_those_of_the_analysis_model() {
    let turned = placed([0.0; 3], "$,IfcDirection((0,1,0))");
    let node = format!(
        "#1=IfcStructuralPointConnection({turned},{});",
        vertex([1.0, 0.0, 0.0])
    );
    let diagram = drawn(
        &(node
            + &acting(
                "IfcStructuralPointAction(AppliedLoad=IfcStructuralLoadSingleForce(ForceX=5))",
            )),
    );
    assert_near(directions(&diagram)[0], [0.0, 1.0, 0.0]);
    assert_near(arrows(&diagram, MarkKind::Force)[0][1], [0.0, 1.0, 0.0]);
}

#[test]
fn a_line_load_has_the_shape_of_its_distribution() {
    let varying = format!(
        "IfcStructuralLoadConfiguration($,({},{}),((1.),(3.)))",
        line_load(-100.0),
        line_load(-300.0)
    );
    type Height = fn(f64) -> f64;
    let cases: [(_, _, Height, _, &[f64]); 4] = [
        ("CONST", line_load(-300.0), |_| 1.0, [0.0, 4.0], &[300.0]),
        ("LINEAR", varying, |x| x / 3.0, [1.0, 3.0], &[100.0, 300.0]),
        (
            "PARABOLA",
            line_load(-300.0),
            |x| x * (4.0 - x) / 4.0,
            [0.0, 4.0],
            &[300.0],
        ),
        (
            "SINUS",
            line_load(-300.0),
            |x| (x * std::f64::consts::FRAC_PI_4).sin(),
            [0.0, 4.0],
            &[300.0],
        ),
    ];
    for (kind, load, height, [from, to], labels) in cases {
        let action =
            format!("IfcStructuralCurveAction(AppliedLoad={load},PredefinedType=.{kind}.)");
        let diagram = drawn(&(beam([4.0, 0.0, 0.0], "") + &acting(&action)));
        assert_eq!(values(&diagram), labels, "{kind}");
        let [outline, _] = drawn_points(&diagram);
        let extent = Bounds::of(&outline);
        assert_eq!([extent.min.x, extent.max.x], [from, to]);
        let all = arrows(&diagram, MarkKind::Force);
        assert!(all.len() > 4);
        for [tail, tip] in all {
            assert_near(tail, [tip.x, 0.0, extent.max.z * height(tip.x)]);
            assert!(tip.z.abs() < 1e-4);
        }
    }
}

#[test]
fn a_surface_load_covers_its_member_and_may_slope() {
    let slab = format!(
        "#1=IfcStructuralSurfaceMember({});",
        topology(&rectangle(4.0, 3.0))
    );
    let pressure = |z: f64| format!("IfcStructuralLoadPlanarForce(PlanarForceZ={z})");
    let even = drawn(
        &(slab.clone()
            + &acting(&format!(
                "IfcStructuralPlanarAction(AppliedLoad={})",
                pressure(-2000.0)
            ))),
    );
    assert_eq!(even.labels[0].value, Some((2000.0, Quantity::PlanarForce)));
    let tips = Bounds::from_iter(arrows(&even, MarkKind::Force).iter().map(|it| it[1]));
    assert_near(tips.centre(), [2.0, 1.5, 0.0]);
    assert!(tips.size().x > 2.0 && tips.size().x < 4.0);

    let samples = [0.0, -400.0, 0.0].map(pressure).join(",");
    let load = format!("IfcStructuralLoadConfiguration($,({samples}),((0.,0.),(2.,0.),(0.,1.)))");
    let sloped = drawn(
        &(slab
            + &acting(&format!(
                "IfcStructuralSurfaceAction(AppliedLoad={load},PredefinedType=.BILINEAR.)"
            ))),
    );
    assert_eq!(values(&sloped), [800.0, 800.0]);
    assert!(sloped.labels.iter().all(|it| it.point[0] == 4.0));
}

#[test]
fn a_moment_turns_about_its_axis_by_the_right_hand() {
    let node = format!("#1=IfcStructuralPointConnection({});", vertex([0.0; 3]));
    for sign in [1.0, -1.0] {
        let action = format!(
            "IfcStructuralPointAction(AppliedLoad=IfcStructuralLoadSingleForce(MomentY={sign}))"
        );
        let corners = meshes(
            &drawn(&(node.clone() + &acting(&action))),
            5,
            MarkKind::Moment,
        )
        .concat();
        // The head is thickest at its neck, and the arc has its gap beyond the tip.
        let thickness = Bounds::of(&corners).max.y;
        let neck = *corners.iter().find(|it| it.y == thickness).unwrap();
        let reach = |turn: f64| {
            let probe = glam::DMat3::from_rotation_y(sign * turn) * neck.with_y(0.0);
            corners
                .iter()
                .map(|it| it.distance(probe))
                .fold(f64::MAX, f64::min)
        };
        assert!(reach(1.3) > 2.0 * thickness && reach(-1.3) < thickness);
    }
}

#[test]
fn a_combination_multiplies_its_cases_and_results_go_with_theirs() {
    let sketch = beam([4.0, 0.0, 0.0], "")
        + &acting(&format!("IfcStructuralLinearAction(AppliedLoad={})", line_load(-100.0)))
        + "#7=IfcStructuralPointReaction(AppliedLoad=IfcStructuralLoadSingleForce(ForceZ=200));
           #8=IfcStructuralPointReaction(AppliedLoad=IfcStructuralLoadSingleDisplacement(DisplacementZ=-0.01));
           #10=IfcStructuralLoadGroup(PredefinedType=.LOAD_COMBINATION.);
           #11=IfcStructuralLoadGroup(PredefinedType=.LOAD_GROUP.);
           #12=IfcStructuralLoadCase(PredefinedType=.LOAD_CASE.,Coefficient=2,SelfWeightCoefficients=(0,0,-1));
           #13=IfcStructuralLoadCase(PredefinedType=.LOAD_CASE.);
           #14=IfcStructuralResultGroup(ResultForLoadGroup=#12);
           #20=IfcRelAssignsToGroup(RelatedObjects=(#5),RelatingGroup=#11);
           #21=IfcRelAssignsToGroup(RelatedObjects=(#11),RelatingGroup=#12);
           #22=IfcRelAssignsToGroupByFactor(RelatedObjects=(#12,#13),RelatingGroup=#10,Factor=1.5);
           #23=IfcRelAssignsToGroup(RelatedObjects=(#7,#8),RelatingGroup=#14);";
    let model = ifc4(&sketch);
    let cases = Structure::read(&model, None).load_cases;
    let facts = Vec::from_iter(
        cases
            .iter()
            .map(|it| (it.link.id, it.kind, it.has_loads, it.has_results)),
    );
    use LoadCaseKind::*;
    assert_eq!(
        facts,
        [
            (12, Case, true, true),
            (13, Case, false, false),
            (10, Combination, true, false)
        ]
    );
    assert_eq!(cases[0].self_weight, Some([0.0, 0.0, -1.0]));
    let loads = |case| {
        let loads = Structure::read(&model, case).loads;
        Vec::from_iter(loads.iter().map(|it| (it.role, it.samples[0].along[2])))
    };
    let results = [(LoadRole::Reaction, 200.0), (LoadRole::Result, -0.01)];
    assert_eq!(
        loads(None),
        [(LoadRole::Load, -100.0), results[0], results[1]]
    );
    assert_eq!(
        loads(Some(12)),
        [(LoadRole::Load, -200.0), results[0], results[1]]
    );
    assert_eq!(loads(Some(10)), [(LoadRole::Load, -300.0)]);
    assert_eq!(loads(Some(13)), []);
}

#[test]
fn two_loads_on_one_member_stand_on_each_other() {
    let action = format!(
        "IfcStructuralLinearAction(AppliedLoad={})",
        line_load(-100.0)
    );
    let second = acting(&action).replace("#5", "#7").replace("#6", "#8");
    let diagram = drawn(&(beam([4.0, 0.0, 0.0], "") + &acting(&action) + &second));
    let [lower, upper] = [5, 7].map(|id| bounds(&diagram, id, MarkKind::Force));
    assert!((upper.min.z - lower.max.z).abs() < 1e-4 && lower.max.z > 0.1);
}

#[test]
fn values_are_in_si_and_a_temperature_is_a_difference() {
    let units =
        "#9=IfcProject(UnitsInContext=IfcUnitAssignment((IfcSIUnit(*,.FORCEUNIT.,.KILO.,.NEWTON.),
        IfcSIUnit(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.))));";
    let on_beam = |load: &str| {
        drawn(
            &(beam([4.0, 0.0, 0.0], "")
                + units
                + &acting(&format!("IfcStructuralCurveAction(AppliedLoad={load})"))),
        )
    };
    let warm = on_beam("IfcStructuralLoadTemperature($,-20)");
    assert_eq!((&*warm.labels[0].text, values(&warm)), ("ΔT", vec![-20.0]));
    let pair = on_beam(
        "IfcStructuralLoadConfiguration($,(IfcStructuralLoadSingleForce(ForceZ=-2),IfcStructuralLoadSingleForce(ForceZ=-3)),((1.),(3.)))",
    );
    assert_eq!(values(&pair), [2000.0, 3000.0]);
    assert_eq!(
        (&*pair.units[0].symbol, pair.units[0].factor),
        ("kN", 1000.0)
    );
    assert_near(arrows(&pair, MarkKind::Force)[1][1], [3.0, 0.0, 0.0]);
}

#[test]
fn ifc2x3_places_a_varying_load_by_points() {
    let at = |x: f64| format!("IfcShapeRepresentation(Items=({}))", point([x, 0.0, 0.0]));
    let action = format!(
        "IfcStructuralLinearActionVarying(AppliedLoad={},SubsequentAppliedLoads=({}),VaryingAppliedLoadLocation=IfcShapeAspect(({},{})))",
        line_load(-1.0),
        line_load(-2.0),
        at(1.0),
        at(2.5),
    );
    let model = oriel_sketch::model("IFC2X3", &(beam([4.0, 0.0, 0.0], "") + &acting(&action)));
    let samples = &Structure::read(&model, None).loads[0].samples;
    assert_eq!(
        Vec::from_iter(samples.iter().map(|it| (it.location[0], it.along[2]))),
        [(1.0, -1.0), (2.5, -2.0)]
    );
}

#[test]
fn the_reactions_of_the_public_portal_balance_its_load() {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../../../shared/openbim/structural/portal-01.ifc"
    );
    let Ok(text) = std::fs::read_to_string(path) else {
        return eprintln!("SKIPPED: {path} is not there");
    };
    let loads = Structure::read(&Model::open(text).unwrap(), Some(312)).loads;
    let [start, end] = &loads[0].samples[..] else {
        panic!()
    };
    let applied = start.along[2] * (end.location[0] - start.location[0]);
    let reactions = loads.iter().filter(|it| it.role == LoadRole::Reaction);
    let held: f64 = reactions.map(|it| it.samples[0].along[2]).sum();
    // 100 pounds on each of 96 inches.
    assert!((applied + 9600.0 * 4.44822).abs() < 0.1 && (applied + held).abs() < 0.1);
    // The file has no unit for moments. Those about the left foot balance only in pounds and inches.
    let [left, right] =
        &Vec::from_iter(loads.iter().filter(|it| it.role == LoadRole::Reaction))[..]
    else {
        panic!()
    };
    let [left, right] = [left, right].map(|it| &it.samples[0]);
    let lever = (start.location[0] + end.location[0]) / 2.0;
    let turning =
        left.about[1] + right.about[1] - right.along[2] * end.location[0] - applied * lever;
    assert!(turning.abs() < 0.001 * (applied * lever).abs(), "{turning}");
}
