//! `oriel draw`, on the sample house.

use crate::support::{oriel, scratch};

const HOUSE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../assets/house.ifc");

/// The file, and what was printed to standard error.
fn drawn(name: &str, flags: &[&str]) -> (String, String) {
    let path = scratch(name);
    let (status, out, errors) = oriel(&[&["draw", HOUSE, path.to_str().unwrap()], flags].concat());
    assert_eq!((status, &*out), (0, ""), "{errors}");
    (
        String::from_utf8_lossy(&std::fs::read(path).unwrap()).into(),
        errors,
    )
}

#[test]
fn it_writes_the_format_that_the_name_asks_for() {
    let flags = [
        "--plan",
        "Ground floor",
        "--scale",
        "1:50",
        "--hide",
        "IfcFurniture",
    ];
    let (svg, errors) = drawn(
        "plan.svg",
        &[&flags[..], &["--dimension", "-1,0,0,2,4,0"]].concat(),
    );
    for wanted in [
        ">Living room<",
        ">1:50<",
        ">5.000 m<",
        "<g class=\"IfcDoor\" data-guid=",
    ] {
        assert!(svg.contains(wanted), "{wanted}");
    }
    assert!(!svg.contains("IfcFurniture"));
    assert_eq!(
        errors,
        "notice: Ground floor: The site is shown only near what is built.\n"
    );
    assert!(
        drawn("plans.pdf", &["--all-plans", "--paper", "a3"])
            .0
            .contains("/Count 2")
    );
    assert!(
        drawn("section.dxf", &["--section", "-x=4"])
            .0
            .contains("+3.000  First floor")
    );
    assert!(
        drawn("side.svg", &["--elevation", "West"])
            .0
            .contains(">West elevation<")
    );
}

#[test]
fn it_warns_of_text_that_no_font_has() {
    let (_, errors) = drawn(
        "unset.pdf",
        &["--elevation", "top", "--title", "\u{10fffd}"],
    );
    assert!(errors.contains("warning: No font can set"), "{errors}");
}

#[test]
fn it_says_what_is_wrong_and_writes_nothing() {
    let path = scratch("never.svg");
    let refusal = |flags: &[&str]| {
        let (status, _, errors) =
            oriel(&[&["draw", HOUSE, path.to_str().unwrap()], flags].concat());
        assert!(status == 1 && !path.exists());
        errors
    };
    assert!(refusal(&["--plan", "Attic"]).contains("“Ground floor”, “First floor”"));
    assert!(refusal(&[]).contains("--plan"));
    assert!(refusal(&["--section", "w=1"]).contains("expected x=M"));
    assert!(refusal(&["--all-plans"]).contains("Only a PDF"));
}
