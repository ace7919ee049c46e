//! The scene's materials and textures, as near as glTF's metallic-roughness model comes to them.

use super::container::Container;
use super::images;
use super::schema::{self, AlphaMode, EmptyObject, Index, MetallicRoughness, TextureInfo, add};
use crate::ExportError;
use oriel_scene::{
    Coordinates, Details, ImageSource, Material, MeshView, Shading, Texture, TextureMode,
    linear_from_srgb,
};
use rustc_hash::FxHashMap;

/// The colour of a mesh whose material is not known.
const PLAIN_GREY: [f32; 3] = [0.8; 3];

/// The materials of one model.
pub(super) struct Materials<'a> {
    /// Gives the file that a texture names.
    read_image: &'a mut dyn FnMut(&str) -> Option<Vec<u8>>,
    materials: Vec<Material>,
    /// The images that no material has used yet, by their ids.
    unused_images: FxHashMap<u32, ImageSource>,
    /// Those that are missing, or neither PNG nor JPEG, are never in here.
    embedded_images: FxHashMap<u32, EmbeddedImage>,
    written: FxHashMap<Variant, WrittenMaterial>,
}

/// One material of the scene becomes a material of glTF for each kind of mesh that has it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Variant {
    material: u32,
    has_uvs: bool,
    is_solid: bool,
}

#[derive(Clone, Copy)]
struct EmbeddedImage {
    index: Index,
    has_alpha: bool,
}

#[derive(Clone)]
pub(super) struct WrittenMaterial {
    pub index: Index,
    /// What to apply to the mesh's coordinates for TEXCOORD_0, TEXCOORD_1 and so on.
    pub uv_transforms: Vec<[f32; 6]>,
}

/// What a texture does in a material of glTF.
#[derive(Clone, Copy, PartialEq)]
enum TextureSlot {
    BaseColour,
    MetallicRoughness,
    Emissive,
    Occlusion,
    Normal,
}

impl TextureSlot {
    fn of(texture: &Texture) -> Option<Self> {
        if texture.coordinates != Coordinates::Mesh {
            return None;
        }
        match texture.mode {
            TextureMode::Modulate
            | TextureMode::Colour
            | TextureMode::Replace
            | TextureMode::Decal => Some(Self::BaseColour),
            TextureMode::MetallicRoughness => Some(Self::MetallicRoughness),
            TextureMode::Emissive | TextureMode::Add => Some(Self::Emissive),
            TextureMode::Occlusion => Some(Self::Occlusion),
            TextureMode::Normal => Some(Self::Normal),
            _ => None,
        }
    }

    fn in_material(self, material: &mut schema::Material) -> &mut Option<TextureInfo> {
        let physical = &mut material.pbr_metallic_roughness;
        match self {
            Self::BaseColour => &mut physical.base_color_texture,
            Self::MetallicRoughness => &mut physical.metallic_roughness_texture,
            Self::Emissive => &mut material.emissive_texture,
            Self::Occlusion => &mut material.occlusion_texture,
            Self::Normal => &mut material.normal_texture,
        }
    }
}

impl<'a> Materials<'a> {
    pub fn new(read_image: &'a mut dyn FnMut(&str) -> Option<Vec<u8>>) -> Self {
        Self {
            read_image,
            materials: Vec::new(),
            unused_images: FxHashMap::default(),
            embedded_images: FxHashMap::default(),
            written: FxHashMap::default(),
        }
    }

    /// Takes the materials and images of a batch.
    pub fn keep(&mut self, details: &mut Details) {
        self.materials.append(&mut details.materials);
        for image in details.images.drain(..) {
            self.unused_images.insert(image.id, image.source);
        }
    }

    /// Writes the material for a mesh, unless that has been done.
    pub fn write(
        &mut self,
        id: u32,
        mesh: MeshView,
        container: &mut Container,
    ) -> Result<WrittenMaterial, ExportError> {
        let variant = Variant {
            material: id,
            has_uvs: !mesh.uvs.is_empty(),
            is_solid: mesh.is_solid,
        };
        if let Some(written) = self.written.get(&variant) {
            return Ok(written.clone());
        }
        let written = self.write_variant(variant, container)?;
        self.written.insert(variant, written.clone());
        Ok(written)
    }

    fn write_variant(
        &mut self,
        variant: Variant,
        container: &mut Container,
    ) -> Result<WrittenMaterial, ExportError> {
        let known = self.materials.get(variant.material as usize).cloned();
        let source = known.unwrap_or(Material::plain(PLAIN_GREY, 1.0));
        let mut material = untextured(&source);
        material.double_sided = !variant.is_solid;
        let mut uv_transforms = Vec::new();
        let textures = if variant.has_uvs {
            &source.textures[..]
        } else {
            &[]
        };
        for texture in textures {
            if let Some(slot) = TextureSlot::of(texture)
                && slot.in_material(&mut material).is_none()
                && let Some(image) = self.embed(texture.image, container)?
            {
                *slot.in_material(&mut material) = Some(TextureInfo {
                    index: add_texture(texture, image.index, container),
                    tex_coord: uv_set(&mut uv_transforms, texture.transform),
                });
                match slot {
                    TextureSlot::BaseColour => {
                        apply_base_texture(&mut material, texture.mode, image)
                    }
                    TextureSlot::Emissive => material.emissive_factor = Some([1.0; 3]),
                    _ => {}
                }
            }
        }
        if !material.extensions.is_empty() {
            container.document.extensions_used = vec![schema::UNLIT_EXTENSION];
        }
        Ok(WrittenMaterial {
            index: add(&mut container.document.materials, material),
            uv_transforms,
        })
    }

    fn embed(
        &mut self,
        id: u32,
        container: &mut Container,
    ) -> Result<Option<EmbeddedImage>, ExportError> {
        let file = match self.unused_images.remove(&id) {
            None => return Ok(self.embedded_images.get(&id).copied()),
            Some(ImageSource::Pixels(pixels)) => images::encode_png(&pixels).unwrap_or_default(),
            Some(ImageSource::Encoded(file)) => file,
            Some(ImageSource::Reference(path)) => (self.read_image)(&path).unwrap_or_default(),
        };
        let Some(mime_type) = images::media_type(&file) else {
            return Ok(None);
        };
        let image = schema::Image {
            buffer_view: container.add_view(&file, None)?,
            mime_type,
        };
        let embedded = EmbeddedImage {
            index: add(&mut container.document.images, image),
            has_alpha: images::has_alpha(&file),
        };
        self.embedded_images.insert(id, embedded);
        Ok(Some(embedded))
    }
}

fn untextured(source: &Material) -> schema::Material {
    let [red, green, blue] = source.colour.map(linear_from_srgb);
    let metallic = match source.finish.shading {
        Shading::Physical { metallic } => metallic,
        _ => source.finish.reflection.into_iter().fold(0.0, f32::max),
    };
    let mut material = schema::Material {
        pbr_metallic_roughness: MetallicRoughness {
            base_color_factor: [red, green, blue, source.opacity].map(as_factor),
            metallic_factor: as_factor(metallic),
            roughness_factor: as_factor(source.finish.roughness),
            ..MetallicRoughness::default()
        },
        ..schema::Material::default()
    };
    if source.opacity < 1.0 {
        material.alpha_mode = AlphaMode::Blend;
    }
    if source.finish.shading == Shading::Unlit {
        material
            .extensions
            .insert(schema::UNLIT_EXTENSION, EmptyObject {});
    }
    material
}

/// glTF always multiplies the colour by its texture, so a texture that replaces it needs white.
fn apply_base_texture(material: &mut schema::Material, mode: TextureMode, image: EmbeddedImage) {
    if mode != TextureMode::Modulate {
        material.pbr_metallic_roughness.base_color_factor[..3].fill(1.0);
    }
    if mode == TextureMode::Replace {
        material
            .extensions
            .insert(schema::UNLIT_EXTENSION, EmptyObject {});
    }
    let is_cut_out = image.has_alpha && mode != TextureMode::Decal;
    if is_cut_out && matches!(material.alpha_mode, AlphaMode::Opaque) {
        material.alpha_mode = AlphaMode::Mask;
    }
}

fn add_texture(texture: &Texture, source: Index, container: &mut Container) -> Index {
    let wrap = |repeats| {
        if repeats {
            schema::REPEAT
        } else {
            schema::CLAMP_TO_EDGE
        }
    };
    let [wrap_s, wrap_t] = texture.repeat.map(wrap);
    let document = &mut container.document;
    let sampler = add(&mut document.samplers, schema::Sampler { wrap_s, wrap_t });
    add(&mut document.textures, schema::Texture { sampler, source })
}

/// Textures with one transform share a set of coordinates, since readers need support only two.
fn uv_set(transforms: &mut Vec<[f32; 6]>, transform: [f32; 6]) -> usize {
    let known = transforms.iter().position(|known| *known == transform);
    known.unwrap_or_else(|| add(transforms, transform))
}

/// A number from 0 to 1. NaN becomes 0.
fn as_factor(value: f32) -> f32 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}
