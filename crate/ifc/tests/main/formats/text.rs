//! The ways in which people save one and the same model.

use super::{decoded, problems};
use crate::sketch::file;
use oriel_ifc::{Model, Version, attr};
use proptest::prelude::*;

const RECORDS: &str = "#1=IFCMATERIAL('Béton €','a;b /* c */ #2=',$);\n#2=IFCCARTESIANPOINT((1.E-12,1000.,-2.));\n\
    #3=IFCPOLYLINE((#2,#2));\n#4=IFCPROPERTYSINGLEVALUE('P',$,IFCBOOLEAN(.T.),$);";

fn assert_same(variant: impl Into<Vec<u8>>) {
    let (clean, model) = (
        Model::open(file("IFC4", RECORDS)).unwrap(),
        Model::open(variant).unwrap(),
    );
    assert_eq!(decoded(&model), decoded(&clean));
    assert_eq!(
        (model.version(), problems(&model)),
        (clean.version(), Vec::new())
    );
}

fn name_read_from(written: &str) -> String {
    let model = Model::open(file(
        "IFC4",
        &format!("#1=IFCMATERIAL('{written}','next',$);"),
    ))
    .unwrap();
    assert_eq!(
        model.get(1).unwrap().text(attr::Description).unwrap(),
        "next",
        "{written}"
    );
    model.get(1).unwrap().text(attr::Name).unwrap().into()
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: prop::test_runner::RngSeed::Fixed(10303),
        failure_persistence: None,
        ..Default::default()
    }
}

#[test]
fn every_encoding_gives_the_same_names() {
    let text = file("IFC4", RECORDS);
    let marked = format!("\u{feff}{text}");
    assert_same(marked.clone());
    for text in [&text, &marked] {
        assert_same(
            text.encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>(),
        );
        assert_same(
            text.encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect::<Vec<_>>(),
        );
    }
    assert_same(
        text.chars()
            .map(|character| {
                if character == '€' {
                    0x80
                } else {
                    character as u8
                }
            })
            .collect::<Vec<_>>(),
    );
}

#[test]
fn escapes_are_decoded_and_a_lone_backslash_is_kept() {
    for (written, read) in [
        (r"caf\X\E9", "café"),
        (r"caf\S\i", "café"),
        (r"\PE\\S\0\PA\\S\0", "А°"),
        (r"\PB\\S\#\PG\\S\a\PI\\S\p", "Łαğ"),
        (r"\X2\00E9D83DDE00\X0\!", "é😀!"),
        (r"\X4\0001F600\X0\", "😀"),
        ("it''s", "it's"),
        (r"C:\Users\x\\y", r"C:\Users\x\y"),
        (r"ends in \", r"ends in \"),
        (r"\X2\00E\X0\", r"\X2\00E\X0\"),
        ("3' 6\" door", "3' 6\" door"),
    ] {
        assert_eq!(name_read_from(written), read);
    }
}

#[test]
fn line_ends_and_spaces_do_not_matter() {
    let text = file("IFC4", RECORDS);
    for line_end in ["\r", "\r\n", "", " ", "\n\n\t"] {
        assert_same(text.replace('\n', line_end));
    }
    assert_same(
        text.replace("=I", " =\tI")
            .replace(",", " , ")
            .replace("((", " ( (")
            .replace(");", " ) ;"),
    );
    assert_same(text.replace(',', ",\r\n  ").replace("Béton", "Bé\r\nton"));
}

#[test]
fn a_line_may_break_anywhere_in_a_record() {
    let text = file("IFC4", RECORDS);
    let start = text.find("#1=").unwrap();
    for at in (start..start + RECORDS.len()).filter(|&at| text.is_char_boundary(at)) {
        assert_same(format!("{}\r\n{}", &text[..at], &text[at..]));
    }
}

#[test]
fn comments_are_white_space() {
    let text = file("IFC4", RECORDS);
    assert_same(
        text.replace(",$", "/* it's; #9=X() */,/**/$")
            .replace("=I", "/*;*/=/*'*/I"),
    );
    assert_same(format!(
        "/* licence\n'text'; */\n{}",
        text.replace("\n#3", "\n/* #5=IFCWALL();\n */#3")
    ));
}

#[test]
fn case_numbers_and_sections_are_read_leniently() {
    let text = file("IFC4", RECORDS);
    assert_same(
        text.replace("IFCPOLYLINE", "IfcPolyline")
            .replace("IFCBOOLEAN(.T.)", "ifcboolean(.t.)"),
    );
    assert_same(text.replace("1.E-12,1000.,-2.", "1.E-012,1e3,-2"));
    assert_same(text.replace("\n#3", "\nENDSEC;\nDATA('second',('IFC4'));\n#3"));
}

#[test]
fn a_complex_instance_reads_as_its_most_specific_entity() {
    let model = Model::open(file(
        "IFC4",
        "#1=(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT(.MILLI.,.METRE.));#2=IFCUNITASSIGNMENT((#1));",
    ))
    .unwrap();
    assert_eq!(
        decoded(&model)[0],
        "#1=IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.)"
    );
    assert_eq!(model.scale().metres, 0.001);
}

#[test]
fn a_schema_name_gives_that_schema_or_the_nearest_with_a_notice() {
    for (name, version, is_known) in [
        ("IFC4X3_RC4", Version::IFC4X3_RC4, true),
        ("IFC4x1", Version::IFC4X1, true),
        ("IFC2X_FINAL", Version::IFC2X_ADD1, true),
        ("IFC20_LONGFORM", Version::IFC20_LONGFORM, true),
        ("IFC151", Version::IFC151, true),
        ("IFC4X4_DEV", Version::IFC4X3_ADD2, false),
    ] {
        let model = Model::open(file(name, "#1=IFCDIRECTION((1.,0.));")).unwrap();
        assert_eq!(model.version(), version);
        assert_eq!(
            problems(&model)
                .iter()
                .any(|problem| problem.2.contains(name)),
            !is_known
        );
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_text_survives_each_way_of_escaping_it(text in "[ -~é€😀'\\\\;)(,#=/*]{0,24}", style in 0..3) {
        let escape = |character: char| match (character, style) {
            ('\'' | '\\', 0) => format!("{character}{character}"),
            (_, 0) => character.into(),
            (_, 1) => format!("\\X2\\{}\\X0\\", character.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("{unit:04X}")).collect::<String>()),
            _ => format!("\\X4\\{:08X}\\X0\\", u32::from(character)),
        };
        prop_assert_eq!(name_read_from(&text.chars().map(escape).collect::<String>()), text);
    }

    #[test]
    fn any_number_survives_each_way_of_writing_it(number in prop::num::f64::NORMAL, whole in any::<i64>()) {
        let model = Model::open(file("IFC4", &format!("#1=IFCX({number:E},{number:e},{number},{whole});"))).unwrap();
        let values: Vec<_> = model.get(1).unwrap().record().values().collect();
        prop_assert!(values[..3].iter().all(|value| value.real() == Some(number)));
        prop_assert_eq!(values[3].integer(), Some(whole));
    }
}
