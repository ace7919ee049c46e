//! buildingSMART's test cases and files from other tools, where they lie beside the checkout.

use crate::*;
use std::collections::BTreeSet;
use std::path::Path;
use std::process::Command;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/openbim/bcf");

/// Each file's name and contents, with the counts that the reference has for it.
fn public_files() -> Vec<(String, Bcf, Vec<usize>)> {
    let Ok(table) = std::fs::read_to_string(format!("{FOLDER}/reference.tsv")) else {
        eprintln!("WARNING: there are no public BCF files in {FOLDER}, so they were NOT tested.");
        return Vec::new();
    };
    let file = |row: &str| {
        let cells: Vec<_> = row.split('\t').collect();
        let bcf = oriel_bcf::read(&std::fs::read(format!("{FOLDER}/{}", cells[0])).unwrap())
            .expect(cells[0]);
        (
            cells[0].to_string(),
            bcf,
            cells[2..10].iter().map(|it| it.parse().unwrap()).collect(),
        )
    };
    table.lines().skip(1).map(file).collect()
}

fn counts(bcf: &Bcf) -> Vec<usize> {
    let viewpoints = || bcf.topics.iter().flat_map(|topic| &topic.viewpoints);
    let components = viewpoints().flat_map(|it| it.all_components());
    let guids: BTreeSet<_> = components.filter_map(|it| it.ifc_guid.as_ref()).collect();
    vec![
        bcf.topics.len(),
        bcf.topics.iter().map(|topic| topic.comments.len()).sum(),
        viewpoints().count(),
        viewpoints().filter(|it| it.snapshot.is_some()).count(),
        viewpoints()
            .filter(|it| it.perspective_camera.is_some())
            .count(),
        viewpoints()
            .filter(|it| it.orthogonal_camera.is_some())
            .count(),
        viewpoints().map(|it| it.clipping_planes.len()).sum(),
        guids.len(),
    ]
}

#[test]
fn each_has_the_counts_of_the_reference_and_keeps_them_in_valid_files_of_both_versions() {
    let files = public_files();
    for (version, number) in VERSIONS.into_iter().zip(["2.1", "3.0"]) {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("bcf-{number}"));
        _ = std::fs::remove_dir_all(&folder);
        let mut xml_count = 0;
        for (name, bcf, wanted) in &files {
            assert_eq!(&counts(bcf), wanted, "{name}");
            let bytes = oriel_bcf::write(bcf, version).unwrap().bytes;
            let again = oriel_bcf::read(&bytes).unwrap();
            assert_eq!(
                (&counts(&again), &again.problems),
                (wanted, &Vec::new()),
                "{name} as {number}"
            );
            for (path, content) in unzipped(&bytes) {
                if let Some(schema) = schema_of(&path) {
                    xml_count += 1;
                    std::fs::create_dir_all(folder.join(schema)).unwrap();
                    std::fs::write(folder.join(format!("{schema}/{xml_count}.xml")), content)
                        .unwrap();
                }
            }
        }
        for schema in std::fs::read_dir(&folder).into_iter().flatten() {
            assert_valid(&schema.unwrap().path(), number);
        }
    }
}

fn schema_of(path: &str) -> Option<&'static str> {
    let schemas = [
        ("markup.bcf", "markup"),
        (".bcfv", "visinfo"),
        ("bcf.version", "version"),
        ("project.bcfp", "project"),
        ("extensions.xml", "extensions"),
        ("documents.xml", "documents"),
    ];
    schemas
        .into_iter()
        .find(|(end, _)| path.ends_with(end))
        .map(|(_, schema)| schema)
}

/// Validates the files of a folder against the schema that it is named after.
fn assert_valid(folder: &Path, version: &str) {
    let schema = format!(
        "{FOLDER}/schemas/{version}/{}.xsd",
        folder.file_name().unwrap().display()
    );
    let files = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let Ok(output) = Command::new("xmllint")
        .args(["--noout", "--schema", &schema])
        .args(files)
        .output()
    else {
        assert!(std::env::var_os("CI").is_none(), "xmllint is not installed");
        return eprintln!(
            "WARNING: xmllint is not installed, so nothing was validated against {schema}."
        );
    };
    let report = String::from_utf8_lossy(&output.stderr);
    let faults: Vec<_> = report
        .lines()
        .filter(|line| !line.ends_with(" validates"))
        .collect();
    assert!(output.status.success(), "{}", faults.join("\n"));
}
