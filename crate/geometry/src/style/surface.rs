//! IfcSurfaceStyle, apart from its textures.

use super::colour::rgb;
use glam::Vec3;
use oriel_ifc::{Attr, Entity, Fault, attr, class};
use oriel_scene::{Finish, Material, Shading, linear_from_srgb, srgb_from_linear};

/// What plain glass and plastic mirror when seen head-on.
const DIELECTRIC: Vec3 = Vec3::splat(0.04);

/// Exporters that name no method write diffuse factors that their own programs make up for with
/// ambient light. This share of the colour is kept whatever the factor.
const AMBIENT_SHARE: f32 = 0.6;

/// The opacity of GLASS that states none.
const GLASS_OPACITY: f32 = 0.15;

/// The exponent of X3D's greatest shininess.
const X3D_EXPONENT: f32 = 128.0;

/// A sharper highlight than this would be smaller than a pixel.
const MAX_EXPONENT: f32 = 1500.0;

/// With no method, a highlight broader than this would wash the colour out of a whole flat wall.
const BROAD_EXPONENT: f32 = 16.0;

/// With no method, exporters write specular values that are far too strong. This share of them is
/// used.
const UNDEFINED_SPECULAR_SHARE: f32 = 0.15;

/// IfcSurfaceStyleLighting gives no highlight, and describes glazing, so it gets a sharp one.
const MEASURED_EXPONENT: f32 = 200.0;
const MEASURED_ROUGHNESS: f32 = 0.1;

/// A share of the light is never taken as less than this, since others are divided by it.
const LEAST_SHARE: f32 = 1e-3;

/// The surface styles for the front and for the back.
pub(super) fn sides<'m>(styles: &mut dyn Iterator<Item = Entity<'m>>) -> [Option<Entity<'m>>; 2] {
    let mut front = None;
    let mut back = None;
    let mut both = None;
    for style in styles.filter(|style| style.is(class::IfcSurfaceStyle)) {
        match style.word(attr::Side).as_deref() {
            Some("POSITIVE") => front.get_or_insert(style),
            Some("NEGATIVE") => back.get_or_insert(style),
            _ => both.get_or_insert(style),
        };
    }
    [front.or(both), back.or(both)]
}

/// Reads an IfcSurfaceStyle. `None` if it gives no colour. A broken part is reported and costs only
/// itself.
pub(super) fn read(style: Entity, report: &mut dyn FnMut(Fault)) -> Option<Material> {
    let parts: Vec<_> = style
        .entities(attr::Styles)
        .filter_map(|part| part.map_err(&mut *report).ok())
        .collect();
    let part = |class| parts.iter().copied().find(|part| part.is(class));
    let rendering = part(class::IfcSurfaceStyleRendering);
    let mut material = None;
    if let Some(shading) = rendering.or_else(|| part(class::IfcSurfaceStyleShading)) {
        keep(shaded(shading), &mut material, report);
    }
    if let (Some(rendering), Some(plain)) = (rendering, &material) {
        keep(rendered(rendering, plain), &mut material, report);
    }
    if let Some(lighting) = part(class::IfcSurfaceStyleLighting) {
        keep(measured(lighting, material.as_ref()), &mut material, report);
    }
    let index = part(class::IfcSurfaceStyleRefraction)
        .and_then(|refraction| refraction.optional_real(attr::RefractionIndex));
    if let (Some(index), Some(material)) = (index, &mut material)
        && index >= 1.0
    {
        material.finish.reflection = [((index - 1.0) / (index + 1.0)).powi(2) as f32; 3];
        if rendering.and_then(highlight).is_none() {
            material.finish.roughness = 0.0;
        }
    }
    material
}

/// Takes what a part of a style gives, or reports the part and leaves the material as it was.
fn keep(
    read: Result<Material, Fault>,
    material: &mut Option<Material>,
    report: &mut dyn FnMut(Fault),
) {
    match read {
        Ok(read) => *material = Some(read),
        Err(fault) => report(fault),
    }
}

fn shaded(shading: Entity) -> Result<Material, Fault> {
    let transparency = shading
        .optional_real(attr::Transparency)
        .unwrap_or(0.0)
        .clamp(0.0, 1.0);
    Ok(Material::plain(
        rgb(shading.entity(attr::SurfaceColour)?)?,
        1.0 - transparency as f32,
    ))
}

#[derive(Clone, Copy)]
enum ColourOrFactor {
    /// Linear.
    Colour(Vec3),
    Factor(f32),
}

impl ColourOrFactor {
    fn read(rendering: Entity, name: Attr) -> Result<Option<Self>, Fault> {
        if let Some(factor) = rendering.optional_real(name) {
            return Ok(Some(Self::Factor(factor.clamp(0.0, 1.0) as f32)));
        }
        rendering
            .optional_entity(name)?
            .map(|colour| Ok(Self::Colour(linear(rgb(colour)?))))
            .transpose()
    }

    fn of(self, base: Vec3) -> Vec3 {
        match self {
            Self::Colour(colour) => colour,
            Self::Factor(factor) => base * factor,
        }
    }
}

#[derive(Clone, Copy)]
struct Highlight {
    exponent: f32,
    roughness: f32,
}

impl Highlight {
    /// Roughness is the inverse of X3D's shininess.
    fn of_roughness(roughness: f32) -> Self {
        Self {
            exponent: (X3D_EXPONENT * (1.0 - roughness)).max(1.0),
            roughness,
        }
    }

    /// With the roughness whose lobe is as wide.
    fn of_exponent(exponent: f32) -> Self {
        Self {
            exponent,
            roughness: (2.0 / (exponent + 2.0)).sqrt().sqrt(),
        }
    }
}

fn highlight(rendering: Entity) -> Option<Highlight> {
    let value = rendering.get(attr::SpecularHighlight)?;
    let number = value.untyped().real()? as f32;
    let is_roughness = value.typed().map_or(number <= 1.0, |(name, _)| {
        name.eq_ignore_ascii_case("IfcSpecularRoughness")
    });
    Some(if is_roughness {
        Highlight::of_roughness(number.clamp(0.0, 1.0))
    } else {
        Highlight::of_exponent(number.clamp(1.0, MAX_EXPONENT))
    })
}

fn rendered(rendering: Entity, plain: &Material) -> Result<Material, Fault> {
    let surface = linear(plain.colour);
    let method = rendering.word(attr::ReflectanceMethod).unwrap_or_default();
    let given = |name| ColourOrFactor::read(rendering, name);
    let diffuse = match given(attr::DiffuseColour)? {
        Some(ColourOrFactor::Factor(factor)) if matches!(&*method, "NOTDEFINED" | "") => {
            surface * (AMBIENT_SHARE + (1.0 - AMBIENT_SHARE) * factor)
        }
        diffuse => diffuse.map_or(surface, |diffuse| diffuse.of(surface)),
    };
    let reflection = given(attr::ReflectionColour)?.map(|reflection| reflection.of(surface));
    let mut finish = finish(
        &method,
        given(attr::SpecularColour)?,
        highlight(rendering),
        reflection,
        surface,
    );
    let is_plain_glass = method == "GLASS" && rendering.get(attr::Transparency).is_none();
    let opacity = if is_plain_glass {
        GLASS_OPACITY
    } else {
        plain.opacity
    };
    if opacity < 1.0 {
        finish.transmission = given(attr::TransmissionColour)?
            .map_or(Vec3::ONE, |tint| tint.of(surface))
            .into();
        finish.diffuse_transmission = given(attr::DiffuseTransmissionColour)?
            .map_or(Vec3::ZERO, |glow| glow.of(surface))
            .into();
    }
    // A mirror is as bright as what it reflects.
    let colour = if method == "MIRROR" {
        reflection.unwrap_or(surface)
    } else {
        diffuse
    };
    Ok(Material {
        finish,
        ..Material::plain(
            if colour == surface {
                plain.colour
            } else {
                srgb(colour)
            },
            opacity,
        )
    })
}

/// Each method has its own values for what the author left out.
fn finish(
    method: &str,
    specular: Option<ColourOrFactor>,
    highlight: Option<Highlight>,
    reflection: Option<Vec3>,
    surface: Vec3,
) -> Finish {
    let strength =
        |usual: f32| specular.map_or(Vec3::splat(usual), |specular| specular.of(Vec3::ONE));
    let shiny = |specular: Vec3, usual_exponent: f32, reflection: Vec3| {
        let Highlight {
            exponent,
            roughness,
        } = highlight.unwrap_or(Highlight::of_exponent(usual_exponent));
        let shading = Shading::Highlight {
            specular: specular.into(),
            exponent,
        };
        Finish {
            shading,
            roughness,
            reflection: reflection.into(),
            ..Finish::default()
        }
    };
    let physical = |metallic: f32, usual_roughness: f32| Finish {
        shading: Shading::Physical { metallic },
        roughness: highlight.map_or(usual_roughness, |highlight| highlight.roughness),
        reflection: DIELECTRIC.into(),
        ..Finish::default()
    };
    // A factor is a share of the surface's colour, except on plastic and glass, whose highlights
    // are white.
    let tinted = |usual: f32| specular.map_or(Vec3::splat(usual), |specular| specular.of(surface));
    match method {
        "FLAT" => Finish {
            shading: Shading::Unlit,
            ..Finish::default()
        },
        "MATT" => Finish::default(),
        "BLINN" => shiny(tinted(0.2), 24.0, reflection.unwrap_or_default()),
        "PHONG" => shiny(tinted(0.3), 48.0, reflection.unwrap_or_default()),
        "PLASTIC" => shiny(strength(0.5), 96.0, reflection.unwrap_or_default()),
        "GLASS" => Finish {
            roughness: highlight.map_or(0.0, |given| given.roughness),
            ..shiny(strength(0.6), 400.0, reflection.unwrap_or(DIELECTRIC * 2.0))
        },
        "METAL" => physical(1.0, 0.32),
        "MIRROR" => physical(1.0, 0.0),
        "STRAUSS" => physical(strength(0.5).max_element(), 0.4),
        "PHYSICAL" => physical(strength(0.0).max_element(), 0.6),

        _ if highlight.is_some_and(|highlight| highlight.exponent < BROAD_EXPONENT) => {
            Finish::default()
        }
        _ => shiny(
            Vec3::splat(strength(0.0).max_element() * UNDEFINED_SPECULAR_SHARE),
            64.0,
            Vec3::ZERO,
        ),
    }
}

/// IfcSurfaceStyleLighting: the four shares into which the light that falls on a surface is split.
fn measured(lighting: Entity, rendered: Option<&Material>) -> Result<Material, Fault> {
    let share = |name| Ok::<_, Fault>(Vec3::from(rgb(lighting.entity(name)?)?));
    let transmitted = share(attr::TransmissionColour)?;
    let mirrored = share(attr::ReflectanceColour)?;
    let unmirrored = (1.0 - mirrored).max(Vec3::splat(LEAST_SHARE));
    let clear = (transmitted / unmirrored).min(Vec3::ONE);
    let opacity = 1.0 - clear.max_element();
    let finish = Finish {
        shading: Shading::Highlight {
            specular: mirrored.into(),
            exponent: MEASURED_EXPONENT,
        },
        reflection: mirrored.into(),
        roughness: rendered
            .map(|material| material.finish.roughness)
            .filter(|&roughness| roughness < 1.0)
            .unwrap_or(MEASURED_ROUGHNESS),
        transmission: if opacity < 1.0 {
            clear / clear.max_element()
        } else {
            Vec3::ONE
        }
        .into(),
        diffuse_transmission: share(attr::DiffuseTransmissionColour)?.into(),
    };
    let diffuse = share(attr::DiffuseReflectionColour)? / unmirrored / opacity.max(LEAST_SHARE);
    Ok(Material {
        finish,
        ..Material::plain(srgb(diffuse.min(Vec3::ONE)), opacity)
    })
}

fn linear(srgb: [f32; 3]) -> Vec3 {
    srgb.map(linear_from_srgb).into()
}

fn srgb(linear: Vec3) -> [f32; 3] {
    linear.to_array().map(srgb_from_linear)
}
