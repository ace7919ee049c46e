//! Space boundaries: the faces through which a space meets what is around it.

use crate::canvas::Canvas;
use crate::kind::MarkKind;
use crate::sheet::Sheet;
use crate::{Listing, attempt, pay_for_reading};
use glam::{DAffine3, DVec3};
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::{Cause, Entity, Fault, Model, Usage, attr, class};
use oriel_inspect::{Link, Problem};
use serde::Serialize;

/// A boundary lies in the face of its element, so it is drawn as a slab that stands out of that.
/// The boundary of a door or a window lies within that of its wall, and stands out of that in turn.
const THICKNESS_M: f64 = 0.01;
const INNER_THICKNESS_M: f64 = 0.03;
const CURVE_WIDTH_M: f64 = 0.05;

/// What is on the other side of a boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "BoundarySide"))]
#[serde(rename_all = "lowercase")]
pub enum Beyond {
    /// Another part of the building.
    Internal,
    /// The open air.
    External,
    Earth,
    Water,
    /// Another building.
    Fire,
    /// The file does not say.
    Unknown,
}

/// One face of a space.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "SpaceBoundary")
)]
#[serde(rename_all = "camelCase")]
pub struct Boundary {
    /// Its record.
    #[serde(flatten)]
    pub link: Link,
    /// The space that it bounds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub space: Option<Link>,
    /// The element that makes it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub element: Option<Link>,
    /// What is on its other side.
    pub side: Beyond,
    /// Whether nothing is built there.
    pub is_virtual: bool,
    /// Whether it is a door, a window or an opening.
    pub is_opening: bool,
    /// 1 or 2, if the file says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<u8>,
    /// In square metres, if it has a surface.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
}

enum Shape {
    Surface(Box<Sheet>),
    Curve(Vec<DVec3>),
}

/// All the space boundaries of a model.
pub fn read(model: &Model) -> Listing<Boundary> {
    let mut reader = ShapeReader::new(model);
    let mut items = Vec::new();
    for record in model.all(class::IfcRelSpaceBoundary) {
        let Some(mut boundary) = attempt(&mut reader, record, |reader| {
            Boundary::without_area(reader, record)
        }) else {
            continue;
        };
        if let Some(Some(Shape::Surface(sheet))) =
            attempt(&mut reader, record, |reader| shape_of(reader, record))
        {
            boundary.area = Some(sheet.area());
        }
        items.push(boundary);
    }
    Listing {
        items,
        problems: Problem::list(model, reader.take_problems()),
    }
}

pub(crate) fn draw(canvas: &mut Canvas) {
    for record in canvas.model.all(class::IfcRelSpaceBoundary) {
        canvas.draw(
            record.id(),
            record.reference(attr::RelatingSpace),
            |canvas, record| {
                let boundary = Boundary::without_area(&mut canvas.reader, record)?;
                let kind = boundary.kind();
                match shape_of(&mut canvas.reader, record)? {
                    Some(Shape::Surface(sheet)) => {
                        let is_inner =
                            boundary.is_opening || record.get(attr::ParentBoundary).is_some();
                        let thickness_m = if is_inner {
                            INNER_THICKNESS_M
                        } else {
                            THICKNESS_M
                        };
                        canvas.shape(&sheet.thickened(thickness_m), kind, 1.0, DAffine3::IDENTITY);
                    }
                    Some(Shape::Curve(points)) => canvas.lines(&[points], kind, CURVE_WIDTH_M),
                    None => {}
                }
                Ok(())
            },
        );
    }
}

impl Boundary {
    fn without_area(reader: &mut ShapeReader, record: Entity) -> Result<Self, Fault> {
        let space = record.target(attr::RelatingSpace);
        let element = record.target(attr::RelatedBuildingElement);
        pay_for_reading(reader, record, space.into_iter().chain(element))?;
        let is_opening =
            |it: Entity| it.is_opening() || it.is(class::IfcDoor) || it.is(class::IfcWindow);
        Ok(Self {
            link: record.into(),
            space: space.map(Link::from),
            element: element.map(Link::from),
            side: match record.word(attr::InternalOrExternalBoundary).as_deref() {
                Some("INTERNAL") => Beyond::Internal,
                Some("EXTERNAL") => Beyond::External,
                Some("EXTERNAL_EARTH") => Beyond::Earth,
                Some("EXTERNAL_WATER") => Beyond::Water,
                Some("EXTERNAL_FIRE") => Beyond::Fire,
                _ => Beyond::Unknown,
            },
            is_virtual: record.word(attr::PhysicalOrVirtualBoundary).as_deref() == Some("VIRTUAL"),
            is_opening: element.is_some_and(is_opening),
            level: level_of(record),
            area: None,
        })
    }

    fn kind(&self) -> MarkKind {
        match self.side {
            _ if self.is_virtual => MarkKind::VirtualBoundary,
            _ if self.is_opening => MarkKind::OpeningBoundary,
            Beyond::Internal => MarkKind::InternalBoundary,
            Beyond::External | Beyond::Fire => MarkKind::ExternalBoundary,
            Beyond::Earth | Beyond::Water => MarkKind::GroundBoundary,
            Beyond::Unknown => MarkKind::UnknownBoundary,
        }
    }
}

/// Before IFC4 gave each level a class, it was told by the name.
fn level_of(boundary: Entity) -> Option<u8> {
    let name = boundary.text(attr::Name).unwrap_or_default();
    if boundary.is(class::IfcRelSpaceBoundary2ndLevel) || name.eq_ignore_ascii_case("2ndLevel") {
        Some(2)
    } else if boundary.is(class::IfcRelSpaceBoundary1stLevel)
        || name.eq_ignore_ascii_case("1stLevel")
    {
        Some(1)
    } else {
        None
    }
}

/// A boundary's geometry is in the coordinates and the units of its space.
fn shape_of(reader: &mut ShapeReader, boundary: Entity) -> Result<Option<Shape>, Fault> {
    let Some(given) = boundary.optional_entity(attr::ConnectionGeometry)? else {
        return Ok(None);
    };
    let space = boundary.entity(attr::RelatingSpace)?.in_own_units();
    let geometry = space.sibling(given.id()).unwrap_or(given);
    let world_from_space = reader.placement(space);
    if geometry.is(class::IfcConnectionSurfaceGeometry) {
        let surface = geometry.entity(attr::SurfaceOnRelatingElement)?;
        let sheet = Sheet::read(reader, (surface, world_from_space), &[])?;
        Ok(Some(Shape::Surface(Box::new(sheet))))
    } else if geometry.is(class::IfcConnectionCurveGeometry) {
        let points = reader.line(geometry.entity(attr::CurveOnRelatingElement)?)?;
        let placed = points
            .iter()
            .map(|&it| world_from_space.transform_point3(it));
        Ok(Some(Shape::Curve(placed.collect())))
    } else {
        Err(geometry.fault(Cause::Unsupported(Usage::Surface)))
    }
}
