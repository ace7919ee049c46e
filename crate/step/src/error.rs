//! Why a file does not open. Each message serialises as its stable `code` and its `args`.

use serde::Serialize;

/// The most that a model may hold, unzipped. One allocation in wasm cannot reach 2 GiB.
pub const MAX_FILE_BYTES: usize = 2_140_000_000;

/// Why nothing at all could be read.
#[allow(missing_docs, reason = "each variant's message describes it")]
#[derive(Clone, Debug, thiserror::Error, PartialEq, Eq, Serialize)]
#[serde(tag = "code", content = "args")]
#[serde(rename_all = "kebab-case", rename_all_fields = "camelCase")]
pub enum OpenError {
    #[error("The file is empty. Its download or export may have failed.")]
    #[serde(rename = "file-empty")]
    Empty,
    #[error("This is not an IFC file: it does not begin with ISO-10303-21.")]
    #[serde(rename = "file-unrecognised")]
    Unrecognised,
    #[error("The file has no whole record. It may have been cut short.")]
    #[serde(rename = "file-without-records")]
    NoRecords,
    #[error("The zip holds no IFC file.")]
    #[serde(rename = "zip-without-model")]
    NoModelInZip,
    #[error("The file is larger than the limit of {limit_megabytes} MB, unzipped.")]
    #[serde(rename = "file-too-large")]
    TooLarge { limit_megabytes: usize },
    #[error("There is not enough memory to open this file. Close other tabs, or split the model.")]
    #[serde(rename = "file-out-of-memory")]
    OutOfMemory,
    #[error(
        "“{label}” is not an encoding that Oriel can read. Try a name such as gbk, big5, \
         shift_jis, euc-kr, windows-1250, windows-1251 or windows-1252."
    )]
    UnknownEncoding { label: String },
    #[error(transparent)]
    #[serde(untagged)]
    OtherFormat(#[from] OtherFormat),
    #[error(transparent)]
    #[serde(untagged)]
    Zip(#[from] ZipError),
}

impl OpenError {
    /// The error for a model that is larger than [`MAX_FILE_BYTES`].
    pub fn too_large() -> Self {
        Self::TooLarge {
            limit_megabytes: MAX_FILE_BYTES / 1_000_000,
        }
    }

    /// The kind of failure, as a stable word for programs.
    pub fn reason(&self) -> &'static str {
        match self {
            Self::TooLarge { .. } => "limit",
            Self::OutOfMemory => "memory",
            Self::Zip(_) | Self::NoRecords => "damaged",
            Self::UnknownEncoding { .. } => "invalid",
            Self::Empty | Self::Unrecognised | Self::NoModelInZip | Self::OtherFormat(_) => {
                "not-ifc"
            }
        }
    }
}

impl From<std::collections::TryReserveError> for OpenError {
    fn from(_: std::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

/// What a file is, if it is something that people take for an IFC file.
#[allow(missing_docs, reason = "each variant's message describes it")]
#[derive(Clone, Copy, Debug, thiserror::Error, PartialEq, Eq, Serialize)]
#[serde(tag = "code")]
pub enum OtherFormat {
    #[error(
        "This is an HTML page, not an IFC file. The link may lead to a sign-in, preview or error \
         page."
    )]
    #[serde(rename = "file-is-html")]
    Html,
    #[error(
        "This is a Git LFS pointer, not the IFC file itself. Fetch the file with `git lfs pull`."
    )]
    #[serde(rename = "file-is-git-lfs-pointer")]
    GitLfsPointer,
    #[error(
        "This is a Revit file or another Microsoft compound document, not an IFC file. Export it \
         as IFC first."
    )]
    #[serde(rename = "file-is-revit")]
    Revit,
    #[error(
        "This is an IFCX (IFC5) file. Its format is not final, so Oriel does not read it yet. \
         Export the model as IFC4X3, IFC4 or IFC2X3."
    )]
    #[serde(rename = "file-is-ifcx")]
    Ifcx,
    #[error("This is a PDF document, not an IFC file.")]
    #[serde(rename = "file-is-pdf")]
    Pdf,
    #[error("This is a PNG image, not an IFC file.")]
    #[serde(rename = "file-is-png")]
    Png,
    #[error("This is a JPEG image, not an IFC file.")]
    #[serde(rename = "file-is-jpeg")]
    Jpeg,
    #[error("This is a glTF model, not an IFC file.")]
    #[serde(rename = "file-is-gltf")]
    Gltf,
    #[error("This is an AutoCAD drawing, not an IFC file.")]
    #[serde(rename = "file-is-dwg")]
    Dwg,
    #[error("This is a RAR archive, not an IFC file.")]
    #[serde(rename = "file-is-rar")]
    Rar,
    #[error("This is a 7-Zip archive, not an IFC file.")]
    #[serde(rename = "file-is-7z")]
    SevenZip,
    #[error("This is an XML document, not an IFC file.")]
    #[serde(rename = "file-is-xml")]
    Xml,
    #[error("This is a JSON document, not an IFC file.")]
    #[serde(rename = "file-is-json")]
    Json,
    #[error("This is an archive inside an archive, not an IFC file.")]
    #[serde(rename = "file-is-nested-archive")]
    NestedArchive,
}

/// Why a zip or gzip archive cannot be unpacked.
#[allow(missing_docs, reason = "each variant's message describes it")]
#[derive(Clone, Copy, Debug, thiserror::Error, PartialEq, Eq, Serialize)]
#[serde(tag = "code")]
pub enum ZipError {
    #[error("The zip cannot be read: it is damaged or was cut short.")]
    #[serde(rename = "zip-damaged")]
    DamagedStructure,
    #[error("The zip cannot be read: its contents are damaged.")]
    #[serde(rename = "zip-contents-damaged")]
    DamagedContents,
    #[error("The zip cannot be read: it needs a password.")]
    #[serde(rename = "zip-encrypted")]
    Encrypted,
    #[error("The zip cannot be read: it is compressed by a method other than Deflate.")]
    #[serde(rename = "zip-method-unsupported")]
    UnsupportedMethod,
}
