//! Points.

use crate::support::*;
use oriel_diagram::{MarkKind, Subject};
use oriel_geometry::stream::{Options, Stream};
use oriel_scene::Layer;

fn annotation(id: u32, items: &str) -> String {
    let shape = format!(
        "IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Annotation',$,({items}))))"
    );
    format!(
        "#{id}=IfcAnnotation(Name='P{id}',{},Representation={shape});",
        placed([5e6, 0.0, 0.0], "$")
    )
}

fn list(count: usize) -> String {
    let points = Vec::from_iter((0..count).map(|y| format!("(0,{y},0)")));
    format!("IfcCartesianPointList3D(({}))", points.join(","))
}

#[test]
fn each_point_has_a_dot_unless_it_is_in_a_cloud_or_a_structure() {
    let sketch = [
        format!(
            "#8={};#9=IfcPresentationLayerAssignment('Survey',$,(#8));",
            point([1.0, 2.0, 3.0])
        ),
        annotation(1, "IfcGeometricSet((#8))"),
        annotation(2, &list(2)),
        annotation(3, &list(1001)),
        format!("#4=IfcStructuralPointConnection({});", vertex([0.0; 3])),
    ];
    let diagram = draw(&ifc4(&sketch.concat()), Subject::Points);
    assert_eq!(kinds(&diagram), [(MarkKind::Point, vec![1, 2])]);
    let dots = Vec::from_iter(
        diagram
            .labels
            .iter()
            .map(|it| (&*it.text, it.point, it.layer)),
    );
    assert_eq!(
        dots,
        [
            ("P1", [5e6 + 1.0, 2.0, 3.0], Some(9)),
            ("", [5e6, 0.0, 0.0], None),
            ("", [5e6, 1.0, 0.0], None)
        ]
    );
}

#[test]
fn the_stream_says_that_there_are_points() {
    let has_points = |item: &str| {
        let model = ifc4(&annotation(1, item));
        let batch = Stream::new(&model, Options::default()).batch(&model, 0..1);
        batch.details.layers.iter().any(|it| it.id == Layer::POINTS)
    };
    let line = format!("IfcPolyline(({},{}))", point([0.0; 3]), point([1.0; 3]));
    assert_eq!(
        [point([0.0; 3]), list(2), line].map(|it| has_points(&it)),
        [true, true, false]
    );
}
