// The tools that ask questions of the models. One button leads to them all, so that the toolbar stays
// short, and each one's code loads when it is first opened.
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/panels.js';
import type { Aspect, ElementRef } from '../../api.js';
import { button, buttons, note } from '../controls.js';
import type { IconName } from '../icons.js';
import {
  type FileOrigin,
  type Inspector,
  onChange,
  type Tool,
  type ToolPanel,
} from '../inspector.js';

interface Description {
  id: 'table' | 'ids' | 'compare' | 'clash' | 'diagrams' | 'topics';
  icon: IconName;
  isAtBottom?: boolean;
  /** The viewer's attribute that can name a file for it. */
  attribute?: 'ids' | 'bcf';
  /** A change that loads it before it is opened, since it has something to show over the view. */
  loadsOn?: Aspect;
  takes?(file: File): boolean | Promise<boolean>;
  load(): Promise<{ styles: string; createPanel: (inspector: Inspector) => ToolPanel }>;
}

/** An IDS may be named `.xml`, as ifcXML is. Its root element is within this many bytes. */
const rootElementBytes = 4096;

async function isIds(file: File): Promise<boolean> {
  if (!/\.xml$/i.test(file.name)) return /\.ids$/i.test(file.name);
  const start = await file.slice(0, rootElementBytes).text();
  return /<(\w+:)?ids[\s>]/.test(start);
}

const descriptions: Description[] = [
  {
    id: 'table',
    icon: 'table',
    isAtBottom: true,
    takes: ({ name }) => /\.json$/i.test(name),
    load: () => import('../table/panel.js'),
  },
  {
    id: 'ids',
    icon: 'checklist',
    attribute: 'ids',
    takes: isIds,
    load: () => import('../ids/panel.js'),
  },
  { id: 'compare', icon: 'compare', load: () => import('../compare/panel.js') },
  { id: 'clash', icon: 'clash', load: () => import('../clash/panel.js') },
  {
    id: 'diagrams',
    icon: 'diagram',
    loadsOn: 'diagrams',
    load: () => import('../diagrams/panel.js'),
  },
  {
    id: 'topics',
    icon: 'topics',
    attribute: 'bcf',
    takes: ({ name }) => /\.bcf(zip)?$/i.test(name),
    load: () => import('../topics/panel.js'),
  },
];

export class Analyse implements Tool {
  readonly id = 'analyse';
  readonly icon = 'analyse';
  readonly key = 'T';
  readonly tools: readonly LazyTool[];

  constructor(
    inspector: Inspector,
    readonly render: () => unknown,
  ) {
    this.tools = descriptions.map((description) => new LazyTool(inspector, description));
  }

  get title(): string {
    return text('analyse.title');
  }

  /** The tool that opens a file, unless it is to be tried as a model. */
  async toolFor(file: File): Promise<LazyTool | undefined> {
    for (const tool of this.tools) if (await tool.takes(file)) return tool;
    return undefined;
  }
}

/** A tool that does nothing until its code has loaded. */
class LazyTool implements Tool {
  readonly parent = 'analyse';
  readonly id: Description['id'];
  readonly icon: IconName;
  readonly isAtBottom: boolean | undefined;
  #panel: ToolPanel | undefined;
  #loading: Promise<ToolPanel> | undefined;
  #hasFailed = false;
  #namedFile = '';

  constructor(
    private readonly inspector: Inspector,
    private readonly description: Description,
  ) {
    this.id = description.id;
    this.icon = description.icon;
    this.isAtBottom = description.isAtBottom;
    onChange(inspector, ['settings'], () => this.#followAttribute());
    if (description.loadsOn)
      onChange(inspector, [description.loadsOn], () => this.#load().catch(() => undefined));
    queueMicrotask(() => this.#followAttribute());
  }

  get title(): string {
    return text(`analyse.${this.id}`);
  }

  get hint(): string {
    return text(`analyse.${this.id}.hint`);
  }

  get marked(): boolean {
    return this.#panel?.marked ?? false;
  }

  /** Its file may have been opened before any model. */
  get alwaysUsable(): boolean {
    return this.#panel?.openFile !== undefined;
  }

  async takes(file: File): Promise<boolean> {
    try {
      return (await this.description.takes?.(file)) ?? false;
    } catch {
      // A file that cannot be read is tried as a model, which tells the user why.
      return false;
    }
  }

  async openFile(source: File | URL, origin: FileOrigin = 'user'): Promise<void> {
    this.inspector.open(this.id);
    await (await this.#load()).openFile?.(source, origin);
  }

  render() {
    if (this.#panel) return this.#panel.render();
    if (!this.#hasFailed) {
      this.#load().catch(() => undefined);
      return note(text('panels.reading'));
    }
    return html`<div class="group">
      <p class="note failure" role="alert">${text('analyse.not-loaded')}</p>
      ${buttons(button(text('analyse.reload'), () => location.reload()))}
    </div>`;
  }

  overlay() {
    return this.#panel?.overlay?.() ?? nothing;
  }

  chip() {
    return this.#panel?.chip?.() ?? nothing;
  }

  details(subject: ElementRef) {
    return this.#panel?.details?.(subject) ?? nothing;
  }

  escape(): boolean {
    return this.#panel?.escape?.() ?? false;
  }

  #followAttribute(): void {
    const { inspector, description } = this;
    const address = description.attribute ? inspector.viewer[description.attribute] : '';
    if (address === this.#namedFile) return;
    this.#namedFile = address;
    const open = async () => this.openFile(new URL(address, document.baseURI));
    if (address) inspector.run(open());
  }

  #load(): Promise<ToolPanel> {
    const { inspector } = this;
    return (this.#loading ??= this.description
      .load()
      .then(
        ({ styles, createPanel }) => {
          inspector.addStyles(styles);
          return (this.#panel = createPanel(inspector));
        },
        (cause: unknown) => {
          this.#hasFailed = true;
          throw new Error(text('analyse.not-loaded'), { cause });
        },
      )
      .finally(() => void inspector.update()));
  }
}
