//! Images, photometric files and glyphs: what the page must find, decode or draw for a model.

use super::mesh::PackedMesh;
use super::model::{Model, Site};
use super::paint::{Mark, Paint};
use oriel_scene::{
    Coordinates, Distribution, Image, ImageSource, Photometry, PhotometrySource, Pixels,
};
use oriel_scene::{Text, Texture, TextureMode};
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Resources {
    pub images: BTreeMap<u32, Rc<Decoded>>,
    pub distributions: BTreeMap<u32, Rc<Distribution>>,
    pub texts: Vec<(Site, Text)>,
    wanted_images: BTreeMap<u32, ImageSource>,
    wanted_photometries: BTreeMap<u32, String>,
    glyph_pages: u32,
}

pub(crate) struct Decoded {
    pub pixels: Pixels,
    pub has_alpha: bool,
}

impl Resources {
    pub fn add(&mut self, images: Vec<Image>, photometries: Vec<Photometry>) {
        for Image { id, source } in images {
            match source {
                ImageSource::Pixels(pixels) => self.set_image(&[id], pixels),
                source => drop(self.wanted_images.insert(id, source)),
            }
        }
        for Photometry { id, source } in photometries {
            match source {
                PhotometrySource::Table(distribution) => {
                    drop(self.distributions.insert(id, distribution.into()))
                }
                PhotometrySource::Reference(name) => {
                    drop(self.wanted_photometries.insert(id, name))
                }
            }
        }
    }

    fn set_image(&mut self, ids: &[u32], pixels: Pixels) {
        let count = u64::from(pixels.width) * u64::from(pixels.height);
        if count == 0 || pixels.rgba.len() as u64 / 4 != count {
            return;
        }
        let has_alpha = pixels
            .rgba
            .as_chunks::<4>()
            .0
            .iter()
            .any(|pixel| pixel[3] < 250);
        let decoded = Rc::new(Decoded { pixels, has_alpha });
        for &id in ids {
            self.images.entry(id).or_insert_with(|| decoded.clone());
        }
    }
}

/// Where a text's glyphs are on their page, and where they go. Rectangles are left, bottom, right, top.
pub struct GlyphPlacement {
    pub page: u32,
    /// As shares of the page, from its lower left corner.
    pub source: [f32; 4],
    /// In ems from the text's origin.
    pub target_em: [f32; 4],
    /// The box that a background fills.
    pub box_em: [f32; 4],
}

impl Model {
    pub fn needs_resources(&self) -> bool {
        let Resources {
            texts,
            wanted_images,
            wanted_photometries,
            ..
        } = &self.resources;
        !(texts.is_empty() && wanted_images.is_empty() && wanted_photometries.is_empty())
    }

    pub fn take_wanted_images(&mut self) -> BTreeMap<u32, ImageSource> {
        std::mem::take(&mut self.resources.wanted_images)
    }

    pub fn take_wanted_photometries(&mut self) -> BTreeMap<u32, String> {
        std::mem::take(&mut self.resources.wanted_photometries)
    }

    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.resources.texts.iter().map(|(_, text)| text)
    }

    /// Several textures may name one file.
    pub fn set_image(&mut self, ids: &[u32], pixels: Pixels) {
        self.resources.set_image(ids, pixels);
        self.state_version += 1;
    }

    pub fn set_distribution(&mut self, ids: &[u32], distribution: Distribution) {
        let shared = Rc::new(distribution);
        self.resources
            .distributions
            .extend(ids.iter().map(|&id| (id, shared.clone())));
    }

    /// Only the alpha of `pixels` counts. Returns the page's number.
    pub fn add_glyph_page(&mut self, mut pixels: Pixels) -> u32 {
        pixels
            .rgba
            .as_chunks_mut::<4>()
            .0
            .iter_mut()
            .for_each(|pixel| pixel[..3].fill(255));
        // Entity ids count up from 1, so pages count down from the top.
        let page = u32::MAX - self.resources.glyph_pages;
        self.resources.glyph_pages += 1;
        self.set_image(&[page], pixels);
        page
    }

    /// `index` counts through [`Model::texts`].
    pub fn place_text(&mut self, index: usize, placement: &GlyphPlacement) {
        let Some((site, text)) = self.resources.texts.get(index) else {
            return;
        };
        let (site, size_m, background) = (*site, text.size_m, text.style.background);
        let colour = text
            .style
            .colour
            .filter(|colour| background.is_some() || *colour != [0.0; 3]);
        let corners = |[left, bottom, right, top]: [f32; 4]| {
            [[left, bottom], [right, bottom], [right, top], [left, top]]
        };
        let quad = |rectangle_em, uvs: &[[f32; 2]]| {
            PackedMesh::flat(
                &corners(rectangle_em).map(|[x, y]| [x * size_m, y * size_m, 0.0]),
                uvs,
                &[0, 1, 2, 0, 2, 3],
            )
        };
        let first_piece = self.pieces.len();
        if background.is_some() {
            self.add_mark(
                &site,
                quad(placement.box_em, &[]),
                Paint::annotation(Mark::Fill, background),
                first_piece,
            );
        }
        let glyphs = Texture {
            image: placement.page,
            mode: TextureMode::Modulate,
            coordinates: Coordinates::Mesh,
            repeat: [false; 2],
            transform: [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
        };
        let paint = Paint {
            textures: vec![glyphs],
            ..Paint::annotation(Mark::Glyphs, colour)
        };
        self.add_mark(
            &site,
            quad(placement.target_em, &corners(placement.source)),
            paint,
            first_piece,
        );
    }
}
