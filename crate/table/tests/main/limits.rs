use crate::support::*;
use oriel_inspect::UnitSystem;
use oriel_table::SavedTable;
use serde_json::json;

fn many_walls(count: usize) -> oriel_ifc::Model {
    let records: String = (1..=count)
        .map(|id| format!("#{id}=IFCWALL($,$,$,$,$,$,$,$,$);"))
        .collect();
    oriel_ifc::Model::open(oriel_sketch::file("IFC4", &records)).unwrap()
}

#[test]
fn a_table_past_a_limit_is_refused() {
    oriel_sketch::capped(|| {
        let model = many_walls(40_001);
        let error = |definition| {
            try_table(&[&model], definition, UnitSystem::File)
                .err()
                .unwrap()
                .to_string()
        };
        let names = |count: usize| (0..count).map(|it| format!("Set.{it}")).collect::<Vec<_>>();
        assert!(error(json!({ "groups": names(9) })).contains("at most 8 levels"));
        assert!(error(json!({ "columns": names(501) })).contains("at most 500 columns"));
        assert!(error(json!({ "columns": names(500) })).contains("at most 20000000 cells"));
    });
}

#[test]
fn a_long_chain_of_assemblies_ends() {
    oriel_sketch::capped(|| {
        let link = |id: usize| {
            let relation = format!("IFCRELAGGREGATES($,$,$,$,#{id},(#{}))", id + 1);
            format!(
                "#{id}=IFCELEMENTASSEMBLY($,$,$,$,$,$,$,$,$,$);#{}={relation};",
                id + 10_000
            )
        };
        let records: String = (1..=500).map(link).collect();
        let model = oriel_ifc::Model::open(oriel_sketch::file("IFC4", &records)).unwrap();
        let table = table(&[&model], json!({ "columns": ["Measured.Volume"] }));
        assert_eq!(table.summary().total.row_count, 500);
    });
}

#[test]
fn a_saved_table_has_a_version() {
    let read =
        |text: &str| SavedTable::from_json(text.as_bytes()).map_err(|error| error.to_string());
    let saved = read(r#"{"version":1,"name":"Doors","table":{"classes":["IfcDoor"]}}"#).unwrap();
    assert_eq!(
        (&*saved.name, &saved.table.classes[..]),
        ("Doors", &["IfcDoor".to_owned()][..])
    );
    assert!(
        read(r#"{"version":2,"tables":[]}"#)
            .unwrap_err()
            .contains("newer Oriel")
    );
    assert!(
        read(r#"{"name":"A package"}"#)
            .unwrap_err()
            .contains("not a table")
    );
    assert!(
        read(&" ".repeat(SavedTable::MAX_BYTES + 1))
            .unwrap_err()
            .contains("larger than 1 MB")
    );
}
