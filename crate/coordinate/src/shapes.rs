//! The shapes of one model's elements, in coordinates that it shares with other models.

use crate::solid::{Body, Part, Triangle};
use glam::{DAffine3, DVec3, Vec3};
use oriel_geometry::ChordTolerance;
use oriel_geometry::stream::{Measurements, MeshStore, Options, Stream};
use oriel_ifc::{Entity, Model, Severity};
use oriel_kernel::{Bounds, Budget, OverBudget};
use oriel_scene::{Drawing, Instance, Role};
use xxhash_rust::xxh3::{xxh3_128, xxh3_128_with_seed};

/// The most triangles that an element may have to be measured against another. They take 200 MB.
const MAX_BODY_TRIANGLES: usize = 1_000_000;

/// Curves are divided no finer than this, whatever the tolerance, and no coarser than for the view.
const FINEST_CHORD_M: f64 = 0.00025;

const WORK_PER_TRIANGLE: u64 = 100;

/// A model, and where it lies among others.
#[derive(Clone, Copy)]
pub struct PlacedModel<'m> {
    /// Its records.
    pub model: &'m Model,
    /// Takes its coordinates to those that results are given in.
    pub shared_from_model: DAffine3,
}

/// What is drawn of one element. Its meshes are in the [`Shapes`] that made it.
#[derive(Default)]
pub(crate) struct Shape {
    pub instances: Vec<Instance>,
    pub drawings: Vec<Drawing>,
    /// A box around its meshes, which is loose where they are turned.
    pub loose_bounds: Bounds,
    /// `None` if nothing is drawn.
    pub role: Option<Role>,
    /// Whether some or all of it could not be meshed.
    pub is_incomplete: bool,
}

/// What is known of a mesh without a look at its triangles.
struct MeshSummary {
    bounds: Bounds,
    fingerprint: u128,
    triangle_count: usize,
}

/// Meshes the elements of one model, and keeps the meshes.
pub(crate) struct Shapes {
    stream: Stream,
    store: MeshStore,
    summaries: Vec<MeshSummary>,
    shared_from_model: DAffine3,
}

impl Shapes {
    /// Chords will stray from their curves by about `chord_m`.
    pub fn new(placed: PlacedModel, chord_m: f64) -> Self {
        let chord_m = chord_m.clamp(FINEST_CHORD_M, ChordTolerance::default().metres());
        let options = Options {
            chord_tolerance: ChordTolerance::from_metres(chord_m),
            ..Options::default()
        };
        Self {
            stream: Stream::new(placed.model, options),
            store: MeshStore::default(),
            summaries: Vec::new(),
            shared_from_model: placed.shared_from_model,
        }
    }

    pub fn mesh(&mut self, element: Entity) -> Shape {
        let mut batch = self.stream.batch_of(element);
        for mesh in &batch.geometry.meshes {
            let mesh = batch.geometry.view(mesh);
            let of_indices = xxh3_128(bytemuck::cast_slice(mesh.indices)) as u64;
            self.summaries.push(MeshSummary {
                bounds: mesh.positions.iter().map(widened).collect(),
                fingerprint: xxh3_128_with_seed(bytemuck::cast_slice(mesh.positions), of_indices),
                triangle_count: mesh.indices.len() / 3,
            });
        }
        if !batch.geometry.meshes.is_empty() {
            self.store.keep(&mut batch);
        }
        let mut loose_bounds = Bounds::EMPTY;
        for instance in &mut batch.instances {
            let shared_from_mesh = self.shared_from_model * instance.transform();
            instance.world_from_mesh = shared_from_mesh.to_cols_array();
            let bounds = self.summary(instance).bounds;
            loose_bounds = loose_bounds.union(bounds.transformed(&shared_from_mesh));
        }
        for drawing in &mut batch.details.drawings {
            let model_from_local = DAffine3::from_cols_array(&drawing.world_from_local);
            drawing.world_from_local = (self.shared_from_model * model_from_local).to_cols_array();
        }
        batch.instances.shrink_to_fit();
        let problems = self.stream.take_problems();
        Shape {
            instances: batch.instances,
            drawings: batch.details.drawings,
            loose_bounds,
            role: batch.details.elements.first().map(|drawn| drawn.role),
            is_incomplete: problems.iter().any(|it| it.severity == Severity::Error),
        }
    }

    /// Whether two shapes use the very same meshes, with no point more than `tolerance_m` apart.
    pub fn is_same_meshes(
        &self,
        shape: &Shape,
        others: &Self,
        other: &Shape,
        tolerance_m: f64,
    ) -> bool {
        let is_same = |(own, theirs): (&Instance, &Instance)| {
            let summary = self.summary(own);
            let shift = |corner: DVec3| {
                own.transform().transform_point3(corner)
                    - theirs.transform().transform_point3(corner)
            };
            let corners = summary.bounds.corners();
            summary.fingerprint == others.summary(theirs).fingerprint
                && corners.iter().all(|&it| shift(it).length() <= tolerance_m)
        };
        shape.instances.len() == other.instances.len()
            && shape.instances.iter().zip(&other.instances).all(is_same)
    }

    /// The exact box, the area and the volume of a shape, if it has any faces.
    pub fn measure(
        &self,
        shape: &Shape,
        budget: &Budget,
    ) -> Result<Option<Measurements>, OverBudget> {
        budget.spend(self.triangle_count(shape), WORK_PER_TRIANGLE)?;
        Ok(self.store.measure(&shape.instances))
    }

    /// A shape's triangles, ready to be measured against another's.
    pub fn body(&self, shape: &Shape, budget: &Budget) -> Result<Body, OverBudget> {
        let triangle_count = self.triangle_count(shape);
        if triangle_count > MAX_BODY_TRIANGLES {
            return Err(OverBudget);
        }
        budget.spend(triangle_count, WORK_PER_TRIANGLE)?;
        Ok(Body::new(
            shape.instances.iter().filter_map(|it| self.part(it)),
        ))
    }

    fn part(&self, instance: &Instance) -> Option<Part> {
        let mesh = self.store.mesh(instance)?;
        let shared_from_mesh = instance.transform();
        let place = |index: u32| {
            shared_from_mesh.transform_point3(widened(&mesh.positions[index as usize]))
        };
        let corners = mesh.indices.as_chunks::<3>().0.iter();
        Some(Part {
            triangles: corners
                .filter_map(|corners| Triangle::new(corners.map(place)))
                .collect(),
            is_solid: mesh.is_solid,
        })
    }

    fn triangle_count(&self, shape: &Shape) -> usize {
        let instances = shape.instances.iter();
        instances.map(|it| self.summary(it).triangle_count).sum()
    }

    fn summary(&self, instance: &Instance) -> &MeshSummary {
        &self.summaries[instance.mesh as usize]
    }
}

pub(crate) fn widened(position: &[f32; 3]) -> DVec3 {
    Vec3::from(*position).as_dvec3()
}
