// A model's tables: the state of each slot, and the paints that need more than a colour.

@group(1) @binding(0) var slots: texture_2d<u32>;
@group(1) @binding(1) var paints: texture_2d<u32>;

const OPAQUE = 1u;
const TRANSLUCENT = 2u;
const OCCLUDER = 4u;
const SELECTED = 8u;
const RECOLOURED = 16u;

// Outside the view, so that a triangle or line with all its corners here is dropped.
const NOWHERE = vec4f(2.0, 2.0, 2.0, 1.0);

struct Slot {
    colour: vec4f,
    flags: u32,
    // How many pixels an annotation is drawn in front of the plane that it lies in.
    lift: f32,
    specular: f32,
    exponent: f32,
    element_size_m: f32,
    paint: u32,
}

fn load_slot(index: u32) -> Slot {
    let texel = textureLoad(slots, table_cell(index), 0);
    let colour = vec4f(halves(texel.x), halves(texel.y));
    let bytes = vec3f((vec3u(texel.z) >> vec3u(8u, 16u, 24u)) & vec3u(255u));
    let lift = f32((texel.z >> 5u) & 3u) * 0.5;
    return Slot(colour, texel.z & 31u, lift, bytes.x / 255.0, exp2(bytes.y / 24.0), exp2(bytes.z / 8.0 - 12.0), texel.w);
}

fn paint_field(paint: u32, field: u32) -> vec4f {
    return bitcast<vec4f>(textureLoad(paints, table_cell(paint + field), 0));
}

fn relative_to_eye(metres: vec3i, offset: vec3f) -> vec3f {
    return vec3f(metres - frame.eye_metres) + (offset - frame.eye_fraction);
}

fn lifted(position: vec3f, pixels: f32) -> vec3f {
    let depth = depth_of(position);
    return position + towards_eye(position) * min(pixels * pixel_size_at(depth), 0.9 * max(depth - frame.near, 0.0));
}
