use crate::Outcome;
use crate::input::{Input, print_problems, printable};
use oriel_inspect::UnitSystem;
use oriel_step::Package;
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
}

/// A zip of several models gives OUT-1, OUT-2 and so on.
pub fn run(Arguments { input, out, units }: &Arguments) -> Outcome {
    let extension = out.extension().unwrap_or_default().to_string_lossy();
    let is_glb = extension.eq_ignore_ascii_case("glb");
    if !is_glb && !extension.eq_ignore_ascii_case("csv") {
        return Err(format!("{} must end in .glb or .csv.", out.display()).into());
    }
    let mut package = input.package()?;
    let count = package.model_names().count();
    for place in 0..count {
        let model = input.model(&mut package, place)?;
        let (bytes, shape_problems) = match is_glb {
            true => oriel_export::to_glb(&model, None, &mut |path| {
                read_image(&package, place, &input.file, path)
            })?,
            false => (
                oriel_export::to_csv(&model, None, *units)?.into_bytes(),
                Vec::new(),
            ),
        };
        let numbered = format!(
            "{}-{}.{extension}",
            out.file_stem().unwrap_or_default().display(),
            place + 1
        );
        let path = if count > 1 {
            out.with_file_name(numbered)
        } else {
            out.clone()
        };
        std::fs::write(&path, bytes).map_err(|error| format!("{}: {error}", path.display()))?;
        print_problems(&model, &shape_problems)?;
    }
    Ok(())
}

/// From the model's zip, or from its folder. A path in a model never leads out of that folder: the GLB may be passed on.
fn read_image(
    package: &Package,
    model: usize,
    model_file: &Path,
    written: &str,
) -> Option<Vec<u8>> {
    let path = PathBuf::from(written.replace('\\', "/"));
    let stays_inside = path
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    let candidates = [
        stays_inside.then_some(&*path),
        path.file_name().map(Path::new),
    ];
    let mut files = candidates
        .into_iter()
        .flatten()
        .map(|name| model_file.with_file_name(name))
        .filter(|file| file.is_file());
    let found = package
        .attachment(model, written)
        .or_else(|| std::fs::read(files.next()?).ok());
    if found.is_none() {
        eprintln!(
            "notice: The image {} is not with the model, so its surfaces are plain.",
            printable(written)
        );
    }
    found
}
