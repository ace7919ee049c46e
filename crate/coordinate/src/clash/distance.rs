//! The least distance between two elements.

use super::candidates::members_of;
use super::contact::collision;
use super::{ClashKind, ElementRef, Set};
use crate::shapes::{Shape, Shapes};
use crate::solid::Body;
use crate::{PlacedModel, Stopped};
use glam::DVec3;
use oriel_kernel::tolerance::ON_SHAPE_M;
use oriel_kernel::{Budget, OverBudget};

/// The nearest points of two elements, each with its parts. They are one point if the elements
/// overlap, and `None` if either has no faces.
pub fn nearest_points(
    models: &[PlacedModel],
    pair: [ElementRef; 2],
) -> Result<Option<[DVec3; 2]>, Stopped> {
    let budget = Budget::default();
    let measure = || {
        let (Some(a), Some(b)) = (
            body_of(pair[0], models, &budget)?,
            body_of(pair[1], models, &budget)?,
        ) else {
            return Ok(None);
        };
        match collision(&a, &b, ON_SHAPE_M, &budget)? {
            Some(contact) if contact.kind != ClashKind::Undecided => Ok(Some([contact.point; 2])),
            _ => a.nearest_points(&b, f64::INFINITY, &budget),
        }
    };
    measure().map_err(|OverBudget| Stopped::ShapesTooComplex)
}

fn body_of(
    element: ElementRef,
    models: &[PlacedModel],
    budget: &Budget,
) -> Result<Option<Body>, OverBudget> {
    let Some(&model) = models.get(element.model) else {
        return Ok(None);
    };
    let set = Set {
        elements: vec![element],
        spaces: true,
        openings: true,
    };
    let mut shapes = Shapes::new(model, ON_SHAPE_M);
    let mut whole = Shape::default();
    for (_, part) in members_of(&set, models) {
        whole.instances.extend(shapes.mesh(part).instances);
    }
    let body = shapes.body(&whole, budget)?;
    Ok((!body.triangles.is_empty()).then_some(body))
}
