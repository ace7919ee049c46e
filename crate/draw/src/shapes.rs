//! The meshes of one model, which are kept from one drawing to the next.

use crate::edges::MeshEdges;
use crate::message::DrawError;
use glam::{DAffine3, DVec3, Vec3};
use oriel_coordinate::Progress;
use oriel_geometry::MaterialFills;
use oriel_geometry::stream::{MeshStore, Options, ShapeReader, Stream};
use oriel_ifc::{Model, Severity};
use oriel_kernel::Bounds;
use oriel_scene::{Drawing, Element, Instance, Layer, Material, MeshView, Role, Standing};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{OnceCell, RefCell};

/// A report of progress may cross into JavaScript, so it is made once for so many elements.
pub(crate) const ELEMENTS_PER_REPORT: usize = 64;

/// A model to draw.
pub struct Source<'a> {
    /// Its records.
    pub model: &'a Model,
    /// What the title block calls it.
    pub name: &'a str,
    /// Takes its coordinates to those of the drawing.
    pub shared_from_model: DAffine3,
    /// Its meshes.
    pub shapes: &'a Shapes,
}

/// The meshes of all the elements of one model.
pub struct Shapes {
    pub(crate) elements: Vec<Shape>,
    /// The ids of the elements of which some or all could not be meshed.
    pub(crate) incomplete: FxHashSet<u32>,
    pub(crate) fills: MaterialFills,
    /// It goes on to read what only some drawings need, such as the swings of doors.
    pub(crate) stream: RefCell<Stream>,
    store: MeshStore,
    meshes: Vec<MeshFacts>,
    looks: Vec<Material>,
}

/// What is drawn of one element, in the model's coordinates.
pub(crate) struct Shape {
    pub element: Element,
    pub instances: Vec<Instance>,
    pub drawings: Vec<Drawing>,
}

struct MeshFacts {
    bounds: Bounds,
    edges: OnceCell<MeshEdges>,
}

impl Shapes {
    /// Meshes a model, without what is on some presentation layers. By default those are the ones
    /// that the file turns off.
    pub fn new(
        model: &Model,
        hidden_layers: Option<&[u32]>,
        progress: Progress,
    ) -> Result<Self, DrawError> {
        let options = Options {
            openings: false,
            ..Options::default()
        };
        let mut stream = Stream::new(model, options);
        let mut store = MeshStore::default();
        let (mut elements, mut meshes, mut looks) = (Vec::new(), Vec::new(), Vec::new());
        let mut incomplete = FxHashSet::default();
        let mut layers_off: FxHashSet<u32> = hidden_layers.into_iter().flatten().copied().collect();
        let mut has_symbols = false;
        let products = stream.products(model);
        for (index, &product) in products.iter().enumerate() {
            if index.is_multiple_of(ELEMENTS_PER_REPORT)
                && progress(index as f64 / products.len() as f64).is_break()
            {
                return Err(DrawError::Cancelled);
            }
            let mut batch = stream.batch_of(product);
            for mesh in &batch.geometry.meshes {
                let positions = batch.geometry.view(mesh).positions;
                meshes.push(MeshFacts {
                    bounds: positions.iter().map(widened).collect(),
                    edges: OnceCell::new(),
                });
            }
            if !batch.geometry.meshes.is_empty() {
                store.keep(&mut batch);
            }
            let problems = stream.take_problems();
            if problems.iter().any(|it| it.severity == Severity::Error) {
                incomplete.insert(product.id());
            }
            let mut details = batch.details;
            looks.append(&mut details.materials);
            has_symbols |= details.layers.iter().any(|it| it.id == Layer::SYMBOLS);
            if hidden_layers.is_none() {
                let layers = details.layers.iter();
                layers_off.extend(layers.filter(|it| !it.visible).map(|it| it.id));
            }
            batch.instances.retain(|it| !layers_off.contains(&it.layer));
            batch.instances.shrink_to_fit();
            details
                .drawings
                .retain(|it| !layers_off.contains(&it.layer));
            if let Some(&element) = details.elements.first() {
                elements.push(Shape {
                    element,
                    instances: batch.instances,
                    drawings: details.drawings,
                });
            }
        }
        if has_symbols {
            let mut symbols = ShapeReader::new(model).symbols(model).drawings;
            symbols.retain(|it| !layers_off.contains(&it.layer));
            add_symbols(&mut elements, symbols);
        }
        Ok(Self {
            elements,
            incomplete,
            fills: MaterialFills::new(model),
            stream: RefCell::new(stream),
            store,
            meshes,
            looks,
        })
    }

    pub(crate) fn mesh(&self, instance: &Instance) -> MeshView<'_> {
        let mesh = self.store.mesh(instance);
        mesh.expect("every mesh of the stream is kept")
    }

    pub(crate) fn edges(&self, instance: &Instance) -> &MeshEdges {
        let facts = &self.meshes[instance.mesh as usize];
        facts
            .edges
            .get_or_init(|| MeshEdges::of(self.mesh(instance)))
    }

    pub(crate) fn look(&self, instance: &Instance) -> Option<&Material> {
        self.looks.get(instance.material as usize)
    }

    /// A box around an instance in some frame. It is loose if the mesh is turned.
    pub(crate) fn bounds(&self, instance: &Instance, frame_from_model: &DAffine3) -> Bounds {
        let own = self.meshes[instance.mesh as usize].bounds;
        own.transformed(&(*frame_from_model * instance.transform()))
    }

    /// An instance's vertices in some frame.
    pub(crate) fn points(&self, instance: &Instance, frame_from_model: &DAffine3) -> Vec<DVec3> {
        let frame_from_mesh = *frame_from_model * instance.transform();
        let positions = self.mesh(instance).positions.iter();
        positions
            .map(|position| frame_from_mesh.transform_point3(widened(position)))
            .collect()
    }
}

/// Gives each predefined symbol, which a stream leaves out, to its element.
fn add_symbols(elements: &mut Vec<Shape>, symbols: Vec<Drawing>) {
    let ids = elements.iter().map(|shape| shape.element.id);
    let mut positions: FxHashMap<_, _> = ids.zip(0..).collect();
    for symbol in symbols {
        let position = *positions.entry(symbol.element).or_insert(elements.len());
        if position == elements.len() {
            elements.push(Shape {
                element: Element {
                    id: symbol.element,
                    role: Role::Annotation,
                    standing: Standing::Fabric,
                },
                instances: Vec::new(),
                drawings: Vec::new(),
            });
        }
        elements[position].drawings.push(symbol);
    }
}

pub(crate) fn widened(position: &[f32; 3]) -> DVec3 {
    Vec3::from(*position).as_dvec3()
}
