//! Revisions that would take too long or too much memory.

use super::{briefly, differences};
use crate::clash::limits::hundredfold;
use crate::clash::scene::{cylinder, element, shaped};
use glam::DAffine3;
use oriel_coordinate::compare::{ChangeKind, Comparison, Options, compare};
use oriel_coordinate::{PlacedModel, Stopped};
use oriel_sketch::capped;
use std::ops::ControlFlow;

fn compare_with_work(old: &str, new: &str, pair_work: u64) -> Result<Comparison, Stopped> {
    let [old, new] = [old, new].map(|sketch| oriel_sketch::model("IFC4", sketch));
    let placed = |model| PlacedModel {
        model,
        shared_from_model: DAffine3::IDENTITY,
    };
    let options = Options {
        pair_work,
        ..Options::default()
    };
    compare(placed(&old), placed(&new), options, &mut |_| {
        ControlFlow::Continue(())
    })
}

#[test]
fn a_shape_of_millions_of_triangles_is_the_same_if_its_meshes_are() {
    capped(|| {
        let spheres = format!(
            "#10=IfcRepresentationMap($,IfcShapeRepresentation($,'Body',$,(IfcSphere($,0.1))));
             {}{}#1=IfcMember('a',Name='Spheres',{})",
            hundredfold(11, 10, [1.0, 0.0]),
            hundredfold(12, 11, [0.0, 1.0]),
            shaped(DAffine3::IDENTITY, "IfcMappedItem(#12)")
        );
        assert!(differences(&spheres, &spheres).is_empty());
    });
}

#[test]
fn shapes_that_run_out_of_work_count_as_different() {
    let [old, new] = [0.0, 0.1].map(|roll| {
        let column = cylinder(0.3, None, 3.0, DAffine3::from_rotation_z(roll));
        element(1, "IfcColumn", "Column", DAffine3::IDENTITY, &column)
    });
    let changes = |work| {
        compare_with_work(&old, &new, work)
            .unwrap()
            .pairings
            .remove(0)
            .changes
    };
    assert_eq!(changes(Options::default().pair_work), []);
    assert_eq!(changes(100_000), [ChangeKind::Shape]);
}

#[test]
fn a_heap_with_one_guid_is_matched() {
    capped(|| {
        let shape = "#1=IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Body',$,(IfcBlock($,1.,1.,1.)))));";
        let heap =
            |count| shape.to_owned() + &"IfcWall('a',Name='Wall',Representation=#1);".repeat(count);
        assert_eq!(
            briefly(&differences(&heap(500), &heap(501))),
            ["Wall: added"]
        );
    });
}

#[test]
fn sets_that_multiply_out_are_refused() {
    capped(|| {
        let count = 900;
        let walls: String = (1..=count)
            .map(|id| format!("#{id}=IfcWall('{id}');"))
            .collect();
        let ids: Vec<_> = (1..=count).map(|id| format!("#{id}")).collect();
        let sets = vec!["IfcPropertySet(Name='Set')"; count].join(",");
        let sketch = format!(
            "{walls}IfcRelDefinesByType(RelatedObjects=({}),RelatingType=IfcWallType(HasPropertySets=({sets})))",
            ids.join(",")
        );
        let outcome = compare_with_work(&sketch, &sketch, 10_000_000);
        assert_eq!(outcome.unwrap_err(), Stopped::ComparisonTooCostly);
    });
}
