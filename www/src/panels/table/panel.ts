// The table along the bottom: how much there is of what, and where.
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/table.js';
import type {
  ElementRef,
  Model,
  Table,
  TableDefinition,
  TableGroup,
  TableOptions,
  TablePreset,
} from '../../api.js';
import { button, buttons, iconButton, note } from '../controls.js';
import { icon } from '../icons.js';
import {
  download,
  errorText,
  type Inspector,
  isCancellation,
  onChange,
  type ToolPanel,
  user,
} from '../inspector.js';
import { localCsvOptions } from '../numbers.js';
import { copyToClipboard } from '../tools/export.js';
import { Editor, type EditorOwner } from './editor.js';
import { Grid, type GridOwner } from './grid.js';
import { Loader } from './loader.js';
import type { Outline } from './outline.js';
import css from './panel.css';
import { type OwnTable, readOwnTables, storeOwnTable } from './store.js';
import { GroupColours, showIfRooms, targetsOf } from './view-link.js';

export const styles = css;

export function createPanel(inspector: Inspector): ToolPanel {
  return new TablePanel(inspector);
}

const presets: readonly TablePreset[] = [
  'classes',
  'materials',
  'walls',
  'slabs',
  'doors',
  'windows',
  'rooms',
  'steel',
  'pipes',
  'reinforcement',
];

const mediaTypes = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

class TablePanel implements ToolPanel, GridOwner, EditorOwner {
  #ownTables = readOwnTables();
  #chosen: TablePreset | OwnTable = 'classes';
  /** What the table is to show: the chosen one, with the user's changes. */
  #options: TableOptions<Model> = { preset: 'classes' };
  /** The whole of that. It is not known until the engine has made the chosen table once. */
  #definition: TableDefinition | undefined;
  /** The elements that were selected when the user narrowed the table to them. */
  #elements: ElementRef[] | undefined;
  #isEditing = false;
  #wantsFilters = false;
  readonly #loader: Loader;
  readonly #grid: Grid;
  readonly #editor: Editor;
  readonly #colours: GroupColours;

  constructor(private readonly inspector: Inspector) {
    this.#loader = new Loader(inspector, (outline, options) => this.#onLoad(outline, options));
    this.#grid = new Grid(inspector, this);
    this.#editor = new Editor(inspector, this);
    this.#colours = new GroupColours(inspector);
    let models = inspector.viewer.models;
    onChange(inspector, ['models'], () => {
      const hasLostOne = models.some((model) => !inspector.viewer.models.includes(model));
      models = inspector.viewer.models;
      if (!hasLostOne) return;
      this.#elements = undefined;
      this.#loader.reset();
      this.#grid.show(undefined);
    });
  }

  get marked(): boolean {
    return this.#colours.isOn;
  }

  get showsFilters(): boolean {
    return this.#wantsFilters || Boolean(this.#definition?.filters.length);
  }

  get ownName(): string | undefined {
    return typeof this.#chosen === 'string' ? undefined : this.#chosen.name;
  }

  render() {
    const { viewer, units } = this.inspector;
    if (viewer.models.length === 0) return note(text('table.needs-model'));
    const elements = this.#elements;
    const options = { ...this.#options, elements, units, allowUnknownColumns: true };
    this.#loader.want([this.#options, elements, units, viewer.models], options);
    const { outline } = this.#loader;
    const definition = this.#isEditing ? this.#definition : undefined;
    this.#grid.show(outline);
    return html`${this.#toolbar(outline)}
      <div class="table-body" aria-busy=${this.#loader.isBusy}>
        ${definition && outline ? this.#editor.render(definition, outline.table) : nothing}
        <div class="table-area">
          ${outline && !this.#loader.failure ? this.#grid.element : nothing} ${this.#status()}
        </div>
      </div>`;
  }

  colourOf(group: TableGroup): string | undefined {
    return this.#colours.of(group);
  }

  change(fields: Partial<TableDefinition>): void {
    if (this.#definition) this.#options = this.#definition = { ...this.#definition, ...fields };
    else this.#options = { ...this.#options, ...fields };
    void this.inspector.update();
  }

  /** Goes from ascending to descending, and then back to the order of the file. */
  sortBy(column: string): void {
    const [current] = this.#definition?.sort ?? [];
    if (current?.column !== column) this.change({ sort: [{ column }] });
    else this.change({ sort: current.descending ? [] : [{ column, descending: true }] });
  }

  filter(column: string, condition: string): void {
    const others = this.#definition?.filters.filter((each) => each.column !== column) ?? [];
    this.#wantsFilters = true;
    this.change({ filters: condition.trim() ? [...others, { column, condition }] : others });
  }

  keep(name: string, table = this.#definition): void {
    if (!table) return;
    const isStored = storeOwnTable(name, table);
    const own = { name, table };
    this.#ownTables = [...this.#ownTables.filter((each) => each.name !== name), own];
    this.#choose(own);
    this.inspector.say(isStored ? text('table.saved', { name }) : text('table.not-stored'));
  }

  deleteOwn(): void {
    if (this.ownName !== undefined) storeOwnTable(this.ownName, undefined);
    this.#ownTables = this.#ownTables.filter((each) => each !== this.#chosen);
    this.#choose('classes');
  }

  share(name: string): void {
    const table = this.#loader.outline?.table;
    if (!table) return;
    const file = new Blob([table.save(name)], { type: 'application/json' });
    download(file, table.models[0], `-${name}.json`);
  }

  /** A table from a file never replaces another of the same name. */
  async openFile(saved: File | URL): Promise<void> {
    const options = { saved, models: [], allowUnknownColumns: true };
    const { name: given, definition } = await this.inspector.viewer.table(options);
    const isTaken = (name: string) =>
      this.#ownTables.some(
        (own) => own.name === name && JSON.stringify(own.table) !== JSON.stringify(definition),
      );
    const stem = given?.trim() || text('table.which');
    let name = stem;
    for (let number = 2; isTaken(name); number++) name = `${stem} (${number})`;
    this.keep(name, definition);
  }

  #choose(chosen: TablePreset | OwnTable): void {
    this.#chosen = chosen;
    this.#options = typeof chosen === 'string' ? { preset: chosen } : { ...chosen.table };
    const isShown = typeof chosen === 'object' && chosen.table === this.#definition;
    if (!isShown) this.#definition = undefined;
    this.#editor.name = this.ownName ?? '';
    void this.inspector.update();
  }

  #onLoad(outline: Outline, options: TableOptions<Model>): void {
    // The user may have chosen or changed something in the meantime.
    const isCurrent = Object.entries(this.#options).every(
      ([field, value]) => options[field as keyof typeof options] === value,
    );
    const { definition, columns } = outline.table;
    // A definition that names no columns stands for the usual ones.
    const isBare = definition.columns.length + definition.groups.length === 0;
    const usual = isBare ? { columns: columns.map(({ name }) => name) } : {};
    if (isCurrent) this.#definition = { ...definition, ...usual };
    if (this.#colours.isOn) this.inspector.run(this.#colours.show(outline));
  }

  #toolbar(outline: Outline | undefined) {
    const { inspector } = this;
    const withTable = (work: (outline: Outline) => Promise<unknown> | undefined) => () =>
      inspector.run(outline && work(outline));
    const toggleEditor = () => {
      this.#isEditing = !this.#isEditing;
      void inspector.update();
    };
    const toggleFilters = () => {
      this.#wantsFilters = !this.showsFilters;
      if (this.#definition?.filters.length) this.change({ filters: [] });
      void inspector.update();
    };
    const search = (event: Event) =>
      this.change({ search: (event.target as HTMLInputElement).value });
    const isNarrowed = this.#elements !== undefined;
    return html`<div class="table-tools">
      ${this.#chooser()}
      <label class="search">
        ${icon('search')}
        <input
          type="search"
          aria-label=${text('table.search')}
          placeholder=${text('table.search-hint')}
          .value=${this.#options.search ?? ''}
          @change=${search}
          @search=${search}
        />
      </label>
      <div class="table-actions">
        ${button(text('table.of-selection'), () => inspector.run(this.#toggleSelection()), {
          pressed: isNarrowed,
          disabled: !isNarrowed && inspector.viewer.selection.length === 0,
        })}
        ${iconButton('edit', text('table.edit'), toggleEditor, { pressed: this.#isEditing })}
        ${iconButton('filter', text('table.filter'), toggleFilters, { pressed: this.showsFilters })}
        ${iconButton(
          'colour',
          text('table.colour'),
          withTable((shown) => this.#toggleColours(shown)),
          { pressed: this.#colours.isOn },
        )}
        ${iconButton(
          'isolate',
          text('table.isolate'),
          withTable((shown) => this.#isolate(shown)),
        )}
        ${iconButton(
          'copy',
          text('table.copy'),
          withTable(({ table }) => this.#copy(table)),
        )}
        ${(['xlsx', 'csv'] as const).map((format) =>
          button(
            text(`table.${format}`),
            withTable(({ table }) => this.#export(table, format)),
          ),
        )}
      </div>
    </div>`;
  }

  #chooser() {
    const all = [...presets, ...this.#ownTables];
    const option = (each: TablePreset | OwnTable) =>
      html`<option .selected=${live(each === this.#chosen)}>${labelOf(each)}</option>`;
    const choose = (event: Event) =>
      this.#choose(all[(event.target as HTMLSelectElement).selectedIndex] ?? 'classes');
    const own = html`<optgroup label=${text('table.own')}>
      ${this.#ownTables.map(option)}
    </optgroup>`;
    return html`<div class="field">
      <select aria-label=${text('table.which')} @change=${choose}>
        <optgroup label=${text('table.ready-made')}>${presets.map(option)}</optgroup>
        ${this.#ownTables.length > 0 ? own : nothing}
      </select>
    </div>`;
  }

  #status() {
    const loader = this.#loader;
    if (loader.progress !== undefined) {
      return html`<div class="table-status card">
        <progress
          aria-label=${text('table.working')}
          value=${loader.progress || nothing}
        ></progress>
        ${button(text('table.cancel'), () => loader.cancel())}
      </div>`;
    }
    if (loader.failure) {
      const { error } = loader.failure;
      const again = () => {
        loader.reset();
        void this.inspector.update();
      };
      const reason = isCancellation(error) ? text('table.cancelled') : errorText(error);
      return html`<div class="table-status">
        <p class="note" role="alert">${reason}</p>
        ${buttons(button(text('table.again'), again))}
      </div>`;
    }
    if (loader.outline?.lines.length !== 0) return nothing;
    return html`<div class="table-status" role="status">${note(text('table.empty'))}</div>`;
  }

  /** A selected storey or assembly stands for all that it holds. */
  async #toggleSelection(): Promise<void> {
    const expand = async ({ model, ids }: { model: Model; ids: number[] }) =>
      (await model.query('expand', { keys: ids })).map((id) => ({ model, id }));
    const selected = targetsOf(this.inspector.viewer.selection);
    this.#elements = this.#elements ? undefined : (await Promise.all(selected.map(expand))).flat();
    await this.inspector.update();
  }

  async #toggleColours(outline: Outline): Promise<void> {
    if (outline.depth === 0) return this.inspector.say(text('table.needs-group'));
    await this.#colours.show(this.#colours.isOn ? undefined : outline);
  }

  /** Isolates the rows that are selected or, if none is, all of them. */
  async #isolate({ elements }: Outline): Promise<void> {
    const { viewer } = this.inspector;
    const selected = new Map(
      targetsOf(viewer.selection).map(({ model, ids }) => [model, new Set(ids)]),
    );
    const chosen = elements.filter(({ model, id }) => selected.get(model)?.has(id));
    const rows = chosen.length > 0 ? chosen : elements;
    if (rows.length === 0) return;
    await Promise.all([viewer.isolate(targetsOf(rows), user), showIfRooms(viewer, rows)]);
  }

  async #export(table: Table<Model>, format: keyof typeof mediaTypes): Promise<void> {
    const bytes = await table.export(format, localCsvOptions());
    const file = new Blob([bytes], { type: mediaTypes[format] });
    download(file, table.models[0], `-${labelOf(this.#chosen)}.${format}`);
  }

  async #copy(table: Table<Model>): Promise<void> {
    const making = table.export('tsv', localCsvOptions());
    const written = making.then((bytes) => new TextDecoder().decode(bytes));
    const [, isCopied] = await Promise.all([written, copyToClipboard(written)]);
    this.inspector.say(text(isCopied ? 'table.copied' : 'table.not-copied'));
  }
}

function labelOf(table: TablePreset | OwnTable): string {
  return typeof table === 'string' ? text(`table.preset.${table}`) : table.name;
}
