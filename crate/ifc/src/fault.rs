use oriel_schema::{Attr, Class};
use std::fmt;

/// Why a record could not be used. Small and `Copy`, because every read of an attribute can return one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub record: u32,
    pub class: Option<Class>,
    pub cause: Cause,
}

/// Each message completes "#12 IfcCircle …".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("has no {0:?}")]
    Missing(Attr),
    #[error("has the wrong kind of value in {0:?}")]
    WrongKind(Attr),
    #[error("refers in {0:?} to #{1}, which is not in the file")]
    Dangling(Attr, u32),
    #[error("has a value out of range in {0:?}")]
    OutOfRange(Attr),
    #[error("is not supported as {0}")]
    Unsupported(&'static str),
    #[error("is past the limit of {0}")]
    Limit(&'static str),
    #[error("{0}")]
    Invalid(&'static str),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "#{} {} {}",
            self.record,
            self.class.map_or("(an unknown entity)", Class::name),
            self.cause
        )
    }
}

impl std::error::Error for Fault {}
