//! `oriel export`

use crate::Outcome;
use crate::input::{Input, InputModel, about};
use crate::terminal::{print_problems, printable};
use oriel_engine::{Engine, ExportScope, Host};
use oriel_export::CsvDialect;
use oriel_inspect::UnitSystem;
use std::path::{Component, Path, PathBuf};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The file to write: OUT.glb or OUT.csv
    out: PathBuf,
    /// For CSV, how to give lengths, areas and volumes: file, metric or imperial
    #[arg(long, default_value = "file")]
    units: UnitSystem,
    /// For CSV: comma, or semicolon, which also writes decimal commas
    #[arg(long, default_value = "comma")]
    dialect: CsvDialect,
}

#[derive(Clone, Copy)]
enum Format {
    Glb,
    Csv,
}

/// Several files go into one. A lone zip of several models gives OUT-1, OUT-2 and so on.
pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments { input, out, .. } = arguments;
    let extension = out.extension().unwrap_or_default().to_string_lossy();
    let format = match &*extension.to_ascii_lowercase() {
        "glb" => Format::Glb,
        "csv" => Format::Csv,
        _ => return Err(format!("{} must end in .glb or .csv.", out.display()).into()),
    };
    if input.is_federation() {
        let mut engine = Engine::default();
        let models = input.open_all(&mut engine)?;
        return write(&engine, &models, format, arguments, out);
    }
    input.each_model(|engine, model| {
        let mut path = out.clone();
        if let Some(index) = model.index_in_zip {
            let stem = out.file_stem().unwrap_or_default().display();
            path.set_file_name(format!("{stem}-{}.{extension}", index + 1));
        }
        write(
            engine,
            std::slice::from_ref(model),
            format,
            arguments,
            &path,
        )
    })
}

fn write(
    engine: &Engine,
    models: &[InputModel],
    format: Format,
    arguments: &Arguments,
    path: &Path,
) -> Outcome {
    let [first, others @ ..] = models else {
        return Ok(());
    };
    let scope = ExportScope {
        model: first.id,
        ids: None,
        others: others.iter().map(|model| model.id).collect(),
    };
    let mut shape_problems = vec![Vec::new(); models.len()];
    let bytes = match format {
        Format::Csv => engine.csv(&scope, arguments.units, arguments.dialect)?,
        Format::Glb => {
            let glb = engine.glb(&scope, &mut ImageFinder { engine, models })?;
            shape_problems = glb.problems;
            glb.bytes
        }
    };
    std::fs::write(path, bytes).map_err(|error| about(path, error))?;
    for (model, problems) in models.iter().zip(shape_problems) {
        print_problems(engine, model, &problems)?;
    }
    Ok(())
}

/// Finds a model's images in its zip or in its folder.
struct ImageFinder<'a> {
    engine: &'a Engine,
    models: &'a [InputModel<'a>],
}

impl Host for ImageFinder<'_> {
    fn read_image(&mut self, model_index: usize, path: &str) -> Option<Vec<u8>> {
        let model = &self.models[model_index];
        let open = self.engine.model(model.id).ok()?;
        let found = open
            .attachment(path)
            .or_else(|| read_beside(model.path, path));
        if found.is_none() {
            eprintln!(
                "notice: The image {} is not with the model, so its surfaces are plain.",
                printable(path)
            );
        }
        found
    }
}

/// A path in a model never leads out of the model's folder, since the GLB may be passed on.
fn read_beside(model_file: &Path, written: &str) -> Option<Vec<u8>> {
    let path = PathBuf::from(written.replace('\\', "/"));
    let stays_inside = path
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    let mut candidates = Vec::new();
    if stays_inside {
        candidates.push(model_file.with_file_name(&path));
    }
    if let Some(file_name) = path.file_name() {
        candidates.push(model_file.with_file_name(file_name));
    }
    std::fs::read(candidates.iter().find(|file| file.is_file())?).ok()
}
