// Runs in the browser: a model in three.js, merged by colour, with its cheapest lit material.
import * as three from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { WebGPURenderer } from 'three/webgpu';
import { onlyModel } from '../../www/src/engine/protocol.js';
import { decodeReply, encodeRequest } from '../../www/src/engine/requests.js';
import { readMeshes } from '../../www/src/headless/meshes.js';
import { type Backend, openEngine } from './page.js';
import type { Pose, Runner } from './frames.js';

const nearestM = 0.1;

/** One for each of its renderers, antialiased as Oriel is. */
export async function threeJs(
  url: string,
  firstPose: Pose,
  size: three.Vector2Like,
): Promise<Record<Backend, Runner>> {
  const origin = new three.Vector3().fromArray(firstPose, 3);
  const farM = 10 * origin.distanceTo(new three.Vector3().fromArray(firstPose));
  const scene = new three.Scene().add(
    new three.HemisphereLight(0xffffff, 0x808080, 2),
    new three.DirectionalLight(),
  );
  scene.background = new three.Color(0xf2f3f5);
  for (const { color, geometries } of await byColour(url, origin)) {
    const opacity = color[3] ?? 1;
    const material = new three.MeshLambertMaterial({
      opacity,
      transparent: opacity < 1,
      depthWrite: opacity === 1,
    });
    material.color.fromArray(color).convertSRGBToLinear();
    scene.add(new three.Mesh(mergeGeometries(geometries), material));
  }
  const runner = (renderer: three.WebGLRenderer | WebGPURenderer): Runner => {
    renderer.setSize(size.x, size.y);
    return (pose) => {
      const point = (at: number) => new three.Vector3().fromArray(pose, at).sub(origin);
      const eye = point(0);
      const camera = new three.PerspectiveCamera(
        pose[6],
        size.x / size.y,
        Math.max(eye.length() / 100, nearestM),
        farM,
      );
      camera.up.set(0, 0, 1);
      camera.position.copy(eye);
      camera.lookAt(point(3));
      renderer.info.reset();
      renderer.render(scene, camera);
      return { canvas: renderer.domElement, triangles: renderer.info.render.triangles };
    };
  };
  const options = { antialias: true };
  return {
    webgl: runner(new three.WebGLRenderer(options)),
    webgpu: runner(await new WebGPURenderer(options).init()),
  };
}

/** Without spaces and openings, which Oriel hides. */
async function byColour(url: string, origin: three.Vector3) {
  const engine = await openEngine(url);
  const host = {
    progress: () => undefined,
    readImage: () => undefined,
    input: () => undefined,
    isCancelled: () => false,
    mustPause: () => false,
  };
  const idsOf = (text: string) => {
    const answer = engine.answer(onlyModel, encodeRequest('search', { text }), host);
    return decodeReply('search', answer as string).ids;
  };
  const hidden = new Set(['IfcSpace', 'IfcOpeningElement'].flatMap(idsOf));
  const groups = new Map<string, { color: Float32Array; geometries: three.BufferGeometry[] }>();
  const shift = new three.Matrix4().makeTranslation(origin.clone().negate());
  for (const { positions, normals, indices, instances } of readMeshes(engine, onlyModel)) {
    for (const { colour: color, matrix } of instances.filter(({ id }) => !hidden.has(id))) {
      const geometry = new three.BufferGeometry()
        .setAttribute('position', new three.BufferAttribute(positions.slice(), 3))
        .setAttribute('normal', new three.BufferAttribute(normals.slice(), 3))
        .setIndex(new three.BufferAttribute(indices, 1));
      const group = groups.get(color.join()) ?? { color, geometries: [] };
      groups.set(color.join(), group);
      group.geometries.push(
        geometry.applyMatrix4(new three.Matrix4().fromArray(matrix).premultiply(shift)),
      );
    }
  }
  return groups.values();
}
