//! Character encodings: the forms of Unicode, and the code pages of older programs.

mod code_page;
mod guess;
mod platform;
mod tables;
mod unicode;

pub use code_page::CodePage;
pub use guess::guess_code_page;
pub(crate) use platform::fold;
pub use platform::lower_case;
pub(crate) use tables::{DosCodePage, iso_8859, windows_1252};
pub(crate) use unicode::{is_marked_as_unicode, to_utf8};
