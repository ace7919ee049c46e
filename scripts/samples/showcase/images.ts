// The showcase's textures, drawn from formulas. Coordinates run from 0 to 1, from the lower left.
import { PNG } from 'pngjs';
import type { Vec3 } from '../ifc/shapes.js';

/** Levels are rounded to every fourth, which halves the file. */
function png(size: number, colourAt: (u: number, v: number) => Vec3 | number): Uint8Array {
  const image = new PNG({ width: size, height: size });
  for (let index = 0; index < size * size; index++) {
    const colour = colourAt(
      ((index % size) + 0.5) / size,
      1 - (Math.floor(index / size) + 0.5) / size,
    );
    const channels = typeof colour === 'number' ? [colour, colour, colour] : colour;
    image.data.set(
      [...channels.map((level) => Math.max(0, Math.min(252, Math.round(level / 4) * 4))), 255],
      4 * index,
    );
  }
  return PNG.sync.write(image, { colorType: typeof colourAt(0, 0) === 'number' ? 0 : 2 });
}

/** From 0 to 1, and the same for the same whole numbers. */
export function random(a: number, b = 0): number {
  const mixed = Math.imul(a + 1013, 0x27d4eb2d) ^ Math.imul(b + 7919, 0x165667b1);
  const stirred = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return ((stirred ^ (stirred >>> 13)) >>> 0) / 2 ** 32;
}

/** Smooth noise on a lattice that wraps, so that the image tiles. */
function noise(u: number, v: number, columns: number, rows: number): number {
  const [x, y] = [u * columns, v * rows];
  const ease = (value: number) => (value % 1) ** 2 * (3 - 2 * (value % 1));
  const at = (right: number, up: number) =>
    random((Math.floor(x) + right) % columns, (Math.floor(y) + up) % rows);
  const row = (up: number) => at(0, up) + (at(1, up) - at(0, up)) * ease(x);
  return row(0) + (row(1) - row(0)) * ease(y);
}

/** Twelve rows of boards, in grey. */
export const boards = () =>
  png(512, (u, v) => {
    const row = Math.floor(v * 12);
    const along = (u + random(row)) % 1;
    const grain = noise(along, v, 4, 170) * 0.7 + noise(along, v, 9, 60) * 0.3;
    const isJoint = (v * 12) % 1 < 0.025 || along < 0.002;
    return (196 + 34 * random(row, 1) + 36 * (grain - 0.5)) * (isJoint ? 0.62 : 1);
  });

/** Five bricks by sixteen courses. */
function brickAt(u: number, v: number) {
  const course = Math.floor(v * 16);
  const along = u * 5 + (course % 2) / 2;
  const inset = Math.min(
    Math.min(along % 1, 1 - (along % 1)) / 5,
    Math.min((v * 16) % 1, 1 - ((v * 16) % 1)) / 16,
  );
  return {
    tone: random(Math.floor(along) % 5, course),
    face: Math.max(0, Math.min(1, (inset - 0.003) / 0.003)),
  };
}

export const bricks = () =>
  png(320, (u, v) => {
    const { tone, face } = brickAt(u, v);
    const shade = 0.8 + 0.26 * tone + 0.14 * (noise(u, v, 30, 40) - 0.5);
    const mix = (mortar: number, brick: number) => mortar + (brick * shade - mortar) * face;
    return [mix(150, 178), mix(140, 112 + 14 * tone), mix(128, 86 + 10 * tone)];
  });

export const brickRelief = () =>
  png(320, (u, v) => 40 + 170 * brickAt(u, v).face + 24 * noise(u, v, 30, 40));

export const rug = () =>
  png(384, (u, v) => {
    const lozenge = Math.abs(((u * 7) % 1) - 0.5) + Math.abs(((v * 5) % 1) - 0.5);
    const border = Math.min(u, 1 - u, v * 0.8, (1 - v) * 0.8);
    const outside =
      border < 0.05 ? Math.abs(border - 0.035) - 0.004 : (Math.abs(lozenge - 0.5) - 0.03) / 8;
    return 110 + (116 + 16 * noise(u, v, 64, 16)) * Math.max(0, Math.min(1, 0.5 + outside * 200));
  });

/** A low sun over hills. */
export const painting = () =>
  png(384, (u, v) => {
    const hills: [number, Vec3][] = [
      [0.2 + 0.07 * Math.sin(u * 5 + 4), [24, 52, 68]],
      [0.34 + 0.08 * Math.sin(u * 6 + 1), [44, 96, 108]],
      [0.47 + 0.06 * Math.sin(u * 8 + 3), [128, 160, 148]],
    ];
    const isSun = Math.hypot((u - 0.64) * 1.6, v - 0.66) < 0.19;
    return hills.find(([height]) => v < height)?.[1] ?? (isSun ? [224, 96, 48] : [240, 224, 192]);
  });
