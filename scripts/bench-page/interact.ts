// Runs in the browser: does to an open model what a user does, and times each step.
import type { Model, OrielViewer } from '../../www/src/oriel-viewer.js';

/** Milliseconds, by the name of what was done. */
export type Costs = Record<string, number>;

/** The elements with the lowest ids are those of the first copy, which every merged model has. */
const sampledElements = 800;
const repeats = 15;
/** The browser's clock is coarse, so quick calls are timed in batches. */
const callsPerBatch = 20;
const rowsPerPage = 50;
/** Most elements have such a name, so the matches grow with the model. */
const broadSearch = 'Name ~ a';

/** The time that the page has spent in animation frames, and those that are still asked for. */
const frames = { milliseconds: 0, pending: new Set<number>() };
const requestFrame = window.requestAnimationFrame.bind(window);
const cancelFrame = window.cancelAnimationFrame.bind(window);
window.requestAnimationFrame = (callback) => {
  const frame = requestFrame((now) => {
    frames.pending.delete(frame);
    const start = performance.now();
    callback(now);
    frames.milliseconds += performance.now() - start;
  });
  frames.pending.add(frame);
  return frame;
};
window.cancelAnimationFrame = (frame) => {
  frames.pending.delete(frame);
  cancelFrame(frame);
};

const nextFrame = () => new Promise(requestFrame);

async function rest(): Promise<void> {
  while (frames.pending.size > 0) await nextFrame();
}

async function elapsed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function medianOf(measure: (round: number) => Promise<number>): Promise<number> {
  const costs = [];
  for (let round = 0; round < repeats; round++) costs.push(await measure(round));
  return costs.sort((a, b) => a - b)[repeats >> 1] ?? NaN;
}

/** The time of one call. Each call gets another number. */
function perCall(call: (index: number) => unknown): Promise<number> {
  return medianOf(async (round) => {
    const batch = async () => {
      for (let index = 0; index < callsPerBatch; index++) await call(round * callsPerBatch + index);
    };
    return (await elapsed(batch)) / callsPerBatch;
  });
}

/** The time of a change, and the page's time in the frames up to the one that shows it. */
async function untilDrawn(viewer: OrielViewer, change: () => unknown): Promise<number> {
  const changing = await elapsed(change);
  const drawn = viewer.statistics?.frames;
  const before = frames.milliseconds;
  while (viewer.statistics?.frames === drawn) await nextFrame();
  return changing + frames.milliseconds - before;
}

/** Picks and snaps on elements all over the view. */
async function point(viewer: OrielViewer, suffix = ''): Promise<Costs> {
  await rest();
  const { left, top, width, height } = viewer.getBoundingClientRect();
  const hits: [number, number][] = [];
  for (let y = top; y < top + height; y += 7) {
    for (let x = left; x < left + width; x += 7) if (viewer.measure.pick(x, y)) hits.push([x, y]);
  }
  const at = (index: number) => {
    const hit = hits[Math.floor((index / (repeats * callsPerBatch)) * hits.length)];
    if (!hit) throw new Error('Nothing could be picked.');
    return hit;
  };
  return {
    [`Pick${suffix}`]: await perCall((index) => viewer.measure.pick(...at(index))),
    [`Snap${suffix}`]: await perCall((index) => viewer.measure.snap(...at(index))),
  };
}

async function select(viewer: OrielViewer, model: Model, ids: number[]): Promise<Costs> {
  const idAt = (index: number) => ids[(index * 37) % ids.length] ?? NaN;
  const selection = await medianOf(async (round) => {
    await rest();
    return untilDrawn(viewer, () => viewer.select({ model, id: idAt(round) }));
  });
  await viewer.select([]);
  await rest();
  const record = (index: number) => model.query('record', { key: idAt(index) });
  return {
    Selection: selection,
    'Details of an element': await perCall((index) => model.element(idAt(index))),
    'First raw record': await elapsed(() => record(0)),
    'Further raw record': await perCall(record),
  };
}

/** The panel asks for pages without the ids of all the matches, which a page has by default. */
async function search(model: Model): Promise<Costs> {
  const page = async (index: number, withoutIds: boolean) => {
    const offset = (index % callsPerBatch) * rowsPerPage;
    const request = { text: broadSearch, offset, limit: rowsPerPage, withoutIds };
    const { rows } = await model.query('search', request);
    if (rows.length < rowsPerPage) throw new Error('The search found too little.');
  };
  return {
    'First page of a search': await elapsed(() => page(0, false)),
    'Further page, with all ids': await perCall((index) => page(index, false)),
    'Further page, as the panel asks': await perCall((index) => page(index, true)),
  };
}

/** Asks for an element's details again and again, for as long as each slow query runs. */
async function askMeanwhile(viewer: OrielViewer, model: Model, ids: number[]): Promise<Costs> {
  const longestWait = async (query: Promise<unknown>) => {
    let isRunning = true;
    const running = query.finally(() => (isRunning = false));
    let longest = 0;
    const id = ids[0] ?? NaN;
    while (isRunning) longest = Math.max(longest, await elapsed(() => model.element(id)));
    await running;
    return longest;
  };
  const found = await model.query('search', { text: broadSearch, limit: 0 });
  const keys = found.ids.slice(0, found.ids.length / 10);
  return {
    'Longest wait for details during a search': await longestWait(
      viewer.search('IsExternal = true'),
    ),
    'The same while a tree is built': await longestWait(model.query('treeRows', { by: 'type' })),
    'The same while a tenth of the matches are summed up': await longestWait(
      model.query('selection', { keys }),
    ),
  };
}

/** A level plane cuts every copy. A box around the first copy cuts only that one. */
async function dragSections(viewer: OrielViewer, model: Model, ids: number[]): Promise<Costs> {
  const { sections } = viewer;
  const box = await viewer.bounds({ model, ids, exact: true });
  if (!box) throw new Error('The elements have no bounds.');
  const height = box.max[2] - box.min[2];
  const middle = box.min[2] + height / 2;
  const drag = async (handle: number) => {
    await rest();
    return medianOf(() => untilDrawn(viewer, () => sections.move(handle, -height / 100)));
  };
  const topFace = 11;
  sections.setBox({ min: box.min, max: [box.max[0], box.max[1], middle] });
  const costs: Costs = { 'Step of a section box': await drag(topFace) };
  sections.clear();
  const cut = () => sections.setPlanes([{ point: [0, 0, middle], normal: [0, 0, 1] }]);
  cut();
  costs['Step of a section plane'] = await drag(0);
  const before = frames.milliseconds;
  await rest();
  costs['All frames after its last step'] = frames.milliseconds - before;
  cut();
  await viewer.fit();
  costs['Step of a section plane, whole model in view'] = await drag(0);
  return costs;
}

export async function interact(viewer: OrielViewer): Promise<{ elements: number; costs: Costs }> {
  const [model] = viewer.models;
  if (!model) throw new Error('No model is open.');
  const all = model.elementIds.sort((a, b) => a - b);
  const ids = all.slice(0, sampledElements);
  const costs: Costs = { 'First pick': await elapsed(() => viewer.measure.pick(320, 200)) };
  Object.assign(costs, await point(viewer, ', whole model in view'));
  await viewer.fit({ model, ids, exact: true });
  Object.assign(costs, await point(viewer));
  Object.assign(costs, await select(viewer, model, ids));
  Object.assign(costs, await search(model));
  Object.assign(costs, await askMeanwhile(viewer, model, ids));
  Object.assign(costs, await dragSections(viewer, model, ids));
  return { elements: all.length, costs };
}
