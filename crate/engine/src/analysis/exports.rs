//! The exports, which may take in several models.

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use oriel_export::{CsvDialect, GlbPart, GlbWriter, Selection};
use oriel_ifc::Problem;
use oriel_inspect::UnitSystem;

/// What goes into an export.
pub struct ExportScope {
    /// The first model. The export is in its coordinates.
    pub model: ModelId,
    /// The elements of the first model, unless all are wanted.
    pub ids: Option<Vec<u32>>,
    /// Further models, with all their elements.
    pub others: Vec<ModelId>,
}

/// A GLB file, and what went wrong in making it.
pub struct GlbExport {
    /// The file.
    pub bytes: Vec<u8>,
    /// The problems of meshing each model of the scope.
    pub problems: Vec<Vec<Problem>>,
}

impl ExportScope {
    fn models(&self) -> impl Iterator<Item = ModelId> {
        [self.model].into_iter().chain(self.others.iter().copied())
    }

    fn selection<'a>(&'a self, engine: &'a Engine, id: ModelId) -> Result<Selection<'a>, Error> {
        let model = engine.model(id)?;
        let ids = if id == self.model {
            self.ids.as_deref()
        } else {
            None
        };
        Ok(Selection {
            model: model.ifc(),
            name: model.name(),
            ids,
        })
    }
}

impl Engine {
    /// Writes elements and their properties as one CSV file.
    pub fn csv(
        &self,
        scope: &ExportScope,
        units: UnitSystem,
        dialect: CsvDialect,
    ) -> Result<Vec<u8>, Error> {
        let selections: Result<Vec<_>, _> =
            scope.models().map(|id| scope.selection(self, id)).collect();
        Ok(oriel_export::elements_csv(&selections?, units, dialect)?)
    }

    /// Writes the shapes of elements as one GLB file, with the models aligned.
    pub fn glb(&self, scope: &ExportScope, host: &mut dyn Host) -> Result<GlbExport, Error> {
        let mut writer = GlbWriter::default();
        let mut problems = Vec::new();
        for (model_index, id) in scope.models().enumerate() {
            let model = self.model(id)?;
            let mut read_image = |path: &str| {
                host.read_image(model_index, path)
                    .or_else(|| model.attachment(path))
            };
            problems.push(writer.add(GlbPart {
                selection: scope.selection(self, id)?,
                shared_from_model: self.alignment(id, scope.model)?,
                read_image: &mut read_image,
            })?);
        }
        Ok(GlbExport {
            bytes: writer.finish()?,
            problems,
        })
    }
}
