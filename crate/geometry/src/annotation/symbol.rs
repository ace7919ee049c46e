//! IFC2X3's IfcDefinedSymbol, alone and as the tile of a fill.

use super::Pen;
use super::fill::{FillArea, Paint};
use super::symbol_shapes::{Interior, predefined};
use crate::style::{colour, presentation_styles};
use glam::{DVec2, DVec3};
use oriel_ifc::{Cause, Entity, Fault, attr, class, placement};
use oriel_scene::Stroke;

/// How large a symbol is on paper, before its own scale.
const SIZE_MM: f32 = 3.0;

/// A filled symbol with no colour has this grey, which shows on a light and on a dark background.
const USUAL_FILL: [f32; 3] = [0.4; 3];
/// A blanked symbol hides what is under it with the colour of paper.
const PAPER: [f32; 3] = [1.0; 3];

/// Curves in the coordinates of a symbol's representation, and how they are drawn.
type Part = (Vec<Vec<DVec3>>, Paint);

impl<'m> Pen<'_, 'm> {
    /// Draws an item if it is a predefined symbol, and the symbols that tile it if it is an area.
    pub fn draw_symbols(&mut self, item: Entity<'m>) -> Result<(), Fault> {
        if item.is(class::IfcAnnotationFillArea) {
            return self.tile_with_symbols(item);
        }
        for (curves, paint) in self.parts(item, &self.styles_of(item))? {
            match paint {
                Paint::Lines(stroke) => self.add_lines(&curves, stroke),
                Paint::Fill(colour) => {
                    if let Some(area) = FillArea::new(&curves) {
                        let triangles = self.triangles_of(&area.region, item)?;
                        self.add_triangles(&area, triangles, colour);
                    }
                }
            }
        }
        Ok(())
    }

    fn tile_with_symbols(&mut self, item: Entity<'m>) -> Result<(), Fault> {
        let styles = self.styles_of(item);
        let Some(style) = styles.iter().find(|it| it.is(class::IfcFillAreaStyle)) else {
            return Ok(());
        };
        for tiling in style.entities(attr::FillStyles).flatten() {
            self.lowering.spend(*style, 1)?;
            for tile in tiling.entities(attr::Tiles).flatten() {
                self.lowering.spend(tiling, 1)?;
                let styled = tile.target(attr::Symbol).unwrap_or(tile);
                let Some(symbol) = styled.target(attr::Item) else {
                    continue;
                };
                let styles: Vec<_> = presentation_styles(styled, attr::Styles).collect();
                for (curves, paint) in self.parts(symbol, &styles)? {
                    if let Some(area) = FillArea::new(&self.boundaries(item)?) {
                        self.repeat(&area, tiling, &curves, paint)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// There are none unless the item is a predefined symbol. The stream has reported the others.
    fn parts(&mut self, symbol: Entity, styles: &[Entity]) -> Result<Vec<Part>, Fault> {
        let definition = symbol.target(attr::Definition);
        let Some(definition) = definition.filter(|it| it.is(class::IfcPreDefinedSymbol)) else {
            return Ok(Vec::new());
        };
        let name = definition.text(attr::Name).unwrap_or_default();
        let shape = predefined(&name.trim().to_ascii_lowercase())
            .ok_or(definition.fault(Cause::OutOfRange(attr::Name)))?;
        let item_from_symbol = placement::transformation(symbol.entity(attr::Target)?)?;
        let size_m = f64::from(SIZE_MM * self.paper().millimetre_m());
        let place = |&point: &DVec2| item_from_symbol.transform_point3(point.extend(0.0) * size_m);
        let curves: Vec<Vec<_>> = shape
            .lines
            .iter()
            .map(|line| line.iter().map(place).collect())
            .collect();
        self.lowering
            .spend(symbol, curves.iter().map(Vec::len).sum())?;

        let given = styles
            .iter()
            .find_map(|style| style.target(attr::StyleOfSymbol));
        let ink = given.map(colour).transpose()?.flatten();
        let stroke = Stroke {
            colour: ink,
            ..Stroke::default()
        };
        let fill = match shape.interior {
            Interior::Open => None,
            Interior::Blanked => Some(PAPER),
            Interior::Filled => Some(ink.unwrap_or(USUAL_FILL)),
        };
        let filled = fill.map(|colour| (curves.clone(), Paint::Fill(colour)));
        Ok(filled
            .into_iter()
            .chain([(curves, Paint::Lines(stroke))])
            .collect())
    }
}
