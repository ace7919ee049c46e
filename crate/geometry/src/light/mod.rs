//! IfcLightSource and its subtypes.

mod goniometric;

use crate::style::rgb;
use glam::{DAffine3, DVec3, Vec3};
use oriel_ifc::{Cause, Entity, Fault, Usage, attr, class, placement};
use oriel_scene::{Cone, Details, Light, LightKind, linear_from_srgb};
use rustc_hash::FxHashSet;

/// Upper bounds that keep a light's figures, and their products, within an f32. No real light comes
/// near them.
const MAX_INTENSITY: f64 = 1e6;
const MAX_ATTENUATION: f64 = 1e30;
const MAX_RADIUS_M: f64 = 1e9;
const MAX_CONCENTRATION: f64 = 1e4;

/// The lights of one stream.
#[derive(Default)]
pub(crate) struct Lights {
    /// The ids of the distributions that the stream has.
    sent: FxHashSet<u32>,
}

impl Lights {
    pub fn add(
        &mut self,
        source: Entity,
        fixture: Entity,
        world_from_item: &DAffine3,
        details: &mut Details,
    ) -> Result<(), Fault> {
        let colour = Vec3::from(rgb(source.entity(attr::LightColour)?)?.map(linear_from_srgb));
        let share = |name| {
            source
                .optional_real(name)
                .map(|share| share.clamp(0.0, MAX_INTENSITY) as f32)
        };
        let intensity = share(attr::Intensity);
        let ambient = share(attr::AmbientIntensity);
        let mut light = Light {
            colour: (colour * intensity.unwrap_or(1.0)).into(),
            ambient: (colour * ambient.unwrap_or(0.0)).into(),
            position: world_from_item.translation.into(),
            direction: Vec3::NEG_Z.into(),
            kind: LightKind::Directional,
            fixture: fixture.id(),
        };
        if source.is(class::IfcLightSourceDirectional) || source.is(class::IfcLightSourceSpot) {
            light.direction = unit(
                world_from_item
                    .transform_vector3(placement::direction(source.entity(attr::Orientation)?)?),
            );
        }
        if source.is(class::IfcLightSourceAmbient) {
            // It has no direction, so either attribute can only mean the same thing.
            let level = ambient
                .filter(|&level| level > 0.0)
                .or(intensity)
                .or(ambient)
                .unwrap_or(1.0);
            light.kind = LightKind::Ambient;
            light.ambient = (colour * level).into();
        } else if source.is(class::IfcLightSourcePositional) {
            light.position = world_from_item
                .transform_point3(placement::point(source.entity(attr::Position)?)?)
                .into();
            light.kind = point_kind(source, world_from_item.matrix3.determinant().abs().cbrt())?;
        } else if source.is(class::IfcLightSourceGoniometric) {
            self.distribute(source, world_from_item, &mut light, details)?;
        } else if !source.is(class::IfcLightSourceDirectional) {
            return Err(source.fault(Cause::Unsupported(Usage::Light)));
        }
        details.lights.push(light);
        Ok(())
    }
}

/// The attenuation terms count distance in the file's unit, and grow with a mapped item as its
/// radius does.
fn point_kind(source: Entity, growth: f64) -> Result<LightKind, Fault> {
    let unit_m = source.scale().metres * growth;
    let term = |name, power| {
        (source.optional_real(name).unwrap_or(0.0).max(0.0) / unit_m.powi(power))
            .min(MAX_ATTENUATION) as f32
    };
    Ok(LightKind::Point {
        radius_m: (source.positive_length(attr::Radius)? * growth).min(MAX_RADIUS_M) as f32,
        attenuation: [
            term(attr::ConstantAttenuation, 0),
            term(attr::DistanceAttenuation, 1),
            term(attr::QuadricAttenuation, 2),
        ],
        cone: if source.is(class::IfcLightSourceSpot) {
            Some(cone(source)?)
        } else {
            None
        },
    })
}

fn cone(spot: Entity) -> Result<Cone, Fault> {
    let spread_rad = spot.angle(attr::SpreadAngle)?.min(std::f64::consts::PI);
    if spread_rad <= 0.0 {
        return Err(spot.fault(Cause::OutOfRange(attr::SpreadAngle)));
    }
    Ok(Cone {
        beam_rad: spot
            .optional_angle(attr::BeamWidthAngle)
            .unwrap_or(spread_rad)
            .clamp(0.0, spread_rad) as f32,
        spread_rad: spread_rad as f32,
        concentration: spot
            .optional_real(attr::ConcentrationExponent)
            .unwrap_or(0.0)
            .clamp(0.0, MAX_CONCENTRATION) as f32,
    })
}

fn unit(direction: DVec3) -> [f32; 3] {
    direction.normalize_or(DVec3::NEG_Z).as_vec3().into()
}
