//! XML as a flat tree of elements that borrows from its text. No DTD is read and no entity but XML's own is resolved.

mod text;

pub(crate) use text::{decode, needs_guess};

use crate::{Damage, DamageKind, OpenError};
use quick_xml::events::{Event, attributes::Attributes};
use std::borrow::Cow;

/// The deepest nesting that is read. It is far above real files, which nest a few levels for each placement in a chain.
pub const MAX_DEPTH: usize = 10_000;

/// The text of an XML file, in whichever form of Unicode or declared code page it is.
pub fn text_of(bytes: Vec<u8>) -> Result<String, OpenError> {
    text::decode(crate::text::to_utf8(bytes)?, None)
}

/// A parsed XML text.
pub struct Tree<'a> {
    text: &'a str,
    /// In the order of their opening tags.
    spans: Vec<Span>,
    /// Why a part is missing, if one is.
    pub damage: Option<Damage>,
}

#[derive(Clone, Copy)]
struct Span {
    /// What is between the brackets of the opening tag.
    tag: (u32, u32),
    /// From after the opening tag to the closing one.
    content: (u32, u32),
    /// The index of the next element that is not inside this one.
    next: u32,
}

/// One element of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Element<'t> {
    tree: &'t Tree<'t>,
    index: u32,
}

impl<'a> Tree<'a> {
    /// Parses a text. It keeps all that stands before a fault.
    pub fn parse(text: &'a str) -> Result<Self, OpenError> {
        let mut tree = Self {
            text,
            spans: Vec::new(),
            damage: None,
        };
        let mut reader = quick_xml::Reader::from_str(text);
        reader.config_mut().allow_dangling_amp = true;
        let mut open = Vec::new();
        let mut too_deep = 0usize;
        let end = loop {
            let start = reader.buffer_position() as u32;
            let event = reader.read_event();
            let after = reader.buffer_position() as u32;
            match event {
                Ok(Event::Start(_)) if open.len() >= MAX_DEPTH => {
                    tree.report(DamageKind::NestedTooDeep, start);
                    too_deep += 1;
                }
                Ok(Event::End(_)) if too_deep > 0 => too_deep -= 1,
                Ok(Event::Empty(_)) if too_deep > 0 => {}
                Ok(Event::Start(_)) => open.push(tree.open((start + 1, after - 1), after)?),
                Ok(Event::Empty(_)) => _ = tree.open((start + 1, after - 2), after)?,
                Ok(Event::End(_)) => {
                    if let Some(index) = open.pop() {
                        tree.close(index, start);
                    }
                }
                Ok(Event::Eof) if open.is_empty() => break start,
                Ok(Event::Eof) | Err(_) => {
                    tree.report(DamageKind::MalformedXml, start);
                    break start;
                }
                Ok(_) => {}
            }
        };
        // The innermost element may have lost the end of its text.
        if let Some(innermost) = open.pop() {
            tree.close(innermost, tree.spans[innermost].content.0);
        }
        for index in open {
            tree.close(index, end);
        }
        Ok(tree)
    }

    fn open(&mut self, tag: (u32, u32), content: u32) -> Result<usize, OpenError> {
        self.spans.try_reserve(1)?;
        self.spans.push(Span {
            tag,
            content: (content, content),
            next: self.spans.len() as u32 + 1,
        });
        Ok(self.spans.len() - 1)
    }

    fn close(&mut self, index: usize, end: u32) {
        self.spans[index].content.1 = end;
        self.spans[index].next = self.spans.len() as u32;
    }

    fn report(&mut self, kind: DamageKind, offset: u32) {
        self.damage.get_or_insert(Damage {
            kind,
            id: None,
            offset,
        });
    }

    /// All its elements, in the order of their opening tags.
    pub fn elements(&self) -> impl Iterator<Item = Element<'_>> {
        (0..self.spans.len() as u32).map(|index| Element { tree: self, index })
    }

    fn slice(&self, (start, end): (u32, u32)) -> &'a str {
        self.text
            .get(start as usize..end as usize)
            .unwrap_or_default()
    }
}

/// A name without its namespace prefix.
pub fn local_name(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

impl<'t> Element<'t> {
    /// Its index in [`Tree::elements`].
    pub fn index(self) -> usize {
        self.index as usize
    }

    /// Where its opening tag is in the text.
    pub fn offset(self) -> usize {
        self.span().tag.0 as usize
    }

    /// Its name and attributes as they are written.
    pub fn tag(self) -> &'t str {
        self.tree.slice(self.span().tag)
    }

    /// Its name, without a namespace prefix.
    pub fn name(self) -> &'t str {
        local_name(self.full_name())
    }

    /// The name and the value of each attribute. Names are without their namespace prefix.
    pub fn attributes(self) -> impl Iterator<Item = (&'t str, Cow<'t, str>)> {
        let mut attributes = Attributes::new(self.tag(), self.full_name().len());
        attributes.with_checks(false);
        attributes
            .map_while(Result::ok)
            .filter_map(|attribute| match attribute.value {
                Cow::Borrowed(value) => Some((local_name(attribute.key.0), text::unescape(value))),
                Cow::Owned(_) => None,
            })
    }

    /// The value of one attribute.
    pub fn attribute(self, name: &str) -> Option<Cow<'t, str>> {
        self.attributes()
            .find(|(own, _)| *own == name)
            .map(|(_, value)| value)
    }

    /// The elements directly inside it.
    pub fn children(self) -> impl Iterator<Item = Self> {
        let inside = move |index: u32| {
            if index < self.span().next {
                Some(Self { index, ..self })
            } else {
                None
            }
        };
        std::iter::successors(inside(self.index + 1), move |child| {
            inside(child.span().next)
        })
    }

    /// The text inside it, which is empty if it has children.
    pub fn text(self) -> Cow<'t, str> {
        if self.children().next().is_some() {
            "".into()
        } else {
            text::content(self.tree.slice(self.span().content))
        }
    }

    /// All that stands between its opening tag and its closing one, as it is written.
    pub fn markup(self) -> &'t str {
        self.tree.slice(self.span().content)
    }

    /// Its name, with its namespace prefix.
    pub fn full_name(self) -> &'t str {
        self.tag()
            .split(|c: char| c.is_ascii_whitespace())
            .next()
            .unwrap_or_default()
    }

    fn span(self) -> Span {
        self.tree.spans[self.index()]
    }
}
