// The part of the Plans panel that saves a drawing as a file.
import { nothing } from 'lit/html.js';
import { text } from '../../messages/drawing.js';
import type { Drawing, DrawingOptions, DrawingSide, Model, Paper } from '../../api.js';
import { button, buttons, dropDown, group, labelled, note, toggle } from '../controls.js';
import { Job } from '../coordination/job.js';
import { download, type Inspector } from '../inspector.js';
import { formatCount } from '../numbers.js';
import { noticeList } from './notices.js';

const sides = ['north', 'east', 'south', 'west', 'top'] as const satisfies DrawingSide[];
const metricScales = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
/** An inch, a half, a quarter, an eighth and a sixteenth to the foot. */
const imperialScales = [12, 24, 48, 96, 192];
const papers = (): Record<Paper, string> => ({
  ...labelled(['A4', 'A3', 'A2', 'A1', 'A0'] as const, (name) => name),
  Letter: text('drawing.paper.letter'),
  Tabloid: text('drawing.paper.tabloid'),
  ArchC: text('drawing.paper.arch', { size: 'C' }),
  ArchD: text('drawing.paper.arch', { size: 'D' }),
  ArchE: text('drawing.paper.arch', { size: 'E' }),
});
const mediaTypes = { pdf: 'application/pdf', svg: 'image/svg+xml', dxf: 'image/vnd.dxf' };
const automatic = 'automatic';

type Format = keyof typeof mediaTypes;
type Options = DrawingOptions<Model>;

/** What the rest of the panel knows. */
export interface PrintContext {
  /** The plan in view. */
  plan: Options | undefined;
  /** The plans of all storeys, if there are any. */
  allPlans: Options | undefined;
  isOnMap: boolean;
}

export class Print {
  readonly #job: Job;
  #view = '';
  #scale: string = automatic;
  #paper: Paper | typeof automatic = automatic;
  #onMap = false;
  #wholeSite = false;
  #saved: Drawing<Model> | undefined;

  constructor(private readonly inspector: Inspector) {
    this.#job = new Job(inspector);
  }

  get scale(): number | undefined {
    return this.#scale === automatic ? undefined : Number(this.#scale);
  }

  get wholeSite(): boolean {
    return this.#wholeSite;
  }

  render(context: PrintContext) {
    const views = this.#views(context);
    const chosen = views.find(({ key }) => key === this.#view) ?? views[0];
    const set =
      <Value>(store: (value: Value) => unknown) =>
      (value: Value) => {
        store(value);
        this.#saved = undefined;
        void this.inspector.update();
      };
    const save = (format: Format) =>
      button(
        text(`drawing.format.${format}`),
        () => chosen && this.#save(chosen.options, format, context),
        {
          primary: format === 'pdf',
          disabled: format !== 'pdf' && chosen?.options.allPlans === true,
        },
      );
    const scales = [...metricScales, ...(this.inspector.units === 'metric' ? [] : imperialScales)];
    return group(
      text('drawing.save'),
      dropDown(
        text('drawing.view'),
        new Map(views.map(({ key, label }) => [key, label])),
        chosen?.key ?? '',
        set((key) => (this.#view = key)),
      ),
      dropDown(
        text('drawing.scale'),
        new Map([
          [automatic, text('drawing.automatic')],
          ...scales.map((scale) => [String(scale), `1:${formatCount(scale)}`] as const),
        ]),
        this.#scale,
        set((scale) => (this.#scale = scale)),
      ),
      dropDown(
        text('drawing.paper'),
        { [automatic]: text('drawing.automatic'), ...papers() },
        this.#paper,
        set((paper) => (this.#paper = paper)),
      ),
      toggle(
        text('drawing.whole-site'),
        this.#wholeSite,
        set((on) => (this.#wholeSite = on)),
      ),
      context.isOnMap
        ? toggle(
            text('drawing.on-map'),
            this.#onMap,
            set((on) => (this.#onMap = on)),
          )
        : nothing,
      this.#job.render(buttons(save('pdf'), save('svg'), save('dxf'))),
      this.#outcome(),
    );
  }

  #views({ plan, allPlans }: PrintContext): { key: string; label: string; options: Options }[] {
    const { planes } = this.inspector.viewer.sections;
    const titled = (key: string, label: string, options: Options) => ({
      key,
      label,
      options: { ...options, title: label },
    });
    const sections = (plan ? [] : planes).map((section, index) =>
      titled(`section-${index}`, text('drawing.section', { number: index + 1 }), { section }),
    );
    return [
      ...(plan ? [{ key: 'plan', label: text('drawing.this-plan'), options: plan }] : []),
      ...sections,
      ...(allPlans ? [{ key: 'all', label: text('drawing.all-plans'), options: allPlans }] : []),
      ...sides.map((elevation) => titled(elevation, text(`drawing.${elevation}`), { elevation })),
    ];
  }

  #outcome() {
    const { models, sheets = [] } = this.#saved ?? {};
    const [sheet] = sheets;
    if (!sheet || !models?.every((each) => this.inspector.viewer.models.includes(each)))
      return note(text('drawing.save-hint'));
    const paper = sheet.paper ?? `${formatCount(sheet.width)} × ${formatCount(sheet.height)} mm`;
    return [
      note(text('drawing.saved', { scale: sheet.scale, paper })),
      noticeList(this.inspector, sheets),
    ];
  }

  #save(view: Options, format: Format, { isOnMap }: PrintContext): void {
    const { viewer, units } = this.inspector;
    const paper = this.#paper === automatic ? undefined : this.#paper;
    const options = { ...view, units, paper, scale: this.scale, wholeSite: this.#wholeSite };
    const coordinates = isOnMap && this.#onMap ? 'map' : 'model';
    this.#job.start(
      text('drawing.drawing'),
      async (work) => {
        const drawing = await viewer.drawing({ ...options, ...work });
        const bytes = await (format === 'dxf' ? drawing.dxf({ coordinates }) : drawing[format]());
        return { drawing, bytes };
      },
      ({ drawing, bytes }) => {
        this.#saved = drawing;
        const name = view.allPlans ? text('drawing.all-plans') : drawing.sheets[0]?.title;
        const blob = new Blob([bytes], { type: mediaTypes[format] });
        download(blob, drawing.models[0], ` - ${name}.${format}`);
      },
    );
  }
}
