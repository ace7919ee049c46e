// Runs in the browser: times the same frames in Oriel and in three.js.
import * as three from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { readMeshes } from '../../www/src/headless/meshes.js';
import type { SearchResult } from '../../www/src/model-data.js';
import { median } from '../bench/figures.js';
import { finished } from './gpu.js';
import { type Backend, openEngine, Stage } from './page.js';

export interface Lap {
  /** The median. */
  frameMs: number;
  drawCalls: number;
  triangles: number;
}

/** Eye, target, and the vertical field of view in degrees. */
type Pose = number[];

interface Runner {
  draw(pose: Pose): HTMLCanvasElement;
  counts(): Omit<Lap, 'frameMs'>;
}

const [width, height] = [1280, 720];
const warmUps = 3;

/** The runners take turns at each pose of a circle around the model, so that a busy machine slows them alike. */
export async function race(url: string, frames: number): Promise<Record<Backend | 'three', Lap>> {
  const [webgpu, webgl] = [await prepare('webgpu', url), await prepare('webgl', url)];
  const poses = Array.from({ length: warmUps + frames }, (_, index) => {
    const turn = (2 * Math.PI * index) / frames + 0.4;
    webgl.view.lookFrom(Math.sin(turn), -Math.cos(turn), 0.5, false);
    return [...webgl.view.camera()];
  });
  const runners = [oriel(webgpu), oriel(webgl), await threeJs(url, poses[0] ?? [])] as const;
  const times = runners.map((): number[] => []);
  for (const pose of poses) {
    for (const [index, runner] of runners.entries()) {
      await new Promise(requestAnimationFrame);
      times[index]?.push(await timed(runner, pose));
    }
  }
  const lap = (index: 0 | 1 | 2) => ({
    frameMs: median(times[index]?.slice(warmUps) ?? []),
    ...runners[index].counts(),
  });
  return { webgpu: lap(0), webgl: lap(1), three: lap(2) };
}

async function timed(runner: Runner, pose: Pose): Promise<number> {
  const start = performance.now();
  await finished(runner.draw(pose));
  return performance.now() - start;
}

async function prepare(backend: Backend, url: string): Promise<Stage> {
  const stage = await Stage.open(backend);
  await stage.load(url);
  const { view } = stage;
  view.resize(width, height, 1);
  view.setRoleVisible('annotation', false);
  for (const effect of ['edges', 'occlusion', 'shadows', 'tone-mapping', 'transparency'] as const)
    view.setEffect(effect, false);
  return stage;
}

function oriel({ view, canvas }: Stage): Runner {
  return {
    draw(pose) {
      view.setCamera(Float64Array.from(pose), false);
      view.drawNow();
      return canvas;
    },
    counts: () => view.statistics(),
  };
}

/** With its cheapest lit material, and antialiased as Oriel is. */
async function threeJs(url: string, firstPose: Pose): Promise<Runner> {
  const origin = new three.Vector3().fromArray(firstPose, 3);
  const scene = new three.Scene().add(new three.HemisphereLight(0xffffff, 0x808080, 2), new three.DirectionalLight());
  scene.background = new three.Color(0xf2f3f5);
  for (const { color, geometries } of await byColour(url, origin)) {
    const opacity = color[3] ?? 1;
    const material = new three.MeshLambertMaterial({ opacity, transparent: opacity < 1, depthWrite: opacity === 1 });
    material.color.fromArray(color).convertSRGBToLinear();
    scene.add(new three.Mesh(mergeGeometries(geometries), material));
  }
  const renderer = new three.WebGLRenderer({ antialias: true });
  renderer.setSize(width, height);
  return {
    draw(pose) {
      const [eye, target] = [0, 3].map((at) => new three.Vector3().fromArray(pose, at).sub(origin)) as [
        three.Vector3,
        three.Vector3,
      ];
      const camera = new three.PerspectiveCamera(pose[6], width / height, eye.length() / 100, eye.length() * 10);
      camera.up.set(0, 0, 1);
      camera.position.copy(eye);
      camera.lookAt(target);
      renderer.render(scene, camera);
      return renderer.domElement;
    },
    counts: () => ({ drawCalls: renderer.info.render.calls, triangles: renderer.info.render.triangles }),
  };
}

/** Without spaces and openings, which Oriel hides. */
async function byColour(url: string, origin: three.Vector3) {
  const engine = await openEngine(url);
  const idsOf = (text: string) =>
    (JSON.parse(engine.query(JSON.stringify({ query: 'search', text }))) as SearchResult).ids;
  const hidden = new Set(['IfcSpace', 'IfcOpeningElement'].flatMap(idsOf));
  const groups = new Map<string, { color: Float32Array; geometries: three.BufferGeometry[] }>();
  const shift = new three.Matrix4().makeTranslation(origin.clone().negate());
  for (const { positions, normals, indices, instances } of readMeshes(engine)) {
    for (const { colour: color, matrix } of instances.filter(({ id }) => !hidden.has(id))) {
      const geometry = new three.BufferGeometry()
        .setAttribute('position', new three.BufferAttribute(positions.slice(), 3))
        .setAttribute('normal', new three.BufferAttribute(normals.slice(), 3))
        .setIndex(new three.BufferAttribute(indices, 1));
      const group = groups.get(color.join()) ?? { color, geometries: [] };
      groups.set(color.join(), group);
      group.geometries.push(geometry.applyMatrix4(new three.Matrix4().fromArray(matrix).premultiply(shift)));
    }
  }
  return groups.values();
}
