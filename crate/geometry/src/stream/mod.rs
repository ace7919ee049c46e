//! Turns a model's products into batches for the scene.

mod items;
mod lights;
mod lines;
mod measure;
mod meshes;
mod openings;
mod products;
mod representation;

pub use measure::{Figures, MeshStore};

use crate::annotation::Inherited;
use crate::light::Lights;
use crate::placement::Placements;
use crate::shape::Lowering;
use crate::{Cause, Entity, Fault, Model, Problem, Severity, attr, class};
use glam::DAffine3;
use items::Context;
use meshes::Meshes;
use oriel_scene::{Batch, Element, Role};
use oriel_step::RecordIndex;
use products::Relations;
use representation::{Candidate, Rank};
use std::ops::Range;

/// Past this many, no more are kept.
const MAX_PROBLEMS: usize = 50_000;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether openings are meshed as elements too. They are cut either way.
    pub openings: bool,
    /// Whether shapes that are equal share a mesh. Mapped items always do.
    pub share_equal_shapes: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            openings: true,
            share_equal_shapes: true,
        }
    }
}

/// One stream of batches. It must always be given the model that it was made for.
pub struct Stream {
    products: Vec<RecordIndex>,
    relations: Relations,
    placements: Placements,
    lowering: Lowering,
    /// `None` if the model has none.
    lights: Option<Lights>,
    meshes: Meshes,
    batch: Batch,
    problems: Vec<Problem>,
    options: Options,
    /// What the current element has drawn so far.
    triangle_count: usize,
}

impl Stream {
    pub fn new(model: &Model, options: Options) -> Self {
        Self {
            products: products::to_draw(model),
            relations: Relations::new(model),
            placements: Placements::default(),
            lowering: Lowering::new(model),
            lights: model
                .all(class::IfcLightSource)
                .next()
                .map(|_| Lights::default()),
            meshes: Meshes::new(options.share_equal_shapes),
            batch: Batch::default(),
            problems: Vec::new(),
            options,
            triangle_count: 0,
        }
    }

    /// The same in every stream of one model.
    pub fn product_count(&self) -> usize {
        self.products.len()
    }

    /// The products in `range`, as far as there are any.
    pub fn batch(&mut self, model: &Model, range: Range<usize>) -> Batch {
        for place in range.start..range.end.min(self.products.len()) {
            self.add(model, place);
        }
        self.take_batch()
    }

    /// Adds one product to the next batch, and returns how many vertices that has by now.
    pub fn add(&mut self, model: &Model, place: usize) -> usize {
        if let Some(&index) = self.products.get(place) {
            self.add_product(model.at(index));
        }
        self.batch.geometry.positions.len()
    }

    pub fn take_batch(&mut self) -> Batch {
        self.lowering
            .styles
            .flush(&mut self.batch.details, &mut self.problems);
        std::mem::take(&mut self.batch)
    }

    /// In the order in which [`Self::batch`] counts them.
    pub fn products<'m>(&self, model: &'m Model) -> Vec<Entity<'m>> {
        self.products.iter().map(|&index| model.at(index)).collect()
    }

    pub fn batch_of(&mut self, product: Entity) -> Batch {
        self.add_product(product);
        self.take_batch()
    }

    /// What meshing has skipped or approximated since this was last called.
    pub fn take_problems(&mut self) -> Vec<Problem> {
        std::mem::take(&mut self.problems)
    }

    /// The problem to report for a product that took its worker down with it.
    pub fn lost(&self, model: &Model, place: usize, cause: &str) -> Option<Problem> {
        let id = Some(model.at(*self.products.get(place)?).id());
        Some(Problem {
            element: id,
            record: id,
            ..Problem::of_file(
                Severity::Error,
                format!("The element was not drawn: {cause}."),
            )
        })
    }

    #[inline(never)]
    fn add_product(&mut self, product: Entity) {
        let is_opening = product.is(class::IfcFeatureElementSubtraction);
        if is_opening && !self.options.openings {
            return;
        }
        self.lowering.begin_element();
        self.triangle_count = 0;
        let drawn = self.draw(product).unwrap_or_else(|fault| {
            self.report(
                Severity::Error,
                product.id(),
                "The element was not drawn",
                fault,
            );
            None
        });
        if let Some(is_body) = drawn {
            let role = match is_body {
                _ if is_opening => Role::Opening,
                _ if product.is(class::IfcSpace)
                    || product.is(class::IfcSpatialZone)
                    || product.is(class::IfcCivilSpatialBoundary_K)
                    || product.is(class::IfcExternalSpatialElement) =>
                {
                    Role::Space
                }
                true if !product.is(class::IfcAnnotation) => Role::Physical,
                _ => Role::Annotation,
            };
            self.batch.details.elements.push(Element {
                id: product.id(),
                role,
            });
        }
        if self.lights.is_some() {
            self.add_lights(product);
        }
        while let Some((outcome, fault)) = self.lowering.warnings.pop() {
            self.report(Severity::Warning, product.id(), outcome, fault);
        }
    }

    /// Draws the best representation that yields anything, and says whether that was a body.
    #[inline(never)]
    fn draw(&mut self, product: Entity) -> Result<Option<bool>, Fault> {
        let before = self.drawn_count();
        let candidates = representation::candidates(product)?;
        if candidates.is_empty() && !lines::has_own_lines(product) {
            return Ok(None);
        }
        let (world_from_object, misplaced) = self.placements.as_far_as_possible(product);
        if let Some(fault) = misplaced {
            self.lowering
                .warn("The element may be in the wrong place", fault);
        }
        let cutters = if candidates.is_empty() {
            Vec::new()
        } else {
            self.cutters(product, &world_from_object)
        };
        let context = Context {
            element: product,
            world_from_object,
            object_from_item: DAffine3::IDENTITY,
            material: None,
            inherited: Inherited::default(),
            is_mapped: false,
            cutters: &cutters,
        };
        if product.is(class::IfcGrid) {
            self.pen(&context).draw_grid(product);
            if self.drawn_count() > before {
                return Ok(Some(false));
            }
        }
        let problem_count = self.problems.len();
        // An annotation's representations are its parts, and not alternatives.
        let are_parts =
            |lesser: &Candidate| lesser.rank < Rank::Box && product.is(class::IfcAnnotation);
        for group in candidates.chunk_by(|a, b| a.rank == b.rank || are_parts(b)) {
            group
                .iter()
                .for_each(|candidate| self.add_shape(candidate.shape, &context));
            // No exporter means to clip a whole element away.
            if self.lowering.has_clipped_away && self.drawn_count() == before {
                self.lowering.spares_solids = true;
                group
                    .iter()
                    .for_each(|candidate| self.add_shape(candidate.shape, &context));
            }
            if self.drawn_count() > before {
                return Ok(Some(group[0].is_body()));
            } else if group[0].is_body()
                && self.problems.len() == problem_count
                && self.triangle_count > 0
            {
                self.lowering.warn(
                    "Nothing was drawn",
                    product.fault(Cause::Invalid(
                        "is cut away entirely, or has no face with any area",
                    )),
                );
                return Ok(None);
            }
        }
        self.add_own_lines(&context)?;
        Ok((self.drawn_count() > before).then_some(false))
    }

    fn drawn_count(&self) -> usize {
        self.batch.instances.len() + self.batch.details.drawings.len()
    }

    /// A representation, a type's map of one, or a bare item.
    fn add_shape(&mut self, shape: Entity, context: &Context) {
        match shape.entity(attr::MappedRepresentation).unwrap_or(shape) {
            representation if representation.is(class::IfcRepresentation) => {
                self.add_items(representation, attr::Items, context)
            }
            item => self.add_item(Ok(item), context),
        }
    }

    #[inline(never)]
    fn report(&mut self, severity: Severity, element: u32, outcome: &str, fault: Fault) {
        let is_repeat = self
            .problems
            .iter()
            .rev()
            .take(8)
            .any(|known| known.element == Some(element) && known.record == Some(fault.record));
        if self.problems.len() < MAX_PROBLEMS && !is_repeat {
            self.problems
                .push(Problem::of_fault(severity, Some(element), outcome, fault));
        }
    }
}
