//! The point, the curve or the surface that a structural item or activity lies on.

use crate::sheet::Sheet;
use crate::track::Track;
use glam::{DAffine3, DMat3, DVec3};
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::{Cause, Entity, Fault, Flaw, attr, class};
use serde::Serialize;

/// The most representations of one product that are looked at.
const MAX_REPRESENTATIONS: usize = 16;

/// Reference geometry with its local axes, in the model's coordinates.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    Point(DAffine3),
    Curve(Track),
    Surface(Sheet),
}

/// Where a structural item lies, in the model's coordinates.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "StructuralReference")
)]
pub struct Reference {
    /// 0 for a point, 1 for a curve and 2 for a surface.
    pub dimension: u8,
    /// The point, the points along the curve, or the corners on the surface's rim.
    pub points: Vec<[f64; 3]>,
    /// The local X, Y and Z axes. Those of a curve are at its start.
    pub axes: [[f64; 3]; 3],
}

impl Shape {
    /// A product's shape, if it has any. `axes` are a point's, and their Z is a curve's up.
    pub fn read(
        reader: &mut ShapeReader,
        product: Entity,
        world_from_object: DAffine3,
        axes: DMat3,
    ) -> Result<Option<Self>, Fault> {
        let items = reference_items(reader, product, world_from_object)?;
        let Some(&(first, world_from_first)) = items.first() else {
            return Ok(None);
        };
        let shape = if first.is(class::IfcVertex) || first.is(class::IfcPoint) {
            let point = world_from_first.transform_point3(reader.point(first)?);
            Self::Point(DAffine3::from_mat3_translation(axes, point))
        } else if is_line(first) || first.get(attr::EdgeList).is_some() {
            let track = Track::new(points_along(reader, &items)?, axes.z_axis);
            Self::Curve(track.ok_or(first.fault(Cause::Invalid(Flaw::NoLength)))?)
        } else {
            Self::Surface(Sheet::read(reader, (first, world_from_first), &items[1..])?)
        };
        Ok(Some(shape))
    }

    /// The points that give its extent.
    pub fn points(&self) -> &[DVec3] {
        match self {
            Self::Point(frame) => std::slice::from_ref(&frame.translation),
            Self::Curve(track) => &track.points,
            Self::Surface(sheet) => &sheet.shape.points,
        }
    }

    /// The local axes at the part of it that is nearest to a point.
    pub fn axes_near(&self, point: DVec3) -> DMat3 {
        match self {
            Self::Point(frame) => frame.matrix3,
            Self::Curve(track) => track.frame_at(track.distance_to(point)).matrix3,
            Self::Surface(sheet) => sheet.axes_near(point),
        }
    }

    /// Local axes at places that are about `spacing_m` apart. There is at least one.
    pub fn spread(&self, spacing_m: f64) -> Vec<DAffine3> {
        const MOST_ALONG_CURVE: usize = 24;
        match self {
            Self::Point(frame) => vec![*frame],
            Self::Curve(track) => track.spread(spacing_m, MOST_ALONG_CURVE),
            Self::Surface(sheet) => sheet.spread(spacing_m),
        }
    }

    /// The local axes at about its middle.
    pub fn middle(&self) -> DAffine3 {
        self.spread(f64::INFINITY)
            .first()
            .copied()
            .unwrap_or_default()
    }

    pub fn reference(&self) -> Reference {
        let (dimension, points, frame) = match self {
            Self::Point(frame) => (0, vec![frame.translation], *frame),
            Self::Curve(track) => (1, track.points.clone(), track.frame_at(0.0)),
            Self::Surface(sheet) => {
                let corners = sheet.rim().into_iter().map(|[from, _]| from);
                (2, corners.collect(), sheet.frame)
            }
        };
        Reference {
            dimension,
            points: points.into_iter().map(Into::into).collect(),
            axes: frame.matrix3.to_cols_array_2d(),
        }
    }
}

/// The placed items of the representation that says best where a product is. The standard asks for
/// a topology. Failing that it is a point or a curve, and last of all anything else.
fn reference_items<'m>(
    reader: &mut ShapeReader,
    product: Entity<'m>,
    world_from_object: DAffine3,
) -> Result<Vec<(Entity<'m>, DAffine3)>, Fault> {
    let Some(definition) = product.optional_entity(attr::Representation)? else {
        return Ok(Vec::new());
    };
    let mut candidates = Vec::new();
    for representation in definition
        .entities(attr::Representations)
        .take(MAX_REPRESENTATIONS)
    {
        let representation = representation?;
        // These are the isocontours of a load, and not where it acts.
        if representation
            .text(attr::RepresentationIdentifier)
            .as_deref()
            != Some("Level set")
        {
            candidates.push(reader.items(representation, world_from_object)?);
        }
    }
    let rank = |items: &Vec<(Entity, DAffine3)>| match items.first() {
        Some((item, _)) if item.is(class::IfcTopologicalRepresentationItem) => 0,
        Some((item, _)) if item.is(class::IfcPoint) || item.is(class::IfcCurve) => 1,
        Some(_) => 2,
        None => 3,
    };
    Ok(candidates.into_iter().min_by_key(rank).unwrap_or_default())
}

fn is_line(item: Entity) -> bool {
    item.is(class::IfcEdge) || item.is(class::IfcCurve)
}

/// The points of edges, curves and paths, one after another.
fn points_along(
    reader: &mut ShapeReader,
    items: &[(Entity, DAffine3)],
) -> Result<Vec<DVec3>, Fault> {
    let mut points = Vec::new();
    for &(item, world_from_item) in items {
        let lone = is_line(item).then_some(Ok(item));
        for edge in item.entities(attr::EdgeList).chain(lone) {
            let line = reader.line(edge?)?;
            points.extend(line.iter().map(|&it| world_from_item.transform_point3(it)));
        }
    }
    Ok(points)
}
