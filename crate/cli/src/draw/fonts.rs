//! Finds fonts for the text that the standard fonts of PDF cannot set.

use crate::input::about;
use oriel_draw::{Lettering, letter};
use std::error::Error;
use std::path::{Path, PathBuf};

/// Where Linux and macOS keep fonts for all users.
const SYSTEM_FOLDERS: [&str; 4] = [
    "/usr/share/fonts",
    "/usr/local/share/fonts",
    "/System/Library/Fonts",
    "/Library/Fonts",
];

/// Further folders, each within the one that an environment variable names.
const NAMED_FOLDERS: [(&str, &str); 5] = [
    ("HOME", ".fonts"),
    ("HOME", ".local/share/fonts"),
    ("HOME", "Library/Fonts"),
    ("WINDIR", "Fonts"),
    ("LOCALAPPDATA", "Microsoft/Windows/Fonts"),
];

/// Words in the names of files that go well with Helvetica, the best first.
const LIKED: [&str; 5] = ["arial", "liberationsans", "helvetica", "sans", "gothic"];
const DISLIKED: [&str; 8] = [
    "bold",
    "italic",
    "oblique",
    "mono",
    "narrow",
    "condensed",
    "light",
    "black",
];

const MAX_FOLDER_DEPTH: usize = 6;

/// Shapes each piece with the first font that has all its glyphs: of those given, and then of
/// those installed. It leaves in `pieces` those that no font has.
pub fn letter_all(
    pieces: &mut Vec<String>,
    given: &[PathBuf],
) -> Result<Vec<Lettering>, Box<dyn Error>> {
    let mut letterings = Vec::new();
    let mut try_font = |font: &[u8], pieces: &mut Vec<String>| {
        let found = letter(font, pieces);
        pieces.retain(|piece| found.iter().all(|it| it.text != *piece));
        letterings.extend(found);
    };
    for path in given {
        try_font(
            &std::fs::read(path).map_err(|error| about(path, error))?,
            pieces,
        );
    }
    let installed = if pieces.is_empty() {
        Vec::new()
    } else {
        installed()
    };
    for path in installed {
        if pieces.is_empty() {
            break;
        }
        try_font(&std::fs::read(path).unwrap_or_default(), pieces);
    }
    Ok(letterings)
}

/// The font files of this computer, the plainest first.
fn installed() -> Vec<PathBuf> {
    let named = NAMED_FOLDERS.iter().filter_map(|(variable, within)| {
        Some(PathBuf::from(std::env::var_os(variable)?).join(within))
    });
    let mut files = Vec::new();
    for folder in SYSTEM_FOLDERS.iter().map(PathBuf::from).chain(named) {
        add_files(&folder, MAX_FOLDER_DEPTH, &mut files);
    }
    files.sort_by_cached_key(|path| {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        let liking = LIKED.iter().position(|word| name.contains(word));
        let is_disliked = DISLIKED.iter().any(|word| name.contains(word));
        (is_disliked, liking.unwrap_or(LIKED.len()), name.len(), name)
    });
    files
}

fn add_files(folder: &Path, depth_left: usize, files: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if ["ttf", "otf", "ttc", "otc"]
            .iter()
            .any(|it| extension == *it)
        {
            files.push(path);
        } else if depth_left > 0 && path.is_dir() {
            add_files(&path, depth_left - 1, files);
        }
    }
}
