//! The words in which WHERE rules are written. `None` is EXPRESS's unknown, which breaks no rule.

use crate::{Attr, Class, Entity, attr, class};
use glam::DVec3;
use oriel_ifc::Multimap;
use oriel_ifc::relations::Side;
use oriel_step::Value;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::collections::hash_map::Entry;

pub(super) type Logical = Option<bool>;

/// The record that a rule is about, or one that it leads to.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    entity: Entity<'a>,
    lookups: &'a Lookups,
}

/// What rules look up in other records. Each part is built when it is first needed.
#[derive(Default)]
pub(super) struct Lookups {
    /// For each attribute that is read backwards: the ids of the referrers, by their target's.
    referrers: RefCell<FxHashMap<(Class, Attr), Multimap>>,
    /// The members of a list that many records are compared with, by its record's id.
    members: RefCell<FxHashMap<(u32, Attr), FxHashSet<ValueKey>>>,
}

/// A value, by which those that are equal but spelled differently are found to be so.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum ValueKey {
    Text(String),
    /// The bits of the number.
    Number(u64),
    Other(Vec<u8>),
}

impl ValueKey {
    pub fn of(value: Value) -> Self {
        let value = value.untyped();
        match (value.string(), value.real()) {
            (Some(text), _) => Self::Text(text.into()),
            // Adding zero makes one number of 0 and -0.
            (_, Some(number)) => Self::Number((number + 0.0).to_bits()),
            _ => Self::Other(value.source().to_ascii_uppercase()),
        }
    }
}

/// Chains of curves or operands longer than this have an unknown dimension.
const MAX_CHAIN: usize = 64;

/// The attribute whose dimension is also that of the record. The first class that fits counts.
const DIMENSION_OF: [(Class, Attr); 17] = [
    (class::IfcVector, attr::Orientation),
    (class::IfcPlacement, attr::Location),
    (class::IfcCartesianTransformationOperator, attr::LocalOrigin),
    (class::IfcLine, attr::Pnt),
    (class::IfcConic, attr::Position),
    (class::IfcSpiral, attr::Position),
    (class::IfcPolynomialCurve, attr::Position),
    (class::IfcPolyline, attr::Points),
    (class::IfcIndexedPolyCurve, attr::Points),
    (class::IfcTrimmedCurve, attr::BasisCurve),
    (class::IfcPointOnCurve, attr::BasisCurve),
    (class::IfcPointByDistanceExpression, attr::BasisCurve),
    (class::IfcCompositeCurve, attr::Segments),
    (class::IfcCompositeCurveSegment, attr::ParentCurve),
    (class::IfcCurveSegment, attr::ParentCurve),
    (class::IfcBSplineCurve, attr::ControlPointsList),
    (class::IfcBooleanResult, attr::FirstOperand),
];

const FLAT: [Class; 2] = [class::IfcOffsetCurve2D, class::IfcCartesianPointList2D];

const SPATIAL: [Class; 12] = [
    class::IfcOffsetCurve3D,
    class::IfcOffsetCurveByDistances,
    class::IfcPcurve,
    class::IfcGradientCurve,
    class::IfcSegmentedReferenceCurve,
    class::IfcCartesianPointList3D,
    class::IfcSurface,
    class::IfcPointOnSurface,
    class::IfcSolidModel,
    class::IfcHalfSpaceSolid,
    class::IfcCsgPrimitive3D,
    class::IfcTessellatedFaceSet,
];

/// False if any part is; else unknown if any part is.
pub(super) fn all(parts: impl IntoIterator<Item = Logical>) -> Logical {
    let mut result = Some(true);
    for part in parts {
        match part {
            Some(false) => return part,
            Some(true) => {}
            None => result = None,
        }
    }
    result
}

/// Whether all that are known are equal to the first.
pub(super) fn same<T: PartialEq>(values: impl IntoIterator<Item = Option<T>>) -> Logical {
    let mut values = values.into_iter();
    let first = values.next()??;
    Some(values.flatten().all(|value| value == first))
}

/// Whether no two of these records have one name. A record that is listed twice counts once.
pub(super) fn have_unique_names(records: Vec<Entity>) -> Logical {
    let mut first_with = FxHashMap::default();
    Some(records.iter().all(|record| match record.text(attr::Name) {
        Some(name) => *first_with.entry(name).or_insert(record.id()) == record.id(),
        None => true,
    }))
}

impl<'a> std::ops::Deref for Subject<'a> {
    type Target = Entity<'a>;

    fn deref(&self) -> &Entity<'a> {
        &self.entity
    }
}

impl<'a> Subject<'a> {
    pub fn new(entity: Entity<'a>, lookups: &'a Lookups) -> Self {
        Self { entity, lookups }
    }

    pub fn has(self, name: Attr) -> bool {
        self.get(name).is_some()
    }

    pub fn has_any(self, names: &[Attr]) -> Logical {
        Some(names.iter().any(|&name| self.has(name)))
    }

    /// Whether `needed` is set wherever `given` is.
    pub fn needs(self, given: Attr, needed: Attr) -> Logical {
        Some(!self.has(given) || self.has(needed))
    }

    pub fn is_not_negative(self, name: Attr) -> Logical {
        Some(self.number(name)? >= 0.0)
    }

    pub fn unit_is(self, name: Attr, unit_type: &str) -> Logical {
        self.to(name)?.word_is(attr::UnitType, unit_type)
    }

    /// Whether the record in `one` is not among those in `others`.
    pub fn keeps_apart(self, one: Attr, others: Attr) -> Logical {
        let id = self.reference(one)?;
        Some(self.references(others).all(|other| other != id))
    }

    /// Whether each value of its list is in the list of that name in `other`.
    pub fn is_within(self, name: Attr, other: Self) -> Logical {
        let mut tables = self.lookups.members.borrow_mut();
        let allowed = match tables.entry((other.id(), name)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(other.list(name).ok()?.map(ValueKey::of).collect()),
        };
        Some(
            self.list(name)
                .ok()?
                .all(|value| allowed.contains(&ValueKey::of(value))),
        )
    }

    /// How many relationships of a class have it on one side.
    pub fn roles(self, side: Side, of: Class) -> usize {
        self.memberships(side, Some(of)).len()
    }

    /// Whether all that it relates by a class of relationship is of these classes.
    pub fn relates_only(self, by: Class, classes: &[Class]) -> Logical {
        let is_allowed = |entity: &Entity| classes.iter().any(|&class| entity.is(class));
        Some(self.related(by).iter().all(is_allowed))
    }

    pub fn number(self, name: Attr) -> Option<f64> {
        self.optional_real(name)
    }

    /// The record that an attribute refers to, or the first of its list.
    pub fn to(self, name: Attr) -> Option<Self> {
        Some(Self {
            entity: self.entities(name).next()?.ok()?,
            ..self
        })
    }

    pub fn each(self, name: Attr) -> impl Iterator<Item = Self> {
        self.entities(name)
            .flatten()
            .map(move |entity| Self { entity, ..self })
    }

    pub fn size(self, name: Attr) -> Option<usize> {
        Some(self.list(name).ok()?.count())
    }

    pub fn is_any(self, classes: &[Class]) -> bool {
        classes.iter().any(|&class| self.is(class))
    }

    /// Whether all that an attribute refers to is of these classes.
    pub fn only(self, name: Attr, classes: &[Class]) -> Logical {
        Some(self.each(name).all(|target| target.is_any(classes)))
    }

    pub fn never(self, name: Attr, class: Class) -> Logical {
        Some(self.count(name, &[class]) == 0)
    }

    pub fn count(self, name: Attr, classes: &[Class]) -> usize {
        self.each(name)
            .filter(|target| target.is_any(classes))
            .count()
    }

    pub fn word_is(self, name: Attr, word: &str) -> Logical {
        Some(self.word(name)? == word)
    }

    /// `words` are separated by `|`.
    pub fn text_in(self, name: Attr, words: &str) -> Logical {
        let text = self.text(name)?;
        Some(words.split('|').any(|word| word == text))
    }

    /// The records of a class that refer to it in an attribute.
    pub fn referrers(self, of: Class, name: Attr) -> Vec<Self> {
        let mut tables = self.lookups.referrers.borrow_mut();
        let table = tables.entry((of, name)).or_insert_with(|| {
            let mut pairs = Vec::new();
            for source in self.model().all(of) {
                pairs.extend(source.references(name).map(|target| (target, source.id())));
            }
            Multimap::new(pairs)
        });
        let found = table.get(self.id()).filter_map(|id| self.model().get(id));
        found.map(|entity| Self { entity, ..self }).collect()
    }

    /// The derived attribute Dim, with the standard's IfcCurveDim, IfcPointDim and IfcSegmentDim.
    pub fn dim(self) -> Option<usize> {
        let mut item = self;
        for _ in 0..MAX_CHAIN {
            match item.class()? {
                class::IfcCartesianPoint => return item.size(attr::Coordinates),
                class::IfcDirection => return item.size(attr::DirectionRatios),
                _ if item.is_any(&FLAT) => return Some(2),
                _ if item.is_any(&SPATIAL)
                    || item.is(class::IfcPolynomialCurve) && item.has(attr::CoefficientsZ) =>
                {
                    return Some(3);
                }
                _ => item = item.to(DIMENSION_OF.iter().find(|(class, _)| item.is(*class))?.1)?,
            }
        }
        None
    }

    /// Whether all that an attribute refers to has this dimension.
    pub fn dim_is(self, name: Attr, dimension: usize) -> Logical {
        all(self
            .each(name)
            .map(|target| Some(target.dim()? == dimension)))
    }

    pub fn same_dim(self, names: &[Attr]) -> Logical {
        same(
            names
                .iter()
                .flat_map(|&name| self.each(name))
                .map(Self::dim),
        )
    }

    pub fn same_size(self, one: Attr, other: Attr) -> Logical {
        Some(self.size(one)? == self.size(other)?)
    }

    /// A 3D direction, normalised. Unknown if it is zero.
    pub fn direction(self, name: Attr) -> Option<DVec3> {
        let ratios: [f64; 3] = self
            .to(name)?
            .reals(attr::DirectionRatios)
            .ok()?
            .try_into()
            .ok()?;
        DVec3::from(ratios).try_normalize()
    }
}
