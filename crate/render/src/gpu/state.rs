//! A model's slots and materials as texels. `shaders/model.wgsl` reads them.
//!
//! A slot has one texel of four words:
//!
//! | Word | Holds |
//! |---|---|
//! | 0 | Red and green, in 16 bits each |
//! | 1 | Blue and opacity |
//! | 2 | Four bytes, lowest first: flags and lift, highlight strength, highlight exponent, size |
//! | 3 | Where its material starts in the table of materials |

use super::table::{Texel, float_texel, halves};
use crate::settings::{Settings, linear_from_hex};
use crate::world::{AnnotationKind, FaceSide, Flag, Model, RenderMaterial, StateSlot};
use glam::{Vec3, Vec4};
use oriel_scene::{Material, Role, Shading, Stroke, Texture};

pub(super) const OPAQUE: u32 = 1;
pub(super) const TRANSLUCENT: u32 = 2;
/// The slot casts shadows and occludes ambient light.
pub(super) const OCCLUDER: u32 = 4;
pub(super) const SELECTED: u32 = 8;
const RECOLOURED: u32 = 16;
/// Above the flags, two bits say by how many half pixels an annotation is lifted off its plane.
const LIFT_SHIFT: u32 = 5;

/// The exponent and the size are stored as logarithms, with so many steps for each doubling.
const EXPONENT_STEPS: f32 = 24.0;
const SIZE_STEPS: f32 = 8.0;
/// The smallest size is 2 to the power of minus this, in metres.
const SIZE_OFFSET: f32 = 12.0;

/// Edges fade with an element's size on screen. A slender one counts as no larger than this many
/// times its breadth, or a rafter's edges would show through a roof that is a pixel thick.
const MOST_SIZE_PER_BREADTH: f32 = 6.0;

const XRAY: Vec4 = Vec4::new(0.32, 0.38, 0.46, 0.08);
/// The most opacity of a space or an opening, and of one that the user has coloured.
const VOID_OPACITY: f32 = 0.25;
const COLOURED_VOID_OPACITY: f32 = 0.5;
/// How much of the selection's colour a selected element takes, and its least opacity.
const SELECTION_SHARE: f32 = 0.88;
const SELECTED_OPACITY: f32 = 0.55;
/// A selected element keeps its light and dark parts. Black ones get this share of the colour.
const DARKEST_SELECTION: f32 = 0.4;
/// An opacity from this up rounds to opaque in eight bits.
const NEARLY_OPAQUE: f32 = 0.995;
/// Far away, a dashed line is drawn whole and fainter, but no fainter than this.
const FAINTEST_DASHES: f32 = 0.3;

/// The materials that need more than a slot's texel. The first is a plain one, for whatever has
/// been recoloured.
pub(super) struct MaterialTable {
    pub texels: Vec<Texel>,
    /// Where each of the model's materials starts.
    starts: Vec<u32>,
}

impl MaterialTable {
    pub fn new() -> Self {
        let mut table = Self {
            texels: Vec::new(),
            starts: Vec::new(),
        };
        let plain = RenderMaterial::surface(&Material::plain([1.0; 3], 1.0), FaceSide::Both);
        table.add_finish(&plain);
        for _ in 0..Material::MAX_TEXTURES {
            table.add_texture(None);
        }
        table
    }

    /// Adds the model's materials that are new.
    pub fn extend(&mut self, model: &Model) {
        for material in &model.materials[self.starts.len()..] {
            if material.plain_highlight().is_some() {
                self.starts.push(0);
                continue;
            }
            self.starts.push(self.texels.len() as u32);
            if let Some(AnnotationKind::Stroke(stroke)) = &material.annotation {
                self.add_stroke(stroke);
                continue;
            }
            self.add_finish(material);
            let is_loaded =
                |texture: &&Texture| model.resources.images.get(texture.image).is_some();
            for layer in 0..Material::MAX_TEXTURES {
                self.add_texture(material.textures.get(layer).filter(is_loaded));
            }
        }
    }

    /// Adds five texels, each a colour and a number. `shaders/surface.wgsl` reads them.
    fn add_finish(&mut self, material: &RenderMaterial) {
        const HIGHLIGHT: f32 = 0.0;
        const PHYSICAL: f32 = 1.0;
        const UNLIT: f32 = 2.0;
        let finish = &material.finish;
        let (specular, exponent) = match finish.shading {
            Shading::Highlight { specular, exponent } => (specular, exponent),
            Shading::Physical { .. } | Shading::Unlit => ([0.0; 3], 1.0),
        };
        let (shading, metallic) = match finish.shading {
            Shading::Highlight { .. } => (HIGHLIGHT, 0.0),
            Shading::Physical { metallic } => (PHYSICAL, metallic),
            Shading::Unlit => (UNLIT, 0.0),
        };
        for (colour, number) in [
            (specular, exponent),
            (finish.reflection, finish.roughness),
            (finish.transmission, metallic),
            (finish.diffuse_transmission, shading),
            ([f32::from(material.side as u8), 0.0, 0.0], 0.0),
        ] {
            self.texels
                .push(float_texel(Vec3::from(colour).extend(number)));
        }
    }

    /// Adds two texels, which are zero for a layer with no image. `shaders/textures.wgsl` reads them.
    fn add_texture(&mut self, texture: Option<&Texture>) {
        let Some(texture) = texture else {
            self.texels.extend([Texel::default(); 2]);
            return;
        };
        let [a, b, c, d, shift_s, shift_t] = texture.transform;
        let mode = f32::from(texture.mode as u8);
        let coordinates = f32::from(texture.coordinates as u8);
        self.texels.push(float_texel([a, b, c, d]));
        self.texels
            .push(float_texel([shift_s, shift_t, mode, coordinates]));
    }

    /// Adds one texel, and then one for each dash. `shaders/stroke.wgsl` reads them.
    fn add_stroke(&mut self, stroke: &Stroke) {
        let dashes = &stroke.dashes_m[..stroke.dashes_m.len().min(Stroke::MAX_DASHES)];
        let period_m: f32 = dashes.as_flattened().iter().sum();
        let drawn_m: f32 = dashes.iter().map(|[drawn, _]| drawn).sum();
        let cover = (drawn_m / period_m).max(FAINTEST_DASHES);
        let count = dashes.len() as f32;
        self.texels
            .push(float_texel([stroke.width_m, period_m, count, cover]));
        let mut start = 0.0;
        for [drawn, skipped] in dashes {
            self.texels
                .push(float_texel([start, start + drawn, 0.0, 0.0]));
            start += drawn + skipped;
        }
    }
}

/// All that a slot's texel depends on besides its model.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Palette {
    pub settings: Settings,
    /// The colour of annotations that have none.
    pub ink: Vec3,
}

/// Returns the flags in a slot's texel. A hidden slot has none.
pub(super) fn flags_of(texel: &Texel) -> u32 {
    texel[2] & ((1 << LIFT_SHIFT) - 1)
}

pub(super) fn slot_texel(
    model: &Model,
    slot: &StateSlot,
    materials: &MaterialTable,
    palette: &Palette,
) -> Texel {
    if !model.is_slot_visible(slot, &palette.settings) {
        return Texel::default();
    }
    let element = &model.elements[slot.element as usize];
    let material = &model.materials[slot.material as usize];
    let own_colour = material
        .colour
        .unwrap_or(palette.ink)
        .extend(material.opacity);
    let mut colour = element.colour.map_or(own_colour, Vec4::from);
    if matches!(element.role, Role::Space | Role::Opening) && !material.is_annotation() {
        let most_opacity = match element.colour {
            Some(_) => COLOURED_VOID_OPACITY,
            None => VOID_OPACITY,
        };
        colour.w = colour.w.min(most_opacity);
    }
    let mut flags = 0;
    if element.has(Flag::Selected) {
        let selection = linear_from_hex(palette.settings.selection);
        let lightness = (colour.truncate().element_sum() / 3.0).sqrt();
        let shade = DARKEST_SELECTION + (1.0 - DARKEST_SELECTION) * lightness;
        let tinted = colour.truncate().lerp(selection * shade, SELECTION_SHARE);
        colour = tinted.extend(colour.w.max(SELECTED_OPACITY));
        flags |= SELECTED;
    } else if element.has(Flag::Xray) {
        colour = XRAY;
    }

    let is_recoloured = colour != own_colour && !material.is_annotation();
    if is_recoloured {
        flags |= RECOLOURED;
    }
    flags |= match material.annotation {
        Some(AnnotationKind::Glyphs) => TRANSLUCENT | 2 << LIFT_SHIFT,
        Some(_) if colour.w < 1.0 => TRANSLUCENT | 1 << LIFT_SHIFT,
        Some(_) => OPAQUE | 1 << LIFT_SHIFT,
        None if colour.w < NEARLY_OPAQUE => TRANSLUCENT,
        None if !is_recoloured && model.has_cut_outs(material) => OPAQUE | TRANSLUCENT,
        None => OPAQUE | OCCLUDER,
    };

    let byte = |value: f32| (value + 0.5) as u8;
    let (strength, exponent) = match material.plain_highlight() {
        Some(highlight) if !is_recoloured => (
            byte(highlight.strength * 255.0),
            byte(highlight.exponent.log2() * EXPONENT_STEPS),
        ),
        _ => (0, 0),
    };
    let size_m = element
        .size_m
        .min(element.breadth_m * MOST_SIZE_PER_BREADTH);
    let size = byte((size_m.log2() + SIZE_OFFSET) * SIZE_STEPS);
    [
        halves(colour.x, colour.y),
        halves(colour.z, colour.w),
        u32::from_le_bytes([flags as u8, strength, exponent, size]),
        materials.starts[slot.material as usize],
    ]
}
