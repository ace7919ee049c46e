//! Why a record could not be used.

use oriel_schema::{Attr, Class};
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};
use std::fmt;

/// A record that could not be used, and why. It is small and `Copy`, because every read of an
/// attribute can return one.
///
/// It is serialised as the arguments of a message: `record`, `class`, the code of its `cause`, and
/// the `attribute` and `target` of the causes that have them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The record's id.
    pub record: u32,
    /// The record's class, if any schema has it.
    pub class: Option<Class>,
    /// What is wrong with it.
    pub cause: Cause,
}

/// What is wrong with a record. Each message completes "#12 IfcCircle …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    /// A required attribute is unset.
    #[error("has no {0:?}")]
    Missing(Attr),
    /// An attribute holds another type of value than the schema's.
    #[error("has the wrong kind of value in {0:?}")]
    WrongKind(Attr),
    /// An attribute refers to an id that no record has.
    #[error("refers in {0:?} to #{1}, which is not in the file")]
    Dangling(Attr, u32),
    /// An attribute's value cannot be used.
    #[error("has a value out of range in {0:?}")]
    OutOfRange(Attr),
    /// The entity cannot serve where it is used.
    #[error("is not supported as {0}")]
    Unsupported(Usage),
    /// Using it would take more than Oriel allows.
    #[error("is past the limit of {0}")]
    Limit(Limit),
    /// Its values do not make sense together.
    #[error("{0}")]
    Invalid(Flaw),
}

/// What a record is used as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
pub enum Usage {
    #[serde(rename = "unsupported-body")]
    #[error("a body")]
    Body,
    #[serde(rename = "unsupported-curve")]
    #[error("a curve")]
    Curve,
    #[serde(rename = "unsupported-drawable")]
    #[error("something to draw")]
    Drawable,
    #[serde(rename = "unsupported-fill")]
    #[error("a fill")]
    Fill,
    #[serde(rename = "unsupported-half-space-base")]
    #[error("the base of a half space")]
    HalfSpaceBase,
    #[serde(rename = "unsupported-light")]
    #[error("a light")]
    Light,
    #[serde(rename = "unsupported-loop")]
    #[error("a loop")]
    Loop,
    #[serde(rename = "unsupported-placement")]
    #[error("a placement")]
    Placement,
    #[serde(rename = "unsupported-profile")]
    #[error("a profile")]
    Profile,
    #[serde(rename = "unsupported-surface")]
    #[error("a surface")]
    Surface,
}

/// A limit that a record is past.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
pub enum Limit {
    #[serde(rename = "limit-boolean-chain")]
    #[error("20,000 booleans in a chain, or refers to itself")]
    BooleanChain,
    #[serde(rename = "limit-boolean-work")]
    #[error("work for one element's booleans")]
    BooleanWork,
    #[serde(rename = "limit-distance")]
    #[error("100 million km from the origin")]
    Distance,
    #[serde(rename = "limit-hatch-lines")]
    #[error("20,000 lines in one area")]
    HatchLines,
    #[serde(rename = "limit-light-distributions")]
    #[error("4,096 light distributions")]
    LightDistributions,
    #[serde(rename = "limit-model-work")]
    #[error("work for the model as a whole")]
    ModelWork,
    #[serde(rename = "limit-placement-depth")]
    #[error("10,000 nested placements, or is placed relative to itself")]
    PlacementDepth,
    #[serde(rename = "limit-reference-depth")]
    #[error("64 levels of references, or refers to itself")]
    ReferenceDepth,
    #[serde(rename = "limit-shape-work")]
    #[error("work for one element's shapes")]
    ShapeWork,
    #[serde(rename = "limit-textures")]
    #[error("four textures on one surface")]
    Textures,
    #[serde(rename = "limit-tiles")]
    #[error("20,000 tiles in one area")]
    Tiles,
    #[serde(rename = "limit-triangles")]
    #[error("20 million triangles for one element")]
    Triangles,
}

/// A way in which a record's values do not make sense.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[serde(rename_all = "kebab-case")]
pub enum Flaw {
    #[error("has axes that do not cross")]
    AxesApart,
    #[error("would remove the whole element")]
    ClipsEverything,
    #[error("is cut away entirely, or has no face with any area")]
    CutAway,
    #[error("is defined by itself")]
    DefinedByItself,
    #[error("encloses no area")]
    EnclosesNoArea,
    #[error("is endless, so it cannot be drawn")]
    Endless,
    #[error("has faces that do not close")]
    FacesDoNotClose,
    #[error("has gaps, or meets its host too closely to be resolved exactly")]
    InexactOperand,
    #[error("has no area")]
    NoArea,
    #[error("has no depth across its profile")]
    NoDepth,
    #[error("has no ends")]
    NoEnds,
    #[error("has no intensities")]
    NoIntensities,
    #[error("has no length")]
    NoLength,
    #[error("is not a closed solid")]
    OpenOperand,
    #[error("does not have as many pixels as its width and height say")]
    PixelCount,
    #[error("has cross sections that do not match")]
    SectionsDiffer,
    #[error("has an outline that crosses itself")]
    SelfCrossing,
    #[error("does not have as many corners as its texture map")]
    TextureCornerCount,
    #[error("needs two cross sections or more, each with a position")]
    TooFewSections,
    #[error("winds too tightly to be followed")]
    TooTight,
    #[error("has rows of control points that differ in length")]
    UnevenControlRows,
    #[error("could not be combined with its host")]
    UnresolvedOperand,
    #[error("has knots that do not suit its degree and control points")]
    UnsuitableKnots,
    #[error("has bounds that enclose nothing on its surface")]
    Untrimmable,
    #[error("is zero")]
    Zero,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let class = self.class.map_or("(an unknown entity)", Class::name);
        write!(f, "#{} {class} {}", self.record, self.cause)
    }
}

impl std::error::Error for Fault {}

impl Serialize for Fault {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut args = serializer.serialize_map(None)?;
        args.serialize_entry("record", &self.record)?;
        args.serialize_entry("class", &self.class.map(Class::name))?;
        let mut in_attribute = |code: &str, attribute: Attr| {
            args.serialize_entry("cause", code)?;
            args.serialize_entry("attribute", attribute.name())
        };
        match self.cause {
            Cause::Missing(attribute) => in_attribute("missing", attribute)?,
            Cause::WrongKind(attribute) => in_attribute("wrong-kind", attribute)?,
            Cause::OutOfRange(attribute) => in_attribute("out-of-range", attribute)?,
            Cause::Dangling(attribute, target) => {
                in_attribute("dangling", attribute)?;
                args.serialize_entry("target", &target)?;
            }
            Cause::Unsupported(usage) => args.serialize_entry("cause", &usage)?,
            Cause::Limit(limit) => args.serialize_entry("cause", &limit)?,
            Cause::Invalid(flaw) => args.serialize_entry("cause", &flaw)?,
        }
        args.end()
    }
}
