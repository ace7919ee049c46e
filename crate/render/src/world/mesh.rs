//! Meshes as they are kept: welded, and with normals only where they are curved.

use super::edges::feature_edges;
use crate::Bounds;
use glam::{DVec3, Vec3};
use oriel_scene::{MeshView, Polyline};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cell::OnceCell;
use std::f32::consts::TAU;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub position: [f32; 3],
    /// Zero on flat faces, whose normal the shader works out. So a box has 8 points and not 24.
    pub normal: [i8; 4],
}

impl Point {
    pub const FLAT: [i8; 4] = [0; 4];

    pub fn pack_normal(normal: Vec3) -> [i8; 4] {
        let scaled = normal * 127.0 + Vec3::splat(0.5).copysign(normal);
        [scaled.x as i8, scaled.y as i8, scaled.z as i8, 0]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Topology {
    Solid,
    Surface,
    /// Pairs of indices. The first texture coordinate is the distance along the line.
    Lines,
}

pub(crate) struct PackedMesh {
    pub topology: Topology,
    pub points: Box<[Point]>,
    pub uvs: Box<[[f32; 2]]>,
    pub indices: Indices,
    corners: [[f32; 3]; 2],
    edges: OnceCell<Indices>,
    breadth: OnceCell<Breadth>,
}

#[derive(Clone, Copy)]
pub(crate) struct Breadth {
    /// Of the broadest triangle, across its longest side.
    pub face: f32,
    /// Of a round bar with the same length and surface.
    pub body: f32,
}

impl PackedMesh {
    /// Triangles that name a missing or infinite vertex are left out.
    pub fn weld(mesh: MeshView) -> Self {
        let mut welder = Welder::new(mesh);
        let mut indices = Vec::with_capacity(mesh.indices.len());
        for triangle in mesh.indices.as_chunks::<3>().0 {
            indices.extend(
                welder
                    .triangle(triangle.map(|index| index as usize))
                    .into_iter()
                    .flatten(),
            );
        }
        let topology = if mesh.is_solid {
            Topology::Solid
        } else {
            Topology::Surface
        };
        Self::new(topology, welder.points, welder.uvs, indices)
    }

    pub fn flat(positions: &[[f32; 3]], uvs: &[[f32; 2]], indices: &[u32]) -> Self {
        let normals = &vec![[0.0; 3]; positions.len()];
        Self::weld(MeshView {
            positions,
            normals,
            uvs,
            indices,
            is_solid: false,
        })
    }

    pub fn lines(polylines: &[Polyline]) -> Self {
        let (mut points, mut uvs, mut indices) = (Vec::new(), Vec::new(), Vec::new());
        for polyline in polylines {
            let (mut along, mut previous) = (polyline.phase_m, None);
            for position in polyline
                .points
                .iter()
                .map(|&point| Vec3::from(point))
                .filter(|point| point.is_finite())
            {
                if let Some(previous) = previous.replace(position) {
                    along += position.distance(previous);
                    indices.extend([points.len() as u32 - 1, points.len() as u32]);
                }
                points.push(Point {
                    position: position.into(),
                    normal: Point::FLAT,
                });
                uvs.push([along, 0.0]);
            }
        }
        Self::new(Topology::Lines, points, uvs, indices)
    }

    fn new(topology: Topology, points: Vec<Point>, uvs: Vec<[f32; 2]>, indices: Vec<u32>) -> Self {
        let bounds = Bounds::of(
            points
                .iter()
                .map(|point| Vec3::from(point.position).as_dvec3()),
        );
        Self {
            topology,
            indices: Indices::new(indices, points.len()),
            points: points.as_slice().into(),
            uvs: uvs.into(),
            corners: [bounds.min.as_vec3().into(), bounds.max.as_vec3().into()],
            edges: OnceCell::new(),
            breadth: OnceCell::new(),
        }
    }

    pub fn bounds(&self) -> Bounds {
        let [min, max] = self.corners.map(|corner| Vec3::from(corner).as_dvec3());
        Bounds { min, max }
    }

    pub fn position(&self, index: u32) -> DVec3 {
        Vec3::from(self.points[index as usize].position).as_dvec3()
    }

    pub fn triangle_count(&self) -> usize {
        if self.topology == Topology::Lines {
            0
        } else {
            self.indices.len() / 3
        }
    }

    pub fn triangles(&self) -> impl Iterator<Item = [u32; 3]> {
        (0..self.triangle_count()).map(|triangle| self.indices.tuple(triangle))
    }

    pub fn breadth(&self) -> Breadth {
        *self.breadth.get_or_init(|| {
            let (mut face_squared, mut doubled_area) = (0.0, 0.0);
            for triangle in self.triangles() {
                let [a, b, c] =
                    triangle.map(|index| Vec3::from(self.points[index as usize].position));
                let area_squared = (b - a).cross(c - a).length_squared();
                let side_squared = a
                    .distance_squared(b)
                    .max(b.distance_squared(c))
                    .max(c.distance_squared(a));
                face_squared = (area_squared / side_squared).max(face_squared);
                doubled_area += area_squared.sqrt();
            }
            Breadth {
                face: face_squared.sqrt(),
                body: doubled_area / (TAU * self.bounds().size().length() as f32),
            }
        })
    }

    /// The creases and borders of a surface, or the segments of lines.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        let edges = match self.topology {
            Topology::Lines => &self.indices,
            _ => self
                .edges
                .get_or_init(|| Indices::new(feature_edges(self), self.points.len())),
        };
        (0..edges.len() / 2).map(|edge| edges.tuple(edge))
    }
}

pub(crate) enum Indices {
    Short(Box<[u16]>),
    Long(Box<[u32]>),
}

impl Indices {
    /// 0xFFFF is left unused, since WebGL always reads it as the end of a strip.
    pub const MAX_SHORT_POINTS: usize = 0xffff;

    pub fn new(indices: Vec<u32>, point_count: usize) -> Self {
        if point_count <= Self::MAX_SHORT_POINTS {
            Self::Short(indices.iter().map(|&index| index as u16).collect())
        } else {
            Self::Long(indices.into())
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Short(indices) => indices.len(),
            Self::Long(indices) => indices.len(),
        }
    }

    fn tuple<const N: usize>(&self, number: usize) -> [u32; N] {
        match self {
            Self::Short(indices) => indices.as_chunks::<N>().0[number].map(u32::from),
            Self::Long(indices) => indices.as_chunks::<N>().0[number],
        }
    }
}

struct Welder<'a> {
    source: MeshView<'a>,
    normals: Vec<[i8; 4]>,
    /// What each source vertex became, as part of a curved and of a flat face.
    welded: Vec<[u32; 2]>,
    known: FxHashMap<[u32; 6], u32>,
    points: Vec<Point>,
    uvs: Vec<[f32; 2]>,
}

impl<'a> Welder<'a> {
    const UNSEEN: u32 = u32::MAX;

    fn new(source: MeshView<'a>) -> Self {
        let count = source.positions.len();
        Self {
            source,
            normals: source
                .normals
                .iter()
                .map(|&normal| Point::pack_normal(normal.into()))
                .collect(),
            welded: vec![[Self::UNSEEN; 2]; count],
            known: FxHashMap::with_capacity_and_hasher(count, FxBuildHasher),
            points: Vec::with_capacity(count),
            uvs: Vec::with_capacity(source.uvs.len()),
        }
    }

    fn triangle(&mut self, [a, b, c]: [usize; 3]) -> Option<[u32; 3]> {
        let normal = self.normals.get(a)?;
        let is_flat = normal == self.normals.get(b)? && normal == self.normals.get(c)?;
        Some([
            self.point(a, is_flat)?,
            self.point(b, is_flat)?,
            self.point(c, is_flat)?,
        ])
    }

    fn point(&mut self, index: usize, is_flat: bool) -> Option<u32> {
        let welded = &mut self.welded.get_mut(index)?[usize::from(is_flat)];
        if *welded == Self::UNSEEN {
            // Adding zero turns -0 into 0.
            let position = self.source.positions[index].map(|coordinate| coordinate + 0.0);
            Vec3::from(position).is_finite().then_some(())?;
            let normal = if is_flat {
                Point::FLAT
            } else {
                *self.normals.get(index)?
            };
            let uv = self.source.uvs.get(index).copied();
            let ([x, y, z], [u, v]) = (
                position.map(f32::to_bits),
                uv.unwrap_or_default().map(f32::to_bits),
            );
            *welded = *self
                .known
                .entry([x, y, z, bytemuck::cast(normal), u, v])
                .or_insert_with(|| {
                    self.points.push(Point { position, normal });
                    self.uvs.extend(uv);
                    self.points.len() as u32 - 1
                });
        }
        Some(*welded)
    }
}
