// Describes the package for editors and compilers: type declarations and a custom-elements manifest.
// For translators, it writes the English messages as JSON.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
// @ts-expect-error The analyser's declarations leave out these two exports.
import { create, ts } from '@custom-elements-manifest/analyzer';
import { buildSync } from 'esbuild';
import { dist } from './bundle.js';
import { root, run } from './setup/shell.js';

/** @typedef {{ name: string, fieldName?: string, privacy?: string, static?: boolean, inheritedFrom?: unknown }} Member */
/** @typedef {{ name: string, members: Member[], attributes: Member[], superclass: unknown }} Declaration */

export function describePackage() {
  run('node', ['node_modules/typescript/bin/tsc', '--project', 'www/tsconfig.package.json']);
  removeInternalDeclarations(join(dist, 'types'));
  writeFileSync(join(dist, 'custom-elements.json'), JSON.stringify(manifest(), null, 2));
  writeFileSync(join(dist, 'messages.json'), JSON.stringify(englishMessages(), null, 2));
}

/** The tables are TypeScript, which this script cannot import without compiling them. */
function englishMessages() {
  const entryPoints = [join(root, 'www/src/messages/english.ts')];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    write: false,
    globalName: 'english',
  });
  return Object.assign({}, ...runInNewContext(`${outputFiles[0]?.text}; english.tables`));
}

/**
 * tsc declares every module. Only those that the two entries lead to are public.
 * @param {string} folder
 */
function removeInternalDeclarations(folder) {
  const reached = new Set(['oriel-viewer.d.ts', 'headless.d.ts'].map((name) => join(folder, name)));
  for (const path of reached) {
    for (const [, name] of readFileSync(path, 'utf8').matchAll(/['"](\.[^'"]*)\.js['"]/g)) {
      reached.add(join(path, '..', `${name}.d.ts`));
    }
  }
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (name.endsWith('.d.ts') && !reached.has(join(folder, name))) rmSync(join(folder, name));
  }
}

/** The package has one module, so the element is described as that module's, with all that it inherits. */
function manifest() {
  const sources = ['www/src/element/attributes.ts', 'www/src/element/element.ts'];
  const modules = sources.map((path) =>
    ts.createSourceFile(path, readFileSync(join(root, path), 'utf8'), ts.ScriptTarget.ES2022, true),
  );
  /** @type {{ schemaVersion: string, modules: { declarations: Declaration[] }[] }} */
  const analysed = create({ modules });
  const declarations = analysed.modules.flatMap((module) => module.declarations);
  const element = declarations.find(({ name }) => name === 'OrielViewer');
  if (!element) throw new Error('The analyser did not find the element.');

  const isPublic = (/** @type {Member} */ { name, privacy }) =>
    privacy !== 'private' && !/^observed|EventListener$/.test(name);
  const members = element.members
    .filter(isPublic)
    .map((member) => ({ ...member, inheritedFrom: undefined }));
  const attributes = element.attributes.map(({ name }) => {
    const fieldName = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return {
      ...members.find((member) => member.name === fieldName),
      kind: undefined,
      name,
      fieldName,
    };
  });
  const path = 'www/dist/oriel-viewer.js';
  const declaration = { name: element.name, module: path };
  const exports = [
    { kind: 'js', name: element.name, declaration },
    { kind: 'custom-element-definition', name: 'oriel-viewer', declaration },
  ];
  const described = { ...element, superclass: { name: 'HTMLElement' }, members, attributes };
  return {
    schemaVersion: analysed.schemaVersion,
    modules: [{ kind: 'javascript-module', path, declarations: [described], exports }],
  };
}
