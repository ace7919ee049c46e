//! The tables, blocks and objects that a CAD program expects of every file.

use super::entities::Entities;
use super::tags::{Handle, Tags};
use super::{APPLICATION, MODEL_SPACE, PAPER_SPACE};
use glam::DVec2;
use oriel_kernel::Bounds;

const NO_OWNER: Handle = Handle(0);
const ROOT: Handle = Handle(3);
const GROUPS: Handle = Handle(4);
const PLOT_STYLES: Handle = Handle(5);
const PLOT_STYLE: Handle = Handle(6);
const LAYOUTS: Handle = Handle(7);

/// The record of each block, its name, its layout and that one's name.
const SPACES: [(Handle, &str, Handle, &str); 2] = [
    (MODEL_SPACE, "*Model_Space", Handle(8), "Model"),
    (PAPER_SPACE, "*Paper_Space", Handle(9), "Sheet"),
];

/// The first handle that has no fixed use.
pub(super) const FIRST_FREE_HANDLE: u32 = 0x20;

/// Writes one table, and hands out the handles of its records.
struct Table<'a> {
    tags: &'a mut Tags,
    next_handle: &'a mut u32,
    kind: &'static str,
    own: Handle,
}

impl Table<'_> {
    fn begin(&mut self, kind: &'static str, count: usize) {
        self.own = self.new_handle();
        self.kind = kind;
        self.tags
            .put(0, "TABLE")
            .put(2, kind)
            .handle(5, self.own)
            .handle(330, NO_OWNER);
        self.tags.subclass("AcDbSymbolTable").put(70, count);
    }

    fn end(&mut self) {
        self.tags.put(0, "ENDTAB");
    }

    fn new_handle(&mut self) -> Handle {
        *self.next_handle += 1;
        Handle(*self.next_handle - 1)
    }

    fn record_as(&mut self, handle: Handle, subclass: &str, name: &str) -> &mut Tags {
        // Only this table has another code for handles.
        let code = if self.kind == "DIMSTYLE" { 105 } else { 5 };
        self.tags
            .put(0, self.kind)
            .handle(code, handle)
            .handle(330, self.own);
        self.tags
            .subclass("AcDbSymbolTableRecord")
            .subclass(subclass)
            .put(2, name)
    }

    fn record(&mut self, subclass: &str, name: &str) -> &mut Tags {
        let handle = self.new_handle();
        self.record_as(handle, subclass, name).put(70, 0)
    }

    fn line_type(&mut self, name: &str, dashes: &[f64]) {
        let tags = self.record("AcDbLinetypeTableRecord", name);
        tags.put(3, "")
            .put(72, 65)
            .put(73, dashes.len())
            .real(40, dashes.iter().sum());
        for (length, sign) in dashes.iter().zip([1.0, -1.0].into_iter().cycle()) {
            tags.real(49, length * sign).put(74, 0);
        }
    }
}

/// The file opens with `extent` in view.
pub(super) fn tables(entities: &mut Entities, extent: &Bounds) -> Tags {
    let mut tags = Tags::default();
    let mut table = Table {
        tags: &mut tags,
        next_handle: &mut entities.next_handle,
        kind: "",
        own: NO_OWNER,
    };
    table.begin("VPORT", 1);
    let view = table.record("AcDbViewportTableRecord", "*Active");
    view.point(10, DVec2::ZERO)
        .point(11, DVec2::ONE)
        .point(12, extent.centre().truncate());
    view.point(16, DVec2::ZERO)
        .put(36, 1)
        .place(17, DVec2::ZERO);
    view.real(40, extent.size().max_element().max(1.0))
        .put(41, 1);
    table.end();

    let plain = ["ByBlock", "ByLayer", "Continuous"];
    table.begin("LTYPE", plain.len() + entities.line_types.len());
    plain.iter().for_each(|name| table.line_type(name, &[]));
    for (bits, name) in &entities.line_types {
        let dashes: Vec<_> = bits.iter().copied().map(f64::from_bits).collect();
        table.line_type(name, &dashes);
    }
    table.end();

    entities.layers.insert("0".into());
    table.begin("LAYER", entities.layers.len());
    for name in &entities.layers {
        let layer = table.record("AcDbLayerTableRecord", name);
        // Colour 7 is black on white, and white on black. A weight of -3 is the default.
        layer
            .put(62, 7)
            .put(6, "Continuous")
            .put(370, -3)
            .handle(390, PLOT_STYLE);
    }
    table.end();

    table.begin("STYLE", 1);
    let style = table.record("AcDbTextStyleTableRecord", "Standard");
    style
        .put(40, 0)
        .put(41, 1)
        .put(50, 0)
        .put(71, 0)
        .put(42, 1)
        .put(3, "arial.ttf")
        .put(4, "");
    table.end();

    for kind in ["VIEW", "UCS"] {
        table.begin(kind, 0);
        table.end();
    }

    table.begin("APPID", 2);
    for name in ["ACAD", APPLICATION] {
        table.record("AcDbRegAppTableRecord", name);
    }
    table.end();

    table.begin("DIMSTYLE", 1);
    table.tags.subclass("AcDbDimStyleTable");
    table.record("AcDbDimStyleTableRecord", "Standard");
    table.end();

    table.begin("BLOCK_RECORD", SPACES.len());
    for (record, name, layout, _) in SPACES {
        table
            .record_as(record, "AcDbBlockTableRecord", name)
            .handle(340, layout);
    }
    table.end();
    tags
}

pub(super) fn blocks(entities: &mut Entities) -> Tags {
    let mut tags = Tags::default();
    for (record, name, ..) in SPACES {
        tags.object("BLOCK", entities.new_handle(), record)
            .subclass("AcDbEntity")
            .put(8, 0);
        tags.subclass("AcDbBlockBegin")
            .put(2, name)
            .put(70, 0)
            .place(10, DVec2::ZERO);
        tags.put(3, name).put(1, "");
        tags.object("ENDBLK", entities.new_handle(), record)
            .subclass("AcDbEntity")
            .put(8, 0);
        tags.subclass("AcDbBlockEnd");
    }
    tags
}

pub(super) fn objects(paper_mm: DVec2) -> Tags {
    let mut tags = Tags::default();
    let mut dictionary = |kind, own, owner, entries: &[(&str, Handle)]| {
        tags.object(kind, own, owner)
            .subclass("AcDbDictionary")
            .put(281, 1);
        for &(name, entry) in entries {
            tags.put(3, name).handle(350, entry);
        }
    };
    let top = [
        ("ACAD_GROUP", GROUPS),
        ("ACAD_LAYOUT", LAYOUTS),
        ("ACAD_PLOTSTYLENAME", PLOT_STYLES),
    ];
    dictionary("DICTIONARY", ROOT, NO_OWNER, &top);
    dictionary("DICTIONARY", GROUPS, ROOT, &[]);
    dictionary(
        "DICTIONARY",
        LAYOUTS,
        ROOT,
        &SPACES.map(|(_, _, layout, name)| (name, layout)),
    );
    dictionary(
        "ACDBDICTIONARYWDFLT",
        PLOT_STYLES,
        ROOT,
        &[("Normal", PLOT_STYLE)],
    );
    tags.subclass("AcDbDictionaryWithDefault")
        .handle(340, PLOT_STYLE);
    tags.object("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
    for (order, (record, _, layout, name)) in SPACES.into_iter().enumerate() {
        const MODEL_TYPE: u32 = 1024;
        const PRINTS_LINE_WEIGHTS: u32 = 128;
        let flags = PRINTS_LINE_WEIGHTS + if record == MODEL_SPACE { MODEL_TYPE } else { 0 };
        tags.object("LAYOUT", layout, LAYOUTS)
            .subclass("AcDbPlotSettings");
        tags.put(1, "").put(2, "none_device").put(4, "").put(6, "");
        // No margins, and the whole layout at 1:1 in millimetres.
        tags.put(40, 0)
            .put(41, 0)
            .put(42, 0)
            .put(43, 0)
            .real(44, paper_mm.x)
            .real(45, paper_mm.y);
        tags.put(142, 1)
            .put(143, 1)
            .put(70, flags)
            .put(72, 1)
            .put(73, 0)
            .put(74, 5)
            .put(75, 16);
        tags.subclass("AcDbLayout")
            .put(1, name)
            .put(70, 1)
            .put(71, order);
        tags.point(10, DVec2::ZERO)
            .point(11, paper_mm)
            .place(12, DVec2::ZERO);
        tags.place(14, DVec2::ZERO)
            .place(15, paper_mm)
            .place(13, DVec2::ZERO);
        tags.place(16, DVec2::X)
            .place(17, DVec2::Y)
            .put(76, 0)
            .handle(330, record);
    }
    tags
}
