//! Styled curves, fill areas, text and grids, as drawings for the scene.

mod fill;
mod fill_style;
mod grid;
mod paper;
mod region;
mod stroke;
mod symbol;
mod symbol_shapes;
mod text;

pub use fill_style::{FillStyle, HatchLines, MaterialFills};

use crate::outcome::Outcome;
use crate::shape::Lowering;
use crate::style::presentation_styles;
use glam::{DAffine3, DVec3};
use oriel_ifc::{Cause, Entity, Fault, Usage, attr, class, placement};
use oriel_kernel::tolerance::MAX_COORDINATE_M;
use oriel_scene::{Drawing, Figure, Layer, Polyline, Stroke};
use paper::Paper;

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
        item.is(class::IfcTextLiteral)
            || item.is(class::IfcAnnotationFillArea)
            || item.is(class::IfcDefinedSymbol)
    }

    pub fn draw(&mut self, item: Entity<'m>) -> Result<(), Fault> {
        if item.is(class::IfcTextLiteral) {
            self.draw_text(item)
        } else if item.is(class::IfcDefinedSymbol) {
            self.defer_symbol(item)
        } else {
            self.draw_fill_area(item)
        }
    }

    /// Few models have symbols, so the stream only says that this one does. They are drawn by
    /// [`crate::stream::ShapeReader::symbols`].
    fn defer_symbol(&mut self, symbol: Entity) -> Result<(), Fault> {
        let definition = symbol.entity(attr::Definition)?;
        if !definition.is(class::IfcPreDefinedSymbol) {
            return Err(definition.fault(Cause::Unsupported(Usage::Drawable)));
        }
        self.lowering.styles.reserved_layer(Layer::SYMBOLS);
        Ok(())
    }

    /// Draws lines in the item's curve style.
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
            self.lowering.warn(Outcome::TextDrawnPlain, fault);
        }
        if !text.content.trim().is_empty() {
            self.add(&frame, Figure::Text(text.into()));
        }
        Ok(())
    }

    /// The styles that apply to an item: its own, then its group's, then its layer's.
    fn styles_of(&self, item: Entity<'m>) -> Vec<Entity<'m>> {
        let assigned = [Some(item), self.inherited.styled_group]
            .into_iter()
            .flatten()
            .flat_map(|item| self.lowering.styles.assigned_to(item));
        let by_layer = item
            .sibling(self.inherited.layer)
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
        stroke::read(styles, self.paper()).unwrap_or_else(|fault| {
            self.lowering.warn(Outcome::CurveDrawnPlain, fault);
            Stroke::default()
        })
    }

    fn add_lines(&mut self, lines: &[Vec<DVec3>], stroke: Stroke) {
        let is_sound = |line: &&Vec<DVec3>| {
            line.len() > 1
                && line
                    .iter()
                    .all(|point| point.abs().element_sum() < MAX_COORDINATE_M)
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
