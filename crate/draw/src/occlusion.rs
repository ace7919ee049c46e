//! Finds the parts of a line that faces hide.
//!
//! One tree holds the *screens*: the uses of meshes, and the faces of the cut. Each has a tree of its
//! own triangles, which is made when a line first passes behind its box. Most lines are hidden by
//! the same large triangle as the one before, so the last few are tried first.

use crate::edges::SMOOTH_COSINE;
use crate::region::{narrow, rectangle, span_within};
use glam::{DAffine3, DVec2, DVec3};
use oriel_kernel::{Bounds, BoxTree, Budget};
use std::cell::{Cell, OnceCell, RefCell};
use std::ops::ControlFlow;

/// A line that is nearer than this to a face lies on it. Meshes are in f32.
const ON_FACE_M: f64 = 2e-4;

/// Triangles hide this much around them, so that nothing shows between two of them, and an edge
/// straight below another is drawn once.
const FRINGE_M: f64 = 5e-5;

/// A seam is looked for this far beyond an edge.
const SEAM_REACH_M: f64 = 1e-3;

/// Faces of two elements that meet at less than a degree are flush.
const FLUSH_COSINE: f64 = 0.9998;

/// So many triangles that follow each other in a mesh share a box.
const TRIANGLES_PER_LEAF: usize = 6;

const RECENT_TRIANGLES: usize = 4;

/// The most triangles that are indexed for one sheet. They take 500 MB.
const MAX_TRIANGLES: usize = 5_000_000;

const WORK_PER_BOX: u64 = 8;
const WORK_PER_TEST: u64 = 20;

/// Anticlockwise as it is seen.
pub(crate) type Triangle = [DVec3; 3];

/// Some faces that may hide lines.
pub(crate) struct Screen<'a> {
    pub bounds: Bounds,
    /// The position of its element among those of the sheet. The faces of the cut have none.
    pub element: Option<usize>,
    /// Flush faces of different elements show no joint if they have the same finish.
    pub finish: Option<u64>,
    /// The screen whose triangles stand for its own, and the transform that takes it there.
    pub twin_of: Option<(usize, DAffine3)>,
    pub triangles: Box<dyn Fn() -> Vec<Triangle> + 'a>,
}

struct Indexed {
    triangles: Vec<Triangle>,
    leaves: BoxTree,
}

/// All that may hide lines on one sheet.
pub(crate) struct Occlusion<'a> {
    screens: &'a [Screen<'a>],
    indexed: Vec<OnceCell<Indexed>>,
    tree: BoxTree,
    triangle_count: Cell<usize>,
    recent: RefCell<Vec<Triangle>>,
    budget: &'a Budget,
}

/// The parts of a line that are still to be drawn, as shares of its length.
pub(crate) struct Spans(pub Vec<[f64; 2]>);

impl Spans {
    pub fn start_with(&mut self, span: [f64; 2]) {
        self.0.clear();
        self.0.push(span);
    }

    fn remove(&mut self, [from, to]: [f64; 2]) {
        for index in (0..self.0.len()).rev() {
            let [start, end] = self.0[index];
            match (start < from, to < end) {
                _ if end <= from || to <= start => {}
                (true, true) => {
                    self.0[index][1] = from;
                    self.0.push([to, end]);
                }
                (true, false) => self.0[index][1] = from,
                (false, true) => self.0[index][0] = to,
                (false, false) => _ = self.0.swap_remove(index),
            }
        }
    }

    fn until_empty(&self) -> ControlFlow<()> {
        if self.0.is_empty() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

impl<'a> Occlusion<'a> {
    pub fn new(screens: &'a [Screen<'a>], budget: &'a Budget) -> Self {
        let boxes: Vec<_> = screens.iter().map(|screen| screen.bounds).collect();
        Self {
            screens,
            indexed: screens.iter().map(|_| OnceCell::new()).collect(),
            tree: BoxTree::new(&boxes),
            triangle_count: Cell::new(0),
            recent: RefCell::default(),
            budget,
        }
    }

    /// The screens that may hide anything in a box.
    pub fn in_front_of(&self, bounds: &Bounds) -> Vec<usize> {
        let max = bounds.max.with_z(0.0);
        let found = self.tree.near(&Bounds { max, ..*bounds }, FRINGE_M);
        _ = self.budget.spend(found.len(), WORK_PER_TEST);
        found
    }

    /// Whether one triangle hides all of a box, so that its mesh need not be looked at.
    pub fn hides_box(&self, bounds: &Bounds) -> bool {
        let corners = rectangle(bounds);
        let diagonals = [0, 1].map(|it| [it, it + 2].map(|it| corners[it].extend(bounds.max.z)));
        let hides = |triangle: &Triangle| {
            let mut spans = diagonals.iter().map(|&it| hidden_span(triangle, it));
            spans.all(|span| span == Some([0.0, 1.0]))
        };
        if self.recent.borrow().iter().any(hides) {
            return true;
        }
        let covers = |other: &Bounds| {
            other.max.z > bounds.max.z + ON_FACE_M
                && other.min.truncate().cmple(corners[0]).all()
                && other.max.truncate().cmpge(corners[2]).all()
        };
        let outcome = self.visit(
            covers,
            |_| true,
            |_, triangle| {
                if !hides(triangle) {
                    return ControlFlow::Continue(());
                }
                self.remember(triangle);
                ControlFlow::Break(())
            },
        );
        outcome.is_break()
    }

    /// Takes away the spans of a line that lie behind a recent triangle, or behind some screens or
    /// else any.
    pub fn hide(&self, line: [DVec3; 2], among: Option<&[usize]>, spans: &mut Spans) {
        for triangle in self.recent.borrow().iter() {
            if let Some(span) = hidden_span(triangle, line) {
                spans.remove(span);
            }
        }
        if spans.0.is_empty() {
            return;
        }
        let may_hide = self.paid(may_hide(line));
        let hide = |position: usize| self.hide_behind(position, line, spans);
        _ = match among {
            Some(screens) => {
                let near = screens
                    .iter()
                    .filter(|&&it| may_hide(&self.screens[it].bounds));
                near.copied().try_for_each(hide)
            }
            None => self.tree.visit(may_hide, hide),
        };
    }

    fn hide_behind(&self, screen: usize, line: [DVec3; 2], spans: &mut Spans) -> ControlFlow<()> {
        let twin_of = &self.screens[screen].twin_of;
        let (screen, line) = match twin_of {
            Some((original, frame)) => (*original, line.map(|it| frame.transform_point3(it))),
            None => (screen, line),
        };
        self.visit_screen(screen, self.paid(may_hide(line)), |triangle| {
            if let Some(span) = hidden_span(triangle, line) {
                _ = self.budget.spend(spans.0.len(), 1);
                spans.remove(span);
                if spans.0.is_empty() && twin_of.is_none() {
                    self.remember(triangle);
                }
            }
            spans.until_empty()
        })
    }

    /// Takes away the spans of a face's edge beyond which its surface goes on: in another screen
    /// of the same finish or, with `within_element`, anywhere in the same element.
    pub fn hide_seam(
        &self,
        [start, end, wing]: Triangle,
        own: &Screen,
        within_element: bool,
        spans: &mut Spans,
    ) {
        let normal = (end - start).cross(wing - start).normalize_or_zero();
        let outward = (end - start).cross(normal).normalize_or_zero();
        let line = [start, end].map(|point| point + outward * SEAM_REACH_M);
        let around = Bounds::of(&line);
        let is_same_element = |screen: &Screen| within_element && screen.element == own.element;
        let is_akin = |screen: &Screen| {
            is_same_element(screen) || own.finish.is_some() && screen.finish == own.finish
        };
        let is_near = |bounds: &Bounds| bounds.meets(&around, SEAM_REACH_M);
        _ = self.visit(is_near, is_akin, |screen, triangle| {
            let least_cosine = if is_same_element(screen) {
                f64::from(SMOOTH_COSINE)
            } else {
                FLUSH_COSINE
            };
            if let Some(span) = touching_span(triangle, line)
                && unit_normal(triangle).dot(normal).abs() > least_cosine
            {
                spans.remove(span);
            }
            spans.until_empty()
        });
    }

    fn remember(&self, triangle: &Triangle) {
        let mut recent = self.recent.borrow_mut();
        recent.truncate(RECENT_TRIANGLES - 1);
        recent.insert(0, *triangle);
    }

    /// Lets [`Self::hide`] use only the screens that it is given.
    pub fn forget_recent(&self) {
        self.recent.borrow_mut().clear();
    }

    /// A test of boxes that accepts none once the budget is spent. Results since then are worthless.
    fn paid(&self, accepts: impl Fn(&Bounds) -> bool) -> impl Fn(&Bounds) -> bool {
        move |bounds| self.budget.spend(1, WORK_PER_BOX).is_ok() && accepts(bounds)
    }

    /// Visits the triangles of the wanted screens but twins, as far as their boxes are accepted.
    fn visit(
        &self,
        accepts: impl Fn(&Bounds) -> bool,
        is_wanted: impl Fn(&Screen) -> bool,
        mut visitor: impl FnMut(&Screen, &Triangle) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let accepts = self.paid(accepts);
        self.tree.visit(&accepts, |position| {
            let screen = &self.screens[position];
            if screen.twin_of.is_some() || !is_wanted(screen) {
                return ControlFlow::Continue(());
            }
            self.visit_screen(position, &accepts, |triangle| visitor(screen, triangle))
        })
    }

    fn visit_screen(
        &self,
        position: usize,
        accepts: impl Fn(&Bounds) -> bool,
        mut visitor: impl FnMut(&Triangle) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let indexed = self.indexed[position].get_or_init(|| self.index(&self.screens[position]));
        indexed.leaves.visit(accepts, |leaf| {
            _ = self.budget.spend(TRIANGLES_PER_LEAF, WORK_PER_TEST);
            let triangles = indexed.triangles[leaf * TRIANGLES_PER_LEAF..].iter();
            triangles
                .take(TRIANGLES_PER_LEAF)
                .try_for_each(&mut visitor)
        })
    }

    fn index(&self, screen: &Screen) -> Indexed {
        let mut triangles = (screen.triangles)();
        triangles.shrink_to_fit();
        self.triangle_count.update(|count| count + triangles.len());
        if self.triangle_count.get() > MAX_TRIANGLES {
            self.budget.reset(0);
        }
        let leaves = triangles.chunks(TRIANGLES_PER_LEAF);
        let boxes: Vec<_> = leaves.map(|it| Bounds::of(it.as_flattened())).collect();
        Indexed {
            leaves: BoxTree::new(&boxes),
            triangles,
        }
    }
}

/// A test of whether a line passes behind a box or its fringe.
fn may_hide(line: [DVec3; 2]) -> impl Fn(&Bounds) -> bool {
    let farthest = line[0].z.min(line[1].z) + ON_FACE_M;
    let (start, end) = (line[0].truncate(), line[1].truncate());
    let (min, max) = (start.min(end) - FRINGE_M, start.max(end) + FRINGE_M);
    let across = (end - start).perp();
    move |bounds| {
        let (low, high) = (bounds.min.truncate(), bounds.max.truncate());
        bounds.max.z > farthest && low.cmple(max).all() && high.cmpge(min).all() && {
            let reach = across.abs().dot((high - low) / 2.0 + FRINGE_M);
            across.dot(low.midpoint(high) - start).abs() <= reach
        }
    }
}

fn unit_normal([a, b, c]: &Triangle) -> DVec3 {
    (b - a).cross(c - a).normalize_or_zero()
}

fn hidden_span(triangle: &Triangle, [start, end]: [DVec3; 2]) -> Option<[f64; 2]> {
    let [a, b, c] = *triangle;
    let (low, high) = (a.min(b).min(c) - FRINGE_M, a.max(b).max(c) + FRINGE_M);
    let (least, most) = (start.min(end), start.max(end));
    let is_apart = high.x < least.x || high.y < least.y || low.x > most.x || low.y > most.y;
    if is_apart || high.z < least.z + ON_FACE_M {
        return None;
    }
    let normal = unit_normal(triangle);
    let mut span = [0.0, 1.0];
    let behind = |point: DVec3| normal.dot(a - point) - ON_FACE_M;
    narrow(&mut span, behind(start), behind(end))?;
    narrow_to_cover(&mut span, triangle, [start.truncate(), end.truncate()])?;
    Some(span)
}

/// Where a line runs along a triangle's face.
fn touching_span(triangle: &Triangle, [start, end]: [DVec3; 2]) -> Option<[f64; 2]> {
    let normal = unit_normal(triangle);
    let mut span = [0.0, 1.0];
    let (first, last) = (
        normal.dot(triangle[0] - start),
        normal.dot(triangle[0] - end),
    );
    narrow(&mut span, SEAM_REACH_M - first, SEAM_REACH_M - last)?;
    narrow(&mut span, SEAM_REACH_M + first, SEAM_REACH_M + last)?;
    narrow_to_cover(&mut span, triangle, [start.truncate(), end.truncate()])?;
    Some(span)
}

/// Narrows a span to where a line is seen within a triangle or its fringe.
fn narrow_to_cover(span: &mut [f64; 2], triangle: &Triangle, line: [DVec2; 2]) -> Option<()> {
    for side in 0..3 {
        let corner = triangle[side].truncate();
        let along = triangle[(side + 1) % 3].truncate() - corner;
        let fringe = FRINGE_M * along.abs().element_sum();
        let (start, end) = (
            along.perp_dot(line[0] - corner),
            along.perp_dot(line[1] - corner),
        );
        // A line that crosses the side gets no fringe, which would break a silhouette that grazes it.
        let margin = if (start - end).abs() < fringe {
            fringe
        } else {
            0.0
        };
        narrow(span, start + margin, end + margin)?;
    }
    // The box trims the fringe at a sharp corner, which would reach far.
    let [from, to] = span_within(line, &Bounds::of(triangle).grown(FRINGE_M))?;
    *span = [span[0].max(from), span[1].min(to)];
    (span[0] < span[1]).then_some(())
}
