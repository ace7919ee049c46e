//! The variants of each pass, and their shaders. A variant holds only the code that it needs, since a software GPU
//! runs both sides of every branch.

use super::group::Shape;
use super::plan::Look;
use crate::lighting::{STUDIO_SUN, TO_STUDIO_SUN};
use glam::Vec3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Pass {
    Shadow,
    Depth,
    Occlusion,
    Blur,
    Opaque,
    Edges,
    Strokes,
    /// Translucent faces, in the order drawn.
    Blended,
    /// The hidden parts of the selection.
    Ghost,
    /// Translucent faces, in no order.
    Accumulate,
    Composite,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Features {
    pub clipped: bool,
    /// Some fragments are for the other side or the other pass. Dropping any costs the early depth test.
    pub partial: bool,
    /// The light is not just the studio's.
    pub model_light: bool,
    pub shadows: bool,
    pub occlusion: bool,
    pub tone_mapping: bool,
    /// Faces are pushed back a little, so that their edges show.
    pub behind_edges: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    pub pass: Pass,
    pub shape: Shape,
    pub look: Look,
    pub culls_backs: bool,
    pub features: Features,
}

macro_rules! shader {
    ($name:literal) => {
        include_str!(concat!("../../../../shaders/", $name, ".wgsl"))
    };
}

impl Variant {
    /// Drops what makes no difference to the pass, so that fewer pipelines are needed.
    pub fn new(
        pass: Pass,
        shape: Shape,
        look: Look,
        culls_backs: bool,
        features: Features,
    ) -> Self {
        let (look, features) = match pass {
            Pass::Opaque if shape != Shape::Cap => (look, features),
            Pass::Opaque | Pass::Blended | Pass::Accumulate if shape == Shape::Cap => (
                look,
                Features {
                    clipped: true,
                    behind_edges: features.behind_edges,
                    ..Features::default()
                },
            ),
            Pass::Blended | Pass::Accumulate => (
                look,
                Features {
                    occlusion: false,
                    behind_edges: false,
                    ..features
                },
            ),
            _ => (
                Look::Plain,
                Features {
                    clipped: features.clipped,
                    ..Features::default()
                },
            ),
        };
        let culls_backs = culls_backs && !matches!(pass, Pass::Edges | Pass::Shadow);
        Self {
            pass,
            shape,
            look,
            culls_backs,
            features,
        }
    }

    pub fn whole_screen(pass: Pass) -> Self {
        Self::new(pass, Shape::Merged, Look::Plain, false, Features::default())
    }

    pub fn source(&self) -> String {
        let files: &[&str] = match self.pass {
            Pass::Shadow | Pass::Depth => &[shader!("model"), shader!("mesh"), shader!("depth")],
            Pass::Occlusion | Pass::Blur => &[shader!("screen"), shader!("occlusion")],
            Pass::Edges | Pass::Ghost => &[shader!("model"), shader!("mesh"), shader!("overlay")],
            Pass::Strokes => &[shader!("model"), shader!("stroke")],
            Pass::Composite => &[shader!("screen"), shader!("composite")],
            _ if self.look == Look::Plain && !self.features.model_light => &[
                shader!("model"),
                shader!("mesh"),
                shader!("shading"),
                shader!("studio"),
            ],
            _ => &[
                shader!("model"),
                shader!("mesh"),
                shader!("shading"),
                shader!("lighting"),
                shader!("surface"),
            ],
        };
        let textures = self.has("TEXTURED").then_some(shader!("textures"));
        let files = [shader!("frame")]
            .into_iter()
            .chain(files.iter().copied())
            .chain(textures);
        let constant = |name, Vec3 { x, y, z }| format!("const {name} = vec3f({x}, {y}, {z});\n");
        let mut source =
            constant("STUDIO_SUN", STUDIO_SUN) + &constant("TO_STUDIO_SUN", TO_STUDIO_SUN);
        let mut conditions = Vec::new();
        for line in files.flat_map(str::lines) {
            match (line.strip_prefix("#if "), line, conditions.last_mut()) {
                (Some(name), ..) => conditions.push(self.has(name)),
                (_, "#else", Some(holds)) => *holds = !*holds,
                (_, "#endif", _) => drop(conditions.pop()),
                _ => source.extend(
                    [line, "\n"]
                        .into_iter()
                        .filter(|_| !conditions.contains(&false)),
                ),
            }
        }
        source
    }

    fn has(&self, name: &str) -> bool {
        match name {
            "OPAQUE_PASS" => self.pass == Pass::Opaque,
            "TRANSLUCENT_PASS" => self.pass != Pass::Opaque,
            "ACCUMULATED" => self.pass == Pass::Accumulate,
            "DEPTH_AS_COLOUR" => self.pass == Pass::Depth,
            "BLUR" => self.pass == Pass::Blur,
            "GHOST" => self.pass == Pass::Ghost,
            "INSTANCED" => self.shape == Shape::Instanced,
            "CAP" => self.shape == Shape::Cap,
            "RICH" => self.look >= Look::Rich,
            "TEXTURED" => self.look >= Look::Textured,
            "LAYERED" => self.look >= Look::Layered,
            "CLIPPED" => self.features.clipped,
            "PARTIAL" => self.features.partial,
            "LAMPS" => self.features.model_light,
            "SHADOWS" => self.features.shadows,
            "OCCLUSION" => self.features.occlusion,
            "TONE_MAPPING" => self.features.tone_mapping,
            _ => unreachable!("a shader tests for {name}, which no variant has"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use naga::valid::{Capabilities, ValidationFlags, Validator};
    use std::collections::HashSet;

    #[test]
    fn every_variant_is_valid_wgsl() {
        use Pass::*;
        let mut sources = HashSet::new();
        for pass in [
            Shadow, Depth, Occlusion, Blur, Opaque, Edges, Strokes, Blended, Ghost, Accumulate,
            Composite,
        ] {
            for shape in [Shape::Merged, Shape::Instanced, Shape::Cap] {
                for (look, on) in [Look::Plain, Look::Rich, Look::Textured, Look::Layered]
                    .into_iter()
                    .flat_map(|look| [(look, false), (look, true)])
                {
                    let features = Features {
                        clipped: on,
                        partial: on,
                        model_light: on,
                        shadows: on,
                        occlusion: on,
                        tone_mapping: on,
                        behind_edges: on,
                    };
                    sources.insert(Variant::new(pass, shape, look, false, features).source());
                }
            }
        }
        for source in sources {
            let module = naga::front::wgsl::parse_str(&source)
                .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
            let checked =
                Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module);
            checked.unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
        }
    }
}
