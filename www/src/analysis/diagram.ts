// What a model says that has no shape of its own: its structure, ports, space boundaries and stations.
import type * as engine from '../generated/engine.js';
import { type Analyst, askTool } from './analyst.js';

export type {
  BoundaryCondition,
  BoundarySide,
  DiagramContents,
  FlowReach,
  Listing,
  LoadAxes,
  LoadCase,
  LoadCaseKind,
  LoadDistribution,
  LoadQuantity,
  LoadRole,
  LoadSample,
  MarkKind,
  Port,
  PortFlow,
  Restraint,
  SpaceBoundary,
  Station,
  StationedAlignment,
  StationKind,
  StructuralConnection,
  StructuralJoint,
  StructuralLoad,
  StructuralMember,
  StructuralMemberKind,
  StructuralModel,
  StructuralReference,
  SupportKind,
} from '../generated/engine.js';

export interface StructureOptions {
  /** The id, GUID or name of the case whose loads are wanted, with its factors. By default all loads are given. */
  loadCase?: engine.ElementKey;
}

export interface ConnectedOptions {
  /** Which way the flow is followed. By default it is both. */
  reach?: engine.FlowReach;
}

export interface StationOptions {
  /** The distance between stations, in metres. By default it suits each alignment's length. */
  interval?: number;
}

/** Adds the model's id in the engine to a request's fields. */
function about<Fields>(fields: Fields) {
  return ([model = 0]: number[]) => ({ ...fields, model });
}

/** @internal */
export function readContents<Model>(analyst: Analyst<Model>, model: Model) {
  return askTool(analyst, ['diagram', 'contents'], [model], about({}));
}

/** @internal */
export function readStructure<Model>(
  analyst: Analyst<Model>,
  model: Model,
  { loadCase }: StructureOptions,
) {
  return askTool(analyst, ['diagram', 'structure'], [model], about({ loadCase }));
}

/** @internal */
export function readPorts<Model>(analyst: Analyst<Model>, model: Model) {
  return askTool(analyst, ['diagram', 'ports'], [model], about({}));
}

/** @internal */
export function findConnected<Model>(
  analyst: Analyst<Model>,
  model: Model,
  from: engine.ElementKey | readonly engine.ElementKey[],
  { reach }: ConnectedOptions,
) {
  const fields = about({ keys: [from].flat(), reach });
  return askTool(analyst, ['diagram', 'connected'], [model], fields);
}

/** @internal */
export function readBoundaries<Model>(analyst: Analyst<Model>, model: Model) {
  return askTool(analyst, ['diagram', 'boundaries'], [model], about({}));
}

/** @internal */
export function readStations<Model>(
  analyst: Analyst<Model>,
  model: Model,
  { interval }: StationOptions,
) {
  return askTool(analyst, ['diagram', 'stations'], [model], about({ interval }));
}

/** A diagram's labels and legend, and its marks as a batch for the view. @internal */
export async function drawDiagram<Model>(
  analyst: Analyst<Model>,
  model: Model,
  order: Omit<engine.DiagramOrder, 'model'>,
) {
  const notes = await askTool(analyst, ['diagram', 'notes'], [model], about(order));
  return { notes, marks: await askTool(analyst, ['diagram', 'marks'], [model], about(order)) };
}
