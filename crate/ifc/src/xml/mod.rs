//! ifcXML, rewritten as ISO 10303-21 so that everything else reads one form.
//!
//! IFC2X3 gives every value an element of its own. IFC4 puts simple values into XML attributes, lets an attribute's
//! element stand for the entity that it holds, and nests relationships under inverse attributes. Files mix the two
//! styles, so both are read everywhere. Each record is written on the line of its element.

mod survey;
mod types;
mod values;

use oriel_schema::Version;
use oriel_step::xml::{Element, Tree};
use oriel_step::{Damage, Document, OpenError};
use survey::Survey;
use types::Schema;
use values::Writer;

/// Room that is made before each record, so that running out of memory is an error and no abort.
const SPARE_BYTES: usize = 1 << 16;

pub(crate) fn read(text: &str) -> Result<Document, OpenError> {
    let tree = Tree::parse(text)?;
    let schema_name = schema_name(&tree);
    let version =
        Version::identified(&schema_name).unwrap_or_else(|| Version::nearest(&schema_name));
    let schema = Schema::new(version);
    let survey = Survey::of(&tree, &schema);
    let mut writer = Writer {
        text: String::new(),
        schema: &schema,
        survey: &survey,
    };
    writer.header(survey.header, &schema_name);

    let mut lines = LineKeeper {
        xml: text,
        offset: 0,
        damage_ahead: tree.damage,
        damage_passed: None,
    };
    for element in tree.elements() {
        if let Some((id, name)) = survey.definition(element) {
            lines.advance(element.offset(), &mut writer.text);
            writer.text.try_reserve(SPARE_BYTES)?;
            writer.record(element, id, name);
        }
    }
    lines.pass_damage_before(text.len(), &mut writer.text);
    writer.text += "ENDSEC;END-ISO-10303-21;";
    let mut document = Document::read(writer.text.into_bytes())?;
    document.add_damage(lines.damage_passed);
    Ok(document)
}

/// Keeps the STEP text on the same line as the XML, and finds where in it the XML's damage lies.
struct LineKeeper<'a> {
    xml: &'a str,
    /// How far into the XML the line breaks have been copied.
    offset: usize,
    damage_ahead: Option<Damage>,
    /// The damage with its offset in the STEP text.
    damage_passed: Option<Damage>,
}

impl LineKeeper<'_> {
    fn advance(&mut self, offset: usize, step: &mut String) {
        self.pass_damage_before(offset, step);
        self.copy_line_breaks(offset, step);
    }

    fn pass_damage_before(&mut self, offset: usize, step: &mut String) {
        if let Some(damage) = self
            .damage_ahead
            .take_if(|damage| damage.offset as usize <= offset)
        {
            self.copy_line_breaks(damage.offset as usize, step);
            self.damage_passed = Some(Damage {
                offset: step.len() as u32,
                ..damage
            });
        }
    }

    fn copy_line_breaks(&mut self, up_to: usize, step: &mut String) {
        if up_to > self.offset {
            let count = oriel_step::count_line_breaks(&self.xml.as_bytes()[self.offset..up_to]);
            step.extend(std::iter::repeat_n('\n', count));
            self.offset = up_to;
        }
    }
}

/// The namespaces and schema locations of the outermost elements name the version.
fn schema_name(tree: &Tree) -> String {
    let root = tree.elements().next();
    let outermost = root.into_iter().chain(
        root.into_iter()
            .flat_map(Element::children)
            .filter(|it| it.name() == "uos"),
    );
    let tags: String = outermost
        .map(|element| element.tag().to_ascii_uppercase())
        .collect();
    let tags = tags
        .replace("IFC/RELEASE/IFC", "IFC")
        .replace("IFC4_3", "IFC4X3")
        .replace("IFC4.3", "IFC4X3");
    let names = [
        "IFC4X3_RC1",
        "IFC4X3_RC2",
        "IFC4X3_RC3",
        "IFC4X3_RC4",
        "IFC4X3",
        "IFC4X2",
        "IFC4X1",
        "IFC4",
        "IFC2X3",
    ];
    let usual = match root.map(Element::name) {
        _ if tags.contains("IFC2X2") => "IFC2X2_FINAL",
        Some("iso_10303_28" | "uos") => "IFC2X3",
        _ => "IFC4",
    };
    names
        .into_iter()
        .find(|name| tags.contains(name))
        .unwrap_or(usual)
        .into()
}
