// What the diagrams show, and which of the engine's subjects that takes.
import type { DiagramSubject, LoadAxes, LoadCase } from '../../generated/engine.js';
import type { ElementKey, UnitSystem } from '../../model-data.js';

/** What is drawn besides the models' own shapes. */
export interface DiagramSettings {
  /** Structural members by their kind, with their supports and releases. Without it they are bare lines and faces. */
  structure: boolean;
  /** Whether the members have their profiles and thicknesses. */
  profiles: boolean;
  /** Whether each member has arrows for its local axes. */
  localAxes: boolean;
  /** The id, GUID or name of the load case on show. `undefined` is each model's first with loads or results, and `null` is none. */
  loadCase: ElementKey | null | undefined;
  /** The case's actions. */
  loads: boolean;
  /** Its forces in supports and other connections. */
  reactions: boolean;
  /** Its other results: forces in members, and displacements. */
  results: boolean;
  /** The axes along which loads are taken apart: those that the `file` gives each in, `global` or `local`. */
  loadAxes: LoadAxes;
  /** Ports, with their direction of flow. */
  ports: boolean;
  /** Space boundaries, coloured by their kind. */
  boundaries: boolean;
  /** Stations along alignments. */
  stations: boolean;
  /** The distance between stations, in metres. `undefined` suits each alignment's length. */
  stationInterval: number | undefined;
  /** A dot for each point, which keeps its size on screen. */
  points: boolean;
  /** Whether values, stations and the names of points are written beside their marks. */
  labels: boolean;
  /** The units of those values. */
  units: UnitSystem;
}

/** @internal */
export const usualSettings: DiagramSettings = {
  structure: true,
  profiles: false,
  localAxes: false,
  loadCase: undefined,
  loads: true,
  reactions: true,
  results: false,
  loadAxes: 'file',
  ports: false,
  boundaries: false,
  stations: false,
  stationInterval: undefined,
  points: true,
  labels: true,
  units: 'file',
};

/** @internal */
export function chosenCase(
  { loadCase }: DiagramSettings,
  cases: readonly LoadCase[],
): LoadCase | undefined {
  if (loadCase === undefined) return cases.find((each) => each.hasLoads || each.hasResults);
  return (
    cases.find(({ id, guid }) => [id, `${id}`, `#${id}`, guid].includes(loadCase ?? NaN)) ??
    cases.find(({ name }) => name === loadCase)
  );
}

/** @internal */
export function structuralSubjects(
  settings: DiagramSettings,
  loadCase: LoadCase | undefined,
): DiagramSubject[] {
  const subjects: DiagramSubject[] = [{ of: 'structure', profiles: settings.profiles }];
  if (settings.localAxes) subjects.push({ of: 'local-axes' });
  if (!loadCase) return subjects;
  const loads = { of: 'loads', loadCase: loadCase.id, axes: settings.loadAxes } as const;
  if (settings.loads && loadCase.hasLoads) subjects.push({ ...loads, role: 'load' });
  if (settings.reactions && loadCase.hasResults) subjects.push({ ...loads, role: 'reaction' });
  if (settings.results && loadCase.hasResults) subjects.push({ ...loads, role: 'result' });
  return subjects;
}

/** @internal */
export function requestedSubjects(settings: DiagramSettings): DiagramSubject[] {
  const subjects: DiagramSubject[] = [];
  if (settings.ports) subjects.push({ of: 'ports' });
  if (settings.boundaries) subjects.push({ of: 'boundaries' });
  if (settings.stations) subjects.push({ of: 'stations', interval: settings.stationInterval });
  return subjects;
}
