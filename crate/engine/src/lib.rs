//! Several open models, and the requests that can be made of them.
//!
//! The wasm and the command are thin layers over this crate. It knows neither the browser nor
//! files. Without the feature `analysis` it is the *base engine*, which has what showing and
//! inspecting a model need. With it, it also reads ifcXML, checks, exports and has the tools.
//!
//! ```
//! use oriel_engine::{Engine, File, NoHost, OpenOptions, Reply, Request};
//!
//! let text = "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
//!     #1=IFCMATERIAL('Oak',$,$);ENDSEC;END-ISO-10303-21;";
//! let mut engine = Engine::default();
//! let model = engine.open(&File::new(text.into())?, OpenOptions::default())?;
//! let request = Request::from_json(r#"{"links":{"keys":[1]}}"#)?;
//! let Reply::Links(links) = engine.answer(model, request, &mut NoHost)? else { panic!() };
//! assert_eq!(links[0].as_ref().unwrap().class, "IfcMaterial");
//! # Ok::<(), oriel_engine::Error>(())
//! ```

#[cfg(feature = "analysis")]
mod analysis;
mod answer;
mod encoding;
mod engine;
mod error;
mod file;
mod host;
mod measurer;
mod mesh_arrays;
mod model;
mod request;
mod selection;
mod slow_queries;

#[cfg(feature = "analysis")]
pub use analysis::{
    ExportScope, Finding, FindingElement, GlbExport, bcf, clash, compare, diagram, draw, ids, table,
};
pub use engine::{Engine, ModelId};
pub use error::Error;
pub use file::{File, FileContents};
pub use host::{Host, NoHost};
pub use mesh_arrays::MeshArrays;
pub use model::{OpenModel, OpenOptions};
pub use oriel_step::Receiver;
pub use request::{Identities, ModelLocation, Reply, Request};
pub use selection::{SelectionSummary, SharedProperty};
