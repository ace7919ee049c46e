//! The time that one frame may spend on work that can wait for the next.

/// A function that tells the time in milliseconds.
pub type Clock = fn() -> f64;

/// A deadline for uploads and for compiling shaders.
#[derive(Clone, Copy)]
pub(super) struct FrameBudget {
    clock: Clock,
    deadline_ms: f64,
}

impl FrameBudget {
    pub const UNLIMITED: Self = Self {
        clock: || 0.0,
        deadline_ms: f64::INFINITY,
    };

    pub fn new(clock: Clock, allowance_ms: f64) -> Self {
        Self {
            clock,
            deadline_ms: clock() + allowance_ms,
        }
    }

    pub fn is_spent(&self) -> bool {
        (self.clock)() > self.deadline_ms
    }
}
