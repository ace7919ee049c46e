//! How often each record is referred to, against the bounds of its inverse attributes.

use super::Findings;
use super::structure::{Structure, range};
use super::types::bounds;
use crate::{Class, Model};
use oriel_schema::INVERSE;

struct Inverse {
    name: &'static str,
    bounds: (usize, usize),
    source: Class,
    attribute: &'static str,
}

impl Inverse {
    /// From `Name:SET[0:1]Entity.Attribute`. Without bounds it is one record, unless it is a set.
    fn parse(word: &'static str) -> Option<Self> {
        let (name, of) = word.split_once(':')?;
        let (bounds, source) = bounds(of).or(of.starts_with("Ifc").then_some(((1, 1), of)))?;
        let (source, attribute) = source.split_once('.')?;
        Some(Self {
            name,
            bounds,
            source: Class::named(source)?,
            attribute,
        })
    }

    /// A referred id for each record that refers to it, sorted.
    fn targets(&self, model: &Model) -> Vec<u32> {
        let mut targets = Vec::new();
        for source in model.all(self.source) {
            let Some(&attribute) = source
                .attributes()
                .iter()
                .find(|name| name.name() == self.attribute)
            else {
                continue;
            };
            let mut own: Vec<_> = source.references(attribute).collect();
            own.sort_unstable();
            own.dedup();
            targets.extend(own);
        }
        targets.sort_unstable();
        targets
    }

    fn check(&self, model: &Model, owner: Class, findings: &mut Findings) {
        let targets = self.targets(model);
        // Where none is needed, only a record that is referred to can be at fault.
        let suspects: Vec<_> = match self.bounds {
            (0, _) => targets
                .chunk_by(u32::eq)
                .filter_map(|same| model.get(same[0]))
                .filter(|it| it.is(owner))
                .collect(),
            _ => model.all(owner).collect(),
        };
        for entity in suspects {
            let count = targets.partition_point(|&id| id <= entity.id())
                - targets.partition_point(|&id| id < entity.id());
            if !(self.bounds.0..=self.bounds.1).contains(&count) {
                let Self {
                    name,
                    source,
                    attribute,
                    ..
                } = self;
                let message = format!(
                    "{name}: {count} {source:?} refer to it in {attribute}, where {} should.",
                    range(self.bounds)
                );
                findings.add(Structure::InverseCardinality, entity, message);
            }
        }
    }
}

pub(super) fn check(model: &Model, findings: &mut Findings) {
    let present: rustc_hash::FxHashSet<_> = model.classes().collect();
    for owner in Class::all().filter(|class| present.contains(class)) {
        let words = INVERSE
            .of(owner.name(), model.version())
            .unwrap_or_default()
            .split(' ');
        for inverse in words
            .filter_map(Inverse::parse)
            .filter(|inverse| inverse.bounds != (0, usize::MAX))
        {
            inverse.check(model, owner, findings);
        }
    }
}
