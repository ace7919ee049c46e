//! Clashes as rows of a spreadsheet, and as BCF topics.

use super::{ClashCheck, ClashElement, ClashRow};
use crate::analysis::{Finding, FindingElement};
use crate::engine::Engine;
use crate::error::Error;
use oriel_coordinate::clash::{ClashDoubt, ClashKind, ClashSide};
use oriel_export::{Cell, Sheet};
use rustc_hash::FxHashSet;

const HEADERS: [&str; 18] = [
    "Kind",
    "Depth (m)",
    "Distance (m)",
    "Description",
    "Storey",
    "A model",
    "A class",
    "A name",
    "A GUID",
    "B model",
    "B class",
    "B name",
    "B GUID",
    "X (m)",
    "Y (m)",
    "Z (m)",
    "Number",
    "Done",
];

/// The colours of the two elements, as in the panel.
const COLOURS: [[u8; 3]; 2] = [[0xe5, 0x48, 0x4d], [0x2f, 0x81, 0xf7]];

pub(super) fn sheet(
    engine: &Engine,
    check: &ClashCheck,
    rows: &[&ClashRow],
    done_keys: &[String],
) -> Result<Sheet, Error> {
    let done: FxHashSet<_> = done_keys.iter().collect();
    let mut sheet = Sheet::new("Clashes", HEADERS);
    for row in rows {
        let mut cells: Vec<Cell> = vec![
            row.kind.name().into(),
            row.depth.into(),
            row.distance.into(),
            row.description().into(),
            row.storey.clone().into(),
        ];
        for ClashElement { link, model } in [&row.a, &row.b] {
            cells.push(engine.model(check.models[*model])?.name().into());
            cells.push(link.class.clone().into());
            cells.push(link.name.clone().into());
            cells.push(link.guid.clone().into());
        }
        cells.extend(row.point.map(Cell::from));
        cells.push(((row.index + 1) as f64).into());
        cells.push(done.contains(&row.key).then_some("yes").into());
        sheet.rows.push(cells);
    }
    Ok(sheet)
}

impl ClashRow {
    /// What is wrong, in one English sentence.
    pub fn description(&self) -> String {
        let (a, b) = (self.a.name(), self.b.name());
        let millimetres = |metres: Option<f64>| (metres.unwrap_or_default() * 1e4).round() / 10.0;
        match (self.kind, self.inside, self.doubt) {
            (ClashKind::Overlap, Some(ClashSide::A), _) => format!("{a} lies inside {b}."),
            (ClashKind::Overlap, Some(ClashSide::B), _) => format!("{b} lies inside {a}."),
            (ClashKind::Overlap, None, _) => {
                format!("{a} and {b} overlap by {} mm.", millimetres(self.depth))
            }
            (ClashKind::Duplicate, ..) => {
                format!("{a} and {b} have the same shape in the same place.")
            }
            (ClashKind::Clearance, ..) => {
                format!("{a} and {b} are {} mm apart.", millimetres(self.distance))
            }
            (ClashKind::Undecided, _, Some(ClashDoubt::OpenMesh)) => {
                format!("{a} and {b} may overlap, but one is too open to have an inside.")
            }
            (ClashKind::Undecided, ..) => {
                format!("{a} and {b} may overlap, but their shapes are too complex to tell.")
            }
        }
    }

    pub(super) fn finding(&self, check: &ClashCheck) -> Finding {
        let mut lines = vec![self.description()];
        let mut elements = Vec::new();
        for (element, colour) in [&self.a, &self.b].into_iter().zip(COLOURS) {
            let ClashElement { link, model } = element;
            let guid = link.guid.as_deref().unwrap_or_default();
            lines.push(format!("{}: {} {guid}", element.name(), link.class));
            elements.push(FindingElement {
                model: check.models[*model],
                id: link.id,
                colour,
            });
        }
        lines.extend(self.storey.iter().map(|name| format!("Storey: {name}")));
        Finding {
            title: format!("{} × {}", self.a.name(), self.b.name()),
            description: lines.join("\n"),
            topic_type: "Clash",
            elements,
            point: Some(self.point.into()),
        }
    }
}
