// Ambient occlusion at half resolution, then its blur. Each texel holds a depth's upper 24 bits and the openness.

@group(1) @binding(0) var source: texture_2d<u32>;

fn texel_at(cell: vec2i) -> u32 {
    return textureLoad(source, clamp(cell, vec2i(0), vec2i(textureDimensions(source)) - 1), 0).x;
}

fn packed(depth_bits: u32, openness: f32) -> u32 {
    return (depth_bits & 0xffffff00u) | u32(saturate(openness) * 255.0 + 0.5);
}

#if BLUR
// Over the 4 by 4 texels in which the pattern of samples repeats.
@fragment
fn fragment_main(@builtin(position) pixel: vec4f) -> @location(0) u32 {
    let centre = texel_at(vec2i(pixel.xy));
    let depth = bitcast<f32>(centre);
    let tolerance = 16.0 * pixel_size_at(depth + frame.near);
    var total = vec2f(0.0);
    for (var tap = 0; tap < 16; tap++) {
        let texel = texel_at(vec2i(pixel.xy) + vec2i(tap & 3, tap >> 2u) - 2);
        let gap = (bitcast<f32>(texel) - depth) / tolerance;
        total += vec2f(f32(texel & 255u) / 255.0, 1.0) / (1.0 + gap * gap * gap * gap);
    }
    return packed(centre, total.x / total.y);
}
#else
const SAMPLES = 12;

// In the camera's frame, with depth along +Z.
fn point_at(cell: vec2i) -> vec3f {
    let bits = texel_at(cell);
    let depth = select(bitcast<f32>(bits) + frame.near, frame.far * 4.0 + 1e4, bits == 0u);
    let centred = (vec2f(cell) + 0.5) / vec2f(textureDimensions(source)) - 0.5;
    return vec3f(centred * frame.screen_size * pixel_size_at(depth), depth);
}

// Towards whichever neighbour is more likely on the same face.
fn tangent(cell: vec2i, centre: vec3f, step: vec2i) -> vec3f {
    let after = point_at(cell + step) - centre;
    let before = centre - point_at(cell - step);
    let bend_after = abs(point_at(cell + 2 * step).z - centre.z - 2.0 * after.z);
    let bend_before = abs(centre.z - point_at(cell - 2 * step).z - 2.0 * before.z);
    let is_inside = all(cell + 2 * step < vec2i(textureDimensions(source)));
    let is_after = any(cell < 2 * step) || (is_inside && bend_after < bend_before);
    return normalize(select(before, after, is_after));
}

@fragment
fn fragment_main(@builtin(position) pixel: vec4f) -> @location(0) u32 {
    let cell = vec2i(pixel.xy);
    let centre = point_at(cell);
    let normal = normalize(cross(tangent(cell, centre, vec2i(0, 1)), tangent(cell, centre, vec2i(1, 0))));
    // A share of the view, so that a bolt and a bridge both get it.
    let radius = max(frame.screen_size.y * 0.036, 4.0);
    let radius_m = radius * 2.0 * pixel_size_at(centre.z);
    let turn = f32(((cell.x & 3) * 4 + (cell.y & 3)) * 7 % 16) / 16.0;
    var hidden = 0.0;
    for (var tap = 0; tap < SAMPLES; tap++) {
        let angle = f32(tap) * 2.39996 + turn * 2.0 * PI;
        let reach = 1.5 + radius * (f32(tap) + turn) / f32(SAMPLES);
        let other = cell + vec2i(round(vec2f(cos(angle), sin(angle)) * reach));
        let offset = point_at(other) - centre;
        let span = max(length(offset), 1e-9);
        let is_on_screen = all(other >= vec2i(0)) && all(other < vec2i(textureDimensions(source)));
        let nearness = 1.0 - smoothstep(radius_m, 3.5 * radius_m, span);
        hidden += select(0.0, max(dot(normal, offset) / span - 0.08, 0.0) * nearness, is_on_screen);
    }
    return packed(texel_at(cell), max(1.0 - 2.3 * hidden / f32(SAMPLES), 0.25));
}
#endif
