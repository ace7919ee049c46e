//! IfcSurfaceTexture and its subtypes.

use super::Styles;
use super::coordinates::TextureProjection;
use crate::outcome::Outcome;
use glam::DVec3;
use oriel_ifc::{Cause, Entity, Fault, Flaw, Limit, attr, class, placement};
use oriel_scene::{Coordinates, Image, ImageSource, Material, Pixels, Texture, TextureMode};
use rustc_hash::FxHashSet;

impl Styles {
    /// A style's textures, with the projection for shapes that bring no texture coordinates.
    pub(super) fn read_textures(
        &mut self,
        style: Entity,
    ) -> (Vec<Texture>, Option<TextureProjection>) {
        let mut textures = Vec::new();
        let mut projection = None;
        for texture in style
            .entities(attr::Styles)
            .flatten()
            .flat_map(|part| part.entities(attr::Textures))
        {
            match texture.and_then(|texture| self.read_texture(texture, textures.len())) {
                Ok(Some((texture, wanted))) => {
                    textures.push(texture);
                    projection = projection.or(wanted);
                }
                Ok(None) => {}
                Err(fault) => self.warn(Outcome::TextureLeftOut, fault),
            }
        }
        (textures, projection)
    }

    /// A texture that follows `earlier` others. `None` for one that is switched off.
    fn read_texture(
        &mut self,
        texture: Entity,
        earlier: usize,
    ) -> Result<Option<(Texture, Option<TextureProjection>)>, Fault> {
        let name = texture
            .text(attr::Mode)
            .or_else(|| texture.word(attr::TextureType))
            .unwrap_or_default()
            .to_ascii_uppercase();
        let Some(mode) = mode(&name, earlier) else {
            return Ok(None);
        };
        if earlier == Material::MAX_TEXTURES {
            return Err(texture.fault(Cause::Limit(Limit::Textures)));
        }
        let repeat = [attr::RepeatS, attr::RepeatT].map(|name| texture.flag(name).unwrap_or(true));
        let generator = self
            .index
            .generators
            .get(texture.id())
            .next()
            .and_then(|id| texture.sibling(id));
        let (coordinates, projection) = match generator {
            Some(generator) => generated(generator)?,
            None if name == "REFLECTION" => (Coordinates::Sphere, None),
            None => (
                Coordinates::Mesh,
                Some(TextureProjection::EachFace { repeat }),
            ),
        };
        let transform = transform(texture)?;
        if !self.sent.contains(&texture.id()) {
            self.images.push(Image {
                id: texture.id(),
                source: image(texture)?,
            });
            self.sent.insert(texture.id());
        }
        Ok(Some((
            Texture {
                image: texture.id(),
                mode,
                coordinates,
                repeat,
                transform,
            },
            projection,
        )))
    }
}

/// IFC2X3's texture types, X3D's blending modes, and the maps that IFC4X3 takes from X3D's
/// materials.
fn mode(name: &str, earlier: usize) -> Option<TextureMode> {
    Some(match name {
        "OFF" | "SELECTARG2" => return None,
        // The standard takes a Mode that is omitted as DIFFUSE.
        "" | "DIFFUSE" | "BASE" | "BASECOLOR" | "MODULATE" | "MODULATE2X" | "MODULATE4X" => {
            TextureMode::Modulate
        }
        "REPLACE" => TextureMode::Replace,
        "DECAL" | "BLENDTEXTUREALPHA" => TextureMode::Decal,
        "ADD" | "ADDSIGNED" | "ADDSIGNED2X" | "ADDSMOOTH" | "REFLECTION" => TextureMode::Add,
        "SUBTRACT" => TextureMode::Subtract,
        "EMISSIVE" | "SELFILLUMINATION" => TextureMode::Emissive,
        "OPACITY" => TextureMode::Opacity,
        "TRANSPARENCYMAP" => TextureMode::Transparency,
        "SPECULAR" => TextureMode::Specular,
        "SHININESS" => TextureMode::Shininess,
        "METALLICROUGHNESS" => TextureMode::MetallicRoughness,
        "OCCLUSION" | "AMBIENT" => TextureMode::Occlusion,
        "NORMAL" | "DOTPRODUCT3" => TextureMode::Normal,
        "BUMP" => TextureMode::Bump,
        "NOTDEFINED" if earlier > 0 => TextureMode::Modulate,
        _ => TextureMode::Colour,
    })
}

fn generated(generator: Entity) -> Result<(Coordinates, Option<TextureProjection>), Fault> {
    let mode = generator
        .text(attr::Mode)
        .unwrap_or_default()
        .to_ascii_uppercase();
    let parameters = generator.reals(attr::Parameter).unwrap_or_default();
    let triple = |first: usize, usual| {
        parameters
            .get(first..first + 3)
            .map_or(DVec3::splat(usual), DVec3::from_slice)
    };
    Ok(match &*mode {
        "COORD" => (Coordinates::Mesh, Some(TextureProjection::Coordinates)),
        "SPHERE-LOCAL" => (Coordinates::Mesh, Some(TextureProjection::Normals)),
        "NOISE" | "NOISE-EYE" => (
            Coordinates::Mesh,
            Some(TextureProjection::Noise {
                scale: triple(0, 1.0),
                offset: triple(3, 0.0),
            }),
        ),
        "SPHERE" => (Coordinates::Sphere, None),
        "CAMERASPACENORMAL" => (Coordinates::CameraNormal, None),
        "CAMERASPACEPOSITION" | "COORD-EYE" => (Coordinates::CameraPosition, None),
        "CAMERASPACEREFLECTIONVECTOR" | "SPHERE-REFLECT" => (Coordinates::CameraReflection, None),
        "SPHERE-REFLECT-LOCAL" => (Coordinates::WorldReflection, None),
        _ => return Err(generator.fault(Cause::OutOfRange(attr::Mode))),
    })
}

/// The standard makes LocalOrigin the centre of the scaling and the turn. It is no length, so it
/// has no unit.
fn transform(texture: Entity) -> Result<[f32; 6], Fault> {
    let Some(operator) = texture.optional_entity(attr::TextureTransform)? else {
        return Ok([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
    };
    let operator = placement::transformation(operator)?;
    let axes = operator.matrix3;
    let centre = operator.translation / texture.scale().metres;
    let shift = centre - axes * centre;
    Ok([
        axes.x_axis.x,
        axes.x_axis.y,
        axes.y_axis.x,
        axes.y_axis.y,
        shift.x,
        shift.y,
    ]
    .map(|number| number as f32))
}

fn image(texture: Entity) -> Result<ImageSource, Fault> {
    if texture.is(class::IfcPixelTexture) {
        pixels(texture).map(ImageSource::Pixels)
    } else if texture.is(class::IfcBlobTexture) {
        let bytes = texture.required(attr::RasterCode)?.untyped().binary();
        bytes
            .map(ImageSource::Encoded)
            .ok_or_else(|| texture.fault(Cause::WrongKind(attr::RasterCode)))
    } else {
        let name = texture
            .text(attr::URLReference)
            .or_else(|| texture.text(attr::UrlReference));
        name.map(|name| ImageSource::Reference(name.into()))
            .ok_or_else(|| texture.fault(Cause::Missing(attr::URLReference)))
    }
}

/// The file's rows run from the bottom.
fn pixels(texture: Entity) -> Result<Pixels, Fault> {
    let width = texture.real(attr::Width)? as u32;
    let height = texture.real(attr::Height)? as u32;
    let components = texture.real(attr::ColourComponents)? as usize;
    let expand = |bytes: Vec<u8>| match *bytes.get(bytes.len().checked_sub(components)?..)? {
        [grey] => Some([grey, grey, grey, 255]),
        [grey, alpha] => Some([grey, grey, grey, alpha]),
        [red, green, blue] => Some([red, green, blue, 255]),
        [red, green, blue, alpha] => Some([red, green, blue, alpha]),
        _ => None,
    };
    let texels: Option<Vec<_>> = texture
        .list(attr::Pixel)?
        .map(|pixel| expand(pixel.untyped().binary()?))
        .collect();
    let mut texels = texels.ok_or_else(|| texture.fault(Cause::WrongKind(attr::Pixel)))?;
    if texels.is_empty() || texels.len() as u64 != u64::from(width) * u64::from(height) {
        return Err(texture.fault(Cause::Invalid(Flaw::PixelCount)));
    }
    if components == 4 && has_alpha_first(&texels) {
        for texel in &mut texels {
            texel.rotate_left(1);
        }
    }
    Ok(Pixels {
        width,
        height,
        rgba: texels
            .rchunks(width as usize)
            .flatten()
            .flatten()
            .copied()
            .collect(),
    })
}

/// Some exporters write Windows' ARGB. Read as RGBA, it is fully red throughout, and has a picture
/// in its invisible pixels.
fn has_alpha_first(texels: &[[u8; 4]]) -> bool {
    let invisible: FxHashSet<_> = texels
        .iter()
        .filter(|texel| texel[3] == 0)
        .map(|&texel| u32::from_le_bytes(texel))
        .collect();
    invisible.len() > 2 && texels.iter().all(|texel| texel[0] == 255)
}
