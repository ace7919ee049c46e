//! Opening the files that a command is given.

use crate::Outcome;
use oriel_engine::{Engine, File, ModelId, OpenOptions};
use std::error::Error;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Input {
    /// IFC, ifcXML or zip files. Several are aligned with the first
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// The encoding of text that is not Unicode, such as gbk or windows-1251. By default it is guessed
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

/// One model of the input, while it is open.
pub struct InputModel<'a> {
    pub id: ModelId,
    /// The file that it is in.
    pub path: &'a Path,
    /// What the output calls it. The only model of the only file has no name.
    pub name: Option<String>,
    /// The model that it is aligned with, if there are several files.
    pub reference: Option<ModelId>,
    /// Its position among the models of its file, if there are several.
    pub index_in_zip: Option<usize>,
}

impl Input {
    /// For a command that names its files in its own way.
    pub fn new(files: Vec<PathBuf>, encoding: Option<String>) -> Self {
        Self { files, encoding }
    }

    /// Opens every model in one engine.
    pub fn open_all(&self, engine: &mut Engine) -> Result<Vec<InputModel<'_>>, Box<dyn Error>> {
        let mut models = Vec::new();
        self.open_each(engine, |_, model| {
            models.push(model);
            Ok(())
        })?;
        Ok(models)
    }

    pub fn is_federation(&self) -> bool {
        self.files.len() > 1
    }

    /// Visits each model, and closes it again unless later ones are aligned with it.
    pub fn each_model(
        &self,
        mut visit: impl FnMut(&mut Engine, &InputModel) -> Outcome,
    ) -> Outcome {
        self.open_each(&mut Engine::default(), |engine, model| {
            visit(engine, &model)?;
            if model.reference != Some(model.id) {
                engine.close(model.id);
            }
            Ok(())
        })
    }

    /// Opens each model, and leaves it to `take`.
    fn open_each<'a>(
        &'a self,
        engine: &mut Engine,
        mut take: impl FnMut(&mut Engine, InputModel<'a>) -> Outcome,
    ) -> Outcome {
        let mut reference = None;
        for path in &self.files {
            let bytes = std::fs::read(path).map_err(|error| about(path, error))?;
            let file = File::new(bytes).map_err(|error| about(path, error))?;
            let members = file.model_names();
            for (index, member) in members.iter().enumerate() {
                let index_in_zip = (members.len() > 1).then_some(index);
                let name = match (self.is_federation(), index_in_zip) {
                    (true, Some(_)) => Some(format!("{}/{member}", path.display())),
                    (true, None) => Some(path.display().to_string()),
                    (false, Some(_)) => Some(member.clone()),
                    (false, None) => None,
                };
                let options = OpenOptions {
                    index,
                    name: name.clone().unwrap_or_else(|| file_name(path)),
                    openings: false,
                    encoding: self.encoding.clone(),
                    ..OpenOptions::default()
                };
                let id = engine
                    .open(&file, options)
                    .map_err(|error| about(path, error))?;
                if self.is_federation() {
                    reference.get_or_insert(id);
                }
                take(
                    engine,
                    InputModel {
                        id,
                        path,
                        name,
                        reference,
                        index_in_zip,
                    },
                )?;
            }
        }
        Ok(())
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

/// An error that names the file.
pub fn about(path: &Path, error: impl Error) -> Box<dyn Error> {
    format!("{}: {error}", path.display()).into()
}
