//! What a mark stands for, and its colour.

use serde::Serialize;

/// A row of a legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum MarkKind {
    RigidMember,
    PinnedMember,
    Cable,
    TensionMember,
    CompressionMember,
    Shell,
    Plate,
    Membrane,
    OtherMember,
    Node,
    RigidLink,
    FixedSupport,
    PinnedSupport,
    SlidingSupport,
    SpringSupport,
    Release,
    AxisX,
    AxisY,
    AxisZ,
    Force,
    Moment,
    Displacement,
    Temperature,
    Reaction,
    MemberForce,
    Outlet,
    Inlet,
    TwoWayPort,
    UnknownPort,
    OpenPort,
    ExternalBoundary,
    GroundBoundary,
    InternalBoundary,
    OpeningBoundary,
    VirtualBoundary,
    UnknownBoundary,
    Station,
    Referent,
    Point,
}

impl MarkKind {
    /// As 0xRRGGBB. Each stands out on a light and on a dark background.
    pub fn colour(self) -> u32 {
        match self {
            Self::RigidMember | Self::Station => 0x2f6fd6,
            Self::PinnedMember => 0x19a7c9,
            Self::Cable => 0xb08a2e,
            Self::TensionMember => 0x8a63d2,
            Self::CompressionMember => 0x9a5f3c,
            Self::Shell => 0x6f9bd1,
            Self::Plate => 0x74b8a4,
            Self::Membrane => 0xd6b36a,
            Self::OtherMember | Self::UnknownPort | Self::UnknownBoundary => 0x8b929c,
            Self::Node | Self::RigidLink => 0x5d6675,
            Self::FixedSupport => 0x1d7f4a,
            Self::PinnedSupport | Self::AxisY => 0x3dbb58,
            Self::SlidingSupport => 0x9bc53d,
            Self::SpringSupport => 0x1fb5a0,
            Self::Release | Self::OpenPort | Self::OpeningBoundary => 0xf5c211,
            Self::Force | Self::AxisX | Self::Outlet => 0xe0342c,
            Self::AxisZ | Self::Inlet => 0x2a6cf0,
            Self::Moment | Self::Referent | Self::ExternalBoundary => 0xef7a1a,
            Self::Displacement | Self::VirtualBoundary => 0x14a8a8,
            Self::Temperature => 0xd9487f,
            Self::Reaction | Self::TwoWayPort => 0xa23bd1,
            Self::MemberForce | Self::Point => 0xd63fa6,
            Self::GroundBoundary => 0x8a5a34,
            Self::InternalBoundary => 0x5b8fe0,
        }
    }

    /// The colour's channels, from 0 to 1.
    pub(crate) fn srgb(self) -> [f32; 3] {
        let [_, channels @ ..] = self.colour().to_be_bytes();
        channels.map(|channel| f32::from(channel) / 255.0)
    }
}
