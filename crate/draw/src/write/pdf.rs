//! PDF, with a page for each sheet.

use super::{Stroke, strokes};
use crate::chain::{Path, is_closed};
use crate::lettering::{Lettering, Piece, pieces, western_code};
use crate::marks::{Mark, Pen};
use crate::sheet::{Drawing, Sheet};
use crate::text::{Label, width_em};
use pdf_writer::types::{LineCapStyle, LineJoinStyle, TextRenderingMode};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

const POINTS_PER_MM: f64 = 72.0 / 25.4;

/// Readers refuse a page with a longer side, so a larger one counts in a larger unit.
const MAX_PAGE_UNITS: f64 = 14_400.0;

const FONT: Name = Name(b"F1");

/// From 0 to 10. Higher levels take far longer, and gain little on numbers.
const COMPRESSION: u8 = 3;

type Letterings<'a> = FxHashMap<&'a str, &'a Lettering>;

impl Drawing {
    /// The pieces of text for which [`Self::pdf`] needs a [`Lettering`].
    pub fn foreign_text(&self) -> Vec<String> {
        let mut foreign = BTreeSet::new();
        for group in self.sheets.iter().flat_map(Sheet::groups) {
            for mark in &group.marks {
                if let Mark::Text(label) = mark {
                    let pieces = pieces(&label.text).into_iter();
                    foreign.extend(pieces.filter(|it| !it.is_western).map(|it| it.text));
                }
            }
        }
        foreign.into_iter().collect()
    }

    /// All sheets as a PDF file. Where a piece has no lettering, `?` stands for what Helvetica lacks.
    pub fn pdf(&self, letterings: &[Lettering]) -> Vec<u8> {
        let is_sound = |it: &&Lettering| {
            it.width.is_finite() && it.outlines.iter().flatten().all(|it| it.is_finite())
        };
        let letterings = letterings.iter().filter(is_sound);
        let letterings: Letterings = letterings.map(|it| (it.text.as_str(), it)).collect();
        let mut next = Ref::new(1);
        let [catalog, tree, font, info, outline] = [(); 5].map(|()| next.bump());
        let mut ids = || -> Vec<_> { self.sheets.iter().map(|_| next.bump()).collect() };
        let (pages, contents, bookmarks) = (ids(), ids(), ids());

        let mut pdf = Pdf::new();
        let mut root = pdf.catalog(catalog);
        root.pages(tree).outlines(outline);
        // Otherwise most readers shrink the page to the printer's margins.
        root.viewer_preferences()
            .pair(Name(b"PrintScaling"), Name(b"None"));
        root.finish();
        pdf.pages(tree)
            .kids(pages.iter().copied())
            .count(pages.len() as i32);
        pdf.type1_font(font)
            .base_font(Name(b"Helvetica"))
            .encoding_predefined(Name(b"WinAnsiEncoding"));
        let titles: Vec<_> = self.sheets.iter().map(|it| it.title.as_str()).collect();
        pdf.document_info(info)
            .title(TextStr(&titles.join(", ")))
            .producer(TextStr("Oriel"));
        if let (Some(&first), Some(&last)) = (bookmarks.first(), bookmarks.last()) {
            pdf.outline(outline)
                .first(first)
                .last(last)
                .count(pages.len() as i32);
        }

        for (index, sheet) in self.sheets.iter().enumerate() {
            let size = sheet.format.size_mm * POINTS_PER_MM;
            let unit = (size.max_element() / MAX_PAGE_UNITS).ceil();
            let [width, height] = (size / unit).as_vec2().to_array();
            let mut page = pdf.page(pages[index]);
            page.parent(tree)
                .media_box(Rect::new(0.0, 0.0, width, height));
            page.contents(contents[index]);
            if unit > 1.0 {
                page.user_unit(unit as f32);
            }
            page.resources().fonts().pair(FONT, font);
            page.finish();

            let painted = paint(sheet, POINTS_PER_MM / unit, &letterings);
            let packed = miniz_oxide::deflate::compress_to_vec_zlib(&painted, COMPRESSION);
            pdf.stream(contents[index], &packed)
                .filter(Filter::FlateDecode);

            let mut bookmark = pdf.outline_item(bookmarks[index]);
            bookmark.title(TextStr(&sheet.title)).parent(outline);
            if let Some(before) = index.checked_sub(1) {
                bookmark.prev(bookmarks[before]);
            }
            if let Some(&after) = bookmarks.get(index + 1) {
                bookmark.next(after);
            }
            bookmark.dest().page(pages[index]).fit();
        }
        pdf.finish()
    }
}

/// The operators of one page, which count in millimetres.
struct Painter<'a> {
    sheet: &'a Sheet,
    letterings: &'a Letterings<'a>,
    content: Content,
}

fn paint(sheet: &Sheet, units_per_mm: f64, letterings: &Letterings) -> Vec<u8> {
    let mut painter = Painter {
        sheet,
        letterings,
        content: Content::new(),
    };
    let scale = units_per_mm as f32;
    painter
        .content
        .transform([scale, 0.0, 0.0, scale, 0.0, 0.0]);
    painter.content.set_line_cap(LineCapStyle::RoundCap);
    painter.content.set_line_join(LineJoinStyle::RoundJoin);
    for stroke in sheet
        .groups()
        .flat_map(|group| strokes(group, sheet.millimetre_m()))
    {
        match stroke {
            Stroke::Fill(region, [red, green, blue]) => {
                painter.content.set_fill_rgb(red, green, blue);
                painter.trace(&region.outline());
                painter.content.fill_even_odd();
            }
            Stroke::Lines(paths, pen) => painter.lines(&paths, &pen),
            Stroke::Text(label) => painter.label(label),
            Stroke::Share(_) => {}
        }
    }
    painter.content.finish().into_vec()
}

/// To a thousandth, which keeps the file short.
fn short(number: f64) -> f32 {
    ((number * 1000.0).round() / 1000.0) as f32
}

impl Painter<'_> {
    fn trace(&mut self, paths: &[Path]) {
        for path in paths {
            let is_closed = is_closed(path);
            for (index, &point) in path[..path.len() - usize::from(is_closed)]
                .iter()
                .enumerate()
            {
                let [x, y] = self.sheet.on_paper(point).to_array().map(short);
                if index == 0 {
                    self.content.move_to(x, y);
                } else {
                    self.content.line_to(x, y);
                }
            }
            if is_closed {
                self.content.close_path();
            }
        }
    }

    fn lines(&mut self, paths: &[Path], pen: &Pen) {
        let [red, green, blue] = pen.colour;
        self.content.set_stroke_rgb(red, green, blue);
        self.content.set_line_width(short(pen.width_mm));
        self.content
            .set_dash_pattern(pen.dashes_mm.iter().copied().map(short), 0.0);
        self.trace(paths);
        self.content.stroke();
    }

    fn label(&mut self, label: &Label) {
        let pieces = pieces(&label.text);
        let letterings = self.letterings;
        let lettering = |piece: &Piece| letterings.get(piece.text.as_str()).copied();
        let width =
            |piece: &Piece| lettering(piece).map_or(width_em(&piece.text) as f32, |it| it.width);
        let along = (label.direction * label.size_m / self.sheet.millimetre_m()).as_vec2();
        let at = self.sheet.on_paper(label.at).as_vec2();
        let [red, green, blue] = label.colour;
        self.content.save_state().set_fill_rgb(red, green, blue);
        self.content
            .transform([along.x, along.y, -along.y, along.x, at.x, at.y]);
        let mut left = -pieces.iter().map(width).sum::<f32>() * label.anchor.share() as f32;
        for piece in &pieces {
            match lettering(piece) {
                Some(lettering) => self.lettered(lettering, left),
                None => self.western(&piece.text, left, 1.0),
            }
            left += width(piece);
        }
        self.content.restore_state();
    }

    fn western(&mut self, text: &str, left: f32, stretch: f32) {
        let codes: Vec<_> = text
            .chars()
            .map(|it| western_code(it).unwrap_or(b'?'))
            .collect();
        self.content.begin_text().set_font(FONT, 1.0);
        self.content
            .set_text_matrix([stretch, 0.0, 0.0, 1.0, left, 0.0]);
        self.content.show(Str(&codes)).end_text();
    }

    /// Outlines, under invisible text that makes them searchable.
    fn lettered(&mut self, lettering: &Lettering, left: f32) {
        for outline in &lettering.outlines {
            for (index, &[x, y]) in outline.as_chunks::<2>().0.iter().enumerate() {
                let [x, y] = [left + x, y].map(|it| short(it.into()));
                if index == 0 {
                    self.content.move_to(x, y);
                } else {
                    self.content.line_to(x, y);
                }
            }
        }
        if lettering.outlines.iter().any(|outline| outline.len() > 1) {
            self.content.fill_nonzero();
        }
        self.content
            .begin_marked_content_with_properties(Name(b"Span"))
            .properties()
            .actual_text(TextStr(&lettering.text));
        let stand_in = "?".repeat(lettering.text.chars().count());
        self.content
            .set_text_rendering_mode(TextRenderingMode::Invisible);
        self.western(
            &stand_in,
            left,
            lettering.width / width_em(&stand_in) as f32,
        );
        self.content
            .set_text_rendering_mode(TextRenderingMode::Fill);
        self.content.end_marked_content();
    }
}
