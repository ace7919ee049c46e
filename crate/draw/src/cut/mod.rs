//! Draws the elements: the fills and outlines of their cuts, and their lines beyond.

mod corners;
mod fills;
mod layers;
mod substance;

use crate::chain::{Direction, Path, Segment, chain};
use crate::marks::{GREY, Group, Mark, Pen, width};
use crate::message::{Notices, Shortfall};
use crate::projection::{CutSolid, Projection, Seen};
use crate::region::{Region, Ring};
use crate::scene::Item;
use corners::{Banded, mitre_corners};
use fills::Fills;
use glam::DVec3;
use layers::{LayerSet, Layering};
use oriel_geometry::FillStyle;
use oriel_ifc::{Class, Entity, attr, class};
use oriel_kernel::{Budget, OverBudget};
use oriel_scene::Instance;
use rustc_hash::FxBuildHasher;
use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::rc::Rc;
use substance::Substance;

/// The classes whose elements read as one where they meet and are of one material.
const CONTINUOUS: [Class; 6] = [
    class::IfcWall,
    class::IfcSlab,
    class::IfcRoof,
    class::IfcFooting,
    class::IfcCovering,
    class::IfcBuildingElementPart,
];

/// The classes that are fitted into a building. Their cut is lighter than that of its fabric.
const FITTINGS: [Class; 9] = [
    class::IfcDoor,
    class::IfcWindow,
    class::IfcFurnishingElement,
    class::IfcDistributionElement,
    class::IfcRailing,
    class::IfcCurtainWall,
    class::IfcPlate,
    class::IfcMember,
    class::IfcTransportElement,
];

/// The classes that are left white when they are cut, whatever they are made of.
const HOLLOW: [Class; 4] = [
    class::IfcDoor,
    class::IfcWindow,
    class::IfcFurnishingElement,
    class::IfcDistributionElement,
];

/// A surface that lets more than a tenth of the light through is glass.
const GLASS_OPACITY: f32 = 0.9;

/// At 1:50 and larger, lines are one step of ISO 128 wider. At 1:200 and smaller, those of
/// the cut are one step thinner.
const PEN_STEP: f64 = std::f64::consts::SQRT_2;

/// A side that is this near to the edge of the window was made by cropping.
const ON_EDGE_M: f64 = 1e-3;

const WORK_PER_JOINED_POINT: u64 = 5000;

fn is_among(element: Entity, classes: &[Class]) -> bool {
    classes.iter().any(|&class| element.is(class))
}

/// The class that `IfcWallStandardCase` and the like are a case of.
pub(crate) fn family(class: &str) -> &str {
    class
        .trim_end_matches("StandardCase")
        .trim_end_matches("ElementedCase")
}

/// The element or, if only that has a material, the whole that it is a part of.
pub(crate) fn material_owner(element: Entity) -> Entity {
    let whole = element.first_relating(class::IfcRelAggregates);
    whole
        .filter(|_| element.material_assignments().is_empty())
        .unwrap_or(element)
}

fn material_names(element: Entity) -> Vec<String> {
    let materials = material_owner(element).materials().into_iter();
    let mut names: Vec<_> = materials.filter_map(|it| it.words(attr::Name)).collect();
    names.sort();
    names
}

/// Tells the finish of each mesh of an element, if it shows no joint with flush faces like it.
pub(crate) fn finish_of<'a>(item: &Item<'a>) -> impl Fn(&Instance) -> Option<u64> + use<'a> {
    let names = is_among(item.entity, &CONTINUOUS).then(|| material_names(item.entity));
    let shapes = item.shapes;
    move |instance| {
        let colour = shapes.look(instance)?.colour.map(f32::to_bits);
        Some(FxBuildHasher.hash_one((names.as_ref()?, colour)))
    }
}

/// Draws the elements of one sheet.
struct Painter<'a, 'm> {
    projection: &'a Projection<'m>,
    millimetre_m: f64,
    fills: Fills,
    notices: &'a mut Notices,
    budget: &'a Budget,
}

/// The rings that each fill covers.
type Patches = Vec<(Rc<FillStyle>, Vec<Ring>)>;

/// The groups of all that is seen, in the order in which they are painted.
pub(crate) fn elements(
    projection: &Projection,
    millimetre_m: f64,
    notices: &mut Notices,
    budget: &Budget,
) -> Result<Vec<Group>, OverBudget> {
    let mut painter = Painter {
        projection,
        millimetre_m,
        fills: Fills::new(millimetre_m),
        notices,
        budget,
    };
    let mut fabrics: BTreeMap<_, Vec<&Seen>> = BTreeMap::new();
    let mut others = Vec::new();
    for seen in &projection.seen {
        let element = seen.item.entity;
        if !seen.solids.is_empty() && is_among(element, &CONTINUOUS) {
            // Walls are painted over the slabs that run into them.
            let class = (element.is(class::IfcWall), family(element.class_name()));
            let key = (class, material_names(element));
            fabrics.entry(key).or_default().push(seen);
        } else {
            others.push(seen);
        }
    }
    // The ground and fittings lie beneath the fabric, and columns and beams show within it.
    let (beneath, above): (Vec<_>, Vec<_>) = others.into_iter().partition(|seen| {
        seen.solids.is_empty()
            || seen.item.shape.element.is_surroundings()
            || is_fitting(&seen.item)
    });
    let mut groups: Vec<_> = beneath.into_iter().map(|it| painter.alone(it)).collect();
    for (((_, class), _), members) in fabrics {
        groups.extend(painter.joined(class, &members)?);
    }
    groups.extend(above.into_iter().map(|seen| painter.alone(seen)));
    Ok(groups)
}

fn is_fitting(item: &Item) -> bool {
    is_among(item.entity, &FITTINGS)
}

impl Painter<'_, '_> {
    fn pen(&self, role: &'static str, width_mm: f64) -> Pen {
        let factor = match self.millimetre_m * 1000.0 {
            ..=50.0 => PEN_STEP,
            200.0.. if width_mm > width::THIN_MM => 1.0 / PEN_STEP,
            _ => 1.0,
        };
        Pen::new(role, (width_mm * factor * 100.0).round() / 100.0)
    }

    fn cut_pen(&self, item: &Item) -> Pen {
        let is_light = is_fitting(item) || item.entity.is(class::IfcCovering) || item.is_plant();
        self.pen(
            "cut",
            if is_light {
                width::MEDIUM_MM
            } else {
                width::HEAVY_MM
            },
        )
    }

    /// The lines of an element that bound no fill.
    fn lines(&self, seen: &Seen) -> Vec<Mark> {
        let mut thin = self.pen("beyond", width::THIN_MM);
        if seen.item.shape.element.is_surroundings() {
            thin.colour = GREY;
        }
        let lines = [
            (&seen.beyond, thin),
            (&seen.cut_lines, self.cut_pen(&seen.item)),
        ];
        let drawn = lines.into_iter().filter(|(paths, _)| !paths.is_empty());
        drawn
            .map(|(paths, pen)| Mark::Lines(paths.clone(), pen))
            .collect()
    }

    /// An element each of whose solids has an outline of its own.
    fn alone(&mut self, seen: &Seen) -> Group {
        let mut marks = self.lines(seen);
        let mut outlines = Vec::new();
        for solid in &seen.solids {
            let fill = self.fill_of(&seen.item, solid);
            marks.push(self.fills.area(solid.region.clone(), fill, self.notices));
            outlines.extend(self.outline(&solid.region));
        }
        // The ground shows no joints.
        if seen.item.shape.element.is_surroundings() && seen.solids.len() > 1 {
            let rings: Vec<_> = seen
                .solids
                .iter()
                .flat_map(|it| it.region.to_rings())
                .collect();
            outlines = Region::welded(&rings).map_or(outlines, |whole| self.outline(&whole));
        }
        if !outlines.is_empty() {
            marks.push(Mark::Lines(outlines, self.cut_pen(&seen.item)));
        }
        Group::of(&seen.item, marks)
    }

    /// A region's outline, but for where the sheet has cropped it.
    fn outline(&self, region: &Region) -> Vec<Path> {
        let window = self.projection.window;
        let is_on = |side: &Segment, edge: DVec3, axis: usize| {
            side.iter()
                .all(|end| (end[axis] - edge[axis]).abs() < ON_EDGE_M)
        };
        let is_inside = |side: &Segment| {
            (0..2).all(|axis| !is_on(side, window.min, axis) && !is_on(side, window.max, axis))
        };
        if region.sides().all(|side| is_inside(&side)) {
            return region.outline();
        }
        chain(
            &region.sides().filter(is_inside).collect::<Vec<_>>(),
            Direction::Free,
        )
    }

    /// The fill of a solid that is of one material.
    fn fill_of(&mut self, item: &Item, solid: &CutSolid) -> Rc<FillStyle> {
        let element = item.entity;
        let look = item.shapes.look(solid.instance);
        let is_clear = look.is_some_and(|look| look.opacity < GLASS_OPACITY);
        let (material, otherwise) = if is_clear && is_fitting(item) {
            (None, Substance::Glass)
        } else if is_among(element, &HOLLOW) {
            (None, Substance::Void)
        } else if element.is(class::IfcSite) {
            (material_of(item, solid), Substance::Earth)
        } else if item.shape.element.is_surroundings() || element.is(class::IfcBuildingElementProxy)
        {
            (material_of(item, solid), Substance::Void)
        } else {
            (material_of(item, solid), Substance::Unknown)
        };
        self.fills.of(item, material, otherwise, self.notices)
    }

    /// Elements of one class and material. Each has a group with its own share of the cut, and one
    /// more group draws them as a whole.
    fn joined(&mut self, class: &str, members: &[&Seen]) -> Result<Vec<Group>, OverBudget> {
        let solids = members.iter().flat_map(|seen| &seen.solids);
        let rings: Vec<_> = solids.flat_map(|it| it.region.to_rings()).collect();
        let point_count = rings.iter().map(Vec::len).sum();
        self.budget.spend(point_count, WORK_PER_JOINED_POINT)?;
        let Some(whole) = Region::welded(&rings) else {
            for seen in members {
                self.notices
                    .add(Shortfall::CutTooIntricate, Some(seen.item.key()));
            }
            return Ok(members.iter().map(|seen| self.alone(seen)).collect());
        };
        let mut marks = Vec::new();
        let mut patches = self.patches(members)?;
        if patches.len() == 1 {
            marks.push(
                self.fills
                    .area(whole.clone(), patches.remove(0).0, self.notices),
            );
        }
        let mut joints = Vec::new();
        for (fill, rings) in patches {
            let region = Region::welded(&rings).unwrap_or_default();
            joints.extend(region.outline());
            marks.push(self.fills.area(region, fill, self.notices));
        }
        if !joints.is_empty() {
            marks.push(Mark::Lines(joints, self.pen("layer", width::FINE_MM)));
        }
        marks.push(Mark::Lines(whole.outline(), self.cut_pen(&members[0].item)));
        if let [only] = members {
            let marks = self.lines(only).into_iter().chain(marks).collect();
            return Ok(vec![Group::of(&only.item, marks)]);
        }
        let mut groups = Vec::new();
        for seen in members {
            let mut own = self.lines(seen);
            own.extend(seen.solids.iter().map(|it| Mark::Share(it.region.clone())));
            groups.push(Group::of(&seen.item, own));
        }
        groups.push(Group::new(class, marks));
        Ok(groups)
    }

    fn patches(&mut self, members: &[&Seen]) -> Result<Patches, OverBudget> {
        let mut patches = Patches::new();
        let mut banded = Vec::new();
        let mut fills_of_banded = Vec::new();
        for Seen { item, solids, .. } in members {
            let set = LayerSet::of(item.entity);
            let region = Region(solids.iter().flat_map(|it| it.region.0.clone()).collect());
            let page = &self.projection.page;
            let layering = set.as_ref().and_then(|set| set.place(item, page, &region));
            let (Some(set), Some(layering)) = (&set, layering) else {
                if set.is_some() {
                    self.notices
                        .add(Shortfall::LayersNotShown, Some(item.key()));
                }
                for solid in solids {
                    add_patch(
                        &mut patches,
                        self.fill_of(item, solid),
                        solid.region.to_rings(),
                    );
                }
                continue;
            };
            let fill = |&(material, _): &(Option<Entity>, f64)| {
                let otherwise = material.map_or(Substance::Void, |_| Substance::Unknown);
                self.fills.of(item, material, otherwise, self.notices)
            };
            let fills: Vec<_> = set.layers.iter().map(fill).collect();
            match layering {
                Layering::Straight(bands) => {
                    let rings = region.to_rings();
                    banded.push(Banded { rings, bands });
                    fills_of_banded.push(fills);
                }
                Layering::Divided(layers) => add_layers(&mut patches, fills, layers),
            }
        }
        mitre_corners(&mut banded, self.budget)?;
        for (wall, fills) in banded.into_iter().zip(fills_of_banded) {
            add_layers(&mut patches, fills, wall.bands.divide(wall.rings));
        }
        Ok(patches)
    }
}

/// Of several materials, the one whose style a solid has, or else the thickest layer or the first.
fn material_of<'m>(item: &Item<'m>, solid: &CutSolid) -> Option<Entity<'m>> {
    let materials = material_owner(item.entity).materials();
    if let Some(set) = LayerSet::of(item.entity).filter(|_| item.shape.instances.len() == 1) {
        return set.thickest();
    }
    let mut stream = item.shapes.stream.borrow_mut();
    let has_look = |material: &&Entity| stream.look_of(**material) == Some(solid.instance.material);
    materials
        .iter()
        .find(has_look)
        .or(materials.first())
        .copied()
}

fn add_layers(patches: &mut Patches, fills: Vec<Rc<FillStyle>>, layers: Vec<Vec<Ring>>) {
    for (fill, rings) in fills.into_iter().zip(layers) {
        add_patch(patches, fill, rings);
    }
}

/// Materials that are filled alike keep the line between them, so fills are told apart by identity.
fn add_patch(patches: &mut Patches, fill: Rc<FillStyle>, rings: Vec<Ring>) {
    match patches
        .iter_mut()
        .find(|(known, _)| Rc::ptr_eq(known, &fill))
    {
        Some((_, known)) => known.extend(rings),
        None if rings.is_empty() => {}
        None => patches.push((fill, rings)),
    }
}
