// Rules for the TypeScript as a whole: who may import whom, and where text may stand.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { root } from '../../scripts/setup/shell.js';

/** The text of each module, by its path below www/. */
const sources = new Map(
  ['src', 'site']
    .flatMap((top) =>
      readdirSync(join(root, 'www', top), { recursive: true }).map((name) => `${top}/${name}`),
    )
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(root, 'www', path), 'utf8')]),
);

/** The project's own modules that one imports, for their types or on demand too. */
function importsOf(path) {
  return ts
    .preProcessFile(sources.get(path))
    .importedFiles.map(({ fileName }) => posix.join(path, '..', fileName.replace(/\.js$/, '.ts')))
    .filter((imported) => sources.has(imported));
}

test('no modules import each other in a circle', () => {
  const circles = [];
  const finished = new Set();
  const visit = (path, trail) => {
    if (trail.includes(path)) circles.push([...trail.slice(trail.indexOf(path)), path].join(' > '));
    else if (!finished.has(path)) {
      for (const imported of importsOf(path)) visit(imported, [...trail, path]);
      finished.add(path);
    }
  };
  for (const path of sources.keys()) visit(path, []);
  assert.ok(importsOf('src/oriel-viewer.ts').includes('src/panels/panels.ts'));
  assert.deepEqual(circles, []);
});

test('the panels and the site use only the public API and the messages', () => {
  const isOuter = (path) => /^(src\/panels|site)\//.test(path);
  const isAllowed = (path) => isOuter(path) || /^src\/(api\.ts|messages\/)/.test(path);
  const imported = [...sources.keys()].filter(isOuter).flatMap(importsOf);
  assert.ok(imported.includes('src/api.ts'));
  assert.deepEqual(
    imported.filter((path) => !isAllowed(path)),
    [],
  );
});

/** Words that the platform defines: names of keys and of a system, and the type of dragged files. */
const platformWords = /^(Android|Arrow|End|Enter|Escape|Files|Home|Tab)$/;

/** The literals of a module that read like text for people. */
function prose(path, source) {
  const found = [];
  const visit = (node) => {
    // A plain `Error` and the console report faults to programmers, and a type is never shown.
    const isCall = ts.isNewExpression(node) || ts.isCallExpression(node);
    if (isCall && /^(Error|console\.\w+)$/.test(node.expression.getText())) return;
    if (ts.isLiteralTypeNode(node)) return;
    if (ts.isTaggedTemplateExpression(node)) {
      const { head = node.template, templateSpans = [] } = node.template;
      const markup = [head, ...templateSpans.map(({ literal }) => literal)]
        .map(({ text }) => text)
        .join('');
      const labels = markup.match(/\b(aria-label|title|placeholder|alt)="[^"]*\p{L}[^"]*"/gu) ?? [];
      found.push(...labels, ...(markup.replace(/<[^>]*>/g, '').match(/\p{L}+/gu) ?? []));
      for (const { expression } of templateSpans) visit(expression);
      return;
    }
    const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
    const isProse = isText && /^[A-Z][a-z]+($|[ .:…])|[a-z]+ [a-z]+ [a-z]+/.test(node.text);
    if (isProse && !platformWords.test(node.text)) found.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, source, ts.ScriptTarget.ES2022, true));
  return found.map((text) => `${path}: ${text}`);
}

test('text for people stands only in the catalogue', () => {
  const example = 'button("Go"); html`<p title="Hint">${a ? `Plane ${n}` : b} more</p>`';
  assert.equal(prose('example.ts', example).length, 4);

  const others = [...sources].filter(([path]) => !path.startsWith('src/messages/'));
  assert.deepEqual(
    others.flatMap(([path, source]) => prose(path, source)),
    [],
  );
});
