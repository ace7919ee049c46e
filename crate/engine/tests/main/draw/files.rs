//! Paper, scale, and the three formats.

use super::symbols::room;
use super::*;

fn house() -> Engine {
    let wall = boxed(1, "IfcWall", [10.0, 20.0, 0.0], [15.0, 20.25, 6.0]);
    open(&[&(wall + STOREYS + &made_of("#1", "IfcMaterial('Brick')"))])
}

fn file(engine: &mut Engine, name: &str, options: &Value, more: Value) -> Vec<u8> {
    let reply = try_ask(engine, request(name, options, more), &mut NoHost).unwrap();
    reply.file().unwrap().to_vec()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start)
        .expect(start)
        .1
        .split_once(end)
        .expect(end)
        .0
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(['M', 'L', 'Z', ' ', '\n'])
        .filter_map(|it| it.parse().ok())
        .collect()
}

/// The size of the box around points that are given as X and Y in turn.
fn size(numbers: &[f64]) -> DVec2 {
    let points = numbers.chunks(2).map(DVec2::from_slice);
    points.clone().fold(DVec2::MIN, DVec2::max) - points.fold(DVec2::MAX, DVec2::min)
}

#[test]
fn an_svg_is_in_millimetres_with_a_group_for_each_element() {
    let svg = file(
        &mut house(),
        "svg",
        &with(plan(), json!({"scale": 50})),
        json!({}),
    );
    let svg = String::from_utf8(svg).unwrap();
    assert!(svg.contains(r#"width="297mm" height="210mm" viewBox="0 0 297 210""#));
    let group = between(&svg, r#"<g class="IfcWall" data-guid="g1""#, "</g>");
    let outline = numbers(between(group, r#"class="cut" d=""#, "\""));
    assert!(size(&outline).distance(DVec2::new(5000.0, 250.0) / 50.0) < 2e-3);
}

/// The operators of each page.
fn pages(pdf: &[u8]) -> Vec<String> {
    let starts = (0..pdf.len()).filter(|&at| pdf[at..].starts_with(b"\nstream\n"));
    let unpack = |at: usize| miniz_oxide::inflate::decompress_to_vec_zlib(&pdf[at + 8..]).unwrap();
    starts
        .map(|at| String::from_utf8_lossy(&unpack(at)).into())
        .collect()
}

#[test]
fn a_pdf_has_a_page_for_each_storey_at_a_true_scale() {
    let options =
        json!({"view": "allPlans", "paper": "A3", "orientation": "portrait", "scale": 20});
    let pdf = file(&mut house(), "pdf", &options, json!({"letterings": []}));
    let points_per_mm = 72.0 / 25.4;
    let media = numbers(between(&String::from_utf8_lossy(&pdf), "/MediaBox [", "]"));
    assert!(size(&media).distance(DVec2::new(297.0, 420.0) * points_per_mm) < 1e-3);
    let pages = pages(&pdf);
    assert_eq!(pages.len(), 2);
    for (page, title) in pages.iter().zip(["(Ground)", "(Upper)"]) {
        assert!(page.contains(title));
        assert_near(numbers(page)[0], points_per_mm);
        let fill = numbers(between(page, " rg", "f*"));
        assert!(size(&fill).distance(DVec2::new(5000.0, 250.0) / 20.0) < 2e-3);
    }
}

#[test]
fn text_in_other_scripts_is_drawn_from_its_lettering() {
    let name = r"WC \X2\536B751F95F4\X0\";
    let hebrew = r"\X2\05D705D305E8\X0\ 12";
    let mut engine =
        open(&[&(room(1, hebrew, name, &cuboid([0.0; 3], [6.0, 6.0, 3.0])) + STOREYS)]);
    let foreign = ask(&mut engine, request("foreignText", &plan(), json!({})));
    assert_eq!(foreign, json!(["חדר", "卫生间"]));
    let letterings = json!([{"text": "卫生间", "width": 3, "outlines": [[0, 0, 3, 0, 3, 0.875]]}]);
    let page = pages(&file(
        &mut engine,
        "pdf",
        &plan(),
        json!({"letterings": letterings}),
    ))
    .remove(0);
    assert!(page.contains(" 0.875 l") && page.contains("/ActualText <FEFF536B751F95F4>"));
    // A number that follows Hebrew stands to its left.
    assert!(page.find("(12)").unwrap() < page.rfind("(???)").unwrap());
}

#[test]
fn the_paper_and_the_scale_are_chosen_to_fit() {
    let mut engine = open(&[&(boxed(1, "IfcWall", [0.0; 3], [35.0, 1.0, 3.0]) + STOREYS)]);
    let mut chosen = |options| {
        let summary = Drawn::of(&mut engine, &with(plan(), options)).summary;
        (summary["paper"].clone(), summary["scale"].as_f64().unwrap())
    };
    assert_eq!(chosen(json!({})), (json!("A3"), 100.0));
    assert_eq!(chosen(json!({"paper": "A4"})), (json!("A4"), 200.0));
    assert_eq!(chosen(json!({"paper": "A1"})), (json!("A1"), 50.0));
    assert_eq!(chosen(json!({"scale": 10})), (Value::Null, 10.0));
    let tight = with(plan(), json!({"paper": "A4", "scale": 100}));
    assert_eq!(
        refusal(&mut engine, "svg", &tight, json!({})).text.code,
        "drawing-does-not-fit"
    );
    let all = json!({"view": "allPlans"});
    assert_eq!(
        refusal(&mut engine, "svg", &all, json!({})).text.code,
        "one-sheet-only"
    );
}

/// Each object of a DXF file, as its tags.
fn objects(engine: &mut Engine, options: &Value, coordinates: &str) -> Vec<Vec<(u16, String)>> {
    let dxf = file(engine, "dxf", options, json!({"coordinates": coordinates}));
    let dxf = String::from_utf8(dxf).unwrap();
    let lines: Vec<_> = dxf.lines().collect();
    let tags: Vec<_> = lines
        .chunks(2)
        .map(|it| (it[0].trim().parse().unwrap(), it[1].to_string()))
        .collect();
    tags.chunk_by(|_, next| next.0 != 0)
        .map(<[_]>::to_vec)
        .collect()
}

fn values(object: &[(u16, String)], code: u16) -> Vec<&str> {
    object
        .iter()
        .filter(|tag| tag.0 == code)
        .map(|tag| &*tag.1)
        .collect()
}

/// The least X and Y of the closed polyline on the layer of walls, and its size.
fn wall_in(objects: &[Vec<(u16, String)>]) -> [DVec2; 2] {
    let is_wall = |it: &&Vec<_>| values(it, 0) == ["LWPOLYLINE"] && values(it, 8) == ["IfcWall"];
    let polyline = objects.iter().find(is_wall).unwrap();
    assert_eq!(
        (values(polyline, 70), values(polyline, 1000)),
        (vec!["1"], vec!["g1"])
    );
    let coordinates = polyline.iter().filter(|tag| matches!(tag.0, 10 | 20));
    let numbers: Vec<f64> = coordinates.map(|tag| tag.1.parse().unwrap()).collect();
    let least = numbers
        .chunks(2)
        .map(DVec2::from_slice)
        .fold(DVec2::MAX, DVec2::min);
    [least, size(&numbers)].map(|it| (it * 100.0).round() / 100.0)
}

#[test]
fn a_dxf_is_at_full_size_in_the_unit_of_the_model_or_of_its_map() {
    let sketch = boxed(1, "IfcWall", [1000.0, 2000.0, 0.0], [6000.0, 2250.0, 3000.0])
        + STOREYS
        + &made_of("#1", "IfcMaterial('Brick')")
        + "#60=IfcGeometricRepresentationContext($,'Model',3);
        IfcProject('p',RepresentationContexts=(#60),UnitsInContext=IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.))));
        IfcMapConversion(#60,IfcProjectedCRS('EPSG:25832',MapUnit=IfcSIUnit(*,.LENGTHUNIT.,$,.METRE.)),500000.,5282000.,400.,0.,1.,0.001);";
    let mut engine = open(&[&sketch]);
    let mut wall = |options, coordinates| {
        wall_in(&objects(&mut engine, &options, coordinates)).map(|it| it.to_array())
    };
    assert_eq!(wall(plan(), "model"), [[1000.0, 2000.0], [5000.0, 250.0]]);
    assert_eq!(
        wall(plan(), "map"),
        [[499_997.75, 5_282_001.0], [0.25, 5.0]]
    );
    assert_eq!(
        wall(section(DVec3::Y * 2.1, DVec3::NEG_Y), "map"),
        [[1.0, 400.0], [5.0, 3.0]]
    );
    let on_map = json!({"coordinates": "map"});
    assert_eq!(
        refusal(&mut house(), "dxf", &plan(), on_map).text.code,
        "not-on-map"
    );
}

#[test]
fn a_dxf_declares_all_that_it_refers_to() {
    let objects = objects(
        &mut house(),
        &section(DVec3::Y * 20.1, DVec3::NEG_Y),
        "model",
    );
    let of_kind = |kind: &'static str| objects.iter().filter(move |it| it[0].1 == kind);
    let all = |code| objects[1..].iter().flat_map(move |it| values(it, code));
    let mut handles: Vec<_> = all(5).chain(all(105)).chain(["0"]).collect();
    handles.sort_unstable();
    assert!(handles.windows(2).all(|pair| pair[0] != pair[1]));
    assert!(
        [330, 340, 350, 390]
            .into_iter()
            .flat_map(all)
            .all(|it| handles.contains(&it))
    );
    for (table, code) in [("LAYER", 8), ("LTYPE", 6)] {
        let names: Vec<_> = of_kind(table)
            .flat_map(|it| values(it, 2))
            .chain([""])
            .collect();
        assert!(all(code).all(|name| names.contains(&name)), "{table}");
    }
    let pattern = of_kind("HATCH").find(|it| values(it, 70) == ["0"]).unwrap();
    assert_eq!(
        (values(pattern, 8), values(pattern, 53)),
        (vec!["IfcWall"], vec!["45"])
    );
}

#[test]
fn text_from_a_model_stays_text() {
    let name = r#"<b a="1">&\X\0A0\X\0AEOF %%c"#;
    let mut engine = open(&[&(room(1, name, "", &cuboid([0.0; 3], [9.0, 9.0, 3.0])) + STOREYS)]);
    let svg = String::from_utf8(file(&mut engine, "svg", &plan(), json!({}))).unwrap();
    assert!(
        svg.contains(">&lt;b a=&quot;1&quot;&gt;&amp; 0 EOF %%c</text>") && !svg.contains("<b ")
    );
    let objects = objects(&mut engine, &plan(), "model");
    assert!(
        objects
            .iter()
            .any(|it| values(it, 1) == [r#"<b a="1">& 0 EOF %%%%%%c"#])
    );
}
