// What `studio.wgsl` and `surface.wgsl` share. Each gives a `Fragment` and a `shade_fragment`, whose result is
// written here: opaque, blended in the order drawn, or accumulated for `composite.wgsl`.

@group(0) @binding(3) var shadow_map: texture_depth_2d;
@group(0) @binding(4) var shadow_sampler: sampler_comparison;
@group(0) @binding(5) var occlusion_map: texture_2d<u32>;

struct Shaded {
    // What the surface adds to the picture, and the share of what is behind it that shows through.
    light: vec3f,
    through: vec3f,
}

// As on a map, gentle slopes are lighter towards the sun and darker away from it. Level and steep faces gain nothing.
// It comes after tone mapping, which would flatten it on a saturated colour.
fn relief(normal: vec3f) -> f32 {
    let level = normal.z * normal.z * normal.z;
    let tilt = dot(normal.xy, vec2f(-0.4, -0.63));
    // Most land slopes by only a few degrees, so those count most.
    return 0.4 * tilt / (0.08 + abs(tilt)) * max(level * level * normal.z, 0.0);
}

// A cool sky, a warm ground, and a soft lamp over the viewer's right shoulder.
fn studio_light(normal: vec3f) -> vec3f {
    let dome = vec3f(0.405, 0.405, 0.415) + vec3f(0.075, 0.095, 0.125) * normal.z;
    let fill = max(dot(normal, frame.to_fill), 0.0);
    return dome + 0.23 * fill;
}

#if SHADOWS
const SHADOW_MAP_SIZE = 2048.0;

fn sunlit_share(position: vec3f, normal: vec3f) -> f32 {
    let sunward = normal * sign(dot(normal, frame.to_sun));
    let raised = position + (sunward * 2.0 + frame.to_sun) * frame.shadow_texel_m;
    let seen = (frame.shadow_from_relative * vec4f(raised, 1.0)).xyz;
    let centre = seen.xy * vec2f(0.5, -0.5) + 0.5;
    let near = vec2f(0.9, 0.4) / SHADOW_MAP_SIZE;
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

// Colours up to 0.8 stay as their author chose them; brighter ones roll off towards white.
fn displayed(exposed: vec3f) -> vec3f {
#if TONE_MAPPING
    let peak = max(max(exposed.r, exposed.g), max(exposed.b, 0.8));
    let shown = 1.0 - 0.04 / (peak - 0.6);
    return mix(vec3f(shown), exposed * shown / peak, 1.0 / (1.0 + 0.15 * (peak - shown)));
#else
    return saturate(exposed);
#endif
}

// Where a vertex goes: nowhere, unless its slot is for this pass.
fn placed(position: vec3f, flags: u32, slot_number: u32) -> vec4f {
    var pixel = frame.clip_from_relative * vec4f(position, 1.0);
#if CAP
    pixel.z -= pixel.w * cap_bias(slot_number);
#endif
#if OPAQUE_PASS
    return select(NOWHERE, pixel, (flags & OPAQUE) != 0u);
#else
    return select(NOWHERE, pixel, (flags & TRANSLUCENT) != 0u);
#endif
}

// The share of its colour that a slot shows whatever the light.
fn glow_of(slot: Slot) -> f32 {
    return select(0.0, 0.4, (slot.flags & SELECTED) != 0u);
}

// Towards the viewer. A flat face has no normals of its own, so its slope on the screen gives one.
fn normal_at(position: vec3f, given: vec3f) -> vec3f {
    // In millimetres, so that the square of a pixel's area cannot underflow.
    let flat = cross(dpdy(position), dpdx(position)) * 1e6;
    let agreement = dot(given, flat);
    return normalize(select(given * agreement, flat, agreement == 0.0));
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
#if COVER
// Only the depth is wanted. Shading tells which fragments are cut away or see-through.
@fragment
fn fragment_main(in: Fragment, @builtin(front_facing) is_front: bool) {
    _ = shade_fragment(in, is_front);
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
#endif
