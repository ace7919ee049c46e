//! Chooses the size and the sample counts of the render targets, so that they fit a memory budget.

use glam::{DVec2, UVec2};

/// The samples of each pixel in the targets that are multisampled.
pub(super) const SAMPLES: u32 = 4;
/// The side of the sun's shadow map, in texels. `shaders/shading.wgsl` has it too.
pub(super) const SHADOW_MAP_SIZE: u32 = 2048;

/// The canvas has one picture on screen and one being drawn.
pub(super) const CANVAS_BYTES_PER_PIXEL: u64 = 2 * COLOUR_BYTES;
const COLOUR_BYTES: u64 = 4;
const DEPTH_BYTES: u64 = 4;
/// Two sums, each of four 16-bit floats.
const SUMS_BYTES: u64 = 16;
/// Three targets of four bytes, at half the width and half the height.
const OCCLUSION_BYTES: u64 = 3;
const MASK_BYTES: u64 = 1;
const SHADOW_MAP_BYTES: u64 = (SHADOW_MAP_SIZE as u64).pow(2) * DEPTH_BYTES;
/// Covers the odd row and column by which the half-size targets are rounded up.
const ROUNDING_BYTES: u64 = 100_000;

/// What the device can give to render targets.
#[derive(Clone, Copy, Debug)]
pub struct TargetLimits {
    /// The most memory for the canvas, all the targets and the shadow map together.
    pub most_bytes: u64,
    /// Whether targets of 16-bit floats can be multisampled. WebGL2 does not promise it.
    pub multisamples_floats: bool,
}

/// How the sums of layered transparency are sampled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum SumSampling {
    /// Like the opaque picture, whose depth they share.
    Multisampled,
    /// Once for each pixel, with a depth of their own. It takes half the memory in all, and one
    /// more pass.
    Single,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TargetLayout {
    /// In device pixels.
    pub size: UVec2,
    /// `None` where there is no layered transparency.
    pub sums: Option<SumSampling>,
}

impl TargetLayout {
    /// Gives up the multisampling of the sums first, and only then resolution.
    pub fn choose(
        wanted: DVec2,
        needs_sums: bool,
        limits: TargetLimits,
        longest_side: u32,
    ) -> Self {
        let wanted = wanted * (f64::from(longest_side) / wanted.max_element()).min(1.0);
        let wanted = wanted.round().max(DVec2::ONE);
        let available = limits
            .most_bytes
            .saturating_sub(SHADOW_MAP_BYTES + ROUNDING_BYTES);
        let most_pixels = |sums| (available / bytes_per_pixel(sums)) as f64;
        let pixels = wanted.element_product();
        let multisampled = Some(SumSampling::Multisampled);
        let sums = if !needs_sums {
            None
        } else if limits.multisamples_floats && pixels <= most_pixels(multisampled) {
            multisampled
        } else {
            Some(SumSampling::Single)
        };
        let scale = (most_pixels(sums) / pixels).sqrt().min(1.0);
        Self {
            size: (wanted * scale).floor().as_uvec2().max(UVec2::ONE),
            sums,
        }
    }

    /// Returns the layout with this share of the width and of the height.
    pub fn scaled(self, share: f64) -> Self {
        let size = (self.size.as_dvec2() * share).round().as_uvec2();
        Self {
            size: size.max(UVec2::ONE),
            ..self
        }
    }
}

fn bytes_per_pixel(sums: Option<SumSampling>) -> u64 {
    let samples = u64::from(SAMPLES);
    let always = CANVAS_BYTES_PER_PIXEL
        + samples * (COLOUR_BYTES + DEPTH_BYTES)
        + OCCLUSION_BYTES
        + MASK_BYTES;
    match sums {
        None => always,
        Some(SumSampling::Single) => always + COLOUR_BYTES + SUMS_BYTES + DEPTH_BYTES,
        Some(SumSampling::Multisampled) => always + COLOUR_BYTES + (samples + 1) * SUMS_BYTES,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const DESKTOP: TargetLimits = TargetLimits {
        most_bytes: 400_000_000,
        multisamples_floats: true,
    };

    #[test]
    fn the_sums_lose_their_samples_before_the_picture_loses_pixels() {
        let with_glass = |x, y| TargetLayout::choose(DVec2::new(x, y), true, DESKTOP, 8192);
        let full_hd = with_glass(1920.0, 1080.0);
        assert_eq!(full_hd.size, UVec2::new(1920, 1080));
        assert_eq!(full_hd.sums, Some(SumSampling::Multisampled));
        let quad_hd = with_glass(2560.0, 1440.0);
        assert_eq!(quad_hd.size, UVec2::new(2560, 1440));
        assert_eq!(quad_hd.sums, Some(SumSampling::Single));
        assert!((3100..3840).contains(&with_glass(3840.0, 2160.0).size.x));
        let no_glass = TargetLayout::choose(DVec2::new(3840.0, 2160.0), false, DESKTOP, 8192);
        assert_eq!(no_glass.size, UVec2::new(3840, 2160));
    }

    proptest! {
        #[test]
        fn any_canvas_fits_the_limits(
            width in 1.0..20_000f64,
            height in 1.0..20_000f64,
            needs_sums: bool,
            multisamples_floats: bool,
        ) {
            let limits = TargetLimits { most_bytes: 150_000_000, multisamples_floats };
            let layout = TargetLayout::choose(DVec2::new(width, height), needs_sums, limits, 4096);
            let pixels = u64::from(layout.size.element_product());
            prop_assert!(pixels * bytes_per_pixel(layout.sums) + SHADOW_MAP_BYTES <= 150_000_000);
            prop_assert!(layout.size.min_element() >= 1 && layout.size.max_element() <= 4096);
            prop_assert!(multisamples_floats || layout.sums != Some(SumSampling::Multisampled));
        }
    }
}
