//! The image files that glTF takes: PNG and JPEG.

use oriel_scene::Pixels;
use png::{ColorType, Decoder, Encoder, EncodingError};

const JPEG_SIGNATURE: &[u8] = b"\xff\xd8\xff";
const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

/// The media type of an image file, if glTF takes it.
pub(super) fn media_type(file: &[u8]) -> Option<&'static str> {
    if file.starts_with(PNG_SIGNATURE) {
        Some("image/png")
    } else if file.starts_with(JPEG_SIGNATURE) {
        Some("image/jpeg")
    } else {
        None
    }
}

/// Whether a file is a PNG with an alpha channel, or with a palette or a colour that is transparent.
pub(super) fn has_alpha(file: &[u8]) -> bool {
    let Ok(reader) = Decoder::new(std::io::Cursor::new(file)).read_info() else {
        return false;
    };
    let info = reader.info();
    info.trns.is_some() || matches!(info.color_type, ColorType::Rgba | ColorType::GrayscaleAlpha)
}

/// Compresses pixels as a PNG, with an alpha channel only if they need one.
pub(super) fn encode_png(pixels: &Pixels) -> Result<Vec<u8>, EncodingError> {
    let (rgba, _) = pixels.rgba.as_chunks::<4>();
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, pixels.width, pixels.height);
    if rgba.iter().all(|&[.., alpha]| alpha == u8::MAX) {
        let rgb: Vec<u8> = rgba.iter().flat_map(|&[r, g, b, _]| [r, g, b]).collect();
        encoder.set_color(ColorType::Rgb);
        encoder.write_header()?.write_image_data(&rgb)?;
    } else {
        encoder.set_color(ColorType::Rgba);
        encoder.write_header()?.write_image_data(&pixels.rgba)?;
    }
    Ok(file)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plain_square(rgba: [u8; 4]) -> Pixels {
        Pixels {
            width: 64,
            height: 64,
            rgba: rgba.repeat(64 * 64),
        }
    }

    #[test]
    fn pixels_are_compressed_and_read_back() {
        let pixels = plain_square([200, 100, 50, 128]);
        let file = encode_png(&pixels).unwrap();
        assert!(file.len() < pixels.rgba.len() / 10);
        let mut read = vec![0; pixels.rgba.len()];
        let mut reader = Decoder::new(std::io::Cursor::new(&file))
            .read_info()
            .unwrap();
        reader.next_frame(&mut read).unwrap();
        assert_eq!(read, pixels.rgba);
        assert!(has_alpha(&file));
        assert!(!has_alpha(
            &encode_png(&plain_square([1, 2, 3, 255])).unwrap()
        ));
    }

    #[test]
    fn a_palette_with_a_transparent_entry_has_alpha() {
        let mut file = Vec::new();
        let mut encoder = Encoder::new(&mut file, 2, 1);
        encoder.set_color(ColorType::Indexed);
        encoder.set_palette(&[0, 0, 0, 0, 255, 0][..]);
        encoder.set_trns(&[0][..]);
        encoder
            .write_header()
            .unwrap()
            .write_image_data(&[0, 1])
            .unwrap();
        assert!(has_alpha(&file));
    }
}
