//! What the wasm and the command both need.

pub use oriel_check as check;
pub use oriel_export as export;
pub use oriel_geometry as geometry;
pub use oriel_ifc as ifc;
pub use oriel_inspect as inspect;
