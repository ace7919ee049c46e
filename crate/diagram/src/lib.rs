//! What a model says that has no shape of its own, as data and as marks to draw.
//!
//! Each subject has a reader, which gives plain data in SI units and in the model's coordinates.
//! [`draw`] turns a subject into a [`Diagram`]: a batch of marks for the scene, and the labels and
//! the legend that the page writes. The marks belong to the records that they stand for, so a click
//! on an arrow selects its load.

pub mod boundaries;
mod canvas;
mod glyph;
mod kind;
mod points;
pub mod ports;
mod quantity;
mod sheet;
pub mod stations;
pub mod structure;
mod track;

pub use canvas::{Diagram, Label, LegendEntry};
pub use kind::MarkKind;
pub use quantity::{Quantity, QuantityUnit};

use canvas::Canvas;
use oriel_geometry::stream::ShapeReader;
use oriel_ifc::{Entity, Fault, Model, class};
use oriel_inspect::Problem;
use oriel_scene::Role;
use serde::{Deserialize, Serialize};
use structure::{LoadAxes, LoadCase, LoadRole};

/// What a diagram shows.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "DiagramSubject")
)]
#[serde(tag = "of", rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum Subject {
    /// The members, nodes, supports and releases of the structural analysis models.
    Structure {
        /// Whether the members have their profiles and thicknesses.
        profiles: bool,
    },
    /// The local axes of the members.
    LocalAxes,
    /// The loads or the results of one load case.
    Loads {
        /// The id of the case.
        load_case: u32,
        /// Which of them.
        role: LoadRole,
        /// The axes along which they are taken apart.
        axes: LoadAxes,
    },
    /// The ports, with their direction of flow.
    Ports,
    /// The space boundaries.
    Boundaries,
    /// The stations along the alignments.
    Stations {
        /// The distance between them in metres. By default it suits each alignment's length.
        #[cfg_attr(feature = "typescript", ts(optional))]
        interval: Option<f64>,
    },
    /// IFC2X3's defined symbols, alone and as tiles. They stay on the file's own layers.
    Symbols,
    /// The points that products are drawn with. They are labels alone, which the page draws as dots.
    Points,
}

/// What there is to draw in a model.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(rename = "DiagramContents")
)]
#[serde(rename_all = "camelCase")]
pub struct Contents {
    /// How many structural members and connections it has.
    pub structural_items: usize,
    /// The load cases, then the groups that are in no case, then the combinations.
    pub load_cases: Vec<LoadCase>,
    /// How many ports it has.
    pub ports: usize,
    /// How many space boundaries it has.
    pub boundaries: usize,
    /// How many alignments it has.
    pub alignments: usize,
}

/// What was read of a model, and what could not be.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Listing<Item> {
    /// The items, in the file's order.
    pub items: Vec<Item>,
    /// What was skipped or approximated.
    pub problems: Vec<Problem>,
}

/// Finds what there is to draw in a model, without reading any shape.
pub fn contents(model: &Model) -> Contents {
    Contents {
        structural_items: model.indices_of(class::IfcStructuralItem).len(),
        load_cases: structure::LoadCases::read(model).offered(),
        ports: model.indices_of(class::IfcPort).len(),
        boundaries: model.indices_of(class::IfcRelSpaceBoundary).len(),
        alignments: model.indices_of(class::IfcLinearPositioningElement).len(),
    }
}

/// Draws one subject, on the layer with this id.
pub fn draw(model: &Model, subject: Subject, layer: u32) -> Diagram {
    // A structure is what its model is about, so the camera frames it. The rest are notes on one.
    let role = match subject {
        Subject::Structure { .. } | Subject::LocalAxes | Subject::Loads { .. } => Role::Physical,
        _ => Role::Annotation,
    };
    let mut canvas = Canvas::new(model, layer, role);
    match subject {
        Subject::Structure { profiles } => structure::draw::members(&mut canvas, profiles),
        Subject::LocalAxes => structure::draw::local_axes(&mut canvas),
        Subject::Loads {
            load_case,
            role,
            axes,
        } => structure::draw::loads(&mut canvas, load_case, role, axes),
        Subject::Ports => ports::draw(&mut canvas),
        Subject::Boundaries => boundaries::draw(&mut canvas),
        Subject::Stations { interval } => stations::draw(&mut canvas, interval),
        Subject::Symbols => canvas.add_symbols(),
        Subject::Points => points::draw(&mut canvas),
    }
    canvas.finish()
}

/// Reads one record within its budget. If that fails, the reader has a problem about it.
fn attempt<T>(
    reader: &mut ShapeReader,
    record: Entity,
    read: impl FnOnce(&mut ShapeReader) -> Result<T, Fault>,
) -> Option<T> {
    let result = reader.begin(record).and_then(|()| read(reader));
    reader.finish(record, result)
}

/// Pays for reading and copying from records that many owners may share, however large they are.
fn pay_for_reading<'m>(
    reader: &mut ShapeReader,
    owner: Entity,
    shared: impl IntoIterator<Item = Entity<'m>>,
) -> Result<(), Fault> {
    const BYTES_PER_POINT: usize = 64;
    let bytes: usize = shared.into_iter().map(|it| it.record().source.len()).sum();
    reader.spend(owner, bytes / BYTES_PER_POINT)
}
