//! IfcAnnotationFillArea, with its colour, hatching and tiles.

use super::Pen;
use super::fill_style::HatchLattice;
use super::region::{Hatch, Region, lifted, overlap};
use crate::outcome::Outcome;
use crate::style::{colour, presentation_styles};
use glam::{DAffine3, DMat2, DMat3, DVec2, DVec3, Vec2, Vec3Swizzles};
use oriel_ifc::{Cause, Entity, Fault, Flaw, Limit, Usage, attr, class, placement};
use oriel_scene::{Figure, Polyline, Stroke};

const MOST_HATCH_LINES: f32 = 20_000.0;
const MOST_TILES: f32 = 20_000.0;

/// A hatch line costs as much as this many points, and a tile's side this many, besides one for
/// each side of the area.
const POINTS_PER_HATCH_LINE: usize = 30;
const POINTS_PER_TILE_SIDE: usize = 10;

/// An area or a tile that reaches farther than this would lose its shape in f32.
const MAX_REACH_M: f64 = 1e7;

/// An area's normal is turned towards this direction: up, or for an upright area, south and then
/// east.
const FRONT: DVec3 = DVec3::new(1e-3, -1e-2, 1.0);

/// An area that slopes by less than this is level.
const LEVEL_SLOPE: f64 = 1e-6;

/// How some curves are drawn.
pub(super) enum Paint {
    /// What they go round is filled with this colour.
    Fill([f32; 3]),
    Lines(Stroke),
}

/// A fill area in its own plane.
pub(super) struct FillArea {
    pub region: Region,
    item_from_plane: DAffine3,
    /// Where the patterns start, in the plane.
    origin: DVec2,
    /// The number of sides in all its rings, as a measure of the work that a pattern takes.
    sides: usize,
}

impl<'m> Pen<'_, 'm> {
    /// An area with no fill, or whose fill is broken, is outlined.
    pub(super) fn draw_fill_area(&mut self, item: Entity<'m>) -> Result<(), Fault> {
        let rings = self.boundaries(item)?;
        let styles = self.styles_of(item);
        let area = FillArea::new(&rings).ok_or_else(|| item.fault(Cause::Invalid(Flaw::NoArea)))?;
        let before = self.drawings.len();
        if let Some(style) = styles
            .iter()
            .find(|style| style.is(class::IfcFillAreaStyle))
        {
            for fill in style.entities(attr::FillStyles) {
                if let Err(fault) = fill.and_then(|fill| self.fill(&area, fill, *style)) {
                    self.lowering.warn(Outcome::FillLeftOut, fault);
                }
            }
        }
        if self.drawings.len() == before
            || styles.iter().any(|style| style.is(class::IfcCurveStyle))
        {
            self.draw_lines(item, &rings);
        }
        Ok(())
    }

    /// The rings of a fill area. Each ends with its first point.
    pub(super) fn boundaries(&mut self, area: Entity) -> Result<Vec<Vec<DVec3>>, Fault> {
        let curves = [area.entity(attr::OuterBoundary)]
            .into_iter()
            .chain(area.entities(attr::InnerBoundaries));
        let ring = |curve: Result<Entity, Fault>| {
            let mut points = self.lowering.curve_points(curve?)?;
            if points.first() != points.last() {
                points.push(points[0]);
            }
            Ok(points)
        };
        curves.map(ring).collect()
    }

    fn fill(&mut self, area: &FillArea, fill: Entity<'m>, style: Entity) -> Result<(), Fault> {
        if fill.is(class::IfcFillAreaStyleHatching) {
            self.hatch(area, fill, style)
        } else if fill.is(class::IfcFillAreaStyleTiles) {
            self.tile(area, fill)
        } else if fill.is(class::IfcExternalReference) {
            Err(fill.fault(Cause::Unsupported(Usage::Fill)))
        } else {
            if let Some(colour) = colour(fill)? {
                let triangles = self.triangles_of(&area.region, fill)?;
                self.add_triangles(area, triangles, colour);
            }
            Ok(())
        }
    }

    fn hatch(&mut self, area: &FillArea, hatching: Entity, style: Entity) -> Result<(), Fault> {
        let HatchLattice {
            start,
            direction,
            step,
        } = HatchLattice::read(hatching, style, self.paper())?;
        // The same pattern, from the line that passes nearest to the area.
        let origin = area.origin + start;
        let stride = direction.rotate(step);
        let origin = origin - stride * (direction.perp_dot(origin) / step.y).round();
        let hatch = Hatch {
            origin: origin.as_vec2(),
            direction: direction.as_vec2(),
            step: step.as_vec2(),
        };
        let (low, high) = area.region.span(&|point| point);
        let line_count = (low.distance(high) / hatch.step.y).min(MOST_HATCH_LINES) as usize;
        self.lowering.spend(
            hatching,
            line_count.saturating_mul(area.sides + POINTS_PER_HATCH_LINE),
        )?;
        let polylines = area
            .region
            .hatch(&hatch, MOST_HATCH_LINES)
            .ok_or_else(|| hatching.fault(Cause::Limit(Limit::HatchLines)))?;
        let stroke = self.stroke(&[hatching.entity(attr::HatchLineAppearance)?]);
        self.add(&area.item_from_plane, Figure::Lines { polylines, stroke });
        Ok(())
    }

    fn tile(&mut self, area: &FillArea, tiling: Entity<'m>) -> Result<(), Fault> {
        for tile in tiling.entities(attr::Tiles) {
            let styled = tile.map(|tile| tile.entity(attr::Symbol).unwrap_or(tile))?;
            let item = styled.entity(attr::Item)?;
            if item.is(class::IfcDefinedSymbol) {
                self.defer_symbol(item)?;
                continue;
            }
            let styles: Vec<_> = presentation_styles(styled, attr::Styles).collect();
            let is_area = item.is(class::IfcAnnotationFillArea);
            let curves = if is_area {
                self.boundaries(item)?
            } else {
                self.curves_of(item)?
            };
            let mut fills = styles
                .iter()
                .flat_map(|style| style.entities(attr::FillStyles).flatten());
            let paint = match fills.find_map(|fill| colour(fill).ok().flatten()) {
                Some(colour) if is_area => Paint::Fill(colour),
                _ => Paint::Lines(self.stroke(&styles)),
            };
            self.repeat(area, tiling, &curves, paint)?;
        }
        Ok(())
    }

    /// Lays one tile over an area, at each position of a tiling.
    pub(super) fn repeat(
        &mut self,
        area: &FillArea,
        tiling: Entity,
        curves: &[Vec<DVec3>],
        paint: Paint,
    ) -> Result<(), Fault> {
        let scale = tiling.optional_real(attr::TilingScale).unwrap_or(1.0);
        let scaled = |curve: &Vec<DVec3>| {
            curve
                .iter()
                .map(|point| (point.xy() * scale).as_vec2())
                .collect()
        };
        let shape = Region(curves.iter().map(scaled).collect());
        let positions = area.tile_positions(tiling, &shape)?;
        let sides: usize = shape.0.iter().map(Vec::len).sum();
        self.lowering.spend(
            tiling,
            positions
                .len()
                .saturating_mul(sides)
                .saturating_mul(area.sides + POINTS_PER_TILE_SIDE),
        )?;
        match paint {
            Paint::Fill(colour) => {
                let windows = self.triangles_of(&area.region, tiling)?;
                let pieces = self.triangles_of(&shape, tiling)?;
                let pairs = positions
                    .len()
                    .saturating_mul(pieces.len())
                    .saturating_mul(windows.len());
                self.lowering.spend(tiling, pairs)?;
                self.add_triangles(area, tiled_triangles(&windows, &pieces, &positions), colour);
            }
            Paint::Lines(stroke) => {
                let polylines = area.tiled_lines(&shape, &positions);
                self.add(&area.item_from_plane, Figure::Lines { polylines, stroke });
            }
        }
        Ok(())
    }

    fn curves_of(&mut self, item: Entity) -> Result<Vec<Vec<DVec3>>, Fault> {
        let lone = if item.is(class::IfcGeometricSet) {
            None
        } else {
            Some(Ok(item))
        };
        item.entities(attr::Elements)
            .chain(lone)
            .map(|curve| self.lowering.curve_points(curve?))
            .collect()
    }

    pub(super) fn triangles_of(
        &self,
        region: &Region,
        owner: Entity,
    ) -> Result<Vec<[Vec2; 3]>, Fault> {
        self.lowering
            .within_budget(owner, region.triangles(&self.lowering.budget))
    }

    pub(super) fn add_triangles(
        &mut self,
        area: &FillArea,
        triangles: Vec<[Vec2; 3]>,
        colour: [f32; 3],
    ) {
        let points: Vec<_> = triangles.into_iter().flatten().map(lifted).collect();
        self.add(
            &area.item_from_plane,
            Figure::Fill {
                indices: (0..points.len() as u32).collect(),
                points,
                colour,
            },
        );
    }
}

impl FillArea {
    /// A level area keeps the item's axes, so that hatch angles count from its X axis.
    pub fn new(rings: &[Vec<DVec3>]) -> Option<Self> {
        let first = *rings.first()?.first()?;
        if !rings
            .iter()
            .flatten()
            .all(|point| point.distance(first) < MAX_REACH_M)
        {
            return None;
        }
        let normal = rings[0]
            .windows(2)
            .map(|side| (side[0] - first).cross(side[1] - first))
            .sum::<DVec3>()
            .try_normalize()?;
        let normal = if normal.dot(FRONT) < 0.0 {
            -normal
        } else {
            normal
        };
        let across = if normal.xy().length() < LEVEL_SLOPE {
            DVec3::X
        } else {
            DVec3::Z.cross(normal).normalize()
        };
        let axes = DMat3::from_cols(across, normal.cross(across), normal);
        let flat = |point: DVec3| (axes.transpose() * (point - first)).xy();
        Some(Self {
            region: Region(
                rings
                    .iter()
                    .map(|ring| ring.iter().map(|&point| flat(point).as_vec2()).collect())
                    .collect(),
            ),
            item_from_plane: DAffine3::from_mat3_translation(axes, first),
            origin: flat(DVec3::ZERO),
            sides: rings.iter().map(Vec::len).sum(),
        })
    }

    /// Every position of the lattice where the tile may touch the area.
    fn tile_positions(&self, tiling: Entity, tile: &Region) -> Result<Vec<Vec2>, Fault> {
        let patterns = tiling
            .entities(attr::TilingPattern)
            .collect::<Result<Vec<_>, _>>()?;
        let (first, second) = match patterns[..] {
            [first, second] => (vector(first)?, vector(second)?),
            [both] => (
                vector(both.entity(attr::RepeatFactor)?)?,
                vector(both.entity(attr::SecondRepeatFactor)?)?,
            ),
            _ => return Err(tiling.fault(Cause::WrongKind(attr::TilingPattern))),
        };
        let exact = DMat2::from_cols(first, second);
        let origin = (self.origin - exact * (exact.inverse() * self.origin).round()).as_vec2();
        let lattice = exact.as_mat2();
        let inverse = exact.inverse().as_mat2();
        let (low, high) = self.region.span(&|point| inverse * (point - origin));
        let (tile_low, tile_high) = tile.span(&|point| inverse * point);
        let start = (low - tile_high).ceil();
        let count = (high - tile_low).floor() - start + 1.0;
        if !(origin.is_finite()
            && tile
                .0
                .iter()
                .flatten()
                .all(|point| point.length() < MAX_REACH_M as f32)
            && count.abs().element_product() <= MOST_TILES)
        {
            return Err(tiling.fault(Cause::Limit(Limit::Tiles)));
        }
        let [columns, rows] = count.min(Vec2::splat(MOST_TILES)).as_uvec2().to_array();
        Ok((0..columns * rows)
            .map(|index| {
                origin
                    + lattice
                        * (start + glam::UVec2::new(index % columns, index / columns).as_vec2())
            })
            .collect())
    }

    fn tiled_lines(&self, tile: &Region, positions: &[Vec2]) -> Vec<Polyline> {
        let mut polylines = Vec::new();
        for (position, curve) in positions
            .iter()
            .flat_map(|&position| tile.0.iter().map(move |curve| (position, curve)))
        {
            let mut along = 0.0;
            for side in curve.windows(2) {
                let [start, end] = [position + side[0], position + side[1]];
                polylines.extend(
                    self.region
                        .clip_segment(start, end)
                        .into_iter()
                        .map(|shares| Polyline {
                            points: shares.map(|share| lifted(start.lerp(end, share))).into(),
                            phase_m: along + shares[0] * start.distance(end),
                        }),
                );
                along += start.distance(end);
            }
        }
        polylines
    }
}

/// The parts of a tile's triangles, at each position, that lie within the area's triangles.
fn tiled_triangles(
    windows: &[[Vec2; 3]],
    pieces: &[[Vec2; 3]],
    positions: &[Vec2],
) -> Vec<[Vec2; 3]> {
    let mut triangles = Vec::new();
    for &position in positions {
        for piece in pieces {
            for &window in windows {
                let polygon = overlap(piece.map(|corner| position + corner), window);
                for side in polygon.windows(2).skip(1) {
                    triangles.push([polygon[0], side[0], side[1]]);
                }
            }
        }
    }
    triangles
}

/// An IfcVector, in metres.
pub(super) fn vector(vector: Entity) -> Result<DVec2, Fault> {
    Ok(
        placement::direction(vector.entity(attr::Orientation)?)?.xy()
            * vector.length(attr::Magnitude)?,
    )
}
