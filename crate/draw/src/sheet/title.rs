//! The frame, the north arrow, the scale bar, the title block and the key of rooms.

use super::paper::{BORDER_MM, Format, PADDING_MM, STRIP_MM};
use crate::marks::{BLACK, GREY, Group, Mark, Pen, circle, width};
use crate::page::Page;
use crate::region::{closed, flat_bounds, rectangle};
use crate::scene::Scene;
use crate::shapes::Source;
use crate::text::{Anchor, LINE_EM, Label, one_line, width_em};
use crate::units::{FOOT_M, Units};
use glam::{DVec2, DVec3};
use oriel_coordinate::MapPlacement;
use oriel_ifc::{attr, class};

const BLOCK_WIDTH_MM: f64 = 104.0;

/// The block's right part, with the scale, the paper and the date.
const FACTS_WIDTH_MM: f64 = 28.0;

/// Text keeps this far from the lines of the block.
const INSET_MM: f64 = 2.5;

const SMALL_TEXT_MM: f64 = 2.1;
const TITLE_TEXT_MM: f64 = 4.2;

const ARROW_RADIUS_MM: f64 = 4.5;
const LONGEST_BAR_MM: f64 = 52.0;
const BAR_HEIGHT_MM: f64 = 1.4;

/// A line of the key is shrunk to this width.
const WIDEST_KEY_MM: f64 = 80.0;

/// Draws on a sheet in millimetres from its lower left corner.
pub(super) struct Margins<'a> {
    pub scene: &'a Scene<'a>,
    pub page: &'a Page,
    pub format: Format,
    /// That corner, in view coordinates.
    pub origin: DVec2,
    pub scale: f64,
}

/// How the key of rooms is set on paper of some width.
pub(super) struct KeyLayout {
    column_mm: f64,
    rows: usize,
}

impl KeyLayout {
    pub fn new(lines: &[String], paper_width_mm: f64) -> Self {
        let widest_em = lines.iter().map(|line| width_em(line)).fold(0.0, f64::max);
        let column_mm = (widest_em * SMALL_TEXT_MM).min(WIDEST_KEY_MM) + PADDING_MM;
        let columns = (paper_width_mm - 2.0 * BORDER_MM - PADDING_MM) / column_mm;
        Self {
            column_mm,
            rows: lines.len().div_ceil((columns as usize).max(1)),
        }
    }

    pub fn height_mm(&self) -> f64 {
        self.rows as f64 * SMALL_TEXT_MM * LINE_EM
    }
}

impl Margins<'_> {
    pub fn groups(&self, room_key: &[String], date: Option<&str>) -> Vec<Group> {
        let mut groups = vec![
            Group::new("title-block", self.title_block(date)),
            Group::new("scale-bar", self.scale_bar()),
            Group::new("north-arrow", self.north_arrow()),
            Group::new("room-key", self.room_key(room_key)),
        ];
        groups.retain(|group| !group.marks.is_empty());
        groups
    }

    fn length(&self, millimetres: f64) -> f64 {
        millimetres * self.scale / 1000.0
    }

    fn at(&self, x_mm: f64, y_mm: f64) -> DVec2 {
        self.origin + DVec2::new(self.length(x_mm), self.length(y_mm))
    }

    fn label(&self, text: &str, at: DVec2, anchor: Anchor, size_mm: f64) -> Label {
        Label::new(text, at, anchor, self.length(size_mm))
    }

    fn title_block(&self, date: Option<&str>) -> Vec<Mark> {
        let [right, top] = (self.format.size_mm - BORDER_MM).to_array();
        let (left, middle) = (right - BLOCK_WIDTH_MM, right - FACTS_WIDTH_MM);
        let (bottom, strip) = (BORDER_MM, BORDER_MM + STRIP_MM);
        let frame = flat_bounds([self.at(BORDER_MM, bottom), self.at(right, top)]);
        let rules = vec![
            vec![
                self.at(left, bottom),
                self.at(left, strip),
                self.at(right, strip),
            ],
            vec![self.at(middle, bottom), self.at(middle, strip)],
        ];
        let mut marks = vec![
            Mark::Lines(
                vec![closed(&rectangle(&frame))],
                Pen::new("frame", width::HEAVY_MM),
            ),
            Mark::Lines(rules, Pen::new("frame", width::MEDIUM_MM)),
        ];
        let sources = self.scene.sources;
        let files: Vec<_> = sources.iter().map(|source| source.name).collect();
        let size_mm = self.format.size_mm;
        let cut_to_size = || format!("{:.0} × {:.0} mm", size_mm.x, size_mm.y);
        let paper = self.format.paper.map_or_else(cut_to_size, |it| it.name());
        // Each row has its baseline, its size, its colour, and a text for each column.
        let rows = [
            (
                13.6,
                2.6,
                BLACK,
                [sources.first().map(project_name).unwrap_or_default(), paper],
            ),
            (
                7.2,
                TITLE_TEXT_MM,
                BLACK,
                [self.page.title.clone(), ratio(self.scale)],
            ),
            (
                2.2,
                SMALL_TEXT_MM,
                GREY,
                [files.join(", "), date.unwrap_or_default().into()],
            ),
        ];
        for (baseline_mm, size_mm, colour, texts) in rows {
            for (text, [from, to]) in texts.iter().zip([[left, middle], [middle, right]]) {
                let at = self.at(from + INSET_MM, bottom + baseline_mm);
                let label = self.label(text, at, Anchor::Start, size_mm);
                let label = label.within(self.length(to - from - 2.0 * INSET_MM));
                if !label.text.is_empty() {
                    marks.push(Mark::Text(Label { colour, ..label }));
                }
            }
        }
        marks
    }

    /// Five parts or four, each of a round length.
    fn scale_bar(&self) -> Vec<Mark> {
        let (unit_m, symbol) = match self.scene.units {
            Units::FeetAndInches => (FOOT_M, "ft"),
            _ => (1.0, "m"),
        };
        let longest = self.length(LONGEST_BAR_MM) / unit_m;
        let power = longest.log10().floor() as i32;
        let (step, parts) = match longest / 10f64.powi(power) {
            5.0.. => (1.0, 5),
            2.0.. => (0.5, 4),
            _ => (0.2, 5),
        };
        let step = step * 10f64.powi(power);
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let start = self.at(
            BORDER_MM + 2.0 * (PADDING_MM + ARROW_RADIUS_MM) + 3.0,
            BORDER_MM + 5.0,
        );
        let station = |part: u32| start + DVec2::X * step * unit_m * f64::from(part);
        let rise = DVec2::Y * self.length(BAR_HEIGHT_MM);
        let block = |from, to| rectangle(&flat_bounds([station(from), station(to) + rise]));
        let pen = Pen::new("symbol", width::THIN_MM);
        let mut marks = vec![Mark::Lines(vec![closed(&block(0, parts))], pen)];
        for part in 0..=parts {
            if part < parts && part.is_multiple_of(2) {
                marks.push(Mark::solid(block(part, part + 1), BLACK));
            }
            let mut text = format!("{:.decimals$}", step * f64::from(part));
            if part == parts {
                text = format!("{text} {symbol}");
            }
            let above = station(part) + rise * 1.7;
            marks.push(Mark::Text(self.label(
                &text,
                above,
                Anchor::Middle,
                SMALL_TEXT_MM,
            )));
        }
        marks
    }

    /// In a section or an elevation, it shows north as in a plan whose top is the direction of view.
    fn north_arrow(&self) -> Vec<Mark> {
        let Some(source) = self.scene.sources.first() else {
            return Vec::new();
        };
        let north = (self.page.view_from_shared * source.shared_from_model)
            .transform_vector3(north_of(source));
        let seen = if self.page.is_upright() {
            DVec2::new(north.x, -north.z)
        } else {
            north.truncate()
        };
        let radius = seen.normalize_or(DVec2::Y) * self.length(ARROW_RADIUS_MM);
        let centre = self.at(
            BORDER_MM + PADDING_MM + ARROW_RADIUS_MM,
            BORDER_MM + STRIP_MM / 2.0,
        );
        let needle = [[1.0, 0.0], [-0.8, 0.45], [-0.45, 0.0], [-0.8, -0.45]];
        let needle = needle.map(|corner| centre + radius.rotate(corner.into()));
        let ring = circle(centre, radius.length());
        vec![
            Mark::Lines(vec![ring], Pen::new("symbol", width::MEDIUM_MM)),
            Mark::solid(needle.into(), BLACK),
            Mark::Text(Label::centred(
                "N",
                centre + radius * 1.42,
                self.length(2.6),
            )),
        ]
    }

    fn room_key(&self, lines: &[String]) -> Vec<Mark> {
        let layout = KeyLayout::new(lines, self.format.size_mm.x);
        let mark = |(index, line): (usize, &String)| {
            let (column, row) = ((index / layout.rows) as f64, (index % layout.rows) as f64);
            let at = self.at(
                BORDER_MM + PADDING_MM + column * layout.column_mm,
                BORDER_MM + STRIP_MM + layout.height_mm() - row * SMALL_TEXT_MM * LINE_EM,
            );
            let label = self.label(line, at, Anchor::Start, SMALL_TEXT_MM);
            Mark::Text(label.within(self.length(WIDEST_KEY_MM)))
        };
        lines.iter().enumerate().map(mark).collect()
    }
}

fn ratio(scale: f64) -> String {
    if scale < 1.0 {
        format!("{}:1", (1.0 / scale) as f32)
    } else {
        format!("1:{scale}")
    }
}

/// A project's Name is often only its number, so both its names are given.
fn project_name(source: &Source) -> String {
    let project = source.model.all(class::IfcProject).next();
    let names = [attr::Name, attr::LongName].map(|name| project?.words(name));
    let mut names: Vec<_> = names
        .into_iter()
        .flatten()
        .map(|it| one_line(&it))
        .collect();
    names.dedup();
    names.join(" · ")
}

/// The north of the model's map, or else its true north, or else +Y.
fn north_of(source: &Source) -> DVec3 {
    if let Some(placement) = MapPlacement::of(source.model) {
        return placement
            .map_from_model
            .inverse()
            .transform_vector3(DVec3::Y);
    }
    let clockwise_rad = source.model.georeferencing().true_north.unwrap_or(0.0);
    DVec3::new(clockwise_rad.sin(), clockwise_rad.cos(), 0.0)
}
