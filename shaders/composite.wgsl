// Lays the accumulated translucent layers over the opaque picture, in linear light.

@group(1) @binding(0) var opaque: texture_2d<f32>;
@group(1) @binding(1) var weighted_light: texture_2d<f32>;
@group(1) @binding(2) var optical_depth: texture_2d<f32>;

@fragment
fn fragment_main(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let cell = vec2i(pixel.xy);
    let layers = textureLoad(weighted_light, cell, 0);
    let through = exp(-textureLoad(optical_depth, cell, 0).rgb);
    let behind = linear_from_srgb(textureLoad(opaque, cell, 0).rgb);
    return vec4f(srgb_from_linear(behind * through + layers.rgb / max(layers.a, 1e-5) * (1.0 - mean(through))), 1.0);
}
