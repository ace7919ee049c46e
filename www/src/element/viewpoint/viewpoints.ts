// Getting and setting the view as a BCF viewpoint. This loads on demand.
import type { BcfSnapshot, BcfViewpoint } from '../../analysis/types.js';
import { OrielError } from '../../errors.js';
import { message } from '../../messages/element.js';
import type { View } from '../../view/backend.js';
import type { Targets } from '../model.js';
import type { OpenModel } from '../open-model.js';
import type { Viewer } from '../saved-view/save.js';
import { mostPlanes } from '../sections.js';
import { type Box, centre, flatten, toBox, type Vec3 } from '../space.js';
import type { ViewerContext } from '../viewer-context.js';
import { cameraState, describeCamera, readSight, type Sight } from './camera.js';
import { countMissing, describeComponents, findElements, showComponents } from './components.js';
import { Markup } from './markup.js';
import type {
  GetViewpointOptions,
  SetViewpointOptions,
  ViewpointOptions,
  ViewpointResult,
} from './options.js';
import { planesOfBox, splitOffBox } from './planes.js';
import { along, dot, minus, ModelFrame } from './vectors.js';

/** The standard advises against larger snapshots. */
const longestSnapshotSide = 1500;
/** The camera turns about a point that is at least this far ahead of a perspective eye. */
const leastDepthMetres = 0.5;
/** The camera cuts away a share of the depth of that point, so a far one would hide what is near. */
const mostGuessedDepthMetres = 20;
/** More elements than this are all over the model, so their centre says nothing. */
const mostElementsForPlace = 20;

interface Host extends Viewer, EventTarget {
  bounds(targets?: Targets): Promise<Box | undefined>;
  screenshot(): Promise<Blob>;
}

/** The viewpoints of one viewer. @internal */
export class Viewpoints {
  #markup: Markup | undefined;
  /** Viewpoints are set one after another, so that two never mix. */
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly viewer: Host,
    private readonly context: ViewerContext<OpenModel>,
  ) {
    viewer.addEventListener('frame', () => this.#markup?.draw());
    viewer.addEventListener('change', () => {
      if (context.models.length === 0) this.#setMarkup(undefined);
    });
  }

  async get({ snapshot = true, ...options }: GetViewpointOptions): Promise<BcfViewpoint> {
    const { viewer, context } = this;
    await this.#lastTurn;
    // This waits for the changes that have been asked for.
    await viewer.bounds();
    const frame = this.#frame(options);
    const { state, orientation } = viewer.camera;
    const planes = [...viewer.sections.planes, ...planesOfBox(viewer.sections.box)];
    return {
      ...(state && describeCamera(state, { ...orientation, aspect: this.#aspect }, frame)),
      clipping_planes: planes.map(({ point, normal }) => ({
        location: frame.pointInModel(point),
        direction: frame.directionInModel(normal),
      })),
      ...this.#markup?.source,
      components: await describeComponents(viewer, context.models),
      ...(snapshot && { snapshot: await smallSnapshot(await viewer.screenshot()) }),
    };
  }

  set(viewpoint: BcfViewpoint, options: SetViewpointOptions): Promise<ViewpointResult> {
    const turn = this.#lastTurn.then(() => this.#show(viewpoint, options));
    this.#lastTurn = turn.catch(() => undefined);
    return turn;
  }

  async locate(viewpoint: BcfViewpoint, options: ViewpointOptions): Promise<Vec3 | undefined> {
    const sight = readSight(viewpoint, this.#frame(options));
    const { selection = [], coloring = [] } = viewpoint.components ?? {};
    const marked = selection.length > 0 ? selection : coloring.flatMap((each) => each.components);
    const few = marked.length <= mostElementsForPlace ? marked : [];
    const box = await this.viewer.bounds(await findElements(this.context.models, few));
    if (!sight) return box && centre(box);
    if (!box) return along(sight.eye, sight.direction, this.#depthOf(sight));
    // The author has aimed at the part of the elements that matters.
    const aimed = along(
      sight.eye,
      sight.direction,
      dot(minus(centre(box), sight.eye), sight.direction),
    );
    const within = (axis: 0 | 1 | 2) =>
      Math.min(Math.max(aimed[axis], box.min[axis]), box.max[axis]);
    return [within(0), within(1), within(2)];
  }

  async #show(viewpoint: BcfViewpoint, { model, animate, ...cause }: SetViewpointOptions) {
    const { viewer, context } = this;
    // All that can be wrong with it is found before anything changes.
    const frame = this.#frame({ model });
    const sight = readSight(viewpoint, frame);
    const { box, planes } = splitOffBox(
      (viewpoint.clipping_planes ?? []).map(({ location, direction }) => ({
        point: frame.pointInViewer(location),
        normal: frame.directionInViewer(direction),
      })),
    );
    const markup = await Markup.of(context, viewer.camera, viewpoint, frame);
    const components = viewpoint.components ?? {};
    const counts = await countMissing(context.models, components);

    await showComponents(viewer, context.models, components, cause);
    viewer.sections.setPlanes(planes.slice(0, mostPlanes), cause);
    viewer.sections.setBox(box, cause);
    if (sight) {
      viewer.camera.navigate('orbit', cause);
      viewer.camera.set(cameraState(sight, this.#aspect, this.#depthOf(sight)), {
        ...cause,
        animate,
      });
    }
    this.#setMarkup(markup);
    return { ...counts, planesLeftOut: Math.max(planes.length - mostPlanes, 0) };
  }

  /** BCF has no target. This is the depth of what is in the middle of the picture, or else of the models. */
  #depthOf(sight: Sight): number {
    const depthAt = (point: Vec3) => dot(minus(point, sight.eye), sight.direction);
    const seen = this.#firstSeen(sight);
    const all = toBox(this.#view.bounds());
    const guess = all ? depthAt(centre(all)) : 0;
    if ('height' in sight.span) return seen ? depthAt(seen) : guess;
    return Math.max(
      seen ? depthAt(seen) : Math.min(guess, mostGuessedDepthMetres),
      leastDepthMetres,
    );
  }

  #firstSeen({ eye, direction }: Sight): Vec3 | undefined {
    return this.#view.castRay(flatten(eye, direction))?.point;
  }

  #setMarkup(markup: Markup | undefined): void {
    this.#markup?.remove();
    this.#markup = markup;
    markup?.show();
  }

  #frame({ model = this.context.models[0] }: ViewpointOptions): ModelFrame {
    if (!model) throw new OrielError('invalid', message('viewpoint-needs-model'));
    return new ModelFrame(model.transform);
  }

  /** The view may be replaced when its back end fails, so it is never kept. */
  get #view(): View {
    const { view } = this.context;
    if (!view) throw new OrielError('invalid', message('viewpoint-needs-model'));
    return view;
  }

  get #aspect(): number {
    const { clientWidth, clientHeight } = this.context.container;
    return clientWidth > 0 && clientHeight > 0 ? clientWidth / clientHeight : 1;
  }
}

async function smallSnapshot(screenshot: Blob): Promise<BcfSnapshot> {
  const image = await createImageBitmap(screenshot);
  const scale = Math.min(longestSnapshotSide / Math.max(image.width, image.height), 1);
  const [width, height] = [Math.round(image.width * scale), Math.round(image.height * scale)];
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, width, height);
  image.close();
  return { snapshot_type: 'png', snapshot_data: canvas.toDataURL('image/png').split(',')[1] };
}
