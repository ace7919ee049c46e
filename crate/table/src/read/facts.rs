//! Reads what every element has or is tied to.

use super::section;
use crate::source::Fact;
use crate::values::{Datum, ValuesBuilder};
use oriel_ifc::units::MeasureKind;
use oriel_ifc::value::Measure;
use oriel_ifc::{Entity, attr, class};
use oriel_inspect::{classification_labels, elevation_m, label, with_wholes};
use rustc_hash::FxHashMap;

/// The places that hold an element.
#[derive(Default)]
struct Place {
    storey: Option<String>,
    elevation_m: f64,
    space: Option<String>,
}

/// Reads the elements of one model.
pub(super) struct FactReader<'a> {
    model_name: &'a str,
    /// By the id of the element's parent, since all its children are in one place.
    places: FxHashMap<Option<u32>, Place>,
    /// By the storey's id.
    elevations_m: FxHashMap<u32, f64>,
}

impl<'a> FactReader<'a> {
    pub fn new(model_name: &'a str) -> Self {
        Self {
            model_name,
            places: FxHashMap::default(),
            elevations_m: FxHashMap::default(),
        }
    }

    pub fn read(&mut self, fact: Fact, element: Entity, values: &mut ValuesBuilder) {
        match fact {
            Fact::Class => values.add_text(Some(element.class_name())),
            Fact::Name => values.add_text(element.name().as_deref()),
            Fact::Guid => values.add_text(element.text(attr::GlobalId).as_deref()),
            Fact::Id => values.add_measure(&in_si(element.id().into(), MeasureKind::NUMBER)),
            Fact::Model => values.add_text(Some(self.model_name)),
            Fact::Storey => {
                let place = self.place_of(element);
                values.add_ranked(place.storey.as_deref(), place.elevation_m);
            }
            Fact::Space => values.add_text(self.place_of(element).space.as_deref()),
            Fact::System => add_labels(values, element, |it| {
                let mut groups = it.relating(class::IfcRelAssignsToGroup);
                groups.retain(|group| group.is(class::IfcSystem));
                groups.into_iter().map(label).collect()
            }),
            Fact::Type => add_labels(values, element, |it| {
                it.element_type().into_iter().map(label).collect()
            }),
            Fact::Material => add_labels(values, element, |it| {
                it.materials().into_iter().map(label).collect()
            }),
            Fact::Classification => add_labels(values, element, classification_labels),
            Fact::Layer => add_labels(values, element, |it| {
                it.layers().into_iter().map(label).collect()
            }),
            Fact::Profile => values.add_text(section::profile_name(element).as_deref()),
            Fact::Section => values.add_text(section::size_text(element).as_deref()),
            Fact::Diameter => match section::diameter_m(element) {
                Some(metres) => values.add_measure(&in_si(metres, MeasureKind::LENGTH)),
                None => values.add(Datum::Empty),
            },
        }
    }

    fn place_of(&mut self, element: Entity) -> &Place {
        let parent = element.parent().map(|parent| parent.id());
        self.places.entry(parent).or_insert_with(|| {
            let mut ancestors = element.ancestors().into_iter();
            let mut place = Place {
                space: ancestors.find(|it| it.is(class::IfcSpace)).map(label),
                ..Place::default()
            };
            if let Some(storey) = element.storey() {
                let known = self.elevations_m.entry(storey.id());
                place.elevation_m = *known.or_insert_with(|| elevation_m(storey));
                place.storey = Some(label(storey));
            }
            place
        })
    }
}

/// Adds an element's labels as one text. A part that has none takes those of its whole.
fn add_labels(values: &mut ValuesBuilder, element: Entity, labels: fn(Entity) -> Vec<String>) {
    let found = with_wholes(element).map(labels).find(|all| !all.is_empty());
    values.add_text(found.map(|all| all.join("; ")).as_deref());
}

fn in_si(number: f64, kind: MeasureKind) -> Measure {
    Measure {
        number,
        kind,
        unit: kind.si_unit(),
    }
}
