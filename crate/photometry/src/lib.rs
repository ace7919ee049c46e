//! How a luminaire's light is spread over directions, from a table or from an IES or EULUMDAT file.
//!
//! Each source is resampled to the regular grid of a [`Distribution`].

mod eulumdat;
mod ies;
mod numbers;
mod resample;

pub use resample::{MeasuredPlane, PlaneSystem, resample};

use oriel_scene::Distribution;

/// Why a light distribution could not be read.
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
pub enum PhotometryError {
    /// The file is cut short, or has text where a number belongs.
    #[error("it is not a whole IES or EULUMDAT file")]
    Malformed,
    /// The file or table gives no light in any direction.
    #[error("its light distribution is empty")]
    Empty,
}

/// Reads an IES or EULUMDAT file, which it recognises by its content.
pub fn read(file: &[u8]) -> Result<Distribution, PhotometryError> {
    let text = String::from_utf8_lossy(file);
    match ies::read(&text) {
        Err(PhotometryError::Malformed) => eulumdat::read(&text),
        result => result,
    }
}

#[cfg(test)]
mod tests;
