// Choosing a table's columns and groups, and keeping it.
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/table.js';
import type { Model, Table, TableDefinition } from '../../api.js';
import { breakable, button, buttons, group, iconButton, note, toggle } from '../controls.js';
import { icon } from '../icons.js';
import { Answer, type Inspector } from '../inspector.js';
import { columnLabel } from './labels.js';

/** No more columns than this are offered at once. */
const mostOffered = 60;

/** What the editor asks of its panel. */
export interface EditorOwner {
  /** The name of the user's own table that is chosen, if one is. */
  readonly ownName: string | undefined;
  change(fields: Partial<TableDefinition>): void;
  keep(name: string): void;
  deleteOwn(): void;
  share(name: string): void;
  openFile(file: File): Promise<void>;
}

export class Editor {
  /** The name that is being typed. */
  name = '';
  #wanted = '';
  #isAdding = false;
  readonly #names: Answer<string[]>;

  constructor(
    private readonly inspector: Inspector,
    private readonly owner: EditorOwner,
  ) {
    this.#names = new Answer(inspector);
  }

  render(definition: TableDefinition, table: Table<Model>) {
    const { owner } = this;
    const { groups, classes, byMaterial, differences } = definition;
    const onlyClasses = [
      note(text('table.only-classes', { classes })),
      buttons(button(text('table.all-classes'), () => owner.change({ classes: [] }))),
    ];
    return html`<div class="editor">
      ${groups.length > 0 ? group(text('table.groups'), this.#list(definition, 'groups')) : nothing}
      ${group(text('table.columns'), this.#list(definition, 'columns'), this.#adder(definition, table))}
      <div class="group">
        ${toggle(text('table.by-material'), byMaterial, (byMaterial) => owner.change({ byMaterial }))}
        ${toggle(text('table.differences'), differences, (differences) => owner.change({ differences }))}
        ${classes.length > 0 ? onlyClasses : nothing}
      </div>
      ${this.#keeping()}
    </div>`;
  }

  #list(definition: TableDefinition, kind: 'groups' | 'columns') {
    const names = definition[kind];
    const otherKind = kind === 'groups' ? 'columns' : 'groups';
    const change = (fields: Partial<TableDefinition>) => this.owner.change(fields);
    const line = (name: string, index: number) => {
      const column = columnLabel(name);
      const rest = names.filter((other) => other !== name);
      const moveUp = () => change({ [kind]: rest.toSpliced(index - 1, 0, name) });
      const swap = () => change({ [kind]: rest, [otherKind]: [...definition[otherKind], name] });
      const remove = () =>
        change({
          [kind]: rest,
          sort: definition.sort.filter((sort) => sort.column !== name),
          filters: definition.filters.filter((filter) => filter.column !== name),
        });
      const swapLabel = text(kind === 'groups' ? 'table.ungroup' : 'table.group-by', { column });
      const isLast = rest.length + definition[otherKind].length === 0;
      return html`<div class="line">
        <span>${breakable(column)}</span>
        ${index > 0 ? iconButton('up', text('table.move-up', { column }), moveUp) : nothing}
        ${iconButton('tree', swapLabel, swap, { pressed: kind === 'groups' })}
        ${isLast ? nothing : iconButton('close', text('table.remove', { column }), remove)}
      </div>`;
    };
    return repeat(new Set(names), (name) => name, line);
  }

  #adder(definition: TableDefinition, table: Table<Model>) {
    const { inspector } = this;
    const type = (event: Event) => {
      this.#wanted = (event.target as HTMLInputElement).value;
      this.#isAdding = true;
      void inspector.update();
    };
    const offers = () =>
      this.#names.render(
        [inspector.viewer.models],
        () => table.columnNames(),
        (names) => this.#offers(definition, names),
      );
    return html`<label class="search">
        ${icon('add')}
        <input
          type="search"
          aria-label=${text('table.add')}
          placeholder=${text('table.add')}
          .value=${live(this.#wanted)}
          @input=${type}
          @focus=${type}
        />
      </label>
      ${this.#isAdding ? offers() : nothing}`;
  }

  #offers({ columns, groups }: TableDefinition, names: string[]) {
    const words = this.#wanted.toLowerCase().split(/\s+/);
    const fitting = names.filter((name) => {
      const both = `${name} ${columnLabel(name)}`.toLowerCase();
      const isNew = !columns.includes(name) && !groups.includes(name);
      return isNew && words.every((word) => both.includes(word));
    });
    const add = (name: string) => {
      this.#wanted = '';
      this.#isAdding = false;
      this.owner.change({ columns: [...columns, name] });
    };
    const offer = (name: string) =>
      html`<li>
        <button @click=${() => add(name)}><span>${breakable(columnLabel(name))}</span></button>
      </li>`;
    const count = fitting.length - mostOffered;
    return html`<ul class="rows offers" aria-label=${text('table.add')}>
        ${fitting.slice(0, mostOffered).map(offer)}
      </ul>
      ${count > 0 ? note(text('table.more-columns', { count })) : nothing}`;
  }

  #keeping() {
    const { inspector, owner } = this;
    const name = this.name.trim();
    const type = (event: Event) => {
      this.name = (event.target as HTMLInputElement).value;
      void inspector.update();
    };
    const chooseFile = () => {
      const input = Object.assign(document.createElement('input'), {
        type: 'file',
        accept: '.json',
      });
      input.onchange = () => inspector.run(input.files?.[0] && owner.openFile(input.files[0]));
      input.click();
    };
    return group(
      text('table.keep'),
      html`<input
        type="text"
        aria-label=${text('table.name')}
        placeholder=${text('table.name')}
        .value=${live(this.name)}
        @input=${type}
      />`,
      buttons(
        button(text('table.save'), () => owner.keep(name), { disabled: !name }),
        button(text('table.share-file'), () => owner.share(name), { disabled: !name }),
        button(text('table.open-file'), chooseFile),
        owner.ownName === undefined
          ? nothing
          : button(text('table.delete'), () => owner.deleteOwn()),
      ),
    );
  }
}
