use super::platform::Decoder;
use super::windows_1252;
use crate::OpenError;

/// Windows' own names for its East Asian code pages, which the Encoding Standard does not list.
const WINDOWS_LABELS: [(&str, &str); 4] = [
    ("932", "shift_jis"),
    ("936", "gbk"),
    ("949", "euc-kr"),
    ("950", "big5"),
];

/// An encoding that keeps ASCII as it is, and gives the bytes above it to some script.
#[derive(Clone)]
pub struct CodePage {
    name: String,
    /// `None` for Windows-1252, which some versions of Node decode wrongly.
    decoder: Option<Decoder>,
}

impl CodePage {
    /// The code page that a label of the WHATWG Encoding Standard names, such as `gbk` or `cp1251`.
    pub fn named(label: &str) -> Result<Self, OpenError> {
        let unknown = || OpenError::UnknownEncoding {
            label: label.chars().take(40).collect(),
        };
        let decoder = Decoder::for_label(standard_label(label)).ok_or_else(unknown)?;
        let name = decoder.name();
        match name.as_str() {
            "windows-1252" => Ok(Self::western()),
            // These do not keep ASCII as it is, or are no encoding of text.
            "utf-16le" | "utf-16be" | "iso-2022-jp" | "x-user-defined" => Err(unknown()),
            _ => Ok(Self {
                name,
                decoder: Some(decoder),
            }),
        }
    }

    /// Windows-1252, by which text is read unless there is a reason for another code page.
    pub fn western() -> Self {
        Self {
            name: "windows-1252".into(),
            decoder: None,
        }
    }

    /// Its name in the Encoding Standard, in lower case.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it is Windows-1252.
    pub fn is_western(&self) -> bool {
        self.decoder.is_none()
    }

    /// Bytes that mean nothing in this code page become U+FFFD.
    pub(crate) fn decode(&self, bytes: &[u8]) -> String {
        match &self.decoder {
            Some(decoder) => decoder.decode(bytes),
            None => bytes.iter().map(|&byte| windows_1252(byte)).collect(),
        }
    }

    /// Whether a character can take two bytes, the second of which may look like ASCII.
    pub(crate) fn is_double_byte(&self) -> bool {
        matches!(
            self.name(),
            "gbk" | "gb18030" | "big5" | "shift_jis" | "euc-jp" | "euc-kr"
        )
    }

    /// Whether `byte` starts a character of two bytes.
    pub(crate) fn is_lead_byte(&self, byte: u8) -> bool {
        match self.name() {
            // The bytes between these ranges are half-width katakana.
            "shift_jis" => matches!(byte, 0x81..=0x9f | 0xe0..=0xfc),
            _ => self.is_double_byte() && matches!(byte, 0x81..=0xfe),
        }
    }
}

fn standard_label(label: &str) -> &str {
    let lower = label.trim().to_ascii_lowercase();
    let number = ["cp", "ms", "windows-"]
        .iter()
        .find_map(|prefix| lower.strip_prefix(prefix));
    WINDOWS_LABELS
        .iter()
        .find(|(windows, _)| number == Some(windows))
        .map_or(label, |(_, standard)| standard)
}
