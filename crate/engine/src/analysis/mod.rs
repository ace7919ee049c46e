//! What only the analysis engine has: the exports, and the *tools*. A tool has requests of its own,
//! which name the models that they are about.

pub mod bcf;
pub mod clash;
pub mod compare;
pub mod diagram;
pub mod draw;
mod exports;
mod findings;
pub mod ids;
pub mod table;

pub use exports::{ExportScope, GlbExport};
pub use findings::{Finding, FindingElement};

use crate::engine::Engine;

/// The last results of each tool, so that a further page or an export computes nothing again.
#[derive(Default)]
pub(crate) struct Caches {
    pub table: table::Cache,
    pub ids: ids::Cache,
    pub compare: compare::Cache,
    pub clash: clash::Cache,
    pub diagram: diagram::Cache,
    pub draw: draw::Cache,
}

impl Engine {
    /// Lets a tool read the models while it changes its cache.
    pub(crate) fn with_caches<Result>(
        &mut self,
        work: impl FnOnce(&Engine, &mut Caches) -> Result,
    ) -> Result {
        let mut caches = std::mem::take(&mut self.caches);
        let result = work(self, &mut caches);
        self.caches = caches;
        result
    }
}
