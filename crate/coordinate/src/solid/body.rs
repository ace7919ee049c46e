//! The triangles of one element, and where a point lies against them.

use super::Triangle;
use super::chords::Chords;
use glam::{DAffine3, DVec3};
use oriel_kernel::tolerance::POINT_M;
use oriel_kernel::{Bounds, BoxTree, Budget, OverBudget};
use std::cell::OnceCell;
use std::ops::ControlFlow;

/// A ray can slip between two triangles, or count both. So a point is within a solid if the first
/// of these rays and one more say so. None runs along an axis or a diagonal.
const SOLID_RAYS: [DVec3; 3] = [
    DVec3::new(0.213_7, 0.331_9, 0.918_8),
    DVec3::new(-0.847_1, 0.457_3, -0.270_7),
    DVec3::new(0.389_3, -0.881_3, -0.267_9),
];

/// So many rays tell how far open faces surround a point.
const SHEET_RAYS: usize = 30;

/// A point is within open faces if no more rays than this escape. A box that lacks a side lets a
/// sixth of them out from its middle.
const MAX_ESCAPES_INSIDE: usize = 7;

/// It is outside if more than this escape. Half of them leave a point beside one flat face.
const MAX_ESCAPES_DOUBTFUL: usize = 11;

const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// The most parts of an element whose middles are probed.
const MAX_CORES: usize = 64;

const WORK_PER_BOX: u64 = 15;
const WORK_PER_TRIANGLE_PAIR: u64 = 300;

/// The triangles of one item of an element.
pub struct Part {
    pub triangles: Vec<Triangle>,
    /// Whether they bound a solid, alone or with other parts.
    pub is_solid: bool,
}

/// Where a point lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Inside,
    Outside,
    /// Open faces lie around it on most sides, so it cannot be told.
    Doubtful,
}

/// The point of a body's surface that is nearest to another point.
#[derive(Clone, Copy, Debug)]
pub struct Foot {
    pub point: DVec3,
    pub distance_m: f64,
    pub triangle: usize,
}

/// The surface of an element. Its parts may overlap, and may be open.
///
/// Queries pay for their work, and give their answer even when that empties the budget. The loops
/// that make them check it.
pub struct Body {
    /// Those of solids are first.
    pub triangles: Vec<Triangle>,
    pub bounds: Bounds,
    solid_count: usize,
    /// The largest triangle of each solid part.
    largest_of_parts: Vec<usize>,
    tree: OnceCell<BoxTree>,
    chords: OnceCell<Chords>,
}

impl Body {
    pub fn new(parts: impl Iterator<Item = Part>) -> Self {
        let mut triangles = Vec::new();
        let mut open = Vec::new();
        let mut largest_of_parts = Vec::new();
        for part in parts {
            if part.is_solid {
                largest_of_parts.extend(largest(&part.triangles).map(|it| triangles.len() + it));
                triangles.extend(part.triangles);
            } else {
                open.extend(part.triangles);
            }
        }
        largest_of_parts.truncate(MAX_CORES);
        let solid_count = triangles.len();
        triangles.extend(open);
        Self::of_triangles(triangles, solid_count, largest_of_parts)
    }

    fn of_triangles(
        triangles: Vec<Triangle>,
        solid_count: usize,
        largest_of_parts: Vec<usize>,
    ) -> Self {
        Self {
            bounds: Bounds::around(triangles.iter().map(Triangle::bounds)),
            triangles,
            solid_count,
            largest_of_parts,
            tree: OnceCell::new(),
            chords: OnceCell::new(),
        }
    }

    /// This body after a rigid motion.
    pub fn moved(&self, motion: &DAffine3) -> Self {
        let triangles = self.triangles.iter().map(|it| it.moved(motion)).collect();
        Self::of_triangles(triangles, self.solid_count, self.largest_of_parts.clone())
    }

    /// Whether a triangle bounds a solid.
    pub fn is_solid(&self, triangle: usize) -> bool {
        triangle < self.solid_count
    }

    pub fn largest_triangle(&self) -> Option<usize> {
        largest(&self.triangles)
    }

    /// How far its triangles may stray from the curved faces that they stand for.
    pub fn max_sag_m(&self) -> f64 {
        self.chords().max_sag_m
    }

    /// How far the true face may lie from a point of a triangle.
    pub fn sag_at(&self, triangle: usize, point: DVec3) -> f64 {
        self.chords()
            .sag_at(triangle, &self.triangles[triangle], point)
    }

    /// How far a point of a triangle may stand proud of the hollow that it lines, such as a hole.
    pub fn hollow_sag_at(&self, triangle: usize, point: DVec3) -> f64 {
        self.chords()
            .hollow_sag_at(triangle, &self.triangles[triangle], point)
    }

    /// The triangles whose boxes come within `margin_m` of a box.
    pub fn triangles_near(&self, bounds: &Bounds, margin_m: f64, budget: &Budget) -> Vec<usize> {
        let near = self.tree().near(bounds, margin_m);
        let _ = budget.spend(near.len() + 1, 4 * WORK_PER_BOX);
        near
    }

    /// The surface's point that is nearest to a point. A body without triangles has none.
    pub fn foot_of(&self, point: DVec3, budget: &Budget) -> Option<Foot> {
        let spot = Bounds::of(&[point]);
        let nearest = self.tree().nearest(
            f64::INFINITY,
            |bounds| {
                let _ = budget.spend(1, WORK_PER_BOX);
                bounds.gap(&spot).length_squared()
            },
            |index, _| {
                self.triangles[index]
                    .nearest_to(point)
                    .distance_squared(point)
            },
        )?;
        Some(Foot {
            point: self.triangles[nearest.item].nearest_to(point),
            distance_m: nearest.distance.sqrt(),
            triangle: nearest.item,
        })
    }

    /// The nearest points of this surface and another, if they are less than `limit_m` apart.
    pub fn nearest_points(
        &self,
        other: &Self,
        limit_m: f64,
        budget: &Budget,
    ) -> Result<Option<[DVec3; 2]>, OverBudget> {
        let mut best = None;
        self.tree().nearest(
            limit_m,
            |bounds| bounds.gap(&other.bounds).length(),
            |index, least_m| {
                let own = &self.triangles[index];
                let Some(theirs) = other.nearest_triangle(own, least_m, budget) else {
                    return least_m;
                };
                let points = own.nearest_points(theirs);
                best = Some(points);
                points[0].distance(points[1])
            },
        );
        budget.check().map(|()| best)
    }

    /// Whether a point that is not on the surface lies within it.
    pub fn place_of(&self, point: DVec3, budget: &Budget) -> Place {
        if !self.bounds.holds(&Bounds::of(&[point]), 0.0) {
            return Place::Outside;
        }
        let says_inside = |ray: &DVec3| self.crossings(point, *ray, budget).winding != 0;
        if self.solid_count > 0
            && says_inside(&SOLID_RAYS[0])
            && SOLID_RAYS[1..].iter().any(says_inside)
        {
            return Place::Inside;
        }
        if self.solid_count == self.triangles.len() {
            return Place::Outside;
        }
        self.place_among_sheets(point, budget)
    }

    /// How far it is from a point of a triangle to the next face behind that.
    pub fn thickness_at(&self, point: DVec3, triangle: usize, budget: &Budget) -> Option<f64> {
        let inward = -self.triangles[triangle].normal;
        let mut least: Option<f64> = None;
        self.visit_hits(point, inward, budget, |index, distance| {
            if distance > POINT_M && self.triangles[index].normal.dot(inward) > 0.0 {
                least = Some(least.map_or(distance, |known| known.min(distance)));
            }
        });
        least
    }

    /// A point well within each solid part, with the triangle that it lies behind.
    pub fn cores(&self, budget: &Budget) -> Vec<(DVec3, usize)> {
        let core = |&index: &usize| {
            let triangle = &self.triangles[index];
            let thickness = self.thickness_at(triangle.centre(), index, budget)?;
            Some((triangle.centre() - triangle.normal * thickness / 2.0, index))
        };
        self.largest_of_parts.iter().filter_map(core).collect()
    }

    /// The least and the greatest of `(p - origin) · direction` over the surface.
    pub fn span_along(&self, origin: DVec3, direction: DVec3, budget: &Budget) -> [f64; 2] {
        let _ = budget.spend(self.triangles.len(), WORK_PER_BOX);
        let corners = self.triangles.iter().flat_map(|it| it.corners);
        corners.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], corner| {
            let along = (corner - origin).dot(direction);
            [low.min(along), high.max(along)]
        })
    }

    fn chords(&self) -> &Chords {
        self.chords.get_or_init(|| Chords::of(&self.triangles))
    }

    fn tree(&self) -> &BoxTree {
        self.tree.get_or_init(|| {
            let boxes: Vec<_> = self.triangles.iter().map(Triangle::bounds).collect();
            BoxTree::new(&boxes)
        })
    }

    fn nearest_triangle(&self, to: &Triangle, limit_m: f64, budget: &Budget) -> Option<&Triangle> {
        let around = to.bounds();
        let nearest = self.tree().nearest(
            limit_m,
            |bounds| match budget.spend(1, WORK_PER_BOX) {
                Ok(()) => bounds.gap(&around).length(),
                Err(OverBudget) => f64::INFINITY,
            },
            |index, least_m| {
                // The boxes of long, slanted triangles say little, but their planes say more.
                let own = &self.triangles[index];
                if own.clearance_of(to) >= least_m || to.clearance_of(own) >= least_m {
                    return least_m;
                }
                let _ = budget.spend(1, WORK_PER_TRIANGLE_PAIR);
                let [from, to] = to.nearest_points(own);
                from.distance(to)
            },
        )?;
        Some(&self.triangles[nearest.item])
    }

    /// Open faces may look either way, so only the number of them on a ray counts.
    fn place_among_sheets(&self, point: DVec3, budget: &Budget) -> Place {
        let mut escapes = 0;
        for index in 0..SHEET_RAYS {
            let crossings = self.crossings(point, spread_ray(index), budget);
            escapes += usize::from(crossings.sheet_count.is_multiple_of(2));
            if escapes > MAX_ESCAPES_DOUBTFUL {
                return Place::Outside;
            }
        }
        if escapes > MAX_ESCAPES_INSIDE {
            Place::Doubtful
        } else {
            Place::Inside
        }
    }

    fn crossings(&self, origin: DVec3, direction: DVec3, budget: &Budget) -> Crossings {
        let mut crossings = Crossings::default();
        self.visit_hits(origin, direction, budget, |index, _| {
            if !self.is_solid(index) {
                crossings.sheet_count += 1;
            } else if self.triangles[index].normal.dot(direction) > 0.0 {
                crossings.winding += 1;
            } else {
                crossings.winding -= 1;
            }
        });
        crossings
    }

    /// Visits each triangle that a ray meets, with its distance.
    fn visit_hits(
        &self,
        origin: DVec3,
        direction: DVec3,
        budget: &Budget,
        mut visitor: impl FnMut(usize, f64),
    ) {
        let _: ControlFlow<()> = self.tree().visit(
            |bounds| {
                let _ = budget.spend(1, WORK_PER_BOX);
                let stretch = bounds.grown(POINT_M).crossing(origin, direction);
                stretch.is_some_and(|(_, leave)| leave >= 0.0)
            },
            |index| {
                match self.triangles[index].hit_by(origin, direction) {
                    Some(distance) if distance > 0.0 => visitor(index, distance),
                    _ => {}
                }
                ControlFlow::Continue(())
            },
        );
    }
}

/// What a ray passes through.
#[derive(Default)]
struct Crossings {
    /// How often it leaves a solid, less how often it enters one.
    winding: i32,
    sheet_count: u32,
}

/// One of [`SHEET_RAYS`] directions that are spread evenly, on a spiral round a slanted axis.
fn spread_ray(index: usize) -> DVec3 {
    let pole = SOLID_RAYS[0].normalize();
    let (east, north) = pole.any_orthonormal_pair();
    let height = 1.0 - (2 * index + 1) as f64 / SHEET_RAYS as f64;
    let (sine, cosine) = (GOLDEN_ANGLE * index as f64).sin_cos();
    pole * height + (east * cosine + north * sine) * (1.0 - height * height).sqrt()
}

fn largest(triangles: &[Triangle]) -> Option<usize> {
    let areas = triangles.iter().map(Triangle::area).enumerate();
    Some(areas.max_by(|a, b| a.1.total_cmp(&b.1))?.0)
}
