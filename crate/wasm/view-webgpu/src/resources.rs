//! What `www/src/appearance` fetches, decodes and draws for a model.

use crate::View;
use crate::values::{array, object};
use oriel_render::{GlyphPlacement, Model};
use oriel_scene::{Distribution, ImageSource, Pixels, Text, TextPath};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "
/** `source` is a file's content, or its URL or path as the author wrote it. */
export interface WantedFile { id: number; source: Uint8Array | string }
/** Lengths are in ems. Keywords are those of CSS, or empty. */
export interface WantedText {
  content: string;
  extent: [number, number] | undefined;
  anchor: [number, number];
  path: 'right' | 'left' | 'up' | 'down';
  families: string[];
  slant: string;
  variant: string;
  weight: string;
  align: string;
  decoration: string;
  transform: string;
  indent: number;
  letterSpacing: number;
  wordSpacing: number;
  lineHeight: number | undefined;
}";

#[wasm_bindgen]
impl View {
    /// Tells whether there is anything to find, decode or draw.
    #[wasm_bindgen(js_name = needsResources)]
    pub fn needs_resources(&self, model: u32) -> bool {
        self.viewer
            .world
            .get(model)
            .is_some_and(Model::needs_resources)
    }

    /// Returns the images to find or decode, once.
    #[wasm_bindgen(js_name = takeWantedImages, unchecked_return_type = "WantedFile[]")]
    pub fn take_wanted_images(&mut self, model: u32) -> JsValue {
        let wanted = self
            .viewer
            .world
            .get_mut(model)
            .into_iter()
            .flat_map(Model::take_wanted_images);
        array(wanted.filter_map(|(id, source)| match source {
            ImageSource::Encoded(bytes) => {
                Some(wanted_file(id, js_sys::Uint8Array::from(&bytes[..]).into()))
            }
            ImageSource::Reference(name) => Some(wanted_file(id, name.into())),
            ImageSource::Pixels(_) => None,
        }))
    }

    /// Gives an image to the textures that name it: rows from the top, with alpha not premultiplied.
    #[wasm_bindgen(js_name = setImage)]
    pub fn set_image(&mut self, model: u32, ids: &[u32], width: u32, height: u32, rgba: Vec<u8>) {
        if let Some(model) = self.viewer.world.get_mut(model) {
            model.set_image(
                ids,
                Pixels {
                    width,
                    height,
                    rgba,
                },
            );
        }
    }

    /// Returns the photometric files to find, once.
    #[wasm_bindgen(js_name = takeWantedPhotometries, unchecked_return_type = "WantedFile[]")]
    pub fn take_wanted_photometries(&mut self, model: u32) -> JsValue {
        let wanted = self
            .viewer
            .world
            .get_mut(model)
            .into_iter()
            .flat_map(Model::take_wanted_photometries);
        array(wanted.map(|(id, name)| wanted_file(id, name.into())))
    }

    /// Gives a distribution to the lamps that name its file: the flux in lumens, and then the table.
    #[wasm_bindgen(js_name = setDistribution)]
    pub fn set_distribution(&mut self, model: u32, ids: &[u32], numbers: &[f32]) {
        if let (Some(model), Some((&flux_lm, table))) =
            (self.viewer.world.get_mut(model), numbers.split_first())
        {
            let distribution = Distribution {
                candela_per_klm: table.to_vec(),
                flux_lm,
            };
            model.set_distribution(ids, distribution);
        }
    }

    /// Returns the texts whose glyphs are to be drawn.
    #[wasm_bindgen(unchecked_return_type = "WantedText[]")]
    pub fn texts(&self, model: u32) -> JsValue {
        array(
            self.viewer
                .world
                .get(model)
                .into_iter()
                .flat_map(Model::texts)
                .map(wanted_text),
        )
    }

    /// Adds an image of glyphs, and returns its number.
    #[wasm_bindgen(js_name = addGlyphPage)]
    pub fn add_glyph_page(&mut self, model: u32, width: u32, height: u32, rgba: Vec<u8>) -> u32 {
        self.viewer.world.get_mut(model).map_or(0, |model| {
            model.add_glyph_page(Pixels {
                width,
                height,
                rgba,
            })
        })
    }

    /// Shows a text by three rectangles, each left, bottom, right and top: the glyphs as shares of
    /// their page, the glyphs in ems from the text's origin, and the text's box in ems.
    #[wasm_bindgen(js_name = placeText)]
    pub fn place_text(&mut self, model: u32, index: usize, page: u32, rectangles: &[f32]) {
        if let (Some(model), &[source, target_em, box_em]) =
            (self.viewer.world.get_mut(model), rectangles.as_chunks().0)
        {
            model.place_text(
                index,
                &GlyphPlacement {
                    page,
                    source,
                    target_em,
                    box_em,
                },
            );
        }
    }
}

fn wanted_file(id: u32, source: JsValue) -> JsValue {
    object(&[("id", id.into()), ("source", source)])
}

fn wanted_text(text: &Text) -> JsValue {
    let path = match text.path {
        TextPath::Right => "right",
        TextPath::Left => "left",
        TextPath::Up => "up",
        TextPath::Down => "down",
    };
    let style = &text.style;
    object(&[
        ("content", (&text.content).into()),
        (
            "extent",
            text.extent_m
                .map(|extent| array(extent.map(|length| length / text.size_m)))
                .into(),
        ),
        ("anchor", array(text.anchor)),
        ("path", path.into()),
        ("families", array(&style.families)),
        ("slant", (&style.slant).into()),
        ("variant", (&style.variant).into()),
        ("weight", (&style.weight).into()),
        ("align", (&style.align).into()),
        ("decoration", (&style.decoration).into()),
        ("transform", (&style.transform).into()),
        ("indent", style.indent_em.into()),
        ("letterSpacing", style.letter_spacing_em.into()),
        ("wordSpacing", style.word_spacing_em.into()),
        ("lineHeight", style.line_height_em.into()),
    ])
}
