// Curves: each segment is a ribbon that faces the eye, with round ends and dashes.

struct Segment {
    // Whole metres, and the slot.
    @location(0) origin: vec4i,
    // Each end, with its distance along the curve.
    @location(1) start: vec4f,
    @location(2) end: vec4f,
}

struct Fragment {
    @builtin(position) pixel: vec4f,
    // With the distance along the curve.
    @location(0) position: vec4f,
    @location(1) colour: vec4f,
    // In half widths: before the start, past the end, and to the side.
    @location(2) outside: vec3f,
    @location(3) material: vec2f,
}

// A ribbon's width follows its depth, which means nothing behind the eye.
fn in_front(end: vec4f, other: vec4f) -> vec4f {
    let short = frame.near - depth_of(end.xyz);
    let run = depth_of(other.xyz) - depth_of(end.xyz);
    return select(end, mix(end, other, short / max(run, 1e-9)), short > 0.0 && run > short);
}

@vertex
fn vertex_main(segment: Segment, @builtin(vertex_index) corner: u32) -> Fragment {
    let slot = load_slot(u32(segment.origin.w));
    let first = vec4f(relative_to_eye(segment.origin.xyz, segment.start.xyz), segment.start.w);
    let last = vec4f(relative_to_eye(segment.origin.xyz, segment.end.xyz), segment.end.w);
    let start = in_front(first, last);
    let end = in_front(last, first);
    let sides = vec2f(f32(corner >> 1u), f32(corner & 1u)) * 2.0 - 1.0;
    let here = select(start, end, sides.x > 0.0);

    let span = max(distance(start.xyz, end.xyz), 1e-9);
    let along = (end.xyz - start.xyz) / span;
    let across = normalize(cross(along, towards_eye(here.xyz)) + frame.right * 1e-6);
    let hairline = frame.pixel_ratio * pixel_size_at(depth_of(here.xyz));
    let width = material_field(slot.material, 0u).x;
    let half_width = max(width, hairline) / 2.0;
    // Paler where it is drawn wider than it is, so that a grid on every storey does not bury its building.
    let strength = slot.colour.a * mix(0.65, 1.0, saturate(width / hairline));
    let position = here.xyz + (along * sides.x + across * sides.y) * half_width;
    // The edge of a wide ribbon dips into the face that the curve lies on.
    let raised = lifted(position, 2.0 * frame.pixel_ratio + half_width / pixel_size_at(depth_of(here.xyz)));

    let is_drawn = (slot.flags & (OPAQUE | TRANSLUCENT)) != 0u;
    let beyond = select(vec2f(1.0, -1.0 - span / half_width), vec2f(-1.0 - span / half_width, 1.0), sides.x > 0.0);
    return Fragment(
        select(NOWHERE, frame.clip_from_relative * vec4f(raised, 1.0), is_drawn),
        vec4f(here.xyz, here.w + sides.x * half_width),
        vec4f(srgb_from_linear(slot.colour.rgb), 1.0) * strength,
        vec3f(beyond, sides.y),
        vec2f(table_cell(slot.material)) + 0.5,
    );
}

// The share of a pixel that the dashes cover. A pattern too fine to see becomes an even, paler line.
fn dash_cover(material: u32, along: f32, pixel_m: f32) -> f32 {
    let pattern = material_field(material, 0u);
    let period = max(pattern.y, 1e-9);
    let at = along - floor(along / period) * period;
    var inside = max(-1e9, at - period);
    for (var dash = 0u; dash < u32(pattern.z); dash++) {
        let ends = material_field(material, 1u + dash).xy;
        inside = max(inside, min(at - ends.x, ends.y - at));
    }
    let resolved = mix(pattern.w, saturate(inside / pixel_m + 0.75), smoothstep(2.0, 4.0, period / pixel_m));
    return select(resolved, 1.0, pattern.z == 0.0);
}

@fragment
fn fragment_main(in: Fragment) -> @location(0) vec4f {
    let pixel_m = max(length(vec2f(dpdx(in.position.w), dpdy(in.position.w))), 1e-9);
    let cover = dash_cover(u32(in.material.x) + (u32(in.material.y) << 10u), in.position.w, pixel_m);
    let beyond = max(in.outside.x, in.outside.y);
    if cover < 0.02 || (beyond > 0.0 && length(vec2f(beyond, in.outside.z)) > 1.1) {
        discard;
    }
#if CLIPPED
    if is_cut_away(in.position.xyz) {
        discard;
    }
#endif
    return in.colour * cover;
}
