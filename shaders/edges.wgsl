// Feature edges, as dark lines over the picture.

// How far a line may run within one pixel, in that pixel's widths.
const LEAST_RUN = 0.05;
const STEEP_RUN = 12.0;

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
    @location(1) colour: vec4f,
}

@vertex
fn vertex_main(vertex: Vertex) -> Fragment {
    let slot = load_slot(slot_index(vertex));
    let position = vertex_position(vertex);
    var pixel = frame.clip_from_relative * vec4f(drawn_position(vertex), 1.0);
    // Edges would blacken things that are only a few pixels across, so they fade there.
    let size_px = slot.element_size_m / (frame.pixel_ratio * pixel_size_at(max(depth_of(position), frame.near)));
    var strength = min(0.36 * frame.pixel_ratio, 0.6) * smoothstep(6.0, 70.0, size_px);
    strength *= select(0.5, 1.0, (slot.flags & OPAQUE) != 0u);
#if CAP
    pixel.z -= pixel.w * (cap_bias(CAP_DEPTHS - 1u) + 2.0 * CAP_DEPTH_STEP);
    strength = select(0.3, 0.85, (slot.flags & OPAQUE) != 0u);
#endif
    let colour = vec4f(0.0, 0.0, 0.0, strength);
    let is_drawn = (slot.flags & (OPAQUE | TRANSLUCENT)) != 0u;
    return Fragment(select(NOWHERE, pixel, is_drawn), position, colour);
}

@fragment
fn fragment_main(in: Fragment) -> @location(0) vec4f {
    // A line that is far shorter than a pixel, or that runs nearly along the line of sight, gets a false depth from the
    // rasteriser. If it is hidden, it would show as a speck.
    let run = length(fwidth(in.position)) / pixel_size_at(depth_of(in.position));
#if CLIPPED
    if is_cut_away(in.position) {
        discard;
    }
#endif
    return in.colour * (step(LEAST_RUN, run) * (1.0 - smoothstep(STEEP_RUN, 2.0 * STEEP_RUN, run)));
}
