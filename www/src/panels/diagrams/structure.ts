// The controls of a structural analysis model.
import { html, nothing } from 'lit/html.js';
import type { DiagramSettings, LoadCase } from '../../api.js';
import { numberFormat } from '../../messages/catalogue.js';
import { text } from '../../messages/diagrams.js';
import { choice, dropDown, group, labelled, note, toggle } from '../controls.js';

/** The settings that are on or off. */
export type Switch = {
  [Name in keyof DiagramSettings]: DiagramSettings[Name] extends boolean ? Name : never;
}[keyof DiagramSettings];

/** What the controls show and change. */
export interface Controls {
  settings: DiagramSettings;
  /** The load cases of all models, and the one on show. */
  cases: LoadCase[];
  shownCase: LoadCase | undefined;
  change: (settings: Partial<DiagramSettings>) => void;
}

const noCase = '';

export function switchOf({ settings, change }: Controls, name: Switch) {
  return toggle(text(`diagrams.${name}`), settings[name], (on) => change({ [name]: on }));
}

export function structureControls(controls: Controls) {
  const { settings, cases } = controls;
  const members = group(
    text('diagrams.title.structure'),
    switchOf(controls, 'structure'),
    settings.structure
      ? [switchOf(controls, 'profiles'), switchOf(controls, 'localAxes')]
      : nothing,
  );
  return [members, settings.structure && cases.length > 0 ? loadControls(controls) : nothing];
}

export function loadCaseChooser({ cases, shownCase, change }: Controls) {
  const names = new Map([[noCase, text('diagrams.case.none')]]);
  for (const each of cases) names.set(keyOf(each), nameOf(each));
  return dropDown(text('diagrams.case'), names, shownCase ? keyOf(shownCase) : noCase, (key) =>
    change({ loadCase: key === noCase ? null : key }),
  );
}

function loadControls(controls: Controls) {
  const { settings, shownCase, change } = controls;
  const title = text('diagrams.title.loads');
  if (!shownCase) return group(title, loadCaseChooser(controls));
  const { hasLoads, hasResults, selfWeight } = shownCase;
  const axes = labelled(['file', 'global', 'local'], (key) => text(`diagrams.axes.${key}`));
  const factors = selfWeight?.map((factor) => numberFormat().format(factor)).join('; ');
  return group(
    title,
    loadCaseChooser(controls),
    factors ? note(text('diagrams.case.self-weight', { factors })) : nothing,
    hasLoads ? switchOf(controls, 'loads') : nothing,
    hasResults ? [switchOf(controls, 'reactions'), switchOf(controls, 'results')] : nothing,
    hasLoads || hasResults
      ? html`${note(text('diagrams.axes'))}
        ${choice(text('diagrams.axes'), axes, settings.loadAxes, (loadAxes) => change({ loadAxes }))}`
      : note(text('diagrams.case.empty')),
  );
}

function keyOf({ guid, id }: LoadCase): string {
  return guid ?? `#${id}`;
}

function nameOf({ kind, id, name = `#${id}` }: LoadCase): string {
  if (kind === 'ungrouped') return text('diagrams.case.ungrouped');
  return kind === 'combination' ? text('diagrams.case.combination', { name }) : name;
}
