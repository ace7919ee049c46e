//! A definition, with its columns looked up.

use crate::definition::TableDefinition;
use crate::error::TableError;
use crate::quantities::FigureName;
use crate::source::{COUNT, Fact, Source};

/// The most columns that a table shows, sorts and filters by.
const MAX_COLUMNS: usize = 500;

const MAX_GROUP_LEVELS: usize = 8;

/// The columns of a table that names none and has no groups.
const USUAL_COLUMNS: [&str; 9] = [
    "Class",
    "Name",
    "GUID",
    "Storey",
    "Type",
    "Material",
    "Measured.Volume",
    "Measured.Area",
    "Measured.Length",
];

pub(crate) struct NamedColumn {
    /// As the definition spells it.
    pub name: String,
    pub source: Source,
}

/// What rows or groups are sorted by.
#[derive(Clone, Copy)]
pub(crate) struct Sorting {
    /// `None` stands for the number of elements in a group.
    pub column: Option<usize>,
    pub is_descending: bool,
}

/// The columns of a table, and what is done with each.
#[derive(Default)]
pub(crate) struct Layout {
    /// Those that it is grouped by, the others that are shown, and those that only sort or filter.
    pub columns: Vec<NamedColumn>,
    pub level_count: usize,
    pub shown_count: usize,
    pub sortings: Vec<Sorting>,
    pub filters: Vec<(usize, String)>,
    pub is_by_material: bool,
    pub keeps_differences: bool,
}

impl Layout {
    pub fn of(definition: &TableDefinition, model_count: usize) -> Result<Self, TableError> {
        if definition.groups.len() > MAX_GROUP_LEVELS {
            let limit = MAX_GROUP_LEVELS;
            return Err(TableError::TableTooDeep { limit });
        }
        if definition.columns.len() + definition.sort.len() + definition.filters.len() > MAX_COLUMNS
        {
            return Err(TableError::TableTooWide { limit: MAX_COLUMNS });
        }
        let mut layout = Self {
            keeps_differences: definition.differences,
            ..Self::default()
        };
        for name in &definition.groups {
            layout.column(name);
        }
        layout.level_count = layout.columns.len();
        layout.is_by_material = definition.by_material || layout.has(Source::Fact(Fact::Material));

        let mut names: Vec<&str> = definition.columns.iter().map(String::as_str).collect();
        if names.is_empty() && definition.groups.is_empty() {
            names.extend((model_count > 1).then_some("Model"));
            names.extend(USUAL_COLUMNS);
        }
        layout.show(&names);
        layout.shown_count = layout.columns.len();

        for sort in &definition.sort {
            let sorting = Sorting {
                column: (!is_count(&sort.column)).then(|| layout.column(&sort.column)),
                is_descending: sort.descending,
            };
            layout.sortings.push(sorting);
        }
        for filter in &definition.filters {
            let column = layout.column(&filter.column);
            layout.filters.push((column, filter.condition.clone()));
        }
        Ok(layout)
    }

    fn show(&mut self, names: &[&str]) {
        for name in names {
            // Every group has its count.
            if is_count(name) && self.level_count > 0 {
                continue;
            }
            self.column(name);
            if self.keeps_differences
                && let Source::Measured(figure) = Source::of(name)
            {
                self.compare(figure);
            }
        }
        let has_difference = |it: &NamedColumn| matches!(it.source, Source::Difference(_));
        if self.keeps_differences && !self.columns.iter().any(has_difference) {
            self.compare(FigureName::Volume);
        }
        if self.is_by_material {
            self.column(&Source::Fact(Fact::Material).name());
        }
    }

    fn compare(&mut self, figure: FigureName) {
        for source in [Source::Measured, Source::Stated, Source::Difference] {
            self.column(&source(figure).name());
        }
    }

    fn has(&self, source: Source) -> bool {
        self.columns.iter().any(|column| column.source == source)
    }

    /// The position of a column, which is added if it is new.
    fn column(&mut self, name: &str) -> usize {
        let source = Source::of(name);
        let known = self.columns.iter().position(|it| it.source == source);
        known.unwrap_or_else(|| {
            let name = name.into();
            self.columns.push(NamedColumn { name, source });
            self.columns.len() - 1
        })
    }
}

fn is_count(name: &str) -> bool {
    name.trim().eq_ignore_ascii_case(COUNT)
}
