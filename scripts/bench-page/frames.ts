// Runs in the browser: times the same frames in Oriel and in three.js.
import { median } from '../bench/figures.js';
import { finished } from './gpu.js';
import { type Backend, BenchPage } from './page.js';
import { threeJs } from './three.js';

/** Medians over the frames. */
export interface Lap {
  frameMs: number;
  triangles: number;
}

export interface Result {
  oriel: Record<Backend, Lap>;
  three: Record<Backend, Lap>;
}

/** Eye, target, and the vertical field of view in degrees. */
export type Pose = number[];

/** Starts to draw a frame. */
export type Runner = (pose: Pose) => { canvas: HTMLCanvasElement; triangles: number };

const size = { x: 1280, y: 720 };
const warmUps = 3;

type Runners = Record<Backend, Runner>;

/** From outside, the camera circles the model. From inside, it stands in the middle and turns. */
export async function race(
  url: string,
  frames: number,
): Promise<Record<'outside' | 'inside', Result>> {
  const pages = { webgpu: await prepare('webgpu', url), webgl: await prepare('webgl', url) };
  const { view } = pages.webgl;
  const turns = Array.from(
    { length: warmUps + frames },
    (_, index) => (2 * Math.PI * index) / frames + 0.4,
  );
  const outside = turns.map((turn) => {
    view.lookFrom(Math.sin(turn), -Math.cos(turn), 0.5, false);
    return [...view.camera()];
  });
  const [firstPose = []] = outside;
  const [x = 0, y = 0, z = 0, ...lens] = firstPose.slice(3);
  const inside = turns.map((turn) => [x, y, z, x + Math.sin(turn), y + Math.cos(turn), z, ...lens]);
  const ours = { webgpu: oriel(pages.webgpu), webgl: oriel(pages.webgl) };
  const theirs = await threeJs(url, firstPose, size);
  return {
    outside: await timePoses(outside, ours, theirs),
    inside: await timePoses(inside, ours, theirs),
  };
}

/** The runners take turns at each pose, so that a busy machine slows them alike. */
async function timePoses(poses: Pose[], ours: Runners, theirs: Runners): Promise<Result> {
  const laps = new Map(
    [ours.webgpu, theirs.webgpu, ours.webgl, theirs.webgl].map((runner) => [runner, [] as Lap[]]),
  );
  for (const pose of poses) {
    for (const [runner, own] of laps) own.push(await timed(runner, pose));
  }
  const usual = (runner: Runner): Lap => {
    const middle = (key: keyof Lap) =>
      median(
        laps
          .get(runner)
          ?.slice(warmUps)
          .map((lap) => lap[key]) ?? [],
      );
    return { frameMs: middle('frameMs'), triangles: middle('triangles') };
  };
  const both = ({ webgpu, webgl }: Runners) => ({ webgpu: usual(webgpu), webgl: usual(webgl) });
  return { oriel: both(ours), three: both(theirs) };
}

async function timed(runner: Runner, pose: Pose): Promise<Lap> {
  await new Promise(requestAnimationFrame);
  const start = performance.now();
  const { canvas, triangles } = runner(pose);
  await finished(canvas);
  return { frameMs: performance.now() - start, triangles };
}

async function prepare(backend: Backend, url: string): Promise<BenchPage> {
  const page = await BenchPage.open(backend);
  await page.load(url);
  const { view } = page;
  view.resize(size.x, size.y, 1);
  view.setRoleVisible('annotation', false);
  for (const effect of ['edges', 'occlusion', 'shadows', 'tone-mapping', 'transparency'] as const)
    view.setEffect(effect, false);
  return page;
}

function oriel({ view, canvas }: BenchPage): Runner {
  return (pose) => {
    view.setCamera(Float64Array.from(pose), false);
    view.drawNow();
    return { canvas, triangles: view.statistics().triangles };
  };
}
