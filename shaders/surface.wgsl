// Lit faces: opaque, blended in the order drawn, or accumulated for `composite.wgsl`.

// Whole numbers travel as floats, since flat interpolation is slow under WebGL on most platforms.
struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) colour: vec4f,
    // Specular strength, exponent, and how much it glows whatever the light.
    @location(3) gloss: vec3f,
#if RICH
    @location(4) paint_and_flags: vec3f,
#endif
#if TEXTURED
    @location(5) uv: vec2f,
#endif
}

@vertex
fn vertex_main(vertex: Vertex) -> Fragment {
    let slot = load_slot(slot_index(vertex));
    var out: Fragment;
    out.position = vertex_position(vertex);
    out.normal = vertex_normal(vertex);
    out.colour = slot.colour;
    out.gloss = vec3f(slot.specular, slot.exponent, select(0.0, 0.4, (slot.flags & SELECTED) != 0u));
#if RICH
    out.paint_and_flags = vec3f(vec3u(table_cell(slot.paint), slot.flags)) + 0.5;
    out.pixel = frame.clip_from_relative * vec4f(lifted(out.position, slot.lift), 1.0);
#else
    out.pixel = frame.clip_from_relative * vec4f(out.position, 1.0);
#endif
#if TEXTURED
    out.uv = vertex.uv;
#endif
#if CAP
    out.pixel.z -= out.pixel.w * cap_bias(vertex.slot);
    out.colour = vec4f(slot.colour.rgb * 0.22, slot.colour.a);
    out.gloss.z = 1.0;
#endif
#if OPAQUE_PASS
    out.pixel = select(NOWHERE, out.pixel, (slot.flags & OPAQUE) != 0u);
#else
    out.pixel = select(NOWHERE, out.pixel, (slot.flags & TRANSLUCENT) != 0u);
#endif
    return out;
}

fn plain_surface(in: Fragment, face_normal: vec3f) -> Surface {
    var surface: Surface;
    surface.position = in.position;
    surface.to_eye = towards_eye(in.position);
    let front = select(-face_normal, face_normal, dot(face_normal, surface.to_eye) > 0.0);
    let curved = select(-in.normal, in.normal, dot(in.normal, front) > 0.0);
    surface.normal = normalize(select(front, curved, dot(curved, curved) > 0.01));
    surface.colour = in.colour.rgb;
    surface.opacity = in.colour.a;
    surface.specular = vec3f(in.gloss.x);
    surface.exponent = in.gloss.y;
    surface.openness = 1.0;
#if OCCLUSION
    surface.openness = openness_at(in.pixel.xy, in.position);
#endif
    return surface;
}

#if RICH
fn painted_surface(plain: Surface, in: Fragment, is_front: bool) -> Surface {
    let whole = vec3u(in.paint_and_flags);
    let own_paint = whole.x + (whole.y << 10u);
    let paint = select(own_paint, 0u, (whole.z & RECOLOURED) != 0u);
    let gloss = paint_field(paint, 0u);
    let mirror = paint_field(paint, 1u);
    let clear = paint_field(paint, 2u);
    let glow = paint_field(paint, 3u);
    var surface = plain;
    surface.specular = gloss.rgb;
    surface.exponent = gloss.w;
    surface.reflection = mirror.rgb;
    surface.roughness = mirror.w;
    surface.transmission = clear.rgb;
    surface.metallic = clear.w;
    surface.diffuse_transmission = glow.rgb;
    surface.shading = glow.w;
#if TEXTURED
    surface = apply_textures(surface, in.uv, paint);
#endif
    surface.reflection = mix(surface.reflection, surface.colour, surface.metallic);
#if PARTIAL
    let is_other_side = paint_field(own_paint, 4u).x == select(1.0, 2.0, is_front);
    // Where a texture makes only parts of a surface clear, each pass takes its own parts.
    let is_split = (whole.z & (OPAQUE | TRANSLUCENT)) == (OPAQUE | TRANSLUCENT);
#if OPAQUE_PASS
    let is_for_other_pass = is_split && surface.opacity < 0.98;
#else
    let is_for_other_pass = is_split && (surface.opacity >= 0.98 || surface.opacity < 0.01);
#endif
    if is_other_side || is_for_other_pass {
        discard;
    }
#endif
    return surface;
}
#endif

struct Shaded {
    // What the surface adds to the picture, and the share of what is behind it that shows through.
    light: vec3f,
    through: vec3f,
}

fn shade(surface: Surface, glow: f32) -> Shaded {
#if SHADOWS
    let lit = gather_light(surface, sunlit_share(surface.position, surface.normal));
#else
    let lit = gather_light(surface, 1.0);
#endif
#if OPAQUE_PASS
    let opacity = 1.0;
#else
    let opacity = surface.opacity;
#endif
    var diffuse = surface.colour * lit.front * opacity;
    var shine = lit.highlights;
    var through = vec3f(1.0 - opacity);
#if RICH
    if surface.shading == UNLIT {
        return Shaded(surface.colour * opacity, through);
    }
    let slanted = fresnel(surface.reflection, dot(surface.normal, surface.to_eye));
    let smoothness = (1.0 - surface.roughness) * saturate(mean(surface.reflection) * 100.0);
    let mirrored = mix(surface.reflection, slanted, smoothness * smoothness);
    shine += mirrored * sky(reflect(-surface.to_eye, surface.normal), surface.roughness) * surface.openness;
    // A metal also mirrors the room's lit walls, which are taken to be as bright as the light on the metal itself.
    shine += mirrored * surface.metallic * 0.25 * max(lit.front - 2.0 * frame.studio, vec3f(0.0));
    diffuse *= (1.0 - surface.metallic) * (1.0 - mirrored);
    diffuse += surface.diffuse_transmission * lit.behind + surface.emission * opacity;
    through *= surface.transmission * (1.0 - mirrored);
#endif
    return Shaded(mix(displayed(diffuse + shine), surface.colour * opacity, glow), through);
}

fn shade_fragment(in: Fragment, is_front: bool) -> Shaded {
    var surface = plain_surface(in, cross(normalize(dpdx(in.position)), normalize(dpdy(in.position))));
#if RICH
    surface = painted_surface(surface, in, is_front);
#endif
#if CLIPPED
    if is_cut_away(in.position) {
        discard;
    }
#endif
    return shade(surface, in.gloss.z);
}

#if ACCUMULATED
struct Sums {
    @location(0) weighted_light: vec4f,
    @location(1) optical_depth: vec4f,
}

// Both sums are mere additions, so the order of drawing cannot matter. Nearer layers weigh more.
@fragment
fn fragment_main(in: Fragment, @builtin(front_facing) is_front: bool) -> Sums {
    let shaded = shade_fragment(in, is_front);
    let through = clamp(shaded.through, vec3f(0.002), vec3f(0.998));
    let nearness = 1.0 - saturate((depth_of(in.position) - frame.near) / (frame.far - frame.near));
    let weight = 0.5 + 50.0 * pow(max(nearness, 1e-3), 6.0);
    return Sums(vec4f(shaded.light, 1.0 - mean(through)) * weight, vec4f(-log(through), 0.0));
}
#else
@fragment
fn fragment_main(in: Fragment, @builtin(front_facing) is_front: bool) -> @location(0) vec4f {
    let shaded = shade_fragment(in, is_front);
#if OPAQUE_PASS
    return vec4f(srgb_from_linear(shaded.light), 1.0);
#else
    let cover = max(1.0 - mean(shaded.through), 1e-4);
    return vec4f(srgb_from_linear(shaded.light / cover), 1.0) * cover;
#endif
}
#endif
