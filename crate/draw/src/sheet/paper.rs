//! Chooses the scale and the paper.

use crate::options::{DrawingOptions, Paper, PaperOrientation};
use glam::DVec2;

/// The frame lies this far from the paper's edges, where most printers reach.
pub(super) const BORDER_MM: f64 = 10.0;

/// The drawing keeps this far from the frame.
pub(super) const PADDING_MM: f64 = 4.0;

/// The height of the strip with the north arrow, the scale bar and the title block.
pub(super) const STRIP_MM: f64 = 18.0;

const USUAL_SCALE: f64 = 100.0;

/// The scales of ISO 5455.
const SCALE_STEPS: [f64; 3] = [1.0, 2.0, 5.0];
const SCALE_DECADES: i32 = 8;

/// The papers that are tried if none is asked for.
const USUAL_PAPERS: [Paper; 5] = [Paper::A4, Paper::A3, Paper::A2, Paper::A1, Paper::A0];

/// A sheet of paper.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    /// `None` if it is cut to the size of the drawing.
    pub paper: Option<Paper>,
    pub size_mm: DVec2,
}

/// The scales to try, the largest first.
pub(super) fn scales(options: &DrawingOptions) -> Vec<f64> {
    if let Some(scale) = options.scale {
        return vec![scale];
    } else if options.is_cut_only() {
        return vec![USUAL_SCALE];
    }
    let decade = |power| SCALE_STEPS.map(|step| step * 10f64.powi(power));
    let standard = (0..SCALE_DECADES).flat_map(decade);
    standard
        .filter(|&scale| options.paper.is_some() || scale >= USUAL_SCALE)
        .collect()
}

/// The papers to try, the smallest first.
pub(super) fn formats(options: &DrawingOptions) -> Vec<Format> {
    let papers = options
        .paper
        .as_ref()
        .map_or(&USUAL_PAPERS[..], std::slice::from_ref);
    let mut formats = Vec::new();
    for &paper in papers {
        let [long, short] = paper.size_mm();
        let turns = [
            (PaperOrientation::Landscape, DVec2::new(long, short)),
            (PaperOrientation::Portrait, DVec2::new(short, long)),
        ];
        for (orientation, size_mm) in turns {
            if options
                .orientation
                .is_none_or(|wanted| wanted == orientation)
            {
                let paper = Some(paper);
                formats.push(Format { paper, size_mm });
            }
        }
    }
    formats
}

/// The paper that a drawing needs, with a key of some height below it.
pub(super) fn needed_mm(drawing_mm: DVec2, key_mm: f64) -> DVec2 {
    drawing_mm + 2.0 * (BORDER_MM + PADDING_MM) + DVec2::Y * (STRIP_MM + key_mm)
}
