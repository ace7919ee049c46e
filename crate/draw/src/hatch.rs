//! The lines of a hatch within an area.

use crate::chain::Path;
use crate::marks::{BLACK, Pen, width};
use crate::region::Region;
use glam::DVec2;
use oriel_geometry::HatchLines;

/// The length after which the dashes of a hatch repeat.
pub(crate) fn period_m(hatch: &HatchLines) -> f64 {
    let lengths = hatch.stroke.dashes_m.as_flattened().iter();
    lengths.map(|&length| f64::from(length)).sum()
}

/// No fewer than the points that [`lines`] makes. It is not a number for a broken hatch.
pub(crate) fn point_count(region: &Region, hatch: &HatchLines) -> f64 {
    let across_m = |[from, to]: [DVec2; 2]| hatch.direction.perp_dot(to - from).abs();
    let crossings = region.sides().map(across_m).sum::<f64>() / hatch.step.y;
    match hatch.stroke.dashes_m.len() as f64 {
        0.0 => crossings,
        dashes => {
            let length_m = region.area() / hatch.step.y;
            dashes * (crossings + 2.0 * length_m / period_m(hatch))
        }
    }
}

/// The pen for [`lines`], on a sheet where a millimetre stands for `millimetre_m`.
pub(crate) fn pen(hatch: &HatchLines, millimetre_m: f64) -> Pen {
    let width_mm = f64::from(hatch.stroke.width_m) / millimetre_m;
    Pen {
        colour: hatch.stroke.colour.unwrap_or(BLACK),
        ..Pen::new("hatch", width_mm.clamp(width::FINE_MM, width::MEDIUM_MM))
    }
}

/// Each line, or each dash, as a path of two points.
pub(crate) fn lines(region: &Region, hatch: &HatchLines) -> Vec<Path> {
    let to_hatch = DVec2::new(hatch.direction.x, -hatch.direction.y);
    let mut crossings: Vec<(i64, f64)> = Vec::new();
    for side in region.sides() {
        let [from, to] = side.map(|point| to_hatch.rotate(point - hatch.start));
        let [first, end] = [from.y.min(to.y), from.y.max(to.y)].map(|y| (y / hatch.step.y).ceil());
        for line in first as i64..end as i64 {
            let share = (line as f64 * hatch.step.y - from.y) / (to.y - from.y);
            crossings.push((line, from.x + (to.x - from.x) * share.clamp(0.0, 1.0)));
        }
    }
    crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let mut paths = Vec::new();
    for &[(line, from), (_, to)] in crossings.as_chunks::<2>().0 {
        let start = hatch.step * line as f64;
        let place = |x: f64| hatch.start + hatch.direction.rotate(start.with_x(x));
        let mut add = |from: f64, to: f64| paths.push(vec![place(from), place(to)]);
        if hatch.stroke.dashes_m.is_empty() {
            add(from, to);
            continue;
        }
        let period_m = period_m(hatch);
        let mut along = from - (from - start.x).rem_euclid(period_m);
        let period_count = ((to - along) / period_m).ceil() as usize;
        for _ in 0..period_count {
            for [drawn, skipped] in hatch.stroke.dashes_m.iter().map(|it| it.map(f64::from)) {
                if along < to && along + drawn >= from {
                    add(along.max(from), (along + drawn).min(to));
                }
                along += drawn + skipped;
            }
        }
    }
    paths
}
