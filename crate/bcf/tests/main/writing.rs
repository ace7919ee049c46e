use crate::*;
use oriel_bcf::{Bytes, OtherFile, Topic, write};
use serde_json::json;

fn point(x: f64) -> serde_json::Value {
    json!({ "x": x, "y": 5_000_000.125, "z": -1.0 })
}

/// One topic with every field that both versions have.
fn full() -> Bcf {
    let guid = |last: char| format!("{}{last}", &TOPIC[..35]);
    let wall = json!({ "ifc_guid": WALL, "originating_system": "Tool", "authoring_tool_id": "7" });
    let snapshot = json!({ "snapshot_type": "png", "snapshot_data": "AAEC" });
    let placed = |extra: (&str, f64)| {
        json!({
            "camera_view_point": point(1.0), "camera_direction": point(2.0), "camera_up_vector": point(3.0),
            "aspect_ratio": 1.75, extra.0: extra.1,
        })
    };
    let viewpoints = json!([{
        "guid": guid('1'), "index": 1, "snapshot": snapshot,
        "perspective_camera": placed(("field_of_view", 40.0)),
        "clipping_planes": [{ "location": point(4.0), "direction": point(5.0) }],
        "lines": [{ "start_point": point(6.0), "end_point": point(7.0) }],
        "bitmaps": [{ "bitmap_type": "png", "bitmap_data": "AAED", "location": point(8.0), "normal": point(9.0), "up": point(10.0), "height": 2.5 }],
        "components": {
            "selection": [wall], "coloring": [{ "color": "80FF0000", "components": [wall] }],
            "visibility": { "default_visibility": false, "exceptions": [wall], "view_setup_hints": { "spaces_visible": true } },
        },
    }, {
        "guid": guid('2'), "snapshot": snapshot, "orthogonal_camera": placed(("view_to_world_scale", 12.5)),
    }, {
        "guid": guid('3'), "snapshot": snapshot,
    }]);
    let topic = json!({
        "guid": TOPIC, "title": "<Wall> & \"door\" 墙", "status": "In progress", "type": "Clash",
        "description": "Two\nlines ]]>", "priority": "High", "assignedTo": "a@example.com", "stage": "Design",
        "dueDate": "2026-05-01T00:00:00Z", "labels": ["Structure", "Fire"], "index": 3,
        "creationDate": "2026-01-02T03:04:05+01:00", "creationAuthor": "b@example.com",
        "modifiedDate": "2026-01-03T03:04:05Z", "modifiedAuthor": "c@example.com",
        "models": [{ "name": "house.ifc", "ifcProject": DOOR, "isExternal": true }],
        "referenceLinks": ["https://example.com/?a=1&b=2"], "relatedTopics": [guid('4')],
        "snippet": { "snippetType": "JSON", "reference": "snippet.json", "schema": "https://example.com" },
        "documentReferences": [{ "guid": guid('5'), "url": "https://example.com/a.pdf", "description": "Rules" }],
        "comments": [{ "guid": guid('6'), "comment": "Yes", "date": "2026-01-02T04:00:00Z", "author": "c@example.com", "viewpointGuid": guid('2') }],
        "viewpoints": viewpoints,
        "otherFiles": [{ "path": "snippet.json", "data": "e30=" }],
    });
    serde_json::from_value(
        json!({ "project": { "id": "P1", "name": "Orchard" }, "topics": [topic] }),
    )
    .unwrap()
}

#[test]
fn every_field_comes_back_in_both_versions() {
    for version in VERSIONS {
        let again = oriel_bcf::read(&write(&full(), version).unwrap().bytes).unwrap();
        assert_eq!(again.topics, full().topics);
        assert_eq!(
            (again.project, again.problems),
            (full().project, Vec::new())
        );
        let extensions = again.extensions.unwrap();
        assert_eq!(
            (extensions.statuses, extensions.users.len()),
            (vec!["In progress".into()], 3)
        );
    }
}

#[test]
fn the_zip_has_the_layout_that_other_tools_expect() {
    let mut bcf = full();
    bcf.topics[0].guid = TOPIC.to_uppercase();
    bcf.topics[0].viewpoints[0].snapshot = None;
    for (version, extensions) in VERSIONS
        .into_iter()
        .zip(["extensions.xsd", "extensions.xml"])
    {
        let entries = unzipped(&write(&bcf, version).unwrap().bytes);
        let content = |name: &str| &entries.iter().find(|(own, _)| own == name).expect(name).1;
        assert!(!content("bcf.version").is_empty() && !content(extensions).is_empty());
        assert!(content(&format!("{TOPIC}/")).is_empty());
        assert!(content(&format!("{TOPIC}/viewpoint.bcfv")).starts_with(b"<?xml"));
        assert!(content(&format!("{TOPIC}/snapshot.png")).starts_with(b"\x89PNG"));
    }
}

#[test]
fn what_a_version_cannot_hold_is_told() {
    let old = write(&full(), Version::V2_1).unwrap();
    assert_eq!(codes(&old.notices), ["bcf-angles-limited"]);
    assert!(text_in(&old.bytes, "viewpoint.bcfv").contains("<FieldOfView>45</FieldOfView>"));
    let new = write(&full(), Version::V3_0).unwrap();
    assert_eq!(codes(&new.notices), ["bcf-cameras-filled"]);
    assert!(text_in(&new.bytes, "viewpoint-3.bcfv").contains("<PerspectiveCamera>"));

    let mut crowded = full();
    let components = crowded.topics[0].viewpoints[0].components.as_mut().unwrap();
    components.selection = vec![components.selection[0].clone(); 1001];
    assert!(
        codes(&write(&crowded, Version::V3_0).unwrap().notices).contains(&"bcf-many-components")
    );
}

#[test]
fn a_missing_date_is_the_earliest_that_is_known_and_is_never_made_up() {
    let mut bcf = full();
    bcf.topics[0].creation_date = None;
    let written = write(&bcf, Version::V3_0).unwrap();
    assert!(codes(&written.notices).contains(&"bcf-dates-filled"));
    assert!(text_in(&written.bytes, "markup.bcf").contains("<CreationDate>2026-01-02T04:00:00Z<"));

    bcf.topics = vec![Topic::default()];
    let written = write(&bcf, Version::V3_0).unwrap();
    assert_eq!(codes(&written.notices), ["bcf-dates-missing"]);
    assert!(!text_in(&written.bytes, "markup.bcf").contains("Date"));
}

#[test]
fn what_is_not_understood_is_written_back_as_it_was() {
    let cost = r#"<v:Cost unit='EUR'>12 <b>net</b> &amp; more</v:Cost>"#;
    let comment = format!(
        r#"<Comment Guid="{DOOR}" Mood="calm"><Comment>Hi</Comment><Likes>3</Likes></Comment>"#
    );
    let text = markup(cost, &comment).replace("<Markup>", r#"<Markup xmlns:v="urn:vendor">"#);
    let view = format!(
        "<VisualizationInfo>{}</VisualizationInfo>",
        camera(
            "PerspectiveCamera",
            "<FieldOfView>50</FieldOfView><Near>0.1</Near>"
        )
    );
    let mut bcf = read(&[
        ("t/markup.bcf", &text),
        ("t/viewpoint.bcfv", &view),
        ("t/notes/a.txt", "in the topic"),
        ("vendor.json", "in the root"),
    ]);
    // A comment that comes before it must not take its place.
    bcf.topics[0]
        .comments
        .insert(0, full().topics[0].comments[0].clone());
    for version in VERSIONS {
        let bytes = write(&bcf, version).unwrap().bytes;
        let markup = text_in(&bytes, "markup.bcf");
        let squeezed: String = markup.split_whitespace().collect();
        assert!(markup.contains(cost) && markup.contains(r#"<Markup xmlns:v="urn:vendor">"#));
        assert!(squeezed.contains("</v:Cost></Topic>"));
        assert!(squeezed.contains("<Comment>Hi</Comment><Likes>3</Likes></Comment>"));
        assert!(markup.contains(&format!(
            r#"Guid="{}" Mood="calm""#,
            bcf.topics[0].comments[1].guid
        )));
        assert!(
            text_in(&bytes, "viewpoint.bcfv").contains("<Near>0.1</Near>\n  </PerspectiveCamera>")
        );
        assert_eq!(
            text_in(&bytes, &format!("{TOPIC}/notes/a.txt")),
            "in the topic"
        );
        assert_eq!(text_in(&bytes, "vendor.json"), "in the root");
    }
}

#[test]
fn an_attached_document_passes_from_one_version_to_the_other() {
    let reference = "<DocumentReference><ReferencedDocument>..\\rules.pdf</ReferencedDocument></DocumentReference>";
    let mut bcf = read(&[
        ("t/markup.bcf", &markup(reference, "")),
        ("rules.pdf", "%PDF"),
    ]);
    for version in [Version::V3_0, Version::V2_1] {
        bcf = oriel_bcf::read(&write(&bcf, version).unwrap().bytes).unwrap();
        let [document] = &bcf.documents[..] else {
            panic!("{:?}", bcf.documents)
        };
        assert_eq!(
            (document.name.as_str(), &document.data.0[..]),
            ("rules.pdf", &b"%PDF"[..])
        );
        assert_eq!(
            bcf.topics[0].document_references[0].document_guid.as_ref(),
            Some(&document.guid)
        );
        assert_eq!(bcf.other_files, []);
    }
}

#[test]
fn no_path_leads_out_of_the_zip_and_no_character_breaks_the_xml() {
    let mut bcf = full();
    bcf.topics[0].title = "a\u{0}\u{1b}b".into();
    bcf.other_files.push(OtherFile {
        path: "/../../up.txt".into(),
        data: Bytes(vec![1]),
    });
    let bytes = write(&bcf, Version::V2_1).unwrap().bytes;
    assert_eq!(unzipped(&bytes).last().unwrap().0, "up.txt");
    assert!(text_in(&bytes, "markup.bcf").contains("<Title>ab</Title>"));
}
