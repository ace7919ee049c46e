use crate::support::{oriel, scratch};
use serde_json::{Value, json};

/// Writes a model in millimetres: two walls of 2 m³, and a slab without a body.
fn model(name: &str) -> String {
    let body = "Representation=IfcProductDefinitionShape(Representations=(
        IfcShapeRepresentation(Items=(IfcBlock($,5000,200,2000)))))";
    let sketch = format!(
        "IfcProject(UnitsInContext=IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,.MILLI.,.METRE.))));
         #1=IfcWall(Name='North',{body}); #2=IfcWall(Name='South',{body}); #3=IfcSlab(Name='Floor');"
    );
    let path = scratch(name);
    std::fs::write(&path, oriel_sketch::text("IFC4", &sketch)).unwrap();
    path.display().to_string()
}

/// Runs the command with some files, and with flags that have no spaces.
fn table(files: &[&str], flags: &str) -> (i32, String, String) {
    oriel(&[&["table"], files, &flags.split(' ').collect::<Vec<_>>()].concat())
}

fn lines(files: &[&str], flags: &str) -> Value {
    let (status, out, errors) = table(files, &format!("--json {flags}"));
    assert_eq!(status, 0, "{errors}");
    out.lines()
        .map(|line| line.parse::<Value>().unwrap())
        .collect()
}

#[test]
fn json_has_a_line_for_each_row_or_innermost_group() {
    let path = model("table-json.ifc");
    assert_eq!(
        lines(
            &[&path],
            "--where IfcWall --column Name --column Measured.Length --sort -Name"
        ),
        json!([{ "Name": "South", "Measured.Length": 5 }, { "Name": "North", "Measured.Length": 5 }])
    );
    assert_eq!(
        lines(
            &[&path, &path],
            "--group Model --group Class --column Measured.Volume"
        ),
        json!([
            { "Model": path, "Class": "IfcSlab", "Count": 2, "Measured.Volume": null, "Missing": { "Measured.Volume": 2 } },
            { "Model": path, "Class": "IfcWall", "Count": 4, "Measured.Volume": 8 },
        ])
    );
    assert_eq!(
        lines(&[&path], "--column Measured.Area --filter Name=Floor"),
        json!([{ "Measured.Area": null, "Reasons": { "Measured.Area": "no-body" } }])
    );
}

#[test]
fn people_get_columns_with_units_and_a_total() {
    let (_, out, _) = table(
        &[&model("table-text.ifc")],
        "--preset walls --group Name --column Measured.Volume",
    );
    let expected = "Name   Count  Measured.Volume [m³]\n\
                    North      1                     2\n\
                    South      1                     2\n\
                    Total      2                     4\n";
    assert_eq!(out, expected);
}

#[test]
fn a_saved_table_is_written_as_a_file() {
    let path = model("table-files.ifc");
    let [saved, csv, xlsx] =
        ["table.json", "table.csv", "table.xlsx"].map(|name| scratch(name).display().to_string());
    let definition =
        json!({ "classes": ["IfcWall"], "columns": ["Name", "Measured.Width", "Other.Set"] });
    std::fs::write(
        &saved,
        json!({ "version": 1, "name": "Walls", "table": definition }).to_string(),
    )
    .unwrap();
    for output in [&csv, &xlsx] {
        let outcome = oriel(&[
            "table", &path, "--saved", &saved, "--units", "file", "--output", output,
        ]);
        assert_eq!(outcome, (0, String::new(), String::new()));
    }
    let expected = "\u{feff}Name,Measured.Width [mm],Other.Set\r\nNorth,200,\r\nSouth,200,\r\n";
    assert_eq!(std::fs::read_to_string(csv).unwrap(), expected);
    assert!(std::fs::read(xlsx).unwrap().starts_with(b"PK"));
}

#[test]
fn wrong_arguments_fail_with_the_reason() {
    let path = model("table-errors.ifc");
    for (flags, reason) in [
        ("--column Measured.Volum", "Did you mean “Measured.Volume”?"),
        ("--output table.ods", "must end in .csv or .xlsx"),
        ("--preset roofs", "`walls`"),
        ("--filter Name", "A filter is a column"),
    ] {
        let (status, out, errors) = table(&[&path], flags);
        assert_eq!((status, &*out), (1, ""));
        assert!(errors.contains(reason), "{errors}");
    }
}
