// The toolbar, and which tools it offers.
import { html, nothing } from 'lit/html.js';
import { text } from '../messages/panels.js';
import { tip } from './controls.js';
import { icon } from './icons.js';
import type { Inspector, Tool } from './inspector.js';

/** A phone has room for these. The others are listed under More. */
const onPhone = ['files', 'browse', 'visibility', 'section', 'measure', 'analyse', 'more'];

export class Toolbar {
  /** Those that the page has not asked for too. */
  readonly all: readonly Tool[];

  constructor(
    private readonly inspector: Inspector,
    tools: readonly Tool[],
  ) {
    const more: Tool = {
      id: 'more',
      icon: 'more',
      alwaysUsable: true,
      get title() {
        return text('more.label');
      },
      render: () => this.list('more'),
    };
    this.all = [...tools, more];
  }

  /** The tools that the page asks for by the attribute `tools`. One that lists others comes with any of them. */
  get offered(): Tool[] {
    const wanted = this.inspector.viewer.tools.split(/\s+/).filter(Boolean);
    const isWanted = ({ id, parent = id }: Tool) =>
      wanted.length === 0 || wanted.includes(id) || wanted.includes(parent);
    const asked = this.all.filter((tool) => tool.id !== 'more' && isWanted(tool));
    return this.all.filter(
      (tool) => asked.includes(tool) || asked.some((other) => this.parentOf(other) === tool.id),
    );
  }

  /** The id of the tool whose panel lists a tool that has no button of its own. */
  parentOf({ id, parent }: Tool): string | undefined {
    const isCrowded = this.inspector.narrow && !this.inspector.viewer.tools;
    return parent ?? (isCrowded && !onPhone.includes(id) ? 'more' : undefined);
  }

  isUsable(tool: Tool): boolean {
    return tool.alwaysUsable === true || this.inspector.viewer.models.length > 0;
  }

  toggle(tool: Tool): void {
    const { inspector } = this;
    if (this.isUsable(tool)) inspector.open(inspector.openTool === tool.id ? undefined : tool.id);
  }

  render(openTool: Tool | undefined) {
    const buttons = this.offered.filter((tool) => !this.parentOf(tool));
    const openId = openTool && (this.parentOf(openTool) ?? openTool.id);
    const tabStop = buttons.find(({ id }) => id === openId) ?? buttons[0];
    const button = (tool: Tool) =>
      html`<button
        class="icon-button ${tool.id} ${this.#isMarked(tool) ? 'marked' : ''}"
        aria-label=${tool.title}
        aria-expanded=${tool.id === openId}
        aria-disabled=${!this.isUsable(tool)}
        aria-keyshortcuts=${tool.key ?? nothing}
        tabindex=${tool === tabStop ? 0 : -1}
        data-tip=${tip(tool.title, tool.key)}
        @click=${() => this.toggle(tool)}
      >
        ${icon(tool.icon)}
      </button>`;
    return html`<div
      class="toolbar"
      part="toolbar"
      role="toolbar"
      aria-label=${text('panels.toolbar')}
      @keydown=${moveAlong}
    >
      ${buttons.map(button)}
    </div>`;
  }

  /** The tools that one tool leads to. */
  list(parent: string) {
    const row = (tool: Tool) =>
      html`<li>
        <button
          class=${tool.marked ? 'marked' : ''}
          aria-disabled=${!this.isUsable(tool)}
          @click=${() => this.toggle(tool)}
        >
          ${icon(tool.icon)}
          <span
            ><b>${tool.title}</b>${tool.hint ? html`<small>${tool.hint}</small>` : nothing}</span
          >
        </button>
      </li>`;
    return html`<div class="group">
      <ul class="rows tool-list">
        ${this.#childrenOf(parent).map(row)}
      </ul>
    </div>`;
  }

  #childrenOf(parent: string): Tool[] {
    return this.offered.filter((tool) => this.parentOf(tool) === parent);
  }

  #isMarked(tool: Tool): boolean {
    return [tool, ...this.#childrenOf(tool.id)].some(({ marked }) => marked);
  }
}

function moveAlong(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const all = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  all.at((all.indexOf(event.target as HTMLButtonElement) + step) % all.length)?.focus();
}
