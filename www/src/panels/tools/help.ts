import { html } from 'lit/html.js';
import { actions } from '../actions.js';
import { facts, group } from '../controls.js';
import type { Tool } from '../inspector.js';

const mouse = {
  Orbit: 'Drag',
  Pan: 'Right-drag, or two fingers',
  Zoom: 'Wheel, or pinch',
  'Zoom to an element': 'Double-click',
  'Select more': 'Shift-click',
};
const view = {
  Orbit: '← ↑ → ↓',
  Pan: 'Shift ← ↑ → ↓',
  Zoom: '+ −',
  'Fit all': 'Home',
  'Pick at the centre': 'Enter',
  'Step back': 'Esc',
};
const walking = { Move: 'W A S D', Turn: '← →', 'Down, up': 'Q E', Run: 'Shift' };

export class Help implements Tool {
  readonly id = 'help';
  readonly title = 'Shortcuts';
  readonly icon = 'help';
  readonly key = '?';
  readonly alwaysUsable = true;

  constructor(private readonly tools: readonly Tool[]) {}

  render() {
    return [
      group('Mouse and touch', facts(Object.entries(mouse))),
      group('In the view', keys(Object.entries(view))),
      group('Actions', keys(Object.values(actions).map(({ label, key }) => [label, key]))),
      group(
        'Panels',
        keys(
          this.tools.flatMap(({ title, key }): [string, string][] => (key ? [[title, key]] : [])),
        ),
      ),
      group('While walking', keys(Object.entries(walking))),
    ];
  }
}

function keys(rows: [name: string, keys: string][]) {
  return facts(
    rows.map(([name, text]) => [name, text.split(' ').map((key) => html`<kbd>${key}</kbd>`)]),
  );
}
