//! IfcLinearPlacement, and the exporter's own result for it.

use crate::shape::Lowering;
use glam::DAffine3;
use oriel_ifc::{Entity, Fault, attr, placement};

/// A stated position agrees with the computed one if they are this near. Programs differ by
/// millimetres on spirals.
const AGREEMENT_M: f64 = 0.01;

/// An IfcLinearPlacement, relative to its parent.
///
/// Its CartesianPosition is the exporter's own result. That stands in for a curve that cannot be
/// followed. It also settles the orientation, where the standard leaves open whether an object
/// leans with the gradient and the cant.
pub(super) fn placement(
    linear: Entity,
    world_from_parent: &DAffine3,
    lowering: &mut Lowering,
) -> Result<DAffine3, Fault> {
    let stated = linear.entity(attr::CartesianPosition);
    let computed = match lowering.linear_placement(linear) {
        Ok(computed) => computed,
        Err(fault) => return placement::axis_placement(stated.map_err(|_| fault)?),
    };
    let Some(stated) = stated.ok().and_then(oriented_position) else {
        return Ok(computed);
    };
    // Exporters give it relative to the parent, or in the model's coordinates.
    for candidate in [stated, world_from_parent.inverse() * stated] {
        if candidate.translation.distance(computed.translation) <= AGREEMENT_M {
            return Ok(DAffine3::from_mat3_translation(
                candidate.matrix3,
                computed.translation,
            ));
        }
    }
    Ok(computed)
}

/// `None` for a position that says nothing of the orientation: a bare point, or the identity as a
/// placeholder.
fn oriented_position(position: Entity) -> Option<DAffine3> {
    let has_axes = position.get(attr::Axis).is_some() || position.get(attr::RefDirection).is_some();
    let frame = placement::axis_placement(position).ok()?;
    if has_axes && frame != DAffine3::IDENTITY {
        Some(frame)
    } else {
        None
    }
}
