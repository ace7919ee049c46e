use crate::Outcome;
use crate::input::{Input, print_problems};
use oriel_geometry::stream::{Measurements, MeshStore, Options, Stream};
use oriel_ifc::{Model, attr};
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
    figures: Measurements,
    /// Only for a zip of several models.
    #[serde(skip_serializing_if = "Option::is_none")]
    model: Option<&'a str>,
}

pub fn run(input: &Input, out: &mut dyn Write) -> Outcome {
    input.each_model(|model, name| measure(model, name, out))
}

fn measure(model: &Model, model_name: Option<&str>, out: &mut dyn Write) -> Outcome {
    let mut stream = Stream::new(
        model,
        Options {
            openings: false,
            ..Options::default()
        },
    );
    let mut store = MeshStore::default();
    for place in 0..stream.product_count() {
        let mut batch = stream.batch(model, place..place + 1);
        store.keep(&mut batch);
        let body = batch
            .details
            .elements
            .iter()
            .find(|element| matches!(element.role, Role::Physical | Role::Space));
        if let Some((element, figures)) =
            body.and_then(|body| Some((model.get(body.id)?, store.measure(&batch.instances)?)))
        {
            let (guid, name) = (element.text(attr::GlobalId), element.text(attr::Name));
            let row = Row {
                id: element.id(),
                class: element.class_name(),
                guid,
                name,
                figures,
                model: model_name,
            };
            writeln!(out, "{}", serde_json::to_string(&row)?)?;
        }
    }
    print_problems(model, &stream.take_problems())
}
