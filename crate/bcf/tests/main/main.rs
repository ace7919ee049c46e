mod limits;
mod public_files;
mod reading;
mod writing;

use oriel_bcf::{Bcf, Version};
use std::io::{Cursor, Read};

const TOPIC: &str = "0a1b2c3d-0000-4000-8000-00000000000a";
const WALL: &str = "1XbKhGD91DvhOpYZbhzGT0";
const DOOR: &str = "1XbKhGD91DvhOpYZbhzGT1";
const VERSIONS: [Version; 2] = [Version::V2_1, Version::V3_0];

fn zip_of(entries: &[(&str, &str)]) -> Vec<u8> {
    let entries: Vec<_> = entries
        .iter()
        .map(|(name, text)| (*name, text.as_bytes()))
        .collect();
    oriel_sketch::archive::zipped(&entries)
}

fn read(entries: &[(&str, &str)]) -> Bcf {
    oriel_bcf::read(&zip_of(entries)).unwrap()
}

fn markup(inside_topic: &str, beside_topic: &str) -> String {
    format!(
        r#"<Markup><Topic Guid="{TOPIC}"><Title>Gap</Title>{inside_topic}</Topic>{beside_topic}</Markup>"#
    )
}

fn vector(name: &str, [x, y, z]: [f64; 3]) -> String {
    format!("<{name}><X>{x}</X><Y>{y}</Y><Z>{z}</Z></{name}>")
}

fn camera(kind: &str, last: &str) -> String {
    let eye = vector("CameraViewPoint", [1.0, -9.5, 2.0]);
    let direction = vector("CameraDirection", [0.0, 1.0, 0.0]);
    let up = vector("CameraUpVector", [0.0, 0.0, 1.0]);
    format!("<{kind}>{eye}{direction}{up}{last}</{kind}>")
}

/// A file of one topic, whose one viewpoint has this XML in it.
fn with_viewpoint(version: &str, inside: &str) -> Bcf {
    read(&[
        (
            "bcf.version",
            &format!(r#"<Version VersionId="{version}"/>"#),
        ),
        ("t/markup.bcf", &markup("", "")),
        (
            "t/viewpoint.bcfv",
            &format!("<VisualizationInfo>{inside}</VisualizationInfo>"),
        ),
    ])
}

fn codes(notices: &[oriel_bcf::Notice]) -> Vec<&str> {
    notices.iter().map(|notice| notice.code.as_str()).collect()
}

/// The names and the contents of a zip's entries.
fn unzipped(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let count = zip.len();
    let entry = |index| {
        let mut file = zip.by_index(index).unwrap();
        let mut content = Vec::new();
        file.read_to_end(&mut content).unwrap();
        (file.name().unwrap().to_string(), content)
    };
    (0..count).map(entry).collect()
}

fn text_in(bytes: &[u8], name_end: &str) -> String {
    let entries = unzipped(bytes);
    let (_, content) = entries
        .iter()
        .find(|(name, _)| name.ends_with(name_end))
        .unwrap();
    String::from_utf8_lossy(content).into()
}
