//! What measuring gives.

/// A figure in metres, square metres or cubic metres, or the reason why there is none.
pub type Figure = Result<f64, Gap>;

/// Why a figure could not be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// The element has no faces of its own, or cuts have left none.
    NoBody,
    /// Its faces do not enclose a solid.
    OpenShape,
    /// A part of its shape could not be read or cut.
    BrokenShape,
    /// One of its openings could not be cut.
    OpeningNotCut,
    /// The file gives the body with its openings cut already.
    AlreadyCut,
    /// Its items overlap in a way that could not be worked out.
    OverlapUnresolved,
    /// It would take more work than an element may.
    TooComplex,
    /// The figure is beyond the [`Detail`] that was asked for.
    NotAsked,
}

/// How much to measure. Each level includes those before it, and gives the same values for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Detail {
    /// The volumes and the surface area.
    Amounts,
    /// The length too.
    Length,
    /// The width and the height too.
    Sizes,
    /// The footprint and the largest side too.
    Outlines,
}

/// The size of an element's true shape. Where its items overlap, they count once.
#[derive(Clone, Debug)]
pub struct Figures {
    /// The volume, less its openings.
    pub volume: Figure,
    /// The volume before its openings are cut.
    pub gross_volume: Figure,
    /// The area of its whole surface.
    pub area: Figure,
    /// The area that it covers, seen from above.
    pub footprint_area: Figure,
    /// The largest area that it covers, seen from a side of its tightest box.
    pub side_area: Figure,
    /// The length along its sweep, or else the longest side of its tightest box.
    pub length: Figure,
    /// The longer side of that box that is neither the length nor the height.
    pub width: Figure,
    /// The side of that box that is nearest to upright.
    pub height: Figure,
    /// The id of each IfcShapeAspect of the body, with the share of the volume that its items have.
    pub aspect_shares: Vec<(u32, f64)>,
}

impl Figures {
    /// No figure at all, for one reason.
    pub fn lacking(gap: Gap) -> Self {
        Self {
            volume: Err(gap),
            gross_volume: Err(gap),
            area: Err(gap),
            footprint_area: Err(gap),
            side_area: Err(gap),
            length: Err(gap),
            width: Err(gap),
            height: Err(gap),
            aspect_shares: Vec::new(),
        }
    }
}

impl From<oriel_kernel::OverBudget> for Gap {
    fn from(_: oriel_kernel::OverBudget) -> Self {
        Self::TooComplex
    }
}

impl From<oriel_ifc::Fault> for Gap {
    fn from(fault: oriel_ifc::Fault) -> Self {
        match fault.cause {
            oriel_ifc::Cause::Limit(_) => Self::TooComplex,
            _ => Self::BrokenShape,
        }
    }
}
