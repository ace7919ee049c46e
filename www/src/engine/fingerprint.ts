// Tells whether a file that is downloaded again is still the same.

/** The header, which has the time of the export, lies well within this many bytes. */
const headBytes = 1 << 16;
/** Past the head, every byte at this distance counts. Reading them all would hold up the page. */
const sampleStride = 251;

/** The length of a file and a hash of samples of it, however it is cut into chunks. */
export class Fingerprint {
  #length = 0;
  #nextSample = 0;
  #hash = 0;

  add(chunk: Uint8Array): void {
    const start = this.#length;
    this.#length += chunk.length;
    while (this.#nextSample < this.#length) {
      this.#hash = (Math.imul(this.#hash, 31) + (chunk[this.#nextSample - start] ?? 0)) | 0;
      this.#nextSample += this.#nextSample < headBytes ? 1 : sampleStride;
    }
  }

  equals(other: Fingerprint): boolean {
    return this.#length === other.#length && this.#hash === other.#hash;
  }
}
