//! What the user sees because of a fault.

use serde::Serialize;

/// The first half of a problem's message, and its code. The fault gives the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Outcome {
    #[error("A clipping was left out")]
    ClippingLeftOut,
    #[error("A curve was drawn plain")]
    CurveDrawnPlain,
    #[error("A curved face was drawn flat")]
    CurvedFaceDrawnFlat,
    #[error("A cut is approximate")]
    CutApproximate,
    #[error("A cut was left out")]
    CutLeftOut,
    #[error("The rest of the element was not drawn")]
    ElementCutShort,
    #[error("The element may be in the wrong place")]
    ElementMisplaced,
    #[error("The element was not drawn")]
    ElementNotDrawn,
    #[error("The colours of some faces were left out")]
    FaceColoursLeftOut,
    #[error("A face was left out")]
    FaceLeftOut,
    #[error("A fill was left out")]
    FillLeftOut,
    #[error("A grid axis was left out")]
    GridAxisLeftOut,
    #[error("The guide curves were not followed")]
    GuidesNotFollowed,
    #[error("A light was left out")]
    LightLeftOut,
    #[error("Nothing was drawn")]
    NothingDrawn,
    #[error("An opening was not cut")]
    OpeningNotCut,
    #[error("An operand was left out")]
    OperandLeftOut,
    #[error("Two operands were drawn overlapping")]
    OperandsOverlap,
    #[error("All that a profile's outline goes round was filled")]
    ProfileFilledIn,
    #[error("A void in a profile was left out")]
    ProfileVoidLeftOut,
    #[error("A shape was not drawn")]
    ShapeNotDrawn,
    #[error("A shell was left out")]
    ShellLeftOut,
    #[error("A solid was drawn open, so it has no volume")]
    SolidDrawnOpen,
    #[error("A part of a surface style was left out")]
    StylePartLeftOut,
    #[error("A text was drawn plain")]
    TextDrawnPlain,
    #[error("A texture was laid flat on each face")]
    TextureLaidFlat,
    #[error("A texture was left out")]
    TextureLeftOut,
    #[error("A texture map was left out")]
    TextureMapLeftOut,
    #[error("A transition was drawn straight")]
    TransitionDrawnStraight,
}

impl Outcome {
    /// Whether a body is no longer the one that the file describes, so that its figures would
    /// mislead.
    pub fn falsifies_body(self) -> bool {
        matches!(
            self,
            Self::ClippingLeftOut
                | Self::CurvedFaceDrawnFlat
                | Self::CutLeftOut
                | Self::FaceLeftOut
                | Self::GuidesNotFollowed
                | Self::OperandLeftOut
                | Self::OperandsOverlap
                | Self::ProfileVoidLeftOut
                | Self::ShellLeftOut
        )
    }
}
