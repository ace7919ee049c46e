// Draws a line around the selection's mask, and a faint tint within it, so that hidden parts show too.

@group(1) @binding(0) var mask: texture_2d<u32>;

const OUTLINE_WIDTH_PX = 2.0;
const TINT_OPACITY = 0.14;
// The line is opaque where this many of the eight neighbours are in the mask. Fewer soften its edge.
const NEIGHBOURS_FOR_OPAQUE = 2.0;

fn is_masked(cell: vec2i) -> f32 {
    return f32(textureLoad(mask, clamp(cell, vec2i(0), vec2i(frame.screen_size) - 1), 0).x);
}

// How many of the four cells at this offset, turned by quarters, are in the mask.
fn masked_around(cell: vec2i, offset: vec2i) -> f32 {
    let turned = vec2i(-offset.y, offset.x);
    return is_masked(cell + offset) + is_masked(cell - offset) + is_masked(cell + turned) + is_masked(cell - turned);
}

@fragment
fn fragment_main(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let cell = vec2i(pixel.xy);
    let reach = max(i32(OUTLINE_WIDTH_PX * frame.pixel_ratio + 0.5), 1);
    let neighbours = masked_around(cell, vec2i((reach + 1) / 2, 0)) + masked_around(cell, vec2i(reach));
    let opacity = mix(min(neighbours / NEIGHBOURS_FOR_OPAQUE, 1.0), TINT_OPACITY, is_masked(cell));
    let colour = vec3f((vec3u(frame.selection) >> vec3u(16u, 8u, 0u)) & vec3u(255u)) / 255.0;
    return vec4f(colour, 1.0) * opacity;
}
