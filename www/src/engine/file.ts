// A model's file, from whatever the page gave, as chunks that can be read more than once.
import { OrielError } from '../errors.js';
import { message } from '../messages/element.js';
import { download } from './download.js';
import { type ChunkSource, inSlices } from './chunks.js';

/** A string is a URL. */
export type ModelSource = File | Blob | URL | string | ArrayBuffer | ArrayBufferView;

export interface ModelFile extends ChunkSource {
  name: string;
  /** The address that was asked for. */
  url?: URL;
  /** The address after redirects, which the model's images are relative to. */
  baseUrl?: URL;
}

const defaultName = 'model.ifc';

export async function openFile(source: ModelSource, signal: AbortSignal): Promise<ModelFile> {
  if (typeof source === 'string' || source instanceof URL)
    return download(source, defaultName, signal);
  if (source instanceof Blob) return openBlob(source);
  if (!ArrayBuffer.isView(source) && !(source instanceof ArrayBuffer)) {
    throw new OrielError('invalid', message('invalid-source'));
  }
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
  const read = (offset: number, length: number) =>
    Promise.resolve(bytes.slice(offset, offset + length));
  return { name: defaultName, ...inSlices(bytes.length, read) };
}

/** `Blob.stream` is not used, since WebKit's reads ahead without limit and so holds a file twice. */
function openBlob(blob: Blob): ModelFile {
  const name = blob instanceof File ? blob.name : defaultName;
  const read = async (offset: number, length: number) => {
    try {
      // A folder may claim to be empty, and only a read of the whole shows that it is no file.
      const slice = blob.size > 0 ? blob.slice(offset, offset + length) : blob;
      return new Uint8Array(await slice.arrayBuffer());
    } catch (cause) {
      throw new OrielError('unreadable', message('file-unreadable', { name }), { cause });
    }
  };
  return { name, ...inSlices(blob.size, read) };
}
