//! Puts a model through everything that the product does with one. The fuzz targets use this too.

use oriel_engine::{Engine, File, ModelId, NoHost, OpenOptions, Request};
use oriel_ifc::Model;

/// An engine with the first model of a file, unless that does not open.
pub fn open(bytes: impl Into<Vec<u8>>) -> Option<(Engine, ModelId)> {
    let mut engine = Engine::default();
    let model = engine
        .open(&File::new(bytes.into()).ok()?, OpenOptions::default())
        .ok()?;
    Some((engine, model))
}

/// Every request must be answered, and its reply must be JSON.
pub fn ask_everything(engine: &mut Engine, model: ModelId) {
    let ifc = engine.model(model).unwrap().ifc();
    let first_ids: Vec<_> = ifc
        .document()
        .indices()
        .take(8)
        .map(|index| ifc.at(index).id())
        .collect();
    let mut ask = |name: &str, fields: &str| {
        let request = Request::from_json(&format!(r#"{{"{name}":{{{fields}}}}}"#)).unwrap();
        serde_json::to_string(&engine.answer(model, request, &mut NoHost).unwrap()).unwrap();
    };
    ask("summary", r#""units":"imperial""#);
    for name in ["problems", "propertyNames", "imagePaths", "checkCsv"] {
        ask(name, "");
    }
    for by in ["spatial", "class", "type", "material", "layer", "system"] {
        ask("tree", &format!(r#""by":"{by}""#));
        ask("treeElements", &format!(r#""by":"{by}","node":1"#));
    }
    for by in ["class", "storey", "material", "type", "property"] {
        ask("groups", &format!(r#""by":"{by}","property":"Size.Width""#));
    }
    for text in ["wall", "Width > 1 m", "P = 1"] {
        ask("search", &format!(r#""text":"{text}""#));
    }
    for id in first_ids {
        for name in ["element", "record", "treePath", "elementsUsing"] {
            ask(name, &format!(r#""key":{id}"#));
        }
    }
    ask("mapCoordinates", r#""point":[1,2,3]"#);
    ask("csv", r#""units":"metric""#);
}

/// What reaches the view must be finite, with every index in range.
pub fn draw_everything(engine: &mut Engine, model: ModelId) {
    let open = engine.model_mut(model).unwrap();
    for product_index in 0..open.product_count() {
        open.mesh(product_index);
    }
    let batch = open.take_batch();
    for mesh in &batch.geometry.meshes {
        let mesh = batch.geometry.view(mesh);
        assert!(
            mesh.indices
                .iter()
                .all(|&index| (index as usize) < mesh.positions.len())
        );
        for vectors in [mesh.positions, mesh.normals] {
            assert!(vectors.as_flattened().iter().all(|it| it.is_finite()));
        }
    }
    assert!(batch.instances.iter().all(|it| it.transform().is_finite()));
    if batch.geometry.indices.len() < 3000 {
        let request = Request::Glb {
            ids: None,
            others: Vec::new(),
        };
        engine.answer(model, request, &mut NoHost).unwrap();
    }
}

/// For ifcXML: only the XML itself may be at fault, never the records that were written from it.
pub fn assert_well_formed(model: &Model) {
    for damage in model
        .document()
        .damage()
        .iter()
        .map(|damage| damage.kind.to_string())
    {
        assert!(
            ["XML", "same id", "10,000"]
                .iter()
                .any(|words| damage.contains(words)),
            "{damage}"
        );
    }
}
