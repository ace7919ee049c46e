import { crc32, deflateRawSync } from 'node:zlib';

function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([bytes, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, bytes)),
  );
}

/** A compressed zip of one file. */
export function deflatedZip(path, bytes) {
  return zip({ [path]: bytes }, { deflate: true });
}

/** A zip of texts, by their paths. It is not compressed unless that is asked for. */
export function zip(files, { deflate = false } = {}) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, data] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflate ? deflateRawSync(data, { level: 1 }) : data;
    const common = fields(
      [2, 20],
      [2, 0],
      [2, deflate ? 8 : 0],
      [4, 0x210000],
      [4, crc32(data)],
      [4, packed.length],
      [4, data.length],
      [2, name.length],
      [2, 0],
    );
    entries.push(Buffer.concat([fields([4, 0x04034b50]), common, name, packed]));
    directory.push(
      Buffer.concat([
        fields([4, 0x02014b50], [2, 20]),
        common,
        Buffer.alloc(10),
        fields([4, offset]),
        name,
      ]),
    );
    offset += entries.at(-1).length;
  }
  const [listing, count] = [Buffer.concat(directory), entries.length];
  return Buffer.concat([
    ...entries,
    listing,
    fields(
      [4, 0x06054b50],
      [4, 0],
      [2, count],
      [2, count],
      [4, listing.length],
      [4, offset],
      [2, 0],
    ),
  ]);
}
