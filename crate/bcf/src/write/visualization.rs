//! A viewpoint's files.

use super::markup::guid_or;
use super::node::Node;
use super::{MANY_COMPONENTS, Version, Writer};
use crate::message::BcfError;
use crate::viewpoint::{ANGLES_OF_2_1, NOTE_MARK};
use crate::{
    Bitmap, Coloring, Component, Components, PerspectiveCamera, Vector, Viewpoint, guid, image,
};
use glam::DVec3;

/// BCF 3.0 requires a camera. This one looks at the origin from above the south.
const STAND_IN_CAMERA: PerspectiveCamera = PerspectiveCamera {
    camera_view_point: Vector {
        x: 0.0,
        y: -40.0,
        z: 30.0,
    },
    camera_direction: Vector {
        x: 0.0,
        y: 0.8,
        z: -0.6,
    },
    camera_up_vector: Vector {
        x: 0.0,
        y: 0.6,
        z: 0.8,
    },
    field_of_view: 60.0,
    aspect_ratio: None,
};

/// Writes the files, and gives the element that lists them in the markup.
pub(super) fn write(
    writer: &mut Writer,
    viewpoint: &Viewpoint,
    topic_guid: &str,
    index: usize,
) -> Result<Node, BcfError> {
    let seed = format!("{topic_guid} viewpoint {index}");
    let guid = guid_or(viewpoint.guid.as_deref().unwrap_or_default(), &seed);
    // Some tools find the first viewpoint only by these plain names.
    let suffix = if index == 0 {
        String::new()
    } else {
        format!("-{}", index + 1)
    };

    let mut bitmaps = Vec::new();
    for (number, each) in viewpoint.bitmaps.iter().enumerate() {
        let data = &each.bitmap_data.0;
        let name = format!("bitmap-{guid}-{}.{}", number + 1, image::type_of(data));
        writer.add(&format!("{topic_guid}/{name}"), data)?;
        bitmaps.push(bitmap(each, &name, writer.version));
    }
    let root = visualization_info(writer, viewpoint, &guid);
    let root = match writer.version {
        Version::V2_1 => root.children(bitmaps),
        Version::V3_0 => root.wrapped("Bitmaps", bitmaps),
    };
    let name = format!("viewpoint{suffix}.bcfv");
    writer.add(
        &format!("{topic_guid}/{name}"),
        &root.into_file(&viewpoint.unknown),
    )?;

    let mut picture = match &viewpoint.snapshot {
        Some(snapshot) if !snapshot.snapshot_data.is_empty() => snapshot.snapshot_data.0.clone(),
        _ => image::blank_png(),
    };
    if index == 0 && writer.version == Version::V2_1 && image::type_of(&picture) == "jpg" {
        picture = image::png_from_jpeg(&picture).unwrap_or(picture);
    }
    let picture_name = format!("snapshot{suffix}.{}", image::type_of(&picture));
    writer.add(&format!("{topic_guid}/{picture_name}"), &picture)?;

    let listing = match writer.version {
        Version::V2_1 => Node::new("Viewpoints"),
        Version::V3_0 => Node::new("ViewPoint"),
    };
    Ok(listing
        .attribute("Guid", guid)
        .text("Viewpoint", name)
        .text("Snapshot", picture_name)
        .optional_text("Index", viewpoint.index))
}

/// The root element, without the bitmaps at its end.
fn visualization_info(writer: &mut Writer, viewpoint: &Viewpoint, guid: &str) -> Node {
    let mut root = Node::new("VisualizationInfo").attribute("Guid", guid);
    if let Some(given) = &viewpoint.components {
        root = root.child(components(given, writer.version));
        let coloured = given.coloring.iter().map(|it| it.components.len()).sum();
        let exceptions = given
            .visibility
            .as_ref()
            .map_or(0, |it| it.exceptions.len());
        if given.selection.len().max(coloured).max(exceptions) > MANY_COMPONENTS {
            writer.departures.many_components += 1;
        }
    }
    let lines = viewpoint.lines.iter().map(|line| {
        Node::new("Line")
            .child(vector("StartPoint", line.start_point))
            .child(vector("EndPoint", line.end_point))
    });
    let planes = viewpoint.clipping_planes.iter().map(|plane| {
        Node::new("ClippingPlane")
            .child(vector("Location", plane.location))
            .child(vector("Direction", plane.direction))
    });
    with_camera(writer, root, viewpoint)
        .wrapped("Lines", lines)
        .wrapped("ClippingPlanes", planes)
}

/// Adds exactly one camera, or in 2.1 none. What the version cannot hold goes into a comment.
fn with_camera(writer: &mut Writer, root: Node, viewpoint: &Viewpoint) -> Node {
    let mut notes = Vec::new();
    let mut perspective = viewpoint.perspective_camera;
    if perspective.is_none()
        && viewpoint.orthogonal_camera.is_none()
        && writer.version == Version::V3_0
    {
        writer.departures.cameras_filled += 1;
        notes.push("Camera=none".to_string());
        perspective = Some(STAND_IN_CAMERA);
    }
    let (mut node, aspect_ratio) = if let Some(camera) = perspective {
        let (narrowest, widest) = ANGLES_OF_2_1;
        let mut angle = camera.field_of_view;
        if writer.version == Version::V2_1 && !(narrowest..=widest).contains(&angle) {
            writer.departures.angles_limited += 1;
            notes.push(format!("FieldOfView={angle}"));
            angle = angle.clamp(narrowest, widest);
        }
        let node = placed(
            "PerspectiveCamera",
            camera.camera_view_point,
            camera.camera_direction,
            camera.camera_up_vector,
        );
        (node.text("FieldOfView", angle), camera.aspect_ratio)
    } else if let Some(camera) = viewpoint.orthogonal_camera {
        let node = placed(
            "OrthogonalCamera",
            camera.camera_view_point,
            camera.camera_direction,
            camera.camera_up_vector,
        );
        (
            node.text("ViewToWorldScale", camera.view_to_world_scale),
            camera.aspect_ratio,
        )
    } else {
        return root;
    };
    let aspect_ratio = aspect_ratio.filter(|&ratio| ratio > 0.0);
    match writer.version {
        Version::V2_1 => notes.extend(aspect_ratio.map(|ratio| format!("AspectRatio={ratio}"))),
        Version::V3_0 => node = node.text("AspectRatio", aspect_ratio.unwrap_or(1.0)),
    }
    let root = root.child(node);
    if notes.is_empty() {
        root
    } else {
        root.comment(&format!("{NOTE_MARK} {}", notes.join(" ")))
    }
}

fn placed(name: &'static str, eye: Vector, direction: Vector, mut up: Vector) -> Node {
    // The standard forbids an up vector that is parallel to the direction.
    if DVec3::from(direction).cross(up.into()) == DVec3::ZERO {
        let is_plumb = direction.x == 0.0 && direction.y == 0.0;
        up = if is_plumb { DVec3::Y } else { DVec3::Z }.into();
    }
    Node::new(name)
        .child(vector("CameraViewPoint", eye))
        .child(vector("CameraDirection", direction))
        .child(vector("CameraUpVector", up))
}

fn vector(name: &'static str, Vector { x, y, z }: Vector) -> Node {
    Node::new(name).text("X", x).text("Y", y).text("Z", z)
}

fn bitmap(bitmap: &Bitmap, file_name: &str, version: Version) -> Node {
    let format = image::type_of(&bitmap.bitmap_data.0);
    let node = match version {
        Version::V2_1 => Node::new("Bitmap").text("Bitmap", format.to_uppercase()),
        Version::V3_0 => Node::new("Bitmap").text("Format", format),
    };
    node.text("Reference", file_name)
        .child(vector("Location", bitmap.location))
        .child(vector("Normal", bitmap.normal))
        .child(vector("Up", bitmap.up))
        .text("Height", bitmap.height)
}

fn components(components: &Components, version: Version) -> Node {
    let given = components.visibility.as_ref();
    let hints = given.and_then(|it| it.view_setup_hints).map(|hints| {
        Node::new("ViewSetupHints")
            .attribute("SpacesVisible", hints.spaces_visible)
            .attribute("SpaceBoundariesVisible", hints.space_boundaries_visible)
            .attribute("OpeningsVisible", hints.openings_visible)
    });
    let mut root = Node::new("Components");
    let mut visibility = Node::new("Visibility").attribute(
        "DefaultVisibility",
        given.is_none_or(|it| it.default_visibility),
    );
    match version {
        Version::V2_1 => root = root.children(hints),
        Version::V3_0 => visibility = visibility.children(hints),
    }
    let exceptions = given.iter().flat_map(|it| &it.exceptions).map(component);
    root.wrapped("Selection", components.selection.iter().map(component))
        .child(visibility.wrapped("Exceptions", exceptions))
        .wrapped(
            "Coloring",
            components
                .coloring
                .iter()
                .filter_map(|it| coloring(it, version)),
        )
}

/// There is none for a colour that is not valid, or that no element has.
fn coloring(coloring: &Coloring, version: Version) -> Option<Node> {
    let digits = coloring.color.trim_start_matches('#').to_uppercase();
    let is_valid = matches!(digits.len(), 6 | 8) && digits.bytes().all(|it| it.is_ascii_hexdigit());
    if !is_valid || coloring.components.is_empty() {
        return None;
    }
    let node = Node::new("Color").attribute("Color", digits);
    let listed = coloring.components.iter().map(component);
    Some(match version {
        Version::V2_1 => node.children(listed),
        Version::V3_0 => node.wrapped("Components", listed),
    })
}

/// An id that is not an IFC GUID is written as the authoring tool's.
fn component(component: &Component) -> Node {
    let id = component.ifc_guid.as_ref();
    let (ifc_guid, other_id) = if id.is_some_and(|it| guid::is_ifc_guid(it)) {
        (id, None)
    } else {
        (None, id)
    };
    Node::new("Component")
        .optional_attribute("IfcGuid", ifc_guid)
        .optional_text("OriginatingSystem", component.originating_system.as_ref())
        .optional_text(
            "AuthoringToolId",
            component.authoring_tool_id.as_ref().or(other_id),
        )
}
