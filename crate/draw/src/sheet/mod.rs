//! Puts each view on a sheet of paper, at a true scale.

mod paper;
mod title;

use crate::marks::Group;
use crate::message::{DrawError, DrawingNotice};
use crate::options::Paper;
use crate::projection::Projection;
use crate::scene::Scene;
use crate::symbols::{Content, compose};
use glam::{DAffine3, DMat4, DVec2, DVec3};
use oriel_coordinate::MapPlacement;
use oriel_kernel::{Bounds, Budget};
use paper::{Format, STRIP_MM, formats, needed_mm, scales};
use serde::Serialize;
use title::{KeyLayout, Margins};

/// One sheet or more, all on the same paper and at the same scale.
pub struct Drawing {
    pub(crate) sheets: Vec<Sheet>,
    /// The first model's unit of length.
    pub(crate) unit_m: f64,
    /// Where the shared coordinates lie on the map.
    pub(crate) map: Option<MapPlacement>,
}

pub(crate) struct Sheet {
    pub title: String,
    /// 100 for 1:100.
    pub scale: f64,
    pub format: Format,
    /// The paper's lower left corner, in view coordinates.
    pub origin: DVec2,
    pub view_from_shared: DAffine3,
    pub is_level: bool,
    /// What is at full size in the model.
    pub content: Vec<Group>,
    /// The frame, and what stands below the drawing.
    pub margins: Vec<Group>,
    pub notices: Vec<DrawingNotice>,
}

/// What one sheet of a drawing is.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub struct SheetSummary {
    /// The name of its storey, or of its view.
    pub title: String,
    /// 100 for 1:100.
    pub scale: f64,
    /// The name of its paper, unless it is cut to the size of the drawing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paper: Option<String>,
    /// In millimetres.
    pub width: f64,
    /// In millimetres.
    pub height: f64,
    /// Takes a point of the sheet to the plane of its cut: 4×4, by columns. The sheet's points are
    /// in millimetres from its top left corner, as in its SVG.
    pub model_from_sheet: [f64; 16],
    /// What it leaves out or simplifies.
    pub notices: Vec<DrawingNotice>,
}

impl Drawing {
    /// A summary of each sheet.
    pub fn summaries(&self) -> Vec<SheetSummary> {
        self.sheets.iter().map(Sheet::summary).collect()
    }

    pub(crate) fn only_sheet(&self) -> Result<&Sheet, DrawError> {
        match &self.sheets[..] {
            [sheet] => Ok(sheet),
            _ => Err(DrawError::OneSheetOnly),
        }
    }
}

impl Sheet {
    /// What a millimetre on paper stands for.
    pub fn millimetre_m(&self) -> f64 {
        self.scale / 1000.0
    }

    /// In millimetres from the lower left corner.
    pub fn on_paper(&self, point: DVec2) -> DVec2 {
        (point - self.origin) / self.millimetre_m()
    }

    /// In millimetres from the top left corner.
    pub fn on_screen(&self, point: DVec2) -> DVec2 {
        let on_paper = self.on_paper(point);
        on_paper.with_y(self.format.size_mm.y - on_paper.y)
    }

    pub fn groups(&self) -> impl Iterator<Item = &Group> {
        self.content.iter().chain(&self.margins)
    }

    fn summary(&self) -> SheetSummary {
        let size_mm = self.format.size_mm;
        let top_left = self.origin + DVec2::Y * size_mm.y * self.millimetre_m();
        let view_from_sheet = DAffine3::from_translation(top_left.extend(0.0))
            * DAffine3::from_scale(DVec3::new(1.0, -1.0, 1.0) * self.millimetre_m());
        SheetSummary {
            title: self.title.clone(),
            scale: self.scale,
            paper: self.format.paper.map(Paper::name),
            width: size_mm.x,
            height: size_mm.y,
            model_from_sheet: DMat4::from(self.view_from_shared.inverse() * view_from_sheet)
                .to_cols_array(),
            notices: self.notices.clone(),
        }
    }
}

/// The contents of all sheets at one scale.
struct Draft {
    scale: f64,
    contents: Vec<Content>,
    /// Around all of them, so that the plans of storeys lie over each other.
    extent: Bounds,
}

impl Draft {
    fn key_mm(&self, paper_width_mm: f64) -> f64 {
        let height = |it: &Content| KeyLayout::new(&it.room_key, paper_width_mm).height_mm();
        self.contents.iter().map(height).fold(0.0, f64::max)
    }

    fn needed_mm(&self, paper_width_mm: f64) -> DVec2 {
        needed_mm(
            size_mm(&self.extent, self.scale),
            self.key_mm(paper_width_mm),
        )
    }
}

fn size_mm(extent: &Bounds, scale: f64) -> DVec2 {
    extent
        .non_empty()
        .map_or(DVec2::ZERO, |it| it.size().truncate() * 1000.0 / scale)
}

pub(crate) fn lay_out(
    scene: &Scene,
    projections: &[Projection],
    date: Option<&str>,
    budget: &Budget,
) -> Result<Drawing, DrawError> {
    let (draft, format) = fit(scene, projections, budget)?;
    let centre = draft
        .extent
        .non_empty()
        .map_or(DVec2::ZERO, |it| it.centre().truncate());
    let below_mm = STRIP_MM + draft.key_mm(format.size_mm.x);
    let centre_mm = (format.size_mm + DVec2::Y * below_mm) / 2.0;
    let origin = centre - centre_mm * draft.scale / 1000.0;
    let mut sheets = Vec::new();
    for (content, Projection { page, .. }) in draft.contents.into_iter().zip(projections) {
        let margins = Margins {
            scene,
            page,
            format,
            origin,
            scale: draft.scale,
        };
        sheets.push(Sheet {
            title: crate::text::one_line(&page.title),
            scale: draft.scale,
            format,
            origin,
            view_from_shared: page.view_from_shared,
            is_level: page.is_level(),
            margins: if scene.options.is_cut_only() {
                Vec::new()
            } else {
                margins.groups(&content.room_key, date)
            },
            content: content.groups,
            notices: content.notices.finish(),
        });
    }
    let first = scene.sources.first().map(|source| source.model);
    Ok(Drawing {
        sheets,
        unit_m: first.map_or(1.0, |model| model.scale().metres),
        map: first.and_then(MapPlacement::of),
    })
}

/// The largest of the scales at which the drawing fits one of the papers.
fn fit(
    scene: &Scene,
    projections: &[Projection],
    budget: &Budget,
) -> Result<(Draft, Format), DrawError> {
    let options = scene.options;
    let formats = formats(options);
    let scales = scales(options);
    let draft = |scale: f64| -> Result<Draft, DrawError> {
        let contents = projections
            .iter()
            .map(|it| compose(scene, it, scale, budget));
        let contents: Vec<_> = contents.collect::<Result<_, _>>()?;
        let groups = contents.iter().flat_map(|content| &content.groups);
        Ok(Draft {
            scale,
            extent: Bounds::around(groups.map(Group::bounds)),
            contents,
        })
    };
    let fitting = |needed_mm: &dyn Fn(f64) -> DVec2| {
        let holds = |format: &&Format| needed_mm(format.size_mm.x).cmple(format.size_mm).all();
        formats.iter().find(holds).copied()
    };
    let seen = Bounds::around(projections.iter().map(|it| it.extent));
    let (&smallest, larger) = scales.split_last().expect("there is always a scale");
    for &scale in larger {
        // Symbols only add to what is seen, so most scales fail before they are drafted.
        if fitting(&|_| needed_mm(size_mm(&seen, scale), 0.0)).is_some() {
            let draft = draft(scale)?;
            if let Some(format) = fitting(&|width_mm| draft.needed_mm(width_mm)) {
                return Ok((draft, format));
            }
        }
    }
    let draft = draft(smallest)?;
    if let Some(format) = fitting(&|width_mm| draft.needed_mm(width_mm)) {
        return Ok((draft, format));
    }
    let least_mm = formats[0].size_mm;
    let size_mm = draft
        .needed_mm(draft.needed_mm(least_mm.x).x.max(least_mm.x))
        .ceil();
    match options.paper {
        Some(paper) => Err(DrawError::DrawingDoesNotFit {
            scale: smallest,
            width: size_mm.x,
            height: size_mm.y,
            paper: paper.name(),
        }),
        None => {
            let size_mm = size_mm.max(least_mm);
            Ok((
                draft,
                Format {
                    paper: None,
                    size_mm,
                },
            ))
        }
    }
}
