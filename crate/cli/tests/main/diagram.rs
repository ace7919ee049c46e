//! `oriel structure`, `oriel ports`, `oriel boundaries` and `oriel stations`.

use crate::support::{oriel, scratch};
use serde_json::{Value, json};

const BRIDGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/bridge.ifc");

const SKETCH: &str = "
    #1=IfcStructuralPointConnection(Name='Foot',AppliedCondition=IfcBoundaryNodeCondition($,$,$,IFCBOOLEAN(.T.)));
    #2=IfcStructuralPointAction(AppliedLoad=IfcStructuralLoadSingleForce(ForceZ=-2000));
    #3=IfcStructuralLoadCase(Name='Snow',Coefficient=1.5);
    IfcRelConnectsStructuralActivity(RelatingElement=#1,RelatedStructuralActivity=#2);
    IfcRelAssignsToGroup(RelatedObjects=(#2),RelatingGroup=#3);
    #4=IfcPump(Name='Pump');#5=IfcPipeSegment(Name='Pipe');
    #6=IfcDistributionPort(FlowDirection=.SOURCE.);#7=IfcDistributionPort(FlowDirection=.SINK.);
    IfcRelNests(RelatingObject=#4,RelatedObjects=(#6));IfcRelNests(RelatingObject=#5,RelatedObjects=(#7));
    IfcRelConnectsPorts(RelatingPort=#6,RelatedPort=#7);
    #8=IfcRelSpaceBoundary(RelatingSpace=IfcSpace(Name='Hall'),InternalOrExternalBoundary=.EXTERNAL.);";

fn written(name: &str) -> String {
    let path = scratch(name);
    std::fs::write(&path, oriel_sketch::text("IFC4", SKETCH)).unwrap();
    path.to_str().unwrap().into()
}

fn rows(arguments: &[&str]) -> Vec<Value> {
    let (status, text, errors) = oriel(&[arguments, &["--json"]].concat());
    assert_eq!(status, 0, "{errors}");
    text.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn a_structure_is_listed_with_the_factors_of_a_case() {
    let file = written("structure.ifc");
    let all = rows(&["structure", &file]);
    assert_eq!(
        Vec::from_iter(all.iter().map(|it| &it["record"])),
        ["connection", "load-case", "load"]
    );
    assert_eq!(
        all[0]["condition"]["translation"],
        json!(["unknown", "unknown", "fixed"])
    );
    assert_eq!(all[2]["samples"][0]["along"], json!([0.0, 0.0, -2000.0]));
    let (_, text, _) = oriel(&["structure", &file, "--load-case", "Snow"]);
    assert!(
        text.contains("#1 Foot: sliding support, holds Tz"),
        "{text}"
    );
    assert!(text.contains("load on #1, global, (0, 0, -3) kN"), "{text}");
    let (status, _, errors) = oriel(&["structure", &file, "--load-case", "Wind"]);
    assert_eq!(
        (status, errors.contains("no load case \"Wind\"")),
        (1, true)
    );
}

#[test]
fn ports_and_boundaries_are_listed_and_a_network_is_followed() {
    let file = written("ports.ifc");
    let outlet = &rows(&["ports", &file])[0];
    assert_eq!(
        [&outlet["flow"], &outlet["element"]["name"]],
        ["out", "Pump"]
    );
    let connected = |way| oriel(&["ports", &file, "--connected-to", "5", way]).1;
    assert_eq!(connected("--upstream"), "#4 Pump\n#5 Pipe\n");
    assert_eq!(connected("--downstream"), "#5 Pipe\n");
    assert_eq!(oriel(&["ports", &file, "--connected-to", "99"]).0, 1);
    let boundary = &rows(&["boundaries", &file])[0];
    assert_eq!(
        [&boundary["side"], &boundary["space"]["name"]],
        ["external", "Hall"]
    );
}

#[test]
fn the_sample_bridge_has_stations() {
    let alignment = &rows(&["stations", BRIDGE, "--interval", "10"])[0];
    assert_eq!(alignment["stations"][2]["name"], "0+020");
    let (status, _, errors) = oriel(&["stations", BRIDGE, "--interval", "0"]);
    assert_eq!((status, errors.contains("above zero")), (1, true));
}
