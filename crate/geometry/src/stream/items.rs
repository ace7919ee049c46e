//! Walks a representation's items, through its maps, and places each one's meshes.

use super::Stream;
use super::context::{Context, Encountered};
use super::meshes::{ItemKey, MIRROR, MeshedItem};
use super::solids::{POINTS_PER_ITEM, mapping};
use crate::annotation::Pen;
use crate::outcome::Outcome;
use crate::shape::{Clipping, has_faces, is_meant_to_be_closed};
use glam::DAffine3;
use oriel_ifc::{Attr, Cause, Entity, Fault, Flaw, Limit, Severity, attr, class};
use oriel_kernel::Polyhedron;
use oriel_kernel::tolerance::{MAX_COORDINATE_M, MAX_TRIANGLES};
use oriel_scene::{Instance, MaterialId, MeshId};
use std::rc::Rc;
use xxhash_rust::xxh3::xxh3_128;

/// The attribute that holds the items of a group. IFC2X3 puts annotation occurrences and surfaces
/// in a representation, in place of the items that they hold.
pub(super) fn members(item: Entity) -> Option<Attr> {
    item.lineage().iter().find_map(|&class| match class {
        class::IfcGeometricSet => Some(attr::Elements),
        class::IfcStyledItem | class::IfcAnnotationSurface => Some(attr::Item),
        class::IfcDraughtingCallout => Some(attr::Contents),
        _ => None,
    })
}

impl Stream {
    /// Draws a representation, a type's map of one, or a bare item.
    pub(super) fn add_shape(&mut self, shape: Entity, context: &Context) -> Encountered {
        let shape = shape.entity(attr::MappedRepresentation).unwrap_or(shape);
        if shape.is(class::IfcRepresentation) {
            self.add_items(shape, attr::Items, context)
        } else {
            self.add_item(Ok(shape), context)
        }
    }

    fn add_items(&mut self, owner: Entity, name: Attr, context: &Context) -> Encountered {
        let mut context = self.context_within(owner, context);
        context.inherited.representation.get_or_insert(owner);
        let mut encountered = Encountered::default();
        for item in owner.entities(name) {
            if let Err(fault) = self.lowering.spend(owner, POINTS_PER_ITEM) {
                self.lowering.warn(Outcome::ElementCutShort, fault);
                break;
            }
            encountered |= self.add_item(item, &context);
        }
        encountered
    }

    /// Draws an item, or reports why it cannot be drawn.
    fn add_item(&mut self, item: Result<Entity, Fault>, context: &Context) -> Encountered {
        match item.and_then(|item| self.try_item(item, context)) {
            Ok(encountered) => encountered,
            Err(fault) => {
                self.report(
                    Severity::Error,
                    context.element.id(),
                    Outcome::ShapeNotDrawn,
                    fault,
                );
                Encountered {
                    has_fault: true,
                    ..Encountered::default()
                }
            }
        }
    }

    fn try_item(&mut self, item: Entity, context: &Context) -> Result<Encountered, Fault> {
        let context = &self.context_within(item, context);
        if has_faces(item) {
            return self.add_faces(item, context);
        } else if item.class() == Some(class::IfcMappedItem) || members(item).is_some() {
            return self.add_group(item, context);
        } else if Pen::can_draw(item) {
            self.pen(context).draw(item)?;
        } else if !item.is(class::IfcLightSource) {
            self.add_lines(item, context)?;
        }
        Ok(Encountered::default())
    }

    /// The context with the layer and the shape aspect of an item or a representation, where it has
    /// its own.
    fn context_within<'a>(&mut self, owner: Entity, context: &Context<'a>) -> Context<'a> {
        let styles = &mut self.lowering.styles;
        let mut within = *context;
        if let Some(layer) = styles.layer_of(owner) {
            within.inherited.layer = layer;
        }
        if let Some(constituent) = styles.of_aspect(owner, context.element) {
            within.constituent = Some(constituent);
        }
        within
    }

    /// Draws a mapped item, or one that has [`members`].
    fn add_group(&mut self, group: Entity, context: &Context) -> Result<Encountered, Fault> {
        let mut inner = *context;
        inner.material = self.lowering.styles.of_item(group).or(context.material);
        if self.lowering.styles.assigned_to(group).next().is_some() {
            inner.inherited.styled_group = Some(group);
        }
        let mut owner = group;
        if group.class() == Some(class::IfcMappedItem) {
            let (representation, transform) = mapping(group)?;
            inner.object_from_item *= transform;
            inner.is_mapped = true;
            owner = representation;
        }
        self.lowering.descend(group, 1)?;
        let encountered = self.add_items(owner, members(group).unwrap_or(attr::Items), &inner);
        self.lowering.ascend(1);
        Ok(encountered)
    }

    fn add_faces(&mut self, item: Entity, context: &Context) -> Result<Encountered, Fault> {
        let meshed = self.meshed(item, context)?;
        let parts = &meshed.shape.parts;
        self.triangle_count += parts.iter().map(|part| part.triangle_count).sum::<usize>();
        if self.triangle_count > MAX_TRIANGLES {
            return Err(context.element.fault(Cause::Limit(Limit::Triangles)));
        }
        let world_from_mesh = (context.world_from_item() * meshed.item_from_mesh).to_cols_array();
        if !world_from_mesh
            .iter()
            .all(|value| value.abs() < MAX_COORDINATE_M)
        {
            return Err(item.fault(Cause::Limit(Limit::Distance)));
        }
        if let Some((outcome, fault)) = meshed.warning {
            self.lowering.warn(outcome, fault);
        }
        if parts
            .first()
            .is_some_and(|first| self.is_first_use(first.mesh, &world_from_mesh))
        {
            for part in parts.iter() {
                let material = match part.tag {
                    Polyhedron::UNTAGGED => self.material_or_inherited(meshed.material, context),
                    of_faces => of_faces,
                };
                self.batch.instances.push(Instance {
                    world_from_mesh,
                    element: context.element.id(),
                    mesh: part.mesh,
                    material,
                    layer: context.inherited.layer,
                });
            }
        }
        Ok(Encountered {
            has_faces: true,
            has_clipped_away: meshed.is_clipped_away,
            has_fault: false,
        })
    }

    /// False if the current element already has this mesh in this place, as it has when an item is
    /// listed twice.
    fn is_first_use(&mut self, mesh: MeshId, world_from_mesh: &[f64; 12]) -> bool {
        let bytes = bytemuck::bytes_of(world_from_mesh);
        self.mesh_uses.insert(xxh3_128(bytes) ^ u128::from(mesh))
    }

    fn material_or_inherited(&mut self, own: Option<MaterialId>, context: &Context) -> MaterialId {
        match own.or(context.material).or(context.constituent) {
            Some(material) => material,
            None => self
                .lowering
                .styles
                .of_element(context.element, context.inherited.layer),
        }
    }

    /// An item's meshes. Those of a mapped item that nothing changes are made once.
    fn meshed(&mut self, item: Entity, context: &Context) -> Result<Rc<MeshedItem>, Fault> {
        let key = ItemKey {
            id: item.id(),
            is_mirrored: context.object_from_item.matrix3.determinant() < 0.0,
            textured: self.textured_material(item, context),
        };
        let is_shared = context.is_mapped
            && context.openings.is_empty()
            && context.clipping == Clipping::AsWritten;
        if is_shared && let Some(known) = self.meshes.by_item.get(&key) {
            return Ok(known.clone());
        }
        let meshed = Rc::new(self.mesh_item(item, key, context)?);
        if is_shared && self.lowering.is_within_budgets() {
            self.meshes.by_item.insert(key, meshed.clone());
        }
        Ok(meshed)
    }

    /// The item's material here, if it has a texture that needs coordinates.
    fn textured_material(&mut self, item: Entity, context: &Context) -> Option<MaterialId> {
        if !self.lowering.styles.has_textures() {
            return None;
        }
        let own = self.lowering.styles.of_item(item);
        let material = self.material_or_inherited(own, context);
        self.lowering
            .styles
            .needs_coordinates(material)
            .then_some(material)
    }

    fn mesh_item(
        &mut self,
        item: Entity,
        key: ItemKey,
        context: &Context,
    ) -> Result<MeshedItem, Fault> {
        let mut solid = self.lowering.solid(item, context.clipping)?;
        self.cut(item, &mut solid, context);
        let styles = &self.lowering.styles;
        if styles.has_textures() {
            styles.project(
                &mut solid.shape,
                &solid.placement,
                key.textured,
                item.scale().metres,
            );
        }
        // Instances never mirror, so a mirrored use gets a mirrored mesh.
        if key.is_mirrored != (solid.placement.matrix3.determinant() < 0.0) {
            solid.shape.transform(&MIRROR);
            solid.placement *= MIRROR;
        }
        let shape = self.meshes.add(
            &solid.shape,
            &mut self.batch.geometry,
            &self.lowering.budget,
        );
        let warning = match self.lowering.within_budget(item, shape.is_closed) {
            Err(fault) => Some((Outcome::FaceLeftOut, fault)),
            Ok(false) if is_meant_to_be_closed(item) => Some((
                Outcome::SolidDrawnOpen,
                item.fault(Cause::Invalid(Flaw::FacesDoNotClose)),
            )),
            Ok(_) => None,
        };
        Ok(MeshedItem {
            item_from_mesh: solid.placement * DAffine3::from_translation(shape.origin),
            shape,
            material: self.lowering.styles.of_item(item),
            is_clipped_away: solid.is_clipped_away,
            warning,
        })
    }
}
