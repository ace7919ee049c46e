//! The figures that are measured, and why one may be lacking.

use oriel_geometry::stream::{Detail, Gap};
use oriel_ifc::Version;
use oriel_ifc::units::MeasureKind;
use serde::Serialize;

/// One of the figures that are measured from an element's shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FigureName {
    /// The volume, less its openings.
    Volume,
    /// The volume before its openings are cut.
    GrossVolume,
    /// The area of its whole surface.
    Area,
    /// The area that it covers, seen from above.
    FootprintArea,
    /// The area of its largest side.
    SideArea,
    /// The length along its sweep, or else the longest side of its tightest box.
    Length,
    /// The width of that box.
    Width,
    /// The height of that box.
    Height,
    /// The volume times the density that the file gives.
    Mass,
}

impl FigureName {
    /// Every figure, in the order in which they are shown.
    pub const ALL: [Self; 9] = [
        Self::Volume,
        Self::GrossVolume,
        Self::Area,
        Self::FootprintArea,
        Self::SideArea,
        Self::Length,
        Self::Width,
        Self::Height,
        Self::Mass,
    ];

    /// What it measures.
    pub fn kind(self) -> MeasureKind {
        match self {
            Self::Volume | Self::GrossVolume => MeasureKind::VOLUME,
            Self::Area | Self::FootprintArea | Self::SideArea => MeasureKind::AREA,
            Self::Length | Self::Width | Self::Height => MeasureKind::LENGTH,
            Self::Mass => MeasureKind::of_type("IfcMassMeasure", Version::IFC4_FINAL)
                .unwrap_or(MeasureKind::NUMBER),
        }
    }

    /// How much must be measured to have it.
    pub fn detail(self) -> Detail {
        match self {
            Self::Volume | Self::GrossVolume | Self::Area | Self::Mass => Detail::Amounts,
            Self::Length => Detail::Length,
            Self::Width | Self::Height => Detail::Sizes,
            Self::FootprintArea | Self::SideArea => Detail::Outlines,
        }
    }
}

/// Why a figure is lacking, or is left out of sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum FigureReason {
    /// The element has no faces of its own.
    #[error("It has no body.")]
    NoBody,
    /// Its faces do not enclose a solid.
    #[error("Its shape is not closed.")]
    OpenShape,
    /// A part of its shape could not be read or cut.
    #[error("A part of its shape could not be read or cut.")]
    BrokenShape,
    /// One of its openings could not be cut.
    #[error("One of its openings could not be cut.")]
    OpeningNotCut,
    /// The file gives the body with its openings cut already.
    #[error("The file has its shape only with the openings cut.")]
    AlreadyCut,
    /// Its items overlap in a way that could not be worked out.
    #[error("The overlaps of its items could not be worked out.")]
    OverlapUnresolved,
    /// It would take more work than an element may.
    #[error("Its shape is too complex to measure.")]
    TooComplex,
    /// The file gives no density for it, or for one of its materials.
    #[error("The file gives no density.")]
    NoDensity,
    /// Its materials differ in density, and the file does not say how much there is of each.
    #[error("The file does not say how much there is of each material.")]
    NoShares,
    /// The file has no quantity to compare with.
    #[error("The file states no such quantity.")]
    NotStated,
    /// It is an assembly, and the same table counts its parts.
    #[error("It is counted in its parts.")]
    InParts,
}

impl From<Gap> for FigureReason {
    fn from(gap: Gap) -> Self {
        match gap {
            Gap::NoBody => Self::NoBody,
            Gap::OpenShape => Self::OpenShape,
            Gap::BrokenShape => Self::BrokenShape,
            Gap::OpeningNotCut => Self::OpeningNotCut,
            Gap::AlreadyCut => Self::AlreadyCut,
            Gap::OverlapUnresolved => Self::OverlapUnresolved,
            // A figure that was not asked for is never shown.
            Gap::TooComplex | Gap::NotAsked => Self::TooComplex,
        }
    }
}

/// A figure in SI units, or the reason why there is none.
pub type Amount = Result<f64, FigureReason>;
