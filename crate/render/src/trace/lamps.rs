//! Makes the tracer's lamps from the models' lights, and finds their housings.

use super::lamp::Lamp;
use super::scene::Scene;
use crate::lighting::{PlacedLight, placed_lights};
use glam::DVec3;
use oriel_kernel::{Bounds, BoxTree};
use oriel_scene::{Distribution, LightKind};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Later lights cast no shadows and do not bounce. They shine only if the shaders have room.
const MAX_TRACED_LAMPS: usize = 4096;
/// Besides its own fixture, an element is a lamp's housing if it is no larger than this, and its
/// box holds the lamp.
const HOUSING_SIZE_M: f32 = 2.0;

/// Returns the lamps by [`PlacedLight::index`]. An ambient light has none.
pub(super) fn lamps_of(scene: &Scene) -> Vec<Option<Lamp>> {
    let lights = placed_lights(&scene.viewer.world);
    let mut distributions = FxHashMap::default();
    let mut lamps = Vec::new();
    for placed in &lights {
        if placed.light.kind == LightKind::Ambient || placed.index >= MAX_TRACED_LAMPS {
            lamps.push(None);
            continue;
        }
        let mut distribution = None;
        if let LightKind::Goniometric { photometry, .. } = placed.light.kind {
            let shared = distributions
                .entry((placed.model, photometry))
                .or_insert_with(|| Rc::new(distribution_of(scene, placed.model, photometry)));
            distribution = Some(shared.clone());
        }
        lamps.push(Some(Lamp::new(scene, placed, distribution)));
    }
    find_housings(scene, &lights, &mut lamps);
    lamps
}

fn distribution_of(scene: &Scene, model: u32, id: u32) -> Distribution {
    let model = scene.viewer.world.get(model);
    let found = model.and_then(|model| model.resources.distributions.get(id));
    found.cloned().unwrap_or_else(Distribution::uniform)
}

fn find_housings(scene: &Scene, lights: &[PlacedLight], lamps: &mut [Option<Lamp>]) {
    let world = &scene.viewer.world;
    let lights = &lights[..lights.len().min(MAX_TRACED_LAMPS)];
    let place = |placed: &PlacedLight| Bounds::of(&[DVec3::from(placed.light.position)]);
    let places = BoxTree::new(&lights.iter().map(place).collect::<Vec<_>>());
    let mut housed: FxHashMap<(u32, u32), Vec<usize>> = FxHashMap::default();
    for placed in lights {
        let fixture = (placed.model, placed.light.fixture);
        housed.entry(fixture).or_default().push(placed.index);
    }
    for (number, model) in world.shown() {
        for range in &model.ranges {
            let element = model.element_of(range);
            if element.size_m <= HOUSING_SIZE_M {
                let inside = places.near(&range.bounds, 0.0);
                housed
                    .entry((number, element.id))
                    .or_default()
                    .extend(inside);
            }
        }
    }
    for (index, part) in scene.faces.parts.iter().enumerate() {
        let Some((model, instance)) = part.in_world(world) else {
            continue;
        };
        let element = &model.elements[model.slot_of(instance).element as usize];
        for &lamp in housed.get(&(part.model, element.id)).into_iter().flatten() {
            if let Some(lamp) = &mut lamps[lamp] {
                lamp.housing.push(index);
            }
        }
    }
}
