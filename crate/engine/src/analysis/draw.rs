//! The requests that draw plans, sections and elevations, and write them as files.

use super::clash::placed_models;
use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use oriel_draw::{
    DrawError, Drawing, DrawingOptions, DxfCoordinates, FigureGroup, Lettering, Shapes,
    SheetSummary, Source, USUAL_WORK, draw, letter,
};
use oriel_ifc::Message;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// The share of the progress that meshing takes, if any model needs it.
const MESHING_SHARE: f64 = 0.6;

/// The length of a date such as `2026-03-01`.
const DATE_LENGTH: usize = 10;

/// A drawing of some models.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(optional_fields))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct DrawingSpecification {
    /// The models. They are aligned with the first, and points are in its coordinates.
    pub models: Vec<ModelId>,
    /// For each model, the ids of the presentation layers to leave out. By default they are those
    /// that its file turns off.
    pub hidden_layers: Option<Vec<Vec<u32>>>,
    /// What to draw of them.
    pub options: DrawingOptions,
}

/// A question about a drawing. Each names the whole drawing, which is made unless it was the last.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub enum DrawRequest {
    /// What each of its sheets is.
    Sheets {
        /// The drawing.
        drawing: DrawingSpecification,
    },
    /// All that is on its sheet, as plain data.
    Figures {
        /// The drawing.
        drawing: DrawingSpecification,
    },
    /// An SVG file.
    Svg {
        /// The drawing.
        drawing: DrawingSpecification,
    },
    /// A DXF file.
    Dxf {
        /// The drawing.
        drawing: DrawingSpecification,
        /// Whose coordinates it has.
        coordinates: DxfCoordinates,
    },
    /// The pieces of its text that the standard fonts of PDF cannot set.
    ForeignText {
        /// The drawing.
        drawing: DrawingSpecification,
    },
    /// The shapes of those of some pieces that a font can set. The font file is the request's input.
    Letter {
        /// The pieces.
        texts: Vec<String>,
    },
    /// A PDF file.
    Pdf {
        /// The drawing.
        drawing: DrawingSpecification,
        /// The shapes of its foreign text.
        letterings: Vec<Lettering>,
    },
}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum DrawReply {
    /// The sheets.
    Sheets(Vec<SheetSummary>),
    /// The groups, in the order in which they are painted.
    Figures(Vec<FigureGroup>),
    /// The file's bytes.
    Svg(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The file's bytes.
    Dxf(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
    /// The pieces.
    ForeignText(Vec<String>),
    /// The shapes.
    Letter(Vec<Lettering>),
    /// The file's bytes.
    Pdf(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
}

impl DrawReply {
    /// The bytes, if the reply is a file.
    pub fn file(&self) -> Option<&[u8]> {
        match self {
            Self::Svg(bytes) | Self::Dxf(bytes) | Self::Pdf(bytes) => Some(bytes),
            _ => None,
        }
    }
}

/// What is kept between requests. It is dropped whenever a model is closed or moved.
#[derive(Default)]
pub(crate) struct Cache {
    /// Each with the layers that it lacks.
    shapes: FxHashMap<ModelId, (Option<Vec<u32>>, Shapes)>,
    last: Option<(DrawingSpecification, Drawing)>,
}

impl Cache {
    fn get(
        &mut self,
        engine: &Engine,
        wanted: DrawingSpecification,
        host: &mut dyn Host,
    ) -> Result<&Drawing, Error> {
        let drawing = match self.last.take() {
            Some((last, drawing)) if last == wanted => drawing,
            _ => self.make(engine, &wanted, host)?,
        };
        Ok(&self.last.insert((wanted, drawing)).1)
    }

    fn make(
        &mut self,
        engine: &Engine,
        DrawingSpecification {
            models,
            hidden_layers,
            options,
        }: &DrawingSpecification,
        host: &mut dyn Host,
    ) -> Result<Drawing, Error> {
        let placed = placed_models(engine, models)?;
        let mut meshed = 0.0;
        for (index, (&id, placed)) in models.iter().zip(&placed).enumerate() {
            let layers = hidden_layers
                .as_ref()
                .and_then(|all| all.get(index))
                .cloned();
            if self
                .shapes
                .get(&id)
                .is_none_or(|(known, _)| *known != layers)
            {
                self.shapes.remove(&id);
                let share = |done: f64| MESHING_SHARE * (index as f64 + done) / models.len() as f64;
                let mut progress = |done| host.step(share(done));
                let shapes = Shapes::new(placed.model, layers.as_deref(), &mut progress)?;
                self.shapes.insert(id, (layers, shapes));
                meshed = MESHING_SHARE;
            }
        }
        let mut sources = Vec::new();
        for (&id, placed) in models.iter().zip(placed) {
            sources.push(Source {
                model: placed.model,
                name: engine.model(id)?.name(),
                shared_from_model: placed.shared_from_model,
                shapes: &self.shapes[&id].1,
            });
        }
        let now = host.now();
        let date = now.as_deref().and_then(|now| now.get(..DATE_LENGTH));
        let mut progress = |done: f64| host.step(meshed + (1.0 - meshed) * done);
        Ok(draw(&sources, options, date, USUAL_WORK, &mut progress)?)
    }
}

pub(crate) fn answer(
    engine: &Engine,
    cache: &mut Cache,
    request: DrawRequest,
    host: &mut dyn Host,
) -> Result<DrawReply, Error> {
    Ok(match request {
        DrawRequest::Sheets { drawing } => {
            DrawReply::Sheets(cache.get(engine, drawing, host)?.summaries())
        }
        DrawRequest::Figures { drawing } => {
            DrawReply::Figures(cache.get(engine, drawing, host)?.figures()?)
        }
        DrawRequest::Svg { drawing } => DrawReply::Svg(cache.get(engine, drawing, host)?.svg()?),
        DrawRequest::Dxf {
            drawing,
            coordinates,
        } => DrawReply::Dxf(cache.get(engine, drawing, host)?.dxf(coordinates)?),
        DrawRequest::ForeignText { drawing } => {
            DrawReply::ForeignText(cache.get(engine, drawing, host)?.foreign_text())
        }
        DrawRequest::Letter { texts } => DrawReply::Letter(letter(&host.input(), &texts)),
        DrawRequest::Pdf {
            drawing,
            letterings,
        } => DrawReply::Pdf(cache.get(engine, drawing, host)?.pdf(&letterings)),
    })
}

impl From<DrawError> for Error {
    fn from(error: DrawError) -> Self {
        let reason = match error {
            DrawError::Cancelled => return Self::cancelled(),
            DrawError::DrawingTooComplex => "limit",
            _ => "invalid",
        };
        Self {
            reason,
            text: Message::new(&error),
        }
    }
}
