//! The scene's materials and textures, as near as glTF's metallic-roughness model comes to them.

use super::ExportError;
use super::container::{Container, List, json};
use super::png;
use oriel_scene::{
    Coordinates, Details, ImageSource, Material, MeshView, Shading, Texture, TextureMode,
    linear_from_srgb,
};
use rustc_hash::FxHashMap;

pub(super) struct Materials<'a> {
    /// Gives the file that a texture names.
    read_image: &'a mut dyn FnMut(&str) -> Option<Vec<u8>>,
    materials: Vec<Material>,
    sources: FxHashMap<u32, ImageSource>,
    /// By the image's id. `None` for one that is missing, or neither PNG nor JPEG.
    images: FxHashMap<u32, Option<Embedded>>,
    /// By the material, and whether its mesh has texture coordinates and is solid.
    written: FxHashMap<(u32, bool, bool), Written>,
}

#[derive(Clone, Copy)]
struct Embedded {
    index: usize,
    has_alpha: bool,
}

#[derive(Clone)]
pub(super) struct Written {
    pub index: usize,
    /// What to apply to the mesh's coordinates for TEXCOORD_0, TEXCOORD_1 and so on.
    pub transforms: Vec<[f32; 6]>,
}

const BASE_COLOUR: &str = "baseColorTexture";
const METALLIC_ROUGHNESS: &str = "metallicRoughnessTexture";
const EMISSIVE: &str = "emissiveTexture";

fn slot(texture: &Texture) -> Option<&'static str> {
    match texture.mode {
        _ if texture.coordinates != Coordinates::Mesh => None,
        TextureMode::Modulate | TextureMode::Colour | TextureMode::Replace | TextureMode::Decal => {
            Some(BASE_COLOUR)
        }
        TextureMode::MetallicRoughness => Some(METALLIC_ROUGHNESS),
        TextureMode::Emissive | TextureMode::Add => Some(EMISSIVE),
        TextureMode::Occlusion => Some("occlusionTexture"),
        TextureMode::Normal => Some("normalTexture"),
        _ => None,
    }
}

fn unit(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}

impl<'a> Materials<'a> {
    pub fn new(read_image: &'a mut dyn FnMut(&str) -> Option<Vec<u8>>) -> Self {
        Self {
            read_image,
            materials: Vec::new(),
            sources: FxHashMap::default(),
            images: FxHashMap::default(),
            written: FxHashMap::default(),
        }
    }

    /// Takes those of a batch.
    pub fn keep(&mut self, details: &mut Details) {
        self.materials.append(&mut details.materials);
        self.sources.extend(
            details
                .images
                .drain(..)
                .map(|image| (image.id, image.source)),
        );
    }

    pub fn write(
        &mut self,
        id: u32,
        mesh: MeshView,
        container: &mut Container,
    ) -> Result<Written, ExportError> {
        let key = (id, !mesh.uvs.is_empty(), mesh.is_solid);
        if let Some(written) = self.written.get(&key) {
            return Ok(written.clone());
        }
        let material = self
            .materials
            .get(id as usize)
            .cloned()
            .unwrap_or(Material::plain([0.8; 3], 1.0));
        let mut used: Vec<Used> = Vec::new();
        for texture in material.textures.iter().filter(|_| key.1) {
            let Some(slot) =
                slot(texture).filter(|&slot| used.iter().all(|earlier| earlier.slot != slot))
            else {
                continue;
            };
            if let Some(image) = self.image(texture.image, container)? {
                used.push(Used {
                    slot,
                    texture: *texture,
                    image,
                });
            }
        }
        let fields = fields(&material, &used, mesh.is_solid, container);
        let written = Written {
            index: container.add(List::Materials, &fields),
            transforms: used.iter().map(|it| it.texture.transform).collect(),
        };
        Ok(self.written.entry(key).or_insert(written).clone())
    }

    fn image(
        &mut self,
        id: u32,
        container: &mut Container,
    ) -> Result<Option<Embedded>, ExportError> {
        let bytes = match self.sources.remove(&id) {
            None => return Ok(self.images.get(&id).copied().flatten()),
            Some(ImageSource::Pixels(pixels)) => png::encode(&pixels),
            Some(ImageSource::Encoded(bytes)) => bytes,
            Some(ImageSource::Reference(path)) => (self.read_image)(&path).unwrap_or_default(),
        };
        let is_png = bytes.starts_with(png::SIGNATURE);
        if !is_png && !bytes.starts_with(b"\xff\xd8\xff") {
            return Ok(None);
        }
        let (view, kind) = (
            container.add_view(&bytes, "")?,
            if is_png { "png" } else { "jpeg" },
        );
        let index = container.add(
            List::Images,
            &format!(r#""bufferView":{view},"mimeType":"image/{kind}""#),
        );
        let has_alpha = is_png
            && bytes
                .get(png::COLOUR_TYPE_AT)
                .is_some_and(|colour_type| colour_type & 4 != 0);
        Ok(*self
            .images
            .entry(id)
            .or_insert(Some(Embedded { index, has_alpha })))
    }
}

/// A texture that glTF has a place for.
struct Used {
    slot: &'static str,
    texture: Texture,
    image: Embedded,
}

fn fields(material: &Material, used: &[Used], is_solid: bool, container: &mut Container) -> String {
    let base = used.iter().find(|it| it.slot == BASE_COLOUR);
    let is_tinted = base.is_none_or(|base| base.texture.mode == TextureMode::Modulate);
    let [red, green, blue] = if is_tinted {
        material.colour.map(|part| unit(linear_from_srgb(part)))
    } else {
        [1.0; 3]
    };
    let metallic = match material.finish.shading {
        Shading::Physical { metallic } => metallic,
        _ => material.finish.reflection.into_iter().fold(0.0, f32::max),
    };
    let mut physical = format!(
        r#""baseColorFactor":{},"metallicFactor":{},"roughnessFactor":{}"#,
        json(&[red, green, blue, unit(material.opacity)][..]),
        json(&unit(metallic)),
        json(&unit(material.finish.roughness)),
    );
    let mut others = String::new();
    for (
        set,
        Used {
            slot,
            texture,
            image,
        },
    ) in used.iter().enumerate()
    {
        let [s, t] = texture
            .repeat
            .map(|repeats| if repeats { 10497 } else { 33071 });
        let sampler = container.add(List::Samplers, &format!(r#""wrapS":{s},"wrapT":{t}"#));
        let index = container.add(
            List::Textures,
            &format!(r#""sampler":{sampler},"source":{}"#, image.index),
        );
        let owner = if [BASE_COLOUR, METALLIC_ROUGHNESS].contains(slot) {
            &mut physical
        } else {
            &mut others
        };
        *owner += &format!(r#","{slot}":{{"index":{index},"texCoord":{set}}}"#);
        others += if *slot == EMISSIVE {
            r#","emissiveFactor":[1,1,1]"#
        } else {
            ""
        };
    }
    if material.finish.shading == Shading::Unlit
        || base.is_some_and(|base| base.texture.mode == TextureMode::Replace)
    {
        container.uses_unlit = true;
        others += r#","extensions":{"KHR_materials_unlit":{}}"#;
    }
    let is_cut_out =
        base.is_some_and(|base| base.image.has_alpha && base.texture.mode != TextureMode::Decal);
    let alpha = match material.opacity < 1.0 {
        true => "BLEND",
        false if is_cut_out => "MASK",
        false => "OPAQUE",
    };
    format!(
        r#""pbrMetallicRoughness":{{{physical}}},"alphaMode":"{alpha}","doubleSided":{}{others}"#,
        !is_solid
    )
}
