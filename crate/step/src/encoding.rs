//! Character encodings. The tables are the few that ISO 10303-21 names; a general library would triple their size.

use crate::{MAX_FILE_BYTES, OpenError};

/// Bytes 0x80 to 0x9F of Windows-1252, which is Latin-1 elsewhere.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Bytes 0xA0 to 0xFF of ISO 8859 parts 2 to 9.
const ISO_8859: [&str; 8] = [
    "\u{a0}Ą˘Ł¤ĽŚ§¨ŠŞŤŹ\u{ad}ŽŻ°ą˛ł´ľśˇ¸šşťź˝žżŔÁÂĂÄĹĆÇČÉĘËĚÍÎĎĐŃŇÓÔŐÖ×ŘŮÚŰÜÝŢßŕáâăäĺćçčéęëěíîďđńňóôőö÷řůú\
     űüýţ˙",
    "\u{a0}Ħ˘£¤\u{fffd}Ĥ§¨İŞĞĴ\u{ad}\u{fffd}Ż°ħ²³´µĥ·¸ışğĵ½\u{fffd}żÀÁÂ\u{fffd}ÄĊĈÇÈÉÊËÌÍÎÏ\u{fffd}ÑÒÓÔĠÖ×\
     ĜÙÚÛÜŬŜßàáâ\u{fffd}äċĉçèéêëìíîï\u{fffd}ñòóôġö÷ĝùúûüŭŝ˙",
    "\u{a0}ĄĸŖ¤ĨĻ§¨ŠĒĢŦ\u{ad}Ž¯°ą˛ŗ´ĩļˇ¸šēģŧŊžŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎĪĐŅŌĶÔÕÖ×ØŲÚÛÜŨŪßāáâãäåæįčéęëėíîīđņōķôõö÷øųú\
     ûüũū˙",
    "\u{a0}ЁЂЃЄЅІЇЈЉЊЋЌ\u{ad}ЎЏАБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя№ёђѓєѕіїјљњ\
     ћќ§ўџ",
    "\u{a0}\u{fffd}\u{fffd}\u{fffd}¤\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{60c}\u{ad}\u{fffd}\
     \u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{61b}\
     \u{fffd}\u{fffd}\u{fffd}\u{61f}\u{fffd}\u{621}\u{622}\u{623}\u{624}\u{625}\u{626}\u{627}\u{628}\u{629}\
     \u{62a}\u{62b}\u{62c}\u{62d}\u{62e}\u{62f}\u{630}\u{631}\u{632}\u{633}\u{634}\u{635}\u{636}\u{637}\u{638}\
     \u{639}\u{63a}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{640}\u{641}\u{642}\u{643}\u{644}\u{645}\u{646}\
     \u{647}\u{648}\u{649}\u{64a}\u{64b}\u{64c}\u{64d}\u{64e}\u{64f}\u{650}\u{651}\u{652}\u{fffd}\u{fffd}\u{fffd}\
     \u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}",
    "\u{a0}‘’£€₯¦§¨©ͺ«¬\u{ad}\u{fffd}―°±²³΄΅Ά·ΈΉΊ»Ό½ΎΏΐΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡ\u{fffd}ΣΤΥΦΧΨΩΪΫάέήίΰαβγδεζηθικλμ\
     νξοπρςστυφχψωϊϋόύώ\u{fffd}",
    "\u{a0}\u{fffd}¢£¤¥¦§¨©×«¬\u{ad}®¯°±²³´µ¶·¸¹÷»¼½¾\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\
     \u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\
     \u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}\u{fffd}‗\u{5d0}\
     \u{5d1}\u{5d2}\u{5d3}\u{5d4}\u{5d5}\u{5d6}\u{5d7}\u{5d8}\u{5d9}\u{5da}\u{5db}\u{5dc}\u{5dd}\u{5de}\u{5df}\
     \u{5e0}\u{5e1}\u{5e2}\u{5e3}\u{5e4}\u{5e5}\u{5e6}\u{5e7}\u{5e8}\u{5e9}\u{5ea}\u{fffd}\u{fffd}\u{200e}\
     \u{200f}\u{fffd}",
    "\u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏĞÑÒÓÔÕÖ×ØÙÚÛÜİŞßàáâãäåæçèéêëìíîïğñòóôõö÷øùú\
     ûüışÿ",
];

pub(crate) fn windows_1252(byte: u8) -> char {
    byte.checked_sub(0x80)
        .and_then(|place| WINDOWS_1252.chars().nth(place.into()))
        .unwrap_or(byte.into())
}

/// `page` is the letter of a `\P…\` directive: `A` for part 1, `I` for part 9.
pub(crate) fn iso_8859(page: u8, byte: u8) -> char {
    let upper_half = || {
        ISO_8859
            .get(usize::from(page.checked_sub(b'B')?))?
            .chars()
            .nth(byte.checked_sub(0xa0)?.into())
    };
    upper_half().unwrap_or(byte.into())
}

/// Turns UTF-16 and UTF-32, marked or not, into UTF-8, and blanks a byte-order mark. Other text stays as it is.
pub(crate) fn to_single_bytes(mut bytes: Vec<u8>) -> Result<Vec<u8>, OpenError> {
    let wide = |decode: fn([u8; 4]) -> u32| {
        collect(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|&unit| char::from_u32(decode(unit))),
            bytes.len() / 4,
        )
    };
    let narrow = |decode: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&unit| decode(unit));
        collect(char::decode_utf16(units).map(Result::ok), bytes.len() / 2)
    };
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => wide(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => wide(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => narrow(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => narrow(u16::from_be_bytes),
        _ => {
            bytes
                .as_chunks_mut()
                .0
                .iter_mut()
                .take_while(|mark| *mark == b"\xef\xbb\xbf")
                .for_each(|mark| mark.fill(b' '));
            Ok(bytes)
        }
    }
}

fn collect(
    characters: impl Iterator<Item = Option<char>>,
    expected: usize,
) -> Result<Vec<u8>, OpenError> {
    let mut text = String::new();
    text.try_reserve_exact(expected + expected / 64)?;
    for character in characters
        .map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER))
        .skip_while(|&c| c == '\u{feff}')
    {
        text.try_reserve(4)?;
        text.push(character);
    }
    if text.len() > MAX_FILE_BYTES {
        Err(OpenError::TooLarge)
    } else {
        Ok(text.into_bytes())
    }
}
