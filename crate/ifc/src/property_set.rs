//! The property sets of an element, of its type and of its materials.

use crate::property::Property;
use crate::relations::Side;
use crate::{Attr, Entity, Owner, attr, class};

/// The attributes of a predefined set that are none of its properties.
const NOT_PROPERTIES: [Attr; 7] = [
    attr::GlobalId,
    attr::OwnerHistory,
    attr::Name,
    attr::Description,
    attr::Material,
    attr::ProfileDefinition,
    attr::ProfileName,
];

/// A set of properties or quantities. Its values are read when they are asked for.
#[derive(Clone, Copy)]
pub struct PropertySet<'m> {
    /// The set's record.
    pub record: Entity<'m>,
    /// From where the element has it.
    pub owner: Owner,
}

impl<'m> PropertySet<'m> {
    /// The set's name or, if it has none, its class.
    pub fn name(&self) -> String {
        let name = self.record.words(attr::Name);
        name.unwrap_or_else(|| self.record.class_name().into())
    }

    /// Whether it is an IfcElementQuantity.
    pub fn holds_quantities(&self) -> bool {
        self.record.is(class::IfcElementQuantity)
    }

    /// The attributes that are set and are the properties of a predefined set, such as a door's
    /// lining. Any other set has none.
    pub fn predefined_properties(&self) -> impl Iterator<Item = Attr> + use<'m> {
        let record = self.record;
        let names = record.attributes().iter().copied();
        names.filter(move |&name| {
            let is_single = record.get(name).is_some_and(|it| it.list().is_none());
            is_single && !NOT_PROPERTIES.contains(&name)
        })
    }

    /// All of the set's properties.
    pub fn properties(&self) -> Vec<Property<'m>> {
        self.properties_where(&|_| true)
    }

    /// The properties whose name is wanted, and the complex ones, which may hold such a property.
    /// A predefined set, such as a door's lining, gives its attributes.
    pub fn properties_where(&self, is_wanted: &dyn Fn(&str) -> bool) -> Vec<Property<'m>> {
        let mut held = self.record.held_properties();
        if held.is_empty() {
            let is_wanted = |name: Attr| !NOT_PROPERTIES.contains(&name) && is_wanted(name.name());
            return self.record.attribute_values(&is_wanted);
        }
        held.retain(|property| {
            is_wanted(&property.text(attr::Name).unwrap_or_default())
                || !property.held_properties().is_empty()
        });
        held.into_iter().map(Property::read).collect()
    }
}

impl<'m> Entity<'m> {
    /// The element's own property and quantity sets, and then those of its type.
    pub fn property_sets(&self) -> Vec<PropertySet<'m>> {
        let sets_of = |(holder, owner): (Self, Owner)| holder.own_property_sets(owner);
        self.with_type().flat_map(sets_of).collect()
    }

    /// The sets that this very record has, marked with what it is to the element.
    pub fn own_property_sets(&self, owner: Owner) -> Vec<PropertySet<'m>> {
        let mut records = self.targets(attr::HasPropertySets);
        records.extend(self.relating(class::IfcRelDefinesByProperties));
        if !self.is(class::IfcRoot) {
            // The sets of a material or a profile point at it themselves.
            for of in [class::IfcMaterialProperties, class::IfcProfileProperties] {
                let memberships = self.memberships(Side::Related, Some(of));
                records.extend(memberships.iter().map(|it| it.relationship));
            }
        }
        records
            .into_iter()
            .map(|record| PropertySet { record, owner })
            .collect()
    }
}
