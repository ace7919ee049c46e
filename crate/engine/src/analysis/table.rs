//! Tables of quantities, over several models.

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use oriel_export::CsvDialect;
use oriel_ifc::Message;
use oriel_inspect::{Page, UnitSystem};
use oriel_table::{
    SavedTable, Table, TableDefinition, TableElements, TableError, TableFormat, TableMaker,
    TableModel, TableOrder, TablePreset, TableRowData, TableSummary,
};
use serde::{Deserialize, Serialize};

/// One of the models that a table is made from.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct TableSource {
    /// The model.
    pub model: ModelId,
    /// The elements to choose from, unless all are.
    pub ids: Option<Vec<u32>>,
    /// What the column `Model` shows. By default it is the name that the model was opened under.
    pub name: Option<String>,
}

/// All that a table is made from.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct TableQuery {
    /// The models, in the order of their rows.
    pub sources: Vec<TableSource>,
    /// What the table shows.
    #[cfg_attr(feature = "typescript", ts(type = "Partial<TableDefinition>"))]
    pub definition: TableDefinition,
    /// The units to show and export lengths, areas and volumes in.
    pub units: UnitSystem,
    /// Whether a column that no model has is left empty. Otherwise it is an error.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub allow_unknown_columns: bool,
}

/// A question about a table. The last table is kept, so further questions make nothing again.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum TableRequest {
    /// The columns, the groups and the totals.
    Summary {
        /// The table.
        query: TableQuery,
    },
    /// Some of the rows.
    Rows {
        /// The table.
        query: TableQuery,
        /// How many rows to pass over.
        #[serde(default)]
        offset: u32,
        /// The most rows to give. There is no limit by default.
        #[cfg_attr(feature = "typescript", ts(optional))]
        limit: Option<u32>,
    },
    /// The element of each row.
    Elements {
        /// The table.
        query: TableQuery,
    },
    /// The table as a file.
    Export {
        /// The table.
        query: TableQuery,
        /// The kind of file.
        format: TableFormat,
        /// For text, how to separate cells and write numbers.
        #[serde(default)]
        #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
        dialect: CsvDialect,
    },
    /// The columns that a table of these models can have.
    ColumnNames {
        /// The models.
        models: Vec<ModelId>,
    },
    /// What a ready-made table shows.
    Preset {
        /// Which one.
        name: TablePreset,
    },
    /// Reads the saved table that comes with the request.
    ReadSaved {},
}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum TableReply {
    /// All but the rows.
    Summary(TableSummary),
    /// The rows.
    Rows(Vec<TableRowData>),
    /// The elements.
    Elements(TableElements),
    /// The file's bytes.
    Export(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The names.
    ColumnNames(Vec<String>),
    /// The definition.
    Preset(TableDefinition),
    /// What the file holds.
    ReadSaved(SavedTable),
}

impl TableReply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        match self {
            Self::Export(bytes) => Some(bytes),
            _ => None,
        }
    }
}

/// What is kept between requests. It is dropped whenever a model is closed.
#[derive(Default)]
pub(crate) struct Cache {
    of_many: Desk,
    /// The details ask for a table of each element that is selected, which must not displace the
    /// table that the user is scrolling through.
    of_one: Desk,
}

/// The last table, and what made it.
#[derive(Default)]
struct Desk {
    maker: TableMaker,
    last: Option<(TableQuery, Table)>,
}

impl Cache {
    fn desk_for(&mut self, query: &TableQuery) -> &mut Desk {
        match &query.sources[..] {
            [TableSource { ids: Some(ids), .. }] if ids.len() == 1 => &mut self.of_one,
            _ => &mut self.of_many,
        }
    }

    fn table(
        &mut self,
        engine: &Engine,
        query: TableQuery,
        host: &mut dyn Host,
    ) -> Result<&Table, Error> {
        let desk = self.desk_for(&query);
        let table = match desk.last.take().filter(|(last, _)| *last == query) {
            Some((_, table)) => table,
            None => make(engine, &mut desk.maker, &query, host)?,
        };
        Ok(&desk.last.insert((query, table)).1)
    }
}

impl Engine {
    /// Makes a table for the caller to keep. What was measured for earlier tables is used again.
    pub fn table(&mut self, query: &TableQuery, host: &mut dyn Host) -> Result<Table, Error> {
        self.with_caches(|engine, caches| {
            make(engine, &mut caches.table.desk_for(query).maker, query, host)
        })
    }
}

fn make(
    engine: &Engine,
    maker: &mut TableMaker,
    query: &TableQuery,
    host: &mut dyn Host,
) -> Result<Table, Error> {
    let mut models = Vec::new();
    for source in &query.sources {
        let model = engine.model(source.model)?;
        models.push(TableModel {
            key: source.model,
            ifc: model.ifc(),
            name: source.name.as_deref().unwrap_or(model.name()),
            ids: source.ids.as_deref(),
        });
    }
    let order = TableOrder {
        models: &models,
        definition: &query.definition,
        units: query.units,
        allows_unknown_columns: query.allow_unknown_columns,
    };
    Ok(maker.make(order, &mut |fraction| host.step(fraction))?)
}

pub(crate) fn answer(
    engine: &Engine,
    cache: &mut Cache,
    request: TableRequest,
    host: &mut dyn Host,
) -> Result<TableReply, Error> {
    Ok(match request {
        TableRequest::Summary { query } => {
            TableReply::Summary(cache.table(engine, query, host)?.summary())
        }
        TableRequest::Rows {
            query,
            offset,
            limit,
        } => {
            let page = Page {
                offset: offset as usize,
                limit: limit.map_or(usize::MAX, |limit| limit as usize),
            };
            TableReply::Rows(cache.table(engine, query, host)?.rows(page).collect())
        }
        TableRequest::Elements { query } => {
            TableReply::Elements(cache.table(engine, query, host)?.elements())
        }
        TableRequest::Export {
            query,
            format,
            dialect,
        } => TableReply::Export(cache.table(engine, query, host)?.export(format, dialect)?),
        TableRequest::ColumnNames { models } => {
            let models = models.into_iter().map(|id| Ok(engine.model(id)?.ifc()));
            let models: Result<Vec<_>, Error> = models.collect();
            TableReply::ColumnNames(oriel_table::column_names(&models?))
        }
        TableRequest::Preset { name } => TableReply::Preset(name.definition()),
        TableRequest::ReadSaved {} => TableReply::ReadSaved(SavedTable::from_json(&host.input())?),
    })
}

impl From<TableError> for Error {
    fn from(error: TableError) -> Self {
        let reason = match error {
            TableError::WorkCancelled => return Self::cancelled(),
            TableError::TableTooWide { .. }
            | TableError::TableTooDeep { .. }
            | TableError::TableTooLarge { .. } => "limit",
            _ => "invalid",
        };
        Self {
            reason,
            text: Message::new(&error),
        }
    }
}
