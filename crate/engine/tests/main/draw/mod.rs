//! Drawings.

mod cuts;
mod files;
mod hidden_lines;
mod limits;
mod symbols;

use crate::clash::scene::{ask, at, block, element, open, try_ask};
use glam::{DAffine3, DMat4, DVec2, DVec3};
use oriel_engine::{Engine, Error, NoHost};
use serde_json::{Value, json};

const STOREYS: &str = "#90=IfcBuildingStorey('G',Name='Ground',Elevation=0.);
    #91=IfcBuildingStorey('U',Name='Upper',Elevation=3.);";

/// A box between two corners.
fn cuboid(min: [f64; 3], max: [f64; 3]) -> String {
    let [min, max] = [min, max].map(DVec3::from);
    block(max - min, DAffine3::from_translation(min.midpoint(max)))
}

/// An element that is a box, and whose GUID is `g` and its id.
fn boxed(id: usize, class: &str, min: [f64; 3], max: [f64; 3]) -> String {
    element(
        id,
        class,
        &format!("g{id}"),
        at(0.0, 0.0, 0.0),
        &cuboid(min, max),
    )
}

fn made_of(ids: &str, material: &str) -> String {
    format!("IfcRelAssociatesMaterial(RelatedObjects=({ids}),RelatingMaterial={material});")
}

fn plan() -> Value {
    json!({"view": {"plan": {"storey": "Ground"}}})
}

fn elevation(side: &str) -> Value {
    json!({"view": {"elevation": side}})
}

fn section(point: DVec3, normal: DVec3) -> Value {
    json!({"view": {"section": {"point": point.to_array(), "normal": normal.to_array()}}})
}

fn with(mut options: Value, more: Value) -> Value {
    options
        .as_object_mut()
        .unwrap()
        .extend(more.as_object().unwrap().clone());
    options
}

/// A request about a drawing of the first model.
fn request(name: &str, options: &Value, more: Value) -> Value {
    json!({"draw": {name: with(json!({"drawing": {"models": [0], "options": options}}), more)}})
}

fn refusal(engine: &mut Engine, name: &str, options: &Value, more: Value) -> Error {
    try_ask(engine, request(name, options, more), &mut NoHost).unwrap_err()
}

/// One sheet, with lengths at full size.
struct Drawn {
    summary: Value,
    groups: Vec<Value>,
}

fn draw(sketch: &str, options: Value) -> Drawn {
    Drawn::of(&mut open(&[&format!("{STOREYS}{sketch}")]), &options)
}

impl Drawn {
    fn of(engine: &mut Engine, options: &Value) -> Self {
        let mut reply = |name| ask(engine, request(name, options, json!({})));
        Self {
            summary: reply("sheets")[0].clone(),
            groups: reply("figures").as_array().unwrap().clone(),
        }
    }

    /// The figures of an element, or of the whole sheet, that have a value in a field.
    fn figures(&self, id: Option<u32>, field: &str, value: &str) -> Vec<&Value> {
        let groups = self.groups.iter();
        let groups = groups.filter(|it| id.is_none_or(|id| it["element"][1] == id));
        let figures = groups.flat_map(|group| group["figures"].as_array().unwrap());
        figures.filter(|figure| figure[field] == value).collect()
    }

    fn in_model(&self, x: f64, y: f64) -> DVec3 {
        let columns: [f64; 16] =
            serde_json::from_value(self.summary["modelFromSheet"].clone()).unwrap();
        DMat4::from_cols_array(&columns).transform_point3(DVec3::new(x, y, 0.0))
    }

    fn paths_of(&self, figures: &[&Value]) -> Vec<Vec<DVec3>> {
        let mut paths = Vec::new();
        for path in figures
            .iter()
            .flat_map(|it| it["paths"].as_array().unwrap())
        {
            let numbers: Vec<f64> = serde_json::from_value(path.clone()).unwrap();
            paths.push(
                numbers
                    .chunks(2)
                    .map(|it| self.in_model(it[0], it[1]))
                    .collect(),
            );
        }
        paths
    }

    fn lines(&self, id: Option<u32>, role: &str) -> Vec<Vec<DVec3>> {
        self.paths_of(&self.figures(id, "role", role))
    }

    fn length(&self, id: Option<u32>, role: &str) -> f64 {
        let lines = self.lines(id, role);
        let segments = lines.iter().flat_map(|line| line.windows(2));
        segments.map(|ends| ends[0].distance(ends[1])).sum()
    }

    fn area_in_colour(&self, colour: &str) -> f64 {
        area(&self.paths_of(&self.figures(None, "colour", colour)))
    }

    fn texts(&self, id: Option<u32>) -> Vec<&str> {
        let texts = self.figures(id, "kind", "text").into_iter();
        texts.map(|it| it["text"].as_str().unwrap()).collect()
    }

    /// Where a text stands in a plan.
    fn place_of(&self, text: &str) -> DVec2 {
        let figure = self.figures(None, "text", text)[0];
        let [x, y] = ["x", "y"].map(|name| figure[name].as_f64().unwrap());
        self.in_model(x, y).truncate()
    }

    /// The ids that a notice is about, if the sheet has it.
    fn notice(&self, code: &str) -> Option<Vec<u64>> {
        let mut notices = self.summary["notices"].as_array().unwrap().iter();
        let elements = notices.find(|it| it["code"] == code)?["elements"]
            .as_array()
            .unwrap();
        Some(elements.iter().map(|it| it[1].as_u64().unwrap()).collect())
    }
}

/// The area within closed paths, of which holes run the other way.
fn area(paths: &[Vec<DVec3>]) -> f64 {
    let doubled = paths.iter().flat_map(|path| {
        path.windows(2)
            .map(|side| (side[0] - path[0]).cross(side[1] - path[0]))
    });
    doubled.sum::<DVec3>().length() / 2.0
}

/// The sheet's points are given to a micrometre, which at 1:100 is a tenth of a millimetre.
#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 2e-3, "{found} is not {expected}");
}
