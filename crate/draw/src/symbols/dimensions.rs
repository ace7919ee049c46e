//! The user's measurements, as dimensions in the plane of the sheet.

use super::{Board, TEXT_MM};
use crate::chain::{Direction, Path, chain, is_closed};
use crate::marks::{Group, Mark, Pen, WHITE, arc, width};
use crate::message::{Notices, Shortfall};
use crate::options::{Dimension, DimensionKind};
use crate::page::SAME_LEVEL_M;
use crate::region::{Region, closed};
use crate::text::{Anchor, Label, readable};
use glam::{DVec2, DVec3};

/// A dimension line lies this far from what it measures.
const OFFSET_MM: f64 = 7.0;

/// The gaps and overshoots of extension lines, and half the size of a tick.
const TICK_MM: f64 = 1.0;

/// The radius of the arc in an angle.
const ARC_MM: f64 = 9.0;

/// A shorter length is one that is seen end on.
const SHORTEST_M: f64 = 1e-3;

pub(super) fn dimensions(board: &Board, notices: &mut Notices) -> Option<Group> {
    let mut marks = Vec::new();
    for dimension in board.scene.options.dimensions.iter().flatten() {
        match draw(board, dimension) {
            Some(drawn) => marks.extend(drawn),
            None => notices.add(Shortfall::DimensionLeftOut, None),
        }
    }
    (!marks.is_empty()).then(|| Group::new("dimensions", marks))
}

/// A plan has what was measured from the bottom of its view up to the next floor.
fn is_on_sheet(board: &Board, point: DVec3) -> bool {
    let page = &board.projection.page;
    let height_m = page.view_from_shared.transform_point3(point).z;
    let Some(floor_m) = page.floor_m else {
        return height_m >= -page.depth_m;
    };
    let mut floors = board.scene.storeys.iter().map(|storey| storey.floor_m);
    let next_floor_m = floors.find(|&other| other > floor_m + SAME_LEVEL_M);
    height_m >= -page.depth_m
        && (height_m <= 0.0 || next_floor_m.is_none_or(|next| point.z < next - SHORTEST_M))
}

fn draw(board: &Board, dimension: &Dimension) -> Option<Vec<Mark>> {
    let in_space: Vec<_> = dimension.points.iter().map(|&it| DVec3::from(it)).collect();
    if !in_space.iter().any(|&point| is_on_sheet(board, point)) {
        return None;
    }
    let view_from_shared = board.projection.page.view_from_shared;
    let seen = |point: &DVec3| view_from_shared.transform_point3(*point).truncate();
    let points: Vec<_> = in_space.iter().map(seen).collect();
    let units = board.scene.units;
    match (dimension.kind, &points[..]) {
        (DimensionKind::Distance, &[from, to]) => linear(board, from, to),
        (DimensionKind::Distance, [_, _, ..]) => {
            let length_m: f64 = points.windows(2).map(|it| it[0].distance(it[1])).sum();
            let middle = points[points.len() / 2];
            let marks = noted(board, vec![points], middle, &units.length(length_m));
            (length_m > SHORTEST_M).then_some(marks)
        }
        (DimensionKind::Radius, &[a, b, c]) => {
            let centre = centre_of_circle(a, b, c)?;
            let text = format!("R {}", units.length(centre.distance(b)));
            let mut marks = vec![line(vec![vec![centre, b]]), ticks(board, [centre, b])];
            marks.extend(text_along(board, centre, b, &text));
            Some(marks)
        }
        (DimensionKind::Angle, &[from, apex, to]) => {
            let first = (from - apex).try_normalize()? * ARC_MM * board.millimetre_m;
            let turn_rad = first.angle_to((to - apex).try_normalize()?);
            let middle = apex + DVec2::from_angle(turn_rad / 2.0).rotate(first) * 1.6;
            let paths = vec![points, arc(apex, first, turn_rad)];
            let text = format!("{:.1}°", turn_rad.abs().to_degrees());
            Some(noted(board, paths, middle, &text))
        }
        (DimensionKind::Area, [_, _, _, ..]) => area(board, vec![closed(&points)]),
        (DimensionKind::Face, _) => area(board, chain(points.as_chunks::<2>().0, Direction::Free)),
        (DimensionKind::Point, &[point]) => {
            let arms = DVec2::AXES.map(|axis| axis * TICK_MM * board.millimetre_m);
            let cross = arms.map(|arm| vec![point - arm, point + arm]);
            let above = point + DVec2::Y * (TICK_MM + TEXT_MM) * board.millimetre_m;
            Some(noted(
                board,
                cross.into(),
                above,
                &units.level(in_space[0].z),
            ))
        }
        _ => None,
    }
}

/// The dimension line lies on the side that is away from the middle of the drawing.
fn linear(board: &Board, from: DVec2, to: DVec2) -> Option<Vec<Mark>> {
    let length_m = Some(from.distance(to)).filter(|&length| length > SHORTEST_M)?;
    let along = (to - from) / length_m * board.millimetre_m;
    let extent = board.projection.extent.non_empty();
    let centre = extent.map_or(from, |extent| extent.centre().truncate());
    let outward = along.perp() * along.perp_dot(from - centre).signum();
    let [start, end] = [from, to].map(|point| point + outward * OFFSET_MM);
    let paths = vec![
        vec![start - along * TICK_MM, end + along * TICK_MM],
        vec![from + outward * TICK_MM, start + outward * TICK_MM],
        vec![to + outward * TICK_MM, end + outward * TICK_MM],
    ];
    let mut marks = vec![line(paths), ticks(board, [start, end])];
    marks.extend(text_along(
        board,
        start,
        end,
        &board.scene.units.length(length_m),
    ));
    Some(marks)
}

fn area(board: &Board, outline: Vec<Path>) -> Option<Vec<Mark>> {
    let rings: Vec<_> = outline.iter().filter(|it| is_closed(it)).cloned().collect();
    let region = Region::alternating(&rings).filter(|it| it.area() > SHORTEST_M)?;
    let text = board.scene.units.area(region.area());
    Some(noted(
        board,
        outline,
        region.bounds().centre().truncate(),
        &text,
    ))
}

fn line(paths: Vec<Path>) -> Mark {
    Mark::Lines(paths, Pen::new("dimension", width::THIN_MM))
}

fn ticks(board: &Board, ends: [DVec2; 2]) -> Mark {
    let along = readable((ends[1] - ends[0]).normalize_or_zero());
    let half = (along + along.perp()) * TICK_MM * board.millimetre_m * 0.7;
    let paths = ends.map(|end| vec![end - half, end + half]);
    Mark::Lines(paths.into(), Pen::new("dimension", width::HEAVY_MM))
}

fn text_along(board: &Board, from: DVec2, to: DVec2, text: &str) -> [Mark; 2] {
    let direction = readable((to - from).normalize_or(DVec2::X));
    let at = from.midpoint(to) + direction.perp() * TICK_MM * board.millimetre_m;
    on_white(Label {
        direction,
        ..Label::new(text, at, Anchor::Middle, TEXT_MM * board.millimetre_m)
    })
}

fn noted(board: &Board, paths: Vec<Path>, centre: DVec2, text: &str) -> Vec<Mark> {
    let [ground, text] = on_white(Label::centred(text, centre, TEXT_MM * board.millimetre_m));
    vec![line(paths), ground, text]
}

fn on_white(label: Label) -> [Mark; 2] {
    [
        Mark::solid(label.corners().into(), WHITE),
        Mark::Text(label),
    ]
}

/// `None` if the points are in one line.
fn centre_of_circle(a: DVec2, b: DVec2, c: DVec2) -> Option<DVec2> {
    let (first, second) = (b - a, c - a);
    let doubled_area = first.perp_dot(second);
    let weighted = first * second.length_squared() - second * first.length_squared();
    (doubled_area.abs() > SHORTEST_M * SHORTEST_M)
        .then(|| a + weighted.perp() / (2.0 * doubled_area))
}
