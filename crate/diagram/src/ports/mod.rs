//! Ports: where they are, which way things flow through them, and what they join.

mod network;

pub use network::{Reach, connected};

use crate::canvas::{Canvas, axes_about};
use crate::glyph::Glyph;
use crate::kind::MarkKind;
use crate::{Listing, attempt, pay_for_reading};
use glam::{DAffine3, DVec3};
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::relations::Side;
use oriel_ifc::{Entity, Model, attr, class};
use oriel_inspect::{Link, Problem};
use oriel_kernel::tolerance::JOINT_M;
use rustc_hash::FxHashMap;
use serde::Serialize;

/// Ports are nested in ports no deeper than this.
const MAX_NESTING: usize = 8;
/// A port's axis does not lead out of its pipe or fitting if it has less than this cosine with the
/// way from the middle.
const LEAST_OUTWARD_COSINE: f64 = 0.2;

/// A mark is as long as the way from its element's middle, within these.
const MARK_LENGTHS_M: [f64; 2] = [0.05, 0.2];
/// As shares of its length.
const MARK_RADIUS: f64 = 0.4;
const OPEN_END_RADIUS: f64 = 0.22;

/// Which way things flow through a port.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "PortFlow"))]
#[serde(rename_all = "lowercase")]
pub enum Flow {
    /// Out of its element: it is a source.
    Out,
    /// Into its element: it is a sink.
    In,
    /// Either way.
    Both,
    /// The file does not say.
    Unknown,
}

/// An inlet or an outlet of an element.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Port {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// The element or the type that has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub element: Option<Link>,
    /// Which way things flow through it.
    pub flow: Flow,
    /// Its SystemType, such as `EXHAUST`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub system_type: Option<String>,
    /// The ids of the ports that it is joined to.
    pub joined_to: Vec<u32>,
    /// Where it is, if it or a port that it is joined to has a placement.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub point: Option<[f64; 3]>,
    /// The direction that leads out of its element there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outward: Option<[f64; 3]>,
    #[serde(skip)]
    mark_length_m: f64,
}

/// All the ports of a model.
pub fn read(model: &Model) -> Listing<Port> {
    let mut reader = ShapeReader::new(model);
    Listing {
        items: read_with(model, &mut reader),
        problems: Problem::list(model, reader.take_problems()),
    }
}

fn read_with(model: &Model, reader: &mut ShapeReader) -> Vec<Port> {
    let records: Vec<_> = model
        .all(class::IfcPort)
        .map(Entity::in_own_units)
        .collect();
    let mut frames = FxHashMap::default();
    // The first point of each element's ports, the sum of the offsets from it, and their number.
    let mut sums: FxHashMap<u32, (DVec3, DVec3, f64)> = FxHashMap::default();
    for &port in &records {
        let element = element_of(port);
        // The port of a type is placed within that type, and so is nowhere in the model.
        if port.get(attr::ObjectPlacement).is_none()
            || element.is_some_and(|it| !it.is(class::IfcProduct))
        {
            continue;
        }
        let Some(frame) = attempt(reader, port, |reader| Ok(reader.placement(port))) else {
            continue;
        };
        frames.insert(port.id(), frame);
        if let Some(element) = element {
            let (first, sum, count) =
                sums.entry(element.id())
                    .or_insert((frame.translation, DVec3::ZERO, 0.0));
            *sum += frame.translation - *first;
            *count += 1.0;
        }
    }
    let middle_of = |element: Entity| {
        let (first, sum, count) = sums.get(&element.id())?;
        Some(first + sum / count)
    };
    let port_of = |&record: &Entity| {
        let element = element_of(record);
        attempt(reader, record, |reader| {
            pay_for_reading(reader, record, element)
        })?;
        let mut port = Port::unplaced(record);
        let of_partner = || port.joined_to.iter().find_map(|id| frames.get(id));
        if let Some(&frame) = frames.get(&record.id()).or_else(of_partner) {
            port.place(frame, element, element.and_then(middle_of));
        }
        Some(port)
    };
    records.iter().filter_map(port_of).collect()
}

impl Port {
    fn unplaced(port: Entity) -> Self {
        Self {
            link: port.into(),
            element: element_of(port).map(Link::from),
            flow: flow_of(port),
            system_type: port.word(attr::SystemType).map(Into::into),
            joined_to: joined_ports(port).iter().map(Entity::id).collect(),
            point: None,
            outward: None,
            mark_length_m: MARK_LENGTHS_M[1],
        }
    }

    /// By the standard, a port's Z axis runs with the flow. Many exporters point it outward at an
    /// inlet too, or leave it upright, so the `middle` of the element's ports has the last word.
    fn place(&mut self, frame: DAffine3, element: Option<Entity>, middle: Option<DVec3>) {
        let axis = frame.matrix3.z_axis;
        let mut outward = if self.flow == Flow::In { -axis } else { axis };
        let from_middle = middle.map(|middle| frame.translation - middle);
        if let Some(from_middle) = from_middle.filter(|it| it.length() > JOINT_M) {
            let cosine = from_middle.normalize().dot(axis);
            let is_conduit = element
                .is_some_and(|it| it.is(class::IfcFlowSegment) || it.is(class::IfcFlowFitting));
            if cosine.abs() >= LEAST_OUTWARD_COSINE {
                outward = axis * cosine.signum();
            } else if is_conduit {
                outward = from_middle.normalize();
            }
            let [least_m, most_m] = MARK_LENGTHS_M;
            self.mark_length_m = from_middle.length().clamp(least_m, most_m);
        }
        self.point = Some(frame.translation.into());
        self.outward = Some(outward.into());
    }
}

/// Draws a cone that points with the flow. It lies within its element where the port is joined, so
/// that the two of a joint do not overlap. At an open end it stands outside, on a ball.
pub(crate) fn draw(canvas: &mut Canvas) {
    for port in read_with(canvas.model, &mut canvas.reader) {
        let (Some(point), Some(outward)) = (port.point, port.outward) else {
            continue;
        };
        let host = port.element.as_ref().map(|element| element.id);
        canvas.draw(port.link.id, host, |canvas, _| {
            draw_port(canvas, &port, point.into(), outward.into());
            Ok(())
        });
    }
}

fn draw_port(canvas: &mut Canvas, port: &Port, point: DVec3, outward: DVec3) {
    let length_m = port.mark_length_m;
    let is_open = port.joined_to.is_empty();
    let [inner, outer] = if is_open {
        [point, point + outward * length_m]
    } else {
        [point - outward * length_m, point]
    };
    let middle = inner.midpoint(outer);
    let (kind, glyph, spans) = match port.flow {
        Flow::Out => (MarkKind::Outlet, Glyph::Cone, vec![[inner, outer]]),
        Flow::In => (MarkKind::Inlet, Glyph::Cone, vec![[outer, inner]]),
        Flow::Both => (
            MarkKind::TwoWayPort,
            Glyph::Cone,
            vec![[middle, inner], [middle, outer]],
        ),
        Flow::Unknown => (MarkKind::UnknownPort, Glyph::Rod, vec![[middle, point]]),
    };
    for span in spans {
        canvas.span(glyph, kind, span, MARK_RADIUS * length_m);
    }
    if is_open {
        let size = DVec3::splat(OPEN_END_RADIUS * length_m);
        canvas.glyph(
            Glyph::Ball,
            MarkKind::OpenPort,
            axes_about(outward),
            point,
            size,
        );
    }
}

fn flow_of(port: Entity) -> Flow {
    match port.word(attr::FlowDirection).as_deref() {
        Some("SOURCE") => Flow::Out,
        Some("SINK") => Flow::In,
        Some("SOURCEANDSINK") => Flow::Both,
        _ => Flow::Unknown,
    }
}

/// What has a port: an element, a type, or another port.
fn holder_of(port: Entity) -> Option<Entity> {
    let attached = port.memberships(Side::Relating, Some(class::IfcRelConnectsPortToElement));
    let element = attached
        .first()
        .and_then(|it| port.sibling(it.first_counterpart()?));
    element.or_else(|| port.first_relating(class::IfcRelNests))
}

fn element_of(port: Entity) -> Option<Entity> {
    let mut holders = std::iter::successors(holder_of(port), |&it| holder_of(it)).take(MAX_NESTING);
    holders.find(|holder| !holder.is(class::IfcPort))
}

fn joined_ports(port: Entity) -> Vec<Entity> {
    let mut joined = port.related(class::IfcRelConnectsPorts);
    joined.extend(port.relating(class::IfcRelConnectsPorts));
    joined.sort_by_key(Entity::id);
    joined.dedup_by_key(|it| it.id());
    joined
}
