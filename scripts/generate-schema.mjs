// Writes crate/schema/tables/ifc.txt from a folder of EXPRESS files. crate/schema/build.rs describes the format.
// usage: node scripts/generate-schema.mjs FOLDER
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Oldest first. The letters before `c` are kept for versions that have no EXPRESS file. */
const versions = [
  'IFC2X_FINAL',
  'IFC2X_ADD1',
  'IFC2X2_FINAL',
  'IFC2X2_ADD1',
  'IFC2X3_TC1',
  'IFC4_FINAL',
  'IFC4_ADD2_TC1',
  'IFC4X1',
  'IFC4X2',
  'IFC4X3_RC1',
  'IFC4X3_RC2',
  'IFC4X3_RC3',
  'IFC4X3_RC4',
  'IFC4X3_ADD2',
].map((name, index) => ({ name, letter: String.fromCharCode('c'.charCodeAt(0) + index) }));

/** @typedef {[kind: string, name: string, words: string[]]} Fact */

/**
 * `OPTIONAL LIST [1:?] OF UNIQUE IfcX` becomes `?LIST[1:?]!IfcX`.
 * @param {string} type
 */
function compact(type) {
  return type
    .replace(/\b(LIST|SET|BAG) OF\b/g, '$1[0:?]')
    .replace(/\bOPTIONAL\b/g, '?')
    .replace(/\bUNIQUE\b/g, '!')
    .replace(/\bOF\b|\s/g, '');
}

/**
 * The statements of a declaration, under the heading (DERIVE, WHERE, …) that each follows.
 * @param {string[]} statements
 */
function sections(statements) {
  /** @type {Record<'EXPLICIT' | 'DERIVE' | 'INVERSE' | 'UNIQUE' | 'WHERE', [string, string][]>} */
  const found = { EXPLICIT: [], DERIVE: [], INVERSE: [], UNIQUE: [], WHERE: [] };
  let current = found.EXPLICIT;
  for (const statement of statements) {
    const [, heading, label, rest] =
      /^(?:(DERIVE|INVERSE|UNIQUE|WHERE) )?([^:]+?) ?: ?(.*)$/.exec(statement) ?? [];
    if (heading) current = found[/** @type {keyof typeof found} */ (heading)];
    if (label && rest) current.push([label, rest]);
  }
  return found;
}

/**
 * An expression without what only qualifies a name: `SELF\IfcObject.ObjectType` becomes `ObjectType`.
 * @param {string} expression
 */
function unqualified(expression) {
  return expression.replace(/\bSELF(\\\w+)?\./g, '');
}

/**
 * A rule that asks for a name beside USERDEFINED, as `Rule:Enumerations:Name`.
 * @param {[string, string]} rule
 */
function userDefinedPattern([label, expression]) {
  const text = unqualified(expression);
  const comparison = /(\w+) ?(?:<>|=) ?\w+\.USERDEFINED/g;
  const enumerations = new Set([...text.matchAll(comparison)].map(([, attribute]) => attribute));
  const [name, ...others] = (text.replace(comparison, '').match(/\w+/g) ?? []).filter(
    (word) => !['NOT', 'EXISTS', 'AND', 'OR'].includes(word) && !enumerations.has(word),
  );
  return enumerations.size && name && !others.length
    ? `${label}:${[...enumerations].join()}:${name}`
    : [];
}

/**
 * A rule that asks for an occurrence's type to be of one entity, as `Rule:ENTITY`.
 * @param {[string, string]} rule
 */
function typedPattern([label, expression]) {
  const text = unqualified(expression).replace(/[()\s]/g, '');
  const pattern = /^SIZEOFIsTypedBy=0OR'\w+\.(\w+)'INTYPEOFIsTypedBy\[1\]\.RelatingType$/;
  const entity = pattern.exec(text)?.[1];
  return entity ? `${label}:${entity.toUpperCase()}` : [];
}

/**
 * @param {string} name
 * @param {string[]} statements
 * @returns {Fact[]}
 */
function entityFacts(name, [head = '', ...statements]) {
  const { EXPLICIT, DERIVE, INVERSE, UNIQUE, WHERE } = sections(statements);
  const supertype = /SUBTYPE OF ?\( ?(\w+)/.exec(head)?.[1] ?? '-';
  const attributes = EXPLICIT.filter(([label]) => !label.includes('\\')).flatMap(([labels, type]) =>
    labels.split(/ ?, ?/).map((label) => `${label}:${compact(type)}`),
  );
  return [
    [
      'entity',
      name,
      [supertype, head.includes('ABSTRACT') ? 'abstract' : 'concrete', ...attributes],
    ],
    ['derived', name, DERIVE.flatMap(([label]) => /\\\w+\.(\w+)/.exec(label)?.[1] ?? [])],
    [
      'inverse',
      name,
      INVERSE.map(([label, type]) => `${label}:${compact(type.replace(/ FOR /, '.'))}`),
    ],
    ['rules', name, WHERE.map(([label]) => label)],
    ['userdefined', name, WHERE.flatMap(userDefinedPattern)],
    ['typed', name, WHERE.flatMap(typedPattern)],
    [
      'unique',
      name,
      UNIQUE.map(([label, names]) => `${label}:${unqualified(names).replace(/\s/g, '')}`),
    ],
  ];
}

/**
 * @param {string} name
 * @param {string[]} statements
 * @returns {Fact[]}
 */
function typeFacts(name, [head = '', ...statements]) {
  const definition = head.replace(/^= ?/, '');
  const [, kind, members = ''] = /^(ENUMERATION|SELECT)(?: OF)? ?\((.*)\)$/.exec(definition) ?? [];
  return [
    kind
      ? [kind === 'SELECT' ? 'select' : 'enum', name, members.trim().split(/ ?, ?/)]
      : ['type', name, [compact(definition)]],
    ['rules', name, sections(statements).WHERE.map(([label]) => label)],
  ];
}

/**
 * @param {string} name
 * @param {string[]} statements
 * @returns {Fact[]}
 */
function globalFacts(name, statements) {
  const rules = statements.slice(statements.findIndex((it) => it.startsWith('WHERE ')));
  return [['global', name, sections(rules).WHERE.map(([label]) => label)]];
}

/** @param {string} express */
function facts(express) {
  const text = express.replace(/\(\*[\s\S]*?\*\)/g, '').replace(/\s+/g, ' ');
  return [...text.matchAll(/\b(ENTITY|TYPE|RULE) (\w+)(.*?)END_\1/g)].flatMap(
    ([, kind, name = '', body = '']) => {
      const statements = body.split(';').map((statement) => statement.trim());
      if (kind === 'RULE') return globalFacts(name, statements);
      return (kind === 'ENTITY' ? entityFacts : typeFacts)(name, statements);
    },
  );
}

const folder = process.argv[2];
if (!folder) throw new Error('usage: node scripts/generate-schema.mjs FOLDER-OF-EXPRESS-FILES');

/** Each distinct fact once, with the versions in which it holds. @type {Map<string, string>} */
const lettersByFact = new Map();
for (const { name: version, letter } of versions) {
  for (const [kind, name, words] of facts(readFileSync(join(folder, `${version}.exp`), 'latin1'))) {
    const key = `${kind} ${name}\t${words.join(' ')}`;
    if (words.length) lettersByFact.set(key, (lettersByFact.get(key) ?? '') + letter);
  }
}
const lines = [
  '# Generated by scripts/generate-schema.mjs. Do not edit.',
  ...versions.map(({ name, letter }) => `version ${name} ${letter}`),
  ...[...lettersByFact].map(([key, letters]) => key.replace('\t', ` ${letters} `)).sort(),
];
writeFileSync(new URL('../crate/schema/tables/ifc.txt', import.meta.url), `${lines.join('\n')}\n`);
