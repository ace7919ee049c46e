// The vertices of merged and instanced meshes.

// In x, the level of detail of this draw call. `detail.rs` explains it.
@group(1) @binding(2) var<uniform> detail: vec4u;

// The cells of level 0 are 2^-12 m wide.
const FINEST_CELL_EXPONENT = 12u;
// The bits of an f32 hold its exponent, plus this bias, above those of its mantissa.
const EXPONENT_BIAS = 127u;
const MANTISSA_BITS = 23u;
// How many depths the caps in one plane are spread over. A prime, so that no stride of slots repeats one.
const CAP_DEPTHS = 13u;
const CAP_DEPTH_STEP = 1e-6;

struct Vertex {
    @location(0) position: vec3f,
    // Zero on flat faces.
    @location(1) normal: vec4f,
    // Its top eight bits are the first and the last level of the grids that it may move to.
    @location(2) slot: u32,
    // Whole metres, and an instance's slot.
    @location(3) origin: vec4i,
#if INSTANCED
    @location(4) row_x: vec4f,
    @location(5) row_y: vec4f,
    @location(6) row_z: vec4f,
#endif
#if TEXTURED
    @location(7) uv: vec2f,
#endif
}

fn slot_index(vertex: Vertex) -> u32 {
    return (vertex.slot & 0xffffffu) + u32(vertex.origin.w);
}

fn from_eye(vertex: Vertex, position: vec3f) -> vec3f {
#if INSTANCED
    let offset = vec4f(position, 1.0) * mat3x4f(vertex.row_x, vertex.row_y, vertex.row_z);
#else
    let offset = position;
#endif
    return relative_to_eye(vertex.origin.xyz, offset);
}

// Where it is, which is how it is lit and cut.
fn vertex_position(vertex: Vertex) -> vec3f {
    return from_eye(vertex, vertex.position);
}

// Where it is drawn: within a quarter of a pixel of that, along each axis.
fn drawn_position(vertex: Vertex) -> vec3f {
    let level = min(detail.x, (vertex.slot >> 24u) & 15u);
    // Powers of two, built from their bits so that they are exact.
    let cell = bitcast<f32>((EXPONENT_BIAS + level - FINEST_CELL_EXPONENT) << MANTISSA_BITS);
    let per_cell = bitcast<f32>((EXPONENT_BIAS + FINEST_CELL_EXPONENT - level) << MANTISSA_BITS);
    let moved = (floor(vertex.position * per_cell) + 0.5) * cell;
    return from_eye(vertex, select(vertex.position, moved, level >= vertex.slot >> 28u));
}

// Of any length.
fn vertex_normal(vertex: Vertex) -> vec3f {
#if INSTANCED
    let x = vertex.row_x.xyz;
    let y = vertex.row_y.xyz;
    let z = vertex.row_z.xyz;
    return vertex.normal.xyz * mat3x3f(cross(y, z), cross(z, x), cross(x, y));
#else
    return vertex.normal.xyz;
#endif
}

// Where elements overlap, their caps share a plane: each slot gets a depth of its own so that they do not flicker.
fn cap_bias(slot: u32) -> f32 {
    return f32(1u + slot % CAP_DEPTHS) * CAP_DEPTH_STEP;
}
