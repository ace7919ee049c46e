//! Where one model lies.

use glam::{DAffine3, DVec3, Vec3};
use oriel_geometry::placement::Placements;
use oriel_geometry::stream::{MeshStore, Options, Stream};
use oriel_ifc::{Model, attr, class};

/// Only an offset larger than this can be told from the size of a site.
const MIN_DOUBLED_OFFSET_M: f64 = 50_000.0;

/// A product lies at the map's offset if it is nearer to it than this part of the offset's length.
const NEAR_OFFSET: f64 = 0.05;

/// So many products are enough to tell in which coordinates a model lies.
const MAX_SAMPLED_PRODUCTS: usize = 64;

/// How a model lies on its map.
#[derive(Clone, Copy, Debug)]
pub struct MapPlacement {
    /// Takes the model's metres to the map's: east, north and height.
    pub map_from_model: DAffine3,
    unit_m: f64,
}

impl MapPlacement {
    /// The placement of a model that has a usable map conversion.
    pub fn of(model: &Model) -> Option<Self> {
        let conversion = model.georeferencing().map_conversion()?;
        let mut map_from_model = conversion.map_from_model;
        if is_at_offset_already(model, map_from_model.translation) {
            map_from_model = DAffine3::IDENTITY;
        }
        map_from_model.is_finite().then(|| Self {
            map_from_model,
            unit_m: conversion.unit_m(),
        })
    }

    /// The length of the map's unit in metres.
    pub fn unit_m(&self) -> f64 {
        self.unit_m
    }

    /// The eastings, northings and height of a point of the model, in the map's own unit.
    pub fn coordinates(&self, point_m: DVec3) -> DVec3 {
        self.map_from_model.transform_point3(point_m) / self.unit_m
    }
}

/// Some exporters put the map's offset into the site's placement as well. It must count once.
fn is_at_offset_already(model: &Model, offset_m: DVec3) -> bool {
    let distance = offset_m.truncate().length();
    if distance <= MIN_DOUBLED_OFFSET_M {
        return false;
    }
    let products = model.all(class::IfcProduct).take(MAX_SAMPLED_PRODUCTS);
    let mut placements = Placements::default();
    for product in model.all(class::IfcSite).chain(products) {
        if product.get(attr::ObjectPlacement).is_some()
            && let Ok(placement) = placements.of(product)
            && (placement.translation - offset_m).truncate().length() < distance * NEAR_OFFSET
        {
            return true;
        }
    }
    false
}

/// The centre of the box around a model's shapes, in its own coordinates. This meshes the model.
pub fn centre_of_shapes(model: &Model) -> Option<DVec3> {
    let options = Options {
        openings: false,
        ..Options::default()
    };
    let mut stream = Stream::new(model, options);
    let mut store = MeshStore::default();
    let mut min = DVec3::INFINITY;
    let mut max = DVec3::NEG_INFINITY;
    for product in stream.products(model) {
        let mut batch = stream.batch_of(product);
        store.keep(&mut batch);
        for instance in &batch.instances {
            let model_from_mesh = instance.transform();
            for &position in store.mesh(instance).map_or(&[][..], |mesh| mesh.positions) {
                let point = model_from_mesh.transform_point3(Vec3::from(position).into());
                min = min.min(point);
                max = max.max(point);
            }
        }
    }
    min.is_finite().then(|| min.midpoint(max))
}
