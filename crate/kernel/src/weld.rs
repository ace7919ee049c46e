//! Merges points that are near each other.

use crate::hash::mix;
use crate::{Budget, OverBudget, Polyhedron};
use glam::{BVec3, DVec3};

const NONE: u32 = u32::MAX;

/// The width of a grid cell, in tolerances. Wide cells mean that a search seldom needs a
/// neighbouring one.
const CELL: f64 = 61.3;

/// The grid is moved by this share of a cell, which keeps round coordinates away from the cells'
/// walls.
const SHIFT: f64 = 0.382;

const LEAST_BUCKETS: usize = 64;

const WORK_PER_COMPARISON: u64 = 5;

/// A set of points in which no two are nearer than a tolerance.
pub struct Welder<'a> {
    /// The distinct points, by their numbers.
    pub points: Vec<DVec3>,
    tolerance: f64,
    /// A hash table over grid cells: the first point of each bucket, and the next of each point.
    first: Vec<u32>,
    next: Vec<u32>,
    budget: &'a Budget,
}

impl<'a> Welder<'a> {
    /// An empty set with room for `expected` points. Once the budget runs out, it merges no more.
    pub fn new(tolerance: f64, expected: usize, budget: &'a Budget) -> Self {
        Self {
            points: Vec::with_capacity(expected),
            tolerance,
            first: vec![NONE; (2 * expected).next_power_of_two().max(LEAST_BUCKETS)],
            next: Vec::with_capacity(expected),
            budget,
        }
    }

    /// The number of a point near `point`, which is added if there is none.
    pub fn add(&mut self, point: DVec3) -> u32 {
        let in_cells = self.in_cells(point);
        let low = (in_cells - 1.0 / CELL).floor();
        let high = (in_cells + 1.0 / CELL).floor();
        let found = if low == high {
            self.search(low, point)
        } else {
            self.search_around(low, high, point)
        };
        if let Some(index) = found {
            return index;
        }
        if self.points.len() == self.first.len() {
            self.first = vec![NONE; 4 * self.first.len()];
            for index in 0..self.points.len() {
                self.link(index);
            }
        }
        self.points.push(point);
        self.next.push(NONE);
        self.link(self.points.len() - 1);
        self.points.len() as u32 - 1
    }

    fn in_cells(&self, point: DVec3) -> DVec3 {
        point * (1.0 / (CELL * self.tolerance)) + SHIFT
    }

    fn link(&mut self, index: usize) {
        let bucket = self.bucket(self.in_cells(self.points[index]).floor());
        self.next[index] = self.first[bucket];
        self.first[bucket] = index as u32;
    }

    fn bucket(&self, cell: DVec3) -> usize {
        let [x, y, z] = cell.to_array().map(f64::to_bits);
        mix(x ^ y.rotate_right(21) ^ z.rotate_right(42)) as usize & (self.first.len() - 1)
    }

    fn search(&self, cell: DVec3, point: DVec3) -> Option<u32> {
        let mut index = self.first[self.bucket(cell)];
        while index != NONE {
            if self.points[index as usize].distance_squared(point)
                <= self.tolerance * self.tolerance
            {
                return Some(index);
            }
            self.budget.spend(1, WORK_PER_COMPARISON).ok()?;
            index = self.next[index as usize];
        }
        None
    }

    #[cold]
    fn search_around(&self, low: DVec3, high: DVec3, point: DVec3) -> Option<u32> {
        (0..8).find_map(|corner| {
            let is_high = BVec3::new(corner & 1 > 0, corner & 2 > 0, corner & 4 > 0);
            self.search(DVec3::select(is_high, high, low), point)
        })
    }
}

impl Polyhedron {
    /// Merges near points. Faces and corners keep their numbers, even those that collapse.
    pub fn weld(&mut self, tolerance: f64, budget: &Budget) -> Result<(), OverBudget> {
        let mut welder = Welder::new(tolerance, self.points.len(), budget);
        let mut merged = vec![NONE; self.points.len()];
        for corner in &mut self.corners {
            let slot = &mut merged[*corner as usize];
            if *slot == NONE {
                *slot = welder.add(self.points[*corner as usize]);
            }
            *corner = *slot;
        }
        self.points = welder.points;
        budget.check()
    }
}
