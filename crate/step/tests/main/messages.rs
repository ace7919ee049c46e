//! The codes and arguments of messages, which translations and programs depend on.

use oriel_step::{CodePage, DamageKind, OpenError, Package};
use serde_json::{json, to_value};

fn refusal(bytes: &[u8]) -> OpenError {
    Package::new(bytes.to_vec()).err().unwrap()
}

#[test]
fn a_message_is_a_code_with_arguments() {
    for (error, expected) in [
        (refusal(b""), json!({ "code": "file-empty" })),
        (refusal(b"%PDF-1.7"), json!({ "code": "file-is-pdf" })),
        (refusal(b"PK\x03\x04"), json!({ "code": "zip-damaged" })),
        (
            OpenError::too_large(),
            json!({ "code": "file-too-large", "args": { "limitMegabytes": 2140 } }),
        ),
        (
            CodePage::named("klingon").err().unwrap(),
            json!({ "code": "unknown-encoding", "args": { "label": "klingon" } }),
        ),
    ] {
        assert_eq!(to_value(error).unwrap(), expected);
    }
    let damage = to_value(DamageKind::CutShort).unwrap();
    assert_eq!(damage, json!({ "code": "record-cut-short" }));
}

#[test]
fn ifcx_is_refused_by_name_and_other_json_is_not_called_so() {
    for text in [
        r#"{ "header": { "id": "a", "ifcxVersion": "ifcx_alpha" }, "data": [] }"#,
        r#"{"data":[{"path":"a","attributes":{"bsi::ifc::class":{"code":"IfcWall"}}}]}"#,
        "\u{feff}[{ \"def\": \"over\", \"attributes\": { \"ifc5:class\": {} } }]",
    ] {
        let error = refusal(text.as_bytes());
        assert!(error.to_string().contains("IFCX (IFC5)"), "{text}: {error}");
        assert_eq!(error.reason(), "not-ifc");
    }
    let error = refusal(br#"{ "name": "house.ifcx" }"#).to_string();
    assert_eq!(error, "This is a JSON document, not an IFC file.");
}
