// Plain paints under the studio's light alone, which is nearly every face of nearly every model; and section caps.
// All that can be is worked out for each vertex, because a software GPU shades even the hidden fragments.
// For the same reason the sun is a pair of constants, which the renderer puts before this file.

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
    // With the sun's highlight, which only curved faces get.
    @location(1) normal: vec4f,
    // Exposed, and less what glows.
    @location(2) colour: vec4f,
    @location(3) glow: vec3f,
}

@vertex
fn vertex_main(vertex: Vertex) -> Fragment {
    let slot = load_slot(slot_index(vertex));
    let position = vertex_position(vertex);
    let normal = vertex_normal(vertex);
    let aligned = dot(normal, normalize(TO_STUDIO_SUN + towards_eye(position) * 1.00001));
    let highlight = slot.specular * pow(max(aligned, 1e-4), slot.exponent) * STUDIO_SUN.g * frame.exposure;
#if CAP
    let shares = vec2f(0.0, 0.1);
#else
    let shares = vec2f((1.0 - glow_of(slot)) * frame.exposure, glow_of(slot));
#endif
    let colour = slot.colour.rgb * slot.colour.a;
    let pixel = placed(position, slot.flags, vertex.slot);
    return Fragment(pixel, position, vec4f(normal, highlight), vec4f(colour * shares.x, slot.colour.a), colour * shares.y);
}

fn shade_fragment(in: Fragment, is_front: bool) -> Shaded {
    let normal = normal_at(in.position, in.normal.xyz);
#if CLIPPED
    if is_cut_away(in.position) {
        discard;
    }
#endif
    var surrounding = studio_light(normal);
    var sun = vec2f(max(dot(normal, TO_STUDIO_SUN), 0.0), in.normal.w);
#if OCCLUSION
    surrounding *= openness_at(in.pixel.xy, in.position);
#endif
#if SHADOWS
    sun *= sunlit_share(in.position, normal);
#endif
    let light = in.colour.rgb * (surrounding + STUDIO_SUN * sun.x) + (in.glow + sun.y);
    return Shaded(displayed(light), vec3f(1.0 - in.colour.a));
}
