//! A viewpoint's `.bcfv` file.

use super::archive::Archive;
use super::components;
use super::xml::{XmlFile, child, list, number, read_xml, text};
use crate::message::BcfError;
use crate::viewpoint::{ANGLES_OF_2_1, NOTE_MARK};
use crate::{
    Bitmap, ClippingPlane, Line, OrthogonalCamera, PerspectiveCamera, Vector, Viewpoint, image,
};
use glam::DVec3;
use oriel_step::xml::Element;

/// The viewpoint, without its GUID and its snapshot. It is empty if the file cannot be read.
pub(super) fn read(
    archive: &mut Archive,
    path: &str,
    is_version_3: bool,
) -> Result<Viewpoint, BcfError> {
    let viewpoint = read_xml(archive, path, |file, root| {
        let mut viewpoint = Viewpoint {
            components: child(root, "Components").and_then(|it| components::read(it, is_version_3)),
            unknown: std::mem::take(&mut file.unknown),
            ..Viewpoint::default()
        };
        if note(root, "Camera") != Some("none") {
            if let Some(camera) = child(root, "PerspectiveCamera") {
                viewpoint.perspective_camera =
                    file.or_report(perspective(camera, root), "PerspectiveCamera");
            }
            if let Some(camera) = child(root, "OrthogonalCamera") {
                viewpoint.orthogonal_camera =
                    file.or_report(orthogonal(camera, root), "OrthogonalCamera");
            }
        }
        for element in list(root, "Lines", "Line") {
            viewpoint
                .lines
                .extend(file.or_report(line(element), "Line"));
        }
        for element in list(root, "ClippingPlanes", "ClippingPlane") {
            viewpoint
                .clipping_planes
                .extend(file.or_report(clipping_plane(element), "ClippingPlane"));
        }
        for element in bitmap_elements(root) {
            viewpoint.bitmaps.extend(bitmap(file, element)?);
        }
        Ok(viewpoint)
    })?;
    Ok(viewpoint.unwrap_or_default())
}

/// A value from the comment that Oriel writes for what a version cannot hold.
fn note<'t>(root: Element<'t>, name: &str) -> Option<&'t str> {
    let (_, rest) = root.markup().split_once(&format!("<!-- {NOTE_MARK}"))?;
    let (values, _) = rest.split_once("-->")?;
    let mut pairs = values
        .split_whitespace()
        .filter_map(|pair| pair.split_once('='));
    pairs.find(|(own, _)| *own == name).map(|(_, value)| value)
}

fn perspective(camera: Element, root: Element) -> Option<PerspectiveCamera> {
    let written = number(camera, "FieldOfView")?;
    let (narrowest, widest) = ANGLES_OF_2_1;
    let exact = note(root, "FieldOfView").and_then(|text| text.parse::<f64>().ok());
    // If another tool has changed the angle, the note no longer counts.
    let angle = exact.filter(|exact| exact.clamp(narrowest, widest) == written);
    Some(PerspectiveCamera {
        camera_view_point: vector(camera, "CameraViewPoint")?,
        camera_direction: direction(camera, "CameraDirection")?,
        camera_up_vector: up_vector(camera),
        field_of_view: Some(angle.unwrap_or(written)).filter(|&it| it > 0.0 && it < 180.0)?,
        aspect_ratio: aspect_ratio(camera, root),
    })
}

fn orthogonal(camera: Element, root: Element) -> Option<OrthogonalCamera> {
    Some(OrthogonalCamera {
        camera_view_point: vector(camera, "CameraViewPoint")?,
        camera_direction: direction(camera, "CameraDirection")?,
        camera_up_vector: up_vector(camera),
        view_to_world_scale: number(camera, "ViewToWorldScale").filter(|&it| it > 0.0)?,
        aspect_ratio: aspect_ratio(camera, root),
    })
}

fn up_vector(camera: Element) -> Vector {
    direction(camera, "CameraUpVector").unwrap_or(DVec3::Z.into())
}

fn aspect_ratio(camera: Element, root: Element) -> Option<f64> {
    let ratio =
        number(camera, "AspectRatio").or_else(|| note(root, "AspectRatio")?.parse().ok())?;
    (ratio > 0.0 && ratio.is_finite()).then_some(ratio)
}

fn line(element: Element) -> Option<Line> {
    Some(Line {
        start_point: vector(element, "StartPoint")?,
        end_point: vector(element, "EndPoint")?,
    })
}

fn clipping_plane(element: Element) -> Option<ClippingPlane> {
    Some(ClippingPlane {
        location: vector(element, "Location")?,
        direction: direction(element, "Direction")?,
    })
}

/// In 2.0 each bitmap is a `Bitmaps` element, and the `Bitmap` inside that is only its format.
fn bitmap_elements(root: Element) -> Vec<Element> {
    let candidates = root.children().filter(|it| it.name().starts_with("Bitmap"));
    let with_inner = candidates.flat_map(|outer| [outer].into_iter().chain(outer.children()));
    with_inner
        .filter(|&it| child(it, "Reference").is_some())
        .collect()
}

fn bitmap(file: &mut XmlFile, element: Element) -> Result<Option<Bitmap>, BcfError> {
    let Some(placed) = file.or_report(placed_bitmap(element), "Bitmap") else {
        return Ok(None);
    };
    let reference = text(element, "Reference").unwrap_or_default();
    // Some tools give the path from the root of the zip.
    let mut path = file.beside(&reference);
    if !file.archive.has(&path) {
        path = file.beside(crate::path::file_name(&reference));
    }
    Ok(file.archive.bytes(&path)?.map(|data| Bitmap {
        bitmap_type: image::type_of(&data.0).into(),
        bitmap_data: data,
        ..placed
    }))
}

fn placed_bitmap(element: Element) -> Option<Bitmap> {
    Some(Bitmap {
        location: vector(element, "Location")?,
        normal: direction(element, "Normal")?,
        up: direction(element, "Up")?,
        height: number(element, "Height")?,
        ..Bitmap::default()
    })
}

fn vector(parent: Element, name: &str) -> Option<Vector> {
    let element = child(parent, name)?;
    Some(Vector {
        x: number(element, "X")?,
        y: number(element, "Y")?,
        z: number(element, "Z")?,
    })
}

fn direction(parent: Element, name: &str) -> Option<Vector> {
    vector(parent, name).filter(|&vector| vector != Vector::default())
}
