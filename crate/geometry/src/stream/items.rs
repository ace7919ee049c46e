//! Walks a representation's items, through its maps, and places each one's meshes.

use super::Stream;
use super::meshes::{MIRROR, Meshed};
use super::openings::Cutter;
use crate::annotation::{Inherited, Pen};
use crate::shape::{Lowering, Solid, TOO_MANY_TRIANGLES, optional_placement};
use crate::{Attr, Cause, Entity, Fault, Severity, attr, class, placement};
use glam::DAffine3;
use oriel_kernel::Polyhedron;
use oriel_kernel::tolerance::MAX_TRIANGLES;
use oriel_scene::{Instance, MaterialId};
use std::rc::Rc;

/// What an item inherits from its element and from the mapped items above it.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub element: Entity<'a>,
    pub world_from_object: DAffine3,
    pub object_from_item: DAffine3,
    pub material: Option<MaterialId>,
    pub inherited: Inherited<'a>,
    /// Other elements probably use the item too.
    pub is_mapped: bool,
    pub cutters: &'a [Cutter<'a>],
}

impl Context<'_> {
    pub fn world_from_item(&self) -> DAffine3 {
        self.world_from_object * self.object_from_item
    }
}

/// The representation of an IfcMappedItem, and its transform.
pub(super) fn mapping(item: Entity) -> Result<(Entity, DAffine3), Fault> {
    let map = item.entity(attr::MappingSource)?;
    let target = item
        .optional_entity(attr::MappingTarget)?
        .map_or(Ok(DAffine3::IDENTITY), placement::transformation)?;
    Ok((
        map.entity(attr::MappedRepresentation)?,
        target * optional_placement(map, attr::MappingOrigin)?,
    ))
}

/// The attribute that holds the items of a group. IFC2X3 puts annotation occurrences and surfaces in a representation,
/// in place of the items that they hold.
fn members(item: Entity) -> Option<Attr> {
    item.lineage().iter().find_map(|&class| match class {
        class::IfcGeometricSet => Some(attr::Elements),
        class::IfcStyledItem | class::IfcAnnotationSurface => Some(attr::Item),
        class::IfcDraughtingCallout => Some(attr::Contents),
        _ => None,
    })
}

/// Against an element's budget, so that nested maps can expand to about 400,000 items.
pub(super) const WORK_PER_ITEM: usize = 150;

impl Stream {
    pub(super) fn add_items(&mut self, owner: Entity, name: Attr, context: &Context) {
        let mut context = self.on_layer_of(owner, context);
        context.inherited.representation = context.inherited.representation.or(Some(owner));
        for item in owner.entities(name) {
            if let Err(fault) = self.lowering.spend(owner, WORK_PER_ITEM) {
                return self
                    .lowering
                    .warn("The rest of the element was not drawn", fault);
            }
            self.add_item(item, &context);
        }
    }

    pub(super) fn add_item(&mut self, item: Result<Entity, Fault>, context: &Context) {
        let added = item.and_then(|item| {
            let context = &self.on_layer_of(item, context);
            match item.class() {
                Some(class::IfcMappedItem) => self.add_group(item, context),
                _ if Lowering::has_faces(item) => self.add_faces(item, context),
                _ if members(item).is_some() => self.add_group(item, context),
                _ if Pen::can_draw(item) => self.pen(context).draw(item),
                _ if item.is(class::IfcLightSource) => Ok(()),
                _ => self.add_lines(item, context),
            }
        });
        if let Err(fault) = added {
            self.report(
                Severity::Error,
                context.element.id(),
                "A shape was not drawn",
                fault,
            );
        }
    }

    fn on_layer_of<'a>(&mut self, layered: Entity, context: &Context<'a>) -> Context<'a> {
        let layer = self
            .lowering
            .styles
            .layer_of(layered)
            .unwrap_or(context.inherited.layer);
        Context {
            inherited: Inherited {
                layer,
                ..context.inherited
            },
            ..*context
        }
    }

    /// A mapped item, or one that has [`members`].
    #[inline(never)]
    fn add_group(&mut self, group: Entity, context: &Context) -> Result<(), Fault> {
        let mut inner = Context {
            material: self.lowering.styles.of_item(group).or(context.material),
            ..*context
        };
        if self.lowering.styles.assigned_to(group).next().is_some() {
            inner.inherited.styled_group = Some(group);
        }
        let (owner, name) = if group.class() == Some(class::IfcMappedItem) {
            let (representation, transform) = mapping(group)?;
            inner.object_from_item *= transform;
            inner.is_mapped = true;
            (representation, attr::Items)
        } else {
            (group, members(group).unwrap_or(attr::Items))
        };
        self.lowering.descend(group, 1)?;
        self.add_items(owner, name, &inner);
        self.lowering.ascend(1);
        Ok(())
    }

    #[inline(never)]
    fn add_faces(&mut self, item: Entity, context: &Context) -> Result<(), Fault> {
        let is_mirrored = context.object_from_item.matrix3.determinant() < 0.0;
        let textured = self.textured_material(item, context);
        let is_shared =
            context.is_mapped && context.cutters.is_empty() && !self.lowering.spares_solids;
        let key = is_shared.then_some((item.id(), is_mirrored, textured));
        let meshed = match key.and_then(|key| self.meshes.by_item.get(&key)) {
            Some(known) => known.clone(),
            None => {
                let meshed = Rc::new(self.mesh_item(item, is_mirrored, textured, context)?);
                // Each element that uses it must learn that it was clipped away.
                let key =
                    key.filter(|_| !(meshed.parts.is_empty() && self.lowering.has_clipped_away));
                self.meshes
                    .by_item
                    .extend(key.map(|key| (key, meshed.clone())));
                meshed
            }
        };
        // An item that is cut away still counts, so that the element is known to have had a body.
        self.triangle_count += meshed
            .parts
            .iter()
            .map(|part| part.triangle_count)
            .sum::<usize>()
            .max(1);
        let world_from_mesh = context.world_from_item() * meshed.item_from_mesh;
        if self.triangle_count > MAX_TRIANGLES {
            return Err(context.element.fault(TOO_MANY_TRIANGLES));
        } else if !world_from_mesh
            .to_cols_array()
            .iter()
            .all(|value| value.abs() < 1e11)
        {
            return Err(item.fault(Cause::Limit("100 million km from the origin")));
        }
        let layer = context.inherited.layer;
        for part in meshed.parts.iter() {
            let own = (part.tag != Polyhedron::UNTAGGED)
                .then_some(part.tag)
                .or(meshed.material)
                .or(context.material);
            let material =
                own.unwrap_or_else(|| self.lowering.styles.of_element(context.element, layer));
            let world_from_mesh = world_from_mesh.to_cols_array();
            self.batch.instances.push(Instance {
                world_from_mesh,
                element: context.element.id(),
                mesh: part.mesh,
                material,
                layer,
            });
        }
        Ok(())
    }

    /// The item's material here, if it has a texture that needs coordinates.
    fn textured_material(&mut self, item: Entity, context: &Context) -> Option<MaterialId> {
        let styles = Some(&mut self.lowering.styles).filter(|styles| styles.has_textures())?;
        let own = styles.of_item(item).or(context.material);
        let material =
            own.unwrap_or_else(|| styles.of_element(context.element, context.inherited.layer));
        styles.needs_coordinates(material).then_some(material)
    }

    #[inline(never)]
    fn mesh_item(
        &mut self,
        item: Entity,
        is_mirrored: bool,
        textured: Option<MaterialId>,
        context: &Context,
    ) -> Result<Meshed, Fault> {
        let mut solid = self.lowering.solid(item)?;
        self.cut(item, &mut solid, context);
        let Solid {
            mut shape,
            mut placement,
        } = solid;
        if self.lowering.styles.has_textures() {
            self.lowering.styles.project(
                &mut shape,
                &placement,
                textured,
                item.model().scale().metres,
            );
        }
        // Instances never mirror, so a mirrored use gets a mirrored mesh.
        if is_mirrored != (placement.matrix3.determinant() < 0.0) {
            shape.transform(&MIRROR);
            placement *= MIRROR;
        }
        let (parts, origin) = self.meshes.add(&shape, &mut self.batch.geometry);
        let material = self.lowering.styles.of_item(item);
        Ok(Meshed {
            parts,
            item_from_mesh: placement * DAffine3::from_translation(origin),
            material,
        })
    }
}
