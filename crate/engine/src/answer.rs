//! Takes each request to the code that answers it.

#[cfg(feature = "analysis")]
use crate::analysis::{ExportScope, bcf, clash, compare, diagram, draw, ids, table};
use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use crate::model::OpenModel;
use crate::request::{Identities, ModelLocation, Reply, Request};
use glam::{DAffine3, DMat4, DVec3};
use oriel_coordinate::Location;
use oriel_ifc::{Entity, Model, attr, class};
use oriel_inspect::{
    self as inspect, Formatter, Link, Page, ProblemPage, RecordData, SearchResult, TreeKind,
};
use rustc_hash::FxHasher;
use std::hash::Hasher;

/// How many rows a search gives unless it is told otherwise.
const USUAL_ROW_COUNT: u32 = 100;

impl Engine {
    /// Does a short step of the work that a request needs, and returns whether none is left that
    /// can be done in steps. Other requests may come between the steps, and a caller who has lost
    /// interest just stops. [`Self::answer`] does whatever remains.
    pub fn prepare(&mut self, id: ModelId, request: &Request) -> bool {
        let Ok(open) = self.model_mut(id) else {
            return true;
        };
        let (queries, model) = open.slow_queries();
        match *request {
            Request::Record { ref key } => key.find(model).is_none() || model.prepare_referrers(),
            Request::ElementsUsing { ref key, .. } => {
                key.find(model).is_none_or(|it| it.is(class::IfcProduct))
                    || model.prepare_referrers()
            }
            Request::Problems { .. } => model.prepare_problems(),
            Request::Search {
                ref text, units, ..
            } => queries.search(model, text, units).step(model),
            Request::Groups {
                by,
                ref property,
                units,
            } => {
                let grouper = queries.take_grouper(Formatter { model, units }, by, property);
                queries.keep_grouper(grouper).step(model)
            }
            Request::PropertyNames {} => queries.property_names(model).step(model),
            Request::Selection { ref keys, units } => {
                let summariser = queries.take_summariser(keys, units);
                queries.keep_summariser(summariser).step(model)
            }
            Request::Tree { by } | Request::TreeRows { by, .. } | Request::TreePath { by, .. } => {
                open.prepare_tree(by.unwrap_or(TreeKind::Spatial))
            }
            Request::TreeElements { by, .. } => {
                open.prepare_tree(by.unwrap_or(TreeKind::Spatial))
                    && open.prepare_tree(TreeKind::Spatial)
            }
            _ => true,
        }
    }

    /// Answers a request about one model. The request of a tool does not use `id`.
    #[cfg_attr(
        not(feature = "analysis"),
        expect(unused_variables, reason = "only analysis needs a host")
    )]
    pub fn answer(
        &mut self,
        id: ModelId,
        request: Request,
        host: &mut dyn Host,
    ) -> Result<Reply, Error> {
        let model = || self.model(id);
        let ifc = || model().map(OpenModel::ifc);
        let tree = |by: Option<TreeKind>| model().map(|it| it.tree(by.unwrap_or_default()));
        Ok(match request {
            Request::Summary { units } => Reply::Summary(Box::new(model()?.summary(units))),
            Request::Element { key, units } => {
                Reply::Element(self.model_mut(id)?.element(&key, units).map(Box::new))
            }
            Request::Record { key } => Reply::Record(key.find(ifc()?).map(RecordData::from)),
            Request::Links { keys } => {
                let ifc = ifc()?;
                Reply::Links(
                    keys.iter()
                        .map(|key| key.find(ifc).map(Link::from))
                        .collect(),
                )
            }
            Request::Expand {
                keys,
                without_contents,
            } => Reply::Expand(model()?.expand(&keys, without_contents)),
            Request::ElementsUsing { key, limit } => {
                let users = key.find(ifc()?).map(inspect::elements_using);
                let page = page(0, limit.or(Some(USUAL_ROW_COUNT)));
                Reply::ElementsUsing(SearchResult::of_elements(users.unwrap_or_default(), page))
            }
            Request::Tree { by } => Reply::Tree(tree(by)?.roots(ifc()?)),
            Request::TreeRows {
                by,
                node,
                offset,
                limit,
            } => Reply::TreeRows(tree(by)?.page(ifc()?, node, page(offset, limit))),
            Request::TreePath { by, key } => {
                let tree = tree(by)?;
                let path = key.find(ifc()?).map(|element| tree.path(element));
                Reply::TreePath(path.unwrap_or_default())
            }
            Request::TreeElements { by, node } => {
                let roots = tree(by)?.elements(ifc()?, node);
                Reply::TreeElements(inspect::expand(model()?.tree(TreeKind::Spatial), &roots))
            }
            Request::Search {
                text,
                units,
                offset,
                limit,
                without_ids,
            } => {
                let page = page(offset, limit.or(Some(USUAL_ROW_COUNT)));
                let (queries, model) = self.model_mut(id)?.slow_queries();
                let search = queries.search(model, &text, units);
                Reply::Search(search.page(model, page, !without_ids))
            }
            Request::Groups {
                by,
                property,
                units,
            } => {
                let (queries, model) = self.model_mut(id)?.slow_queries();
                let grouper = queries.take_grouper(Formatter { model, units }, by, &property);
                Reply::Groups(grouper.finish(model))
            }
            Request::Selection { keys, units } => {
                let (queries, model) = self.model_mut(id)?.slow_queries();
                Reply::Selection(queries.take_summariser(&keys, units).finish(model))
            }
            Request::Identities { elements } => Reply::Identities(identities(ifc()?, elements)),
            Request::PropertyNames {} => {
                let (queries, model) = self.model_mut(id)?.slow_queries();
                Reply::PropertyNames(queries.property_names(model).sorted(model))
            }
            Request::Problems { offset, limit } => Reply::Problems(ProblemPage::new(
                ifc()?,
                model()?.shape_problems(),
                page(offset, limit),
            )),
            Request::ImagePaths {} => Reply::ImagePaths(inspect::image_paths(ifc()?)),
            Request::MapCoordinates { point } => {
                let placement = model()?.map_placement();
                Reply::MapCoordinates(placement.map(|it| it.coordinates(point.into()).into()))
            }
            Request::AlignWithModel { reference } => {
                Reply::AlignWithModel(columns(self.alignment(id, reference)?))
            }
            Request::AlignWithLocation { reference, centre } => {
                let own = Location {
                    centre: centre.map(DVec3::from),
                    ..model()?.location()
                };
                Reply::AlignWithLocation(columns(oriel_coordinate::align(
                    &own,
                    &location(reference)?,
                )))
            }
            #[cfg(feature = "analysis")]
            Request::Place { matrix } => {
                self.place(id, DAffine3::from_mat4(DMat4::from_cols_array(&matrix)))?;
                Reply::Place(())
            }
            #[cfg(feature = "analysis")]
            Request::Check { limit } => {
                let limit = limit.map(|limit| limit as usize);
                Reply::Check(model()?.check(limit, &mut |fraction| host.progress(fraction)))
            }
            #[cfg(feature = "analysis")]
            Request::CheckCsv { dialect } => {
                let report = model()?.check(None, &mut |fraction| host.progress(fraction));
                Reply::CheckCsv(oriel_export::findings_csv(&report, dialect)?)
            }
            #[cfg(feature = "analysis")]
            Request::Csv {
                ids,
                others,
                units,
                dialect,
            } => Reply::Csv(self.csv(
                &ExportScope {
                    model: id,
                    ids,
                    others,
                },
                units,
                dialect,
            )?),
            #[cfg(feature = "analysis")]
            Request::Glb { ids, others } => Reply::Glb(
                self.glb(
                    &ExportScope {
                        model: id,
                        ids,
                        others,
                    },
                    host,
                )?
                .bytes,
            ),
            #[cfg(feature = "analysis")]
            Request::Table(request) => {
                Reply::Table(Box::new(self.with_caches(|engine, caches| {
                    table::answer(engine, &mut caches.table, request, host)
                })?))
            }
            #[cfg(feature = "analysis")]
            Request::Ids(request) => Reply::Ids(Box::new(self.with_caches(|engine, caches| {
                ids::answer(engine, &mut caches.ids, request, host)
            })?)),
            #[cfg(feature = "analysis")]
            Request::Compare(request) => {
                Reply::Compare(Box::new(self.with_caches(|engine, caches| {
                    compare::answer(engine, &mut caches.compare, request, host)
                })?))
            }
            #[cfg(feature = "analysis")]
            Request::Draw(request) => {
                Reply::Draw(Box::new(self.with_caches(|engine, caches| {
                    draw::answer(engine, &mut caches.draw, *request, host)
                })?))
            }
            #[cfg(feature = "analysis")]
            Request::Clash(request) => {
                Reply::Clash(Box::new(self.with_caches(|engine, caches| {
                    clash::answer(engine, &mut caches.clash, request, host)
                })?))
            }
            #[cfg(feature = "analysis")]
            Request::Diagram(request) => {
                Reply::Diagram(Box::new(self.with_caches(|engine, caches| {
                    diagram::answer(engine, &mut caches.diagram, request)
                })?))
            }
            #[cfg(feature = "analysis")]
            Request::Bcf(request) => Reply::Bcf(Box::new(bcf::answer(request, host)?)),
        })
    }
}

fn identities(model: &Model, lists_elements: bool) -> Identities {
    let guid = |entity: Entity| entity.words(attr::GlobalId);
    let mut elements = Vec::new();
    let mut hasher = FxHasher::default();
    // In a file that holds only types, the types are what is drawn.
    for entity in model
        .all(class::IfcProduct)
        .chain(model.all(class::IfcTypeProduct))
    {
        let Some(guid) = guid(entity) else { continue };
        hasher.write_u32(entity.id());
        hasher.write(guid.as_bytes());
        if lists_elements {
            elements.push((entity.id(), guid));
        }
    }
    Identities {
        project: model.all(class::IfcProject).next().and_then(guid),
        numbering: format!("{:x}", hasher.finish()),
        elements,
    }
}

fn page(offset: u32, limit: Option<u32>) -> Page {
    Page {
        offset: offset as usize,
        limit: limit.map_or(usize::MAX, |limit| limit as usize),
    }
}

fn location(given: ModelLocation) -> Result<Location, Error> {
    let mut location = Location {
        map_from_model: None,
        centre: given.centre.map(DVec3::from),
    };
    if let Some(numbers) = given.map_from_model {
        let columns = numbers[..].try_into().map_err(Error::invalid_request)?;
        location.map_from_model = Some(DAffine3::from_mat4(DMat4::from_cols_array(columns)));
    }
    Ok(location)
}

fn columns(transform: DAffine3) -> Vec<f64> {
    DMat4::from(transform).to_cols_array().into()
}
