//! What a drawing needs of a product beside its body.

use super::Stream;
use super::context::Context;
use crate::annotation::Inherited;
use crate::shape::Clipping;
use glam::{DAffine3, DVec3};
use oriel_ifc::{Entity, attr};
use oriel_scene::{Drawing, MaterialId};

/// The most representations of one product that are looked at.
const MAX_REPRESENTATIONS: usize = 256;

impl Stream {
    /// The lines, fills and texts of the first representation that has one of these identifiers and
    /// yields any.
    pub fn drawings_of(&mut self, product: Entity, identifiers: &[&str]) -> Vec<Drawing> {
        let is_wanted = |shape: &Entity| {
            let own = shape.text(attr::RepresentationIdentifier);
            own.is_some_and(|own| identifiers.iter().any(|it| it.eq_ignore_ascii_case(&own)))
        };
        self.within_budget_of(product, |stream, product| {
            let context = Context {
                element: product,
                world_from_object: stream.placement_of(product),
                object_from_item: DAffine3::IDENTITY,
                material: None,
                constituent: None,
                inherited: Inherited::default(),
                is_mapped: false,
                openings: &[],
                clipping: Clipping::AsWritten,
            };
            let definitions = product.entities(attr::Representation).flatten();
            let shapes = definitions.flat_map(|it| it.entities(attr::Representations).flatten());
            for shape in shapes.take(MAX_REPRESENTATIONS).filter(is_wanted) {
                stream.add_shape(shape, &context);
                if !stream.batch.details.drawings.is_empty() {
                    break;
                }
            }
            std::mem::take(&mut stream.batch.details.drawings)
        })
    }

    /// The tag and the points of each axis of a grid that can be read, in the model's coordinates.
    pub fn grid_axes(&mut self, grid: Entity) -> Vec<(String, Vec<DVec3>)> {
        self.within_budget_of(grid, |stream, grid| {
            let world_from_grid = stream.placement_of(grid);
            let mut axes = Vec::new();
            for list in [attr::UAxes, attr::VAxes, attr::WAxes] {
                for axis in grid.entities(list).flatten() {
                    if let Ok(curve) = axis.entity(attr::AxisCurve)
                        && let Ok(points) = stream.lowering.curve_points(curve)
                        && stream.lowering.spend(axis, points.len()).is_ok()
                    {
                        let points = points.into_iter();
                        axes.push((
                            axis.text(attr::AxisTag).unwrap_or_default().into(),
                            points
                                .map(|it| world_from_grid.transform_point3(it))
                                .collect(),
                        ));
                    }
                }
            }
            axes
        })
    }

    /// Takes a product's own coordinates to the model's.
    pub fn placement_of(&mut self, product: Entity) -> DAffine3 {
        let place = self.placements.resolve(product, &mut self.lowering);
        place.world_from_object
    }

    /// The scene's material for the surface style of an IfcMaterial, if it has one.
    pub fn look_of(&mut self, material: Entity) -> Option<MaterialId> {
        self.lowering.styles.of_material(material, 0)
    }

    fn within_budget_of<Made>(
        &mut self,
        product: Entity,
        make: impl FnOnce(&mut Self, Entity) -> Made,
    ) -> Made {
        let product = product.in_own_units();
        let allowance = self.budget.allowance(product.id());
        self.begin_element(product, allowance);
        let made = make(self, product);
        self.lowering.warnings.clear();
        self.budget
            .charge(product.id(), allowance, self.lowering.work_done(allowance));
        made
    }
}
