//! What one sheet shows of the elements, whatever its scale: their cuts and their visible edges.

use crate::beyond::{Tracer, hiding_triangles};
use crate::chain::{Direction, Path, Segment, chain};
use crate::cut::{finish_of, material_owner};
use crate::message::{DrawError, Notices, Shortfall};
use crate::occlusion::{Occlusion, Screen};
use crate::options::DrawingOptions;
use crate::page::{Page, SAME_LEVEL_M, Storey, storeys};
use crate::region::{Region, cropped, flat_bounds, rectangle};
use crate::shapes::{ELEMENTS_PER_REPORT, Shape, Shapes, Source};
use crate::slice::{rings, slice};
use crate::units::Units;
use glam::{DAffine3, DVec3};
use oriel_coordinate::Progress;
use oriel_ifc::{Entity, class};
use oriel_kernel::{Bounds, Budget};
use oriel_scene::{Instance, Role};
use rustc_hash::{FxHashMap, FxHashSet};

/// The site is shown this far around what is built, or by this share of its size if that is more.
const SITE_MARGIN_M: f64 = 1.5;
const SITE_MARGIN_SHARE: f64 = 0.04;

/// A side of the site that is no more than this many margins away is shown.
const MARGINS_TO_EDGE: f64 = 2.5;

/// What stands on the site and is no wider than this is a plant, or the like. It is shown whole or
/// not at all.
const WIDEST_PLANT_M: f64 = 15.0;

/// The most segments in one drawing. They take 100 MB, and several times that as a file.
pub(crate) const MAX_SEGMENTS: usize = 3_000_000;

/// A mesh with fewer indices is traced sooner than it is tested as a whole.
const FEW_INDICES: usize = 150;

const WORK_PER_MATERIAL: u64 = 2000;
const WORK_PER_INDEX: u64 = 10;
const WORK_PER_CUT_SEGMENT: u64 = 2000;

/// The elements to draw, with what all sheets share.
pub(crate) struct Scene<'a> {
    pub sources: &'a [Source<'a>],
    pub options: &'a DrawingOptions,
    pub units: Units,
    pub storeys: Vec<Storey<'a>>,
    pub items: Vec<Item<'a>>,
    pub hidden: FxHashSet<(usize, u32)>,
    floors_m: FxHashMap<(usize, u32), f64>,
}

/// An element that is not hidden.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    /// The position of its model.
    pub source: usize,
    pub entity: Entity<'a>,
    pub shape: &'a Shape,
    pub shapes: &'a Shapes,
    pub shared_from_model: &'a DAffine3,
}

/// What is seen of one element.
pub(crate) struct Seen<'a> {
    pub item: Item<'a>,
    /// Nothing of it is drawn outside this box.
    window: Bounds,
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

impl Item<'_> {
    pub fn key(&self) -> (usize, u32) {
        (self.source, self.entity.id())
    }

    pub fn view_from_model(&self, page: &Page) -> DAffine3 {
        page.view_from_shared * *self.shared_from_model
    }

    /// A box around its meshes, in some frame.
    pub fn bounds(&self, frame_from_shared: &DAffine3) -> Bounds {
        let frame_from_model = *frame_from_shared * *self.shared_from_model;
        let instances = self.shape.instances.iter();
        Bounds::around(instances.map(|it| self.shapes.bounds(it, &frame_from_model)))
    }

    pub fn is_plant(&self) -> bool {
        self.entity.is(class::IfcGeographicElement) && {
            let size = self.bounds(&DAffine3::IDENTITY).size();
            let width_m = size.truncate().max_element();
            width_m < WIDEST_PLANT_M && size.z > width_m / 4.0
        }
    }

    fn is_matter(&self) -> bool {
        self.shape.element.role != Role::Space
    }
}

impl<'a> Scene<'a> {
    pub fn new(sources: &'a [Source<'a>], options: &'a DrawingOptions) -> Self {
        let mut hidden = FxHashSet::default();
        for (source, ids) in options.hidden.iter().flatten().enumerate() {
            hidden.extend(ids.iter().map(|&id| (source, id)));
        }
        let mut items = Vec::new();
        for (position, source) in sources.iter().enumerate() {
            for shape in &source.shapes.elements {
                if let Some(entity) = source.model.get(shape.element.id)
                    && !hidden.contains(&(position, entity.id()))
                {
                    items.push(Item {
                        source: position,
                        entity: entity.in_own_units(),
                        shape,
                        shapes: source.shapes,
                        shared_from_model: &source.shared_from_model,
                    });
                }
            }
        }
        let storeys = storeys(sources);
        let floor = |storey: &Storey| ((storey.source, storey.entity.id()), storey.floor_m);
        let unit_m = sources.first().map_or(1.0, |it| it.model.scale().metres);
        Self {
            sources,
            options,
            units: Units::new(options.units.unwrap_or_default(), unit_m),
            floors_m: storeys.iter().map(floor).collect(),
            storeys,
            items,
            hidden,
        }
    }

    /// The boxes around what is built, and around that with its surroundings. If nothing is built,
    /// they are the same.
    pub fn bounds(&self, frame_from_shared: &DAffine3) -> [Bounds; 2] {
        let (mut built, mut all) = (Bounds::EMPTY, Bounds::EMPTY);
        for item in self.items.iter().filter(|item| item.is_matter()) {
            let bounds = item.bounds(frame_from_shared);
            all = all.union(bounds);
            if !item.shape.element.is_surroundings() {
                built = built.union(bounds);
            }
        }
        [built.non_empty().unwrap_or(all), all]
    }

    /// Whether an element is in the storey of a plan. `None` if it is in no storey, or if the sheet
    /// is not of one.
    pub fn is_in_storey(&self, item: &Item, page: &Page) -> Option<bool> {
        let floor_m = page.floor_m?;
        let mut ancestors = item.entity.ancestors().into_iter();
        let storey = ancestors.find(|it| it.is(class::IfcBuildingStorey))?;
        let own_floor_m = self.floors_m.get(&(item.source, storey.id()))?;
        Some((own_floor_m - floor_m).abs() < SAME_LEVEL_M)
    }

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
            let beyond = projection.trace(budget, progress)?;
            for (seen, paths) in projection.seen.iter_mut().zip(beyond) {
                seen.beyond = paths;
            }
        }
        projection.seen.retain(|seen| {
            !(seen.solids.is_empty() && seen.cut_lines.is_empty() && seen.beyond.is_empty())
        });
        for seen in &projection.seen {
            let rings = seen.solids.iter().flat_map(|solid| solid.region.rings());
            let points = rings.chain(&seen.cut_lines).chain(&seen.beyond).flatten();
            projection.extent = projection.extent.union(flat_bounds(points.copied()));
        }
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
        let paths = self.seen.iter().flat_map(|seen| {
            let rings = seen.solids.iter().flat_map(|solid| solid.region.rings());
            rings.chain(&seen.cut_lines).chain(&seen.beyond)
        });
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

    /// The visible edges of each element.
    fn trace(&self, budget: &Budget, progress: Progress) -> Result<Vec<Vec<Path>>, DrawError> {
        let screens = self.screens();
        let occlusion = Occlusion::new(&screens, budget);
        let mut own_screens = screens.iter();
        let mut segment_count = 0;
        let mut paths = Vec::new();
        for (position, Seen { item, window, .. }) in self.seen.iter().enumerate() {
            if position.is_multiple_of(ELEMENTS_PER_REPORT)
                && progress(position as f64 / self.seen.len() as f64).is_break()
            {
                return Err(DrawError::Cancelled);
            }
            let view_from_model = item.view_from_model(&self.page);
            let mut segments = Vec::new();
            for (instance, screen) in item.shape.instances.iter().zip(&mut own_screens) {
                let mesh = item.shapes.mesh(instance);
                if !window.meets(&screen.bounds, 0.0)
                    || mesh.indices.len() > FEW_INDICES && occlusion.hides_box(&screen.bounds)
                {
                    continue;
                }
                budget.spend(mesh.indices.len(), WORK_PER_INDEX)?;
                let tracer = Tracer {
                    occlusion: &occlusion,
                    screen,
                    window,
                    is_solid: mesh.is_solid,
                    is_natural: item.shape.element.is_surroundings(),
                };
                let points = item.shapes.points(instance, &view_from_model);
                tracer.trace(&item.shapes.edges(instance).0, &points, &mut segments);
                if segment_count + segments.len() > MAX_SEGMENTS {
                    return Err(DrawError::DrawingTooComplex);
                }
            }
            occlusion.check()?;
            segment_count += segments.len();
            paths.push(chain(&segments, Direction::Free));
        }
        Ok(paths)
    }

    /// One for each mesh of each element, in their order, and then one for each cut solid.
    fn screens(&self) -> Vec<Screen<'_>> {
        let mut screens = Vec::new();
        for (position, Seen { item, .. }) in self.seen.iter().enumerate() {
            let view_from_model = item.view_from_model(&self.page);
            let finish = finish_of(item);
            for instance in &item.shape.instances {
                let mut bounds = item.shapes.bounds(instance, &view_from_model);
                bounds.max.z = bounds.max.z.min(0.0);
                screens.push(Screen {
                    bounds: if bounds.min.z > 0.0 {
                        Bounds::EMPTY
                    } else {
                        bounds
                    },
                    element: Some(position),
                    finish: finish(instance),
                    triangles: Box::new(move || {
                        let mesh = item.shapes.mesh(instance);
                        let points = item.shapes.points(instance, &view_from_model);
                        hiding_triangles(&points, mesh.indices, mesh.is_solid)
                    }),
                });
            }
        }
        for CutSolid { region, .. } in self.seen.iter().flat_map(|seen| &seen.solids) {
            screens.push(Screen {
                bounds: region.bounds(),
                element: None,
                finish: None,
                triangles: Box::new(move || {
                    let corners = region.triangles().into_iter().flatten();
                    let points: Vec<DVec3> = corners.map(|it| it.extend(0.0)).collect();
                    let indices: Vec<u32> = (0..points.len() as u32).collect();
                    hiding_triangles(&points, &indices, false)
                }),
            });
        }
        screens
    }
}
