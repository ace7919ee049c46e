//! Models whose text is in a code page.

use oriel_engine::{Engine, Error, File, OpenModel, OpenOptions};
use oriel_ifc::attr;
use oriel_inspect::UnitSystem;
use serde_json::{Value, json};

/// 基本墙 in GBK.
const GBK_NAME: &[u8] = b"\xbb\xf9\xb1\xbe\xc7\xbd";

/// A file of two materials. The second is 墙 in GBK, whose bytes are also valid UTF-8.
fn file_with(name: &[u8]) -> Vec<u8> {
    let head = b"ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n#1=IFCMATERIAL('";
    let tail = b"',$,$);\n#2=IFCMATERIAL('\xc7\xbd',$,$);\nENDSEC;\nEND-ISO-10303-21;\n";
    [&head[..], name, tail].concat()
}

fn with_model<T>(
    file: Vec<u8>,
    encoding: Option<&str>,
    read: impl FnOnce(&OpenModel) -> T,
) -> Result<T, Error> {
    let options = OpenOptions {
        encoding: encoding.map(String::from),
        ..OpenOptions::default()
    };
    let mut engine = Engine::default();
    let id = engine.open(&File::new(file)?, options)?;
    Ok(read(engine.model_mut(id)?))
}

fn names(model: &OpenModel) -> [String; 2] {
    [1, 2].map(|id| {
        model
            .ifc()
            .get(id)
            .unwrap()
            .text(attr::Name)
            .unwrap()
            .into()
    })
}

/// The names, the summary's encoding, and the code and arguments of each problem.
fn outcome(file: Vec<u8>, encoding: Option<&str>) -> Value {
    let describe = |model: &OpenModel| {
        let summary = json!(model.summary(UnitSystem::File));
        let problems = model.ifc().problems().iter();
        let problems: Vec<_> = problems.map(|it| json!([it.code, it.args])).collect();
        json!([names(model), summary["encoding"], problems])
    };
    with_model(file, encoding, describe).unwrap()
}

#[test]
fn a_guess_is_named_in_a_notice() {
    let notice = json!(["encoding-guessed", { "encoding": "gbk" }]);
    assert_eq!(
        outcome(file_with(GBK_NAME), None),
        json!([["基本墙", "墙"], { "name": "gbk", "isGuess": true }, [notice]])
    );
}

#[test]
fn western_text_and_unicode_get_no_notice() {
    assert_eq!(
        outcome(file_with(b"B\xe9ton"), None),
        json!([["Béton", "ǽ"], { "name": "windows-1252", "isGuess": true }, []])
    );
    assert_eq!(
        outcome(file_with("Béton".as_bytes()), None),
        json!([["Béton", "ǽ"], null, []])
    );
}

#[test]
fn a_choice_takes_the_place_of_the_guess() {
    assert_eq!(
        outcome(file_with(GBK_NAME), Some("latin1")),
        json!([["»ù±¾Ç½", "ǽ"], { "name": "windows-1252", "isGuess": false }, []])
    );
    let error = with_model(file_with(b"a"), Some("utf-16"), names).unwrap_err();
    assert_eq!(error.reason, "invalid");
    assert_eq!(error.text.code, "unknown-encoding");
}

#[test]
fn the_copy_for_another_engine_is_not_decoded_twice() {
    for encoding in [None, Some("gbk")] {
        let copy_of = |model: &OpenModel| {
            let size = model.source_size().unwrap();
            let slices = (0..size).step_by(2).map(|at| model.read_source(at, 2));
            let copy: Vec<u8> = slices.flatten().collect();
            assert_eq!(copy.len(), size);
            copy
        };
        let copy = with_model(file_with(GBK_NAME), encoding, copy_of).unwrap();
        assert_eq!(with_model(copy, encoding, names).unwrap(), ["基本墙", "墙"]);
    }
}
