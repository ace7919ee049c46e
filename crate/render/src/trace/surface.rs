//! What a surface looks like where a ray meets it. It follows `shaders/surface.wgsl`, but knows only
//! the textures that change colour or opacity.

use super::faces::Crossing;
use crate::world::{MeshInstance, Model, PackedMesh, RenderMaterial};
use glam::{Vec2, Vec3, Vec3A, Vec4};
use oriel_scene::{Coordinates, Pixels, Shading, Texture, TextureMode, linear_from_srgb};

/// An opacity from this up counts as opaque.
const NEARLY_OPAQUE: f32 = 0.98;
/// A mirror is no rougher than this, and reflects at least so much.
const MIRROR_ROUGHNESS: f32 = 0.15;
const MIRROR_REFLECTION: f32 = 0.2;

pub(super) struct Surface {
    pub point: Vec3A,
    /// The normal that it is shaded with, on the side that the ray came from.
    pub normal: Vec3A,
    pub look: Look,
}

/// All its colours are linear.
#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    /// The share of the light on it that it scatters.
    pub albedo: Vec3A,
    /// The share that it reflects.
    pub reflection: Vec3A,
    pub is_mirror: bool,
    /// What it shows whatever the light.
    pub glow: Vec3A,
    /// The share of what is behind it that shows through.
    pub through: Vec3A,
    /// The share of the light on one side that glows out of the other.
    diffuse_transmission: Vec3A,
}

impl Surface {
    pub fn at(
        model: &Model,
        instance: &MeshInstance,
        crossing: &Crossing,
        point: Vec3A,
        user_colour: Option<[f32; 4]>,
    ) -> Self {
        let mesh = model.mesh_of(instance);
        let corners: [u32; 3] = mesh.indices.primitive(crossing.triangle);
        let Vec2 { x, y } = crossing.weights;
        let weighted = [(corners[0], 1.0 - x - y), (corners[1], x), (corners[2], y)];
        let material = model.material_of(instance);
        let mut look = Look::of(material, textured(model, material, uv_at(mesh, weighted)));
        if let Some(colour) = user_colour {
            look = Look {
                albedo: Vec3A::from_vec4(colour.into()),
                through: Vec3A::splat(clear_share(colour[3])),
                ..Look::default()
            };
        }
        let normal = smooth_normal(mesh, instance, weighted);
        Self {
            point,
            normal: normal.map_or(crossing.normal, |it| it * it.dot(crossing.normal).signum()),
            look,
        }
    }
}

impl Look {
    /// Returns an instance's look without its textures, unless they make holes in it.
    pub fn even(model: &Model, instance: &MeshInstance) -> Option<Self> {
        let material = model.material_of(instance);
        (!model.has_cut_outs(material)).then(|| Self::of(material, Paint::of(material)))
    }

    /// Returns the share of a lamp's light that gets past it.
    pub fn passes(&self) -> Vec3A {
        (self.through + self.diffuse_transmission).min(Vec3A::ONE)
    }

    fn of(material: &RenderMaterial, paint: Paint) -> Self {
        let finish = &material.finish;
        let colour = Vec3A::from_vec4(paint.colour);
        let through = Vec3A::from(finish.transmission) * clear_share(paint.colour.w);
        if paint.is_unlit {
            return Self {
                glow: colour,
                through,
                ..Self::default()
            };
        }
        let metallic = match finish.shading {
            Shading::Physical { metallic } => metallic,
            _ => 0.0,
        };
        let reflection = Vec3A::from(finish.reflection).lerp(colour, metallic);
        Self {
            albedo: colour * (1.0 - metallic) * (1.0 - reflection),
            reflection,
            is_mirror: finish.roughness <= MIRROR_ROUGHNESS
                && reflection.max_element() >= MIRROR_REFLECTION,
            glow: paint.emission,
            through,
            diffuse_transmission: finish.diffuse_transmission.into(),
        }
    }
}

fn clear_share(opacity: f32) -> f32 {
    if opacity >= NEARLY_OPAQUE {
        0.0
    } else {
        1.0 - opacity
    }
}

/// What textures change.
struct Paint {
    /// With its opacity.
    colour: Vec4,
    emission: Vec3A,
    is_unlit: bool,
}

impl Paint {
    fn of(material: &RenderMaterial) -> Self {
        Self {
            colour: material.colour.unwrap_or_default().extend(material.opacity),
            emission: Vec3A::ZERO,
            is_unlit: material.finish.shading == Shading::Unlit,
        }
    }
}

fn textured(model: &Model, material: &RenderMaterial, uv: Vec2) -> Paint {
    let mut paint = Paint::of(material);
    for texture in &material.textures {
        let Some(image) = model.resources.images.get(texture.image) else {
            continue;
        };
        let data = texel(&image.pixels, texture, uv);
        let grey = data.truncate().element_sum() / 3.0;
        let rgb = data.truncate().map(linear_from_srgb);
        let own = paint.colour.truncate();
        let opacity = paint.colour.w;
        paint.colour = match texture.mode {
            TextureMode::Modulate => (own * rgb).extend(opacity * data.w),
            TextureMode::Colour | TextureMode::Replace => rgb.extend(opacity * data.w),
            TextureMode::Decal => own.lerp(rgb, data.w).extend(opacity),
            TextureMode::Add => (own + rgb).min(Vec3::ONE).extend(opacity),
            TextureMode::Subtract => (own - rgb).max(Vec3::ZERO).extend(opacity),
            TextureMode::Opacity => own.extend(opacity * grey * data.w),
            TextureMode::Transparency => own.extend(opacity * (1.0 - grey)),
            _ => paint.colour,
        };
        paint.is_unlit |= texture.mode == TextureMode::Replace;
        if texture.mode == TextureMode::Emissive {
            paint.emission += Vec3A::from(rgb);
        }
    }
    paint
}

/// Returns the nearest texel, from 0 to 1. An image that follows the camera gives its middle.
fn texel(pixels: &Pixels, texture: &Texture, uv: Vec2) -> Vec4 {
    let [a, b, c, d, shift_s, shift_t] = texture.transform;
    let place = match texture.coordinates {
        Coordinates::Mesh => [a * uv.x + c * uv.y + shift_s, b * uv.x + d * uv.y + shift_t],
        _ => [0.5; 2],
    };
    let index = |axis: usize, count: u32| {
        let share = match texture.repeat[axis] {
            true => place[axis].rem_euclid(1.0),
            false => place[axis],
        };
        ((share * count as f32) as u32).min(count - 1)
    };
    let row = pixels.height - 1 - index(1, pixels.height);
    let first = (row * pixels.width + index(0, pixels.width)) as usize;
    Vec4::from(pixels.rgba.as_chunks::<4>().0[first].map(f32::from)) / 255.0
}

fn uv_at(mesh: &PackedMesh, weighted: [(u32, f32); 3]) -> Vec2 {
    let uv = |corner: u32| mesh.uvs.get(corner as usize).copied().unwrap_or_default();
    weighted
        .map(|(corner, weight)| Vec2::from(uv(corner)) * weight)
        .iter()
        .sum()
}

/// A flat face has none.
fn smooth_normal(
    mesh: &PackedMesh,
    instance: &MeshInstance,
    weighted: [(u32, f32); 3],
) -> Option<Vec3A> {
    let mut normal = Vec3::ZERO;
    for (corner, weight) in weighted {
        let [x, y, z, _] = mesh.vertices[corner as usize].normal.map(f32::from);
        normal += Vec3::new(x, y, z) * weight;
    }
    if normal == Vec3::ZERO {
        return None;
    }
    Vec3A::from(instance.linear.inverse().transpose() * normal).try_normalize()
}
