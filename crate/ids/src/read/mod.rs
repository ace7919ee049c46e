//! Reads an IDS as far as it can be understood, and lists where it departs from IDS 1.0.

mod facets;
mod reader;
mod restriction;
mod specification;

use crate::report::IdsInfo;
use crate::specification::Ids;
use crate::words::{Fault, shortened};
use oriel_step::xml::{self, Element, Tree};
use reader::{Arrangement, Reader};
use serde::Serialize;

/// The size of the largest IDS that is read.
pub const MAX_FILE_BYTES: usize = 16_000_000;
const MAX_SPECIFICATIONS: usize = 5_000;
const MAX_FACETS: usize = 50_000;

const NAMESPACE: &str = "http://standards.buildingsmart.org/IDS";
const INFO_TAGS: [&str; 8] = [
    "title",
    "copyright",
    "version",
    "description",
    "author",
    "date",
    "purpose",
    "milestone",
];

/// Why a file could not be read as an IDS.
#[derive(Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum ReadError {
    /// It has nothing in it.
    #[error("The IDS file is empty.")]
    EmptyIds,
    /// It is an IFC file.
    #[error(
        "This is an IFC model, not an IDS. An IDS is an XML file that says what a model must hold."
    )]
    ModelForIds,
    /// It is a zip.
    #[error("This is a zip, not an IDS. If it holds an IDS, unpack it first.")]
    ZipForIds,
    /// It is not XML.
    #[error("This is not an IDS: it is not XML.")]
    IdsIsNotXml,
    /// It is XML of another kind.
    #[error("This is not an IDS: its outermost element is <{root}>, not <ids>.")]
    OtherXmlForIds {
        /// The name of the outermost element.
        root: String,
    },
    /// Its XML is damaged.
    #[error("The XML of the IDS is broken or cut short at line {line}.")]
    BrokenIdsXml {
        /// Where the damage is.
        line: u32,
    },
    /// Its text could depend on entities.
    #[error("The IDS declares XML entities, which Oriel never resolves. Write their text out.")]
    IdsDeclaresEntities,
    /// It asks for nothing.
    #[error("The IDS has no specification.")]
    NoSpecifications,
    /// It has more than [`MAX_FILE_BYTES`].
    #[error("The IDS is larger than the limit of {megabytes} MB. Split it.")]
    IdsTooLarge {
        /// The limit.
        megabytes: usize,
    },
    /// It has too many specifications or facets.
    #[error("The IDS has more than {specifications} specifications or {facets} facets. Split it.")]
    IdsAsksTooMuch {
        /// The limit on specifications.
        specifications: usize,
        /// The limit on facets.
        facets: usize,
    },
}

impl ReadError {
    /// A stable word for programs: `invalid`, `damaged` or `limit`.
    pub fn reason(&self) -> &'static str {
        match self {
            Self::BrokenIdsXml { .. } => "damaged",
            Self::IdsTooLarge { .. } | Self::IdsAsksTooMuch { .. } => "limit",
            _ => "invalid",
        }
    }

    fn too_large() -> Self {
        Self::IdsTooLarge {
            megabytes: MAX_FILE_BYTES / 1_000_000,
        }
    }
}

impl Ids {
    /// Reads a file of IDS 1.0 or of one of its drafts.
    pub fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        let text = decode(bytes)?;
        let tree = Tree::parse(&text).map_err(|_| ReadError::too_large())?;
        let mut reader = Reader::new(&text);
        let root = root_of(&tree, &text, &mut reader)?;
        let tags = reader.tags(
            root,
            &["info", "specifications"],
            Arrangement::ONCE_IN_ORDER,
        );
        reader.attributes(root, &[]);
        let info = reader.expect(&tags, "info");
        let info = info
            .map(|it| read_info(&mut reader, it))
            .unwrap_or_default();

        // The list is not insisted on, so that no specification is passed over in silence.
        let is_specification = |it: &Element| it.name().eq_ignore_ascii_case("specification");
        if let Some(list) = reader.expect(&tags, "specifications") {
            reader.tags(list, &["specification"], Arrangement::ANY_ORDER);
        }
        let elements = tree.elements().filter(is_specification);
        let specifications: Vec<_> = elements.map(|it| reader.specification(it)).collect();
        if specifications.is_empty() {
            return Err(ReadError::NoSpecifications);
        }
        let (faults, fault_count) = reader.into_faults();
        Ok(Self {
            info,
            specifications,
            faults,
            fault_count,
        })
    }
}

fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    if bytes.starts_with(b"PK\x03\x04") {
        return Err(ReadError::ZipForIds);
    }
    if bytes.trim_ascii_start().starts_with(b"ISO-10303-21") {
        return Err(ReadError::ModelForIds);
    }
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ReadError::too_large());
    }
    let text = xml::text_of(bytes.to_vec()).map_err(|_| ReadError::too_large())?;
    match text.trim_start().chars().next() {
        Some('<') => Ok(text),
        Some(_) => Err(ReadError::IdsIsNotXml),
        None => Err(ReadError::EmptyIds),
    }
}

/// The element `ids`, if the file is one whole IDS within the limits.
fn root_of<'t>(tree: &'t Tree, text: &str, reader: &mut Reader) -> Result<Element<'t>, ReadError> {
    let root = tree.elements().next().ok_or(ReadError::IdsIsNotXml)?;
    match root.name().to_ascii_lowercase().as_str() {
        "ids" => {}
        "ifcxml" | "iso_10303_28" | "uos" => return Err(ReadError::ModelForIds),
        _ => {
            return Err(ReadError::OtherXmlForIds {
                root: shortened(root.name()),
            });
        }
    }
    let prolog = &text[..root.offset()];
    if prolog.contains("<!ENTITY") {
        return Err(ReadError::IdsDeclaresEntities);
    }
    if let Some(damage) = &tree.damage {
        let line = reader.line_at(damage.offset as usize);
        return Err(ReadError::BrokenIdsXml { line });
    }
    let count = |names: &[&str]| {
        let is_named = |it: &Element| {
            names
                .iter()
                .any(|name| it.name().eq_ignore_ascii_case(name))
        };
        tree.elements().filter(is_named).count()
    };
    if count(&["specification"]) > MAX_SPECIFICATIONS || count(&facets::TAGS) > MAX_FACETS {
        return Err(ReadError::IdsAsksTooMuch {
            specifications: MAX_SPECIFICATIONS,
            facets: MAX_FACETS,
        });
    }
    if prolog.contains("<!DOCTYPE") {
        reader.note(root, Fault::DoctypeIgnored);
    }
    if !root.attributes().any(|(_, value)| value == NAMESPACE) {
        reader.note(root, Fault::NotInIdsNamespace);
    }
    Ok(root)
}

fn read_info(reader: &mut Reader, element: Element) -> IdsInfo {
    let tags = reader.tags(element, &INFO_TAGS, Arrangement::ONCE_IN_ORDER);
    let title = reader.expect(&tags, "title");
    let text =
        |tag: Option<Element>| Some(tag?.text().trim().to_string()).filter(|it| !it.is_empty());
    let mut checked = |name, is_well_formed: fn(&str) -> bool| {
        let value = text(tags.get(name))?;
        if !is_well_formed(&value) {
            reader.note(tags.get(name)?, Fault::value_not_allowed(name, &value));
        }
        Some(value)
    };
    IdsInfo {
        author: checked("author", is_mail_address),
        date: checked("date", starts_with_date),
        title: text(title),
        copyright: text(tags.get("copyright")),
        version: text(tags.get("version")),
        description: text(tags.get("description")),
        purpose: text(tags.get("purpose")),
        milestone: text(tags.get("milestone")),
    }
}

fn is_mail_address(text: &str) -> bool {
    text.split_once('@')
        .is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
}

/// A zone may follow the date.
fn starts_with_date(text: &str) -> bool {
    const FORM: &[u8] = b"0000-00-00";
    let fits = |(byte, &form): (u8, &u8)| byte == form || (form == b'0' && byte.is_ascii_digit());
    text.len() >= FORM.len() && text.bytes().zip(FORM).all(fits)
}
