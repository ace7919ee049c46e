// BCF knows only clipping planes. The viewer has a box too, which is six of them.
import type { SectionPlane } from '../sections.js';
import { type Box, vec3, type Vec3 } from '../space.js';
import { dot } from './vectors.js';

/** The outward normals of a box's faces: first those through its least corner. */
const faces: Vec3[] = [
  [-1, 0, 0],
  [0, -1, 0],
  [0, 0, -1],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Two unit vectors whose dot product is above this point the same way. */
const sameWay = 1 - 1e-12;

export function planesOfBox(box: Box | undefined): SectionPlane[] {
  if (!box) return [];
  return faces.map((normal, index) => ({ normal, point: index < 3 ? box.min : box.max }));
}

/** Takes six planes that bound a box along the axes as that box. */
export function splitOffBox(planes: SectionPlane[]): { box?: Box; planes: SectionPlane[] } {
  // A box is written after the other planes, so it is looked for from the end.
  const candidates = [...planes].reverse();
  const found = faces.map((face) => candidates.find(({ normal }) => dot(normal, face) > sameWay));
  const limits = found.map((plane, index) => plane?.point[index % 3] ?? NaN);
  const box = { min: vec3(limits), max: vec3(limits, 3) };
  const isBox = box.min.every((least, axis) => least < (box.max[axis] ?? NaN));
  return isBox ? { box, planes: planes.filter((plane) => !found.includes(plane)) } : { planes };
}
