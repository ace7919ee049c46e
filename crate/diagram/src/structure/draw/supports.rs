//! Nodes, and the symbols of supports.
//!
//! A block cannot turn, and a pyramid can. Either stands on rollers if it can slide. A coil lies
//! along each axis that is held elastically, and a ring goes round each that is so held from turning.

use crate::canvas::{Canvas, axes_about};
use crate::glyph::Glyph;
use crate::kind::MarkKind;
use crate::structure::condition::{Condition, Restraint, SupportKind};
use crate::structure::items::Connection;
use crate::structure::shape::Shape;
use glam::{DAffine3, DMat3, DVec3};

/// These are in symbol sizes.
const NODE_HALF_SIZE: f64 = 0.11;
const HALF_WIDTH: f64 = 0.5;
const HEIGHT: f64 = 0.75;
const BLOCK_HEIGHT: f64 = 0.45;
const ROLLER_RADIUS: f64 = 0.13;
const SPRING_LENGTH: f64 = 1.2;
const SPACING: f64 = 1.6;
const EDGE_WIDTH: f64 = 0.1;
/// Along a curve or over a surface, the symbols are this much smaller.
const REPEATED_SHARE: f64 = 0.6;

pub(super) fn draw(canvas: &mut Canvas, connection: &Connection, shape: &Shape, size_m: f64) {
    let kind = match connection.support {
        None => MarkKind::Node,
        Some(SupportKind::Fixed) => MarkKind::FixedSupport,
        Some(SupportKind::Pinned) => MarkKind::PinnedSupport,
        Some(SupportKind::Sliding) => MarkKind::SlidingSupport,
        Some(SupportKind::Spring) => MarkKind::SpringSupport,
    };
    let mut symbol_m = size_m * REPEATED_SHARE;
    match shape {
        Shape::Point(frame) => {
            symbol_m = size_m;
            let size = DVec3::splat(NODE_HALF_SIZE * size_m);
            canvas.glyph(Glyph::Block, kind, frame.matrix3, frame.translation, size);
        }
        Shape::Curve(track) => {
            canvas.lines(
                std::slice::from_ref(&track.points),
                kind,
                EDGE_WIDTH * size_m,
            );
        }
        Shape::Surface(sheet) => {
            let rim: Vec<_> = sheet.rim().into_iter().map(Vec::from).collect();
            canvas.lines(&rim, kind, EDGE_WIDTH * size_m);
        }
    }
    let Some(condition) = connection
        .condition
        .filter(|_| connection.support.is_some())
    else {
        return;
    };
    for frame in shape.spread(SPACING * size_m) {
        draw_body(canvas, &condition, kind, frame, symbol_m);
        draw_springs(canvas, &condition, kind, frame, symbol_m);
    }
    let is_plain_pin =
        kind == MarkKind::PinnedSupport && !condition.rotation.iter().any(|it| it.holds());
    if kind != MarkKind::FixedSupport && !is_plain_pin {
        let below = shape.middle().translation - DVec3::Z * SPRING_LENGTH * symbol_m;
        canvas.label(kind, (below, DVec3::NEG_Z), &condition.held(), None, 1);
    }
}

fn draw_body(
    canvas: &mut Canvas,
    condition: &Condition,
    kind: MarkKind,
    frame: DAffine3,
    size_m: f64,
) {
    let cannot_turn = condition.rotation == [Restraint::Fixed; 3];
    let is_fixed = |axis: usize| condition.translation[axis] == Restraint::Fixed;
    let has_fixed_axis = (0..3).any(is_fixed);
    if !has_fixed_axis && kind == MarkKind::SpringSupport {
        return;
    }
    // It stands along the most upright of the axes that it holds, and rolls along its own X.
    let rise = |axis: &usize| frame.matrix3.col(*axis).z.abs();
    let held = (0..3).filter(|&axis| is_fixed(axis) || !has_fixed_axis);
    let up_axis = held.max_by(|a, b| rise(a).total_cmp(&rise(b))).unwrap_or(2);
    let mut across = [(up_axis + 1) % 3, (up_axis + 2) % 3];
    across.sort_by_key(|&axis| condition.translation[axis].holds());
    let (x, z) = (
        frame.matrix3.col(across[0]),
        upward(frame.matrix3.col(up_axis)),
    );
    let axes = DMat3::from_cols(x, z.cross(x), z);
    let place =
        |x: f64, y: f64, depth: f64| frame.translation + axes * DVec3::new(x, y, -depth) * size_m;
    let size = |height: f64| DVec3::new(HALF_WIDTH, HALF_WIDTH, height) * size_m;

    let height = if cannot_turn {
        let half = BLOCK_HEIGHT / 2.0;
        canvas.glyph(Glyph::Block, kind, axes, place(0.0, 0.0, half), size(half));
        BLOCK_HEIGHT
    } else {
        canvas.glyph(
            Glyph::Pyramid,
            kind,
            axes,
            place(0.0, 0.0, HEIGHT),
            size(HEIGHT),
        );
        HEIGHT
    };
    let depth = height + ROLLER_RADIUS;
    let radius_m = ROLLER_RADIUS * size_m;
    let sides = [-1.0, 1.0].map(|side| side * (HALF_WIDTH - ROLLER_RADIUS));
    for x in sides {
        match across.map(|axis| condition.translation[axis].holds()) {
            [true, _] => {}
            [false, true] => {
                let ends = [-HALF_WIDTH, HALF_WIDTH].map(|y| place(x, y, depth));
                canvas.span(Glyph::Rod, kind, ends, radius_m);
            }
            [false, false] => {
                for y in sides {
                    canvas.glyph(
                        Glyph::Ball,
                        kind,
                        axes,
                        place(x, y, depth),
                        DVec3::splat(radius_m),
                    );
                }
            }
        }
    }
}

fn draw_springs(
    canvas: &mut Canvas,
    condition: &Condition,
    kind: MarkKind,
    frame: DAffine3,
    size_m: f64,
) {
    for axis in 0..3 {
        let axes = axes_about(-upward(frame.matrix3.col(axis)));
        if condition.translation[axis].is_spring() {
            let size = DVec3::splat(SPRING_LENGTH * size_m);
            canvas.glyph(Glyph::Spring, kind, axes, frame.translation, size);
        }
        if condition.rotation[axis].is_spring() {
            // A coil that is pressed flat, and wider than the symbol within it.
            let size = DVec3::new(2.0 * SPRING_LENGTH, 2.0 * SPRING_LENGTH, ROLLER_RADIUS) * size_m;
            canvas.glyph(Glyph::Spring, kind, axes, frame.translation, size);
        }
    }
}

fn upward(direction: DVec3) -> DVec3 {
    if direction.z < 0.0 {
        -direction
    } else {
        direction
    }
}
