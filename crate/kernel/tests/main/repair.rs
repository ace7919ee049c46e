//! Holds repair to its invariant: it never changes a shell's area by more than its gaps account
//! for.

use crate::booleans::{frame, solid};
use glam::{DVec2, DVec3, Vec3};
use oriel_kernel::{Budget, Coverage, Mesher, Polyhedron, Triangles, boolean, sweep};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The area of the triangles that are drawn.
fn drawn_area(shape: &Polyhedron) -> f64 {
    let mut positions = Vec::new();
    let mut indices = Vec::new();
    let mut buffers = Triangles {
        positions: &mut positions,
        normals: &mut Vec::new(),
        uvs: &mut Vec::new(),
        indices: &mut indices,
    };
    let coverage = Mesher::default().mesh(
        shape,
        &mut (0..shape.faces.len()),
        shape.bounds().centre(),
        &mut buffers,
        &Budget::default(),
    );
    assert_eq!(coverage, Ok(Coverage::EdgeToEdge));
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|index| Vec3::from(positions[index as usize]).as_dvec3());
        (b - a).cross(c - a).length() / 2.0
    };
    indices.as_chunks().0.iter().map(area).sum()
}

/// A copy of some faces, in which each corner has a point of its own.
fn loose_faces(solid: &Polyhedron, faces: impl Iterator<Item = usize>) -> Polyhedron {
    let mut loose = Polyhedron::default();
    for face in faces {
        let corners = solid.corners[solid.corner_span(face)].iter();
        let ring: Vec<_> = corners
            .map(|&corner| loose.add_point(solid.points[corner as usize]))
            .collect();
        loose.add_face(&ring);
    }
    loose
}

fn repair(shell: &mut Polyhedron) -> bool {
    let budget = Budget::default();
    shell.repair(&budget).unwrap() || shell.close_cracks(&budget).unwrap()
}

/// What f32 loses of a shape's area.
const ROUNDING_M2: f64 = 1e-4;

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(10303), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn cracks_change_the_area_by_no_more_than_their_width_times_their_length(
        mut solid in solid(),
        frame in frame(),
        moves in prop::collection::vec((any::<prop::sample::Index>(), [-1.0..1.0, -1.0..1.0, -1.0..1.0f64]), 1..6),
        width in prop_oneof![Just(1e-5), Just(2e-4), Just(3e-3)],
    ) {
        solid.transform(&frame);
        let mut shell = loose_faces(&solid, 0..solid.faces.len());
        for (corner, direction) in &moves {
            *corner.get_mut(&mut shell.points) += DVec3::from(*direction).normalize_or_zero() * width;
        }
        let written = drawn_area(&shell);
        let is_closed = repair(&mut shell);
        prop_assert!(is_closed || width > 1e-3);
        // A corner that is moved opens a crack along two edges.
        let length = 2.0 * moves.len() as f64 * solid.bounds().size().length();
        prop_assert!((drawn_area(&shell) - written).abs() <= width * length + ROUNDING_M2);
    }

    #[test]
    fn missing_faces_add_no_more_than_their_own_area(solid in solid(), missing in prop::collection::vec(0..18usize, 1..4)) {
        let mut shell = loose_faces(&solid, (0..solid.faces.len()).filter(|face| !missing.contains(face)));
        let written = drawn_area(&shell);
        repair(&mut shell);
        prop_assert!((written - ROUNDING_M2..=solid.area() + ROUNDING_M2).contains(&drawn_area(&shell)));
    }

    /// On a coarse grid, so that sides often cross, touch and lie on each other.
    #[test]
    fn any_ring_gives_a_closed_prism_with_no_doubled_faces(corners in prop::collection::vec([0..5i32, 0..5], 3..12)) {
        let ring = corners.iter().map(|corner| DVec2::from(corner.map(f64::from))).collect();
        let profile = boolean::area_within(ring, Vec::new(), &Budget::default()).unwrap().profile;
        prop_assume!(!profile.outlines.is_empty());
        let prism = sweep::extrude(&profile, DVec3::Z);
        prop_assert!(prism.is_closed() && prism.volume() > 0.0 && prism.volume() <= 16.0 + 1e-9);
        prop_assert!((drawn_area(&prism) - prism.area()).abs() < ROUNDING_M2);
    }
}
