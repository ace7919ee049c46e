//! Keeps the table of entities in `docs/geometry.md` true.

use super::{body, draw, extruded};
use oriel_ifc::{Class, Version, class};
use std::collections::BTreeMap;

const VERSIONS: [Version; 4] = [
    Version::IFC2X3_TC1,
    Version::IFC4_ADD2_TC1,
    Version::IFC4X1,
    Version::IFC4X3_ADD2,
];

/// What the table says of each entity.
fn documented() -> BTreeMap<String, &'static str> {
    let page = include_str!("../../../../../docs/geometry.md");
    let table = page
        .split("\n## Entities")
        .nth(1)
        .unwrap()
        .split("\n## ")
        .next()
        .unwrap();
    let mut entities = BTreeMap::new();
    for row in table.lines().filter(|line| line.starts_with("| ")).skip(1) {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        for name in cells[3].split(", ") {
            assert!(
                entities.insert(format!("Ifc{name}"), cells[2]).is_none(),
                "{name} is listed twice"
            );
        }
    }
    entities
}

/// Each concrete geometric entity, with the newest version that has it.
fn geometric() -> BTreeMap<String, Version> {
    let roots = [
        class::IfcRepresentationItem,
        class::IfcProfileDef,
        class::IfcObjectPlacement,
    ];
    let is_geometric = |class: Class, version| {
        class
            .definition(version)
            .is_some_and(|own| !own.is_abstract)
            && class.lineage(version).any(|of| roots.contains(&of.class))
    };
    let found = VERSIONS.iter().flat_map(|&version| {
        Class::all()
            .filter(move |&class| is_geometric(class, version))
            .map(move |class| (class, version))
    });
    found
        .map(|(class, version)| (class.name().to_string(), version))
        .collect()
}

#[test]
fn the_table_lists_every_geometric_entity_and_no_other() {
    let (documented, geometric) = (documented(), geometric());
    let missing: Vec<_> = geometric
        .keys()
        .filter(|name| !documented.contains_key(*name))
        .collect();
    let extra: Vec<_> = documented
        .keys()
        .filter(|name| !geometric.contains_key(*name))
        .collect();
    assert_eq!((missing, extra), (vec![], vec![]));
}

/// A record with no attributes is broken in any case; the message tells whether its entity is
/// known.
#[test]
fn the_engine_calls_unsupported_what_the_table_does() {
    let documented = documented();
    let is_wrong = |(name, version): &(String, Version)| {
        let is = |root| {
            Class::named(name)
                .unwrap()
                .lineage(*version)
                .any(|of| of.class == root)
        };
        let record = format!("#2={name}();");
        let usage = match () {
            () if is(class::IfcProfileDef) => body(&extruded("#2", 1.0)),
            () if is(class::IfcObjectPlacement) => {
                format!("ObjectPlacement=#2,{}", body("IfcSphere($,1)"))
            }
            () => body("#2"),
        };
        let problems = draw(version.name(), &format!("{record} #1=IfcMember({usage});")).problems;
        let is_refused = problems
            .iter()
            .any(|problem| problem.message.contains("is not supported"));
        documented
            .get(name)
            .is_some_and(|said| *said != "as a part" && is_refused != (*said == "no"))
    };
    assert_eq!(
        geometric().into_iter().filter(is_wrong).collect::<Vec<_>>(),
        []
    );
}
