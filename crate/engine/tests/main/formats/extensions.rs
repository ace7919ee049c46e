//! KICT's IfcRoad, and entities that no schema has.

use super::early::figures;
use super::problems;
use crate::data::{Model, ask, each, element};
use oriel_ifc::{Class, Version, class};
use serde_json::json;

#[test]
fn every_kict_entity_stands_under_one_of_ifc4_and_has_a_type() {
    let version = Version::IFC4_ADD2_TC1;
    let is = |class: Class, of: Class| class.lineage(version).any(|it| it.class == of);
    let occurrences: Vec<_> = Class::all()
        .filter(|&class| class.name().ends_with("_K") && is(class, class::IfcObject))
        .collect();
    assert_eq!(occurrences.len(), 45);
    for class in occurrences {
        assert!(is(
            Class::named(&class.name().replace("_K", "Type_K")).unwrap(),
            class::IfcTypeObject
        ));
    }
    assert!(
        is(class::IfcBridgePier_K, class::IfcCivilElement)
            && is(class::IfcTunnel_K, class::IfcSpatialElement)
    );
}

#[test]
fn the_road_sample_has_its_tree_and_its_shapes() {
    let model = Model::open(include_bytes!("../../../../../assets/road.ifc"));
    let site = &ask(&model, json!({ "query": "tree" }))[0]["children"][0];
    assert_eq!(
        each(&site["children"], "class")[..3],
        ["IfcTunnel_K", "IfcRoad_K", "IfcBridge_K"]
    );
    let piers = ask(
        &model,
        json!({ "query": "search", "text": "IfcBridgePier_K and PredefinedType = T_SHAPED_TYPE_K" }),
    );
    assert_eq!(each(&piers["rows"], "name"), ["Pier 1", "Pier 2"]);
    let pier = piers["ids"][0].as_u64().unwrap() as u32;
    assert_eq!(element(&model, pier)["path"][2]["name"], "Valley bridge");
    assert!(
        (figures(&model.ifc(), pier).volume.unwrap() / (std::f64::consts::PI * 1.1 * 1.1 * 8.8)
            - 1.0)
            .abs()
            < 0.01
    );
}

#[test]
fn an_unknown_entity_that_is_laid_out_like_a_product_is_drawn_under_its_own_name() {
    let shape = "#2=IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Body','CSG',(IfcBlock($,1.,2.,3.)))))";
    let model = Model::sketch(
        "IFC4",
        &format!("#1=IFCGARDENGNOME('0123456789abcdefghijkl',$,'Gnome',$,$,$,#2,$,.RED.);{shape}"),
    );
    assert_eq!(figures(&model.ifc(), 1).volume.map(f64::round), Some(6.0));
    assert_eq!(
        each(
            &ask(&model, json!({ "query": "search", "text": "gardengnome" }))["rows"],
            "class"
        ),
        ["IFCGARDENGNOME"]
    );
    assert_eq!(
        problems(&model.ifc())[1].2,
        "#1 IFCGARDENGNOME is in no known schema, and was read as an element."
    );
}
