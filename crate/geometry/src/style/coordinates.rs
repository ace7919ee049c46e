//! Texture coordinates for shapes that bring none.

use super::Styles;
use glam::{DAffine3, DVec2, DVec3, Vec3Swizzles};
use oriel_kernel::Polyhedron;
use oriel_kernel::tolerance::NEGLIGIBLE;
use oriel_scene::MaterialId;
use xxhash_rust::xxh3::xxh3_64;

/// A face that slopes by less than this is level, and its texture follows the X axis.
const LEVEL_SLOPE: f64 = 1e-3;

/// Repeats are dropped in multiples of this, so that the coordinates of a shape at map coordinates
/// fit an f32.
const DROPPED_REPEATS: f64 = 1024.0;

/// The noise for T is read this far from the noise for S, so that the two are unrelated.
const NOISE_SHIFT: f64 = 17.0;

/// How texture coordinates are made from a face's points.
#[derive(Clone, Copy)]
pub(super) enum TextureProjection {
    /// Upright on each face: once a metre along an axis that repeats, and stretched over the face
    /// along one that does not.
    EachFace {
        repeat: [bool; 2],
    },
    /// The item's X and Y, in the file's unit.
    Coordinates,
    /// The X and Y of the normal, mapped from -1..1 to 0..1.
    Normals,
    Noise {
        scale: DVec3,
        offset: DVec3,
    },
}

impl Styles {
    pub fn has_textures(&self) -> bool {
        self.index.has_textures
    }

    pub fn needs_coordinates(&self, material: MaterialId) -> bool {
        self.projection(material).is_some()
    }

    /// Gives a shape texture coordinates, if it needs them and has none. `material` is that of the
    /// faces with no tag.
    pub fn project(
        &self,
        shape: &mut Polyhedron,
        item_from_shape: &DAffine3,
        material: Option<MaterialId>,
        unit_m: f64,
    ) {
        let projection = |tag| self.projection(tag).or_else(|| self.projection(material?));
        if !shape.uvs.is_empty()
            || shape
                .faces
                .iter()
                .all(|face| projection(face.tag).is_none())
        {
            return;
        }
        for face in 0..shape.faces.len() {
            let corners = shape.corners[shape.corner_span(face)].iter();
            let points: Vec<_> = corners
                .map(|&corner| item_from_shape.transform_point3(shape.points[corner as usize]))
                .collect();
            let normal = item_from_shape
                .transform_vector3(shape.face_normal(face))
                .normalize_or(DVec3::Z);
            let uvs = projection(shape.faces[face].tag)
                .unwrap_or(TextureProjection::Coordinates)
                .apply(&points, normal, unit_m);
            shape.uvs.extend(uvs.into_iter().map(DVec2::as_vec2));
        }
    }

    fn projection(&self, material: MaterialId) -> Option<TextureProjection> {
        self.traits.get(material as usize)?.projection
    }
}

impl TextureProjection {
    fn apply(self, points: &[DVec3], normal: DVec3, unit_m: f64) -> Vec<DVec2> {
        let each = |map: &dyn Fn(DVec3) -> DVec2| points.iter().map(|&point| map(point)).collect();
        match self {
            Self::Coordinates => each(&|point| point.xy() / unit_m),
            Self::Normals => each(&|_| normal.xy() / 2.0 + 0.5),
            Self::Noise { scale, offset } => each(&|point| {
                let point = point / unit_m * scale + offset;
                DVec2::new(noise(point), noise(point + NOISE_SHIFT))
            }),
            Self::EachFace { repeat } => {
                let across = if normal.xy().length() < LEVEL_SLOPE {
                    DVec3::X
                } else {
                    DVec3::Z.cross(normal).normalize()
                };
                let flat =
                    |point: DVec3| DVec2::new(across.dot(point), normal.cross(across).dot(point));
                let span = |(low, high): (DVec2, DVec2), &point| {
                    (low.min(flat(point)), high.max(flat(point)))
                };
                let (low, high) = points.iter().fold((DVec2::MAX, DVec2::MIN), span);

                let whole = (low / DROPPED_REPEATS).trunc() * DROPPED_REPEATS;
                each(&|point| {
                    DVec2::select(
                        repeat.into(),
                        flat(point) - whole,
                        (flat(point) - low) / (high - low).max(DVec2::splat(NEGLIGIBLE)),
                    )
                })
            }
        }
    }
}

/// Smooth value noise, from 0 to 1.
fn noise(point: DVec3) -> f64 {
    let cell = point.floor();
    let within = point - cell;
    let eased = within * within * (3.0 - 2.0 * within);
    let corner = |bits: u32| {
        let side = DVec3::from([1, 2, 4].map(|bit| f64::from(u8::from(bits & bit != 0))));
        let hash = xxh3_64(bytemuck::bytes_of(&(cell + side).as_i64vec3().to_array()));
        let random = hash as f64 / u64::MAX as f64;
        random * (1.0 - (side - eased).abs()).element_product()
    };
    (0..8).map(corner).sum()
}
