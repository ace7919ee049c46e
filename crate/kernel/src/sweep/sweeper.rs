use crate::{Budget, ChordTolerance};

/// Makes the sweeps that curve or twist. Each gives `None` if it would have too many triangles, or
/// take too much work.
#[derive(Clone, Copy)]
pub struct Sweeper<'a> {
    /// How finely the sweeps are divided.
    pub chord: ChordTolerance,
    /// What pays for their points.
    pub budget: &'a Budget,
}
