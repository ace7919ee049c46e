//! SVG, in millimetres. It has attributes and no style sheet, so a page's own rules can restyle it.

use super::{Stroke, css, push_number, strokes};
use crate::chain::{Path, is_closed};
use crate::marks::{Group, Pen};
use crate::message::DrawError;
use crate::sheet::{Drawing, Sheet};
use crate::text::{Anchor, Label, one_line};

/// Points are given to a micrometre on paper.
const DECIMALS: u32 = 3;

impl Drawing {
    /// The sheet as an SVG file.
    pub fn svg(&self) -> Result<Vec<u8>, DrawError> {
        let sheet = self.only_sheet()?;
        let mut svg = Svg {
            sheet,
            text: String::new(),
        };
        let [width, height] = sheet.format.size_mm.to_array();
        svg.text += &format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
             <svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" \
             viewBox=\"0 0 {width} {height}\" data-scale=\"{}\" fill=\"none\" fill-rule=\"evenodd\" \
             stroke-linecap=\"round\" stroke-linejoin=\"round\" xml:space=\"preserve\" \
             font-family=\"Helvetica, Arial, sans-serif\">\n\
             <title>{}</title>\n\
             <rect class=\"paper\" width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>\n",
            sheet.scale,
            escaped(&sheet.title),
        );
        sheet.groups().for_each(|group| svg.group(group));
        svg.text += "</svg>\n";
        Ok(svg.text.into_bytes())
    }
}

struct Svg<'a> {
    sheet: &'a Sheet,
    text: String,
}

impl Svg<'_> {
    fn group(&mut self, group: &Group) {
        self.text += "<g";
        self.attribute("class", &group.class);
        if let Some(owner) = &group.element {
            if let Some(guid) = &owner.link.guid {
                self.attribute("data-guid", guid);
            }
            self.attribute("data-id", &owner.link.id.to_string());
            self.attribute("data-model", &owner.source.to_string());
            if let Some(name) = &owner.link.name {
                self.attribute("data-name", name);
            }
        }
        self.text += ">\n";
        for stroke in strokes(group, self.sheet.millimetre_m()) {
            match stroke {
                Stroke::Fill(region, colour) => {
                    self.begin_path("fill", &region.outline());
                    self.attribute("fill", &css(colour));
                }
                Stroke::Share(region) => {
                    self.begin_path("shape", &region.outline());
                    self.attribute("pointer-events", "fill");
                }
                Stroke::Lines(paths, pen) => {
                    self.begin_path(pen.role, &paths);
                    self.pen(&pen);
                }
                Stroke::Text(label) => {
                    self.label(label);
                    continue;
                }
            }
            self.text += "/>\n";
        }
        self.text += "</g>\n";
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.text
            .extend([" ", name, "=\"", &escaped(&one_line(value)), "\""]);
    }

    fn numbers(&mut self, name: &str, numbers: &[f64]) {
        self.text.extend([" ", name, "=\""]);
        for (index, &number) in numbers.iter().enumerate() {
            self.text.extend((index > 0).then_some(' '));
            push_number(&mut self.text, number, DECIMALS);
        }
        self.text.push('"');
    }

    fn begin_path(&mut self, class: &str, paths: &[Path]) {
        self.text.extend(["<path class=\"", class, "\" d=\""]);
        for path in paths {
            let is_closed = is_closed(path);
            for (index, &point) in path[..path.len() - usize::from(is_closed)]
                .iter()
                .enumerate()
            {
                let point = self.sheet.on_screen(point);
                self.text.push(if index == 0 { 'M' } else { 'L' });
                push_number(&mut self.text, point.x, DECIMALS);
                self.text.push(' ');
                push_number(&mut self.text, point.y, DECIMALS);
            }
            self.text.extend(is_closed.then_some('Z'));
        }
        self.text.push('"');
    }

    fn pen(&mut self, pen: &Pen) {
        self.attribute("stroke", &css(pen.colour));
        self.numbers("stroke-width", &[pen.width_mm]);
        if !pen.dashes_mm.is_empty() {
            self.numbers("stroke-dasharray", &pen.dashes_mm);
        }
    }

    fn label(&mut self, label: &Label) {
        let at = self.sheet.on_screen(label.at);
        self.text += "<text";
        self.numbers("x", &[at.x]);
        self.numbers("y", &[at.y]);
        self.numbers("font-size", &[label.size_m / self.sheet.millimetre_m()]);
        self.attribute("fill", &css(label.colour));
        match label.anchor {
            Anchor::Start => {}
            Anchor::Middle => self.attribute("text-anchor", "middle"),
            Anchor::End => self.attribute("text-anchor", "end"),
        }
        let degrees = -label.direction.to_angle().to_degrees();
        if degrees != 0.0 {
            self.attribute(
                "transform",
                &format!("rotate({degrees:.3} {:.3} {:.3})", at.x, at.y),
            );
        }
        self.text.extend([">", &escaped(&label.text), "</text>\n"]);
    }
}

fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ => escaped.push(character),
        }
    }
    escaped
}
