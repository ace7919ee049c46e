//! The second pass: each entity as a record. Text from the XML never reaches the record unquoted or unchecked.

use super::survey::{Name, Survey};
use super::types::{Field, Role, Schema, Type};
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
        let [
            about,
            name,
            time,
            author,
            organisation,
            preprocessor,
            system,
            authorisation,
        ] = [
            "documentation",
            "name",
            "time_stamp",
            "author",
            "organization",
            "preprocessor_version",
            "originating_system",
            "authorization",
        ]
        .map(entry);
        self.text += &format!(
            "ISO-10303-21;HEADER;FILE_DESCRIPTION(({about}),'2;1');\
             FILE_NAME({name},{time},({author}),({organisation}),{preprocessor},{system},{authorisation});\
             FILE_SCHEMA(('{schema_name}'));ENDSEC;DATA;"
        );
    }

    pub fn record(&mut self, element: Element, id: u32, name: Name) {
        let (keyword, class) = match name {
            Name::Known(class) => (class.name(), Some(class)),
            Name::Foreign(class) => (
                Some(element.name())
                    .filter(|name| is_word(name))
                    .unwrap_or("IfcUnknown"),
                class,
            ),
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
            match field.role {
                Role::Inverse(_) => None,
                Role::Derived => Some("*".into()),
                Role::Explicit => Some(given.map_or_else(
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
        let mut given = entity
            .children()
            .filter(|child| child.name().eq_ignore_ascii_case(field.name))
            .peekable();
        let implied = self.survey.implied.get(&id).into_iter().flatten();
        let mut implied = implied
            .filter(|(name, _)| *name == field.name)
            .map(|(_, owner)| format!("#{owner}"))
            .peekable();
        let Some((member, _)) = self.schema.members(field.of) else {
            return given
                .next()
                .map(|element| self.of_element(element, field.of))
                .or(implied.next())
                .unwrap_or("$".into());
        };
        match given.peek().copied() {
            None if implied.peek().is_none() => if field.is_optional || !field.of.may_be_empty() {
                "$"
            } else {
                "()"
            }
            .into(),
            Some(element) if implied.peek().is_none() && self.survey.id(element).is_none() => {
                self.of_element(element, field.of)
            }
            _ => {
                let holders = given.flat_map(|it| {
                    if self.survey.id(it).is_some() {
                        vec![it]
                    } else {
                        it.children().collect()
                    }
                });
                let mut seen = rustc_hash::FxHashSet::default();
                list(
                    holders
                        .map(|it| self.of_member(it, member))
                        .chain(implied)
                        .filter(|it| seen.insert(it.clone())),
                )
            }
        }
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
        match self.defined_type(element).filter(|_| is_select) {
            Some((name, own)) => format!(
                "{}({})",
                name.to_ascii_uppercase(),
                self.of_bare(element, own)
            ),
            None => self.of_bare(element, of),
        }
    }

    /// The type that an element is named after.
    fn defined_type(&self, element: Element) -> Option<(&'static str, Type)> {
        let name = TYPE.spelling(element.name().trim_end_matches("-wrapper"))?;
        Some((name, self.schema.resolve(name)))
    }

    /// Only a list's type lets the writing go deeper, so its depth is bounded by the schema.
    fn of_bare(&self, element: Element, of: Type) -> String {
        match self
            .schema
            .members(of)
            .filter(|_| element.children().next().is_some())
        {
            Some((member, _)) => {
                list(element.children().map(|child| match self.survey.id(child) {
                    Some(id) => format!("#{id}"),
                    None => self.of_text(&child.text(), member),
                }))
            }
            None => self.of_text(&element.text(), of),
        }
    }

    /// A list of lists has an element for each row; or it is flat, and tells its rows by `pos`, `arraySize` or its type.
    fn of_list(&self, element: Element, member: Type) -> String {
        let numbers = |of: Element, name| -> Vec<u32> {
            of.attribute(name)
                .iter()
                .flat_map(|text| text.split_whitespace())
                .filter_map(|word| word.parse().ok())
                .collect()
        };
        let children: Vec<_> = element.children().collect();
        let position = |(child, place): (&Element, u32)| match numbers(*child, "pos")[..] {
            [row, column, ..] => [row, column, place],
            [row] => [row, 0, place],
            [] => [0, 0, place],
        };
        let mut order: Vec<_> = children.iter().zip(0..).map(position).collect();
        order.sort_unstable();
        let write = |row: &[[u32; 3]], of| {
            list(
                row.iter()
                    .map(|at| self.of_member(children[at[2] as usize], of)),
            )
        };
        let is_row = |it: &Element| {
            it.name().starts_with("Seq-")
                || self.survey.id(*it).is_none()
                    && (it.children().next().is_some() || it.text().trim().contains(' '))
        };
        let Some((inner, fixed)) = self
            .schema
            .members(member)
            .filter(|_| !children.iter().any(is_row))
        else {
            return write(&order, member);
        };
        match numbers(element, "arraySize")
            .get(1)
            .map(|&width| width as usize)
            .or(fixed)
            .filter(|&width| width > 0)
        {
            Some(width) => list(order.chunks(width).map(|row| write(row, inner))),
            None => list(
                order
                    .chunk_by(|a, b| a[0] == b[0])
                    .map(|row| write(row, inner)),
            ),
        }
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
