//! The measured columns. Each body counts once: in its own row, or else in that of the nearest
//! assembly that has no body to stand for it.

use crate::Step;
use crate::error::{TableError, report};
use crate::quantities::{Amount, FigureName, FigureReason, MaterialDivider, amount};
use crate::scope::{Member, Scope, TableModel, is_division, parts_of, repeats_parts};
use crate::values::{Datum, Values};
use oriel_geometry::stream::{Detail, Figures, Gap, Measurer};
use oriel_ifc::{Entity, MAX_DEPTH};
use rustc_hash::FxHashMap;

/// The figures of a whole that are the sums of those of its parts.
const ADDITIVE: [FigureName; 4] = [
    FigureName::Volume,
    FigureName::GrossVolume,
    FigureName::Area,
    FigureName::Mass,
];

/// Whether a whole has the figure only where its parts have no rows.
pub(crate) fn is_additive(figure: FigureName) -> bool {
    ADDITIVE.contains(&figure)
}

/// The figures of each body that has been measured in one model, by its element's id.
pub(crate) type Measurements = FxHashMap<u32, (Detail, Figures)>;

/// How much a member has of one material.
#[derive(Clone)]
pub(crate) struct MaterialAmount {
    pub name: Option<String>,
    /// Its share of the member's volume.
    pub share: f64,
    pub mass: Amount,
}

/// What the members of a scope measure.
pub(crate) struct Takeoff {
    pub detail: Detail,
    /// For each member, in the order of [`FigureName::ALL`].
    amounts: Vec<[Amount; FigureName::ALL.len()]>,
    /// For each member. Without them, no mass is known.
    pub materials: Option<Vec<Vec<MaterialAmount>>>,
}

impl Takeoff {
    /// Measures each body that `known` lacks. That has an entry for each model's key.
    pub fn new(
        models: &[TableModel],
        scope: &Scope,
        known: &mut FxHashMap<u32, Measurements>,
        (detail, has_materials): (Detail, bool),
        step: Step,
    ) -> Result<Self, TableError> {
        let mut amounts = Vec::with_capacity(scope.members.len());
        let mut materials = Vec::new();
        for members in scope.members.chunk_by(|a, b| a.model == b.model) {
            let model = members[0].model;
            let mut surveyor = Surveyor {
                scope,
                model,
                detail,
                known: known.entry(models[model as usize].key).or_default(),
                measurer: None,
                divider: has_materials.then(MaterialDivider::default),
            };
            for member in members {
                report(step, amounts.len(), scope.members.len())?;
                let (own, of_materials) = surveyor.survey(member.entity(models));
                amounts.push(own);
                materials.push(of_materials);
            }
        }
        Ok(Self {
            detail,
            amounts,
            materials: has_materials.then_some(materials),
        })
    }

    pub fn values(&self, figure: FigureName) -> Values {
        let of_member = |amounts: &[Amount; _]| Datum::from(amounts[figure as usize]);
        Values::of_figures(self.amounts.iter().map(of_member).collect(), figure.kind())
    }
}

/// Measures the members of one model.
struct Surveyor<'a> {
    scope: &'a Scope,
    model: u32,
    detail: Detail,
    known: &'a mut Measurements,
    /// It is made only if something must be measured.
    measurer: Option<Measurer>,
    divider: Option<MaterialDivider>,
}

/// The bodies that count in one row.
#[derive(Default)]
struct Bodies<'m> {
    elements: Vec<Entity<'m>>,
    /// Whether some were left to the rows of parts.
    is_in_parts: bool,
}

impl Surveyor<'_> {
    fn survey(
        &mut self,
        element: Option<Entity>,
    ) -> ([Amount; FigureName::ALL.len()], Vec<MaterialAmount>) {
        let Some(element) = element else {
            return ([Err(FigureReason::NoBody); _], Vec::new());
        };
        let own = self.figures(element, self.detail).clone();
        let mut amounts = FigureName::ALL.map(|name| amount(name, &own, &[]));
        let mut bodies = Bodies::default();
        self.collect_bodies(element, 0, &mut bodies);
        if bodies.is_in_parts {
            for lacking in amounts.iter_mut().filter(|it| it.is_err()) {
                *lacking = Err(FigureReason::InParts);
            }
        }
        if bodies.elements.is_empty() {
            let reason = if bodies.is_in_parts {
                FigureReason::InParts
            } else {
                FigureReason::NoBody
            };
            for name in ADDITIVE {
                amounts[name as usize] = Err(reason);
            }
            let mut materials = Vec::new();
            let mass = self.add_materials(element, &Figures::lacking(Gap::NoBody), &mut materials);
            for material in &mut materials {
                material.mass = mass.or(Err(reason));
            }
            return (amounts, whole_shares(materials));
        }

        for name in ADDITIVE {
            amounts[name as usize] = Ok(0.0);
        }
        let mut materials = Vec::new();
        for body in bodies.elements {
            let figures = self.figures(body, Detail::Amounts).clone();
            let mass = self.add_materials(body, &figures, &mut materials);
            for name in ADDITIVE {
                let more = match name {
                    FigureName::Mass => mass,
                    _ => amount(name, &figures, &[]),
                };
                amounts[name as usize] = sum(amounts[name as usize], more);
            }
        }
        (amounts, whole_shares(materials))
    }

    fn figures(&mut self, element: Entity, detail: Detail) -> &Figures {
        let id = element.id();
        if self.known.get(&id).is_none_or(|known| known.0 < detail) {
            let measurer = self
                .measurer
                .get_or_insert_with(|| Measurer::new(element.model()));
            self.known
                .insert(id, (detail, measurer.measure(element, detail)));
        }
        &self.known[&id].1
    }

    fn is_member(&self, element: Entity) -> bool {
        self.scope.has(Member {
            model: self.model,
            id: element.id(),
        })
    }

    /// Adds the element if its own body counts, and otherwise those parts that have no rows.
    fn collect_bodies<'m>(&mut self, element: Entity<'m>, depth: usize, bodies: &mut Bodies<'m>) {
        let volume = self.figures(element, Detail::Amounts).volume;
        let parts = if depth < MAX_DEPTH {
            parts_of(element)
        } else {
            Vec::new()
        };
        if volume != Err(Gap::NoBody) && !self.gives_way_to(element, &parts) {
            return bodies.elements.push(element);
        }
        for part in parts {
            if self.is_member(part) {
                bodies.is_in_parts = true;
            } else {
                self.collect_bodies(part, depth + 1, bodies);
            }
        }
    }

    /// Whether a whole's body only repeats those of its parts, some of which have rows.
    fn gives_way_to(&mut self, whole: Entity, parts: &[Entity]) -> bool {
        let mut all = parts.to_vec();
        let mut level = 0..all.len();
        for _ in 0..MAX_DEPTH {
            for index in level.clone() {
                all.extend(parts_of(all[index]));
            }
            level = level.end..all.len();
        }
        if !all.iter().any(|&part| self.is_member(part)) {
            return false;
        }
        let mut has_bodies = false;
        let mut is_divided = false;
        let mut of_parts_m3 = 0.0;
        for part in all {
            let volume = self.figures(part, Detail::Amounts).volume;
            if volume != Err(Gap::NoBody) {
                has_bodies = true;
                is_divided |= is_division(whole, part);
                of_parts_m3 += volume.unwrap_or(0.0);
            }
        }
        let own_m3 = self.figures(whole, Detail::Amounts).volume.unwrap_or(0.0);
        has_bodies && repeats_parts(own_m3, of_parts_m3, is_divided)
    }

    /// Adds a body's materials, with their volumes in place of their shares. Gives its mass.
    fn add_materials(
        &mut self,
        body: Entity,
        figures: &Figures,
        materials: &mut Vec<MaterialAmount>,
    ) -> Amount {
        let Some(divider) = &mut self.divider else {
            return Err(FigureReason::NoDensity);
        };
        let shares = divider.shares(body, figures);
        let volume = amount(FigureName::Volume, figures, &shares);
        for share in &shares {
            let added = MaterialAmount {
                name: share.name.clone(),
                // Without a volume, the shares divide only what the file states.
                share: share.share * volume.ok().filter(|it| *it > 0.0).unwrap_or(1.0),
                mass: share.mass(volume),
            };
            match materials.iter_mut().find(|it| it.name == added.name) {
                Some(known) => {
                    known.share += added.share;
                    known.mass = sum(known.mass, added.mass);
                }
                None => materials.push(added),
            }
        }
        amount(FigureName::Mass, figures, &shares)
    }
}

fn sum(first: Amount, second: Amount) -> Amount {
    Ok(first? + second?)
}

/// Turns the materials' volumes into shares of their sum.
fn whole_shares(mut materials: Vec<MaterialAmount>) -> Vec<MaterialAmount> {
    let total: f64 = materials.iter().map(|material| material.share).sum();
    for material in &mut materials {
        material.share /= total;
    }
    materials
}
