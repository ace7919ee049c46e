//! The geometry of IFC 1.5.1 and 2.0, where it differs from that of later versions.

mod profile;
mod solid;
