// A model's tables: the state of each slot, and the materials that need more than a colour.

@group(1) @binding(0) var slots: texture_2d<u32>;
@group(1) @binding(1) var materials: texture_2d<u32>;

// `gpu/state.rs` describes a slot's texel, and has these constants too.
const OPAQUE = 1u;
const TRANSLUCENT = 2u;
const OCCLUDER = 4u;
const SELECTED = 8u;
const RECOLOURED = 16u;
const LIFT_SHIFT = 5u;
const EXPONENT_STEPS = 24.0;
const SIZE_STEPS = 8.0;
const SIZE_OFFSET = 12.0;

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
    material: u32,
}

fn load_slot(index: u32) -> Slot {
    let texel = textureLoad(slots, table_cell(index), 0);
    let colour = vec4f(halves(texel.x), halves(texel.y));
    let bytes = vec3f((vec3u(texel.z) >> vec3u(8u, 16u, 24u)) & vec3u(255u));
    let flags = texel.z & ((1u << LIFT_SHIFT) - 1u);
    let lift = f32((texel.z >> LIFT_SHIFT) & 3u) * 0.5;
    let exponent = exp2(bytes.y / EXPONENT_STEPS);
    let element_size_m = exp2(bytes.z / SIZE_STEPS - SIZE_OFFSET);
    return Slot(colour, flags, lift, bytes.x / 255.0, exponent, element_size_m, texel.w);
}

fn material_field(material: u32, field: u32) -> vec4f {
    return bitcast<vec4f>(textureLoad(materials, table_cell(material + field), 0));
}

fn relative_to_eye(metres: vec3i, offset: vec3f) -> vec3f {
    return vec3f(metres - frame.eye_metres) + (offset - frame.eye_fraction);
}

fn lifted(position: vec3f, pixels: f32) -> vec3f {
    let depth = depth_of(position);
    return position + towards_eye(position) * min(pixels * pixel_size_at(depth), 0.9 * max(depth - frame.near, 0.0));
}
