use glam::DVec3;

/// A set of points in which no two are nearer than a tolerance.
pub(crate) struct Welder {
    pub points: Vec<DVec3>,
    tolerance: f64,
    /// A hash table over grid cells: the first point of each bucket, and the next of each point.
    first: Vec<u32>,
    next: Vec<u32>,
}

const NONE: u32 = u32::MAX;

/// In tolerances. Wide cells mean that a search seldom needs a neighbouring one.
const CELL: f64 = 61.3;

/// Keeps round coordinates away from the cells' walls.
const SHIFT: f64 = 0.382;

impl Welder {
    pub fn new(tolerance: f64, expected: usize) -> Self {
        let first = vec![NONE; (2 * expected).next_power_of_two().max(64)];
        Self {
            points: Vec::with_capacity(expected),
            tolerance,
            first,
            next: Vec::with_capacity(expected),
        }
    }

    /// The number of a point near `point`, which is added if there is none.
    pub fn add(&mut self, point: DVec3) -> u32 {
        let place = self.place(point);
        let (low, high) = ((place - 1.0 / CELL).floor(), (place + 1.0 / CELL).floor());
        let found = if low == high {
            self.search(low, point)
        } else {
            self.search_around(low, high, point)
        };
        found.unwrap_or_else(|| {
            if self.points.len() == self.first.len() {
                self.first = vec![NONE; 4 * self.first.len()];
                (0..self.points.len()).for_each(|index| self.link(index));
            }
            self.points.push(point);
            self.next.push(NONE);
            self.link(self.points.len() - 1);
            self.points.len() as u32 - 1
        })
    }

    fn place(&self, point: DVec3) -> DVec3 {
        point * (1.0 / (CELL * self.tolerance)) + SHIFT
    }

    fn link(&mut self, index: usize) {
        let bucket = self.bucket(self.place(self.points[index]).floor());
        self.next[index] = std::mem::replace(&mut self.first[bucket], index as u32);
    }

    fn bucket(&self, cell: DVec3) -> usize {
        let mix = |sum: u64, value: f64| {
            (sum.rotate_left(27) ^ value.to_bits() ^ value.to_bits() >> 32)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        (mix(mix(mix(0, cell.x), cell.y), cell.z) >> 36) as usize & (self.first.len() - 1)
    }

    fn search(&self, cell: DVec3, point: DVec3) -> Option<u32> {
        let mut index = self.first[self.bucket(cell)];
        while index != NONE {
            if self.points[index as usize].distance_squared(point)
                <= self.tolerance * self.tolerance
            {
                return Some(index);
            }
            index = self.next[index as usize];
        }
        None
    }

    #[cold]
    fn search_around(&self, low: DVec3, high: DVec3, point: DVec3) -> Option<u32> {
        let cell = |corner: u8| {
            DVec3::select(
                [corner & 1 > 0, corner & 2 > 0, corner & 4 > 0].into(),
                high,
                low,
            )
        };
        (0..8).find_map(|corner| self.search(cell(corner), point))
    }
}
