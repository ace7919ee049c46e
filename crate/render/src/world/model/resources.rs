//! Hands the page a model's wanted images, photometric files and texts, and takes the results.

use super::Model;
use crate::world::material::{AnnotationKind, RenderMaterial};
use crate::world::mesh::PackedMesh;
use oriel_scene::{Coordinates, Distribution, ImageSource, Pixels, Text, Texture, TextureMode};
use std::collections::BTreeMap;

/// Where a text's glyphs are on their page, and where they go. Rectangles are left, bottom, right
/// and top.
pub struct GlyphPlacement {
    /// The number that [`Model::add_glyph_page`] gave.
    pub page: u32,
    /// The glyphs on the page, as shares of it from its lower left corner.
    pub source: [f32; 4],
    /// The glyphs in ems from the text's origin.
    pub target_em: [f32; 4],
    /// The box that a background fills.
    pub box_em: [f32; 4],
}

impl Model {
    /// Tells whether there is anything for the page to find, decode or draw.
    pub fn needs_resources(&self) -> bool {
        !self.resources.texts.is_empty()
            || !self.resources.wanted_images.is_empty()
            || !self.resources.wanted_photometries.is_empty()
    }

    /// Returns the images that are yet to be found or decoded, by their ids.
    pub fn take_wanted_images(&mut self) -> BTreeMap<u32, ImageSource> {
        std::mem::take(&mut self.resources.wanted_images)
    }

    /// Returns the names of the photometric files that are yet to be found, by their ids.
    pub fn take_wanted_photometries(&mut self) -> BTreeMap<u32, String> {
        std::mem::take(&mut self.resources.wanted_photometries)
    }

    /// Returns the texts, whose glyphs the page must draw.
    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.resources.texts.iter().map(|(_, text)| text)
    }

    /// Tells whether a texture makes parts of the material see-through.
    pub(crate) fn has_cut_outs(&self, material: &RenderMaterial) -> bool {
        material.textures.iter().any(|texture| {
            let Some(image) = self.resources.images.get(texture.image) else {
                return false;
            };
            match texture.mode {
                TextureMode::Modulate | TextureMode::Colour | TextureMode::Replace => {
                    image.has_alpha
                }
                TextureMode::Opacity | TextureMode::Transparency => true,
                _ => false,
            }
        })
    }

    /// Gives an image to all the textures that name its file.
    pub fn set_image(&mut self, ids: &[u32], pixels: Pixels) {
        self.resources.set_image(ids, pixels);
        self.note_change_to_all();
    }

    /// Gives a light distribution to all the lamps that name its file.
    pub fn set_distribution(&mut self, ids: &[u32], distribution: Distribution) {
        self.resources.distributions.add(ids, distribution);
    }

    /// Adds an image of glyphs, of which only the alpha counts, and returns its number.
    pub fn add_glyph_page(&mut self, mut pixels: Pixels) -> u32 {
        for pixel in pixels.rgba.as_chunks_mut::<4>().0 {
            pixel[..3].fill(u8::MAX);
        }
        // Entity ids count up from 1, so pages count down from the top.
        let page = u32::MAX - self.resources.glyph_page_count;
        self.resources.glyph_page_count += 1;
        self.set_image(&[page], pixels);
        page
    }

    /// Shows a text, whose `index` counts through [`Model::texts`].
    pub fn place_text(&mut self, index: usize, placement: &GlyphPlacement) {
        let Some((anchor, text)) = self.resources.texts.get(index) else {
            return;
        };
        let anchor = *anchor;
        let size_m = text.size_m;
        let background = text.style.background;
        // Black with nothing behind it becomes ink, which turns light on a dark background.
        let colour = match text.style.colour {
            Some([0.0, 0.0, 0.0]) if background.is_none() => None,
            colour => colour,
        };
        let first_open_range = self.ranges.len();
        if background.is_some() {
            let mesh = quad(placement.box_em, size_m, &[]);
            let material = RenderMaterial::annotation(AnnotationKind::Fill, background);
            self.add_annotation(&anchor, mesh, material, first_open_range);
        }
        let glyphs = Texture {
            image: placement.page,
            mode: TextureMode::Modulate,
            coordinates: Coordinates::Mesh,
            repeat: [false; 2],
            transform: [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
        };
        let material = RenderMaterial {
            textures: vec![glyphs],
            ..RenderMaterial::annotation(AnnotationKind::Glyphs, colour)
        };
        let mesh = quad(placement.target_em, size_m, &corners(placement.source));
        self.add_annotation(&anchor, mesh, material, first_open_range);
    }
}

fn corners([left, bottom, right, top]: [f32; 4]) -> [[f32; 2]; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn quad(rectangle_em: [f32; 4], em_m: f32, uvs: &[[f32; 2]]) -> PackedMesh {
    let positions = corners(rectangle_em).map(|[x, y]| [x * em_m, y * em_m, 0.0]);
    PackedMesh::flat(&positions, uvs, &[0, 1, 2, 0, 2, 3])
}
