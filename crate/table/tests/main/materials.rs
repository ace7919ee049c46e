use crate::support::*;
use serde_json::{Value, json};

/// Brick, wool and glass have a density, and oak has none.
fn by_material(records: &str) -> oriel_table::Table {
    let mut sketch = format!("{records} #13=IfcMaterial('Oak');");
    for (id, name, density) in [(10, "Brick", 2000), (11, "Wool", 50), (12, "Glass", 2500)] {
        sketch += &format!(
            "#{id}=IfcMaterial('{name}'); IfcMaterialProperties('Pset_MaterialCommon',Material=#{id},
             Properties=(IfcPropertySingleValue('MassDensity',NominalValue=IFCMASSDENSITYMEASURE({density}.))));"
        );
    }
    let columns = ["Measured.Volume", "Measured.Mass", "Measured.SideArea"];
    table(
        &[&model(&sketch)],
        json!({ "groups": ["Material"], "columns": columns }),
    )
}

/// The name, the volume and the mass of each group.
fn amounts(table: &oriel_table::Table) -> Value {
    let pick = |it: &Value| json!([it["Material"], it["Measured.Volume"], it["Measured.Mass"]]);
    groups(table).as_array().unwrap().iter().map(pick).collect()
}

#[test]
fn layers_share_the_volume_by_thickness_and_each_has_the_whole_side() {
    let layers = "IfcMaterialLayer(#10,0.1),IfcMaterialLayer($,0.05,Name='Air'),IfcMaterialLayer(#11,0.15),IfcMaterialLayer(#10,0.2)";
    let usage = format!("IfcMaterialLayerSetUsage(IfcMaterialLayerSet(({layers})))");
    let table = by_material(&format!(
        "#1=IfcWall({}); {}",
        body([10.0, 0.5, 2.0]),
        made_of("#1", &usage)
    ));
    assert_eq!(
        amounts(&table),
        json!([["Air", 1, 0], ["Brick", 6, 12000], ["Wool", 3, 150]])
    );
    assert_eq!(cells(&table, "Measured.SideArea"), json!([20, 20, 20]));
    assert_eq!(
        total(&table)["values"],
        json!({ "Count": 1, "Measured.Volume": 10, "Measured.Mass": 12150, "Measured.SideArea": 20 })
    );
}

#[test]
fn a_constituent_has_the_share_of_its_own_shape_or_else_its_fraction() {
    let set = "IfcMaterialConstituentSet(MaterialConstituents=(
        IfcMaterialConstituent('Pane',$,#12,0.75),IfcMaterialConstituent('Frame',$,#13,0.25)))";
    let window = format!(
        "#2={}; #3={}; #1=IfcWindow({}); {}",
        block(0.0, [1.0; 3]),
        block(1.0, [3.0, 1.0, 1.0]),
        body_of("#2,#3"),
        made_of("#1", set),
    );
    assert_eq!(
        amounts(&by_material(&window)),
        json!([["Glass", 3, 7500], ["Oak", 1, null]])
    );
    let aspect = "IfcShapeAspect((IfcShapeRepresentation(Items=(#2))),'Pane');";
    let table = by_material(&format!("{window} {aspect}"));
    assert_eq!(
        amounts(&table),
        json!([["Glass", 1, 2500], ["Oak", 3, null]])
    );
    assert_eq!(
        of_rows(&table, "reasons")[1],
        json!({ "Measured.Mass": "no-density" })
    );
}

#[test]
fn materials_without_shares_stand_together() {
    let table = by_material(&format!(
        "#1=IfcWall({cube}); #2=IfcWall({cube}); #3=IfcWall({cube}); {} {}",
        made_of("#1", "IfcMaterialList((#10,#11))"),
        property("#3", "Density", "IFCMASSDENSITYMEASURE(300.)"),
        cube = body([1.0; 3]),
    ));
    assert_eq!(
        amounts(&table),
        json!([["Brick; Wool", 1, null], [null, 2, 300]])
    );
    assert_eq!(
        of_rows(&table, "reasons")[0],
        json!({ "Measured.Mass": "no-shares" })
    );
}
