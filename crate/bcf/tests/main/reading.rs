use crate::*;
use oriel_bcf::{Component, Components, Vector};

fn guids(components: &[Component]) -> Vec<&str> {
    components
        .iter()
        .filter_map(|it| it.ifc_guid.as_deref())
        .collect()
}

fn components(version: &str, inside: &str) -> Components {
    let bcf = with_viewpoint(version, &format!("<Components>{inside}</Components>"));
    bcf.topics[0].viewpoints[0].components.clone().unwrap()
}

#[test]
fn version_1_has_an_unlisted_viewpoint_and_its_state_in_the_latest_comment() {
    let comment = |day: &str, state: &str| {
        format!(
            "<Comment><VerbalStatus>{state}</VerbalStatus><Status>Error</Status><Date>2015-03-{day}T09:00:00</Date><Comment>Hello</Comment></Comment>"
        )
    };
    let view = format!(
        r#"<VisualizationInfo><Components><Component IfcGuid="{WALL}"/></Components></VisualizationInfo>"#
    );
    let bcf = read(&[
        (
            "t/markup.bcf",
            &markup("", &(comment("21", "Closed") + &comment("20", "Open"))),
        ),
        ("t/viewpoint.bcfv", &view),
        ("t/snapshot.png", "picture"),
    ]);
    let topic = &bcf.topics[0];
    assert_eq!((bcf.version, &topic.creation_date), (None, &None));
    assert_eq!(
        (topic.status.as_deref(), topic.topic_type.as_deref()),
        (Some("Closed"), Some("Error"))
    );
    assert_ne!(topic.comments[0].guid, topic.comments[1].guid);
    let viewpoint = &topic.viewpoints[0];
    assert_eq!(
        viewpoint.snapshot.as_ref().unwrap().snapshot_data.0,
        b"picture"
    );
    assert_eq!(
        guids(&viewpoint.components.as_ref().unwrap().selection),
        [WALL]
    );
}

#[test]
fn the_flags_of_version_2_0_become_lists() {
    let flagged = |wall: &str, door: &str| {
        let xml =
            format!(r#"<Component IfcGuid="{WALL}" {wall}/><Component IfcGuid="{DOOR}" {door}/>"#);
        components("2.0", &xml)
    };
    let isolated = flagged(
        r#"Visible="true" Color="FF00FF00""#,
        r#"Visible="true" Selected="true""#,
    );
    let visibility = isolated.visibility.unwrap();
    assert_eq!(
        (visibility.default_visibility, guids(&visibility.exceptions)),
        (false, vec![WALL, DOOR])
    );
    assert_eq!(guids(&isolated.selection), [DOOR]);
    assert_eq!(guids(&isolated.coloring[0].components), [WALL]);

    let visibility = flagged(r#"Visible="false""#, r#"Visible="true""#)
        .visibility
        .unwrap();
    assert_eq!(
        (visibility.default_visibility, guids(&visibility.exceptions)),
        (true, vec![WALL])
    );
    let selected = r#"Visible="true" Selected="true""#;
    assert!(
        flagged(selected, selected)
            .visibility
            .unwrap()
            .default_visibility
    );
}

#[test]
fn the_default_visibility_and_the_hints_follow_the_version() {
    let hints = r#"<ViewSetupHints SpacesVisible="true"/>"#;
    let old = components("2.1", &format!("{hints}<Visibility/>"))
        .visibility
        .unwrap();
    let new = components("3.0", &format!("<Visibility>{hints}</Visibility>"))
        .visibility
        .unwrap();
    assert_eq!(
        (old.default_visibility, new.default_visibility),
        (true, false)
    );
    for hints in [old.view_setup_hints, new.view_setup_hints].map(Option::unwrap) {
        assert_eq!(
            (hints.spaces_visible, hints.openings_visible),
            (true, false)
        );
    }
}

#[test]
fn any_angle_of_view_is_taken_and_a_broken_camera_is_reported() {
    let with_angle = |angle: &str| {
        with_viewpoint(
            "2.1",
            &camera(
                "PerspectiveCamera",
                &format!("<FieldOfView>{angle}</FieldOfView>"),
            ),
        )
    };
    let camera = with_angle("72,5").topics[0].viewpoints[0]
        .perspective_camera
        .unwrap();
    assert_eq!(camera.field_of_view, 72.5);
    assert_eq!(
        camera.camera_view_point,
        Vector {
            x: 1.0,
            y: -9.5,
            z: 2.0
        }
    );
    for angle in ["NaN", "0", "180", ""] {
        let bcf = with_angle(angle);
        assert_eq!(bcf.topics[0].viewpoints[0].perspective_camera, None);
        assert_eq!(codes(&bcf.problems), ["bcf-value-invalid"]);
    }
}

#[test]
fn dates_become_full_date_times_with_a_zone() {
    let due = |text: &str| {
        let bcf = read(&[(
            "t/markup.bcf",
            &markup(&format!("<DueDate>{text}</DueDate>"), ""),
        )]);
        (
            bcf.topics[0].due_date.clone().unwrap_or_default(),
            bcf.problems.len(),
        )
    };
    for (given, wanted) in [
        ("2021-03-09", "2021-03-09T00:00:00Z"),
        ("2021-03-09T10:20:30", "2021-03-09T10:20:30Z"),
        ("2021-03-09 10:20:30Z", "2021-03-09T10:20:30Z"),
        (
            "2021-03-09T10:20:30.5+0200",
            "2021-03-09T10:20:30.500+02:00",
        ),
    ] {
        assert_eq!(due(given), (wanted.into(), 0));
    }
    assert_eq!(due("2021-02-30"), (String::new(), 1));
}

#[test]
fn odd_zips_are_read() {
    let listing = r#"<Viewpoints Guid="{0A1B2C3D-0000-4000-8000-0000000000FF}"><Snapshot>PICTURE.png</Snapshot></Viewpoints>"#;
    let text = format!(
        "\u{feff} \n<?xml version=\"1.0\"?>{}",
        markup("", listing).replace(TOPIC, &TOPIC.to_uppercase())
    );
    let bcf = read(&[
        ("__MACOSX/outer/._markup.bcf", "junk"),
        ("outer\\bcf.version", r#"<Version VersionId="2.1"/>"#),
        ("outer\\FOLDER\\Markup.bcf", &text),
        ("outer/folder/picture.png", "picture"),
    ]);
    assert_eq!((bcf.problems.len(), bcf.other_files.len()), (0, 0));
    let topic = &bcf.topics[0];
    assert_eq!(topic.guid, TOPIC);
    assert_eq!(
        topic.viewpoints[0].guid.as_deref(),
        Some("0a1b2c3d-0000-4000-8000-0000000000ff")
    );
    assert!(topic.viewpoints[0].snapshot.is_some());
}

#[test]
fn a_damaged_topic_costs_only_itself() {
    let whole = markup("", "");
    let cut_short = r#"<Markup><Topic Guid="2"><Title>Half</Title><Description>Lo"#;
    let bcf = read(&[
        ("a/markup.bcf", "\0\0\0"),
        ("b/markup.bcf", &whole),
        ("c/markup.bcf", cut_short),
        (
            "d/markup.bcf",
            &markup(
                "",
                "<Viewpoints><Viewpoint>gone.bcfv</Viewpoint></Viewpoints>",
            ),
        ),
    ]);
    let titles: Vec<_> = bcf
        .topics
        .iter()
        .map(|topic| topic.title.as_str())
        .collect();
    assert_eq!(titles, ["Gap", "Half", "Gap"]);
    assert_ne!(bcf.topics[0].guid, bcf.topics[2].guid);
    assert_eq!(
        codes(&bcf.problems),
        [
            "bcf-xml-damaged",
            "bcf-topic-unreadable",
            "bcf-xml-damaged",
            "bcf-file-missing",
            "bcf-topic-repeated"
        ]
    );
    assert_eq!(bcf.other_files[0].path, "a/markup.bcf");
}

#[test]
fn text_is_read_in_the_encoding_that_it_declares_or_with_a_notice() {
    let read_as = |declaration: &str| {
        let text = format!(
            "{declaration}{}",
            markup("<Description>T~r\rauf</Description>", "")
        );
        let bytes: Vec<u8> = text
            .bytes()
            .map(|it| if it == b'~' { 0xfc } else { it })
            .collect();
        let bcf =
            oriel_bcf::read(&oriel_sketch::archive::zipped(&[("t/markup.bcf", &bytes)])).unwrap();
        assert_eq!(bcf.topics[0].description.as_deref(), Some("Tür\nauf"));
        bcf.problems
    };
    assert_eq!(
        read_as(r#"<?xml version="1.0" encoding="ISO-8859-1"?>"#),
        []
    );
    assert_eq!(codes(&read_as("")), ["bcf-encoding-assumed"]);
}

#[test]
fn no_entity_is_resolved() {
    let doctype = r#"<!DOCTYPE Markup [<!ENTITY secret SYSTEM "secret.txt">]>"#;
    let text = format!(
        "{doctype}{}",
        markup("<Description>&secret; &lt;b&gt;</Description>", "")
    );
    let bcf = read(&[("t/markup.bcf", &text), ("t/secret.txt", "hidden")]);
    assert_eq!(bcf.topics[0].description.as_deref(), Some("&secret; <b>"));
}

#[test]
fn other_files_are_refused_by_cause() {
    let error = |bytes: &[u8]| oriel_bcf::read(bytes).unwrap_err().to_string();
    assert!(error(b"ISO-10303-21;").contains("it is not a zip"));
    assert!(error(&zip_of(&[("house.ifc", "ISO-10303-21;")])).contains("neither a topic"));
}
