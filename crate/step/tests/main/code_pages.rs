//! Text that is not Unicode.

use crate::support::{document, encoded, names, step_file};
use oriel_step::{CodePage, Opened, Package, RawModel, guess_code_page};

/// Names of the kind that models have, in the code pages that must be recognised.
const NAMES: [(&str, &[&str]); 6] = [
    ("gbk", &["基本墙:常规 200mm", "墙", "钢筋混凝土", "标高 1"]),
    (
        "big5",
        &["基本牆:一般 200mm", "功能", "鋼筋混凝土", "樓層 1"],
    ),
    (
        "shift_jis",
        &["標準壁:一般 200mm", "仕上表", "コンクリート", "ソ"],
    ),
    ("euc-kr", &["기본 벽:일반 200mm", "콘크리트", "1층", "창호"]),
    (
        "windows-1250",
        &["Základní stěna", "Dveře dřevěné", "Příčka", "Železobeton"],
    ),
    (
        "windows-1251",
        &["Базовая стена", "Железобетон", "Этаж 1", "Окно"],
    ),
];

fn read(file: Vec<u8>) -> RawModel {
    Package::new(file).unwrap().read(0).unwrap()
}

fn file_in(label: &str, names: &[&str]) -> Vec<u8> {
    let names: Vec<_> = names.iter().map(|name| encoded(label, name)).collect();
    step_file(&names.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

fn decoded_by(label: &str, file: Vec<u8>) -> Opened {
    let code_page = CodePage::named(label).unwrap();
    read(file).decode(Some(&code_page)).unwrap()
}

fn guess(file: Vec<u8>) -> String {
    let sample = read(file).sample().unwrap();
    let code_page = CodePage::named(guess_code_page(&sample)).unwrap();
    code_page.name().into()
}

#[test]
fn each_code_page_is_guessed_and_decoded() {
    for (label, expected) in NAMES {
        assert_eq!(guess(file_in(label, expected)), label);
        assert_eq!(names(decoded_by(label, file_in(label, expected))), expected);
    }
}

#[test]
fn unicode_needs_no_guess_and_marked_unicode_takes_no_code_page() {
    let text = String::from_utf8(file_in("utf-8", &["Béton", "墙"])).unwrap();
    assert!(read(text.clone().into()).sample().is_none());
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [format!("\u{feff}{text}").into(), utf16] {
        assert_eq!(names(decoded_by("gbk", file)), ["Béton", "墙"]);
    }
}

#[test]
fn a_second_byte_that_looks_like_a_backslash_starts_no_escape() {
    // Each of these characters ends in 0x5C.
    for (label, character) in [("shift_jis", "表"), ("big5", "功"), ("gbk", "癨")] {
        let written = [r"@X\E9", "@", r"@\\a", r"@\X2\00E9\X0\", "@@S", "@''"];
        let expected = [r"@X\E9", "@", r"@\a", "@é", "@@S", "@'"];
        let written = written.map(|name| name.replace('@', character));
        let expected = expected.map(|name| name.replace('@', character));
        let file = file_in(label, &written.each_ref().map(String::as_str));
        assert_eq!(names(decoded_by(label, file)), expected);
    }
}

#[test]
fn an_exporter_may_have_doubled_such_bytes() {
    let file = file_in("shift_jis", &[r"表\面", r"ソ\\\a", r"能\\X\E9"]);
    assert_eq!(names(decoded_by("cp932", file)), ["表面", r"ソ\a", "能é"]);
}

#[test]
fn strings_in_utf8_among_others_stay_utf8() {
    for (label, legacy, unicode) in [("gbk", "基本墙", "混凝土"), ("cp1251", "Стена", "Окно")]
    {
        let file = step_file(&[&encoded(label, legacy), unicode.as_bytes()]);
        assert_eq!(names(decoded_by(label, file)), [legacy, unicode]);
    }
}

#[test]
fn the_header_is_decoded_and_lines_and_damage_are_kept() {
    let text = "ISO-10303-21;\nHEADER;\nFILE_NAME('模型');\nENDSEC;\nDATA;\n/* 注释 */\n\
                #1=A('基本\n墙');\n#2=B('坏;\n#3=C('门');\nFILE_NAME('乱');\nENDSEC;\nEND-ISO-10303-21;";
    let document = document(decoded_by("gbk", encoded("gbk", text)));
    let file_name = document.header("FILE_NAME").unwrap().next().unwrap();
    assert_eq!(file_name.string().unwrap(), "模型");
    let records = [1, 3].map(|id| document.record(document.find(id).unwrap()));
    let names = records.map(|record| record.value(0).unwrap().string().unwrap());
    assert_eq!(names, ["基本墙", "门"]);
    let [damage] = document.damage() else {
        panic!("{:?}", document.damage());
    };
    let offsets = [records[0].offset, damage.offset, records[1].offset];
    assert_eq!(document.lines_at(&offsets), [7, 9, 10]);
}

fn xml(declaration: &str, name: &str) -> String {
    format!("{declaration}<ifcXML><IfcMaterial id=\"i1\" Name=\"{name}\"/></ifcXML>")
}

fn xml_text(opened: Opened) -> String {
    match opened {
        Opened::Xml(text) => text,
        Opened::Step(_) => panic!("not an XML file"),
    }
}

#[test]
fn xml_is_read_as_it_declares() {
    for (declared, label, name) in [
        ("windows-1250", "windows-1250", "Příčka"),
        ("Windows-1251", "windows-1251", "Стена"),
        ("Shift_JIS", "shift_jis", "仕上表"),
        ("GB2312", "gbk", "基本墙"),
        ("EUC-KR", "euc-kr", "콘크리트"),
        ("cp950", "big5", "功能"),
        ("ISO-8859-2", "iso-8859-2", "Ściana"),
        ("ISO-8859-15", "iso-8859-15", "5 €"),
        ("ISO-8859-1", "windows-1252", "Béton"),
        ("ISO-8859-1", "utf-8", "Béton"),
    ] {
        let text = xml(
            &format!("<?xml version='1.0' encoding = '{declared}'?>"),
            name,
        );
        let model = read(encoded(label, &text));
        assert!(model.sample().is_none(), "{declared}");
        assert_eq!(xml_text(model.decode(None).unwrap()), text);
    }
}

#[test]
fn xml_that_declares_nothing_true_is_guessed() {
    for declaration in ["", r#"<?xml version="1.0" encoding="UTF-8"?>"#] {
        let text = xml(declaration, "Базовая стена");
        assert_eq!(guess(encoded("cp1251", &text)), "windows-1251");
        assert_eq!(
            xml_text(decoded_by("cp1251", encoded("cp1251", &text))),
            text
        );
    }
}

#[test]
fn no_character_is_split_in_a_long_xml_file() {
    let materials = "<IfcMaterial Name='钢筋混凝土钢筋混凝土'/>".repeat(60_000);
    let text = format!("<?xml version='1.0' encoding='gbk'?><ifcXML>{materials}</ifcXML>");
    assert!(xml_text(read(encoded("gbk", &text)).decode(None).unwrap()) == text);
}

/// Names from Western Europe, and the signs that models of any language have.
const WESTERN: &str = "Tür|Größe|Außenwand|Maß|Gebäude|Träger|Stütze|Fußboden|Öffnung|Wärmedämmung|\
    Geschoß|Übergröße|Küche|Büro|Béton|Fenêtre|Étage 1|Rez-de-chaussée|Bâtiment|Façade|Créé|à|\
    Plâtre|Maître d’œuvre|Pièce|Intérieur|Hormigón|Baño|Sótano|Diseño|Nº 1|1ª planta|Fundação|\
    Instalações|Não|Térreo|Città|Unità|Proprietà|Dør|Væg|Stål|Blå|Våning|Vägg|Dörr|Østfløj|Sisäkatto|\
    Pääty|Yläpohja|Välipohja|Ääni|Hæð|Þak|Geïsoleerd|Financiële|m²|m³|W/(m²·K)|20 °C|90°|Ø12|ø 100|\
    µm|±0.00|½\"|5 €|£|© 2020|Revit®|Gyproc™|200×300|A – B|“A”|…|§ 5|°C|Ø|ÄÖÜ|äöüß|TÜR|BÉTON ARMÉ";

#[test]
fn western_text_is_taken_for_nothing_else() {
    let all: Vec<_> = WESTERN.split('|').collect();
    let mut wrong = Vec::new();
    for size in [1, 2, 3, 5, all.len()] {
        for names in all.windows(size) {
            let guess = guess(file_in("windows-1252", names));
            if guess != "windows-1252" {
                wrong.push(format!("{names:?} as {guess}"));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn one_name_is_often_enough_for_a_guess() {
    let mut wrong = Vec::new();
    for (label, names) in [
        (
            "gbk",
            "基本墙:常规 200mm|钢筋混凝土|默认|项目名称|标高 1|单扇门|建筑|结构柱",
        ),
        ("big5", "基本牆:一般 200mm|鋼筋混凝土|專案名稱|樓板|結構柱"),
        (
            "shift_jis",
            "標準壁|コンクリート|基礎|プロジェクト名|構造柱",
        ),
        (
            "euc-kr",
            "기본 벽|콘크리트|프로젝트 이름|기둥|바닥|철근|지상 1층",
        ),
        (
            "windows-1250",
            "Základní stěna|Dveře|Příčka|Ściana zewnętrzna|Słup|Železobeton|Stěna|Podłoga",
        ),
        (
            "windows-1251",
            "Базовая стена|Стена|Окно|Дверь|Этаж 1|Бетон|Перекрытие|СТЕНА",
        ),
    ] {
        for name in names.split('|') {
            let guess = guess(file_in(label, &[name]));
            if guess != label {
                wrong.push(format!("{name} as {guess}"));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn a_changed_byte_costs_at_most_the_records_around_it() {
    let file = file_in("shift_jis", &[r"表\面", "ソ", "壁", "仕上表", "Last"]);
    let first_record = file.iter().position(|&byte| byte == b'#').unwrap();
    let fourth_record = file.windows(2).position(|pair| pair == b"#4").unwrap();
    for at in first_record..fourth_record {
        for byte in [b'\'', b'\\', b';', b'(', b'\n', 0x95, 0xff] {
            let mut changed = file.clone();
            changed[at] = byte;
            let document = document(decoded_by("shift_jis", changed));
            let last = document.record(document.find(5).unwrap());
            assert_eq!(last.value(0).unwrap().string().unwrap(), "Last");
        }
    }
}
