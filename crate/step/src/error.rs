use crate::MAX_FILE_BYTES;

/// Why nothing at all could be read.
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
pub enum OpenError {
    #[error("The file is empty. Its download or export may have failed.")]
    Empty,
    #[error(
        "This is an HTML page, not an IFC file. The link may lead to a sign-in, preview or error page."
    )]
    Html,
    #[error(
        "This is a Git LFS pointer, not the IFC file itself. Fetch the file with `git lfs pull`."
    )]
    GitLfsPointer,
    #[error(
        "This is a Revit file or another Microsoft compound document, not an IFC file. Export it as IFC first."
    )]
    Revit,
    #[error("This is {0}, not an IFC file.")]
    OtherFormat(&'static str),
    #[error("This is not an IFC file: it does not begin with ISO-10303-21.")]
    Unrecognised,
    #[error("The file has no whole record. It may have been cut short.")]
    NoRecords,
    #[error("The zip cannot be read: {0}.")]
    Zip(&'static str),
    #[error("The zip holds no IFC file.")]
    NoModelInZip,
    #[error("The file is larger than the limit of {} MB, unzipped.", MAX_FILE_BYTES / 1_000_000)]
    TooLarge,
    #[error("There is not enough memory to open this file. Close other tabs, or split the model.")]
    OutOfMemory,
}

impl From<std::collections::TryReserveError> for OpenError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// A part of the text that was skipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damage {
    pub kind: DamageKind,
    pub id: Option<u32>,
    /// For [`crate::Document::lines_at`].
    pub offset: u32,
}

#[derive(Clone, Copy, Debug, thiserror::Error, PartialEq, Eq)]
pub enum DamageKind {
    #[error("the record is malformed, and was skipped")]
    Malformed,
    #[error("the file ends inside this record; it was probably cut short")]
    CutShort,
    #[error("the file has no closing line; it may have been cut short")]
    NoClosingLine,
    #[error("an earlier record has the same id, so this one was skipped")]
    DuplicateId,
    #[error("the id is above the limit of 4,294,967,295, so the record was skipped")]
    IdTooLarge,
    #[error("the file is past the limit of 65,535 entity names, so the record was skipped")]
    TooManyNames,
    #[error("the XML is malformed or cut short here, and nothing after it was read")]
    MalformedXml,
    #[error(
        "the XML is past the limit of 10,000 levels of nesting here, and what lies deeper was skipped"
    )]
    NestedTooDeep,
    #[error("more than 10,000 records are damaged; the rest are not listed")]
    Unlisted,
}
