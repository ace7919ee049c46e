//! Where on Earth the model lies.

use super::number::compound_degrees;
use super::summary::in_words;
use super::units::Unit;
use super::value::Value;
use super::{Property, Reader, UnitSystem};
use crate::prelude::*;
use crate::{Attr, Entity, Model, attr, class};
use glam::{DMat4, DQuat, DVec3};
use serde::Serialize;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Georeferencing {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub crs: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub map_from_model: Option<[f64; 16]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub map_unit: Option<Unit>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub latitude: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub longitude: Option<f64>,
    pub properties: Vec<Property>,
}

/// A record of IFC4, or the property set that stands for it in IFC2X3.
#[derive(Clone, Copy)]
struct Fields<'m>(Entity<'m>);

impl<'m> Fields<'m> {
    fn in_property_set(model: &'m Model, name: &str) -> Option<Self> {
        let places = model
            .all(class::IfcProject)
            .chain(model.all(class::IfcSite));
        let mut sets = places.flat_map(|place| place.relating(class::IfcRelDefinesByProperties));
        sets.find(|set| {
            set.text(attr::Name)
                .is_some_and(|own| own.eq_ignore_ascii_case(name))
        })
        .map(Self)
    }

    fn get(self, name: Attr) -> Option<oriel_step::Value<'m>> {
        let is_named =
            |property: &Entity| property.text(attr::Name).as_deref() == Some(name.name());
        let value = match self.0.is(class::IfcPropertySet) {
            true => self
                .0
                .held_properties()
                .into_iter()
                .find(is_named)?
                .get(attr::NominalValue),
            false => self.0.get(name),
        };
        Some(value?.untyped())
    }

    fn number(self, names: &[Attr]) -> Option<f64> {
        names.iter().find_map(|&name| self.get(name)?.real())
    }

    fn text(self, name: Attr) -> Option<String> {
        self.get(name)?
            .string()
            .filter(|text| !text.trim().is_empty())
            .map(Into::into)
    }
}

pub trait GeoreferencingOfModel: Sized {
    fn georeferencing(&self, system: UnitSystem) -> Option<Georeferencing>;
}

impl GeoreferencingOfModel for Model {
    fn georeferencing(&self, system: UnitSystem) -> Option<Georeferencing> {
        let reader = Reader {
            model: self,
            system,
        };
        let operation = self.all(class::IfcCoordinateOperation).next();
        let crs = operation
            .and_then(|it| it.target(attr::TargetCRS))
            .or_else(|| self.all(class::IfcCoordinateReferenceSystem).next());
        let crs = crs
            .map(Fields)
            .or_else(|| Fields::in_property_set(self, "ePSet_ProjectedCRS"));
        let mut found = Georeferencing::default();
        if let Some(crs) = crs {
            found.add_crs(crs);
        }
        if let Some(conversion) = operation
            .map(Fields)
            .or_else(|| Fields::in_property_set(self, "ePSet_MapConversion"))
        {
            found.add_conversion(conversion, crs);
        }
        if let Some(site) = self
            .all(class::IfcSite)
            .find(|site| site.get(attr::RefLatitude).is_some())
        {
            found.add_site(site, reader);
        }
        let north = self
            .all(class::IfcGeometricRepresentationContext)
            .find_map(|it| {
                it.target(attr::TrueNorth)?
                    .reals(attr::DirectionRatios)
                    .ok()
            });
        if let Some(&[x, y, ..]) = north.as_deref() {
            found.add(
                "True north, clockwise from Y",
                Value::of_number(super::number::rounded(x.atan2(y).to_degrees(), 9), "°"),
            );
        }
        (!found.properties.is_empty()).then_some(found)
    }
}

impl Georeferencing {
    fn add(&mut self, name: &str, value: Value) {
        self.properties.push(Property::single(name, value));
    }

    fn add_crs(&mut self, crs: Fields) {
        self.crs = crs.text(attr::Name);
        for name in [
            attr::Name,
            attr::Description,
            attr::GeodeticDatum,
            attr::VerticalDatum,
            attr::MapProjection,
            attr::MapZone,
            attr::PrimeMeridian,
        ] {
            let label = if name == attr::Name {
                "Reference system".into()
            } else {
                in_words(name.name())
            };
            self.properties.extend(
                crs.text(name)
                    .map(|text| Property::single(&label, Value::of_text(text))),
            );
        }
    }

    fn add_conversion(&mut self, conversion: Fields, crs: Option<Fields>) {
        let model = conversion.0.model();
        let number = |names: &[Attr], usual| conversion.number(names).unwrap_or(usual);
        let origin = DVec3::new(
            number(&[attr::Eastings, attr::FirstCoordinate], 0.0),
            number(&[attr::Northings, attr::SecondCoordinate], 0.0),
            number(&[attr::OrthogonalHeight, attr::Height], 0.0),
        );
        if crs.is_some_and(|crs| crs.0.is(class::IfcGeographicCRS)) {
            self.add("First coordinate", Value::of_number(origin.x, ""));
            return self.add("Second coordinate", Value::of_number(origin.y, ""));
        }
        let rotation =
            number(&[attr::XAxisOrdinate], 0.0).atan2(number(&[attr::XAxisAbscissa], 1.0));
        let scale = number(&[attr::Scale], 1.0);
        let unit = map_unit(model, crs, scale);
        for (name, coordinate) in ["Eastings", "Northings", "Orthogonal height"]
            .into_iter()
            .zip(origin.to_array())
        {
            self.add(name, Value::of_number(coordinate, &unit.symbol));
        }
        self.add(
            "Rotation, anticlockwise",
            Value::of_number(super::number::rounded(rotation.to_degrees(), 9), "°"),
        );
        self.add(
            "Scale",
            Value {
                text: super::number_text(scale),
                ..Value::of_number(scale, "")
            },
        );

        // Scale should turn the model's unit into the map's, but exporters also write 1, or the inverse.
        let ratio = unit.factor / model.scale().metres;
        let stretch = [scale * ratio, scale, scale / ratio]
            .into_iter()
            .find(|it| (0.9..1.1).contains(it))
            .unwrap_or(1.0);
        let factors = [
            [attr::FactorX; 2],
            [attr::FactorY, attr::ScaleY],
            [attr::FactorZ, attr::ScaleZ],
        ];
        let factors = DVec3::from(factors.map(|names| {
            conversion
                .number(&names)
                .filter(|it| (0.9..1.1).contains(it))
                .unwrap_or(1.0)
        }));
        let origin_m = origin * unit.factor;
        let matrix = DMat4::from_scale_rotation_translation(
            factors * stretch,
            DQuat::from_rotation_z(rotation),
            origin_m,
        );
        let matrix = if is_in_map_coordinates(model, origin_m) {
            DMat4::IDENTITY
        } else {
            matrix
        };
        self.map_from_model = matrix.is_finite().then(|| matrix.to_cols_array());
        self.map_unit = Some(unit);
    }

    fn add_site(&mut self, site: Entity, reader: Reader) {
        let degrees = |name| site.reals(name).ok().map(|parts| compound_degrees(&parts));
        (self.latitude, self.longitude) = (degrees(attr::RefLatitude), degrees(attr::RefLongitude));
        for (name, angle, letters) in [
            ("Latitude", self.latitude, ['N', 'S']),
            ("Longitude", self.longitude, ['E', 'W']),
        ] {
            self.properties.extend(angle.map(|angle| {
                Property::single(name, Value::of_compound_angle(angle, Some(letters)))
            }));
        }
        if let Some(elevation) = site.optional_real(attr::RefElevation) {
            self.add(
                "Site elevation",
                reader.number(elevation, "IfcLengthMeasure", None),
            );
        }
    }
}

/// The declared unit; or else the project's, unless the scale is that from the project's unit to metres.
fn map_unit(model: &Model, crs: Option<Fields>, scale: f64) -> Unit {
    let declared = crs
        .and_then(|crs| crs.0.target(attr::MapUnit))
        .map(Unit::of)
        .filter(|unit| unit.factor.is_normal());
    let is_to_metres = (0.9..1.1).contains(&(scale / model.scale().metres));
    let system = if is_to_metres {
        UnitSystem::Metric
    } else {
        UnitSystem::File
    };
    declared.unwrap_or_else(|| Reader { model, system }.unit(1))
}

/// Some exporters put the map's offset into the site's placement as well. It must count once.
fn is_in_map_coordinates(model: &Model, map_origin_m: DVec3) -> bool {
    let distance = map_origin_m.truncate().length();
    let mut origins = model
        .all(class::IfcSite)
        .chain(model.all(class::IfcProduct).take(64))
        .filter_map(|it| it.origin_m());
    distance > 50_000.0
        && origins.any(|origin| (origin - map_origin_m).truncate().length() < distance / 20.0)
}
