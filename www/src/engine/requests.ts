// Requests and replies as they cross into the wasm and back, in a worker or headless.
import type { EngineReply, EngineRequest } from '../generated/engine.js';

/** Turns Rust's enum, a union of objects with one field each, into one object with all the fields. */
type ByName<Enum> = { [Variant in Enum as keyof Variant]: Variant[keyof Variant] };

export type RequestName = keyof ByName<EngineRequest>;
export type Fields<Name extends RequestName> = ByName<EngineRequest>[Name];
export type Reply<Name extends RequestName> = ByName<EngineReply>[Name];

/** The requests that only the analysis engine answers. A model has a method for each. */
export type AnalysisName = 'check' | 'checkCsv' | 'csv' | 'glb';
/** The tools of the analysis engine. Each has requests of its own. */
export type ToolName = 'table' | 'ids' | 'compare' | 'clash' | 'bcf' | 'diagram' | 'draw';
/** The requests that a program can make of a model by name. */
export type QueryName = Exclude<
  RequestName,
  AnalysisName | ToolName | 'alignWithModel' | 'alignWithLocation' | 'place'
>;

/** The fields that version 0.1.0 took with any query, whether or not that query used them. */
const releasedFields = [
  'query',
  'key',
  'keys',
  'by',
  'node',
  'text',
  'property',
  'units',
  'offset',
  'limit',
];

/** The fields that each query of that version uses. */
const usedFields: { [Name in RequestName]?: readonly (keyof Fields<Name>)[] } = {
  summary: ['units'],
  element: ['key', 'units'],
  record: ['key'],
  links: ['keys'],
  expand: ['keys'],
  elementsUsing: ['key', 'limit'],
  tree: ['by'],
  treeRows: ['by', 'node', 'offset', 'limit'],
  treePath: ['by', 'key'],
  treeElements: ['by', 'node'],
  search: ['text', 'units', 'offset', 'limit'],
  groups: ['by', 'property', 'units'],
  propertyNames: [],
  problems: ['offset', 'limit'],
  imagePaths: [],
};

/** The engine refuses a field that a request does not have, so those that used to be ignored are dropped. */
export function encodeRequest<Name extends RequestName>(name: Name, fields: Fields<Name>): string {
  const used: readonly PropertyKey[] = usedFields[name] ?? releasedFields;
  const isKept = ([field]: [string, unknown]) =>
    used.includes(field) || !releasedFields.includes(field);
  return JSON.stringify({
    [name]: Object.fromEntries(Object.entries({ ...fields }).filter(isKept)),
  });
}

/** A file comes as its bytes, and any other reply as JSON under the request's name. */
export function decodeReply<Name extends RequestName>(
  name: Name,
  answer: string | Uint8Array,
): Reply<Name> {
  const replies: unknown = typeof answer === 'string' ? JSON.parse(answer) : { [name]: answer };
  return (replies as ByName<EngineReply>)[name];
}

/** The engine takes ids as a plain list of whole numbers. */
export function idList(ids: ArrayLike<number> | undefined): number[] | undefined {
  return ids && [...Uint32Array.from(ids)];
}

/** A limit on findings as the engine takes it. One that is too large for that, or negative, is none. */
export function findingLimit(limit: number | undefined): number | undefined {
  return limit !== undefined && limit >= 0 && limit < 2 ** 32 ? Math.floor(limit) : undefined;
}
