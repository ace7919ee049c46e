//! The figures of true shapes, held to their formulas within 0.2%.

use super::*;
use glam::IVec3;
use oriel_geometry::stream::{Figure, Gap};
use std::f64::consts::PI;

const SCHEMA: &str = "IFC4X3_ADD2";

#[derive(Clone, Copy)]
struct Expected {
    volume: f64,
    area: f64,
    footprint: f64,
    side: f64,
    /// The length, the width and the height.
    sizes: [f64; 3],
}

#[track_caller]
fn assert_true(name: &str, found: Figure, expected: f64) {
    let is_near = found.is_ok_and(|found| (found - expected).abs() <= TRUE * expected);
    assert!(is_near, "{name}: found {found:?}, expected {expected}");
}

#[track_caller]
fn assert_figures(figures: &Figures, expected: Expected, scale: f64) {
    assert_true("volume", figures.volume, expected.volume * scale.powi(3));
    assert_true("area", figures.area, expected.area * scale * scale);
    assert_true(
        "footprint",
        figures.footprint_area,
        expected.footprint * scale * scale,
    );
    assert_true("side", figures.side_area, expected.side * scale * scale);
    assert_true("length", figures.length, expected.sizes[0] * scale);
    assert_true("width", figures.width, expected.sizes[1] * scale);
    assert_true("height", figures.height, expected.sizes[2] * scale);
}

fn mapped(items: &str, operator: &str) -> String {
    format!(
        "IfcMappedItem(IfcRepresentationMap(At(0,0,0),{}),{operator})",
        shape("Body", items)
    )
}

/// Measures items as they are; turned and 5,000 km away; mapped and mirrored; and scaled by 2.5.
#[track_caller]
fn check(items: &[&str], expected: Expected) {
    let numbered = items.iter().zip(10..);
    let records: String = numbered
        .map(|(item, id)| format!("#{id}={item};"))
        .collect();
    let ids: Vec<_> = (10..10 + items.len()).map(|id| format!("#{id}")).collect();
    let ids = ids.join(",");
    let far = "IfcLocalPlacement($,IfcAxis2Placement3D(P(5000000.1,3000000.2,100),$,D(3,1,0)))";
    let mirror = "IfcCartesianTransformationOperator3D(D(-1,0,0),D(0,1,0),P(7,0,0))";
    let scale = "IfcCartesianTransformationOperator3D(D(1,2,0),$,P(0,0,1),2.5)";
    let drawn = draw(
        SCHEMA,
        &format!(
            "{records} #1=IfcMember({own}); #2=IfcMember(ObjectPlacement={far},{own});
             #3=IfcMember({}); #4=IfcMember({});",
            body(&mapped(&ids, mirror)),
            body(&mapped(&ids, scale)),
            own = body(&ids),
        ),
    );
    // One measurer, so that what it remembers of one element is offered for the next.
    let mut measurer = Measurer::new(&drawn.model);
    for (id, scale) in [(1, 1.0), (2, 1.0), (3, 1.0), (4, 2.5)] {
        let figures = measurer.measure(drawn.model.get(id).unwrap(), Detail::Outlines);
        assert_figures(&figures, expected, scale);
        assert_eq!(figures.gross_volume, figures.volume);
    }
    let (all, fewer) = (
        drawn.figures(1, Detail::Outlines),
        drawn.figures(1, Detail::Length),
    );
    assert_eq!((all.volume, all.length), (fewer.volume, fewer.length));
    let amounts = measurer.amounts(drawn.model.get(1).unwrap()).unwrap();
    assert_eq!((amounts.volume, amounts.area), (all.volume, all.area));
}

fn figures_of(class: &str, items: &str) -> Figures {
    draw(SCHEMA, &format!("#1={class}({});", body(items))).figures(1, Detail::Outlines)
}

fn circle(radius: f64) -> String {
    format!("IfcCircleProfileDef(.AREA.,Radius={radius})")
}

/// A profile that is extruded along X, with its own Y upright.
fn lying(profile: &str, length: f64) -> String {
    let frame = "IfcAxis2Placement3D(P(0,0,0),D(1,0,0),D(0,1,0))";
    format!("IfcExtrudedAreaSolid({profile},{frame},D(0,0,1),{length})")
}

fn less(host: &str, tool: &str) -> String {
    format!("IfcBooleanResult(.DIFFERENCE.,{host},{tool})")
}

/// All that lies on the side of a plane to which its normal points.
fn beyond(point: &str, normal: &str) -> String {
    format!("IfcHalfSpaceSolid(IfcPlane(IfcAxis2Placement3D(P({point}),D({normal}))),.F.)")
}

#[test]
fn a_beam_is_as_long_as_its_sweep_even_if_that_is_short() {
    for length in [6.0, 0.1] {
        let expected = Expected {
            volume: 0.08 * length,
            area: 0.16 + 1.2 * length,
            footprint: 0.2 * length,
            side: 0.4 * f64::max(length, 0.2),
            sizes: [length, 0.2, 0.4],
        };
        check(&[&lying(&rectangle(0.2, 0.4), length)], expected);
    }
}

#[test]
fn a_bar_a_small_pipe_and_a_tank_lose_nothing_to_their_chords() {
    for (radius, inner, length) in [(0.004, 0.0, 3.0), (0.021, 0.02, 2.0), (4.0, 3.99, 12.0)] {
        let wall = radius - inner;
        let profile = match inner {
            0.0 => circle(radius),
            _ => format!("IfcCircleHollowProfileDef(.AREA.,Radius={radius},WallThickness={wall})"),
        };
        let ring = PI * (radius * radius - inner * inner);
        let expected = Expected {
            volume: ring * length,
            area: 2.0 * ring + 2.0 * PI * (radius + inner) * length,
            footprint: 2.0 * radius * length,
            side: 2.0 * radius * length,
            sizes: [length, 2.0 * radius, 2.0 * radius],
        };
        check(&[&lying(&profile, length)], expected);
    }
}

#[test]
fn a_sphere_is_measured_by_its_box() {
    let expected = Expected {
        volume: 4.0 / 3.0 * PI / 8.0,
        area: PI,
        footprint: PI / 4.0,
        side: PI / 4.0,
        sizes: [1.0; 3],
    };
    check(&["IfcSphere(At(0,0,0),0.5)"], expected);
}

#[test]
fn a_bent_bar_is_as_long_as_its_directrix() {
    let (radius, bend) = (0.006, 0.03);
    let length =
        (1.0 - bend) + (0.1 - bend) + bend * PI / 2.0 + (0.1 - bend) - bend + bend * PI / 2.0;
    let directrix = polyline("0,0.1,0 0,0,0 1,0,0 1,0.1,0");
    let expected = Expected {
        volume: PI * radius * radius * length,
        area: 2.0 * PI * radius * (length + radius),
        footprint: 2.0 * radius * length,
        side: 2.0 * radius * length,
        sizes: [length, 0.1 + radius, 2.0 * radius],
    };
    let bar = format!("IfcSweptDiskSolidPolygonal({directrix},{radius},FilletRadius={bend})");
    check(&[&bar], expected);
}

#[test]
fn a_revolved_beam_is_as_long_as_its_arc() {
    let axis = "IfcAxis1Placement(P(-2,0,0),D(0,1,0))";
    let upright = "IfcAxis2Placement3D(P(0,0,0),D(0,-1,0),D(1,0,0))";
    let beam = format!(
        "IfcRevolvedAreaSolid({},{upright},{axis},{PI})",
        rectangle(0.2, 0.4)
    );
    let length = 2.0 * PI;
    let expected = Expected {
        volume: 0.08 * length,
        area: 0.16 + 1.2 * length,
        footprint: 0.2 * length,
        side: 4.2 * 0.4,
        sizes: [length, 2.1, 0.4],
    };
    check(&[&beam], expected);
}

#[test]
fn a_cut_bar_is_as_long_as_what_is_left() {
    // The top is shaved off at half the radius, and the far end is cut short.
    let (radius, length) = (0.1, 2.0);
    let shaved = less(&lying(&circle(radius), 5.0), &beyond("0,0,0.05", "0,0,1"));
    let section = radius * radius * (2.0 * PI / 3.0 + 3f64.sqrt() / 4.0);
    let expected = Expected {
        volume: section * length,
        area: 2.0 * section + radius * (4.0 * PI / 3.0 + 3f64.sqrt()) * length,
        footprint: 2.0 * radius * length,
        side: 2.0 * radius * length,
        sizes: [length, 2.0 * radius, 1.5 * radius],
    };
    check(&[&less(&shaved, &beyond("2,0,0", "1,0,0"))], expected);

    let bar = format!("IfcSweptDiskSolid({},0.01)", polyline("0,0,0 1,0,0 1,3,0"));
    let figures = figures_of("IfcMember", &less(&bar, &beyond("0,2,0", "0,1,0")));
    assert_true("length", figures.length, 3.0);
}

#[test]
fn what_a_curved_cut_leaves_is_true_however_little_it_is() {
    let plate = block([-0.55, -0.55, 0.0], [1.1, 1.1, 0.1]);
    let left = 1.21 - PI / 4.0;
    let expected = Expected {
        volume: left * 0.1,
        area: 2.0 * left + (4.4 + PI) * 0.1,
        footprint: left,
        side: left,
        sizes: [1.1, 1.1, 0.1],
    };
    check(&[&less(&plate, &extruded(&circle(0.5), 1.0))], expected);

    for height in [0.13, 0.37, 0.5, 0.81] {
        let below = beyond(&format!("0,0,{}", 0.5 - height), "0,0,-1");
        let cap = less("IfcSphere(At(0,0,0),0.5)", &below);
        let figures =
            draw(SCHEMA, &format!("#1=IfcMember({});", body(&cap))).figures(1, Detail::Amounts);
        assert_true(
            "volume",
            figures.volume,
            PI * height * height * (0.5 - height / 3.0),
        );
        assert_true("area", figures.area, PI * height * (2.0 - height));
    }
}

#[test]
fn an_uneven_scale_turns_a_circle_into_an_ellipse() {
    let operator = "IfcCartesianTransformationOperator3DnonUniform($,$,P(0,0,0),2,$,1,3)";
    let figures = figures_of("IfcColumn", &mapped(&extruded(&circle(0.1), 1.0), operator));
    // Ramanujan's perimeter of an ellipse with the semi-axes 0.2 and 0.1.
    let perimeter = PI * (0.9 - (0.7f64 * 0.5).sqrt());
    let expected = Expected {
        volume: PI * 0.02 * 3.0,
        area: 2.0 * PI * 0.02 + 3.0 * perimeter,
        footprint: PI * 0.02,
        side: 1.2,
        sizes: [3.0, 0.4, 3.0],
    };
    assert_figures(&figures, expected, 1.0);
}

#[test]
fn items_that_overlap_touch_or_repeat_count_once() {
    let expected = Expected {
        volume: 4.0 * 2.0,
        area: 2.0 * (8.0 + 4.0 + 2.0),
        footprint: 8.0,
        side: 8.0,
        sizes: [4.0, 2.0, 1.0],
    };
    let piece = |x: f64, length: f64| block([x, 0.0, 0.0], [length, 2.0, 1.0]);
    let inside = block([1.0, 0.5, 0.25], [2.0, 1.0, 0.5]);
    check(&[&piece(0.0, 3.0), &piece(1.0, 3.0)], expected);
    check(&[&piece(0.0, 1.0), &piece(1.0, 3.0)], expected);
    check(&[&piece(0.0, 4.0), &piece(0.0, 4.0), &inside], expected);
    check(
        &[
            &piece(0.0, 2.0),
            &piece(2.0, 2.0),
            &piece(1.0, 2.0),
            &piece(1.5, 1.0),
            &inside,
        ],
        expected,
    );
}

#[test]
fn any_heap_of_blocks_measures_as_the_cells_that_it_fills() {
    let mut seed = 1u64;
    let mut below = |limit: u64| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
        ((seed >> 33) % limit) as i32
    };
    for count in (2..8).cycle().take(120) {
        let mut cells = std::collections::HashSet::new();
        let mut blocks = Vec::new();
        for _ in 0..count {
            let corner = IVec3::from([0; 3].map(|_| below(4)));
            let size = IVec3::from([0; 3].map(|_| 1 + below(4)));
            for at in 0..size.element_product() {
                cells.insert(corner + IVec3::new(at, at / size.x, at / size.x / size.y) % size);
            }
            blocks.push(block(corner.as_dvec3().into(), size.as_dvec3().into()));
        }
        let sides = |&cell: &IVec3| IVec3::AXES.map(|axis| [cell + axis, cell - axis]);
        let beside = cells.iter().flat_map(sides).flatten();
        let area = beside.filter(|cell| !cells.contains(cell)).count();
        let footprint: std::collections::HashSet<_> =
            cells.iter().map(|it| it.truncate()).collect();

        let turned = format!(
            "IfcCartesianTransformationOperator3D(D({},3,0),$,P(0,0,0))",
            below(2) * 4
        );
        let figures = figures_of("IfcMember", &mapped(&blocks.join(","), &turned));
        assert_true("volume", figures.volume, cells.len() as f64);
        assert_true("area", figures.area, area as f64);
        assert_true("footprint", figures.footprint_area, footprint.len() as f64);
    }
}

#[test]
fn shells_that_overlap_within_one_item_count_once_and_a_void_stays() {
    let shell = |[x, y, z]: [f64; 3], side: f64| {
        let corner = |bits: u8| {
            let far = |bit: u8| f64::from(bits >> bit & 1) * side;
            format!("P({},{},{})", x + far(0), y + far(1), z + far(2))
        };
        let rings = [
            [0, 2, 3, 1],
            [4, 5, 7, 6],
            [0, 1, 5, 4],
            [2, 6, 7, 3],
            [0, 4, 6, 2],
            [1, 3, 7, 5],
        ];
        let face = |ring: [u8; 4]| {
            format!(
                "IfcFace((IfcFaceOuterBound(IfcPolyLoop(({})),.T.)))",
                ring.map(corner).join(",")
            )
        };
        format!("IfcClosedShell(({}))", rings.map(face).join(","))
    };
    let outer = shell([0.0; 3], 2.0);
    let both = format!(
        "IfcShellBasedSurfaceModel(({outer},{}))",
        shell([1.0; 3], 2.0)
    );
    let figures = figures_of("IfcMember", &both);
    assert_true("volume", figures.volume, 15.0);
    assert_true("area", figures.area, 42.0);
    let hollow = format!(
        "IfcFacetedBrepWithVoids({outer},({}))",
        shell([0.5; 3], 1.0)
    );
    assert_true("hollow", figures_of("IfcMember", &hollow).volume, 7.0);
}

#[test]
fn two_pipes_that_cross_share_a_bicylinder() {
    let radius = 0.1;
    let rod = |ends: &str| format!("IfcSweptDiskSolid({},{radius})", polyline(ends));
    let cross = [rod("-0.3,0,0 0.3,0,0"), rod("0,-0.2,0 0,0.2,0")].join(",");
    let figures = figures_of("IfcPipeFitting", &cross);
    let disc = PI * radius * radius;
    assert_true("volume", figures.volume, disc - 16.0 / 3.0 * radius.powi(3));
    assert_true(
        "area",
        figures.area,
        2.0 * PI * radius + 4.0 * disc - 16.0 * radius * radius,
    );
    assert_true("footprint", figures.footprint_area, 0.2 - 0.04);
}

#[test]
fn the_small_overlaps_of_a_grating_of_bars_are_true_too() {
    for spacing in [0.03, 0.1, 0.25, 0.4] {
        let (radius, length) = (0.008, 3.0 * spacing);
        let rod = |ends: String| format!("IfcSweptDiskSolid({},{radius})", polyline(&ends));
        let mut rods = Vec::new();
        for at in [0.5, 1.5, 2.5].map(|step| step * spacing) {
            rods.push(rod(format!("0,{at},0 {length},{at},0")));
            rods.push(rod(format!("{at},0,0 {at},{length},0")));
        }
        let figures = figures_of("IfcRailing", &rods.join(","));
        let volume = 6.0 * PI * radius * radius * length - 48.0 * radius.powi(3);
        let area = 12.0 * PI * radius * (length + radius) - 144.0 * radius * radius;
        assert_true("volume", figures.volume, volume);
        assert_true("area", figures.area, area);
    }
}

#[test]
fn the_lengths_of_several_sweeps_add_up_end_to_end_and_for_bars() {
    let rod = |ends: &str| format!("IfcSweptDiskSolid({},0.01)", polyline(ends));
    let beside = [rod("0,0,0 2,0,0"), rod("1,1,0 4,1,0")].join(",");
    assert_true("bars", figures_of("IfcReinforcingBar", &beside).length, 5.0);
    assert_true("side by side", figures_of("IfcBeam", &beside).length, 4.0);
    let chain = [rod("0,0,0 2,0,0"), rod("2,0,0 2,3,0")].join(",");
    assert_true(
        "end to end",
        figures_of("IfcPipeSegment", &chain).length,
        5.0,
    );
}

#[test]
fn the_tightest_box_follows_a_mesh_that_lies_askew() {
    // A wedge with the sides 6, 1.5 and 3, along (2,1,2)/3, (1,2,-2)/3 and (-2,2,1)/3. It lacks
    // one short edge, so its box is not full.
    let turn = glam::DMat3::from_cols_array(&[2.0, 1.0, 2.0, 1.0, 2.0, -2.0, -2.0, 2.0, 1.0]) / 3.0;
    let outline = [(0.0, 0.0), (6.0, 0.0), (6.0, 2.0), (5.0, 3.0), (0.0, 3.0)];
    let mut corners = Vec::new();
    for y in [0.0, 1.5] {
        for (x, z) in outline {
            let [x, y, z] = (turn * glam::DVec3::new(x, y, z)).to_array();
            corners.push(format!("({x:?},{y:?},{z:?})"));
        }
    }
    let rings = [
        "1,2,3,4,5",
        "10,9,8,7,6",
        "1,6,7,2",
        "2,7,8,3",
        "3,8,9,4",
        "4,9,10,5",
        "5,10,6,1",
    ];
    let faces = rings
        .map(|ring| format!("IfcIndexedPolygonalFace(({ring}))"))
        .join(",");
    let list = format!("IfcCartesianPointList3D(({}))", corners.join(","));
    let figures = figures_of(
        "IfcMember",
        &format!("IfcPolygonalFaceSet({list},Faces=({faces}))"),
    );
    assert_true("length", figures.length, 6.0);
    assert_true("side", figures.side_area, 17.5);
    assert_true("volume", figures.volume, 17.5 * 1.5);
}

fn wall_with(wall: &str, opening: &str) -> Figures {
    let sketch = format!(
        "#1=IfcWall({wall}); #2=IfcOpeningElement({});
         IfcRelVoidsElement(RelatingBuildingElement=#1,RelatedOpeningElement=#2);",
        body(opening)
    );
    draw(SCHEMA, &sketch).figures(1, Detail::Outlines)
}

#[test]
fn a_wall_is_long_and_high_and_loses_its_openings() {
    let wall = body(&extruded(&rectangle(2.0, 0.2), 3.0));
    let frame = "IfcAxis2Placement3D(P(0,-1,1.5),D(0,1,0))";
    let porthole = format!("IfcExtrudedAreaSolid({},{frame},D(0,0,1),2)", circle(0.8));
    let figures = wall_with(&wall, &porthole);
    let side = 6.0 - PI * 0.64;
    let expected = Expected {
        volume: side * 0.2,
        area: 2.0 * side + (10.0 + PI * 1.6) * 0.2,
        footprint: 0.4,
        side,
        sizes: [2.0, 0.2, 3.0],
    };
    assert_figures(&figures, expected, 1.0);
    assert_true("gross", figures.gross_volume, 1.2);
    assert_true(
        "missed",
        wall_with(&wall, &block([9.0; 3], [1.0; 3])).gross_volume,
        1.2,
    );
}

#[test]
fn a_window_is_as_wide_as_its_opening() {
    for width in [0.6, 3.0] {
        let window = figures_of("IfcWindow", &extruded(&rectangle(width, 0.1), 1.2));
        assert_true("width", window.width, width);
        assert_true("height", window.height, 1.2);
    }
}

#[test]
fn a_curved_wall_is_measured_along_its_axis() {
    let arc = "IfcTrimmedCurve(IfcCircle(IfcAxis2Placement2D(P(0,0)),5),(P(5,0)),(P(0,5)),.T.,.CARTESIAN.)";
    let profile = format!("IfcCenterLineProfileDef(.AREA.,$,{arc},0.2)");
    let wall = format!(
        "Representation=IfcProductDefinitionShape(Representations=({},{}))",
        shape("Axis", arc),
        shape("Body", &extruded(&profile, 3.0))
    );
    let figures = wall_with(&wall, &block([20.0; 3], [1.0; 3]));
    let length = 2.5 * PI;
    let expected = Expected {
        volume: length * 0.6,
        area: length * 6.4 + 1.2,
        footprint: length * 0.2,
        side: 5.1 * PI / 2.0 * 3.0,
        sizes: [length, 0.2, 3.0],
    };
    assert_figures(&figures, expected, 1.0);
}

#[test]
fn a_figure_that_cannot_be_measured_has_its_reason() {
    let sheet = "IfcTriangulatedFaceSet(IfcCartesianPointList3D(((0.,0.,0.),(4.,0.,0.),(0.,3.,0.))),CoordIndex=((1,2,3)))";
    let open = figures_of("IfcSlab", sheet);
    assert_eq!((open.volume, open.area), (Err(Gap::OpenShape), Ok(6.0)));
    assert_true("footprint", open.footprint_area, 6.0);

    let cube = block([0.0; 3], [1.0; 3]);
    let broken = figures_of("IfcSlab", &format!("{cube},#77"));
    assert_eq!(broken.volume, Err(Gap::BrokenShape));
    assert_eq!(
        figures_of("IfcSlab", &less(&cube, "#77")).volume,
        Err(Gap::BrokenShape)
    );
    assert_eq!(
        figures_of("IfcSlab", &polyline("0,0 1,0")).volume,
        Err(Gap::NoBody)
    );

    let uncut = wall_with(&body(&cube), "#77");
    assert_eq!(
        (uncut.volume, uncut.gross_volume),
        (Err(Gap::OpeningNotCut), Ok(1.0))
    );
    let hole = block([0.25, -1.0, 0.25], [0.5, 3.0, 0.5]);
    let cut_already = wall_with(&body(&less(&cube, &hole)), &hole);
    assert_true("volume", cut_already.volume, 0.75);
    assert_eq!(cut_already.gross_volume, Err(Gap::AlreadyCut));
}

#[test]
fn a_body_of_very_many_overlaps_is_given_up() {
    sketch::capped(|| {
        // Each level holds ten copies of the one below, a little turned: 100,000 spheres in all.
        let mut sketch = format!(
            "#10=IfcRepresentationMap(At(0,0,0),{});",
            shape("Body", "IfcSphere(At(0,0,0),1)")
        );
        for level in 11..16 {
            let copy = |n| {
                format!(
                    "IfcMappedItem(#{},IfcCartesianTransformationOperator3D(D({level},{n},0),$,P(0.01,0,0)))",
                    level - 1
                )
            };
            let copies: Vec<_> = (0..10).map(copy).collect();
            sketch += &format!(
                "#{level}=IfcRepresentationMap(At(0,0,0),{});",
                shape("Body", &copies.join(","))
            );
        }
        sketch += &format!("#1=IfcMember({});", body("IfcMappedItem(#15)"));
        let model = oriel_ifc::Model::open(step_text(SCHEMA, &sketch)).unwrap();
        let figures = Measurer::new(&model).measure(model.get(1).unwrap(), Detail::Outlines);
        assert_eq!(
            (figures.volume, figures.width),
            (Err(Gap::TooComplex), Err(Gap::TooComplex))
        );
    });
}
