// Plain materials under the studio's light alone, which is nearly every face of nearly every model; and section caps.
// It is as short as can be, and leaves out faint highlights, because a software GPU shades even hidden fragments.
// For the same reason the sun is a pair of constants. A test holds them equal to those of `lighting.rs`.

const STUDIO_SUN = vec3f(0.45, 0.43, 0.39);
const TO_STUDIO_SUN = vec3f(-0.36, -0.56, 0.746);

struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
    // With the light that it has of its own.
    @location(1) normal: vec4f,
    // Exposed.
    @location(2) colour: vec3f,
#if TRANSLUCENT_PASS
    @location(3) opacity: f32,
#endif
}

@vertex
fn vertex_main(vertex: Vertex) -> Fragment {
    let slot = load_slot(slot_index(vertex));
#if CAP
    let shares = vec2f(1e-4, 0.1);
#else
    let shares = vec2f((1.0 - glow_of(slot)) * frame.exposure + 1e-6, glow_of(slot));
#endif
    var out: Fragment;
    out.position = vertex_position(vertex);
    out.pixel = placed(drawn_position(vertex), slot.flags, slot_index(vertex));
    out.normal = vec4f(vertex_normal(vertex), shares.y / shares.x);
    out.colour = slot.colour.rgb * (slot.colour.a * shares.x);
#if TRANSLUCENT_PASS
    out.opacity = slot.colour.a;
#endif
    return out;
}

fn shade_fragment(in: Fragment, is_front: bool) -> Shaded {
    let normal = normal_at(in.position, in.normal.xyz);
#if CLIPPED
    if is_cut_away(in.position) {
        discard;
    }
#endif
    var surrounding = studio_light(normal);
    var sun = max(dot(normal, TO_STUDIO_SUN), 0.0);
#if OCCLUSION
    surrounding *= openness_at(in.pixel.xy, in.position);
#endif
#if SHADOWS
    sun *= sunlit_share(in.position, normal);
#endif
    let light = displayed(in.colour * (surrounding + STUDIO_SUN * sun + in.normal.w)) * (1.0 + relief(normal));
#if OPAQUE_PASS
    return Shaded(light, vec3f(0.0));
#else
    return Shaded(light, vec3f(1.0 - in.opacity));
#endif
}
