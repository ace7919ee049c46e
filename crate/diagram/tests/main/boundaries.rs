//! Space boundaries.

use crate::support::*;
use oriel_diagram::{MarkKind, Subject, boundaries};

fn boundary(id: u32, element: &str, physical: &str, side: &str, geometry: &str) -> String {
    format!(
        "#{id}=IfcRelSpaceBoundary(Name='2ndLevel',RelatingSpace=#1,RelatedBuildingElement={element}(),ConnectionGeometry={geometry},
           PhysicalOrVirtualBoundary=.{physical}.,InternalOrExternalBoundary=.{side}.);"
    )
}

#[test]
fn a_boundary_stands_in_its_space_and_has_the_colour_of_its_kind() {
    let face = format!("IfcConnectionSurfaceGeometry({})", rectangle(4.0, 3.0));
    let line = format!(
        "IfcConnectionCurveGeometry(IfcPolyline(({},{})))",
        point([0.0; 3]),
        point([4.0, 0.0, 0.0])
    );
    let sketch = [
        format!(
            "#1=IfcSpace({});",
            placed([5e6, 0.0, 2.0], "$,IfcDirection((0,1,0))")
        ),
        boundary(2, "IfcWall", "PHYSICAL", "EXTERNAL", &face),
        boundary(3, "IfcSlab", "PHYSICAL", "EXTERNAL_EARTH", &face),
        boundary(4, "IfcWall", "PHYSICAL", "INTERNAL", &face),
        boundary(5, "IfcWindow", "PHYSICAL", "EXTERNAL", &face),
        boundary(6, "IfcVirtualElement", "VIRTUAL", "INTERNAL", &face),
        boundary(7, "IfcWall", "NOTDEFINED", "NOTDEFINED", &line),
        boundary(8, "IfcWall", "PHYSICAL", "INTERNAL", "$"),
        boundary(
            9,
            "IfcWall",
            "PHYSICAL",
            "INTERNAL",
            "IfcConnectionSurfaceGeometry(#99)",
        ),
    ];
    let model = ifc4(&sketch.concat());
    let diagram = draw(&model, Subject::Boundaries);
    use MarkKind::*;
    let expected = [
        ExternalBoundary,
        GroundBoundary,
        InternalBoundary,
        OpeningBoundary,
        VirtualBoundary,
        UnknownBoundary,
    ];
    assert_eq!(
        kinds(&diagram),
        Vec::from_iter(expected.into_iter().zip((2..).map(|id| vec![id])))
    );
    assert_box(
        bounds(&diagram, 2, ExternalBoundary),
        [5e6 - 3.0, 0.0, 1.995],
        [5e6, 4.0, 2.005],
    );
    assert!(bounds(&diagram, 5, OpeningBoundary).max.z > 2.01);
    assert_near(drawn_points(&diagram)[0][1], [5e6, 4.0, 2.0]);

    let listing = boundaries::read(&model);
    let areas = Vec::from_iter(listing.items.iter().map(|it| it.area.map(f64::round)));
    assert_eq!(areas, [[Some(12.0); 5].as_slice(), &[None; 3]].concat());
    assert_eq!(listing.items[0].level, Some(2));
    assert_eq!(
        Vec::from_iter(
            listing
                .problems
                .iter()
                .map(|it| it.element.as_ref().unwrap().id)
        ),
        [9]
    );
}
