use crate::sketch;
use oriel_engine::{Engine, Error, File, Host, ModelId, OpenOptions, Reply, Request};
use serde_json::{Value, json};
use std::collections::BTreeSet;

const HOUSE: &[u8] = include_bytes!("../../../../../assets/house.ifc");
const HOUSE_IDS: &str = include_str!("../../../../../assets/house.ids");

/// Positions in the sample IDS.
const DOORS: usize = 1;
const FIRE: usize = 4;

const NARROW_DOOR: &str = "#1=IfcDoor('0123456789abcdefghijkl',Name='=1+1',OverallWidth=0.8)";

/// An engine, and the host of its requests.
#[derive(Default)]
struct Session {
    engine: Engine,
    host: Asker,
}

#[derive(Default)]
struct Asker {
    ids: String,
    fractions: Vec<f64>,
    is_cancelled: bool,
}

impl Host for Asker {
    fn input(&mut self) -> Vec<u8> {
        self.ids.clone().into()
    }

    fn progress(&mut self, fraction: f64) {
        self.fractions.push(fraction);
    }

    fn is_cancelled(&mut self) -> bool {
        self.is_cancelled
    }
}

impl Session {
    fn with_sample_ids() -> Self {
        let mut session = Self::default();
        session.host.ids = HOUSE_IDS.into();
        session
    }

    fn open(&mut self, name: &str, bytes: impl Into<Vec<u8>>) -> ModelId {
        let options = OpenOptions {
            name: name.into(),
            ..OpenOptions::default()
        };
        self.engine
            .open(&File::new(bytes.into()).unwrap(), options)
            .unwrap()
    }

    fn answer(&mut self, name: &str, fields: Value) -> Result<Reply, Error> {
        let request = Request::from_json(&json!({ "ids": { name: fields } }).to_string())?;
        self.engine.answer(0, request, &mut self.host)
    }

    fn ask(&mut self, name: &str, fields: Value) -> Value {
        serde_json::to_value(self.answer(name, fields).unwrap()).unwrap()["ids"][name].take()
    }

    fn file(&mut self, name: &str, fields: Value) -> Vec<u8> {
        self.answer(name, fields).unwrap().file().unwrap().to_vec()
    }

    fn refusal(&mut self, name: &str, fields: Value) -> (&'static str, String) {
        let error = self.answer(name, fields).err().unwrap();
        (error.reason, error.text.code)
    }
}

#[test]
fn the_sample_house_meets_some_of_the_sample_ids() {
    let mut session = Session::with_sample_ids();
    let house = session.open("house.ifc", HOUSE);
    let report = session.ask("report", json!({ "models": [house] }));
    let specifications = report["specifications"].as_array().unwrap();
    let statuses: Vec<_> = specifications
        .iter()
        .map(|it| it["status"].as_str().unwrap())
        .collect();
    assert_eq!(
        statuses,
        [
            "passed",
            "failed",
            "failed",
            "passed",
            "passed",
            "failed",
            "failed",
            "not-applicable",
            "passed"
        ]
    );
    // Four of its seven doors are 900 mm wide.
    assert_eq!(
        [
            &specifications[DOORS]["applicable"],
            &specifications[DOORS]["failed"]
        ],
        [7, 4]
    );
    assert_eq!(report["faults"], json!([]));
}

#[test]
fn a_model_is_checked_once_for_each_ids() {
    let mut session = Session::with_sample_ids();
    let house = session.open("house.ifc", HOUSE);
    let shed = session.open("shed.ifc", sketch::text("IFC4", NARROW_DOOR));
    let models = [house, shed];
    session.ask("report", json!({ "models": models }));
    assert!(session.host.fractions.is_sorted() && session.host.fractions.last() == Some(&1.0));

    session.host.fractions.clear();
    let page = session.ask(
        "failures",
        json!({ "models": models, "specification": DOORS, "offset": 3, "limit": 5 }),
    );
    assert_eq!(
        [
            &page[0]["model"],
            &page[1]["model"],
            &page[1]["id"],
            &page[2]
        ],
        [&json!(0), &json!(1), &json!(1), &Value::Null]
    );
    assert_eq!(
        page[1]["shortfalls"][0]["found"]["message"],
        "OverallWidth is 0.8 m."
    );
    assert!(session.host.fractions.is_empty());

    session.host.ids =
        HOUSE_IDS.replace(r#"minInclusive value="1""#, r#"minInclusive value="0.8""#);
    assert_eq!(
        session.ask("report", json!({ "models": models }))["specifications"][DOORS]["failed"],
        0
    );
}

#[test]
fn an_element_that_fails_any_specification_fails() {
    let mut session = Session::with_sample_ids();
    let wall = "#1=IfcWall();#2=IfcDoor(OverallWidth=1.);IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition=\
        IfcPropertySet(Name='Pset_WallCommon',HasProperties=(IfcPropertySingleValue('FireRating',$,IFCLABEL('30')))))";
    let models = [session.open("shed.ifc", sketch::text("IFC4", wall))];
    let of_one = session.ask(
        "elements",
        json!({ "models": models, "specification": FIRE }),
    );
    assert_eq!(of_one, json!([{ "passed": [1], "failed": [] }]));
    assert_eq!(
        session.ask("elements", json!({ "models": models })),
        json!([{ "passed": [2], "failed": [1] }])
    );

    let verdicts = session.ask("element", json!({ "models": models, "model": 0, "id": 1 }));
    assert_eq!(
        verdicts[0],
        json!({ "specification": FIRE, "shortfalls": [] })
    );
    assert_eq!(
        verdicts[1]["shortfalls"][0]["found"]["code"],
        "is-unclassified"
    );
}

#[test]
fn an_assembly_can_be_expanded_to_its_parts_but_a_place_cannot() {
    let mut session = Session::with_sample_ids();
    let sketch = "#1=IfcStair();#2=IfcStairFlight();#3=IfcSpace();#4=IfcCovering();\
        IfcRelAggregates(RelatingObject=#1,RelatedObjects=(#2,#1));IfcRelAggregates(RelatingObject=#3,RelatedObjects=(#4))";
    let models = [session.open("shed.ifc", sketch::text("IFC4", sketch))];
    for (expand, failed) in [(false, json!([1, 3])), (true, json!([1, 2, 3]))] {
        let lists = session.ask("elements", json!({ "models": models, "expand": expand }));
        assert_eq!(lists[0]["failed"], failed);
    }
}

#[test]
fn the_csv_has_a_row_for_each_failure_and_for_each_other_specification() {
    let mut session = Session::with_sample_ids();
    let models = [session.open("shed.ifc", sketch::text("IFC4", NARROW_DOOR))];
    let csv = String::from_utf8(session.file("csv", json!({ "models": models }))).unwrap();
    let lines: Vec<_> = csv.lines().collect();
    assert_eq!(
        lines[..3],
        [
            "\u{feff}Specification,Identifier,Status,Applicable,Failed,Model,Id,GUID,Class,Name,Wanted,Found",
            "Rooms are numbered and measured,A1,Failed,0,0,,,,,,,\"At least one element must be like this, and there is none.\"",
            "Doors are wide enough for a wheelchair,A2,Failed,1,1,shed.ifc,1,0123456789abcdefghijkl,IfcDoor,'=1+1,\
             \"Must have the attribute OverallWidth, and it must be at least 1 m.\",OverallWidth is 0.8 m.",
        ]
    );
    assert_eq!(lines.len(), 10);
}

#[test]
fn each_specification_that_fails_is_a_topic_with_its_elements() {
    let mut session = Session::with_sample_ids();
    let doors = "Doors are wide enough for a wheelchair";
    session.host.ids = HOUSE_IDS.replace("The structure is classified", doors);
    let models = [session.open("house.ifc", HOUSE)];
    let topics = oriel_bcf::read(&session.file("bcf", json!({ "models": models })))
        .unwrap()
        .topics;
    assert_eq!(topics.len(), 4);
    assert!(
        topics
            .iter()
            .any(|it| it.title == format!("{doors} (specification 7)"))
    );

    let chosen = session.file(
        "bcf",
        json!({ "models": models, "specifications": [0, DOORS] }),
    );
    let [topic] = &oriel_bcf::read(&chosen).unwrap().topics[..] else {
        panic!()
    };
    assert_eq!(topic.title, doors);
    assert_eq!(
        topic
            .description
            .as_ref()
            .unwrap()
            .matches("OverallWidth is 0.9 m.")
            .count(),
        4
    );
    let components = topic.viewpoints[0].all_components();
    let shown: BTreeSet<_> = components
        .iter()
        .filter_map(|it| it.ifc_guid.as_deref())
        .collect();
    let failures = session.ask(
        "failures",
        json!({ "models": models, "specification": DOORS }),
    );
    let failing = failures
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["guid"].as_str().unwrap());
    assert_eq!(shown, failing.collect());
}

#[test]
fn a_csv_that_would_be_too_large_is_refused() {
    sketch::capped(|| {
        let mut session = Session::default();
        session.host.ids = HOUSE_IDS.replace("for a wheelchair", &"a".repeat(1_000_000));
        let models = [session.open("", sketch::text("IFC4", &"IfcDoor();".repeat(2000)))];
        assert_eq!(
            session.refusal("csv", json!({ "models": models })),
            ("limit", "ids-report-too-large".into())
        );
    });
}

#[test]
fn a_refusal_or_a_cancellation_loses_nothing_else() {
    let mut session = Session::with_sample_ids();
    let models = [session.open("shed.ifc", sketch::text("IFC4", NARROW_DOOR))];
    session.host.is_cancelled = true;
    assert_eq!(
        session.refusal("report", json!({ "models": models })).0,
        "cancelled"
    );
    session.host.is_cancelled = false;
    assert_eq!(
        session.refusal("report", json!({ "models": [9] })).1,
        "no-such-model"
    );
    assert_eq!(
        session
            .refusal("failures", json!({ "models": models, "specification": 9 }))
            .1,
        "invalid-request"
    );
    session.host.ids = "<html/>".into();
    assert_eq!(
        session.refusal("report", json!({ "models": models })),
        ("invalid", "other-xml-for-ids".into())
    );
    session.host.ids = HOUSE_IDS.into();
    assert_eq!(
        session.ask("report", json!({ "models": models }))["specifications"][DOORS]["failed"],
        1
    );
}
