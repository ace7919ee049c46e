//! Random models with known edits, written out again in ways that must not matter.

use super::{briefly, differences};
use crate::clash::scene::{
    ON_THE_MAP_M, any_turn, axes, block, cylinder, faces, prism, rectangle, round, seeded, shaped,
};
use glam::{DAffine3, DQuat, DVec3};
use proptest::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Edit {
    Add,
    Remove,
    Move,
    Reshape,
    Describe,
    SetProperty,
    Retype,
    SetMaterial,
    Reclassify,
    Rehouse,
}

const EDITS: [(Edit, &str); 10] = [
    (Edit::Add, "added"),
    (Edit::Remove, "removed"),
    (Edit::Move, "moved"),
    (Edit::Reshape, "shape"),
    (Edit::Describe, "attributes"),
    (Edit::SetProperty, "properties"),
    (Edit::Retype, "type"),
    (Edit::SetMaterial, "material"),
    (Edit::Reclassify, "classification"),
    (Edit::Rehouse, "container"),
];

/// How a solid is written.
#[derive(Clone, Copy, Debug)]
enum Form {
    Swept,
    /// With this many sides, if it is round.
    Triangles(u32),
    Halves,
    /// Its placement is in its item.
    Baked,
}

#[derive(Clone, Debug)]
struct Thing {
    is_round: bool,
    size: DVec3,
    turn: DQuat,
    shift: DVec3,
    forms: [Form; 2],
    edits: Vec<Edit>,
}

/// What differs between two exports without being a change.
#[derive(Clone, Copy)]
struct Export {
    is_new: bool,
    units_per_metre: f64,
    guid_prefix: &'static str,
    origin: DVec3,
}

fn any_thing() -> impl Strategy<Value = Thing> {
    let form = || {
        let plain = prop::sample::select(vec![Form::Swept, Form::Halves, Form::Baked]);
        prop_oneof![plain, (10..40u32).prop_map(Form::Triangles)]
    };
    let all: Vec<_> = EDITS.iter().map(|edit| edit.0).collect();
    let edits = prop_oneof![
        2 => Just(vec![]),
        1 => prop::sample::subsequence(all[..2].to_vec(), 1),
        4 => prop::sample::subsequence(all[2..].to_vec(), 1..4),
    ];
    let shift = (any_turn(), 0.1..2.0).prop_map(|(turn, length)| turn * DVec3::X * length);
    let size = prop::array::uniform3(0.1..0.7).prop_map(DVec3::from);
    (
        any::<bool>(),
        size,
        any_turn(),
        shift,
        [form(), form()],
        edits,
    )
        .prop_map(|(is_round, size, turn, shift, forms, edits)| Thing {
            is_round,
            size,
            turn,
            shift,
            forms,
            edits,
        })
}

impl Thing {
    fn has(&self, edit: Edit, export: Export) -> bool {
        export.is_new && self.edits.contains(&edit)
    }

    fn body(&self, index: usize, export: Export) -> String {
        let mut size = self.size;
        let mut origin = export.origin + DVec3::X * 10.0 * index as f64;
        if self.has(Edit::Reshape, export) {
            size.z += 0.01;
        }
        if self.has(Edit::Move, export) {
            origin += self.shift;
        } else if export.is_new {
            let noise = self.shift.normalize() * 0.0002;
            origin += noise;
        }
        let size = size * export.units_per_metre;
        let frame = DAffine3::from_rotation_translation(self.turn, origin * export.units_per_metre);
        let solid = |length: f64, frame| match self.is_round {
            true => cylinder(size.x / 2.0, None, length, frame),
            false => block(size.with_z(length), frame),
        };
        let here = DAffine3::IDENTITY;
        match self.forms[usize::from(export.is_new)] {
            Form::Swept => shaped(frame, &solid(size.z, here)),
            Form::Baked => shaped(here, &solid(size.z, frame)),
            Form::Halves => {
                let half = |side: f64| {
                    solid(
                        size.z / 2.0,
                        DAffine3::from_translation(DVec3::Z * side * size.z / 4.0),
                    )
                };
                shaped(frame, &[half(1.0), half(-1.0)].join(","))
            }
            Form::Triangles(sides) => {
                let outline = match self.is_round {
                    true => round(size.x / 2.0, sides, 0.3),
                    false => rectangle(size.x, size.y).to_vec(),
                };
                shaped(frame, &faces(&prism(&outline, size.z, here)))
            }
        }
    }

    fn records(&self, index: usize, export: Export) -> String {
        let id = if export.is_new {
            900 - index
        } else {
            10 + index
        };
        let pick = |edit, old, new| if self.has(edit, export) { new } else { old };
        let width = if self.has(Edit::SetProperty, export) {
            0.21
        } else {
            0.2
        };
        let mut properties = [
            format!(
                "IfcPropertySingleValue('Width',$,IFCLENGTHMEASURE({:?}))",
                width * export.units_per_metre
            ),
            "IfcPropertySingleValue('FireRating',$,IFCLABEL('60'))".into(),
        ];
        if export.is_new {
            properties.reverse();
        }
        format!(
            "#{id}=IfcColumn('{prefix}{index}',IfcOwnerHistory(CreationDate={id}),'Thing {index}','{}',{});
             IfcRelDefinesByProperties(RelatedObjects=(#{id}),RelatingPropertyDefinition=IfcPropertySet('{id}',Name='Common',HasProperties=({})));
             IfcRelDefinesByType(RelatedObjects=(#{id}),RelatingType=IfcColumnType('type{id}',Name='{}'));
             IfcRelAssociatesMaterial(RelatedObjects=(#{id}),RelatingMaterial=IfcMaterial('{}'));
             IfcRelAssociatesClassification(RelatedObjects=(#{id}),RelatingClassification=IfcClassificationReference(Identification='{}'));
             IfcRelContainedInSpatialStructure(RelatedElements=(#{id}),RelatingStructure={});",
            pick(Edit::Describe, "Plain", "Fluted"),
            self.body(index, export),
            properties.join(","),
            pick(Edit::Retype, "Light", "Heavy"),
            pick(Edit::SetMaterial, "Oak", "Steel"),
            pick(Edit::Reclassify, "EF_20", "EF_25"),
            pick(Edit::Rehouse, "#2", "#3"),
            prefix = export.guid_prefix,
        )
    }
}

fn written(things: &[Thing], export: Export) -> String {
    let prefix = if export.units_per_metre == 1.0 {
        "$"
    } else {
        ".MILLI."
    };
    let mut records = vec![format!(
        "#1=IfcProject(UnitsInContext=IfcUnitAssignment((IfcSIUnit(*,.LENGTHUNIT.,{prefix},.METRE.))));
         #2=IfcBuildingStorey('{guid}ground',Name='Ground',ObjectPlacement=IfcLocalPlacement($,{}));
         #3=IfcBuildingStorey('{guid}upper',Name='Upper');",
        axes(DAffine3::IDENTITY),
        guid = export.guid_prefix,
    )];
    let absent = if export.is_new {
        Edit::Remove
    } else {
        Edit::Add
    };
    for (index, thing) in things.iter().enumerate() {
        if !thing.edits.contains(&absent) {
            records.push(thing.records(index, export));
        }
    }
    if export.is_new {
        records.reverse();
    }
    records.concat()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_differences_are_the_edits(
        things in prop::collection::vec(any_thing(), 1..8),
        units_per_metre in prop::sample::select(vec![1.0, 1000.0]),
        origin in prop::sample::select(vec![DVec3::ZERO, ON_THE_MAP_M]),
        has_new_guids in any::<bool>(),
    ) {
        let old = Export { is_new: false, units_per_metre: 1.0, guid_prefix: "a", origin };
        let guid_prefix = if has_new_guids { "b" } else { "a" };
        let new = Export { is_new: true, units_per_metre, guid_prefix, origin };
        let found = differences(&written(&things, old), &written(&things, new));

        let mut expected = Vec::new();
        if has_new_guids {
            expected.extend(["Ground: guid".into(), "Upper: guid".into()]);
        }
        for (index, thing) in things.iter().enumerate() {
            let edits = EDITS.iter().filter(|edit| thing.edits.contains(&edit.0));
            let mut words: Vec<_> = edits.map(|edit| edit.1).collect();
            if has_new_guids && !matches!(words[..], ["added" | "removed"]) {
                words.push("guid");
            }
            let name = format!("Thing {index}");
            if !words.is_empty() {
                expected.push(format!("{name}: {}", words.join(" ")));
            }
            if words.contains(&"moved") && !words.contains(&"shape") {
                let row = found.iter().find(|row| row["new"]["name"] == name);
                let distance = row.and_then(|row| row["moved"]["distance"].as_f64());
                // The box of a coarse polygon is not quite centred on its circle.
                let slack = if thing.is_round { 0.01 } else { 1e-5 };
                prop_assert!((distance.unwrap_or(0.0) - thing.shift.length()).abs() < slack, "{row:?}");
            }
        }
        expected.sort();
        prop_assert_eq!(briefly(&found), expected);
    }
}
