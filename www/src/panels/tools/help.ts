// The list of gestures and keys.
import { html } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import { actions } from '../actions.js';
import { facts, group } from '../controls.js';
import type { Tool } from '../inspector.js';

type Shortcut = [name: string, keys: string[]];

const gestures = ['orbit', 'pan', 'zoom', 'zoom-to', 'select-more', 'menu'] as const;
const arrows = ['←', '↑', '→', '↓'];

export class Help implements Tool {
  readonly id = 'help';
  readonly icon = 'help';
  readonly key = '?';
  readonly alwaysUsable = true;

  constructor(private readonly tools: () => readonly Tool[]) {}

  get title(): string {
    return text('help.title');
  }

  render() {
    const shift = text('help.key.shift');
    const byPointer = gestures.map(
      (name) => [text(`help.${name}`), text(`help.${name}.gesture`)] as const,
    );
    const inView: Shortcut[] = [
      [text('help.orbit'), arrows],
      [text('help.pan'), [shift, ...arrows]],
      [text('help.zoom'), ['+', '−']],
      [text('help.fit'), [text('help.key.home')]],
      [text('help.pick'), [text('help.key.enter')]],
      [text('help.step-back'), [text('help.key.escape')]],
    ];
    const ofActions = Object.values(actions).map(({ label, key }): Shortcut => [label(), [key]]);
    const control = text('help.key.control');
    ofActions.push(
      [text('action.box-select'), ['B']],
      [text('action.undo'), [control, 'Z']],
      [text('action.redo'), [control, 'Y']],
      [text('help.menu'), [shift, 'F10']],
    );
    const ofPanels = this.tools().flatMap(({ title, key }): Shortcut[] =>
      key ? [[title, [key]]] : [],
    );
    const whileWalking: Shortcut[] = [
      [text('help.move'), ['W', 'A', 'S', 'D']],
      [text('help.turn'), ['←', '→']],
      [text('help.down-up'), ['Q', 'E']],
      [text('help.run'), [shift]],
    ];
    return [
      group(text('help.pointer'), facts(byPointer)),
      group(text('help.view'), shortcuts(inView)),
      group(text('help.actions'), shortcuts(ofActions)),
      group(text('help.panels'), shortcuts(ofPanels)),
      group(text('help.walking'), shortcuts(whileWalking)),
    ];
  }
}

function shortcuts(rows: Shortcut[]) {
  return facts(rows.map(([name, keys]) => [name, keys.map((key) => html`<kbd>${key}</kbd>`)]));
}
