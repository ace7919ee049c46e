//! Where on Earth the file says that the model lies.

use crate::units::{self, MeasureKind, Unit};
use crate::value::compound_degrees;
use crate::{Attr, Entity, Model, Problem, Severity, attr, class, placement};
use glam::{DAffine3, DQuat, DVec3};
use serde::Serialize;
use std::ops::Range;

/// A map's scale lies close to 1. A number outside this range is a change of units, or a mistake.
const PLAUSIBLE_SCALE: Range<f64> = 0.9..1.1;

/// Survey feet and international feet differ by far less than this, and two other units by more.
const SAME_UNIT_TOLERANCE: f64 = 1e-3;

/// No map coordinate is larger, even with a zone's number written before the eastings.
const MAX_COORDINATE_M: f64 = 1e8;

/// The eastings or northings of a national map are at least this many metres.
const USUAL_COORDINATE_M: f64 = 1e5;

/// All that a file says about its place on Earth.
pub struct Georeferencing<'m> {
    /// The coordinate reference system.
    pub crs: Option<Fields<'m>>,
    /// How the model's coordinates become those of the reference system.
    pub operation: Option<Operation>,
    /// The first site that has a latitude.
    pub site: Option<SitePosition>,
    /// The angle from the Y axis clockwise to true north, in radians.
    pub true_north: Option<f64>,
}

/// A record of IFC4, or the property set that stands for it in IFC2X3.
#[derive(Clone, Copy)]
pub struct Fields<'m>(Entity<'m>);

/// An IfcCoordinateOperation.
pub enum Operation {
    /// The model lies on a projected map.
    Map(MapConversion),
    /// The first and second coordinate of the model's origin, in a geographic system.
    Geographic([f64; 2]),
}

/// How a model lies on a projected map.
pub struct MapConversion {
    /// The eastings, northings and height of the point of reference, in `unit`.
    pub origin: DVec3,
    /// The angle from east anticlockwise to the X axis, in radians.
    pub rotation: f64,
    /// The scale as the file gives it.
    pub scale: f64,
    /// The unit of map coordinates.
    pub unit: Unit,
    /// Takes the model's metres to metres on the map.
    pub map_from_model: DAffine3,
    /// What is doubtful about the conversion.
    pub problems: Vec<Problem>,
}

/// The position that an IfcSite states.
pub struct SitePosition {
    /// Degrees north.
    pub latitude: Option<f64>,
    /// Degrees east.
    pub longitude: Option<f64>,
    /// The height above sea level, in the model's unit of length.
    pub elevation: Option<f64>,
}

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
enum MapMessage<'a> {
    #[error(
        "The map's unit is named {symbol}, but its factor makes it {metres} m long. The name was followed."
    )]
    MapUnitContradiction { symbol: &'a str, metres: f64 },
    #[error(
        "Eastings of {eastings} and northings of {northings} are unlikely in {symbol}. The map's unit may be wrong."
    )]
    UnlikelyMapCoordinates {
        eastings: f64,
        northings: f64,
        symbol: &'a str,
    },
}

impl Model {
    /// Reads the model's georeferencing. Any part of it may be absent.
    pub fn georeferencing(&self) -> Georeferencing<'_> {
        let operation = self.all(class::IfcCoordinateOperation).next();
        let crs = operation
            .and_then(|operation| operation.target(attr::TargetCRS))
            .or_else(|| self.all(class::IfcCoordinateReferenceSystem).next())
            .map(Fields)
            .or_else(|| Fields::of_property_set(self, "ePSet_ProjectedCRS"));
        let operation = operation
            .map(Fields)
            .or_else(|| Fields::of_property_set(self, "ePSet_MapConversion"));
        Georeferencing {
            crs,
            operation: operation.map(|fields| Operation::read(fields, crs)),
            site: self.all(class::IfcSite).find_map(SitePosition::read),
            true_north: self
                .all(class::IfcGeometricRepresentationContext)
                .find_map(true_north),
        }
    }
}

impl Georeferencing<'_> {
    /// The conversion to a projected map, if the file has one.
    pub fn map_conversion(self) -> Option<MapConversion> {
        match self.operation? {
            Operation::Map(conversion) => Some(conversion),
            Operation::Geographic(_) => None,
        }
    }
}

impl<'m> Fields<'m> {
    /// The text of an attribute, or of the property of that name, unless it is blank.
    pub fn text(self, name: Attr) -> Option<String> {
        let text = self.get(name)?.string()?;
        if text.trim().is_empty() {
            return None;
        }
        Some(text.into())
    }

    fn of_property_set(model: &'m Model, name: &str) -> Option<Self> {
        let holders = model
            .all(class::IfcProject)
            .chain(model.all(class::IfcSite));
        let mut sets = holders.flat_map(|holder| holder.relating(class::IfcRelDefinesByProperties));
        let is_named = |set: &Entity| {
            set.text(attr::Name)
                .is_some_and(|own| own.eq_ignore_ascii_case(name))
        };
        sets.find(is_named).map(Self)
    }

    fn get(self, name: Attr) -> Option<oriel_step::Value<'m>> {
        if !self.0.is(class::IfcPropertySet) {
            return Some(self.0.get(name)?.untyped());
        }
        let mut properties = self.0.held_properties().into_iter();
        let property = properties.find(|it| it.text(attr::Name).as_deref() == Some(name.name()))?;
        Some(property.get(attr::NominalValue)?.untyped())
    }

    /// `names` are those that the number has in different classes and versions.
    fn number(self, names: &[Attr]) -> Option<f64> {
        names.iter().find_map(|&name| self.get(name)?.real())
    }
}

impl Operation {
    fn read(fields: Fields, crs: Option<Fields>) -> Self {
        let origin = DVec3::new(
            fields
                .number(&[attr::Eastings, attr::FirstCoordinate])
                .unwrap_or(0.0),
            fields
                .number(&[attr::Northings, attr::SecondCoordinate])
                .unwrap_or(0.0),
            fields
                .number(&[attr::OrthogonalHeight, attr::Height])
                .unwrap_or(0.0),
        );
        if crs.is_some_and(|crs| crs.0.is(class::IfcGeographicCRS)) {
            Self::Geographic([origin.x, origin.y])
        } else {
            Self::Map(MapConversion::read(fields, crs, origin))
        }
    }
}

impl MapConversion {
    /// The length of the map's unit in metres.
    pub fn unit_m(&self) -> f64 {
        self.unit.factor().unwrap_or(1.0)
    }

    fn read(fields: Fields, crs: Option<Fields>, origin: DVec3) -> Self {
        let model = fields.0.model();
        let abscissa = fields.number(&[attr::XAxisAbscissa]).unwrap_or(1.0);
        let ordinate = fields.number(&[attr::XAxisOrdinate]).unwrap_or(0.0);
        let scale = fields.number(&[attr::Scale]).unwrap_or(1.0);
        let mut conversion = Self {
            origin,
            rotation: ordinate.atan2(abscissa),
            scale,
            unit: map_unit(model, crs, scale),
            map_from_model: DAffine3::IDENTITY,
            problems: Vec::new(),
        };
        conversion.follow_name_of_unit(fields.0);
        conversion.doubt_coordinates(fields.0, crs);

        let map_from_world = DAffine3::from_scale_rotation_translation(
            axis_factors(fields) * conversion.true_scale(model),
            DQuat::from_rotation_z(conversion.rotation),
            origin * conversion.unit_m(),
        );
        conversion.map_from_model = map_from_world * model_from_world(fields.0).inverse();
        conversion
    }

    /// Scale should turn the model's unit into the map's, but exporters also write 1, or the
    /// inverse. This takes whichever reading leaves lengths about as they are.
    fn true_scale(&self, model: &Model) -> f64 {
        let ratio = self.unit_m() / model.scale().metres;
        let mut readings = [self.scale * ratio, self.scale, self.scale / ratio].into_iter();
        readings
            .find(|it| PLAUSIBLE_SCALE.contains(it))
            .unwrap_or(1.0)
    }

    /// Revit has written a unit named METER with the factor of a foot, where it meant metres.
    fn follow_name_of_unit(&mut self, record: Entity) {
        let metres = self.unit_m();
        let symbol = &self.unit.symbol;
        if let Some(named_metres) = units::metres_in(symbol)
            && (metres / named_metres - 1.0).abs() > SAME_UNIT_TOLERANCE
        {
            self.problems.push(notice(
                record,
                &MapMessage::MapUnitContradiction { symbol, metres },
            ));
            self.unit = Unit::new(symbol, named_metres);
        }
    }

    /// Finds millimetres that are declared as metres, and metres that are declared as millimetres.
    fn doubt_coordinates(&mut self, record: Entity, crs: Option<Fields>) {
        let largest = self.origin.truncate().abs().max_element();
        let largest_m = largest * self.unit_m();
        let name = crs.and_then(|crs| crs.text(attr::Name));
        let is_national = name.is_some_and(|name| name.starts_with("EPSG"));
        let would_suit_metres = (USUAL_COORDINATE_M..MAX_COORDINATE_M).contains(&largest);
        let is_too_small =
            is_national && would_suit_metres && largest_m < USUAL_COORDINATE_M / 10.0;
        if largest_m > MAX_COORDINATE_M || is_too_small {
            let message = MapMessage::UnlikelyMapCoordinates {
                eastings: self.origin.x,
                northings: self.origin.y,
                symbol: &self.unit.symbol,
            };
            self.problems.push(notice(record, &message));
        }
    }
}

fn notice(record: Entity, message: &MapMessage) -> Problem {
    Problem {
        record: Some(record.id()),
        ..Problem::new(Severity::Notice, message)
    }
}

/// The declared unit. Without one it is the project's, unless the scale is that from the project's
/// unit to metres.
fn map_unit(model: &Model, crs: Option<Fields>, scale: f64) -> Unit {
    if let Some(declared) = crs
        .and_then(|crs| crs.0.target(attr::MapUnit))
        .map(Unit::read)
        && declared.to_si.is_some()
    {
        return declared;
    }
    let of_project = model.unit_of(MeasureKind::LENGTH);
    if of_project.to_si.is_none() || PLAUSIBLE_SCALE.contains(&(scale / model.scale().metres)) {
        MeasureKind::LENGTH.si_unit()
    } else {
        of_project
    }
}

/// The scale of each axis, which IfcMapConversionScaled and its drafts give.
fn axis_factors(fields: Fields) -> DVec3 {
    let factor = |names: &[Attr]| match fields.number(names) {
        Some(factor) if PLAUSIBLE_SCALE.contains(&factor) => factor,
        _ => 1.0,
    };
    DVec3::new(
        factor(&[attr::FactorX]),
        factor(&[attr::FactorY, attr::ScaleY]),
        factor(&[attr::FactorZ, attr::ScaleZ]),
    )
}

/// The context's WorldCoordinateSystem. It says where the conversion's point of reference lies in
/// the model's coordinates.
fn model_from_world(conversion: Entity) -> DAffine3 {
    let world_of = |context: Entity| {
        let context = context.target(attr::ParentContext).unwrap_or(context);
        placement::axis_placement(context.target(attr::WorldCoordinateSystem)?).ok()
    };
    // The property set of IFC2X3 names no context.
    let context = conversion.target(attr::SourceCRS).or_else(|| {
        let mut contexts = conversion
            .model()
            .all(class::IfcGeometricRepresentationContext);
        contexts.find(|context| context.optional_real(attr::CoordinateSpaceDimension) == Some(3.0))
    });
    context.and_then(world_of).unwrap_or(DAffine3::IDENTITY)
}

fn true_north(context: Entity) -> Option<f64> {
    let direction = context.target(attr::TrueNorth)?;
    match direction.reals(attr::DirectionRatios).ok()?[..] {
        [x, y, ..] => Some(x.atan2(y)),
        _ => None,
    }
}

impl SitePosition {
    fn read(site: Entity) -> Option<Self> {
        Some(Self {
            latitude: compound_degrees(site.get(attr::RefLatitude)?),
            longitude: site.get(attr::RefLongitude).and_then(compound_degrees),
            elevation: site.optional_real(attr::RefElevation),
        })
    }
}
