// The models to measure, as plain files: the peers cannot read zips.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { findOnPath } from '../setup/shell.js';
import { aptInstall } from '../setup/system-packages.js';

export interface BenchModel {
  name: string;
  path: string;
  megabytes: number;
}

let scratch: string | undefined;

/** A folder that lasts as long as this process. */
export function scratchFolder(): string {
  if (scratch) return scratch;
  const folder = (scratch = mkdtempSync(join(tmpdir(), 'oriel-bench-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Each path is a model, or a folder of them. */
export function findModels(paths: readonly string[]): BenchModel[] {
  const inFolder = (folder: string) => readdirSync(folder).map((name) => join(folder, name));
  const files = paths.flatMap((path) =>
    statSync(path).isDirectory() ? inFolder(path).sort() : [path],
  );
  return files
    .filter((file) => /\.ifc(zip)?$/i.test(file))
    .map((file) => {
      const name = basename(file).replace(/\.\w+$/, '');
      const path = /zip$/i.test(file) ? unzipped(file, name) : file;
      return { name, path, megabytes: statSync(path).size / 1e6 };
    });
}

function unzipped(zip: string, name: string): string {
  if (!findOnPath('unzip') && !aptInstall(['unzip']))
    throw new Error('Zipped models need the `unzip` command.');
  const path = join(scratchFolder(), `${name}.ifc`);
  const out = openSync(path, 'w');
  execFileSync('unzip', ['-pC', zip, '*.ifc'], { stdio: ['ignore', out, 'inherit'] });
  closeSync(out);
  return path;
}
