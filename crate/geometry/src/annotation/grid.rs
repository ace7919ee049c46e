//! IfcGrid: its axes, each with its tag in a bubble at both ends.

use super::{Pen, stroke};
use crate::outcome::Outcome;
use glam::{DAffine3, DVec2, DVec3};
use oriel_ifc::{Entity, attr};
use oriel_kernel::tolerance::POINT_M;
use oriel_scene::{Figure, Stroke, Text, TextPath, TextStyle};

const GREY: Option<[f32; 3]> = Some([0.45, 0.47, 0.5]);
/// A tag's em is at most this many bubble radii, and less if its characters would then be wider
/// than [`TAG_WIDTH`].
const TAG_SIZE: f32 = 1.15;
const TAG_WIDTH: f32 = 2.6;

/// The radius of a bubble on paper.
const BUBBLE_RADIUS_MM: f32 = 4.0;

impl<'m> Pen<'_, 'm> {
    pub fn draw_grid(&mut self, grid: Entity<'m>) {
        for axis in [attr::UAxes, attr::VAxes, attr::WAxes]
            .into_iter()
            .flat_map(|name| grid.entities(name))
        {
            let drawn = axis.and_then(|axis| {
                let curve = axis.entity(attr::AxisCurve)?;
                let points = self.lowering.curve_points(curve)?;
                self.draw_axis(curve, points, &axis.text(attr::AxisTag).unwrap_or_default());
                Ok(())
            });
            if let Err(fault) = drawn {
                self.lowering.warn(Outcome::GridAxisLeftOut, fault);
            }
        }
    }

    fn draw_axis(&mut self, curve: Entity<'m>, points: Vec<DVec3>, tag: &str) {
        let mut stroke = self.stroke(&self.styles_of(curve));
        if stroke == Stroke::default() {
            stroke = Stroke {
                colour: GREY,
                width_m: 0.0,
                dashes_m: stroke::predefined("chain", self.paper()).unwrap_or_default(),
            };
        }
        if let [first, second, ..] = points[..]
            && let [.., before, last] = points[..]
            && !tag.is_empty()
        {
            self.draw_bubble(
                first,
                (first - second).normalize_or_zero(),
                tag,
                stroke.colour,
            );
            if first.distance(last) >= POINT_M {
                self.draw_bubble(
                    last,
                    (last - before).normalize_or_zero(),
                    tag,
                    stroke.colour,
                );
            }
        }
        self.add_lines(&[points], stroke);
    }

    fn draw_bubble(&mut self, end: DVec3, outward: DVec3, tag: &str, colour: Option<[f32; 3]>) {
        const SIDES: u32 = 32;
        let radius_m = BUBBLE_RADIUS_MM * self.paper().millimetre_m();
        let centre = end + outward * f64::from(radius_m);
        let corner = |side| {
            centre
                + DVec2::from_angle(f64::from(side) * std::f64::consts::TAU / f64::from(SIDES))
                    .extend(0.0)
                    * f64::from(radius_m)
        };
        self.add_lines(
            &[(0..=SIDES).map(corner).collect()],
            Stroke {
                colour,
                ..Stroke::default()
            },
        );
        let text = Text {
            content: tag.into(),
            size_m: radius_m * (TAG_WIDTH / tag.chars().count() as f32).min(TAG_SIZE),
            extent_m: None,
            anchor: [0.5; 2],
            path: TextPath::Right,
            style: TextStyle {
                colour,
                ..TextStyle::default()
            },
        };
        self.add(
            &DAffine3::from_translation(centre),
            Figure::Text(text.into()),
        );
    }
}
