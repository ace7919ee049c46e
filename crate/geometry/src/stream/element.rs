//! Draws one product, from the best of its representations that yields anything.

use super::context::{Context, Encountered};
use super::representation::{self, Candidate, Rank};
use super::{Stream, lines};
use crate::annotation::Inherited;
use crate::budget::Allowance;
use crate::outcome::Outcome;
use crate::shape::Clipping;
use glam::DAffine3;
use oriel_ifc::{Cause, Class, Entity, Fault, Flaw, Severity, class};
use oriel_scene::{Element, Layer, Role, Standing};

/// The classes that are shown as rooms.
const SPACES: [Class; 4] = [
    class::IfcSpace,
    class::IfcSpatialZone,
    class::IfcCivilSpatialBoundary_K,
    class::IfcExternalSpatialElement,
];

/// Few elements have more items than this.
const USUAL_ITEMS: usize = 16;

/// What was drawn of a product.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Drawn {
    Nothing,
    /// Lines, text or a stand-in box, which are not measured.
    Marks,
    Body,
}

impl Stream {
    pub(super) fn add_product(&mut self, product: Entity) {
        if product.is(class::IfcFeatureElementSubtraction) && !self.options.openings {
            return;
        }
        let product = product.in_own_units();
        let allowance = self.budget.allowance(product.id());
        self.begin_element(product, allowance);
        match self.draw(product) {
            Ok(Drawn::Nothing) => {}
            Ok(drawn) => self.batch.details.elements.push(Element {
                id: product.id(),
                role: role_of(product, drawn),
                standing: standing_of(product),
            }),
            Err(fault) => self.report(
                Severity::Error,
                product.id(),
                Outcome::ElementNotDrawn,
                fault,
            ),
        }
        if self.lights.is_some() {
            self.add_lights(product);
        }
        while let Some((outcome, fault)) = self.lowering.warnings.pop() {
            self.report(Severity::Warning, product.id(), outcome, fault);
        }
        self.budget
            .charge(product.id(), allowance, self.lowering.work_done(allowance));
    }

    pub(super) fn begin_element(&mut self, product: Entity, allowance: Allowance) {
        // What is remembered by id is in metres, and projects with different units may share
        // records.
        if product.scale() != self.scale {
            self.scale = product.scale();
            self.placements.clear();
            self.lowering.forget_curves();
            self.meshes.by_item.clear();
        }
        self.lowering.begin_element(allowance);
        self.meshes.begin_element();
        self.triangle_count = 0;
        // Clearing a table takes as long as it is large, so it is shrunk to what the last element
        // needed.
        self.mesh_uses
            .shrink_to(2 * self.mesh_uses.len().max(USUAL_ITEMS));
        self.mesh_uses.clear();
    }

    fn draw(&mut self, product: Entity) -> Result<Drawn, Fault> {
        let candidates = representation::candidates(product)?;
        if candidates.is_empty() && !lines::has_own_lines(product) {
            return Ok(Drawn::Nothing);
        }
        let place = self.placements.resolve(product, &mut self.lowering);
        if let Some(fault) = place.fault {
            self.lowering.warn(Outcome::ElementMisplaced, fault);
        }
        let openings = if candidates.is_empty() {
            Vec::new()
        } else {
            self.openings_in(product, &place.world_from_object)
        };
        let context = Context {
            element: product,
            world_from_object: place.world_from_object,
            object_from_item: DAffine3::IDENTITY,
            material: None,
            constituent: None,
            inherited: Inherited {
                layer: self.usual_layer(product),
                ..Inherited::default()
            },
            is_mapped: false,
            openings: &openings,
            clipping: Clipping::AsWritten,
        };
        let before = self.drawn_count();
        if product.is(class::IfcGrid) {
            self.pen(&context).draw_grid(product);
            if self.drawn_count() > before {
                return Ok(Drawn::Marks);
            }
        }
        // An annotation's representations are its parts, and not alternatives.
        let are_parts =
            |lesser: &Candidate| lesser.rank < Rank::Box && product.is(class::IfcAnnotation);
        for group in candidates.chunk_by(|a, b| a.rank == b.rank || are_parts(b)) {
            let encountered = self.draw_group(group, &context);
            let is_body = group[0].is_body();
            if self.drawn_count() > before {
                return Ok(if is_body { Drawn::Body } else { Drawn::Marks });
            }
            if is_body && encountered.has_faces && !encountered.has_fault {
                self.lowering.warn(
                    Outcome::NothingDrawn,
                    product.fault(Cause::Invalid(Flaw::CutAway)),
                );
                return Ok(Drawn::Nothing);
            }
        }
        self.add_own_lines(&context)?;
        Ok(if self.drawn_count() > before {
            Drawn::Marks
        } else {
            Drawn::Nothing
        })
    }

    /// The layer of those items of a product that the file puts on none.
    fn usual_layer(&mut self, product: Entity) -> u32 {
        if product.is(class::IfcStructuralItem) || product.is(class::IfcStructuralActivity) {
            self.lowering.styles.reserved_layer(Layer::PLAIN_STRUCTURE)
        } else {
            0
        }
    }

    /// Draws representations that belong together.
    fn draw_group(&mut self, group: &[Candidate], context: &Context) -> Encountered {
        let distinct;
        let mut group = group;
        if group.len() > 1 && group[0].is_body() {
            distinct = self.distinct_bodies(group, context);
            group = &distinct;
        }
        let before = self.drawn_count();
        let mut encountered = Encountered::default();
        for candidate in group {
            encountered |= self.add_shape(candidate.shape, context);
        }
        // No exporter means to clip a whole element away.
        if encountered.has_clipped_away && self.drawn_count() == before {
            let sparing = Context {
                clipping: Clipping::SpareSolid,
                ..*context
            };
            for candidate in group {
                encountered |= self.add_shape(candidate.shape, &sparing);
            }
        }
        encountered
    }

    fn drawn_count(&self) -> usize {
        self.batch.instances.len() + self.batch.details.drawings.len()
    }
}

fn role_of(product: Entity, drawn: Drawn) -> Role {
    if product.is(class::IfcFeatureElementSubtraction) {
        Role::Opening
    } else if SPACES.iter().any(|&space| product.is(space)) {
        Role::Space
    } else if drawn == Drawn::Body && !product.is(class::IfcAnnotation) {
        Role::Physical
    } else {
        Role::Annotation
    }
}

fn standing_of(product: Entity) -> Standing {
    let is_any = |classes: &[Class]| classes.iter().any(|&class| product.is(class));
    if is_any(&[class::IfcSite, class::IfcGeographicElement]) {
        Standing::Surroundings
    } else if is_any(&[
        class::IfcSlab,
        class::IfcRailing,
        class::IfcFurnishingElement,
        class::IfcBuildingElementProxy,
    ]) {
        Standing::Doubtful
    } else {
        Standing::Fabric
    }
}
