//! Guesses the code page of a file from a sample of its strings.
//!
//! chardetng does the guessing. It was made for web pages, and a model may have only a few words or
//! signs that are not ASCII. From so little it takes `m³` or `Fenêtre` for Polish. So text that is
//! sound Western text is never guessed at, and a short sample gets a second opinion.

use super::windows_1252;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

const WESTERN: &str = "windows-1252";

/// The code pages that are common in models, as chardetng names them. Only these are believed on
/// little evidence.
const COMMON: [&str; 6] = [
    "GBK",
    "Big5",
    "Shift_JIS",
    "EUC-KR",
    "windows-1250",
    "windows-1251",
];

/// With this many bytes above ASCII, any guess is believed.
const AMPLE_EVIDENCE: usize = 24;

/// The letters beyond ASCII of each Western language, or of a group of similar ones.
const ALPHABETS: [&str; 7] = [
    "äöüßéëïè",         // German and Dutch
    "àâæçéèêëîïôœùûüÿ", // French
    "áéíñóúüàèòçï",     // Spanish and Catalan
    "áàâãçéêíóôõúü",    // Portuguese
    "àèéìòóù",          // Italian
    "åæøäöéü",          // Danish, Norwegian, Swedish and Finnish
    "áðéíóúýþæö",       // Icelandic
];

/// Signs that may touch a word on either side.
const FREE_SIGNS: &str = "\u{a0}°µ·×–—‘’“”„…´«»®™";
/// Signs that do not stand just before a letter. In Central Europe, many of their bytes are letters.
const CLOSING_SIGNS: &str = "²³±¼½¾€£©§ºª•÷‰Øø";

/// The label of the code page that `sample`, from [`crate::RawModel::sample`], is most likely in.
pub fn guess_code_page(sample: &[u8]) -> &'static str {
    if is_sound_western_text(sample) {
        return WESTERN;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, true);
    let guess = detector.guess(None, Utf8Detection::Deny).name();
    let evidence = sample.iter().filter(|byte| !byte.is_ascii()).count();
    if COMMON.contains(&guess) || evidence >= AMPLE_EVIDENCE {
        return guess;
    }
    guess_by_byte_ranges(sample).unwrap_or(WESTERN)
}

/// Whether the sample, read as Windows-1252, has only usual signs and the letters of one language.
fn is_sound_western_text(sample: &[u8]) -> bool {
    let padded = [b" ", sample, b" "].concat();
    let mut letters = Vec::new();
    for window in padded.windows(3).filter(|window| !window[1].is_ascii()) {
        let [before, character, after] = [0, 1, 2].map(|index| windows_1252(window[index]));
        if is_usual_sign(before, character, after) {
            continue;
        }
        let letter = character.to_lowercase().next().unwrap_or(character);
        if !can_stand_between(before, letter, after) {
            return false;
        }
        letters.push(letter);
    }
    let has_all = |alphabet: &&str| letters.iter().all(|&letter| alphabet.contains(letter));
    ALPHABETS.iter().any(has_all)
}

fn is_usual_sign(before: char, sign: char, after: char) -> bool {
    match sign {
        // After any letter but that of `m³`, this is the Polish `ł`.
        '³' if before.is_alphabetic() && before != 'm' => false,
        _ => FREE_SIGNS.contains(sign) || CLOSING_SIGNS.contains(sign) && !after.is_alphabetic(),
    }
}

/// These letters are rare in the West, and their bytes are the common `ě`, `ů`, `ř` and `ś`.
fn can_stand_between(before: char, letter: char, after: char) -> bool {
    match letter {
        'ì' | 'ù' => !after.is_alphabetic(),
        'ø' => !"aeiou".contains(before),
        'œ' => "uilUIL".contains(after),
        _ => true,
    }
}

/// Tells a word or two of another script by the ranges in which its code page has its usual letters.
fn guess_by_byte_ranges(sample: &[u8]) -> Option<&'static str> {
    let runs: Vec<_> = sample
        .split(u8::is_ascii)
        .filter(|run| !run.is_empty())
        .collect();
    // In Latin scripts, such bytes mostly stand alone.
    if runs.iter().all(|run| run.len() < 3) {
        return None;
    }
    // Capitals start at 0xC0, and small letters at 0xE0.
    let is_cyrillic_word =
        |run: &&[u8]| run[0] >= 0xc0 && run[1..].iter().all(|&byte| byte >= 0xe0);
    let is_gb2312 =
        |run: &&[u8]| run.len().is_multiple_of(2) && run.iter().all(|&byte| byte > 0xa0);
    let starts_kanji = |run: &&[u8]| matches!(run[0], 0x81..=0x9f);
    if runs.iter().all(is_cyrillic_word) {
        Some("windows-1251")
    } else if runs.iter().all(is_gb2312) {
        Some("GBK")
    } else if runs.iter().any(starts_kanji) {
        Some("Shift_JIS")
    } else {
        None
    }
}
