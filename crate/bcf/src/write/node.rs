//! An XML element that is being built. Text stays text, whatever characters it has.

use crate::UnknownXml;
use crate::unknown::is_owner;
use quick_xml::escape::escape;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Node {
    name: &'static str,
    /// The values are escaped already.
    attributes: Vec<(String, String)>,
    children: Vec<Node>,
    text: String,
    /// XML that follows the children as it is.
    verbatim: Vec<String>,
}

impl Node {
    pub fn new(name: &'static str) -> Self {
        Self {
            name,
            ..Self::default()
        }
    }

    /// An element that holds only a text.
    pub fn leaf(name: &'static str, text: impl ToString) -> Self {
        Self {
            text: escaped(&text.to_string()),
            ..Self::new(name)
        }
    }

    pub fn attribute(mut self, name: &str, value: impl ToString) -> Self {
        let value = escaped(&value.to_string()).replace('\n', "&#10;");
        self.attributes.push((name.into(), value));
        self
    }

    /// Adds an attribute, unless its value is missing or blank.
    pub fn optional_attribute(self, name: &str, value: Option<impl ToString>) -> Self {
        match not_blank(value) {
            Some(value) => self.attribute(name, value),
            None => self,
        }
    }

    pub fn child(self, child: Self) -> Self {
        self.children([child])
    }

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn text(self, name: &'static str, text: impl ToString) -> Self {
        self.child(Self::leaf(name, text))
    }

    /// Adds an element with a text, unless that is missing or blank.
    pub fn optional_text(self, name: &'static str, text: Option<impl ToString>) -> Self {
        self.children(not_blank(text).map(|text| Self::leaf(name, text)))
    }

    /// Adds an element around some items, unless there are none.
    pub fn wrapped(self, name: &'static str, items: impl IntoIterator<Item = Self>) -> Self {
        let wrapper = Self::new(name).children(items);
        if wrapper.children.is_empty() {
            self
        } else {
            self.child(wrapper)
        }
    }

    /// `text` must not have two hyphens in a row.
    pub fn comment(mut self, text: &str) -> Self {
        self.verbatim.push(format!("<!-- {text} -->"));
        self
    }

    /// The text of a file with this root, and with unknown XML put back where it was. What was in an
    /// element that this version lacks goes into its owner.
    pub fn into_file<'u>(mut self, unknown: impl IntoIterator<Item = &'u UnknownXml>) -> Vec<u8> {
        let mut by_owner: FxHashMap<&str, Vec<&UnknownXml>> = FxHashMap::default();
        for item in unknown {
            by_owner.entry(&item.owner).or_default().push(item);
        }
        self.restore(self.name, &mut by_owner);
        let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        self.print(0, &mut text);
        text.into_bytes()
    }

    /// Puts back what an owner had, where `self` is that owner.
    fn restore(&mut self, owner: &str, by_owner: &mut FxHashMap<&str, Vec<&UnknownXml>>) {
        let items = by_owner.remove(owner).unwrap_or_default();
        let mut by_place: FxHashMap<(String, u32), Vec<&UnknownXml>> = FxHashMap::default();
        for &item in &items {
            by_place
                .entry((item.parent.clone(), item.position))
                .or_default()
                .push(item);
        }
        let mut counts: FxHashMap<&str, u32> = FxHashMap::default();
        let mut pending = vec![&mut *self];
        while let Some(node) = pending.pop() {
            let count = counts.entry(node.name).or_default();
            for item in by_place
                .remove(&(node.name.into(), *count))
                .unwrap_or_default()
            {
                node.adopt(item);
            }
            *count += 1;
            for child in node.children.iter_mut().rev() {
                match child.guid_as_owner() {
                    Some(guid) => child.restore(&guid, by_owner),
                    None => pending.push(child),
                }
            }
        }
        for item in items {
            if by_place.contains_key(&(item.parent.clone(), item.position)) {
                self.adopt(item);
            }
        }
    }

    fn guid_as_owner(&self) -> Option<String> {
        let (_, guid) = self.attributes.iter().find(|(name, _)| name == "Guid")?;
        is_owner(self.name).then(|| guid.clone())
    }

    fn adopt(&mut self, unknown: &UnknownXml) {
        /// No real element has as many. Looking for a repeat among more would be slow.
        const MOST_ATTRIBUTES: usize = 1000;
        let Some(name) = &unknown.attribute else {
            return self.verbatim.push(unknown.xml.clone());
        };
        if self.attributes.len() < MOST_ATTRIBUTES
            && self.attributes.iter().all(|(own, _)| own != name)
        {
            self.attributes
                .push((name.clone(), unknown.xml.replace('"', "&quot;")));
        }
    }

    fn print(&self, depth: usize, out: &mut String) {
        let indent = "  ".repeat(depth);
        *out += &format!("{indent}<{}", self.name);
        for (name, value) in &self.attributes {
            *out += &format!(" {name}=\"{value}\"");
        }
        if self.children.is_empty() && self.verbatim.is_empty() {
            *out += &match self.text.as_str() {
                "" => "/>\n".into(),
                text => format!(">{text}</{}>\n", self.name),
            };
            return;
        }
        *out += &format!(">{}\n", self.text);
        for child in &self.children {
            child.print(depth + 1, out);
        }
        for xml in &self.verbatim {
            *out += &format!("{indent}  {xml}\n");
        }
        *out += &format!("{indent}</{}>\n", self.name);
    }
}

pub(super) fn not_blank(text: Option<impl ToString>) -> Option<String> {
    let text = text?.to_string().replace(is_forbidden, "");
    (!text.trim().is_empty()).then_some(text)
}

/// XML cannot hold these characters, not even escaped.
fn is_forbidden(character: char) -> bool {
    matches!(character, '\0'..='\u{8}' | '\u{b}' | '\u{c}' | '\u{e}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}')
}

fn escaped(text: &str) -> String {
    escape(text.replace(is_forbidden, "")).into_owned()
}
