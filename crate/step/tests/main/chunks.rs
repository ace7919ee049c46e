//! A file reads the same however it is cut into chunks, and whether or not its labels are dropped.

use crate::support::{document, encoded};
use oriel_step::{CodePage, Document, Package, Receiver};
use proptest::prelude::*;

const FIRST_LINE: &str = "ISO-10303-21;";

/// Statements of every form that the scan tells apart, sound and damaged. `N` becomes an id.
const STATEMENTS: [&str; 24] = [
    "#N=IFCCARTESIANPOINT((0.,1.5,-2.E3));\n",
    "#N= IFCWALL('a;b','it''s',#1,$);\r\n",
    "#N = IfcWall('x',(#2,#3));",
    "#00N=IFCWALL ('=1 #7=B(');\n",
    "#N=IFCPOLYLOOP((#1,\r\n#2,\r\n#3));\r\n",
    "#N=IFCWALL('over\ntwo lines' /* it's; */ ,$);\n",
    "#N=\nIFC\nWALL\n($);\n",
    "#N/* c */=IFCSLAB($) ;\n",
    "#N=(IFCA(1)IFCB('x',2));\n",
    "#1=IFCSLAB('again');\n",
    "/* #N=IFCWALL($); */\n",
    "// a note;\n",
    "FILE_NAME('n');\n",
    "ENDSEC;\nDATA;\n",
    "#N=IFCWALL('it's',$);\n",
    "#N=IFCWALL('open,$);\n",
    "#N=IFCWALL((#1,$);\n",
    "#N=IFCWALL(#1\n",
    "#N=A B($);\n",
    "#N=IFCWALL;\n",
    "stray text\n",
    "/* open\n",
    "*/\n",
    "END-ISO-10303-21;\n",
];
/// Those before this index are sound.
const FIRST_DAMAGED: usize = 14;

fn body(choices: impl IntoIterator<Item = usize>) -> String {
    let numbered = choices.into_iter().zip(1..).map(|(choice, id): (_, u32)| {
        let statement = STATEMENTS[choice].replace("#N", &format!("#{id}"));
        statement.replace("#00N", &format!("#00{id}"))
    });
    format!(
        "\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n{}",
        String::from_iter(numbered)
    )
}

/// The same lines, so far into a file that their labels are dropped.
fn far_in(body: &[u8]) -> Vec<u8> {
    let comment = "-".repeat(33 << 20);
    [format!("{FIRST_LINE}/*{comment}*/").as_bytes(), body].concat()
}

fn received<'a>(chunks: impl IntoIterator<Item = &'a [u8]>, expected_size: usize) -> Package {
    let mut receiver = Receiver::new(expected_size).unwrap();
    for chunk in chunks {
        let append = |bytes: &mut Vec<u8>| bytes.extend_from_slice(chunk);
        receiver.receive(chunk.len(), append).unwrap();
    }
    receiver.finish().unwrap()
}

fn opened(mut package: Package) -> Document {
    document(package.open(0).unwrap())
}

/// All that a document tells of itself, with lines in place of offsets.
fn described(document: &Document) -> Vec<String> {
    let records: Vec<_> = document.indices().map(|it| document.record(it)).collect();
    let mut offsets: Vec<_> = records.iter().map(|record| record.offset).collect();
    offsets.extend(document.damage().iter().map(|damage| damage.offset));
    let mut facts = vec![format!("{:?}", document.lines_at(&offsets))];
    for record in records {
        let name = document.keyword_name(record.keyword);
        facts.push(format!(
            "{} {name} {}",
            record.id,
            record.source.escape_ascii()
        ));
    }
    for damage in document.damage() {
        facts.push(format!("{:?} {:?}", damage.kind, damage.id));
    }
    for name in ["FILE_SCHEMA", "FILE_NAME"] {
        let first = document.header(name).and_then(|mut values| values.next());
        facts.push(format!("{:?}", first.and_then(|value| value.string())));
    }
    facts
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(2000))]

    #[test]
    fn chunks_of_any_size_give_the_document_that_the_whole_file_does(
        choices in prop::collection::vec(
            prop_oneof![9 => 0..FIRST_DAMAGED, 1 => FIRST_DAMAGED..STATEMENTS.len()], 0..30),
        chunk_length in 1..200usize,
        expected_percent in prop_oneof![Just(100usize), 0..300usize],
    ) {
        let file = format!("{FIRST_LINE}{}", body(choices)).into_bytes();
        let package = received(file.chunks(chunk_length), file.len() * expected_percent / 100);
        prop_assert_eq!(package.size(), file.len());
        let whole = Document::read(file).unwrap();
        prop_assert_eq!(described(&opened(package)), described(&whole));
    }
}

/// Thousands of plain and wrapped records, and then one statement of each kind.
fn long_body() -> String {
    let common = (0..3000).map(|index| index % 5);
    body(common.chain(0..STATEMENTS.len()))
}

#[test]
fn a_large_file_is_never_held_with_its_labels_and_reads_the_same() {
    let body = long_body();
    let file = far_in(body.as_bytes());
    let comment_length = file.len() - body.len();
    let (start, rest) = file.split_at(comment_length + body.len() / 100);
    let mut receiver = Receiver::new(file.len()).unwrap();
    let mut most_held = 0;
    for chunk in [start].into_iter().chain(rest.chunks(rest.len() / 100)) {
        let append = |bytes: &mut Vec<u8>| {
            bytes.extend_from_slice(chunk);
            most_held = most_held.max(bytes.len());
        };
        receiver.receive(chunk.len(), append).unwrap();
    }
    assert!(
        most_held - comment_length < body.len() * 2 / 3,
        "{most_held}"
    );

    let large = opened(receiver.finish().unwrap());
    let small = Document::read(format!("{FIRST_LINE}{body}").into_bytes()).unwrap();
    assert_eq!(described(&large), described(&small));
    assert_eq!(large.byte_count(), file.len());
}

#[test]
fn its_source_is_written_again_in_slices_of_any_length() {
    let body = long_body();
    let file = far_in(body.as_bytes());
    let mut large = Document::read(file.clone()).unwrap();
    let before_flattening = described(&large);
    large.flatten_complex_instances(str::len);
    let whole = large.read_source(0, usize::MAX);
    assert_eq!(whole.len(), file.len());
    let body_start = file.len() - body.len();
    for length in [7, 4099] {
        let offsets = (body_start..file.len() + length).step_by(length);
        let slices = offsets.flat_map(|offset| large.read_source(offset, length));
        assert!(Vec::from_iter(slices) == whole[body_start..]);
    }
    let again = Document::read(whole).unwrap();
    assert_eq!(described(&again), before_flattening);
}

#[test]
fn a_record_of_any_length_has_all_its_values() {
    for length in (250..260).chain([0, 70_000]) {
        let values = format!("'{}')", "x".repeat(length));
        let file = format!("{FIRST_LINE}DATA;#1=A({values};#2=(A({values}B(1));#3=A($);");
        let mut document = Document::read(file.into_bytes()).unwrap();
        document.flatten_complex_instances(str::len);
        let sources = [0, 1, 2].map(|index| document.record(index).source);
        let flattened = values.replace(')', ",1)");
        assert_eq!(sources, [&values, &flattened, "$)"].map(str::as_bytes));
    }
}

#[test]
fn its_code_page_is_decoded() {
    let body = "\nDATA;\n#1=A('基本\n墙');\n#2= B($);\n#3=C('门');\nENDSEC;\nEND-ISO-10303-21;";
    let mut package = Package::new(far_in(&encoded("gbk", body))).unwrap();
    let gbk = CodePage::named("gbk").unwrap();
    let large = document(package.read(0).unwrap().decode(Some(&gbk)).unwrap());
    let small = Document::read(format!("{FIRST_LINE}{body}").into_bytes()).unwrap();
    assert_eq!(described(&large), described(&small));
}
