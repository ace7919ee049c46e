//! Ports, and what is connected through them.

use crate::support::*;
use oriel_diagram::ports::{self, Flow, Reach};
use oriel_diagram::{MarkKind, Subject};
use oriel_kernel::Bounds;

/// The pipe `id` runs 2 m along X. Its inlet has the id `10 * id`, and its outlet the next.
fn pipe(id: u32, x: f64, [inlet_axis, outlet_axis]: [&str; 2]) -> String {
    let [inlet, outlet] = [10 * id, 10 * id + 1];
    let port = |x, axis, flow| {
        format!(
            "IfcDistributionPort({},FlowDirection=.{flow}.)",
            placed([x, 0.0, 0.0], axis)
        )
    };
    format!(
        "#{id}=IfcPipeSegment();#{inlet}={};#{outlet}={};IfcRelNests(RelatingObject=#{id},RelatedObjects=(#{inlet},#{outlet}));",
        port(x, inlet_axis, "SINK"),
        port(x + 2.0, outlet_axis, "SOURCE"),
    )
}

fn joint(a: u32, b: u32) -> String {
    format!("IfcRelConnectsPorts(RelatingPort=#{a},RelatedPort=#{b});")
}

const EAST: &str = "IfcDirection((1,0,0))";

#[test]
fn a_cone_points_with_the_flow_however_the_axes_are_written() {
    for axes in [[EAST, EAST], ["IfcDirection((-1,0,0))", EAST], ["$", "$"]] {
        let model = ifc4(&(pipe(1, 0.0, axes) + &pipe(2, 2.0, axes) + &joint(11, 20)));
        let all = ports::read(&model).items;
        assert_eq!(
            (
                all[1].flow,
                &all[1].joined_to,
                all[1].element.as_ref().unwrap().id
            ),
            (Flow::Out, &vec![20], 1)
        );
        assert_near(all[2].outward.unwrap(), [-1.0, 0.0, 0.0]);
        let diagram = draw(&model, Subject::Ports);
        let expected = [
            (MarkKind::Outlet, vec![11, 21]),
            (MarkKind::Inlet, vec![10, 20]),
            (MarkKind::OpenPort, vec![10, 21]),
        ];
        assert_eq!(kinds(&diagram), expected);
        for (id, kind, base_x) in [
            (10, MarkKind::Inlet, -0.2),
            (11, MarkKind::Outlet, 1.8),
            (20, MarkKind::Inlet, 2.0),
            (21, MarkKind::Outlet, 4.0),
        ] {
            let corners = meshes(&diagram, id, kind).concat();
            let (tip, base): (Vec<_>, Vec<_>) = corners
                .iter()
                .partition(|it| it.with_x(0.0).length() < 1e-4);
            assert_near(Bounds::of(&base).centre(), [base_x, 0.0, 0.0]);
            assert_near(tip[0], [base_x + 0.2, 0.0, 0.0]);
        }
    }
}

#[test]
fn a_network_is_followed_with_the_flow_against_it_or_both_ways() {
    // 1 feeds 2 and 3, and 2 feeds 4. 5 stands alone, and 6 has no ports.
    let pipes: String = (1..=5).map(|id| pipe(id, 0.0, [EAST; 2])).collect();
    let model = ifc4(&(pipes + "#6=IfcWall();" + &joint(11, 20) + &joint(30, 11) + &joint(21, 40)));
    let from = |id, reach| ports::connected(&model, &[model.get(id).unwrap()], reach);
    assert_eq!(from(2, Reach::All), [1, 2, 3, 4]);
    assert_eq!(from(2, Reach::Downstream), [2, 4]);
    assert_eq!(from(4, Reach::Upstream), [1, 2, 4]);
    assert_eq!(from(30, Reach::Upstream), [1, 3]);
    assert_eq!(from(5, Reach::All), [5]);
    assert_eq!(from(6, Reach::All), [0; 0]);
}

#[test]
fn ifc2x3_attaches_its_ports_and_one_with_no_placement_stands_at_its_partner() {
    let sketch = format!(
        "#1=IfcFlowTerminal();#2=IfcFlowTerminal();#3=IfcFlowFitting();
         #10=IfcDistributionPort({});#20=IfcDistributionPort(FlowDirection=.SOURCEANDSINK.);#21=IfcDistributionPort();
         IfcRelConnectsPortToElement(RelatingPort=#10,RelatedElement=#1);IfcRelConnectsPortToElement(RelatingPort=#20,RelatedElement=#2);
         IfcRelConnectsPorts(RelatingPort=#10,RelatedPort=#20,RealizingElement=#3);",
        placed([1.0, 2.0, 3.0], "$"),
    );
    let model = oriel_sketch::model("IFC2X3", &sketch);
    let points = Vec::from_iter(ports::read(&model).items.iter().map(|it| it.point));
    assert_eq!(points, [Some([1.0, 2.0, 3.0]), Some([1.0, 2.0, 3.0]), None]);
    assert_eq!(
        ports::connected(&model, &[model.get(1).unwrap()], Reach::Upstream),
        [1, 2, 3]
    );
    assert_eq!(draw(&model, Subject::Ports).hosts, [[1, 10], [2, 20]]);
}
