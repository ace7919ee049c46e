use super::{Surface, descend};
use crate::curve::Knots;
use crate::tolerance::{JOINT_M, ON_SHAPE_M};
use glam::{DVec2, DVec3, DVec4, Vec4Swizzles};

/// The most seeds in each direction.
const MAX_SEEDS: usize = 40;

/// Two opposite sides are compared at these shares, to tell whether the surface closes on itself.
const SEAM_PROBES: [f64; 3] = [0.0, 0.4, 1.0];

/// A search from a seed replaces the one from the guess only if it leaves less than this share of
/// the distance.
const CLEARLY_NEARER: f64 = 0.9;

/// A B-spline surface, rational or not.
pub struct SplineSurface {
    knots: [Knots; 2],
    /// A row for each step along U. Each point is times its weight, then the weight.
    controls: Vec<Vec<DVec4>>,
    wraps: [bool; 2],
    /// A coarse net over the surface, from which to start a search.
    seeds: Vec<(DVec2, DVec3)>,
}

impl SplineSurface {
    /// Makes a surface. `controls` has as many rows and columns as the knots were made for.
    pub fn new(knots: [Knots; 2], controls: Vec<Vec<DVec4>>) -> Self {
        let counts = [controls.len(), controls.first().map_or(0, Vec::len)]
            .map(|count| (2 * count).min(MAX_SEEDS));
        let mut surface = Self {
            knots,
            controls,
            wraps: [false; 2],
            seeds: Vec::new(),
        };
        let [low, high] = surface.domain();
        let at = |share: DVec2| surface.point(low + (high - low) * share);
        let meets = |along: DVec2, across: DVec2| {
            SEAM_PROBES
                .iter()
                .all(|&t| at(across * t).distance(at(across * t + along)) < JOINT_M)
        };
        surface.wraps = [meets(DVec2::X, DVec2::Y), meets(DVec2::Y, DVec2::X)];
        // In the cells' middles, since a search cannot leave a pole.
        let share = |cell: usize| {
            DVec2::new(
                ((cell / counts[1]) as f64 + 0.5) / counts[0] as f64,
                ((cell % counts[1]) as f64 + 0.5) / counts[1] as f64,
            )
        };
        surface.seeds = (0..counts[0] * counts[1])
            .map(|cell| low + (high - low) * share(cell))
            .map(|uv| (uv, surface.point(uv)))
            .collect();
        surface
    }

    /// The weighted point, and its rates of change along U and V.
    fn blend(&self, uv: DVec2) -> [DVec4; 3] {
        let [u, v] = [0, 1].map(|axis| {
            let (start, end) = self.knots[axis].domain();
            self.knots[axis].basis(if self.wraps[axis] {
                start + (uv[axis] - start).rem_euclid(end - start)
            } else {
                uv[axis]
            })
        });
        let mut sums = [DVec4::ZERO; 3];
        for (index, row) in self.controls.iter().skip(u.first).take(u.count).enumerate() {
            let mut value = DVec4::ZERO;
            let mut slope = DVec4::ZERO;
            for (column, &control) in row.iter().skip(v.first).take(v.count).enumerate() {
                value += control * v.weights[column];
                slope += control * v.slopes[column];
            }
            sums = [
                sums[0] + value * u.weights[index],
                sums[1] + value * u.slopes[index],
                sums[2] + slope * u.weights[index],
            ];
        }
        sums
    }
}

impl Surface for SplineSurface {
    fn point(&self, uv: DVec2) -> DVec3 {
        self.blend(uv)[0].project()
    }

    fn derivatives(&self, uv: DVec2) -> [DVec3; 2] {
        let [value, along_u, along_v] = self.blend(uv);
        [along_u, along_v].map(|slope| (slope.xyz() - value.project() * slope.w) / value.w)
    }

    fn project(&self, point: DVec3, near: Option<DVec2>) -> DVec2 {
        let guessed = near.map(|uv| descend(self, point, uv));
        if let Some(guessed) = guessed
            && guessed.miss_m <= ON_SHAPE_M
        {
            return guessed.uv;
        }
        let seeds = self
            .seeds
            .iter()
            .map(|&(uv, seed)| (uv, seed.distance_squared(point)));
        let (seed, _) = seeds.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        let afresh = descend(self, point, seed);
        match guessed {
            Some(guessed) if afresh.miss_m >= CLEARLY_NEARER * guessed.miss_m => guessed.uv,
            _ => afresh.uv,
        }
    }

    fn work_per_point(&self) -> u64 {
        self.knots.iter().map(Knots::work_per_basis).sum()
    }

    fn domain(&self) -> [DVec2; 2] {
        let [u, v] = self.knots.each_ref().map(Knots::domain);
        [DVec2::new(u.0, v.0), DVec2::new(u.1, v.1)]
    }

    fn wraps(&self) -> [bool; 2] {
        self.wraps
    }
}
