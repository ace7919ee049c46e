//! One model's geometry, kept for picking and cutting, and to fill any GPU from.

use super::mesh::{PackedMesh, Topology};
use super::paint::{Mark, Paint, Side};
use super::resources::Resources;
use super::state::ElementState;
use crate::Bounds;
use glam::{DAffine3, DVec3, Mat3};
use oriel_scene::{Batch, Drawing, Figure, Instance, Layer, Light, Material, Role, WireError};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Debug, thiserror::Error, PartialEq, Eq)]
pub enum AddError {
    #[error(
        "there is not enough memory to show all of this model; close other models or tabs and try again"
    )]
    Memory,
    #[error(transparent)]
    Wire(#[from] WireError),
}

#[derive(Default)]
pub struct Model {
    pub(crate) meshes: Vec<PackedMesh>,
    pub(crate) paints: Vec<Paint>,
    pub(crate) elements: Vec<ElementState>,
    pub(crate) slots: Vec<Slot>,
    pub(crate) parts: Vec<Part>,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) lights: Vec<Light>,
    pub(crate) layers: BTreeMap<u32, Layer>,
    pub(crate) resources: Resources,
    pub(crate) bounds: Bounds,
    pub(crate) world_from_model: DAffine3,
    /// Counts the changes to what has been added, other than to where it is.
    pub(crate) state_version: u32,
    pub is_hidden: bool,
    pub(crate) is_finished: bool,
    pub(super) element_by_id: FxHashMap<u32, u32>,
    streams: FxHashMap<u32, Stream>,
    /// The latest paints of annotations, which come with each drawing and not by number.
    mark_paints: Vec<u32>,
}

/// One mesh in one place.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub linear: Mat3,
    pub translation: DVec3,
    pub mesh: u32,
    pub slot: u32,
}

impl Part {
    /// The most that it stretches any of its mesh's axes.
    pub fn scale(&self) -> f32 {
        let Mat3 {
            x_axis,
            y_axis,
            z_axis,
        } = self.linear;
        x_axis
            .length_squared()
            .max(y_axis.length_squared())
            .max(z_axis.length_squared())
            .sqrt()
    }

    pub fn world_from_mesh(&self) -> DAffine3 {
        DAffine3::from_mat3_translation(self.linear.as_dmat3(), self.translation)
    }
}

/// All of an element that is in one paint and on one layer. It has one texel of state on the GPU.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Slot {
    pub element: u32,
    pub paint: u32,
    pub layer: u32,
}

/// Adjacent parts of one element.
pub(crate) struct Piece {
    pub element: u32,
    pub parts: Range<u32>,
    pub bounds: Bounds,
}

/// What a stream's own numbers stand for.
#[derive(Default)]
struct Stream {
    meshes: Vec<u32>,
    /// The paint for both sides, and those for each where they differ.
    paints: Vec<(u32, Option<[u32; 2]>)>,
}

/// How far back to look for an equal slot or paint. A miss costs a few bytes.
const RECENT: usize = 32;

impl Model {
    /// A failed allocation would abort the page's only instance, so this asks for a batch's room in a way that can fail.
    pub fn check_room(batch_bytes: usize) -> Result<(), AddError> {
        let mut room = Vec::<u8>::new();
        room.try_reserve_exact(batch_bytes.saturating_mul(5).saturating_add(8 << 20))
            .map_err(|_| AddError::Memory)?;
        std::hint::black_box(room);
        Ok(())
    }

    pub fn add_bytes(&mut self, stream: u32, bytes: &[u8]) -> Result<(), AddError> {
        self.add(stream, Batch::from_bytes(bytes)?)
    }

    pub fn add(&mut self, stream_number: u32, batch: Batch) -> Result<(), AddError> {
        let Batch {
            geometry,
            instances,
            details,
        } = batch;
        reserve(&mut self.meshes, geometry.meshes.len())?;
        reserve(&mut self.parts, instances.len())?;
        reserve(&mut self.slots, instances.len())?;
        reserve(&mut self.pieces, details.elements.len())?;
        let mut stream = self.streams.remove(&stream_number).unwrap_or_default();
        stream.meshes.extend(
            geometry
                .meshes
                .iter()
                .map(|mesh| self.add_mesh(PackedMesh::weld(geometry.view(mesh)))),
        );
        stream.paints.extend(
            details
                .materials
                .iter()
                .map(|material| self.add_material(material)),
        );
        for element in &details.elements {
            self.element_index(element.id, element.role);
        }
        for layer in details.layers {
            self.layers.entry(layer.id).or_insert(layer);
        }
        let first_piece = self.pieces.len();
        let placed = instances
            .iter()
            .try_for_each(|instance| self.add_instance(&stream, instance, first_piece));
        self.streams.insert(stream_number, stream);
        details
            .drawings
            .into_iter()
            .for_each(|drawing| self.add_drawing(drawing, first_piece));
        self.lights.extend(details.lights);
        self.resources.add(details.images, details.photometries);
        placed.ok_or(AddError::Wire(WireError))
    }

    pub fn finish(&mut self) {
        self.is_finished = true;
        self.streams = FxHashMap::default();
    }

    pub(crate) fn parts_of(&self, piece: &Piece) -> &[Part] {
        &self.parts[piece.parts.start as usize..piece.parts.end as usize]
    }

    pub(crate) fn mesh_of(&self, part: &Part) -> &PackedMesh {
        &self.meshes[part.mesh as usize]
    }

    pub(crate) fn paint_of(&self, part: &Part) -> &Paint {
        &self.paints[self.slots[part.slot as usize].paint as usize]
    }

    /// The parts that make up a body, each once.
    pub(crate) fn body_of<'a>(&'a self, piece: &Piece) -> impl Iterator<Item = &'a Part> + use<'a> {
        let is_body = |paint: &Paint| paint.mark.is_none() && paint.side != Side::Back;
        self.parts_of(piece)
            .iter()
            .filter(move |part| is_body(self.paint_of(part)))
    }

    pub(super) fn move_to(&mut self, world_from_model: DAffine3) {
        let change = world_from_model * self.world_from_model.inverse();
        self.world_from_model = world_from_model;
        for part in &mut self.parts {
            let moved = change * part.world_from_mesh();
            (part.linear, part.translation) = (moved.matrix3.as_mat3(), moved.translation);
        }
        self.bounds = Bounds::EMPTY;
        for index in 0..self.pieces.len() {
            let parts = self.parts_of(&self.pieces[index]).iter();
            let bounds = parts
                .map(|part| self.part_bounds(part))
                .fold(Bounds::EMPTY, Bounds::union);
            self.pieces[index].bounds = bounds;
            self.bounds = self.bounds.union(bounds);
        }
    }

    pub(crate) fn part_bounds(&self, part: &Part) -> Bounds {
        self.mesh_of(part)
            .bounds()
            .transformed(&part.world_from_mesh())
    }

    pub(super) fn add_mesh(&mut self, mesh: PackedMesh) -> u32 {
        self.meshes.push(mesh);
        self.meshes.len() as u32 - 1
    }

    fn add_paint(&mut self, paint: Paint) -> u32 {
        self.paints.push(paint);
        self.paints.len() as u32 - 1
    }

    fn add_material(&mut self, front: &Material) -> (u32, Option<[u32; 2]>) {
        let mut add = |material, side| self.add_paint(Paint::surface(material, side));
        (
            add(front, Side::Both),
            front
                .back
                .as_ref()
                .map(|back| [add(front, Side::Front), add(back, Side::Back)]),
        )
    }

    fn element_index(&mut self, id: u32, role: Role) -> u32 {
        *self.element_by_id.entry(id).or_insert_with(|| {
            self.elements.push(ElementState::new(id, role));
            self.elements.len() as u32 - 1
        })
    }

    fn add_instance(
        &mut self,
        stream: &Stream,
        instance: &Instance,
        first_piece: usize,
    ) -> Option<()> {
        let mesh = *stream.meshes.get(instance.mesh as usize)?;
        let (both, sides) = *stream.paints.get(instance.material as usize)?;
        let element = self.element_index(instance.element, Role::Physical);
        // Nobody sees the back of a solid's faces.
        let sides = sides.filter(|_| self.meshes[mesh as usize].topology != Topology::Solid);
        for &paint in sides.as_ref().map_or(&[both][..], |sides| sides) {
            self.add_part(
                mesh,
                instance.transform(),
                Slot {
                    element,
                    paint,
                    layer: instance.layer,
                },
                first_piece,
            );
        }
        Some(())
    }

    fn add_drawing(&mut self, drawing: Drawing, first_piece: usize) {
        let element = self.element_index(drawing.element, Role::Annotation);
        let site = Site {
            element,
            layer: drawing.layer,
            transform: DAffine3::from_cols_array(&drawing.world_from_local),
        };
        match drawing.figure {
            Figure::Lines { polylines, stroke } => {
                // As in any CAD program, black turns light on a dark background.
                let colour = stroke.colour.filter(|colour| *colour != [0.0; 3]);
                let paint = Paint::annotation(Mark::Stroke(stroke), colour);
                self.add_mark(&site, PackedMesh::lines(&polylines), paint, first_piece);
            }
            Figure::Fill {
                points,
                indices,
                colour,
            } => {
                let paint = Paint::annotation(Mark::Fill, Some(colour));
                self.add_mark(
                    &site,
                    PackedMesh::flat(&points, &[], &indices),
                    paint,
                    first_piece,
                );
            }
            Figure::Text(text) => self.resources.texts.push((site, *text)),
        }
    }

    pub(super) fn add_mark(
        &mut self,
        site: &Site,
        mesh: PackedMesh,
        paint: Paint,
        first_piece: usize,
    ) {
        let known = self
            .mark_paints
            .iter()
            .rev()
            .take(RECENT)
            .find(|&&known| self.paints[known as usize] == paint);
        let paint = known.copied().unwrap_or_else(|| {
            self.mark_paints.push(self.paints.len() as u32);
            self.add_paint(paint)
        });
        let mesh = self.add_mesh(mesh);
        self.add_part(
            mesh,
            site.transform,
            Slot {
                element: site.element,
                paint,
                layer: site.layer,
            },
            first_piece,
        );
    }

    /// Pieces before `first_piece` may be on the GPU already, and so cannot grow.
    fn add_part(&mut self, mesh: u32, model_from_mesh: DAffine3, slot: Slot, first_piece: usize) {
        let transform = self.world_from_model * model_from_mesh;
        let recent = self
            .slots
            .iter()
            .zip(0..self.slots.len())
            .rev()
            .take(RECENT);
        let known = recent
            .take_while(|(other, _)| other.element == slot.element)
            .find(|(other, _)| **other == slot);
        let slot_index = known.map_or(self.slots.len(), |(_, index)| index) as u32;
        let part = Part {
            linear: transform.matrix3.as_mat3(),
            translation: transform.translation,
            mesh,
            slot: slot_index,
        };
        let bounds = self.part_bounds(&part);
        if self.mesh_of(&part).indices.len() == 0
            || !bounds.size().is_finite()
            || !within_reach(&bounds)
        {
            return;
        }
        if slot_index as usize == self.slots.len() {
            self.slots.push(slot);
        }
        let number = self.parts.len() as u32;
        self.parts.push(part);
        self.bounds = self.bounds.union(bounds);
        if self.pieces[first_piece..]
            .last()
            .is_none_or(|piece| piece.element != slot.element)
        {
            self.pieces.push(Piece {
                element: slot.element,
                parts: number..number,
                bounds,
            });
        }
        if let Some(piece) = self.pieces.last_mut() {
            (piece.parts.end, piece.bounds) = (number + 1, piece.bounds.union(bounds));
            let element = &mut self.elements[slot.element as usize];
            element.size_m = element.size_m.max(piece.bounds.size().length() as f32);
        }
    }
}

/// Where a drawing goes.
#[derive(Clone, Copy)]
pub(crate) struct Site {
    pub element: u32,
    pub layer: u32,
    pub transform: DAffine3,
}

/// The GPU counts whole metres in 32 bits.
fn within_reach(bounds: &Bounds) -> bool {
    bounds.min.abs().max(bounds.max.abs()).max_element() < 1e9
}

/// Grows by a quarter and not by half, since wasm memory never shrinks.
fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Result<(), AddError> {
    if items.capacity() - items.len() >= additional {
        return Ok(());
    }
    items
        .try_reserve_exact(additional.max(items.len() / 4))
        .map_err(|_| AddError::Memory)
}
