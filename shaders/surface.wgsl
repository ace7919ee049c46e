// Faces in any material, under any lights.

// Whole numbers travel as floats, since flat interpolation is slow under WebGL on most platforms.
struct Fragment {
    @builtin(position) pixel: vec4f,
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) colour: vec4f,
    // Specular strength, exponent, and how much it glows whatever the light.
    @location(3) gloss: vec3f,
#if RICH
    @location(4) material_and_flags: vec3f,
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
    out.gloss = vec3f(slot.specular, slot.exponent, glow_of(slot));
    out.pixel = placed(lifted(drawn_position(vertex), slot.lift), slot.flags, slot_index(vertex));
#if RICH
    out.material_and_flags = vec3f(vec3u(table_cell(slot.material), slot.flags)) + 0.5;
#endif
#if TEXTURED
    out.uv = vertex.uv;
#endif
    return out;
}

fn plain_surface(in: Fragment) -> Surface {
    var surface: Surface;
    surface.position = in.position;
    surface.to_eye = towards_eye(in.position);
    surface.normal = normal_at(in.position, in.normal);
    surface.colour = in.colour.rgb;
    surface.opacity = in.colour.a;
    surface.specular = vec3f(in.gloss.x);
    surface.exponent = in.gloss.y;
    surface.openness = 1.0;
    surface.screen = in.pixel.xy / frame.screen_size;
#if OCCLUSION
    surface.openness = openness_at(in.pixel.xy, in.position);
#endif
    return surface;
}

#if RICH
fn material_surface(plain: Surface, in: Fragment, is_front: bool) -> Surface {
    let whole = vec3u(in.material_and_flags);
    let own_material = whole.x + (whole.y << 10u);
    let material = select(own_material, 0u, (whole.z & RECOLOURED) != 0u);
    let gloss = material_field(material, 0u);
    let mirror = material_field(material, 1u);
    let clear = material_field(material, 2u);
    let glow = material_field(material, 3u);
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
    surface = apply_textures(surface, in.uv, material);
#endif
    surface.reflection = mix(surface.reflection, surface.colour, surface.metallic);
#if PARTIAL
    let is_other_side = material_field(own_material, 4u).x == select(1.0, 2.0, is_front);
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
#if LAMPS
    if frame.shows_illuminance != 0u {
        return Shaded(mix(false_colour(lit.front), surface.colour, glow) * opacity, vec3f(1.0 - opacity));
    }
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
    var seen = sky(reflect(-surface.to_eye, surface.normal), surface.roughness) * surface.openness;
    // A metal also mirrors the room's lit walls, which are taken to be as bright as the light on the metal itself.
    seen += surface.metallic * 0.25 * max(lit.front - 2.0 * frame.studio, vec3f(0.0));
#if AT_REST
#if OPAQUE_PASS
    seen = seen_in_mirror(surface, seen);
#endif
#endif
    shine += mirrored * seen;
    diffuse *= (1.0 - surface.metallic) * (1.0 - mirrored);
    diffuse += surface.diffuse_transmission * lit.behind + surface.emission * opacity;
    through *= surface.transmission * (1.0 - mirrored);
#endif
    var shown = displayed((diffuse + shine) * frame.exposure);
#if STUDIO_ALONE
    shown *= 1.0 + relief(surface.normal);
#endif
    return Shaded(mix(shown, surface.colour * opacity, glow), through);
}

fn shade_fragment(in: Fragment, is_front: bool) -> Shaded {
    var surface = plain_surface(in);
#if RICH
    surface = material_surface(surface, in, is_front);
#endif
#if CLIPPED
    if is_cut_away(in.position) {
        discard;
    }
#endif
    return shade(surface, in.gloss.z);
}
