//! Turns a model's products into batches for the scene.

mod context;
mod deferred;
mod element;
mod forms;
mod items;
mod lights;
mod lines;
mod measure;
mod measurer;
mod meshes;
mod openings;
mod options;
mod plan;
mod products;
mod reader;
mod representation;
mod solids;

pub use deferred::PlacedPoint;
pub use measure::{Measurements, MeshStore};
pub use measurer::{Amounts, Detail, Figure, Figures, Gap, Measurer};
pub use options::Options;
pub use reader::{Meshed, ShapeReader};
pub use representation::first_solid;

use crate::budget::ModelBudget;
use crate::light::Lights;
use crate::outcome::Outcome;
use crate::placement::PlacementCache;
use crate::shape::Lowering;
use meshes::Meshes;
use oriel_ifc::{Entity, Fault, Model, Problem, Scale, Severity, class};
use oriel_scene::Batch;
use oriel_step::RecordIndex;
use rustc_hash::FxHashSet;
use serde::Serialize;
use std::ops::Range;

/// Past this many problems, no more are kept.
const MAX_PROBLEMS: usize = 50_000;

/// A problem is not reported if one of this many before it has the same element and record.
const RECENT_PROBLEMS: usize = 8;

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum Crash<'a> {
    #[error("The element was not drawn: {detail}.")]
    ElementLost { detail: &'a str },
    #[error("The element was not drawn: it needs more memory than there is.")]
    ElementOutOfMemory,
}

/// One stream of batches. It must always be given the model that it was made for.
pub struct Stream {
    products: Vec<RecordIndex>,
    /// The model has openings at all. Without any, no element needs to look for its wholes.
    has_openings: bool,
    is_reference_view: bool,
    placements: PlacementCache,
    budget: ModelBudget,
    lowering: Lowering,
    /// The lights so far, or `None` if the model has none.
    lights: Option<Lights>,
    meshes: Meshes,
    batch: Batch,
    problems: Vec<Problem>,
    options: Options,
    /// The units of the current element.
    scale: Scale,
    /// The triangles that the current element has drawn so far.
    triangle_count: usize,
    /// A hash of each mesh that it has drawn, with its transform.
    mesh_uses: FxHashSet<u128>,
}

impl Stream {
    /// A stream that has drawn nothing yet.
    pub fn new(model: &Model, options: Options) -> Self {
        Self {
            products: products::to_draw(model),
            has_openings: model.all(class::IfcRelVoidsElement).next().is_some(),
            is_reference_view: products::is_reference_view(model),
            placements: PlacementCache::default(),
            budget: ModelBudget::new(options.element_work, model.document().byte_count()),
            lowering: Lowering::new(model, options.chord_tolerance),
            lights: model
                .all(class::IfcLightSource)
                .next()
                .map(|_| Lights::default()),
            meshes: Meshes::new(&options),
            batch: Batch::default(),
            problems: Vec::new(),
            options,
            scale: model.scale(),
            triangle_count: 0,
            mesh_uses: FxHashSet::default(),
        }
    }

    /// How many products there are to draw. It is the same in every stream of one model.
    pub fn product_count(&self) -> usize {
        self.products.len()
    }

    /// Draws the products in `range`, as far as there are any.
    pub fn batch(&mut self, model: &Model, range: Range<usize>) -> Batch {
        for index in range.start..range.end.min(self.products.len()) {
            self.add(model, index);
        }
        self.take_batch()
    }

    /// Adds one product to the next batch, and returns how many vertices that has by now.
    pub fn add(&mut self, model: &Model, index: usize) -> usize {
        if let Some(&record) = self.products.get(index) {
            self.add_product(model.at(record));
        }
        self.batch.geometry.positions.len()
    }

    /// Hands over what has been added since the last batch.
    pub fn take_batch(&mut self) -> Batch {
        self.lowering
            .styles
            .flush(&mut self.batch.details, &mut self.problems);
        std::mem::take(&mut self.batch)
    }

    /// The products to draw, in the order in which [`Self::batch`] counts them.
    pub fn products<'m>(&self, model: &'m Model) -> Vec<Entity<'m>> {
        self.products.iter().map(|&index| model.at(index)).collect()
    }

    /// Draws one product.
    pub fn batch_of(&mut self, product: Entity) -> Batch {
        self.add_product(product);
        self.take_batch()
    }

    /// What meshing has skipped or approximated since this was last called.
    pub fn take_problems(&mut self) -> Vec<Problem> {
        std::mem::take(&mut self.problems)
    }

    /// The problem to report for a product that took its worker down with it. `cause` is the
    /// text of the failure, or `None` if the worker ran out of memory.
    pub fn lost(&self, model: &Model, index: usize, cause: Option<&str>) -> Option<Problem> {
        let crash = match cause {
            Some(detail) => Crash::ElementLost { detail },
            None => Crash::ElementOutOfMemory,
        };
        let id = Some(model.at(*self.products.get(index)?).id());
        Some(Problem {
            element: id,
            record: id,
            ..Problem::new(Severity::Error, &crash)
        })
    }

    fn report(&mut self, severity: Severity, element: u32, outcome: Outcome, fault: Fault) {
        let is_repeat = self
            .problems
            .iter()
            .rev()
            .take(RECENT_PROBLEMS)
            .any(|known| known.element == Some(element) && known.record == Some(fault.record));
        if self.problems.len() < MAX_PROBLEMS && !is_repeat {
            self.problems
                .push(Problem::of_fault(severity, Some(element), outcome, fault));
        }
    }
}
