//! buildingSMART's test cases, specifications in use, and ifctester's counts. They are in `../shared`.

use crate::support::with_review;
use oriel_ids::IdsReport;
use oriel_ifc::Model;
use std::collections::HashMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

fn shared() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared");
    if !folder.join("openbim/ids").is_dir() {
        // Unlike `eprintln!`, this is shown though the test passes.
        let notice = b"SKIPPED: there is no ../shared/openbim/ids\n";
        std::io::stderr().write_all(notice).unwrap();
        return None;
    }
    Some(folder)
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

fn is_ids(path: &Path) -> bool {
    path.extension().is_some_and(|it| it == "ids")
}

fn open(path: &Path) -> Model {
    Model::open(fs::read(path).unwrap()).unwrap()
}

fn run(ids: &Path, model: &Model) -> IdsReport {
    with_review(&fs::read(ids).unwrap(), &[model], |review| review.report())
}

#[test]
fn each_official_case_has_its_verdict() {
    let Some(shared) = shared() else { return };
    let folders = files_in(&shared.join("openbim/ids/cases"));
    let cases: Vec<_> = folders
        .iter()
        .flat_map(|it| files_in(it))
        .filter(|it| is_ids(it))
        .collect();
    assert!(cases.len() >= 318);
    let mut wrong = Vec::new();
    for case in cases {
        let report = run(&case, &open(&case.with_extension("ifc")));
        let name = case.file_name().unwrap().to_string_lossy();
        if report.passed != name.starts_with("pass-") {
            wrong.push(format!("{name}: {:?}", report.specifications[0].status));
        }
    }
    assert_eq!(wrong, [""; 0]);
}

#[test]
fn each_real_file_runs_and_those_that_break_the_schema_are_said_to() {
    let Some(shared) = shared() else { return };
    let folder = shared.join("openbim/ids");
    let model = open(&folder.join("real/official-wooden-windows-ifc.ifc"));
    let listing = fs::read_to_string(folder.join("real.tsv")).unwrap();
    for path in files_in(&folder.join("real"))
        .into_iter()
        .filter(|it| is_ids(it))
    {
        let name = path.file_name().unwrap().to_string_lossy();
        let row: Vec<_> = listing
            .lines()
            .find(|it| it.starts_with(&*name))
            .unwrap()
            .split('\t')
            .collect();
        let report = run(&path, &model);
        // The listing counts no specification in a file without a namespace.
        assert!(
            row[1] == "0" || row[1] == report.specifications.len().to_string(),
            "{name}"
        );
        assert!(row[4] == "yes" || report.fault_count > 0, "{name}");
        assert!(
            report
                .specifications
                .iter()
                .all(|it| !it.applicability.is_empty()),
            "{name}"
        );
    }
}

/// The model, the specification and its count, where ifctester finds nothing: if the choices of a
/// predefined type include USERDEFINED, it takes no other. `docs/ids.md` has the reasoning.
const MISSED_BY_IFCTESTER: [(&str, &str, usize); 9] = [
    ("institute", "2", 83),
    ("institute", "3", 124),
    ("institute", "15", 13),
    ("digitalhub", "2", 128),
    ("digitalhub", "3", 189),
    ("digitalhub", "4", 3),
    ("digitalhub", "11", 10),
    ("digitalhub", "12", 20),
    ("digitalhub", "15", 13),
];

#[test]
fn the_counts_are_those_of_ifctester() {
    let Some(shared) = shared() else { return };
    let folder = shared.join("openbim/ids");
    let reference = fs::read_to_string(folder.join("reference.tsv")).unwrap();
    let (mut models, mut reports, mut differences) = (HashMap::new(), HashMap::new(), Vec::new());
    for line in reference.lines().skip(1) {
        let row: Vec<_> = line.split('\t').collect();
        let model = models
            .entry(row[1])
            .or_insert_with(|| open(&shared.join("corpus").join(row[1])));
        let report = reports
            .entry((row[0], row[1]))
            .or_insert_with(|| run(&folder.join(row[0]), model));
        let ours = &report.specifications[row[2].parse::<usize>().unwrap() - 1];
        // ifctester groups the requirements by their kind.
        let of_requirement =
            |it: &oriel_ids::IdsRequirement| format!("{:?}:{}", it.facet, it.failed).to_lowercase();
        let mut counts: Vec<_> = ours.requirements.iter().map(of_requirement).collect();
        let mut expected: Vec<_> = row[9].split_whitespace().collect();
        counts.sort_by_key(|it| it.split(':').next().map(String::from));
        expected.sort_by_key(|it| it.split(':').next());
        let status = if ours.passed { "pass" } else { "fail" };
        let found = format!(
            "{} {} {status} {}",
            ours.applicable,
            ours.failed,
            counts.join(" ")
        );
        let wanted = format!("{} {} {} {}", row[5], row[7], row[8], expected.join(" "));
        let missed = MISSED_BY_IFCTESTER.iter().find(|(model, index, _)| {
            row[0].contains("st-petersburg-architecture")
                && row[1].contains(model)
                && row[2] == *index
        });
        if let Some(&(.., count)) = missed {
            assert_eq!(
                (row[5], ours.applicable, ours.failed),
                ("0", count, count),
                "{line}"
            );
        } else if found != wanted {
            differences.push(format!(
                "{} {} {}: {found}, not {wanted}",
                row[0], row[1], row[2]
            ));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
