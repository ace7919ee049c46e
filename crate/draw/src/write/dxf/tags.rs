//! The pairs of a group code and a value that a DXF file consists of.

use crate::write::push_number;
use glam::DVec2;
use std::fmt::{Display, Write};

/// Enough for a micrometre in any unit up to the metre.
const DECIMALS: u32 = 6;

/// Names an object within a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Handle(pub u32);

/// A part of a file.
#[derive(Default)]
pub(super) struct Tags(pub String);

impl Tags {
    pub fn put(&mut self, code: u16, value: impl Display) -> &mut Self {
        // Writing to a string cannot fail.
        _ = write!(self.0, "{code:>3}\n{value}\n");
        self
    }

    pub fn real(&mut self, code: u16, value: f64) -> &mut Self {
        _ = writeln!(self.0, "{code:>3}");
        push_number(&mut self.0, value, DECIMALS);
        self.0.push('\n');
        self
    }

    /// X has the code, and Y the code plus 10.
    pub fn point(&mut self, code: u16, point: DVec2) -> &mut Self {
        self.real(code, point.x).real(code + 10, point.y)
    }

    /// A point with a Z of 0.
    pub fn place(&mut self, code: u16, point: DVec2) -> &mut Self {
        self.point(code, point).put(code + 20, 0)
    }

    pub fn handle(&mut self, code: u16, handle: Handle) -> &mut Self {
        self.put(code, format_args!("{:X}", handle.0))
    }

    /// Begins an object.
    pub fn object(&mut self, kind: &str, own: Handle, owner: Handle) -> &mut Self {
        self.put(0, kind).handle(5, own).handle(330, owner)
    }

    pub fn subclass(&mut self, name: &str) -> &mut Self {
        self.put(100, name)
    }

    pub fn section(&mut self, name: &str, body: &Self) {
        self.put(0, "SECTION").put(2, name).0.push_str(&body.0);
        self.put(0, "ENDSEC");
    }
}
