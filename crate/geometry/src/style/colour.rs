use oriel_ifc::{Cause, Entity, Fault, attr, class};

/// A colour with a channel above this counts to 255. A little over 1 is only a rounding error.
const GREATEST_SHARE: f64 = 1.5;

/// An IfcColourRgb, in sRGB.
pub(crate) fn rgb(colour: Entity) -> Result<[f32; 3], Fault> {
    Ok(normalised([
        colour.real(attr::Red)?,
        colour.real(attr::Green)?,
        colour.real(attr::Blue)?,
    ]))
}

/// A colour's channels from 0 to 1. Some exporters count to 255.
pub(super) fn normalised(channels: [f64; 3]) -> [f32; 3] {
    let full = if channels.iter().any(|&channel| channel > GREATEST_SHARE) {
        255.0
    } else {
        1.0
    };
    channels.map(|channel| (channel / full).clamp(0.0, 1.0) as f32)
}

/// Any IfcColour; `None` for 'by layer'.
pub(crate) fn colour(colour: Entity) -> Result<Option<[f32; 3]>, Fault> {
    const NAMES: [&str; 8] = [
        "black", "red", "green", "yellow", "blue", "magenta", "cyan", "white",
    ];
    if !colour.is(class::IfcPreDefinedColour) {
        return rgb(colour).map(Some);
    }
    let name = colour.text(attr::Name).unwrap_or_default();
    match NAMES
        .iter()
        .position(|known| name.eq_ignore_ascii_case(known))
    {
        Some(bits) => Ok(Some([0, 1, 2].map(|channel| (bits >> channel & 1) as f32))),
        None if name.eq_ignore_ascii_case("by layer") => Ok(None),
        None => Err(colour.fault(Cause::OutOfRange(attr::Name))),
    }
}
