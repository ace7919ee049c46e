// Reading and writing BCF files.
import { fromBase64 } from '../base64.js';
import type { Bcf, BcfNotice, BcfVersion } from '../generated/engine.js';
import { type Analyst, askTool, type FileSource, type WorkOptions } from './analyst.js';

export type {
  Bcf,
  BcfBitmap,
  BcfClippingPlane,
  BcfColoring,
  BcfComment,
  BcfComponent,
  BcfComponents,
  BcfDocument,
  BcfDocumentReference,
  BcfExtensions,
  BcfLine,
  BcfModelFile,
  BcfNotice,
  BcfOrthogonalCamera,
  BcfPerspectiveCamera,
  BcfSnapshot,
  BcfTopic,
  BcfVector,
  BcfVersion,
  BcfViewpoint,
  BcfVisibility,
} from '../generated/engine.js';

export interface WriteBcfOptions {
  /** By default it is 3.0 for what was read as that, and 2.1 for all else. */
  version?: BcfVersion;
}

export interface WrittenBcf {
  /** The `.bcf` file. */
  bytes: Uint8Array<ArrayBuffer>;
  /** What had to be changed to make it valid. */
  notices: BcfNotice[];
}

/** The engine has the same limit. */
const mostBytes = 200e6;

/** @internal */
export async function readBcf<Model>(
  analyst: Analyst<Model>,
  source: FileSource,
  { signal }: Pick<WorkOptions, 'signal'>,
): Promise<Bcf> {
  const input = await analyst.read(source, mostBytes, signal);
  return askTool(analyst, ['bcf', 'read'], [], () => ({}), { input, signal });
}

/** @internal */
export async function writeBcf<Model>(
  analyst: Analyst<Model>,
  bcf: Bcf,
  { version }: WriteBcfOptions,
): Promise<WrittenBcf> {
  const { data, notices } = await askTool(analyst, ['bcf', 'write'], [], () => ({ bcf, version }));
  return { bytes: fromBase64(data), notices };
}
