use oriel_step::{Document, Opened};

/// A STEP file with a record for each name, from #1 on. The names are written as they are.
pub fn step_file(names: &[&[u8]]) -> Vec<u8> {
    let mut file = b"ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n".to_vec();
    for (name, id) in names.iter().zip(1..) {
        file.extend(format!("#{id}=IFCMATERIAL('").bytes());
        file.extend(*name);
        file.extend(b"','next',$);\n");
    }
    file.extend(b"ENDSEC;\nEND-ISO-10303-21;\n");
    file
}

pub fn document(opened: Opened) -> Document {
    match opened {
        Opened::Step(document) => *document,
        Opened::Xml(_) => panic!("not a STEP file"),
    }
}

/// The names in a file that [`step_file`] wrote.
pub fn names(opened: Opened) -> Vec<String> {
    let document = document(opened);
    assert_eq!(document.damage(), []);
    let name = |index| {
        let record = document.record(index);
        assert_eq!(record.value(1).unwrap().string().unwrap(), "next");
        record.value(0).unwrap().string().unwrap().into_owned()
    };
    document.indices().map(name).collect()
}

pub fn encoded(label: &str, text: &str) -> Vec<u8> {
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
    let (bytes, _, is_lossy) = encoding.encode(text);
    assert!(!is_lossy, "{label} cannot write {text}");
    bytes.into_owned()
}
