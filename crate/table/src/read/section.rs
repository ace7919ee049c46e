//! The cross section of a member, a pipe, a duct or a bar.

use oriel_geometry::stream::first_solid;
use oriel_ifc::units::MeasureKind;
use oriel_ifc::value::Content;
use oriel_ifc::{Attr, Entity, attr, class};
use oriel_inspect::{number_text, same_words};

/// Where the standard's profiles have their two overall sizes.
const SIDES: [[Attr; 2]; 5] = [
    [attr::XDim, attr::YDim],
    [attr::OverallDepth, attr::OverallWidth],
    [attr::Depth, attr::FlangeWidth],
    [attr::Depth, attr::Width],
    [attr::SemiAxis1, attr::SemiAxis2],
];

/// Sizes are written in millimetres, to this part of one.
const STEPS_PER_MM: f64 = 10.0;

/// The name of the element's profile, or else its size.
pub(super) fn profile_name(element: Entity) -> Option<String> {
    let of_shape = || first_solid(element)?.0.target(attr::SweptArea);
    let named = |profile: Option<Entity>| profile?.words(attr::ProfileName);
    named(material_profile(element))
        .or_else(|| named(of_shape()))
        .or_else(|| text_property(element, &["Profile", "ProfileName"]))
        .or_else(|| size_text(element))
}

/// The outer size of the cross section, such as `Ø 110 mm` or `400 × 200 mm`.
pub(super) fn size_text(element: Entity) -> Option<String> {
    let mm = |metres: f64| number_text((metres * 1000.0 * STEPS_PER_MM).round() / STEPS_PER_MM);
    let round = |diameter_m: f64| format!("Ø {} mm", mm(diameter_m));
    if let Some((record, scale)) = section_of(element) {
        if let Some(radius_m) = record.optional_length(attr::Radius) {
            return Some(round(2.0 * radius_m * scale));
        }
        let is_ellipse = record.is(class::IfcEllipseProfileDef);
        let scale = if is_ellipse { 2.0 * scale } else { scale };
        for names in SIDES {
            if let [Some(a), Some(b)] = names.map(|name| record.optional_length(name)) {
                let (long_m, short_m) = (a.max(b) * scale, a.min(b) * scale);
                return Some(format!("{} × {} mm", mm(long_m), mm(short_m)));
            }
        }
    }
    text_property(element, &["Size"]).or_else(|| diameter_m(element).map(round))
}

/// A bar's nominal diameter, or else the outer diameter of a round shape, or else a property.
pub(super) fn diameter_m(element: Entity) -> Option<f64> {
    let nominal = |record: Entity| {
        let diameter_m = record.optional_length(attr::NominalDiameter);
        diameter_m.filter(|metres| *metres > 0.0)
    };
    let of_shape = || {
        let (record, scale) = section_of(element)?;
        Some(2.0 * record.optional_length(attr::Radius)? * scale)
    };
    let names = ["OuterDiameter", "NominalDiameter", "Diameter"];
    nominal(element)
        .or_else(|| nominal(element.element_type()?))
        .or_else(of_shape)
        .or_else(|| {
            property(element, &names, |content| match content {
                Content::Measure(it) if it.kind == MeasureKind::LENGTH => it.si(),
                _ => None,
            })
        })
}

/// The profile or the swept disk that gives the element its section, and its scale.
fn section_of(element: Entity<'_>) -> Option<(Entity<'_>, f64)> {
    let of_shape = first_solid(element).and_then(|(solid, scale)| {
        let is_round =
            solid.is(class::IfcSweptDiskSolid) || solid.is(class::IfcRightCircularCylinder);
        let profile = solid.target(attr::SweptArea);
        let profile = profile.filter(|it| it.is(class::IfcParameterizedProfileDef));
        Some((profile.or(is_round.then_some(solid))?, scale))
    });
    of_shape.or_else(|| Some((material_profile(element)?, 1.0)))
}

fn material_profile(element: Entity<'_>) -> Option<Entity<'_>> {
    let assignments = element.material_assignments();
    let mut parts = assignments.iter().flat_map(|it| it.set().parts);
    parts.find_map(|part| part.0.target(attr::Profile))
}

fn text_property(element: Entity, names: &[&str]) -> Option<String> {
    property(element, names, |content| match content {
        Content::Text(text) if !text.is_empty() => Some(text.clone()),
        _ => None,
    })
}

/// The first usable value of a property with one of these names, in any set.
fn property<T>(element: Entity, names: &[&str], read: fn(&Content) -> Option<T>) -> Option<T> {
    let is_wanted = |name: &str| names.iter().any(|wanted| same_words(wanted, name));
    let sets = element.property_sets();
    let mut properties = sets.iter().flat_map(|set| set.properties_where(&is_wanted));
    properties.find_map(|property| read(&property.stated_values().first()?.content))
}
