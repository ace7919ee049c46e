//! What one sheet shows of the elements, whatever its scale: their cuts and their visible edges.

use crate::chain::{Direction, Path, Segment, chain};
use crate::cut::material_owner;
use crate::message::{DrawError, Notices, Shortfall};
use crate::page::Page;
use crate::region::{Region, cropped, flat_bounds, rectangle};
use crate::scene::{Item, Scene};
use crate::slice::{rings, slice};
use crate::visible::visible_lines;
use glam::DVec3;
use oriel_coordinate::Progress;
use oriel_kernel::{Bounds, Budget};
use oriel_scene::Instance;

/// The site is shown this far around what is built, or by this share of its size if that is more.
const SITE_MARGIN_M: f64 = 1.5;
const SITE_MARGIN_SHARE: f64 = 0.04;

/// A side of the site that is no more than this many margins away is shown.
const MARGINS_TO_EDGE: f64 = 2.5;

/// The most segments in one drawing. They take 100 MB, and several times that as a file.
pub(crate) const MAX_SEGMENTS: usize = 3_000_000;

const WORK_PER_MATERIAL: u64 = 2000;
pub(crate) const WORK_PER_INDEX: u64 = 10;
const WORK_PER_CUT_SEGMENT: u64 = 2000;

/// What is seen of one element.
pub(crate) struct Seen<'a> {
    pub item: Item<'a>,
    /// Nothing of it is drawn outside this box.
    pub window: Bounds,
    pub solids: Vec<CutSolid<'a>>,
    /// The cut of what has no inside.
    pub cut_lines: Vec<Path>,
    pub beyond: Vec<Path>,
}

/// The cut of one solid of an element.
pub(crate) struct CutSolid<'a> {
    pub region: Region,
    /// Its first mesh.
    pub instance: &'a Instance,
}

/// What one sheet shows of the elements.
pub(crate) struct Projection<'a> {
    pub page: Page,
    /// The ground is cropped to this box.
    pub window: Bounds,
    /// The box around all that is seen, at Z = 0.
    pub extent: Bounds,
    pub seen: Vec<Seen<'a>>,
    pub notices: Notices,
}

impl Seen<'_> {
    /// All its rings and lines.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let rings = self.solids.iter().flat_map(|solid| solid.region.rings());
        rings.chain(&self.cut_lines).chain(&self.beyond)
    }
}

impl<'a> Scene<'a> {
    pub fn project(
        &self,
        page: Page,
        budget: &Budget,
        progress: Progress,
    ) -> Result<Projection<'a>, DrawError> {
        let mut projection = Projection {
            window: self.window(&page),
            page,
            extent: Bounds::EMPTY,
            seen: Vec::new(),
            notices: Notices::default(),
        };
        for &item in self.items.iter().filter(|item| item.is_matter()) {
            projection.add(item, budget)?;
        }
        if !self.options.is_cut_only() {
            let beyond = visible_lines(&projection, budget, progress)?;
            for (seen, paths) in projection.seen.iter_mut().zip(beyond) {
                seen.beyond = paths;
            }
        }
        projection.seen.retain(|seen| seen.paths().next().is_some());
        let paths = projection.seen.iter().flat_map(Seen::paths);
        projection.extent = flat_bounds(paths.flatten().copied());
        for (position, source) in self.sources.iter().enumerate() {
            for key in source.shapes.incomplete.iter().map(|&id| (position, id)) {
                if !self.hidden.contains(&key) {
                    projection.notices.add(Shortfall::DrawnInPart, Some(key));
                }
            }
        }
        Ok(projection)
    }

    fn window(&self, page: &Page) -> Bounds {
        let [built, all] = self.bounds(&page.view_from_shared);
        let is_whole = self.options.whole_site == Some(true) || self.options.is_cut_only();
        let shown = if is_whole { all } else { built };
        let size_m = shown.size().truncate().max_element();
        let margin_m = SITE_MARGIN_M.max(size_m * SITE_MARGIN_SHARE);
        let [near, far] = [1.0, MARGINS_TO_EDGE].map(|it| shown.grown(it * margin_m));
        let whole = all.grown(margin_m);
        Bounds {
            min: DVec3::select(all.min.cmpge(far.min), whole.min, near.min).with_z(-page.depth_m),
            max: DVec3::select(all.max.cmple(far.max), whole.max, near.max).with_z(0.0),
        }
    }
}

impl<'a> Projection<'a> {
    pub fn segment_count(&self) -> usize {
        let paths = self.seen.iter().flat_map(Seen::paths);
        paths.map(Vec::len).sum()
    }

    /// Cuts an element, and keeps it if it may be seen.
    fn add(&mut self, item: Item<'a>, budget: &Budget) -> Result<(), DrawError> {
        let bounds = item.bounds(&self.page.view_from_shared);
        if bounds.min.z > 0.0 || bounds.max.z < self.window.min.z {
            return Ok(());
        }
        let mut window = self.window;
        let seen_box = flat_bounds(rectangle(&bounds));
        let is_plant = item.is_plant();
        if is_plant
            && (window.min.x..window.max.x).contains(&bounds.centre().x)
            && window.meets(&bounds, 0.0)
        {
            window = window.union(seen_box);
        }
        let is_cropped = !window.holds(&seen_box, 0.0);
        if is_cropped {
            self.notices.add(Shortfall::SiteCropped, None);
        }
        if is_cropped && is_plant || !window.meets(&bounds, 0.0) {
            return Ok(());
        }
        let view_from_model = item.view_from_model(&self.page);
        let mut solids = Vec::new();
        let mut open: Vec<Segment> = Vec::new();
        // A solid whose faces differ in colour is several meshes in one place.
        let is_one_body = |a: &Instance, b: &Instance| {
            a.world_from_mesh == b.world_from_mesh
                && a.material != b.material
                && item.shapes.mesh(a).is_solid == item.shapes.mesh(b).is_solid
        };
        for body in item.shape.instances.chunk_by(is_one_body) {
            let mut segments = Vec::new();
            for instance in body {
                let bounds = item.shapes.bounds(instance, &view_from_model);
                if bounds.min.z <= 0.0 && bounds.max.z > 0.0 {
                    let indices = item.shapes.mesh(instance).indices;
                    budget.spend(indices.len(), WORK_PER_INDEX)?;
                    let points = item.shapes.points(instance, &view_from_model);
                    slice(&points, indices, &mut segments);
                }
            }
            if segments.is_empty() {
                continue;
            }
            budget.spend(segments.len(), WORK_PER_CUT_SEGMENT)?;
            let instance = &body[0];
            if !item.shapes.mesh(instance).is_solid {
                self.notices.add(Shortfall::CutOpen, Some(item.key()));
                open.extend(segments);
            } else if let Some(mut region) = Region::united(&rings(&segments, budget)?) {
                if is_cropped {
                    region = region.within(&[rectangle(&window)]);
                }
                solids.push(CutSolid { region, instance });
            } else {
                self.notices
                    .add(Shortfall::CutTooIntricate, Some(item.key()));
                open.extend(segments);
            }
        }
        solids.retain(|solid| !solid.region.is_empty());
        let material_count = material_owner(item.entity).materials().len();
        budget.spend(material_count * (solids.len() + 1), WORK_PER_MATERIAL)?;
        let open = open.into_iter().filter_map(|it| cropped(it, &window));
        self.seen.push(Seen {
            item,
            window,
            solids,
            cut_lines: chain(&open.collect::<Vec<_>>(), Direction::Free),
            beyond: Vec::new(),
        });
        Ok(())
    }
}
