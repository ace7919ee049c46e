//! The command of version 0.1.0. See `www/test/released/README.md`.

use serde_json::Value;
use std::collections::HashSet;
use std::process::Command;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../www/test/released");
const WALL_GUID: &str = "35XktSNJvPev47ISAlpkyk";

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Run {
    /// Runs the command in the folder of the fixtures.
    fn new(arguments: &[&str]) -> Self {
        let output = Command::new(env!("CARGO_BIN_EXE_oriel"))
            .current_dir(FIXTURES)
            .args(arguments)
            .output()
            .unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }

    fn json_lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.out.lines().map(parse).collect()
    }
}

/// Adds a line for each plain value in `value`, such as `$.storeys[].name string`.
fn collect_fields(value: &Value, path: &str, fields: &mut HashSet<String>) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(members) => {
            for member in members {
                collect_fields(member, &format!("{path}[]"), fields);
            }
            return;
        }
        Value::Object(object) => {
            for (key, field) in object {
                collect_fields(field, &format!("{path}.{key}"), fields);
            }
            return;
        }
    };
    fields.insert(format!("{path} {kind}"));
}

/// Asserts that `replies` have, between them, every released field with its released type.
fn assert_has_fields(list: &str, replies: &[Value]) {
    let mut fields = HashSet::new();
    for reply in replies {
        collect_fields(reply, "$", &mut fields);
    }
    let released = std::fs::read_to_string(format!("{FIXTURES}/fields/{list}.txt")).unwrap();
    let missing: Vec<_> = released
        .lines()
        .filter(|line| !fields.contains(*line))
        .collect();
    assert!(missing.is_empty(), "{list} has lost {missing:?}");
}

fn assert_near(value: &Value, expected: f64) {
    let actual = value.as_f64().unwrap();
    assert!(
        (actual - expected).abs() < 1e-3,
        "{actual} is not {expected}"
    );
}

#[test]
fn info() {
    let run = Run::new(&["info", "yard.ifc", "--json"]);
    let summaries = run.json_lines();
    assert_eq!((run.status, summaries.len()), (0, 1));
    assert_has_fields("summary", &summaries);
    assert_eq!(summaries[0]["classes"]["IfcBuildingStorey"], 2);

    let text = Run::new(&["info", "yard.ifc"]).out;
    let headings = "File Header Counts Units Georeferencing Storeys Products";
    for heading in headings.split(' ') {
        assert!(text.lines().any(|line| line == heading), "{heading}");
    }
}

#[test]
fn measure() {
    let run = Run::new(&["measure", "yard.ifc"]);
    let rows = run.json_lines();
    assert_eq!((run.status, rows.len()), (0, 4));
    let wall = rows.iter().find(|row| row["id"] == 43).unwrap();
    assert_eq!(wall["class"], "IfcWall");
    assert_eq!(wall["guid"], WALL_GUID);
    assert_eq!(wall["name"], "Red wall");
    assert_eq!(wall["triangles"], 12);
    for (axis, side) in [4.0, 0.8, 2.8].into_iter().enumerate() {
        assert_near(&wall["min"][axis], 0.0);
        assert_near(&wall["max"][axis], side);
        assert_near(&wall["centroid"][axis], side / 2.0);
    }
    assert_near(&wall["area"], 2.0 * (4.0 * 0.8 + 4.0 * 2.8 + 0.8 * 2.8));
    assert_near(&wall["volume"], 4.0 * 0.8 * 2.8);
}

#[test]
fn problems_go_to_standard_error() {
    let run = Run::new(&["measure", "faulty.ifc"]);
    assert_eq!((run.status, run.json_lines().len()), (0, 1));
    let reports_wall = |line: &str| line.starts_with("error #45 (line 47): ");
    assert!(run.err.lines().any(reports_wall), "{}", run.err);
}

#[test]
fn show() {
    let show = |key: &str, units: &str| -> Value {
        let run = Run::new(&["show", "yard.ifc", key, "--units", units]);
        assert_eq!(run.status, 0);
        serde_json::from_str(&run.out).unwrap()
    };
    let elements = [WALL_GUID, "55", "#67"].map(|key| show(key, "file"));
    assert_has_fields("element", &elements);
    for (units, unit, factor) in [("metric", "m", 1.0), ("imperial", "ft", 0.3048)] {
        let width = &show("43", units)["quantitySets"][0]["properties"][0]["values"][0];
        assert_eq!(width["unit"], unit);
        assert_near(&width["value"], 0.8 / factor);
    }
}

#[test]
fn export() {
    let export = |name: &str, flags: &[&str]| {
        let path = format!("{}/released-{name}", env!("CARGO_TARGET_TMPDIR"));
        let run = Run::new(&[&["export", "yard.ifc", &path], flags].concat());
        assert_eq!(run.status, 0);
        String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned()
    };
    let glb = export("yard.glb", &[]);
    assert!(glb.starts_with("glTF") && glb.contains(&format!("\"guid\":\"{WALL_GUID}\"")));
    let csv = export("yard.csv", &["--units", "imperial"]);
    let columns = "\u{feff}Id,GUID,Class,Name,Description,Tag,Predefined type,Type,Storey,\
                   Material,Classification,";
    assert!(csv.starts_with(columns), "{csv}");
    assert!(csv.contains("Qto_WallBaseQuantities.Width [ft]"));
    assert!(csv.contains(&format!("\n43,{WALL_GUID},IfcWall,Red wall,")));
}

#[test]
fn check() {
    let clean = Run::new(&["check", "yard.ifc"]);
    assert_eq!(clean.out, "No findings against IFC4_ADD2_TC1.\n");
    assert_eq!(clean.status, 0);

    let text = Run::new(&["check", "faulty.ifc"]);
    let finding = "IfcDirection.MagnitudeGreaterZero (1): A direction must not be zero.\n  \
                   #40 IfcDirection (line 47)\n";
    assert!(text.out.contains(finding), "{}", text.out);
    assert_eq!(text.status, 2);

    let json = Run::new(&["check", "faulty.ifc", "--json", "--limit", "1"]);
    assert_has_fields("check", &json.json_lines());
    assert_eq!(json.status, 2);
}

#[test]
fn each_model_of_a_zip_is_named() {
    for command in ["info --json", "measure", "check --json"] {
        let arguments: Vec<_> = command.split(' ').chain(["both.zip"]).collect();
        let lines = Run::new(&arguments).json_lines();
        assert_eq!(lines[0]["model"], "yard.ifc", "{command}");
        assert_eq!(lines.last().unwrap()["model"], "faulty.ifc", "{command}");
    }
}

#[test]
fn what_cannot_run_exits_with_1() {
    let commands = [
        "info absent.ifc",
        "check README.md",
        "show yard.ifc 9999",
        "export yard.ifc out.unknown",
        "measure",
        "check yard.ifc --unknown",
    ];
    for command in commands {
        let run = Run::new(&command.split(' ').collect::<Vec<_>>());
        assert_eq!((run.status, run.out.as_str()), (1, ""), "{command}");
        assert!(!run.err.is_empty(), "{command}");
    }
    assert_eq!(Run::new(&["--help"]).status, 0);
    assert!(Run::new(&["--version"]).out.starts_with("oriel "));
}
