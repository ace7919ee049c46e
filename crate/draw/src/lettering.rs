//! Text that the standard fonts of PDF cannot set.
//!
//! A line is parted into *pieces*, in the order in which they are seen. Western pieces are set in
//! Helvetica. The others are drawn as outlines, which the host gets from a font file with [`letter`]
//! or, in a browser, from a canvas. So no font has to be shipped.

use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder, fonts_in_collection};
use rustybuzz::{Face, UnicodeBuffer};
use serde::{Deserialize, Serialize};
use unicode_bidi::BidiInfo;

/// The characters of Windows-1252 from 0x80 to 0x9F. It has none at the places of the zeros.
const WINDOWS_EXTRAS: &str = "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";

/// The most faces of a collection that are tried.
const MAX_FACES: u32 = 16;

/// A curve of a glyph is drawn as so many lines.
const STEPS_PER_CURVE: u16 = 5;

/// The shape of a piece of text. Lengths are in ems, from the start of its baseline, with Y up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields)]
pub struct Lettering {
    /// The piece.
    pub text: String,
    /// How far it advances.
    pub width: f32,
    /// Closed polygons, each as X and Y in turn. What they wind around is filled.
    pub outlines: Vec<Vec<f32>>,
}

/// A part of a line that runs in one direction.
pub(crate) struct Piece {
    pub text: String,
    pub is_western: bool,
}

/// A character's code in Windows-1252.
pub(crate) fn western_code(character: char) -> Option<u8> {
    match character {
        ' '..='~' | '\u{a0}'..='\u{ff}' => Some(character as u8),
        '\0' => None,
        _ => WINDOWS_EXTRAS
            .chars()
            .zip(0x80..)
            .find(|it| it.0 == character)
            .map(|it| it.1),
    }
}

/// The pieces of a line, from left to right. Each foreign word is one, so that it is in one font
/// and the next may be in another.
pub(crate) fn pieces(line: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let bidi = BidiInfo::new(line, None);
    for paragraph in &bidi.paragraphs {
        let (levels, runs) = bidi.visual_runs(paragraph, paragraph.range.clone());
        for run in runs {
            let mut of_run: Vec<Piece> = Vec::new();
            let spaced = line[run.clone()]
                .split(' ')
                .flat_map(|word| [" ", word])
                .skip(1);
            for word in spaced.filter(|word| !word.is_empty()) {
                let is_western = word.chars().all(|it| western_code(it).is_some());
                match of_run.last_mut() {
                    Some(last) if last.is_western && is_western => last.text.push_str(word),
                    _ => of_run.push(Piece {
                        text: word.into(),
                        is_western,
                    }),
                }
            }
            if levels[run.start].is_rtl() {
                of_run.reverse();
            }
            pieces.extend(of_run);
        }
    }
    pieces
}

/// Shapes those of some pieces for which a TrueType or OpenType file has every glyph.
pub fn letter(font: &[u8], pieces: &[String]) -> Vec<Lettering> {
    let face_count = fonts_in_collection(font).unwrap_or(1).min(MAX_FACES);
    let faces: Vec<_> = (0..face_count)
        .filter_map(|it| Face::from_slice(font, it))
        .collect();
    let lettering = |piece: &String| faces.iter().find_map(|face| shape(face, piece));
    pieces.iter().filter_map(lettering).collect()
}

fn shape(face: &Face, text: &str) -> Option<Lettering> {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(text);
    let glyphs = rustybuzz::shape(face, &[], buffer);
    let mut tracer = Tracer {
        outlines: Vec::new(),
        origin: [0.0; 2],
        last: [0.0; 2],
        units_per_em: face.units_per_em() as f32,
    };
    let mut advance = 0.0;
    for (glyph, position) in glyphs.glyph_infos().iter().zip(glyphs.glyph_positions()) {
        // Glyph 0 stands for a character that the font lacks.
        let id = u16::try_from(glyph.glyph_id).ok().filter(|&id| id != 0)?;
        tracer.origin = [advance + position.x_offset as f32, position.y_offset as f32];
        face.outline_glyph(GlyphId(id), &mut tracer);
        advance += position.x_advance as f32;
    }
    // A font of bitmaps has no outlines.
    (!tracer.outlines.is_empty()).then(|| Lettering {
        text: text.into(),
        width: advance / tracer.units_per_em,
        outlines: tracer.outlines,
    })
}

/// Collects the outlines of glyphs. Its fields are in the font's units.
struct Tracer {
    outlines: Vec<Vec<f32>>,
    origin: [f32; 2],
    last: [f32; 2],
    units_per_em: f32,
}

impl Tracer {
    /// Draws the Bézier curve from the last point through some control points.
    fn curve(&mut self, controls: &[[f32; 2]]) {
        let start = self.last;
        for step in 1..=STEPS_PER_CURVE {
            let share = f32::from(step) / f32::from(STEPS_PER_CURVE);
            let mut points = [&[start], controls].concat();
            while points.len() > 1 {
                let between =
                    |it: &[[f32; 2]]| [0, 1].map(|i| it[0][i] + (it[1][i] - it[0][i]) * share);
                points = points.windows(2).map(between).collect();
            }
            self.line_to(points[0][0], points[0][1]);
        }
    }
}

impl OutlineBuilder for Tracer {
    fn move_to(&mut self, x: f32, y: f32) {
        self.outlines.push(Vec::new());
        self.line_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.last = [x, y];
        if let Some(outline) = self.outlines.last_mut() {
            outline
                .extend([x + self.origin[0], y + self.origin[1]].map(|it| it / self.units_per_em));
        }
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.curve(&[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.curve(&[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {}
}
