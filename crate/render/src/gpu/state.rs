//! A model's slots and paints as texels. `shaders/model.wgsl` reads them.

use super::device::{Texel, float_texel, halves};
use crate::settings::linear_from_hex;
use crate::world::{Mark, Model, Paint, Side, Slot};
use crate::{Flag, Settings};
use glam::{Vec3, Vec4};
use oriel_scene::{Material, Role, Shading, Stroke, Texture, TextureMode};

pub(super) const OPAQUE: u32 = 1;
pub(super) const TRANSLUCENT: u32 = 2;
pub(super) const OCCLUDER: u32 = 4;
pub(super) const SELECTED: u32 = 8;
const RECOLOURED: u32 = 16;

const XRAY: Vec4 = Vec4::new(0.32, 0.38, 0.46, 0.08);
const VOID_OPACITY: f32 = 0.25;

/// The paints that need more than a slot's texel. The first is a plain one, for whatever has been recoloured.
pub(super) struct PaintTable {
    pub texels: Vec<Texel>,
    /// Where each of the model's paints starts.
    starts: Vec<u32>,
}

impl PaintTable {
    pub fn new() -> Self {
        let mut table = Self {
            texels: Vec::new(),
            starts: Vec::new(),
        };
        table.add_surface(
            &Paint::surface(&Material::plain([1.0; 3], 1.0), Side::Both),
            &|_| false,
        );
        table
    }

    /// Adds those that are new.
    pub fn extend(&mut self, model: &Model) {
        for paint in &model.paints[self.starts.len()..] {
            let is_plain = paint.plain_highlight().is_some();
            self.starts.push(if is_plain {
                0
            } else {
                self.texels.len() as u32
            });
            match &paint.mark {
                Some(Mark::Stroke(stroke)) => self.add_stroke(stroke),
                _ if is_plain => {}
                _ => self.add_surface(paint, &|texture| {
                    model.resources.images.contains_key(&texture.image)
                }),
            }
        }
    }

    fn add_surface(&mut self, paint: &Paint, is_loaded: &dyn Fn(&Texture) -> bool) {
        let finish = &paint.finish;
        let (specular, exponent, metallic, shading) = match finish.shading {
            Shading::Highlight { specular, exponent } => (specular, exponent, 0.0, 0.0),
            Shading::Physical { metallic } => ([0.0; 3], 1.0, metallic, 1.0),
            Shading::Unlit => ([0.0; 3], 1.0, 0.0, 2.0),
        };
        let fields = [
            (specular, exponent),
            (finish.reflection, finish.roughness),
            (finish.transmission, metallic),
            (finish.diffuse_transmission, shading),
            ([f32::from(paint.side as u8), 0.0, 0.0], 0.0),
        ];
        self.texels
            .extend(fields.map(|(colour, number)| float_texel(Vec3::from(colour).extend(number))));
        for layer in 0..Material::MAX_TEXTURES {
            let texels = paint
                .textures
                .get(layer)
                .filter(|texture| is_loaded(texture))
                .map(|texture| {
                    let [a, b, c, d, s, t] = texture.transform;
                    [
                        [a, b, c, d],
                        [
                            s,
                            t,
                            f32::from(texture.mode as u8),
                            f32::from(texture.coordinates as u8),
                        ],
                    ]
                    .map(float_texel)
                });
            self.texels.extend(texels.unwrap_or_default());
        }
    }

    fn add_stroke(&mut self, stroke: &Stroke) {
        let dashes = &stroke.dashes_m[..stroke.dashes_m.len().min(Stroke::MAX_DASHES)];
        let (period, drawn): (f32, f32) = (
            dashes.as_flattened().iter().sum(),
            dashes.iter().map(|[drawn, _]| drawn).sum(),
        );
        self.texels.push(float_texel([
            stroke.width_m,
            period,
            dashes.len() as f32,
            (drawn / period).max(0.3),
        ]));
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
    pub ink: Vec3,
}

pub(super) fn slot_texel(
    model: &Model,
    slot: &Slot,
    paints: &PaintTable,
    palette: &Palette,
) -> Texel {
    if !model.is_slot_visible(slot, &palette.settings) {
        return [0; 4];
    }
    let (element, paint) = (
        &model.elements[slot.element as usize],
        &model.paints[slot.paint as usize],
    );
    let own = paint.colour.unwrap_or(palette.ink).extend(paint.opacity);
    let mut colour = element.colour.map_or(own, Vec4::from);
    if matches!(element.role, Role::Space | Role::Opening) && paint.mark.is_none() {
        colour.w = colour.w.min(if element.colour.is_some() {
            2.0 * VOID_OPACITY
        } else {
            VOID_OPACITY
        });
    }
    if element.has(Flag::Selected) {
        colour = colour
            .truncate()
            .lerp(linear_from_hex(palette.settings.selection), 0.92)
            .extend(colour.w.max(0.55));
    } else if element.has(Flag::Xray) {
        colour = XRAY;
    }
    let is_recoloured = colour != own && paint.mark.is_none();
    let flags = pass_flags(model, paint, colour.w, is_recoloured)
        | if element.has(Flag::Selected) {
            SELECTED
        } else {
            0
        };
    let (specular, exponent) = paint
        .plain_highlight()
        .filter(|_| !is_recoloured)
        .unwrap_or((0.0, 1.0));
    let bytes = [
        specular * 255.0,
        exponent.log2() * 24.0,
        (element.size_m.log2() + 12.0) * 8.0,
    ];
    let [specular, exponent, size] = bytes.map(|byte| (byte + 0.5) as u8);
    let details = u32::from_le_bytes([flags as u8, specular, exponent, size]);
    [
        halves(colour.x, colour.y),
        halves(colour.z, colour.w),
        details,
        paints.starts[slot.paint as usize],
    ]
}

fn pass_flags(model: &Model, paint: &Paint, opacity: f32, is_recoloured: bool) -> u32 {
    let has_clear_parts = |texture: &Texture| {
        model
            .resources
            .images
            .get(&texture.image)
            .is_some_and(|image| match texture.mode {
                TextureMode::Modulate | TextureMode::Colour | TextureMode::Replace => {
                    image.has_alpha
                }
                mode => matches!(mode, TextureMode::Opacity | TextureMode::Transparency),
            })
    };
    let (lift_1, lift_2) = (1 << 5, 2 << 5);
    let passes = match paint.mark {
        Some(Mark::Glyphs) => TRANSLUCENT | lift_2,
        Some(_) if opacity < 1.0 => TRANSLUCENT | lift_1,
        Some(_) => OPAQUE | lift_1,
        None if opacity < 0.995 => TRANSLUCENT,
        None if !is_recoloured && paint.textures.iter().any(has_clear_parts) => {
            OPAQUE | TRANSLUCENT
        }
        None => OPAQUE | OCCLUDER,
    };
    passes | if is_recoloured { RECOLOURED } else { 0 }
}
