//! Finds the entry of a zip that a model names.

use super::ZipEntry;
use crate::text::{CodePage, DosCodePage, fold};

/// With the [`DosCodePage`]s, these are what Windows writes a zip's names in. The last is for
/// programs that use its other code page.
const NAME_CODE_PAGES: [&str; 7] = [
    "ibm866",
    "gbk",
    "big5",
    "shift_jis",
    "euc-kr",
    "windows-874",
    "windows-1252",
];

/// The entry that `path` leads to from the model at `model_path`.
///
/// A path often stems from the author's disk. So failing that, it is the entry whose own path ends
/// most like `path`, which must at least have the same file name. Of equals, the one nearest to the
/// model is taken.
pub(crate) fn find_by_path<'a>(
    entries: &'a [ZipEntry],
    model_path: &str,
    path: &str,
) -> Option<&'a ZipEntry> {
    let wanted = segments(path);
    let file_name = wanted.last()?;
    let model = segments(model_path);
    let exact = segments(&format!("{model_path}/../{path}"));
    let code_pages = name_code_pages(entries);
    let mut best = None;
    let mut best_rank = Default::default();
    for entry in entries {
        for reading in readings(entry, &code_pages) {
            if !has_file_name(&reading, file_name) {
                continue;
            }
            let name = segments(&reading);
            let shared_end = shared_count(name.iter().rev(), wanted.iter().rev());
            let shared_start = shared_count(name.iter(), model.iter());
            let rank = (name == exact, shared_end, shared_start);
            if rank > best_rank {
                best = Some(entry);
                best_rank = rank;
            }
        }
    }
    best
}

/// A zip may have thousands of entries, so the usual ASCII name is compared without folding it.
fn has_file_name(path: &str, folded_name: &str) -> bool {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    if name.is_ascii() {
        name.eq_ignore_ascii_case(folded_name)
    } else {
        fold(name) == folded_name
    }
}

fn name_code_pages(entries: &[ZipEntry]) -> Vec<CodePage> {
    if entries.iter().all(|entry| entry.legacy_name.is_none()) {
        return Vec::new();
    }
    let known = NAME_CODE_PAGES.iter().map(|label| CodePage::named(label));
    known.flatten().collect()
}

/// All that an entry's name may mean. Nothing says which code page it is in, but only the right
/// one can give the path that the model names.
fn readings(entry: &ZipEntry, code_pages: &[CodePage]) -> Vec<String> {
    let mut readings = vec![entry.name.clone()];
    if let Some(bytes) = &entry.legacy_name {
        readings.push(DosCodePage::WESTERN_EUROPE.decode(bytes));
        readings.push(DosCodePage::CENTRAL_EUROPE.decode(bytes));
        readings.extend(code_pages.iter().map(|code_page| code_page.decode(bytes)));
    }
    readings
}

/// The folders and the file name of a path, folded for comparing, with `.` and `..` resolved.
fn segments(path: &str) -> Vec<String> {
    let mut segments = Vec::new();
    for segment in fold(path).split(['/', '\\']) {
        match segment {
            "" | "." => {}
            ".." => _ = segments.pop(),
            name => segments.push(name.to_owned()),
        }
    }
    segments
}

fn shared_count<'a>(
    first: impl Iterator<Item = &'a String>,
    second: impl Iterator<Item = &'a String>,
) -> usize {
    first.zip(second).take_while(|(a, b)| a == b).count()
}
