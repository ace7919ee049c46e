//! Styled curves, fill areas, text and grids, as drawings for the scene.

mod fill;
mod grid;
mod region;
mod stroke;
mod text;

use crate::shape::Lowering;
use crate::style::presentation_styles;
use crate::{Entity, Fault, attr, class, placement};
use glam::{DAffine3, DVec3};
use oriel_scene::{Drawing, Figure, Polyline, Stroke};
use oriel_step::Value;

/// The scale at which a drawing is meant to be plotted.
#[derive(Clone, Copy)]
pub(crate) struct Paper {
    /// 100 for 1:100.
    reduction: f32,
}

impl Paper {
    pub const USUAL: Self = Self { reduction: 100.0 };
    /// A longer "length on paper" comes from an exporter that sets ModelOrDraughting without meaning it.
    const LONGEST_M: f64 = 0.03;

    fn of(representation: Entity) -> Option<Self> {
        let scale = representation
            .entity(attr::ContextOfItems)
            .ok()?
            .optional_real(attr::TargetScale)?;
        // Some exporters write 100 for 1:100.
        (1e-6..=1e6).contains(&scale).then(|| Self {
            reduction: scale.max(1.0 / scale) as f32,
        })
    }

    /// What a millimetre on paper covers in the model.
    fn millimetre_m(self) -> f32 {
        self.reduction / 1000.0
    }

    /// In the model, for a length that a style gives in the model or on paper.
    fn length_m(self, style: Entity, length_m: f64) -> f32 {
        let is_on_paper =
            style.flag(attr::ModelOrDraughting) == Some(false) && length_m.abs() < Self::LONGEST_M;
        length_m.clamp(-1e6, 1e6) as f32 * if is_on_paper { self.reduction } else { 1.0 }
    }

    /// An IfcSizeSelect: a length, or a ratio of `whole_m`. `None` for a description such as 'by layer'.
    fn size_m(self, style: Entity, size: Value, whole_m: f32) -> Option<f32> {
        let number = size.untyped().real()?;
        let is_ratio = size
            .typed()
            .is_some_and(|(name, _)| name.to_ascii_uppercase().contains("RATIO"));
        Some(if is_ratio {
            number.clamp(-1e3, 1e3) as f32 * whole_m
        } else {
            self.length_m(style, number * style.model().scale().metres)
        })
    }
}

/// What an item inherits from the representations and groups that hold it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Inherited<'m> {
    pub layer: u32,
    /// The outermost, whose context has the plot scale.
    pub representation: Option<Entity<'m>>,
    /// The nearest mapped item or set that has any style.
    pub styled_group: Option<Entity<'m>>,
}

/// Draws the annotations of one item.
pub(crate) struct Pen<'a, 'm> {
    pub lowering: &'a mut Lowering,
    pub drawings: &'a mut Vec<Drawing>,
    pub element: u32,
    pub world_from_item: DAffine3,
    pub inherited: Inherited<'m>,
}

impl<'m> Pen<'_, 'm> {
    /// Whether [`Self::draw`] is the way to draw an item.
    pub fn can_draw(item: Entity) -> bool {
        item.is(class::IfcTextLiteral) || item.is(class::IfcAnnotationFillArea)
    }

    pub fn draw(&mut self, item: Entity<'m>) -> Result<(), Fault> {
        if item.is(class::IfcTextLiteral) {
            self.draw_text(item)
        } else {
            self.draw_fill_area(item)
        }
    }

    /// In the item's curve style.
    pub fn draw_lines(&mut self, item: Entity<'m>, lines: &[Vec<DVec3>]) {
        let stroke = self.stroke(&self.styles_of(item));
        self.add_lines(lines, stroke);
    }

    fn draw_text(&mut self, literal: Entity<'m>) -> Result<(), Fault> {
        let frame = placement::axis_placement(literal.entity(attr::Placement)?)?;
        let mut text = text::plain(literal, self.paper())?;
        self.lowering.spend(literal, text.content.len())?;
        let style = self
            .styles_of(literal)
            .into_iter()
            .find(|style| style.is(class::IfcTextStyle));
        if let Some(Err(fault)) =
            style.map(|style| text::apply_style(&mut text, style, self.paper()))
        {
            self.lowering.warn("A text was drawn plain", fault);
        }
        if !text.content.trim().is_empty() {
            self.add(&frame, Figure::Text(text.into()));
        }
        Ok(())
    }

    /// The item's own, then its group's, then its layer's.
    fn styles_of(&self, item: Entity<'m>) -> Vec<Entity<'m>> {
        let assigned = [Some(item), self.inherited.styled_group]
            .into_iter()
            .flatten()
            .flat_map(|item| self.lowering.styles.assigned_to(item));
        let by_layer = item
            .model()
            .get(self.inherited.layer)
            .into_iter()
            .flat_map(|layer| presentation_styles(layer, attr::LayerStyles));
        assigned.chain(by_layer).collect()
    }

    fn paper(&self) -> Paper {
        self.inherited
            .representation
            .and_then(Paper::of)
            .unwrap_or(Paper::USUAL)
    }

    fn stroke(&mut self, styles: &[Entity]) -> Stroke {
        stroke::read(styles, self.paper())
            .map_err(|fault| self.lowering.warn("A curve was drawn plain", fault))
            .unwrap_or_default()
    }

    fn add_lines(&mut self, lines: &[Vec<DVec3>], stroke: Stroke) {
        let is_sound = |line: &&Vec<DVec3>| {
            line.len() > 1 && line.iter().all(|point| point.abs().element_sum() < 1e11)
        };
        let Some(origin) = lines.iter().find(is_sound).map(|line| line[0]) else {
            return;
        };
        let polyline = |line: &Vec<DVec3>| Polyline {
            points: line
                .iter()
                .map(|&point| (point - origin).as_vec3().into())
                .collect(),
            phase_m: 0.0,
        };
        let polylines = lines.iter().filter(is_sound).map(polyline).collect();
        self.add(
            &DAffine3::from_translation(origin),
            Figure::Lines { polylines, stroke },
        );
    }

    fn add(&mut self, item_from_local: &DAffine3, figure: Figure) {
        let world_from_local = (self.world_from_item * *item_from_local).to_cols_array();
        self.drawings.push(Drawing {
            element: self.element,
            layer: self.inherited.layer,
            world_from_local,
            figure,
        });
    }
}
