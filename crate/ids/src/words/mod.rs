//! Plain words for what is wanted, for what was found, and for the faults of an IDS.
//!
//! Each phrase has a code and arguments, and an argument may be a phrase itself.

mod faults;
mod found;
mod values;
mod wanted;

pub(crate) use faults::Fault;
pub(crate) use found::Evidence;
pub(crate) use values::shortened;
pub(crate) use wanted::{applicability, prohibition, requirement};
