//! Pixels as a PNG file, since glTF takes no raw images. They are not compressed: pixel textures are small, and a
//! compressor would cost every visitor its download.

use oriel_scene::Pixels;

pub(super) const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

/// Where the header says how a pixel is made up.
pub(super) const COLOUR_TYPE_AT: usize = 25;

pub(super) fn encode(pixels: &Pixels) -> Vec<u8> {
    let is_opaque = pixels
        .rgba
        .iter()
        .skip(3)
        .step_by(4)
        .all(|&alpha| alpha == u8::MAX);
    let (colour_type, channels) = if is_opaque { (2, 3) } else { (6, 4) };
    let mut rows = Vec::new();
    for row in pixels.rgba.chunks(4 * pixels.width.max(1) as usize) {
        rows.push(0);
        row.chunks_exact(4)
            .for_each(|pixel| rows.extend_from_slice(&pixel[..channels]));
    }
    let header = [
        &pixels.width.to_be_bytes()[..],
        &pixels.height.to_be_bytes(),
        &[8, colour_type, 0, 0, 0],
    ]
    .concat();
    [
        SIGNATURE,
        &chunk(b"IHDR", &header),
        &chunk(b"IDAT", &stored(&rows)),
        &chunk(b"IEND", &[]),
    ]
    .concat()
}

fn chunk(name: &[u8; 4], data: &[u8]) -> Vec<u8> {
    let body = [name, data].concat();
    [
        &(data.len() as u32).to_be_bytes()[..],
        &body,
        &oriel_step::crc32(&body).to_be_bytes(),
    ]
    .concat()
}

/// A zlib stream of stored blocks, closed by an empty one and the Adler checksum.
fn stored(bytes: &[u8]) -> Vec<u8> {
    let mut stream = vec![0x78, 0x01];
    for block in bytes.chunks(u16::MAX.into()).chain([&[][..]]) {
        let length = block.len() as u16;
        stream.extend(
            [
                &[u8::from(block.is_empty())][..],
                &length.to_le_bytes(),
                &(!length).to_le_bytes(),
                block,
            ]
            .concat(),
        );
    }
    let (low, high) = bytes.iter().fold((1, 0), |(low, high): (u32, u32), &byte| {
        let low = (low + u32::from(byte)) % 65_521;
        (low, (high + low) % 65_521)
    });
    stream.extend((high << 16 | low).to_be_bytes());
    stream
}
