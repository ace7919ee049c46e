//! Input that is made to take much time or memory, or that has absurd numbers.

use crate::support::*;
use oriel_diagram::Subject;
use oriel_diagram::ports::{self, Reach};
use oriel_diagram::structure::{LoadAxes, LoadRole, Structure};
use oriel_sketch::capped;

const UNGROUPED_LOADS: Subject = Subject::Loads {
    load_case: 0,
    role: LoadRole::Load,
    axes: LoadAxes::Local,
};

#[test]
fn many_members_that_share_one_long_curve_end_at_the_limit() {
    capped(|| {
        let points: Vec<_> = (0..4000).map(|x| format!("({x},{},0)", x % 2)).collect();
        let curve = format!(
            "IfcIndexedPolyCurve(IfcCartesianPointList3D(({})))",
            points.join(",")
        );
        let edge = format!(
            "IfcEdgeCurve(IfcVertexPoint({}),IfcVertexPoint({}),{curve},.T.)",
            point([0.0; 3]),
            point([3999.0, 1.0, 0.0])
        );
        let mut sketch = topology(&edge).replace("Representation=", "#1=") + ";";
        for id in 10_000..10_300 {
            sketch += &format!("#{id}=IFCSTRUCTURALCURVEMEMBER($,$,$,$,$,$,#1,$,$);");
        }
        let diagram = draw(&ifc4(&sketch), Subject::Structure { profiles: false });
        assert!((100_000..=500_000).contains(&diagram.batch.instances.len()));
        assert!(diagram.problems[0].message.contains("limit"));
    });
}

#[test]
fn groups_that_all_hold_each_other_are_followed_only_so_far() {
    capped(|| {
        let all = Vec::from_iter((10..210).map(|id| format!("#{id}"))).join(",");
        let mut sketch =
            "#1=IfcStructuralPointAction(AppliedLoad=IfcStructuralLoadSingleForce($,1));"
                .to_string();
        for id in 10..210 {
            sketch += &format!(
                "#{id}=IfcStructuralLoadCase();IfcRelAssignsToGroup(RelatedObjects=(#1,{all}),RelatingGroup=#{id});"
            );
        }
        let structure = Structure::read(&ifc4(&sketch), Some(10));
        assert_eq!(
            (structure.load_cases.len(), structure.loads.len()),
            (200, 1)
        );
    });
}

#[test]
fn a_ring_of_ports_and_ports_within_themselves_end() {
    capped(|| {
        let mut sketch = String::new();
        for index in 0..20_000 {
            let [id, next] = [index, (index + 1) % 20_000].map(|it| 100_000 + it);
            sketch += &format!(
                "#{id}=IfcDistributionPort();IfcRelConnectsPorts(RelatingPort=#{id},RelatedPort=#{next});"
            );
            sketch += &format!("IfcRelNests(RelatingObject=#{id},RelatedObjects=(#{id}));");
        }
        let model = ifc4(&sketch);
        let start = model.get(100_000).unwrap();
        assert_eq!(
            ports::connected(&model, &[start], Reach::Downstream).len(),
            20_000
        );
        assert_eq!(ports::read(&model).items.len(), 20_000);
    });
}

#[test]
fn absurd_numbers_give_no_label_that_is_not_finite() {
    capped(|| {
        let mut label_count = 0;
        for (length, value, location) in [
            (4.0, 1e308, 1e308),
            (1e300, 1.0, 1.0),
            (1e-9, 1.0, -1.0),
            (4.0, 1e-320, 2.0),
            (4.0, 1.0, -1e308),
        ] {
            let load = format!("IfcStructuralLoadLinearForce($,{value:e},0,{value:e},{value:e})");
            let sketch = beam([length, 0.0, length], "Axis=IfcDirection((1,0,1))")
                + &format!(
                    "#5=IfcStructuralCurveAction(AppliedLoad=IfcStructuralLoadConfiguration($,({load},{load}),(({location:e}),(1.))));"
                )
                + "IfcRelConnectsStructuralActivity(RelatingElement=#1,RelatedStructuralActivity=#5);";
            let model = ifc4(&sketch);
            for subject in [
                Subject::Structure { profiles: true },
                Subject::LocalAxes,
                UNGROUPED_LOADS,
            ] {
                for label in draw(&model, subject).labels {
                    assert!(
                        label.point.iter().all(|it| it.is_finite())
                            && label.value.unwrap().0.is_finite()
                    );
                    label_count += 1;
                }
            }
        }
        assert!(label_count > 0);
    });
}

#[test]
fn many_boundaries_of_a_space_with_a_huge_name_end_at_the_limit() {
    capped(|| {
        let mut records = format!(
            "#1=IFCSPACE($,$,'{}',$,$,$,$,$,$,$,$);",
            "a".repeat(1 << 20)
        );
        for id in 2..3000 {
            records += &format!("#{id}=IFCRELSPACEBOUNDARY($,$,$,$,#1,$,$,$,$);");
        }
        let model = oriel_ifc::Model::open(oriel_sketch::file("IFC4", &records)).unwrap();
        let listing = oriel_diagram::boundaries::read(&model);
        assert!(listing.items.len() < 300 && listing.problems[0].message.contains("limit"));
    });
}
