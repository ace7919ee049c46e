//! What to draw, and on what.

use crate::message::DrawError;
use glam::DVec3;
use oriel_inspect::UnitSystem;
use oriel_kernel::tolerance::MAX_COORDINATE_M;
use serde::Deserialize;
use std::ops::RangeInclusive;

/// From 100:1 to 1:10,000,000.
const SCALES: RangeInclusive<f64> = 0.01..=1e7;

/// The most points in all dimensions together.
const MAX_DIMENSION_POINTS: usize = 100_000;

/// All that decides a drawing, but for its models. Lengths are in metres.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[cfg_attr(
    feature = "typescript",
    ts(optional_fields, rename = "DrawingSettings")
)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct DrawingOptions {
    /// From where the models are seen.
    pub view: DrawingView,
    /// How high above the floor a plan is cut. The default is 1.2.
    pub cut_height: Option<f64>,
    /// How far beyond the cut things are drawn. A plan reaches to 1 m below its floor, and other
    /// views have no limit.
    pub depth: Option<f64>,
    /// 100 for 1:100. By default it is the largest that fits the paper, or without a paper 100.
    pub scale: Option<f64>,
    /// By default it is the smallest of A4 to A0 that the drawing fits.
    pub paper: Option<Paper>,
    /// By default it is whichever fits.
    pub orientation: Option<PaperOrientation>,
    /// Replaces the name of the view in the title block.
    pub title: Option<String>,
    /// For each model, the ids of the elements to leave out.
    pub hidden: Option<Vec<Vec<u32>>>,
    /// The measurements to draw.
    pub dimensions: Option<Vec<Dimension>>,
    /// The units of areas, levels and dimensions.
    pub units: Option<UnitSystem>,
    /// Whether terrain and planting are shown in full, and not only near what is built.
    pub whole_site: Option<bool>,
    /// Whether to draw only what the plane cuts, without labels, symbols and title.
    pub cut_only: Option<bool>,
}

/// From where the models are seen.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum DrawingView {
    /// The plan of one storey.
    Plan {
        /// Its name, its GUID, or its id as in `#12`.
        storey: String,
        /// The position of the model that has it. By default all are searched.
        #[cfg_attr(feature = "typescript", ts(optional))]
        model: Option<usize>,
    },
    /// A plan for each storey, from the lowest up.
    AllPlans,
    /// A cut along a plane.
    Section {
        /// A point of the plane.
        point: [f64; 3],
        /// It points to the side that is cut away, where the eye is.
        normal: [f64; 3],
    },
    /// All that is built, from outside.
    Elevation(DrawingSide),
}

/// The side on which the eye is. North is +Y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[allow(missing_docs)]
pub enum DrawingSide {
    North,
    East,
    South,
    West,
    Top,
    Bottom,
}

/// A size of paper: ISO 216, or North American.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[allow(missing_docs)]
pub enum Paper {
    A4,
    A3,
    A2,
    A1,
    A0,
    Letter,
    Tabloid,
    ArchC,
    ArchD,
    ArchE,
}

/// How the paper is turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum PaperOrientation {
    /// It is wider than high.
    Landscape,
    /// It is higher than wide.
    Portrait,
}

/// The coordinates of a DXF file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum DxfCoordinates {
    /// Those of the first model, in its unit of length.
    #[default]
    Model,
    /// Those of its map, in the map's unit.
    Map,
}

/// A measurement to draw. It is measured again in the plane of the drawing.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields)]
pub struct Dimension {
    /// What its points stand for.
    pub kind: DimensionKind,
    /// Its points.
    pub points: Vec<[f64; 3]>,
}

/// What the points of a [`Dimension`] stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum DimensionKind {
    /// The length along two or more points.
    Distance,
    /// The circle through three points.
    Radius,
    /// The angle at the second of three points.
    Angle,
    /// The polygon with these corners.
    Area,
    /// The area within some sides, each of which is a pair of points.
    Face,
    /// The height of one point.
    Point,
}

impl DrawingOptions {
    /// A view, with every default.
    pub fn new(view: DrawingView) -> Self {
        Self {
            view,
            cut_height: None,
            depth: None,
            scale: None,
            paper: None,
            orientation: None,
            title: None,
            hidden: None,
            dimensions: None,
            units: None,
            whole_site: None,
            cut_only: None,
        }
    }

    pub(crate) fn is_cut_only(&self) -> bool {
        self.cut_only == Some(true)
    }

    pub(crate) fn validate(&self) -> Result<(), DrawError> {
        let is_near = |number: f64| number.abs() < MAX_COORDINATE_M;
        let is_place = |point: &[f64; 3]| point.iter().copied().all(is_near);
        let is_plane = match &self.view {
            DrawingView::Section { point, normal } => {
                is_place(point) && DVec3::from(*normal).try_normalize().is_some()
            }
            _ => true,
        };
        let points = || self.dimensions.iter().flatten().flat_map(|it| &it.points);
        let checks = [
            ("section", is_plane),
            ("cutHeight", self.cut_height.is_none_or(is_near)),
            ("depth", self.depth.is_none_or(|depth| depth >= 0.0)),
            ("scale", self.scale.is_none_or(|it| SCALES.contains(&it))),
            (
                "dimensions",
                points().all(is_place) && points().count() <= MAX_DIMENSION_POINTS,
            ),
        ];
        match checks.into_iter().find(|(_, is_sound)| !is_sound) {
            Some((option, _)) => Err(DrawError::DrawingOptionOutOfRange { option }),
            None => Ok(()),
        }
    }
}

impl Paper {
    /// Every size.
    pub const ALL: [Self; 10] = [
        Self::A4,
        Self::A3,
        Self::A2,
        Self::A1,
        Self::A0,
        Self::Letter,
        Self::Tabloid,
        Self::ArchC,
        Self::ArchD,
        Self::ArchE,
    ];

    /// Its name, as requests spell it.
    pub fn name(self) -> String {
        format!("{self:?}")
    }

    /// The long side and the short one.
    pub(crate) fn size_mm(self) -> [f64; 2] {
        match self {
            Self::A4 => [297.0, 210.0],
            Self::A3 => [420.0, 297.0],
            Self::A2 => [594.0, 420.0],
            Self::A1 => [841.0, 594.0],
            Self::A0 => [1189.0, 841.0],
            Self::Letter => [279.4, 215.9],
            Self::Tabloid => [431.8, 279.4],
            Self::ArchC => [609.6, 457.2],
            Self::ArchD => [914.4, 609.6],
            Self::ArchE => [1219.2, 914.4],
        }
    }
}
