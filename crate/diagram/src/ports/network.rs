//! All that is connected to some elements through their ports.

use super::{Flow, element_of, flow_of};
use oriel_ifc::{Entity, Model, attr, class};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Deserialize;

/// Which way a network is followed. A joint whose flow is unknown, or runs both ways, is passed in
/// either direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "FlowReach"))]
#[serde(rename_all = "lowercase")]
pub enum Reach {
    /// Both ways.
    #[default]
    All,
    /// Against the flow.
    Upstream,
    /// With the flow.
    Downstream,
}

/// The ids of the elements that can be reached from some elements or ports, in ascending order. They
/// include those elements, if they have ports.
pub fn connected(model: &Model, from: &[Entity], reach: Reach) -> Vec<u32> {
    let steps = steps(model, reach);
    let with_ports: FxHashSet<_> = model.all(class::IfcPort).map(node_of).collect();
    let mut pending: Vec<_> = from.iter().map(|&start| node_of(start)).collect();
    pending.retain(|id| with_ports.contains(id) || steps.contains_key(id));
    let mut reached: FxHashSet<_> = pending.iter().copied().collect();
    while let Some(id) = pending.pop() {
        for &next in steps.get(&id).into_iter().flatten() {
            if reached.insert(next) {
                pending.push(next);
            }
        }
    }
    let mut ids = Vec::from_iter(reached);
    ids.sort_unstable();
    ids
}

/// A port stands for its element, if it has one.
fn node_of(record: Entity) -> u32 {
    let element = Some(record)
        .filter(|it| it.is(class::IfcPort))
        .and_then(element_of);
    element.unwrap_or(record).id()
}

/// The elements that one step leads to, from each element.
fn steps(model: &Model, reach: Reach) -> FxHashMap<u32, Vec<u32>> {
    let mut steps: FxHashMap<u32, Vec<u32>> = FxHashMap::default();
    for joint in model.all(class::IfcRelConnectsPorts) {
        let (Some(a), Some(b)) = (
            joint.target(attr::RelatingPort),
            joint.target(attr::RelatedPort),
        ) else {
            continue;
        };
        let between = joint.target(attr::RealizingElement).map(|it| it.id());
        for (from, to) in [(a, b), (b, a)] {
            let is_barred = match reach {
                Reach::All => false,
                Reach::Upstream => flows_only(from, to),
                Reach::Downstream => flows_only(to, from),
            };
            if is_barred {
                continue;
            }
            let path: Vec<_> = [Some(node_of(from)), between, Some(node_of(to))]
                .into_iter()
                .flatten()
                .collect();
            for step in path.windows(2) {
                steps.entry(step[0]).or_default().push(step[1]);
            }
        }
    }
    steps
}

/// Whether the flow through a joint runs from one port to the other and not back. Two ports of one
/// kind say nothing: they join an assembly to its part, or contradict each other.
fn flows_only(from: Entity, to: Entity) -> bool {
    let (from, to) = (flow_of(from), flow_of(to));
    from != to && (from == Flow::Out || to == Flow::In)
}
