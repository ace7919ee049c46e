//! The numbers of a photometric file, read in order.

use crate::{MeasuredPlane, PhotometryError};

/// The greatest count of angles, planes or lamp sets. Real files have a few hundred at most.
const MAX_COUNT: f32 = 10_000.0;

/// An f32 holds no more digits than this.
const MAX_DECIMALS: usize = 9;

/// A reader over the words or lines of a file.
#[derive(Clone)]
pub(crate) struct Numbers<Words>(pub Words);

impl<'a, Words: Iterator<Item = &'a str>> Numbers<Words> {
    fn word(&mut self) -> Result<&'a str, PhotometryError> {
        self.0.next().ok_or(PhotometryError::Malformed)
    }

    pub fn real(&mut self) -> Result<f32, PhotometryError> {
        match decimal(self.word()?.trim_ascii()) {
            Some(number) if number.is_finite() => Ok(number),
            _ => Err(PhotometryError::Malformed),
        }
    }

    pub fn count(&mut self) -> Result<usize, PhotometryError> {
        let number = self.real()?;
        if (0.0..=MAX_COUNT).contains(&number) {
            Ok(number as usize)
        } else {
            Err(PhotometryError::Malformed)
        }
    }

    pub fn reals(&mut self, count: usize) -> Result<Vec<f32>, PhotometryError> {
        (0..count).map(|_| self.real()).collect()
    }

    pub fn skip(&mut self, count: usize) -> Result<(), PhotometryError> {
        for _ in 0..count {
            self.word()?;
        }
        Ok(())
    }

    /// Reads one intensity for each of `angles`, and multiplies it by `scale`.
    pub fn plane(
        &mut self,
        angle_deg: f32,
        angles: &[f32],
        scale: f32,
    ) -> Result<MeasuredPlane, PhotometryError> {
        let mut samples = Vec::with_capacity(angles.len());
        for &angle in angles {
            samples.push((angle, self.real()? * scale));
        }
        Ok(MeasuredPlane { angle_deg, samples })
    }
}

/// Reads a number with a decimal point, or with the decimal comma that some EULUMDAT writers use.
pub(crate) fn decimal(word: &str) -> Option<f32> {
    let (mantissa, exponent) = word.split_once(['e', 'E']).unwrap_or((word, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let fraction = fraction.get(..MAX_DECIMALS).unwrap_or(fraction);
    let digits: i64 = [whole, fraction].concat().parse().ok()?;
    let exponent: i8 = exponent.parse().ok()?;
    let power = i32::from(exponent) - fraction.len() as i32;
    Some((digits as f64 * 10f64.powi(power)) as f32)
}
