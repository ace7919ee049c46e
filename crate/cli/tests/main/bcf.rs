use crate::support::{oriel, scratch};
use serde_json::Value;

/// A file in the layout of BCF 1.0, with an escape character in its title.
fn old_file(name: &str) -> String {
    let markup = "<Markup><Topic><Title>Gap&#27;[2J</Title></Topic><Comment><Date>2020-05-06T07:00:00</Date>\
        <Author>Author</Author><Comment>Too wide</Comment></Comment></Markup>";
    let zip = oriel_sketch::archive::zipped(&[
        ("t/markup.bcf", markup.as_bytes()),
        ("t/snapshot.png", b"abc"),
    ]);
    std::fs::write(scratch(name), zip).unwrap();
    scratch(name).display().to_string()
}

#[test]
fn it_lists_topics_for_people_and_for_programs() {
    let path = old_file("listed.bcfzip");
    let (status, text, _) = oriel(&["bcf", &path]);
    assert_eq!(status, 0);
    assert!(
        text.contains("> Author, 2020-05-06: Too wide") && text.ends_with("1 topic.\n"),
        "{text}"
    );
    assert!(!text.contains('\x1b'));

    let topic: Value = serde_json::from_str(&oriel(&["bcf", &path, "--json"]).1).unwrap();
    assert_eq!(topic.get("status"), Some(&Value::Null));
    assert_eq!(topic["comments"][0]["comment"], "Too wide");
    assert_eq!(
        topic["viewpoints"][0]["snapshot"],
        serde_json::json!({ "snapshot_type": "png" })
    );
    assert!(
        oriel(&["bcf", &path, "--json", "--with-files"])
            .1
            .contains(r#""snapshot_data":"YWJj""#)
    );
}

#[test]
fn it_writes_the_version_that_is_asked_for() {
    let path = old_file("converted.bcfzip");
    let output = scratch("converted.bcf").display().to_string();
    let (status, _, notices) = oriel(&["bcf", &path, "--output", &output, "--bcf-version", "3.0"]);
    assert_eq!(status, 0);
    assert!(
        notices.contains("notice: BCF requires a date of creation"),
        "{notices}"
    );
    let written = oriel_bcf::read(&std::fs::read(&output).unwrap()).unwrap();
    assert_eq!(
        (written.version.as_deref(), written.topics.len()),
        (Some("3.0"), 1)
    );

    assert_eq!(
        oriel(&["bcf", &path, "--output", &output, "--bcf-version", "2.0"]).0,
        1
    );
    let (status, _, error) = oriel(&["bcf", concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml")]);
    assert!(
        status == 1 && error.contains("This is not a BCF file"),
        "{error}"
    );
}
