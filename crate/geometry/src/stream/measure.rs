//! Measurements taken from the very triangles that are drawn.

use glam::{DVec3, Vec3};
use oriel_kernel::tolerance::JOINT_M;
use oriel_kernel::{Bounds, EdgeBalance};
use oriel_scene::{Batch, Geometry, Instance, MeshView};
use serde::Serialize;
use xxhash_rust::xxh3::xxh3_64;

/// Points are compared on a grid that is moved by this share of a cell, so that round coordinates
/// do not straddle it.
const GRID_SHIFT: f64 = 0.382;

/// What an element's triangles measure, in metres and in the model's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Measurements {
    pub min: [f64; 3],
    pub max: [f64; 3],
    /// The centre of its area.
    pub centroid: [f64; 3],
    pub area: f64,
    /// The volume, which is negative if the faces look inward. `None` for an open mesh.
    pub volume: Option<f64>,
    pub triangles: usize,
}

/// The meshes of a stream so far, since a batch may use those of an earlier one.
#[derive(Default)]
pub struct MeshStore {
    geometries: Vec<Geometry>,
    /// For each mesh, the index of its geometry and its index there.
    locations: Vec<(u32, u32)>,
}

impl MeshStore {
    /// Takes the batch's geometry.
    pub fn keep(&mut self, batch: &mut Batch) {
        let number = self.geometries.len() as u32;
        self.locations
            .extend((0..batch.geometry.meshes.len() as u32).map(|index| (number, index)));
        self.geometries.push(std::mem::take(&mut batch.geometry));
    }

    /// The mesh that an instance uses.
    pub fn mesh(&self, instance: &Instance) -> Option<MeshView<'_>> {
        let &(number, index) = self.locations.get(instance.mesh as usize)?;
        let geometry = &self.geometries[number as usize];
        Some(geometry.view(&geometry.meshes[index as usize]))
    }

    /// Measures some instances together. `None` if they have no area.
    pub fn measure(&self, instances: &[Instance]) -> Option<Measurements> {
        let origin = instances.first()?.transform().translation;
        let mut bounds = Bounds::EMPTY;
        let mut moment = DVec3::ZERO;
        let mut area = 0.0;
        let mut volume = 0.0;
        let mut triangles = 0;
        let mut balance = EdgeBalance::default();
        for instance in instances {
            let mesh = self.mesh(instance)?;
            let mut transform = instance.transform();
            transform.translation -= origin;
            let placed =
                |&point: &[f32; 3]| transform.transform_point3(Vec3::from(point).as_dvec3());
            let points: Vec<_> = mesh.positions.iter().map(placed).collect();
            let numbers: Vec<_> = points.iter().copied().map(point_number).collect();
            for triangle in mesh.indices.as_chunks::<3>().0 {
                let [a, b, c] = triangle.map(|corner| points[corner as usize]);
                let normal = (b - a).cross(c - a);
                bounds = bounds.with(a).with(b).with(c);
                moment += (a + b + c) * normal.length() / 6.0;
                area += normal.length() / 2.0;
                volume += a.dot(normal) / 6.0;
                let [a, b, c] = triangle.map(|corner| numbers[corner as usize]);
                for (from, to) in [(a, b), (b, c), (c, a)] {
                    balance.add(from, to);
                }
            }
            triangles += mesh.indices.len() / 3;
        }
        if area <= 0.0 || area.is_nan() {
            return None;
        }
        Some(Measurements {
            min: (bounds.min + origin).to_array(),
            max: (bounds.max + origin).to_array(),
            centroid: (moment / area + origin).to_array(),
            area,
            volume: balance.is_closed().then_some(volume),
            triangles,
        })
    }
}

/// A number that is the same for points that are drawn in one index.
fn point_number(point: DVec3) -> u32 {
    let cell = (point / JOINT_M + GRID_SHIFT).floor().as_i64vec3();
    xxh3_64(bytemuck::bytes_of(&cell.to_array())) as u32
}
