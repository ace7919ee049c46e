//! Colours and texture coordinates that are given face by face.

use super::Styles;
use super::colour::normalised;
use crate::outcome::Outcome;
use glam::{DVec3, Vec2};
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, attr, class, placement};
use oriel_kernel::Polyhedron;
use oriel_kernel::tolerance::MAX_TRIANGLES;
use oriel_step::{Value, Values};
use rustc_hash::FxHashMap;

impl Styles {
    /// Tags the faces of a face set with their colours. The shape's faces must be in the file's
    /// order. A map that is broken is reported and left out.
    pub fn paint_face_set(&mut self, set: Entity, shape: &mut Polyhedron) {
        let model = set.model();
        if self.index.has_painted_faces {
            for (source, face) in set.entities(attr::Faces).zip(&mut shape.faces) {
                face.tag = source
                    .ok()
                    .and_then(|source| self.of_item(source))
                    .unwrap_or(face.tag);
            }
        }
        let colour_map = self
            .index
            .colour_maps
            .get(set.id())
            .next()
            .and_then(|id| model.get(id));
        if let Some(Err(fault)) = colour_map.map(|map| self.apply_colour_map(map, shape)) {
            self.warn(Outcome::FaceColoursLeftOut, fault);
        }
        if !shape.uvs.is_empty() && shape.uvs.len() != shape.corners.len() {
            self.warn(
                Outcome::TextureLaidFlat,
                set.fault(Cause::Invalid(Flaw::TextureCornerCount)),
            );
            shape.uvs.clear();
        }
    }

    /// The texture coordinates for each corner of a face set, in the file's order; or none.
    pub fn face_set_coordinates(&mut self, set: Entity) -> Vec<Vec2> {
        let map = self
            .index
            .texture_maps
            .get(set.id())
            .next()
            .and_then(|id| set.sibling(id));
        match map.map(|map| indexed_coordinates(map, set)) {
            Some(Ok(coordinates)) => coordinates,
            Some(Err(fault)) => {
                self.warn(Outcome::TextureLaidFlat, fault);
                Vec::new()
            }
            None => Vec::new(),
        }
    }

    pub fn has_painted_faces(&self) -> bool {
        self.index.has_painted_faces
    }

    /// Styles the faces from `first` on, which were made from one IfcFace of this shell.
    pub fn paint_face(
        &mut self,
        face: Entity,
        shell: Entity,
        shape: &mut Polyhedron,
        first: usize,
    ) {
        if let Some(material) = self.of_item(face).or_else(|| self.of_item(shell)) {
            for face in &mut shape.faces[first..] {
                face.tag = material;
            }
        }
        match self.face_coordinates(face) {
            Ok(Some(uvs)) if shape.faces.len() == first + 1 => {
                shape.uvs.resize(shape.corners.len(), Vec2::ZERO);
                for index in shape.corner_span(first) {
                    let position = shape.points[shape.corners[index] as usize];
                    shape.uvs[index] = uvs
                        .iter()
                        .find(|(point, _)| *point == position)
                        .map_or(Vec2::ZERO, |(_, uv)| *uv);
                }
            }
            Ok(_) if !shape.uvs.is_empty() => shape.uvs.resize(shape.corners.len(), Vec2::ZERO),
            Ok(_) => {}
            Err(fault) => self.warn(Outcome::TextureMapLeftOut, fault),
        }
    }

    /// An IfcTextureMap's coordinates, each with the point that it belongs to.
    fn face_coordinates(&self, face: Entity) -> Result<Option<Vec<(DVec3, Vec2)>>, Fault> {
        /// Each corner is looked up among all of them.
        const MOST_CORNERS: usize = 2048;
        let loops = face
            .entities(attr::Bounds)
            .flatten()
            .filter_map(|bound| bound.entity(attr::Bound).ok());
        let corners: Vec<_> = loops
            .flat_map(|ring| ring.entities(attr::Polygon).flatten())
            .take(MOST_CORNERS)
            .collect();
        let get = |id| face.sibling(id);
        let (points, vertices) =
            if let Some(map) = self.index.texture_maps.get(face.id()).find_map(get) {
                (corners, map.entities(attr::Vertices))
            } else {
                let covers = |map: &u32| {
                    corners.iter().all(|corner| {
                        self.index
                            .mapped_points
                            .get(corner.id())
                            .any(|other| other == *map)
                    })
                };
                let Some(map) = corners
                    .first()
                    .and_then(|first| self.index.mapped_points.get(first.id()).find(covers))
                    .and_then(get)
                else {
                    return Ok(None);
                };
                (
                    map.entities(attr::TexturePoints)
                        .take(MOST_CORNERS)
                        .collect::<Result<_, _>>()?,
                    map.entities(attr::TextureVertices),
                )
            };
        let pair = |(point, vertex): (Entity, Result<Entity, Fault>)| {
            let vertex = vertex?;
            let uv = numbers(vertex.required(attr::Coordinates)?)
                .ok_or_else(|| vertex.fault(Cause::WrongKind(attr::Coordinates)))?;
            Ok((
                placement::point(point)?,
                Vec2::from(uv.map(|number| number as f32)),
            ))
        };
        points
            .into_iter()
            .zip(vertices)
            .map(pair)
            .collect::<Result<_, _>>()
            .map(Some)
    }

    fn apply_colour_map(&mut self, map: Entity, shape: &mut Polyhedron) -> Result<(), Fault> {
        let colours: Vec<[f64; 3]> = rows(map.entity(attr::Colours)?, attr::ColourList)?;
        let opacity = map
            .optional_real(attr::Opacity)
            .unwrap_or(1.0)
            .clamp(0.0, 1.0) as f32;
        for (face, index) in shape
            .faces
            .iter_mut()
            .zip(map.list(attr::ColourIndex)?.naturals())
        {
            let colour = counted_from_one(&colours, index)
                .ok_or_else(|| map.fault(Cause::OutOfRange(attr::ColourIndex)))?;
            face.tag = self.plain(normalised(colour), opacity);
        }
        Ok(())
    }
}

/// From an IfcIndexedTriangleTextureMap or an IfcIndexedPolygonalTextureMap.
fn indexed_coordinates(map: Entity, set: Entity) -> Result<Vec<Vec2>, Fault> {
    let table: Vec<[f64; 2]> = rows(map.entity(attr::TexCoords)?, attr::TexCoordsList)?;
    let rings = if set.is(class::IfcTriangulatedFaceSet) {
        map.list(attr::TexCoordIndex)
            .or_else(|_| set.list(attr::CoordIndex))?
            .filter_map(Value::list)
            .collect()
    } else {
        polygon_indices(map, set)?
    };
    let indices = rings
        .into_iter()
        .flat_map(Values::naturals)
        .take(MAX_TRIANGLES);
    let uvs = indices.map(|index| {
        Some(Vec2::from(
            counted_from_one(&table, index)?.map(|number| number as f32),
        ))
    });
    uvs.collect::<Option<_>>()
        .ok_or_else(|| map.fault(Cause::OutOfRange(attr::TexCoordIndex)))
}

/// The rings of each face. A face that the map does not name uses its points' indices.
fn polygon_indices<'m>(map: Entity<'m>, set: Entity<'m>) -> Result<Vec<Values<'m>>, Fault> {
    let mut by_face = FxHashMap::default();
    for indices in map.entities(attr::TexCoordIndices) {
        let indices = indices?;
        by_face.extend(
            indices
                .reference(attr::TexCoordsOf)
                .map(|face| (face, indices.id())),
        );
    }
    let rings = |face: Entity<'m>| {
        let (owner, outer, inner) = match by_face.get(&face.id()).and_then(|&id| map.sibling(id)) {
            Some(indices) => (indices, attr::TexCoordIndex, attr::InnerTexCoordIndices),
            None => (face, attr::CoordIndex, attr::InnerCoordIndices),
        };
        owner.list(outer).into_iter().chain(
            owner
                .list(inner)
                .into_iter()
                .flatten()
                .filter_map(Value::list),
        )
    };
    Ok(set
        .entities(attr::Faces)
        .flatten()
        .flat_map(rings)
        .collect())
}

fn rows<const N: usize>(owner: Entity, name: Attr) -> Result<Vec<[f64; N]>, Fault> {
    owner
        .list(name)?
        .map(numbers)
        .collect::<Option<_>>()
        .ok_or_else(|| owner.fault(Cause::WrongKind(name)))
}

fn numbers<const N: usize>(row: Value) -> Option<[f64; N]> {
    let mut values = row.list()?;
    let mut numbers = [0.0; N];
    for number in &mut numbers {
        *number = values.next()?.untyped().real()?;
    }
    Some(numbers)
}

fn counted_from_one<T: Copy>(items: &[T], index: Option<u32>) -> Option<T> {
    items.get(index?.checked_sub(1)? as usize).copied()
}
