//! How often each record is referred to, against the bounds of its inverse attributes.

use crate::message::FindingMessage;
use crate::report::Findings;
use crate::types::split_aggregate;
use crate::{Class, Entity, Model, structure};
use oriel_ifc::Multimap;
use oriel_schema::INVERSE;
use rustc_hash::FxHashSet;
use std::ops::RangeInclusive;

pub(crate) fn check(model: &Model, findings: &mut Findings) {
    let present: FxHashSet<_> = model.classes().collect();
    for owner in Class::all().filter(|class| present.contains(class)) {
        let words = INVERSE
            .of(owner.name(), model.version())
            .unwrap_or_default();
        for inverse in words.split(' ').filter_map(Inverse::parse) {
            if inverse.counts != (0..=usize::MAX) {
                inverse.check(model, owner, findings);
            }
        }
    }
}

/// An inverse attribute: how many records of `source` may refer to its owner in `attribute`.
struct Inverse {
    name: &'static str,
    counts: RangeInclusive<usize>,
    source: Class,
    attribute: &'static str,
}

impl Inverse {
    /// Reads `Name:SET[0:1]Entity.Attribute`, or `Name:Entity.Attribute` for exactly one record.
    fn parse(word: &'static str) -> Option<Self> {
        let (name, of) = word.split_once(':')?;
        let (counts, source) = split_aggregate(of).unwrap_or((1..=1, of));
        let (source, attribute) = source.split_once('.')?;
        Some(Self {
            name,
            counts,
            source: Class::named(source)?,
            attribute,
        })
    }

    fn check(&self, model: &Model, owner: Class, findings: &mut Findings) {
        let mut pairs = Vec::new();
        for source in model.all(self.source) {
            pairs.extend(self.targets(source).map(|target| (target, source.id())));
        }
        let referrers = Multimap::new(pairs);
        // Where none is needed, only a record that is referred to can be at fault.
        let suspects: Vec<_> = if self.counts.contains(&0) {
            let referred = referrers.keys().filter_map(|id| model.get(id));
            referred.filter(|entity| entity.is(owner)).collect()
        } else {
            model.all(owner).collect()
        };
        for entity in suspects {
            let count = referrers.get(entity.id()).len();
            if !self.counts.contains(&count) {
                let message = FindingMessage::WrongReferrerCount {
                    inverse: self.name,
                    count,
                    class: self.source.name(),
                    attribute: self.attribute,
                    allowed: (&self.counts).into(),
                };
                findings.add(structure::INVERSE_CARDINALITY, entity, message);
            }
        }
    }

    fn targets(&self, source: Entity) -> impl Iterator<Item = u32> {
        let attribute = source
            .attributes()
            .iter()
            .find(|it| it.name() == self.attribute);
        attribute
            .into_iter()
            .flat_map(move |&name| source.references(name))
    }
}
