// Marks the pixels that the selection covers, whatever is in front of it.

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
}

@vertex
fn vertex_main(vertex: Vertex) -> Fragment {
    let is_selected = (load_slot(slot_index(vertex)).flags & SELECTED) != 0u;
    let pixel = frame.clip_from_relative * vec4f(drawn_position(vertex), 1.0);
    return Fragment(select(NOWHERE, pixel, is_selected), vertex_position(vertex));
}

@fragment
fn fragment_main(in: Fragment) -> @location(0) u32 {
#if CLIPPED
    if is_cut_away(in.position) {
        discard;
    }
#endif
    return 1u;
}
