//! The name, number and area of each room.

use super::annotations::{paths, points};
use super::label_place::{Obstacles, Places};
use super::{Board, TEXT_MM};
use crate::chain::{Direction, chain, is_closed};
use crate::marks::{Group, Mark, WHITE};
use crate::message::{Notices, Shortfall};
use crate::region::{Region, rectangle};
use crate::scene::Item;
use crate::slice::slice;
use crate::text::{Anchor, CAPITAL_EM, LINE_EM, Label, one_line, width_em, wrapped};
use glam::{DAffine3, DVec2, DVec3};
use oriel_ifc::{attr, class};
use oriel_kernel::{Bounds, OverBudget};

/// The sizes of a room's name on paper, as they are tried.
const SIZES_MM: [f64; 4] = [TEXT_MM, 2.1, 1.8, 1.5];

/// The number and the area are this share of the name's size.
const LESSER_SHARE: f64 = 0.85;

/// A label keeps this far from lines, on paper.
const MARGIN_MM: f64 = 0.35;

/// A room's outline is taken this far above its floor.
const ABOVE_FLOOR_M: f64 = 0.02;

/// A section labels no room of which it cuts less than this.
const LEAST_AREA_M2: f64 = 0.01;

const WORK_PER_TEST: u64 = 100;
const WORK_PER_CORNER: u64 = 20_000;

struct Room<'a> {
    item: &'a Item<'a>,
    region: Region,
    name: Option<String>,
    number: Option<String>,
    area: Option<String>,
}

/// One way to set a label: its lines with their sizes, and their direction.
struct Layout {
    lines: Vec<(String, f64)>,
    direction: DVec2,
}

/// Adds a group for each room, and gives the lines of the key for those that are too small.
pub(super) fn add_labels(
    board: &Board,
    groups: &mut Vec<Group>,
    notices: &mut Notices,
) -> Result<Vec<String>, OverBudget> {
    let mut rooms = rooms(board, notices)?;
    if rooms.is_empty() {
        return Ok(Vec::new());
    }
    // A room that holds others makes way for them.
    rooms.sort_by(|a, b| a.region.area().total_cmp(&b.region.area()));
    let mut obstacles = Obstacles::of(groups);
    let mut key = Vec::new();
    for room in rooms {
        board
            .budget
            .spend(room.region.sides().count(), WORK_PER_CORNER)?;
        let places = obstacles.places_in(&room.region);
        board
            .budget
            .spend(places.test_count() + obstacles.label_count(), WORK_PER_TEST)?;
        let mut placed = place(board, room.layouts(board), &places, &obstacles);
        if placed.is_none() {
            let mark = room
                .number
                .clone()
                .unwrap_or_else(|| format!("({})", key.len() + 1));
            let parts = [Some(mark.clone()), room.name.clone(), room.area.clone()];
            key.push(parts.into_iter().flatten().collect::<Vec<_>>().join("  "));
            notices.add(Shortfall::RoomInKey, Some(room.item.key()));
            placed = place_mark(board, &mark, &places, &obstacles);
        }
        let mut marks = vec![Mark::Share(room.region)];
        if let Some((layout, bounds)) = placed {
            if obstacles.has_line_in(&bounds) {
                marks.push(Mark::solid(rectangle(&bounds), WHITE));
            }
            marks.extend(layout.labels(bounds.centre().truncate()));
            obstacles.add_label(bounds);
        }
        groups.push(Group::of(room.item, marks));
    }
    key.sort();
    Ok(key)
}

/// The first layout that fits clear of all lines, or else the first of the smaller ones that fits.
fn place(
    board: &Board,
    mut layouts: Vec<Layout>,
    places: &Places,
    obstacles: &Obstacles,
) -> Option<(Layout, Bounds)> {
    let first_place = |layout: &Layout, is_wanted: &dyn Fn(&Bounds) -> bool| {
        places.boxes_inside(layout.size(board)).find(is_wanted)
    };
    let is_clear = |bounds: &Bounds| !obstacles.has_line_in(bounds);
    let mut numbered = layouts.iter().enumerate();
    let is_small = |(_, it): &(usize, &Layout)| it.lines[0].1 < TEXT_MM * board.millimetre_m;
    let (index, bounds) = numbered
        .clone()
        .find_map(|(index, it)| Some((index, first_place(it, &is_clear)?)))
        .or_else(|| {
            let mut smaller = numbered.by_ref().filter(is_small);
            smaller.find_map(|(index, it)| Some((index, first_place(it, &|_| true)?)))
        })?;
    Some((layouts.swap_remove(index), bounds))
}

/// A mark that refers to the key may reach over the walls.
fn place_mark(
    board: &Board,
    mark: &str,
    places: &Places,
    obstacles: &Obstacles,
) -> Option<(Layout, Bounds)> {
    let size_m = SIZES_MM[SIZES_MM.len() - 1] * board.millimetre_m;
    let layout = |direction| Layout {
        lines: vec![(mark.into(), size_m)],
        direction,
    };
    place(board, DVec2::AXES.map(layout).into(), places, obstacles).or_else(|| {
        let bounds = places.boxes(layout(DVec2::X).size(board)).next()?;
        Some((layout(DVec2::X), bounds))
    })
}

fn rooms<'a>(board: &Board<'a>, notices: &mut Notices) -> Result<Vec<Room<'a>>, OverBudget> {
    let page = &board.projection.page;
    let mut rooms = Vec::new();
    for item in board
        .scene
        .items
        .iter()
        .filter(|it| it.entity.is(class::IfcSpace))
    {
        let view_from_model = item.view_from_model(page);
        let drawn = item
            .shape
            .drawings
            .iter()
            .flat_map(|it| points(it, &view_from_model));
        let bounds = item.bounds(&page.view_from_shared).union(drawn.collect());
        let is_cut = bounds.min.z <= 0.0 && bounds.max.z > 0.0;
        let is_below_cut = bounds.min.z <= 0.0 && bounds.max.z >= -page.depth_m;
        let is_own = is_below_cut && board.scene.is_in_storey(item, page) == Some(true);
        if page.is_elevation || !(is_cut || is_own) {
            continue;
        }
        let floor = floor_outline(board, item)?;
        let region = if page.is_level() {
            let to_view = |point: &mut DVec2| {
                *point = page
                    .view_from_shared
                    .transform_point3(point.extend(0.0))
                    .truncate();
            };
            let mut rings = floor.to_rings();
            rings.iter_mut().flatten().for_each(to_view);
            Region::alternating(&rings).unwrap_or_default()
        } else {
            outline(board, item, &view_from_model)?
        };
        if region.area() < LEAST_AREA_M2 {
            if page.is_level() {
                notices.add(Shortfall::RoomWithoutOutline, Some(item.key()));
            }
            continue;
        }
        // By the standard, a space's Name is its number. Some authors give only that.
        let words = |name| item.entity.words(name).map(|text| one_line(&text));
        let name = words(attr::LongName);
        rooms.push(Room {
            item,
            region,
            number: words(attr::Name).filter(|number| Some(number) != name.as_ref()),
            name,
            area: (!floor.is_empty()).then(|| board.scene.units.area(floor.area())),
        });
    }
    Ok(rooms)
}

/// A room's outline in shared X and Y: just above its floor, or halfway up if it is wider there.
fn floor_outline(board: &Board, item: &Item) -> Result<Region, OverBudget> {
    let Some(bounds) = item.bounds(&DAffine3::IDENTITY).non_empty() else {
        let drawings = item.shape.drawings.iter();
        let rings: Vec<_> = drawings
            .flat_map(|it| paths(it, item.shared_from_model))
            .collect();
        return Ok(Region::alternating(&rings).unwrap_or_default());
    };
    let at_height = |height_m: f64| {
        let lowered = DAffine3::from_translation(DVec3::NEG_Z * height_m);
        outline(board, item, &(lowered * *item.shared_from_model))
    };
    let low = at_height(bounds.min.z + ABOVE_FLOOR_M)?;
    let middle = at_height(bounds.centre().z)?;
    Ok(if middle.area() > low.area() {
        middle
    } else {
        low
    })
}

/// The cut of a room at Z = 0 of some frame. Rooms are often surfaces, wound in any way.
fn outline(board: &Board, item: &Item, frame_from_model: &DAffine3) -> Result<Region, OverBudget> {
    let mut segments = Vec::new();
    for instance in &item.shape.instances {
        let indices = item.shapes.mesh(instance).indices;
        board.budget.spend(indices.len(), WORK_PER_TEST)?;
        slice(
            &item.shapes.points(instance, frame_from_model),
            indices,
            &mut segments,
        );
    }
    let mut rings = chain(&segments, Direction::Free);
    if rings.iter().any(|ring| is_closed(ring)) {
        rings.retain(|ring| is_closed(ring));
    }
    Ok(Region::alternating(&rings).unwrap_or_default())
}

impl Room<'_> {
    /// The ways to set the whole label, the best first.
    fn layouts(&self, board: &Board) -> Vec<Layout> {
        let name = self.name.as_deref().unwrap_or_default();
        let mut settings = vec![wrapped(name, f64::MAX), wrapped(name, 0.6 * width_em(name))];
        settings.push(wrapped(name, 0.0));
        settings.dedup();
        let [larger @ .., smallest] = SIZES_MM;
        let mut tries = Vec::new();
        for sizes in [&larger[..], &[smallest]] {
            for direction in DVec2::AXES {
                tries.extend(
                    sizes
                        .iter()
                        .map(|size_mm| (direction, size_mm * board.millimetre_m)),
                );
            }
        }
        let mut layouts = Vec::new();
        for (direction, size_m) in tries {
            for setting in &settings {
                let name = setting.iter().map(|line| (line.clone(), size_m));
                let lesser = [&self.number, &self.area].into_iter().flatten();
                let lesser = lesser.map(|line| (line.clone(), size_m * LESSER_SHARE));
                let lines = name.chain(lesser).collect();
                layouts.push(Layout { lines, direction });
            }
        }
        layouts.retain(|layout| !layout.lines.is_empty());
        layouts
    }
}

impl Layout {
    fn height_m(&self) -> f64 {
        self.lines.iter().map(|(_, size_m)| size_m * LINE_EM).sum()
    }

    /// The size of its box on the sheet, with its margin.
    fn size(&self, board: &Board) -> DVec2 {
        let widths = self
            .lines
            .iter()
            .map(|(line, size_m)| width_em(line) * size_m);
        let size = DVec2::new(widths.fold(0.0, f64::max), self.height_m());
        self.direction.rotate(size).abs() + 2.0 * MARGIN_MM * board.millimetre_m
    }

    fn labels(&self, centre: DVec2) -> Vec<Mark> {
        let mut top_m = self.height_m() / 2.0;
        let mut marks = Vec::new();
        for (line, size_m) in &self.lines {
            let baseline_m = top_m - size_m * (LINE_EM + CAPITAL_EM) / 2.0;
            let at = centre + self.direction.perp() * baseline_m;
            marks.push(Mark::Text(Label {
                direction: self.direction,
                ..Label::new(line, at, Anchor::Middle, *size_m)
            }));
            top_m -= size_m * LINE_EM;
        }
        marks
    }
}
