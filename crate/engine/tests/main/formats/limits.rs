//! Each limit, in a process of its own under caps on memory and processor time.

use super::problems;
use crate::exercise::{ask_everything, open};
use crate::sketch::{self, capped, file};
use oriel_geometry::stream::{Options, Stream};
use oriel_ifc::Model;

fn body(items: &str) -> String {
    format!(
        "Representation=IfcProductDefinitionShape($,$,(IfcShapeRepresentation($,'Body',$,({items}))))"
    )
}

/// #1 is the element at fault. Its refusal must name the limit and a record, and the element after it must be whole.
#[track_caller]
fn assert_refused(sketch: &str, limit: &str) {
    let model = sketch::model(
        "IFC4",
        &format!("{sketch};#2=IfcWall({})", body("IfcBlock($,1.,1.,1.)")),
    );
    let mut stream = Stream::new(&model, Options::default());
    let batch = stream.batch(&model, 0..2);
    let found = stream.take_problems();
    assert!(
        found.iter().all(|problem| problem.element != Some(2)),
        "{found:?}"
    );
    assert!(
        found
            .iter()
            .any(|problem| problem.record.is_some() && problem.message.contains(limit)),
        "{found:?}"
    );
    assert_eq!(
        batch
            .instances
            .iter()
            .filter(|instance| instance.element == 2)
            .count(),
        1
    );
}

/// Maps within maps, each of which shows the next `copies` times. The outermost item is #100.
fn nested_maps(levels: u32, copies: usize, item: &str) -> String {
    let level = |id: u32| {
        format!(
            "#{id}=IfcMappedItem(IfcRepresentationMap($,IfcShapeRepresentation($,$,$,({}))));",
            vec![format!("#{}", id + 1); copies].join(",")
        )
    };
    format!(
        "{}#{}={item};#1=IfcWall({})",
        (100..100 + levels).map(level).collect::<String>(),
        100 + levels,
        body("#100")
    )
}

#[test]
fn lists_nest_to_any_depth() {
    capped(|| {
        let deep = format!("{}1.{}", "(".repeat(200_000), ")".repeat(200_000));
        let (mut engine, id) = open(file(
            "IFC4",
            &format!("#1=IFCCARTESIANPOINT({deep});#2=IFCWALL($,$,{deep},$,$,$,$,$,$);"),
        ))
        .unwrap();
        ask_everything(&mut engine, id);
        let model = engine.model(id).unwrap().ifc();
        assert_eq!(model.document().record_count(), 2);
    });
}

#[test]
fn xml_that_nests_too_deep_loses_only_what_lies_deeper() {
    capped(|| {
        let (opening, closing) = (
            "<PlacementRelTo xsi:type='IfcLocalPlacement'>".repeat(30_000),
            "</PlacementRelTo>".repeat(30_000),
        );
        let model = Model::open(format!(
            "<ifcXML>\n<IfcLocalPlacement>{opening}{closing}</IfcLocalPlacement>\n<IfcWall/></ifcXML>"
        ))
        .unwrap();
        assert!(
            matches!(&problems(&model)[..], [(_, Some(2), message)] if message.contains("limit of 10,000 levels"))
        );
        assert_eq!(model.elements().count(), 1);
    });
}

#[test]
fn xml_entities_do_not_multiply() {
    capped(|| {
        let entities: String = (1..40)
            .map(|n| format!("<!ENTITY e{n} '&e{0};&e{0};'>", n - 1))
            .collect();
        let model = Model::open(format!(
            "<!DOCTYPE ifcXML [<!ENTITY e0 'x'>{entities}]><ifcXML><IfcWall Name='&e39;'/></ifcXML>"
        ))
        .unwrap();
        assert_eq!(model.get(1).unwrap().name().unwrap(), "&e39;");
    });
}

#[test]
fn a_zip_that_unpacks_past_the_memory_is_refused() {
    capped(|| {
        let mut zip = sketch::archive::zipped(&[("a.ifc", file("IFC4", "").as_bytes())]);
        sketch::archive::claim_size(&mut zip, 1_900_000_000);
        assert_eq!(
            Model::open(zip).err().map(|error| error.reason()),
            cfg!(target_os = "linux").then_some("memory")
        );
    });
}

#[test]
fn sparse_ids_take_no_room() {
    capped(|| {
        assert!(
            Model::open(file("IFC4", "#4294967295=IFCWALL();#1=IFCWALL();"))
                .unwrap()
                .get(u32::MAX)
                .is_some()
        )
    });
}

#[test]
fn references_that_run_too_deep_or_in_a_circle_are_refused() {
    capped(|| {
        assert_refused(
            &nested_maps(70, 1, "IfcBlock($,1.,1.,1.)"),
            "limit of 64 levels",
        );
        assert_refused(
            &format!("#3=IfcCsgSolid(#3);#1=IfcWall({})", body("#3")),
            "limit of 64 levels",
        );
        assert_refused(
            &format!(
                "#3=IfcBooleanResult(.UNION.,#3,#3);#1=IfcWall({})",
                body("#3")
            ),
            "limit of 20,000 booleans",
        );
        let placed = format!(
            "#3=IfcLocalPlacement(#3);#1=IfcWall(ObjectPlacement=#3,{})",
            body("IfcBlock($,1.,1.,1.)")
        );
        assert_refused(&placed, "limit of 10,000 nested placements");
    });
}

#[test]
fn maps_that_multiply_are_cut_off() {
    capped(|| {
        assert_refused(
            &nested_maps(12, 10, "IfcBlock($,1.,1.,1.)"),
            "limit of work",
        )
    });
}

#[test]
fn an_element_with_too_many_triangles_is_cut_off() {
    capped(|| {
        assert_refused(
            &nested_maps(2, 200, "IfcSphere($,1.)"),
            "limit of 20 million triangles",
        )
    });
}

#[test]
fn a_shape_too_far_out_is_refused() {
    capped(|| {
        assert_refused(
            &format!("#1=IfcWall({})", body("IfcBlock($,1.E200,1.,1.)")),
            "limit of 100 million km",
        )
    });
}

#[test]
fn a_texture_that_claims_more_pixels_than_it_has_takes_no_room() {
    capped(|| {
        let texture =
            "IfcPixelTexture(Width=60000,Height=60000,ColourComponents=1,Pixel=(\"0FF\"))";
        let style = format!("IfcSurfaceStyle(Styles=(IfcSurfaceStyleWithTextures(({texture}))))");
        assert_refused(
            &format!(
                "#3=IfcBlock($,1.,1.,1.);IfcStyledItem(#3,({style}));#1=IfcWall({})",
                body("#3")
            ),
            "as many pixels",
        );
    });
}

/// A triangle with sides of 100 m, filled in this way.
fn filled(pattern: &str) -> String {
    let corners = ["0.,0.", "100.,0.", "0.,100.", "0.,0."]
        .map(|corner| format!("IfcCartesianPoint(({corner}))"));
    format!(
        "#3=IfcAnnotationFillArea(IfcPolyline(({})));IfcStyledItem(#3,(IfcFillAreaStyle($,({pattern}))));#1=IfcAnnotation({})",
        corners.join(","),
        body("#3")
    )
}

#[test]
fn a_pattern_that_is_too_fine_is_left_out() {
    capped(|| {
        let hatching = "IfcFillAreaStyleHatching(IfcCurveStyle(),0.0001,$,$,0.)";
        assert_refused(&filled(hatching), "limit of 20,000 lines");
        let steps = "IfcVector(IfcDirection((1.,0.)),0.01),IfcVector(IfcDirection((0.,1.)),0.01)";
        let tile =
            "IfcStyledItem(IfcCircle(IfcAxis2Placement2D(IfcCartesianPoint((0.,0.))),0.004))";
        assert_refused(
            &filled(&format!("IfcFillAreaStyleTiles(({steps}),({tile}),1.)")),
            "limit of 20,000 tiles",
        );
    });
}

#[test]
fn too_many_entity_names_cost_only_the_records_of_the_last() {
    capped(|| {
        let unknown: String = (10..70_000)
            .map(|id| format!("#{id}=NAME{id}();"))
            .collect();
        let model = Model::open(file(
            "IFC4",
            &format!("#1=IFCWALL();{unknown}#2=IFCWALL();"),
        ))
        .unwrap();
        assert!(
            problems(&model)
                .iter()
                .any(|(.., message)| message.contains("limit of 65,535 entity names"))
        );
        assert_eq!(
            [2, 65_000, 69_999].map(|id| model.get(id).is_some()),
            [true, true, false]
        );
    });
}

#[test]
fn an_image_in_a_zip_that_is_too_large_counts_as_missing() {
    capped(|| {
        let (model, large) = (file("IFC4", ""), vec![0; 128_000_001]);
        let zip = sketch::archive::zipped(&[
            ("a.png", &large),
            ("b.png", b"b"),
            ("a.ifc", model.as_bytes()),
        ]);
        let package = oriel_step::Package::new(zip).unwrap();
        assert_eq!(
            ["a.png", "b.png"].map(|name| package.attachment(0, name).map(|bytes| bytes.len())),
            [None, Some(1)]
        );
    });
}

#[test]
fn properties_and_wholes_that_hold_themselves_end() {
    capped(|| {
        let chain: String = (10..900)
            .map(|id| {
                format!(
                    "#{id}=IfcWall();IfcRelAggregates(RelatingObject=#{id},RelatedObjects=(#{}));",
                    id + 1
                )
            })
            .collect();
        let (mut engine, id) = open(sketch::text(
            "IFC4",
            &format!(
                "#1=IfcWall();#2=IfcComplexProperty('P',$,$,({}));#3=IfcGroup();IfcRelAssignsToGroup(RelatedObjects=(#3),RelatingGroup=#3);{chain}\
             IfcRelDefinesByProperties(RelatedObjects=(#1),RelatingPropertyDefinition=IfcPropertySet(HasProperties=(#2)))",
                ["#2"; 50].join(",")
            ),)).unwrap();
        ask_everything(&mut engine, id);
    });
}

#[test]
fn a_relationship_with_very_many_on_both_sides_takes_no_quadratic_time() {
    capped(|| {
        let ids = 10..30_000;
        let walls: String = ids
            .clone()
            .map(|id| format!("#{id}=IFCWALL($,$,$,$,$,$,$,$,$);"))
            .collect();
        let all: Vec<_> = ids.clone().map(|id| format!("#{id}")).collect();
        let all = all.join(",");
        let model = Model::open(file(
            "IFC4",
            &format!("#1=IFCRELNESTS($,$,$,$,({all}),({all}));{walls}"),
        ))
        .unwrap();
        let nests = oriel_ifc::class::IfcRelNests;
        let wholes = model.elements().filter(|it| !it.related(nests).is_empty());
        assert_eq!(wholes.count(), 64);
        assert!(
            model
                .elements()
                .all(|it| it.parent().unwrap().id() == ids.start)
        );
    });
}
