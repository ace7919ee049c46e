// Writes ISO 10303-21 text. The same calls always give the same bytes.
import { createHash } from 'node:crypto';

/** Text that is written as it stands. */
export class Token {
  constructor(readonly text: string) {}
}

/** A record that has been written. */
export class Ref extends Token {
  constructor(readonly id: number) {
    super(`#${id}`);
  }
}

/** A number is written as a real, a string as a string, and `null` as an unset attribute. */
export type Value = Token | number | string | boolean | null | readonly Value[];

export const derived = new Token('*');
export const integer = (value: number) => new Token(String(value));
export const enumeration = (name: string) => new Token(`.${name}.`);
export const binary = (bytes: Uint8Array) =>
  new Token(`"0${Buffer.from(bytes).toString('hex').toUpperCase()}"`);
/** A value of a defined type, as a select needs it: `typed('IfcLabel', 'Oak')`. */
export const typed = (type: string, value: Value) =>
  new Token(`${type.toUpperCase()}(${format(value)})`);

const guidDigits = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$';

export class StepFile {
  readonly #records: string[] = [];
  readonly #shared = new Map<string, Ref>();
  /** The GUIDs so far, by entity and name, in the order of writing. */
  readonly #guids = new Map<string, string[]>();

  /** A record has the GUID of the one with its entity and name in the `earlier` revision. */
  constructor(
    readonly fileName: string,
    readonly schema: string,
    private readonly earlier?: StepFile,
  ) {}

  /** Writes a record, with its attributes in the schema's order. */
  add(entity: string, ...attributes: Value[]): Ref {
    const ref = new Ref(this.#records.length + 1);
    this.#records.push(`${ref.text}=${entity.toUpperCase()}${format(attributes)};`);
    return ref;
  }

  /** As `add`, but gives an equal record that was shared before. For points, directions and the like. */
  share(entity: string, ...attributes: Value[]): Ref {
    const key = entity + format(attributes);
    const ref = this.#shared.get(key) ?? this.add(entity, ...attributes);
    this.#shared.set(key, ref);
    return ref;
  }

  /** Writes a subtype of IfcRoot. `attributes` are those after its GlobalId, OwnerHistory, Name and Description. */
  rooted(entity: string, name: string | null, ...attributes: Value[]): Ref {
    const key = `${entity} ${name}`;
    const namesakes = this.#guids.get(key) ?? [];
    const kept = this.earlier && this.earlier.#guids.get(key)?.[namesakes.length];
    const guid = kept ?? this.#nextGuid();
    namesakes.push(guid);
    this.#guids.set(key, namesakes);
    return this.add(entity, guid, null, name, null, ...attributes);
  }

  toString(): string {
    return [
      'ISO-10303-21;',
      'HEADER;',
      "FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');",
      `FILE_NAME${format([this.fileName, '2026-01-01T00:00:00', ['Oriel'], ['Oriel'], 'Oriel samples', 'Oriel samples', ''])};`,
      `FILE_SCHEMA${format([[this.schema]])};`,
      'ENDSEC;',
      'DATA;',
      ...this.#records,
      'ENDSEC;',
      'END-ISO-10303-21;\n',
    ].join('\n');
  }

  /** A name-based (version 5) UUID, in IFC's 22 digits. */
  #nextGuid(): string {
    const bytes = createHash('sha1')
      .update(`${this.fileName}#${this.#records.length}`)
      .digest()
      .subarray(0, 16);
    bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x50, 6);
    bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
    const number = BigInt(`0x${bytes.toString('hex')}`);
    return Array.from(
      { length: 22 },
      (_, i) => guidDigits[Number((number >> BigInt(6 * (21 - i))) & 63n)],
    ).join('');
  }
}

function format(value: Value): string {
  if (value === null) return '$';
  if (value instanceof Token) return value.text;
  if (typeof value === 'boolean') return value ? '.T.' : '.F.';
  if (typeof value === 'number') return formatReal(value);
  if (typeof value === 'string') return formatString(value);
  return `(${value.map(format).join(',')})`;
}

/** Nine decimals hide the last-digit differences between platforms' sines and cosines. */
function formatReal(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`${value} cannot be written to a STEP file.`);
  return value
    .toFixed(9)
    .replace(/0+$/, '')
    .replace(/^-0\.$/, '0.');
}

function formatString(text: string): string {
  const hex = (run: string) => Buffer.from(run, 'utf16le').swap16().toString('hex').toUpperCase();
  const escaped = text
    .replace(/['\\]/g, '$&$&')
    .replace(/[^ -~]+/g, (run) => `\\X2\\${hex(run)}\\X0\\`);
  return `'${escaped}'`;
}
