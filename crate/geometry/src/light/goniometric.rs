//! IfcLightSourceGoniometric: a lamp with a measured distribution.

use super::{Lights, unit};
use crate::style::rgb;
use glam::{DAffine3, Mat3, Vec3};
use oriel_ifc::{Cause, Entity, Fault, Flaw, Limit, Scale, attr, class, placement};
use oriel_photometry::{MeasuredPlane, PlaneSystem, resample};
use oriel_scene::{Details, Light, LightKind, Photometry, PhotometrySource, linear_from_srgb};

/// A flux is held below this, so that it fits an f32.
const MAX_FLUX_LM: f64 = 1e12;

/// The most distributions in a stream. Each takes 21 KB, however short its record.
const MOST_DISTRIBUTIONS: usize = 4096;

impl Lights {
    pub(super) fn distribute(
        &mut self,
        source: Entity,
        world_from_item: &DAffine3,
        light: &mut Light,
        details: &mut Details,
    ) -> Result<(), Fault> {
        let frame = *world_from_item * placement::axis_placement(source.entity(attr::Position)?)?;
        let tint = tint(source)?;
        let data = source.entity(attr::LightDistributionDataSource)?;
        if !self.sent.contains(&data.id()) {
            if self.sent.len() == MOST_DISTRIBUTIONS {
                return Err(data.fault(Cause::Limit(Limit::LightDistributions)));
            }
            details.photometries.push(Photometry {
                id: data.id(),
                source: photometry(data)?,
            });
            self.sent.insert(data.id());
        }
        let flux_lm = source
            .optional_real(attr::LuminousFlux)
            .filter(|&flux| flux > 0.0);
        *light = Light {
            colour: (Vec3::from(light.colour) * tint).into(),
            ambient: (Vec3::from(light.ambient) * tint).into(),
            position: frame.translation.into(),
            direction: unit(-frame.matrix3.z_axis),
            kind: LightKind::Goniometric {
                photometry: data.id(),
                flux_lm: flux_lm.map(|flux| {
                    (flux * prefix_of(source, "LUMINOUSFLUXUNIT")).min(MAX_FLUX_LM) as f32
                }),
                across: unit(frame.matrix3.x_axis),
                is_mirrored: frame.matrix3.determinant() < 0.0,
            },
            fixture: light.fixture,
        };
        Ok(())
    }
}

/// The project's IfcNamedUnit of a kind.
fn named_unit<'m>(owner: Entity<'m>, kind: &str) -> Option<Entity<'m>> {
    Scale::assignment(owner.model())?
        .entities(attr::Units)
        .flatten()
        .find(|unit| unit.word(attr::UnitType).as_deref() == Some(kind))
}

fn prefix_of(owner: Entity, kind: &str) -> f64 {
    named_unit(owner, kind)
        .and_then(|unit| Scale::prefix(&unit.word(attr::Prefix)?))
        .unwrap_or(1.0)
}

fn tint(source: Entity) -> Result<Vec3, Fault> {
    if let Some(appearance) = source.optional_entity(attr::ColourAppearance)? {
        return Ok(rgb(appearance)?.map(linear_from_srgb).into());
    }
    // Exporters write 0 where they do not know.
    let kelvin = source
        .optional_real(attr::ColourTemperature)
        .filter(|&kelvin| kelvin > 0.0);
    Ok(kelvin.map_or(Vec3::ONE, |kelvin| black_body(kelvin as f32)))
}

/// Linear sRGB with a luminance of 1, by Krystek's approximation of the Planckian locus.
fn black_body(kelvin: f32) -> Vec3 {
    const RGB_FROM_XYZ: Mat3 = Mat3::from_cols_array(&[
        3.2406, -0.9689, 0.0557, -1.5372, 1.8758, -0.2040, -0.4986, 0.0415, 1.0570,
    ]);
    let t = kelvin.clamp(1000.0, 15000.0);
    let u = (0.860_117_8 + 1.541_182_5e-4 * t + 1.286_412e-7 * t * t)
        / (1.0 + 8.424_202e-4 * t + 7.081_452e-7 * t * t);
    let v = (0.317_398_7 + 4.228_062e-5 * t + 4.204_817e-8 * t * t)
        / (1.0 - 2.897_418e-5 * t + 1.614_560_5e-7 * t * t);
    (RGB_FROM_XYZ * Vec3::new(1.5 * u / v, 1.0, (4.0 - u - 10.0 * v) / (2.0 * v))).max(Vec3::ZERO)
}

fn photometry(data: Entity) -> Result<PhotometrySource, Fault> {
    if data.is(class::IfcExternalReference) {
        let name = [
            attr::Location,
            attr::Identification,
            attr::ItemReference,
            attr::Name,
        ]
        .into_iter()
        .find_map(|name| data.text(name));
        return name
            .map(|name| PhotometrySource::Reference(name.into()))
            .ok_or_else(|| data.fault(Cause::Missing(attr::Location)));
    }
    let system = match data.word(attr::LightDistributionCurve).as_deref() {
        Some("TYPE_A") => PlaneSystem::A,
        Some("TYPE_B") => PlaneSystem::B,
        _ => PlaneSystem::C,
    };
    let scale = intensity_scale(data);
    let planes = data
        .entities(attr::DistributionData)
        .map(|row| plane(row?, scale))
        .collect::<Result<_, _>>()?;
    resample(system, planes, 1000.0)
        .map(PhotometrySource::Table)
        .map_err(|_| data.fault(Cause::Invalid(Flaw::NoIntensities)))
}

/// What the project's unit of intensity is in cd/klm, which is also the standard's usual one.
fn intensity_scale(data: Entity) -> f64 {
    let Some(derived) = named_unit(data, "LUMINOUSINTENSITYDISTRIBUTIONUNIT") else {
        return 1.0;
    };
    let factor = |element: Entity| {
        let prefix = Scale::prefix(&element.entity(attr::Unit).ok()?.word(attr::Prefix)?)?;
        Some(prefix.powi(element.optional_real(attr::Exponent)? as i32))
    };
    1000.0
        * derived
            .entities(attr::Elements)
            .flatten()
            .filter_map(factor)
            .product::<f64>()
}

fn plane(row: Entity, scale: f64) -> Result<MeasuredPlane, Fault> {
    // Rounded, so that a quarter turn written in radians is exactly 90°.
    let degrees =
        |angle: f64| (((angle * row.scale().radians).to_degrees() * 100.0).round() / 100.0) as f32;
    let samples = row
        .reals(attr::SecondaryPlaneAngle)?
        .into_iter()
        .zip(row.reals(attr::LuminousIntensity)?);
    Ok(MeasuredPlane {
        angle_deg: degrees(row.real(attr::MainPlaneAngle)?),
        samples: samples
            .map(|(angle, intensity)| (degrees(angle), (intensity * scale) as f32))
            .collect(),
    })
}
