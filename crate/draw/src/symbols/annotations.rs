//! The model's own curves, fill areas and texts.

use super::Board;
use crate::beyond::span_in_window;
use crate::chain::{Direction, Path, chain};
use crate::marks::{BLACK, Colour, Group, Mark, Pen, plain, width};
use crate::page::Page;
use crate::region::{Region, signed_area};
use crate::scene::Item;
use crate::shapes::widened;
use crate::text::{Anchor, CAPITAL_EM, LINE_EM, Label, wrapped};
use glam::{DAffine3, DVec2, DVec3};
use oriel_ifc::class;
use oriel_kernel::tolerance::MAX_COORDINATE_M;
use oriel_kernel::{Bounds, OverBudget};
use oriel_scene::{Drawing, Figure, Role, Stroke, Text, TextPath};

/// An annotation belongs to a section or an elevation if it lies this near to its plane.
const NEAR_PLANE_M: f64 = 0.5;

/// An annotation that rises by less than this is level.
const LEVEL_M: f64 = 1e-3;

/// An annotation's line is no wider than this on paper.
const WIDEST_MM: f64 = 2.0;

/// Dashes that repeat more often than this on paper print as a continuous line.
const SHORTEST_PERIOD_MM: f64 = 0.3;

/// A colour that is lighter than this was chosen for a dark screen, and is drawn black.
const LIGHTEST_INK: f32 = 0.9;

/// A text that is foreshortened to less than this is seen from its side.
const LEAST_FACING: f64 = 0.5;

const WORK_PER_POINT: u64 = 5000;

/// A group for each annotation, and for each element that has only lines, such as an alignment.
pub(super) fn annotations(board: &Board) -> Result<Vec<Group>, OverBudget> {
    let page = &board.projection.page;
    let mut groups = Vec::new();
    for item in &board.scene.items {
        let drawings = &item.shape.drawings;
        if drawings.is_empty()
            || item.shape.element.role == Role::Space
            || item.entity.is(class::IfcGrid)
        {
            continue;
        }
        let view_from_model = item.view_from_model(page);
        let is_annotation = item.entity.is(class::IfcAnnotation);
        let in_storey = board
            .scene
            .is_in_storey(item, page)
            .filter(|_| is_annotation);
        let points: Vec<_> = drawings
            .iter()
            .flat_map(|it| points(it, &view_from_model))
            .collect();
        if !in_storey.unwrap_or_else(|| is_in_view(board, item, &Bounds::of(&points))) {
            continue;
        }
        board.budget.spend(points.len(), WORK_PER_POINT)?;
        let mut marks = Vec::new();
        for drawing in drawings {
            match &drawing.figure {
                Figure::Lines { stroke, .. } if !is_annotation => {
                    let paths = paths_in_depth(page, drawing, &view_from_model);
                    let pen = pen(stroke, board.millimetre_m);
                    marks.extend((!paths.is_empty()).then_some(Mark::Lines(paths, pen)));
                }
                _ => marks.extend(marks_of(drawing, &view_from_model, board.millimetre_m)),
            }
        }
        if !marks.is_empty() {
            groups.push(Group::of(item, marks));
        }
    }
    Ok(groups)
}

fn is_in_view(board: &Board, item: &Item, bounds: &Bounds) -> bool {
    let page = &board.projection.page;
    if item.entity.is(class::IfcAnnotation) && !page.is_level() {
        // What is flat and level was drawn for a plan.
        let in_space = bounds.transformed(&page.view_from_shared.inverse());
        let is_for_plans = bounds.size().x > 0.0 && in_space.size().z < LEVEL_M;
        return !is_for_plans && bounds.min.z > -NEAR_PLANE_M && bounds.max.z < NEAR_PLANE_M;
    }
    // An elevation and a view from above have nothing in front of them.
    (bounds.min.z <= 0.0 || page.is_elevation) && bounds.max.z >= -page.depth_m
}

fn view_from_local(drawing: &Drawing, view_from_model: &DAffine3) -> DAffine3 {
    *view_from_model * DAffine3::from_cols_array(&drawing.world_from_local)
}

/// All the points of a figure, in view coordinates.
pub(super) fn points(drawing: &Drawing, view_from_model: &DAffine3) -> Vec<DVec3> {
    let view_from_local = view_from_local(drawing, view_from_model);
    let place = |point| view_from_local.transform_point3(widened(point));
    match &drawing.figure {
        Figure::Lines { polylines, .. } => polylines
            .iter()
            .flat_map(|it| &it.points)
            .map(place)
            .collect(),
        Figure::Fill { points, .. } => points.iter().map(place).collect(),
        Figure::Text(_) => vec![view_from_local.translation],
    }
}

/// The lines of a figure, in view coordinates.
fn lines(drawing: &Drawing, view_from_model: &DAffine3) -> Vec<Vec<DVec3>> {
    let Figure::Lines { polylines, .. } = &drawing.figure else {
        return Vec::new();
    };
    let view_from_local = view_from_local(drawing, view_from_model);
    let place = |point| view_from_local.transform_point3(widened(point));
    let is_sound =
        |line: &Vec<DVec3>| line.len() > 1 && line.iter().all(|it| it.length() < MAX_COORDINATE_M);
    let lines = polylines
        .iter()
        .map(|it| it.points.iter().map(place).collect());
    lines.filter(is_sound).collect()
}

/// The lines of a figure, as they are seen.
pub(super) fn paths(drawing: &Drawing, view_from_model: &DAffine3) -> Vec<Path> {
    let seen = |line: Vec<DVec3>| line.into_iter().map(DVec3::truncate).collect();
    lines(drawing, view_from_model)
        .into_iter()
        .map(seen)
        .collect()
}

/// The parts of a figure's lines that lie between the cut and the depth of the view.
fn paths_in_depth(page: &Page, drawing: &Drawing, view_from_model: &DAffine3) -> Vec<Path> {
    let front_m = if page.is_elevation {
        MAX_COORDINATE_M
    } else {
        0.0
    };
    let slab = Bounds {
        min: DVec3::splat(-MAX_COORDINATE_M).with_z(-page.depth_m),
        max: DVec3::splat(MAX_COORDINATE_M).with_z(front_m),
    };
    let mut segments = Vec::new();
    for line in lines(drawing, view_from_model) {
        for pair in line.windows(2) {
            let span = span_in_window([pair[0], pair[1]], &slab);
            segments.extend(span.map(|it| it.map(|share| pair[0].lerp(pair[1], share).truncate())));
        }
    }
    chain(&segments, Direction::Free)
}

fn marks_of(drawing: &Drawing, view_from_model: &DAffine3, millimetre_m: f64) -> Vec<Mark> {
    match &drawing.figure {
        Figure::Lines { stroke, .. } => {
            vec![Mark::Lines(
                paths(drawing, view_from_model),
                pen(stroke, millimetre_m),
            )]
        }
        Figure::Fill {
            indices, colour, ..
        } => {
            let points = points(drawing, view_from_model);
            let mut rings = Vec::new();
            for triangle in indices.as_chunks::<3>().0 {
                let mut ring = triangle.map(|it| points[it as usize].truncate()).to_vec();
                if signed_area(&ring) < 0.0 {
                    ring.reverse();
                }
                rings.push(ring);
            }
            rings.retain(|ring| ring.iter().all(|it| it.is_finite()));
            let apart = || Region(rings.iter().map(|ring| vec![ring.clone()]).collect());
            vec![Mark::Area(
                Region::united(&rings).unwrap_or_else(apart),
                plain(*colour),
            )]
        }
        Figure::Text(text) => labels(text, &view_from_local(drawing, view_from_model)),
    }
}

fn ink(colour: Option<Colour>) -> Colour {
    let is_dark = |colour: &Colour| colour.iter().any(|&channel| channel < LIGHTEST_INK);
    colour.filter(is_dark).unwrap_or(BLACK)
}

fn pen(stroke: &Stroke, millimetre_m: f64) -> Pen {
    let on_paper = |length_m: &f32| f64::from(*length_m) / millimetre_m;
    let mut dashes_mm: Vec<_> = stroke
        .dashes_m
        .as_flattened()
        .iter()
        .map(on_paper)
        .collect();
    if dashes_mm.iter().sum::<f64>() < SHORTEST_PERIOD_MM {
        dashes_mm.clear();
    }
    Pen {
        role: "annotation",
        width_mm: on_paper(&stroke.width_m).clamp(width::THIN_MM, WIDEST_MM),
        colour: ink(stroke.colour),
        dashes_mm,
    }
}

fn labels(text: &Text, view_from_local: &DAffine3) -> Vec<Mark> {
    let axes = view_from_local.matrix3;
    let along = axes.x_axis.truncate();
    let size_m = f64::from(text.size_m) * axes.y_axis.length();
    let faces_eye = axes.z_axis.normalize_or_zero().z.abs() > LEAST_FACING;
    let Some(direction) = along
        .try_normalize()
        .filter(|_| faces_eye && size_m.is_normal())
    else {
        return Vec::new();
    };
    let extent_em = text
        .extent_m
        .map(|it| it.map(|it| f64::from(it / text.size_m)));
    let lines: Vec<String> = match text.path {
        TextPath::Down => text.content.chars().map(String::from).collect(),
        TextPath::Up => text.content.chars().rev().map(String::from).collect(),
        // Exporters write LEFT for ordinary text, and the script itself says where it runs left.
        TextPath::Left | TextPath::Right => {
            // The author's font may be narrower than the sheet's.
            const LEEWAY: f64 = 1.25;
            let most_em = extent_em.map_or(f64::MAX, |[width, _]| width * LEEWAY);
            text.content
                .lines()
                .flat_map(|it| wrapped(it, most_em))
                .collect()
        }
    };
    let anchor = match text.anchor[0] {
        ..0.25 => Anchor::Start,
        0.75.. => Anchor::End,
        _ => Anchor::Middle,
    };
    let height_em = extent_em.map_or(lines.len() as f64 * LINE_EM, |[_, height]| height);
    let first_em = height_em * (1.0 - f64::from(text.anchor[1])) - (LINE_EM + CAPITAL_EM) / 2.0;
    let label = |(index, line): (usize, &String)| {
        let rise = DVec2::Y * (first_em - index as f64 * LINE_EM) * size_m;
        let at = view_from_local.translation.truncate() + direction.rotate(rise);
        Mark::Text(Label {
            direction,
            colour: ink(text.style.colour),
            ..Label::new(line, at, anchor, size_m)
        })
    };
    lines.iter().enumerate().map(label).collect()
}
