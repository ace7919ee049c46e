//! Union, intersection and difference of solids.
//!
//! Every face of a result is a part of an operand's face, so a boolean is one flat problem for each
//! face. Here a window is cut from a wall:
//!
//! ```text
//!    the wall's front face      the tool's section        what is kept: inside the
//!                               just behind that face     face, outside the section
//!    +---------------+                                    +---------------+
//!    |               |              +-----+               |    +-----+    |
//!    |               |     less     |#####|      gives    |    |     |    |
//!    |               |              +-----+               |    +-----+    |
//!    +---------------+                                    +---------------+
//!
//!    the tool's sill face       the wall's sections       what is kept, turned over
//!                               above and below it
//!         +-----+
//!         |     |             ------------------               +-----+
//!         |     |    within   ##################  gives        |     |
//!         |     |             ------------------               +-----+
//!         +-----+
//! ```
//!
//! 1. `operand` puts the points of all operands into one pool, where near points are one. So faces
//!    that are trimmed apart still meet edge to edge.
//! 2. For each face, `slicer` finds the sections of the other solids by the face's plane. A section
//!    is taken a hair in front of the plane or a hair behind it, and `facewise` chooses the side.
//!    That settles flush faces: an opening leaves no skin, and a recess keeps its floor.
//! 3. `overlay` splits the edges of the face and the sections where they meet. It keeps each piece
//!    that has the wanted region on just one side.
//! 4. `rings` links those pieces into outlines and holes. A wall with ten windows is still one face
//!    a side.
//!
//! The cheap cases fall out of the method: a tool whose box misses is dropped, and a face that
//! nothing touches is copied.
//!
//! A result is accepted only if it is closed. Otherwise the cut is tried again with other
//! tolerances, and in the end the gaps of the best attempt are spanned.
//!
//! Measuring needs only areas and volumes, which `overlap` and `shadow` find without building faces.

mod combine;
mod facewise;
mod half_space;
mod operand;
mod operation;
mod outlines;
mod overlap;
mod overlay;
mod rings;
mod sections;
mod shadow;
mod slicer;
mod strips;
mod voids;

pub use combine::{combine, subtract};
pub use half_space::{endless_prism, half_space};
pub use operation::{Failure, Operation};
pub use outlines::{Area, area_within, one_lap};
pub use overlap::Overlap;
pub use shadow::Shadow;
pub use voids::settle_holes;
