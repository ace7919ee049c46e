//! Figures taken from the very triangles that are drawn.

use glam::{DVec3, Vec3};
use oriel_scene::{Batch, Geometry, Instance, MeshView};
use serde::Serialize;

/// In metres, in the model's own coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Figures {
    pub min: [f64; 3],
    pub max: [f64; 3],
    /// Weighted by area.
    pub centroid: [f64; 3],
    pub area: f64,
    /// Signed. `None` for an open mesh.
    pub volume: Option<f64>,
    pub triangles: usize,
}

/// The meshes of a stream so far, since a batch may use those of an earlier one.
#[derive(Default)]
pub struct MeshStore {
    geometries: Vec<Geometry>,
    /// Of each mesh: its geometry, and its place there.
    places: Vec<(u32, u32)>,
}

impl MeshStore {
    /// Takes the batch's geometry.
    pub fn keep(&mut self, batch: &mut Batch) {
        let number = self.geometries.len() as u32;
        self.places
            .extend((0..batch.geometry.meshes.len() as u32).map(|place| (number, place)));
        self.geometries.push(std::mem::take(&mut batch.geometry));
    }

    pub fn mesh(&self, instance: &Instance) -> Option<MeshView<'_>> {
        let &(number, place) = self.places.get(instance.mesh as usize)?;
        let geometry = &self.geometries[number as usize];
        Some(geometry.view(&geometry.meshes[place as usize]))
    }

    /// `None` if the instances have no area.
    pub fn measure(&self, instances: &[Instance]) -> Option<Figures> {
        let origin = instances.first()?.transform().translation;
        let (mut min, mut max, mut moment) = (DVec3::INFINITY, DVec3::NEG_INFINITY, DVec3::ZERO);
        let (mut area, mut volume, mut triangles, mut loose_edges) = (0.0, 0.0, 0, 0u64);
        for instance in instances {
            let (mesh, mut transform) = (self.mesh(instance)?, instance.transform());
            transform.translation -= origin;
            let points: Vec<_> = mesh
                .positions
                .iter()
                .map(|&point| transform.transform_point3(Vec3::from(point).as_dvec3()))
                .collect();
            for triangle in mesh.indices.chunks_exact(3) {
                let [a, b, c] = [0, 1, 2].map(|corner| points[triangle[corner] as usize]);
                let normal = (b - a).cross(c - a);
                (min, max) = (min.min(a).min(b).min(c), max.max(a).max(b).max(c));
                moment += (a + b + c) * normal.length() / 6.0;
                area += normal.length() / 2.0;
                volume += a.dot(normal) / 6.0;
                let [a, b, c] = [a, b, c].map(point_hash);
                loose_edges = [(a, b), (b, c), (c, a)]
                    .into_iter()
                    .fold(loose_edges, |sum, edge| sum.wrapping_add(edge_hash(edge)));
            }
            triangles += mesh.indices.len() / 3;
        }
        let placed = |point: DVec3| (point + origin).to_array();
        let volume = (loose_edges == 0).then_some(volume);
        (area > 0.0).then(|| Figures {
            min: placed(min),
            max: placed(max),
            centroid: placed(moment / area),
            area,
            volume,
            triangles,
        })
    }
}

fn mix(value: u64) -> u64 {
    let value = (value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (value ^ value >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

/// To the hundredth of a millimetre, on a grid that round coordinates do not straddle.
fn point_hash(point: DVec3) -> u64 {
    point.to_array().into_iter().fold(0, |hash, value| {
        mix(hash ^ (value * 1e5 + 0.382).floor() as i64 as u64)
    })
}

/// An edge run one way cancels the same edge run the other.
fn edge_hash((from, to): (u64, u64)) -> u64 {
    mix(from.rotate_left(17) ^ to).wrapping_sub(mix(to.rotate_left(17) ^ from))
}
