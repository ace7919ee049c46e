//! The time that one frame may spend on work that can wait for the next.

/// A function that tells the time in milliseconds.
pub type Clock = fn() -> f64;

/// A deadline for uploads and for compiling shaders.
#[derive(Clone, Copy)]
pub(super) struct FrameBudget {
    clock: Clock,
    start_ms: f64,
    allowance_ms: f64,
}

impl FrameBudget {
    pub const UNLIMITED: Self = Self {
        clock: || 0.0,
        start_ms: 0.0,
        allowance_ms: f64::INFINITY,
    };

    pub fn new(clock: Clock, allowance_ms: f64) -> Self {
        Self {
            clock,
            start_ms: clock(),
            allowance_ms,
        }
    }

    /// Returns a budget that ends after a share of this one.
    pub fn first_share(self, share: f64) -> Self {
        Self {
            allowance_ms: self.allowance_ms * share,
            ..self
        }
    }

    pub fn is_spent(&self) -> bool {
        (self.clock)() > self.start_ms + self.allowance_ms
    }
}
