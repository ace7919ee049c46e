//! The first pass: which elements are entities, their ids, and what their nesting implies.

use super::types::{FieldKind, Schema};
use oriel_schema::{Class, class};
use oriel_step::xml::{Element, Tree, local_name};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Survey<'t> {
    pub header: Option<Element<'t>>,
    /// For each element, the id of the entity that it defines or refers to; 0 for neither.
    ids: Vec<u32>,
    /// By element, for those that define an entity.
    names: FxHashMap<u32, EntityName>,
    /// By a relationship's id.
    pub implied: FxHashMap<u32, Vec<Backlink>>,
    numbers: FxHashMap<String, u32>,
    last_id: u32,
}

/// The class that an entity is read by.
#[derive(Clone, Copy)]
pub(super) enum EntityName {
    Known(Class),
    /// No schema has it. It is read as a product if it has a shape or a placement.
    Foreign(Option<Class>),
}

/// An attribute that a nested relationship leaves out, because it stands inside that attribute's value.
#[derive(Clone, Copy)]
pub(super) struct Backlink {
    pub attribute: &'static str,
    pub owner_id: u32,
}

/// What an element's children are.
#[derive(Clone, Copy)]
enum Inside {
    Nothing,
    /// Entities, or wrappers of them.
    Entities(Option<Backlink>),
    /// The attributes of an entity.
    Attributes(Class, u32),
}

/// `i123` keeps its number, so that the user finds `#123` in the file.
fn own_number(id: &str) -> Option<u32> {
    let digits = id.strip_prefix('i')?;
    let number = digits.parse().ok()?;
    let is_plain = !digits.starts_with(['0', '+']);
    // The upper half of the ids is kept for the entities that need a fresh one.
    (is_plain && number <= u32::MAX / 2).then_some(number)
}

fn target(element: Element) -> Option<String> {
    element
        .attributes()
        .find(|(name, _)| matches!(*name, "ref" | "href"))
        .map(|(_, id)| id.trim_start_matches('#').into())
}

fn declared_class(element: Element) -> Option<Class> {
    Class::named(local_name(&element.attribute("type")?))
}

impl<'t> Survey<'t> {
    pub fn of(tree: &'t Tree, schema: &Schema) -> Self {
        let numbered = tree
            .elements()
            .flat_map(|it| it.attributes())
            .filter(|(name, _)| matches!(*name, "id" | "ref" | "href"));
        let last_id = numbered
            .filter_map(|(_, id)| own_number(id.trim_start_matches('#')))
            .max()
            .unwrap_or(0);
        let mut survey = Self {
            ids: vec![0; tree.elements().count()],
            last_id,
            ..Self::default()
        };
        let mut pending = Vec::from_iter(
            tree.elements()
                .next()
                .map(|root| (root.children(), Inside::Entities(None))),
        );
        while let Some((children, inside)) = pending.last_mut() {
            match (children.next(), *inside) {
                (Some(child), Inside::Entities(back)) => {
                    pending.push((child.children(), survey.member(child, back)))
                }
                (Some(child), Inside::Attributes(of, id)) => {
                    pending.push((child.children(), survey.attribute(child, schema, of, id)))
                }
                _ => {
                    pending.pop();
                }
            }
        }
        survey
    }

    /// The id of the entity that an element defines or refers to.
    pub fn id(&self, element: Element) -> Option<u32> {
        match self.ids[element.index()] {
            0 => None,
            id => Some(id),
        }
    }

    pub fn definition(&self, element: Element) -> Option<(u32, EntityName)> {
        Some((
            self.id(element)?,
            *self.names.get(&(element.index() as u32))?,
        ))
    }

    fn member(&mut self, element: Element<'t>, back: Option<Backlink>) -> Inside {
        let name = element.name();
        if name.ends_with("header") {
            self.header.get_or_insert(element);
            return Inside::Nothing;
        }
        let is_value = !name.starts_with("Ifc")
            || name.contains('-')
            || oriel_schema::TYPE.spelling(name).is_some();
        let has_shape = || {
            element
                .children()
                .any(|child| matches!(child.name(), "ObjectPlacement" | "Representation"))
        };
        match declared_class(element).or(Class::named(name)) {
            Some(class) => self.entity(element, EntityName::Known(class), back),
            None if is_value || !element.text().trim().is_empty() => Inside::Entities(back),
            None => self.entity(
                element,
                EntityName::Foreign(has_shape().then_some(class::IfcProduct)),
                back,
            ),
        }
    }

    fn attribute(
        &mut self,
        element: Element<'t>,
        schema: &Schema,
        owner: Class,
        owner_id: u32,
    ) -> Inside {
        let field = schema
            .fields(owner)
            .iter()
            .find(|field| field.name.eq_ignore_ascii_case(element.name()));
        let Some(field) = field else {
            return Inside::Nothing;
        };
        let back = if let FieldKind::Inverse(attribute) = field.kind {
            Some(Backlink {
                attribute,
                owner_id,
            })
        } else {
            None
        };
        let first_child = element.children().next();
        if first_child
            .is_some_and(|child| child.name().starts_with("Ifc") || child.name().contains('-'))
        {
            return Inside::Entities(back);
        }
        let says_something = |(name, _): (&str, _)| {
            name == "id" || name.starts_with(|c: char| c.is_ascii_uppercase())
        };
        let has_content = first_child.is_some() || element.attributes().any(says_something);
        let implied_class = if has_content { field.of.class() } else { None };
        match declared_class(element).or(implied_class) {
            Some(class) => self.entity(element, EntityName::Known(class), back),
            None if target(element).is_some() => {
                self.entity(element, EntityName::Foreign(None), back)
            }
            None => Inside::Nothing,
        }
    }

    fn entity(&mut self, element: Element, name: EntityName, back: Option<Backlink>) -> Inside {
        let target = target(element);
        let is_reference = target.is_some();
        if !is_reference && element.attribute("nil").is_some_and(|nil| nil == "true") {
            return Inside::Nothing;
        }
        let id = self.number(target.or(element.attribute("id").map(Into::into)));
        self.ids[element.index()] = id;
        if let Some(back) = back {
            self.implied.entry(id).or_default().push(back);
        }
        if is_reference {
            return Inside::Nothing;
        }
        self.names.insert(element.index() as u32, name);
        match name {
            EntityName::Known(class) | EntityName::Foreign(Some(class)) => {
                Inside::Attributes(class, id)
            }
            EntityName::Foreign(None) => Inside::Nothing,
        }
    }

    fn number(&mut self, id: Option<String>) -> u32 {
        let mut fresh = || {
            self.last_id += 1;
            self.last_id
        };
        match id {
            Some(id) => {
                own_number(&id).unwrap_or_else(|| *self.numbers.entry(id).or_insert_with(fresh))
            }
            None => fresh(),
        }
    }
}
