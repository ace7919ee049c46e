//! Finding values in XML whose shape differs between versions and between tools.

use super::archive::Archive;
use crate::message::{BcfError, Remark};
use crate::{UnknownXml, date, guid, unknown};
use oriel_step::xml::{Element, Tree};

/// One XML file of the zip, while it is being read.
pub(super) struct XmlFile<'f, 'a> {
    pub archive: &'f mut Archive<'a>,
    pub path: &'f str,
    pub unknown: Vec<UnknownXml>,
}

/// Calls `read` with the root element of a file, if the file has one.
pub(super) fn read_xml<T>(
    archive: &mut Archive,
    path: &str,
    read: impl FnOnce(&mut XmlFile, Element) -> Result<T, BcfError>,
) -> Result<Option<T>, BcfError> {
    let Some(text) = archive.text(path)? else {
        return Ok(None);
    };
    let tree = Tree::parse(&text).ok();
    let root = tree.as_ref().and_then(|tree| tree.elements().next());
    let is_whole = root.is_some() && tree.as_ref().is_some_and(|tree| tree.damage.is_none());
    if !is_whole {
        archive.report(Remark::BcfXmlDamaged { path: path.into() });
    }
    let Some(root) = root else {
        return Ok(None);
    };
    // An element of a damaged file may not be well-formed, so it cannot be written back.
    let unknown = if is_whole {
        unknown::collect(root)
    } else {
        Vec::new()
    };
    read(
        &mut XmlFile {
            archive,
            path,
            unknown,
        },
        root,
    )
    .map(Some)
}

impl XmlFile<'_, '_> {
    /// A path that the file gives from its own folder.
    pub fn beside(&self, reference: &str) -> String {
        crate::path::normalised(&format!("{}{reference}", crate::path::folder(self.path)))
    }

    /// The date in a child element. One that is not a date is reported.
    pub fn date(&mut self, parent: Element, name: &str) -> Option<String> {
        let date = date::normalised(&text(parent, name)?);
        self.or_report(date, name)
    }

    /// Reports a value that could not be read.
    pub fn or_report<T>(&mut self, value: Option<T>, name: &str) -> Option<T> {
        if value.is_none() {
            self.archive.report(Remark::BcfValueInvalid {
                name: name.into(),
                path: self.path.into(),
            });
        }
        value
    }
}

pub(super) fn child<'t>(parent: Element<'t>, name: &str) -> Option<Element<'t>> {
    parent.children().find(|child| child.name() == name)
}

/// The items of a list, in any of its three forms: `item` elements in a `wrapper`, bare `item`
/// elements, or one `wrapper` element for each item.
pub(super) fn list<'t>(parent: Element<'t>, wrapper: &str, item: &str) -> Vec<Element<'t>> {
    let mut items = Vec::new();
    for element in parent.children() {
        if element.name() == item {
            items.push(element);
        } else if element.name() == wrapper {
            let count_before = items.len();
            items.extend(element.children().filter(|inner| inner.name() == item));
            let is_blank =
                element.markup().trim().is_empty() && element.attributes().next().is_none();
            if items.len() == count_before && !is_blank {
                items.push(element);
            }
        }
    }
    items
}

/// The texts of a list's items, without those that are blank.
pub(super) fn texts(parent: Element, wrapper: &str, item: &str) -> Vec<String> {
    let items = list(parent, wrapper, item).into_iter();
    items.filter_map(|item| not_blank(&item.text())).collect()
}

/// The text of a child element, unless it is blank.
pub(super) fn text(parent: Element, name: &str) -> Option<String> {
    not_blank(&child(parent, name)?.text())
}

/// A number in a child element. Some tools write a decimal comma.
pub(super) fn number(parent: Element, name: &str) -> Option<f64> {
    let number: f64 = text(parent, name)?.replace(',', ".").parse().ok()?;
    number.is_finite().then_some(number)
}

/// The value of an attribute, unless it is blank.
pub(super) fn attribute(element: Element, name: &str) -> Option<String> {
    not_blank(&element.attribute(name)?)
}

/// A boolean attribute. The case of its name differs between versions.
pub(super) fn flag(element: Element, name: &str) -> Option<bool> {
    let (_, value) = element
        .attributes()
        .find(|(own, _)| own.eq_ignore_ascii_case(name))?;
    match value.trim().to_ascii_lowercase().as_str() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

pub(super) fn guid_of(element: Element) -> Option<String> {
    attribute(element, "Guid").map(|text| guid::normalised(&text))
}

fn not_blank(text: &str) -> Option<String> {
    let text = text.trim();
    (!text.is_empty()).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}
