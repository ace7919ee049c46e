//! How doors open, in a plan.

use super::Board;
use super::annotations::paths;
use crate::chain::Path;
use crate::marks::{Group, Mark, Pen, arc, circle, width};
use crate::message::{Notices, Shortfall};
use crate::region::flat_bounds;
use crate::scene::Item;
use glam::{DVec2, DVec3};
use oriel_ifc::{Entity, attr, class};
use oriel_kernel::Bounds;
use rustc_hash::FxHashMap;
use std::f64::consts::FRAC_PI_2;

/// The identifiers that exporters give to a door's representation for plans.
const PLAN_IDENTIFIERS: [&str; 3] = ["Plan", "FootPrint", "Annotation"];

/// A representation for plans shows a swing only if it reaches this far out of the door's body.
const LEAST_SWING_M: f64 = 0.15;

/// A door whose top is less than this above the floor belongs to the storey below.
const LOWEST_TOP_M: f64 = 0.5;

/// The lining lies within this share of the width at each side. Handles lie farther in.
const LINING_SHARE: f64 = 0.04;

/// An arrow lies this far from the door, and its head is as long.
const ARROW_M: f64 = 0.1;

/// The share of the width that the moving leaf of a door with a fixed panel is given.
const MOVING_SHARE: f64 = 2.0 / 3.0;

/// A door's opening, in its own coordinates. It opens towards +Y, and its left is towards -X.
struct Doorway {
    left: f64,
    right: f64,
    back: f64,
    front: f64,
}

/// Adds each door's swing to its group.
pub(super) fn add_swings(board: &Board, groups: &mut [Group], notices: &mut Notices) {
    let page = &board.projection.page;
    if !page.is_level() {
        return;
    }
    let mut swings = FxHashMap::default();
    for seen in &board.projection.seen {
        let door = &seen.item;
        if !door.entity.is(class::IfcDoor) {
            continue;
        }
        let top_m = door.bounds(&glam::DAffine3::IDENTITY).max.z;
        let is_cut = !(seen.solids.is_empty() && seen.cut_lines.is_empty());
        if is_cut
            || page
                .floor_m
                .is_some_and(|floor_m| top_m > floor_m + LOWEST_TOP_M)
        {
            match swing(board, door) {
                Some(paths) => _ = swings.insert(door.key(), paths),
                None => notices.add(Shortfall::DoorWithoutSwing, Some(door.key())),
            }
        }
    }
    for group in groups {
        let key = group.element.as_ref().map(|it| (it.source, it.link.id));
        if let Some(paths) = key.and_then(|key| swings.remove(&key)) {
            group
                .marks
                .push(Mark::Lines(paths, Pen::new("swing", width::THIN_MM)));
        }
    }
}

fn swing(board: &Board, door: &Item) -> Option<Vec<Path>> {
    let page = &board.projection.page;
    let view_from_model = door.view_from_model(page);
    let mut stream = door.shapes.stream.borrow_mut();
    let model_from_door = stream.placement_of(door.entity);
    let door_from_model = Some(model_from_door.inverse()).filter(|it| it.is_finite())?;
    let instances = door.shape.instances.iter();
    let body: Vec<_> = instances
        .flat_map(|it| door.shapes.points(it, &door_from_model))
        .collect();
    let drawings = stream.drawings_of(door.entity, &PLAN_IDENTIFIERS);
    let own: Vec<_> = drawings
        .iter()
        .flat_map(|it| paths(it, &door_from_model))
        .collect();
    let footprint = flat_bounds(body.iter().map(|point| point.truncate()));
    let has_own_swing = !footprint.holds(&flat_bounds(own.concat()), LEAST_SWING_M);
    let mut symbol = if has_own_swing {
        own
    } else {
        Doorway::new(door.entity, &body).symbol(&operation(door.entity)?)?
    };
    let view_from_door = view_from_model * model_from_door;
    for point in symbol.iter_mut().flatten() {
        *point = view_from_door
            .transform_point3(point.extend(0.0))
            .truncate();
    }
    Some(symbol)
}

/// That of the door, or else of its type.
fn operation(door: Entity) -> Option<String> {
    let owners = [Some(door), door.element_type()].into_iter().flatten();
    let mut operations = owners.filter_map(|owner| owner.word(attr::OperationType));
    let known = operations.find(|it| !matches!(&**it, "NOTDEFINED" | "USERDEFINED"));
    known.map(String::from)
}

impl Doorway {
    fn new(door: Entity, body: &[DVec3]) -> Self {
        let bounds = Bounds::of(body);
        let (middle, whole_m) = (bounds.centre().x, bounds.size().x);
        let declared_m = door.optional_length(attr::OverallWidth);
        let width_m = declared_m.filter(|it| (whole_m / 2.0..whole_m).contains(it));
        let half_m = width_m.unwrap_or(whole_m) / 2.0;
        let is_lining = |it: &&DVec3| (it.x - middle).abs() > whole_m * (0.5 - LINING_SHARE);
        let lining: Bounds = body.iter().filter(is_lining).copied().collect();
        let lining = lining.non_empty().unwrap_or(bounds);
        Self {
            left: middle - half_m,
            right: middle + half_m,
            back: lining.min.y,
            front: lining.max.y,
        }
    }

    /// The symbol for a value of IfcDoorTypeOperationEnum or IfcDoorStyleOperationEnum.
    fn symbol(&self, operation: &str) -> Option<Vec<Path>> {
        let has = |word: &str| operation.contains(word);
        let middle = self.left.midpoint(self.right);
        // Each leaf, from its hinge or the side that it moves to, to its free edge.
        let leaves = if has("DOUBLE_DOOR") || has("DOUBLE_PANEL") {
            vec![[self.left, middle], [self.right, middle]]
        } else if has("RIGHT") {
            vec![[self.right, self.left]]
        } else {
            vec![[self.left, self.right]]
        };
        let mut paths = Vec::new();
        for (index, [hinge, edge]) in leaves.into_iter().enumerate() {
            if has("REVOLVING") {
                paths.extend(self.revolving());
            } else if has("SLIDING") {
                paths.extend(self.arrow(hinge, edge));
            } else if has("FOLDING") {
                paths.push(self.folded(hinge, edge));
            } else if has("ROLLING") || has("LIFTING") {
                paths.extend(self.overhead(hinge, edge));
            } else if has("DOUBLE_SWING") {
                paths.extend([true, false].map(|to_front| self.swung(hinge, edge, to_front)));
            } else if has("SWING_FIXED") {
                paths.push(self.swung(hinge, hinge + (edge - hinge) * MOVING_SHARE, true));
            } else if has("SWING") {
                let is_opposite = has(["OPPOSITE_RIGHT", "OPPOSITE_LEFT"][index]);
                paths.push(self.swung(hinge, edge, !is_opposite));
            } else {
                return None;
            }
        }
        Some(paths)
    }

    /// The leaf at a right angle, and the arc that its edge has made.
    fn swung(&self, hinge: f64, edge: f64, to_front: bool) -> Path {
        let (face, side) = if to_front {
            (self.front, 1.0)
        } else {
            (self.back, -1.0)
        };
        let centre = DVec2::new(hinge, face);
        let turn_rad = FRAC_PI_2 * side * (edge - hinge).signum();
        let mut path = arc(centre, DVec2::X * (edge - hinge), turn_rad);
        path.push(centre);
        path
    }

    fn arrow(&self, towards: f64, edge: f64) -> [Path; 2] {
        let at = |share: f64| DVec2::new(edge + (towards - edge) * share, self.front + ARROW_M);
        let (tail, tip) = (at(0.25), at(0.75));
        let back = (tail - tip).normalize_or_zero() * ARROW_M;
        let barbs = [0.4, -0.4].map(|spread| tip + back + back.perp() * spread);
        [vec![tail, tip], vec![barbs[0], tip, barbs[1]]]
    }

    /// Two panels, half folded.
    fn folded(&self, hinge: f64, edge: f64) -> Path {
        let corners = [[0.0, 0.0], [0.3, 0.4], [0.6, 0.0]].into_iter();
        let size = DVec2::new(edge - hinge, (edge - hinge).abs());
        corners
            .map(|it| DVec2::new(hinge, self.front) + DVec2::from(it) * size)
            .collect()
    }

    /// A broken line stands for what is above the cut.
    fn overhead(&self, from: f64, to: f64) -> Vec<Path> {
        const DASHES: u32 = 7;
        let step = (to - from) / f64::from(2 * DASHES - 1);
        let at = |steps: u32| DVec2::new(from + step * f64::from(steps), self.front + ARROW_M);
        (0..DASHES)
            .map(|dash| vec![at(2 * dash), at(2 * dash + 1)])
            .collect()
    }

    fn revolving(&self) -> [Path; 3] {
        let centre = DVec2::new(self.left + self.right, self.back + self.front) / 2.0;
        let radius_m = (self.right - self.left) / 2.0;
        let wing = DVec2::ONE.normalize() * radius_m;
        let [first, second] = [wing, wing.perp()].map(|it| vec![centre - it, centre + it]);
        [circle(centre, radius_m), first, second]
    }
}
