//! IfcAnnotationFillArea, with its colour, hatching and tiles.

use super::Pen;
use super::region::{Hatch, Region, lifted, overlap};
use crate::style::{colour, presentation_styles};
use crate::{Cause, Entity, Fault, attr, class, placement};
use glam::{DAffine3, DMat3, DVec2, DVec3, Mat2, Vec2, Vec3Swizzles};
use oriel_scene::{Figure, Polyline};

const MOST_HATCH_LINES: f32 = 20_000.0;
const MOST_TILES: f32 = 20_000.0;

/// A fill area in its own plane.
struct Area {
    region: Region,
    item_from_plane: DAffine3,
    /// Where the patterns start, in the plane.
    origin: DVec2,
    /// Of all its rings, as a measure of the work that a pattern takes.
    sides: usize,
}

impl<'m> Pen<'_, 'm> {
    /// An area with no fill, or whose fill is broken, is outlined.
    pub(super) fn draw_fill_area(&mut self, item: Entity<'m>) -> Result<(), Fault> {
        let (rings, styles) = (self.boundaries(item)?, self.styles_of(item));
        let area = Area::new(&rings).ok_or_else(|| item.fault(Cause::Invalid("has no area")))?;
        let before = self.drawings.len();
        if let Some(style) = styles
            .iter()
            .find(|style| style.is(class::IfcFillAreaStyle))
        {
            for fill in style.entities(attr::FillStyles) {
                if let Err(fault) = fill.and_then(|fill| self.fill(&area, fill, *style)) {
                    self.lowering.warn("A fill was left out", fault);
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

    /// Each ends with its first point.
    fn boundaries(&mut self, area: Entity) -> Result<Vec<Vec<DVec3>>, Fault> {
        let curves = [area.entity(attr::OuterBoundary)]
            .into_iter()
            .chain(area.entities(attr::InnerBoundaries));
        let ring = |curve: Result<Entity, Fault>| {
            let mut points = self.lowering.curve_points(curve?)?;
            points.extend(
                points
                    .first()
                    .copied()
                    .filter(|first| Some(first) != points.last()),
            );
            Ok(points)
        };
        curves.map(ring).collect()
    }

    fn fill(&mut self, area: &Area, fill: Entity<'m>, style: Entity) -> Result<(), Fault> {
        if fill.is(class::IfcFillAreaStyleHatching) {
            self.hatch(area, fill, style)
        } else if fill.is(class::IfcFillAreaStyleTiles) {
            self.tile(area, fill)
        } else if fill.is(class::IfcExternalReference) {
            Err(fill.fault(Cause::Unsupported("a fill")))
        } else {
            if let Some(colour) = colour(fill)? {
                self.add_triangles(area, area.region.triangles(), colour);
            }
            Ok(())
        }
    }

    fn hatch(&mut self, area: &Area, hatching: Entity, style: Entity) -> Result<(), Fault> {
        let (paper, next) = (self.paper(), attr::StartOfNextHatchLine);
        let direction = DVec2::from_angle(hatching.angle(attr::HatchLineAngle)?);
        let step = match hatching.optional_length(next) {
            Some(distance) => DVec2::Y * distance,
            None => {
                let given = hatching.entity(next)?;
                vector(given.entity(attr::RepeatFactor).unwrap_or(given))?
            }
        };
        let step = step * step.y.signum() * f64::from(paper.length_m(style, step.length()))
            / step.length();
        let offset = |name| {
            hatching
                .optional_entity(name)?
                .map(placement::point)
                .transpose()
        };
        let start = offset(attr::PatternStart)?
            .or(offset(attr::PointOfReferenceHatchLine)?)
            .unwrap_or_default();
        // The same pattern, from the line that passes nearest to the area.
        let (origin, stride) = (area.origin + start.xy(), direction.rotate(step));
        let origin = origin - stride * (direction.perp_dot(origin) / step.y).round();
        let hatch = Hatch {
            origin: origin.as_vec2(),
            direction: direction.as_vec2(),
            step: step.as_vec2(),
        };
        let (low, high) = area.region.span(&|point| point);
        self.lowering.spend(
            hatching,
            ((low.distance(high) / hatch.step.y).min(MOST_HATCH_LINES) as usize)
                .saturating_mul(area.sides + 30),
        )?;
        let polylines = area
            .region
            .hatch(&hatch, MOST_HATCH_LINES)
            .ok_or_else(|| hatching.fault(Cause::Limit("20,000 lines in one area")))?;
        let stroke = self.stroke(&[hatching.entity(attr::HatchLineAppearance)?]);
        self.add(&area.item_from_plane, Figure::Lines { polylines, stroke });
        Ok(())
    }

    fn tile(&mut self, area: &Area, tiling: Entity<'m>) -> Result<(), Fault> {
        let scale = tiling.optional_real(attr::TilingScale).unwrap_or(1.0);
        for tile in tiling.entities(attr::Tiles) {
            let styled = tile.map(|tile| tile.entity(attr::Symbol).unwrap_or(tile))?;
            let (item, styles): (_, Vec<_>) = (
                styled.entity(attr::Item)?,
                presentation_styles(styled, attr::Styles).collect(),
            );
            let is_area = item.is(class::IfcAnnotationFillArea);
            let curves = if is_area {
                self.boundaries(item)?
            } else {
                self.curves_of(item)?
            };
            let shape = Region(
                curves
                    .iter()
                    .map(|curve| {
                        curve
                            .iter()
                            .map(|point| (point.xy() * scale).as_vec2())
                            .collect()
                    })
                    .collect(),
            );
            let places = area.tile_places(tiling, &shape)?;
            let sides: usize = shape.0.iter().map(Vec::len).sum();
            self.lowering.spend(
                tiling,
                places
                    .len()
                    .saturating_mul(sides)
                    .saturating_mul(area.sides + 10),
            )?;
            let mut fills = styles
                .iter()
                .flat_map(|style| style.entities(attr::FillStyles).flatten());
            match fills
                .find_map(|fill| colour(fill).ok().flatten())
                .filter(|_| is_area)
            {
                Some(colour) => {
                    self.add_triangles(area, area.tiled_triangles(&shape, &places), colour)
                }
                None => {
                    let stroke = self.stroke(&styles);
                    self.add(
                        &area.item_from_plane,
                        Figure::Lines {
                            polylines: area.tiled_lines(&shape, &places),
                            stroke,
                        },
                    );
                }
            }
        }
        Ok(())
    }

    fn curves_of(&mut self, item: Entity) -> Result<Vec<Vec<DVec3>>, Fault> {
        let is_set = item.is(class::IfcGeometricSet);
        item.entities(attr::Elements)
            .chain((!is_set).then_some(Ok(item)))
            .map(|curve| self.lowering.curve_points(curve?))
            .collect()
    }

    fn add_triangles(&mut self, area: &Area, triangles: Vec<[Vec2; 3]>, colour: [f32; 3]) {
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

impl Area {
    /// A level area keeps the item's axes, so that hatch angles count from its X axis.
    fn new(rings: &[Vec<DVec3>]) -> Option<Self> {
        let first = *rings.first()?.first()?;
        rings
            .iter()
            .flatten()
            .all(|point| point.distance(first) < 1e7)
            .then_some(())?;
        let normal = rings[0]
            .windows(2)
            .map(|side| (side[0] - first).cross(side[1] - first))
            .sum::<DVec3>()
            .try_normalize()?;
        let normal = if normal.dot(DVec3::new(1e-3, -1e-2, 1.0)) < 0.0 {
            -normal
        } else {
            normal
        };
        let across = if normal.xy().length() < 1e-6 {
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

    /// Every place of the lattice where the tile may touch the area.
    fn tile_places(&self, tiling: Entity, tile: &Region) -> Result<Vec<Vec2>, Fault> {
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
        let exact = glam::DMat2::from_cols(first, second);
        let origin = (self.origin - exact * (exact.inverse() * self.origin).round()).as_vec2();
        let (lattice, inverse): (Mat2, Mat2) = (exact.as_mat2(), exact.inverse().as_mat2());
        let ((low, high), (tile_low, tile_high)) = (
            self.region.span(&|point| inverse * (point - origin)),
            tile.span(&|point| inverse * point),
        );
        let (start, count) = (
            (low - tile_high).ceil(),
            (high - tile_low).floor() - (low - tile_high).ceil() + 1.0,
        );
        if !(origin.is_finite()
            && tile.0.iter().flatten().all(|point| point.length() < 1e7)
            && count.abs().element_product() <= MOST_TILES)
        {
            return Err(tiling.fault(Cause::Limit("20,000 tiles in one area")));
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

    fn tiled_lines(&self, tile: &Region, places: &[Vec2]) -> Vec<Polyline> {
        let mut polylines = Vec::new();
        for (place, curve) in places
            .iter()
            .flat_map(|&place| tile.0.iter().map(move |curve| (place, curve)))
        {
            let mut along = 0.0;
            for side in curve.windows(2) {
                let (start, end) = (place + side[0], place + side[1]);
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

    fn tiled_triangles(&self, tile: &Region, places: &[Vec2]) -> Vec<[Vec2; 3]> {
        let (windows, pieces, mut triangles) =
            (self.region.triangles(), tile.triangles(), Vec::new());
        for piece in places.iter().flat_map(|&place| {
            pieces
                .iter()
                .map(move |piece| piece.map(|corner| place + corner))
        }) {
            for polygon in windows.iter().map(|&window| overlap(piece, window)) {
                triangles.extend(
                    polygon
                        .windows(2)
                        .skip(1)
                        .map(|side| [polygon[0], side[0], side[1]]),
                );
            }
        }
        triangles
    }
}

/// An IfcVector, in metres.
fn vector(vector: Entity) -> Result<DVec2, Fault> {
    Ok(
        placement::direction(vector.entity(attr::Orientation)?)?.xy()
            * vector.length(attr::Magnitude)?,
    )
}
