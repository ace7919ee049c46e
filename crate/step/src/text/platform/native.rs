use encoding_rs::Encoding;
use unicode_normalization::UnicodeNormalization;

#[derive(Clone)]
pub(crate) struct Decoder(&'static Encoding);

impl Decoder {
    pub fn for_label(label: &str) -> Option<Self> {
        Encoding::for_label_no_replacement(label.as_bytes()).map(Self)
    }

    /// The encoding's own name, in lower case.
    pub fn name(&self) -> String {
        self.0.name().to_ascii_lowercase()
    }

    pub fn decode(&self, bytes: &[u8]) -> String {
        self.0.decode_without_bom_handling(bytes).0.into_owned()
    }
}

/// The text composed (NFC) and in lower case, to compare file names as Windows and macOS do.
pub(crate) fn fold(text: &str) -> String {
    text.nfc().collect::<String>().to_lowercase()
}

pub(crate) fn unicode_lower_case(text: &str) -> String {
    text.to_lowercase()
}
