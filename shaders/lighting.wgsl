// How light reaches a surface and leaves it. A light of 1 shows a surface that faces it in the surface's own colour.

// Sorted by kind. 256 of them are the 16 KB that WebGL2 allows. A directional light's map is a square around its position:
// `radius` is half its side in metres, `detail` its side in texels, and `shape` the direction of its rows.
struct Lamp {
    position: vec3f,
    radius: f32,
    colour: vec3f,
    // The share of the colour that is direct light in 16 bits, and its map's column and row in 8 each.
    share_and_cell: u32,
    direction: vec3f,
    // A spot's concentration, or where a distribution starts in its table.
    detail: f32,
    // The attenuation terms, or the direction of a distribution's first plane.
    shape: vec3f,
    // A spot's beam and spread as shares of half a turn, or whether a distribution is mirrored.
    cone: u32,
}

@group(0) @binding(1) var<uniform> lamps: array<Lamp, 256>;
@group(0) @binding(2) var distributions: texture_2d<u32>;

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
    // Where it is on the screen, as shares of the width and the height.
    screen: vec2f,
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

fn add_diffuse(lit: Lit, surface: Surface, to_light: vec3f, light: vec3f) -> Lit {
    let facing = dot(surface.normal, to_light);
    return Lit(lit.front + light * max(facing, 0.0), lit.behind + light * max(-facing, 0.0), lit.highlights);
}

fn add_light(lit: Lit, surface: Surface, to_light: vec3f, light: vec3f) -> Lit {
    var total = add_diffuse(lit, surface, to_light, light);
    total.highlights += light * highlight(surface, to_light);
    return total;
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

#if LAMPS
const PLANES = 72u;
const ANGLES = 73u;

// As a share of half a turn.
fn off_axis(lamp: Lamp, ray: vec3f) -> f32 {
    return acos(clamp(dot(ray, lamp.direction), -1.0, 1.0)) / PI;
}

// Each texel holds the four corners of one cell of the table.
fn distributed(lamp: Lamp, ray: vec3f) -> f32 {
    let sideways = dot(ray, cross(lamp.shape, lamp.direction)) * select(1.0, -1.0, lamp.cone != 0u);
    let plane = atan2(sideways, dot(ray, lamp.shape) + 1e-9) / (2.0 * PI);
    let at = vec2f(fract(plane) * f32(PLANES), off_axis(lamp, ray) * f32(ANGLES - 1u));
    let cell = min(vec2u(at), vec2u(PLANES - 1u, ANGLES - 1u));
    let corners = bitcast<vec4f>(textureLoad(distributions, table_cell(u32(lamp.detail) + cell.x * ANGLES + cell.y), 0));
    let along = mix(corners.xy, corners.zw, fract(at.x));
    return mix(along.x, along.y, fract(at.y));
}

fn attenuated(lamp: Lamp, reach: f32) -> f32 {
    return step(reach, lamp.radius) / max(dot(lamp.shape, vec3f(1.0, reach, reach * reach)), 1.0);
}

fn focused(lamp: Lamp, ray: vec3f) -> f32 {
    let cone = halves(lamp.cone);
    let edge = saturate((cone.y - off_axis(lamp, ray)) / max(cone.y - cone.x, 1e-5));
    return edge * pow(max(dot(ray, lamp.direction), 1e-6), lamp.detail);
}

fn add_lamp(lit: Lit, surface: Surface, lamp: Lamp, ray: vec3f, strength: vec3f) -> Lit {
    let share = halves(lamp.share_and_cell).x;
    let light = lamp.colour * strength;
#if LAMP_SHADOWS
    let direct = light * share;
#else
    // Until there are shadows, the ambient occlusion stands in for them.
    let direct = light * (share * (0.2 + 0.8 * surface.openness));
#endif
#if DRAFT
    var total = add_diffuse(lit, surface, -ray, direct);
#else
    var total = add_light(lit, surface, -ray, direct);
#endif
    total.front += light * ((1.0 - share) * surface.openness);
    return total;
}

fn add_point_lamp(lit: Lit, surface: Surface, lamp: Lamp, ray: vec4f, strength: f32) -> Lit {
    if strength <= 0.0 {
        return lit;
    }
#if LAMP_SHADOWS
    return add_lamp(lit, surface, lamp, ray.xyz, strength * passed_from_point(lamp, ray, surface.normal));
#else
    return add_lamp(lit, surface, lamp, ray.xyz, vec3f(strength));
#endif
}

// The direction and the distance from a lamp.
fn ray_from(lamp: Lamp, position: vec3f) -> vec4f {
    let reach = max(distance(lamp.position, position), 1e-4);
    return vec4f((position - lamp.position) / reach, reach);
}

fn add_lamps(before: Lit, surface: Surface) -> Lit {
    var lit = before;
    for (var index = 0u; index < frame.lamp_ends.x; index++) {
        let lamp = lamps[index];
#if LAMP_SHADOWS
        lit = add_lamp(lit, surface, lamp, lamp.direction, passed_from_afar(lamp, surface));
#else
        lit = add_lamp(lit, surface, lamp, lamp.direction, vec3f(1.0));
#endif
    }
    for (var index = frame.lamp_ends.x; index < frame.lamp_ends.y; index++) {
        let lamp = lamps[index];
        let ray = ray_from(lamp, surface.position);
        lit = add_point_lamp(lit, surface, lamp, ray, attenuated(lamp, ray.w));
    }
    for (var index = frame.lamp_ends.y; index < frame.lamp_ends.z; index++) {
        let lamp = lamps[index];
        let ray = ray_from(lamp, surface.position);
        lit = add_point_lamp(lit, surface, lamp, ray, attenuated(lamp, ray.w) * focused(lamp, ray.xyz));
    }
    for (var index = frame.lamp_ends.z; index < frame.lamp_ends.w; index++) {
        let lamp = lamps[index];
        let ray = ray_from(lamp, surface.position);
        lit = add_point_lamp(lit, surface, lamp, ray, distributed(lamp, ray.xyz) / max(ray.w * ray.w, 0.01));
    }
    return lit;
}

// The scale runs from 10 lx to 3,162 lx, with a colour at each half of a decade. The panels' legend has the same colours.
fn false_colour(light: vec3f) -> vec3f {
    const FULL_LUX = 300.0;
    let lux = FULL_LUX * dot(light, vec3f(0.2126, 0.7152, 0.0722));
    let steps = 2.0 * log2(max(lux, 10.0) / 10.0) / log2(10.0);
    var colour = mix(vec3f(40.0, 40.0, 80.0), vec3f(40.0, 100.0, 200.0), saturate(steps));
    colour = mix(colour, vec3f(30.0, 180.0, 160.0), saturate(steps - 1.0));
    colour = mix(colour, vec3f(240.0, 220.0, 60.0), saturate(steps - 2.0));
    colour = mix(colour, vec3f(230.0, 80.0, 40.0), saturate(steps - 3.0));
    colour = mix(colour, vec3f(255.0, 230.0, 240.0), saturate(steps - 4.0));
    return linear_from_srgb(colour / 255.0);
}
#endif

fn gather_light(surface: Surface, sunlit: f32) -> Lit {
    let surrounding = (studio_light(surface.normal) * frame.studio + frame.ambient) * surface.openness;
    var lit = Lit(surrounding, frame.ambient + 0.35 * frame.studio, vec3f(0.0));
    lit = add_light(lit, surface, frame.to_sun, frame.sun * sunlit);
#if LAMPS
    lit = add_lamps(lit, surface);
#endif
#if AT_REST
    lit.front += extra_light_at(surface);
#endif
    return lit;
}
