//! Traces one lamp's map, a row at a time.
//!
//! First each texel gets one ray from the lamp's centre. Where neighbouring rays end far apart there
//! is the edge of a shadow. The texels around it are then traced again from all over the lamp.

use super::lamp::{Lamp, Obstacle};
use super::map::{LampMap, Projection, Reach, SHARE_STEPS};
use super::scene::{CLEARANCE_M, FARTHEST_M, Scene, Sightline};
use glam::Vec3A;
use std::f32::consts::PI;

/// IFC gives no lamp a size. Each is taken to be a ball of this radius, and a directional light a
/// disc that is seen under twice this angle.
const LAMP_RADIUS_M: f32 = 0.05;
const DIRECTIONAL_RADIUS_RAD: f32 = 0.008;
/// Light is let into an opaque thing by up to so many texels, but no farther than its middle.
const SLACK_TEXELS: f32 = 2.0;
/// Neighbouring rays that end more than so many texels apart are at the edge of a shadow.
const EDGE_TEXELS: f32 = 6.0;
/// The most texels by which a penumbra reaches to each side.
const PENUMBRA_TEXELS: usize = 20;
/// Rays go this many texels beyond a lamp's beam, since a lookup may stray there.
const BEAM_MARGIN_TEXELS: f32 = 4.0;
/// So many surfaces behind each other are tried for one that lies in the penumbra.
const MOST_RECEIVERS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edges {
    Hard,
    Soft,
}

pub(super) struct ShadowJob {
    map: LampMap,
    edges: Edges,
    /// The rows of the first pass and then those of the second.
    next_row: usize,
    /// The least cosine between the lamp's axis and a ray that is worth tracing.
    least_cosine: f32,
    /// Where each ray of the first pass ended. It is zero for one that was not traced.
    ends_m: Vec<f32>,
    is_in_penumbra: Vec<bool>,
    /// Offsets from the lamp's centre, or for a directional light from a point 1 m away.
    samples: Vec<Vec3A>,
    obstacles: Vec<Obstacle>,
}

impl ShadowJob {
    pub fn new(scene: &Scene, lamp: &Lamp, projection: Projection, edges: Edges) -> Self {
        let widest_rad = lamp.widest_rad() + BEAM_MARGIN_TEXELS * projection.texel_m(1.0);
        Self {
            map: LampMap {
                projection,
                texels: Vec::new(),
            },
            edges,
            next_row: 0,
            least_cosine: if widest_rad < PI {
                widest_rad.cos()
            } else {
                f32::MIN
            },
            ends_m: Vec::new(),
            is_in_penumbra: Vec::new(),
            samples: samples_of(scene, lamp),
            obstacles: Vec::new(),
        }
    }

    /// Traces one row, and returns whether there are more.
    pub fn step(&mut self, scene: &Scene, lamp: &Lamp) -> bool {
        let side = self.map.projection.side;
        let row = self.next_row % side;
        if self.next_row == side {
            self.find_penumbras(lamp);
        }
        for column in 0..side {
            let ray = self.map.projection.ray(lamp, column, row);
            let index = row * side + column;
            if self.next_row < side {
                let reach = self.hard_reach(scene, lamp, ray);
                self.ends_m.push(reach.partial_m);
                self.map.texels.push(reach.texel());
            } else if self.is_in_penumbra[index] && self.ends_m[index] > 0.0 {
                self.map.texels[index] = self.soft_reach(scene, lamp, ray).texel();
            }
        }
        self.next_row += 1;
        self.next_row
            < if self.edges == Edges::Soft {
                2 * side
            } else {
                side
            }
    }

    pub fn finish(self) -> LampMap {
        self.map
    }

    fn hard_reach(&mut self, scene: &Scene, lamp: &Lamp, ray: Sightline) -> Reach {
        if ray.direction.dot(lamp.direction) < self.least_cosine {
            return Reach::until(0.0);
        }
        let projection = self.map.projection;
        let beyond = |first_m| first_m + 2.0 * SLACK_TEXELS * projection.texel_m(first_m);
        lamp.find_obstacles(scene, ray, lamp.reach_m(), beyond, &mut self.obstacles);
        match self.obstacles.iter().position(Obstacle::is_opaque) {
            Some(first) => self.tinted(Reach::until(self.behind(first)), first),
            None => self.tinted(Reach::ENDLESS, self.obstacles.len()),
        }
    }

    /// Finds the first surface along the ray that sees a part of the lamp, and not all of it.
    fn soft_reach(&mut self, scene: &Scene, lamp: &Lamp, ray: Sightline) -> Reach {
        let hard = self.hard_reach(scene, lamp, ray);
        let endless = |_| f32::INFINITY;
        lamp.find_obstacles(scene, ray, lamp.reach_m(), endless, &mut self.obstacles);
        let is_receiver = |&index: &usize| {
            let obstacle = &self.obstacles[index];
            obstacle.is_opaque() && !obstacle.is_exit
        };
        let receivers = (0..self.obstacles.len()).filter(is_receiver);
        for index in receivers.take(MOST_RECEIVERS) {
            let distance_m = self.obstacles[index].distance_m;
            let (share, last_blocker_m) = self.share_seen(scene, lamp, ray, distance_m);
            let is_first = distance_m <= hard.partial_m;
            if share == if is_first { SHARE_STEPS } else { 0 } {
                continue;
            }
            let reach = Reach {
                whole_m: hard.whole_m.min((last_blocker_m + distance_m) / 2.0),
                share,
                ..Reach::until(self.behind(index))
            };
            return self.tinted(reach, index);
        }
        hard
    }

    /// Returns how many of the lamp's samples a point on the ray sees, and the distance from the
    /// lamp of the farthest thing that hides any.
    fn share_seen(
        &self,
        scene: &Scene,
        lamp: &Lamp,
        ray: Sightline,
        distance_m: f32,
    ) -> (u16, f32) {
        let target = ray.start + ray.direction * distance_m;
        let scale = if lamp.is_directional() {
            distance_m
        } else {
            1.0
        };
        let mut seen = 0;
        let mut last_blocker_m: f32 = 0.0;
        let mut found = Vec::new();
        for &sample in &self.samples {
            let start = ray.start + sample * scale;
            let (direction, length_m) = (target - start).normalize_and_length();
            let line = Sightline { start, direction };
            lamp.find_obstacles(scene, line, length_m - CLEARANCE_M, |_| 0.0, &mut found);
            match found.iter().find(|obstacle| obstacle.is_opaque()) {
                Some(blocker) => last_blocker_m = last_blocker_m.max(blocker.distance_m),
                None => seen += 1,
            }
        }
        (seen, last_blocker_m)
    }

    /// Returns a distance just behind an opaque obstacle, but before the next one.
    fn behind(&self, index: usize) -> f32 {
        let distance_m = self.obstacles[index].distance_m;
        let is_next = |it: &&Obstacle| it.is_opaque() && it.distance_m > distance_m + CLEARANCE_M;
        let next = self.obstacles[index..].iter().find(is_next);
        let middle_m = next.map_or(FARTHEST_M, |next| (distance_m + next.distance_m) / 2.0);
        middle_m.min(distance_m + SLACK_TEXELS * self.map.projection.texel_m(distance_m))
    }

    /// Adds the glass that lies before an obstacle.
    fn tinted(&self, mut reach: Reach, before: usize) -> Reach {
        for glass in self.obstacles[..before].iter().filter(|it| !it.is_opaque()) {
            let slack_m = self.map.projection.texel_m(glass.distance_m);
            reach.glass_m = reach.glass_m.min(glass.distance_m + slack_m);
            reach.tint *= glass.passes;
        }
        reach
    }

    fn find_penumbras(&mut self, lamp: &Lamp) {
        let side = self.map.projection.side;
        self.is_in_penumbra = vec![false; side * side];
        for row in 0..side - 1 {
            for column in 0..side - 1 {
                let index = row * side + column;
                let ends_m = Vec3A::from([0, 1, side].map(|step| self.ends_m[index + step]));
                let Some(width) = self.penumbra_texels(lamp, ends_m) else {
                    continue;
                };
                let around =
                    |middle: usize| middle.saturating_sub(width)..side.min(middle + width + 2);
                for row in around(row) {
                    self.is_in_penumbra[row * side..][around(column)].fill(true);
                }
            }
        }
    }

    /// Returns how far a penumbra reaches, if some neighbouring rays are at the edge of a shadow.
    fn penumbra_texels(&self, lamp: &Lamp, ends_m: Vec3A) -> Option<usize> {
        let projection = &self.map.projection;
        let (blocker_m, receiver_m) = (ends_m.min_element(), ends_m.max_element());
        let gap_m = receiver_m - blocker_m;
        if blocker_m == 0.0 || gap_m < EDGE_TEXELS * projection.texel_m(blocker_m) {
            return None;
        }
        let width_m = match lamp.is_directional() {
            true => gap_m * DIRECTIONAL_RADIUS_RAD,
            false => gap_m * LAMP_RADIUS_M / blocker_m,
        };
        // An octahedron's smallest texels are half as wide as its largest.
        let texels = 2.0 * width_m / projection.texel_m(receiver_m);
        Some((texels as usize).min(PENUMBRA_TEXELS))
    }
}

/// Spreads points evenly over the lamp's ball, but keeps them on the lamp's side of any wall.
fn samples_of(scene: &Scene, lamp: &Lamp) -> Vec<Vec3A> {
    const GOLDEN_ANGLE_RAD: f32 = 2.399_963;
    let mut found = Vec::new();
    let sample = |index: u16| {
        let height = 1.0 - (2.0 * f32::from(index) + 1.0) / f32::from(SHARE_STEPS);
        let (sine, cosine) = (f32::from(index) * GOLDEN_ANGLE_RAD).sin_cos();
        let ring = (1.0 - height * height).sqrt();
        let direction = Vec3A::new(cosine * ring, sine * ring, height);
        if lamp.is_directional() {
            return direction * DIRECTIONAL_RADIUS_RAD;
        }
        let start = lamp.position;
        let line = Sightline { start, direction };
        lamp.find_obstacles(scene, line, LAMP_RADIUS_M, |first_m| first_m, &mut found);
        direction
            * found
                .first()
                .map_or(LAMP_RADIUS_M, |it| it.distance_m / 2.0)
    };
    (0..SHARE_STEPS).map(sample).collect()
}
