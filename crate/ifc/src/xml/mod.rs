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

    let mut written = 0;
    let mut move_to = |writer: &mut Writer, offset: usize| {
        let line_breaks =
            oriel_step::count_line_breaks(&text.as_bytes()[written..offset.max(written)]);
        writer.text.extend(std::iter::repeat_n('\n', line_breaks));
        written = offset.max(written);
    };
    let mut damage = None;
    for element in tree.elements().map(Some).chain([None]) {
        let offset = element.map_or(text.len(), Element::offset);
        if let Some(found) = tree
            .damage
            .filter(|found| damage.is_none() && found.offset as usize <= offset)
        {
            move_to(&mut writer, found.offset as usize);
            damage = Some(Damage {
                offset: writer.text.len() as u32,
                ..found
            });
        }
        if let Some((element, (id, name))) =
            element.and_then(|it| Some((it, survey.definition(it)?)))
        {
            move_to(&mut writer, offset);
            writer.text.try_reserve(1 << 16)?;
            writer.record(element, id, name);
        }
    }
    writer.text += "ENDSEC;END-ISO-10303-21;";
    let mut document = Document::read(writer.text.into_bytes())?;
    document.add_damage(damage);
    Ok(document)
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
