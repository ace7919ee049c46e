//! Finds the facets that nothing in any model could meet.
//!
//! It knows only the schema, and gives a facet the benefit of every doubt: it is enough that one
//! version of IFC allows it.

use crate::constraint::Constraint;
use crate::datum::{Form, VERSIONS};
use crate::facets::{AttributeFacet, EntityFacet, Facet, PropertyFacet, mapped_occurrence};
use crate::pattern::Matcher;
use crate::words::{Fault, shortened};
use oriel_ifc::units::MeasureKind;
use oriel_ifc::{Attr, Class, Version};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;

/// Attributes, each with every type that it has in some class.
type Attributes = Vec<(Attr, &'static str)>;

#[derive(Default)]
pub(crate) struct Auditor {
    matcher: Matcher,
    /// Each class with its name in upper case.
    class_names: OnceCell<Vec<(Class, String)>>,
    all_attributes: OnceCell<Attributes>,
}

/// What a specification's requirements can be asked of.
#[derive(Default)]
pub(crate) struct Scope {
    /// `None` unless the applicability lists its classes.
    classes: Option<Vec<Class>>,
    attributes: OnceCell<Attributes>,
}

impl Auditor {
    pub fn scope(&self, applicability: &[Facet]) -> Scope {
        let listed = applicability.iter().find_map(|facet| match facet {
            Facet::Entity(entity) if entity.name.choices.is_some() => Some(self.classes(entity)),
            _ => None,
        });
        Scope {
            classes: listed.filter(|classes| !classes.is_empty()),
            ..Scope::default()
        }
    }

    /// `Err` says why no element of the scope can match the facet.
    pub fn audit(&self, facet: &Facet, scope: &Scope) -> Result<(), Fault> {
        let outcome = match facet {
            Facet::Entity(entity) => self.entity(entity, scope),
            Facet::PartOf(part_of) => self.entity(&part_of.whole, &Scope::default()),
            Facet::Attribute(attribute) => self.attribute(attribute, scope),
            Facet::Property(property) => self.property(property),
            Facet::Material(material) => self.value("a material", &material.value, [Form::Text]),
            Facet::Classification(it) => self.value("a classification", &it.code, [Form::Text]),
        };
        if self.matcher.take_given_up() {
            return Err(Fault::PatternTooCostly);
        }
        outcome
    }

    fn classes(&self, facet: &EntityFacet) -> Vec<Class> {
        let admits = |name: &str| facet.name.admits_text(name, &self.matcher);
        if let Some(choices) = &facet.name.choices {
            let names = choices.written.iter().filter(|name| admits(name));
            let mut classes: Vec<_> = names.filter_map(|name| class_named(name)).collect();
            classes.sort();
            classes.dedup();
            return classes;
        }
        let names = self.class_names.get_or_init(|| {
            Class::all()
                .map(|class| (class, class.name().to_ascii_uppercase()))
                .collect()
        });
        names
            .iter()
            .filter(|(_, name)| admits(name))
            .map(|&(class, _)| class)
            .collect()
    }

    fn entity(&self, facet: &EntityFacet, scope: &Scope) -> Result<(), Fault> {
        let classes = self.classes(facet);
        if classes.is_empty() {
            return Err(match facet.name.only_choices() {
                Some([name, ..]) => Fault::UnknownClass {
                    name: shortened(name),
                },
                _ => Fault::PatternMatchesNoClass,
            });
        }
        let Some(applicable) = &scope.classes else {
            return Ok(());
        };
        // In IFC2X3, one element can answer to two names.
        let is_among = |class, all: &[Class]| all.binary_search(&class).is_ok();
        let reaches = |from: &[Class], to: &[Class]| {
            from.iter().any(|&it| {
                is_among(it, to) || mapped_occurrence(it).is_some_and(|it| is_among(it, to))
            })
        };
        if reaches(&classes, applicable) || reaches(applicable, &classes) {
            Ok(())
        } else {
            Err(Fault::ClassesDisagree)
        }
    }

    /// Gives an attribute facet the type by which its value is put into words.
    pub fn settle_type(&self, facet: &mut Facet, scope: &Scope) {
        if let Facet::Attribute(facet) = facet
            && facet.value.is_some()
        {
            let nature = |of: &str| (Form::of(of), MeasureKind::of_type(of, VERSIONS[0]));
            let mut types = self
                .attributes_named(&facet.name, scope)
                .into_iter()
                .map(|(_, of)| of);
            facet.type_name = types
                .next()
                .filter(|first| types.all(|it| nature(it) == nature(first)));
        }
    }

    fn attributes_named(&self, name: &Constraint, scope: &Scope) -> Attributes {
        let attributes = match &scope.classes {
            Some(classes) => scope
                .attributes
                .get_or_init(|| attributes_of(classes.iter().copied())),
            None => self
                .all_attributes
                .get_or_init(|| attributes_of(Class::all())),
        };
        let is_named = |(own, _): &(Attr, &str)| name.admits_text(own.name(), &self.matcher);
        attributes.iter().copied().filter(is_named).collect()
    }

    fn attribute(&self, facet: &AttributeFacet, scope: &Scope) -> Result<(), Fault> {
        let attributes = self.attributes_named(&facet.name, scope);
        let (name, _) = attributes
            .first()
            .ok_or_else(|| Fault::no_such_attribute(&facet.name))?;
        let forms = attributes.iter().map(|(_, of)| Form::of(of));
        self.value(name.name(), &facet.value, forms)
    }

    fn property(&self, facet: &PropertyFacet) -> Result<(), Fault> {
        match facet.data_type {
            Some(name) => self.value(name, &facet.value, [Form::of(name)]),
            None => self.value(
                "a property",
                &facet.value,
                [Form::Text, Form::Boolean, Form::Real],
            ),
        }
    }

    fn value(
        &self,
        of: &str,
        wanted: &Option<Constraint>,
        forms: impl IntoIterator<Item = Form>,
    ) -> Result<(), Fault> {
        let Some(wanted) = wanted else {
            return Ok(());
        };
        let mut tried = FxHashSet::default();
        let mut forms = forms.into_iter().filter(|&form| tried.insert(form));
        if forms.any(|form| wanted.is_satisfiable(form, &self.matcher)) {
            Ok(())
        } else {
            Err(Fault::value_impossible(of, wanted))
        }
    }
}

/// The listed classes that no record can be of, in a list that has others too.
pub(crate) fn unmatchable_classes(name: &Constraint) -> Vec<Fault> {
    let names = name.choices.as_ref().map_or(&[][..], |it| &it.written);
    let has_known = names.iter().any(|name| class_named(name).is_some());
    let fault_of = |name: &String| match class_named(name) {
        Some(class) if is_always_abstract(class) => {
            Some(Fault::AbstractClass { name: class.name() })
        }
        None if has_known => Some(Fault::UnknownClass {
            name: shortened(name),
        }),
        _ => None,
    };
    names.iter().filter_map(fault_of).collect()
}

fn class_named(upper_case: &str) -> Option<Class> {
    Class::named(upper_case).filter(|_| !upper_case.bytes().any(|it| it.is_ascii_lowercase()))
}

fn is_always_abstract(class: Class) -> bool {
    let mut definitions = VERSIONS
        .iter()
        .filter_map(|&it| class.definition(it))
        .peekable();
    definitions.peek().is_some() && definitions.all(|it| it.is_abstract)
}

/// A class that a version lacks has the attributes of the nearest one that has it.
fn attributes_of(classes: impl Iterator<Item = Class>) -> Attributes {
    let mut seen: FxHashSet<(Class, Version)> = FxHashSet::default();
    let mut declared = FxHashSet::default();
    for class in classes {
        for version in VERSIONS {
            for definition in class
                .lineage(version)
                .take_while(|it| seen.insert((it.class, version)))
            {
                declared.extend(
                    definition
                        .attributes()
                        .iter()
                        .copied()
                        .zip(definition.attribute_types()),
                );
            }
        }
    }
    let bare = |(name, of): (Attr, &'static str)| (name, of.trim_start_matches('?'));
    let mut attributes: Attributes = declared.into_iter().map(bare).collect();
    attributes.sort();
    attributes.dedup();
    attributes
}
