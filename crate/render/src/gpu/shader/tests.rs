//! Browsers translate WGSL to their platform's language. So does this, for every variant.

use super::source;
use crate::gpu::group_arrays::GroupShape;
use crate::gpu::grouping::ShaderTier;
use crate::gpu::target_layout::{SHADOW_MAP_SIZE, SumSampling};
use crate::gpu::variant::{Features, LampFinish, Pass, Variant};
use crate::lighting::{STUDIO_SUN, TO_STUDIO_SUN};
use naga::back::{glsl, hlsl, msl, spv};
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use std::collections::BTreeMap;
use std::error::Error;

const PASSES: [Pass; 14] = [
    Pass::Shadow,
    Pass::Depth,
    Pass::Occlusion,
    Pass::Blur,
    Pass::Opaque,
    Pass::Edges,
    Pass::Strokes,
    Pass::Blended,
    Pass::Mask,
    Pass::Outline,
    Pass::Cover,
    Pass::Accumulate(SumSampling::Multisampled),
    Pass::Accumulate(SumSampling::Single),
    Pass::Composite,
];
const SHAPES: [GroupShape; 4] = [
    GroupShape::Merged,
    GroupShape::Instanced,
    GroupShape::Cap,
    GroupShape::Stroke,
];
const TIERS: [ShaderTier; 4] = [
    ShaderTier::Plain,
    ShaderTier::Rich,
    ShaderTier::Textured,
    ShaderTier::Layered,
];

fn every_set_of_features() -> impl Iterator<Item = Features> {
    const FINISHES: [LampFinish; 3] = [LampFinish::Draft, LampFinish::Moving, LampFinish::AtRest];
    let all = (0..FINISHES.len() << 9).map(|bits| {
        let has = |bit: u8| bits & (1 << bit) != 0;
        Features {
            clipped: has(0),
            partial: has(1),
            model_light: has(2),
            shadows: has(3),
            occlusion: has(4),
            tone_mapping: has(5),
            behind_edges: has(6),
            culls_backs: has(7),
            lamp_shadows: has(8),
            finish: FINISHES[bits >> 9],
        }
    });
    // A draft has none of the effects that take passes of their own.
    all.filter(|it| it.finish != LampFinish::Draft || !(it.shadows || it.occlusion))
}

/// Each distinct source, with one variant that has it.
fn every_source() -> BTreeMap<String, Variant> {
    let mut variants = std::collections::HashSet::new();
    for pass in PASSES {
        for shape in SHAPES {
            for tier in TIERS {
                for features in every_set_of_features() {
                    variants.insert(Variant::new(pass, shape, tier, features));
                }
            }
        }
    }
    let with_source = |variant| (source(&variant), variant);
    variants.into_iter().map(with_source).collect()
}

#[test]
fn every_variant_translates_to_glsl_es_msl_hlsl_and_spirv() {
    let sources = every_source();
    assert!(sources.len() > 500, "only {} sources", sources.len());
    for (source, variant) in sources {
        let module = naga::front::wgsl::parse_str(&source)
            .unwrap_or_else(|error| panic!("{variant:?}\n{}", error.emit_to_string(&source)));
        let info = Validator::new(ValidationFlags::all(), Capabilities::empty())
            .validate(&module)
            .unwrap_or_else(|error| panic!("{variant:?}\n{}", error.emit_to_string(&source)));
        assert_eq!(module.entry_points.len(), 2, "{variant:?}");
        for (language, outcome) in [
            ("GLSL ES", to_glsl_es(&module, &info)),
            ("MSL", to_msl(&module, &info)),
            ("HLSL", to_hlsl(&module, &info)),
            ("SPIR-V", to_spirv(&module, &info)),
        ] {
            if let Err(error) = outcome {
                panic!("{variant:?} does not translate to {language}: {error}");
            }
        }
    }
}

#[test]
fn the_shaders_have_the_constants_of_the_rust_side() {
    let features = Features {
        shadows: true,
        ..Features::default()
    };
    let variant = Variant::new(
        Pass::Opaque,
        GroupShape::Merged,
        ShaderTier::Plain,
        features,
    );
    let source = source(&variant);
    for (name, value) in [("STUDIO_SUN", STUDIO_SUN), ("TO_STUDIO_SUN", TO_STUDIO_SUN)] {
        let [x, y, z] = value.to_array();
        assert!(source.contains(&format!("const {name} = vec3f({x}, {y}, {z});")));
    }
    assert!(source.contains(&format!("const SHADOW_MAP_SIZE = {SHADOW_MAP_SIZE}.0;")));
}

type Translation = Result<(), Box<dyn Error>>;

/// WebGL2's version, 3.00.
fn to_glsl_es(module: &naga::Module, info: &ModuleInfo) -> Translation {
    let options = glsl::Options {
        version: glsl::Version::Embedded {
            version: 300,
            is_webgl: true,
        },
        ..Default::default()
    };
    for entry in &module.entry_points {
        let pipeline = glsl::PipelineOptions {
            shader_stage: entry.stage,
            entry_point: entry.name.clone(),
            multiview: None,
        };
        let mut text = String::new();
        let policies = Default::default();
        glsl::Writer::new(&mut text, module, info, &options, &pipeline, policies)?.write()?;
    }
    Ok(())
}

fn to_msl(module: &naga::Module, info: &ModuleInfo) -> Translation {
    let options = msl::Options {
        lang_version: (2, 2),
        ..Default::default()
    };
    let (_, written) = msl::write_string(module, info, &options, &Default::default())?;
    for entry in written.entry_point_names {
        entry?;
    }
    Ok(())
}

fn to_hlsl(module: &naga::Module, info: &ModuleInfo) -> Translation {
    let mut text = String::new();
    let options = hlsl::Options::default();
    let pipeline = hlsl::PipelineOptions::default();
    let written = hlsl::Writer::new(&mut text, &options, &pipeline).write(module, info, None)?;
    for entry in written.entry_point_names {
        entry?;
    }
    Ok(())
}

fn to_spirv(module: &naga::Module, info: &ModuleInfo) -> Translation {
    spv::write_vec(module, info, &spv::Options::default(), None)?;
    Ok(())
}
