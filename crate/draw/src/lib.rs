//! Plans, sections and elevations, as vectors on sheets of paper.
//!
//! ```text
//! meshes ── page ──▶ projection ── scale ──▶ marks ── paper ──▶ sheet ──▶ SVG, PDF, DXF
//!                    cuts and visible edges  fills, symbols     frame and title
//! ```
//!
//! All marks are in *view coordinates*: metres at full size, with X to the right, Y up and Z towards
//! the eye. The plane of the cut is at Z = 0.

mod beyond;
mod chain;
mod cut;
mod edges;
mod hatch;
mod lettering;
mod marks;
mod message;
mod occlusion;
mod options;
mod page;
mod projection;
mod region;
mod scene;
mod shapes;
mod sheet;
mod slice;
mod symbols;
mod text;
mod twins;
mod units;
mod visible;
mod write;

pub use lettering::{Lettering, letter};
pub use message::{DrawError, DrawingNotice};
pub use options::{
    Dimension, DimensionKind, DrawingOptions, DrawingSide, DrawingView, DxfCoordinates, Paper,
    PaperOrientation,
};
pub use shapes::{Shapes, Source};
pub use sheet::{Drawing, SheetSummary};
pub use write::figures::{DrawingFigure, FigureGroup};

use oriel_coordinate::Progress;
use oriel_kernel::Budget;

/// The work that one sheet may take, which is about a minute's.
pub const USUAL_WORK: u64 = 20 * Budget::USUAL;

/// Draws some models. Results are in the coordinates that the sources share.
///
/// `date` goes into the title block. Each sheet may take `work`, in the units of [`Budget`].
pub fn draw(
    sources: &[Source],
    options: &DrawingOptions,
    date: Option<&str>,
    work: u64,
    progress: Progress,
) -> Result<Drawing, DrawError> {
    options.validate()?;
    let scene = scene::Scene::new(sources, options);
    let pages = page::pages(&scene)?;
    let budget = Budget::new(work);
    let page_count = pages.len() as f64;
    let mut projections = Vec::new();
    let mut segment_count = 0;
    for (index, page) in pages.into_iter().enumerate() {
        budget.reset(work);
        let mut of_page = |done: f64| progress((index as f64 + done) / page_count);
        let projection = scene.project(page, &budget, &mut of_page)?;
        segment_count += projection.segment_count();
        if segment_count > projection::MAX_SEGMENTS {
            return Err(DrawError::DrawingTooComplex);
        }
        projections.push(projection);
    }
    budget.reset(work);
    sheet::lay_out(&scene, &projections, date, &budget)
}
