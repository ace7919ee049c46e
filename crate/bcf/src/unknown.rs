//! XML that no version of BCF defines. It is kept with its place, to be written back there.

use crate::guid;
use oriel_step::xml::Element;
use quick_xml::events::attributes::Attributes;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// An element or an attribute that Oriel does not understand.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(
    feature = "typescript",
    derive(ts_rs::TS),
    ts(optional_fields, rename = "BcfUnknownXml")
)]
#[serde(default, rename_all = "camelCase")]
pub struct UnknownXml {
    /// The GUID of the comment or the viewpoint that it is in, or else the name of the root element.
    pub owner: String,
    /// The name of the element that it is directly in.
    pub parent: String,
    /// How many elements of that name come before that one, within the owner.
    pub position: u32,
    /// Its name, if it is an attribute.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attribute: Option<String>,
    /// The whole element, or the attribute's value, as it was written.
    pub xml: String,
}

/// The elements of every version, in the files that are read.
const KNOWN_ELEMENTS: &str = "AspectRatio AssignedTo Author AuthoringToolId BimSnippet Bitmap \
    Bitmaps CameraDirection CameraUpVector CameraViewPoint ClippingPlane ClippingPlanes Color \
    Coloring Comment Comments Component Components CreationAuthor CreationDate Date Description \
    Direction Document DocumentGuid DocumentReference DocumentReferences Documents DueDate \
    EndPoint Exceptions ExtensionSchema FieldOfView File Filename Files Format Header Height Index \
    Label Labels Line Lines Location ModifiedAuthor ModifiedDate Name Normal OriginatingSystem \
    OrthogonalCamera PerspectiveCamera Priorities Priority Project Reference ReferenceLink \
    ReferenceLinks ReferenceSchema ReferencedDocument RelatedTopic RelatedTopics ReplyToComment \
    Selection Snapshot SnippetType SnippetTypes Stage Stages StartPoint Status Title Topic \
    TopicLabel TopicLabels TopicStatus TopicStatuses TopicType TopicTypes Up Url User Users \
    VerbalStatus ViewPoint ViewSetupHints ViewToWorldScale Viewpoint Viewpoints Visibility X Y Z";

/// The attributes of every version. A schema's location and a default namespace are of no more use.
const KNOWN_ATTRIBUTES: &str = "Color DefaultVisibility Guid IfcGuid IfcProject \
    IfcSpatialStructureElement IsExternal OpeningsVisible ProjectId Selected ServerAssignedId \
    SnippetType SpaceBoundariesVisible SpacesVisible TopicStatus TopicType Visible isExternal \
    xmlns xsi:noNamespaceSchemaLocation xsi:schemaLocation";

/// Known elements nest no deeper than this in any version.
const DEEPEST: usize = 12;

/// Whether an element of this name, if it has a GUID, owns what is in it. Comments and viewpoints
/// come and go, so what is in one cannot be found again by counting from the root.
pub(crate) fn is_owner(name: &str) -> bool {
    matches!(name, "Comment" | "ViewPoint" | "Viewpoints")
}

/// All that is unknown in one XML file.
pub(crate) fn collect(root: Element) -> Vec<UnknownXml> {
    let mut collector = Collector {
        known_elements: KNOWN_ELEMENTS.split_whitespace().collect(),
        counts: FxHashMap::default(),
        found: Vec::new(),
    };
    collector.visit(root, root.name(), 0);
    let mut found = collector.found;
    // Most files declare namespaces that nothing uses.
    if found.iter().all(declares_namespace) {
        found.clear();
    }
    found
}

fn declares_namespace(unknown: &UnknownXml) -> bool {
    let name = unknown.attribute.as_deref().unwrap_or_default();
    name.starts_with("xmlns:")
}

struct Collector<'t> {
    known_elements: FxHashSet<&'static str>,
    /// How many elements of each name each owner has had so far.
    counts: FxHashMap<(String, &'t str), u32>,
    found: Vec<UnknownXml>,
}

impl<'t> Collector<'t> {
    fn visit(&mut self, element: Element<'t>, outer_owner: &str, depth: usize) {
        let owner = match element.attribute("Guid") {
            Some(own) if is_owner(element.name()) => guid::normalised(&own),
            _ => outer_owner.to_string(),
        };
        let count = self
            .counts
            .entry((owner.clone(), element.name()))
            .or_default();
        let place = UnknownXml {
            owner: owner.clone(),
            parent: element.name().into(),
            position: *count,
            ..UnknownXml::default()
        };
        *count += 1;

        let mut attributes = Attributes::new(element.tag(), element.full_name().len());
        attributes.with_checks(false);
        for attribute in attributes.map_while(Result::ok) {
            let name = attribute.key.0;
            if !KNOWN_ATTRIBUTES
                .split_whitespace()
                .any(|known| known == name)
            {
                self.found.push(UnknownXml {
                    attribute: Some(name.into()),
                    xml: attribute.value.into_owned(),
                    ..place.clone()
                });
            }
        }
        for child in element.children() {
            if depth < DEEPEST && self.known_elements.contains(child.name()) {
                self.visit(child, &owner, depth + 1);
            } else {
                let xml = format!(
                    "<{}>{}</{}>",
                    child.tag(),
                    child.markup(),
                    child.full_name()
                );
                self.found.push(UnknownXml {
                    xml,
                    ..place.clone()
                });
            }
        }
    }
}
