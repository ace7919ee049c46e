//! The one entry through which the page and the headless API ask about a model.

use super::groups::Grouping;
use super::tree::TreeKind;
use super::{Gauge, Key, Reader, UnitSystem};
use crate::prelude::*;
use crate::{Entity, Model, Problem};
use serde::{Deserialize, Serialize};

const USUAL_LIMIT: usize = 100;

#[derive(Debug, thiserror::Error)]
pub enum QueryError {
    #[error("The request is not valid: {0}.")]
    Malformed(#[from] serde_json::Error),
    #[error("There is no query named \"{0}\".")]
    Unknown(String),
    #[error("This query cannot go `by` that.")]
    WrongGrouping,
}

/// The fields of all queries together, which takes far less wasm than a variant for each.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Request {
    query: String,
    key: Key,
    keys: Vec<Key>,
    by: Option<Grouping>,
    node: Option<u32>,
    text: String,
    property: String,
    units: UnitSystem,
    offset: u32,
    limit: Option<u32>,
}

fn reply(reply: &impl Serialize) -> Result<String, QueryError> {
    Ok(serde_json::to_string(reply)?)
}

pub trait QueryOfModel: Sized {
    fn query(
        &self,
        request: &str,
        shape_problems: &[Problem],
        gauge: &mut Gauge,
    ) -> Result<String, QueryError>;
}

impl QueryOfModel for Model {
    /// JSON in and JSON out, as `Queries` in `www/src/model-data.ts` describes. `shape_problems` are those of meshing.
    fn query(
        &self,
        request: &str,
        shape_problems: &[Problem],
        gauge: &mut Gauge,
    ) -> Result<String, QueryError> {
        let request: Request = serde_json::from_str(request)?;
        let reader = Reader {
            model: self,
            system: request.units,
        };
        let (offset, limit) = (
            request.offset as usize,
            request.limit.map(|limit| limit as usize),
        );
        let keyed = || self.find(&request.key);
        let all_keyed = || request.keys.iter().map(|key| self.find(key));
        let tree = || {
            TreeKind::of(request.by.unwrap_or(Grouping::Spatial))
                .map(|kind| self.tree(kind))
                .ok_or(QueryError::WrongGrouping)
        };
        match &*request.query {
            "summary" => reply(&self.summary(request.units)),
            "element" => reply(&keyed().map(|element| element.data(request.units, gauge))),
            "record" => reply(&keyed().as_ref().map(Entity::raw)),
            "links" => reply(
                &all_keyed()
                    .map(|found| Some(found?.link()))
                    .collect::<Vec<_>>(),
            ),
            "expand" => reply(&self.expand(all_keyed().flatten().collect())),
            "elementsUsing" => reply(&self.users_of(keyed(), limit.unwrap_or(USUAL_LIMIT))),
            "tree" => reply(&tree()?.whole(self, None)),
            "treeRows" => {
                reply(&tree()?.page(self, request.node, offset, limit.unwrap_or(usize::MAX)))
            }
            "treePath" => reply(&tree().map(|tree| {
                keyed()
                    .map(|element| tree.path(element))
                    .unwrap_or_default()
            })?),
            "treeElements" => {
                reply(&self.expand(tree()?.elements(self, request.node.unwrap_or_default())))
            }
            "search" => reply(&reader.search(&request.text, offset, limit.unwrap_or(USUAL_LIMIT))),
            "groups" => reply(
                &request
                    .by
                    .and_then(|by| reader.groups(by, &request.property))
                    .ok_or(QueryError::WrongGrouping)?,
            ),
            "propertyNames" => reply(&self.property_names()),
            "problems" => {
                reply(&self.problem_page(shape_problems, offset, limit.unwrap_or(usize::MAX)))
            }
            "imagePaths" => reply(&image_paths(self)),
            _ => Err(QueryError::Unknown(request.query)),
        }
    }
}

/// The files that its textures name.
fn image_paths(model: &Model) -> Vec<String> {
    let paths = model
        .all(oriel_ifc::class::IfcImageTexture)
        .filter_map(|it| {
            it.words(oriel_ifc::attr::URLReference)
                .or(it.words(oriel_ifc::attr::UrlReference))
        });
    let mut seen = rustc_hash::FxHashSet::default();
    paths.filter(|path| seen.insert(path.clone())).collect()
}
