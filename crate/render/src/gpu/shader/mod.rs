//! Puts a variant's WGSL together from the files in `shaders/`.

use super::group_arrays::GroupShape;
use super::grouping::ShaderTier;
use super::variant::{LampFinish, Pass, Variant};

macro_rules! shader {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $name, ".wgsl"))
    };
}

/// Returns the variant's source. A line between `#if NAME` and `#else` or `#endif` is kept only
/// if the variant has that name.
pub(super) fn source(variant: &Variant) -> String {
    let mut source = String::new();
    let mut conditions: Vec<bool> = Vec::new();
    for line in files(variant).into_iter().flat_map(str::lines) {
        if let Some(name) = line.strip_prefix("#if ") {
            conditions.push(has(variant, name));
        } else if line == "#else" {
            if let Some(holds) = conditions.last_mut() {
                *holds = !*holds;
            }
        } else if line == "#endif" {
            conditions.pop();
        } else if conditions.iter().all(|&holds| holds) {
            source.push_str(line);
            source.push('\n');
        }
    }
    source
}

fn files(variant: &Variant) -> Vec<&'static str> {
    let mut files = vec![shader!("frame")];
    let mesh = [shader!("model"), shader!("mesh")];
    match variant.pass {
        Pass::Occlusion | Pass::Blur => files.extend([shader!("screen"), shader!("occlusion")]),
        Pass::Composite => files.extend([shader!("screen"), shader!("composite")]),
        Pass::Outline => files.extend([shader!("screen"), shader!("outline")]),
        Pass::Strokes => files.extend([shader!("model"), shader!("stroke")]),
        Pass::Shadow | Pass::Depth => {
            files.extend(mesh);
            files.push(shader!("depth"));
        }
        Pass::Mask => {
            files.extend(mesh);
            files.push(shader!("mask"));
        }
        Pass::Edges => {
            files.extend(mesh);
            files.push(shader!("edges"));
        }
        Pass::Opaque | Pass::Cover | Pass::Blended | Pass::Accumulate(_) => {
            files.extend(mesh);
            files.push(shader!("shading"));
            if variant.tier == ShaderTier::Plain && !variant.features.model_light {
                files.push(shader!("studio"));
            } else {
                files.extend([shader!("lighting"), shader!("traced"), shader!("surface")]);
            }
            if variant.tier >= ShaderTier::Textured {
                files.push(shader!("textures"));
            }
        }
    }
    files
}

fn has(variant: &Variant, name: &str) -> bool {
    let Variant {
        pass,
        shape,
        tier,
        features,
    } = *variant;
    let is_opaque = matches!(pass, Pass::Opaque | Pass::Cover);
    match name {
        "OPAQUE_PASS" => is_opaque,
        "TRANSLUCENT_PASS" => !is_opaque,
        "ACCUMULATED" => matches!(pass, Pass::Accumulate(_)),
        "COVER" => pass == Pass::Cover,
        "DEPTH_AS_COLOUR" => pass == Pass::Depth,
        "BLUR" => pass == Pass::Blur,
        "INSTANCED" => shape == GroupShape::Instanced,
        "CAP" => shape == GroupShape::Cap,
        "RICH" => tier >= ShaderTier::Rich,
        "TEXTURED" => tier >= ShaderTier::Textured,
        "LAYERED" => tier >= ShaderTier::Layered,
        "CLIPPED" => features.clipped,
        "PARTIAL" => features.partial,
        "LAMPS" => features.model_light,
        "STUDIO_ALONE" => !features.model_light,
        "LAMP_SHADOWS" => features.lamp_shadows,
        "DRAFT" => features.finish == LampFinish::Draft,
        "AT_REST" => features.finish == LampFinish::AtRest,
        "SHADOWS" => features.shadows,
        "OCCLUSION" => features.occlusion,
        "TONE_MAPPING" => features.tone_mapping,
        _ => unreachable!("a shader tests for {name}, which no variant has"),
    }
}

#[cfg(test)]
mod tests;
