//! The quantities that a file states for the figures that Oriel measures.

use super::figure::FigureName;
use oriel_ifc::units::MeasureKind;
use oriel_ifc::value::Content;
use oriel_ifc::{Entity, class};

/// Two figures that differ by more than this share are worth a look.
pub const NOTABLE_DIFFERENCE: f64 = 0.02;

/// The quantities of one element.
pub struct StatedQuantities {
    /// The name, the kind and the SI value of each. The element's own come before its type's.
    all: Vec<(String, MeasureKind, f64)>,
    is_slab: bool,
}

impl StatedQuantities {
    /// Reads the element's sets of quantities. Exporters write zero for one that they do not know.
    pub fn of(element: Entity) -> Self {
        let mut all = Vec::new();
        let mut sets = element.property_sets();
        sets.retain(|set| set.holds_quantities());
        for quantity in sets.iter().flat_map(|set| set.properties()) {
            if let [value] = quantity.stated_values()[..]
                && let Content::Measure(measure) = &value.content
                && let Some(si) = measure.si().filter(|si| *si > 0.0)
            {
                all.push((quantity.name.clone(), measure.kind, si));
            }
        }
        let slabs = [class::IfcSlab, class::IfcPlate, class::IfcCovering];
        Self {
            all,
            is_slab: slabs.iter().any(|&class| element.is(class)),
        }
    }

    /// The quantity that the standard defines as Oriel measures the figure.
    pub fn get(&self, figure: FigureName) -> Option<f64> {
        let names: &[&str] = match figure {
            FigureName::Volume => &["NetVolume", "Volume"],
            FigureName::GrossVolume => &["GrossVolume"],
            FigureName::Area => &["NetSurfaceArea", "TotalSurfaceArea", "SurfaceArea"],
            FigureName::FootprintArea => &["NetFootprintArea", "NetFloorArea"],
            FigureName::SideArea => &["NetSideArea", "NetArea"],
            FigureName::Length => &["Length"],
            // A slab's Width is its thickness, unless it has a Depth too.
            FigureName::Width if self.is_slab && self.named("Depth", figure).is_none() => &[],
            FigureName::Width => &["Width"],
            FigureName::Height if self.is_slab => &["Depth"],
            FigureName::Height => &["Height"],
            FigureName::Mass => &["NetWeight", "Weight"],
        };
        names.iter().find_map(|name| self.named(name, figure))
    }

    fn named(&self, name: &str, figure: FigureName) -> Option<f64> {
        let mut all = self.all.iter();
        let found = all.find(|it| it.0.eq_ignore_ascii_case(name) && it.1 == figure.kind());
        found.map(|it| it.2)
    }
}

/// By what share of the stated quantity the measured one is larger.
pub fn difference(measured: f64, stated: f64) -> f64 {
    (measured - stated) / stated
}
