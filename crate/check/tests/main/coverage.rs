//! No rule of a schema goes unaccounted for, and the manual says what is so.

use oriel_check::{checked_rules, covered_rules};
use oriel_ifc::Version;
use oriel_schema::{GLOBAL, RULES, UNIQUE};

const MANUAL: &str = include_str!("../../../../docs/checks.md");

/// The cells of each row of the table under a heading.
fn table(heading: &str) -> Vec<Vec<&'static str>> {
    let (_, section) = MANUAL.split_once(heading).unwrap();
    let lines = section.lines().skip_while(|line| !line.starts_with('|'));
    let rows = lines.take_while(|line| line.starts_with('|')).skip(2);
    rows.map(|row| row.trim_matches('|').split('|').map(str::trim).collect())
        .collect()
}

fn declared_rules(version: Version) -> Vec<String> {
    let mut names = Vec::new();
    for (owner, words) in [&RULES, &UNIQUE, &GLOBAL]
        .into_iter()
        .flat_map(|it| it.all(version))
    {
        for word in words.split(' ') {
            names.push(
                match format!("{owner}.{}", word.split(':').next().unwrap()) {
                    name if name == "IfcRoot.UR1" => "guid-unique".into(),
                    name => name,
                },
            );
        }
    }
    names.sort();
    names
}

#[test]
fn each_rule_of_each_schema_is_checked_once_or_listed_as_left_out() {
    let left_out = table("## What is left out");
    for version in Version::all().filter(|version| !version.is_early()) {
        let schema = format!("`{}`", version.name());
        let declared = declared_rules(version);
        let mut accounted = checked_rules(version);
        for row in left_out.iter().filter(|row| row[0].contains(&schema)) {
            assert!(!row[2].is_empty(), "{row:?} has no reason");
            match row[1].strip_prefix('`') {
                Some(name) => accounted.push(name.trim_end_matches('`').into()),
                None => accounted.extend(declared.iter().cloned()),
            }
        }
        accounted.sort();
        let missing: Vec<_> = declared
            .iter()
            .filter(|it| accounted.binary_search(it).is_err())
            .collect();
        assert!(missing.is_empty(), "{schema}: {missing:?}");
        assert!(
            accounted == declared,
            "{schema} has a rule twice, or one that it does not declare"
        );
    }
}

#[test]
fn the_manual_counts_the_rules_of_the_current_schemas() {
    let rows = table("## The schema's own rules");
    assert_eq!(rows.len(), 3);
    for row in rows {
        let version = Version::identified(row[0]).unwrap();
        for (facts, stated) in [&RULES, &UNIQUE, &GLOBAL].into_iter().zip(&row[1..]) {
            let count: usize = facts
                .all(version)
                .map(|(_, words)| words.split(' ').count())
                .sum();
            assert_eq!(count.to_string(), *stated, "{}", row[0]);
        }
    }
}

#[test]
fn the_manual_lists_the_rules_that_are_not_the_schemas_own() {
    let rules = covered_rules()
        .into_iter()
        .filter(|rule| rule.owner.is_empty());
    let rows: Vec<_> = rules
        .map(|rule| [format!("`{}`", rule.names), rule.description.into()])
        .collect();
    assert_eq!(table("## Rules of all entities and of the header"), rows);
}
