//! The maps of all lamps: how large each is, tracing them in turn, and joining them in one image.

use super::lamp::Lamp;
use super::map::{LampMap, Projection, Reach, Sphere};
use super::scene::Scene;
use super::shadows::{Edges, ShadowJob};
use crate::lighting::{placed_lights, take_sun};
use crate::traced::{LampMaps, TexelImage, Tile};
use glam::UVec2;
use oriel_kernel::Bounds;
use oriel_scene::{Role, Standing};

/// Every WebGL2 device takes an image of this side. It has 32 MB.
const IMAGE_SIDE: usize = 2048;
/// The most texels along a side of a lamp's map, and of the brightest directional light's.
const LAMP_SIDE: usize = 320;
const SUN_SIDE: usize = 1024;
/// The first maps have hard edges and sides that are this many times shorter, but no shorter than
/// the least.
const ROUGH_DIVISOR: usize = 3;
const LEAST_SIDE: usize = 16;
/// The maps of directional lights reach no farther than this from their middle.
const MAX_SUNLIT_RADIUS_M: f64 = 500.0;

/// The maps of all lamps, whole or in the making.
pub(super) struct Atlas {
    edges: Edges,
    cell_side: usize,
    /// One for each light. Those without a lamp have the first cell, which lets all light pass.
    tiles: Vec<Tile>,
    sunlit: Sphere,
    /// One for each light that has been dealt with.
    pub maps: Vec<Option<LampMap>>,
    job: Option<ShadowJob>,
}

impl Atlas {
    pub fn new(scene: &Scene, lamps: &[Option<Lamp>], edges: Edges) -> Self {
        let world = &scene.viewer.world;
        let sun = take_sun(&mut placed_lights(world)).map(|sun| sun.index);
        let mut cell_side = LAMP_SIDE;
        let tiles = loop {
            match lay_out(lamps, sun, cell_side) {
                Some(tiles) => break tiles,
                None => cell_side -= 1,
            }
        };
        if edges == Edges::Hard {
            cell_side = (cell_side / ROUGH_DIVISOR).max(LEAST_SIDE);
        }
        Self {
            edges,
            cell_side,
            tiles,
            sunlit: sunlit_sphere(scene),
            maps: Vec::new(),
            job: None,
        }
    }

    /// Traces a little, and returns whether there is more.
    pub fn step(&mut self, scene: &Scene, lamps: &[Option<Lamp>]) -> bool {
        let index = self.maps.len();
        match lamps.get(index) {
            None => return false,
            Some(None) => self.maps.push(None),
            Some(Some(lamp)) => {
                let side = usize::from(self.tiles[index].span) * self.cell_side;
                let projection = Projection::new(lamp, side, self.sunlit);
                let start = || ShadowJob::new(scene, lamp, projection, self.edges);
                if !self.job.get_or_insert_with(start).step(scene, lamp) {
                    self.maps.push(self.job.take().map(ShadowJob::finish));
                }
            }
        }
        true
    }

    /// Returns the maps as the view takes them.
    pub fn joined(&self, scene: &Scene) -> LampMaps {
        let end =
            |tile: &Tile| UVec2::new(tile.column.into(), tile.row.into()) + u32::from(tile.span);
        let size = self.tiles.iter().map(end).fold(UVec2::ONE, UVec2::max) * self.cell_side as u32;
        let width = size.x as usize;
        let mut texels = vec![Reach::ENDLESS.texel(); width * size.y as usize];
        for (tile, map) in self.tiles.iter().zip(&self.maps) {
            let Some(map) = map else { continue };
            let corner =
                (usize::from(tile.row) * width + usize::from(tile.column)) * self.cell_side;
            for (row, of_map) in map.texels.chunks(map.projection.side).enumerate() {
                texels[corner + row * width..][..of_map.len()].copy_from_slice(of_map);
            }
        }
        LampMaps {
            image: TexelImage {
                size,
                bytes: bytemuck::cast_slice(&texels).to_vec(),
            },
            cell_side: self.cell_side as u32,
            tiles: self.tiles.clone(),
            centre: scene.faces.in_world(self.sunlit.centre),
            radius_m: self.sunlit.radius_m.into(),
        }
    }
}

/// Gives each lamp a cell, and the sun a block of them. Returns `None` if they do not fit.
fn lay_out(lamps: &[Option<Lamp>], sun: Option<usize>, cell_side: usize) -> Option<Vec<Tile>> {
    let columns = (IMAGE_SIDE / cell_side) as u8;
    let tile = |column, row, span| Tile { column, row, span };
    let open = tile(0, 0, 1);
    let sun_span = sun.map_or(0, |_| (SUN_SIDE / cell_side) as u8);
    let cells = (0..columns).flat_map(|row| (0..columns).map(move |column| tile(column, row, 1)));
    // The sun's block lies beside the open cell.
    let is_free = |cell: &Tile| cell.row >= sun_span || cell.column == 0 || cell.column > sun_span;
    let mut free = cells.filter(is_free).skip(1);
    let tile_of = |(index, lamp): (usize, &Option<Lamp>)| match lamp {
        None => Some(open),
        Some(_) if sun == Some(index) => Some(tile(1, 0, sun_span)),
        Some(_) => free.next(),
    };
    lamps.iter().enumerate().map(tile_of).collect()
}

/// A shadow lies behind what casts it, so the sphere need hold only the buildings.
fn sunlit_sphere(scene: &Scene) -> Sphere {
    let world = &scene.viewer.world;
    let mut bounds = Bounds::EMPTY;
    for (_, model) in world.shown() {
        for range in &model.ranges {
            let element = model.element_of(range);
            if element.standing != Standing::Surroundings && element.role == Role::Physical {
                bounds = bounds.union(range.bounds);
            }
        }
    }
    let bounds = bounds.non_empty().or_else(|| world.extent());
    let bounds = bounds.unwrap_or_else(|| Bounds::of(&[scene.faces.origin]));
    Sphere {
        centre: scene.faces.local(bounds.centre()),
        radius_m: (bounds.size().length() / 2.0 + 0.1).min(MAX_SUNLIT_RADIUS_M) as f32,
    }
}
