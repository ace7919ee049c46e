//! Zips, and files that are not IFC at all.

use super::decoded;
use crate::sketch::file;
use oriel_ifc::Model;
use oriel_sketch::archive::{claim_size, directory, zipped};
use oriel_step::Package;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

fn model_named(name: &str) -> Vec<u8> {
    file("IFC4", &format!("#1=IFCMATERIAL('{name}',$,$);")).into()
}

#[test]
fn a_zip_gives_all_its_models_and_their_images_whatever_they_are_called() {
    let mut package = Package::new(zipped(&[
        ("__MACOSX/._a.ifc", &model_named("fork")),
        ("maps/Brick.PNG", b"\x89PNG"),
        ("models/A.IFC", &model_named("A")),
        ("b.txt", &model_named("B")),
        ("c.xml", b"<ifcXML><IfcMaterial id='i1' Name='C'/></ifcXML>"),
    ]))
    .unwrap();
    assert_eq!(
        package.model_names().collect::<Vec<_>>(),
        ["models/A.IFC", "b.txt", "c.xml"]
    );
    for (index, name) in ["A", "B", "C"].into_iter().enumerate() {
        assert_eq!(
            decoded(&Model::new(package.open(index).unwrap()).unwrap()),
            [format!("#1=IfcMaterial('{name}',$,$)")]
        );
    }
    assert_eq!(
        package.attachment(0, r"C:\Users\me\brick.png").unwrap(),
        b"\x89PNG"
    );
}

#[test]
fn stored_and_zip64_entries_and_gzip_are_read_however_long() {
    let name = "Wall ".repeat(500_000);
    let (model, options) = (model_named(&name), SimpleFileOptions::default());
    let zips = [
        options.compression_method(zip::CompressionMethod::Stored),
        options.large_file(true),
    ]
    .map(|options| {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file("a.ifc", options).unwrap();
        zip.write_all(&model).unwrap();
        zip.finish().unwrap().into_inner()
    });
    let mut gzip = flate2::GzBuilder::new()
        .filename("a.ifc")
        .write(Vec::new(), flate2::Compression::fast());
    gzip.write_all(&model).unwrap();
    for archive in zips.into_iter().chain(gzip.finish()) {
        assert!(
            decoded(&Model::open(archive).unwrap()) == [format!("#1=IfcMaterial('{name}',$,$)")]
        );
    }
}

#[test]
fn a_zip_with_any_byte_changed_is_refused_or_read_right() {
    let zip = zipped(&[("a.ifc", &model_named("A"))]);
    let damaged = |at: usize| [&zip[..at], &[!zip[at]], &zip[at + 1..]].concat();
    let opened: Vec<_> = (0..zip.len())
        .filter_map(|at| Model::open(damaged(at)).ok())
        .collect();
    assert!(opened.len() < zip.len() / 2);
    assert!(
        opened
            .iter()
            .all(|model| decoded(model) == ["#1=IfcMaterial('A',$,$)"])
    );
}

#[test]
fn deflate64_is_read() {
    // Deflate without matches of 258 bytes is Deflate64 too, so only the method's number has to change.
    let mut zip = zipped(&[("a.ifc", &model_named("A"))]);
    let directory = directory(&zip);
    assert_eq!([zip[8], zip[directory + 10]], [8, 8]);
    (zip[8], zip[directory + 10]) = (9, 9);
    assert_eq!(
        decoded(&Model::open(zip).unwrap()),
        ["#1=IfcMaterial('A',$,$)"]
    );
}

#[test]
fn a_zip_that_claims_too_much_is_refused_before_it_is_read() {
    let mut zip = zipped(&[("a.ifc", &model_named("A"))]);
    claim_size(&mut zip, 3_000_000_000);
    let error = Model::open(zip).err().unwrap();
    assert_eq!(
        (
            error.reason(),
            error.to_string().contains("limit of 2140 MB")
        ),
        ("limit", true)
    );
}

#[test]
fn another_kind_of_file_is_named() {
    let cad = file(
        "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }",
        "#1=CARTESIAN_POINT('',(0.,0.,0.));",
    );
    let whole_zip = zipped(&[("a.ifc", &model_named("A"))]);
    for (bytes, words) in [
        (
            &b"<!DOCTYPE html>\n<html><body>404: ISO-10303-21 not found</body></html>"[..],
            "HTML page",
        ),
        (
            b"version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n",
            "Git LFS pointer",
        ),
        (cad.as_bytes(), "CAD STEP file (schema AUTOMOTIVE_DESIGN)"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Revit file"),
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"<svg/>", "XML document"),
        (&zipped(&[("notes.txt", b"hello")]), "holds no IFC file"),
        (&whole_zip[..whole_zip.len() / 2], "zip cannot be read"),
    ] {
        let message = Model::open(bytes).err().unwrap().to_string();
        assert!(message.contains(words), "{message}");
    }
}
