// The public types of the tools, which the element and the headless API share.
export type { FileSource, WorkOptions } from './analyst.js';
export type * from './bcf.js';
export type * from './clash.js';
export type * from './compare.js';
export type * from './diagram.js';
export type * from './drawing.js';
export type * from './ids.js';
export type * from './table.js';
