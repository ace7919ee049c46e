//! Makes tables, and keeps what the next one can use.

use crate::Step;
use crate::definition::TableDefinition;
use crate::error::TableError;
use crate::names::check_columns;
use crate::quantities::{FigureName, FigureReason, difference};
use crate::read::read_columns;
use crate::scope::{Scope, TableModel};
use crate::source::Source;
use crate::table::{Layout, Table};
use crate::takeoff::{Measurements, Takeoff};
use crate::values::{Datum, Values};
use oriel_geometry::stream::Detail;
use oriel_ifc::units::MeasureKind;
use oriel_inspect::{Formatter, UnitSystem};
use rustc_hash::FxHashMap;

/// The most cells of a table. Each takes 16 bytes, twice.
const MAX_CELLS: usize = 20_000_000;

/// Where a table has measured columns, reading the others is this share of the work.
const READING_SHARE: f64 = 0.2;

/// All that a table is made from.
#[derive(Clone, Copy)]
pub struct TableOrder<'a> {
    /// The models, in the order of their rows.
    pub models: &'a [TableModel<'a>],
    /// What the table shows.
    pub definition: &'a TableDefinition,
    /// The units to show lengths, areas and volumes in. A file's are those of the first model.
    pub units: UnitSystem,
    /// Whether a column that no model has is left empty. Otherwise it is an error.
    pub allows_unknown_columns: bool,
}

/// What decides a table's elements.
#[derive(PartialEq)]
struct ScopeKey {
    models: Vec<(u32, String, Option<Vec<u32>>)>,
    search: String,
    classes: Vec<String>,
    /// A bare number in a search is in these units.
    units: Option<UnitSystem>,
}

/// A scope, with all that has been found out about its members.
struct Survey {
    key: ScopeKey,
    scope: Scope,
    columns: FxHashMap<Source, Values>,
    takeoff: Option<Takeoff>,
}

/// Makes tables. It measures no body twice for the same figures, and keeps the columns of the last
/// table for the next.
#[derive(Default)]
pub struct TableMaker {
    /// By each model's key.
    measurements: FxHashMap<u32, Measurements>,
    survey: Option<Survey>,
}

impl TableMaker {
    /// Makes a table. `step` is called only while elements are read or measured.
    pub fn make(&mut self, order: TableOrder, step: Step) -> Result<Table, TableError> {
        let layout = Layout::of(order.definition, order.models.len())?;
        let key = ScopeKey::of(order);
        let survey = match self.survey.take() {
            Some(survey) if survey.key == key => survey,
            _ => Survey {
                scope: Scope::new(order.models, &key.search, &key.classes, order.units)?,
                key,
                columns: FxHashMap::default(),
                takeoff: None,
            },
        };
        let survey = self.survey.insert(survey);
        let column_count = layout.columns.len();
        check_size(survey.scope.members.len(), column_count)?;

        let wanted = wanted_takeoff(&layout, survey.takeoff.as_ref());
        let reading = if wanted.is_some() { READING_SHARE } else { 1.0 };
        survey.read(order, &layout, &mut |done| step(done * reading))?;
        if let Some(wanted) = wanted {
            let step = &mut |done: f64| step(reading + done * (1.0 - reading));
            let (scope, known) = (&survey.scope, &mut self.measurements);
            survey.takeoff = Some(Takeoff::new(order.models, scope, known, wanted, step)?);
        }

        let values = layout.columns.iter().map(|it| survey.values(&it.source));
        let takeoff = survey.takeoff.as_ref().filter(|_| layout.is_by_material);
        let materials = takeoff.and_then(|takeoff| takeoff.materials.as_deref());
        check_size(
            materials.iter().flat_map(|it| *it).flatten().count(),
            column_count,
        )?;
        let formatter = order.models.first().map(|first| Formatter {
            model: first.ifc,
            units: order.units,
        });
        Ok(Table::new(
            &layout,
            &survey.scope,
            values.collect(),
            materials,
            formatter,
        ))
    }
}

fn check_size(row_count: usize, column_count: usize) -> Result<(), TableError> {
    if row_count.saturating_mul(column_count) > MAX_CELLS {
        return Err(TableError::TableTooLarge { limit: MAX_CELLS });
    }
    Ok(())
}

/// How much to measure, and whether to divide it among materials. `None` if `known` will do.
fn wanted_takeoff(layout: &Layout, known: Option<&Takeoff>) -> Option<(Detail, bool)> {
    let figures = || {
        layout
            .columns
            .iter()
            .filter_map(|it| it.source.measured_figure())
    };
    let has_materials = layout.is_by_material || figures().any(|it| it == FigureName::Mass);
    let detail = figures().map(FigureName::detail).max();
    let detail = detail.or(has_materials.then_some(Detail::Amounts))?;
    let will_do =
        |known: &Takeoff| known.detail >= detail && (known.materials.is_some() || !has_materials);
    (!known.is_some_and(will_do)).then_some((detail, has_materials))
}

impl ScopeKey {
    fn of(order: TableOrder) -> Self {
        let of_model = |it: &TableModel| (it.key, it.name.into(), it.ids.map(Vec::from));
        let search = order.definition.search.clone();
        Self {
            models: order.models.iter().map(of_model).collect(),
            units: (!search.is_empty()).then_some(order.units),
            classes: order.definition.classes.clone(),
            search,
        }
    }
}

impl Survey {
    /// Reads the columns that it lacks, and forgets those that it no longer needs.
    fn read(&mut self, order: TableOrder, layout: &Layout, step: Step) -> Result<(), TableError> {
        let mut sources = Vec::new();
        for column in &layout.columns {
            let source = match column.source {
                Source::Measured(_) => continue,
                Source::Difference(figure) => Source::Stated(figure),
                ref other => other.clone(),
            };
            if !sources.contains(&source) {
                sources.push(source);
            }
        }
        self.columns.retain(|source, _| sources.contains(source));
        sources.retain(|source| !self.columns.contains_key(source));
        if !sources.is_empty() {
            let values = read_columns(order.models, &self.scope.members, &sources, step)?;
            self.columns.extend(sources.into_iter().zip(values));
        }

        let doubtful = layout.columns.iter().filter(|column| {
            matches!(column.source, Source::Named(_)) && self.columns[&column.source].is_empty()
        });
        let doubtful: Vec<_> = doubtful.map(|column| column.name.trim()).collect();
        if order.allows_unknown_columns || doubtful.is_empty() {
            return Ok(());
        }
        let models: Vec<_> = order.models.iter().map(|model| model.ifc).collect();
        check_columns(&doubtful, &models)
    }

    fn values(&self, source: &Source) -> Values {
        match (source, &self.takeoff) {
            (&Source::Measured(figure), Some(takeoff)) => takeoff.values(figure),
            (&Source::Difference(figure), Some(takeoff)) => {
                let measured = takeoff.values(figure).data.into_iter();
                let stated = &self.columns[&Source::Stated(figure)].data;
                let data = measured.zip(stated).map(|pair| match pair {
                    (Datum::Number(measured), &Datum::Number(stated)) => {
                        Datum::Number(difference(measured, stated))
                    }
                    (Datum::Number(_), _) => Datum::Lacking(FigureReason::NotStated),
                    (lacking, _) => lacking,
                });
                Values::of_figures(data.collect(), MeasureKind::RATIO)
            }
            _ => self.columns[source].clone(),
        }
    }
}
