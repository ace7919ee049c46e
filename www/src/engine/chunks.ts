// Bytes that are read piece by piece, so that the page never holds a large file whole.

/** Up to this size a file may be held more than once. */
export const smallFileBytes = 100e6;

const sliceBytes = 1 << 21;

/** Bytes that can be read more than once. */
export interface ChunkSource {
  /** In bytes. For a download it is a hint: 0 if unknown, and too small if the transfer is compressed. */
  size: number;
  /** Each chunk is the caller's own, to transfer if it likes. */
  chunks(signal: AbortSignal): AsyncIterable<Uint8Array>;
}

/** Reads slices until one comes short. The next is read while the caller handles the last. */
export function inSlices(
  size: number,
  read: (offset: number, maxLength: number) => Promise<Uint8Array>,
): ChunkSource {
  async function* chunks() {
    let next = read(0, sliceBytes);
    for (let offset = sliceBytes; ; offset += sliceBytes) {
      const slice = await next;
      if (slice.length < sliceBytes) {
        yield slice;
        return;
      }
      next = read(offset, sliceBytes);
      // If the caller stops here, nobody awaits it.
      next.catch(() => undefined);
      yield slice;
    }
  }
  return { size, chunks };
}
