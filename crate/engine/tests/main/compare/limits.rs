//! Revisions that would take too long or too much memory.

use super::{briefly, differences};
use crate::clash::limits::hundredfold;
use crate::clash::scene::shaped;
use glam::DAffine3;
use oriel_coordinate::compare::{Options, compare};
use oriel_coordinate::{PlacedModel, Stopped};
use oriel_sketch::capped;
use std::ops::ControlFlow;

#[test]
fn a_shape_of_millions_of_triangles_is_the_same_only_if_its_meshes_are() {
    capped(|| {
        let spheres = |radius: f64| {
            format!(
                "#10=IfcRepresentationMap($,IfcShapeRepresentation($,'Body',$,(IfcSphere($,{radius:?}))));
                 {}{}#1=IfcMember('a',Name='Spheres',{})",
                hundredfold(11, 10, [1.0, 0.0]),
                hundredfold(12, 11, [0.0, 1.0]),
                shaped(DAffine3::IDENTITY, "IfcMappedItem(#12)")
            )
        };
        assert!(differences(&spheres(0.01), &spheres(0.01)).is_empty());
        assert_eq!(
            briefly(&differences(&spheres(0.01), &spheres(0.015))),
            ["Spheres: shape"]
        );
    });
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
        let model = oriel_sketch::model("IFC4", &sketch);
        let placed = PlacedModel {
            model: &model,
            shared_from_model: DAffine3::IDENTITY,
        };
        let options = Options {
            pair_work: 10_000_000,
            ..Options::default()
        };
        let outcome = compare(placed, placed, options, &mut |_| ControlFlow::Continue(()));
        assert_eq!(outcome.unwrap_err(), Stopped::ComparisonTooCostly);
    });
}
