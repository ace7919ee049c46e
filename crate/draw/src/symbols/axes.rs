//! The axes of the model's grids, and the levels of its storeys.

use super::{Board, TEXT_MM};
use crate::chain::Path;
use crate::marks::{BLACK, Group, Mark, Pen, circle, width};
use crate::page::levels as distinct_levels;
use crate::projection::Seen;
use crate::region::flat_bounds;
use crate::text::{Anchor, LINE_EM, Label, width_em};
use glam::{DVec2, DVec3};
use oriel_ifc::class;
use oriel_inspect::label;
use rustc_hash::FxHashSet;

const BUBBLE_RADIUS_MM: f64 = 3.5;
const TAG_MM: f64 = 3.2;

/// Axes and levels run this far past what is drawn.
const OVERRUN_MM: f64 = 6.0;

/// The height of the triangle that marks a level.
const MARKER_MM: f64 = 2.0;

/// Axes with the same tag whose ends are this near are one axis, given for several storeys.
const SAME_AXIS_M: f64 = 0.01;

/// A level is shown if it is no farther than this above or below what is drawn.
const LEVEL_REACH_M: f64 = 3.0;

pub(super) fn grids(board: &Board) -> Vec<Group> {
    let page = &board.projection.page;
    let items = board.scene.items.iter();
    let mut grids: Vec<_> = items.filter(|it| it.entity.is(class::IfcGrid)).collect();
    // Where the storey has a grid of its own, those of other storeys are left to them.
    let in_storey = |grid: &&_| board.scene.is_in_storey(grid, page);
    if grids.iter().any(|grid| in_storey(grid) == Some(true)) {
        grids.retain(|grid| in_storey(grid) != Some(false));
    }
    let mut drawn = FxHashSet::default();
    let mut groups = Vec::new();
    for grid in grids {
        let view_from_model = grid.view_from_model(page);
        let mut marks = Vec::new();
        for (tag, points) in grid.shapes.stream.borrow_mut().grid_axes(grid.entity) {
            let points = points
                .iter()
                .map(|&it| view_from_model.transform_point3(it));
            let Some(path) = axis_path(board, &points.collect::<Vec<_>>()) else {
                continue;
            };
            let [start, end] = [path[0], path[path.len() - 1]];
            if !drawn.insert((
                tag.clone(),
                ((start + end) / SAME_AXIS_M).round().as_i64vec2(),
            )) {
                continue;
            }
            if !tag.is_empty() {
                marks.extend(bubble(board, [path[path.len() - 2], end], &tag));
                if page.is_level() && start != end {
                    marks.extend(bubble(board, [path[1], start], &tag));
                }
            }
            marks.push(Mark::Lines(vec![path], Pen::chain("axis")));
        }
        if !marks.is_empty() {
            groups.push(Group::of(grid, marks));
        }
    }
    groups
}

/// An axis as it is seen. A section shows it as an upright line, if it runs into the sheet.
fn axis_path(board: &Board, points: &[DVec3]) -> Option<Path> {
    let page = &board.projection.page;
    let [first, .., last] = *points else {
        return None;
    };
    if !points.iter().all(|point| point.is_finite()) {
        return None;
    } else if page.is_level() {
        return Some(points.iter().map(|point| point.truncate()).collect());
    }
    let extent = board
        .projection
        .extent
        .non_empty()
        .filter(|_| page.is_upright())?;
    let x = if points.len() == 2 && (last.x - first.x).abs() < SAME_AXIS_M {
        first.x
    } else {
        let side = points.windows(2).find(|it| it[0].z * it[1].z < 0.0)?;
        side[0].lerp(side[1], side[0].z / (side[0].z - side[1].z)).x
    };
    let reach = extent.grown(OVERRUN_MM * board.millimetre_m);
    let ends = [reach.min.y, reach.max.y].map(|y| DVec2::new(x, y));
    (reach.min.x..=reach.max.x)
        .contains(&x)
        .then(|| ends.to_vec())
}

fn bubble(board: &Board, [before, end]: [DVec2; 2], tag: &str) -> [Mark; 2] {
    let radius_m = BUBBLE_RADIUS_MM * board.millimetre_m;
    let centre = end + (end - before).normalize_or_zero() * radius_m;
    let label = Label::centred(tag, centre, TAG_MM * board.millimetre_m);
    let size_m = label.within(1.7 * radius_m).size_m;
    [
        Mark::Lines(
            vec![circle(centre, radius_m)],
            Pen::new("symbol", width::MEDIUM_MM),
        ),
        Mark::Text(Label::centred(tag, centre, size_m)),
    ]
}

/// A line at each storey's floor, with its height and name at the right. Where two levels are too
/// close for that, the upper one's label moves up.
pub(super) fn levels(board: &Board) -> Option<Group> {
    let is_upright = board.projection.page.is_upright();
    let extent = board.projection.extent.non_empty().filter(|_| is_upright)?;
    let millimetre_m = board.millimetre_m;
    let [marker_m, size_m] = [MARKER_MM, TEXT_MM].map(|it| it * millimetre_m);
    let reach = extent.grown(OVERRUN_MM * millimetre_m);
    let shown = extent.min.y - LEVEL_REACH_M..=extent.max.y + LEVEL_REACH_M;
    let mut marks = Vec::new();
    let mut free_from = f64::MIN;
    for (height_m, name) in named_heights(board) {
        if !shown.contains(&height_m) {
            continue;
        }
        let tip = DVec2::new(reach.max.x, height_m);
        let triangle = [DVec2::ZERO, DVec2::new(0.6, 1.0), DVec2::new(-0.6, 1.0)];
        marks.push(Mark::solid(
            triangle.map(|it| tip + it * marker_m).into(),
            BLACK,
        ));
        marks.push(Mark::Lines(
            vec![vec![tip.with_x(reach.min.x), tip]],
            Pen::chain("level"),
        ));

        let level = board.scene.units.level(height_m);
        let shelf = DVec2::new(tip.x + 2.0 * marker_m, tip.y.max(free_from));
        let at = shelf + DVec2::Y * size_m * (LINE_EM - 1.0);
        let text = format!("{level}  {name}");
        let label = Label::new(&text, at, Anchor::Start, size_m);
        let end = shelf + DVec2::X * width_em(&label.text) * size_m;
        let leader = vec![tip, tip + DVec2::X * marker_m, shelf, end];
        marks.push(Mark::Lines(
            vec![leader],
            Pen::new("symbol", width::THIN_MM),
        ));
        marks.push(Mark::Text(label));
        free_from = shelf.y + size_m * LINE_EM;
    }
    (!marks.is_empty()).then(|| Group::new("levels", marks))
}

/// The storeys, from the lowest up. A model without any has the foot and the top of what is seen of it.
fn named_heights(board: &Board) -> Vec<(f64, String)> {
    let storeys = distinct_levels(&board.scene.storeys);
    if !storeys.is_empty() {
        return storeys
            .iter()
            .map(|it| (it.floor_m, label(it.entity)))
            .collect();
    }
    let seen = board.projection.seen.iter();
    let built = seen.filter(|seen| !seen.item.shape.element.is_surroundings());
    let bounds = flat_bounds(built.flat_map(Seen::paths).flatten().copied()).non_empty();
    let heights = bounds
        .into_iter()
        .flat_map(|bounds| [bounds.min.y, bounds.max.y]);
    heights.map(|height_m| (height_m, String::new())).collect()
}
