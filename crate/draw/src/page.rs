//! Turns the view that is asked for into the frame of each sheet.

use crate::message::DrawError;
use crate::options::{DrawingSide, DrawingView};
use crate::scene::Scene;
use crate::shapes::Source;
use glam::{DAffine3, DMat3, DVec3};
use oriel_ifc::{Entity, attr, class};
use oriel_inspect::{elevation_m, label};

/// As on most drawings, the cut goes through windows and over furniture.
const USUAL_CUT_HEIGHT_M: f64 = 1.2;

/// A plan shows steps, terraces and the ground down to this far below its floor.
const BELOW_FLOOR_M: f64 = 1.0;

/// The plane is moved this far towards the eye, so that a face which lies in it is seen whole.
const PLANE_CLEARANCE_M: f64 = 1e-4;

/// An elevation cuts the ground this far in front of what is built.
const ELEVATION_CLEARANCE_M: f64 = 0.05;

/// Storeys of different models that are this close in height are one level.
pub(crate) const SAME_LEVEL_M: f64 = 0.3;

/// A view whose direction is within this of the vertical is level, and of the horizontal upright.
const SQUARE_RAD: f64 = 1e-6;

/// Deeper than any model.
const ENDLESS_M: f64 = 1e12;

const MAX_SHEETS: usize = 500;
const MAX_LISTED_STOREYS: usize = 200;

/// A storey, and the height of its floor in shared coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Storey<'a> {
    pub source: usize,
    pub entity: Entity<'a>,
    pub floor_m: f64,
}

/// What one sheet looks at.
pub(crate) struct Page {
    pub title: String,
    pub view_from_shared: DAffine3,
    pub depth_m: f64,
    /// For the plan of a storey, the height of its floor.
    pub floor_m: Option<f64>,
    pub is_elevation: bool,
}

impl Page {
    /// The view's origin is the point of the plane that is nearest to the shared origin. So a plan
    /// keeps the model's X and Y, and a section its Z.
    fn new(title: String, to_eye: DVec3, offset_m: f64, depth_m: Option<f64>) -> Self {
        let right = if to_eye.truncate().length() < SQUARE_RAD {
            DVec3::X
        } else {
            DVec3::Z.cross(to_eye).normalize()
        };
        let turn = DMat3::from_cols(right, to_eye.cross(right), to_eye).transpose();
        let shift = DVec3::NEG_Z * (offset_m + PLANE_CLEARANCE_M);
        Self {
            title,
            view_from_shared: DAffine3::from_mat3_translation(turn, shift),
            depth_m: depth_m.map_or(ENDLESS_M, |it| it.min(ENDLESS_M) + 2.0 * PLANE_CLEARANCE_M),
            floor_m: None,
            is_elevation: false,
        }
    }

    /// Whether it looks straight down or up.
    pub fn is_level(&self) -> bool {
        self.view_from_shared.matrix3.z_axis.truncate().length() < SQUARE_RAD
    }

    /// Whether its Y is the height.
    pub fn is_upright(&self) -> bool {
        self.view_from_shared.matrix3.z_axis.z.abs() < SQUARE_RAD
    }
}

/// The storeys of all models, from the lowest up.
pub(crate) fn storeys<'a>(sources: &[Source<'a>]) -> Vec<Storey<'a>> {
    let mut storeys = Vec::new();
    for (position, source) in sources.iter().enumerate() {
        for entity in source.model.all(class::IfcBuildingStorey) {
            let floor = DVec3::Z * elevation_m(entity.in_own_units());
            storeys.push(Storey {
                source: position,
                entity,
                floor_m: source.shared_from_model.transform_point3(floor).z,
            });
        }
    }
    storeys.retain(|storey| storey.floor_m.abs() < ENDLESS_M);
    storeys.sort_by(|a, b| a.floor_m.total_cmp(&b.floor_m));
    storeys
}

/// One storey for each level. The first model's stands for those of the others.
pub(crate) fn levels<'a>(storeys: &[Storey<'a>]) -> Vec<Storey<'a>> {
    let mut levels: Vec<Storey> = Vec::new();
    for &storey in storeys {
        match levels.last_mut() {
            Some(last) if last.floor_m == storey.floor_m => {}
            Some(last)
                if last.source != storey.source && storey.floor_m - last.floor_m < SAME_LEVEL_M =>
            {
                if storey.source < last.source {
                    *last = storey;
                }
            }
            _ => levels.push(storey),
        }
    }
    levels
}

pub(crate) fn pages(scene: &Scene) -> Result<Vec<Page>, DrawError> {
    let options = scene.options;
    let mut pages = match &options.view {
        DrawingView::Plan { .. } | DrawingView::AllPlans if scene.storeys.is_empty() => {
            return Err(DrawError::NoStoreys);
        }
        DrawingView::Plan { storey, model } => {
            vec![plan(scene, find_storey(scene, storey, *model)?)]
        }
        DrawingView::AllPlans => {
            let levels = levels(&scene.storeys);
            if levels.len() > MAX_SHEETS {
                return Err(DrawError::DrawingTooComplex);
            }
            levels.into_iter().map(|it| plan(scene, it)).collect()
        }
        DrawingView::Section { point, normal } => {
            let to_eye = DVec3::from(*normal).normalize();
            let offset_m = to_eye.dot(DVec3::from(*point));
            let title = section_title(scene, to_eye, DVec3::from(*point));
            vec![Page::new(title, to_eye, offset_m, options.depth)]
        }
        DrawingView::Elevation(side) => vec![elevation(scene, *side)],
    };
    if let (Some(title), [page]) = (&options.title, &mut pages[..]) {
        page.title.clone_from(title);
    }
    Ok(pages)
}

fn plan(scene: &Scene, storey: Storey) -> Page {
    let cut_height_m = scene.options.cut_height.unwrap_or(USUAL_CUT_HEIGHT_M);
    let usual_depth_m = cut_height_m.max(0.0) + BELOW_FLOOR_M;
    let depth_m = scene.options.depth.unwrap_or(usual_depth_m);
    let cut_m = storey.floor_m + cut_height_m;
    Page {
        floor_m: Some(storey.floor_m),
        ..Page::new(label(storey.entity), DVec3::Z, cut_m, Some(depth_m))
    }
}

fn section_title(scene: &Scene, to_eye: DVec3, point: DVec3) -> String {
    let axis = to_eye.abs().max_position();
    if to_eye[axis].abs() < 1.0 - SQUARE_RAD {
        return "Section".into();
    }
    let name = ["X", "Y", "Z"][axis];
    format!("Section at {name} = {}", scene.units.length(point[axis]))
}

fn elevation(scene: &Scene, side: DrawingSide) -> Page {
    let (title, to_eye) = match side {
        DrawingSide::North => ("North elevation", DVec3::Y),
        DrawingSide::East => ("East elevation", DVec3::X),
        DrawingSide::South => ("South elevation", DVec3::NEG_Y),
        DrawingSide::West => ("West elevation", DVec3::NEG_X),
        DrawingSide::Top => ("View from above", DVec3::Z),
        DrawingSide::Bottom => ("View from below", DVec3::NEG_Z),
    };
    let [built, all] = scene.bounds(&DAffine3::IDENTITY);
    let in_view = if side == DrawingSide::Top { all } else { built };
    let front_m = in_view
        .non_empty()
        .map_or(0.0, |bounds| bounds.span_along(DVec3::ZERO, to_eye).1);
    let offset_m = front_m + ELEVATION_CLEARANCE_M;
    Page {
        is_elevation: true,
        ..Page::new(title.into(), to_eye, offset_m, scene.options.depth)
    }
}

/// By its name or its GUID, then by its id, and then by either of its names in any case.
fn find_storey<'a>(
    scene: &Scene<'a>,
    wanted: &str,
    source: Option<usize>,
) -> Result<Storey<'a>, DrawError> {
    let mut storeys = scene.storeys.clone();
    storeys.retain(|storey| source.is_none_or(|source| source == storey.source));
    let id = wanted.trim_start_matches('#').parse::<u32>().ok();
    let lower_case = wanted.trim().to_lowercase();
    let is_exact = |storey: Entity| {
        let names = [attr::Name, attr::GlobalId].map(|name| storey.words(name));
        names.iter().flatten().any(|name| name == wanted)
    };
    let has_id = |storey: Entity| Some(storey.id()) == id;
    let is_alike = |storey: Entity| {
        let names = [attr::Name, attr::LongName].map(|name| storey.words(name));
        names
            .iter()
            .flatten()
            .any(|it| it.to_lowercase() == lower_case)
    };
    let tests: [&dyn Fn(Entity) -> bool; 3] = [&is_exact, &has_id, &is_alike];
    let found = tests.into_iter().find_map(|test| {
        let matching = storeys.iter().filter(|storey| test(storey.entity));
        matching.min_by_key(|storey| storey.source).copied()
    });
    found.ok_or_else(|| {
        let listed = storeys.iter().take(MAX_LISTED_STOREYS);
        let mut names: Vec<_> = listed.map(|it| format!("“{}”", label(it.entity))).collect();
        names.dedup();
        if storeys.len() > MAX_LISTED_STOREYS {
            names.push("…".into());
        }
        DrawError::UnknownStorey {
            name: wanted.into(),
            storeys: names.join(", "),
        }
    })
}
