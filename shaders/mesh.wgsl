// The vertices of merged and instanced meshes.

struct Vertex {
    @location(0) position: vec3f,
    // Zero on flat faces.
    @location(1) normal: vec4f,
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
    return vertex.slot + u32(vertex.origin.w);
}

fn vertex_position(vertex: Vertex) -> vec3f {
#if INSTANCED
    let offset = vec4f(vertex.position, 1.0) * mat3x4f(vertex.row_x, vertex.row_y, vertex.row_z);
#else
    let offset = vertex.position;
#endif
    return relative_to_eye(vertex.origin.xyz, offset);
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
    return f32(1u + slot % 13u) * 1e-6;
}
