//! Holds elements against the form that the XSD gives them, and keeps the faults.

use crate::audit::Auditor;
use crate::pattern::Compiler;
use crate::report::IdsFault;
use crate::words::{Fault, shortened};
use oriel_ifc::Message;
use oriel_step::xml::Element;

/// Further faults are counted, but not listed.
const MAX_LISTED_FAULTS: usize = 1000;
const MAX_LISTED_DEFECTS: usize = 20;

/// An element's further attributes are not held against the schema.
const MAX_ATTRIBUTES: usize = 32;

pub(super) struct Reader {
    /// The offset of each line break.
    line_breaks: Vec<u32>,
    faults: Vec<IdsFault>,
    fault_count: usize,
    /// Why the specification that is being read can never pass.
    pub defects: Vec<IdsFault>,
    pub patterns: Compiler,
    pub auditor: Auditor,
}

/// The children of an element that the schema knows, each with its name in the schema.
pub(super) struct Tags<'t> {
    parent: Element<'t>,
    pub known: Vec<(&'static str, Element<'t>)>,
    /// Whether a child had to be left out.
    pub is_partial: bool,
}

/// How an element's children may be arranged.
#[derive(Clone, Copy)]
pub(super) struct Arrangement {
    is_ordered: bool,
    may_repeat: bool,
    /// Whether a child that is left out changes what the specification means.
    is_essential: bool,
}

impl<'t> Tags<'t> {
    pub fn get(&self, name: &str) -> Option<Element<'t>> {
        let found = self.known.iter().find(|(known, _)| *known == name);
        Some(found?.1)
    }
}

impl Arrangement {
    pub const ONCE_IN_ORDER: Self = Self {
        is_ordered: true,
        may_repeat: false,
        is_essential: false,
    };
    pub const ONCE_IN_ANY_ORDER: Self = Self {
        is_ordered: false,
        ..Self::ONCE_IN_ORDER
    };
    pub const IN_ORDER: Self = Self {
        may_repeat: true,
        ..Self::ONCE_IN_ORDER
    };
    pub const ANY_ORDER: Self = Self {
        is_ordered: false,
        ..Self::IN_ORDER
    };

    pub const fn essential(self) -> Self {
        Self {
            is_essential: true,
            ..self
        }
    }
}

impl Reader {
    pub fn new(text: &str) -> Self {
        let line_breaks = memchr::memchr_iter(b'\n', text.as_bytes());
        Self {
            line_breaks: line_breaks.map(|offset| offset as u32).collect(),
            faults: Vec::new(),
            fault_count: 0,
            defects: Vec::new(),
            patterns: Compiler::default(),
            auditor: Auditor::default(),
        }
    }

    /// The listed faults by line, and how many there are in all.
    pub fn into_faults(mut self) -> (Vec<IdsFault>, usize) {
        self.faults.sort_by_key(|fault| fault.line);
        (self.faults, self.fault_count)
    }

    pub fn line_at(&self, offset: usize) -> u32 {
        self.line_breaks
            .partition_point(|&it| (it as usize) < offset) as u32
            + 1
    }

    /// Lists a fault after which the meaning is still plain.
    pub fn note(&mut self, element: Element, fault: Fault) {
        self.fault_count += 1;
        if self.faults.len() < MAX_LISTED_FAULTS {
            self.faults.push(self.located(element, &fault));
        }
    }

    /// Lists a fault for which the specification can never pass.
    pub fn reject(&mut self, element: Element, fault: Fault) {
        if self.defects.len() < MAX_LISTED_DEFECTS {
            self.defects.push(self.located(element, &fault));
        }
        self.note(element, fault);
    }

    /// What was understood, or else `None` after rejecting the specification.
    pub fn accept<T>(&mut self, element: Element, outcome: Result<T, Fault>) -> Option<T> {
        outcome.map_err(|fault| self.reject(element, fault)).ok()
    }

    fn located(&self, element: Element, fault: &Fault) -> IdsFault {
        IdsFault {
            line: self.line_at(element.offset()),
            text: Message::new(fault),
        }
    }

    /// `names` are the children that the schema allows, in its order.
    pub fn tags<'t>(
        &mut self,
        parent: Element<'t>,
        names: &[&'static str],
        arrangement: Arrangement,
    ) -> Tags<'t> {
        let mut tags = Tags {
            parent,
            known: Vec::new(),
            is_partial: false,
        };
        let parent_name = shortened(parent.name());
        let mut furthest = 0;
        for child in parent.children() {
            let fault = match self.position_among(child, names) {
                Some(position) if arrangement.may_repeat || tags.get(names[position]).is_none() => {
                    let tag = names[position];
                    if arrangement.is_ordered && position < furthest {
                        self.note(
                            child,
                            Fault::TagOutOfOrder {
                                tag,
                                other: names[furthest],
                            },
                        );
                    }
                    furthest = furthest.max(position);
                    tags.known.push((tag, child));
                    continue;
                }
                Some(position) => Fault::RepeatedTag {
                    tag: names[position],
                    parent: parent_name.clone(),
                },
                None => Fault::UnknownTag {
                    tag: shortened(child.name()),
                    parent: parent_name.clone(),
                },
            };
            if arrangement.is_essential {
                tags.is_partial = true;
                self.reject(child, fault);
            } else {
                self.note(child, fault);
            }
        }
        tags
    }

    /// Drafts differ in the case of names, and call a property's `baseName` its `name`.
    fn position_among(&mut self, child: Element, names: &[&'static str]) -> Option<usize> {
        let written = child.name();
        let is_meant = |name: &&str| {
            name.eq_ignore_ascii_case(written) || (*name, written) == ("baseName", "name")
        };
        let position = names.iter().position(is_meant)?;
        let meant = names[position];
        if meant != written {
            self.note(
                child,
                Fault::RenamedTag {
                    tag: written.into(),
                    meant,
                },
            );
        }
        Some(position)
    }

    /// A child that the schema requires, but that can be done without.
    pub fn expect<'t>(&mut self, tags: &Tags<'t>, name: &'static str) -> Option<Element<'t>> {
        if tags.get(name).is_none() {
            self.note(tags.parent, missing(tags, name));
        }
        tags.get(name)
    }

    /// A child without which the specification cannot be understood.
    pub fn require<'t>(&mut self, tags: &Tags<'t>, name: &'static str) -> Option<Element<'t>> {
        self.accept(
            tags.parent,
            tags.get(name).ok_or_else(|| missing(tags, name)),
        )
    }

    /// Notes each attribute that is not among `allowed`, nor of another namespace.
    pub fn attributes(&mut self, element: Element, allowed: &[&str]) {
        for (name, _) in element.attributes().take(MAX_ATTRIBUTES) {
            if !allowed.contains(&name)
                && name != "xmlns"
                && !element.tag().contains(&format!(":{name}"))
            {
                let fault = Fault::UnknownTagAttribute {
                    attribute: shortened(name),
                    tag: shortened(element.name()),
                };
                self.note(element, fault);
            }
        }
    }

    /// The value of an attribute that only drafts have. `meant` is what IDS 1.0 has for it.
    pub fn draft_attribute(
        &mut self,
        element: Element,
        name: &str,
        meant: &'static str,
    ) -> Option<String> {
        let value = element.attribute(name)?;
        self.note(
            element,
            Fault::DraftAttribute {
                attribute: name.into(),
                meant,
            },
        );
        Some(value.trim().into())
    }
}

fn missing(tags: &Tags, tag: &'static str) -> Fault {
    Fault::MissingTag {
        tag,
        parent: shortened(tags.parent.name()),
    }
}

/// The text of an attribute, unless it is blank.
pub(super) fn text_of(element: Element, attribute: &str) -> Option<String> {
    let text = element.attribute(attribute)?;
    Some(text.trim().to_string()).filter(|it| !it.is_empty())
}
