//! The file formats, and the figures that a page paints itself.

mod dxf;
pub mod figures;
mod pdf;
mod svg;

use crate::chain::Path;
use crate::hatch;
use crate::marks::{Colour, Group, Mark, Pen};
use crate::region::Region;
use crate::text::Label;
use std::borrow::Cow;

/// What is left of a mark once its hatch is lines.
enum Stroke<'a> {
    Fill(&'a Region, Colour),
    Share(&'a Region),
    Lines(Cow<'a, [Path]>, Cow<'a, Pen>),
    Text(&'a Label),
}

fn strokes(group: &Group, millimetre_m: f64) -> Vec<Stroke<'_>> {
    let mut strokes = Vec::new();
    for mark in &group.marks {
        match mark {
            Mark::Area(region, fill) => {
                strokes.extend(fill.colour.map(|colour| Stroke::Fill(region, colour)));
                for lines in &fill.hatches {
                    let pen = Cow::Owned(hatch::pen(lines, millimetre_m));
                    strokes.push(Stroke::Lines(hatch::lines(region, lines).into(), pen));
                }
            }
            Mark::Share(region) => strokes.push(Stroke::Share(region)),
            Mark::Lines(paths, pen) => {
                strokes.push(Stroke::Lines(paths.into(), Cow::Borrowed(pen)))
            }
            Mark::Text(label) => strokes.push(Stroke::Text(label)),
        }
    }
    strokes.retain(|stroke| match stroke {
        Stroke::Fill(region, _) | Stroke::Share(region) => !region.is_empty(),
        Stroke::Lines(paths, _) => !paths.is_empty(),
        Stroke::Text(label) => !label.text.is_empty(),
    });
    strokes
}

/// A colour as 0xRRGGBB.
fn packed(colour: Colour) -> u32 {
    let [red, green, blue] = colour.map(|channel| (channel * 255.0).round() as u8);
    u32::from_be_bytes([0, red, green, blue])
}

fn css(colour: Colour) -> String {
    format!("#{:06x}", packed(colour))
}

/// Appends a number with at most so many decimals. It is many times faster than `format!`.
fn push_number(text: &mut String, number: f64, decimals: u32) {
    let scaled = (number * 10f64.powi(decimals as i32)).round() as i64;
    if scaled < 0 {
        text.push('-');
    }
    let mut digits = [b'0'; 24];
    let (mut rest, mut count) = (scaled.unsigned_abs(), 0);
    while rest > 0 {
        digits[count] = b'0' + (rest % 10) as u8;
        rest /= 10;
        count += 1;
    }
    let (fraction, whole) = digits[..count.max(decimals as usize + 1)].split_at(decimals as usize);
    text.extend(whole.iter().rev().map(|&digit| char::from(digit)));
    if let Some(last) = fraction.iter().position(|&digit| digit != b'0') {
        text.push('.');
        text.extend(
            fraction[last..]
                .iter()
                .rev()
                .map(|&digit| char::from(digit)),
        );
    }
}
