//! The second pass: each entity as a record. Text from the XML never reaches the record unquoted or unchecked.

use super::survey::{EntityName, Survey};
use super::types::{Field, FieldKind, Schema, Type};
use oriel_schema::TYPE;
use oriel_step::xml::Element;

pub(super) struct Writer<'a> {
    pub text: String,
    pub schema: &'a Schema,
    pub survey: &'a Survey<'a>,
}

fn list(members: impl Iterator<Item = String>) -> String {
    format!("({})", members.collect::<Vec<_>>().join(","))
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('\'');
    for character in text.replace("\r\n", "\n").chars() {
        match character {
            '\'' | '\\' => quoted.extend([character; 2]),
            ..' ' => quoted += &format!("\\X\\{:02X}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "'"
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| !c.is_ascii_digit())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// A value that does not fit its type becomes a string, which the checker then reports.
fn simple(text: &str, of: Type) -> String {
    // Exporters that follow their locale write a decimal comma.
    let pointed = if of.0 == "REAL" {
        text.replacen(',', ".", 1)
    } else {
        text.into()
    };
    let word = pointed.trim();
    let is_number =
        oriel_step::parse_real(word.as_bytes()).is_some_and(|(_, length)| length == word.len());
    match (of.0, word) {
        (name, _) if name.starts_with("STRING") => quoted(text),
        (_, "") => "$".into(),
        ("INTEGER" | "NUMBER", _) if is_number => word.to_ascii_uppercase(),
        ("REAL", _) if is_number => {
            let (mantissa, exponent) = word.split_at(word.find(['e', 'E']).unwrap_or(word.len()));
            format!(
                "{mantissa}{}{}",
                if mantissa.contains('.') { "" } else { "." },
                exponent.to_ascii_uppercase()
            )
        }
        ("BOOLEAN" | "LOGICAL", "true" | "True" | "1") => ".T.".into(),
        ("BOOLEAN" | "LOGICAL", "false" | "False" | "0") => ".F.".into(),
        ("LOGICAL", "unknown" | "Unknown") => ".U.".into(),
        (name, _)
            if name.starts_with("BINARY") && word.bytes().all(|byte| byte.is_ascii_hexdigit()) =>
        {
            format!("\"0{}\"", word.to_ascii_uppercase())
        }
        ("IfcValue", _) => format!("IFCLABEL({})", quoted(text)),
        (name, _) if name.starts_with("Ifc") && is_word(word) => {
            format!(".{}.", word.to_ascii_uppercase())
        }
        _ => quoted(text),
    }
}

impl Writer<'_> {
    pub fn header(&mut self, header: Option<Element>, schema_name: &str) {
        let entry = |name| {
            let found =
                header.and_then(|header| header.children().find(|child| child.name() == name));
            quoted(&found.map(Element::text).unwrap_or_default())
        };
        let about = entry("documentation");
        let name = entry("name");
        let time = entry("time_stamp");
        let author = entry("author");
        let organisation = entry("organization");
        let preprocessor = entry("preprocessor_version");
        let system = entry("originating_system");
        let authorisation = entry("authorization");
        self.text += &format!(
            "ISO-10303-21;HEADER;FILE_DESCRIPTION(({about}),'2;1');\
             FILE_NAME({name},{time},({author}),({organisation}),{preprocessor},{system},{authorisation});\
             FILE_SCHEMA(('{schema_name}'));ENDSEC;DATA;"
        );
    }

    pub fn record(&mut self, element: Element, id: u32, name: EntityName) {
        let (keyword, class) = match name {
            EntityName::Known(class) => (class.name(), Some(class)),
            EntityName::Foreign(class) if is_word(element.name()) => (element.name(), class),
            EntityName::Foreign(class) => ("IfcUnknown", class),
        };
        let fields = class.map_or(&[][..], |class| self.schema.fields(class));
        let attributes: Vec<_> = element
            .attributes()
            .filter(|(name, _)| *name != "id")
            .collect();
        let value = |field: &Field| {
            let given = attributes
                .iter()
                .find(|(name, _)| name.eq_ignore_ascii_case(field.name));
            match field.kind {
                FieldKind::Inverse(_) => None,
                FieldKind::Derived => Some("*".into()),
                FieldKind::Explicit => Some(given.map_or_else(
                    || self.field(element, id, field),
                    |(_, text)| self.of_text(text, field.of),
                )),
            }
        };
        let record = format!(
            "#{id}={}{};",
            keyword.to_ascii_uppercase(),
            list(fields.iter().filter_map(value))
        );
        self.text += &record;
    }

    /// From the child elements of that name, and from where the entity stands.
    fn field(&self, entity: Element, id: u32, field: &Field) -> String {
        let is_field = |child: &Element| child.name().eq_ignore_ascii_case(field.name);
        let given: Vec<_> = entity.children().filter(is_field).collect();
        let backlinks = self.survey.implied.get(&id).into_iter().flatten();
        let implied: Vec<_> = backlinks
            .filter(|it| it.attribute == field.name)
            .map(|it| format!("#{}", it.owner_id))
            .collect();
        let Some((member, _)) = self.schema.members(field.of) else {
            return match (given.first(), implied.into_iter().next()) {
                (Some(&element), _) => self.of_element(element, field.of),
                (None, Some(reference)) => reference,
                (None, None) => "$".into(),
            };
        };
        match given.first() {
            _ if !implied.is_empty() => self.of_entities(&given, implied, member),
            None if field.of.may_be_empty() && !field.is_optional => "()".into(),
            None => "$".into(),
            Some(&element) if self.survey.id(element).is_none() => {
                self.of_element(element, field.of)
            }
            Some(_) => self.of_entities(&given, implied, member),
        }
    }

    /// A set of references, to the entities that the elements are or hold and to those implied.
    fn of_entities(&self, elements: &[Element], implied: Vec<String>, member: Type) -> String {
        let mut members = Vec::new();
        for &element in elements {
            if self.survey.id(element).is_some() {
                members.push(self.of_member(element, member));
            } else {
                members.extend(element.children().map(|it| self.of_member(it, member)));
            }
        }
        members.extend(implied);
        let mut seen = rustc_hash::FxHashSet::default();
        members.retain(|it| seen.insert(it.clone()));
        list(members.into_iter())
    }

    /// An element that holds a value.
    fn of_element(&self, element: Element, of: Type) -> String {
        match (
            self.survey.id(element),
            element.children().next(),
            self.schema.members(of),
        ) {
            (Some(id), ..) => format!("#{id}"),
            (_, None, _) if element.attribute("nil").is_some_and(|nil| nil == "true") => "$".into(),
            (_, None, _) => self.of_text(&element.text(), of),
            (_, Some(child), Some(_))
                if self
                    .defined_type(child)
                    .is_some_and(|(_, own)| own.0 == of.0) =>
            {
                self.of_bare(child, of)
            }
            (_, Some(_), Some((member, _))) => self.of_list(element, member),
            (_, Some(child), None) => self.of_member(child, of),
        }
    }

    /// An element that is named after its entity or type.
    fn of_member(&self, element: Element, of: Type) -> String {
        if let Some(id) = self.survey.id(element) {
            return format!("#{id}");
        }
        let is_select = of.0.starts_with("Ifc");
        match self.defined_type(element) {
            Some((name, own)) if is_select => format!(
                "{}({})",
                name.to_ascii_uppercase(),
                self.of_bare(element, own)
            ),
            _ => self.of_bare(element, of),
        }
    }

    /// The type that an element is named after.
    fn defined_type(&self, element: Element) -> Option<(&'static str, Type)> {
        let name = TYPE.spelling(element.name().trim_end_matches("-wrapper"))?;
        Some((name, self.schema.resolve(name)))
    }

    /// Only a list's type lets the writing go deeper, so its depth is bounded by the schema.
    fn of_bare(&self, element: Element, of: Type) -> String {
        match self.schema.members(of) {
            Some((member, _)) if element.children().next().is_some() => {
                list(element.children().map(|child| match self.survey.id(child) {
                    Some(id) => format!("#{id}"),
                    None => self.of_text(&child.text(), member),
                }))
            }
            _ => self.of_text(&element.text(), of),
        }
    }

    /// A list of lists has an element for each row. Or else it is flat, and tells its rows by `pos`,
    /// by `arraySize` or by its type.
    fn of_list(&self, element: Element, member: Type) -> String {
        let mut children: Vec<_> = element.children().collect();
        children.sort_by_cached_key(|&child| row_and_column(child));
        let write = |row: &[Element], of| list(row.iter().map(|&it| self.of_member(it, of)));
        let Some((inner, fixed_width)) = self.schema.members(member) else {
            return write(&children, member);
        };
        if children.iter().any(|&child| self.is_row(child)) {
            return write(&children, member);
        }
        let stated_width = numbers(element, "arraySize").get(1).map(|&it| it as usize);
        let rows: Vec<_> = match stated_width.or(fixed_width) {
            Some(width) if width > 0 => children.chunks(width).collect(),
            _ => children
                .chunk_by(|&a, &b| row_and_column(a).0 == row_and_column(b).0)
                .collect(),
        };
        list(rows.into_iter().map(|row| write(row, inner)))
    }

    fn is_row(&self, element: Element) -> bool {
        let holds_several =
            || element.children().next().is_some() || element.text().trim().contains(' ');
        element.name().starts_with("Seq-") || (self.survey.id(element).is_none() && holds_several())
    }

    /// A simple value, or the members of a list between spaces.
    fn of_text(&self, text: &str, of: Type) -> String {
        let Some((member, _)) = self.schema.members(of) else {
            return simple(text, of);
        };
        let words: Vec<_> = text.split_whitespace().collect();
        let write = |words: &[&str], of| list(words.iter().map(|word| simple(word, of)));
        match self.schema.members(member) {
            _ if words.is_empty() && !of.may_be_empty() => "$".into(),
            Some((inner, width)) => list(
                words
                    .chunks(width.unwrap_or(usize::MAX))
                    .map(|row| write(row, inner)),
            ),
            None => write(&words, member),
        }
    }
}

/// The whole numbers in an XML attribute.
fn numbers(element: Element, name: &str) -> Vec<u32> {
    let text = element.attribute(name).unwrap_or_default();
    text.split_whitespace()
        .filter_map(|word| word.parse().ok())
        .collect()
}

/// Where a member of a list says that it stands.
fn row_and_column(member: Element) -> (u32, u32) {
    match numbers(member, "pos")[..] {
        [row, column, ..] => (row, column),
        [row] => (row, 0),
        [] => (0, 0),
    }
}
