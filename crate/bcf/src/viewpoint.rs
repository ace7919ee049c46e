//! A viewpoint, in the JSON form of the BCF API. Lengths are metres and angles are degrees, in the
//! model's own coordinates, with Z up.

use crate::{Bytes, UnknownXml};
use glam::DVec3;
use serde::{Deserialize, Serialize};

/// A way of looking at models.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfViewpoint")
)]
#[serde(default)]
pub struct Viewpoint {
    /// What comments refer to it by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub guid: Option<String>,
    /// Its place among the viewpoints of its topic.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<i32>,
    /// A viewpoint has one camera or none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub perspective_camera: Option<PerspectiveCamera>,
    /// A viewpoint has one camera or none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub orthogonal_camera: Option<OrthogonalCamera>,
    /// The planes that cut the models.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub clipping_planes: Vec<ClippingPlane>,
    /// Lines that are drawn in the view.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub lines: Vec<Line>,
    /// Pictures that stand in the view.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub bitmaps: Vec<Bitmap>,
    /// What it looked like to its author.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub snapshot: Option<Snapshot>,
    /// What is selected, hidden and coloured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub components: Option<Components>,
    /// XML that Oriel does not understand. It is written back as it was.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub unknown: Vec<UnknownXml>,
}

/// A point or a direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfVector")
)]
#[serde(default)]
pub struct Vector {
    /// Along the X axis.
    pub x: f64,
    /// Along the Y axis.
    pub y: f64,
    /// Upwards.
    pub z: f64,
}

/// A camera with which far things look smaller.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfPerspectiveCamera")
)]
#[serde(default)]
pub struct PerspectiveCamera {
    /// The eye.
    pub camera_view_point: Vector,
    /// Where it looks.
    pub camera_direction: Vector,
    /// What is up in the picture.
    pub camera_up_vector: Vector,
    /// The whole vertical angle.
    pub field_of_view: f64,
    /// The picture's width over its height. It is 1 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aspect_ratio: Option<f64>,
}

/// A camera with which far things keep their size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfOrthogonalCamera")
)]
#[serde(default)]
pub struct OrthogonalCamera {
    /// A point in the middle of the picture.
    pub camera_view_point: Vector,
    /// Where it looks.
    pub camera_direction: Vector,
    /// What is up in the picture.
    pub camera_up_vector: Vector,
    /// The whole height of the picture.
    pub view_to_world_scale: f64,
    /// The picture's width over its height. It is 1 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aspect_ratio: Option<f64>,
}

/// A plane that cuts the models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfClippingPlane")
)]
#[serde(default)]
pub struct ClippingPlane {
    /// A point on it.
    pub location: Vector,
    /// It points into the half that is removed.
    pub direction: Vector,
}

/// A line in the view. One whose ends are the same is a point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfLine")
)]
#[serde(default)]
pub struct Line {
    /// One end.
    pub start_point: Vector,
    /// The other end.
    pub end_point: Vector,
}

/// A picture that stands in the view.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfBitmap")
)]
#[serde(default)]
pub struct Bitmap {
    /// `png` or `jpg`.
    pub bitmap_type: String,
    /// The picture's file.
    #[serde(skip_serializing_if = "Bytes::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub bitmap_data: Bytes,
    /// Its centre.
    pub location: Vector,
    /// The direction that it faces.
    pub normal: Vector,
    /// What is up in it.
    pub up: Vector,
    /// Its height. Its width follows from its pixels.
    pub height: f64,
}

/// A picture of a viewpoint.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfSnapshot")
)]
#[serde(default)]
pub struct Snapshot {
    /// `png` or `jpg`.
    pub snapshot_type: String,
    /// The picture's file.
    #[serde(skip_serializing_if = "Bytes::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub snapshot_data: Bytes,
}

/// What a viewpoint does to elements. An assembly stands for its parts too.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfComponents")
)]
#[serde(default)]
pub struct Components {
    /// The elements that are selected.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub selection: Vec<Component>,
    /// The elements that have another colour than their own.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub coloring: Vec<Coloring>,
    /// Without it, all but the spaces and the openings are visible.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub visibility: Option<Visibility>,
}

/// An element of a model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfComponent")
)]
#[serde(default)]
pub struct Component {
    /// Its GUID of 22 characters.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ifc_guid: Option<String>,
    /// The tool that made it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub originating_system: Option<String>,
    /// Its id in that tool.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub authoring_tool_id: Option<String>,
}

/// Elements of one colour.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfColoring")
)]
#[serde(default)]
pub struct Coloring {
    /// `RRGGBB` or `AARRGGBB`.
    pub color: String,
    /// The elements.
    pub components: Vec<Component>,
}

/// The default applies first, then the hints, and then each exception is inverted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfVisibility")
)]
#[serde(default)]
pub struct Visibility {
    /// Whether elements are visible.
    pub default_visibility: bool,
    /// The elements that are the other way round.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub exceptions: Vec<Component>,
    /// Without them, spaces and openings are hidden.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub view_setup_hints: Option<ViewSetupHints>,
}

/// The default visibility of what is not built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfViewSetupHints")
)]
#[serde(default)]
pub struct ViewSetupHints {
    /// Whether spaces are visible.
    pub spaces_visible: bool,
    /// Whether the boundaries of spaces are visible.
    pub space_boundaries_visible: bool,
    /// Whether openings are visible.
    pub openings_visible: bool,
}

impl Viewpoint {
    /// The elements that it selects, colours, or makes an exception of. One may come more than once.
    pub fn all_components(&self) -> Vec<&Component> {
        let mut all = Vec::new();
        if let Some(components) = &self.components {
            all.extend(&components.selection);
            all.extend(components.coloring.iter().flat_map(|it| &it.components));
            all.extend(components.visibility.iter().flat_map(|it| &it.exceptions));
        }
        all
    }
}

impl From<DVec3> for Vector {
    fn from(DVec3 { x, y, z }: DVec3) -> Self {
        Self { x, y, z }
    }
}

impl From<Vector> for DVec3 {
    fn from(Vector { x, y, z }: Vector) -> Self {
        Self { x, y, z }
    }
}

/// What a camera has that BCF 2.1 cannot hold stands in an XML comment that starts with this. Other
/// tools pass over it.
pub(crate) const NOTE_MARK: &str = "Oriel:";

/// The angles of view that the schema of BCF 2.1 allows.
pub(crate) const ANGLES_OF_2_1: (f64, f64) = (45.0, 60.0);
