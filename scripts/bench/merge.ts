// usage: npm run bench:merge -- MODEL MEGABYTES OUT.ifc
// Makes a large model out of copies of one, with new ids and GUIDs, laid out side by side in one project.
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { join } from 'node:path';
import type * as headless from '../../www/src/headless.js';
import { root, whenMain } from '../setup/shell.js';
import { findModels } from './models.js';

const guidDigits = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';

/** A GUID that starts a record, any other string, a placement that stands on no other, or an id. */
const tokens = /\(\s*'([0-3][\w$]{21})'|'(?:[^']|'')*'|IFCLOCALPLACEMENT\s*\(\s*\$|#(\d+)/g;

/** How far apart the copies stand, in the file's unit of length. */
async function spacing(bytes: Uint8Array): Promise<number> {
  const { open } = (await import(
    pathToFileURL(join(root, 'www/dist/headless.js')).href
  )) as typeof headless;
  const model = await open(bytes);
  const places = model.meshes().flatMap((mesh) => mesh.instances.map(({ matrix }) => matrix));
  const spread = (axis: number) => {
    const values = places.map((matrix) => matrix[12 + axis] ?? 0).sort((a, b) => a - b);
    return (values.at(-1) ?? 0) - (values[0] ?? 0);
  };
  return (
    (1.2 * Math.max(spread(0), spread(1)) + 5) / model.summary().displayUnits.file.length.factor
  );
}

export async function merge(source: string, megabytes: number, target: string): Promise<void> {
  const bytes = readFileSync(source);
  const text = bytes.toString('latin1');
  const start = text.search(/#\d+\s*=/);
  const records = text.slice(start, text.lastIndexOf('ENDSEC'));
  const project = /#(\d+)\s*=\s*IFCPROJECT\s*\((?:'[^']*'|[^';])*;/.exec(records);
  const copied = records.replace(project?.[0] ?? '', '');
  let highest = 0;
  for (const [, id] of records.matchAll(/#(\d+)\s*=/g)) highest = Math.max(highest, Number(id));
  const gap = await spacing(bytes);
  const columns = Math.ceil(Math.sqrt((megabytes * 1e6) / records.length));

  const out = openSync(target, 'w');
  let written = writeSync(out, text.slice(0, start) + records, null, 'latin1');
  for (let copy = 1; written < megabytes * 1e6; copy++) {
    const offset = copy * (highest + 3);
    const [point, axes, base] = [1, 2, 3].map((extra) => `#${offset + highest + extra}`);
    const mark = [12, 6, 0].map((shift) => guidDigits[(copy >> shift) & 63]).join('');
    const renumbered = copied.replace(tokens, (token: string, guid?: string, id?: string) => {
      if (id) return id === project?.[1] ? token : `#${Number(id) + offset}`;
      // The middle of a GUID is its version and variant, which vary least, so the copies stay distinct.
      if (guid) return `('${guid.slice(0, 9)}${mark}${guid.slice(12)}'`;
      return token.startsWith("'") ? token : `IFCLOCALPLACEMENT(${base}`;
    });
    const [x, y] = [copy % columns, Math.floor(copy / columns)].map((cell) =>
      (cell * gap).toFixed(1),
    );
    const placement = `${point}=IFCCARTESIANPOINT((${x},${y},0.));\n${axes}=IFCAXIS2PLACEMENT3D(${point},$,$);\n${base}=IFCLOCALPLACEMENT($,${axes});\n`;
    written += writeSync(out, renumbered + placement, null, 'latin1');
  }
  writeSync(out, 'ENDSEC;\nEND-ISO-10303-21;\n');
  closeSync(out);
}

whenMain(import.meta.url, async () => {
  const [source, megabytes, target] = process.argv.slice(2);
  const [model] = findModels(source ? [source] : []);
  if (!model || !target) throw new Error('usage: npm run bench:merge -- MODEL MEGABYTES OUT.ifc');
  await merge(model.path, Number(megabytes), target);
});
