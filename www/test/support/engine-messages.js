// Finds the codes of the engine's messages and labels in the Rust sources.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/setup/shell.js';

const read = (path) => readFileSync(join(root, 'crate', path), 'utf8');
const kebabCase = (name) => name.replace(/(?<=.)[A-Z]/g, '-$&').toLowerCase();
const camelCase = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** What `Fault` serialises. `attribute` and `target` come with some causes. */
const faultArguments = ['record', 'class', 'cause', 'attribute', 'target'];

/** The variants of each enum in a source, with the attributes that stand above the enum. */
function enumsIn(source) {
  const code = source.replace(/^\s*\/\/.*\n/gm, '');
  const declarations = /^((?:#\[[^\]]*\]\n)*)(?:pub\S* )?enum (\w+).*\{\n([^]*?)^\}/gm;
  return [...code.matchAll(declarations)].map(([, attributes, name, body]) => ({
    name,
    attributes,
    variants: variantsIn(body),
  }));
}

function variantsIn(body) {
  const variants = /([^]*?)^ {4}([A-Z]\w*)(?: \{([^}]*)\}|\(.*\))?,$/gm;
  return [...body.matchAll(variants)]
    .filter(([, attributes]) => !attributes.includes('#[serde(untagged)]'))
    .map(([, attributes, name, fields = '']) => ({
      code: /serde\(rename = "(.*?)"/.exec(attributes)?.[1] ?? kebabCase(name),
      args: [...fields.matchAll(/(\w+): /g)].map(([, field]) => camelCase(field)),
      english: /#\[error\(\s*"((?:[^"\\]|\\[^])*)"/.exec(attributes)?.[1].replace(/\\\n\s*/g, ''),
    }));
}

function variantsOf(path, name) {
  const found = enumsIn(read(path)).find((each) => each.name === name);
  if (!found) throw new Error(`crate/${path} has no enum ${name}.`);
  return found.variants;
}

/** The variants of every enum that is serialised as a `code` with `args`. */
function codedMessages() {
  return readdirSync(join(root, 'crate')).flatMap((crate) =>
    readdirSync(join(root, 'crate', crate), { recursive: true })
      .filter((name) => /\bsrc[\\/].*\.rs$/.test(name))
      .flatMap((name) => enumsIn(read(join(crate, name))))
      .filter(({ attributes }) => attributes.includes('tag = "code"'))
      .flatMap(({ variants }) => variants.map((variant) => ({ ...variant, crate }))),
  );
}

/** A fault's problem has the code of its outcome, and names its cause by another code. */
function faultMessages() {
  const outcomes = [
    ...variantsOf('geometry/src/outcome.rs', 'Outcome'),
    ...variantsOf('ifc/src/units/assigned_scale.rs', 'Assumption'),
  ];
  const groupsOfCauses = ['unsupported', 'limit', 'invalid'];
  const causes = ['Cause', 'Usage', 'Limit', 'Flaw']
    .flatMap((name) => variantsOf('ifc/src/fault.rs', name))
    .filter(({ code }) => !groupsOfCauses.includes(code))
    .map((cause) => ({ ...cause, code: `cause.${cause.code}` }));
  return [...outcomes, ...causes].map((message) => ({ ...message, args: faultArguments }));
}

function labels() {
  const codesOf = (path, name) => variantsOf(path, name).map(({ code }) => code);
  const matches = (path, pattern) => [...read(path).matchAll(pattern)].map(([, code]) => code);
  const codeAndName = /"([a-z-]+)",\s*"[A-Z]/g;
  const codes = {
    relation: codesOf('inspect/src/relations.rs', 'RelationCode'),
    heading: codesOf('inspect/src/groups.rs', 'RestCode'),
    fact: ['summary', 'georeferencing'].flatMap((name) =>
      matches(`inspect/src/${name}.rs`, codeAndName),
    ),
    unit: matches('ifc/src/units/kind.rs', /\bkind\("(\w+)"/g),
  };
  return Object.entries(codes).flatMap(([kind, ofKind]) =>
    [...new Set(ofKind)].map((code) => ({ code: `${kind}.${code}`, args: [] })),
  );
}

/** Each has a `code` and the names of its `args`. A message also has its `english` format string. */
export function engineMessages() {
  return [...codedMessages(), ...faultMessages(), ...labels()];
}
