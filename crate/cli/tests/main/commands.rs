use crate::support::{oriel, scratch};
use serde_json::Value;

const ROAD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/road.ifc");

/// The road with one text replaced.
fn altered(name: &str, old: &str, new: &str) -> String {
    std::fs::write(
        scratch(name),
        std::fs::read_to_string(ROAD).unwrap().replacen(old, new, 1),
    )
    .unwrap();
    scratch(name).display().to_string()
}

fn invert() -> Value {
    let rows = oriel(&["measure", ROAD]).1;
    serde_json::from_str(rows.lines().find(|row| row.contains("\"Invert\"")).unwrap()).unwrap()
}

#[test]
fn show_takes_an_id_or_either_guid_and_gives_units() {
    let (invert, show) = (invert(), |key: &str| {
        oriel(&["show", ROAD, key, "--units", "imperial"])
    });
    let (status, text, _) = show(&invert["id"].to_string());
    let shown: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(
        (status, &shown["measured"]["volume"]["unit"]),
        (0, &"ft³".into())
    );
    let volume_m3 = shown["measured"]["volume"]["value"].as_f64().unwrap() * 0.3048f64.powi(3);
    assert!((volume_m3 - 12.2 * 0.6 * 40.0).abs() < 1e-3);
    assert_eq!(
        [
            show(invert["guid"].as_str().unwrap()).1,
            show(shown["uuid"].as_str().unwrap()).1
        ],
        [text.clone(), text]
    );
    let (status, _, message) = show("#999999");
    assert!(
        status == 1 && message.contains("no record with the id or GUID #999999"),
        "{message}"
    );
}

#[test]
fn export_goes_by_the_extension() {
    let export = |name: &str| {
        let outcome = oriel(&["export", ROAD, scratch(name).to_str().unwrap()]);
        (outcome.0, std::fs::read(scratch(name)).unwrap_or_default())
    };
    let (status, glb) = export("road.GLB");
    assert!(
        status == 0
            && glb.starts_with(b"glTF")
            && String::from_utf8_lossy(&glb).contains(invert()["guid"].as_str().unwrap())
    );
    let (status, csv) = export("road.csv");
    assert!(
        status == 0
            && String::from_utf8(csv)
                .unwrap()
                .contains(",IfcSlab,Invert,,,INVERT_K,,Hill tunnel,")
    );
    assert_eq!(export("road.obj"), (1, Vec::new()));
}

#[test]
fn check_tells_clean_faulty_and_unreadable_apart() {
    assert_eq!(
        oriel(&["check", ROAD]),
        (
            0,
            "No findings against IFC4_ADD2_TC1.\n".into(),
            String::new()
        )
    );
    let faulty = altered(
        "faulty.ifc",
        "DATA;\n",
        "DATA;\n#999999=IFCMATERIAL('a',.\u{1b}RED.,$);\n",
    );
    let (status, text, _) = oriel(&["check", &faulty]);
    assert!(
        status == 2
            && text.contains("\n  #999999 IfcMaterial (line 8): Description holds")
            && !text.contains('\u{1b}'),
        "{text}"
    );
    let (status, text, _) = oriel(&["check", "--json", &faulty]);
    let report: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(
        (status, &report["count"], &report["rules"][0]["rule"]),
        (2, &1.into(), &"attribute-type".into())
    );
    let (status, _, message) = oriel(&["check", &altered("page.ifc", "ISO-10303-21;", "<html>")]);
    assert!(status == 1 && message.contains("HTML page"), "{message}");
}

/// A file with one cube of 1 m at its origin, which lies at these eastings.
fn cube_on_map(name: &str, eastings: f64) -> String {
    let shape = "IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Body',$,(IfcBlock($,1.,1.,1.)))))";
    let conversion =
        format!("IfcMapConversion($,IfcProjectedCRS('EPSG:25832'),{eastings:?},5700000.,0.)");
    let text = oriel_sketch::text(
        "IFC4",
        &format!("#1=IfcWall(Representation={shape});{conversion}"),
    );
    std::fs::write(scratch(name), text).unwrap();
    scratch(name).display().to_string()
}

#[test]
fn several_files_are_aligned_with_the_first() {
    let west = cube_on_map("west.ifc", 500_000.0);
    let east = cube_on_map("east.ifc", 500_020.0);
    let lines = |arguments: &[&str]| -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        oriel(arguments).1.lines().map(parse).collect()
    };
    let rows = lines(&["measure", &west, &east]);
    assert_eq!([&rows[0]["model"], &rows[1]["model"]], [&*west, &*east]);
    assert_eq!([&rows[0]["min"][0], &rows[1]["min"][0]], [0.0, 20.0]);
    assert_eq!(
        lines(&["info", "--json", &west, &east])[1]["transform"][12],
        20.0
    );
    assert_eq!(lines(&["check", "--json", &west, &east]).len(), 2);

    let table = scratch("both.csv").display().to_string();
    assert_eq!(
        oriel(&["export", &west, &east, &table, "--dialect", "semicolon"]).0,
        0
    );
    let table = std::fs::read_to_string(table).unwrap();
    assert!(
        table.contains(&format!("\r\n{east};1;;IfcWall;")),
        "{table}"
    );
}

#[test]
fn a_code_page_is_guessed_with_a_notice_or_chosen() {
    let road = std::fs::read_to_string(ROAD).unwrap();
    let (before, after) = road.split_once("'Invert'").unwrap();
    let in_gbk = b"'\xbb\xf9\xb1\xbe\xc7\xbd:\xb3\xa3\xb9\xe6'";
    let path = scratch("gbk.ifc");
    std::fs::write(
        &path,
        [before.as_bytes(), in_gbk, after.as_bytes()].concat(),
    )
    .unwrap();
    let path = path.to_str().unwrap();

    let (_, rows, notices) = oriel(&["measure", path]);
    assert!(rows.contains("基本墙:常规") && notices.contains("It was read as gbk"));
    let (_, rows, notices) = oriel(&["measure", path, "--encoding", "windows-1252"]);
    assert!(rows.contains("»ù±¾Ç½:³£¹æ") && notices.is_empty());
    let (status, _, message) = oriel(&["info", path, "--encoding", "klingon"]);
    assert!(status == 1 && message.contains("“klingon” is not an encoding"));
}
