//! Stations along alignments.

use crate::support::*;
use oriel_diagram::stations::{self, Alignment};
use oriel_diagram::{MarkKind, Subject};
use oriel_ifc::Model;
use oriel_kernel::Bounds;

/// The alignment #1, which is one horizontal segment from the origin, heading along X.
fn alignment(kind: &str, radius: f64, length: f64) -> String {
    let design = format!(
        "IfcAlignmentHorizontalSegment($,$,IfcCartesianPoint((0,0)),0,{radius},{radius},{length},$,.{kind}.)"
    );
    format!(
        "#1=IfcAlignment();#2=IfcAlignmentHorizontal();IfcRelNests(RelatingObject=#1,RelatedObjects=(#2));
         IfcRelNests(RelatingObject=#2,RelatedObjects=(IfcAlignmentSegment(DesignParameters={design})));"
    )
}

fn referent(id: u32, kind: &str, distance: f64, station: f64, more: &str) -> String {
    let place = format!(
        "IfcLinearPlacement($,IfcAxis2PlacementLinear(IfcPointByDistanceExpression(IFCLENGTHMEASURE({distance:?}))))"
    );
    format!(
        "#{id}=IfcReferent(ObjectPlacement={place},PredefinedType=.{kind}.);IfcRelNests(RelatingObject=#1,RelatedObjects=(#{id}));
         IfcRelDefinesByProperties(RelatedObjects=(#{id}),RelatingPropertyDefinition=IfcPropertySet(Name='Pset_Stationing',
           HasProperties=(IfcPropertySingleValue('Station',$,IFCLENGTHMEASURE({station:?})){more})));"
    )
}

fn model(sketch: &str) -> Model {
    oriel_sketch::model("IFC4X3_ADD2", sketch)
}

fn read(sketch: &str, interval_m: Option<f64>) -> Alignment {
    stations::read(&model(sketch), interval_m).items.remove(0)
}

fn names(alignment: &Alignment) -> Vec<(&str, f64)> {
    alignment
        .stations
        .iter()
        .map(|it| (&*it.name, (it.distance * 100.0).round() / 100.0))
        .collect()
}

#[test]
fn stations_are_measured_along_the_curve() {
    let found = read(&alignment("CIRCULARARC", 200.0, 250.0), Some(100.0));
    assert_eq!(
        names(&found),
        [
            ("0+000", 0.0),
            ("0+100", 100.0),
            ("0+200", 200.0),
            ("0+250", 250.0)
        ]
    );
    let (sine, cosine) = 1f64.sin_cos();
    assert_near(
        found.stations[2].point,
        [200.0 * sine, 200.0 * (1.0 - cosine), 0.0],
    );
    assert_near(found.stations[2].direction, [cosine, sine, 0.0]);
    assert_eq!(read(&alignment("LINE", 0.0, 1500.0), None).interval, 50.0);
}

#[test]
fn referents_give_the_first_station_and_the_equations() {
    let sketch = alignment("LINE", 0.0, 400.0)
        + &referent(3, "STATION", 0.0, -53.1, "")
        + &referent(4, "REFERENCEMARKER", 120.0, 70.0, "")
        + &referent(
            5,
            "STATION",
            200.0,
            1950.0,
            ",IfcPropertySingleValue('HasIncreasingStation',$,IFCBOOLEAN(.F.))",
        );
    let expected = [
        ("-0+053.10", 0.0),
        ("0+000", 53.1),
        ("0+066.90", 120.0),
        ("0+100", 153.1),
        ("0+146.90 = 1+950", 200.0),
        ("1+900", 250.0),
        ("1+800", 350.0),
        ("1+750", 400.0),
    ];
    assert_eq!(names(&read(&sketch, Some(100.0))), expected);
}

#[test]
fn a_model_in_feet_is_stationed_in_hundreds_of_feet() {
    let feet = "#9=IfcProject(UnitsInContext=IfcUnitAssignment((IfcConversionBasedUnit($,.LENGTHUNIT.,'foot',
        IfcMeasureWithUnit(IFCLENGTHMEASURE(0.3048),IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.))))));";
    let found = read(
        &(alignment("LINE", 0.0, 4000.0) + feet + &referent(3, "STATION", 0.0, 1250.0, "")),
        None,
    );
    assert_eq!(
        names(&found)[..3],
        [("12+50", 0.0), ("13+00", 15.24), ("14+00", 45.72)]
    );
}

#[test]
fn ifc4x1_has_its_first_station_in_the_horizontal_layout() {
    let segment = "IfcAlignment2DHorizontalSegment(CurveGeometry=IfcLineSegment2D(IfcCartesianPoint((0,0)),0,150))";
    let sketch = format!(
        "#1=IfcAlignment(Axis=IfcAlignmentCurve(IfcAlignment2DHorizontal(2980,({segment}))));"
    );
    let found = stations::read(&oriel_sketch::model("IFC4X1", &sketch), Some(100.0))
        .items
        .remove(0);
    assert_eq!(
        names(&found),
        [
            ("2+980", 0.0),
            ("3+000", 20.0),
            ("3+100", 120.0),
            ("3+130", 150.0)
        ]
    );
}

#[test]
fn each_station_has_a_tick_across_the_alignment_and_a_label() {
    let diagram = draw(
        &model(&alignment("LINE", 0.0, 400.0)),
        Subject::Stations {
            interval: Some(100.0),
        },
    );
    assert_eq!(kinds(&diagram), [(MarkKind::Station, vec![1])]);
    let [ticks, _] = drawn_points(&diagram);
    assert_eq!(
        (ticks.len(), diagram.labels[3].text.as_str()),
        (10, "0+300")
    );
    assert_box(
        Bounds::of(&ticks[6..8]),
        [300.0, -12.0, 0.0],
        [300.0, 12.0, 0.0],
    );
}

#[test]
fn an_interval_that_is_too_short_is_widened() {
    let found = read(&alignment("LINE", 0.0, 1e6), Some(1e-9));
    assert_eq!((found.interval, found.stations.len()), (200.0, 5001));
}
