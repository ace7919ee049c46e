//! IFC2X3's defined symbols.

use crate::support::*;
use oriel_diagram::Subject;
use oriel_geometry::stream::{Options, Stream};
use oriel_ifc::Model;
use oriel_kernel::Bounds;
use oriel_scene::{Figure, Layer};

fn occurrence(class: &str, name: &str, target: &str) -> String {
    let symbol = format!(
        "IfcDefinedSymbol(IfcPreDefined{class}Symbol('{name}'),IfcCartesianTransformationOperator2D({target}))"
    );
    format!(
        "IfcAnnotationSymbolOccurrence({symbol},(IfcPresentationStyleAssignment((IfcSymbolStyle($,IfcColourRgb($,1,0,0))))))"
    )
}

fn annotation(item: &str) -> Model {
    let shape = format!(
        "IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Annotation',$,({item}))))"
    );
    oriel_sketch::model(
        "IFC2X3",
        &format!("#1=IfcAnnotation(Representation={shape});"),
    )
}

const AT_ORIGIN: &str = "$,$,IfcCartesianPoint((0,0))";

#[test]
fn every_name_of_the_standard_has_a_shape_of_its_own() {
    let names = [
        ("PointMarker", "asterisk,circle,dot,plus,square,triangle,x"),
        (
            "Terminator",
            "blanked arrow,blanked box,blanked dot,dimension origin,filled arrow,filled box,filled dot,integral symbol,open arrow,slash,unfilled arrow",
        ),
        (
            "Dimension",
            "arc length,conical taper,counterbore,countersink,depth,diameter,plus minus,radius,slope,spherical diameter,spherical radius,square",
        ),
    ];
    for (class, names) in names {
        let mut seen = Vec::new();
        for name in names.split(',') {
            let diagram = draw(
                &annotation(&occurrence(class, name, AT_ORIGIN)),
                Subject::Symbols,
            );
            let size = Bounds::of(&drawn_points(&diagram)[0]).size().max_element();
            assert!(
                (0.14..0.5).contains(&size) && diagram.problems.is_empty(),
                "{name}"
            );
            assert!(!seen.contains(&diagram.batch), "{name}");
            seen.push(diagram.batch);
        }
    }
}

#[test]
fn a_symbol_is_placed_turned_scaled_and_coloured() {
    let upward = occurrence(
        "Terminator",
        "filled arrow",
        "IfcDirection((0,1)),IfcDirection((-1,0)),IfcCartesianPoint((5,2)),2",
    );
    let mapped = format!(
        "IfcMappedItem(IfcRepresentationMap(IfcAxis2Placement3D({0}),IfcShapeRepresentation(Items=({upward}))),IfcCartesianTransformationOperator3D($,$,{1}))",
        point([0.0; 3]),
        point([0.0, 0.0, 3.0]),
    );
    let diagram = draw(&annotation(&mapped), Subject::Symbols);
    // 3 mm on paper at 1:100, and twice that.
    assert_box(
        Bounds::of(&drawn_points(&diagram)[1]),
        [4.88, 1.4, 3.0],
        [5.12, 2.0, 3.0],
    );
    let Figure::Fill { colour, .. } = diagram.batch.details.drawings[0].figure else {
        panic!()
    };
    assert_eq!(colour, [1.0, 0.0, 0.0]);
}

#[test]
fn a_symbol_tiles_an_area_and_is_cut_at_its_edge() {
    let corners = [
        [0.0, 0.0, 0.0],
        [2.0, 0.0, 0.0],
        [2.0, 1.0, 0.0],
        [0.0, 1.0, 0.0],
    ]
    .map(point)
    .join(",");
    let pattern = "IfcTwoDirectionRepeatFactor(IfcVector(IfcDirection((1,0)),1),IfcVector(IfcDirection((0,1)),1))";
    let tile = format!(
        "IfcFillAreaStyleTileSymbolWithStyle({})",
        occurrence("Terminator", "filled box", AT_ORIGIN)
    );
    let style = format!(
        "IfcPresentationStyleAssignment((IfcFillAreaStyle($,(IfcFillAreaStyleTiles({pattern},({tile}),1)))))"
    );
    let model = annotation(&format!(
        "IfcAnnotationFillAreaOccurrence(IfcAnnotationFillArea(IfcPolyline(({corners}))),({style}))"
    ));
    let [_, fills] = drawn_points(&draw(&model, Subject::Symbols));
    let area: f64 = fills
        .as_chunks()
        .0
        .iter()
        .map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0)
        .sum();
    // Four quarters and two halves of a box of 0.3 m.
    assert!((area - 2.0 * 0.09).abs() < 1e-5, "{area}");
}

#[test]
fn the_stream_says_that_there_are_symbols_and_reports_those_from_elsewhere() {
    let streamed = |item: &str| {
        let model = annotation(item);
        let mut stream = Stream::new(&model, Options::default());
        let layers = stream.batch(&model, 0..1).details.layers;
        (
            layers.iter().any(|it| it.id == Layer::SYMBOLS),
            stream.take_problems().len(),
        )
    };
    assert_eq!(
        streamed(&occurrence("PointMarker", "x", AT_ORIGIN)),
        (true, 0)
    );
    assert_eq!(
        streamed("IfcDefinedSymbol(IfcExternallyDefinedSymbol())"),
        (false, 1)
    );
    let unknown = draw(
        &annotation(&occurrence("PointMarker", "star", AT_ORIGIN)),
        Subject::Symbols,
    );
    assert_eq!(unknown.problems.len(), 1);
}
