//! Images, photometric files and texts: what the page must find, decode or draw for a model.

use glam::DAffine3;
use oriel_scene::{Distribution, Image, ImageSource, Photometry, PhotometrySource, Pixels, Text};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// An alpha from this up is rounding in the image's encoder, and no transparency.
const OPAQUE_ALPHA: u8 = 250;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Resources {
    pub images: SharedList<DecodedImage>,
    pub distributions: SharedList<Distribution>,
    pub texts: Vec<(DrawingAnchor, Text)>,
    pub wanted_images: BTreeMap<u32, ImageSource>,
    /// The name of each file, by its id.
    pub wanted_photometries: BTreeMap<u32, String>,
    pub glyph_page_count: u32,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct DecodedImage {
    pub pixels: Pixels,
    pub has_alpha: bool,
}

/// Where a drawing goes, and what it belongs to.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct DrawingAnchor {
    pub element: u32,
    pub layer: u32,
    pub model_from_drawing: DAffine3,
}

/// A list that only grows, in which several ids may stand for one item.
#[derive(Serialize, Deserialize)]
pub(crate) struct SharedList<T> {
    pub items: Vec<T>,
    index_by_id: FxHashMap<u32, u32>,
}

impl<T> Default for SharedList<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            index_by_id: FxHashMap::default(),
        }
    }
}

impl<T> SharedList<T> {
    /// An id that has an item keeps it: each worker of a model sends the items that it meets.
    pub fn add(&mut self, ids: &[u32], item: T) {
        if ids.iter().all(|id| self.index_by_id.contains_key(id)) {
            return;
        }
        let index = self.items.len() as u32;
        self.items.push(item);
        for &id in ids {
            self.index_by_id.entry(id).or_insert(index);
        }
    }

    pub fn index_of(&self, id: u32) -> Option<usize> {
        self.index_by_id.get(&id).map(|&index| index as usize)
    }

    pub fn get(&self, id: u32) -> Option<&T> {
        self.items.get(self.index_of(id)?)
    }
}

impl Resources {
    pub fn add(&mut self, images: Vec<Image>, photometries: Vec<Photometry>) {
        for Image { id, source } in images {
            if let ImageSource::Pixels(pixels) = source {
                self.set_image(&[id], pixels);
            } else {
                self.wanted_images.insert(id, source);
            }
        }
        for Photometry { id, source } in photometries {
            match source {
                PhotometrySource::Table(distribution) => {
                    self.distributions.add(&[id], distribution);
                }
                PhotometrySource::Reference(name) => {
                    self.wanted_photometries.insert(id, name);
                }
            }
        }
    }

    /// An image whose size and pixels disagree is ignored.
    pub fn set_image(&mut self, ids: &[u32], pixels: Pixels) {
        let texels = pixels.rgba.as_chunks::<4>().0;
        let count = u64::from(pixels.width) * u64::from(pixels.height);
        if count == 0 || texels.len() as u64 != count {
            return;
        }
        let has_alpha = texels.iter().any(|&[.., alpha]| alpha < OPAQUE_ALPHA);
        self.images.add(ids, DecodedImage { pixels, has_alpha });
    }
}
