// What the ray tracer has worked out. `crate/render/src/trace` writes these images, and has the same constants.

#if LAMP_SHADOWS
// A texel says how much of a lamp's light gets how far in one direction. Its numbers are:
//   x  the distance up to which all the light gets;
//   y  the distance up to which some of it gets;
//   z  the distance of the first glass, whose four lowest bits hold the share that gets past x;
//   w  the tint beyond that glass, in 5, 6 and 5 bits.
@group(0) @binding(6) var lamp_maps: texture_2d<u32>;

// A point is looked up this many texels off its surface, so that the surface does not shade itself.
const LIFT_TEXELS = 1.2;
// The most that a texel of an octahedral map spans, in radians, times the map's side.
const OCTAHEDRAL_SPAN = 4.5;

// From 1/32 m to 2,047 m, as the four lowest bits of the exponent and twelve of the mantissa.
fn distance_code(metres: f32) -> u32 {
    return (bitcast<u32>(clamp(metres, 0.03125, 2047.0)) >> 11u) - (122u << 12u);
}

fn passed_at_texel(cell: vec2u, code: u32) -> vec3f {
    let texel = textureLoad(lamp_maps, cell, 0);
    let tint = vec3f(vec3u(texel.w) & vec3u(0xf800u, 0x7e0u, 0x1fu)) / vec3f(63488.0, 2016.0, 31.0);
    let share = select(1.0, f32(texel.z & 15u) / 15.0, code > texel.x);
    return select(share, 0.0, code > texel.y) * select(vec3f(1.0), tint, code > (texel.z | 15u));
}

// `place` runs from -1 to 1 over the lamp's map. While the camera moves, one texel is enough.
fn passed(lamp: Lamp, place: vec2f, side: f32, metres: f32) -> vec3f {
    let corner = vec2u((lamp.share_and_cell >> 16u) & 255u, lamp.share_and_cell >> 24u) * frame.cell_side;
    let at = (place * 0.5 + 0.5) * (side - 1.0);
    let code = distance_code(metres);
#if AT_REST
    let first = clamp(floor(at), vec2f(0.0), vec2f(side - 2.0));
    let cell = corner + vec2u(first);
    let along = at - first;
    let upper = mix(passed_at_texel(cell, code), passed_at_texel(cell + vec2u(1u, 0u), code), along.x);
    let lower = mix(passed_at_texel(cell + vec2u(0u, 1u), code), passed_at_texel(cell + 1u, code), along.x);
    return mix(upper, lower, along.y);
#else
    return passed_at_texel(corner + vec2u(at + 0.5), code);
#endif
}

// A surface that faces the light needs less of a lift than one that it grazes.
fn lift_texels(cosine: f32) -> f32 {
    return LIFT_TEXELS * (1.0 - 0.7 * cosine * cosine);
}

// The map is an octahedron, unfolded around the direction straight down.
fn passed_from_point(lamp: Lamp, ray: vec4f, normal: vec3f) -> vec3f {
    let side = f32(frame.cell_side);
    let cosine = dot(normal, ray.xyz);
    let lift = lift_texels(cosine) * OCTAHEDRAL_SPAN / side;
    let direction = ray.xyz + normal * lift;
    let flat = direction.xy / dot(abs(direction), vec3f(1.0));
    let folded = select(vec2f(-1.0), vec2f(1.0), flat >= vec2f(0.0)) * (1.0 - abs(flat.yx));
    return passed(lamp, select(flat, folded, direction.z > 0.0), side, ray.w * (1.0 + cosine * lift));
}

fn passed_from_afar(lamp: Lamp, surface: Surface) -> vec3f {
    let lift = lift_texels(dot(surface.normal, lamp.direction)) * 2.0 * lamp.radius / lamp.detail;
    let offset = surface.position + surface.normal * lift - lamp.position;
    let place = vec2f(dot(offset, lamp.shape), dot(offset, cross(lamp.direction, lamp.shape))) / lamp.radius;
    let inside = clamp(place, vec2f(-1.0), vec2f(1.0));
    return select(vec3f(1.0), passed(lamp, inside, lamp.detail, dot(offset, lamp.direction)), all(inside == place));
}
#endif

#if AT_REST
// A coarse grid over the screen. Each sample has two texels of floats: the plane of its surface, and its light.
@group(0) @binding(7) var extra_light: texture_2d<u32>;
// For each pixel, the root of a sixteenth of the light that a mirror there reflects, and whether there is one.
@group(0) @binding(8) var mirrors: texture_2d<u32>;

// Of the four nearest samples, those on this surface count.
fn extra_light_at(surface: Surface) -> vec3f {
    let size = vec2i(textureDimensions(extra_light)) / vec2i(2, 1);
    let at = surface.screen * vec2f(size) - 0.5;
    let sample_size_m = pixel_size_at(depth_of(surface.position)) * frame.screen_size.x / f32(size.x);
    var total = vec4f(0.0, 0.0, 0.0, 1e-12);
    for (var tap = 0; tap < 4; tap++) {
        let corner = floor(at) + vec2f(vec2i(tap & 1, tap >> 1u));
        let cell = clamp(vec2i(corner), vec2i(0), size - 1) * vec2i(2, 1);
        let plane = bitcast<vec4f>(textureLoad(extra_light, cell, 0));
        let light = bitcast<vec4f>(textureLoad(extra_light, cell + vec2i(1, 0), 0));
        let gap = dot(plane, vec4f(surface.position, 1.0)) / sample_size_m;
        let agreement = saturate(dot(plane.xyz, surface.normal));
        let nearness = 1.01 - abs(at - corner);
        total += light * (nearness.x * nearness.y * (0.001 + agreement * agreement * agreement) / (0.1 + gap * gap));
    }
    return total.rgb / total.w;
}

fn seen_in_mirror(surface: Surface, otherwise: vec3f) -> vec3f {
    let size = textureDimensions(mirrors);
    let texel = vec4f(textureLoad(mirrors, min(vec2u(surface.screen * vec2f(size)), size - 1u), 0)) / 65535.0;
    return mix(otherwise, 16.0 * texel.rgb * texel.rgb, texel.w);
}
#endif
