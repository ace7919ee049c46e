// The clashes of one check, in groups, to look at, to tick off and to pass on.
import { live } from 'lit/directives/live.js';
import { html, nothing } from 'lit/html.js';
import { text } from '../../messages/clash.js';
import type { Clash, Clashes, ClashGroup, ClashGrouping, Model } from '../../api.js';
import { button, buttons, choice, labelled, note } from '../controls.js';
import type { Figures } from '../coordination/figures.js';
import { Job } from '../coordination/job.js';
import { Folds, moreButton, nameOf, pageLength, watchPlaces } from '../coordination/parts.js';
import { Answer, download, goTo, type Inspector } from '../inspector.js';
import { formatCount, localCsvOptions } from '../numbers.js';
import { colours, Spotlight } from './spotlight.js';
import { Ticks } from './ticks.js';

const groupings = ['element', 'classes', 'storey'] as const;

/** The first groups are open from the start, as long as they have no more rows than this together. */
const rowsAtFirstSight = 20;

interface Grouped {
  by: ClashGrouping;
  groups: ClashGroup[];
}

export class Results {
  /** Whether its models are still open, and have not been moved. */
  readonly isCurrent: () => boolean;
  readonly spotlight: Spotlight;
  /** Makes BCF topics, each of which has a picture. */
  readonly job: Job;
  #by: ClashGrouping = 'element';
  #groupsShown = pageLength;
  readonly #ticks = new Ticks();
  readonly #folds: Folds;
  readonly #groups: Answer<Grouped>;
  /** The rows of each group, by its key. */
  readonly #rows = new Map<string, Answer<Clash<Model>[]>>();

  constructor(
    private readonly inspector: Inspector,
    private readonly clashes: Clashes<Model>,
    private readonly figures: Figures,
  ) {
    this.isCurrent = watchPlaces(inspector, clashes.models);
    this.spotlight = new Spotlight(inspector);
    this.job = new Job(inspector);
    this.#folds = new Folds(inspector);
    this.#groups = new Answer(inspector);
  }

  /** `clear` ends the check. */
  render(clear: () => void) {
    const { count, elementCounts } = this.clashes;
    const [a, b] = elementCounts;
    const doneCount = this.#doneKeys().length;
    const about = [text('clash.checked', { a, b })];
    if (doneCount > 0) about.push(text('clash.done', { count: doneCount }));
    return html`<div class="group">
        <div class="line">
          <span role="status"
            ><b>${count > 0 ? text('clash.found', { count }) : text('clash.none')}</b>
            <small>${about.join(' · ')}</small></span
          >
          ${button(text('clash.clear'), clear)}
        </div>
        ${a === 0 || b === 0 ? note(text('clash.empty-set')) : nothing}
        ${count > 0 ? this.#groupChooser() : nothing}
      </div>
      ${count > 0 ? this.#list() : nothing} ${this.#incomplete()}
      ${count > 0 ? this.#exports() : nothing}`;
  }

  #groupChooser() {
    const options = labelled(groupings, (by) => text(`clash.by.${by}`));
    return choice(text('clash.group-by'), options, this.#by, (by) => {
      this.#by = by;
      this.#groupsShown = pageLength;
      void this.inspector.update();
    });
  }

  #list() {
    const extend = () => {
      this.#groupsShown += pageLength;
      void this.inspector.update();
    };
    return this.#groups.render(
      [this.#by],
      () => this.#askForGroups(this.#by),
      ({ by, groups }) => [
        groups
          .slice(0, this.#groupsShown)
          .map((group, index) => this.#group(`${by} ${index}`, group)),
        groups.length > this.#groupsShown
          ? html`<div class="group">${moreButton(extend)}</div>`
          : nothing,
      ],
    );
  }

  async #askForGroups(by: ClashGrouping): Promise<Grouped> {
    const groups = await this.clashes.groups(by);
    let rowCount = 0;
    for (const [index, { indices }] of groups.entries()) {
      rowCount += indices.length;
      if (index > 0 && rowCount > rowsAtFirstSight) break;
      this.#folds.open(`${by} ${index}`);
    }
    return { by, groups };
  }

  #group(key: string, { name, indices, keys }: ClashGroup) {
    const count = keys.length;
    const left = keys.filter((each) => !this.#ticks.has(each)).length;
    const aside = left < count ? text('clash.left-of', { left, all: count }) : formatCount(count);
    const tickAll = button(text(left > 0 ? 'clash.tick-group' : 'clash.untick-group'), () =>
      this.#tick(keys, left > 0),
    );
    const title = name || text('clash.no-storey');
    return this.#folds.render({ key, title, aside, count }, (length) => {
      const answer = this.#rows.get(key) ?? new Answer<Clash<Model>[]>(this.inspector);
      this.#rows.set(key, answer);
      return answer.render(
        [length],
        () => this.clashes.list(indices.slice(0, length)),
        (rows) =>
          html`<ul class="rows">
              ${rows.map((clash) => this.#row(clash))}
            </ul>
            ${count > 1 ? buttons(tickAll) : nothing}`,
      );
    });
  }

  #row(clash: Clash<Model>) {
    const { inspector, spotlight } = this;
    const isShown = spotlight.index === clash.index;
    const isDone = this.#ticks.has(clash.key);
    const verdict = this.#verdict(clash);
    const frame = this.clashes.models[0] as Model;
    const choose = () =>
      isShown ? spotlight.clear() : inspector.run(spotlight.show(clash, frame, verdict));
    const element = (side: 'a' | 'b') =>
      html`<span class="party" title=${clash[side].class}
        ><i .style=${`background: ${colours[side]}`}></i>${nameOf(clash[side])}</span
      >`;
    return html`<li class="pair ${isDone ? 'done' : ''}">
      <button aria-pressed=${isShown} @click=${choose}>
        <span>${element('a')} ${element('b')} <small>${verdict}</small></span>
      </button>
      <label class="tick">
        <input
          type="checkbox"
          aria-label=${text('clash.tick', { a: nameOf(clash.a), b: nameOf(clash.b) })}
          .checked=${live(isDone)}
          @change=${() => this.#tick([clash.key], !isDone)}
        />
      </label>
      ${isShown && !this.job.isRunning ? buttons(button(text('clash.make-topic'), () => this.#makeTopics([clash.index]))) : nothing}
    </li>`;
  }

  #verdict(clash: Clash<Model>): string {
    const { kind, inside, doubt, depth = 0, distance = 0 } = clash;
    if (doubt) return text(`clash.doubt.${doubt}`);
    if (inside) return text('clash.inside', { name: nameOf(clash[inside]) });
    if (kind === 'duplicate') return text('clash.duplicate');
    if (kind === 'clearance')
      return text('clash.clearance-of', { distance: this.figures.gap(distance) });
    return text('clash.overlap', { depth: this.figures.gap(depth) });
  }

  #tick(keys: string[], isTicked: boolean): void {
    this.#ticks.set(keys, isTicked);
    void this.inspector.update();
  }

  #doneKeys(): string[] {
    const groups = this.#groups.value?.groups ?? [];
    return groups.flatMap(({ keys }) => keys.filter((key) => this.#ticks.has(key)));
  }

  /** The positions of the clashes that are not ticked off, the deepest first. */
  #indicesLeft(): number[] {
    const left = (this.#groups.value?.groups ?? []).flatMap(({ indices, keys }) =>
      indices.filter((_, position) => !this.#ticks.has(keys[position] ?? '')),
    );
    return left.sort((first, second) => first - second);
  }

  #incomplete() {
    const { inspector } = this;
    const { incomplete } = this.clashes;
    const count = incomplete.length;
    if (count === 0) return nothing;
    const section = {
      key: 'incomplete',
      title: text('clash.incomplete'),
      aside: formatCount(count),
      count,
    };
    return this.#folds.render(
      section,
      (length) =>
        html`${note(text('clash.incomplete.hint'))}
          <ul class="rows">
            ${incomplete.slice(0, length).map(
              (element) =>
                html`<li>
                  <button
                    @click=${() => inspector.run(goTo(inspector, element.model, [element.id]))}
                  >
                    <span>${nameOf(element)}<small>${element.class}</small></span>
                  </button>
                </li>`,
            )}
          </ul>`,
    );
  }

  #exports() {
    const { inspector, clashes } = this;
    const save = (bytes: BlobPart, type: string, suffix: string) =>
      download(new Blob([bytes], { type }), clashes.models[0], suffix);
    const saveCsv = async () =>
      save(
        await clashes.csv({ done: this.#doneKeys(), ...localCsvOptions() }),
        'text/csv',
        '-clashes.csv',
      );
    const saveBcf = () =>
      this.#bcf(this.#indicesLeft(), (bytes) => save(bytes, 'application/zip', '-clashes.bcf'));
    const disabled = !this.#groups.value || this.#doneKeys().length === clashes.count;
    const actions = buttons(
      button(text('clash.make-topics'), () => this.#makeTopics(this.#indicesLeft()), { disabled }),
      button(text('clash.export-bcf'), saveBcf, { disabled }),
      button(text('clash.export-csv'), () => inspector.run(saveCsv())),
    );
    return html`<div class="group exports">
      ${this.job.render([actions, note(text('clash.export-hint'))])}
    </div>`;
  }

  /** Opens clashes in the panel of topics, which has viewpoints of its own to show them. */
  #makeTopics(indices: number[]): void {
    this.#bcf(indices, (bytes) => {
      this.spotlight.clear();
      return this.inspector.openFile(new File([bytes], 'clashes.bcf'));
    });
  }

  #bcf(indices: number[], take: (bytes: Uint8Array<ArrayBuffer>) => unknown): void {
    this.job.start(
      text('clash.making-topics'),
      (work) => this.clashes.bcf({ indices, ...work }),
      take,
    );
  }
}
