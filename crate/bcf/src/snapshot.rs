//! Frames a few elements and draws them, without a GPU, for a topic that a tool makes.

use crate::image::encode_png;
use crate::{Bytes, PerspectiveCamera, Snapshot};
use glam::{DMat3, DVec2, DVec3, Vec3Swizzles};

const WIDTH_PX: usize = 640;
const HEIGHT_PX: usize = 480;
const BACKGROUND: [u8; 3] = [238, 240, 242];
/// It is within what BCF 2.1 allows.
const FIELD_OF_VIEW_DEG: f64 = 45.0;
/// From above the south-east, so that three sides of a box differ.
const TOWARDS_EYE: DVec3 = DVec3::new(0.52, -0.74, 0.43);
const TOWARDS_LIGHT: DVec3 = DVec3::new(0.25, -0.55, 0.8);
/// The brightness of a face that the light only grazes.
const AMBIENT: f64 = 0.5;
/// The picture shows at least this much around its centre, so that a point has a context.
const LEAST_RADIUS_M: f64 = 0.25;
/// Around a given place it shows at most this much, since a slab or a pipe can be very long.
const MOST_RADIUS_AT_PLACE_M: f64 = 2.0;
/// What is nearer to the eye than this share of its distance to the centre is cut away.
const NEAR_SHARE: f64 = 0.01;

/// A triangle to draw.
#[derive(Clone, Copy, Debug)]
pub struct ColouredTriangle {
    /// In the coordinates that the camera is to have.
    pub corners: [DVec3; 3],
    /// sRGB.
    pub colour: [u8; 3],
}

/// A camera that frames the triangles, or the surroundings of `place`, and what it sees. There is
/// none without any triangle.
pub fn picture(
    triangles: &[ColouredTriangle],
    place: Option<DVec3>,
) -> Option<(PerspectiveCamera, Snapshot)> {
    let corners = || triangles.iter().flat_map(|triangle| triangle.corners);
    let low = corners().reduce(DVec3::min)?;
    let high = corners().reduce(DVec3::max)?;
    let mut radius_m = (low.distance(high) / 2.0).max(LEAST_RADIUS_M);
    if place.is_some() {
        radius_m = radius_m.min(MOST_RADIUS_AT_PLACE_M);
    }
    let half_angle = FIELD_OF_VIEW_DEG.to_radians() / 2.0;
    let distance_m = radius_m / half_angle.sin();
    let back = TOWARDS_EYE.normalize();
    let right = DVec3::Z.cross(back).normalize();
    let up = back.cross(right);
    let eye = place.unwrap_or(low.midpoint(high)) + back * distance_m;

    let view_from_world = DMat3::from_cols(right, up, -back).transpose();
    let mut canvas = Canvas::new(HEIGHT_PX as f64 / 2.0 / half_angle.tan());
    for triangle in triangles {
        let seen = triangle
            .corners
            .map(|corner| view_from_world * (corner - eye));
        canvas.draw(&beyond(seen, distance_m * NEAR_SHARE), shaded(triangle));
    }
    let camera = PerspectiveCamera {
        camera_view_point: eye.into(),
        camera_direction: (-back).into(),
        camera_up_vector: up.into(),
        field_of_view: FIELD_OF_VIEW_DEG,
        aspect_ratio: Some(WIDTH_PX as f64 / HEIGHT_PX as f64),
    };
    let snapshot = Snapshot {
        snapshot_type: "png".into(),
        snapshot_data: Bytes(encode_png(
            WIDTH_PX,
            HEIGHT_PX,
            canvas.colours.as_flattened(),
        )?),
    };
    Some((camera, snapshot))
}

fn shaded(
    &ColouredTriangle {
        corners: [a, b, c],
        colour,
    }: &ColouredTriangle,
) -> [u8; 3] {
    let normal = (b - a).cross(c - a).normalize_or_zero();
    let brightness = AMBIENT + (1.0 - AMBIENT) * normal.dot(TOWARDS_LIGHT).abs();
    colour.map(|channel| (f64::from(channel) * brightness) as u8)
}

/// The polygon that is left of a triangle beyond a depth.
fn beyond(corners: [DVec3; 3], depth: f64) -> Vec<DVec3> {
    let mut polygon = Vec::with_capacity(4);
    for (index, &from) in corners.iter().enumerate() {
        let to = corners[(index + 1) % 3];
        if from.z >= depth {
            polygon.push(from);
        }
        if (from.z >= depth) != (to.z >= depth) {
            polygon.push(from.lerp(to, (depth - from.z) / (to.z - from.z)));
        }
    }
    polygon
}

struct Canvas {
    focal_length_px: f64,
    colours: Vec<[u8; 3]>,
    /// One over the depth, which is linear across the picture. It is 0 where nothing is drawn.
    nearness: Vec<f64>,
}

impl Canvas {
    fn new(focal_length_px: f64) -> Self {
        Self {
            focal_length_px,
            colours: vec![BACKGROUND; WIDTH_PX * HEIGHT_PX],
            nearness: vec![0.0; WIDTH_PX * HEIGHT_PX],
        }
    }

    /// Draws a convex polygon whose corners are to the right of, above and ahead of the eye.
    fn draw(&mut self, polygon: &[DVec3], colour: [u8; 3]) {
        let centre = DVec2::new(WIDTH_PX as f64, HEIGHT_PX as f64) / 2.0;
        let scale = self.focal_length_px;
        let project = |seen: DVec3| {
            (centre + DVec2::new(seen.x, -seen.y) * scale / seen.z).extend(1.0 / seen.z)
        };
        for last in 2..polygon.len() {
            self.fill(
                [polygon[0], polygon[last - 1], polygon[last]].map(project),
                colour,
            );
        }
    }

    /// Takes the column, the row and the nearness of each corner.
    fn fill(&mut self, [a, b, c]: [DVec3; 3], colour: [u8; 3]) {
        let area = (b.xy() - a.xy()).perp_dot(c.xy() - a.xy());
        let low = a.min(b).min(c);
        let high = a.max(b).max(c).ceil();
        for row in low.y as usize..(high.y as usize).min(HEIGHT_PX) {
            for column in low.x as usize..(high.x as usize).min(WIDTH_PX) {
                let pixel = DVec2::new(column as f64 + 0.5, row as f64 + 0.5);
                let weight =
                    |from: DVec3, to: DVec3| (from.xy() - pixel).perp_dot(to.xy() - pixel) / area;
                let weights = DVec3::new(weight(b, c), weight(c, a), weight(a, b));
                let nearness = weights.dot(DVec3::new(a.z, b.z, c.z));
                let index = row * WIDTH_PX + column;
                if weights.cmpge(DVec3::ZERO).all() && nearness > self.nearness[index] {
                    self.nearness[index] = nearness;
                    self.colours[index] = colour;
                }
            }
        }
    }
}
