// `oriel-viewer/headless`: the engine in Node or a worker, with no DOM or GPU.
import * as bcfFiles from './analysis/bcf.js';
import { compare as compareModels } from './analysis/compare.js';
import type * as tools from './analysis/types.js';
import { analystOf } from './headless/analyst.js';
import {
  type Bytes,
  loadBuild,
  type OpenOptions,
  Session,
  toUint8Array,
} from './headless/engine.js';
import { Federation } from './headless/federation.js';
import { HeadlessModel } from './headless/model.js';

export type * from './analysis/types.js';
export type { CheckOptions, CsvOptions, GlbOptions } from './headless/analysis.js';
export type { Mesh, MeshInstance } from './headless/meshes.js';
export type * from './model-data.js';
export type { Federation, HeadlessModel, OpenOptions };

/** Compiles the engine now, so that the first {@link open} need not. */
export async function ready(): Promise<void> {
  await loadBuild('engine');
}

/** Opens an IFC, ifcXML or zip file. It rejects with an `Error` whose `reason` says why, for programs. */
export async function open(bytes: Bytes, options: OpenOptions = {}): Promise<HeadlessModel> {
  const file = { bytes: toUint8Array(bytes), name: '', index: Number(options.model ?? 0) };
  const session = await Session.open([file], options);
  return new HeadlessModel(session, 0);
}

/** A file with the name that its model has in an export of several. */
export interface NamedFile {
  name: string;
  bytes: Bytes;
}

/** Opens every model of several files, and aligns each with the first. */
export async function federate(
  files: readonly (Bytes | NamedFile)[],
  options: Omit<OpenOptions, 'model'> = {},
): Promise<Federation> {
  const named = files.map((file, index) =>
    'bytes' in file
      ? { name: file.name, bytes: toUint8Array(file.bytes) }
      : { name: String(index + 1), bytes: toUint8Array(file) },
  );
  return new Federation(await Session.open(named, options));
}

/** Finds what has changed between two revisions of a model. */
export function compare(
  oldModel: HeadlessModel,
  newModel: HeadlessModel,
  options: tools.CompareOptions = {},
): Promise<tools.Comparison<HeadlessModel>> {
  return compareModels(analystOf([oldModel, newModel]), oldModel, newModel, options);
}

/** Reads the topics of a BCF file of any version. */
export function readBcf(
  source: tools.FileSource,
  options: Pick<tools.WorkOptions, 'signal'> = {},
): Promise<tools.Bcf> {
  return bcfFiles.readBcf(analystOf([]), source, options);
}

/** Writes topics as a BCF file. */
export function writeBcf(
  bcf: tools.Bcf,
  options: tools.WriteBcfOptions = {},
): Promise<tools.WrittenBcf> {
  return bcfFiles.writeBcf(analystOf([]), bcf, options);
}
