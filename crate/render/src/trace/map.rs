//! One lamp's map: how its texels are laid over directions, and how they are read.
//! `shaders/traced.wgsl` describes the texels, and reads them in the same way.

use super::lamp::{Arrival, Lamp};
use super::scene::{FARTHEST_M, Sightline};
use glam::{Vec2, Vec3A, Vec3Swizzles};

const NEAREST_M: f32 = 0.03125;
const LIFT_TEXELS: f32 = 1.2;
const OCTAHEDRAL_SPAN: f32 = 4.5;
/// The share of light in a penumbra is counted in so many steps.
pub(super) const SHARE_STEPS: u16 = 15;
const TINT_STEPS: Vec3A = Vec3A::new(31.0, 63.0, 31.0);

/// How far a lamp's light gets along one ray.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// All of it gets this far.
    pub whole_m: f32,
    /// So many of [`SHARE_STEPS`] get as far as `partial_m`.
    pub share: u16,
    pub partial_m: f32,
    /// Beyond this it is tinted.
    pub glass_m: f32,
    pub tint: Vec3A,
}

impl Reach {
    pub const ENDLESS: Self = Self::until(FARTHEST_M);

    pub const fn until(distance_m: f32) -> Self {
        Self {
            whole_m: distance_m,
            share: 0,
            partial_m: distance_m,
            glass_m: FARTHEST_M,
            tint: Vec3A::ONE,
        }
    }

    pub fn texel(&self) -> Texel {
        let [red, green, blue] = (self.tint * TINT_STEPS)
            .round()
            .to_array()
            .map(|it| it as u16);
        [
            distance_code(self.whole_m),
            distance_code(self.partial_m),
            distance_code(self.glass_m) & !SHARE_STEPS | self.share,
            red << 11 | green << 5 | blue,
        ]
    }
}

pub(super) type Texel = [u16; 4];

fn distance_code(metres: f32) -> u16 {
    ((metres.clamp(NEAREST_M, FARTHEST_M).to_bits() >> 11) - (122 << 12)) as u16
}

fn passed_at_texel([whole, partial, glass, tint]: Texel, code: u16) -> Vec3A {
    if code > partial {
        return Vec3A::ZERO;
    }
    let mut passed = Vec3A::ONE;
    if code > whole {
        passed *= f32::from(glass & SHARE_STEPS) / f32::from(SHARE_STEPS);
    }
    if code > glass | SHARE_STEPS {
        passed *= Vec3A::from([tint >> 11, tint >> 5 & 63, tint & 31].map(f32::from)) / TINT_STEPS;
    }
    passed
}

/// The sphere that the maps of directional lights cover.
#[derive(Clone, Copy)]
pub(super) struct Sphere {
    pub centre: Vec3A,
    pub radius_m: f32,
}

/// Where a map's texels lie. The outermost lie on its edges, so that the seams close.
#[derive(Clone, Copy)]
pub(super) struct Projection {
    pub side: usize,
    /// A directional light's map is a square that faces it. Any other is an unfolded octahedron.
    square: Option<Square>,
}

#[derive(Clone, Copy)]
struct Square {
    centre: Vec3A,
    axes: [Vec3A; 2],
    radius_m: f32,
}

impl Projection {
    pub fn new(lamp: &Lamp, side: usize, sunlit: Sphere) -> Self {
        let square = lamp.is_directional().then(|| {
            let across = lamp.direction.any_orthonormal_vector();
            Square {
                centre: sunlit.centre - lamp.direction * sunlit.radius_m,
                axes: [across, lamp.direction.cross(across)],
                radius_m: sunlit.radius_m,
            }
        });
        Self { side, square }
    }

    /// Returns the width of a texel at a distance from the lamp.
    pub fn texel_m(&self, distance_m: f32) -> f32 {
        match self.square {
            Some(square) => 2.0 * square.radius_m / self.side as f32,
            None => distance_m * OCTAHEDRAL_SPAN / self.side as f32,
        }
    }

    pub fn ray(&self, lamp: &Lamp, column: usize, row: usize) -> Sightline {
        let place = Vec2::new(column as f32, row as f32) / (self.side - 1) as f32 * 2.0 - 1.0;
        if let Some(Square {
            centre,
            axes,
            radius_m,
        }) = self.square
        {
            return Sightline {
                start: centre + (axes[0] * place.x + axes[1] * place.y) * radius_m,
                direction: lamp.direction,
            };
        }
        let rise = place.abs().element_sum() - 1.0;
        let level = if rise > 0.0 { folded(place) } else { place };
        Sightline {
            start: lamp.position,
            direction: Vec3A::from(level.extend(rise)).normalize(),
        }
    }

    /// Returns where a surface is looked up, from -1 to 1, and at what distance.
    fn place(&self, arrival: &Arrival, point: Vec3A, normal: Vec3A) -> (Vec2, f32) {
        let cosine = normal.dot(arrival.direction);
        let lift = LIFT_TEXELS * (1.0 - 0.7 * cosine * cosine) * self.texel_m(1.0);
        if let Some(square) = self.square {
            let offset = point + normal * lift - square.centre;
            let place = Vec2::from(square.axes.map(|axis| offset.dot(axis))) / square.radius_m;
            return (place, offset.dot(arrival.direction));
        }
        let direction = arrival.direction + normal * lift;
        let flat = direction.xy() / direction.abs().element_sum();
        let place = if direction.z > 0.0 {
            folded(flat)
        } else {
            flat
        };
        (place, arrival.distance_m * (1.0 + cosine * lift))
    }
}

fn folded(place: Vec2) -> Vec2 {
    (1.0 - Vec2::new(place.y, place.x).abs()).copysign(place)
}

pub(super) struct LampMap {
    pub projection: Projection,
    /// Row by row.
    pub texels: Vec<Texel>,
}

impl LampMap {
    /// Returns the share of an arrival that gets to a surface.
    pub fn passed(&self, arrival: &Arrival, point: Vec3A, normal: Vec3A) -> Vec3A {
        let side = self.projection.side;
        let (place, distance_m) = self.projection.place(arrival, point, normal);
        if self.projection.square.is_some() && place.abs().max_element() > 1.0 {
            return Vec3A::ONE;
        }
        let at = (place * 0.5 + 0.5) * (side - 1) as f32;
        let first = at
            .floor()
            .max(Vec2::ZERO)
            .min(Vec2::splat((side - 2) as f32));
        let along = at - first;
        let index = first.y as usize * side + first.x as usize;
        let code = distance_code(distance_m);
        let [a, b, c, d] =
            [0, 1, side, side + 1].map(|step| passed_at_texel(self.texels[index + step], code));
        a.lerp(b, along.x).lerp(c.lerp(d, along.x), along.y)
    }
}
