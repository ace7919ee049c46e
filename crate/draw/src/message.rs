//! Why there is no drawing, and what a drawing lacks.

use oriel_ifc::Message;
use oriel_kernel::OverBudget;
use serde::Serialize;
use std::collections::BTreeMap;

/// Why a drawing could not be made or written.
#[derive(Clone, Debug, PartialEq, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum DrawError {
    /// The caller has asked for it.
    #[error("The work was cancelled.")]
    Cancelled,
    /// No storey has that name, GUID or id.
    #[error("There is no storey “{name}”. The storeys are {storeys}.")]
    UnknownStorey {
        /// What was asked for.
        name: String,
        /// Their names, from the lowest up.
        storeys: String,
    },
    /// A plan was asked of models without storeys.
    #[error("The model has no storeys. Draw it from the top, or cut a horizontal section.")]
    NoStoreys,
    /// A number is out of its range.
    #[error("The drawing’s option “{option}” is out of range.")]
    DrawingOptionOutOfRange {
        /// Its name.
        option: &'static str,
    },
    /// Both the paper and the scale were given, and they do not go together.
    #[error(
        "At 1:{scale} the drawing needs {width} × {height} mm, which is more than {paper}. Choose a larger paper or a smaller scale."
    )]
    DrawingDoesNotFit {
        /// 100 for 1:100.
        scale: f64,
        /// In millimetres.
        width: f64,
        /// In millimetres.
        height: f64,
        /// The paper's name.
        paper: String,
    },
    /// It needs more work or memory than a drawing may take.
    #[error("The drawing is too complex. Hide some elements, or lessen its depth.")]
    DrawingTooComplex,
    /// Only a PDF has pages.
    #[error("Only a PDF can hold the plans of all storeys. Choose one storey.")]
    OneSheetOnly,
    /// Map coordinates were asked of a model that has none.
    #[error("The model has no map conversion, so it can only be drawn in its own coordinates.")]
    NotOnMap,
}

impl From<OverBudget> for DrawError {
    fn from(_: OverBudget) -> Self {
        Self::DrawingTooComplex
    }
}

/// How a sheet differs from what its reader may expect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
pub(crate) enum Shortfall {
    #[error("Nothing lies in this view.")]
    SheetEmpty,
    #[error("Some elements could not be meshed whole, so parts of them may be missing.")]
    DrawnInPart,
    #[error("Some elements are open surfaces, so their cut has lines and no fill.")]
    CutOpen,
    #[error("The cut of some elements is too intricate to fill or to join.")]
    CutTooIntricate,
    #[error("The layers of some elements do not fit their shapes, so they have one fill.")]
    LayersNotShown,
    #[error("The fill styles of some materials cannot be drawn here, so they have plain fills.")]
    FillReplaced,
    #[error("The model does not say how some doors open, so they have no swing.")]
    DoorWithoutSwing,
    #[error("Some rooms are too small for their labels, which are in the key instead.")]
    RoomInKey,
    #[error("Some rooms have no outline here, so they have no label.")]
    RoomWithoutOutline,
    #[error("Some measurements lie outside this view or are seen end on, so they are left out.")]
    DimensionLeftOut,
    #[error("The site is shown only near what is built.")]
    SiteCropped,
}

/// Something that a sheet leaves out or simplifies.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct DrawingNotice {
    /// What it is.
    #[serde(flatten)]
    pub text: Message,
    /// The elements that it is about, each as its model's position and its id.
    pub elements: Vec<(usize, u32)>,
}

/// Collects the notices of one sheet.
#[derive(Clone, Default)]
pub(crate) struct Notices(BTreeMap<Shortfall, Vec<(usize, u32)>>);

impl Notices {
    pub fn add(&mut self, shortfall: Shortfall, element: Option<(usize, u32)>) {
        self.0.entry(shortfall).or_default().extend(element);
    }

    pub fn finish(self) -> Vec<DrawingNotice> {
        let notice = |(shortfall, mut elements): (Shortfall, Vec<_>)| {
            elements.sort_unstable();
            elements.dedup();
            DrawingNotice {
                text: Message::new(&shortfall),
                elements,
            }
        };
        self.0.into_iter().map(notice).collect()
    }
}
