// Up to four textures, each of which changes one thing about a surface. The numbers are those of `oriel_scene`.

@group(2) @binding(0) var image_0: texture_2d<f32>;
@group(2) @binding(1) var sampler_0: sampler;
@group(2) @binding(2) var image_1: texture_2d<f32>;
@group(2) @binding(3) var sampler_1: sampler;
@group(2) @binding(4) var image_2: texture_2d<f32>;
@group(2) @binding(5) var sampler_2: sampler;
@group(2) @binding(6) var image_3: texture_2d<f32>;
@group(2) @binding(7) var sampler_3: sampler;

struct Layer {
    mode: u32,
    // From the image's top left corner.
    uv: vec2f,
}

fn in_camera_frame(direction: vec3f) -> vec2f {
    return vec2f(dot(direction, frame.right), dot(direction, frame.up));
}

fn load_layer(surface: Surface, mesh_uv: vec2f, material: u32, number: u32) -> Layer {
    let axes = material_field(material, 5u + 2u * number);
    let rest = material_field(material, 6u + 2u * number);
    let mirrored = reflect(-surface.to_eye, surface.normal);
    var uv = mesh_uv;
    switch u32(rest.w) {
        case 1u: { uv = in_camera_frame(surface.normal) * 0.5 + 0.5; }
        case 2u: { uv = in_camera_frame(surface.normal); }
        case 3u: { uv = in_camera_frame(surface.position); }
        case 4u: { uv = in_camera_frame(mirrored); }
        case 5u: { uv = mirrored.xy; }
        default: {}
    }
    let moved = axes.xy * uv.x + axes.zw * uv.y + rest.xy;
    return Layer(u32(rest.z), vec2f(moved.x, 1.0 - moved.y));
}

// How a value that changes by `change` from pixel to pixel changes along the surface, for each metre.
fn gradient(normal: vec3f, step_x: vec3f, step_y: vec3f, change: vec2f) -> vec3f {
    let area = dot(normal, cross(step_x, step_y));
    return (cross(step_y, normal) * change.x + cross(normal, step_x) * change.y) * area / max(area * area, 1e-30);
}

fn unit_or_zero(direction: vec3f) -> vec3f {
    return direction * inverseSqrt(max(dot(direction, direction), 1e-20));
}

fn apply_layer(before: Surface, layer: Layer, texel: vec4f) -> Surface {
    const BUMP_HEIGHT_M = 0.005;
    // Images are stored as sRGB; those that hold numbers and not colours are turned back.
    let data = srgb_from_linear(texel.rgb);
    let step_x = dpdx(vec4f(before.position, mean(data)));
    let step_y = dpdy(vec4f(before.position, mean(data)));
    let uv_steps = vec4f(dpdx(layer.uv), dpdy(layer.uv));
    var surface = before;
    switch layer.mode {
        case 1u: { surface.colour *= texel.rgb; surface.opacity *= texel.a; }
        case 2u: { surface.colour = texel.rgb; surface.opacity *= texel.a; }
        case 3u: { surface.colour = texel.rgb; surface.opacity *= texel.a; surface.shading = UNLIT; }
        case 4u: { surface.colour = mix(surface.colour, texel.rgb, texel.a); }
        case 5u: { surface.colour = saturate(surface.colour + texel.rgb); }
        case 6u: { surface.colour = saturate(surface.colour - texel.rgb); }
        case 7u: { surface.emission += texel.rgb; }
        case 8u: { surface.opacity *= mean(data) * texel.a; }
        case 9u: { surface.opacity *= 1.0 - mean(data); }
        case 10u: { surface.specular *= texel.rgb; surface.reflection *= texel.rgb; }
        case 11u: { surface.exponent = max(surface.exponent * mean(data) * texel.a, 1.0); }
        case 12u: { surface.roughness *= data.g; surface.metallic *= data.b; }
        case 13u: { surface.openness *= data.r; }
        case 14u: {
            let tangent = unit_or_zero(gradient(surface.normal, step_x.xyz, step_y.xyz, uv_steps.xz));
            let bitangent = unit_or_zero(gradient(surface.normal, step_x.xyz, step_y.xyz, -uv_steps.yw));
            surface.normal = unit_or_zero(mat3x3f(tangent, bitangent, surface.normal) * (data * 2.0 - 1.0));
        }
        case 15u: {
            let slope = gradient(surface.normal, step_x.xyz, step_y.xyz, vec2f(step_x.w, step_y.w));
            surface.normal = normalize(surface.normal - slope * BUMP_HEIGHT_M);
        }
        default: {}
    }
    return surface;
}

fn apply_textures(plain: Surface, uv: vec2f, material: u32) -> Surface {
    let first = load_layer(plain, uv, material, 0u);
    var surface = apply_layer(plain, first, textureSample(image_0, sampler_0, first.uv));
#if LAYERED
    let second = load_layer(plain, uv, material, 1u);
    surface = apply_layer(surface, second, textureSample(image_1, sampler_1, second.uv));
    let third = load_layer(plain, uv, material, 2u);
    surface = apply_layer(surface, third, textureSample(image_2, sampler_2, third.uv));
    let fourth = load_layer(plain, uv, material, 3u);
    surface = apply_layer(surface, fourth, textureSample(image_3, sampler_3, fourth.uv));
#endif
    return surface;
}
