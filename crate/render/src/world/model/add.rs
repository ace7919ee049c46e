//! Takes in the batches that the engine sends.

use super::Model;
use crate::world::element::ElementState;
use crate::world::instance::{ElementRange, MeshInstance, StateSlot};
use crate::world::material::{AnnotationKind, FaceSide, RenderMaterial};
use crate::world::mesh::PackedMesh;
use crate::world::resources::DrawingAnchor;
use crate::world::vertex::Topology;
use glam::DAffine3;
use oriel_kernel::Bounds;
use oriel_scene::{Batch, Drawing, Figure, Instance, Material, Role, WireError};
use serde::{Deserialize, Serialize};

/// How far back to look for an equal slot or material. A miss costs a few bytes.
const RECENT: usize = 32;
/// The GPU counts whole metres in 32 bits, so nothing farther from the origin is drawn.
const FARTHEST_M: f64 = 1e9;
/// Adding a batch takes up to this many times its size, and then some.
const ROOM_PER_BATCH_BYTE: usize = 5;
const SPARE_ROOM_BYTES: usize = 8 << 20;

/// Why a batch could not be added.
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
pub enum AddError {
    #[error(
        "there is not enough memory to show all of this model; close other models or tabs and try again"
    )]
    Memory,
    #[error(transparent)]
    Wire(#[from] WireError),
}

/// The model's indices for a stream's own numbers.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct StreamNumbering {
    meshes: Vec<u32>,
    materials: Vec<SidedMaterial>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct SidedMaterial {
    both_sides: u32,
    /// Present where the back has a material of its own.
    front_and_back: Option<[u32; 2]>,
}

impl Model {
    /// Asks for the memory that a batch will need, in a way that can fail. A failed allocation
    /// later on would abort the module, and with it every viewer of the page.
    pub fn check_room(batch_bytes: usize) -> Result<(), AddError> {
        let needed = batch_bytes
            .saturating_mul(ROOM_PER_BATCH_BYTE)
            .saturating_add(SPARE_ROOM_BYTES);
        let mut room = Vec::<u8>::new();
        room.try_reserve_exact(needed)
            .map_err(|_| AddError::Memory)?;
        std::hint::black_box(room);
        Ok(())
    }

    /// Adds the next batch of a stream.
    pub fn add(&mut self, stream: u32, batch: Batch) -> Result<(), AddError> {
        let Batch {
            geometry,
            instances,
            details,
        } = batch;
        reserve(&mut self.meshes, geometry.meshes.len())?;
        reserve(&mut self.instances, instances.len())?;
        reserve(&mut self.slots, instances.len())?;
        reserve(&mut self.ranges, details.elements.len())?;
        for element in &details.elements {
            let index = self.element_index(element.id, element.role);
            self.elements[index as usize].standing = element.standing;
        }
        for layer in details.layers {
            self.layers.entry(layer.id).or_insert(layer);
        }

        let mut numbering = self.take_numbering(stream);
        for mesh in &geometry.meshes {
            let packed = PackedMesh::weld(geometry.view(mesh));
            numbering.meshes.push(self.add_mesh(packed));
        }
        for material in &details.materials {
            numbering.materials.push(self.add_sided_material(material));
        }
        let first_open_range = self.ranges.len();
        let outcome = instances
            .iter()
            .try_for_each(|instance| self.add_from_stream(&numbering, instance, first_open_range));
        self.streams.push((stream, numbering));

        for drawing in details.drawings {
            self.add_drawing(drawing, first_open_range);
        }
        self.lights.extend(details.lights);
        self.resources.add(details.images, details.photometries);
        Ok(outcome?)
    }

    /// Notes that the last batch has come.
    pub fn finish(&mut self) {
        self.is_finished = true;
        self.streams = Vec::new();
    }

    fn take_numbering(&mut self, stream: u32) -> StreamNumbering {
        match self.streams.iter().position(|(known, _)| *known == stream) {
            Some(index) => self.streams.swap_remove(index).1,
            None => StreamNumbering::default(),
        }
    }

    fn add_mesh(&mut self, mesh: PackedMesh) -> u32 {
        self.meshes.push(mesh);
        self.meshes.len() as u32 - 1
    }

    fn add_material(&mut self, material: RenderMaterial) -> u32 {
        self.materials.push(material);
        self.materials.len() as u32 - 1
    }

    fn add_sided_material(&mut self, front: &Material) -> SidedMaterial {
        let mut add = |material, side| self.add_material(RenderMaterial::surface(material, side));
        let both_sides = add(front, FaceSide::Both);
        let front_and_back = front
            .back
            .as_ref()
            .map(|back| [add(front, FaceSide::Front), add(back, FaceSide::Back)]);
        SidedMaterial {
            both_sides,
            front_and_back,
        }
    }

    fn element_index(&mut self, id: u32, role: Role) -> u32 {
        *self.element_by_id.entry(id).or_insert_with(|| {
            self.elements.push(ElementState::new(id, role));
            self.elements.len() as u32 - 1
        })
    }

    fn add_from_stream(
        &mut self,
        numbering: &StreamNumbering,
        instance: &Instance,
        first_open_range: usize,
    ) -> Result<(), WireError> {
        let mesh = numbering.meshes.get(instance.mesh as usize);
        let sided = numbering.materials.get(instance.material as usize);
        let (Some(&mesh), Some(sided)) = (mesh, sided) else {
            return Err(WireError);
        };
        let element = self.element_index(instance.element, Role::Physical);
        // Nobody sees the back of a solid's faces.
        let shows_backs = self.meshes[mesh as usize].topology != Topology::Solid;
        let materials: &[u32] = match &sided.front_and_back {
            Some(front_and_back) if shows_backs => front_and_back,
            _ => &[sided.both_sides],
        };
        for &material in materials {
            let slot = StateSlot {
                element,
                material,
                layer: instance.layer,
            };
            self.add_instance(mesh, instance.transform(), slot, first_open_range);
        }
        Ok(())
    }

    fn add_drawing(&mut self, drawing: Drawing, first_open_range: usize) {
        let anchor = DrawingAnchor {
            element: self.element_index(drawing.element, Role::Annotation),
            layer: drawing.layer,
            model_from_drawing: DAffine3::from_cols_array(&drawing.world_from_local),
        };
        match drawing.figure {
            Figure::Lines { polylines, stroke } => {
                // As in any CAD program, black turns light on a dark background.
                let colour = stroke.colour.filter(|colour| *colour != [0.0; 3]);
                let material = RenderMaterial::annotation(AnnotationKind::Stroke(stroke), colour);
                let mesh = PackedMesh::lines(&polylines);
                self.add_annotation(&anchor, mesh, material, first_open_range);
            }
            Figure::Fill {
                points,
                indices,
                colour,
            } => {
                let material = RenderMaterial::annotation(AnnotationKind::Fill, Some(colour));
                let mesh = PackedMesh::flat(&points, &[], &indices);
                self.add_annotation(&anchor, mesh, material, first_open_range);
            }
            Figure::Text(text) => self.resources.texts.push((anchor, *text)),
        }
    }

    pub(super) fn add_annotation(
        &mut self,
        anchor: &DrawingAnchor,
        mesh: PackedMesh,
        material: RenderMaterial,
        first_open_range: usize,
    ) {
        let slot = StateSlot {
            element: anchor.element,
            material: self.annotation_material_index(material),
            layer: anchor.layer,
        };
        let mesh = self.add_mesh(mesh);
        self.add_instance(mesh, anchor.model_from_drawing, slot, first_open_range);
    }

    fn annotation_material_index(&mut self, material: RenderMaterial) -> u32 {
        for &known in self.annotation_materials.iter().rev().take(RECENT) {
            if self.materials[known as usize] == material {
                return known;
            }
        }
        let index = self.add_material(material);
        self.annotation_materials.push(index);
        index
    }

    /// Ranges before `first_open_range` may be on the GPU already, and so cannot grow.
    fn add_instance(
        &mut self,
        mesh: u32,
        model_from_mesh: DAffine3,
        slot: StateSlot,
        first_open_range: usize,
    ) {
        let world_from_mesh = self.world_from_model * model_from_mesh;
        let mut instance = MeshInstance {
            linear: world_from_mesh.matrix3.as_mat3(),
            translation: world_from_mesh.translation,
            mesh,
            slot: 0,
        };
        let bounds = self.instance_bounds(&instance);
        if self.mesh_of(&instance).indices.is_empty() || !is_within_reach(&bounds) {
            return;
        }
        instance.slot = self.slot_index(slot);
        self.bounds = self.bounds.union(bounds);
        self.range_trees = Default::default();

        let index = self.instances.len() as u32;
        self.instances.push(instance);
        let range_bounds = match self.ranges[first_open_range..].last_mut() {
            Some(range) if range.element == slot.element => {
                range.end_instance = index + 1;
                range.bounds = range.bounds.union(bounds);
                range.bounds
            }
            _ => {
                let element = &mut self.elements[slot.element as usize];
                let earlier = element.last_range.replace(self.ranges.len() as u32);
                self.ranges.push(ElementRange {
                    element: slot.element,
                    first_instance: index,
                    end_instance: index + 1,
                    bounds,
                    earlier,
                });
                bounds
            }
        };
        let breadth_m = self.mesh_of(&instance).breadth().body * instance.scale();
        let element = &mut self.elements[slot.element as usize];
        element.breadth_m = element.breadth_m.max(breadth_m);
        element.size_m = element.size_m.max(range_bounds.size().length() as f32);
    }

    fn slot_index(&mut self, slot: StateSlot) -> u32 {
        for (index, known) in self.slots.iter().enumerate().rev().take(RECENT) {
            if known.element != slot.element {
                break;
            }
            if *known == slot {
                return index as u32;
            }
        }
        self.slots.push(slot);
        self.slots.len() as u32 - 1
    }
}

fn is_within_reach(bounds: &Bounds) -> bool {
    let farthest_m = bounds.min.abs().max(bounds.max.abs()).max_element();
    bounds.size().is_finite() && farthest_m < FARTHEST_M
}

/// Grows a list by a quarter, where `Vec` would double it, since wasm memory never shrinks.
fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Result<(), AddError> {
    if items.capacity() - items.len() >= additional {
        return Ok(());
    }
    items
        .try_reserve_exact(additional.max(items.len() / 4))
        .map_err(|_| AddError::Memory)
}
