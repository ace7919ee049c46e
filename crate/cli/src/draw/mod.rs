//! `oriel draw`

mod fonts;

use crate::Outcome;
use crate::input::{Input, about};
use crate::terminal::{Progress, printable};
use oriel_draw::{
    Dimension, DimensionKind, DrawingNotice, DrawingOptions, DrawingSide, DrawingView,
    DxfCoordinates, Paper, PaperOrientation,
};
use oriel_engine::draw::{DrawReply, DrawRequest, DrawingSpecification};
use oriel_engine::{Engine, ModelId, Reply, Request};
use oriel_inspect::UnitSystem;
use serde::de::DeserializeOwned;
use std::error::Error;
use std::path::{Path, PathBuf};

/// A notice names no more elements than this.
const MAX_NAMED: usize = 8;

const ANOTHER_REPLY: &str = "The engine answered another request.";

#[derive(clap::Args)]
pub struct Arguments {
    /// IFC, ifcXML or zip files. Several are aligned with the first
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The file to write: OUT.svg, OUT.pdf or OUT.dxf
    #[arg(value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    view: View,
    /// 100 or 1:100 [default: 100, or the largest that fits the paper]
    #[arg(long, value_parser = scale)]
    scale: Option<f64>,
    /// A4 to A0, Letter, Tabloid, ArchC, ArchD or ArchE [default: the smallest of A4 to A0 that fits]
    #[arg(long, value_parser = paper)]
    paper: Option<Paper>,
    /// landscape or portrait [default: whichever fits]
    #[arg(long, value_parser = word::<PaperOrientation>)]
    orientation: Option<PaperOrientation>,
    /// Cut a plan this many metres above its floor [default: 1.2]
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    cut_height: Option<f64>,
    /// Draw this many metres beyond the cut [default: to 1 m below a plan's floor, and otherwise all]
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    depth: Option<f64>,
    /// Leave out what a search finds. It may be repeated
    #[arg(long, value_name = "SEARCH")]
    hide: Vec<String>,
    /// Draw the distance between two points, in metres. It may be repeated
    #[arg(long, value_name = "X,Y,Z,X,Y,Z", value_parser = two_vectors, allow_hyphen_values = true)]
    dimension: Vec<[[f64; 3]; 2]>,
    /// Show all of the terrain and planting, and not only that near what is built
    #[arg(long)]
    whole_site: bool,
    /// The title, in place of the name of the view
    #[arg(long)]
    title: Option<String>,
    /// The units of areas, levels and dimensions: file, metric or imperial
    #[arg(long, default_value = "file")]
    units: UnitSystem,
    /// For DXF: model, or map for eastings and northings
    #[arg(long, default_value = "model", value_parser = word::<DxfCoordinates>)]
    coordinates: DxfCoordinates,
    /// For PDF: a font for names in other scripts, to try before the installed ones. It may be repeated
    #[arg(long, value_name = "FILE")]
    font: Vec<PathBuf>,
    /// The encoding of text that is not Unicode, such as gbk or windows-1251. By default it is guessed
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct View {
    /// The plan of the storey with this name, GUID or id
    #[arg(long, value_name = "STOREY", allow_hyphen_values = true)]
    plan: Option<String>,
    /// The plans of all storeys, as the pages of a PDF
    #[arg(long)]
    all_plans: bool,
    /// The view from the north, east, south, west, top or bottom. North is +Y
    #[arg(long, value_name = "SIDE", value_parser = word::<DrawingSide>)]
    elevation: Option<DrawingSide>,
    /// A cut, in metres: x=M or y=M look along the axis, z=M looks down, and -x=M the other way.
    /// X,Y,Z,NX,NY,NZ is a point and the normal towards the eye
    #[arg(long, value_name = "PLANE", value_parser = section, allow_hyphen_values = true)]
    section: Option<DrawingView>,
}

enum Format {
    Svg,
    Pdf,
    Dxf,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let format = format(&arguments.output)?;
    let mut engine = Engine::default();
    let input = Input::new(arguments.files.clone(), arguments.encoding.clone());
    let models: Vec<_> = input
        .open_all(&mut engine)?
        .iter()
        .map(|it| it.id)
        .collect();
    let specification = DrawingSpecification {
        options: arguments.options(&engine, &models)?,
        hidden_layers: None,
        models,
    };
    let mut ask = |request| -> Result<DrawReply, Box<dyn Error>> {
        let (model, request) = (specification.models[0], Request::Draw(Box::new(request)));
        match engine.answer(model, request, &mut Progress::new("Drawing"))? {
            Reply::Draw(reply) => Ok(*reply),
            _ => Err(ANOTHER_REPLY.into()),
        }
    };
    let drawing = || specification.clone();
    let file = match format {
        Format::Svg => ask(DrawRequest::Svg { drawing: drawing() })?,
        Format::Dxf => ask(DrawRequest::Dxf {
            drawing: drawing(),
            coordinates: arguments.coordinates,
        })?,
        Format::Pdf => {
            let request = DrawRequest::ForeignText { drawing: drawing() };
            let DrawReply::ForeignText(mut pieces) = ask(request)? else {
                return Err(ANOTHER_REPLY.into());
            };
            let letterings = fonts::letter_all(&mut pieces, &arguments.font)?;
            for piece in pieces {
                let piece = printable(&piece);
                eprintln!("warning: No font can set “{piece}”. Name one with --font.");
            }
            ask(DrawRequest::Pdf {
                drawing: drawing(),
                letterings,
            })?
        }
    };
    let path = &arguments.output;
    std::fs::write(path, file.file().unwrap_or_default()).map_err(|error| about(path, error))?;
    let DrawReply::Sheets(sheets) = ask(DrawRequest::Sheets { drawing: drawing() })? else {
        return Err(ANOTHER_REPLY.into());
    };
    for sheet in sheets {
        for notice in &sheet.notices {
            eprintln!("notice: {}: {}", printable(&sheet.title), describe(notice));
        }
    }
    Ok(())
}

impl Arguments {
    fn options(&self, engine: &Engine, ids: &[ModelId]) -> Result<DrawingOptions, Box<dyn Error>> {
        let mut hidden = Vec::new();
        for &id in ids {
            let searches = self.hide.iter();
            let model = engine.model(id)?;
            hidden.push(
                searches
                    .flat_map(|it| model.found_with_parts(it, self.units))
                    .collect(),
            );
        }
        let plan = self.view.plan.clone().map(|storey| DrawingView::Plan {
            storey,
            model: None,
        });
        let view = plan
            .or(self.view.elevation.map(DrawingView::Elevation))
            .or(self.view.section.clone());
        let dimension = |ends: &[[f64; 3]; 2]| Dimension {
            kind: DimensionKind::Distance,
            points: ends.to_vec(),
        };
        Ok(DrawingOptions {
            view: view.unwrap_or(DrawingView::AllPlans),
            cut_height: self.cut_height,
            depth: self.depth,
            scale: self.scale,
            paper: self.paper,
            orientation: self.orientation,
            title: self.title.clone(),
            hidden: Some(hidden),
            dimensions: Some(self.dimension.iter().map(dimension).collect()),
            units: Some(self.units),
            whole_site: Some(self.whole_site),
            cut_only: None,
        })
    }
}

fn describe(notice: &DrawingNotice) -> String {
    let named = notice.elements.iter().take(MAX_NAMED);
    let mut words = vec![notice.text.message.clone()];
    words.extend(named.map(|(_, id)| format!("#{id}")));
    if notice.elements.len() > MAX_NAMED {
        words.push(format!("and {} more", notice.elements.len() - MAX_NAMED));
    }
    words.join(" ")
}

fn format(path: &Path) -> Result<Format, String> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    match &*extension.to_ascii_lowercase() {
        "svg" => Ok(Format::Svg),
        "pdf" => Ok(Format::Pdf),
        "dxf" => Ok(Format::Dxf),
        _ => Err(format!(
            "{} must end in .svg, .pdf or .dxf.",
            path.display()
        )),
    }
}

/// One of the words that a request takes, in any case.
fn word<Word: DeserializeOwned>(text: &str) -> Result<Word, serde_json::Error> {
    serde_json::from_value(text.to_lowercase().into())
}

fn paper(text: &str) -> Result<Paper, String> {
    let found = Paper::ALL
        .into_iter()
        .find(|it| it.name().eq_ignore_ascii_case(text));
    found.ok_or_else(|| format!("expected one of {}", Paper::ALL.map(Paper::name).join(", ")))
}

fn scale(text: &str) -> Result<f64, &'static str> {
    let (paper, model) = text.split_once(':').unwrap_or(("1", text));
    match (paper.trim().parse::<f64>(), model.trim().parse::<f64>()) {
        (Ok(paper), Ok(model)) => Ok(model / paper),
        _ => Err("expected a number such as 100, or a ratio such as 1:100"),
    }
}

fn two_vectors(text: &str) -> Result<[[f64; 3]; 2], &'static str> {
    let numbers: Result<Vec<f64>, _> = text.split(',').map(|it| it.trim().parse()).collect();
    match numbers.as_deref() {
        Ok(&[x, y, z, u, v, w]) => Ok([[x, y, z], [u, v, w]]),
        _ => Err("expected six numbers with commas between them"),
    }
}

fn section(text: &str) -> Result<DrawingView, &'static str> {
    const EXPECTED: &str = "expected x=M, y=M, z=M or X,Y,Z,NX,NY,NZ";
    let Some((name, place)) = text.split_once('=') else {
        let [point, normal] = two_vectors(text).map_err(|_| EXPECTED)?;
        return Ok(DrawingView::Section { point, normal });
    };
    let name = name.trim().to_lowercase();
    let axis = ["x", "y", "z"]
        .iter()
        .position(|it| *it == name.trim_start_matches('-'));
    let axis = axis.ok_or(EXPECTED)?;
    let (mut point, mut normal) = ([0.0; 3], [0.0; 3]);
    point[axis] = place.trim().parse().map_err(|_| EXPECTED)?;
    normal[axis] = [-1.0, -1.0, 1.0][axis] * if name.starts_with('-') { -1.0 } else { 1.0 };
    Ok(DrawingView::Section { point, normal })
}
