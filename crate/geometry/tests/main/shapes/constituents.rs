//! Material constituents, which colour the shape aspects of their names.

use super::*;

fn colours(drawn: &Drawn) -> Vec<([f32; 3], f32)> {
    let materials = drawn
        .batch
        .instances
        .iter()
        .map(|instance| &drawn.batch.details.materials[instance.material as usize]);
    materials
        .map(|material| (material.colour, material.opacity))
        .collect()
}

#[test]
fn a_constituent_colours_the_items_of_its_aspect() {
    let drawn = draw_input("constituent-by-aspect").clean();
    assert_eq!(
        colours(&drawn),
        [([0.6, 0.3, 0.1], 1.0), ([0.5, 0.8, 1.0], 0.3)]
    );
}

#[test]
fn a_types_constituents_reach_its_mapped_items_and_an_own_style_wins() {
    let style = |rgb: &str| {
        format!("IfcSurfaceStyle($,.BOTH.,(IfcSurfaceStyleShading(IfcColourRgb($,{rgb}))))")
    };
    let material = |id: u32, rgb: &str| {
        format!(
            "#{id}=IfcMaterial('M'); IfcMaterialDefinitionRepresentation($,$,(IfcStyledRepresentation(Items=(IfcStyledItem($,({}))))),#{id});",
            style(rgb)
        )
    };
    let items: String = (11..15)
        .map(|id| format!("#{id}={};", block([f64::from(id), 0.0, 0.0], [1.0; 3])))
        .collect();
    let drawn = draw(
        "IFC4",
        &format!(
            "{items} {} {} #5=IfcRepresentationMap(At(0,0,0),{});
             IfcShapeAspect(({}),'Panel',$,.T.,#5); IfcShapeAspect(({}),'Handle',$,.T.,#5); IfcStyledItem(#12,({}));
             #1=IfcDoor({}); #2=IfcDoorType(RepresentationMaps=(#5)); IfcRelDefinesByType(RelatedObjects=(#1),RelatingType=#2);
             IfcRelAssociatesMaterial(RelatedObjects=(#2),RelatingMaterial=IfcMaterialConstituentSet($,$,
               (IfcMaterialConstituent('Lining',$,#21),IfcMaterialConstituent('Panel',$,#22))));",
            material(21, "1,0,0"),
            material(22, "0,1,0"),
            shape("Body", "#11,#12,#13,#14"),
            shape("Body", "#11,#12"),
            shape("Body", "#13"),
            style("0,0,1"),
            body("IfcMappedItem(#5)"),
        ),
    );
    let expected = [
        [0.0, 1.0, 0.0],
        [0.0, 0.0, 1.0],
        [1.0, 0.0, 0.0],
        [1.0, 0.0, 0.0],
    ];
    assert_eq!(
        colours(&drawn.clean()),
        expected.map(|colour| (colour, 1.0))
    );
}
