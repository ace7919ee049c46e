//! Members, their profiles, supports and releases.

use crate::support::*;
use glam::DVec3;
use oriel_diagram::structure::{MemberKind, Restraint, Structure, SupportKind};
use oriel_diagram::{MarkKind, Subject};

const LINES: Subject = Subject::Structure { profiles: false };
const PROFILES: Subject = Subject::Structure { profiles: true };

fn profile_set(width: f64, depth: f64) -> String {
    format!(
        "IfcMaterialProfileSet(MaterialProfiles=(IfcMaterialProfile(Profile=IfcRectangleProfileDef(.AREA.,$,$,{width},{depth}))))"
    )
}

fn made_of(material: &str) -> String {
    format!("#2=IfcRelAssociatesMaterial(RelatedObjects=(#1),RelatingMaterial={material});")
}

fn condition(restraints: [&str; 6]) -> String {
    format!(
        "AppliedCondition=IfcBoundaryNodeCondition($,{})",
        restraints.join(",")
    )
}

#[test]
fn each_kind_of_member_has_a_mark_of_its_own() {
    let curves = [
        "RIGID_JOINED_MEMBER",
        "PIN_JOINED_MEMBER",
        "CABLE",
        "TENSION_MEMBER",
        "COMPRESSION_MEMBER",
    ];
    let surfaces = ["SHELL", "BENDING_ELEMENT", "MEMBRANE_ELEMENT", "NOTDEFINED"];
    let curves = curves.map(|kind| ("Curve", edge([0.0; 3], [4.0, 0.0, 0.0]), kind));
    let surfaces = surfaces.map(|kind| ("Surface", topology(&rectangle(4.0, 3.0)), kind));
    let mut sketch = String::new();
    for (id, (class, shape, kind)) in (1..).zip(curves.iter().chain(&surfaces)) {
        sketch += &format!("#{id}=IfcStructural{class}Member({shape},PredefinedType=.{kind}.);");
    }
    let model = ifc4(&sketch);
    use MarkKind::*;
    let expected = [
        RigidMember,
        PinnedMember,
        Cable,
        TensionMember,
        CompressionMember,
        Shell,
        Plate,
        Membrane,
        OtherMember,
    ];
    let diagram = draw(&model, LINES);
    assert_eq!(
        kinds(&diagram),
        Vec::from_iter(expected.into_iter().zip((1..).map(|id| vec![id])))
    );
    assert_box(bounds(&diagram, 6, Shell), [0.0; 3], [4.0, 3.0, 0.0]);
    assert_eq!(
        Structure::read(&model, None).members[6].kind,
        MemberKind::Plate
    );
}

#[test]
fn a_profile_lies_along_the_local_axes_wherever_the_member_is() {
    let section = made_of(&profile_set(0.2, 0.6));
    let solid = |rest: &str| {
        bounds(
            &draw(&ifc4(&(beam([4.0, 0.0, 0.0], rest) + &section)), PROFILES),
            1,
            MarkKind::RigidMember,
        )
    };
    assert_box(
        solid("Axis=IfcDirection((0,0,1))"),
        [0.0, -0.1, -0.3],
        [4.0, 0.1, 0.3],
    );
    assert_box(
        solid("Axis=IfcDirection((1,1,0))"),
        [0.0, -0.3, -0.1],
        [4.0, 0.3, 0.1],
    );
    let far = placed([5e6, 0.0, 0.0], "$,IfcDirection((0,1,0))");
    assert_box(
        solid(&format!("{far},Axis=IfcDirection((0,1,0))")),
        [5e6 - 0.3, 0.0, -0.1],
        [5e6 + 0.3, 4.0, 0.1],
    );
}

#[test]
fn a_cardinal_point_lies_on_the_axis() {
    // A right triangle with its corner at the origin, whose centroid is at (0.1, 0.2).
    let corners = "IfcCartesianPoint((0,0)),IfcCartesianPoint((0.3,0)),IfcCartesianPoint((0,0.6)),IfcCartesianPoint((0,0))";
    let set = format!(
        "IfcMaterialProfileSet(MaterialProfiles=(IfcMaterialProfile(Profile=IfcArbitraryClosedProfileDef(.AREA.,$,IfcPolyline(({corners}))))))"
    );
    for (cardinal, [y, z]) in [
        ("$", [0.0, 0.0]),
        ("1", [-0.3, 0.0]),
        ("8", [-0.15, -0.6]),
        ("10", [-0.1, -0.2]),
        ("14", [-0.1, -0.6]),
    ] {
        let usage = made_of(&format!("IfcMaterialProfileSetUsage({set},{cardinal})"));
        let diagram = draw(&ifc4(&(beam([4.0, 0.0, 0.0], "") + &usage)), PROFILES);
        assert_box(
            bounds(&diagram, 1, MarkKind::RigidMember),
            [0.0, y, z],
            [4.0, y + 0.3, z + 0.6],
        );
    }
}

#[test]
fn a_member_tapers_from_one_profile_to_another() {
    let usage = format!(
        "IfcMaterialProfileSetUsageTapering(ForProfileSet={},ForProfileEndSet={})",
        profile_set(0.2, 0.6),
        profile_set(0.2, 0.2)
    );
    let diagram = draw(
        &ifc4(&(beam([4.0, 0.0, 0.0], "") + &made_of(&usage))),
        PROFILES,
    );
    let corners = meshes(&diagram, 1, MarkKind::RigidMember).concat();
    assert!(corners.len() >= 8);
    for corner in corners {
        assert!(
            (corner.z.abs() - (0.3 - corner.x * 0.05)).abs() < 1e-6,
            "{corner}"
        );
    }
}

#[test]
fn a_profile_follows_a_curved_member() {
    let circle = format!("IfcCircle(IfcAxis2Placement3D({}),5)", point([0.0; 3]));
    let arc = format!(
        "IfcEdgeCurve(IfcVertexPoint({}),IfcVertexPoint({}),{circle},.T.)",
        point([5.0, 0.0, 0.0]),
        point([0.0, 5.0, 0.0])
    );
    let sketch = format!(
        "#1=IfcStructuralCurveMember({},PredefinedType=.CABLE.);",
        topology(&arc)
    );
    let diagram = draw(
        &ifc4(&(sketch + &made_of(&profile_set(0.2, 0.6)))),
        PROFILES,
    );
    let corners = meshes(&diagram, 1, MarkKind::Cable).concat();
    assert!(corners.len() > 20);
    for corner in corners {
        assert!(
            ((corner.truncate().length() - 5.0).abs() - 0.1).abs() < 1e-3,
            "{corner}"
        );
    }
}

#[test]
fn a_profile_that_has_only_a_name_leaves_the_member_a_line() {
    let set = "IfcMaterialProfileSet(MaterialProfiles=(IfcMaterialProfile(Profile=IfcProfileDef(.AREA.,'IPE 300'))))";
    let diagram = draw(
        &ifc4(&(beam([4.0, 0.0, 0.0], "") + &made_of(set))),
        PROFILES,
    );
    assert_eq!(bounds(&diagram, 1, MarkKind::RigidMember).size().x, 4.0);
    assert_eq!(diagram.problems.len(), 1);
}

#[test]
fn a_surface_is_as_thick_as_it_says_or_as_its_layers() {
    let slab = |rest: &str| {
        format!(
            "#1=IfcStructuralSurfaceMember({},PredefinedType=.SHELL.,{rest});",
            topology(&rectangle(4.0, 3.0))
        )
    };
    let layers = made_of("IfcMaterialLayerSet((IfcMaterialLayer($,0.1),IfcMaterialLayer($,0.2)))");
    for sketch in [slab("Thickness=0.3"), slab("") + &layers] {
        let diagram = draw(&ifc4(&sketch), PROFILES);
        assert_box(
            bounds(&diagram, 1, MarkKind::Shell),
            [0.0, 0.0, -0.15],
            [4.0, 3.0, 0.15],
        );
        let geometry = &diagram.batch.geometry;
        assert!(geometry.view(&geometry.meshes[0]).is_solid);
    }
}

#[test]
fn a_support_is_named_and_drawn_by_what_it_holds() {
    let spring = "IFCLINEARSTIFFNESSMEASURE(2000.)";
    let cases = [
        (
            [FIXED; 6],
            Some(SupportKind::Fixed),
            MarkKind::FixedSupport,
            None,
        ),
        (
            [FIXED, FIXED, FIXED, FREE, FREE, "$"],
            Some(SupportKind::Pinned),
            MarkKind::PinnedSupport,
            None,
        ),
        (
            [FIXED, FIXED, FIXED, FIXED, FREE, FREE],
            Some(SupportKind::Pinned),
            MarkKind::PinnedSupport,
            Some("Tx Ty Tz Rx"),
        ),
        (
            [FREE, FIXED, FIXED, FREE, FREE, FREE],
            Some(SupportKind::Sliding),
            MarkKind::SlidingSupport,
            Some("Ty Tz"),
        ),
        (
            [FREE, FREE, spring, FREE, FREE, FREE],
            Some(SupportKind::Spring),
            MarkKind::SpringSupport,
            Some("(Tz)"),
        ),
        ([FREE; 6], None, MarkKind::Node, None),
    ];
    for (restraints, support, kind, label) in cases {
        let node = format!(
            "#3=IfcStructuralPointConnection({},{});",
            vertex([0.0; 3]),
            condition(restraints)
        );
        let model = ifc4(&(beam([4.0, 0.0, 0.0], "") + &node));
        assert_eq!(
            Structure::read(&model, None).connections[0].support,
            support
        );
        let diagram = draw(&model, LINES);
        assert_eq!(kinds(&diagram)[1], (kind, vec![3]));
        assert_eq!(diagram.labels.first().map(|it| &*it.text), label);
        // A support stands under its node.
        assert_eq!(
            bounds(&diagram, 3, kind).centre().z < -0.01,
            support.is_some()
        );
    }
}

#[test]
fn a_support_that_holds_one_skewed_axis_stands_along_it() {
    let system = format!(
        "IfcAxis2Placement3D({},$,IfcDirection((0,1,0)))",
        point([0.0; 3])
    );
    let holds_x = condition([FIXED, FREE, FREE, FREE, FREE, FREE]);
    let node = format!(
        "#3=IfcStructuralPointConnection({},{holds_x},ConditionCoordinateSystem={system});",
        vertex([0.0; 3])
    );
    let centre = bounds(&draw(&ifc4(&node), LINES), 3, MarkKind::SlidingSupport).centre();
    assert_near(centre.normalize(), [0.0, -1.0, 0.0]);
}

#[test]
fn a_release_lies_on_its_member_and_an_eccentric_joint_has_a_link() {
    let hinge = condition([FIXED, FIXED, FIXED, "$", FREE, FREE]);
    let sketch = beam([4.0, 0.0, 0.0], "")
        + &format!(
            "#3=IfcStructuralPointConnection({});",
            vertex([4.0, 0.0, 0.5])
        )
        + &format!(
            "#4=IfcRelConnectsWithEccentricity(RelatingStructuralMember=#1,RelatedStructuralConnection=#3,{hinge});"
        );
    let diagram = draw(&ifc4(&sketch), LINES);
    let ball = bounds(&diagram, 1, MarkKind::Release).centre();
    assert!(
        (3.7..3.95).contains(&ball.x) && ball.z.abs() < 1e-4,
        "{ball}"
    );
    assert_eq!(diagram.labels[0].text, "Ry Rz");
    let [lines, _] = drawn_points(&diagram);
    assert_eq!(
        lines[2..],
        [DVec3::new(4.0, 0.0, 0.0), DVec3::new(4.0, 0.0, 0.5)]
    );
}

#[test]
fn ifc2x3_has_stiffnesses_and_profiles_of_its_own_kind() {
    let sketch = beam([4000.0, 0.0, 0.0], "")
        + "#9=IfcProject(UnitsInContext=IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.),
             IfcDerivedUnit((IfcDerivedUnitElement(IfcSIUnit(*,.FORCEUNIT.,.KILO.,.NEWTON.),1),
               IfcDerivedUnitElement(IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.),-1)),.LINEARSTIFFNESSUNIT.))));
           #2=IfcRelAssociatesProfileProperties(RelatedObjects=(#1),ProfileOrientation=IFCPLANEANGLEMEASURE(1.5707963268),
             RelatingProfileProperties=IfcGeneralProfileProperties($,IfcRectangleProfileDef(.AREA.,$,$,200,600)));
           #3=IfcStructuralPointConnection(AppliedCondition=IfcBoundaryNodeCondition($,-1.,0.,5.));";
    let model = oriel_sketch::model("IFC2X3", &sketch);
    let held = Structure::read(&model, None).connections[0]
        .condition
        .unwrap();
    assert_eq!(
        held.translation,
        [Restraint::Fixed, Restraint::Free, Restraint::Spring(5000.0)]
    );
    assert_eq!(held.rotation, [Restraint::Unknown; 3]);
    assert_box(
        bounds(&draw(&model, PROFILES), 1, MarkKind::RigidMember),
        [0.0, -0.3, -0.1],
        [4.0, 0.3, 0.1],
    );
}

#[test]
fn the_local_axes_are_right_handed_about_the_member() {
    let diagram = draw(
        &ifc4(&beam([0.0, 0.0, 4.0], "Axis=IfcDirection((1,0,0))")),
        Subject::LocalAxes,
    );
    let direction = |kind| (bounds(&diagram, 1, kind).centre() - DVec3::Z * 2.0).normalize();
    assert_near(direction(MarkKind::AxisX), [0.0, 0.0, 1.0]);
    assert_near(direction(MarkKind::AxisY), [0.0, -1.0, 0.0]);
    assert_near(direction(MarkKind::AxisZ), [1.0, 0.0, 0.0]);
}

#[test]
fn a_broken_member_costs_only_itself() {
    let sketch = beam([4.0, 0.0, 0.0], "")
        + &format!("#3=IfcStructuralCurveMember({});", edge([1.0; 3], [1.0; 3]));
    let structure = Structure::read(&ifc4(&sketch), None);
    assert_eq!(
        Vec::from_iter(structure.members.iter().map(|it| it.reference.is_some())),
        [true, false]
    );
    assert_eq!(structure.problems[0].element.as_ref().unwrap().id, 3);
}

#[test]
fn a_mapped_topology_goes_before_a_body_and_an_axis_serves_for_none() {
    let shape = |name: &str, item: &str| format!("IfcShapeRepresentation($,'{name}',$,({item}))");
    let ends = [[0.0; 3], [4.0, 0.0, 0.0]].map(point);
    let edge = format!(
        "IfcEdge(IfcVertexPoint({}),IfcVertexPoint({}))",
        ends[0], ends[1]
    );
    let mapped = format!(
        "IfcMappedItem(IfcRepresentationMap($,IfcTopologyRepresentation(Items=({edge}))),IfcCartesianTransformationOperator3D($,$,{}))",
        point([0.0, 0.0, 3.0]),
    );
    let body = shape("Body", "IfcSphere($,1)");
    let axis = shape("Axis", &format!("IfcPolyline(({}))", ends.join(",")));
    for (shapes, z) in [
        (
            format!("{body},{axis},{}", shape("Reference", &mapped)),
            3.0,
        ),
        (format!("{body},{axis}"), 0.0),
    ] {
        let model = ifc4(&format!(
            "#1=IfcStructuralCurveMember(Representation=IfcProductDefinitionShape($,$,({shapes})));"
        ));
        let reference = Structure::read(&model, None).members.remove(0).reference;
        assert_eq!(reference.unwrap().points, [[0.0, 0.0, z], [4.0, 0.0, z]]);
    }
}
