use crate::support::*;
use serde_json::{Value, json};

const COLUMNS: [&str; 2] = ["Measured.Volume", "Qto.NetVolume"];

/// #1 is made of #2 and of #3, which is made of #4. The bodies of #2 and #4 hold 1 and 2 m³.
fn assembly(whole: &str) -> oriel_ifc::Model {
    model(&format!(
        "#1={whole}; #2=IfcBeam(Name='Kept',{}); #3=IfcElementAssembly(); #4=IfcPlate({});
         IfcRelAggregates(RelatingObject=#1,RelatedObjects=(#2,#3));
         IfcRelAggregates(RelatingObject=#3,RelatedObjects=(#4)); {} {} {}",
        body([1.0; 3]),
        body([2.0, 1.0, 1.0]),
        net_volume("#1", 3.0),
        net_volume("#2", 1.0),
        net_volume("#4", 2.0),
    ))
}

fn sums(table: &oriel_table::Table) -> Value {
    let total = total(table);
    json!([total["values"][COLUMNS[0]], total["values"][COLUMNS[1]]])
}

#[test]
fn a_whole_and_its_parts_count_once_whichever_of_them_have_rows() {
    let own_body = body([3.0, 1.0, 1.0]);
    for whole in [
        "IfcElementAssembly(Name='Kept whole')".into(),
        format!("IfcElementAssembly(Name='Kept whole',{own_body})"),
        format!("IfcStair(Name='Kept whole',{own_body})"),
    ] {
        let model = assembly(&whole);
        let search = |text: &str| table(&[&model], json!({ "search": text, "columns": COLUMNS }));
        let all = search("");
        assert_eq!(cells(&all, COLUMNS[0]), json!([null, 1, null, 2]));
        assert_eq!(sums(&all), json!([3, 3]));
        assert_eq!(
            of_rows(&all, "reasons")[0],
            json!({ COLUMNS[0]: "in-parts", COLUMNS[1]: "in-parts" })
        );
        assert_eq!(total(&all)["missing"], json!({}));
        assert_eq!(sums(&search("whole")), json!([3, 3]));
        assert_eq!(cells(&search("Kept"), COLUMNS[0]), json!([2, 1]));
    }
}

#[test]
fn a_wall_counts_beside_the_small_parts_that_are_cast_into_it() {
    let model = assembly(&format!("IfcWall({})", body([10.0, 1.0, 3.0])));
    let table = table(&[&model], json!({ "columns": COLUMNS }));
    assert_eq!(cells(&table, COLUMNS[0]), json!([30, 1, null, 2]));
}

#[test]
fn wholes_that_are_parts_of_each_other_each_count() {
    let model = model(&format!(
        "#1=IfcElementAssembly({cube}); #2=IfcElementAssembly({cube});
         IfcRelAggregates(RelatingObject=#1,RelatedObjects=(#2)); IfcRelAggregates(RelatingObject=#2,RelatedObjects=(#1));",
        cube = body([1.0; 3]),
    ));
    let table = table(&[&model], json!({ "columns": [COLUMNS[0]] }));
    assert_eq!(cells(&table, COLUMNS[0]), json!([1, 1]));
}
