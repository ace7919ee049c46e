//! The visible lines of each element of a sheet.

use crate::beyond::{Line, Tracer, add_seen, hiding_triangles, span_in_window};
use crate::chain::{Direction, Path, Segment, chain};
use crate::cut::finish_of;
use crate::message::DrawError;
use crate::occlusion::{Occlusion, Screen, Spans};
use crate::projection::{CutSolid, MAX_SEGMENTS, Projection, Seen, WORK_PER_INDEX};
use crate::shapes::ELEMENTS_PER_REPORT;
use crate::twins::{Twin, twins};
use glam::DVec3;
use oriel_coordinate::Progress;
use oriel_kernel::{Bounds, Budget};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A mesh with fewer indices is traced sooner than it is tested as a whole.
const FEW_INDICES: usize = 150;

/// More screens than this are found sooner through their tree than in a list.
const MAX_LISTED_SCREENS: usize = 24;

const EVERYWHERE: Bounds = Bounds {
    min: DVec3::splat(-1e300),
    max: DVec3::splat(1e300),
};

/// What all elements are traced with.
struct Sight<'a> {
    projection: &'a Projection<'a>,
    screens: &'a [Screen<'a>],
    /// The positions of each element's screens.
    ranges: &'a [Range<usize>],
    occlusion: Occlusion<'a>,
    budget: &'a Budget,
}

pub(crate) fn visible_lines(
    projection: &Projection,
    budget: &Budget,
    progress: Progress,
) -> Result<Vec<Vec<Path>>, DrawError> {
    let (mut screens, ranges) = screens(projection);
    let is_whole = |screen: &Screen| screen.bounds.non_empty().is_some_and(|it| it.max.z < 0.0);
    let twins = twins(&projection.seen, &projection.page, |position| {
        let mut own = screens[ranges[position].clone()].iter();
        own.all(|screen| is_whole(screen) && screen.finish.is_none())
    });
    for (position, twin) in twins.iter().enumerate() {
        if let Some(twin) = twin.filter(|twin| twin.original != position) {
            for (own, original) in ranges[position].clone().zip(ranges[twin.original].clone()) {
                screens[own].twin_of = Some((original, twin.original_from_view));
            }
        }
    }
    let sight = Sight {
        projection,
        screens: &screens,
        ranges: &ranges,
        occlusion: Occlusion::new(&screens, budget),
        budget,
    };
    let mut lines_of_originals = FxHashMap::default();
    let mut segment_count = 0;
    let mut paths = Vec::new();
    for (position, twin) in twins.iter().enumerate() {
        if position.is_multiple_of(ELEMENTS_PER_REPORT)
            && progress(position as f64 / twins.len() as f64).is_break()
        {
            return Err(DrawError::Cancelled);
        }
        let lines = match twin {
            Some(twin) => sight.trace_twin(position, twin, &mut lines_of_originals)?,
            None => sight.trace(position, &projection.seen[position].window, None)?,
        };
        budget.check()?;
        segment_count += lines.len();
        if segment_count > MAX_SEGMENTS {
            return Err(DrawError::DrawingTooComplex);
        }
        let seen = |[start, end]: &Line| [start.truncate(), end.truncate()];
        let segments: Vec<Segment> = lines.iter().map(seen).collect();
        paths.push(chain(&segments, Direction::Free));
    }
    Ok(paths)
}

impl Sight<'_> {
    /// What some screens, or else all, leave of an element's edges.
    fn trace(
        &self,
        position: usize,
        window: &Bounds,
        among: Option<&[usize]>,
    ) -> Result<Vec<Line>, DrawError> {
        let item = &self.projection.seen[position].item;
        let view_from_model = item.view_from_model(&self.projection.page);
        let screens = &self.screens[self.ranges[position].clone()];
        let mut lines = Vec::new();
        for (instance, screen) in item.shape.instances.iter().zip(screens) {
            let mesh = item.shapes.mesh(instance);
            let is_worth_testing = among.is_none() && mesh.indices.len() > FEW_INDICES;
            if !window.meets(&screen.bounds, 0.0)
                || is_worth_testing && self.occlusion.hides_box(&screen.bounds)
            {
                continue;
            }
            self.budget.spend(mesh.indices.len(), WORK_PER_INDEX)?;
            let tracer = Tracer {
                occlusion: &self.occlusion,
                among,
                screen,
                window,
                is_solid: mesh.is_solid,
                is_natural: item.shape.element.is_surroundings(),
            };
            let points = item.shapes.points(instance, &view_from_model);
            tracer.trace(&item.shapes.edges(instance).0, &points, &mut lines);
            if lines.len() > MAX_SEGMENTS {
                return Err(DrawError::DrawingTooComplex);
            }
        }
        Ok(lines)
    }

    /// The original is traced once, as if it stood alone. Other elements then hide parts of that.
    fn trace_twin(
        &self,
        position: usize,
        twin: &Twin,
        lines_of_originals: &mut FxHashMap<usize, Vec<Line>>,
    ) -> Result<Vec<Line>, DrawError> {
        let own = self.ranges[position].clone();
        let bounds = Bounds::around(self.screens[own.clone()].iter().map(|it| it.bounds));
        if self.occlusion.hides_box(&bounds) {
            return Ok(Vec::new());
        }
        let alone = match lines_of_originals.remove(&twin.original) {
            Some(known) => known,
            None => {
                let screens: Vec<_> = self.ranges[twin.original].clone().collect();
                self.occlusion.forget_recent();
                self.trace(twin.original, &EVERYWHERE, Some(&screens))?
            }
        };
        self.budget.spend(alone.len(), WORK_PER_INDEX)?;
        let mut others = self.occlusion.in_front_of(&bounds);
        others.retain(|screen| !own.contains(screen));
        let among = (others.len() <= MAX_LISTED_SCREENS).then_some(&others[..]);
        let window = &self.projection.seen[position].window;
        let view_from_original = twin.original_from_view.inverse();
        let mut spans = Spans(Vec::new());
        let mut lines = Vec::new();
        for &[start, end] in &alone {
            let place = |point| view_from_original.transform_point3(point);
            let line = [place(start), place(end)];
            if let Some(span) = span_in_window(line, window) {
                spans.start_with(span);
                self.occlusion.hide(line, among, &mut spans);
                add_seen(line, span, &spans, &mut lines);
            }
        }
        lines_of_originals.insert(twin.original, alone);
        Ok(lines)
    }
}

/// One for each mesh of each element, and then one for each cut solid. It also gives the positions
/// of each element's.
fn screens<'a>(projection: &'a Projection) -> (Vec<Screen<'a>>, Vec<Range<usize>>) {
    let (mut screens, mut ranges) = (Vec::new(), Vec::new());
    for (position, Seen { item, .. }) in projection.seen.iter().enumerate() {
        let view_from_model = item.view_from_model(&projection.page);
        let finish = finish_of(item);
        ranges.push(screens.len()..screens.len() + item.shape.instances.len());
        for instance in &item.shape.instances {
            let mut bounds = item.shapes.bounds(instance, &view_from_model);
            bounds.max.z = bounds.max.z.min(0.0);
            screens.push(Screen {
                bounds: bounds.non_empty().unwrap_or(Bounds::EMPTY),
                element: Some(position),
                finish: finish(instance),
                twin_of: None,
                triangles: Box::new(move || {
                    let mesh = item.shapes.mesh(instance);
                    let points = item.shapes.points(instance, &view_from_model);
                    hiding_triangles(&points, mesh.indices, mesh.is_solid)
                }),
            });
        }
    }
    for CutSolid { region, .. } in projection.seen.iter().flat_map(|seen| &seen.solids) {
        screens.push(Screen {
            bounds: region.bounds(),
            element: None,
            finish: None,
            twin_of: None,
            triangles: Box::new(move || {
                let corners = region.triangles().into_iter().flatten();
                let points: Vec<DVec3> = corners.map(|it| it.extend(0.0)).collect();
                let indices: Vec<u32> = (0..points.len() as u32).collect();
                hiding_triangles(&points, &indices, false)
            }),
        });
    }
    (screens, ranges)
}
