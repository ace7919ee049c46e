//! Where a column's values come from.

use crate::quantities::FigureName;

/// What every element has or is tied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fact {
    Class,
    Name,
    Guid,
    Id,
    Model,
    Storey,
    Space,
    System,
    Type,
    Material,
    Classification,
    Layer,
    Profile,
    Section,
    Diameter,
}

const FACTS: [(&str, Fact); 15] = [
    ("Class", Fact::Class),
    ("Name", Fact::Name),
    ("GUID", Fact::Guid),
    ("Id", Fact::Id),
    ("Model", Fact::Model),
    ("Storey", Fact::Storey),
    ("Space", Fact::Space),
    ("System", Fact::System),
    ("Type", Fact::Type),
    ("Material", Fact::Material),
    ("Classification", Fact::Classification),
    ("Layer", Fact::Layer),
    ("Profile", Fact::Profile),
    ("Section", Fact::Section),
    ("Diameter", Fact::Diameter),
];

/// What a group has beside its sums.
pub(crate) const COUNT: &str = "Count";

/// Where a column's values come from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Fact(Fact),
    Measured(FigureName),
    /// The file's own quantity for a measured figure.
    Stated(FigureName),
    /// By what share the measured figure is larger than that quantity.
    Difference(FigureName),
    /// An attribute, `Set.Name` or a property in any set, in lower case.
    Named(String),
}

impl Source {
    /// Names are the same in any case.
    pub fn of(name: &str) -> Self {
        let name = name.trim();
        let found = Self::built_in().find(|known| known.name().eq_ignore_ascii_case(name));
        found.unwrap_or_else(|| Self::Named(name.to_lowercase()))
    }

    /// The columns that every model has.
    pub fn built_in() -> impl Iterator<Item = Self> {
        let of_figures = [Self::Measured, Self::Stated, Self::Difference]
            .into_iter()
            .flat_map(|source| FigureName::ALL.map(source));
        FACTS
            .map(|(_, fact)| Self::Fact(fact))
            .into_iter()
            .chain(of_figures)
    }

    pub fn name(&self) -> String {
        match self {
            Self::Fact(fact) => {
                let named = FACTS.iter().filter(|(_, known)| known == fact);
                named.map(|(name, _)| *name).collect()
            }
            Self::Measured(figure) => format!("Measured.{figure:?}"),
            Self::Stated(figure) => format!("Stated.{figure:?}"),
            Self::Difference(figure) => format!("Difference.{figure:?}"),
            Self::Named(name) => name.clone(),
        }
    }

    /// The figure that must be measured for it.
    pub fn measured_figure(&self) -> Option<FigureName> {
        match *self {
            Self::Measured(figure) | Self::Difference(figure) => Some(figure),
            _ => None,
        }
    }

    /// Whether a sum of its numbers means anything.
    pub fn adds_up(&self) -> bool {
        !matches!(self, Self::Fact(Fact::Id) | Self::Difference(_))
    }
}
