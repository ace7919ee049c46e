use crate::*;
use oriel_sketch::archive::{claim_size, zipped};
use oriel_sketch::capped;

fn error_of(bytes: &[u8]) -> String {
    oriel_bcf::read(bytes).map(|_| ()).unwrap_err().to_string()
}

#[test]
fn a_file_that_unzips_past_its_limit_costs_only_itself_even_if_it_lies() {
    capped(|| {
        let huge = vec![b' '; 16_000_001];
        let mut zip = zipped(&[
            ("a/markup.bcf", &huge),
            ("b/markup.bcf", markup("", "").as_bytes()),
        ]);
        for claimed in [16_000_001, 100] {
            claim_size(&mut zip, claimed);
            let bcf = oriel_bcf::read(&zip).unwrap();
            assert_eq!(bcf.topics.len(), 1);
            assert_eq!(codes(&bcf.problems)[0], "bcf-file-unreadable");
        }
    });
}

#[test]
fn one_snapshot_that_is_named_again_and_again_counts_each_time() {
    capped(|| {
        let listing = "<Viewpoints><Snapshot>s.png</Snapshot></Viewpoints>".repeat(10_000);
        let zip = zipped(&[
            ("t/markup.bcf", markup("", &listing).as_bytes()),
            ("t/s.png", &vec![0; 1_000_000]),
        ]);
        assert!(error_of(&zip).contains("more than 200 MB"));
    });
}

#[test]
fn the_count_of_xml_elements_is_limited_and_a_file_just_within_it_is_read() {
    capped(|| {
        let with = |count: usize| zip_of(&[("t/markup.bcf", &markup(&"<a/>".repeat(count), ""))]);
        assert!(error_of(&with(1_000_000)).contains("more than 1000000 XML elements"));
        let bcf = oriel_bcf::read(&with(999_000)).unwrap();
        assert_eq!(bcf.topics[0].unknown.len(), 999_000);
    });
}

#[test]
fn deep_nesting_is_read_and_written() {
    capped(|| {
        let deep = "<Comments>".repeat(9000) + &"</Comments>".repeat(9000);
        let bcf = read(&[("t/markup.bcf", &markup(&deep, ""))]);
        let written = oriel_bcf::write(&bcf, Version::V3_0).unwrap();
        assert_eq!(
            oriel_bcf::read(&written.bytes).unwrap().topics[0].title,
            "Gap"
        );
    });
}

#[test]
fn the_count_of_files_is_limited() {
    capped(|| {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for number in 0..=100_000 {
            zip.add_directory(number.to_string(), zip::write::SimpleFileOptions::DEFAULT)
                .unwrap();
        }
        assert!(error_of(&zip.finish().unwrap().into_inner()).contains("more than 100000 files"));
    });
}
