//! Actions and reactions: what they measure, where they act, and their values.

use super::items::Items;
use super::shape::{Reference, Shape};
use crate::attempt;
use crate::quantity::{Quantity, si_value};
use glam::{DAffine3, DMat3, DVec3};
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::{Attr, Cause, Entity, Fault, Model, Usage, Version, attr, class};
use oriel_inspect::Link;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// One load has no more samples than this.
const MAX_SAMPLES: usize = 1000;
/// A sample takes as much room as this many points.
const POINTS_PER_SAMPLE: usize = 8;

/// Whether a load is put on a structure, or comes of its analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum LoadRole {
    /// An action.
    Load,
    /// The force in a connection or a support.
    Reaction,
    /// Any other result: a force in a member, or a displacement.
    Result,
}

/// The axes along which loads are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum LoadAxes {
    /// Those in which the file gives each load.
    File,
    /// Those of the analysis model.
    Global,
    /// Those of the member or the connection.
    Local,
}

/// How a load's samples spread over its curve or surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "LoadDistribution")
)]
#[serde(rename_all = "lowercase")]
pub enum Distribution {
    /// Its one sample holds everywhere.
    Constant,
    /// It runs straight from each sample to the next. On a surface, it is the plane through three.
    Linear,
    /// It is half a sine wave, and its one sample is the peak.
    Sine,
    /// It is a parabola, and its one sample is the peak.
    Parabola,
    /// It acts only at the samples.
    Discrete,
}

/// A load's values at one place.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct LoadSample {
    /// In metres: the distance along a curve, X and Y on a surface, or nothing.
    pub location: Vec<f64>,
    /// The values along X, Y and Z. Of a temperature: the even change, and those across Y and Z.
    pub along: [f64; 3],
    /// The moments or the rotations about X, Y and Z.
    pub about: [f64; 3],
}

/// An action or a reaction.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "StructuralLoad")
)]
#[serde(rename_all = "camelCase")]
pub struct Load {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// Whether it is an action or a result.
    pub role: LoadRole,
    /// The id of the member, connection or element that it acts on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item: Option<u32>,
    /// Where it acts, unless that is all of its item.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference: Option<Reference>,
    /// What its values along the axes measure.
    pub quantity: Quantity,
    /// Whether its values are along local axes, and not along those of the analysis model.
    pub is_local: bool,
    /// Whether its values are per projected length or area.
    pub is_projected: bool,
    /// How its samples spread.
    pub distribution: Distribution,
    /// Its values, in order along a curve.
    pub samples: Vec<LoadSample>,
    #[serde(skip)]
    pub(crate) own_shape: Option<Shape>,
    #[serde(skip)]
    pub(crate) global_axes: DMat3,
}

impl Load {
    /// Where it acts.
    pub(crate) fn shape<'a>(&'a self, items: &'a Items) -> Option<&'a Shape> {
        self.own_shape
            .as_ref()
            .or_else(|| items.shapes.get(&self.item?))
    }
}

/// All the activities, or else those that have a factor, multiplied by it.
pub(super) fn read(
    model: &Model,
    reader: &mut ShapeReader,
    items: &Items,
    factors: Option<&FxHashMap<u32, f64>>,
) -> Vec<Load> {
    let mut loads = Vec::new();
    for activity in model
        .all(class::IfcStructuralActivity)
        .map(Entity::in_own_units)
    {
        let Some(&factor) = factors.map_or(Some(&1.0), |all| all.get(&activity.id())) else {
            continue;
        };
        let Some(mut load) = attempt(reader, activity, |reader| read_one(reader, activity, items))
        else {
            continue;
        };
        for sample in &mut load.samples {
            sample.along = sample.along.map(|value| value * factor);
            sample.about = sample.about.map(|value| value * factor);
        }
        loads.push(load);
    }
    loads
}

fn read_one(reader: &mut ShapeReader, activity: Entity, items: &Items) -> Result<Load, Fault> {
    let item = activity.first_relating(class::IfcRelConnectsStructuralActivity);
    let item_shape = item.and_then(|item| items.shapes.get(&item.id()));
    reader.spend(activity, item_shape.map_or(0, |shape| shape.points().len()))?;
    let has_placement = activity.get(attr::ObjectPlacement).is_some();
    let placement = reader.placement(item.filter(|_| !has_placement).unwrap_or(activity));
    let own_shape = own_shape(reader, activity, placement, item_shape)?;

    let (quantity, mut samples) = samples(activity)?;
    reader.spend(activity, samples.len() * POINTS_PER_SAMPLE)?;
    if let Some(shape) = own_shape.as_ref().or(item_shape) {
        locate_by_aspect(reader, activity, placement, shape, &mut samples)?;
        if let Shape::Curve(track) = shape {
            locate_along(track.length_m(), &mut samples);
        }
    }
    let is_on_connection = item.is_none_or(|item| !item.is(class::IfcStructuralMember));
    let role = if activity.is(class::IfcStructuralAction) {
        LoadRole::Load
    } else if is_on_connection && quantity != Quantity::Displacement {
        LoadRole::Reaction
    } else {
        LoadRole::Result
    };
    // Before IFC4, each item had a placement of its own, and the global axes were the project's.
    let shares_placement = activity.model().version() >= Version::IFC4_FINAL;
    Ok(Load {
        link: activity.into(),
        role,
        item: item.map(|item| item.id()),
        reference: own_shape.as_ref().map(Shape::reference),
        quantity,
        is_local: activity.word(attr::GlobalOrLocal).as_deref() == Some("LOCAL_COORDS"),
        is_projected: activity.word(attr::ProjectedOrTrue).as_deref() == Some("PROJECTED_LENGTH"),
        distribution: distribution(activity, quantity, &samples),
        samples,
        own_shape,
        global_axes: if shares_placement {
            placement.matrix3
        } else {
            DMat3::IDENTITY
        },
    })
}

/// An activity on a part of an item has a shape of its own, and takes its local axes from the item.
fn own_shape(
    reader: &mut ShapeReader,
    activity: Entity,
    placement: DAffine3,
    item: Option<&Shape>,
) -> Result<Option<Shape>, Fault> {
    let mut shape = Shape::read(reader, activity, placement, placement.matrix3)?;
    let is_at_point = activity.is(class::IfcStructuralPointAction)
        || activity.is(class::IfcStructuralPointReaction);
    let has_placement = activity.get(attr::ObjectPlacement).is_some();
    if shape.is_none() && is_at_point && has_placement && !matches!(item, Some(Shape::Point(_))) {
        shape = Some(Shape::Point(placement));
    }
    match (&mut shape, item) {
        (Some(Shape::Point(frame)), Some(item)) => {
            frame.matrix3 = item.axes_near(frame.translation)
        }
        (Some(Shape::Curve(track)), Some(item)) => {
            track.up = item.axes_near(track.points[0]).z_axis
        }
        _ => {}
    }
    Ok(shape)
}

fn samples(activity: Entity) -> Result<(Quantity, Vec<LoadSample>), Fault> {
    let applied = activity.entity(attr::AppliedLoad)?;
    let is_configuration = applied.is(class::IfcStructuralLoadConfiguration);
    let lone = (!is_configuration).then_some(Ok(applied));
    let values = lone
        .into_iter()
        .chain(applied.entities(attr::Values))
        .chain(activity.entities(attr::SubsequentAppliedLoads));
    let mut locations = applied.list(attr::Locations).into_iter().flatten();
    let mut quantity = None;
    let mut samples = Vec::new();
    for value in values.take(MAX_SAMPLES) {
        let value = value?;
        let (own_quantity, along, about) = attributes_of(value)?;
        if *quantity.get_or_insert(own_quantity) != own_quantity {
            return Err(applied.fault(Cause::WrongKind(attr::Values)));
        }
        let read = |names: &[Attr]| {
            let mut given = names
                .iter()
                .filter(|name| value.attributes().contains(name));
            [(); 3].map(|()| {
                given
                    .next()
                    .and_then(|&it| si_value(value, it))
                    .unwrap_or(0.0)
            })
        };
        let location = locations
            .next()
            .and_then(|it| it.list())
            .unwrap_or_default();
        let location = location.reals().take(2).flatten();
        samples.push(LoadSample {
            location: location.map(|it| it * activity.scale().metres).collect(),
            along: read(along),
            about: read(about),
        });
    }
    Ok((
        quantity.ok_or(applied.fault(Cause::Missing(attr::Values)))?,
        samples,
    ))
}

/// What a load measures, and the names of its values along and about the axes.
fn attributes_of(load: Entity) -> Result<(Quantity, &'static [Attr], &'static [Attr]), Fault> {
    use attr::*;
    Ok(if load.is(class::IfcStructuralLoadSingleForce) {
        (
            Quantity::Force,
            &[ForceX, ForceY, ForceZ],
            &[MomentX, MomentY, MomentZ],
        )
    } else if load.is(class::IfcStructuralLoadLinearForce) {
        let about = &[LinearMomentX, LinearMomentY, LinearMomentZ];
        (
            Quantity::LinearForce,
            &[LinearForceX, LinearForceY, LinearForceZ],
            about,
        )
    } else if load.is(class::IfcStructuralLoadPlanarForce) {
        (
            Quantity::PlanarForce,
            &[PlanarForceX, PlanarForceY, PlanarForceZ],
            &[],
        )
    } else if load.is(class::IfcStructuralLoadSingleDisplacement) {
        let about = &[
            RotationalDisplacementRX,
            RotationalDisplacementRY,
            RotationalDisplacementRZ,
        ];
        (
            Quantity::Displacement,
            &[DisplacementX, DisplacementY, DisplacementZ],
            about,
        )
    } else if load.is(class::IfcStructuralLoadTemperature) {
        let in_any_version = &[
            DeltaTConstant,
            DeltaTY,
            DeltaTZ,
            DeltaT_Constant,
            DeltaT_Y,
            DeltaT_Z,
        ];
        (Quantity::Temperature, in_any_version, &[])
    } else {
        return Err(load.fault(Cause::Unsupported(Usage::Drawable)));
    })
}

/// IFC2X3 gives the places of a varying load as points, each in a representation of a shape aspect.
fn locate_by_aspect(
    reader: &mut ShapeReader,
    activity: Entity,
    placement: DAffine3,
    shape: &Shape,
    samples: &mut [LoadSample],
) -> Result<(), Fault> {
    let Some(aspect) = activity.optional_entity(attr::VaryingAppliedLoadLocation)? else {
        return Ok(());
    };
    let representations = aspect
        .entities(attr::ShapeRepresentations)
        .take(MAX_SAMPLES)
        .flatten();
    let points = representations.flat_map(|it| it.entities(attr::Items));
    for (sample, point) in samples.iter_mut().zip(points) {
        reader.spend(activity, shape.points().len())?;
        let point: DVec3 = placement.transform_point3(reader.point(point?)?);
        sample.location = match shape {
            Shape::Point(_) => Vec::new(),
            Shape::Curve(track) => vec![track.distance_to(point)],
            Shape::Surface(sheet) => {
                let local = sheet.frame.inverse().transform_point3(point);
                vec![local.x, local.y]
            }
        };
    }
    Ok(())
}

/// Several samples that have no locations are equidistant, from one end of the curve to the other.
fn locate_along(length_m: f64, samples: &mut [LoadSample]) {
    if samples.len() < 2 {
        return;
    }
    let step_m = length_m / (samples.len() - 1) as f64;
    for (index, sample) in samples.iter_mut().enumerate() {
        if sample.location.is_empty() {
            sample.location.push(step_m * index as f64);
        }
    }
    samples.sort_by(|a, b| a.location[0].total_cmp(&b.location[0]));
}

fn distribution(activity: Entity, quantity: Quantity, samples: &[LoadSample]) -> Distribution {
    let is_located = samples.iter().all(|sample| !sample.location.is_empty());
    match activity.word(attr::PredefinedType).as_deref() {
        Some("DISCRETE") if is_located => Distribution::Discrete,
        _ if is_located && quantity == Quantity::Force => Distribution::Discrete,
        _ if samples.len() > 1 => Distribution::Linear,
        Some("SINUS") => Distribution::Sine,
        Some("PARABOLA") => Distribution::Parabola,
        _ => Distribution::Constant,
    }
}
