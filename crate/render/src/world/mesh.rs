//! Meshes as they are kept: welded, and with normals only where they are curved.

use super::edges::{corner_indices, feature_edges};
use super::vertex::{Indices, PackedVertex, Topology};
use super::weld::{WeldedMesh, weld};
use glam::{DVec3, Vec3};
use oriel_kernel::Bounds;
use oriel_scene::{MeshView, Polyline};
use serde::{Deserialize, Serialize};
use std::cell::OnceCell;
use std::f32::consts::TAU;

#[derive(Serialize, Deserialize)]
pub(crate) struct PackedMesh {
    pub topology: Topology,
    pub vertices: Box<[PackedVertex]>,
    pub uvs: Box<[[f32; 2]]>,
    pub indices: Indices,
    min: [f32; 3],
    max: [f32; 3],
    #[serde(skip)]
    edges: OnceCell<Indices>,
    #[serde(skip)]
    breadth: OnceCell<Breadth>,
}

/// How broad a mesh is, which decides how coarsely it may be drawn.
#[derive(Clone, Copy)]
pub(crate) struct Breadth {
    /// The height of its broadest triangle, over that triangle's longest side.
    pub face: f32,
    /// The diameter of a round bar with the same length and surface.
    pub body: f32,
}

impl PackedMesh {
    pub fn weld(mesh: MeshView) -> Self {
        let topology = if mesh.is_solid {
            Topology::Solid
        } else {
            Topology::Surface
        };
        Self::new(topology, weld(mesh))
    }

    pub fn flat(positions: &[[f32; 3]], uvs: &[[f32; 2]], indices: &[u32]) -> Self {
        Self::weld(MeshView {
            positions,
            normals: &vec![[0.0; 3]; positions.len()],
            uvs,
            indices,
            is_solid: false,
        })
    }

    pub fn lines(polylines: &[Polyline]) -> Self {
        let mut mesh = WeldedMesh {
            vertices: Vec::new(),
            uvs: Vec::new(),
            indices: Vec::new(),
        };
        for polyline in polylines {
            let mut along_m = polyline.phase_m;
            let mut previous: Option<Vec3> = None;
            for &point in &polyline.points {
                let position = Vec3::from(point);
                if !position.is_finite() {
                    continue;
                }
                if let Some(previous) = previous {
                    along_m += position.distance(previous);
                    let index = mesh.vertices.len() as u32;
                    mesh.indices.extend([index - 1, index]);
                }
                mesh.vertices.push(PackedVertex {
                    position: point,
                    normal: PackedVertex::FLAT,
                });
                mesh.uvs.push([along_m, 0.0]);
                previous = Some(position);
            }
        }
        Self::new(Topology::Lines, mesh)
    }

    fn new(topology: Topology, mesh: WeldedMesh) -> Self {
        let positions = mesh.vertices.iter().map(|vertex| vertex.position);
        let bounds = Bounds::from_iter(positions.map(|position| Vec3::from(position).as_dvec3()));
        Self {
            topology,
            indices: Indices::new(mesh.indices, mesh.vertices.len()),
            // A copy of the exact size leaves no gap in the heap, which shrinking in place would.
            vertices: mesh.vertices.as_slice().into(),
            uvs: mesh.uvs.into(),
            min: bounds.min.as_vec3().into(),
            max: bounds.max.as_vec3().into(),
            edges: OnceCell::new(),
            breadth: OnceCell::new(),
        }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds {
            min: Vec3::from(self.min).as_dvec3(),
            max: Vec3::from(self.max).as_dvec3(),
        }
    }

    pub fn position(&self, index: u32) -> DVec3 {
        Vec3::from(self.vertices[index as usize].position).as_dvec3()
    }

    pub fn triangle_count(&self) -> usize {
        match self.topology {
            Topology::Lines => 0,
            Topology::Solid | Topology::Surface => self.indices.len() / 3,
        }
    }

    pub fn triangles(&self) -> impl Iterator<Item = [u32; 3]> {
        (0..self.triangle_count()).map(|triangle| self.indices.primitive(triangle))
    }

    /// Returns, for each vertex, the index of the first one at the same position.
    pub fn corner_indices(&self) -> Vec<u32> {
        corner_indices(&self.vertices)
    }

    pub fn breadth(&self) -> Breadth {
        *self.breadth.get_or_init(|| self.measure_breadth())
    }

    fn measure_breadth(&self) -> Breadth {
        let mut face_squared = 0.0;
        let mut doubled_area = 0.0;
        for triangle in self.triangles() {
            let [a, b, c] =
                triangle.map(|index| Vec3::from(self.vertices[index as usize].position));
            let doubled_area_squared = (b - a).cross(c - a).length_squared();
            let longest_squared = a
                .distance_squared(b)
                .max(b.distance_squared(c))
                .max(c.distance_squared(a));
            face_squared = (doubled_area_squared / longest_squared).max(face_squared);
            doubled_area += doubled_area_squared.sqrt();
        }
        Breadth {
            face: face_squared.sqrt(),
            body: doubled_area / (TAU * self.bounds().size().length() as f32),
        }
    }

    /// Returns the creases and borders of a surface, or the segments of lines.
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        let edges = match self.topology {
            Topology::Lines => &self.indices,
            Topology::Solid | Topology::Surface => self.edges.get_or_init(|| {
                let edges = feature_edges(&self.vertices, self.triangles(), self.topology);
                Indices::new(edges, self.vertices.len())
            }),
        };
        (0..edges.len() / 2).map(|edge| edges.primitive(edge))
    }
}
