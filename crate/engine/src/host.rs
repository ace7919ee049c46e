//! What long work needs from the program around the engine.

use std::ops::ControlFlow;

/// The program that makes a request.
pub trait Host {
    /// Is told now and then how far the work is, from 0 to 1.
    fn progress(&mut self, _fraction: f64) {}

    /// Whether the user no longer wants the result.
    fn is_cancelled(&mut self) -> bool {
        false
    }

    /// Reports progress, and says whether to go on.
    fn step(&mut self, fraction: f64) -> ControlFlow<()> {
        self.progress(fraction);
        if self.is_cancelled() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }

    /// The date and the time, as in `2026-03-01T09:30:00Z`, if the host has a clock.
    fn now(&mut self) -> Option<String> {
        None
    }

    /// Gives the file that came with the request, such as an IDS. Without one it is empty.
    fn input(&mut self) -> Vec<u8> {
        Vec::new()
    }

    /// Gives the image file that a texture names, or `None` to leave it to the model's own zip.
    /// `model_index` counts the models of the request, from 0.
    fn read_image(&mut self, _model_index: usize, _path: &str) -> Option<Vec<u8>> {
        None
    }
}

/// A host that shows no progress and has no images.
pub struct NoHost;

impl Host for NoHost {}
