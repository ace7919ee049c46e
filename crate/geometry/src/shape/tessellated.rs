//! Triangulated and polygonal face sets.
//!
//! Face `n` of the polyhedron is face `n` of the file, and its corners keep their order, so that
//! colour and texture maps apply by position. A face that cannot be drawn has no corners.

use super::Lowering;
use crate::outcome::Outcome;
use glam::{DVec3, Vec3};
use oriel_ifc::{Cause, Entity, Fault, attr, class};
use oriel_kernel::Polyhedron;
use oriel_step::{Value, Values};

/// Reading this many bytes of a list costs as much as a point.
const BYTES_PER_POINT: usize = 16;

/// An IfcCartesianPointList, in metres.
pub(crate) fn point_list(list: Entity) -> Result<Vec<DVec3>, Fault> {
    triples(list.list(attr::CoordList)?, list.scale().metres)
        .ok_or_else(|| list.fault(Cause::WrongKind(attr::CoordList)))
}

fn triples(rows: Values, scale: f64) -> Option<Vec<DVec3>> {
    let mut triples = Vec::new();
    rows.each_row(|row| {
        let mut triple = [0.0; 3];
        for slot in &mut triple {
            *slot = row.next_real().unwrap_or(Some(0.0))?;
        }
        triples.push(DVec3::from(triple) * scale);
        Some(())
    })?;
    Some(triples)
}

impl Lowering {
    pub(super) fn face_set(&mut self, set: Entity) -> Result<Polyhedron, Fault> {
        let mut shape = self.face_set_as_written(set)?;
        self.styles.paint_face_set(set, &mut shape);
        self.repair(set, &mut shape)?;
        Ok(shape)
    }

    fn face_set_as_written(&mut self, set: Entity) -> Result<Polyhedron, Fault> {
        let coordinates = set.entity(attr::Coordinates)?;
        self.spend(
            set,
            (coordinates.record().source.len() + set.record().source.len()) / BYTES_PER_POINT,
        )?;
        let mut shape = Polyhedron::default();
        shape.points = point_list(coordinates)?;
        shape.uvs = self.styles.face_set_coordinates(set);
        // IFC4 first had a list of lists for the normals where its addenda have PnIndex.
        let last = set
            .get(attr::PnIndex)
            .or_else(|| set.get(attr::NormalIndex))
            .and_then(Value::list);
        let mut normal_index = None;
        let mut map = None;
        if let Some(list) = last {
            if list
                .into_iter()
                .next()
                .is_some_and(|first| first.list().is_some())
            {
                normal_index = Some(list);
            } else {
                map = point_map(list);
            }
        }
        let mut reader = FaceReader {
            shape,
            map,
            has_bad_index: false,
        };

        if set.is(class::IfcTriangulatedFaceSet) {
            let mut flags = set.list(attr::Flags).unwrap_or_default().reals();
            set.list(attr::CoordIndex)?.each_row(|triangle| {
                let is_whole = flags.next().flatten().is_none_or(|flag| flag >= 0.0)
                    && reader.add_ring(triangle);
                reader.end_face(is_whole);
                Some(())
            });
            reader.shape.normals =
                given_normals(set, normal_index, reader.shape.corners.len()).unwrap_or_default();
        } else {
            for face in set.entities(attr::Faces) {
                let before = reader.shape.corners.len();
                let is_whole = face.is_ok_and(|face| reader.add_polygon(face));
                reader.has_bad_index |= !is_whole;
                self.spend(set, 1 + reader.shape.corners.len() - before)?;
                reader.end_face(is_whole);
            }
        }
        if reader.has_bad_index {
            self.warn(
                Outcome::FaceLeftOut,
                set.fault(Cause::OutOfRange(attr::CoordIndex)),
            );
        }
        // A list of points that several face sets share would otherwise put this one's box in the
        // wrong place.
        if reader.shape.points.len() > reader.shape.corners.len() {
            reader.shape.compact();
        }
        Ok(reader.shape)
    }
}

/// A PnIndex. `None` for one that names no point, which is a placeholder.
fn point_map(list: Values) -> Option<Vec<u32>> {
    let map: Vec<_> = list.naturals().map(|index| index.unwrap_or(0)).collect();
    map.iter().any(|&point| point > 0).then_some(map)
}

struct FaceReader {
    shape: Polyhedron,
    map: Option<Vec<u32>>,
    has_bad_index: bool,
}

impl FaceReader {
    fn add_ring(&mut self, indices: &mut Values) -> bool {
        while let Some(index) = indices.next_natural() {
            let mapped = match &self.map {
                Some(map) => {
                    index.and_then(|index| map.get(index.checked_sub(1)? as usize).copied())
                }
                None => index,
            };
            let Some(point) =
                mapped.filter(|&point| point >= 1 && point as usize <= self.shape.points.len())
            else {
                self.has_bad_index = true;
                return false;
            };
            self.shape.corners.push(point - 1);
        }
        self.shape.end_ring();
        true
    }

    fn add_polygon(&mut self, face: Entity) -> bool {
        let mut holes = face
            .get(attr::InnerCoordIndices)
            .and_then(Value::list)
            .unwrap_or_default();
        face.list(attr::CoordIndex)
            .is_ok_and(|mut outline| self.add_ring(&mut outline))
            && holes.all(|hole| self.add_ring(&mut hole.list().unwrap_or_default()))
    }

    fn end_face(&mut self, is_whole: bool) {
        if !is_whole {
            self.shape.abandon_face();
        }
        self.shape.end_unordered_face(Polyhedron::UNTAGGED);
    }
}

/// The file's normals, one for each corner, or `None` if the file's do not add up to that.
fn given_normals(
    set: Entity,
    normal_index: Option<Values>,
    corner_count: usize,
) -> Option<Vec<Vec3>> {
    let normals = triples(set.get(attr::Normals)?.list()?, 1.0)?;
    let mut by_corner = Vec::with_capacity(corner_count);
    normal_index
        .or_else(|| set.list(attr::CoordIndex).ok())?
        .each_row(|triangle| {
            while let Some(index) = triangle.next_natural() {
                by_corner.push(
                    normals
                        .get(index?.checked_sub(1)? as usize)?
                        .normalize_or_zero()
                        .as_vec3(),
                );
            }
            Some(())
        })?;
    (by_corner.len() == corner_count).then_some(by_corner)
}
