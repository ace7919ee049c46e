//! Models that would take too long or too much memory.

use super::scene::{at, block, cylinder, element, open, shaped, try_ask};
use super::{clashes, names};
use glam::DAffine3;
use oriel_coordinate::PlacedModel;
use oriel_coordinate::clash::{ClashDoubt, ElementRef, Rules, Set, find_clashes};
use oriel_engine::NoHost;
use oriel_sketch::capped;
use serde_json::json;
use std::ops::ControlFlow;

const HERE: DAffine3 = DAffine3::IDENTITY;

#[test]
fn a_heap_of_elements_is_refused() {
    capped(|| {
        let shape = "#1=IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Body',$,(IfcBlock($,1.,1.,1.)))));";
        let heap = shape.to_owned() + &"IfcWall(Representation=#1);".repeat(3000);
        let request = json!({ "clash": { "summary": { "check": { "models": [0], "a": {} } } } });
        let error = try_ask(&mut open(&[&heap]), request, &mut NoHost).unwrap_err();
        assert_eq!(
            (error.reason, &*error.text.code),
            ("limit", "too-many-pairs")
        );
    });
}

/// A map that shows the map `#inner` a hundred times, in a row with this step.
pub fn hundredfold(id: u32, inner: u32, step: [f64; 2]) -> String {
    let item = |index| {
        let [x, y] = step.map(|it| it * f64::from(index));
        format!(
            "IfcMappedItem(#{inner},IfcCartesianTransformationOperator3D(LocalOrigin=IfcCartesianPoint(({x:?},{y:?},0.))))"
        )
    };
    let items: Vec<_> = (0..100).map(item).collect();
    format!(
        "#{id}=IfcRepresentationMap($,IfcShapeRepresentation($,'Body',$,({})));",
        items.join(",")
    )
}

#[test]
fn an_element_of_millions_of_triangles_is_undecided_and_costs_no_other_pair() {
    capped(|| {
        let sketch = [
            "#10=IfcRepresentationMap($,IfcShapeRepresentation($,'Body',$,(IfcSphere($,0.4))));"
                .into(),
            hundredfold(11, 10, [1.0, 0.0]),
            hundredfold(12, 11, [0.0, 1.0]),
            format!(
                "#1=IfcMember(Name='Spheres',{});",
                shaped(HERE, "IfcMappedItem(#12)")
            ),
            element(2, "IfcWall", "Wall", HERE, &block([1.0; 3], HERE)),
            element(
                3,
                "IfcBeam",
                "Beam",
                at(-0.95, 0.0, 0.0),
                &block([1.0; 3], HERE),
            ),
        ];
        let found = clashes(&sketch.concat(), json!({}));
        assert_eq!(names(&found), ["Spheres Wall", "Wall Beam"]);
        assert_eq!(
            (&found[0]["kind"], &found[1]["doubt"]),
            (&json!("overlap"), &json!("too-complex"))
        );
    });
}

#[test]
fn a_pair_that_runs_out_of_work_is_listed() {
    let pipe = |id, radius| {
        element(
            id,
            "IfcPipeSegment",
            "Pipe",
            HERE,
            &cylinder(radius, Some(0.001), 2.0, HERE),
        )
    };
    let model = oriel_sketch::model("IFC4", &(pipe(1, 0.1) + &pipe(2, 0.099)));
    let placed = [PlacedModel {
        model: &model,
        shared_from_model: HERE,
    }];
    let set = Set {
        elements: vec![
            ElementRef { model: 0, id: 1 },
            ElementRef { model: 0, id: 2 },
        ],
        ..Set::default()
    };
    let doubts = |rules| {
        let found = find_clashes(
            &placed,
            [&set; 2],
            rules,
            &mut |_| ControlFlow::Continue(()),
        );
        Vec::from_iter(found.unwrap().clashes.iter().map(|it| it.contact.doubt))
    };
    assert_eq!(doubts(Rules::default()), []);
    let hurried = Rules {
        pair_work: 100_000,
        ..Rules::default()
    };
    assert_eq!(doubts(hurried), [Some(ClashDoubt::TooComplex)]);
}
