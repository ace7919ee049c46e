use super::*;

fn building() -> Model {
    let placed = |z: f64| {
        format!(
            "ObjectPlacement=IfcLocalPlacement($,IfcAxis2Placement3D(IfcCartesianPoint((0.,0.,{z:?}))))"
        )
    };
    let shape = |id: u32| format!("Representation=IfcProductDefinitionShape($,$,(#{id}))");
    let width = |id: u32, width: f64| {
        format!(
            "IfcRelDefinesByProperties(RelatedObjects=(#{id}),RelatingPropertyDefinition=IfcPropertySet(Name='Size',\
         HasProperties=(IfcPropertySingleValue('Width',$,IFCLENGTHMEASURE({width:?})),IfcPropertySingleValue('Load',$,IFCBOOLEAN(.T.)))));"
        )
    };
    Model::sketch(
        "IFC4X3",
        &format!(
            "{}#1=IfcBuilding(Name='House');#2=IfcBuildingStorey(Name='Attic',{});#3=IfcBuildingStorey(Name='Ground',{});\
         #4=IfcWall(Name='Wall 10',{});#5=IfcWall(Name='Wall 9',{});#6=IfcStair(Name='Stair');#7=IfcStairFlight(Name='Flight',{});\
         #8=IfcOpeningElement();#9=IfcPump(Name='Stray');#20=IfcShapeRepresentation();#21=IfcShapeRepresentation();\
         IfcRelAggregates(RelatingObject=#100,RelatedObjects=(#1));IfcRelAggregates(RelatingObject=#1,RelatedObjects=(#2,#3));\
         IfcRelAggregates(RelatingObject=#6,RelatedObjects=(#7));IfcRelVoidsElement(RelatingBuildingElement=#4,RelatedOpeningElement=#8);\
         IfcRelContainedInSpatialStructure(RelatedElements=(#4,#5,#6),RelatingStructure=#3);\
         #30=IfcWallType(Name='Cavity');IfcRelDefinesByType(RelatedObjects=(#4),RelatingType=#30);\
         IfcRelAssociatesMaterial(RelatedObjects=(#30,#6),RelatingMaterial=IfcMaterial('Oak'));\
         IfcPresentationLayerAssignment('A-WALL',$,(#20));\
         IfcRelAssignsToGroup(RelatedObjects=(#9),RelatingGroup=IfcDistributionSystem(Name='Heating'));{}{}",
            project(MILLIMETRE),
            placed(3000.0),
            placed(0.0),
            shape(20),
            shape(21),
            shape(21),
            width(4, 300.0),
            width(5, 100.0),
        ),
    )
}

/// `Parent[Child,Child]`
fn outline(nodes: &Value) -> String {
    let node = |node: &Value| match outline(&node["children"]) {
        below if below.is_empty() => node["name"].as_str().unwrap().into(),
        below => format!("{}[{below}]", node["name"].as_str().unwrap()),
    };
    nodes
        .as_array()
        .unwrap()
        .iter()
        .map(node)
        .collect::<Vec<String>>()
        .join(",")
}

#[test]
fn each_tree_holds_its_elements() {
    let model = building();
    for (by, expected) in [
        (
            "spatial",
            "Project[House[Ground[Stair[Flight],Wall 9,Wall 10],Attic]],Not in the spatial structure[Stray]",
        ),
        ("type", "Cavity[Wall 10],No type[Stray,Stair,Flight,Wall 9]"),
        (
            "material",
            "Oak[Stair,Wall 10],No material[Stray,Flight,Wall 9]",
        ),
        (
            "layer",
            "A-WALL[Wall 10],No layer[Stray,Stair,Flight,Wall 9]",
        ),
        ("system", "Heating[Stray]"),
    ] {
        assert_eq!(
            outline(&ask(&model, json!({ "query": "tree", "by": by }))),
            expected
        );
    }
    assert!(
        outline(&ask(&model, json!({ "query": "tree", "by": "class" })))
            .ends_with("IfcWall[Wall 9,Wall 10]")
    );
    assert_eq!(
        each(
            &ask(&model, json!({ "query": "summary" }))["storeys"],
            "elevation"
        ),
        ["0.0", "3.0"]
    );
}

#[test]
fn a_path_leads_through_the_rows_to_an_element() {
    let model = building();
    let (mut node, mut names) = (Value::Null, Vec::new());
    for step in ask(&model, json!({ "query": "treePath", "key": 7 }))
        .as_array()
        .unwrap()
    {
        let page = ask(
            &model,
            json!({ "query": "treeRows", "node": node, "offset": step["position"], "limit": 1 }),
        );
        assert_eq!(page["rows"][0]["node"], step["node"]);
        names.push(format!(
            "{} {}",
            page["rows"][0]["name"].as_str().unwrap(),
            page["rows"][0]["elementCount"]
        ));
        node = step["node"].clone();
    }
    assert_eq!(
        names,
        ["Project 7", "House 6", "Ground 4", "Stair 1", "Flight 0"]
    );
    assert_eq!(
        ask(&model, json!({ "query": "treeElements", "node": node })),
        json!([7])
    );
    let expand = |key: u32| ask(&model, json!({ "query": "expand", "keys": [key] }));
    assert_eq!(
        [expand(6), expand(4), expand(30), expand(3)],
        [
            json!([6, 7]),
            json!([4]),
            json!([4]),
            json!([3, 4, 5, 6, 7, 8])
        ]
    );
}

#[test]
fn a_crowded_storey_is_browsed_by_class() {
    let ids: Vec<_> = (2..42).map(|id| format!("#{id}")).collect();
    let records: String = ids
        .iter()
        .zip(["Wall", "Slab"].iter().cycle())
        .map(|(id, of)| format!("{id}=Ifc{of}();"))
        .collect();
    let relation = format!(
        "IfcRelContainedInSpatialStructure(RelatedElements=({}),RelatingStructure=#1)",
        ids.join(",")
    );
    let model = Model::sketch(
        "IFC4",
        &format!("#1=IfcBuildingStorey();{records}{relation}"),
    );
    let rows = &ask(&model, json!({ "query": "treeRows", "node": 1 }))["rows"];
    assert_eq!(
        [each(rows, "name"), each(rows, "childCount")],
        [["IfcSlab", "IfcWall"], ["20", "20"]]
    );
    assert_eq!(
        ask(&model, json!({ "query": "tree" }))[0]["children"]
            .as_array()
            .unwrap()
            .len(),
        40
    );
}

#[test]
fn elements_that_hold_each_other_are_still_listed() {
    let model = Model::sketch(
        "IFC4",
        "#1=IfcWall(Name='A');#2=IfcWall(Name='B');\
        IfcRelAggregates(RelatingObject=#1,RelatedObjects=(#2));IfcRelAggregates(RelatingObject=#2,RelatedObjects=(#1))",
    );
    assert_eq!(
        outline(&ask(&model, json!({ "query": "tree" }))),
        "Not in the spatial structure[A[B[A]]]"
    );
    assert_eq!(
        ask(&model, json!({ "query": "expand", "keys": [2] })),
        json!([1, 2])
    );
}

#[test]
fn search_takes_words_ids_and_comparisons() {
    let model = building();
    for (text, units, ids) in [
        ("wall 10", "file", json!([4])),
        ("IfcStair", "file", json!([6, 7])),
        ("cavity", "file", json!([4])),
        ("#20", "file", json!([20])),
        ("Width > 200", "file", json!([4])),
        ("width>0.2", "metric", json!([4])),
        ("Size.Width <= 0,1 m", "imperial", json!([5])),
        ("Other.Width > 0", "file", json!([])),
        ("Load = yes and Width != 300", "file", json!([5])),
        ("Name ~ fli", "file", json!([7])),
        ("wall and Material = oak", "file", json!([4])),
        ("", "file", json!([])),
    ] {
        assert_eq!(
            ask(
                &model,
                json!({ "query": "search", "text": text, "units": units })
            )["ids"],
            ids,
            "{text}"
        );
    }
    assert_eq!(
        each(
            &ask(
                &model,
                json!({ "query": "search", "text": "Width > 0", "offset": 1 })
            )["rows"],
            "match"
        ),
        ["Width = 100 mm"]
    );
}

#[test]
fn groups_make_a_legend() {
    let model = building();
    let legend = |by, property| {
        let groups = ask(
            &model,
            json!({ "query": "groups", "by": by, "property": property }),
        );
        each(&groups, "label")
            .iter()
            .zip(each(&groups, "ids"))
            .map(|(label, ids)| format!("{label} {ids}"))
            .collect::<Vec<_>>()
    };
    assert_eq!(legend("class", ""), ["IfcStairFlight [7]", "IfcWall [4,5]"]);
    assert_eq!(legend("storey", ""), ["Ground [4,5,7]"]);
    assert_eq!(legend("material", ""), ["Oak [4,7]", "No material [5]"]);
    assert_eq!(
        legend("property", "Size.Width"),
        ["100 mm [5]", "300 mm [4]", "No value [7]"]
    );
    assert_eq!(
        ask(&model, json!({ "query": "propertyNames" })),
        json!(["Size.Load", "Size.Width"])
    );
}

#[test]
fn many_numbers_are_put_into_ranges() {
    let doors: String = (1..=24)
        .map(|id| format!("#{id}=IfcDoor(Representation=#99,OverallHeight={id}.);"))
        .collect();
    let groups = ask(
        &Model::sketch("IFC4", &doors),
        json!({ "query": "groups", "by": "property", "property": "OverallHeight" }),
    );
    assert_eq!(groups.as_array().unwrap().len(), 8);
    assert_eq!(groups[3]["label"], "10 m to 12 m");
    assert_eq!(groups[3]["ids"], json!([10, 11, 12]));
    assert_eq!(
        [&groups[3]["value"]["si"], &groups[3]["upper"]["si"]],
        [10.0, 12.0]
    );
}
