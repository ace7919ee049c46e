import type { ErrorReason } from '../errors.js';
import type { MessageArgs } from '../messages/template.js';
import type { Hit } from './measuring.js';
import type { ElementRef, Model } from './model.js';

/** Taken by every method that changes something, and given by every event. */
export interface Cause {
  /** True if a person did this through a control, rather than the page's own code. */
  user?: boolean;
}

/** What a `change` event is about. */
export type Aspect =
  | 'busy'
  | 'models'
  | 'visibility'
  | 'colours'
  | 'sections'
  | 'settings'
  | 'navigation'
  | 'backend'
  | 'language';

export interface EventDetails {
  /** `fraction` runs from 0 to 1 over the whole load. */
  progress: { name: string; phase: 'reading' | 'indexing' | 'meshing'; fraction: number };
  /** The whole model is on screen. */
  load: { model: Model };
  /** `message` is in English. The element's `translate` gives the text in the page's language. */
  error: { reason: ErrorReason; code: string; args: MessageArgs; message: string };
  select: { selection: readonly ElementRef[] };
  /** A click or tap on the view. Cancel it to leave the selection as it is. */
  pick: { clientX: number; clientY: number; hit: Hit | undefined };
  change: { aspect: Aspect };
  'camera-change': object;
  /** The view may have moved on screen: the time to place overlays. */
  frame: object;
}

export type ViewerEvent<Type extends keyof EventDetails> = CustomEvent<
  EventDetails[Type] & Required<Cause>
>;

export type ViewerEventMap = Omit<HTMLElementEventMap, keyof EventDetails> & {
  [Type in keyof EventDetails]: ViewerEvent<Type>;
};
