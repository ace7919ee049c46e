//! The marks of a structure. Their sizes all follow from one, which suits the model.

mod arrows;
mod members;
mod section;
mod spread;
mod supports;

use super::cases::LoadCases;
use super::items::Items;
use super::loads::{self, LoadAxes, LoadRole};
use super::shape::Shape;
use crate::canvas::Canvas;
use crate::kind::MarkKind;
use oriel_kernel::Bounds;

/// A symbol is this share of a usual member's size, as far as it stays within these shares of the
/// whole structure's.
const SHARE_OF_MEMBER: f64 = 0.085;
const SHARES_OF_WHOLE: [f64; 2] = [0.008, 0.06];
/// The size of symbols where there is nothing to go by.
const USUAL_SIZE_M: f64 = 0.3;

/// The length of a local axis and of its head, in symbol sizes.
const AXIS_LENGTH: f64 = 1.3;
const AXIS_HEAD: f64 = 0.35;

/// Draws the members, with their releases, and the nodes and supports.
pub(crate) fn members(canvas: &mut Canvas, with_profiles: bool) {
    let items = Items::read(canvas.model, &mut canvas.reader);
    let size_m = symbol_size_m(&items);
    for member in &items.members {
        if let Some(shape) = items.shapes.get(&member.link.id) {
            canvas.draw(member.link.id, None, |canvas, record| {
                members::draw(canvas, record, member, shape, size_m, with_profiles)?;
                members::draw_joints(canvas, record, member, shape, &items, size_m)
            });
        }
    }
    for connection in &items.connections {
        if let Some(shape) = items.shapes.get(&connection.link.id) {
            canvas.draw(connection.link.id, None, |canvas, _| {
                supports::draw(canvas, connection, shape, size_m);
                Ok(())
            });
        }
    }
}

/// Draws three arrows at the middle of each member.
pub(crate) fn local_axes(canvas: &mut Canvas) {
    let items = Items::read(canvas.model, &mut canvas.reader);
    let size_m = symbol_size_m(&items);
    for member in &items.members {
        let Some(frame) = items.shapes.get(&member.link.id).map(Shape::middle) else {
            continue;
        };
        canvas.draw(member.link.id, None, |canvas, _| {
            let kinds = [MarkKind::AxisX, MarkKind::AxisY, MarkKind::AxisZ];
            for (axis, kind) in kinds.into_iter().enumerate() {
                let tip = frame.translation + frame.matrix3.col(axis) * AXIS_LENGTH * size_m;
                canvas.arrow(kind, [frame.translation, tip], AXIS_HEAD * size_m);
            }
            Ok(())
        });
    }
}

/// Draws those loads of a case that have a role.
pub(crate) fn loads(canvas: &mut Canvas, load_case: u32, role: LoadRole, axes: LoadAxes) {
    let items = Items::read(canvas.model, &mut canvas.reader);
    // The structure's own diagram reports these.
    canvas.reader.take_problems();
    let factors = LoadCases::read(canvas.model).factors(load_case);
    let mut loads = loads::read(canvas.model, &mut canvas.reader, &items, Some(&factors));
    loads.retain(|load| load.role == role);
    let mut arrows = arrows::Arrows::new(&loads, axes, symbol_size_m(&items));
    for load in &loads {
        if let Some(shape) = load.shape(&items) {
            canvas.draw(load.link.id, load.item, |canvas, record| {
                arrows.draw(canvas, record, load, shape)
            });
        }
    }
}

fn symbol_size_m(items: &Items) -> f64 {
    let bounds_of = |shape: &Shape| Bounds::of(shape.points());
    let shapes = items
        .members
        .iter()
        .filter_map(|it| items.shapes.get(&it.link.id));
    let all: Vec<_> = shapes.map(bounds_of).collect();
    let mut sizes_m: Vec<_> = all.iter().map(|it| it.size().length()).collect();
    sizes_m.sort_unstable_by(f64::total_cmp);
    let Some(&usual_m) = sizes_m.get(sizes_m.len() / 2) else {
        return USUAL_SIZE_M;
    };
    let whole_m = Bounds::around(all).size().length();
    let [least_m, most_m] = SHARES_OF_WHOLE.map(|share| share * whole_m);
    // A stray member far away must not make the symbols larger than the usual member.
    (usual_m * SHARE_OF_MEMBER)
        .max(least_m.min(usual_m / 2.0))
        .min(most_m)
}
