// How light reaches a surface and leaves it. A light of 1 shows a surface that faces it in the surface's own colour.

@group(0) @binding(1) var lamps: texture_2d<u32>;
@group(0) @binding(2) var distributions: texture_2d<u32>;
@group(0) @binding(3) var shadow_map: texture_depth_2d;
@group(0) @binding(4) var shadow_sampler: sampler_comparison;
@group(0) @binding(5) var occlusion_map: texture_2d<u32>;

const PHYSICAL = 1.0;
const UNLIT = 2.0;

struct Surface {
    position: vec3f,
    normal: vec3f,
    to_eye: vec3f,
    colour: vec3f,
    opacity: f32,
    specular: vec3f,
    exponent: f32,
    // The share of the surrounding light that reaches it.
    openness: f32,
#if RICH
    shading: f32,
    metallic: f32,
    roughness: f32,
    reflection: vec3f,
    transmission: vec3f,
    diffuse_transmission: vec3f,
    emission: vec3f,
#endif
}

struct Lit {
    // Light that falls on the front, on the back, and that leaves as highlights.
    front: vec3f,
    behind: vec3f,
    highlights: vec3f,
}

fn fresnel(head_on: vec3f, cosine: f32) -> vec3f {
    let slant = 1.0 - saturate(cosine);
    return head_on + (1.0 - head_on) * (slant * slant) * (slant * slant) * slant;
}

fn highlight(surface: Surface, to_light: vec3f) -> vec3f {
    let halfway = normalize(to_light + surface.to_eye * 1.00001);
    let aligned = max(dot(surface.normal, halfway), 1e-4);
    let facing = saturate(dot(surface.normal, to_light));
#if RICH
    if surface.shading == PHYSICAL {
        // GGX, with Hammon's approximation of the height-correlated Smith term.
        let alpha = max(surface.roughness * surface.roughness, 0.01);
        let lobe = alpha / (aligned * aligned * (alpha * alpha - 1.0) + 1.0);
        let seen = max(dot(surface.normal, surface.to_eye), 1e-3);
        let visibility = 0.5 / mix(2.0 * facing * seen, facing + seen, alpha);
        return fresnel(surface.reflection, dot(halfway, to_light)) * min(lobe * lobe * visibility * facing, 50.0);
    }
#endif
    return surface.specular * pow(aligned, surface.exponent) * saturate(facing * 8.0);
}

fn add_light(lit: Lit, surface: Surface, to_light: vec3f, light: vec3f) -> Lit {
    let facing = dot(surface.normal, to_light);
    let highlights = lit.highlights + light * highlight(surface, to_light);
    return Lit(lit.front + light * max(facing, 0.0), lit.behind + light * max(-facing, 0.0), highlights);
}

// A cool sky, a warm ground, and a soft lamp over the viewer's right shoulder.
fn studio_light(normal: vec3f) -> vec3f {
    let dome = mix(vec3f(0.25, 0.235, 0.22), vec3f(0.44, 0.46, 0.50), normal.z * 0.5 + 0.5);
    let fill = max(dot(normal, frame.back * 0.87 + frame.up * 0.35 + frame.right * 0.35), 0.0);
    return (dome + 0.2 * fill) * frame.studio;
}

#if RICH
// The built-in surroundings that shiny things mirror: sky, bright horizon and ground, with a few soft panels.
fn sky(direction: vec3f, roughness: f32) -> vec3f {
    let blur = 0.02 + roughness * 0.9;
    let above = mix(vec3f(1.05, 1.03, 1.0), vec3f(0.36, 0.52, 0.84), sqrt(saturate(direction.z)));
    let below = mix(vec3f(0.17, 0.155, 0.14), vec3f(0.40, 0.37, 0.33), saturate(-direction.z));
    let level = normalize(direction.xy + vec2f(1e-5, 0.0));
    let panels = smoothstep(-blur * 2.0, blur * 2.0, level.x * (4.0 * level.x * level.x - 3.0) + 0.3 * level.y);
    let contrast = (1.0 - abs(direction.z)) * (1.0 - roughness);
    let pattern = mix(below, above, smoothstep(-blur, blur, direction.z)) * (1.0 + (panels - 0.5) * 0.7 * contrast);
    return pattern * (frame.studio + 1.6 * frame.ambient);
}
#endif

#if SHADOWS
fn sunlit_share(position: vec3f, normal: vec3f) -> f32 {
    let sunward = normal * sign(dot(normal, frame.to_sun));
    let raised = position + (sunward * 2.0 + frame.to_sun) * frame.shadow_texel_m;
    let seen = (frame.shadow_from_relative * vec4f(raised, 1.0)).xyz;
    let centre = seen.xy * vec2f(0.5, -0.5) + 0.5;
    let near = vec2f(0.9, 0.4) / 2048.0;
    let across = vec2f(-near.y, near.x);
    let share = textureSampleCompareLevel(shadow_map, shadow_sampler, centre + near, seen.z)
        + textureSampleCompareLevel(shadow_map, shadow_sampler, centre - near, seen.z)
        + textureSampleCompareLevel(shadow_map, shadow_sampler, centre + across, seen.z)
        + textureSampleCompareLevel(shadow_map, shadow_sampler, centre - across, seen.z);
    return mix(share / 4.0, 1.0, smoothstep(0.9, 1.0, max(abs(seen.x), abs(seen.y))));
}
#endif

#if OCCLUSION
// The map has half the resolution; of the four nearest texels, those at this surface's depth count.
fn openness_at(pixel: vec2f, position: vec3f) -> f32 {
    let depth = depth_of(position);
    let last = vec2i(textureDimensions(occlusion_map)) - 1;
    let corner = vec2i(floor(pixel * 0.5 - 0.5));
    var total = vec2f(1e-4);
    for (var tap = 0; tap < 4; tap++) {
        let texel = textureLoad(occlusion_map, clamp(corner + vec2i(tap & 1, tap >> 1u), vec2i(0), last), 0).x;
        let gap = (bitcast<f32>(texel & 0xffffff00u) + frame.near - depth) / (6.0 * pixel_size_at(depth));
        total += vec2f(f32(texel & 255u) / 255.0, 1.0) / (1.0 + gap * gap);
    }
    return total.x / total.y;
}
#endif

#if LAMPS
const DIRECTIONAL = 0.0;
const GONIOMETRIC = 2.0;
const PLANES = 72u;
const ANGLES = 73u;

fn lamp_field(lamp: u32, field: u32) -> vec4f {
    return bitcast<vec4f>(textureLoad(lamps, table_cell(lamp * 5u + field), 0));
}

// Each texel holds the four corners of one cell of the table.
fn distributed(table: u32, ray: vec3f, nadir: vec3f, across: vec4f) -> f32 {
    let plane = atan2(dot(ray, cross(across.xyz, nadir)) * across.w, dot(ray, across.xyz) + 1e-9) / (2.0 * PI);
    let at = vec2f(fract(plane) * f32(PLANES), acos(clamp(dot(ray, nadir), -1.0, 1.0)) / PI * f32(ANGLES - 1u));
    let cell = min(vec2u(at), vec2u(PLANES - 1u, ANGLES - 1u));
    let corners = bitcast<vec4f>(textureLoad(distributions, table_cell(table + cell.x * ANGLES + cell.y), 0));
    let along = mix(corners.xy, corners.zw, fract(at.x));
    return mix(along.x, along.y, fract(at.y));
}

fn add_lamp(lit: Lit, surface: Surface, lamp: u32) -> Lit {
    let place = lamp_field(lamp, 0u);
    let colour = lamp_field(lamp, 1u);
    let reach = max(distance(place.xyz, surface.position), 1e-4);
    if place.w != DIRECTIONAL && reach > colour.w {
        return lit;
    }
    let axis = lamp_field(lamp, 2u);
    let shape = lamp_field(lamp, 3u);
    let ambient = lamp_field(lamp, 4u);
    let ray = select((surface.position - place.xyz) / reach, axis.xyz, place.w == DIRECTIONAL);
    var share = 1.0;
    if place.w == GONIOMETRIC {
        share = distributed(u32(axis.w), ray, axis.xyz, shape) / max(reach * reach, 0.01);
    } else if place.w != DIRECTIONAL {
        let cosine = clamp(dot(ray, axis.xyz), -1.0, 1.0);
        let cone = saturate((ambient.w - acos(cosine)) / max(ambient.w - shape.w, 1e-4));
        share = cone * pow(max(cosine, 1e-6), axis.w) / max(dot(shape.xyz, vec3f(1.0, reach, reach * reach)), 1.0);
    }
    // Lamps cast no shadows; half of the ambient occlusion stands in for them.
    var total = add_light(lit, surface, -ray, colour.rgb * share * (0.5 + 0.5 * surface.openness));
    total.front += ambient.rgb * share * surface.openness;
    return total;
}
#endif

fn gather_light(surface: Surface, sunlit: f32) -> Lit {
    let surrounding = (studio_light(surface.normal) + frame.ambient) * surface.openness;
    var lit = Lit(surrounding, frame.ambient + 0.35 * frame.studio, vec3f(0.0));
    lit = add_light(lit, surface, frame.to_sun, frame.sun * sunlit);
#if LAMPS
    for (var lamp = 0u; lamp < frame.lamp_count; lamp++) {
        lit = add_lamp(lit, surface, lamp);
    }
#endif
    return lit;
}

// Colours up to 0.8 stay as their author chose them; brighter ones roll off towards white.
fn displayed(light: vec3f) -> vec3f {
    let exposed = light * frame.exposure;
#if TONE_MAPPING
    let peak = max(max(exposed.r, exposed.g), max(exposed.b, 0.8));
    let shown = 1.0 - 0.04 / (peak - 0.6);
    return mix(vec3f(shown), exposed * shown / peak, 1.0 / (1.0 + 0.15 * (peak - shown)));
#else
    return saturate(exposed);
#endif
}
