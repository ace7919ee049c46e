// The public types of getting and setting viewpoints.
import type { MoveOptions } from '../camera.js';
import type { Model } from '../model.js';

export interface ViewpointOptions {
  /** The model in whose own coordinates the viewpoint is. It is the first one by default. */
  model?: Model;
}

export interface GetViewpointOptions extends ViewpointOptions {
  /** Whether it has a snapshot, which it has by default. */
  snapshot?: boolean;
}

export type SetViewpointOptions = ViewpointOptions & MoveOptions;

/** How much of a viewpoint could be shown. */
export interface ViewpointResult {
  /** How many different elements it names. */
  elements: number;
  /** How many of those are in none of the open models. */
  missing: number;
  /** How many clipping planes it has beyond those that the viewer can apply. */
  planesLeftOut: number;
}
