//! The names in a zip, and gzip files of several members.

use crate::support::{encoded, names, step_file};
use oriel_step::{OpenError, Package};
use std::io::Write;

struct Entry {
    name: Vec<u8>,
    extra: Vec<u8>,
    data: Vec<u8>,
}

fn entry(name: impl Into<Vec<u8>>, data: impl Into<Vec<u8>>) -> Entry {
    Entry {
        name: name.into(),
        extra: Vec::new(),
        data: data.into(),
    }
}

fn model(name: impl Into<Vec<u8>>) -> Entry {
    entry(name, step_file(&[b"Brick"]))
}

/// An uncompressed zip. It is written by hand, since libraries write names only in UTF-8.
fn zip(entries: &[Entry]) -> Package {
    let mut archive = Vec::new();
    let mut directory = Vec::new();
    for Entry { name, extra, data } in entries {
        let size = (data.len() as u32).to_le_bytes();
        let shared = [
            &[0; 10][..],
            &crc32fast::hash(data).to_le_bytes(),
            &size,
            &size,
            &(name.len() as u16).to_le_bytes(),
            &(extra.len() as u16).to_le_bytes(),
        ]
        .concat();
        let offset = (archive.len() as u32).to_le_bytes();
        directory.extend(
            [
                &b"PK\x01\x02\0\0"[..],
                &shared,
                &[0; 10],
                &offset,
                name,
                extra,
            ]
            .concat(),
        );
        archive.extend([&b"PK\x03\x04"[..], &shared, name, extra, data].concat());
    }
    let start = (archive.len() as u32).to_le_bytes();
    archive.extend([&directory[..], b"PK\x05\x06", &[0; 12], &start, &[0; 2]].concat());
    Package::new(archive).unwrap()
}

fn attachment(package: &Package, model: usize, path: &str) -> Option<String> {
    Some(String::from_utf8(package.attachment(model, path)?).unwrap())
}

#[test]
fn a_path_leads_from_the_model_or_else_to_the_most_similar_entry() {
    let package = zip(&[
        model("a/one.ifc"),
        model("b/two.ifc"),
        entry("a/wood/diffuse.jpg", "wood of a"),
        entry("a/brick/diffuse.jpg", "brick of a"),
        entry("a/diffuse.jpg", "beside a"),
        entry("b/wood/diffuse.jpg", "wood of b"),
        entry("diffuse.jpg", "top"),
    ]);
    for (model, path, expected) in [
        (0, "wood/diffuse.jpg", "wood of a"),
        (0, r".\Brick\DIFFUSE.jpg", "brick of a"),
        (0, "diffuse.jpg", "beside a"),
        (0, "../diffuse.jpg", "top"),
        (0, "../b/wood/diffuse.jpg", "wood of b"),
        (0, r"C:\Maps\brick\diffuse.jpg", "brick of a"),
        (1, "wood/diffuse.jpg", "wood of b"),
        (1, "/home/me/wood/diffuse.jpg", "wood of b"),
        (1, "brick/diffuse.jpg", "brick of a"),
    ] {
        assert_eq!(
            attachment(&package, model, path).unwrap(),
            expected,
            "{path}"
        );
    }
    assert_eq!(attachment(&package, 0, "wood/fuse.jpg"), None);
    assert_eq!(attachment(&package, 0, ""), None);
}

#[test]
fn names_are_found_in_the_code_pages_that_windows_writes() {
    let names = [
        ("béton.jpg", b"b\x82ton.jpg".to_vec()),
        ("grøn.jpg", b"gr\x9bn.jpg".to_vec()),
        ("dřevo.jpg", b"d\xfdevo.jpg".to_vec()),
        ("grün.jpg", encoded("windows-1252", "grün.jpg")),
        ("кирпич.jpg", encoded("ibm866", "кирпич.jpg")),
        ("贴图/砖.jpg", encoded("gbk", "贴图/砖.jpg")),
        ("表面.jpg", encoded("shift_jis", "表面.jpg")),
        ("功能.jpg", encoded("big5", "功能.jpg")),
        ("벽돌.jpg", encoded("euc-kr", "벽돌.jpg")),
    ];
    let mut entries = vec![model(*b"b\x83timent.ifc")];
    entries.extend(names.iter().map(|(path, name)| entry(name.clone(), *path)));
    let package = zip(&entries);
    assert_eq!(package.model_names().collect::<Vec<_>>(), ["bâtiment.ifc"]);
    for (path, _) in names {
        assert_eq!(attachment(&package, 0, path).unwrap(), path);
    }
}

#[test]
fn decomposed_names_and_capitals_outside_ascii_are_folded() {
    let package = zip(&[
        model("a.ifc"),
        entry("Be\u{301}ton.jpg", "from macOS"),
        entry("КИРПИЧ.png", "capitals"),
    ]);
    assert_eq!(attachment(&package, 0, "BÉTON.JPG").unwrap(), "from macOS");
    assert_eq!(attachment(&package, 0, "кирпич.png").unwrap(), "capitals");
}

#[test]
fn the_unicode_path_counts_unless_the_entry_was_renamed_since() {
    let with_path = |name: &str, name_then: &str, path: &str| {
        let checksum = crc32fast::hash(name_then.as_bytes()).to_le_bytes();
        let head = [0x75, 0x70, 5 + path.len() as u8, 0, 1];
        Entry {
            extra: [&head[..], &checksum, path.as_bytes()].concat(),
            ..model(name)
        }
    };
    let package = zip(&[
        with_path("__.ifc", "__.ifc", "模型.ifc"),
        with_path("new.ifc", "old.ifc", "旧.ifc"),
    ]);
    let names: Vec<_> = package.model_names().collect();
    assert_eq!(names, ["模型.ifc", "new.ifc"]);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let builder = flate2::GzBuilder::new()
        .filename("a")
        .comment("b")
        .extra([1, 2]);
    let mut encoder = builder.write(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn open(bytes: Vec<u8>) -> Result<Vec<String>, OpenError> {
    Ok(names(Package::new(bytes)?.open(0)?))
}

#[test]
fn the_members_of_a_gzip_are_joined() {
    let name = "Wall ".repeat(50_000);
    let file = step_file(&[name.as_bytes(), b"Last"]);
    let expected = Ok(vec![name, "Last".into()]);
    for member_bytes in [1000, 100_000, file.len() - 1, file.len()] {
        let members: Vec<u8> = file.chunks(member_bytes).flat_map(gzip).collect();
        // bgzip ends with an empty member, and tape archivers pad with zeros.
        for tail in [Vec::new(), gzip(b""), vec![0; 100]] {
            assert!(
                open([&members[..], &tail].concat()) == expected,
                "{member_bytes}"
            );
        }
    }
}

#[test]
fn a_gzip_that_is_cut_or_changed_is_refused_or_read_right() {
    let file = step_file(&[b"Brick"]);
    let first = gzip(&file[..40]);
    let archive = [first.clone(), gzip(&file[40..])].concat();
    for length in (2..archive.len() - 4).filter(|length| length.abs_diff(first.len()) > 4) {
        let error = Package::new(archive[..length].to_vec()).err().unwrap();
        assert_eq!(error.reason(), "damaged", "{length}");
    }
    let second_signature = first.len()..first.len() + 2;
    for at in (0..archive.len()).filter(|at| !second_signature.contains(at)) {
        let mut changed = archive.clone();
        changed[at] ^= 0xff;
        if let Ok(names) = open(changed) {
            assert_eq!(names, ["Brick"]);
        }
    }
}
