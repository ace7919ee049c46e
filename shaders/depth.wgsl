// Opaque faces alone, as the sun sees them for shadows or as the eye does for ambient occlusion.

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
}

@vertex
fn vertex_main(vertex: Vertex) -> Fragment {
    let pixel = frame.clip_from_relative * vec4f(drawn_position(vertex), 1.0);
    let is_drawn = (load_slot(slot_index(vertex)).flags & OCCLUDER) != 0u;
    return Fragment(select(NOWHERE, pixel, is_drawn), vertex_position(vertex));
}

@fragment
#if DEPTH_AS_COLOUR
fn fragment_main(in: Fragment) -> @location(0) u32 {
#else
fn fragment_main(in: Fragment) {
#endif
#if CLIPPED
    if is_cut_away(in.position) {
        discard;
    }
#endif
#if DEPTH_AS_COLOUR
    // From the near plane, so that it is positive and zero is free to mean the background.
    return bitcast<u32>(max(depth_of(in.position) - frame.near, 1e-6));
#endif
}
