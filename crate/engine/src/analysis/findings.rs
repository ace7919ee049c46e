//! Turns what a tool has found into BCF topics, each with a viewpoint and a snapshot that show it.

use crate::engine::{Engine, ModelId};
use crate::error::Error;
use crate::host::Host;
use glam::{DAffine3, DVec3};
use oriel_bcf::{
    Bcf, Coloring, ColouredTriangle, Component, Components, ModelFile, Topic, Version, Viewpoint,
    Visibility,
};
use oriel_geometry::stream::{self, MeshStore, Stream};
use oriel_ifc::{Entity, Message, attr, class};
use oriel_inspect::ElementKey;
use rustc_hash::FxHashMap;
use serde::Serialize;
use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

/// Each topic has a snapshot, so more would make a file that no tool opens.
const MAX_TOPICS: usize = 2000;
/// A snapshot leaves out the elements that come after this many triangles.
const MAX_TRIANGLES: usize = 500_000;

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum FindingsError {
    #[error("A BCF file can take {limit} findings, but there are {count}. Choose fewer.")]
    TooManyFindings { count: usize, limit: usize },
}

/// A clash, a failure or a difference, to tell a model's author of.
#[derive(Clone, Debug)]
pub struct Finding {
    /// One line.
    pub title: String,
    /// What was wanted and what was found.
    pub description: String,
    /// The topic's type, such as `Clash` or `Issue`.
    pub topic_type: &'static str,
    /// What the viewpoint isolates, colours and frames.
    pub elements: Vec<FindingElement>,
    /// The place to look at, in the coordinates of the first model.
    pub point: Option<DVec3>,
}

/// An element that a finding is about.
#[derive(Clone, Copy, Debug)]
pub struct FindingElement {
    /// Its model.
    pub model: ModelId,
    /// Its record.
    pub id: u32,
    /// sRGB.
    pub colour: [u8; 3],
}

impl Engine {
    /// Writes findings as a BCF file. The cameras are in the coordinates of the first of `models`.
    /// The same finding gets the same GUID each time, so that other tools merge it.
    pub fn findings_bcf(
        &self,
        models: &[ModelId],
        findings: &[Finding],
        host: &mut dyn Host,
    ) -> Result<Vec<u8>, Error> {
        if findings.len() > MAX_TOPICS {
            let error = FindingsError::TooManyFindings {
                count: findings.len(),
                limit: MAX_TOPICS,
            };
            return Err(Error {
                reason: "limit",
                text: Message::new(&error),
            });
        }
        let mut stage = Stage {
            engine: self,
            reference: models.first().copied().unwrap_or_default(),
            meshers: FxHashMap::default(),
        };
        let model_files: Result<Vec<_>, _> = models.iter().map(|&id| self.model_file(id)).collect();
        let common = Topic {
            status: Some("Open".into()),
            creation_date: host.now(),
            creation_author: Some("Oriel".into()),
            models: model_files?,
            ..Topic::default()
        };
        let mut bcf = Bcf::default();
        for (index, finding) in findings.iter().enumerate() {
            if host.step(index as f64 / findings.len() as f64).is_break() {
                return Err(Error::cancelled());
            }
            let mut viewpoint = stage.viewpoint(finding)?;
            let guids = viewpoint
                .all_components()
                .into_iter()
                .filter_map(|it| it.ifc_guid.as_deref());
            let identity = format!("{} {}", finding.title, guids.collect::<String>());
            viewpoint.guid = Some(oriel_bcf::guid_from(&format!(
                "{identity} {}",
                finding.description
            )));
            bcf.topics.push(Topic {
                guid: oriel_bcf::guid_from(&identity),
                title: finding.title.clone(),
                description: Some(finding.description.clone()),
                topic_type: Some(finding.topic_type.into()),
                viewpoints: vec![viewpoint],
                ..common.clone()
            });
        }
        Ok(oriel_bcf::write(&bcf, Version::V2_1)?.bytes)
    }

    fn model_file(&self, id: ModelId) -> Result<ModelFile, Error> {
        let model = self.model(id)?;
        let project = model.ifc().all(class::IfcProject).next();
        Ok(ModelFile {
            // The command names a model by its path, which is nobody else's business.
            name: model.name().rsplit(['/', '\\']).next().map(String::from),
            ifc_project: project.and_then(|project| project.words(attr::GlobalId)),
            ..ModelFile::default()
        })
    }
}

/// Meshes the elements of findings, in the coordinates of one model.
struct Stage<'e> {
    engine: &'e Engine,
    reference: ModelId,
    meshers: FxHashMap<ModelId, Mesher>,
}

struct Mesher {
    stream: Stream,
    meshes: MeshStore,
    reference_from_model: DAffine3,
}

impl Stage<'_> {
    /// It shows the finding's elements alone, so that nothing can stand in front of them.
    fn viewpoint(&mut self, finding: &Finding) -> Result<Viewpoint, Error> {
        let mut listed = Vec::new();
        let mut by_colour: BTreeMap<[u8; 3], Vec<Component>> = BTreeMap::new();
        let mut triangles = Vec::new();
        for element in &finding.elements {
            let model = self.engine.model(element.model)?;
            let Some(entity) = model.ifc().get(element.id) else {
                continue;
            };
            if let Some(guid) = entity.words(attr::GlobalId) {
                let component = Component {
                    ifc_guid: Some(guid),
                    ..Component::default()
                };
                by_colour
                    .entry(element.colour)
                    .or_default()
                    .push(component.clone());
                listed.push(component);
            }
            if !entity.is(class::IfcProduct) || triangles.len() > MAX_TRIANGLES {
                continue;
            }
            let parts = model.expand(&[ElementKey(element.id.to_string())], true);
            for part in parts.into_iter().filter_map(|id| model.ifc().get(id)) {
                self.mesher(element.model)?
                    .add(part, element.colour, &mut triangles);
            }
        }
        let (perspective_camera, snapshot) = oriel_bcf::picture(&triangles, finding.point).unzip();
        // A viewer paints a selection in one colour, which would hide what the colours tell apart.
        let selection = if by_colour.len() == 1 {
            listed.clone()
        } else {
            Vec::new()
        };
        let coloring = by_colour
            .into_iter()
            .map(|([red, green, blue], components)| Coloring {
                color: format!("{red:02X}{green:02X}{blue:02X}"),
                components,
            });
        let visibility = snapshot.is_some().then_some(Visibility {
            default_visibility: false,
            exceptions: listed,
            view_setup_hints: None,
        });
        Ok(Viewpoint {
            perspective_camera,
            snapshot,
            components: Some(Components {
                selection,
                coloring: coloring.collect(),
                visibility,
            }),
            ..Viewpoint::default()
        })
    }

    fn mesher(&mut self, id: ModelId) -> Result<&mut Mesher, Error> {
        Ok(match self.meshers.entry(id) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(Mesher {
                stream: Stream::new(self.engine.model(id)?.ifc(), stream::Options::default()),
                meshes: MeshStore::default(),
                reference_from_model: self.engine.alignment(id, self.reference)?,
            }),
        })
    }
}

impl Mesher {
    fn add(&mut self, product: Entity, colour: [u8; 3], triangles: &mut Vec<ColouredTriangle>) {
        let mut batch = self.stream.batch_of(product);
        self.meshes.keep(&mut batch);
        for instance in &batch.instances {
            let Some(mesh) = self.meshes.mesh(instance) else {
                continue;
            };
            if triangles.len() > MAX_TRIANGLES {
                return;
            }
            let placement = self.reference_from_model * instance.transform();
            let corner = |index: u32| {
                placement.transform_point3(mesh.positions[index as usize].map(f64::from).into())
            };
            let (faces, _) = mesh.indices.as_chunks::<3>();
            triangles.extend(faces.iter().map(|face| ColouredTriangle {
                corners: face.map(corner),
                colour,
            }));
        }
    }
}
