//! Loads as arrows: one for each axis along which a load has a value.
//!
//! An arrow points at the place where it acts, and its label has the value without a sign.

use super::spread::{Spot, Spread};
use crate::canvas::{Canvas, SHAFT_RADIUS_SHARE, axes_about};
use crate::glyph::Glyph;
use crate::kind::MarkKind;
use crate::quantity::Quantity;
use crate::structure::loads::{Load, LoadAxes, LoadRole};
use crate::structure::shape::Shape;
use glam::{DMat3, DVec3};
use oriel_ifc::{Cause, Entity, Fault, Usage};
use rustc_hash::FxHashMap;

/// These are in symbol sizes. Of each pair, the first is for a value next to nothing, and the second
/// for the greatest of its quantity.
const POINT_LENGTHS: [f64; 2] = [1.6, 3.6];
const SPREAD_LENGTHS: [f64; 2] = [0.9, 2.4];
const TURN_RADII: [f64; 2] = [0.75, 1.2];
const POINT_HEAD: f64 = 0.65;
const SPREAD_HEAD: f64 = 0.4;
const SPACING: f64 = 1.3;
/// A reaction ends this far from its node, which leaves room for the support.
const REACTION_GAP: f64 = 0.8;
/// Arrows that lie in their member are drawn this far beside it, and shorter than their spacing.
const ASIDE: f64 = 0.4;
const LYING_LENGTH: f64 = 1.1;
const TEMPERATURE_RADIUS: f64 = 0.2;

/// A value below this share of its load's greatest is a rounding error.
const NEGLIGIBLE_SHARE: f64 = 1e-6;
/// An arrow lies in its member if it leaves it at an angle with a smaller sine.
const LYING_SINE: f64 = 0.2;
/// Loads are stacked if they start, end and point alike, to this many parts of a metre.
const STACK_STEPS: f64 = 100.0;
/// The work of finding the axes at a corner of a surface, against that of making a point.
const TRIANGLES_PER_POINT: usize = 64;

/// The labels of loads are kept before those of supports, and those of single loads first.
const SPREAD_RANK: u8 = 2;
const POINT_RANK: u8 = 3;

/// A load's value along or about one axis, at one place.
#[derive(Clone, Copy)]
struct Component {
    point: DVec3,
    /// The local axes there.
    local: DMat3,
    axis: DVec3,
    value: f64,
}

/// Takes one component from each of a load's spots.
type Resolve<'a> = &'a dyn Fn(&Spot) -> Component;

#[derive(Clone, Copy)]
struct Style {
    kind: MarkKind,
    quantity: Quantity,
    /// Values up to this are not drawn.
    negligible: f64,
    gap_m: f64,
}

/// Draws the loads of one case to one scale.
pub(super) struct Arrows {
    axes: LoadAxes,
    size_m: f64,
    greatest: FxHashMap<Quantity, f64>,
    /// How high the loads so far stand on each stretch, so that the next one stands on top.
    stacks: FxHashMap<[[i64; 3]; 3], f64>,
}

impl Arrows {
    pub fn new(loads: &[Load], axes: LoadAxes, size_m: f64) -> Self {
        let mut greatest = FxHashMap::default();
        for load in loads {
            let quantities = [Some(load.quantity), load.quantity.about_axes()];
            for (quantity, peak) in quantities.into_iter().flatten().zip(peaks(load)) {
                let known: &mut f64 = greatest.entry(quantity).or_default();
                *known = known.max(peak);
            }
        }
        Self {
            axes,
            size_m,
            greatest,
            stacks: FxHashMap::default(),
        }
    }

    pub fn draw(
        &mut self,
        canvas: &mut Canvas,
        record: Entity,
        load: &Load,
        shape: &Shape,
    ) -> Result<(), Fault> {
        let count = shape.points().len();
        let is_surface = matches!(shape, Shape::Surface(_));
        let search = if is_surface {
            count.saturating_mul(count) / TRIANGLES_PER_POINT
        } else {
            0
        };
        canvas.reader.spend(record, count + search)?;
        if load.quantity == Quantity::Temperature {
            self.draw_temperature(canvas, load, shape);
            return Ok(());
        }
        let spread = Spread::of(load, shape, SPACING * self.size_m)
            .ok_or(record.fault(Cause::Unsupported(Usage::Drawable)))?;
        let [along_peak, about_peak] = peaks(load);
        let axes = self.axes;
        for axis in 0..3 {
            let along = |spot: &Spot| resolve(load, axes, spot, spot.along, axis);
            let style = self.style(load, load.quantity, along_peak);
            match &spread {
                Spread::Points(spots) => self.draw_points(canvas, spots, &along, style),
                Spread::Line(spots) => {
                    let row: Vec<_> = spots.iter().map(along).collect();
                    self.draw_row(canvas, &row, style);
                }
                Spread::Area { inside, rim } => {
                    let inside: Vec<_> = inside.iter().map(along).collect();
                    let rim: Vec<_> = rim.iter().map(|edge| edge.each_ref().map(along)).collect();
                    self.draw_field(canvas, &inside, &rim, style);
                }
            }
            if let Some(quantity) = load.quantity.about_axes() {
                let about = |spot: &Spot| resolve(load, axes, spot, spot.about, axis);
                self.draw_turns(
                    canvas,
                    &spread,
                    &about,
                    self.style(load, quantity, about_peak),
                );
            }
        }
        Ok(())
    }

    fn style(&self, load: &Load, quantity: Quantity, peak: f64) -> Style {
        let kind = match (load.role, quantity) {
            (_, Quantity::Displacement | Quantity::Rotation) => MarkKind::Displacement,
            (LoadRole::Reaction, _) => MarkKind::Reaction,
            (LoadRole::Result, _) => MarkKind::MemberForce,
            (LoadRole::Load, Quantity::Moment | Quantity::LinearMoment) => MarkKind::Moment,
            (LoadRole::Load, _) => MarkKind::Force,
        };
        Style {
            kind,
            quantity,
            negligible: peak * NEGLIGIBLE_SHARE,
            gap_m: if kind == MarkKind::Reaction {
                REACTION_GAP * self.size_m
            } else {
                0.0
            },
        }
    }

    /// The size for a value, between those for nothing and for the greatest.
    fn scaled_m(&self, [least, most]: [f64; 2], value: f64, quantity: Quantity) -> f64 {
        let greatest = self.greatest.get(&quantity).copied().unwrap_or_default();
        (least + (most - least) * (value.abs() / greatest).min(1.0)) * self.size_m
    }

    /// Takes room on top of the loads that are at the same place, and says where that room starts.
    fn stack(&mut self, [first, last]: [DVec3; 2], direction: DVec3, height_m: f64) -> f64 {
        let key = [first, last, direction]
            .map(|it| it.to_array().map(|it| (it * STACK_STEPS).round() as i64));
        let top_m = self.stacks.entry(key).or_default();
        std::mem::replace(top_m, *top_m + height_m)
    }

    fn draw_points(&mut self, canvas: &mut Canvas, spots: &[Spot], resolve: Resolve, style: Style) {
        for Component {
            point, axis, value, ..
        } in spots.iter().map(resolve)
        {
            if value.abs() <= style.negligible {
                continue;
            }
            let direction = axis * value.signum();
            let length_m = self.scaled_m(POINT_LENGTHS, value, style.quantity);
            let tip =
                point - direction * (style.gap_m + self.stack([point; 2], direction, length_m));
            let tail = tip - direction * length_m;
            canvas.arrow(style.kind, [tail, tip], POINT_HEAD * self.size_m);
            canvas.label(
                style.kind,
                (tail, -direction),
                "",
                Some((value.abs(), style.quantity)),
                POINT_RANK,
            );
        }
    }

    fn draw_row(&mut self, canvas: &mut Canvas, row: &[Component], style: Style) {
        let (Some(peak), [first, .., last]) = (peak_of(row, style), row) else {
            return;
        };
        let lies = peak.axis.cross(peak.local.x_axis).length() < LYING_SINE;
        let ends = self.ends([first.point, last.point], peak, lies, style);
        self.draw_arrows(canvas, row, &ends, style);
        self.draw_outline(canvas, &[row.iter().map(|it| ends(it)[0]).collect()], style);

        // A constant load has its value in the middle. Another has it at its ends and its peak.
        let is_constant = row
            .iter()
            .all(|it| (it.value - peak.value).abs() <= style.negligible);
        if is_constant {
            let [a, b] = [&row[(row.len() - 1) / 2], &row[row.len() / 2]].map(&ends);
            return label(
                canvas,
                [a[0].midpoint(b[0]), a[1].midpoint(b[1])],
                peak.value,
                style,
            );
        }
        let has_inner_peak = peak.value.abs() > first.value.abs().max(last.value.abs());
        for component in [first, last]
            .into_iter()
            .chain(has_inner_peak.then_some(&peak))
        {
            label(canvas, ends(component), component.value, style);
        }
    }

    fn draw_field(
        &mut self,
        canvas: &mut Canvas,
        inside: &[Component],
        rim: &[[Component; 2]],
        style: Style,
    ) {
        let all = [inside, rim.as_flattened()].concat();
        let (Some(peak), [first, ..]) = (peak_of(&all, style), inside) else {
            return;
        };
        let lies = peak.axis.dot(peak.local.z_axis).abs() < LYING_SINE;
        let ends = self.ends([first.point; 2], peak, lies, style);
        self.draw_arrows(canvas, inside, &ends, style);
        if !lies {
            let tails = |edge: &[Component; 2]| edge.iter().map(|it| ends(it)[0]).collect();
            self.draw_outline(canvas, &Vec::from_iter(rim.iter().map(tails)), style);
        }
        if all
            .iter()
            .all(|it| (it.value - peak.value).abs() <= style.negligible)
        {
            return label(canvas, ends(&inside[inside.len() / 2]), peak.value, style);
        }
        for [corner, _] in rim {
            label(canvas, ends(corner), corner.value, style);
        }
    }

    /// Gives the tail and the tip for each component of a spread load, in proportion to its value.
    fn ends(
        &mut self,
        stretch: [DVec3; 2],
        peak: Component,
        lies: bool,
        style: Style,
    ) -> impl Fn(&Component) -> [DVec3; 2] + use<> {
        let direction = peak.axis * peak.value.signum();
        let (length_m, gap_m, aside_m) = if lies {
            let step_m = ASIDE * self.size_m;
            (
                LYING_LENGTH * self.size_m,
                0.0,
                step_m + self.stack(stretch, direction, step_m),
            )
        } else {
            let length_m = self.scaled_m(SPREAD_LENGTHS, peak.value, style.quantity);
            (
                length_m,
                style.gap_m + self.stack(stretch, direction, length_m),
                0.0,
            )
        };
        move |it| {
            let tip = it.point - it.axis * peak.value.signum() * gap_m + it.local.z_axis * aside_m;
            [tip - it.axis * length_m * it.value / peak.value.abs(), tip]
        }
    }

    fn draw_arrows(
        &self,
        canvas: &mut Canvas,
        at: &[Component],
        ends: &dyn Fn(&Component) -> [DVec3; 2],
        style: Style,
    ) {
        for component in at.iter().filter(|it| it.value.abs() > style.negligible) {
            canvas.arrow(style.kind, ends(component), SPREAD_HEAD * self.size_m);
        }
    }

    fn draw_outline(&self, canvas: &mut Canvas, lines: &[Vec<DVec3>], style: Style) {
        canvas.lines(
            lines,
            style.kind,
            2.0 * SHAFT_RADIUS_SHARE * SPREAD_HEAD * self.size_m,
        );
    }

    /// A moment turns about its axis by the right-hand rule.
    fn draw_turns(&self, canvas: &mut Canvas, spread: &Spread, resolve: Resolve, style: Style) {
        let (spots, share) = match spread {
            Spread::Points(spots) => (spots, 1.0),
            Spread::Line(spots) | Spread::Area { inside: spots, .. } => (spots, 0.5),
        };
        let mut last_value = None;
        for Component {
            point, axis, value, ..
        } in spots.iter().map(resolve)
        {
            if value.abs() <= style.negligible {
                continue;
            }
            let axes = axes_about(axis * value.signum());
            let radius_m = share * self.scaled_m(TURN_RADII, value, style.quantity);
            canvas.glyph(Glyph::Turn, style.kind, axes, point, DVec3::splat(radius_m));
            if last_value.replace(value) != Some(value) || matches!(spread, Spread::Points(_)) {
                let outward = DVec3::Z.reject_from(axis).normalize_or(axes.x_axis);
                label(canvas, [point + outward * radius_m, point], value, style);
            }
        }
    }

    /// A change of temperature has no direction, so it is a dot with its signed values.
    fn draw_temperature(&self, canvas: &mut Canvas, load: &Load, shape: &Shape) {
        let middle = shape.middle();
        let step = middle.matrix3.z_axis * ASIDE * self.size_m;
        let mut point = middle.translation;
        for sample in &load.samples {
            for (value, name) in sample.along.into_iter().zip(["ΔT", "ΔTy", "ΔTz"]) {
                if value != 0.0 {
                    point += step;
                    let (kind, size) = (
                        MarkKind::Temperature,
                        DVec3::splat(TEMPERATURE_RADIUS * self.size_m),
                    );
                    canvas.glyph(Glyph::Ball, kind, DMat3::IDENTITY, point, size);
                    canvas.label(
                        kind,
                        (point + middle.matrix3.z_axis * size.z, step),
                        name,
                        Some((value, Quantity::Temperature)),
                        SPREAD_RANK,
                    );
                }
            }
        }
    }
}

/// The sizes of a load's greatest values along and about the axes.
fn peaks(load: &Load) -> [f64; 2] {
    let mut peaks = [0.0f64; 2];
    for sample in &load.samples {
        peaks[0] = peaks[0].max(DVec3::from(sample.along).length());
        peaks[1] = peaks[1].max(DVec3::from(sample.about).length());
    }
    peaks
}

/// The part of some values, which are in the load's own axes, along one of the wanted axes.
fn resolve(load: &Load, wanted: LoadAxes, spot: &Spot, values: DVec3, axis: usize) -> Component {
    let local = spot.frame.matrix3;
    let given = if load.is_local {
        local
    } else {
        load.global_axes
    };
    let axes = match wanted {
        LoadAxes::File => given,
        LoadAxes::Global => load.global_axes,
        LoadAxes::Local => local,
    };
    Component {
        point: spot.frame.translation,
        local,
        axis: axes.col(axis),
        value: (given * values).dot(axes.col(axis)),
    }
}

fn peak_of(components: &[Component], style: Style) -> Option<Component> {
    let peak = components
        .iter()
        .max_by(|a, b| a.value.abs().total_cmp(&b.value.abs()));
    peak.copied().filter(|it| it.value.abs() > style.negligible)
}

/// Writes a value beyond the tail of an arrow.
fn label(canvas: &mut Canvas, [tail, tip]: [DVec3; 2], value: f64, style: Style) {
    if value.abs() > style.negligible {
        canvas.label(
            style.kind,
            (tail, tail - tip),
            "",
            Some((value.abs(), style.quantity)),
            SPREAD_RANK,
        );
    }
}
