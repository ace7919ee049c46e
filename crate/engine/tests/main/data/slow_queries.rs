//! Queries that read a whole model give the same in steps, from an index and from kept results.

use super::{Model, ask, each};
use crate::sketch;
use oriel_engine::Request;
use serde_json::{Value, json};

const WALL_COUNT: u32 = 700;

/// Wall `n` is #10n. It has one of three marks and is on one line, but each fifth takes two. Lines
/// end in all three ways. Each seventh refers to a record that is missing.
fn walls() -> Model {
    let mut records = String::from("#1=IFCOWNERHISTORY($,$,$,$,$,$,$,0);\n");
    for n in 1..=WALL_COUNT {
        let [wall, value, set, tie] = [0, 1, 2, 3].map(|part| 10 * n + part);
        let mark = n % 3;
        let inner_break = if n % 5 == 0 { "\r\n" } else { "" };
        let line_end = ["\n", "\r\n", "\r"][mark as usize];
        let placement = if n % 7 == 0 { "#9" } else { "$" };
        records += &format!(
            "#{wall}=IFCWALL('{wall:022}',#1,'Wall {n} (#1)',$,$,{placement},#2,$,$);{inner_break}\
             #{value}=IFCPROPERTYSINGLEVALUE('Mark',$,IFCINTEGER({mark}),$);\
             #{set}=IFCPROPERTYSET('{set:022}',#1,'Set{mark}',$,(#{value},#{value}));\
             #{tie}=IFCRELDEFINESBYPROPERTIES('{tie:022}',#1,$,$,(#{wall}),#{set});{line_end}"
        );
    }
    records +=
        "#2=IFCPRODUCTDEFINITIONSHAPE($,$,());\n#10=IFCWALL('',#1,'A duplicate',$,$,$,$,$,$);";
    Model::open(sketch::file("IFC4", &records))
}

fn step(model: &Model, request: &Value) -> bool {
    let request = Request::from_json(&request.to_string()).unwrap();
    model.engine.borrow_mut().prepare(model.id, &request)
}

fn reply(model: &Model, request: &Value) -> Value {
    serde_json::to_value(model.answer(request.clone())).unwrap()
}

#[test]
fn the_index_gives_the_referrers_and_lines_that_a_reading_of_the_file_does() {
    let model = walls();
    let ifc = model.ifc();
    let document = ifc.document();
    for index in document.indices().filter(|&it| it < 3 || it % 17 == 1) {
        let record = ifc.at(index);
        assert_eq!(ifc.referrers(&[record]), document.referrers(&[record.id()]));
    }
    let offsets: Vec<u32> = document
        .indices()
        .map(|it| document.record(it).offset)
        .collect();
    let lines: Vec<u32> = document
        .indices()
        .map(|it| ifc.line_of(ifc.at(it)))
        .collect();
    assert_eq!(lines, document.lines_at(&offsets));
    drop(ifc);
    let history = ask(&model, json!({ "query": "record", "key": 1 }));
    assert_eq!(history["referrerCount"], 3 * WALL_COUNT);
}

#[test]
fn queries_that_take_turns_step_by_step_answer_as_they_do_at_once() {
    let requests = [
        json!({ "search": { "text": "Mark = 1" } }),
        json!({ "search": { "text": "wall 6", "offset": 20 } }),
        json!({ "groups": { "by": "property", "property": "Mark" } }),
        json!({ "propertyNames": {} }),
        json!({ "problems": {} }),
        json!({ "record": { "key": 1 } }),
        json!({ "elementsUsing": { "key": 2 } }),
        json!({ "tree": {} }),
        json!({ "treeRows": { "by": "class", "node": 1 } }),
        json!({ "selection": { "keys": Vec::from_iter((1..=WALL_COUNT).map(|n| 10 * n)) } }),
    ];
    let stepped = walls();
    let mut unfinished: Vec<&Value> = requests.iter().collect();
    for round in 0.. {
        unfinished.retain(|request| !step(&stepped, request));
        assert!(round > 3 || unfinished.len() == requests.len());
        if unfinished.is_empty() {
            break;
        }
    }
    for request in &requests {
        assert!(step(&stepped, request), "{request} has started afresh");
        let expected = reply(&walls(), request);
        assert_eq!(reply(&stepped, request), expected);

        let given_up = walls();
        assert!(!step(&given_up, request));
        assert_eq!(reply(&given_up, request), expected);
    }
    let problems = ask(&stepped, json!({ "query": "problems" }));
    let codes = each(&problems["problems"], "code");
    let dangling = codes.iter().filter(|code| *code == "dangling-reference");
    assert_eq!(dangling.count() as u32, WALL_COUNT / 7);
}

#[test]
fn groups_that_were_given_up_leave_nothing_in_the_next() {
    let model = walls();
    assert!(!step(&model, &json!({ "groups": { "by": "class" } })));
    let request = json!({ "query": "groups", "by": "property", "property": "Mark" });
    assert_eq!(each(&ask(&model, request), "label"), ["0", "1", "2"]);
}

#[test]
fn nor_does_the_summary_of_another_selection() {
    let model = walls();
    let all = Vec::from_iter((1..=WALL_COUNT).map(|n| 10 * n));
    assert!(!step(&model, &json!({ "selection": { "keys": all } })));
    let summary = ask(&model, json!({ "query": "selection", "keys": [10, 20] }));
    assert_eq!(summary["classes"], json!({ "IfcWall": 2 }));
}

#[test]
fn pages_come_from_the_search_that_they_name() {
    let model = walls();
    // There are more searches than are kept.
    for offset in [0, 100, 230] {
        for least in [1, 2, 1, 3, 4, 5, 6, 7] {
            let mark = least % 3;
            let text = format!("Mark = {mark} and Mark < 1{least}");
            let ids: Vec<u32> = (1..=WALL_COUNT)
                .filter(|n| n % 3 == mark)
                .map(|n| 10 * n)
                .collect();
            let request = json!({
                "query": "search", "text": text, "offset": offset, "limit": 10, "withoutIds": offset > 0
            });
            let page = ask(&model, request);
            let rows: Vec<_> = ids
                .iter()
                .skip(offset)
                .take(10)
                .map(u32::to_string)
                .collect();
            assert_eq!(each(&page["rows"], "id"), rows);
            assert_eq!(
                page["rows"][0]["match"],
                format!("Mark = {mark}, Mark = {mark}")
            );
            assert_eq!(page["ids"], if offset > 0 { json!([]) } else { json!(ids) });
        }
    }
}
