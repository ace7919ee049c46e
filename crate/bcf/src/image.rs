//! The files of snapshots and bitmaps.

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

/// A JPEG with a longer side than this is not converted.
const LONGEST_JPEG_SIDE_PX: usize = 4096;

/// `jpg` or `png`, by the file's content. Its name is often wrong.
pub(crate) fn type_of(file: &[u8]) -> &'static str {
    if file.starts_with(b"\xff\xd8") {
        "jpg"
    } else {
        "png"
    }
}

/// Compresses rows of red, green and blue bytes.
pub(crate) fn encode_png(width: usize, height: usize, rgb: &[u8]) -> Option<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_compression(png::Compression::Fast);
    encoder.write_header().ok()?.write_image_data(rgb).ok()?;
    Some(file)
}

/// The same picture as a PNG, if the file is a sound JPEG.
pub(crate) fn png_from_jpeg(file: &[u8]) -> Option<Vec<u8>> {
    let options = DecoderOptions::default()
        .set_max_width(LONGEST_JPEG_SIDE_PX)
        .set_max_height(LONGEST_JPEG_SIDE_PX)
        .jpeg_set_out_colorspace(ColorSpace::RGB);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(file), options);
    let rgb = decoder.decode().ok()?;
    let (width, height) = decoder.dimensions()?;
    encode_png(width, height, &rgb)
}

/// A plain grey picture, for a viewpoint that has no snapshot. Some tools refuse one without.
pub(crate) fn blank_png() -> Vec<u8> {
    const SIDE_PX: usize = 64;
    const GREY: u8 = 230;
    encode_png(SIDE_PX, SIDE_PX, &[GREY; SIDE_PX * SIDE_PX * 3]).unwrap_or_default()
}
