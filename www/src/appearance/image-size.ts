// An image's width and height, from its header.

type Size = [number, number];

/** `undefined` for a file that is cut short or in another format. */
export function imageSize(file: Uint8Array): Size | undefined {
  const data = new DataView(file.buffer, file.byteOffset, file.byteLength);
  const start = String.fromCharCode(...file.subarray(0, 16));
  try {
    if (start.startsWith('\x89PNG')) return [data.getUint32(16), data.getUint32(20)];
    if (start.startsWith('\xff\xd8')) return jpegSize(data);
    if (start.startsWith('GIF8')) return [data.getUint16(6, true), data.getUint16(8, true)];
    if (start.startsWith('BM')) return [data.getInt32(18, true), Math.abs(data.getInt32(22, true))];
    return start.startsWith('WEBP', 8) ? webpSize(data, start.slice(12)) : undefined;
  } catch {
    return undefined;
  }
}

function jpegSize(data: DataView): Size {
  for (let at = 2; ;) {
    const marker = data.getUint16(at);
    const isFrame =
      marker >= 0xffc0 && marker <= 0xffcf && ![0xffc4, 0xffc8, 0xffcc].includes(marker);
    if (isFrame) return [data.getUint16(at + 7), data.getUint16(at + 5)];
    // Decoders step over stray bytes between segments.
    at += marker >= 0xffc0 && marker < 0xffff ? 2 + data.getUint16(at + 2) : 1;
  }
}

function webpSize(data: DataView, chunk: string): Size {
  const bits = (at: number, skipped: number, count: number) =>
    (data.getUint32(at, true) >>> skipped) % 2 ** count;
  if (chunk === 'VP8X') return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
  return chunk === 'VP8L'
    ? [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1]
    : [bits(26, 0, 14), bits(26, 16, 14)];
}
