//! The triangles that the viewer draws, as binary glTF 2.0 with a node for each element.

mod container;
mod images;
mod materials;
mod meshes;
mod schema;

use crate::{ExportError, Selection};
use container::Container;
use glam::{DAffine3, DMat4, DVec3};
use meshes::Meshes;
use oriel_geometry::stream::{Options, Stream};
use oriel_ifc::{Entity, Problem, class};
use oriel_inspect::label;
use oriel_scene::{Instance, Role};
use rustc_hash::FxHashSet;
use schema::{Extras, Index, Node, add};

/// Readers of glTF work in f32, so a model further out than this is moved to the origin.
const FAR_M: f64 = 10_000.0;

/// Turns IFC's Z up into glTF's Y up.
#[rustfmt::skip]
const Y_UP_FROM_Z_UP: [f64; 16] = [
    1.0, 0.0, 0.0, 0.0,
    0.0, 0.0, -1.0, 0.0,
    0.0, 1.0, 0.0, 0.0,
    0.0, 0.0, 0.0, 1.0,
];

/// One model's share of a GLB file.
pub struct GlbPart<'a> {
    /// The elements. Without ids, spaces and openings are left out.
    pub selection: Selection<'a>,
    /// Takes the model's coordinates to those that all parts share.
    pub shared_from_model: DAffine3,
    /// Gives the file that a texture names.
    pub read_image: &'a mut dyn FnMut(&str) -> Option<Vec<u8>>,
}

/// Gathers the shapes of one model or more into a GLB file.
#[derive(Default)]
pub struct GlbWriter {
    container: Container,
    /// The shared coordinates of the file's origin. The first shape decides them.
    origin: Option<DVec3>,
    /// A node for each model, which is not yet in the document.
    models: Vec<Node>,
    project_name: Option<String>,
}

impl GlbWriter {
    /// Meshes and adds one model's elements, and gives the problems of meshing them.
    pub fn add(&mut self, part: GlbPart) -> Result<Vec<Problem>, ExportError> {
        let Selection { model, name, ids } = part.selection;
        let wanted: Option<FxHashSet<u32>> = ids.map(|ids| ids.iter().copied().collect());
        let mut stream = Stream::new(model, Options::default());
        let mut meshes = Meshes::new(part.read_image);
        let mut children = Vec::new();
        for product in stream.products(model) {
            let is_wanted = match &wanted {
                Some(ids) => ids.contains(&product.id()),
                None => !product.is_opening(),
            };
            if !is_wanted {
                continue;
            }
            let mut batch = stream.batch_of(product);
            meshes.keep(&mut batch);
            let is_space = batch
                .details
                .elements
                .iter()
                .any(|it| it.role == Role::Space);
            if wanted.is_some() || !is_space {
                let shapes = self.shapes(&batch.instances, part.shared_from_model, &mut meshes)?;
                children.extend(self.add_element(product, shapes));
            }
        }
        if self.models.is_empty() {
            self.project_name = model.all(class::IfcProject).next().and_then(|it| it.name());
        }
        self.models.push(Node {
            name: Some(name.into()),
            children,
            ..Node::default()
        });
        Ok(stream.take_problems())
    }

    /// The root holds the elements or, if there are several models, a node for each of those.
    pub fn finish(mut self) -> Result<Vec<u8>, ExportError> {
        let nodes = &mut self.container.document.nodes;
        let children = match &mut self.models[..] {
            [only] => std::mem::take(&mut only.children),
            _ => self.models.into_iter().map(|it| add(nodes, it)).collect(),
        };
        let root = Node {
            name: Some(self.project_name.unwrap_or("Model".into())),
            extras: Some(Extras::Root {
                origin: self.origin.unwrap_or_default().into(),
            }),
            mesh: None,
            matrix: Some(Box::new(Y_UP_FROM_Z_UP)),
            children,
        };
        let root = add(nodes, root);
        self.container.finish(root)
    }

    /// A node for each instance that has triangles.
    fn shapes(
        &mut self,
        instances: &[Instance],
        shared_from_model: DAffine3,
        meshes: &mut Meshes,
    ) -> Result<Vec<Node>, ExportError> {
        let mut nodes = Vec::new();
        for instance in instances {
            let mut transform = shared_from_model * instance.transform();
            let Some(mesh) = meshes.write(instance, &mut transform.matrix3, &mut self.container)?
            else {
                continue;
            };
            transform.translation -= *self
                .origin
                .get_or_insert(origin_near(transform.translation));
            let mut node = Node {
                mesh: Some(mesh),
                ..Node::default()
            };
            if transform != DAffine3::IDENTITY {
                node.matrix = Some(Box::new(DMat4::from(transform).to_cols_array()));
            }
            nodes.push(node);
        }
        Ok(nodes)
    }

    /// An element with one shape is that shape's node.
    fn add_element(&mut self, product: Entity, mut shapes: Vec<Node>) -> Option<Index> {
        let nodes = &mut self.container.document.nodes;
        let mut node = if shapes.len() > 1 {
            Node {
                children: shapes.into_iter().map(|it| add(nodes, it)).collect(),
                ..Node::default()
            }
        } else {
            shapes.pop()?
        };
        node.name = Some(label(product));
        node.extras = Some(Extras::Element(product.into()));
        Some(add(nodes, node))
    }
}

fn origin_near(point: DVec3) -> DVec3 {
    if point.length() > FAR_M {
        point.round()
    } else {
        DVec3::ZERO
    }
}
