use crate::support::*;
use calamine::{Data, Reader, Xlsx};
use oriel_export::CsvDialect;
use oriel_table::{Table, TableFormat};
use serde_json::json;

fn walls(groups: &[&str]) -> Table {
    let model = model(&format!(
        "#1=IfcWall(Name='=1+1',{}); #2=IfcWall(Name='007',{}); #3=IfcSlab(Name='a_x0041_\\X\\09b');",
        body([5.0, 0.25, 2.0]),
        body([1.0, 0.25, 1.0]),
    ));
    table(
        &[&model],
        json!({ "groups": groups, "columns": ["Name", "Measured.Volume"] }),
    )
}

#[test]
fn another_library_reads_the_workbook_back() {
    let bytes = walls(&["Class"])
        .export(TableFormat::Xlsx, CsvDialect::Comma)
        .unwrap();
    let mut workbook = Xlsx::new(std::io::Cursor::new(bytes)).unwrap();
    assert_eq!(workbook.sheet_names(), ["Groups", "Elements", "Reasons"]);
    let mut read = |name: &str| -> Vec<Vec<Data>> {
        assert!(workbook.worksheet_formula(name).unwrap().is_empty());
        workbook
            .worksheet_range(name)
            .unwrap()
            .rows()
            .map(Vec::from)
            .collect()
    };
    let (text, number, empty) = (
        |text: &str| Data::String(text.into()),
        Data::Float,
        || Data::Empty,
    );
    let volume = || text("Measured.Volume [m³]");
    assert_eq!(
        read("Groups"),
        [
            [
                text("Class"),
                text("Count"),
                volume(),
                text("Without a value: Measured.Volume")
            ],
            [text("IfcSlab"), number(1.0), empty(), number(1.0)],
            [text("IfcWall"), number(2.0), number(2.75), number(0.0)],
            [text("Total"), number(3.0), number(2.75), number(1.0)],
        ]
    );
    assert_eq!(
        read("Elements"),
        [
            [text("Class"), text("Name"), volume()],
            [text("IfcSlab"), text("a_x0041_\tb"), empty()],
            [text("IfcWall"), text("=1+1"), number(2.5)],
            [text("IfcWall"), text("007"), number(0.25)],
            [text("Total"), empty(), number(2.75)],
            [text("Without a value"), empty(), number(1.0)],
        ]
    );
    assert_eq!(
        read("Reasons")[1],
        [volume(), text("It has no body."), number(1.0), text("2")]
    );
}

#[test]
fn text_files_have_the_rows_without_totals_or_formulas() {
    let text =
        |format, dialect| String::from_utf8(walls(&[]).export(format, dialect).unwrap()).unwrap();
    assert_eq!(
        text(TableFormat::Csv, CsvDialect::Semicolon),
        "\u{feff}Name;Measured.Volume [m³]\r\n'=1+1;2,5\r\n007;0,25\r\n\"a_x0041_\tb\";\r\n"
    );
    assert_eq!(
        text(TableFormat::Tsv, CsvDialect::Comma),
        "Name\tMeasured.Volume [m³]\r\n'=1+1\t2.5\r\n007\t0.25\r\n\"a_x0041_\tb\"\t\r\n"
    );
}
