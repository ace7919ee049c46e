//! What a model says that has no shape of its own, as data and as marks for the view.

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use oriel_diagram::boundaries::{self, Boundary};
use oriel_diagram::ports::{self, Port, Reach};
use oriel_diagram::stations::{self, Alignment};
use oriel_diagram::structure::Structure;
use oriel_diagram::{Contents, Diagram, Listing, Subject};
use oriel_ifc::{Message, Model};
use oriel_inspect::ElementKey;
use serde::{Deserialize, Serialize};

/// A question about one model.
#[derive(Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(
    deny_unknown_fields,
    rename_all = "camelCase",
    rename_all_fields = "camelCase"
)]
pub enum DiagramRequest {
    /// What there is to draw.
    Contents {
        /// The model.
        model: ModelId,
    },
    /// The members, connections, load cases and loads.
    Structure {
        /// The model.
        model: ModelId,
        /// The case whose loads are wanted, with its factors. By default all loads are given.
        #[cfg_attr(feature = "typescript", ts(optional))]
        load_case: Option<ElementKey>,
    },
    /// The ports.
    Ports {
        /// The model.
        model: ModelId,
    },
    /// The elements that are connected to some others through ports.
    Connected {
        /// The model.
        model: ModelId,
        /// The elements or ports to start from.
        keys: Vec<ElementKey>,
        /// Which way to go. By default it is both.
        #[cfg_attr(feature = "typescript", ts(optional))]
        reach: Option<Reach>,
    },
    /// The space boundaries.
    Boundaries {
        /// The model.
        model: ModelId,
    },
    /// The stations of each alignment.
    Stations {
        /// The model.
        model: ModelId,
        /// The distance between them in metres. By default it suits each alignment's length.
        #[cfg_attr(feature = "typescript", ts(optional))]
        interval: Option<f64>,
    },
    /// The labels and the legend of a diagram.
    Notes(DiagramOrder),
    /// The marks of a diagram, as a batch for the view.
    Marks(DiagramOrder),
}

/// Says which diagram is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(deny_unknown_fields)]
pub struct DiagramOrder {
    /// The model.
    pub model: ModelId,
    /// What it shows.
    pub subject: Subject,
    /// The id of the layer that its marks are on.
    pub layer: u32,
}

/// The answer to the request of the same name.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum DiagramReply {
    /// What there is to draw.
    Contents(Contents),
    /// The structure.
    Structure(Structure),
    /// The ports.
    Ports(Listing<Port>),
    /// The ids of the elements, in ascending order.
    Connected(Vec<u32>),
    /// The boundaries.
    Boundaries(Listing<Boundary>),
    /// The alignments.
    Stations(Listing<Alignment>),
    /// The labels and the legend.
    Notes(Box<Diagram>),
    /// The batch.
    Marks(#[cfg_attr(feature = "typescript", ts(type = "Uint8Array<ArrayBuffer>"))] Vec<u8>),
}

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum DiagramError {
    #[error("The model has no load case \"{key}\".")]
    NoSuchLoadCase { key: String },
    #[error("The interval between stations must be a length above zero.")]
    InvalidStationInterval,
}

/// The marks of the last diagram whose notes were asked for. The view asks for them next.
#[derive(Default)]
pub(crate) struct Cache(Option<(DiagramOrder, Vec<u8>)>);

impl DiagramReply {
    pub(crate) fn file(&self) -> Option<&[u8]> {
        match self {
            Self::Marks(bytes) => Some(bytes),
            _ => None,
        }
    }
}

pub(crate) fn answer(
    engine: &Engine,
    cache: &mut Cache,
    request: DiagramRequest,
) -> Result<DiagramReply, Error> {
    let ifc = |model| Ok::<_, Error>(engine.model(model)?.ifc());
    let draw = |order: DiagramOrder| {
        if let Subject::Stations { interval } = order.subject {
            check_interval(interval)?;
        }
        let mut diagram = oriel_diagram::draw(ifc(order.model)?, order.subject, order.layer);
        let bytes = std::mem::take(&mut diagram.batch)
            .to_bytes()
            .map_err(Error::internal)?;
        Ok::<_, Error>((diagram, bytes))
    };
    Ok(match request {
        DiagramRequest::Contents { model } => {
            DiagramReply::Contents(oriel_diagram::contents(ifc(model)?))
        }
        DiagramRequest::Structure { model, load_case } => {
            let model = ifc(model)?;
            let id = load_case
                .map(|key| find_load_case(model, &key))
                .transpose()?;
            DiagramReply::Structure(Structure::read(model, id))
        }
        DiagramRequest::Ports { model } => DiagramReply::Ports(ports::read(ifc(model)?)),
        DiagramRequest::Connected { model, keys, reach } => {
            let model = ifc(model)?;
            let from: Vec<_> = keys.iter().filter_map(|key| key.find(model)).collect();
            DiagramReply::Connected(ports::connected(model, &from, reach.unwrap_or_default()))
        }
        DiagramRequest::Boundaries { model } => {
            DiagramReply::Boundaries(boundaries::read(ifc(model)?))
        }
        DiagramRequest::Stations { model, interval } => {
            check_interval(interval)?;
            DiagramReply::Stations(stations::read(ifc(model)?, interval))
        }
        DiagramRequest::Notes(order) => {
            let (diagram, bytes) = draw(order)?;
            cache.0 = Some((order, bytes));
            DiagramReply::Notes(Box::new(diagram))
        }
        DiagramRequest::Marks(order) => DiagramReply::Marks(match cache.0.take() {
            Some((known, bytes)) if known == order => bytes,
            _ => draw(order)?.1,
        }),
    })
}

/// A case is named by its id, its GUID or its name.
fn find_load_case(model: &Model, ElementKey(key): &ElementKey) -> Result<u32, DiagramError> {
    let links: Vec<_> = oriel_diagram::contents(model)
        .load_cases
        .into_iter()
        .map(|it| it.link)
        .collect();
    let id = key.trim_start_matches('#').parse().ok();
    let by_key = links
        .iter()
        .find(|it| Some(it.id) == id || it.guid.as_ref() == Some(key));
    let found = by_key.or_else(|| links.iter().find(|it| it.name.as_ref() == Some(key)));
    found
        .map(|it| it.id)
        .ok_or_else(|| DiagramError::NoSuchLoadCase { key: key.clone() })
}

fn check_interval(interval_m: Option<f64>) -> Result<(), DiagramError> {
    if interval_m.is_none_or(|it| it > 0.0 && it.is_finite()) {
        Ok(())
    } else {
        Err(DiagramError::InvalidStationInterval)
    }
}

impl From<DiagramError> for Error {
    fn from(error: DiagramError) -> Self {
        Self {
            reason: "invalid",
            text: Message::new(&error),
        }
    }
}
