use oriel_kernel::{Budget, ChordTolerance};

/// How a [`super::Stream`] meshes its model.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether openings are meshed as elements too. They are cut either way.
    pub openings: bool,
    /// Whether equal shapes of different elements share a mesh. Mapped items always do.
    pub share_equal_shapes: bool,
    /// How finely curves are divided.
    pub chord_tolerance: ChordTolerance,
    /// The work that one element may do on its shapes, and again on its booleans. The unit is about
    /// a nanosecond. The budget of the model as a whole grows with it.
    pub element_work: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            openings: true,
            share_equal_shapes: true,
            chord_tolerance: ChordTolerance::default(),
            element_work: Budget::USUAL,
        }
    }
}
