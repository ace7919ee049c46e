//! Booleans on solids that are made of touching layers.

use super::*;

/// Strips that run along X for `length`, between each two of `faces`, extruded by 3.
fn layered(x: f64, length: f64, faces: &[f64]) -> String {
    let strip = |pair: &[f64]| {
        let centre = format!(
            "IfcAxis2Placement2D(P({},{}))",
            x + length / 2.0,
            (pair[0] + pair[1]) / 2.0
        );
        format!(
            "IfcRectangleProfileDef(.AREA.,$,{centre},{length},{})",
            pair[1] - pair[0]
        )
    };
    let strips: Vec<_> = faces.windows(2).map(strip).collect();
    extruded(
        &format!("IfcCompositeProfileDef(.AREA.,$,({}))", strips.join(",")),
        3.0,
    )
}

fn box_area([x, y, z]: [f64; 3]) -> f64 {
    2.0 * (x * y + y * z + z * x)
}

#[test]
fn studs_that_are_nearly_flush_with_the_layers_are_cut_exactly() {
    draw_input("layers-cut-flush")
        .clean()
        .check(20, 2.82, 74.78);
}

#[test]
fn a_cutter_may_be_flush_with_any_face_between_layers() {
    let host = layered(0.0, 4.0, &[0.0, 0.1, 0.3, 0.4]);
    let uncut = 2.0 * box_area([4.0, 0.1, 3.0]) + box_area([4.0, 0.2, 3.0]);
    for off in [0.0, 3e-6, -8e-6] {
        // A pocket within the middle layer, and a recess through the first.
        let pocket = block([1.0, 0.1 + off, 1.0], [1.0, 0.2, 1.0]);
        check_solid(
            &format!("IfcBooleanResult(.DIFFERENCE.,{host},{pocket})"),
            4.6,
            uncut - 2.0 + 0.8,
            1e-4,
        );
        let recess = block([1.0, -1.0, 1.0], [1.0, 1.1 + off, 1.0]);
        check_solid(
            &format!("IfcBooleanResult(.DIFFERENCE.,{host},{recess})"),
            4.7,
            uncut - 2.0 + 0.4,
            1e-4,
        );
        check_solid(
            &format!("IfcBooleanResult(.INTERSECTION.,{host},{pocket})"),
            0.2,
            box_area([1.0, 0.2, 1.0]),
            1e-4,
        );
    }
}

#[test]
fn a_cutter_of_layers_leaves_no_sheet_in_its_opening() {
    let host = block([0.0, 0.0, -1.0], [4.0, 0.4, 5.0]);
    let cutter = layered(1.0, 1.0, &[0.0, 0.1, 0.4]);
    let area = box_area([4.0, 0.4, 5.0]) - 6.0 + 8.0 * 0.4;
    check_solid(
        &format!("IfcBooleanResult(.DIFFERENCE.,{host},{cutter})"),
        6.8,
        area,
        EXACT,
    );
}
