//! Sketches of structural items, and ways to measure the marks that are drawn.

use glam::{DAffine3, DVec3, Vec3};
use oriel_diagram::{Diagram, MarkKind, Subject};
use oriel_ifc::Model;
use oriel_kernel::Bounds;
use oriel_scene::{Figure, Layer};

pub const FIXED: &str = "IFCBOOLEAN(.T.)";
pub const FREE: &str = "IFCBOOLEAN(.F.)";

pub fn ifc4(sketch: &str) -> Model {
    oriel_sketch::model("IFC4", sketch)
}

pub fn draw(model: &Model, subject: Subject) -> Diagram {
    oriel_diagram::draw(model, subject, Layer::POINTS + 1)
}

pub fn point([x, y, z]: [f64; 3]) -> String {
    format!("IfcCartesianPoint(({x:?},{y:?},{z:?}))")
}

pub fn placed(at: [f64; 3], axes: &str) -> String {
    format!(
        "ObjectPlacement=IfcLocalPlacement($,IfcAxis2Placement3D({},{axes}))",
        point(at)
    )
}

pub fn topology(item: &str) -> String {
    format!(
        "Representation=IfcProductDefinitionShape($,$,(IfcTopologyRepresentation($,'Reference',$,({item}))))"
    )
}

pub fn vertex(at: [f64; 3]) -> String {
    topology(&format!("IfcVertexPoint({})", point(at)))
}

pub fn edge(from: [f64; 3], to: [f64; 3]) -> String {
    topology(&format!(
        "IfcEdge(IfcVertexPoint({}),IfcVertexPoint({}))",
        point(from),
        point(to)
    ))
}

/// A level rectangle from the origin.
pub fn rectangle(x: f64, y: f64) -> String {
    let corners = [[0.0, 0.0, 0.0], [x, 0.0, 0.0], [x, y, 0.0], [0.0, y, 0.0]]
        .map(point)
        .join(",");
    let plane = format!("IfcPlane(IfcAxis2Placement3D({}))", point([0.0; 3]));
    format!("IfcFaceSurface((IfcFaceOuterBound(IfcPolyLoop(({corners})),.T.)),{plane},.T.)")
}

/// The member #1, from the origin.
pub fn beam(to: [f64; 3], rest: &str) -> String {
    format!(
        "#1=IfcStructuralCurveMember({},PredefinedType=.RIGID_JOINED_MEMBER.,{rest});",
        edge([0.0; 3], to)
    )
}

/// The corners of a record's meshes of one kind, mesh by mesh.
pub fn meshes(diagram: &Diagram, id: u32, kind: MarkKind) -> Vec<Vec<DVec3>> {
    let batch = &diagram.batch;
    let [_, channels @ ..] = kind.colour().to_be_bytes();
    let colour = channels.map(|it| f32::from(it) / 255.0);
    let instances = batch.instances.iter().filter(|it| {
        it.element == id && batch.details.materials[it.material as usize].colour == colour
    });
    let corners = instances.map(|instance| {
        assert!(instance.transform().matrix3.determinant() > 0.0);
        let mesh = batch
            .geometry
            .view(&batch.geometry.meshes[instance.mesh as usize]);
        let place = |&it| {
            instance
                .transform()
                .transform_point3(Vec3::from(it).as_dvec3())
        };
        mesh.positions.iter().map(place).collect()
    });
    corners.collect()
}

pub fn bounds(diagram: &Diagram, id: u32, kind: MarkKind) -> Bounds {
    Bounds::of(&meshes(diagram, id, kind).concat())
}

/// The points of all lines, and those of all fills.
pub fn drawn_points(diagram: &Diagram) -> [Vec<DVec3>; 2] {
    let [mut of_lines, mut of_fills] = [Vec::new(), Vec::new()];
    for drawing in &diagram.batch.details.drawings {
        let transform = DAffine3::from_cols_array(&drawing.world_from_local);
        let place = |&it| transform.transform_point3(Vec3::from(it).as_dvec3());
        match &drawing.figure {
            Figure::Lines { polylines, .. } => {
                of_lines.extend(polylines.iter().flat_map(|it| &it.points).map(place))
            }
            Figure::Fill { points, .. } => of_fills.extend(points.iter().map(place)),
            Figure::Text(_) => {}
        }
    }
    [of_lines, of_fills]
}

pub fn kinds(diagram: &Diagram) -> Vec<(MarkKind, Vec<u32>)> {
    diagram
        .legend
        .iter()
        .map(|it| (it.kind, it.ids.clone()))
        .collect()
}

#[track_caller]
pub fn assert_near(actual: impl Into<DVec3>, expected: [f64; 3]) {
    let actual = actual.into();
    assert!(
        actual.abs_diff_eq(expected.into(), 1e-4),
        "{actual} is not {expected:?}"
    );
}

#[track_caller]
pub fn assert_box(actual: Bounds, min: [f64; 3], max: [f64; 3]) {
    assert_near(actual.min, min);
    assert_near(actual.max, max);
}
