//! Divides the cut of a wall or a slab into the layers of its layer set.

use super::material_owner;
use crate::page::Page;
use crate::region::{HalfPlane, Region, Ring, signed_area};
use crate::scene::Item;
use crate::shapes::widened;
use glam::{DAffine3, DVec2, DVec3};
use oriel_ifc::material::MaterialKind;
use oriel_ifc::{Entity, attr, class};
use oriel_kernel::mitre;
use oriel_scene::Figure;

const MAX_LAYERS: usize = 64;

/// A body may be this much thicker or thinner than its layers.
const THICKNESS_TOLERANCE_M: f64 = 0.002;

/// So much of a cut must lie within the layers that a usage declares.
const LEAST_SHARE_IN_LAYERS: f64 = 0.8;

/// Layers whose normal is nearer than this to the view's direction are cut along their faces.
const PARALLEL_RAD: f64 = 1e-6;

/// The layers of an element, in the order of its set.
pub(super) struct LayerSet<'m> {
    /// The material and the thickness of each. An air gap has no material.
    pub layers: Vec<(Option<Entity<'m>>, f64)>,
    usage: Option<Entity<'m>>,
}

/// Straight layers, as a cut shows them.
#[derive(Clone)]
pub(super) struct Bands {
    /// The unit vector across them, from the first layer to the last.
    pub normal: DVec2,
    /// Where their faces lie along it. There is one more than there are layers.
    pub faces: Vec<f64>,
}

/// Where the layers lie in a cut.
pub(super) enum Layering {
    Straight(Bands),
    /// The rings of each layer.
    Divided(Vec<Vec<Ring>>),
}

impl<'m> LayerSet<'m> {
    /// `None` unless the element has two layers or more.
    pub fn of(element: Entity<'m>) -> Option<Self> {
        let assignment = *material_owner(element).material_assignments().first()?;
        let set = assignment.set();
        let mut layers = Vec::new();
        for part in set.parts.iter().take(MAX_LAYERS) {
            let thickness_m = part.thickness()? * element.scale().metres;
            if thickness_m > 0.0 {
                layers.push((part.material(), thickness_m));
            }
        }
        let record = assignment.record;
        let usage = record.is(class::IfcMaterialLayerSetUsage).then_some(record);
        (set.kind == MaterialKind::Layers && layers.len() > 1).then_some(Self { layers, usage })
    }

    pub fn thickest(&self) -> Option<Entity<'m>> {
        let with_material = self.layers.iter().filter(|layer| layer.0.is_some());
        with_material.max_by(|a, b| a.1.total_cmp(&b.1))?.0
    }

    /// `None` if the layers do not fit the element's shape.
    pub fn place(&self, item: &Item, page: &Page, region: &Region) -> Option<Layering> {
        let view_from_model = item.view_from_model(page);
        let placement = item.shapes.stream.borrow_mut().placement_of(item.entity);
        let axis = (view_from_model * placement).transform_vector3(self.direction(item.entity));
        let axis = axis.try_normalize()?;
        let instances = item.shape.instances.iter();
        let points: Vec<_> = instances
            .flat_map(|it| item.shapes.points(it, &view_from_model))
            .collect();
        let total_m: f64 = self.layers.iter().map(|layer| layer.1).sum();
        let fitted = |normal: DVec3| {
            let heights = points.iter().map(|point| normal.dot(*point));
            let low = heights.clone().fold(f64::MAX, f64::min);
            let high = heights.fold(f64::MIN, f64::max);
            let fits = (high - low - total_m).abs() < THICKNESS_TOLERANCE_M;
            fits.then(|| self.in_cut(normal, low, region))
        };
        fitted(axis)
            .or_else(|| {
                // A pitched roof may be extruded straight up, in a placement that is level.
                let normal = widest_face_normal(item, &view_from_model)?;
                fitted(normal * normal.dot(axis).signum())
            })
            .or_else(|| self.along_axis(item, page, region))
            .or_else(|| {
                let origin = (view_from_model * placement).translation;
                self.as_declared(axis, axis.dot(origin), region)
            })
    }

    /// Joints may add to a body or take from it. Then its layers are where the usage says, as long
    /// as most of the cut lies within them. `reference_m` is the place of the reference line.
    fn as_declared(&self, normal: DVec3, reference_m: f64, region: &Region) -> Option<Layering> {
        let layering = self.in_cut(normal, reference_m + start_m(self.usage?), region);
        let Layering::Straight(bands) = &layering else {
            return None;
        };
        let after_first = bands.before(0).opposite().clip(&region.to_rings());
        let within = bands.before(self.layers.len()).clip(&after_first);
        let area: f64 = within.iter().map(|ring| signed_area(ring)).sum();
        (area > LEAST_SHARE_IN_LAYERS * region.area()).then_some(layering)
    }

    /// From the first layer to the last, in the element's coordinates. Without a usage, walls are
    /// layered along Y, and authors list the layers of all else from the top down.
    fn direction(&self, element: Entity) -> DVec3 {
        let Some(usage) = self.usage else {
            return if element.is(class::IfcWall) {
                DVec3::Y
            } else {
                DVec3::NEG_Z
            };
        };
        let axis = match usage.word(attr::LayerSetDirection).as_deref() {
            Some("AXIS1") => DVec3::X,
            Some("AXIS3") => DVec3::Z,
            _ => DVec3::Y,
        };
        axis * sense(usage)
    }

    /// The places of the layers' faces, if the first is at `start_m`.
    fn faces(&self, start_m: f64) -> Vec<f64> {
        let mut faces = vec![start_m];
        for (_, thickness_m) in &self.layers {
            faces.push(faces[faces.len() - 1] + thickness_m);
        }
        faces
    }

    fn in_cut(&self, normal: DVec3, start_m: f64, region: &Region) -> Layering {
        let faces = self.faces(start_m);
        let slant = normal.truncate().length();
        if slant > PARALLEL_RAD {
            return Layering::Straight(Bands {
                normal: normal.truncate() / slant,
                faces: faces.iter().map(|face| face / slant).collect(),
            });
        }
        let height = normal.dot(region.bounds().centre());
        let inner_faces = &faces[1..self.layers.len()];
        let mut rings = vec![Vec::new(); self.layers.len()];
        rings[inner_faces.partition_point(|&face| face < height)] = region.to_rings();
        Layering::Divided(rings)
    }

    /// The layers of a wall that is curved or bent follow its axis.
    fn along_axis(&self, item: &Item, page: &Page, region: &Region) -> Option<Layering> {
        let usage = self.usage.filter(|_| page.is_level())?;
        let drawings = item
            .shapes
            .stream
            .borrow_mut()
            .drawings_of(item.entity, &["Axis"]);
        let drawing = drawings.first()?;
        let Figure::Lines { polylines, .. } = &drawing.figure else {
            return None;
        };
        let view_from_axis =
            item.view_from_model(page) * DAffine3::from_cols_array(&drawing.world_from_local);
        let place = |point| view_from_axis.transform_point3(widened(point)).truncate();
        let mut axis: Vec<_> = polylines.first()?.points.iter().map(place).collect();
        axis.dedup();
        if axis.len() < 3 {
            return None;
        }
        let mut faces = self.faces(start_m(usage));
        let total_m = faces[self.layers.len()] - faces[0];
        // The outer layers take in what the chords of the axis miss, and what joints add at the ends.
        faces[0] -= total_m;
        faces[self.layers.len()] += total_m;
        lengthen(&mut axis, 2.0 * total_m)?;
        let leftward = sense(usage) * page.view_from_shared.matrix3.z_axis.z;
        let strip = |pair: &[f64]| {
            let mut ring = offset(&axis, pair[0] * leftward);
            ring.extend(offset(&axis, pair[1] * leftward).into_iter().rev());
            Some(region.within(&Region::united(&[ring])?.to_rings()))
        };
        let layers: Vec<_> = faces.windows(2).map(strip).collect::<Option<_>>()?;
        let covered: f64 = layers.iter().map(Region::area).sum();
        let fits = (covered - region.area()).abs() < THICKNESS_TOLERANCE_M * total_m;
        fits.then(|| Layering::Divided(layers.iter().map(Region::to_rings).collect()))
    }
}

impl Bands {
    /// The side of a face on which the first layer is.
    pub fn before(&self, face: usize) -> HalfPlane {
        HalfPlane {
            normal: self.normal,
            offset: self.faces[face],
        }
    }

    /// The rings of each layer. The first and the last take in all that lies beyond them.
    pub fn divide(&self, mut rest: Vec<Ring>) -> Vec<Vec<Ring>> {
        let mut layers = Vec::new();
        for face in 1..self.faces.len() - 1 {
            layers.push(self.before(face).clip(&rest));
            rest = self.before(face).opposite().clip(&rest);
        }
        layers.push(rest);
        layers
    }
}

/// How far the first layer lies from the reference line, in the direction of the layers.
fn start_m(usage: Entity) -> f64 {
    usage
        .optional_length(attr::OffsetFromReferenceLine)
        .unwrap_or(0.0)
        * sense(usage)
}

fn sense(usage: Entity) -> f64 {
    match usage.word(attr::DirectionSense).as_deref() {
        Some("NEGATIVE") => -1.0,
        _ => 1.0,
    }
}

fn widest_face_normal(item: &Item, view_from_model: &DAffine3) -> Option<DVec3> {
    let mut widest = DVec3::ZERO;
    for instance in &item.shape.instances {
        let points = item.shapes.points(instance, view_from_model);
        for triangle in item.shapes.mesh(instance).indices.as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| points[index as usize]);
            let normal = (b - a).cross(c - a);
            if normal.length_squared() > widest.length_squared() {
                widest = normal;
            }
        }
    }
    widest.try_normalize()
}

/// Makes a path longer at both ends. `None` if it has no length.
fn lengthen(path: &mut [DVec2], by_m: f64) -> Option<()> {
    let last = path.len().checked_sub(1).filter(|&last| last > 0)?;
    path[0] += (path[0] - path[1]).try_normalize()? * by_m;
    path[last] += (path[last] - path[last - 1]).try_normalize()? * by_m;
    Some(())
}

/// The path that runs at a distance to the left of another.
fn offset(path: &[DVec2], distance_m: f64) -> Vec<DVec2> {
    let left = |side: usize| (path[side + 1] - path[side]).normalize_or_zero().perp();
    let corner = |index: usize| {
        let sides = [index.saturating_sub(1), index.min(path.len() - 2)].map(left);
        path[index] + mitre(sides[0].extend(0.0), sides[1].extend(0.0)).truncate() * distance_m
    };
    (0..path.len()).map(corner).collect()
}
