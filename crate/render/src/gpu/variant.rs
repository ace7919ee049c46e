//! The variants of each pass. A variant holds only the code that it needs, since a software GPU
//! runs both sides of every branch.

use super::group_arrays::GroupShape;
use super::grouping::ShaderTier;
use super::target_layout::SumSampling;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pass {
    /// Depth as the sun sees it.
    Shadow,
    /// Depth as a colour, for ambient occlusion.
    Depth,
    Occlusion,
    Blur,
    Opaque,
    Edges,
    Strokes,
    /// Translucent faces, in the order drawn.
    Blended,
    /// The depth of the opaque faces, for sums that cannot share that of the picture.
    Cover,
    /// Translucent faces, in no order.
    Accumulate(SumSampling),
    Composite,
    /// The pixels that the selection covers, whatever is in front of it.
    Mask,
    /// A line around those pixels.
    Outline,
}

impl Pass {
    /// Returns the label that GPU debuggers and error messages show.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shadow => "shadow",
            Self::Depth => "depth",
            Self::Occlusion => "occlusion",
            Self::Blur => "blur",
            Self::Opaque => "opaque",
            Self::Edges => "edges",
            Self::Strokes => "strokes",
            Self::Blended => "blended",
            Self::Cover => "cover",
            Self::Accumulate(_) => "accumulate",
            Self::Composite => "composite",
            Self::Mask => "mask",
            Self::Outline => "outline",
        }
    }
}

/// How much care the lamps' light gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) enum LampFinish {
    /// Lamps give no highlights, which pays for their shadows.
    Draft,
    #[default]
    Moving,
    /// Their shadows are smooth, and there is traced light for this very camera.
    AtRest,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Features {
    pub clipped: bool,
    /// Some fragments are for the other side or the other pass. Dropping any costs the early
    /// depth test.
    pub partial: bool,
    /// The light is not just the studio's.
    pub model_light: bool,
    /// The lamps have maps of their shadows.
    pub lamp_shadows: bool,
    pub finish: LampFinish,
    pub shadows: bool,
    pub occlusion: bool,
    pub tone_mapping: bool,
    /// Faces are pushed back a little, so that their edges show.
    pub behind_edges: bool,
    pub culls_backs: bool,
}

/// All that tells one pipeline from another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    pub pass: Pass,
    pub shape: GroupShape,
    pub tier: ShaderTier,
    pub features: Features,
}

impl Variant {
    /// Drops what makes no difference to the pass, so that fewer pipelines are needed.
    pub fn new(pass: Pass, shape: GroupShape, tier: ShaderTier, mut wanted: Features) -> Self {
        if !wanted.model_light {
            wanted.lamp_shadows = false;
            wanted.finish = LampFinish::default();
        }
        let unshaded = Features {
            clipped: wanted.clipped,
            culls_backs: wanted.culls_backs && !matches!(pass, Pass::Edges | Pass::Shadow),
            ..Features::default()
        };
        let (tier, features) = match pass {
            Pass::Opaque | Pass::Cover | Pass::Blended | Pass::Accumulate(_)
                if shape == GroupShape::Cap =>
            {
                let features = Features {
                    clipped: true,
                    behind_edges: wanted.behind_edges,
                    ..unshaded
                };
                (ShaderTier::Plain, features)
            }
            Pass::Opaque => (tier, wanted),
            Pass::Cover => {
                let features = Features {
                    partial: wanted.partial,
                    behind_edges: wanted.behind_edges,
                    ..unshaded
                };
                (tier, features)
            }
            Pass::Blended | Pass::Accumulate(_) => {
                let features = Features {
                    occlusion: false,
                    behind_edges: false,
                    ..wanted
                };
                (tier, features)
            }
            _ => (ShaderTier::Plain, unshaded),
        };
        Self {
            pass,
            shape,
            tier,
            features,
        }
    }

    pub fn whole_screen(pass: Pass) -> Self {
        let features = Features::default();
        Self::new(pass, GroupShape::Merged, ShaderTier::Plain, features)
    }
}
