//! How much of an element each of its materials makes up, and what that weighs.

use super::figure::{Amount, FigureReason};
use oriel_geometry::stream::Figures;
use oriel_ifc::material::MaterialPart;
use oriel_ifc::value::Content;
use oriel_ifc::{Entity, Owner, PropertySet, attr};
use oriel_inspect::{label, same_words, with_wholes};
use rustc_hash::FxHashMap;

/// Less than this share of an element is rounding, and no material.
const LEAST_SHARE: f64 = 1e-6;

/// An element with more layers or constituents than this is not divided among them.
const MAX_PARTS: usize = 256;

/// One material's part of an element.
#[derive(Clone, Debug)]
pub struct MaterialShare {
    /// The material's name. Materials whose shares are not known stand together, as `Oak; Glass`.
    pub name: Option<String>,
    /// Its share of the volume, from 0 to 1.
    pub share: f64,
    /// Its density in kg/m³.
    pub density: Amount,
}

impl MaterialShare {
    /// Its mass, in an element of this volume.
    pub fn mass(&self, volume: Amount) -> Amount {
        Ok(volume? * self.share * self.density?)
    }
}

/// Divides the elements of one model among their materials.
#[derive(Default)]
pub struct MaterialDivider {
    /// The density in each property set that has been read, by the set's id.
    densities: FxHashMap<u32, Option<f64>>,
}

impl MaterialDivider {
    /// The shares of an element's materials, which add up to 1. A layer or a constituent has the
    /// share of its own shape, or else that of its thickness or fraction.
    pub fn shares(&mut self, element: Entity, figures: &Figures) -> Vec<MaterialShare> {
        let assignments = with_wholes(element)
            .map(|it| it.material_assignments())
            .find(|all| !all.is_empty());
        let mut parts = Vec::new();
        for assignment in assignments.into_iter().flatten() {
            parts.extend(assignment.set().parts);
        }
        let mut shares = Vec::new();
        let mut left = 1.0;
        if parts.len() > MAX_PARTS {
            parts.truncate(MAX_PARTS);
            self.add(&mut shares, &parts, left);
            return shares;
        }

        let mut shapeless = parts.clone();
        for &(aspect, share) in &figures.aspect_shares {
            let name = element.sibling(aspect).and_then(|it| it.words(attr::Name));
            let is_named =
                |part: &MaterialPart| name.as_deref().is_some_and(|it| has_name(part, it));
            if let Some(&part) = parts.iter().find(|part| is_named(part))
                && share.is_finite()
            {
                self.add(&mut shares, &[part], share);
                left -= share;
                shapeless.retain(|other| !is_named(other));
            }
        }
        self.divide(&mut shares, &shapeless, left);

        if let Some(density) = self.density_in(&element.property_sets(), Owner::Element) {
            for share in &mut shares {
                share.density = Ok(density);
            }
        }
        shares
    }

    /// Divides what is `left` of an element by thickness or fraction. The parts that have neither
    /// share what the fractions leave.
    fn divide(&mut self, shares: &mut Vec<MaterialShare>, parts: &[MaterialPart], left: f64) {
        let weight = |part: &MaterialPart| part.share(1.0).filter(|weight| *weight >= 0.0);
        let mut total: f64 = parts.iter().filter_map(weight).sum();
        if !total.is_normal() {
            return self.add(shares, parts, left);
        }
        let mut unweighted = parts.to_vec();
        unweighted.retain(|part| weight(part).is_none());
        let are_layers = parts.iter().any(|part| part.thickness().is_some());
        if !unweighted.is_empty() && !are_layers && total < left {
            self.add(shares, &unweighted, left - total);
            total = left;
        }
        for part in parts {
            self.add(shares, &[*part], left * weight(part).unwrap_or(0.0) / total);
        }
    }

    /// Adds the share that some parts have together.
    fn add(&mut self, shares: &mut Vec<MaterialShare>, parts: &[MaterialPart], share: f64) {
        if share < LEAST_SHARE {
            return;
        }
        let mut names: Vec<String> = Vec::new();
        let mut density = None;
        for part in parts {
            let name = part.material().map(label).or_else(|| part.0.name());
            names.extend(name.filter(|name| !names.contains(name)));
            let own = self.density_of(part);
            density = match (density.unwrap_or(own), own) {
                (Ok(earlier), Ok(own)) if earlier != own => Some(Err(FigureReason::NoShares)),
                (earlier, own) => Some(earlier.and(own)),
            };
        }
        let name = (!names.is_empty()).then(|| names.join("; "));
        let density = density.unwrap_or(Err(FigureReason::NoDensity));
        let is_same = |known: &&mut MaterialShare| known.name == name && known.density == density;
        match shares.iter_mut().find(is_same) {
            Some(known) => known.share += share,
            None => shares.push(MaterialShare {
                name,
                share,
                density,
            }),
        }
    }

    fn density_of(&mut self, part: &MaterialPart) -> Amount {
        let Some(material) = part.material() else {
            // A layer of no material is a gap.
            return part.thickness().map(|_| 0.0).ok_or(FigureReason::NoDensity);
        };
        let sets = material.own_property_sets(Owner::Material);
        self.density_in(&sets, Owner::Material)
            .ok_or(FigureReason::NoDensity)
    }

    fn density_in(&mut self, sets: &[PropertySet], of: Owner) -> Option<f64> {
        sets.iter().find_map(|set| {
            let known = self.densities.entry(set.record.id());
            *known.or_insert_with(|| read_density(set, of))
        })
    }
}

/// A material's density may have any name. An element may have others, such as that of a fluid in it.
fn read_density(set: &PropertySet, of: Owner) -> Option<f64> {
    let is_wanted = |name: &str| {
        of == Owner::Material || same_words(name, "MassDensity") || same_words(name, "Density")
    };
    for property in set.properties_where(&is_wanted) {
        if let [value] = property.stated_values()[..]
            && let Content::Measure(measure) = &value.content
            && (measure.kind.name() == "MassDensity" || property.name == "MassDensity")
            && let Some(density) = measure.si().filter(|density| *density > 0.0)
        {
            return Some(density);
        }
    }
    None
}

/// A shape aspect has the name of its layer or constituent, or else that of the material.
fn has_name(part: &MaterialPart, name: &str) -> bool {
    let mut records = [Some(part.0), part.material()].into_iter().flatten();
    records.any(|record| record.text(attr::Name).is_some_and(|own| own == name))
}
