//! `oriel measure`

use crate::Outcome;
use crate::input::{Input, InputModel};
use crate::terminal::print_problems;
use oriel_engine::Engine;
use oriel_geometry::stream::{Measurements, MeshStore};
use oriel_ifc::attr;
use oriel_scene::Role;
use serde::Serialize;
use std::borrow::Cow;
use std::io::Write;

#[derive(Serialize)]
struct Row<'a> {
    id: u32,
    class: &'a str,
    guid: Option<Cow<'a, str>>,
    name: Option<Cow<'a, str>>,
    #[serde(flatten)]
    measurements: Measurements,
    /// The model's name, if there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<&'a str>,
}

pub fn run(input: &Input, out: &mut dyn Write) -> Outcome {
    input.each_model(|engine, model| {
        measure(engine, model, out)?;
        print_problems(engine, model, engine.model(model.id)?.shape_problems())
    })
}

fn measure(engine: &mut Engine, model: &InputModel, out: &mut dyn Write) -> Outcome {
    let reference_from_model = engine.alignment(model.id, model.reference.unwrap_or(model.id))?;
    let open = engine.model_mut(model.id)?;
    let mut store = MeshStore::default();
    for product_index in 0..open.product_count() {
        open.mesh(product_index);
        let mut batch = open.take_batch();
        store.keep(&mut batch);
        for instance in &mut batch.instances {
            instance.world_from_mesh =
                (reference_from_model * instance.transform()).to_cols_array();
        }
        let mut drawn = batch.details.elements.iter();
        if let Some(body) = drawn.find(|it| matches!(it.role, Role::Physical | Role::Space))
            && let Some(element) = open.ifc().get(body.id)
            && let Some(measurements) = store.measure(&batch.instances)
        {
            let row = Row {
                id: element.id(),
                class: element.class_name(),
                guid: element.text(attr::GlobalId),
                name: element.text(attr::Name),
                measurements,
                model: model.name.as_deref(),
            };
            writeln!(out, "{}", serde_json::to_string(&row)?)?;
        }
    }
    Ok(())
}
