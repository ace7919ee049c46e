// What the two back ends' devices have in common.
import type { Gpu } from '../../wasm/view-webgpu/view-webgpu.js';

export type OpenGpu = (typeof Gpu)['open'];

/** A GPU context on a canvas of its own. */
export interface Device {
  readonly canvas: HTMLCanvasElement;
  /** The renderer, for a view to take over. */
  readonly gpu: Gpu;
  /** Runs code that draws. Whatever goes wrong with it, now or later, is told to `DeviceEvents`. */
  watch(draw: () => void): void;
  /** Resolves when all that has been drawn is finished, and any fault in it has been told. */
  finished(): Promise<void>;
  close(): void;
}

/** They may come more than once, and after the device is closed. */
export interface DeviceEvents {
  /** The browser has taken the device away. Another one may work. */
  onLost(): void;
  /** The device has refused something, and another one would too. */
  onFailure(cause: unknown): void;
}

const targetBytes = { phone: 150e6, tablet: 250e6, desktop: 400e6 };
/** A screen whose shorter side has fewer CSS pixels than this is a phone's. */
const leastTabletSide = 600;

/** Returns the most memory for one viewer's canvas and render targets. */
export function mostTargetBytes(): number {
  if (Math.min(screen.width, screen.height) < leastTabletSide) return targetBytes.phone;
  return matchMedia('(pointer: coarse)').matches ? targetBytes.tablet : targetBytes.desktop;
}

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
