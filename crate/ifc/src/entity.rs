//! A record, read by the names of its attributes.

use crate::classes::Layout;
use crate::{Cause, Fault, Model, Scale};
use oriel_schema::{Attr, Class, ValueType};
use oriel_step::{Record, RecordIndex, Value, Values};
use std::borrow::Cow;

/// A record, read by the names that the file's own schema gives its attributes.
///
/// An attribute that this version of the entity lacks reads as unset. Readers of required
/// attributes return a [`Fault`]; the `optional_` ones, and those of text and words, give `None`.
#[derive(Clone, Copy)]
pub struct Entity<'m> {
    model: &'m Model,
    layout: &'m Layout,
    record: Record<'m>,
    /// The units of the project that it was reached from.
    scale: &'m Scale,
}

impl Model {
    /// The record with an id, if the file has it.
    #[inline]
    pub fn get(&self, id: u32) -> Option<Entity<'_>> {
        Some(self.at(self.document.find(id)?))
    }

    /// The record at a position in the file's order.
    #[inline]
    pub fn at(&self, index: RecordIndex) -> Entity<'_> {
        Entity::new(self, self.document.record(index))
    }

    /// The entities of a class and of its subtypes, in the file's order.
    pub fn all(&self, class: Class) -> impl Iterator<Item = Entity<'_>> {
        self.indices_of(class)
            .into_iter()
            .map(|index| self.at(index))
    }
}

impl<'m> Entity<'m> {
    #[inline]
    fn new(model: &'m Model, record: Record<'m>) -> Self {
        Self {
            model,
            layout: &model.layouts[record.keyword.index()],
            record,
            scale: &model.scale,
        }
    }

    /// The model that the record is in.
    #[inline]
    pub fn model(&self) -> &'m Model {
        self.model
    }

    /// What the file's units of length and of angle are worth for this record.
    #[inline]
    pub fn scale(&self) -> Scale {
        *self.scale
    }

    /// This product, with the units of its own project. The records that are reached from it have
    /// them too.
    ///
    /// A file may have only one project, but merged files have more, each with its own units.
    pub fn in_own_units(self) -> Self {
        match self.model.projects.units_of(self.id()) {
            Some(own) => Self {
                scale: &own.scale,
                ..self
            },
            None => self,
        }
    }

    /// This record, read in the same units as another.
    pub(crate) fn in_units_of(self, other: &Self) -> Self {
        Self {
            scale: other.scale,
            ..self
        }
    }

    /// The record with an id, read in the same units as this one.
    #[inline]
    pub fn sibling(&self, id: u32) -> Option<Entity<'m>> {
        Some(self.sibling_at(self.model.document.find(id)?))
    }

    #[inline]
    fn sibling_at(&self, index: RecordIndex) -> Self {
        Self {
            scale: self.scale,
            ..Self::new(self.model, self.model.document.record(index))
        }
    }

    /// The number after the `#`.
    #[inline]
    pub fn id(&self) -> u32 {
        self.record.id
    }

    /// The record as the file writes it.
    #[inline]
    pub fn record(&self) -> Record<'m> {
        self.record
    }

    /// The class. A name that no schema has gives `None`, unless it is laid out like a product:
    /// that reads as an IfcElement.
    #[inline]
    pub fn class(&self) -> Option<Class> {
        self.layout.lineage.first().copied()
    }

    /// The class, then its supertypes.
    #[inline]
    pub fn lineage(&self) -> &'m [Class] {
        &self.layout.lineage
    }

    /// The name of the class as the standard spells it. If no schema has it, it is the file's name
    /// for it, in upper case.
    pub fn class_name(&self) -> &'m str {
        match self.class() {
            Some(class) if !self.layout.is_foreign => class.name(),
            _ => self.model.document.keyword_name(self.record.keyword),
        }
    }

    /// Whether it is of this class or of a subtype.
    #[inline]
    pub fn is(&self, class: Class) -> bool {
        self.layout.lineage.contains(&class)
    }

    /// The attributes' names, in the order of the record's values.
    pub fn attributes(&self) -> &'m [Attr] {
        &self.layout.attributes
    }

    /// The value type of each of [`Self::attributes`].
    pub fn value_types(&self) -> Vec<ValueType> {
        let definitions: Vec<_> = self
            .class()
            .into_iter()
            .flat_map(|own| own.lineage(self.layout.version))
            .collect();
        definitions
            .iter()
            .rev()
            .flat_map(|definition| definition.value_types())
            .copied()
            .collect()
    }

    /// The type that the schema gives an attribute, such as `IfcLabel` or `LIST[1:?]IfcLabel`.
    pub fn declared_type(&self, name: Attr) -> Option<&'static str> {
        self.class()?
            .lineage(self.layout.version)
            .find_map(|definition| {
                let position = definition
                    .attributes()
                    .iter()
                    .position(|&own| own == name)?;
                Some(
                    definition
                        .attribute_types()
                        .nth(position)?
                        .trim_start_matches('?'),
                )
            })
    }

    /// A fault of this record.
    #[cold]
    pub fn fault(&self, cause: Cause) -> Fault {
        Fault {
            record: self.id(),
            class: self.class(),
            cause,
        }
    }

    /// An attribute's value, unless it is unset or derived.
    pub fn get(&self, name: Attr) -> Option<Value<'m>> {
        let position = self
            .layout
            .attributes
            .iter()
            .position(|&attribute| attribute == name)?;
        self.record.value(position).filter(|value| value.is_set())
    }

    /// An attribute's value, which must be set.
    #[inline]
    pub fn required(&self, name: Attr) -> Result<Value<'m>, Fault> {
        self.get(name)
            .ok_or_else(|| self.fault(Cause::Missing(name)))
    }

    /// Follows `reference`, which was read from the attribute `name`.
    #[inline]
    pub fn resolve(&self, name: Attr, reference: Option<u32>) -> Result<Entity<'m>, Fault> {
        let id = reference.ok_or_else(|| self.fault(Cause::WrongKind(name)))?;
        match self.model.document.find(id) {
            Some(index) => Ok(self.sibling_at(index)),
            None => Err(self.fault(Cause::Dangling(name, id))),
        }
    }

    /// The record that an attribute must refer to.
    pub fn entity(&self, name: Attr) -> Result<Entity<'m>, Fault> {
        self.resolve(name, self.required(name)?.reference())
    }

    /// The record that an attribute refers to, if it is set.
    pub fn optional_entity(&self, name: Attr) -> Result<Option<Entity<'m>>, Fault> {
        self.get(name)
            .map(|value| self.resolve(name, value.reference()))
            .transpose()
    }

    /// The id that an attribute refers to, whether or not the file has it.
    pub fn reference(&self, name: Attr) -> Option<u32> {
        self.get(name)?.reference()
    }

    /// The members of a list. Unset reads as empty, and a lone reference as a list of one, since
    /// several attributes changed from one to the other between versions.
    #[inline]
    pub fn entities(
        &self,
        name: Attr,
    ) -> impl Iterator<Item = Result<Entity<'m>, Fault>> + use<'m> {
        let owner = *self;
        self.members(name)
            .map(move |reference| owner.resolve(name, reference))
    }

    /// The ids in a list, read as [`Self::entities`] does, whether or not the file has them.
    pub fn references(&self, name: Attr) -> impl Iterator<Item = u32> + use<'m> {
        self.members(name).flatten()
    }

    #[inline]
    fn members(&self, name: Attr) -> impl Iterator<Item = Option<u32>> + use<'m> {
        let value = self.get(name).map(Value::untyped);
        let mut list = value.and_then(Value::list).unwrap_or_default().references();
        let mut lone = value.and_then(Value::reference);
        std::iter::from_fn(move || list.next().or_else(|| lone.take().map(Some)))
    }

    /// The members of a list, which must be set.
    #[inline]
    pub fn list(&self, name: Attr) -> Result<Values<'m>, Fault> {
        self.required(name)?
            .untyped()
            .list()
            .ok_or_else(|| self.fault(Cause::WrongKind(name)))
    }

    /// The members of a list, which must all be numbers.
    pub fn reals(&self, name: Attr) -> Result<Vec<f64>, Fault> {
        self.list(name)?
            .reals()
            .collect::<Option<_>>()
            .ok_or_else(|| self.fault(Cause::WrongKind(name)))
    }

    /// A number as the file gives it, typed (`IFCREAL(1.)`) or not.
    pub fn real(&self, name: Attr) -> Result<f64, Fault> {
        self.required(name)?
            .untyped()
            .real()
            .ok_or_else(|| self.fault(Cause::WrongKind(name)))
    }

    /// A number as the file gives it, if there is one.
    pub fn optional_real(&self, name: Attr) -> Option<f64> {
        self.get(name)?.untyped().real()
    }

    /// A length in metres.
    pub fn length(&self, name: Attr) -> Result<f64, Fault> {
        Ok(self.real(name)? * self.scale.metres)
    }

    /// A length in metres, if there is one.
    pub fn optional_length(&self, name: Attr) -> Option<f64> {
        Some(self.optional_real(name)? * self.scale.metres)
    }

    /// A length in metres, which must be above zero.
    pub fn positive_length(&self, name: Attr) -> Result<f64, Fault> {
        match self.length(name)? {
            length if length > 0.0 => Ok(length),
            _ => Err(self.fault(Cause::OutOfRange(name))),
        }
    }

    /// An angle in radians.
    pub fn angle(&self, name: Attr) -> Result<f64, Fault> {
        Ok(self.real(name)? * self.scale.radians)
    }

    /// An angle in radians, if there is one.
    pub fn optional_angle(&self, name: Attr) -> Option<f64> {
        Some(self.optional_real(name)? * self.scale.radians)
    }

    /// A string, with its escapes decoded.
    pub fn text(&self, name: Attr) -> Option<Cow<'m, str>> {
        self.get(name)?.untyped().string()
    }

    /// An enumeration's value, in upper case.
    pub fn word(&self, name: Attr) -> Option<Cow<'m, str>> {
        let word = self.get(name)?.untyped().enumeration()?;
        Some(if word.bytes().any(|byte| byte.is_ascii_lowercase()) {
            word.to_ascii_uppercase().into()
        } else {
            word.into()
        })
    }

    /// A boolean, or a logical unless that is unknown.
    pub fn flag(&self, name: Attr) -> Option<bool> {
        self.get(name)?.untyped().boolean()
    }
}
