//! One lamp: the light that it sends to a point, and what stands in that light's way.

use super::faces::Crossing;
use super::scene::{CLEARANCE_M, FARTHEST_M, Scene, Sightline};
use crate::lighting::{FULL_LUX, KILOLUMEN, PlacedLight};
use glam::Vec3A;
use oriel_scene::{Cone, Distribution, Light, LightKind};
use std::f32::consts::{PI, TAU};
use std::rc::Rc;

/// Within this distance of a lamp, its housing casts no shadow.
const HOUSING_REACH_M: f32 = 1.5;
/// A lamp that lies inside a solid shines out through the faces that are this near. Few models cut
/// holes for their downlights.
const RECESS_M: f32 = 0.1;
/// The inverse-square law is cut off at the square of 10 cm.
const LEAST_SQUARED_DISTANCE: f32 = 0.01;

pub(super) struct Lamp {
    pub light: Light,
    pub position: Vec3A,
    pub direction: Vec3A,
    /// With the lamp's flux in lumens.
    distribution: Option<(Rc<Distribution>, f32)>,
    /// The parts of its housing, sorted.
    pub housing: Vec<usize>,
}

/// The light that would arrive at a point if nothing were in its way.
pub(super) struct Arrival {
    /// The direction in which it travels.
    pub direction: Vec3A,
    pub distance_m: f32,
    /// The factor on the lamp's colours.
    pub strength: f32,
}

/// A face in the way of a lamp's light.
#[derive(Clone, Copy)]
pub(super) struct Obstacle {
    pub distance_m: f32,
    /// Zero if it is opaque.
    pub passes: Vec3A,
    pub is_exit: bool,
    part: usize,
}

impl Obstacle {
    pub fn is_opaque(&self) -> bool {
        self.passes == Vec3A::ZERO
    }
}

impl Lamp {
    pub fn new(
        scene: &Scene,
        placed: &PlacedLight,
        distribution: Option<Rc<Distribution>>,
    ) -> Self {
        let light = placed.light.clone();
        let flux_lm = match light.kind {
            LightKind::Goniometric { flux_lm, .. } => flux_lm,
            _ => None,
        };
        Self {
            position: scene.faces.local(light.position.into()),
            direction: light.direction.into(),
            distribution: distribution.map(|it| {
                let flux_lm = flux_lm.unwrap_or(it.flux_lm);
                (it, flux_lm)
            }),
            housing: Vec::new(),
            light,
        }
    }

    pub fn is_directional(&self) -> bool {
        self.light.kind == LightKind::Directional
    }

    pub fn reach_m(&self) -> f32 {
        match self.light.kind {
            LightKind::Point { radius_m, .. } => radius_m.min(FARTHEST_M),
            _ => FARTHEST_M,
        }
    }

    /// Returns the largest angle from its axis at which it sends any light.
    pub fn widest_rad(&self) -> f32 {
        if let LightKind::Point {
            cone: Some(cone), ..
        } = self.light.kind
        {
            return cone.spread_rad;
        }
        let Some((distribution, _)) = &self.distribution else {
            return PI;
        };
        let planes = distribution.candela_per_klm.chunks(Distribution::ANGLES);
        let last_lit = planes.filter_map(|plane| plane.iter().rposition(|&candela| candela > 0.0));
        (last_lit.max().unwrap_or(0) + 1) as f32 * PI / (Distribution::ANGLES - 1) as f32
    }

    /// It follows `add_lamps` in `shaders/lighting.wgsl`.
    pub fn arrival(&self, point: Vec3A) -> Arrival {
        if self.is_directional() {
            return Arrival {
                direction: self.direction,
                distance_m: FARTHEST_M,
                strength: 1.0,
            };
        }
        let distance_m = point.distance(self.position).max(1e-4);
        let direction = (point - self.position) / distance_m;
        let strength = match self.light.kind {
            LightKind::Point { radius_m, .. } if distance_m > radius_m => 0.0,
            LightKind::Point {
                attenuation, cone, ..
            } => {
                let powers = Vec3A::new(1.0, distance_m, distance_m * distance_m);
                let focus = cone.map_or(1.0, |cone| self.focus(cone, direction));
                focus / Vec3A::from(attenuation).dot(powers).max(1.0)
            }
            _ => {
                let squared = (distance_m * distance_m).max(LEAST_SQUARED_DISTANCE);
                self.candela(direction) / squared / FULL_LUX
            }
        };
        Arrival {
            direction,
            distance_m,
            strength,
        }
    }

    /// Returns the light that an arrival puts on a surface, direct and ambient.
    pub fn irradiance(&self, arrival: &Arrival, normal: Vec3A) -> Vec3A {
        let direct = Vec3A::from(self.light.colour) * (-normal.dot(arrival.direction)).max(0.0);
        // The ambient part of a directional light is the whole scene's.
        let ambient = match self.is_directional() {
            true => Vec3A::ZERO,
            false => self.light.ambient.into(),
        };
        (direct + ambient) * arrival.strength
    }

    /// Lists what lies along a ray from the lamp, nearest first. It looks as far as `reach_m`, but
    /// only to `beyond` of the first opaque face's distance.
    pub fn find_obstacles(
        &self,
        scene: &Scene,
        line: Sightline,
        reach_m: f32,
        beyond: impl Fn(f32) -> f32,
        found: &mut Vec<Obstacle>,
    ) {
        found.clear();
        scene
            .faces
            .cross(line.start, line.direction, reach_m, |crossing| {
                let Some(obstacle) = self.obstacle(scene, line, &crossing) else {
                    return f32::INFINITY;
                };
                found.push(obstacle);
                match obstacle.is_opaque() {
                    true => beyond(obstacle.distance_m),
                    false => f32::INFINITY,
                }
            });
        found.sort_unstable_by(|a, b| a.distance_m.total_cmp(&b.distance_m));
        // A ray through an edge meets both of its triangles.
        found.dedup_by(|b, a| {
            a.part == b.part && a.is_exit == b.is_exit && b.distance_m - a.distance_m < CLEARANCE_M
        });
    }

    #[inline]
    fn obstacle(&self, scene: &Scene, line: Sightline, crossing: &Crossing) -> Option<Obstacle> {
        let distance_m = crossing.distance_m;
        if !self.is_directional() && distance_m < HOUSING_REACH_M {
            let height_m = -distance_m * crossing.normal.dot(line.direction);
            let least_m = if crossing.is_exit {
                RECESS_M
            } else {
                CLEARANCE_M
            };
            if height_m < least_m || self.housing.binary_search(&crossing.part).is_ok() {
                return None;
            }
        }
        Some(Obstacle {
            distance_m,
            passes: scene.passes(crossing, line.start + line.direction * distance_m)?,
            is_exit: crossing.is_exit,
            part: crossing.part,
        })
    }

    fn focus(&self, cone: Cone, ray: Vec3A) -> f32 {
        let cosine = ray.dot(self.direction).clamp(-1.0, 1.0);
        let fading_rad = (cone.spread_rad - cone.beam_rad).max(1e-5);
        let edge = ((cone.spread_rad - cosine.acos()) / fading_rad).clamp(0.0, 1.0);
        edge * cosine.max(1e-6).powf(cone.concentration)
    }

    fn candela(&self, ray: Vec3A) -> f32 {
        let (
            LightKind::Goniometric {
                across,
                is_mirrored,
                ..
            },
            Some((distribution, flux_lm)),
        ) = (self.light.kind, &self.distribution)
        else {
            return 0.0;
        };
        let across = Vec3A::from(across);
        let sideways = ray.dot(across.cross(self.direction)) * if is_mirrored { -1.0 } else { 1.0 };
        let turns = (sideways.atan2(ray.dot(across)) / TAU).rem_euclid(1.0);
        let half_turns = ray.dot(self.direction).clamp(-1.0, 1.0).acos() / PI;
        distribution.candela_at(turns, half_turns) * flux_lm / KILOLUMEN
    }
}
