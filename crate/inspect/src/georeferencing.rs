//! Where on Earth the model lies, as rows to show.

use crate::number::{number_text, rounded, unsigned_degrees_text};
use crate::property::Property;
use crate::units::{Formatter, Unit};
use crate::value::Value;
use glam::{DAffine3, DMat4};
use oriel_ifc::georeferencing::{Fields, MapConversion, Operation, SitePosition};
use oriel_ifc::units::{self, MeasureKind};
use oriel_ifc::value::Measure;
use oriel_ifc::{Attr, attr};
use serde::Serialize;

/// A billionth of a degree is a tenth of a millimetre on Earth.
const DEGREE_DECIMALS: i32 = 9;

/// The attributes of a reference system, each with its code and its English name.
const CRS_ROWS: [(Attr, &str, &str); 7] = [
    (attr::Name, "reference-system", "Reference system"),
    (attr::Description, "description", "Description"),
    (attr::GeodeticDatum, "geodetic-datum", "Geodetic datum"),
    (attr::VerticalDatum, "vertical-datum", "Vertical datum"),
    (attr::MapProjection, "map-projection", "Map projection"),
    (attr::MapZone, "map-zone", "Map zone"),
    (attr::PrimeMeridian, "prime-meridian", "Prime meridian"),
];

/// Where on Earth a model lies.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct Georeferencing {
    /// The coordinate reference system, such as `EPSG:25832`.
    #[serde(skip_serializing_if = "Option::is_none")]
    crs: Option<String>,
    /// Takes the model's metres to the map's (east, north, height): 4×4, by columns. Only a model
    /// with a map conversion has it.
    #[cfg_attr(feature = "typescript", ts(as = "Option<Vec<f64>>"))]
    #[serde(skip_serializing_if = "Option::is_none")]
    map_from_model: Option<[f64; 16]>,
    /// The unit in which map coordinates are given.
    #[serde(skip_serializing_if = "Option::is_none")]
    map_unit: Option<Unit>,
    /// The site's latitude, in degrees north.
    #[serde(skip_serializing_if = "Option::is_none")]
    latitude: Option<f64>,
    /// The site's longitude, in degrees east.
    #[serde(skip_serializing_if = "Option::is_none")]
    longitude: Option<f64>,
    /// The angle from the Y axis clockwise to true north, in degrees.
    #[serde(skip_serializing_if = "Option::is_none")]
    true_north: Option<f64>,
    /// All of it as rows: datums, zone, eastings, rotation, scale, site elevation, true north.
    properties: Vec<Property>,
}

impl Georeferencing {
    /// `None` if the file says nothing of it.
    pub(crate) fn new(formatter: Formatter, map_from_model: Option<DAffine3>) -> Option<Self> {
        let declared = formatter.model.georeferencing();
        let mut written = Self {
            map_from_model: map_from_model.map(|it| DMat4::from(it).to_cols_array()),
            true_north: declared.true_north.map(f64::to_degrees),
            ..Self::default()
        };
        if let Some(crs) = declared.crs {
            written.add_crs(crs);
        }
        match declared.operation {
            Some(Operation::Map(conversion)) => written.add_conversion(conversion),
            Some(Operation::Geographic([first, second])) => {
                written.add("first-coordinate", "First coordinate", pure_number(first));
                written.add(
                    "second-coordinate",
                    "Second coordinate",
                    pure_number(second),
                );
            }
            None => {}
        }
        if let Some(site) = declared.site {
            written.add_site(&site, formatter);
        }
        if let Some(radians) = declared.true_north {
            written.add("true-north", "True north, clockwise from Y", angle(radians));
        }
        (!written.properties.is_empty()).then_some(written)
    }

    fn add(&mut self, code: &'static str, name: &str, value: Value) {
        self.properties.push(Property::coded(code, name, value));
    }

    fn add_crs(&mut self, crs: Fields) {
        self.crs = crs.text(attr::Name);
        for (attribute, code, name) in CRS_ROWS {
            if let Some(text) = crs.text(attribute) {
                self.add(code, name, Value::of_text(text));
            }
        }
    }

    fn add_conversion(&mut self, conversion: MapConversion) {
        let MapConversion {
            origin,
            rotation,
            scale,
            unit,
            ..
        } = conversion;
        let length = |number| measure(number, MeasureKind::LENGTH, unit.clone());
        self.add("eastings", "Eastings", length(origin.x));
        self.add("northings", "Northings", length(origin.y));
        self.add("orthogonal-height", "Orthogonal height", length(origin.z));
        self.add("rotation", "Rotation, anticlockwise", angle(rotation));
        // Every digit of a map's scale matters.
        let scale = Value {
            text: number_text(scale),
            ..pure_number(scale)
        };
        self.add("scale", "Scale", scale);
        self.map_unit = Some(unit.into());
    }

    fn add_site(&mut self, site: &SitePosition, formatter: Formatter) {
        self.latitude = site.latitude;
        self.longitude = site.longitude;
        if let Some(degrees) = site.latitude {
            let hemisphere = if degrees < 0.0 { 'S' } else { 'N' };
            self.add("latitude", "Latitude", position(degrees, hemisphere));
        }
        if let Some(degrees) = site.longitude {
            let hemisphere = if degrees < 0.0 { 'W' } else { 'E' };
            self.add("longitude", "Longitude", position(degrees, hemisphere));
        }
        if let Some(elevation) = site.elevation {
            self.add(
                "site-elevation",
                "Site elevation",
                formatter.length(elevation),
            );
        }
    }
}

fn measure(number: f64, kind: MeasureKind, unit: units::Unit) -> Value {
    Value::of_measure(&Measure { number, kind, unit })
}

fn pure_number(number: f64) -> Value {
    measure(number, MeasureKind::NUMBER, MeasureKind::NUMBER.si_unit())
}

fn angle(radians: f64) -> Value {
    let degrees = rounded(radians.to_degrees(), DEGREE_DECIMALS);
    measure(
        degrees,
        MeasureKind::PLANE_ANGLE,
        units::Unit::new("°", 1f64.to_radians()),
    )
}

fn position(degrees: f64, hemisphere: char) -> Value {
    Value::of_compound_angle(
        degrees,
        format!("{} {hemisphere}", unsigned_degrees_text(degrees)),
    )
}
