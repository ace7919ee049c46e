//! Face sets, and the normals of meshes.

use super::*;

const CORNERS: &str = "IfcCartesianPointList3D(((0,0,0),(1,0,0),(0,1,0),(0,0,1)))";

#[test]
fn triangulated_face_sets() {
    let area = 1.5 + 0.75f64.sqrt();
    check_solid(
        &format!("IfcTriangulatedFaceSet({CORNERS},CoordIndex=((1,3,2),(1,2,4),(2,3,4),(1,4,3)))"),
        1.0 / 6.0,
        area,
        EXACT,
    );
    let mapped = format!(
        "IfcTriangulatedFaceSet({CORNERS},CoordIndex=((2,3,5),(2,4,5)),PnIndex=(4,1,2,4,3))"
    );
    assert_at(check_surface(&mapped, 1.0, EXACT).max, [1.0; 3], 1e-6);
    check_surface(
        &format!("IfcTriangulatedFaceSet({CORNERS},CoordIndex=((1,2,3)),PnIndex=(0,0,0))"),
        0.5,
        EXACT,
    );
    let terrain = format!(
        "IfcTriangulatedIrregularNetwork({CORNERS},CoordIndex=((1,2,3),(2,3,4)),Flags=(0,-2))"
    );
    check_surface(&terrain, 0.5, EXACT);
}

#[test]
fn a_polygonal_face_has_voids() {
    let list = "IfcCartesianPointList3D(((0,0,0),(3,0,0),(3,3,0),(0,3,0),(1,1,0),(2,1,0),(2,2,0),(1,2,0)))";
    check_surface(
        &format!(
            "IfcPolygonalFaceSet({list},Faces=(IfcIndexedPolygonalFaceWithVoids((1,2,3,4),((5,6,7,8)))))"
        ),
        8.0,
        EXACT,
    );
}

pub fn normals(item: &str) -> Vec<([f32; 3], [f32; 3])> {
    let drawn = draw("IFC4", &format!("#1=IfcMember({});", body(item))).clean();
    let mesh = drawn.store.mesh(&drawn.batch.instances[0]).unwrap();
    mesh.positions
        .iter()
        .copied()
        .zip(mesh.normals.iter().copied())
        .collect()
}

#[test]
fn normals_are_smooth_on_curves_sharp_at_creases_and_kept_where_given() {
    let cylinder = normals("IfcRightCircularCylinder(At(0,0,0),3,1)");
    let (caps, side): (Vec<_>, Vec<_>) = cylinder
        .into_iter()
        .partition(|(_, normal)| normal[2].abs() > 0.9999);
    assert_eq!(caps.len(), side.len());
    assert!(
        side.iter()
            .all(|(point, normal)| point[0] * normal[0] + point[1] * normal[1] > 0.9999)
    );

    let low_roof = format!(
        "IfcArbitraryClosedProfileDef(.AREA.,$,{})",
        polyline("-5,0 5,0 0,1")
    );
    assert_eq!(normals(&extruded(&low_roof, 8.0)).len(), 18);

    let given = normals(&format!(
        "IfcTriangulatedFaceSet({CORNERS},((0.6,0,0.8),(0.6,0,0.8),(0.6,0,0.8)),$,((1,2,3)))"
    ));
    assert!(
        given
            .iter()
            .all(|(_, normal)| (normal[0] - 0.6).abs() < 1e-6)
    );
}
