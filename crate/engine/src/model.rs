//! One open model, with all that the engine has worked out about it so far.

use crate::encoding;
use crate::error::Error;
use crate::file::File;
use crate::measurer::ElementMeasurer;
use crate::slow_queries::SlowQueries;
use glam::DVec3;
use oriel_coordinate::{Location, MapPlacement};
use oriel_geometry::stream::{self, Stream};
use oriel_ifc::{Entity, Model, Problem};
use oriel_inspect::{
    ElementData, ElementKey, Formatter, Summary, TextEncoding, Tree, TreeKind, Trees, UnitSystem,
};
use oriel_scene::Batch;
use oriel_step::{CodePage, Opened};
use serde::Deserialize;
use std::cell::OnceCell;

/// Past this many problems of meshing, no more are kept.
const MAX_SHAPE_PROBLEMS: usize = 50_000;

/// Which model of a file to open, and how.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct OpenOptions {
    /// The model's position among those of a zip.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub index: usize,
    /// What the model is called in an export of several.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub name: String,
    /// Whether openings get meshes of their own. They are cut from their hosts either way.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub openings: bool,
    /// Whether shapes that are equal share a mesh. Mapped items always do.
    #[cfg_attr(feature = "typescript", ts(as = "Option<_>", optional))]
    pub share_equal_shapes: bool,
    /// The encoding that the user has chosen for text that is not Unicode, such as `gbk`.
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub encoding: Option<String>,
    /// The host's guess from the file's encoding sample. Only in wasm must the host guess.
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub guessed_encoding: Option<String>,
}

impl Default for OpenOptions {
    fn default() -> Self {
        Self {
            index: 0,
            name: String::new(),
            openings: true,
            share_equal_shapes: true,
            encoding: None,
            guessed_encoding: None,
        }
    }
}

impl OpenOptions {
    /// Reads options, and refuses a field that they do not have.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        serde_json::from_str(json).map_err(Error::invalid_request)
    }
}

/// A model, one stream of its geometry, and what has been found about it. Each part is made when
/// it is first needed.
pub struct OpenModel {
    model: Model,
    file: File,
    is_from_xml: bool,
    encoding: Option<TextEncoding>,
    options: OpenOptions,
    stream: Option<Stream>,
    shape_problems: Vec<Problem>,
    measurer: Option<ElementMeasurer>,
    trees: Trees,
    slow_queries: SlowQueries,
    map_placement: OnceCell<Option<MapPlacement>>,
    centre: OnceCell<Option<DVec3>>,
    /// Where the host has put it among other models.
    pub(crate) placement: Option<glam::DAffine3>,
    #[cfg(feature = "analysis")]
    findings: OnceCell<oriel_check::Findings>,
}

impl OpenModel {
    pub(crate) fn new(file: &File, options: OpenOptions) -> Result<Self, Error> {
        let decoded = encoding::decode(
            file.read_model(options.index)?,
            options.encoding.as_deref(),
            options.guessed_encoding.as_deref(),
        )?;
        let is_from_xml = matches!(decoded.opened, Opened::Xml(_));
        let mut model = read_model(decoded.opened)?;
        if let Some(notice) = decoded.notice {
            model.add_problem(notice);
        }
        Ok(Self {
            model,
            is_from_xml,
            encoding: decoded.encoding,
            file: file.clone(),
            options,
            stream: None,
            shape_problems: Vec::new(),
            measurer: None,
            trees: Trees::default(),
            slow_queries: SlowQueries::default(),
            map_placement: OnceCell::new(),
            centre: OnceCell::new(),
            placement: None,
            #[cfg(feature = "analysis")]
            findings: OnceCell::new(),
        })
    }

    /// The model's records.
    pub fn ifc(&self) -> &Model {
        &self.model
    }

    /// The name that it was opened under.
    pub fn name(&self) -> &str {
        &self.options.name
    }

    /// An image or a photometric file from the model's zip.
    pub fn attachment(&self, path: &str) -> Option<Vec<u8>> {
        self.file.attachment(self.options.index, path)
    }

    /// The size of a file that opens as this same model, so that another engine can get the model
    /// without a second download. It is the zip, or else the text that the model is read from.
    ///
    /// Damaged ifcXML has none: only the STEP that was made from it is kept, which lacks the damage.
    pub fn source_size(&self) -> Option<usize> {
        let document = self.model.document();
        match self.file.size() {
            Some(size) => Some(size),
            None if self.is_from_xml && !document.damage().is_empty() => None,
            None => Some(self.source_mark().len() + document.byte_count()),
        }
    }

    /// A slice of the file that [`Self::source_size`] tells of. It is empty past the end.
    pub fn read_source(&self, offset: usize, max_length: usize) -> Vec<u8> {
        if self.file.size().is_some() {
            return self.file.read(offset, max_length);
        }
        let mark = self.source_mark();
        let mut slice: Vec<u8> = mark.iter().skip(offset).take(max_length).copied().collect();
        let text_offset = offset.saturating_sub(mark.len());
        slice.extend(
            self.model
                .document()
                .read_source(text_offset, max_length - slice.len()),
        );
        slice
    }

    /// Text that has been turned into UTF-8 is passed on with a byte-order mark, so that the other
    /// engine does not decode it again. Windows-1252 stays as it is in the text.
    fn source_mark(&self) -> &'static [u8] {
        match &self.encoding {
            Some(encoding) if encoding.name != CodePage::western().name() => "\u{feff}".as_bytes(),
            _ => &[],
        }
    }

    /// How many products there are to mesh. Their order is the same in every engine.
    pub fn product_count(&mut self) -> usize {
        self.streaming().0.product_count()
    }

    /// Adds a product to the next batch, and returns how many vertices that has by now.
    pub fn mesh(&mut self, product_index: usize) -> usize {
        let (stream, model) = self.streaming();
        stream.add(model, product_index)
    }

    /// The products that have been meshed since the last batch was taken.
    pub fn take_batch(&mut self) -> Batch {
        let (stream, _) = self.streaming();
        let batch = stream.take_batch();
        let problems = stream.take_problems();
        self.add_shape_problems(problems);
        batch
    }

    /// The next batch as one buffer, which is how the view takes it.
    pub fn take_batch_bytes(&mut self) -> Result<Vec<u8>, Error> {
        self.take_batch().to_bytes().map_err(Error::internal)
    }

    /// What meshing has skipped or approximated so far.
    pub fn shape_problems(&self) -> &[Problem] {
        &self.shape_problems
    }

    /// Gives up the problems of meshing, to pass them to the engine that answers queries.
    pub fn take_shape_problems(&mut self) -> Vec<Problem> {
        std::mem::take(&mut self.shape_problems)
    }

    /// Takes over problems that another engine met in meshing the same model.
    pub fn add_shape_problems(&mut self, problems: Vec<Problem>) {
        self.shape_problems.extend(problems);
        self.shape_problems.truncate(MAX_SHAPE_PROBLEMS);
    }

    /// Notes that another engine died on a product. Without a `cause`, it ran out of memory.
    pub fn report_lost(&mut self, product_index: usize, cause: Option<&str>) {
        let (stream, model) = self.streaming();
        let problem = stream.lost(model, product_index, cause);
        self.shape_problems.extend(problem);
    }

    /// The header, units, georeferencing and storeys.
    pub fn summary(&self, units: UnitSystem) -> Summary {
        Summary::new(self.formatter(units), self.location().map_from_model)
            .with_encoding(self.encoding.clone())
    }

    /// All that is known of an element, if the key names one.
    pub fn element(&mut self, key: &ElementKey, units: UnitSystem) -> Option<ElementData> {
        let element = key.find(&self.model)?;
        let mut size = None;
        if ElementMeasurer::can_measure(element) {
            let measurer = self
                .measurer
                .get_or_insert_with(|| ElementMeasurer::new(&self.model));
            size = measurer.measure(element);
        }
        Some(ElementData::new(self.formatter(units), element, size))
    }

    /// The sorted ids of elements, with their parts and, unless `without_contents`, their contents.
    pub fn expand(&self, keys: &[ElementKey], without_contents: bool) -> Vec<u32> {
        let found = keys.iter().filter_map(|key| key.find(&self.model));
        self.with_parts(found.collect(), without_contents)
    }

    fn with_parts(&self, elements: Vec<Entity>, without_contents: bool) -> Vec<u32> {
        let is_alone = |element: &Entity| without_contents && element.is_spatial();
        let (alone, roots): (Vec<_>, Vec<_>) = elements.into_iter().partition(is_alone);
        let mut ids = oriel_inspect::expand(self.tree(TreeKind::Spatial), &roots);
        ids.extend(alone.iter().map(|element| element.id()));
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// The ids of the elements that a search finds, with their parts.
    #[cfg(feature = "analysis")]
    pub fn found_with_parts(&self, search: &str, units: UnitSystem) -> Vec<u32> {
        let found = oriel_inspect::found_by(self.formatter(units), search);
        self.with_parts(found, true)
    }

    /// Checks the model against the standard, with at most `limit` findings listed for each rule.
    /// The findings are kept, so a second call is quick.
    #[cfg(feature = "analysis")]
    pub fn check(
        &self,
        limit: Option<usize>,
        on_progress: &mut dyn FnMut(f64),
    ) -> oriel_check::CheckReport {
        let findings = self
            .findings
            .get_or_init(|| oriel_check::check(&self.model, on_progress));
        findings.report(&self.model, limit)
    }

    pub(crate) fn formatter(&self, units: UnitSystem) -> Formatter<'_> {
        Formatter {
            model: &self.model,
            units,
        }
    }

    /// The slow queries, with the model that their methods take.
    pub(crate) fn slow_queries(&mut self) -> (&mut SlowQueries, &mut Model) {
        (&mut self.slow_queries, &mut self.model)
    }

    pub(crate) fn tree(&self, kind: TreeKind) -> &Tree {
        self.trees.get(&self.model, kind)
    }

    /// Does a little of the work for [`Self::tree`], and returns whether all that can be is done.
    pub(crate) fn prepare_tree(&self, kind: TreeKind) -> bool {
        self.trees.step(&self.model, kind)
    }

    pub(crate) fn map_placement(&self) -> Option<MapPlacement> {
        *self
            .map_placement
            .get_or_init(|| MapPlacement::of(&self.model))
    }

    /// Where the model lies, as far as that is known without meshing it.
    pub(crate) fn location(&self) -> Location {
        Location {
            map_from_model: self.map_placement().map(|it| it.map_from_model),
            centre: None,
        }
    }

    pub(crate) fn centre(&self) -> Option<DVec3> {
        *self
            .centre
            .get_or_init(|| oriel_coordinate::centre_of_shapes(&self.model))
    }

    /// The stream, with the model that its methods take.
    fn streaming(&mut self) -> (&mut Stream, &Model) {
        let options = stream::Options {
            openings: self.options.openings,
            share_equal_shapes: self.options.share_equal_shapes,
            ..stream::Options::default()
        };
        let stream = self
            .stream
            .get_or_insert_with(|| Stream::new(&self.model, options));
        (stream, &self.model)
    }
}

#[cfg(feature = "analysis")]
fn read_model(opened: Opened) -> Result<Model, Error> {
    Ok(Model::new(opened)?)
}

/// The base engine leaves out the reader of ifcXML, which few visitors need.
#[cfg(not(feature = "analysis"))]
fn read_model(opened: Opened) -> Result<Model, Error> {
    match opened {
        Opened::Step(document) => Ok(Model::from_document(*document)?),
        Opened::Xml(_) => Err(Error::internal("Only the analysis engine reads ifcXML.")),
    }
}
