//! What long work needs from the program around the engine.

/// The program that makes a request.
pub trait Host {
    /// Is told now and then how far the work is, from 0 to 1.
    fn progress(&mut self, _fraction: f64) {}

    /// Gives the image file that a texture names, or `None` to leave it to the model's own zip.
    /// `model_index` counts the models of the request, from 0.
    fn read_image(&mut self, _model_index: usize, _path: &str) -> Option<Vec<u8>> {
        None
    }
}

/// A host that shows no progress and has no images.
pub struct NoHost;

impl Host for NoHost {}
