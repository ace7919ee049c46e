// A saved view as a link, and the reading of either form. This loads on demand.
import { fromBase64 } from '../../base64.js';
import { OrielError } from '../../errors.js';
import { message } from '../../messages/element.js';
import { mostPlanes } from '../sections.js';
import type { GuidSet, SavedGuids, SavedView } from './save.js';

const linkPattern = /(?:^|[#&])view=(\d+)\.([\w-]*)/;
const measurementKinds = [
  'distance',
  'gap',
  'edge',
  'radius',
  'angle',
  'area',
  'face',
  'point',
  'illuminance',
];
const mostLinkBytes = 50e6;

/** @internal */
export async function toLink(view: SavedView): Promise<string> {
  const packed = new Blob([JSON.stringify(view)])
    .stream()
    .pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const url = new URL(location.href);
  url.hash = `view=${view.version}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
  return url.href;
}

/** @internal */
export async function readView(saved: SavedView | string): Promise<SavedView> {
  const version = typeof saved === 'string' ? Number(linkPattern.exec(saved)?.[1]) : saved?.version;
  if (version > 1) throw new OrielError('invalid', message('view-too-new'));
  const view = typeof saved === 'string' ? await fromLink(saved).catch(() => undefined) : saved;
  if (!isWhole(view)) throw new OrielError('invalid', message('view-damaged'));
  return view;
}

async function fromLink(link: string): Promise<SavedView> {
  const base64 = (linkPattern.exec(link)?.[2] ?? '').replaceAll('-', '+').replaceAll('_', '/');
  const bytes = fromBase64(base64);
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      size += chunk.length;
      if (size > mostLinkBytes) out.error();
      else out.enqueue(chunk);
    },
  });
  const text = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(limit);
  return (await new Response(text).json()) as SavedView;
}

/** Whether a view can be restored. This is asked first, so that a damaged view changes nothing. */
function isWhole(view: SavedView | undefined): view is SavedView {
  const ids = (list: number[]) => list.every((id) => Number.isInteger(id) && id >= 0);
  try {
    const { version, camera, navigation, planes, box, settings, models } = view as SavedView;
    const { measurements = [], storeyGap = 0, sun } = view as SavedView;
    const points = [
      ...measurements.flatMap(({ points, face }) => [...points, ...(face?.outline ?? [])]),
      ...models.flatMap(({ offset }) =>
        offset ? [offset.translation, [offset.rotation, 0, 0]] : [],
      ),
      ...(camera ? [camera.eye, camera.target] : []),
      ...(box ? [box.min, box.max] : []),
      ...planes.flatMap(({ point, normal }) => [point, normal]),
    ];
    return (
      version === 1 &&
      ['orbit', 'pan', 'walk'].includes(navigation) &&
      (!camera ||
        (camera.fieldOfView > 0 && ['perspective', 'orthographic'].includes(camera.projection))) &&
      points.every((point) => point.length === 3 && point.every(Number.isFinite)) &&
      planes.length <= mostPlanes &&
      settings.exposure > 0 &&
      Number.isFinite(storeyGap) &&
      (!sun ||
        (Number.isFinite(Date.parse(sun.time)) &&
          Math.abs(sun.latitude) <= 90 &&
          Math.abs(sun.longitude) <= 360)) &&
      measurements.every(
        ({ kind, points }) => measurementKinds.includes(kind) && points.length > 0,
      ) &&
      models.every(({ guids }) => !guids || areWhole(guids)) &&
      models.every(
        ({ selected, hidden, xrayed, hiddenLayers, colours }) =>
          [selected, hidden, xrayed, hiddenLayers, ...Object.values(colours)].every(ids) &&
          Object.keys(colours).every((colour) => CSS.supports('color', colour)),
      )
    );
  } catch {
    return false;
  }
}

function areWhole({
  selected,
  selectedAlone,
  hidden,
  xrayed,
  colours,
  hiddenLayers,
}: SavedGuids): boolean {
  const lists = [
    selected,
    selectedAlone,
    listOf(hidden),
    listOf(xrayed),
    hiddenLayers,
    ...Object.values(colours),
  ];
  return (
    lists.every((list) => list.every((each) => typeof each === 'string')) &&
    Object.keys(colours).every((colour) => CSS.supports('color', colour))
  );
}

/** @internal */
export function listOf(set: GuidSet): string[] {
  return 'only' in set ? set.only : set.allBut;
}
