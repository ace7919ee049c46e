//! Puts a model through everything that the product does with one. The fuzz targets use this too.

use oriel_geometry::stream::{Options, Stream};
use oriel_ifc::Model;
use oriel_inspect::prelude::*;
use oriel_inspect::{Gauge, UnitSystem};

pub fn ask_everything(model: &Model) {
    let mut gauge = Gauge::default();
    let mut ask = |fields: String| {
        _ = model
            .query(&format!("{{{fields}}}"), &[], &mut gauge)
            .unwrap()
    };
    for query in ["summary", "problems", "propertyNames", "imagePaths"] {
        ask(format!(r#""query":"{query}","units":"imperial""#));
    }
    for by in ["spatial", "class", "type", "material", "layer", "system"] {
        ask(format!(r#""query":"tree","by":"{by}""#));
        ask(format!(r#""query":"treeElements","by":"{by}","node":1"#));
    }
    for by in ["class", "storey", "material", "type", "property"] {
        ask(format!(
            r#""query":"groups","by":"{by}","property":"Size.Width""#
        ));
    }
    for text in ["wall", "Width > 1 m", "P = 1"] {
        ask(format!(r#""query":"search","text":"{text}""#));
    }
    for index in model.document().indices().take(8) {
        for query in ["element", "record", "treePath", "elementsUsing"] {
            ask(format!(
                r#""query":"{query}","key":{}"#,
                model.at(index).id()
            ));
        }
    }
    oriel_export::to_csv(model, None, UnitSystem::Metric).unwrap();
    oriel_export::findings_csv(&oriel_check::check(model, &mut |_| {}).report(model, None));
}

/// What reaches the view must be finite, with every index in range.
pub fn draw_everything(model: &Model) {
    let batch = Stream::new(model, Options::default()).batch(model, 0..usize::MAX);
    for mesh in batch
        .geometry
        .meshes
        .iter()
        .map(|mesh| batch.geometry.view(mesh))
    {
        assert!(
            mesh.indices
                .iter()
                .all(|&index| (index as usize) < mesh.positions.len())
        );
        assert!(
            [mesh.positions, mesh.normals]
                .iter()
                .all(|all| all.as_flattened().iter().all(|it| it.is_finite()))
        );
    }
    assert!(
        batch
            .instances
            .iter()
            .all(|instance| instance.transform().is_finite())
    );
    if batch.geometry.indices.len() < 3000 {
        oriel_export::to_glb(model, None, &mut |_| None).unwrap();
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
