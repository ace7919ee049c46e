//! Polylines, hatches and texts.

use super::tags::{Handle, Tags};
use super::{APPLICATION, PAPER_SPACE};
use crate::chain::{Path, is_closed};
use crate::cut::family;
use crate::hatch;
use crate::marks::{BLACK, Colour, Group, Mark, Pen, WHITE};
use crate::region::Region;
use crate::text::{Anchor, CAPITAL_EM, Label, one_line};
use crate::write::packed;
use glam::{DAffine2, DVec2};
use oriel_geometry::HatchLines;
use std::collections::{BTreeMap, BTreeSet};

/// The widths that DXF allows, in hundredths of a millimetre.
const LINE_WEIGHTS: [i32; 23] = [
    5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211,
];

/// The longest name of a layer, and the longest string of extended data.
const MAX_NAME_BYTES: usize = 255;

/// Writes entities, and notes the layers and the line types that they use.
pub(super) struct Entities {
    pub tags: Tags,
    pub layers: BTreeSet<String>,
    /// The name of each line type, by the bits of its dashes in the file's unit.
    pub line_types: BTreeMap<Vec<u64>, String>,
    pub next_handle: u32,
    /// The block that new entities go into.
    pub space: Handle,
    pub file_from_view: DAffine2,
    /// What a millimetre on paper stands for.
    pub millimetre_m: f64,
}

/// What the entities of a group have in common.
struct Common {
    layer: String,
    guid: Option<String>,
}

impl Entities {
    pub fn new_handle(&mut self) -> Handle {
        self.next_handle += 1;
        Handle(self.next_handle - 1)
    }

    pub fn add(&mut self, group: &Group) {
        let is_allowed = |it: &char| it.is_ascii_alphanumeric() || matches!(it, '_' | '-');
        let layer = family(&group.class).chars().filter(is_allowed);
        let guid = group
            .element
            .as_ref()
            .and_then(|it| it.link.guid.as_deref());
        let common = Common {
            layer: layer.take(MAX_NAME_BYTES).collect(),
            guid: guid
                .map(escaped)
                .filter(|guid| guid.len() <= MAX_NAME_BYTES),
        };
        for mark in &group.marks {
            match mark {
                Mark::Area(region, _) if region.is_empty() => {}
                Mark::Area(region, fill) => {
                    if let Some(colour) = fill.colour.filter(|&colour| colour != WHITE) {
                        self.hatch(&common, region, colour, &[]);
                    }
                    for lines in fill
                        .hatches
                        .chunk_by(|a, b| a.stroke.colour == b.stroke.colour)
                    {
                        self.hatch(
                            &common,
                            region,
                            lines[0].stroke.colour.unwrap_or(BLACK),
                            lines,
                        );
                    }
                }
                // A room's outline is of use in CAD, and a wall's share would double its outline.
                Mark::Share(region) if common.layer == "IfcSpace" => {
                    let pen = Pen::new("room", 0.0);
                    region
                        .outline()
                        .iter()
                        .for_each(|it| self.polyline(&common, it, &pen));
                }
                Mark::Share(_) => {}
                Mark::Lines(paths, pen) => {
                    paths.iter().for_each(|it| self.polyline(&common, it, pen))
                }
                Mark::Text(label) => self.text(&common, label),
            }
        }
    }

    fn length(&self, metres: f64) -> f64 {
        metres * self.file_from_view.matrix2.x_axis.length()
    }

    fn angle_degrees(&self, direction: DVec2) -> f64 {
        let turned = self.file_from_view.transform_vector2(direction);
        turned.to_angle().to_degrees()
    }

    fn begin(&mut self, kind: &str, common: &Common, colour: Colour) {
        let handle = self.new_handle();
        self.tags
            .object(kind, handle, self.space)
            .subclass("AcDbEntity");
        if self.space == PAPER_SPACE {
            self.tags.put(67, 1);
        }
        self.tags.put(8, &common.layer);
        if !self.layers.contains(&common.layer) {
            self.layers.insert(common.layer.clone());
        }
        // Black is left to the layer, so that it shows on a dark screen.
        if colour != BLACK {
            self.tags.put(420, packed(colour));
        }
    }

    fn end(&mut self, common: &Common) {
        if let Some(guid) = &common.guid {
            self.tags.put(1001, APPLICATION).put(1000, guid);
        }
    }

    fn line_weight(&mut self, width_mm: f64) {
        let hundredths = (width_mm * 100.0).round() as i32;
        let nearest = LINE_WEIGHTS
            .iter()
            .min_by_key(|&weight| (weight - hundredths).abs());
        self.tags.put(370, nearest.unwrap_or(&LINE_WEIGHTS[0]));
    }

    fn polyline(&mut self, common: &Common, path: &Path, pen: &Pen) {
        self.begin("LWPOLYLINE", common, pen.colour);
        if !pen.dashes_mm.is_empty() {
            let in_file = |length_mm: &f64| self.length(length_mm * self.millimetre_m);
            let dashes = pen
                .dashes_mm
                .iter()
                .map(in_file)
                .map(f64::to_bits)
                .collect();
            let new_name = format!("DASHES{}", self.line_types.len() + 1);
            self.tags
                .put(6, self.line_types.entry(dashes).or_insert(new_name));
        }
        self.line_weight(pen.width_mm);
        let is_closed = is_closed(path);
        let points = &path[..path.len() - usize::from(is_closed)];
        self.tags
            .subclass("AcDbPolyline")
            .put(90, points.len())
            .put(70, u8::from(is_closed));
        for &point in points {
            self.tags
                .point(10, self.file_from_view.transform_point2(point));
        }
        self.end(common);
    }

    /// Without lines, it is solid.
    fn hatch(&mut self, common: &Common, region: &Region, colour: Colour, lines: &[HatchLines]) {
        const POLYLINE: u8 = 2;
        const OUTER_POLYLINE: u8 = 3;
        self.begin("HATCH", common, colour);
        if let Some(first) = lines.first() {
            self.line_weight(hatch::pen(first, self.millimetre_m).width_mm);
        }
        let is_solid = lines.is_empty();
        self.tags.subclass("AcDbHatch").place(10, DVec2::ZERO);
        self.tags.put(210, 0).put(220, 0).put(230, 1);
        self.tags
            .put(2, if is_solid { "SOLID" } else { APPLICATION });
        self.tags
            .put(70, u8::from(is_solid))
            .put(71, 0)
            .put(91, region.rings().count());
        for (index, ring) in region
            .0
            .iter()
            .flat_map(|polygon| polygon.iter().enumerate())
        {
            self.tags
                .put(92, if index == 0 { OUTER_POLYLINE } else { POLYLINE });
            self.tags.put(72, 0).put(73, 1).put(93, ring.len());
            for &point in ring {
                self.tags
                    .point(10, self.file_from_view.transform_point2(point));
            }
            self.tags.put(97, 0);
        }
        // Islands alternate, and the pattern is predefined or custom.
        self.tags.put(75, 0).put(76, if is_solid { 1 } else { 2 });
        if !is_solid {
            self.tags
                .put(52, 0)
                .put(41, 1)
                .put(77, 0)
                .put(78, lines.len());
            let near = region.bounds().centre().truncate();
            lines.iter().for_each(|line| self.pattern_line(line, near));
        }
        self.tags.put(98, 0);
        self.end(common);
    }

    /// CAD programs draw a pattern badly far from its base, so that is moved near by whole steps.
    fn pattern_line(&mut self, line: &HatchLines, near: DVec2) {
        let stride = line.direction.rotate(line.step);
        let steps = (line.direction.perp_dot(near - line.start) / line.step.y).round();
        let mut base = line.start + stride * steps;
        let period_m = Some(hatch::period_m(line))
            .filter(|&it| it > 0.0)
            .unwrap_or(line.step.y);
        base += line.direction * (line.direction.dot(near - base) / period_m).round() * period_m;
        let base = self.file_from_view.transform_point2(base);
        let stride = self.file_from_view.transform_vector2(stride);
        self.tags.real(53, self.angle_degrees(line.direction));
        self.tags
            .real(43, base.x)
            .real(44, base.y)
            .real(45, stride.x)
            .real(46, stride.y);
        self.tags.put(79, 2 * line.stroke.dashes_m.len());
        for &[drawn, skipped] in &line.stroke.dashes_m {
            self.tags.real(49, self.length(drawn.into()));
            self.tags.real(49, -self.length(skipped.into()));
        }
    }

    fn text(&mut self, common: &Common, label: &Label) {
        let at = self.file_from_view.transform_point2(label.at);
        let (height, degrees) = (
            self.length(label.size_m * CAPITAL_EM),
            self.angle_degrees(label.direction),
        );
        let alignment = match label.anchor {
            Anchor::Start => 0,
            Anchor::Middle => 1,
            Anchor::End => 2,
        };
        self.begin("TEXT", common, label.colour);
        self.tags
            .subclass("AcDbText")
            .place(10, at)
            .real(40, height);
        self.tags.put(1, escaped(&label.text)).real(50, degrees);
        self.tags
            .put(72, alignment)
            .place(11, at)
            .subclass("AcDbText");
        self.end(common);
    }
}

/// `^`, `%%` and `\U+` begin control codes.
fn escaped(text: &str) -> String {
    let text = one_line(text).replace('^', "^ ").replace("%%", "%%%%%%");
    text.replace("\\U+", "\\U+005CU+")
        .replace("\\M+", "\\U+005CM+")
}
