mod containers;
mod damage;
mod text;
mod xml;

use oriel_ifc::Model;
use oriel_sketch::problems;

/// Every record with its values decoded, so that two spellings of one model compare equal.
pub fn decoded(model: &Model) -> Vec<String> {
    fn decode(value: oriel_step::Value) -> String {
        if let Some(members) = value.list() {
            return format!("({})", members.map(decode).collect::<Vec<_>>().join(","));
        } else if let Some((name, inside)) = value.typed() {
            return format!("{}({})", name.to_uppercase(), decode(inside));
        }
        let plain = value
            .string()
            .map(|text| format!("'{text}'"))
            .or(value.real().map(|number| number.to_string()));
        plain.unwrap_or_else(|| String::from_utf8_lossy(value.source()).to_uppercase())
    }
    let record = |entity: oriel_ifc::Entity| {
        let values: Vec<_> = entity.record().values().map(decode).collect();
        format!(
            "#{}={}({})",
            entity.id(),
            entity.class_name(),
            values.join(",")
        )
    };
    model
        .document()
        .indices()
        .map(|index| record(model.at(index)))
        .collect()
}
