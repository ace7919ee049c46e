// What every pass knows. Positions are offsets from the eye along the world's axes, which keeps them small.
//
// Lines between `#if NAME` and `#endif` are kept only in the variants of a shader that have that name.

struct Frame {
    clip_from_relative: mat4x4f,
    shadow_from_relative: mat4x4f,
    // The eye is split so that whole metres can be subtracted exactly.
    eye_metres: vec3i,
    plane_count: u32,
    eye_fraction: vec3f,
    exposure: f32,
    right: vec3f,
    near: f32,
    up: vec3f,
    far: f32,
    back: vec3f,
    pixel_ratio: f32,
    // A pixel at some depth is `x + y * depth` metres wide.
    pixel_size: vec2f,
    screen_size: vec2f,
    sun: vec3f,
    shadow_texel_m: f32,
    to_sun: vec3f,
    studio: f32,
    to_fill: vec3f,
    // The selection's colour, as 0xRRGGBB.
    selection: u32,
    ambient: vec3f,
    // The side of a cell of the lamps' maps, in texels.
    cell_side: u32,
    // Where the directional, positional, spot and goniometric lamps end.
    lamp_ends: vec4u,
    shows_illuminance: u32,
    planes: array<vec4f, 12>,
}

@group(0) @binding(0) var<uniform> frame: Frame;

const PI = 3.14159265;

// Tables are textures, 1024 texels wide, since WebGL2 has no storage buffers.
fn table_cell(index: u32) -> vec2u {
    return vec2u(index & 1023u, index >> 10u);
}

fn halves(word: u32) -> vec2f {
    return vec2f(vec2u(word & 65535u, word >> 16u)) / 65535.0;
}

fn depth_of(position: vec3f) -> f32 {
    return -dot(position, frame.back);
}

fn pixel_size_at(depth: f32) -> f32 {
    return frame.pixel_size.x + frame.pixel_size.y * depth;
}

fn towards_eye(position: vec3f) -> vec3f {
    return select(frame.back, normalize(-position), frame.pixel_size.y > 0.0);
}

fn is_cut_away(position: vec3f) -> bool {
    let tolerance = 1e-4 + 2e-6 * length(position);
    var outside = 0.0;
    for (var index = 0u; index < frame.plane_count; index++) {
        outside = max(outside, dot(frame.planes[index], vec4f(position, 1.0)));
    }
    return outside > tolerance;
}

// Fitted to within a quarter of a level in 255, since `pow` is dear on a software GPU.
fn srgb_from_linear(colour: vec3f) -> vec3f {
    let root = sqrt(abs(colour));
    let curve = 0.819214 * root + 0.310663 * sqrt(root) - 0.050657 * colour - 0.079647;
    return select(curve, colour * 12.92, colour <= vec3f(0.0031308));
}

fn linear_from_srgb(colour: vec3f) -> vec3f {
    return select(pow((colour + 0.055) / 1.055, vec3f(2.4)), colour / 12.92, colour <= vec3f(0.04045));
}

fn mean(colour: vec3f) -> f32 {
    return dot(colour, vec3f(1.0 / 3.0));
}
